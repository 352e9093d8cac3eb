import { cpuContraction } from "../contraction.js";
import { type Matrix, matricesOf, transpose } from "../linalg/matrices.js";
import type { Batch } from "../linalg/solver.js";
import { allocateResult } from "../memory.js";
import { doubles, shiftInto } from "../shaping/doubles.js";
import { space } from "../space.js";
import { structureOf } from "../structure.js";
import { Tensor } from "../tensor.js";

export { type Matrix, matricesOf };

/** A product with fewer multiply-adds is over before the kernels would be bound to its sizes. */
const LEAST_FOR_KERNELS = 2 ** 14;

export function zeroMatrix(rows: number, columns: number, width: 1 | 2): Matrix {
  return { rows, columns, width, data: doubles(rows * columns * width, "a factorisation") };
}

/** Its entries may hold anything. */
function blankMatrix(rows: number, columns: number, width: 1 | 2): Matrix {
  return { rows, columns, width, data: blank(rows * columns * width) };
}

/** Doubles that may hold anything. */
export function blank(count: number): Float64Array {
  return allocateResult("f64", count) as Float64Array;
}

export function identityMatrix(size: number, width: 1 | 2): Matrix {
  const matrix = zeroMatrix(size, size, width);
  for (let at = 0; at < size; at++) matrix.data[at * (size + 1) * width] = 1;
  return matrix;
}

export function pack(matrices: readonly Matrix[], complex: boolean): Batch {
  const shapes = shapesOf(matrices);
  if (matrices.length === 1) return { complex, shapes, data: matrices[0].data };
  const data = blank(matrices.reduce((sum, matrix) => sum + matrix.data.length, 0));
  let at = 0;
  for (const matrix of matrices) {
    data.set(matrix.data, at);
    at += matrix.data.length;
  }
  return { complex, shapes, data };
}

export function shapesOf(matrices: readonly { readonly rows: number; readonly columns: number }[]): Int32Array {
  const shapes = new Int32Array(2 * matrices.length);
  for (let at = 0; at < matrices.length; at++) {
    shapes[2 * at] = matrices[at].rows;
    shapes[2 * at + 1] = matrices[at].columns;
  }
  return shapes;
}

/** Cuts the values of a batch into those of each matrix, which has as many as the lesser of its sizes. */
export function valuesOfEach(values: Float64Array, { shapes }: Batch, width = 1): Float64Array[] {
  const lists: Float64Array[] = [];
  for (let at = 0, start = 0; at < shapes.length; at += 2) {
    const end = start + Math.min(shapes[at], shapes[at + 1]) * width;
    lists.push(values.subarray(start, end));
    start = end;
  }
  return lists;
}

export function transposed({ rows, columns, width, data }: Matrix): Matrix {
  const result = blankMatrix(columns, rows, width);
  transpose(data, result.data, rows, columns, width);
  return result;
}

export function adjoint(matrix: Matrix): Matrix {
  const result = transposed(matrix);
  if (matrix.width === 2) for (let at = 1; at < result.data.length; at += 2) result.data[at] *= -1;
  return result;
}

/** Column `j` of the result is column `chosen[j]`. */
export function pickColumns({ rows, columns, width, data }: Matrix, chosen: readonly number[]): Matrix {
  const result = blankMatrix(rows, chosen.length, width);
  const to = result.data;
  const count = chosen.length;
  for (let row = 0; row < rows; row++) {
    const target = row * count;
    const source = row * columns;
    if (width === 1) for (let at = 0; at < count; at++) to[target + at] = data[source + chosen[at]];
    else {
      for (let at = 0; at < count; at++) {
        to[2 * (target + at)] = data[2 * (source + chosen[at])];
        to[2 * (target + at) + 1] = data[2 * (source + chosen[at]) + 1];
      }
    }
  }
  return result;
}

export function pickRows({ columns, width, data }: Matrix, chosen: readonly number[]): Matrix {
  const result = blankMatrix(chosen.length, columns, width);
  const length = columns * width;
  for (let row = 0; row < chosen.length; row++) {
    result.data.set(data.subarray(chosen[row] * length, (chosen[row] + 1) * length), row * length);
  }
  return result;
}

export function range(start: number, end: number): number[] {
  const numbers: number[] = [];
  for (let at = start; at < end; at++) numbers.push(at);
  return numbers;
}

/** Multiplies the leading columns by real factors, in place. */
export function scaleColumns(matrix: Matrix, factors: Float64Array): Matrix {
  const { rows, columns, width, data } = matrix;
  const [length, shift] = [factors.length * width, width - 1];
  for (let row = 0; row < rows; row++) {
    const start = row * columns * width;
    for (let at = 0; at < length; at++) data[start + at] *= factors[at >> shift];
  }
  return matrix;
}

/** Multiplies the leading rows by real factors, in place. */
export function scaleRows(matrix: Matrix, factors: Float64Array): Matrix {
  const { columns, width, data } = matrix;
  const length = columns * width;
  for (let row = 0; row < factors.length; row++) {
    const factor = factors[row];
    if (factor !== 1) for (let at = row * length; at < (row + 1) * length; at++) data[at] *= factor;
  }
  return matrix;
}

export function negate({ data }: { readonly data: Float64Array }): void {
  for (let at = 0; at < data.length; at++) data[at] = -data[at];
}

const matrixProduct = cpuContraction({
  inputs: [{ indices: ["i", "k"] }, { indices: ["k", "j"] }],
  steps: [{ operands: [0, 1], indices: ["i", "j"] }],
});

/** Both are real, or both complex. */
export function multiply(first: Matrix, second: Matrix): Matrix {
  const [{ rows, columns: depth, width, data: a }, { columns, data: b }] = [first, second];
  if (rows * depth * columns * width * width >= LEAST_FOR_KERNELS) {
    const product = matrixProduct(asTensor(first), asTensor(second));
    const data = product.data as Float64Array;
    return { rows, columns, width, data: product.exponent === 0 ? data : shiftInto(data, data, product.exponent) };
  }
  const result = zeroMatrix(rows, columns, width);
  const [c, length] = [result.data, columns * width];
  for (let row = 0; row < rows; row++) {
    for (let inner = 0; inner < depth; inner++) {
      const at = (row * depth + inner) * width;
      const [to, from] = [row * length, inner * length];
      for (let step = 0; step < length; step++) c[to + step] += a[at] * b[from + step];
      for (let step = 0; width === 2 && step < length; step += 2) {
        c[to + step] -= a[at + 1] * b[from + step + 1];
        c[to + step + 1] += a[at + 1] * b[from + step];
      }
    }
  }
  return result;
}

function asTensor({ rows, columns, width, data }: Matrix): Tensor {
  return new Tensor(structureOf([space(rows).leg(0), space(columns).leg(0)]), width === 2 ? "c128" : "f64", data);
}
