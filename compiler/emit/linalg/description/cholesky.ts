import type { Routine } from "./dialect.js";

/** The columns that one product brings up to date, and those that are faster one by one. */
const PANEL = 96;
const NARROW = 12;

export const cholesky: Routine = {
  name: "cholesky",
  operands: [
    ["Entries", "rows * rows"],
    ["Entries", "rows * rows"],
  ],
  describe: () => `
/** Turns the first columns of a lower triangle into those of its factor. It spoils what lies above their diagonal. */
function choleskyPanel(rows: Int, columns: Int, a: Entries, stride: Int, work: Entries): Bool {
  if (columns > ${NARROW}) {
    const left = half(columns);
    const corner = a + left * stride + left;
    if (!choleskyPanel(rows, left, a, stride, work)) return false;
    multiply(rows - left, columns - left, left, -1.0, a + left, stride, false, a + left, stride, true, true, corner, stride, work);
    return choleskyPanel(rows - left, columns - left, corner, stride, work);
  }
  for (let j = 0; j < columns; j++) {
    const column = a + j * stride + j;
    for (let k = 0; k < j; k++) work[k] = conj(a[k * stride + j]);
    addColumns(rows - j, j, -1.0, a + j, stride, work, column);
    const pivot = re(column[0]);
    if (!(pivot > 0.0)) return false;
    scaleReals((rows - j - 1) * WIDTH, 1.0 / sqrt(pivot), reals(column + 1));
    column[0] = sqrt(pivot);
  }
  return true;
}

function cholesky(rows: Int, columns: Int, breadth: Int, given: Entries, lower: Entries, work: Entries, indices: Ints, sweeps: Int): Bool {
  const stride = padded(rows);
  const a = work;
  const rest = a + stride * rows;
  transpose(rows, rows, given, rows, a, stride, 1.0);
  for (let j = 0; j < rows; j += ${PANEL}) {
    const count = min(${PANEL}, rows - j);
    const corner = a + j * stride + j;
    multiply(rows - j, count, j, -1.0, a + j, stride, false, a + j, stride, true, true, corner, stride, rest);
    if (!choleskyPanel(rows - j, count, corner, stride, rest)) return false;
  }
  for (let j = 1; j < rows; j++) clear(j, a + j * stride);
  transpose(rows, rows, a, stride, lower, rows, 1.0);
  return true;
}`,
};
