import { LOOP } from "../tape.js";
import { fastestIn, inStrips, nearestInside, reachOf } from "./locality.js";
import { type Level, listOffsets, type Region, volumeOf } from "./nest.js";
import { LEFT, RESULT, RIGHT } from "./step-shape.js";
import type { TapeBuilder } from "./tape-builder.js";

/** An innermost loop shorter than this is tabulated, together with those around it. */
const SHORT_LOOP = 12;
const LARGEST_CORE = 128;
/** In elements. A smaller tensor stays in the cache in whatever order it is walked. */
const CACHED = 4096;
const STRIP = 32;

/** One operation on a region, with the record that it points at. */
export interface PairPlan {
  readonly kind: number;
  readonly offsets: readonly number[];
  readonly plan: number;
  readonly special: number;
  /** Whether an earlier plan of the same region has written its part of the result. */
  readonly continues: boolean;
}

/** Writes a region as plain loops. That suits thin and tiny products, where packing is waste. */
export function writeLoops(tape: TapeBuilder, region: Region, conj: readonly [boolean, boolean]): PairPlan[] {
  const { width } = tape;
  const reaches = [LEFT, RIGHT, RESULT].map((side) => reachOf(region.levels, side));
  const largest = reaches.lastIndexOf(Math.max(...reaches));
  const inner = fastestIn(region.levels, largest);
  // A tensor counts as far as it is beyond the cache.
  const weights = reaches.map((reach, side) => (side === largest || reach > CACHED ? reach : 0));
  const crossing = [LEFT, RIGHT, RESULT].find(
    (side) => side !== largest && reaches[side] > CACHED && fastestIn(region.levels, side) !== inner,
  );
  const regions =
    inner && crossing !== undefined ? inStrips(region, inner, region.levels, crossing, width, STRIP) : [region];
  return regions.map(({ offsets, levels: unordered }, number) => {
    const levels = withLongestLast(nearestInside(unordered, weights, fastestIn(unordered, largest)), reaches[largest]);
    const inElements = (): Level[] =>
      levels.map(({ size, strides }) => ({ size, strides: strides.map((stride) => stride / width) }));
    return {
      kind: LOOP,
      offsets,
      plan: writeNest(tape, levels),
      special: tape.findKernel?.({ levels: inElements(), conj }) ?? -1,
      continues: number > 0 && inner?.strides[RESULT] === 0,
    };
  });
}

/** Within the cache strides cost little, and starting a loop much. */
function withLongestLast(levels: Level[], reach: number): Level[] {
  if (levels.length === 0) return [{ size: 1, strides: [0, 0, 0] }];
  if (reach > CACHED || levels[levels.length - 1].size >= SHORT_LOOP) return levels;
  const longest = levels.reduce((best, level) => (level.size > best.size ? level : best));
  return longest.size >= SHORT_LOOP ? [...levels.filter((level) => level !== longest), longest] : levels;
}

function writeNest(tape: TapeBuilder, levels: readonly Level[]): number {
  let depth = levels.length;
  if (levels[depth - 1].size < SHORT_LOOP) {
    while (depth > 0 && volumeOf(levels.slice(depth - 1)) <= LARGEST_CORE) depth--;
  }
  let outer = levels.slice(0, depth);
  let inner = levels.slice(depth);
  // A long loop lends the core as many turns as divide it.
  const next = outer.at(-1);
  const lent = next && inner.length > 0 ? divisorOf(next.size, LARGEST_CORE / volumeOf(inner)) : 1;
  if (next && lent > 1) {
    outer = [...outer.slice(0, -1), { size: next.size / lent, strides: next.strides.map((stride) => stride * lent) }];
    inner = [{ size: lent, strides: next.strides }, ...inner];
  }
  const core = inner.length > 1 ? writeCore(tape, inner) : 0;
  const looped = core ? outer : levels;
  const record = [looped.length, core];
  for (const { size, strides } of looped) record.push(size, strides[LEFT], strides[RIGHT], strides[RESULT]);
  return tape.tables.write(record);
}

function divisorOf(size: number, most: number): number {
  let divisor = Math.floor(most);
  while (divisor > 1 && size % divisor !== 0) divisor--;
  return divisor;
}

function writeCore(tape: TapeBuilder, levels: readonly Level[]): number {
  const kept = levels.filter(({ strides }) => strides[RESULT] > 0);
  const summed = levels.filter(({ strides }) => strides[RESULT] === 0);
  const record = [volumeOf(kept), volumeOf(summed)];
  const append = (group: readonly Level[], sides: readonly number[]): void => {
    const lists = sides.map((side) => listOffsets(group, side));
    for (let at = 0; at < lists[0].length; at++) for (const list of lists) record.push(list[at]);
  };
  append(kept, [LEFT, RIGHT, RESULT]);
  append(summed, [LEFT, RIGHT]);
  return tape.tables.write(record);
}
