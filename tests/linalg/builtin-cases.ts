// Matrices that are hard to factorise, and slow and obvious checks of their factors.
import { expect } from "vitest";
import { type Matrix, matricesOf } from "../../runtime/linalg/matrices.js";
import type { Batch, Solver } from "../../runtime/linalg/solver.js";
import { trimmedSvd, truncatedSvd } from "../../runtime/linalg/truncated-svd.js";

type Width = 1 | 2;
type Draw = () => number;

export function draws(seed: number): Draw {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  };
}

export function matrix(
  rows: number,
  columns: number,
  width: Width,
  at: (i: number, j: number, part: number) => number,
): Matrix {
  const data = new Float64Array(rows * columns * width);
  for (let i = 0, k = 0; i < rows; i++)
    for (let j = 0; j < columns; j++) for (let part = 0; part < width; part++) data[k++] = at(i, j, part);
  return { rows, columns, width, data };
}

const get = ({ columns, width, data }: Matrix, i: number, j: number, part: number) =>
  data[(i * columns + j) * width + part];

export function adjoint(a: Matrix): Matrix {
  const data = new Float64Array(a.data.length);
  for (let j = 0, k = 0; j < a.columns; j++)
    for (let i = 0; i < a.rows; i++)
      for (let part = 0; part < a.width; part++) data[k++] = (1 - 2 * part) * get(a, i, j, part);
  return { rows: a.columns, columns: a.rows, width: a.width, data };
}

export function times(a: Matrix, b: Matrix): Matrix {
  const { width, columns } = b;
  const data = new Float64Array(a.rows * columns * width);
  // Both are then read along their rows.
  const [left, right, length] = [a.data, adjoint(b).data, a.columns * width];
  for (let i = 0; i < a.rows; i++) {
    for (let j = 0; j < columns; j++) {
      const at = (i * columns + j) * width;
      if (width === 1) data[at] = realDot(left, i * length, right, j * length, length);
      else complexDot(left, i * length, right, j * length, length, data, at);
    }
  }
  return { rows: a.rows, columns, width, data };
}

function realDot(x: Float64Array, i: number, y: Float64Array, j: number, length: number): number {
  let sum = 0;
  for (const end = i + length; i < end; i++, j++) sum += x[i] * y[j];
  return sum;
}

/** Of x and the conjugate of y. */
function complexDot(
  x: Float64Array,
  i: number,
  y: Float64Array,
  j: number,
  length: number,
  to: Float64Array,
  at: number,
) {
  let re = 0;
  let im = 0;
  for (const end = i + length; i < end; i += 2, j += 2) {
    re += x[i] * y[j] + x[i + 1] * y[j + 1];
    im += x[i + 1] * y[j] - x[i] * y[j + 1];
  }
  to[at] = re;
  to[at + 1] = im;
}

export const scaled = (a: Matrix, factors: ArrayLike<number>) =>
  matrix(a.rows, a.columns, a.width, (i, j, part) => get(a, i, j, part) * factors[j]);
const identity = (rows: number, columns: number, width: Width) =>
  matrix(rows, columns, width, (i, j, part) => Number(i === j && !part));
/** By halves, since a running sum of many terms would round more than the factors do. */
function squares(data: Float64Array, start = 0, end = data.length): number {
  const middle = (start + end) >> 1;
  if (end - start > 64) return squares(data, start, middle) + squares(data, middle, end);
  let sum = 0;
  for (let at = start; at < end; at++) sum += data[at] * data[at];
  return sum;
}
const norm = ({ data }: Matrix) => Math.sqrt(squares(data));

function plus(a: Matrix, factor: number, b: Matrix): Matrix {
  const data = a.data.slice();
  for (let at = 0; at < data.length; at++) data[at] += factor * b.data[at];
  return { ...a, data };
}
const distance = (a: Matrix, b: Matrix) => norm(plus(a, -1, b));

/** Orthonormal columns: the identity under three reflections. */
export function isometry(rows: number, columns: number, width: Width, draw: Draw): Matrix {
  let q = identity(rows, columns, width);
  for (let turn = 0; turn < 3; turn++) {
    const v = matrix(rows, 1, width, draw);
    const [along, factor] = [times(v, times(adjoint(v), q)), 2 / norm(v) ** 2];
    q = plus(q, -factor, along);
  }
  return q;
}

/** Singular values or eigenvalues, descending. */
export const SPECTRA: Record<string, (k: number, count: number) => number> = {
  even: (k, count) => 1 - k / count,
  equal: () => 1,
  clustered: (k) => 2 - k * 1e-15,
  "barely apart": (k) => 2 - k * 1e-13,
  multiplets: (k) => 0.5 ** Math.floor(k / 5),
  decaying: (k, count) => 1e-20 ** (k / count),
  deficient: (k, count) => (k < count / 3 ? 1 / (k + 1) : 0),
};

export function withSpectrum(rows: number, columns: number, width: Width, values: number[], draw: Draw): Matrix {
  return times(
    scaled(isometry(rows, values.length, width, draw), values),
    adjoint(isometry(columns, values.length, width, draw)),
  );
}

const PATTERNS: Record<string, (i: number, j: number, size: number, draw: Draw) => number> = {
  random: (_i, _j, _size, draw) => draw(),
  zero: () => 0,
  ones: () => 1,
  diagonal: (i, j, _size, draw) => (i === j ? Math.round(3 * draw()) : 0),
  sparse: (_i, _j, size, draw) => (Math.abs(draw()) < 1.5 / size ? 1 : 0),
  shift: (i, j) => Number(j === i + 1),
  "shift down": (i, j) => Number(i === j + 1),
  chain: (i, j) => Number(i === j || i === j + 1),
  "glued Wilkinson": (i, j) => (i === j ? Math.abs((i % 21) - 10) : i !== j + 1 ? 0 : i % 21 === 0 ? 1e-9 : 1),
  hilbert: (i, j) => 1 / (i + j + 1),
  "graded down to underflow": (i, j, size, draw) => draw() * 1e-170 ** ((i + j) / size),
  "graded up": (i, j, size, draw) =>
    draw() * 1e-20 ** ((size - i) / size) * 1e-20 ** (Math.max(0, size / 2 - j) / size),
  "wild band": (i, j, _size, draw) => (i + j === 0 ? 1 : i === j || i === j + 1 ? 1e-160 ** (1 + draw()) : 0),
  "rough band": (i, j, _size, draw) => (i === j || i === j + 1 ? draw() * 1e-9 ** (1 + draw()) : 0),
  large: (_i, _j, _size, draw) => draw() * 1e30,
  small: (_i, _j, _size, draw) => draw() * 1e-30,
};

export function hardMatrices(
  rows: number,
  columns: number,
  width: Width,
  names = Object.keys({ ...PATTERNS, ...SPECTRA }),
): [string, Matrix][] {
  const [draw, count] = [draws(12345 + 1000 * rows + columns), Math.min(rows, columns)];
  return names.map((name) => {
    if (name in PATTERNS)
      return [name, matrix(rows, columns, width, (i, j) => PATTERNS[name](i, j, Math.max(rows, columns), draw))];
    const values = Array.from({ length: count }, (_, k) => SPECTRA[name](k, count));
    return [name, withSpectrum(rows, columns, width, values, draw)];
  });
}

export const OPERATIONS = ["svd", "qr", "eigh"] as const;
type Operation = (typeof OPERATIONS)[number];

const madeCases = new Map<string, [string, Matrix][]>();

/** Shapes on either side of each change of method. */
export function hardCases(operation: Operation, width: Width, names?: string[]): [string, Matrix][] {
  const square = [0, 1, 2, 3, 5, 8, 17, 34, 70].map((size) => [size, size]);
  const tall =
    operation === "eigh"
      ? []
      : [
          [3, 0],
          [9, 1],
          [7, 4],
          [40, 33],
          [90, 30],
          [400, 19],
        ];
  const shapes = [...square, ...tall, ...tall.map((shape) => shape.toReversed())];
  const key = `${operation === "eigh"} ${width} ${names}`;
  if (!madeCases.has(key))
    madeCases.set(
      key,
      shapes.flatMap(([rows, columns]) => hardMatrices(rows, columns, width, names)),
    );
  return madeCases.get(key);
}

const hermitian = (a: Matrix) => plus(a, 1, adjoint(a));

export function batchOf(matrices: readonly Matrix[]): Batch {
  const data = new Float64Array(matrices.reduce((sum, { data }) => sum + data.length, 0));
  let at = 0;
  for (const own of matrices) {
    data.set(own.data, at);
    at += own.data.length;
  }
  return {
    complex: matrices[0].width === 2,
    shapes: Int32Array.from(matrices.flatMap(({ rows, columns }) => [rows, columns])),
    data,
  };
}

/** Of a relative error in the Frobenius norm. It grows with the size, since a sum of equal terms rounds one way. */
const tolerance = ({ rows, columns }: Matrix) => (10 + (rows + columns) / 2) * Number.EPSILON;

function expectProduct(name: string, a: Matrix, left: Matrix, right: Matrix) {
  expect([left.rows, right.columns], name).toEqual([a.rows, a.columns]);
  expect(distance(times(left, right), a), `${name} multiplies back`).toBeLessThanOrEqual(tolerance(a) * norm(a));
}

function expectIsometry(name: string, a: Matrix, q: Matrix) {
  const unit = identity(Math.min(a.rows, a.columns), Math.min(a.rows, a.columns), q.width);
  expect(distance(times(adjoint(q), q), unit), `${name} has an isometry`).toBeLessThanOrEqual(
    tolerance(a) * norm(unit),
  );
}

function split(values: Float64Array, matrices: readonly Matrix[]): number[][] {
  const left = [...values];
  const parts = matrices.map(({ rows, columns }) => left.splice(0, Math.min(rows, columns)));
  expect(left).toEqual([]);
  return parts;
}

/** Factorises the cases as one batch, and checks all that the contract promises. */
export function expectFactors(solver: Solver, operation: Operation, cases: readonly [string, Matrix][]) {
  const given = cases.map(([, a]) => (operation === "eigh" ? hermitian(a) : a));
  const names = cases.map(([name, { rows, columns }]) => `${name}, ${rows} by ${columns},`);
  const batch = batchOf(given);
  if (operation === "qr") {
    const { q, r } = solver.qr(batch);
    const [qs, rs] = [matricesOf(q), matricesOf(r)];
    for (const [at, a] of given.entries()) {
      expectProduct(names[at], a, qs[at], rs[at]);
      expectIsometry(names[at], a, qs[at]);
      const isAllowed = (i: number, j: number, part: number, x: number) =>
        x === 0 || j > i || (j === i && !part && x > 0);
      const faults = matrix(rs[at].rows, a.columns, a.width, (i, j, part) =>
        Number(!isAllowed(i, j, part, get(rs[at], i, j, part))),
      );
      expect(norm(faults), `${names[at]} has a triangle`).toBe(0);
    }
  } else if (operation === "svd") {
    const { u, values, vh } = solver.svd(batch);
    const [us, spectra, vhs] = [matricesOf(u), split(values, given), matricesOf(vh)];
    for (const [at, a] of given.entries()) {
      expectProduct(names[at], a, scaled(us[at], spectra[at]), vhs[at]);
      expectIsometry(names[at], a, us[at]);
      expectIsometry(names[at], a, adjoint(vhs[at]));
      expect(spectra[at], names[at]).toEqual(spectra[at].map(Math.abs).sort((x, y) => y - x));
    }
  } else {
    const { values, vectors } = solver.eigh(batch);
    const [spectra, qs] = [split(values, given), matricesOf(vectors)];
    for (const [at, a] of given.entries()) {
      expectProduct(names[at], a, scaled(qs[at], spectra[at]), adjoint(qs[at]));
      expectIsometry(names[at], a, qs[at]);
      expect(spectra[at], names[at]).toEqual(spectra[at].toSorted((x, y) => x - y));
    }
  }
  expect(Buffer.from(batch.data.buffer).equals(Buffer.from(batchOf(given).data.buffer)), "the argument is kept").toBe(
    true,
  );
}

/** The kept triples are those of a full SVD: orthonormal, with its values, and with a rest as small as theirs. */
export function expectLeadingTriples(solver: Solver, run, name: string, a: Matrix, keep: number) {
  const batch = batchOf([a]);
  const all = [...solver.svd(batch).values];
  if (keep > 1 && a.rows * a.columns <= 3000) expectTrimmedTriples(run, name, a, keep);
  const { values, counts, u, vh, discarded } = truncatedSvd(batch, keep + 1, () => [Math.min(keep, all.length)], run);
  const [[left], [right], allowed] = [matricesOf(u), matricesOf(vh), tolerance(a) * norm(a)];
  for (const [k, value] of values[0].entries())
    expect(Math.abs(value - all[k]), `${name}, value ${k}`).toBeLessThanOrEqual(allowed);
  for (const q of [left, adjoint(right)]) expectIsometry(name, q, q);
  const rest = Math.hypot(...all.slice(counts[0]));
  expect(Math.abs(Math.sqrt(discarded) - rest), `${name} discards the rest`).toBeLessThanOrEqual(allowed);
  expect(Math.abs(distance(times(scaled(left, values[0]), right), a) - rest), `${name} is closest`).toBeLessThanOrEqual(
    allowed,
  );
  const images = [
    [a, adjoint(right), left],
    [adjoint(a), left, adjoint(right)],
  ];
  for (const [map, from, to] of images)
    expect(distance(times(map, from), scaled(to, values[0])), `${name} has triples`).toBeLessThanOrEqual(2 * allowed);
}

function expectTrimmedTriples(run, name: string, a: Matrix, keep: number) {
  const [both, half] = [true, false].map((needsLeft) => trimmedSvd(batchOf([a]), keep, needsLeft, run));
  const [[left], [right], [alone]] = [both.u, both.vh, half.vh].map(matricesOf);
  const kept = both.values.subarray(0, keep);
  for (const q of [left, adjoint(right), adjoint(alone)]) expectIsometry(name, q, q);
  expect(distance(times(a, adjoint(right)), scaled(left, kept)), `${name} has trimmed triples`).toBeLessThanOrEqual(
    2 * tolerance(a) * norm(a),
  );
  expect([half.values, alone.data.map(Math.abs)]).toEqual([both.values, right.data.map(Math.abs)]);
}
