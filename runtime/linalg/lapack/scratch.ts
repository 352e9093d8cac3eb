import { allocate, release } from "../../memory.js";

/** In reals. Larger buffers are given back after each batch. */
const MOST_KEPT = 2 ** 18;

export type Purpose = "matrix" | "left" | "right" | "values" | "work" | "reals" | "integers";

/** The buffers that LAPACK works in. It never sees the caller's, since some of OpenBLAS's kernels read past the end. */
export class Scratch {
  private readonly buffers = new Map<Purpose, Float64Array>();
  private margin = 0;

  /** Those kernels overshoot by up to a column. */
  fit(rows: number, columns: number): void {
    this.margin = 2 * Math.max(rows, columns) + 16;
  }

  /** At least so many reals, which may hold anything. An integer takes the room of one real at most. */
  take(purpose: Purpose, reals: number): Float64Array {
    const held = this.buffers.get(purpose);
    if (held && held.length >= reals + this.margin) return held;
    const buffer = allocate("f64", reals + this.margin, "the workspace of a factorisation") as Float64Array;
    if (held) release(held);
    this.buffers.set(purpose, buffer);
    return buffer;
  }

  trim(): void {
    for (const [purpose, buffer] of this.buffers) {
      if (buffer.length <= MOST_KEPT) continue;
      release(buffer);
      this.buffers.delete(purpose);
    }
  }
}
