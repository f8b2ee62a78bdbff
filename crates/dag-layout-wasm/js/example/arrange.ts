/** Places React Flow's nodes, sizes its groups and routes its edges. */

import { type Edge, type Node, Position } from "@xyflow/react";
import { type EdgeLabel, Graph, type GraphLabel, type NodeLabel, layout } from "dag-layout/dagre";

export function arrange(nodes: Node[], edges: Edge[], rankdir: "TB" | "LR"): [Node[], Edge[]] {
  const g = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ compound: true }).setGraph({ rankdir });
  for (const { id, parentId } of nodes) {
    g.setNode(id, { width: 130, height: 40 });
    if (parentId) g.setParent(id, parentId);
  }
  for (const { source, target } of edges) g.setEdge(source, target);
  layout(g);

  // The layout gives centres on the page. React Flow wants corners, each within its parent.
  const corner = (id: string | undefined) => {
    const { x = 0, y = 0, width = 0, height = 0 }: Partial<NodeLabel> = id ? g.node(id) : {};
    return { x: x - width / 2, y: y - height / 2 };
  };
  const [targetPosition, sourcePosition] =
    rankdir === "TB" ? [Position.Top, Position.Bottom] : [Position.Left, Position.Right];
  const placed = nodes.map((node) => {
    const [own, parent] = [corner(node.id), corner(node.parentId)];
    const { width, height } = g.node(node.id);
    const position = { x: own.x - parent.x, y: own.y - parent.y };
    return { ...node, position, width, height, sourcePosition, targetPosition };
  });
  const routed = edges.map((edge) => ({ ...edge, data: g.edge(edge.source, edge.target) }));
  return [placed, routed];
}
