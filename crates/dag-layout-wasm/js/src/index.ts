/** Layout of graphs in the JSON format of the program `dag-layout`. */

import { Engine } from "./engine.js";
import { embedded } from "./engines/json.js";
import type { Edge, Graph, Layout, LayoutOptions, Pair } from "./format.js";

export type * from "./format.js";
export { version } from "./version.js";

const engine = /* @__PURE__ */ new Engine(embedded);

const OPTIONS = Object.keys({
  acyclic: 0,
  aspect: 0,
  direction: 0,
  edge_labels: 0,
  edge_style: 0,
  effort: 0,
  keep_order: 0,
  layering: 0,
  lenient: 0,
  max_width: 0,
  merge_edges: 0,
  previous: 0,
  seed: 0,
  shared_layers: 0,
  spacing: 0,
} satisfies Record<keyof LayoutOptions, 0>);

/**
 * Lays out a graph, or a list of edges. The `options` override the graph's own. Nothing is changed.
 *
 * @throws An `Error` that names the fault, if the graph or an option has one.
 */
export function layout(
  graph: Graph | Layout | readonly (Pair | Edge)[],
  options: LayoutOptions = {},
): Layout {
  const whole = (Array.isArray(graph) ? { edges: graph } : graph) as Graph;
  if (!isObject(whole) || !("nodes" in whole || "edges" in whole || "links" in whole)) {
    throw new TypeError("the graph must be a list of edges, or an object with `nodes` or `edges`");
  }
  if (!isObject(options)) throw new TypeError("the options must be an object");
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (unknown !== undefined) {
    throw new TypeError(`there is no option \`${unknown}\`; there are ${OPTIONS.join(", ")}`);
  }

  const { previous, spacing, ...others } = options;
  const given = Object.entries(others).filter(([, value]) => value !== undefined);
  const merged = { ...whole.options, ...Object.fromEntries(given) };
  if (spacing !== undefined) {
    merged.spacing = isObject(spacing) ? { ...merged.spacing, ...spacing } : spacing;
  }
  // Warnings are ours, and no part of the format.
  const text = stringify({ ...whole, options: merged, warnings: undefined });
  const before = previous == null ? undefined : JSON.stringify(previous);
  const [json, ...warnings] = engine.use((api) => api.layout(text, before));
  const result = JSON.parse(json) as Layout;
  return warnings.length > 0 ? { ...result, warnings } : result;
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** JSON would silently make `null` of NaN, `{}` of a `Map`, and nothing of a function. */
function stringify(graph: object): string {
  return JSON.stringify(graph, function (this: { id?: unknown }, key, value: unknown) {
    const kind = typeof value;
    const isLost =
      kind === "number"
        ? !Number.isFinite(value)
        : ["function", "symbol", "bigint"].includes(kind) ||
          value instanceof Map ||
          value instanceof Set;
    if (!isLost) return value;
    const owner = this.id === undefined ? "" : ` of ${JSON.stringify(String(this.id))}`;
    const what = kind === "number" ? String(value) : `a ${kind === "object" ? "Map or Set" : kind}`;
    throw new TypeError(`\`${key}\`${owner} cannot be ${what}`);
  });
}
