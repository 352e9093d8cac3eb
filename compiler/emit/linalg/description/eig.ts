import { balancing } from "./balancing.js";
import { type Dialect, EPSILON, type Routine } from "./dialect.js";
import { schur } from "./schur.js";

/** A vector is scaled down before an entry passes this, and a pivot is at least that, so nothing leaves the range. */
const MOST_ENTRY = "1.0e10";
const LEAST_PIVOT = "1.0e-200";

/** Its results are complex for a real matrix too, so they are written as pairs of reals. */
export const eig: Routine = {
  name: "eig",
  operands: [
    ["Entries", "rows * rows"],
    ["Reals", "2 * rows"],
    ["Reals", "2 * rows * rows"],
  ],
  describe: (dialect) => `${balancing}
${schur(dialect)}
${dialect.complex ? triangularVectors : quasiTriangularVectors}
${driver(dialect)}
${entryPoint("eig", true)}`,
};

/** For the matrices whose vectors balancing ruins. */
export const eigUnscaled: Routine = {
  name: "eigUnscaled",
  operands: eig.operands,
  describe: () => entryPoint("eigUnscaled", false),
};

function entryPoint(name: string, mayScale: boolean): string {
  return `
function ${name}(rows: Int, columns: Int, breadth: Int, given: Entries, values: Reals, vectors: Reals, work: Entries, indices: Ints, sweeps: Int): Bool {
  return findEigenpairs(rows, given, values, vectors, work, indices, sweeps, ${mayScale});
}`;
}

const triangularVectors = `
/** The eigenvalues of T, and its eigenvectors in the columns of X, which begins as zero. */
function schurVectors(size: Int, t: Entries, x: Entries, stride: Int, values: Reals, work: Reals): void {
  for (let k = 0; k < size; k++) {
    const value = t[k * stride + k];
    const least = larger(${EPSILON} * roughModulus(value), ${LEAST_PIVOT});
    const own = x + k * stride;
    values[2 * k] = re(value);
    values[2 * k + 1] = im(value);
    own[k] = 1.0;
    for (let j = k - 1; j >= 0; j += -1) {
      addColumns(j + 1, 1, -1.0, t + (j + 1) * stride, stride, own + j + 1, own);
      let pivot = t[j * stride + j] - value;
      if (roughModulus(pivot) < least) pivot = least;
      const room = roughModulus(pivot);
      if (roughModulus(own[j]) > ${MOST_ENTRY} * room) scaleReals((k + 1) * WIDTH, room / roughModulus(own[j]), reals(own));
      divideEntries(1, pivot, own + j, 1);
    }
  }
}`;

/** An entry is real here, so the few complex numbers are pairs of reals. */
const quasiTriangularVectors = `
function pairModulus(x: Reals): Real {
  return abs(x[0]) + abs(x[1]);
}

/** x /= y */
function dividePair(x: Reals, y: Reals): void {
  const size = pairModulus(y);
  const c = y[0] / size;
  const s = y[1] / size;
  const real = x[0];
  x[0] = (real * c + x[1] * s) / (c * c + s * s) / size;
  x[1] = (x[1] * c - real * s) / (c * c + s * s) / size;
}

/** x -= y z */
function subtractPairProduct(x: Reals, y: Reals, z: Reals): void {
  x[0] -= y[0] * z[0] - y[1] * z[1];
  x[1] -= y[0] * z[1] + y[1] * z[0];
}

function raisePivot(pivot: Reals, least: Real): void {
  if (pairModulus(pivot) >= least) return;
  pivot[0] = least;
  pivot[1] = 0.0;
}

/** Solves (B - value) x = factor r for a block of one or two, with full pivoting. It puts x in place of r, and gives the factor. */
function solveBlock(count: Int, block: Entries, stride: Int, value: Reals, r: Reals, m: Reals): Real {
  const least = larger(${EPSILON} * pairModulus(value), ${LEAST_PIVOT});
  let best = 0;
  for (let at = 0; at < count * count; at++) {
    const isDiagonal = at % 3 === 0;
    m[2 * at] = re(block[half(at) * stride + (at % 2)]) - (isDiagonal ? value[0] : 0.0);
    m[2 * at + 1] = isDiagonal ? -value[1] : 0.0;
    if (pairModulus(m + 2 * at) > pairModulus(m + 2 * best)) best = at;
  }
  const row = best % 2;
  const column = half(best);
  const pivot = m + 2 * best;
  const opposite = m + 2 * (3 - best);
  const beside = m + 2 * (2 * (1 - column) + row);
  const own = r + 2 * row;
  const other = r + 2 * (1 - row);
  raisePivot(pivot, least);
  let room = pairModulus(pivot);
  let greatest = pairModulus(own);
  if (count === 2) {
    const multiplier = m + 2 * (2 * column + 1 - row);
    dividePair(multiplier, pivot);
    subtractPairProduct(opposite, multiplier, beside);
    subtractPairProduct(other, multiplier, own);
    raisePivot(opposite, least);
    if (pairModulus(other) / pairModulus(opposite) > greatest / room) {
      room = pairModulus(opposite);
      greatest = pairModulus(other);
    }
  }
  const factor = greatest > ${MOST_ENTRY} * room ? room / greatest : 1.0;
  for (let i = 0; i < 2 * count; i++) r[i] *= factor;
  if (count === 2) {
    dividePair(other, opposite);
    subtractPairProduct(own, beside, other);
  }
  dividePair(own, pivot);
  for (let part = 0; part < 2 && row !== column; part++) {
    const held = own[part];
    own[part] = other[part];
    other[part] = held;
  }
  return factor;
}

/** The eigenvalues of T, and its eigenvectors in the columns of X, which begins as zero. A conjugate pair has the real and the imaginary part of its first. */
function schurVectors(size: Int, t: Entries, x: Entries, stride: Int, values: Reals, work: Reals): void {
  let k = 0;
  while (k < size) {
    const block = t + k * stride + k;
    const parts = k + 1 < size && re(block[1]) !== 0.0 ? 2 : 1;
    const value = values + 2 * k;
    const own = x + k * stride;
    value[0] = re(block[0]);
    value[1] = 0.0;
    own[k] = 1.0;
    if (parts === 2) {
      furtherOffset(block, stride, entries(value + 1));
      value[0] = 0.5 * re(block[0] + block[stride + 1]);
      value[2] = value[0];
      value[3] = -value[1];
      const gap = 0.5 * re(block[0] - block[stride + 1]);
      const length = abs(gap) + value[1] + roughModulus(block[1]);
      own[k] = gap / length;
      own[stride + k] = value[1] / length;
      own[k + 1] = block[1] / length;
    }
    let j = k;
    let count = parts;
    while (j > 0) {
      for (let part = 0; part < parts; part++) addColumns(j, count, -1.0, t + j * stride, stride, own + part * stride + j, own + part * stride);
      count = j > 1 && re(t[(j - 2) * stride + j - 1]) !== 0.0 ? 2 : 1;
      j -= count;
      for (let i = 0; i < count; i++) {
        work[2 * i] = re(own[j + i]);
        work[2 * i + 1] = parts === 2 ? re(own[stride + j + i]) : 0.0;
      }
      const factor = solveBlock(count, t + j * stride + j, stride, value, work, work + 4);
      for (let part = 0; part < parts; part++) {
        if (factor !== 1.0) scaleReals(k + parts, factor, reals(own + part * stride));
        for (let i = 0; i < count; i++) own[part * stride + j + i] = work[2 * i + part];
      }
    }
    k += parts;
  }
}`;

function driver({ complex }: Dialect): string {
  const parts = complex
    ? "const own = t + k * stride;"
    : `const sign = values[2 * k + 1] > 0.0 ? 1.0 : values[2 * k + 1] < 0.0 ? -1.0 : 0.0;
       const own = t + (sign < 0.0 ? k - 1 : k) * stride;`;
  return `
function findEigenpairs(rows: Int, given: Entries, values: Reals, vectors: Reals, work: Entries, indices: Ints, sweeps: Int, mayScale: Bool): Bool {
  const stride = padded(rows);
  const t = work;
  const z = t + stride * rows;
  const x = z + stride * rows;
  const scales = reals(x + stride * rows);
  const rest = x + stride * (rows + 1);
  transpose(rows, rows, given, rows, t, stride, 1.0);
  balance(rows, t, stride, indices, scales, mayScale);
  reduceToHessenberg(rows, t, z, x, stride, rest);
  if (!reduceToSchur(rows, t, z, stride, sweeps, rest)) return false;
  clear(stride * rows, x);
  schurVectors(rows, t, x, stride, values, reals(rest));
  multiply(rows, rows, rows, 1.0, z, stride, false, x, stride, false, false, t, stride, rest);
  const vector = reals(rest);
  for (let k = 0; k < rows; k++) {
    ${parts}
    for (let i = 0; i < rows; i++) {
      vector[2 * i] = scales[i] * re(own[i]);
      vector[2 * i + 1] = ${complex ? "scales[i] * im(own[i])" : "sign === 0.0 ? 0.0 : sign * scales[i] * re(own[stride + i])"};
    }
    const length = sqrt(sumOfSquares(2 * rows, vector));
    if (!(length > 0.0 && isFinite(length))) return false;
    for (let i = 0; i < rows; i++) {
      vectors[2 * (indices[i] * rows + k)] = vector[2 * i] / length;
      vectors[2 * (indices[i] * rows + k) + 1] = vector[2 * i + 1] / length;
    }
  }
  return true;
}`;
}
