import { times } from "../../kernels/description/variant.js";
import { type Dialect, type Routine, sweep } from "./dialect.js";
import { combinationParts, dotParts } from "./vectors.js";

/**
 * Reducing a column and a row takes a product with A from either side. An entry of the new row needs only its own column,
 * so both are done while that is in the cache (Howell, Demmel, Fulton, Hammarling and Marmol, "Cache efficient
 * bidiagonalization using BLAS 2.5 operators").
 */
function bothProducts(dialect: Dialect): string {
  const group = dialect.complex ? 2 : 4;
  const [dots, combination] = [dotParts(dialect, group), combinationParts(dialect, group, "b", "w")];
  const loads = times(group, (c) => `const w${c} = load(reals(b${c} + i));`);
  return `
/** image = tau (image + A^H x), then row -= image, and then y = A row without the first column. */
function multiplyBothWays(rows: Int, columns: Int, a: Entries, stride: Int, x: Entries, tau: Entry, image: Entries, row: Entries, y: Entries, work: Entries): void {
  const head = min(columns, ${group + 1} + ((columns - 1) % ${group}));
  const waiting = min(head - 1, ${group});
  dotColumns(rows, head, a, stride, x, work);
  for (let j = 0; j < head; j++) {
    image[j] = tau * (image[j] + work[j]);
    row[j] -= image[j];
  }
  clear(rows, y);
  addColumns(rows, head - 1 - waiting, 1.0, a + stride, stride, row + 1, y);
  for (let j = head; j < columns; j += ${group}) {
    ${times(group, (c) => `const a${c} = a + (j + ${c}) * stride; const b${c} = a${c} - ${group} * stride; const s${c} = row[j - ${group - c}];`)}
    ${dots.start}
    ${sweep(dialect, "rows", dots.scalar + combination.scalar, dots.vector + loads + combination.vector)}
    ${dots.end}
    ${times(group, (c) => `const image${c} = tau * (image[j + ${c}] + dot${c}); image[j + ${c}] = image${c}; row[j + ${c}] -= image${c};`)}
  }
  addColumns(rows, waiting, 1.0, a + (columns - waiting) * stride, stride, row + columns - waiting, y);
}`;
}

/**
 * The parts of a matrix that has been reduced to a band, from `a` on. A wide matrix is reduced as its transpose, and one that
 * is much taller than wide as the triangle of its QR.
 */
const REFLECTORS = `const size = min(rows, columns);
  const height = max(rows, columns);
  const isTall = 4 * size <= 2 * height + half(height) && size * height > 512;
  const stride = padded(height);
  const narrow = padded(size);
  const triangle = a + stride * size;
  const mirrors = triangle + (isTall ? narrow * size : 0);
  const taus = mirrors + narrow * size;`;
export const REDUCED = `${REFLECTORS}
  const d = reals(taus + 3 * narrow);
  const e = d + narrow;`;
export const AFTER_REDUCED = "e + narrow";

const VECTORS = "min(breadth, lesser)";

/** Finds all values, and the vectors of the `breadth` largest. */
export const svd: Routine = {
  name: "svd",
  operands: [
    ["Entries", "rows * columns"],
    ["Entries", `rows * ${VECTORS}`],
    ["Reals", "lesser"],
    ["Entries", `${VECTORS} * columns`],
  ],
  describe: (dialect) => `${bothProducts(dialect)}

/**
 * Reduces a matrix that is not wide to the real upper band d and e. The left reflectors replace A, and the right ones go to
 * mirrors, below its first row. Within a panel the true matrix is A - L R^H, where each reflector faces its image.
 */
function bidiagonalise(rows: Int, columns: Int, a: Entries, stride: Int, mirrors: Entries, d: Reals, e: Reals, leftTaus: Entries, rightTaus: Entries, work: Entries): void {
  const block = min(reflectorsInPanel(columns), columns);
  const narrow = padded(columns);
  const lefts = work;
  const rights = lefts + 2 * block * stride;
  const factors = rights + 2 * block * narrow;
  const rest = factors + padded(2 * block);
  for (let first = 0; first < columns; first += block) {
    const end = min(first + block, columns);
    for (let j = first; j < end; j++) {
      const done = 2 * (j - first);
      const high = rows - j;
      const wide = columns - j - 1;
      const v = a + j * stride + j;
      for (let k = 0; k < done; k++) factors[k] = conj(rights[k * narrow + j]);
      addColumns(high, done, -1.0, lefts + j, stride, factors, v);
      clear(j, v - j);
      d[j] = makeReflector(high, v, leftTaus + j);
      if (wide === 0) return;

      const earlier = rights + j + 1;
      const vImage = earlier + done * narrow;
      const u = mirrors + j * narrow + j + 1;
      const uImage = lefts + (done + 1) * stride + j + 1;
      copy(high, v, lefts + done * stride + j);
      clear(j + 1, u - j - 1);
      for (let k = 0; k < wide; k++) u[k] = conj(v[(k + 1) * stride]);
      for (let k = 0; k < done; k++) factors[k] = conj(lefts[k * stride + j]);
      addColumns(wide, done, -1.0, earlier, narrow, factors, u);
      dotColumns(high, done, lefts + j, stride, v, factors);
      clear(wide, vImage);
      addColumns(wide, done, -1.0, earlier, narrow, factors, vImage);
      multiplyBothWays(high, wide, v + stride, stride, v, leftTaus[j], vImage, u, uImage - 1, rest);

      const head = u[0];
      e[j] = makeReflector(wide, u, rightTaus + j);
      const pivot = head - e[j];
      // A product with so small a row may have underflowed, so it is taken again with the reflector.
      const isTiny = abs2(pivot) < 1.0e-200;
      if (isTiny) clear(high - 1, uImage);
      else scale(high - 1, conj(pivot) / abs2(pivot), uImage);
      addColumns(high - 1, isTiny ? wide : 1, 1.0, v + stride + 1, stride, u, uImage);
      dotColumns(wide, done + 1, earlier, narrow, u, factors);
      addColumns(high - 1, done + 1, -1.0, lefts + j + 1, stride, factors, uImage);
      scale(high - 1, rightTaus[j], uImage);
      copy(wide, u, vImage + narrow);
    }
    multiply(rows - end, columns - end, 2 * block, -1.0, lefts + end, stride, false, rights + end, narrow, true, true, a + end * stride + end, stride, rest);
  }
}

/** Makes the largest entry of each short vector positive while the long ones are short too, which spares the runtime a pass. */
function fixSigns(size: Int, count: Int, rights: Entries, narrow: Int, lefts: Entries, stride: Int): void {
  for (let j = 0; j < count; j++) {
    const own = rights + j * narrow;
    let pivot = 0;
    for (let i = 1; i < size; i++) if (abs2(own[i]) > abs2(own[pivot])) pivot = i;
    if (re(own[pivot]) >= 0.0) continue;
    scale(size, -1.0, own);
    scale(size, -1.0, lefts + j * stride);
  }
}

function reduceToBand(rows: Int, columns: Int, given: Entries, a: Entries, work: Entries): void {
  ${REDUCED}
  if (rows < columns) copyMatrix(columns, rows, given, columns, a, stride);
  else transpose(columns, rows, given, columns, a, stride, 1.0);
  if (isTall) factorQr(height, size, a, stride, taus + 2 * narrow, triangle, narrow, work);
  bidiagonalise(isTall ? size : height, size, isTall ? triangle : a, isTall ? narrow : stride, mirrors, d, e, taus, taus + narrow, work);
}

/** Turns the band's vectors for its count largest values into those of the matrix. Only a wide one always needs its left vectors. */
function liftVectors(rows: Int, columns: Int, a: Entries, count: Int, needsLeft: Bool, bandLefts: Reals, bandRights: Reals, order: Ints, u: Entries, vh: Entries, work: Entries): void {
  ${REFLECTORS}
  const rights = work;
  const lefts = rights + narrow * count;
  const rest = lefts + stride * count;
  arrangeVectors(size, count, order, -1, bandRights, narrow, size, rights, narrow);
  applyReflectors(size - 1, size - 1, mirrors + 1, narrow, taus + narrow, count, size - 1, false, rights + 1, narrow, lefts);
  ${dialect.complex ? "for (let j = 0; j < count; j++) for (let i = 0; i < size; i++) rights[j * narrow + i] = conj(rights[j * narrow + i]);" : ""}
  if (!needsLeft) {
    copyMatrix(size, count, rights, narrow, vh, size);
    return;
  }
  arrangeVectors(size, count, order, -1, bandLefts, narrow, height, lefts, stride);
  ${dialect.complex ? "" : "fixSigns(size, count, rights, narrow, lefts, stride);"}
  applyReflectors(isTall ? size : height, size, isTall ? triangle : a, isTall ? narrow : stride, taus, count, size, false, lefts, stride, rest);
  if (isTall) applyReflectors(height, size, a, stride, taus + 2 * narrow, count, size, false, lefts, stride, rest);
  if (rows < columns) {
    transpose(size, count, rights, narrow, u, count, 1.0);
    copyMatrix(columns, count, lefts, stride, vh, columns);
  } else {
    transpose(rows, count, lefts, stride, u, count, 1.0);
    copyMatrix(size, count, rights, narrow, vh, size);
  }
}

function decompose(rows: Int, columns: Int, breadth: Int, needsLeft: Bool, given: Entries, u: Entries, values: Reals, vh: Entries, work: Entries, indices: Ints, sweeps: Int): void {
  const a = work;
  ${REDUCED}
  const bandLefts = ${AFTER_REDUCED};
  const bandRights = bandLefts + narrow * size;
  const rest = bandRights + narrow * size;
  reduceToBand(rows, columns, given, a, entries(bandLefts));
  solveBand(true, size, d, e, bandLefts, bandRights, narrow, rest, indices, sweeps);
  for (let j = 0; j < size; j++) values[j] = d[indices[size - 1 - j]];
  liftVectors(rows, columns, a, min(breadth, size), needsLeft, bandLefts, bandRights, indices, u, vh, entries(rest));
}

function svd(rows: Int, columns: Int, breadth: Int, given: Entries, u: Entries, values: Reals, vh: Entries, work: Entries, indices: Ints, sweeps: Int): Bool {
  decompose(rows, columns, breadth, true, given, u, values, vh, work, indices, sweeps);
  return true;
}`,
};

/** The same without the left vectors, unless they are the shorter ones, which settle the phases. */
export const svdRights: Routine = {
  name: "svdRights",
  operands: svd.operands.with(1, ["Entries", `(rows < columns ? rows * ${VECTORS} : 0)`]),
  describe: () => `
function svdRights(rows: Int, columns: Int, breadth: Int, given: Entries, u: Entries, values: Reals, vh: Entries, work: Entries, indices: Ints, sweeps: Int): Bool {
  decompose(rows, columns, breadth, rows < columns, given, u, values, vh, work, indices, sweeps);
  return true;
}`,
};
