import type { Routine } from "./dialect.js";

export const qr: Routine = {
  name: "qr",
  operands: [
    ["Entries", "rows * columns"],
    ["Entries", "rows * lesser"],
    ["Entries", "lesser * columns"],
  ],
  describe: () => `
/** Turns the columns from first to last into reflectors, and applies them up to the column end. Their part of R moves to r. */
function triangulate(rows: Int, first: Int, last: Int, end: Int, a: Entries, stride: Int, taus: Entries, r: Entries, rStride: Int, work: Entries): void {
  const block = reflectorsInBlock(end - first);
  let j = first;
  while (j < last && !isTooSmallForBlocks(rows - j, end - j)) {
    const next = min(j + block, last);
    triangulate(rows, j, next, next, a, stride, taus, r, rStride, work);
    reflectBlock(rows - j, next - j, a + j * stride + j, stride, taus + j, true, end - next, rows - j, a + next * stride + j, stride, work);
    j = next;
  }
  while (j < last) {
    const column = a + j * stride;
    copy(j, column, r + j * rStride);
    clear(j, column);
    const diagonal = makeReflector(rows - j, column + j, taus + j);
    r[j * rStride + j] = diagonal;
    reflect(rows - j, end - j - 1, column + j, conj(taus[j]), column + stride + j, stride, work);
    j++;
  }
}

/** Leaves the reflectors in a, and writes R. */
function factorQr(rows: Int, columns: Int, a: Entries, stride: Int, taus: Entries, r: Entries, rStride: Int, work: Entries): void {
  const lesser = min(rows, columns);
  clear(rStride * lesser, r);
  triangulate(rows, 0, lesser, columns, a, stride, taus, r, rStride, work);
  copyMatrix(lesser, columns - lesser, a + lesser * stride, stride, r + lesser * rStride, rStride);
}

function qr(rows: Int, columns: Int, breadth: Int, given: Entries, q: Entries, r: Entries, work: Entries, indices: Ints, sweeps: Int): Bool {
  const lesser = min(rows, columns);
  const stride = padded(rows);
  const upperStride = padded(lesser);
  const a = work;
  const isometry = a + stride * columns;
  const upper = isometry + stride * lesser;
  const taus = upper + upperStride * columns;
  const rest = taus + upperStride;
  transpose(columns, rows, given, columns, a, stride, 1.0);
  factorQr(rows, columns, a, stride, taus, upper, upperStride, rest);
  transpose(lesser, columns, upper, upperStride, r, columns, 1.0);
  setIdentity(rows, lesser, isometry, stride);
  for (let j = 0; j < lesser; j++) {
    if (re(r[j * columns + j]) >= 0.0) continue;
    isometry[j * stride + j] = -1.0;
    scaleReals((columns - j) * WIDTH, -1.0, reals(r + j * columns + j));
  }
  applyReflectors(rows, lesser, a, stride, taus, lesser, lesser, true, isometry, stride, rest);
  transpose(rows, lesser, isometry, stride, q, lesser, 1.0);
  return true;
}`,
};
