import type { Embedded } from "../engine.js";

/** `unpack/src/lib.rs` */
export const embedded: Embedded<{
  unpack(packed: Uint8Array): Uint8Array<ArrayBuffer> | undefined;
}>;
