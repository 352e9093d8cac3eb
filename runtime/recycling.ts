import { ELEMENTS, type ElementType, type Reals } from "./element.js";
import { host } from "./host.js";

/** A part of a buffer, in bytes. */
export interface Room {
  readonly buffer: ArrayBuffer;
  readonly byteOffset: number;
}

/** The buffers that are one room and its padding, and so hold nothing else. */
export const paddedBuffers = new WeakSet<ArrayBufferLike>();

/** In bytes. The allocator reuses smaller buffers itself. */
const LEAST_RECYCLED = 2 ** 17;

/** One small tensor keeps its whole slab alive, so this is small too. `release` never frees so small a buffer. */
const SLAB_BYTES = 2 ** 13;

/** The one buffer that waits to be a result again. Fresh pages cost as much as a memory-bound product does. */
let recycled: (Room & { readonly byteLength: number }) | undefined;

/** Gives up a buffer whose owner is done with it, for the next result if that has its size. Its views become empty. */
export function recycle({ buffer, byteOffset, byteLength }: Reals): void {
  if (byteLength < LEAST_RECYCLED) return;
  // A caller's buffer may hold other tensors too, or be shared with other threads.
  const isPadded = paddedBuffers.has(buffer);
  if (!(isPadded || byteLength === buffer.byteLength) || !(buffer instanceof ArrayBuffer)) return;
  dropRecycled();
  const taken = structuredClone(buffer, { transfer: [buffer] });
  if (isPadded) paddedBuffers.add(taken);
  recycled = { buffer: taken, byteOffset, byteLength };
}

/** The waiting buffer, if it has this size. It is not cleared. */
export function takeRecycled(type: ElementType, elements: number): Reals | undefined {
  const { bytes, bits, width } = ELEMENTS[type];
  if (recycled?.byteLength !== elements * bytes) return undefined;
  const { buffer, byteOffset } = recycled;
  recycled = undefined;
  return new (bits === 64 ? Float64Array : Float32Array)(buffer, byteOffset, elements * width);
}

let slab = new ArrayBuffer(0);
let slabUsed = 0;

/**
 * A small result, cut from a shared buffer as Node's own `Buffer` does. One of its own would take longer to make than the
 * product does. Nothing if it is not small.
 */
export function takeFromSlab(type: ElementType, elements: number): Reals | undefined {
  const { bytes, bits, width } = ELEMENTS[type];
  const size = Math.ceil((elements * bytes) / 16) * 16;
  if (size > SLAB_BYTES / 4) return undefined;
  if (slabUsed + size > slab.byteLength) [slab, slabUsed] = [new ArrayBuffer(SLAB_BYTES), 0];
  const at = slabUsed;
  slabUsed += size;
  return bits === 64 ? new Float64Array(slab, at, elements * width) : new Float32Array(slab, at, elements * width);
}

/** Any other allocation frees it, so that it never counts against a cap. */
export function dropRecycled(): void {
  if (recycled) host().free(recycled.buffer);
  recycled = undefined;
}
