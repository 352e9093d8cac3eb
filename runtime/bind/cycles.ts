/** Rough costs of the ways to multiply blocks, in processor cycles. They only have to rank the ways. */
import type { TapeBuilder } from "./tape-builder.js";

/** A matrix product, once for each of `batches`. */
export interface Sizes {
  readonly rows: number;
  readonly columns: number;
  readonly depth: number;
  readonly batches: number;
}

/** How many bands of blocks a group has along each side. */
export interface Bands {
  readonly rows: number;
  readonly columns: number;
  readonly depth: number;
}

/** The depth `isBroken` where it is made of several short loops. */
export function loopCycles({ width }: TapeBuilder, { rows, columns, depth, batches }: Sizes, isBroken = false): number {
  const isLong = !isBroken && Math.max(rows, columns, depth, batches) >= 16 && Math.min(rows, columns, depth) === 1;
  return 40 + batches * rows * columns * depth * (isLong ? 0.7 : 2.5) * (width > 1 ? 2.5 : 1);
}

export function specialCycles({ width }: TapeBuilder, { rows, columns, depth, batches }: Sizes): number {
  return 15 + batches * rows * columns * depth * 0.35 * width * width;
}

function kernelCycles({ geometry, width }: TapeBuilder, rows: number, columns: number, depth: number): number {
  const { vectorElements, tileRows, multiplyAdds } = geometry;
  const vectors = Math.ceil(columns / vectorElements);
  // A small tile has too few sums to hide the latency of each.
  const sums = Math.max(Math.min(rows, tileRows) * Math.min(vectors, 2) * width, 1);
  return (Math.max(1, 8 / sums) * rows * vectors * vectorElements * (depth + 3) * width * width) / multiplyAdds;
}

export function productCycles(tape: TapeBuilder, { rows, columns, depth, batches }: Sizes): number {
  const few = Math.min(rows, columns);
  const many = Math.max(rows, columns);
  const moved = 0.25 * ((rows + columns) * depth + rows * columns) * tape.width;
  return 400 + 2 * (rows + columns + depth) + batches * (120 + moved + kernelCycles(tape, few, many, depth));
}

/** The columns are copied block by block, and the rows are read where they lie. */
export function copiedCycles(tape: TapeBuilder, { rows, columns, depth }: Sizes, bands: Bands): number {
  const { width, geometry } = tape;
  const narrow = columns / bands.columns < geometry.vectorElements;
  const copying = 50 * bands.columns * bands.depth + (narrow ? 1.2 : 0.6) * columns * depth * width;
  const tiles = bands.rows * bands.depth;
  const multiplying = tiles * (90 + kernelCycles(tape, rows / bands.rows, columns, depth / bands.depth));
  const staged = bands.rows * bands.columns;
  return copying + multiplying + (staged > 1 ? 40 * staged + rows * columns * width : 0);
}

/** Every element has an entry in a table. */
export function gatheredCycles(tape: TapeBuilder, { rows, columns, depth }: Sizes): number {
  const moved = (rows + columns) * depth + rows * columns;
  return 150 + (0.9 + 0.5 * tape.width) * moved + kernelCycles(tape, rows, columns, depth);
}
