import { BoundedCache } from "../../bounded-cache.js";
import { WickError } from "../../errors.js";
import { threadCount } from "../../settings.js";
import { areEigenpairs } from "../eigen-residual.js";
import { isFiniteData, type Matrix, transpose } from "../matrices.js";
import type { Argument, Lapack } from "./library.js";
import { Scratch } from "./scratch.js";

/** In multiply-adds, roughly. Below this, waking the library's threads costs more than they save. */
const LEAST_THREADED = 2 ** 22;

/**
 * Factorises one matrix that is not empty into the given ones. LAPACK is column-major, so it sees the transpose of what
 * is copied plainly. That is put to use wherever it does not lead to a slower routine.
 */
export class Drivers {
  readonly scratch = new Scratch();
  private readonly workSizes = new BoundedCache<string, number>(4096);

  constructor(private readonly lapack: Lapack) {}

  svd(matrix: Matrix, u: Matrix, values: Matrix, vh: Matrix): void {
    this.begin(matrix);
    const { width } = matrix;
    const { scratch } = this;
    // LAPACK is faster on tall matrices than on wide ones, so it always gets a tall one.
    const isTall = matrix.rows > matrix.columns;
    const [m, n] = [Math.max(matrix.rows, matrix.columns), values.columns];
    const [left, right] = [scratch.take("left", m * n * width), scratch.take("right", n * n * width)];
    const found = scratch.take("values", n);
    const reals = width === 2 ? [scratch.take("reals", 5 * n * n + 7 * n)] : [];
    const attempt = (routine: string, jobs: string[], last: Argument[]): boolean => {
      const head = [...jobs, m, n, this.load(matrix, isTall), m, found, left, m, right, n];
      if (this.withWork(routine, matrix, head, last) !== 0) return false;
      store(found, values, false);
      store(isTall ? left : right, u, isTall);
      store(isTall ? right : left, vh, isTall);
      return isFiniteData(values.data) && isFiniteData(u.data) && isFiniteData(vh.data);
    };
    if (attempt("gesdd", ["S"], [...reals, scratch.take("integers", 8 * n)])) return;
    if (!attempt("gesvd", ["S", "S"], reals)) throw notConverged("SVD", matrix);
  }

  qr(matrix: Matrix, q: Matrix, r: Matrix): void {
    this.begin(matrix);
    const { rows, columns, width } = matrix;
    const k = r.rows;
    const [a, tau] = [this.load(matrix, true), this.scratch.take("values", k * width)];
    this.withWork("geqrf", matrix, [rows, columns, a, rows, tau], []);
    // A reflection leaves a real number on the diagonal, so only its sign is left to move into q.
    const signs = this.scratch.take("reals", k);
    const upper = r.data.fill(0);
    for (let row = 0; row < k; row++) {
      const sign = a[(row * rows + row) * width] < 0 ? -1 : 1;
      signs[row] = sign;
      for (let column = row; column < columns; column++) {
        const [from, to] = [(column * rows + row) * width, (row * columns + column) * width];
        upper[to] = sign * a[from];
        if (width === 2 && column > row) upper[to + 1] = sign * a[from + 1];
      }
    }
    this.withWork(width === 2 ? "ungqr" : "orgqr", matrix, [rows, k, k, a, rows, tau], []);
    for (let column = 0, length = rows * width; column < k; column++) {
      if (signs[column] < 0) for (let at = column * length, end = at + length; at < end; at++) a[at] = -a[at];
    }
    store(a, q, true);
  }

  eigh(matrix: Matrix, values: Matrix, vectors: Matrix): void {
    this.begin(matrix);
    const { rows: n, width } = matrix;
    const { scratch } = this;
    const found = scratch.take("values", n);
    const [realCount, integerCount] = [1 + 5 * n + 2 * n * n, 3 + 5 * n];
    const reals = width === 2 ? [scratch.take("reals", realCount)] : [];
    const attempt = (routine: string, last: Argument[]): boolean => {
      const a = this.load(matrix, width === 2);
      if (this.withWork(routine, matrix, ["V", "L", n, a, n, found], last) !== 0) return false;
      store(found, values, false);
      store(a, vectors, true);
      return isFiniteData(values.data) && isFiniteData(vectors.data);
    };
    const integers = [scratch.take("integers", integerCount), integerCount];
    if (width === 2 ? attempt("heevd", [...reals, realCount, ...integers]) : attempt("syevd", integers)) return;
    if (!attempt(width === 2 ? "heev" : "syev", reals)) throw notConverged("eigendecomposition", matrix);
  }

  eig(matrix: Matrix, values: Matrix, vectors: Matrix): void {
    this.begin(matrix);
    const { rows: n, width } = matrix;
    const { scratch } = this;
    const [found, reals] = [scratch.take("values", 2 * n), scratch.take("reals", 2 * n)];
    const right = scratch.take("right", n * n * width);
    const parts = width === 2 ? [found] : [found, reals];
    const head = ["N", "V", n, this.load(matrix, true), n, ...parts, scratch.take("left", 2), 1, right, n];
    const info = this.withWork("geev", matrix, head, width === 2 ? [reals] : []);
    if (width === 2) {
      store(found, values, false);
      store(right, vectors, true);
    } else unpackPairs(found, reals, right, values, vectors);
    if (info !== 0 || !areEigenpairs(matrix, values, vectors)) throw notConverged("eigendecomposition", matrix);
  }

  cholesky(matrix: Matrix, lower: Matrix): boolean {
    this.begin(matrix);
    const { rows: n, width } = matrix;
    const a = this.load(matrix, false);
    if (this.lapack.call(named("potrf", matrix), "U", n, a, n) !== 0) return false;
    store(a, lower, false);
    for (let row = 0; row < n; row++) lower.data.fill(0, (row * n + row) * width + 1, (row + 1) * n * width);
    // OpenBLAS takes a pivot of NaN, which overflow can cause, for a positive one.
    return isFiniteData(lower.data);
  }

  solve(matrix: Matrix, rightSides: Matrix, solution: Matrix): boolean {
    const { rows: n, columns, width } = rightSides;
    this.scratch.fit(n, columns);
    // OpenBLAS's threaded elimination recurs with huge frames, and overflows the stack that koffi gives a call.
    this.lapack.useThreads(1);
    // OpenBLAS factorises nothing when there is no right side, and would miss a zero pivot.
    const count = Math.max(columns, 1);
    const b = this.scratch.take("right", n * count * width).fill(0, 0, n * width);
    transpose(rightSides.data, b, n, columns, width);
    const [a, pivots] = [this.load(matrix, true), this.scratch.take("integers", n)];
    if (this.lapack.call(named("gesv", matrix), n, count, a, n, pivots, b, n) !== 0) return false;
    store(b, solution, true);
    return true;
  }

  private begin({ rows, columns, width }: Matrix): void {
    this.scratch.fit(rows, columns);
    const work = rows * columns * Math.min(rows, columns) * width * width;
    this.lapack.useThreads(work < LEAST_THREADED ? 1 : threadCount());
  }

  private load({ rows, columns, width, data }: Matrix, columnMajor: boolean): Float64Array {
    const copy = this.scratch.take("matrix", data.length);
    if (columnMajor) transpose(data, copy, rows, columns, width);
    else copy.set(data);
    return copy;
  }

  /** Calls a routine whose workspace and its length come between `head` and `last`. A shape asks for that length once. */
  private withWork(kind: string, matrix: Matrix, head: readonly Argument[], last: readonly Argument[]): number {
    const routine = named(kind, matrix);
    const length = this.workSizes.obtain(`${routine} ${matrix.rows} ${matrix.columns}`, () => {
      const lesser = Math.min(matrix.rows, matrix.columns);
      // LAPACK's own count would overflow unseen.
      if (kind !== "geqrf" && !kind.endsWith("gqr") && 5 * lesser * (lesser + 64) >= 2 ** 31) {
        throw new WickError("too-large", `a ${matrix.rows} by ${matrix.columns} matrix is too large to factorise`);
      }
      const answer = this.scratch.take("work", 2);
      this.lapack.call(routine, ...head, answer, -1, ...last);
      // The Hermitian drivers of older LAPACKs ask for too little to apply their reflections in blocks.
      return Math.ceil(answer[0]) + (kind.endsWith("evd") ? 64 * lesser + 65 * 64 : 0);
    });
    return this.lapack.call(routine, ...head, this.scratch.take("work", length * matrix.width), length, ...last);
  }
}

function named(kind: string, { width }: Matrix): string {
  return (width === 2 ? "z" : "d") + kind;
}

function store(from: Float64Array, { rows, columns, width, data }: Matrix, columnMajor: boolean): void {
  if (columnMajor) transpose(from, data, columns, rows, width);
  else data.set(from.subarray(0, data.length));
}

/** The real driver gives a conjugate pair of vectors as two columns: the real and the imaginary part of the first. */
function unpackPairs(re: Float64Array, im: Float64Array, packed: Float64Array, values: Matrix, vectors: Matrix): void {
  const n = vectors.rows;
  for (let column = 0; column < n; column++) {
    values.data[2 * column] = re[column];
    values.data[2 * column + 1] = im[column];
    const sign = Math.sign(im[column]);
    const start = (sign < 0 ? column - 1 : column) * n;
    for (let row = 0; row < n; row++) {
      vectors.data[2 * (row * n + column)] = packed[start + row];
      vectors.data[2 * (row * n + column) + 1] = sign === 0 ? 0 : sign * packed[start + n + row];
    }
  }
}

function notConverged(what: string, { rows, columns }: Matrix): WickError {
  return new WickError("no-convergence", `the ${what} of a ${rows} by ${columns} matrix did not converge`);
}
