import type { Problem } from "../problem.js";

/**
 * A network as sizes alone, in which all labels between two tensors are one bond. Merges and truncations change it.
 * The ends of each tensor's bonds lie side by side in one pool, so that a search can start afresh with a few copies.
 */
export class BondGraph {
  /** The elements of each tensor, and 0 for one that is gone. */
  readonly sizes: Float64Array;
  /** The log2 of the size that each tensor would have with no truncation. */
  readonly fullBits: Float64Array;
  readonly degrees: Int32Array;
  private readonly starts: Int32Array;
  /** For each end: the neighbour, the size of the bond, and its log2 with no truncation. */
  private pool = new Float64Array(0);
  private used = 0;
  /** The open labels that a tensor shares with others. Empty if there are none at all. */
  private batches: (readonly number[])[] = [];

  private constructor(
    readonly count: number,
    private readonly labelSizes: readonly number[],
  ) {
    this.sizes = new Float64Array(count);
    this.fullBits = new Float64Array(count);
    this.degrees = new Int32Array(count);
    this.starts = new Int32Array(count);
  }

  /** A summed label must stand on two tensors, and no size may be 0. */
  static of({ inputs, output, sizes }: Problem): BondGraph {
    const holders = sizes.map((): number[] => []);
    for (const [tensor, labels] of inputs.entries()) for (const label of labels) holders[label].push(tensor);
    const open = new Set(output);
    const graph = new BondGraph(inputs.length, sizes);
    for (const [tensor, labels] of inputs.entries()) {
      graph.sizes[tensor] = labels.reduce((size, label) => size * sizes[label], 1);
      graph.fullBits[tensor] = Math.log2(graph.sizes[tensor]);
      graph.starts[tensor] = graph.reserve(labels.length);
      for (const label of labels.filter((own) => !open.has(own))) {
        const [a, b] = holders[label];
        graph.widen(tensor, a === tensor ? b : a, sizes[label], Math.log2(sizes[label]));
      }
    }
    const isShared = (label: number): boolean => open.has(label) && holders[label].length > 1;
    if (output.some(isShared)) graph.batches = inputs.map((labels) => labels.filter(isShared));
    return graph;
  }

  copy(): BondGraph {
    return new BondGraph(this.count, this.labelSizes).restore(this);
  }

  /** Takes on the state of another copy. */
  restore(other: BondGraph): this {
    this.sizes.set(other.sizes);
    this.fullBits.set(other.fullBits);
    this.degrees.set(other.degrees);
    this.starts.set(other.starts);
    if (this.pool.length < other.used) this.pool = new Float64Array(4 * other.used);
    this.pool.set(other.pool.subarray(0, other.used));
    this.used = other.used;
    this.batches = other.batches.slice();
    return this;
  }

  /** The tensors that are left. */
  living(): number[] {
    const living: number[] = [];
    for (let tensor = 0; tensor < this.count; tensor++) if (this.sizes[tensor] > 0) living.push(tensor);
    return living;
  }

  /** `end` counts a tensor's bonds, up to its degree. */
  neighbour(tensor: number, end: number): number {
    return this.pool[this.starts[tensor] + 3 * end] | 0;
  }

  bondAt(tensor: number, end: number): number {
    return this.pool[this.starts[tensor] + 3 * end + 1];
  }

  bond(a: number, b: number): number {
    const at = this.find(a, b);
    return at < 0 ? 1 : this.pool[at + 1];
  }

  /** The log2 of the most states that could cross a bond if nothing had been truncated. */
  fullRankBits(a: number, b: number): number {
    const bits = this.pool[this.find(a, b) + 2];
    return Math.min(bits, this.fullBits[a] - bits, this.fullBits[b] - bits);
  }

  mergedSize(a: number, b: number): number {
    const bond = this.bond(a, b);
    const size = (this.sizes[a] / bond) * (this.sizes[b] / bond);
    return this.batches.length === 0 ? size : size / this.sharedSize(a, b);
  }

  /** The merged size if its bonds were then cut to `chi`. */
  truncatedSize(a: number, b: number, chi: number): number {
    let size = this.mergedSize(a, b);
    for (let end = 0; end < this.degrees[a]; end++) {
      const other = this.neighbour(a, end);
      const bond = other === b ? 1 : this.bondAt(a, end) * this.bond(other, b);
      if (bond > chi) size *= chi / bond;
    }
    for (let end = 0; end < this.degrees[b]; end++) {
      const other = this.neighbour(b, end);
      const bond = this.bondAt(b, end);
      if (bond > chi && other !== a && this.find(other, a) < 0) size *= chi / bond;
    }
    return size;
  }

  merge(into: number, from: number): void {
    const { starts, degrees, sizes, fullBits, batches } = this;
    const joint = this.find(into, from);
    fullBits[into] += fullBits[from] - (joint < 0 ? 0 : 2 * this.pool[joint + 2]);
    sizes[into] = this.mergedSize(into, from);
    sizes[from] = 0;
    if (batches.length > 0) batches[into] = [...new Set([...batches[into], ...batches[from]])];
    if (joint >= 0) this.unlink(into, joint);
    const start = this.reserve(degrees[into] + degrees[from]);
    const { pool } = this;
    for (let at = 0, old = starts[into]; at < 3 * degrees[into]; at++) pool[start + at] = pool[old + at];
    starts[into] = start;
    for (let at = starts[from], stop = at + 3 * degrees[from]; at < stop; at += 3) {
      const other = pool[at] | 0;
      if (other === into) continue;
      this.unlink(other, this.find(other, from));
      this.widen(into, other, pool[at + 1], pool[at + 2]);
      this.widen(other, into, pool[at + 1], pool[at + 2]);
    }
    degrees[from] = 0;
  }

  truncate(a: number, b: number, chi: number): void {
    const bond = this.bond(a, b);
    this.pool[this.find(a, b) + 1] = chi;
    this.pool[this.find(b, a) + 1] = chi;
    this.sizes[a] = (this.sizes[a] / bond) * chi;
    this.sizes[b] = (this.sizes[b] / bond) * chi;
  }

  /** The number of bonds on the shortest way from `source` to each tensor, or -1. */
  distances(source: number): Int32Array {
    const distances = new Int32Array(this.count).fill(-1);
    const queue = [source];
    distances[source] = 0;
    for (const tensor of queue) {
      for (let end = 0; end < this.degrees[tensor]; end++) {
        const other = this.neighbour(tensor, end);
        if (distances[other] >= 0) continue;
        distances[other] = distances[tensor] + 1;
        queue.push(other);
      }
    }
    return distances;
  }

  private sharedSize(a: number, b: number): number {
    return this.batches[a].reduce(
      (size, label) => size * (this.batches[b].includes(label) ? this.labelSizes[label] : 1),
      1,
    );
  }

  private find(tensor: number, other: number): number {
    const { pool } = this;
    for (let at = this.starts[tensor], stop = at + 3 * this.degrees[tensor]; at < stop; at += 3)
      if (pool[at] === other) return at;
    return -1;
  }

  private reserve(ends: number): number {
    const start = this.used;
    this.used += 3 * ends;
    if (this.used > this.pool.length) {
      const larger = new Float64Array(2 * this.used);
      larger.set(this.pool);
      this.pool = larger;
    }
    return start;
  }

  /** The tensor must have room for another end. */
  private widen(tensor: number, other: number, size: number, bits: number): void {
    const { pool } = this;
    const found = this.find(tensor, other);
    const at = found >= 0 ? found : this.starts[tensor] + 3 * this.degrees[tensor]++;
    pool[at] = other;
    pool[at + 1] = found >= 0 ? pool[at + 1] * size : size;
    pool[at + 2] = found >= 0 ? pool[at + 2] + bits : bits;
  }

  private unlink(tensor: number, at: number): void {
    const last = this.starts[tensor] + 3 * --this.degrees[tensor];
    for (let field = 0; field < 3; field++) this.pool[at + field] = this.pool[last + field];
  }
}
