import { WickError } from "../errors.js";
import { largestMagnitude } from "../exponent.js";
import { solver } from "../linalg/dense.js";
import { fixGauge } from "./gauge.js";
import { identityMatrix, type Matrix, matricesOf, pack, pickColumns, range, zeroMatrix } from "./matrix.js";

/** The eigenvalues of one matrix and its right vectors as columns, all complex, by descending magnitude. */
export interface Eigenbasis {
  readonly values: Float64Array;
  readonly vectors: Matrix;
}

/** Values this close, relative to the norm of their matrix, differ by rounding alone. */
const SAME_VALUE = 1e-13;

/** A vector that a matrix less its value shrinks to this share of its norm is an eigenvector. */
const NULL_VALUE = 1e-11;

/** An inverse with larger entries than this asks for a better choice of vectors in each multiplet. */
const SUSPECT_CONDITION = 1e2;

/** By bits. Rounding splits a Jordan block into vectors at an angle near the root of the precision, which count as one. */
const DEFECTIVE_CONDITION = { 64: 1e6, 32: 1e3 } as const;

/** Orders what the solver gave. Values of a real matrix that are real but for rounding become so, with their vectors. */
export function eigenbasisOf(matrix: Matrix, values: Float64Array, vectors: Matrix): Eigenbasis {
  const sizes = magnitudesOf(values);
  const order = range(0, sizes.length).sort(
    (a, b) => sizes[b] - sizes[a] || values[2 * b] - values[2 * a] || values[2 * b + 1] - values[2 * a + 1],
  );
  const basis = {
    values: values.map((_, at) => values[2 * order[at >> 1] + (at & 1)]),
    vectors: pickColumns(vectors, order),
  };
  fixGauge(basis.vectors, matrix.rows);
  const rounding = SAME_VALUE * normOf(matrix);
  if (matrix.width === 2 || basis.values.some((value, at) => at % 2 === 1 && Math.abs(value) > rounding)) return basis;
  if (imaginaryPartsAreZero(basis.values) && imaginaryPartsAreZero(basis.vectors.data)) return basis;
  return withMultipletsMended(matrix, basis);
}

/** The inverses of the bases' vectors. It may replace a basis by a better one. */
export function invertBases(matrices: readonly Matrix[], bases: Eigenbasis[], bits: 32 | 64): Matrix[] {
  const inverses = invert(bases);
  return bases.map((basis, at) => {
    const first = inverses?.[at] ?? invert([basis])?.[0];
    if (first && conditionOf(first) < SUSPECT_CONDITION) return first;
    bases[at] = withMultipletsMended(matrices[at], basis);
    const second = bases[at] === basis ? first : invert([bases[at]])?.[0];
    if (second && conditionOf(second) < DEFECTIVE_CONDITION[bits]) return second;
    throw new WickError("defective", "eig needs a basis of eigenvectors, but the matrix is defective, or nearly so", {
      hint: "svd works for every matrix",
    });
  });
}

export function magnitudesOf(pairs: Float64Array): Float64Array {
  return new Float64Array(pairs.length / 2).map((_, at) => Math.hypot(pairs[2 * at], pairs[2 * at + 1]));
}

export function imaginaryPartsAreZero(pairs: Float64Array): boolean {
  for (let at = 1; at < pairs.length; at += 2) if (pairs[at] !== 0) return false;
  return true;
}

function invert(bases: readonly Eigenbasis[]): Matrix[] | undefined {
  const vectors = bases.map((basis) => basis.vectors);
  const identities = vectors.map(({ rows }) => identityMatrix(rows, 2));
  const inverses = solver().solve(pack(vectors, true), pack(identities, true));
  return inverses && matricesOf(inverses);
}

function conditionOf({ data }: Matrix): number {
  return data.every(Number.isFinite) ? largestMagnitude(data) : Number.POSITIVE_INFINITY;
}

function normOf({ data }: Matrix): number {
  return Math.sqrt(data.reduce((sum, value) => sum + value * value, 0));
}

/**
 * A solver's vectors for one repeated value may be nearly parallel, or complex for no reason. The null space of the matrix
 * less that value has an orthonormal basis, which is real if they both are.
 */
function withMultipletsMended(matrix: Matrix, basis: Eigenbasis): Eigenbasis {
  const { rows: size, width } = matrix;
  const norm = normOf(matrix);
  const [values, vectors] = [basis.values.slice(), { ...basis.vectors, data: basis.vectors.data.slice() }];
  const seen = new Set<number>();
  let isChanged = false;
  for (let first = 0; first < size; first++) {
    if (seen.has(first)) continue;
    const [re, given] = [values[2 * first], values[2 * first + 1]];
    const im = width === 1 && Math.abs(given) <= SAME_VALUE * norm ? 0 : given;
    const members = range(first, size).filter(
      (at) => !seen.has(at) && Math.hypot(values[2 * at] - re, values[2 * at + 1] - im) <= 2 * SAME_VALUE * norm,
    );
    for (const at of members) seen.add(at);
    const nulls = members.length > 1 && nullRows(lessValue(matrix, re, im), members.length, NULL_VALUE * norm);
    if (!nulls) continue;
    isChanged = true;
    members.forEach((column, row) => {
      if (im === 0 && width === 1) values[2 * column + 1] = 0;
      for (let state = 0; state < size; state++) {
        const from = (row * size + state) * nulls.width;
        vectors.data[2 * (state * size + column)] = nulls.data[from];
        vectors.data[2 * (state * size + column) + 1] = nulls.width === 2 ? -nulls.data[from + 1] : 0;
      }
    });
  }
  if (!isChanged) return basis;
  fixGauge(vectors, size);
  return { values, vectors };
}

function lessValue({ rows, width, data }: Matrix, re: number, im: number): Matrix {
  const result = zeroMatrix(rows, rows, im === 0 ? width : 2);
  for (let at = 0; at < data.length; at++) result.data[(at * result.width) / width] = data[at];
  for (let at = 0; at < result.data.length; at += (rows + 1) * result.width) {
    result.data[at] -= re;
    if (im !== 0) result.data[at + 1] -= im;
  }
  return result;
}

/** The last `count` right singular vectors as conjugated rows, if their values are all within `most`. */
function nullRows(matrix: Matrix, count: number, most: number): Matrix | undefined {
  const { rows, width } = matrix;
  const { values, vh } = solver().svd(pack([matrix], width === 2));
  if (values[rows - count] > most) return undefined;
  return { rows: count, columns: rows, width, data: vh.data.subarray((rows - count) * rows * width) };
}
