import { expect } from "vitest";
import { findLapack } from "../../runtime/linalg/lapack/library.js";
import { Random } from "../../runtime/random.js";

/** Whatever WICK_LAPACK says, unless it names a library. */
export const lapack = findLapack(process.env.WICK_LAPACK === "none" ? undefined : process.env.WICK_LAPACK);

if (!lapack && process.env.CI) throw new Error("CI needs an optimised LAPACK, such as libopenblas0");
if (!lapack) console.warn("no optimised LAPACK: the tests of the system solver are skipped");

/** The tests' own matrices are nested arrays of [re, im], with the columns beside them in case there is no row. */
export function build(rows, columns, entry) {
  const pair = (value) => (typeof value === "number" ? [value, 0] : value);
  const at = Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => pair(entry(i, j))));
  return { rows, columns, at };
}

export const written = (rows) => build(rows.length, rows[0].length, (i, j) => rows[i][j]);
export const identity = (n) => build(n, n, (i, j) => Number(i === j));
export const diagonal = (values) => build(values.length, values.length, (i, j) => (i === j ? values[i] : 0));
export const adjoint = (a) => build(a.columns, a.rows, (i, j) => [a.at[j][i][0], -a.at[j][i][1]]);
export const scaled = (a, by) => build(a.rows, a.columns, (i, j) => a.at[i][j].map((part) => part * by));
export const plus = (a, b) => build(a.rows, a.columns, (i, j) => a.at[i][j].map((part, k) => part + b.at[i][j][k]));
export const largest = (a) => a.at.flat().reduce((most, entry) => Math.max(most, Math.hypot(...entry)), 0);

export function gaussian(rows, columns, complex, seed) {
  const stream = new Random(seed);
  return build(rows, columns, () => [stream.normal(), complex ? stream.normal() : 0]);
}

export function times(a, b, ...more) {
  const product = build(a.rows, b.columns, (i, j) => {
    let [re, im] = [0, 0];
    for (let k = 0; k < a.columns; k++) {
      const [x, y] = [a.at[i][k], b.at[k][j]];
      re += x[0] * y[0] - x[1] * y[1];
      im += x[0] * y[1] + x[1] * y[0];
    }
    return [re, im];
  });
  return more.length > 0 ? times(product, ...more) : product;
}

export function pack(matrices, complex) {
  const data = Float64Array.from(matrices.flatMap(({ at }) => at.flat().flatMap((z) => (complex ? z : z[0]))));
  return { complex, shapes: Int32Array.from(matrices.flatMap(({ rows, columns }) => [rows, columns])), data };
}

export function unpack({ complex, shapes, data }) {
  let at = 0;
  const matrices = Array.from({ length: shapes.length / 2 }, (_, k) =>
    build(shapes[2 * k], shapes[2 * k + 1], () => [data[at++], complex ? data[at++] : 0]),
  );
  expect(at).toBe(data.length);
  return matrices;
}

/** The values of each matrix, as a list of [re, im]. */
export function valuesOf(matrices, data, complex = false) {
  const shapes = matrices.flatMap(({ rows, columns }) => [1, Math.min(rows, columns)]);
  return unpack({ complex, shapes, data }).map(({ at }) => at[0]);
}

export function expectNear(actual, wanted, tolerance = 1e-13, size = largest(wanted)) {
  expect([actual.rows, actual.columns]).toEqual([wanted.rows, wanted.columns]);
  expect(largest(plus(actual, scaled(wanted, -1)))).toBeLessThanOrEqual(tolerance * size);
}

export function expectSvd(solver, matrices, complex) {
  const { u, values, vh } = solver.svd(pack(matrices, complex));
  const [lefts, lists, rights] = [unpack(u), valuesOf(matrices, values), unpack(vh)];
  matrices.forEach((a, k) => {
    expectNear(times(lefts[k], diagonal(lists[k]), rights[k]), a);
    expectNear(times(adjoint(lefts[k]), lefts[k]), identity(lists[k].length));
    expectNear(times(rights[k], adjoint(rights[k])), identity(lists[k].length));
    expect(lists[k].every(([value], i) => value >= (lists[k][i + 1]?.[0] ?? 0))).toBe(true);
  });
  return values;
}

export function expectEigh(solver, matrices, complex) {
  const { values, vectors } = solver.eigh(pack(matrices, complex));
  const lists = valuesOf(matrices, values);
  unpack(vectors).forEach((v, k) => {
    expectNear(times(v, diagonal(lists[k]), adjoint(v)), matrices[k]);
    expectNear(times(adjoint(v), v), identity(v.rows));
    expect(lists[k].every(([value], i) => i === 0 || value >= lists[k][i - 1][0])).toBe(true);
  });
}

export function expectEig(solver, matrices, complex, tolerance = 1e-13) {
  const { values, vectors } = solver.eig(pack(matrices, complex));
  const lists = valuesOf(matrices, values, true);
  unpack(vectors).forEach((v, k) => {
    const a = matrices[k];
    expectNear(times(a, v), times(v, diagonal(lists[k])), tolerance, largest(a));
    for (let j = 0; j < v.columns; j++) expect(Math.hypot(...v.at.flatMap((row) => row[j]))).toBeCloseTo(1, 13);
    // The trace shows a value that was found twice in place of another.
    const [found, trace] = [lists[k], a.at.map((row, i) => row[i])].map((list) =>
      build(1, 1, () => [0, 1].map((part) => list.reduce((sum, z) => sum + z[part] / a.rows, 0))),
    );
    expectNear(found, trace, 1e-13, largest(a));
  });
  return lists;
}

export function codeOf(action) {
  try {
    action();
  } catch (error) {
    return error.code ?? error;
  }
  return "no error";
}
