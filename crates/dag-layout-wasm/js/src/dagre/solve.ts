/** Hands a model to the engine, and reads its numbers back. */

import { Engine } from "../engine.js";
import { type Builder, embedded } from "../engines/numbers.js";
import { Attributes } from "./attributes.js";
import type { LayoutConfig, Point } from "./labels.js";
import { type Cluster, type Link, type Model, type Node, edgeName, quoted } from "./model.js";

const engine = /* @__PURE__ */ new Engine(embedded);

export interface Box extends Point {
  width: number;
  height: number;
}

export interface Drawing {
  nodes: (Box & { node: Node; layer: number; order: number })[];
  clusters: (Box & { cluster: Cluster })[];
  routes: { link: Link; points: Point[]; label: Box | undefined }[];
}

export function solve(model: Model, config: LayoutConfig): Drawing {
  const { attributes } = model;
  const [nodesep, ranksep] = [attributes.number("nodesep", 50), attributes.number("ranksep", 50)];
  const edgesep = attributes.number("edgesep", 20);
  const numbers = engine.use(({ Builder }) => {
    const builder = new Builder(model.rankdir, nodesep, ranksep, edgesep);
    try {
      configure(builder, model, config);
      // dagre has half a gap round a cluster's nodes.
      add(builder, model, Math.min(nodesep, ranksep) / 2);
      return builder.finish({
        node: (id) => quoted(model.nodes[id]?.name),
        cluster: (id) => quoted(model.clusters[id]?.name),
        edge: (id) => edgeName(model.links[id]?.edge ?? { v: "", w: "" }),
      });
    } finally {
      release(builder);
    }
  });
  return read(numbers, model);
}

function configure(builder: Builder, model: Model, config: LayoutConfig): void {
  const effort = new Attributes(config, () => "the options").choice("effort", [
    "fast",
    "default",
    "best",
  ]);
  // dagre takes an unknown ranker for its default.
  const ranker = ["tight-tree", "longest-path"].find((it) => model.attributes.is("ranker", it));
  const isGreedy = model.attributes.is("acyclicer", "greedy");
  builder.choose(
    effort ?? "default",
    ranker ?? "network-simplex",
    isGreedy,
    !!config.disableOptimalOrderHeuristic,
  );
  for (const { left, right } of config.constraints ?? []) {
    builder.order(model.end(left, "first").node.id, model.end(right, "first").node.id);
  }
}

function add(builder: Builder, model: Model, padding: number): void {
  for (const { parent, rankdir } of model.clusters) builder.cluster(parent?.id, padding, rankdir);
  for (const { width, height, parent } of model.nodes) builder.node(width, height, parent?.id);
  for (const { source, target, weight, minlen, label } of model.links) {
    // The engine centres the room on the line, so it must hold the label on either side.
    const more = 2 * Math.abs(label?.shift ?? 0);
    const width = label ? label.width + (label.isSideways ? 0 : more) : 0;
    const height = label ? label.height + (label.isSideways ? more : 0) : 0;
    builder.edge(
      source.node.id,
      target.node.id,
      weight,
      minlen,
      width,
      height,
      source.border?.id,
      target.border?.id,
    );
  }
}

function release(builder: Builder): void {
  try {
    builder.free();
  } catch {
    // Only a trap leaves it in use, and then the whole instance goes.
  }
}

function read(numbers: Float64Array, model: Model): Drawing {
  let at = 0;
  const next = () => numbers[at++] ?? NaN;
  const point = () => ({ x: next(), y: next() });
  return {
    nodes: model.nodes.map((node) => {
      const { width, height } = node;
      return { node, width, height, x: next(), y: next(), layer: next(), order: next() };
    }),
    clusters: model.clusters.map((cluster) => ({
      cluster,
      ...point(),
      width: next(),
      height: next(),
    })),
    routes: model.links.map((link) => {
      const center = point();
      const points = Array.from({ length: next() }, point);
      if (!link.label || Number.isNaN(center.x)) return { link, points, label: undefined };
      const { width, height, shift, isSideways } = link.label;
      center[isSideways ? "y" : "x"] += shift;
      return { link, points, label: { ...center, width, height } };
    }),
  };
}
