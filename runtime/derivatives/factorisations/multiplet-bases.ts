import type { Eigenbasis } from "../../factorisations/eigenbasis.js";
import { fixGauge } from "../../factorisations/gauge.js";
import { type Matrix, matricesOf, multiply, pack, pickColumns, pickRows, range } from "../../factorisations/matrix.js";
import { solver } from "../../linalg/dense.js";
import { overlaps } from "./arithmetic.js";

/**
 * Makes the vectors of each repeated value among the first `count` orthonormal, and mends the inverse, in place. Splitting
 * the value moves the matrix by the gap times the condition of those vectors.
 */
export function orthonormaliseMultiplets(
  { values, vectors }: Eigenbasis,
  inverse: Matrix,
  count: number,
  rounding: number,
): void {
  const seen = new Set<number>();
  for (const first of range(0, count)) {
    const gapTo = (at: number): number =>
      Math.hypot(values[2 * at] - values[2 * first], values[2 * at + 1] - values[2 * first + 1]);
    const members = range(first, count).filter((at) => !seen.has(at) && gapTo(at) <= rounding);
    for (const at of members) seen.add(at);
    if (members.length < 2) continue;
    const before = pickColumns(vectors, members);
    const [basis] = matricesOf(solver().qr(pack([before], true)).q);
    fixGauge(basis, members.length);
    const duals = multiply(overlaps(basis, before), pickRows(inverse, members));
    const size = vectors.rows;
    members.forEach((member, at) => {
      inverse.data.set(duals.data.subarray(2 * at * size, 2 * (at + 1) * size), 2 * member * size);
      for (let row = 0; row < size; row++) {
        const from = 2 * (row * members.length + at);
        vectors.data.set(basis.data.subarray(from, from + 2), 2 * (row * size + member));
      }
    });
  }
}
