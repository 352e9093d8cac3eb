import type { ElementType, Reals } from "../element.js";
import type { BackendName } from "../settings.js";
import type { Device } from "../slicing/device.js";

/** One loop nest with its sizes and strides folded in. Each tensor comes with the offset of its block. */
export type SpecialKernel = (
  left: Reals,
  leftAt: number,
  right: Reals,
  rightAt: number,
  result: Reals,
  resultAt: number,
  sign: number,
  accumulates: number,
) => void;

/** The specialised kernels of one generated module. Entry k of each list is the same nest. */
export interface KernelSet {
  /** What each kernel computes, as `nestKey` gives it. */
  readonly keys: readonly string[];
  readonly real: readonly SpecialKernel[];
  readonly complex: readonly SpecialKernel[];
  readonly c: string;
}

/** What binding needs to know of a back end's matrix product. Sizes count elements. */
export interface Geometry {
  /** The tile that the micro-kernel keeps in registers. */
  readonly tileRows: number;
  readonly tileColumns: number;
  readonly vectorElements: number;
  /** What the first and the second data cache of one core hold. */
  readonly firstCache: number;
  readonly secondCache: number;
  /** The real multiply-adds that the micro-kernel does in one cycle. */
  readonly multiplyAdds: number;
  readonly canFetchAhead: boolean;
}

export interface Job {
  readonly tape: Int32Array;
  readonly buffers: readonly Reals[];
}

/** The kernels of one back end for one element type. */
export interface Engine {
  readonly geometry: Geometry;
  /** Absent where the kernels work on tensors in place. */
  readonly device?: Device;
  readonly hasThreads: boolean;
  readonly hasSpecials: boolean;
  /**
   * Runs a tape on `buffers`, which are the inputs and then the result, or as many `results`. Returns the power of two by
   * which the result was scaled up to stay in range.
   */
  run(tape: Int32Array, buffers: readonly Reals[], arenaBytes: number, results?: number): number;
  /** The same for tapes that use one thread each, on as many buffers each. Every thread gets an arena of its own. */
  runSideBySide?(jobs: readonly Job[], arenaBytes: number, threads: number): ArrayLike<number>;
  /**
   * `buffers` are `count` terms of `length` reals, their factors as elements, and the sum to write. Returns false if that
   * may have overflowed.
   */
  combine(buffers: readonly Reals[], count: number, length: number): boolean;
}

/** In bytes, for a machine that does not say. */
export const TYPICAL_CACHES = { first: 32 * 1024, second: 512 * 1024 } as const;

/** The C compiler failed, or its output cannot be loaded. */
export class ToolchainError extends Error {}

export interface Backend {
  readonly name: BackendName;
  /** May start a C compiler, once for each element type and kernel set. */
  engine(type: ElementType, kernels?: KernelSet): Engine;
}
