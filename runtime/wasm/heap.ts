import type { Reals } from "../element.js";
import { WickError } from "../errors.js";
import { formatBytes, usage } from "../memory.js";
import { type WasmMemory, webAssembly } from "./api.js";

const PAGE = 2 ** 16;
const CACHE_LINE = 64;

/** The kernels were optimised on the promise that nothing lies below this address. */
const FIRST_ADDRESS = 1024;

/** In bytes. A memory cannot shrink, so one that is larger than the cap allows by more than this is given up. */
const SLACK = 2 ** 22;

let kept: WasmMemory | undefined;

/** Room for one call. It may hold anything, and the next call takes it over. */
export class Heap {
  readonly memory: WasmMemory;
  /** Of each room, in bytes. */
  readonly addresses: readonly number[];
  readonly #buffer: ArrayBuffer;

  constructor(sizes: readonly number[], what: string) {
    let end = FIRST_ADDRESS;
    this.addresses = sizes.map((bytes) => {
      const start = end;
      end += Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
      return start;
    });
    this.memory = memoryOf(end, what);
    this.#buffer = this.memory.buffer;
  }

  write(room: number, data: Reals | Int32Array): void {
    this.#viewLike(room, data).set(data);
  }

  read(room: number, into: Reals): void {
    into.set(this.#viewLike(room, into));
  }

  #viewLike(room: number, data: Reals | Int32Array): Reals | Int32Array {
    const View = data instanceof Float64Array ? Float64Array : data instanceof Int32Array ? Int32Array : Float32Array;
    return new View(this.#buffer, this.addresses[room], data.length);
  }
}

function memoryOf(bytes: number, what: string): WasmMemory {
  try {
    if (!kept || kept.buffer.byteLength - bytes > usage.spareBytes + SLACK)
      kept = new (webAssembly().Memory)({ initial: 0 });
    const missing = bytes - kept.buffer.byteLength;
    if (missing > 0) kept.grow(Math.ceil(missing / PAGE));
    return kept;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new WickError("too-large", `${what} needs ${formatBytes(bytes)}, which WebAssembly cannot have here`, {
      hint: "it has 4 GiB at most; use another back end, or for a contraction set a lower memory cap",
    });
  }
}
