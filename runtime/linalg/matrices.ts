import { allocateResult } from "../memory.js";
import type { Room } from "./room.js";
import type { Batch } from "./solver.js";

/** One matrix of a batch, row-major, as a view of its data. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  /** Reals in one entry. */
  readonly width: 1 | 2;
  readonly data: Float64Array;
}

export function matricesOf({ complex, shapes, data }: Batch): Matrix[] {
  const width = complex ? 2 : 1;
  const matrices: Matrix[] = [];
  for (let at = 0, start = 0; at < shapes.length; at += 2) {
    const [rows, columns] = [shapes[at], shapes[at + 1]];
    const end = start + rows * columns * width;
    matrices.push({ rows, columns, width, data: end - start === data.length ? data : data.subarray(start, end) });
    start = end;
  }
  return matrices;
}

/** A batch whose entries may hold anything. */
export function blankBatch(complex: boolean, shapes: Int32Array, room?: Room): Batch {
  let entries = 0;
  for (let at = 0; at < shapes.length; at += 2) entries += shapes[at] * shapes[at + 1];
  return {
    complex,
    shapes,
    data:
      room?.take(entries * (complex ? 2 : 1)) ?? (allocateResult(complex ? "c128" : "f64", entries) as Float64Array),
  };
}

type Extent = "rows" | "columns" | "lesser" | "one";

/** The shapes of a factor of each matrix. */
export function factorShapes(shapes: Int32Array, rows: Extent, columns: Extent): Int32Array {
  const factors = new Int32Array(shapes.length);
  for (let at = 0; at < shapes.length; at++) {
    const extent = at % 2 === 0 ? rows : columns;
    const [height, breadth] = [shapes[at & ~1], shapes[at | 1]];
    if (extent === "lesser") factors[at] = Math.min(height, breadth);
    else factors[at] = extent === "one" ? 1 : extent === "rows" ? height : breadth;
  }
  return factors;
}

/** The eigenvalues or singular values of `matrices`, as one row for each. */
export function valueRows(matrices: Batch, data: Float64Array, complex = false): Batch {
  return { complex, shapes: factorShapes(matrices.shapes, "one", "lesser"), data };
}

export function isFiniteData(data: Float64Array | Float32Array): boolean {
  let poison = 0;
  for (let at = 0; at < data.length; at++) poison += data[at] * 0;
  return poison === 0;
}

/** The lines of a strip fit one set of the cache even where the stride is a power of two. */
const STRIP = 8;

/** Writes the transpose of a `rows` by `columns` matrix. */
export function transpose(from: Float64Array, to: Float64Array, rows: number, columns: number, width: number): void {
  for (let first = 0; first < rows; first += STRIP) {
    const count = Math.min(STRIP, rows - first);
    const stride = columns * width;
    for (let column = 0; column < columns; column++) {
      let source = first * stride + column * width;
      const start = (column * rows + first) * width;
      const end = start + count * width;
      if (width === 1) for (let target = start; target < end; target++, source += stride) to[target] = from[source];
      else {
        for (let target = start; target < end; target += 2, source += stride) {
          to[target] = from[source];
          to[target + 1] = from[source + 1];
        }
      }
    }
  }
}
