import { fromDense, type Tensor } from "../tensor.js";
import type { Matrix } from "./matrices.js";

/** U[s, s'] on one site, or U[s, t, t', s'] on two. The primed legs take the state in. */
export interface Gate {
  readonly sites: readonly number[];
  readonly U: Tensor;
}

/** The type `Circuit` of wick/circuits. The gates of a layer act on different qubits. */
export interface Circuit {
  readonly qubits: number;
  readonly layers: readonly (readonly Gate[])[];
}

/** Puts each gate into the earliest layer that the gates before it leave free. */
export class Layers {
  readonly layers: Gate[][] = [];
  private readonly depths = new Map<number, number>();
  private readonly tensors = new WeakMap<Matrix, Tensor>();

  add(sites: readonly number[], matrix: Matrix): void {
    const depth = Math.max(...sites.map((site) => this.depths.get(site) ?? 0));
    for (const site of sites) this.depths.set(site, depth + 1);
    const U = this.tensors.get(matrix) ?? tensorOf(matrix);
    this.tensors.set(matrix, U);
    this.layers[depth] ??= [];
    this.layers[depth].push({ sites, U });
  }
}

function tensorOf(matrix: Matrix): Tensor {
  // The legs that take the state in stand in reverse.
  const [columns, shape] =
    matrix.length === 2
      ? [
          [0, 1],
          [2, 2],
        ]
      : [
          [0, 2, 1, 3],
          [2, 2, 2, 2],
        ];
  const entries = matrix.flatMap((row) => columns.map((column) => row[column]));
  const isReal = entries.every(({ im }) => im === 0);
  const data = Float64Array.from(entries.flatMap(({ re, im }) => (isReal ? [re] : [re, im])));
  return fromDense({ type: isReal ? "f64" : "c128", shape, data });
}
