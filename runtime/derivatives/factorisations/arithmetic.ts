/** What the rules do with the matrices of one block. The operands of one call are all real or all complex. */
import { adjoint, blank, type Matrix, multiply, pickColumns, pickRows, range } from "../../factorisations/matrix.js";

export function copyOf(matrix: Matrix): Matrix {
  const data = blank(matrix.data.length);
  data.set(matrix.data);
  return { ...matrix, data };
}

export function leadingColumns(matrix: Matrix, count: number): Matrix {
  return pickColumns(matrix, range(0, count));
}

export function leadingRows(matrix: Matrix, count: number): Matrix {
  return pickRows(matrix, range(0, count));
}

/** In place. `term` has the same columns, and may have fewer rows. */
export function addTo(sum: Matrix, term: Matrix, factor = 1): Matrix {
  const [to, from] = [sum.data, term.data];
  for (let at = 0; at < from.length; at++) to[at] += factor * from[at];
  return sum;
}

/** In place. */
export function addToDiagonal(matrix: Matrix, terms: Float64Array): Matrix {
  for (let at = 0; at < terms.length; at++) matrix.data[at * (matrix.columns + 1) * matrix.width] += terms[at];
  return matrix;
}

/** Multiplies each entry by a real factor, in place. */
export function weigh(matrix: Matrix, factorOf: (row: number, column: number) => number): Matrix {
  const { rows, columns, width, data } = matrix;
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const factor = factorOf(row, column);
      data[at++] *= factor;
      if (width === 2) data[at++] *= factor;
    }
  }
  return matrix;
}

/** (M + M^H) / 2. A tall matrix stands for the leading columns of a square one whose others are zero. */
export function hermitianPart(matrix: Matrix): Matrix {
  return partOf(matrix, 1);
}

/** (M - M^H) / 2, likewise. */
export function skewPart(matrix: Matrix): Matrix {
  return partOf(matrix, -1);
}

function partOf(matrix: Matrix, sign: number): Matrix {
  const { columns, width, data } = matrix;
  const square = { rows: columns, columns, width, data: data.subarray(0, columns * columns * width) };
  const part = addTo(copyOf(matrix), adjoint(square), sign);
  for (let at = 0; at < data.length; at++) part.data[at] /= 2;
  return part;
}

export function sizeAt({ columns, width, data }: Matrix, row: number, column: number): number {
  const at = (row * columns + column) * width;
  return width === 1 ? Math.abs(data[at]) : Math.sqrt(data[at] ** 2 + data[at + 1] ** 2);
}

export function realAt({ columns, width, data }: Matrix, row: number, column: number): number {
  return data[(row * columns + column) * width];
}

/** The largest entry among the rows and columns from `first` on. */
export function largestFrom(matrix: Matrix, first: number): number {
  let largest = 0;
  for (let row = first; row < matrix.rows; row++)
    for (let column = first; column < matrix.columns; column++)
      largest = Math.max(largest, sizeAt(matrix, row, column));
  return largest;
}

export function columnNorms({ rows, columns, width, data }: Matrix): Float64Array {
  const squares = new Float64Array(columns);
  const [length, shift] = [columns * width, width - 1];
  for (let row = 0; row < rows; row++)
    for (let at = 0; at < length; at++) squares[at >> shift] += data[row * length + at] ** 2;
  return squares.map(Math.sqrt);
}

/** first^H second. It transposes `second`, which is the thin one. */
export function overlaps(first: Matrix, second: Matrix): Matrix {
  return adjoint(multiply(adjoint(second), first));
}

/** The part of some columns outside an orthonormal basis, given their coordinates in it. */
export function outside(basis: Matrix, columns: Matrix, coordinates: Matrix): Matrix {
  return addTo(copyOf(columns), multiply(basis, coordinates), -1);
}

export function largestOf(lists: readonly Float64Array[]): number {
  return lists.reduce((most, own) => own.reduce((inner, value) => Math.max(inner, Math.abs(value)), most), 0);
}

export function bytesOf(matrices: readonly { readonly data: Float64Array }[]): number {
  return matrices.reduce((sum, { data }) => sum + data.byteLength, 0);
}
