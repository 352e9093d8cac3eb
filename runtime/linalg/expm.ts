import { cpuContraction } from "../contraction.js";
import { WickError } from "../errors.js";
import { timesPowerOfTwo } from "../exponent.js";
import { space } from "../space.js";
import { structureOf } from "../structure.js";
import { Tensor } from "../tensor.js";
import { solver } from "./dense.js";
import { notFinite, square } from "./guard.js";
import { blankBatch, isFiniteData, type Matrix, matricesOf } from "./matrices.js";
import type { Batch } from "./solver.js";

/**
 * Each degree of Padé approximant, and the norm up to which it is exact to double precision. From Higham, "The scaling
 * and squaring method for the matrix exponential revisited". Degree 13 would spare a squaring, but its denominator
 * cancels two digits away on a positive matrix.
 */
const DEGREES = [
  [3, 1.495585217958292e-2],
  [5, 2.53939833006323e-1],
  [7, 9.504178996162932e-1],
  [9, 2.097847961257068],
] as const;

/** Up to this size, plain loops are done before a contraction is bound. */
const MOST_BY_LOOPS = 12;

const matrixProduct = cpuContraction({
  inputs: [{ indices: ["i", "k"] }, { indices: ["k", "j"] }],
  steps: [{ operands: [0, 1], indices: ["i", "j"] }],
});

/** The exponential of each matrix, by scaling and squaring. Throws if one is beyond the range of f64. */
export function expm(matrices: Batch): Batch {
  if (!isFiniteData(square(matrices).data)) {
    throw notFinite("the exponential of a matrix", matrices.data.find((value) => !Number.isFinite(value)) as number);
  }
  const result = blankBatch(matrices.complex, matrices.shapes);
  const targets = matricesOf(result);
  for (const [at, matrix] of matricesOf(matrices).entries()) targets[at].data.set(exponential(matrix).data);
  return inRange(result);
}

function exponential(matrix: Matrix): Matrix {
  if (isDiagonal(matrix)) return withExactDiagonal(sum(matrix, 0, []), matrix, 0);
  const { degree, squarings, scaled, evens } = chooseScaling(matrix);
  const isTriangular = isZeroWhere(matrix, (row, column) => row > column) || isZeroWhere(matrix, (i, j) => i < j);
  let result = pade(scaled, evens, degree);
  for (let left = squarings; ; left--) {
    // Squaring would lose the small entries of a diagonal beside its large ones.
    if (isTriangular) withExactDiagonal(result, matrix, -left);
    if (left === 0) return result;
    result = inRange(product(result, result));
  }
}

interface Scaling {
  readonly degree: number;
  readonly squarings: number;
  readonly scaled: Matrix;
  /** The even powers of `scaled` below the degree, from the second on. */
  readonly evens: readonly Matrix[];
}

/**
 * Far from normal, the norm of a matrix overstates how its powers grow, and each needless squaring costs accuracy. So
 * the highest degree goes by the norms of powers, as in Al-Mohy and Higham, "A new scaling and squaring algorithm for the
 * matrix exponential".
 */
function chooseScaling(matrix: Matrix): Scaling {
  const size = inRange({ data: Float64Array.of(oneNorm(matrix)) }).data[0];
  const [degree, limit] = DEGREES.find(([, most]) => size <= most) ?? DEGREES[DEGREES.length - 1];
  const most = Math.max(0, Math.ceil(Math.log2(size / limit)));
  const safe = shifted(matrix, -most);
  const evens = evenPowers(safe, degree);
  if (most === 0) return { degree, squarings: 0, scaled: safe, evens };
  const growth = Math.max(oneNorm(evens[1]) ** (1 / 4), oneNorm(evens[2]) ** (1 / 6));
  // The second bound keeps the rounding errors of the approximant small where the powers only shrink by cancellation.
  const bound = 2 * growth > limit ? growth : Math.max(growth, absoluteGrowth(safe));
  const spared = Math.min(most, Math.floor(Math.log2(limit / bound)));
  if (spared <= 0) return { degree, squarings: most, scaled: safe, evens };
  const scaled = shifted(matrix, spared - most);
  return { degree, squarings: most - spared, scaled, evens: evenPowers(scaled, degree) };
}

function evenPowers(matrix: Matrix, degree: number): Matrix[] {
  const evens = [product(matrix, matrix)];
  while (2 * evens.length < degree - 1) evens.push(product(evens[0], evens[evens.length - 1]));
  return evens;
}

/** The 18th root of the norm of |A|^19 over that of A, which bounds the first term that degree 9 leaves out. */
function absoluteGrowth(matrix: Matrix): number {
  const [n, magnitudes] = [matrix.rows, magnitudesOf(matrix)];
  let [sums, logarithm] = [new Float64Array(n).fill(1), 0];
  for (let power = 1; power <= 19; power++) {
    const next = new Float64Array(n);
    for (let row = 0; row < n; row++) for (let at = 0; at < n; at++) next[at] += sums[row] * magnitudes[row * n + at];
    const largest = next.reduce((most, value) => Math.max(most, value));
    if (largest === 0) return 0;
    if (power > 1) logarithm += Math.log(largest);
    sums = next.map((value) => value / largest);
  }
  return Math.exp(logarithm / 18);
}

function pade(matrix: Matrix, evens: readonly Matrix[], degree: number): Matrix {
  const factors = [1];
  for (let k = 1; k <= degree; k++) factors.push((factors[k - 1] * (degree - k + 1)) / (k * (2 * degree - k + 1)));
  const terms = (parity: number): Term[] => evens.map((power, at) => [factors[parity + 2 * at + 2], power]);
  const [even, odd] = [0, 1].map((parity) => sum(matrix, factors[parity], terms(parity)));
  const rest = product(matrix, odd);
  const [below, above] = [-1, 1].map((sign): Batch => {
    const { data } = inRange(sum(matrix, 0, [[1, even] as Term, [sign, rest]]));
    return { complex: matrix.width === 2, shapes: Int32Array.of(matrix.rows, matrix.rows), data };
  });
  const quotient = solver().solve(below, above);
  if (!quotient) throw new WickError("no-convergence", "the matrix is too far from normal to find its exponential");
  return { ...matrix, data: quotient.data };
}

type Term = readonly [factor: number, matrix: Matrix];

/** A multiple of the identity plus the terms, in the shape of `like`. */
function sum(like: Matrix, identity: number, terms: readonly Term[]): Matrix {
  const data = new Float64Array(like.data.length);
  for (const [factor, { data: term }] of terms) for (let at = 0; at < data.length; at++) data[at] += factor * term[at];
  for (let at = 0; at < data.length; at += (like.rows + 1) * like.width) data[at] += identity;
  return { ...like, data };
}

function shifted(matrix: Matrix, exponent: number): Matrix {
  if (exponent === 0) return matrix;
  const half = Math.trunc(exponent / 2);
  const [first, second] = [timesPowerOfTwo(1, half), timesPowerOfTwo(1, exponent - half)];
  const data = matrix.data.slice();
  for (let at = 0; at < data.length; at++) data[at] = data[at] * first * second;
  return { ...matrix, data };
}

function product(left: Matrix, right: Matrix): Matrix {
  const { rows: n, width } = left;
  if (n > MOST_BY_LOOPS) {
    const structure = structureOf([space(n).leg(0), space(n).leg(0)]);
    const [a, b] = [left, right].map(({ data }) => new Tensor(structure, width === 2 ? "c128" : "f64", data));
    const { data, exponent } = matrixProduct(a, b);
    return shifted({ ...left, data: data as Float64Array }, exponent);
  }
  const [a, b, data] = [left.data, right.data, new Float64Array(left.data.length)];
  const length = n * width;
  for (let row = 0; row < data.length; row += length) {
    for (let inner = 0; inner < n; inner++) {
      const [re, from] = [a[row + inner * width], inner * length];
      for (let at = 0; at < length; at++) data[row + at] += re * b[from + at];
      if (width === 1) continue;
      const im = a[row + 2 * inner + 1];
      for (let at = 0; at < length; at += 2) {
        data[row + at] -= im * b[from + at + 1];
        data[row + at + 1] += im * b[from + at];
      }
    }
  }
  return { ...left, data };
}

/** Overwrites the diagonal of `result` with the exponentials of that of `matrix` times 2 to the `exponent`. */
function withExactDiagonal(result: Matrix, { rows, width, data }: Matrix, exponent: number): Matrix {
  for (let at = 0; at < data.length; at += (rows + 1) * width) {
    const magnitude = Math.exp(timesPowerOfTwo(data[at], exponent));
    const angle = width === 2 ? timesPowerOfTwo(data[at + 1], exponent) : 0;
    result.data[at] = magnitude * Math.cos(angle);
    if (width === 2) result.data[at + 1] = magnitude * Math.sin(angle);
  }
  return result;
}

function isDiagonal(matrix: Matrix): boolean {
  return isZeroWhere(matrix, (row, column) => row !== column);
}

function isZeroWhere({ rows, width, data }: Matrix, where: (row: number, column: number) => boolean): boolean {
  return data.every((value, at) => value === 0 || !where(Math.floor(at / width / rows), Math.floor(at / width) % rows));
}

function magnitudesOf({ rows, width, data }: Matrix): Float64Array {
  const magnitudes = new Float64Array(rows * rows);
  for (let at = 0; at < magnitudes.length; at++) {
    magnitudes[at] = width === 2 ? Math.hypot(data[2 * at], data[2 * at + 1]) : Math.abs(data[at]);
  }
  return magnitudes;
}

function oneNorm(matrix: Matrix): number {
  const [magnitudes, sums] = [magnitudesOf(matrix), new Float64Array(matrix.rows)];
  for (let row = 0; row < magnitudes.length; row += sums.length) {
    for (let column = 0; column < sums.length; column++) sums[column] += magnitudes[row + column];
  }
  return sums.reduce((most, value) => Math.max(most, value));
}

function inRange<Holder extends { readonly data: Float64Array }>(holder: Holder): Holder {
  if (isFiniteData(holder.data)) return holder;
  throw new WickError("out-of-range", "the exponential of the matrix is beyond the range of f64", {
    hint: "subtract a multiple of the identity first, or take a smaller step",
  });
}
