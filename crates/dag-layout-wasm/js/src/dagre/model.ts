/** A graphlib graph as checked numbers, with its nodes told from its clusters. */

import type { Edge } from "@dagrejs/graphlib";

import { Attributes } from "./attributes.js";

/** What is used of a graph, so that any version of graphlib will do. */
export interface GraphLike {
  graph(): unknown;
  setGraph(label: never): unknown;
  nodes(): string[];
  node(name: string): unknown;
  parent(name: string): string | void;
  edges(): Edge[];
  edge(edge: Edge): unknown;
  setEdge(edge: Edge, label: never): unknown;
}

const RANKDIRS = ["tb", "bt", "lr", "rl"] as const;

export interface Cluster {
  id: number;
  name: string;
  parent: Cluster | undefined;
  rankdir: string | undefined;
  /** Its first and its last node, at any depth. They stand in for it at the ends of edges. */
  first?: Node;
  last?: Node;
}

export interface Node {
  id: number;
  name: string;
  parent: Cluster | undefined;
  width: number;
  height: number;
}

export interface End {
  node: Node;
  /** The cluster on whose border the edge stops. */
  border?: Cluster;
}

export interface Link {
  edge: Edge;
  source: End;
  target: End;
  weight: number;
  minlen: number;
  /** `shift` leads from the line to the label's centre, across the flow. */
  label?: { width: number; height: number; shift: number; isSideways: boolean };
}

export class Model {
  readonly attributes: Attributes;
  readonly rankdir: string;
  readonly nodes: Node[] = [];
  /** Each after its parent. */
  readonly clusters: Cluster[] = [];
  readonly links: Link[];
  readonly #byName = new Map<string, Node | Cluster>();

  constructor(graph: GraphLike) {
    this.attributes = new Attributes(graph.graph(), () => "the graph");
    this.rankdir = this.attributes.choice("rankdir", RANKDIRS) ?? "tb";
    const names = graph.nodes();
    const parents = new Set(names.map((name) => graph.parent(name)));
    for (const name of names.filter((it) => !parents.has(it))) {
      const attributes = new Attributes(graph.node(name), () => `node ${quoted(name)}`);
      const [width, height] = [attributes.number("width", 0), attributes.number("height", 0)];
      const node = {
        id: this.nodes.length,
        name,
        parent: this.#parentOf(name, graph),
        width,
        height,
      };
      this.nodes.push(node);
      this.#byName.set(name, node);
      for (let around = node.parent; around; around = around.parent) {
        around.first ??= node;
        around.last = node;
      }
    }
    this.links = graph.edges().map((edge) => this.#link(edge, graph));
  }

  /** The node of this name, or the one that stands in for a cluster. */
  end(name: string, standIn: "first" | "last"): End {
    const found = this.#byName.get(String(name));
    const end =
      found && ("width" in found ? { node: found } : { node: found[standIn], border: found });
    if (!end?.node) throw new RangeError(`there is no node ${quoted(name)}`);
    return { ...end, node: end.node };
  }

  /** Whether the edges round a node flow sideways. */
  isSideways(node: Node): boolean {
    return ["lr", "rl"].includes(ownRankdir(node) ?? this.rankdir);
  }

  #parentOf(name: string, graph: GraphLike): Cluster | undefined {
    const unseen = [];
    let above = graph.parent(name);
    for (; above !== undefined && !this.#byName.has(above); above = graph.parent(above))
      unseen.push(above);
    let parent = above === undefined ? undefined : (this.#byName.get(above) as Cluster);
    for (const inner of unseen.reverse()) {
      const rankdir = new Attributes(graph.node(inner), () => `node ${quoted(inner)}`).choice(
        "rankdir",
        RANKDIRS,
      );
      parent = { id: this.clusters.length, name: inner, parent, rankdir };
      this.clusters.push(parent);
      this.#byName.set(inner, parent);
    }
    return parent;
  }

  #link(edge: Edge, graph: GraphLike): Link {
    const attributes = new Attributes(graph.edge(edge), () => `edge ${edgeName(edge)}`);
    const [source, target] = [this.end(edge.v, "last"), this.end(edge.w, "first")];
    // There is no border between a cluster and what it holds.
    if (holds(source.border, target.node)) source.border = undefined;
    if (holds(target.border, source.node)) target.border = undefined;
    const link = {
      edge,
      source,
      target,
      weight: attributes.whole("weight", 1),
      minlen: attributes.whole("minlen", 1),
    };

    const [width, height] = [attributes.number("width", 0), attributes.number("height", 0)];
    if (width === 0 || height === 0) return link;
    const side = { l: -1, c: 0, r: 1 }[attributes.choice("labelpos", ["l", "c", "r"]) ?? "r"];
    const isSideways = this.isSideways(source.node);
    const distance = (isSideways ? height : width) / 2 + attributes.offset("labeloffset", 10);
    // A loop's label stands beside it anyway.
    const shift = source.node === target.node ? 0 : side * distance;
    return { ...link, label: { width, height, shift, isSideways } };
  }
}

/** That of the innermost cluster round a node that has one. */
export function ownRankdir(node: Node): string | undefined {
  let around = node.parent;
  while (around && around.rankdir === undefined) around = around.parent;
  return around?.rankdir;
}

function holds(cluster: Cluster | undefined, node: Node): boolean {
  let around = cluster && node.parent;
  while (around && around !== cluster) around = around.parent;
  return around !== undefined;
}

export function quoted(name: string | undefined): string {
  return JSON.stringify(name);
}

export function edgeName(edge: Edge): string {
  return `${quoted(edge.v)} -> ${quoted(edge.w)}`;
}
