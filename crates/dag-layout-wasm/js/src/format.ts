/** The JSON format. Lengths are in points, y grows downward, and `x` and `y` are a box's centre. */

/** A number is taken as its text. */
export type Id = string | number;
export type Pair = readonly [source: Id, target: Id];
export type Point = [x: number, y: number];

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  x: number;
  y: number;
}

export type Direction =
  "tb" | "bt" | "lr" | "rl" | "top-to-bottom" | "bottom-to-top" | "left-to-right" | "right-to-left";

/** Text, which is measured as 14-point Arial unless a style says otherwise, or the room to keep. */
export type Label = string | { text: string } | Size | Structure;
/** A record, a table or styled lines, as the format's description has them. */
export type Structure = { [Kind in "lines" | "record" | "table" | "image" | "space"]?: object };
/** Shapes, pens and fonts as the format's description has them, or an index into the graph's list. */
export type Style = Record<string, unknown> | number;

/** A side, a compass point, or an offset from the node's centre. */
export type Port =
  | "top"
  | "right"
  | "bottom"
  | "left"
  | "n"
  | "ne"
  | "e"
  | "se"
  | "s"
  | "sw"
  | "w"
  | "nw"
  | { x: number; y: number }
  | { side: string }
  | { compass: string }
  | { offset: { x: number; y: number } };

export interface Node {
  id: Id;
  /** Without a size, it gets the one that its label needs. */
  width?: number;
  height?: number;
  label?: Label;
  outer_label?: Label;
  /** The innermost cluster that holds it. */
  cluster?: Id;
  /** Its layer, for all nodes or for none. */
  layer?: number;
  /** Edges within a group are kept straight. */
  group?: number;
  ordered_outgoing?: boolean;
  ordered_incoming?: boolean;
  /** One of DOT's shapes. Edges end on its outline. */
  shape?: string;
  style?: Style;
}

type Ends<Part extends string, Value> = {
  [End in "source" | "target" as `${End}_${Part}`]?: Value;
};

export interface Edge
  extends
    Ends<"port", Port>,
    Ends<"label", Label>,
    Ends<"field", string>,
    Ends<"group", number>,
    Ends<"unclipped", boolean>,
    Ends<"cluster", Id> {
  source: Id;
  target: Id;
  /** A heavier edge is kept shorter and straighter. 1 by default. */
  weight?: number;
  /** The fewest layers that it goes down. 1 by default. */
  min_span?: number;
  /** Whether it has a say in the layers. */
  ranking?: boolean;
  label?: Label;
  style?: Style;
}

export interface Cluster {
  id: Id;
  parent?: Id;
  nodes?: readonly Id[];
  label?: Label;
  direction?: Direction;
  padding?: number;
  style?: Record<string, unknown>;
}

type OneOf<Key extends string, Value> = Key extends unknown ? Record<Key, Value> : never;

export type Constraint =
  | OneOf<
      "same-layer" | "first-layer" | "last-layer" | "source-layer" | "sink-layer",
      readonly Id[]
    >
  | OneOf<"left-of", Pair>
  | OneOf<
      "first-in-cluster" | "last-in-cluster",
      { cluster: Id; nodes: readonly Id[]; alone?: boolean }
    >;

export interface Options {
  effort?: "fast" | "default" | "best";
  direction?: Direction;
  edge_style?: "spline" | "polyline" | "orthogonal";
  edge_labels?: "beside" | "on";
  acyclic?: "auto" | "dfs" | "berger-shor" | "random-berger-shor" | "eades" | "sifting" | "exact";
  layering?:
    | "auto"
    | "longest-path"
    | "uniform"
    | "min-length"
    | "min-longest-edge"
    | "list"
    | "coffman-graham"
    | "balanced";
  /** The most nodes on a layer. */
  max_width?: number;
  /** The window to fit: `"16:9"`, or width over height. */
  aspect?: number | `${number}:${number}`;
  merge_edges?: boolean;
  keep_order?: boolean;
  /** Puts all components side by side on the same layers. */
  shared_layers?: boolean;
  seed?: number;
  spacing?: {
    [Gap in "node_gap" | "layer_gap" | "edge_gap" | "edge_gap_growth" | "component_gap"]?: number;
  };
  /** Makes a note, and no error, of constraints that contradict each other. */
  lenient?: boolean;
}

export interface LayoutOptions extends Options {
  /** An earlier result to stay close to. Nodes are matched by id. */
  previous?: Layout | null;
}

export interface Graph {
  name?: string;
  directed?: boolean;
  /** Without it, edges declare their nodes. */
  nodes?: readonly (Id | Node)[];
  edges?: readonly (Pair | Edge)[];
  clusters?: readonly Cluster[];
  constraints?: readonly Constraint[];
  options?: Options;
  node_styles?: readonly Record<string, unknown>[];
  edge_styles?: readonly Record<string, unknown>[];
  /** Your own result of a phase: indexes of edges, a layer for each node, all ids from the left. */
  given_reversed?: readonly number[];
  given_layers?: readonly number[];
  given_order?: readonly Id[];
}

export type PlacedLabel = Box & Structure & { text?: string };

export interface PlacedNode extends Omit<Node, keyof Size>, Box {
  id: string;
  layer: number;
  /** Its place within the layer. */
  order: number;
  cluster?: string;
  outer_label?: PlacedLabel;
}

export interface RoutedEdge extends Edge {
  source: string;
  target: string;
  /** Whether it points against the flow. */
  reversed: boolean;
  /** The route from source to target, with curves sampled. */
  points: Point[];
  /** For curves: the start, then three points for each cubic Bézier. */
  control_points?: Point[];
  label?: PlacedLabel;
  source_label?: PlacedLabel;
  target_label?: PlacedLabel;
}

export interface PlacedCluster extends Cluster, Box {
  id: string;
  parent?: string;
  /** With those of the clusters within it. */
  nodes: string[];
  label?: PlacedLabel;
}

/** A graph with its places, in the order of the input. */
export interface Layout extends Graph {
  version: number;
  bounds: Box;
  nodes: PlacedNode[];
  edges: RoutedEdge[];
  clusters?: PlacedCluster[];
  /** Budgets that ran out, and demands that were given up. */
  notes?: string[];
  /** What was ignored in the input. */
  warnings?: string[];
}
