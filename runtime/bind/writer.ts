/** In integers. Growing a list costs more than a small binding does, so lists up to this size are used again. */
const MOST_KEPT = 2 ** 19;

const kept: Int32Array<ArrayBuffer>[] = [];

/** A growing list of 32-bit integers. */
export class IntWriter {
  length = 0;
  /** Growing replaces it. */
  values = kept.pop() ?? new Int32Array(256);

  /** Appends zeros, and returns the position of the first. */
  reserve(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length > this.values.length) {
      const grown = new Int32Array(2 * this.length);
      grown.set(this.values);
      this.values = grown;
    }
    return at;
  }

  /** Appends the values, and returns the position of the first. */
  write(values: readonly number[]): number {
    const at = this.reserve(values.length);
    for (let step = 0; step < values.length; step++) this.values[at + step] = values[step];
    return at;
  }

  /** Copies the list out, after which it must not be used. */
  moveTo(target: Int32Array, at: number): void {
    target.set(this.values.subarray(0, this.length), at);
    if (this.values.length <= MOST_KEPT) kept.push(this.values.fill(0, 0, this.length));
  }
}
