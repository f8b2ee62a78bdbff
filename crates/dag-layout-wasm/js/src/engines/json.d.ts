import type { Embedded } from "../engine.js";

/** `src/json.rs` */
export const embedded: Embedded<{
  layout(graph: string, previous?: string): [string, ...string[]];
}>;
