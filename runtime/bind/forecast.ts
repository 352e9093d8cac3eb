import { FORECAST_FIELDS } from "../tape.js";
import { type Level, listOffsets, volumeOf } from "./nest.js";
import type { TapeBuilder } from "./tape-builder.js";

/** In reals of double precision. For singles it only asks for each line twice. */
const CACHE_LINE = 8;

/** More lines than this during one tile would stall it, as the processor can wait for only so many at once. */
const MOST_LINES_PER_TILE = 32;

/** The processor itself fetches ahead in so many runs of this many reals, if they are read as they are used. */
const STREAM = { run: 512, count: 8 };

/** The levels of a group that its first block covers. */
export function firstBlock(levels: readonly Level[], block: number): Level[] {
  const covered: Level[] = [];
  for (let at = levels.length - 1, left = block; at >= 0 && left > 1; left /= levels[at--].size) {
    covered.push({ size: Math.min(levels[at].size, Math.ceil(left)), strides: levels[at].strides });
  }
  return covered;
}

/**
 * Lists the cache lines of one tensor that a block touches, in the order of memory, for fetching during the block before.
 * Later blocks are taken to look like the first. Where they do not, only some hints are wasted.
 */
export function writeForecast(
  tape: TapeBuilder,
  block: readonly Level[],
  side: number,
  tiles: number,
  isStreamed: boolean,
): number {
  const levels = block.filter(({ strides }) => strides[side] > 0).sort((a, b) => b.strides[side] - a.strides[side]);
  let run = tape.width;
  for (let inner = levels.at(-1); inner && inner.strides[side] < run + CACHE_LINE; inner = levels.at(-1)) {
    run += (inner.size - 1) * inner.strides[side];
    levels.pop();
  }
  if (isStreamed && run >= STREAM.run && volumeOf(levels) <= STREAM.count) return tape.tables.reserve(FORECAST_FIELDS);
  // A run need not begin where a line does, so it may reach into one more.
  const lines = [
    ...levels,
    { size: Math.ceil((run - tape.width) / CACHE_LINE) + 1, strides: [CACHE_LINE, CACHE_LINE, CACHE_LINE] },
  ];
  const offsets = listOffsets(lines, side);
  const rate = Math.min(MOST_LINES_PER_TILE, Math.ceil(offsets.length / tiles));
  return tape.tables.write([rate, offsets.length, ...offsets]);
}
