import { inner } from "../algebra.js";
import { ELEMENTS, type ElementType, isComplex, type Reals } from "../element.js";
import { WickError } from "../errors.js";
import { exponentAbove } from "../exponent.js";
import { Room } from "../linalg/room.js";
import type { Batch } from "../linalg/solver.js";
import { recycle } from "../recycling.js";
import { doubles, fromDoubles, shiftInto } from "../shaping/doubles.js";
import { space } from "../space.js";
import { structureOf } from "../structure.js";
import type { Charge } from "../symmetry.js";
import { Tensor } from "../tensor.js";
import { type Group, type Layout, layoutOf } from "./layout.js";
import { blank, type Matrix, shapesOf } from "./matrix.js";

/** A tensor as one matrix for each group of its layout, times 2 to the `exponent`. */
export interface Unfolded {
  readonly layout: Layout;
  readonly type: ElementType;
  /** It may be the tensor's own data, so nothing writes to it. */
  readonly batch: Batch;
  readonly exponent: number;
}

/** A squared norm beyond this or its inverse is rescaled, so that squares and inverses of entries stay in range. */
const SAFE_SQUARE = 2 ** 200;

/** In reals. A shorter sum is over before the kernels would be bound to its size. */
const LEAST_FOR_KERNELS = 2 ** 14;

const briefRoom = new Room();

/** Like `unfold`, but the next call of this may overwrite the batch's data. */
export function unfoldBriefly(name: string, tensor: Tensor, rowLegs: number): Unfolded {
  return unfold(name, tensor, rowLegs, briefRoom.take);
}

/** `name` is that of the factorisation, for messages. */
export function unfold(name: string, tensor: Tensor, rowLegs: number, room = blank): Unfolded {
  const { structure, type, data: source } = tensor;
  if (!Number.isInteger(rowLegs) || rowLegs < 0 || rowLegs > structure.rank) {
    throw new WickError(
      "wrong-legs",
      `${name} cannot take ${rowLegs} of a tensor's ${structure.rank} legs as its rows`,
    );
  }
  const layout = layoutOf(structure, rowLegs);
  const { width } = ELEMENTS[type];
  let data = source instanceof Float64Array ? source : shiftInto(doubles(source.length), source, 0);
  if (structure.blockCount > 1) data = gather(layout, width, data, room(data.length));
  const shift = shiftFor(name, data);
  if (shift !== 0) data = shiftInto(data === source ? doubles(data.length) : data, data, -shift);
  return {
    layout,
    type,
    batch: { complex: isComplex(type), shapes: shapesOf(layout.groups), data, isBounded: true },
    exponent: tensor.exponent + shift,
  };
}

/** The power of two to take out of the entries. A sum of squares, which needs no branch, shows that most need none. */
function shiftFor(name: string, data: Float64Array): number {
  const square = squaredNorm(data);
  if (square < SAFE_SQUARE && square > 1 / SAFE_SQUARE) return 0;
  const largest = largestFinite(name, data);
  return largest === 0 ? 0 : exponentAbove(largest);
}

function squaredNorm(data: Float64Array): number {
  if (data.length >= LEAST_FOR_KERNELS) {
    const flat = new Tensor(structureOf([space(data.length).leg(0)]), "f64", data);
    return inner(flat, flat).re;
  }
  let even = data.length % 2 === 1 ? data[data.length - 1] ** 2 : 0;
  let odd = 0;
  for (let at = 1; at < data.length; at += 2) {
    even += data[at - 1] * data[at - 1];
    odd += data[at] * data[at];
  }
  return even + odd;
}

export function largestFinite(name: string, data: Reals): number {
  let largest = 0;
  for (let at = 0; at < data.length; at++) {
    const magnitude = Math.abs(data[at]);
    if (magnitude <= largest) continue;
    if (!Number.isFinite(magnitude)) {
      throw new WickError("not-finite", `the tensor given to ${name} is not finite: it has an entry ${data[at]}`, {
        hint: "look for a division by zero or an overflow where the tensor was made",
      });
    }
    largest = magnitude;
  }
  return largest;
}

function gather({ structure, groups }: Layout, width: number, source: Float64Array, data: Float64Array): Float64Array {
  let start = 0;
  for (const group of groups) {
    const stride = group.columns * width;
    moveGroup(group, structure.blocks.offsets, width, source, data, stride, true, start);
    start += group.rows * stride;
  }
  return data;
}

/**
 * The tensor whose groups are the top left corners of some matrices, each of which goes with the charge of its rows.
 * A group with no matrix is zero. The tensor may keep a matrix's data.
 */
export function fold(
  layout: Layout,
  type: ElementType,
  charges: readonly Charge[],
  matrices: readonly Matrix[],
  exponent: number,
): Tensor {
  return foldBy(foldingOf(layout, charges), type, matrices, exponent);
}

/** Where the matrices of a factor go. */
export interface Folding {
  readonly layout: Layout;
  /** The matrix of each group, or -1. */
  readonly sources: readonly number[];
}

export function foldingOf(layout: Layout, charges: readonly Charge[]): Folding {
  const places = new Map(charges.map((charge, at) => [chargeKey(charge), at]));
  return { layout, sources: layout.groups.map(({ charge }) => places.get(chargeKey(charge)) ?? -1) };
}

export function foldBy(
  { layout, sources }: Folding,
  type: ElementType,
  matrices: readonly Matrix[],
  exponent: number,
): Tensor {
  const { structure, groups } = layout;
  const { width } = ELEMENTS[type];
  if (!structure.symmetry && matrices[0]?.data.length === structure.size * width) {
    return fromDoubles(structure, type, matrices[0].data, exponent);
  }
  const isFull = sources.every((source) => source >= 0 && matrices[source]);
  const data = isFull ? blank(structure.size * width) : doubles(structure.size * width, "a factor");
  for (let at = 0; at < groups.length; at++) {
    const matrix = sources[at] < 0 ? undefined : matrices[sources[at]];
    if (matrix)
      moveGroup(groups[at], structure.blocks.offsets, width, data, matrix.data, matrix.columns * width, false);
  }
  return fromDoubles(structure, type, data, exponent);
}

/** Hands a solver's result to its next call, once a factor holds a copy. Fresh pages cost a thin factorisation most of its time. */
export function recycleCopied({ data }: Batch, factor: Tensor): void {
  if (factor.data.buffer !== data.buffer) recycle(data);
}

/** The empty charge of a plain tensor is the zero of every symmetry. */
export function chargeKey(charge: Charge): string {
  return charge.some((entry) => entry !== 0) ? String(charge) : "";
}

export function chargesOf({ groups }: Layout): Charge[] {
  return groups.map(({ charge }) => charge);
}

/** For each group, the charge of a row that would make its columns neutral. */
export function columnChargesOf({ groups, structure }: Layout): Charge[] {
  return groups.map(({ charge }) => structure.symmetry?.combine(charge, structure.charge, -1) ?? charge);
}

/** Runs shorter than this are quicker to copy in a loop than through a view. */
const LONG_RUN = 64;

function copyRuns(
  to: Float64Array,
  toAt: number,
  toStride: number,
  from: Float64Array,
  fromAt: number,
  fromStride: number,
  runs: number,
  length: number,
): void {
  for (let run = 0, target = toAt, source = fromAt; run < runs; run++, target += toStride, source += fromStride) {
    if (length >= LONG_RUN) to.set(from.subarray(source, source + length), target);
    else for (let step = 0; step < length; step++) to[target + step] = from[source + step];
  }
}

function moveGroup(
  { strips, widths }: Group,
  offsets: Float64Array,
  width: number,
  blocks: Float64Array,
  matrix: Float64Array,
  stride: number,
  isGathering: boolean,
  start = 0,
): void {
  for (let strip = 0, top = start; strip < strips.length; strip += 2) {
    const height = strips[strip + 1];
    let blockAt = (offsets[strips[strip]] * width) | 0;
    for (let block = 0, corner = top; block < widths.length; block++) {
      const length = (widths[block] * width) | 0;
      const isWhole = length === stride;
      const run = isWhole ? length * height : length;
      const runs = isWhole ? 1 : height;
      if (isGathering) copyRuns(matrix, corner, stride, blocks, blockAt, run, runs, run);
      else copyRuns(blocks, blockAt, run, matrix, corner, stride, runs, run);
      blockAt += runs * run;
      corner += length;
    }
    top += height * stride;
  }
}
