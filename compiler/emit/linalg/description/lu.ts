import type { Routine } from "./dialect.js";

/** So few columns are faster one by one than by halves. */
const NARROW = 8;

/** Elimination with partial pivoting. It recurs on halves, so that nearly all its work is in large products. */
export const solve: Routine = {
  name: "solve",
  operands: [
    ["Entries", "rows * rows"],
    ["Entries", "rows * breadth"],
    ["Entries", "rows * breadth"],
  ],
  describe: () => `
/** Exchanges each row k from first to last with the row pivots[k]. */
function exchangeRows(first: Int, last: Int, pivots: Ints, columns: Int, a: Entries, stride: Int): void {
  for (let j = 0; j < columns; j++) {
    const column = a + j * stride;
    for (let k = first; k < last; k++) {
      const held = column[k];
      column[k] = column[pivots[k]];
      column[pivots[k]] = held;
    }
  }
}

/** B = L^-1 B, where L has ones on its diagonal. */
function substituteForward(size: Int, columns: Int, l: Entries, b: Entries, stride: Int, work: Entries): void {
  if (size > ${NARROW}) {
    const top = ${NARROW} * half(quotient(size - 1, ${NARROW}) + 1);
    substituteForward(top, columns, l, b, stride, work);
    subtractProduct(size - top, columns, top, l + top, b, b + top, stride, work);
    substituteForward(size - top, columns, l + top * stride + top, b + top, stride, work);
    return;
  }
  for (let j = 0; j < columns; j++) {
    const x = b + j * stride;
    for (let i = 1; i < size; i++) {
      let sum = x[i];
      for (let k = 0; k < i; k++) sum -= l[k * stride + i] * x[k];
      x[i] = sum;
    }
  }
}

/** B = U^-1 B */
function substituteBackward(size: Int, columns: Int, u: Entries, b: Entries, stride: Int, work: Entries): void {
  if (size > ${NARROW}) {
    const top = ${NARROW} * half(quotient(size - 1, ${NARROW}) + 1);
    substituteBackward(size - top, columns, u + top * stride + top, b + top, stride, work);
    subtractProduct(top, columns, size - top, u + top * stride, b + top, b, stride, work);
    substituteBackward(top, columns, u, b, stride, work);
    return;
  }
  for (let i = size - 1; i >= 0; i += -1) {
    for (let j = 0; j < columns; j++) {
      const x = b + j * stride;
      let sum = x[i];
      for (let k = i + 1; k < size; k++) sum -= u[k * stride + i] * x[k];
      x[i] = sum;
    }
    divideEntries(columns, u[i * stride + i], b + i, stride);
  }
}

/** C -= A B. For very few columns, packing A would cost more than the product. */
function subtractProduct(rows: Int, columns: Int, depth: Int, a: Entries, b: Entries, c: Entries, stride: Int, work: Entries): void {
  if (columns > 2) multiply(rows, columns, depth, -1.0, a, stride, false, b, stride, false, true, c, stride, work);
  else for (let j = 0; j < columns; j++) addColumns(rows, depth, -1.0, a, stride, b + j * stride, c + j * stride);
}

/** Factorises the columns from first to last, and exchanges rows within those alone. */
function factorLu(rows: Int, first: Int, last: Int, a: Entries, stride: Int, pivots: Ints, work: Entries): Bool {
  const panel = a + first * stride;
  if (last - first > ${NARROW}) {
    const middle = first + ${NARROW} * half(quotient(last - first - 1, ${NARROW}) + 1);
    const right = a + middle * stride;
    if (!factorLu(rows, first, middle, a, stride, pivots, work)) return false;
    exchangeRows(first, middle, pivots, last - middle, right, stride);
    substituteForward(middle - first, last - middle, panel + first, right + first, stride, work);
    subtractProduct(rows - middle, last - middle, middle - first, panel + middle, right + first, right + middle, stride, work);
    if (!factorLu(rows, middle, last, a, stride, pivots, work)) return false;
    exchangeRows(middle, last, pivots, middle - first, panel, stride);
    return true;
  }
  for (let j = first; j < last; j++) {
    const column = a + j * stride;
    let greatest = 0.0;
    pivots[j] = j;
    for (let i = j; i < rows; i++) {
      const size = roughModulus(column[i]);
      if (size <= greatest) continue;
      greatest = size;
      pivots[j] = i;
    }
    if (greatest === 0.0) return false;
    exchangeRows(j, j + 1, pivots, last - first, panel, stride);
    divideEntries(rows - j - 1, column[j], column + j + 1, 1);
    for (let k = j + 1; k < last; k++) work[k - j - 1] = conj(a[k * stride + j]);
    subtractOuter(rows - j - 1, last - j - 1, 1.0, column + j + 1, work, column + stride + j + 1, stride);
  }
  return true;
}

function solve(rows: Int, columns: Int, breadth: Int, given: Entries, rightSides: Entries, solution: Entries, work: Entries, indices: Ints, sweeps: Int): Bool {
  const stride = padded(rows);
  const a = work;
  const b = a + stride * rows;
  const rest = b + stride * breadth;
  transpose(rows, rows, given, rows, a, stride, 1.0);
  if (!factorLu(rows, 0, rows, a, stride, indices, rest)) return false;
  transpose(breadth, rows, rightSides, breadth, b, stride, 1.0);
  exchangeRows(0, rows, indices, breadth, b, stride);
  substituteForward(rows, breadth, a, b, stride, rest);
  substituteBackward(rows, breadth, a, b, stride, rest);
  transpose(rows, breadth, b, stride, solution, breadth, 1.0);
  return true;
}`,
};

/** Numbers whose product is the determinant. False if it is zero. */
export const determinantPivots: Routine = {
  name: "determinantPivots",
  operands: [
    ["Entries", "rows * rows"],
    ["Entries", "rows"],
  ],
  describe: () => `
function determinantPivots(size: Int, columns: Int, breadth: Int, given: Entries, pivots: Entries, work: Entries, indices: Ints, sweeps: Int): Bool {
  const stride = padded(size);
  copyMatrix(size, size, given, size, work, stride);
  if (!factorLu(size, 0, size, work, stride, indices, work + stride * size)) return false;
  for (let j = 0; j < size; j++) pivots[j] = work[j * stride + j] * (indices[j] === j ? 1.0 : -1.0);
  return true;
}`,
};
