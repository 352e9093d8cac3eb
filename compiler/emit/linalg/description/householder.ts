import { BOOST, TINY_SQUARE } from "./dialect.js";

/**
 * A reflector is H = I - tau v v^H, where v begins with 1. Several are the columns of a matrix V that has those ones on
 * its diagonal and zeros above, and stand for the product Q of their H from left to right. A block of them is
 * I - V T V^H (Schreiber and Van Loan, "A storage-efficient WY representation for products of Householder transformations").
 */
export const householder = `
/** Turns x into the v for which H^H x is a real multiple of the first unit vector, and gives that multiple. */
function makeReflector(count: Int, x: Entries, tau: Entries): Real {
  let tail = sumOfSquares((count - 1) * WIDTH, reals(x + 1));
  let unit = 1.0;
  if (tail + abs2(x[0]) < ${TINY_SQUARE}) {
    scaleReals(count * WIDTH, ${BOOST}, reals(x));
    tail = sumOfSquares((count - 1) * WIDTH, reals(x + 1));
    unit = 1.0 / ${BOOST};
  }
  const head = x[0];
  x[0] = 1.0;
  if (tail === 0.0 && abs2(head - re(head)) === 0.0) {
    tau[0] = 0.0;
    return re(head) * unit;
  }
  const length = sqrt(tail + abs2(head));
  const image = re(head) < 0.0 ? length : -length;
  tau[0] = (image - head) / image;
  const pivot = head - image;
  const inverse = conj(pivot) / abs2(pivot);
  scale(count - 1, inverse, x + 1);
  return image * unit;
}

/** C = H C. With conj(tau), it is H^H C. */
function reflect(rows: Int, columns: Int, v: Entries, tau: Entry, c: Entries, stride: Int, work: Entries): void {
  if (abs2(tau) === 0.0) return;
  const group = rows * columns * WIDTH > 4096 ? 4 : columns;
  for (let j = 0; j < columns; j += group) {
    dotColumns(rows, min(group, columns - j), c + j * stride, stride, v, work);
    subtractOuter(rows, min(group, columns - j), tau, v, work, c + j * stride, stride);
  }
}

/** Whether reflectors are faster one by one than in blocks, on such a matrix. */
function isTooSmallForBlocks(rows: Int, columns: Int): Bool {
  return columns <= 8 || rows * columns * WIDTH <= 3072;
}

/** How many reflectors make a block, on a matrix of so many columns. */
function reflectorsInBlock(columns: Int): Int {
  return columns > 640 ? 48 : columns > 160 ? 32 : columns > 40 ? 16 : 8;
}

/** How many columns a reduction to a band takes between two updates of the rest. */
function reflectorsInPanel(columns: Int): Int {
  return columns > 160 ? 16 : 8;
}

/** C = Q C or Q^H C, for one block of reflectors. Only the first filled rows of C are not zero. */
function reflectBlock(rows: Int, count: Int, v: Entries, vStride: Int, taus: Entries, isAdjoint: Bool, columns: Int, filled: Int, c: Entries, cStride: Int, work: Entries): void {
  if (columns === 0 || sumOfSquares(count * WIDTH, reals(taus)) === 0.0) return;
  const stride = padded(count);
  const t = work;
  const overlaps = t + stride * count;
  const weights = overlaps + stride * max(count, columns);
  const rest = weights + stride * columns;
  multiply(count, count, rows, 1.0, v, vStride, true, v, vStride, false, false, overlaps, stride, rest);
  clear(stride * count, t);
  for (let j = 0; j < count; j++) {
    scale(j, taus[j], overlaps + j * stride);
    addColumns(j, j, -1.0, t, stride, overlaps + j * stride, t + j * stride);
    t[j * stride + j] = taus[j];
  }
  multiply(count, columns, filled, 1.0, v, vStride, true, c, cStride, false, false, overlaps, stride, rest);
  multiply(count, columns, count, 1.0, t, stride, isAdjoint, overlaps, stride, false, false, weights, stride, rest);
  multiply(rows, columns, count, -1.0, v, vStride, false, weights, stride, false, true, c, cStride, rest);
}

/** C = Q C. Only the first filled rows of C are not zero. If C is diagonal, a reflector skips the columns before its own. */
function applyReflectors(rows: Int, count: Int, v: Entries, vStride: Int, taus: Entries, columns: Int, filled: Int, isDiagonal: Bool, c: Entries, cStride: Int, work: Entries): void {
  const block = reflectorsInBlock(columns);
  let end = count;
  while (end > 0) {
    const first = end - 1 - ((end - 1) % block);
    const skipped = isDiagonal ? first : 0;
    if (isTooSmallForBlocks(rows - first, columns - skipped)) {
      for (let j = end - 1; j >= first; j--) {
        const left = isDiagonal ? j : 0;
        reflect(rows - j, columns - left, v + j * vStride + j, taus[j], c + left * cStride + j, cStride, work);
      }
    } else {
      const height = (end === count ? filled : rows) - first;
      reflectBlock(rows - first, end - first, v + first * vStride + first, vStride, taus + first, false, columns - skipped, height, c + skipped * cStride + first, cStride, work);
    }
    end = first;
  }
}`;
