/** Parts of plain matrices, and matrices made of parts. Any size may be zero. */
import { commonType, ELEMENTS, type ElementType, elementType } from "../element.js";
import { WickError } from "../errors.js";
import { exponentAbove, largestMagnitude } from "../exponent.js";
import { allocate, allocateResult } from "../memory.js";
import { Scalar, type ScalarLike } from "../scalar.js";
import { formatLegs, space } from "../space.js";
import { type Structure, structureOf } from "../structure.js";
import { Tensor } from "../tensor.js";
import { doubles, exponentFor, isFiniteValue, ScalarList, shiftInto } from "./doubles.js";

export function plainMatrix(rows: number, columns: number): Structure {
  return structureOf([space(rows).leg(0), space(columns).leg(0)]);
}

export function checkPlainMatrix(name: string, { structure }: Tensor): void {
  if (structure.rank === 2 && !structure.symmetry) return;
  throw new WickError("wrong-legs", `${name} needs a matrix with two plain legs, not ${formatLegs(structure.legs)}`);
}

function checkPosition(what: "row" | "column", position: number, size: number): void {
  if (Number.isInteger(position) && position >= 0 && position < size) return;
  throw new WickError("out-of-bounds", `there is no ${what} ${position} in a matrix with ${size} of them`);
}

/** The listed rows and columns, in that order. */
export function submatrix(matrix: Tensor, rows: readonly number[], columns: readonly number[]): Tensor {
  checkPlainMatrix("submatrix", matrix);
  const { type, shape, data, exponent } = matrix;
  for (const row of rows) checkPosition("row", row, shape[0]);
  for (const column of columns) checkPosition("column", column, shape[1]);
  const { width } = ELEMENTS[type];
  const result = allocateResult(type, rows.length * columns.length);
  const offsets = width === 1 ? columns : columns.flatMap((column) => [2 * column, 2 * column + 1]);
  const count = offsets.length;
  for (let row = 0; row < rows.length; row++) {
    const [from, to] = [rows[row] * shape[1] * width, row * count];
    for (let at = 0; at < count; at++) result[to + at] = data[from + offsets[at]];
  }
  return new Tensor(plainMatrix(rows.length, columns.length), type, result, exponent);
}

type Block = Tensor | ScalarLike;

/** A matrix from rows of blocks. A number stands for that multiple of the identity, and 0 for zeros of any shape. */
export function blockMatrix(rows: readonly (readonly Block[])[]): Tensor {
  const { heights, breadths } = sizesOf(rows);
  const blocks = rows.map((row, i) => row.map((block, j) => asMatrix(block, heights[i], breadths[j])));
  const all = blocks.flat().filter((block) => block !== undefined);
  const type = all.reduce<ElementType>((own, block) => commonType(own, block.type), all[0]?.type ?? "f64");
  const parts = blocks.map((row) => row.map((block) => block?.asType(type)));
  const exponent = all.some((block) => block.exponent !== 0) ? commonExponent(all, type) : 0;
  const [height, breadth] = [heights, breadths].map((sizes) => sizes.reduce((sum, size) => sum + size, 0));
  const { width } = ELEMENTS[type];
  const result = allocate(type, height * breadth, "a block matrix");
  for (let i = 0, top = 0; i < heights.length; top += heights[i++]) {
    for (let j = 0, left = 0; j < breadths.length; left += breadths[j++]) {
      const part = parts[i][j];
      if (!part) continue;
      const shift = part.exponent - exponent;
      const data = shift === 0 ? part.data : shiftInto(part.data.slice(), part.data, shift);
      const length = breadths[j] * width;
      for (let row = 0; row < heights[i]; row++) {
        const [from, to] = [row * length, ((top + row) * breadth + left) * width];
        for (let at = 0; at < length; at++) result[to + at] = data[from + at];
      }
    }
  }
  return new Tensor(plainMatrix(height, breadth), type, result, exponent);
}

function commonExponent(blocks: readonly Tensor[], type: ElementType): number {
  const tops = blocks.map(({ data, exponent }) => exponentAbove(largestMagnitude(data)) + exponent);
  return exponentFor(
    tops.reduce((most, top) => Math.max(most, top)),
    type,
  );
}

function sizesOf(rows: readonly (readonly Block[])[]): { heights: number[]; breadths: number[] } {
  const heights = rows.map(() => -1);
  const breadths = (rows[0] ?? []).map(() => -1);
  for (const [i, row] of rows.entries()) {
    if (row.length !== breadths.length)
      throw new WickError("wrong-shape", `row ${i} has ${row.length} blocks, but row 0 has ${breadths.length}`);
    for (const [j, block] of row.entries()) {
      if (!(block instanceof Tensor)) continue;
      checkPlainMatrix("blockMatrix", block);
      const [height, breadth] = block.shape;
      if (heights[i] < 0) heights[i] = height;
      if (breadths[j] < 0) breadths[j] = breadth;
      if (height === heights[i] && breadth === breadths[j]) continue;
      const reason = `the block in row ${i} and column ${j} is ${height} by ${breadth}`;
      throw new WickError("wrong-shape", `${reason}, but the others leave it ${heights[i]} by ${breadths[j]}`);
    }
  }
  if (!heights.includes(-1) && !breadths.includes(-1)) return { heights, breadths };
  throw new WickError("wrong-shape", "each row and each column of blocks needs a matrix, which tells its size");
}

/** Nothing for zeros. */
function asMatrix(block: Block, height: number, breadth: number): Tensor | undefined {
  if (block instanceof Tensor) return block;
  const value = Scalar.of(block);
  if (value.isZero) return undefined;
  if (height !== breadth)
    throw new WickError("wrong-shape", `a number stands for a square block, but this one is ${height} by ${breadth}`);
  const diagonal = Array.from({ length: height }, (_, at) => ({ row: at, column: at, value }));
  return sparseMatrix(height, height, diagonal);
}

export interface MatrixEntry {
  readonly row: number;
  readonly column: number;
  readonly value: number | Scalar;
}

/** A matrix, stored densely, from a list of its entries. Those at one place add up. */
export function sparseMatrix(rows: number, columns: number, entries: readonly MatrixEntry[]): Tensor {
  const structure = plainMatrix(rows, columns);
  const list = new ScalarList(entries.length);
  for (const [at, { row, column, value }] of entries.entries()) {
    checkPosition("row", row, rows);
    checkPosition("column", column, columns);
    if (!isFiniteValue(value)) throw new WickError("not-finite", `the entry [${row}, ${column}] is not finite`);
    list.set(at, value);
  }
  const { complex, data, exponent } = list.collect();
  const width = complex ? 2 : 1;
  const result = doubles(structure.size * width);
  for (const [at, { row, column }] of entries.entries())
    for (let part = 0; part < width; part++) result[(row * columns + column) * width + part] += data[at * width + part];
  return new Tensor(structure, elementType(complex, 64), result, exponent);
}
