/** React Flow with nested groups. Run it with `npx vite example`, where dag-layout is installed. */

import "@xyflow/react/dist/style.css";

import {
  Background,
  BaseEdge,
  type EdgeProps,
  type Edge,
  type Node,
  type NodeProps,
  MarkerType,
  Panel,
  ReactFlow,
} from "@xyflow/react";
import type { EdgeLabel } from "dag-layout/dagre";
import { useMemo, useState } from "react";
import { createRoot } from "react-dom/client";

import { arrange } from "./arrange.js";

/** Each group with what it holds. React Flow wants parents before their children. */
const groups: Record<string, string[]> = {
  "": ["Browser", "Phone", "Cloud", "Payments"],
  Cloud: ["Gateway", "Services", "Storage"],
  Services: ["Accounts", "Orders", "Billing"],
  Storage: ["Cache", "Database"],
};
const calls = {
  Browser: ["Gateway"],
  Phone: ["Gateway"],
  Gateway: ["Accounts", "Orders"],
  Accounts: ["Cache", "Database"],
  Orders: ["Database", "Billing"],
  Billing: ["Database", "Payments"],
};

const nodes: Node[] = Object.entries(groups).flatMap(([parent, members]) =>
  members.map((id) => ({
    id,
    type: id in groups ? "titled" : "default",
    parentId: parent || undefined,
    data: { label: id },
    position: { x: 0, y: 0 },
  })),
);
const edges: Edge[] = Object.entries(calls).flatMap(([source, targets]) =>
  targets.map((target) => ({
    id: `${source}-${target}`,
    source,
    target,
    markerEnd: { type: MarkerType.ArrowClosed, width: 20, height: 20, color: "#567" },
  })),
);

function Titled({ id }: NodeProps) {
  const style = {
    height: "100%",
    boxSizing: "border-box",
    padding: "4px 8px",
    fontSize: 12,
  } as const;
  return (
    <div
      style={{ ...style, border: "1px solid #8fa8d0", borderRadius: 6, background: "#3366cc14" }}
    >
      {id}
    </div>
  );
}

/** React Flow's own edges would run behind nodes. */
function Routed({ data, markerEnd }: EdgeProps<Edge<EdgeLabel>>) {
  const corners = data?.points?.map(({ x, y }) => `${x},${y}`) ?? [];
  return <BaseEdge path={`M${corners.join(" ")}`} markerEnd={markerEnd} />;
}

const nodeTypes = { titled: Titled };
const edgeTypes = { default: Routed };

function App() {
  const [rankdir, setRankdir] = useState<"TB" | "LR">("TB");
  const [placed, routed] = useMemo(() => arrange(nodes, edges, rankdir), [rankdir]);
  return (
    <ReactFlow
      key={rankdir}
      defaultNodes={placed}
      defaultEdges={routed}
      edgeTypes={edgeTypes}
      nodeTypes={nodeTypes}
      fitView
    >
      <Background />
      <Panel position="top-right">
        <button onClick={() => setRankdir(rankdir === "TB" ? "LR" : "TB")}>Turn</button>
      </Panel>
    </ReactFlow>
  );
}

createRoot(document.getElementById("root") ?? document.body).render(<App />);
