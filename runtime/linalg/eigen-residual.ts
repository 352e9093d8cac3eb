import type { Matrix } from "./matrices.js";

/** Of the matrix's norm, for each vector. */
const MOST_RESIDUAL = 1000 * Number.EPSILON;

/**
 * Whether A V = V diag(values) to rounding, tried on one irregular combination of the columns. Balancing usually helps an
 * eigensolver, but its scales can ruin the vectors of a matrix whose entries differ widely.
 */
export function areEigenpairs({ rows: n, width, data }: Matrix, values: Matrix, vectors: Matrix): boolean {
  const [mixed, wanted] = [new Float64Array(2 * n), new Float64Array(2 * n)];
  // No sum or difference of these is zero, so the residuals of parallel vectors do not cancel.
  const weights = Array.from({ length: n }, (_, column) => 1.5 + Math.sin(column + 1) / 2);
  for (let row = 0, at = 0; row < n; row++) {
    for (let column = 0; column < n; column++, at += 2) {
      const weight = weights[column];
      const [re, im] = [weight * vectors.data[at], weight * vectors.data[at + 1]];
      mixed[2 * row] += re;
      mixed[2 * row + 1] += im;
      wanted[2 * row] += re * values.data[2 * column] - im * values.data[2 * column + 1];
      wanted[2 * row + 1] += re * values.data[2 * column + 1] + im * values.data[2 * column];
    }
  }
  let [residual, size] = [0, 0];
  for (let row = 0, at = 0; row < n; row++) {
    let [re, im] = [wanted[2 * row], wanted[2 * row + 1]];
    for (let column = 0; column < n; column++, at += width) {
      const [x, y] = [data[at], width === 2 ? data[at + 1] : 0];
      re -= x * mixed[2 * column] - y * mixed[2 * column + 1];
      im -= x * mixed[2 * column + 1] + y * mixed[2 * column];
      size += x * x + y * y;
    }
    residual += re * re + im * im;
  }
  return residual <= MOST_RESIDUAL ** 2 * n * size;
}
