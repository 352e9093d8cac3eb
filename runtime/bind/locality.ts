import { fuseLevels, type Level, narrowed, type Region } from "./nest.js";

/** In elements. A loop with a shorter stride than this comes back to the cache lines that it has just touched. */
const NEAR = 8;

/** How far a level steps through memory, in the tensor where that matters most. A weight of 0 leaves a tensor out. */
function distanceOf({ strides }: Level, weights: readonly number[]): number {
  let distance = Infinity;
  for (let side = 0; side < strides.length; side++) {
    if (strides[side] > 0 && weights[side] > 0) distance = Math.min(distance, strides[side] / weights[side]);
  }
  return distance;
}

/** Orders the levels so that the runs that are contiguous in each tensor grow in turn, and fuses them. */
export function nearestInside(levels: readonly Level[], weights: readonly number[], innermost?: Level): Level[] {
  const distance = (level: Level): number => (level === innermost ? 0 : distanceOf(level, weights));
  return fuseLevels(levels.filter(({ size }) => size > 1).sort((a, b) => distance(b) - distance(a) || 0));
}

/**
 * Where two tensors are contiguous along different levels, neither can be walked to its end without losing the other's
 * cache lines. So the inner one is cut into strips, and the other runs between them. A ragged strip is a region of its own.
 */
export function inStrips(
  region: Region,
  inner: Level,
  others: readonly Level[],
  side: number,
  width: number,
  strip: number,
): Region[] {
  const isCrossed =
    inner.strides[side] >= NEAR * width &&
    others.some(({ size, strides }) => size > 1 && strides[side] > 0 && strides[side] < NEAR * width);
  if (!isCrossed || inner.size < 2 * strip) return [region];
  const divisor = [strip, (3 * strip) / 4, (5 * strip) / 4, (3 * strip) / 2].find(
    (size) => size % NEAR === 0 && inner.size % size === 0,
  );
  const size = divisor ?? strip;
  const count = Math.floor(inner.size / size);
  const cut = [
    { size: count, strides: inner.strides.map((stride) => stride * size) },
    { size, strides: inner.strides },
  ];
  const whole = { offsets: region.offsets, levels: region.levels.flatMap((level) => (level === inner ? cut : level)) };
  return count * size === inner.size
    ? [whole]
    : [whole, narrowed(region, inner, count * size, inner.size - count * size)];
}

/** The level with the least stride in a tensor, among those that move in it. */
export function fastestIn(levels: readonly Level[], side: number): Level | undefined {
  let fastest: Level | undefined;
  for (const level of levels) {
    if (level.size > 1 && level.strides[side] > 0 && level.strides[side] < (fastest?.strides[side] ?? Infinity))
      fastest = level;
  }
  return fastest;
}

/** The number of elements of a tensor that the levels reach. */
export function reachOf(levels: readonly Level[], side: number): number {
  let reach = 1;
  for (const { size, strides } of levels) if (strides[side] > 0) reach *= size;
  return reach;
}
