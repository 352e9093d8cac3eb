// Routines for an antisymmetric matrix of even size. They read the part below its diagonal.
import type { Routine } from "./dialect.js";
import { STRIP, triangleProduct } from "./eigh.js";

/** Numbers whose product is the Pfaffian, by elimination of two rows at a time with partial pivoting. False if it is zero. */
export const pfaffianPivots: Routine = {
  name: "pfaffianPivots",
  operands: [
    ["Entries", "rows * rows"],
    ["Entries", "half(rows)"],
  ],
  describe: () => `
function exchangeEntries(count: Int, sign: Real, x: Entries, y: Entries, yStep: Int): void {
  for (let i = 0; i < count; i++) {
    const held = x[i];
    x[i] = y[i * yStep] * sign;
    y[i * yStep] = held * sign;
  }
}

function pfaffianPivots(size: Int, columns: Int, breadth: Int, given: Entries, pivots: Entries, work: Entries, indices: Ints, sweeps: Int): Bool {
  const stride = padded(size);
  const a = work;
  const factors = a + stride * size;
  transpose(size, size, given, size, a, stride, 1.0);
  for (let k = 0; k < size; k += 2) {
    const first = a + k * stride;
    const second = first + stride;
    let best = k + 1;
    for (let i = k + 2; i < size; i++) if (roughModulus(first[i]) > roughModulus(first[best])) best = i;
    if (roughModulus(first[best]) === 0.0) return false;
    pivots[half(k)] = first[best] * (best > k + 1 ? 1.0 : -1.0);
    if (best > k + 1) {
      exchangeEntries(1, 1.0, first + k + 1, first + best, 1);
      exchangeEntries(best - k - 2, -1.0, second + k + 2, second + stride + best, stride);
      exchangeEntries(size - best - 1, 1.0, second + best + 1, a + best * stride + best + 1, 1);
      second[best] = second[best] * -1.0;
    }
    divideEntries(size - k - 2, first[k + 1], first + k + 2, 1);
    for (let j = k + 2; j < size - 1; j++) {
      factors[0] = second[j];
      factors[1] = first[j] * -1.0;
      addColumns(size - j - 1, 2, 1.0, first + j + 1, stride, factors, a + j * stride + j + 1);
    }
  }
  return true;
}`,
};

const SCHUR =
  "function antisymmetricSchur(size: Int, columns: Int, breadth: Int, given: Entries, values: Reals, vectors: Entries, work: Entries, indices: Ints, sweeps: Int): Bool";

/**
 * The real Schur form. A tridiagonal antisymmetric matrix joins odd places only to even ones, by a band of half its size,
 * whose singular vectors are the pairs.
 */
export const antisymmetricSchur: Routine = {
  name: "antisymmetricSchur",
  operands: [
    ["Entries", "rows * rows"],
    ["Reals", "half(rows)"],
    ["Entries", "rows * rows"],
  ],
  describe: (dialect) =>
    dialect.complex
      ? `${SCHUR} { return false; }`
      : `${triangleProduct(dialect, "Antisymmetric")}

/** As tridiagonalise. The entries below the diagonal of the band go to d and e in turn, the latter with their signs changed. */
function reduceAntisymmetric(size: Int, a: Entries, stride: Int, d: Reals, e: Reals, taus: Entries, work: Entries): void {
  const block = min(reflectorsInPanel(size), size);
  const panel = work;
  const swapped = panel + 2 * block * stride;
  const factors = swapped + 2 * block * stride;
  const rest = factors + padded(2 * block);
  for (let first = 0; first < size; first += block) {
    const end = min(first + block, size);
    for (let j = first; j < end; j++) {
      const done = 2 * (j - first);
      const rows = size - j - 1;
      if (rows === 0) return;
      const v = a + j * stride + j + 1;
      for (let k = 0; k < done; k++) factors[k] = swapped[k * stride + j];
      addColumns(rows, done, -1.0, panel + j + 1, stride, factors, v);
      clear(j + 1, a + j * stride);
      const below = makeReflector(rows, v, taus + j);
      if (j % 2 === 0) d[half(j)] = below;
      else e[half(j)] = -below;
      const image = panel + (done + 1) * stride + j + 1;
      multiplyAntisymmetric(rows, v + stride, stride, v, image);
      dotColumns(rows, done, swapped + j + 1, stride, v, factors);
      addColumns(rows, done, -1.0, panel + j + 1, stride, factors, image);
      scale(rows, taus[j], image);
      copy(rows, v, image - stride);
      copy(rows, image, swapped + done * stride + j + 1);
      scale(rows, -1.0, swapped + done * stride + j + 1);
      copy(rows, v, swapped + (done + 1) * stride + j + 1);
    }
    for (let j = end; j < size; j += ${STRIP}) {
      multiply(size - j, min(${STRIP}, size - j), 2 * block, -1.0, panel + j, stride, false, swapped + j, stride, true, true, a + j * stride + j, stride, rest);
    }
  }
}

${SCHUR} {
  const pairs = half(size);
  const stride = padded(size);
  const narrow = padded(pairs);
  const a = work;
  const taus = a + stride * size;
  const d = reals(taus + stride);
  const e = d + narrow;
  const odds = e + narrow;
  const evens = odds + narrow * pairs;
  const q = entries(evens + narrow * pairs);
  transpose(size, size, given, size, a, stride, 1.0);
  e[pairs - 1] = 0.0;
  reduceAntisymmetric(size, a, stride, d, e, taus, entries(odds));
  solveBand(true, pairs, d, e, odds, evens, narrow, reals(q), indices, sweeps);
  clear(stride * size, q);
  for (let j = 0; j < pairs; j++) {
    const own = indices[pairs - 1 - j];
    values[j] = d[own];
    for (let i = 0; i < pairs; i++) {
      q[2 * j * stride + 2 * i + 1] = odds[own * narrow + i];
      q[(2 * j + 1) * stride + 2 * i] = evens[own * narrow + i];
    }
  }
  applyReflectors(size - 1, size - 1, a + 1, stride, taus, size, size - 1, false, q + 1, stride, q + stride * size);
  transpose(size, size, q, stride, vectors, size, 1.0);
  return true;
}`,
};
