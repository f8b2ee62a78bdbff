/** dagre's interface: `import dagre from "dag-layout/dagre"`. */

import * as graphlib from "@dagrejs/graphlib";

import { version } from "../version.js";
import { isObject } from "./attributes.js";
import { addPoints, alignRanks, frame } from "./conventions.js";
import type { LayoutOptions, NodeLabel } from "./labels.js";
import { type GraphLike, Model } from "./model.js";
import { solve } from "./solve.js";

export { type Edge, Graph } from "@dagrejs/graphlib";
export type * from "./labels.js";
export { graphlib, version };

/**
 * Lays out a graphlib graph, and writes the places into its labels.
 *
 * @throws An `Error` that names the fault, if an attribute has one. The graph is then unchanged.
 */
export function layout<Graph extends GraphLike>(graph: Graph, options?: LayoutOptions): Graph {
  if (!isObject(graph) || typeof graph.nodes !== "function" || typeof graph.edges !== "function") {
    throw new TypeError("layout takes a graphlib Graph");
  }
  if (options?.customOrder) throw new TypeError("customOrder is not supported; use constraints");
  const model = new Model(graph);
  const drawing = solve(model, options ?? {});
  alignRanks(drawing, model);
  addPoints(drawing);
  const size = frame(drawing, model);

  if (graph.graph() == null) graph.setGraph({} as never);
  write(graph.graph(), size);
  for (const { node, x, y, layer, order } of drawing.nodes) {
    write(graph.node(node.name), { x, y, rank: 2 * layer, order });
  }
  for (const { cluster, ...box } of drawing.clusters) write(graph.node(cluster.name), box);
  for (const { link, points, label } of drawing.routes) {
    if (graph.edge(link.edge) == null) graph.setEdge(link.edge, {} as never);
    write(graph.edge(link.edge), label ? { points, x: label.x, y: label.y } : { points });
  }
  return graph;
}

function write(label: unknown, values: object): void {
  if (isObject(label)) Object.assign(label, values);
}

/** A copy of a graph that was laid out, with a parent for each rank that holds its nodes in order. */
export function debug(graph: GraphLike): graphlib.Graph {
  const copy = new graphlib.Graph({ compound: true, multigraph: true }).setGraph({});
  const label = (name: string) => graph.node(name) as NodeLabel | undefined;
  for (const name of graph
    .nodes()
    .sort((a, b) => (label(a)?.order ?? 0) - (label(b)?.order ?? 0))) {
    const rank = label(name)?.rank;
    copy.setNode(name, { label: name });
    if (rank !== undefined) copy.setParent(name, `layer${rank}`);
  }
  for (const edge of graph.edges()) copy.setEdge(edge, {});
  return copy;
}

export const util = {
  /** Runs `work`, and logs how long it took. */
  time<Result>(name: string, work: () => Result): Result {
    const started = Date.now();
    const result = work();
    console.log(`${name}: ${Date.now() - started} ms`);
    return result;
  },
  notime: <Result>(_name: string, work: () => Result): Result => work(),
};

export default { graphlib, Graph: graphlib.Graph, version, layout, debug, util };
