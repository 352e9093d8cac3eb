import type { Reals } from "../element.js";
import type { Structure } from "../structure.js";

/** A part of one block of a tensor: on each leg, `extents` states from `starts` on. */
export interface Box {
  readonly sectors: readonly number[];
  readonly starts: readonly number[];
  readonly extents: readonly number[];
}

/** Visits the unbroken runs of a box in row-major order, with their places and lengths in reals. */
export function forEachRun(
  structure: Structure,
  width: number,
  { sectors, starts, extents }: Box,
  visit: (at: number, length: number) => void,
): void {
  const { rank, blocks } = structure;
  const block = structure.blockAt(sectors);
  const strides = new Array<number>(rank);
  let [first, outer, length] = [blocks.offsets[block] * width, rank, width];
  for (let leg = rank - 1, stride = width; leg >= 0; leg--) {
    strides[leg] = stride;
    first += starts[leg] * stride;
    if (outer === leg + 1 && length === stride) [outer, length] = [leg, length * extents[leg]];
    stride *= blocks.sizes[block * rank + leg];
  }
  const descend = (leg: number, at: number): void => {
    if (leg === outer) visit(at, length);
    else for (let state = 0; state < extents[leg]; state++) descend(leg + 1, at + state * strides[leg]);
  };
  descend(0, first);
}

export function copyRun(to: Reals, toAt: number, from: Reals, fromAt: number, length: number, sign: number): void {
  for (let step = 0; step < length; step++) to[toAt + step] = sign * from[fromAt + step];
}
