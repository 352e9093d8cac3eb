import type { Problem } from "../problem.js";

/** Contracts the second tensor into the first, whose number the result keeps. */
export type Merge = readonly [into: number, from: number];

/** A network as sizes alone, in which all labels between two tensors are one bond. Merges and truncations change it. */
export class BondGraph {
  private constructor(
    readonly neighbours: number[][],
    /** The size of the bond to each neighbour. */
    readonly bonds: number[][],
    /** The elements of each tensor, and 0 for one that is gone. */
    readonly sizes: number[],
    /** The open labels that a tensor shares with others. */
    private readonly batches: (readonly number[])[],
    private readonly labelSizes: readonly number[],
  ) {}

  /** A summed label must stand on two tensors. */
  static of({ inputs, output, sizes }: Problem): BondGraph {
    const holders = sizes.map((): number[] => []);
    for (const [tensor, labels] of inputs.entries()) for (const label of labels) holders[label].push(tensor);
    const open = new Set(output);
    const graph = new BondGraph(
      inputs.map(() => []),
      inputs.map(() => []),
      inputs.map((labels) => labels.reduce((size, label) => size * sizes[label], 1)),
      inputs.map((labels) => labels.filter((label) => open.has(label) && holders[label].length > 1)),
      sizes,
    );
    for (const [label, [a, b]] of holders.entries()) {
      if (open.has(label)) continue;
      graph.widen(a, b, sizes[label]);
      graph.widen(b, a, sizes[label]);
    }
    return graph;
  }

  get count(): number {
    return this.sizes.length;
  }

  /** The tensors that are left. */
  living(): number[] {
    return this.sizes.flatMap((size, tensor) => (size > 0 ? [tensor] : []));
  }

  copy(): BondGraph {
    const [neighbours, bonds] = [this.neighbours, this.bonds].map((lists) => lists.map((list) => list.slice()));
    return new BondGraph(neighbours, bonds, this.sizes.slice(), this.batches.slice(), this.labelSizes);
  }

  bond(a: number, b: number): number {
    const at = this.neighbours[a].indexOf(b);
    return at < 0 ? 1 : this.bonds[a][at];
  }

  mergedSize(a: number, b: number): number {
    const bond = this.bond(a, b);
    let size = (this.sizes[a] / bond) * (this.sizes[b] / bond);
    for (const label of this.batches[a]) if (this.batches[b].includes(label)) size /= this.labelSizes[label];
    return size;
  }

  /** The merged size if its bonds were then cut to `chi`. */
  truncatedSize(a: number, b: number, chi: number): number {
    let size = this.mergedSize(a, b);
    const [ofA, ofB] = [this.neighbours[a], this.neighbours[b]];
    for (let at = 0; at < ofA.length; at++) {
      const bond = ofA[at] === b ? 1 : this.bonds[a][at] * this.bond(b, ofA[at]);
      if (bond > chi) size *= chi / bond;
    }
    for (let at = 0; at < ofB.length; at++) {
      const bond = this.bonds[b][at];
      if (bond > chi && ofB[at] !== a && !ofA.includes(ofB[at])) size *= chi / bond;
    }
    return size;
  }

  /** The most states that can cross a bond. */
  rank(a: number, b: number): number {
    const bond = this.bond(a, b);
    return Math.min(bond, this.sizes[a] / bond, this.sizes[b] / bond);
  }

  merge(into: number, from: number): void {
    const { neighbours, bonds, sizes, batches } = this;
    sizes[into] = this.mergedSize(into, from);
    sizes[from] = 0;
    if (batches[from].length > 0) batches[into] = [...new Set([...batches[into], ...batches[from]])];
    for (let at = 0; at < neighbours[from].length; at++) {
      const other = neighbours[from][at];
      this.unlink(other, from);
      if (other === into) continue;
      this.widen(into, other, bonds[from][at]);
      this.widen(other, into, bonds[from][at]);
    }
    neighbours[from] = [];
  }

  truncate(a: number, b: number, chi: number): void {
    const bond = this.bond(a, b);
    this.bonds[a][this.neighbours[a].indexOf(b)] = chi;
    this.bonds[b][this.neighbours[b].indexOf(a)] = chi;
    this.sizes[a] = (this.sizes[a] / bond) * chi;
    this.sizes[b] = (this.sizes[b] / bond) * chi;
  }

  /** The number of bonds on the shortest way from any of the `sources` to each tensor, or -1. */
  distances(sources: readonly number[]): Int32Array {
    const distances = new Int32Array(this.count).fill(-1);
    const queue = [...sources];
    for (const source of sources) distances[source] = 0;
    for (const tensor of queue) {
      for (const other of this.neighbours[tensor]) {
        if (distances[other] >= 0) continue;
        distances[other] = distances[tensor] + 1;
        queue.push(other);
      }
    }
    return distances;
  }

  private widen(tensor: number, other: number, factor: number): void {
    const at = this.neighbours[tensor].indexOf(other);
    if (at >= 0) this.bonds[tensor][at] *= factor;
    else this.bonds[tensor][this.neighbours[tensor].push(other) - 1] = factor;
  }

  private unlink(tensor: number, other: number): void {
    const [neighbours, bonds] = [this.neighbours[tensor], this.bonds[tensor]];
    const [at, last] = [neighbours.indexOf(other), neighbours.length - 1];
    neighbours[at] = neighbours[last];
    bonds[at] = bonds[last];
    neighbours.pop();
    bonds.pop();
  }
}
