/** The labels of a graphlib graph, as dagre reads and writes them. */

export type Rankdir = "TB" | "BT" | "LR" | "RL" | "tb" | "bt" | "lr" | "rl";

export interface Point {
  x: number;
  y: number;
}

export interface GraphLabel {
  rankdir?: Rankdir;
  /** Between two nodes of a rank. 50 by default. */
  nodesep?: number;
  /** The least room between two ranks. 50 by default. */
  ranksep?: number;
  /** Between two edges that pass a rank. 20 by default. */
  edgesep?: number;
  marginx?: number;
  marginy?: number;
  /** Has no effect: parents are always centred. */
  align?: "UL" | "UR" | "DL" | "DR";
  ranker?: "network-simplex" | "tight-tree" | "longest-path";
  acyclicer?: "greedy";
  rankalign?: "top" | "center" | "bottom";
  /** Written. */
  width?: number;
  height?: number;
  [other: string]: unknown;
}

export interface NodeConfig {
  width?: number;
  height?: number;
}

export interface NodeLabel extends Required<NodeConfig> {
  /** Of a parent: which way the edges within it flow. */
  rankdir?: Rankdir;
  /** Written: its centre. */
  x?: number;
  y?: number;
  /** Written. Ranks step by two. */
  rank?: number;
  order?: number;
  [other: string]: unknown;
}

export interface EdgeConfig {
  minlen?: number;
  weight?: number;
  /** The size of its label. */
  width?: number;
  height?: number;
  labelpos?: "l" | "c" | "r";
  labeloffset?: number;
}

export interface EdgeLabel extends EdgeConfig {
  /** Written: from the border of the source to that of the target. */
  points?: Point[];
  /** Written: the centre of its label. */
  x?: number;
  y?: number;
  [other: string]: unknown;
}

export interface OrderConstraint {
  left: string;
  right: string;
}

export interface LayoutConfig {
  constraints?: readonly OrderConstraint[];
  /** Keeps siblings in the order of their edges. */
  disableOptimalOrderHeuristic?: boolean;
  /** How much work to spend on fewer crossings. dagre does not have it. */
  effort?: "fast" | "default" | "best";
  /** These have no effect. */
  useDynamic?: boolean;
  corePath?: readonly string[];
  debugTiming?: boolean;
}

export type LayoutOptions = GraphLabel & NodeConfig & EdgeConfig & LayoutConfig;
