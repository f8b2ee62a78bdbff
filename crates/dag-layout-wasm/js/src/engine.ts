/** Starts a WebAssembly engine on its first use, without `await`. */

import { embedded as unpacker } from "./engines/unpack.js";

/** A module as `embed` writes it. */
export interface Embedded<Api> {
  base64: string;
  bindings(): Api & {
    initSync(from: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };
  };
}

/** An instance never gives memory back, so one that has grown past this many bytes is dropped. */
const MOST_KEPT = 128 << 20;

export class Engine<Api> {
  readonly #embedded: Embedded<Api>;
  #module?: WebAssembly.Module;
  #running?: { api: Api; memory: WebAssembly.Memory };

  constructor(embedded: Embedded<Api>) {
    this.#embedded = embedded;
  }

  use<Result>(work: (api: Api) => Result): Result {
    this.#module ??= new WebAssembly.Module(unpack(this.#embedded.base64));
    const { api, memory } = (this.#running ??= start(this.#embedded, this.#module));
    try {
      return work(api);
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      // After a trap its state cannot be trusted.
      this.#running = undefined;
      throw new Error("the layout stopped, most likely for lack of memory", { cause: error });
    } finally {
      if (memory.buffer.byteLength > MOST_KEPT) this.#running = undefined;
    }
  }
}

function start<Api>(embedded: Embedded<Api>, module: WebAssembly.Module) {
  const api = embedded.bindings();
  return { api, memory: api.initSync({ module }).memory };
}

function unpack(base64: string): Uint8Array<ArrayBuffer> {
  const { api } = start(unpacker, new WebAssembly.Module(bytesOf(unpacker.base64)));
  const bytes = api.unpack(bytesOf(base64));
  if (!bytes) throw new Error("the package dag-layout is damaged; install it again");
  return bytes;
}

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}
