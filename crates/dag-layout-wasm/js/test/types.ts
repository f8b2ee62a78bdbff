// Not run: tsc checks that users' code has the types that they expect.

import { type Layout, layout } from "dag-layout";
import * as dagre from "dag-layout/dagre";

const first: Layout = layout(
  { nodes: ["a", { id: 1, width: 9 }], edges: [["a", 1]] },
  { direction: "lr" },
);
export const x: number | undefined = layout(first, { previous: first }).edges[0]?.points[0]?.[0];
// @ts-expect-error There is no such direction.
layout([["a", "b"]], { direction: "up" });

const g = new dagre.Graph<dagre.GraphLabel, dagre.NodeLabel, dagre.EdgeLabel>();
export const y: number | undefined = dagre
  .layout(g, { constraints: [{ left: "a", right: "b" }] })
  .node("a").y;
