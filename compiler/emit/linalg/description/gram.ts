import { TINY_SQUARE } from "./dialect.js";

/** The rows that are packed at once, and after which a matrix that does not suit is given up. */
const PANEL = 16;

/**
 * Take the eigenvalues λ of the Gram matrix of the columns at unit length. The trace of its inverse exceeds its size by the sum
 * of λ + 1/λ - 2, whose terms are never negative, so this excess bounds the factor 1/λ by which rounding errors grow. It may be
 * half the size, and no more than this.
 */
const MOST_EXCESS = 32;

/**
 * The QR of a tall matrix from the Cholesky factor of its Gram matrix, in half the arithmetic of reflectors and with no
 * transposed copy. That squares the condition number, so it is kept only for columns that are nearly orthogonal, whatever
 * their lengths: a site in a canonical gauge has such columns, and so has a power iteration.
 *
 * A tall row-major matrix is a wide one B here, and B = L P, where L is a lower triangle and P has orthonormal rows.
 */
export const gram = `
/** Whether the triangle of a QR is so much smaller than its matrix that it pays to work on that. */
function isTallMatrix(height: Int, size: Int): Bool {
  return 4 * size <= 2 * height + half(height) && size * height > 512;
}

function invertLower(size: Int, lower: Entries, inverse: Entries, stride: Int): void {
  for (let j = 0; j < size; j++) {
    const column = inverse + j * stride;
    clear(size, column);
    column[j] = 1.0;
    for (let k = j; k < size; k++) {
      const found = column[k] / re(lower[k * stride + k]);
      column[k] = found;
      for (let i = k + 1; i < size; i++) column[i] -= lower[k * stride + i] * found;
    }
  }
}

/** Finds L and its inverse, a panel of rows at a time, unless P might be far from orthonormal. */
function factorGram(size: Int, length: Int, b: Entries, lower: Entries, inverse: Entries, stride: Int, work: Entries): Bool {
  const squares = reals(work);
  const panel = work + stride;
  const rest = panel + ${PANEL} * stride;
  let allowance = 0.5 * min(size, ${2 * MOST_EXCESS});
  clear(stride * size, lower);
  clear(stride * size, inverse);
  for (let top = 0; top < size; top += ${PANEL}) {
    const high = min(${PANEL}, size - top);
    const corner = top * stride + top;
    multiply(high, top + high, length, 1.0, b + top, size, false, b, size, true, false, panel, ${PANEL}, rest);
    for (let i = 0; i < high; i++) {
      squares[top + i] = re(panel[(top + i) * ${PANEL} + i]);
      if (!(squares[top + i] > ${TINY_SQUARE})) return false;
    }
    copyMatrix(high, high, panel + top * ${PANEL}, ${PANEL}, lower + corner, stride);
    multiply(high, top, top, 1.0, panel, ${PANEL}, false, inverse, stride, true, true, lower + top, stride, rest);
    multiply(high, high, top, -1.0, lower + top, stride, false, lower + top, stride, true, true, lower + corner, stride, rest);
    if (!choleskyPanel(high, high, lower + corner, stride, rest)) return false;
    for (let j = 1; j < high; j++) clear(j, lower + corner + j * stride);
    invertLower(high, lower + corner, inverse + corner, stride);
    multiply(high, top, top, 1.0, lower + top, stride, false, inverse, stride, false, false, panel, ${PANEL}, rest);
    multiply(high, top, high, -1.0, inverse + corner, stride, false, panel, ${PANEL}, false, true, inverse + top, stride, rest);
    for (let i = top; i < top + high; i++) {
      allowance += 1.0;
      for (let j = 0; j <= i; j++) allowance -= abs2(inverse[j * stride + i]) * squares[j];
    }
    if (!(allowance >= 0.0)) return false;
  }
  return true;
}

/** Writes the row-major Q and R of a tall row-major matrix, if it suits. */
function qrByGram(rows: Int, columns: Int, given: Entries, q: Entries, r: Entries, work: Entries): Bool {
  const stride = padded(columns);
  const inverse = work + stride * columns;
  const rest = inverse + stride * columns;
  if (!factorGram(columns, rows, given, work, inverse, stride, rest)) return false;
  copyMatrix(columns, columns, work, stride, r, columns);
  for (let top = 0; top < columns; top += ${PANEL}) {
    const end = min(top + ${PANEL}, columns);
    multiply(end - top, rows, end, 1.0, inverse + top, stride, false, given, columns, false, false, q + top, columns, rest);
  }
  return true;
}`;
