import type { Embedded } from "../engine.js";

/** `src/numbers.rs` */
export const embedded: Embedded<{
  Builder: new (rankdir: string, nodesep: number, ranksep: number, edgesep: number) => Builder;
}>;

export interface Builder {
  choose(effort: string, ranker: string, isGreedy: boolean, keepsOrder: boolean): void;
  cluster(parent: number | undefined, padding: number, rankdir: string | undefined): void;
  node(width: number, height: number, cluster: number | undefined): void;
  edge(
    source: number,
    target: number,
    weight: number,
    minSpan: number,
    labelWidth: number,
    labelHeight: number,
    sourceCluster: number | undefined,
    targetCluster: number | undefined,
  ): void;
  order(left: number, right: number): void;
  finish(names: Record<"node" | "edge" | "cluster", (id: number) => string>): Float64Array;
  free(): void;
}
