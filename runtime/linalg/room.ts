import { allocate, allocateResult } from "../memory.js";

/** In reals. Fresh pages cost more than filling them does, so a buffer up to this size serves many calls. */
export const MOST_REUSED = 2 ** 18;

/** Doubles that may hold anything, and that the next call may overwrite. */
export class Room {
  private reused: Float64Array = new Float64Array(0);

  readonly take = (count: number): Float64Array => {
    if (count > MOST_REUSED) return allocateResult("f64", count) as Float64Array;
    if (this.reused.length < count)
      this.reused = allocate("f64", Math.min(MOST_REUSED, 2 * count), "a factorisation") as Float64Array;
    return this.reused.subarray(0, count);
  };
}
