import type { Meeting } from "../bind/meeting.js";
import { LEFT, RESULT, RIGHT, type StepShape } from "../bind/step-shape.js";
import { WickError } from "../errors.js";
import { MOST_TERMS } from "./gauge.js";
import { WORKGROUP } from "./kernels/kernel.js";
import { RUN, type Widths } from "./kernels/step-layout.js";
import { PANEL, SIDE, type Tile } from "./kernels/tiles.js";
import { type Bundle, isOn, type StepLevels, sizeIn } from "./step-levels.js";

/** How a step is launched: in tiles, or else with one thread for each element, and in how many shares its sums are made. */
export interface Way {
  readonly tile: Tile | undefined;
  readonly pairShares: number;
  readonly depthShares: number;
}

/** The sizes of a step, for each block of its result. */
interface BlockWork {
  readonly batches: number;
  readonly rows: number;
  readonly columns: number;
  pairs: number;
  depth: number;
}

const TILES: readonly Tile[] = [
  { rows: 8, columns: 8 },
  { rows: 4, columns: 4 },
  { rows: 8, columns: 2 },
  { rows: 2, columns: 8 },
];
const MOST_SUMS_IN_REGISTERS = 64;

/** In multiply-adds of a tile. */
const COST = { looped: 10, loaded: 24, fetched: 2, pair: 100, stored: 24 };
/** A step with fewer multiply-adds is over before a launch has begun, so it never pays for compiling tiles. */
const LEAST_TILED = 2 ** 15;

/** Sums are shared out until a launch has so many threads, which keeps a card busy. */
const BUSY_THREADS = 2 ** 14;
const MOST_SHARES = 2 ** 12;

export function roleOf(bundle: Bundle): "batches" | "rows" | "columns" {
  if (!isOn(bundle, RIGHT)) return "rows";
  return isOn(bundle, LEFT) ? "batches" : "columns";
}

export function tileCount({ batches, rows, columns }: Omit<BlockWork, "pairs" | "depth">, tile: Tile): number {
  return batches * Math.ceil(rows / (SIDE * tile.rows)) * Math.ceil(columns / (SIDE * tile.columns));
}

export function extentsOf(shape: StepShape, { kept }: StepLevels, block: number): BlockWork {
  const work = { batches: 1, rows: 1, columns: 1, pairs: 0, depth: 0 };
  for (const bundle of kept) work[roleOf(bundle)] *= sizeIn(shape, RESULT, block, bundle);
  return work;
}

/** `scratch` is the most elements that the shares may write. */
export function wayOf(shape: StepShape, levels: StepLevels, meeting: Meeting, widths: Widths, scratch: number): Way {
  const blocks = workOf(shape, levels, meeting);
  const total = (each: (block: BlockWork) => number): number => blocks.reduce((sum, block) => sum + each(block), 0);
  const most = (each: (block: BlockWork) => number): number => blocks.reduce((a, block) => Math.max(a, each(block)), 1);
  const depth = most((block) => block.depth);
  if (depth > MOST_TERMS) {
    throw new WickError("too-large", `a step sums ${depth} terms for one entry, and the gpu back end at most 2^30`, {
      hint: "slice one of its summed indices",
    });
  }

  const parts = widths[0] * widths[1];
  const multiplyAdds = total((block) => block.batches * block.rows * block.columns * block.depth);
  let best: { tile?: Tile; cost: number } = { cost: multiplyAdds * (COST.looped * widths[2] + parts) };
  for (const tile of multiplyAdds < LEAST_TILED ? [] : TILES) {
    const [area, edge] = [tile.rows * tile.columns, tile.rows * widths[0] + tile.columns * widths[1]];
    if (area * widths[2] > MOST_SUMS_IN_REGISTERS) continue;
    const ofThread = (block: BlockWork): number =>
      (block.depth + 2 * block.pairs) * (area * parts + COST.fetched * edge) +
      ((block.depth + (PANEL / 2) * block.pairs) * COST.loaded * edge) / SIDE +
      COST.pair * block.pairs +
      COST.stored * area * widths[2];
    const cost = WORKGROUP * total((block) => tileCount(block, tile) * ofThread(block));
    if (cost < best.cost) best = { tile, cost };
  }

  const { tile } = best;
  const { size } = shape.structures[RESULT];
  const threads = tile ? WORKGROUP * total((block) => tileCount(block, tile)) : size;
  const longestShare = tile ? 4 * RUN : RUN;
  const shares = Math.max(1, Math.min(BUSY_THREADS / threads, depth / longestShare, scratch / size, MOST_SHARES));
  const deepestPair = most((block) => block.depth / (block.pairs || 1));
  const depthShares = Math.floor(Math.max(1, Math.min(shares, deepestPair / longestShare)));
  const pairs = most((block) => block.pairs);
  return { tile, depthShares, pairShares: Math.floor(Math.min(shares / depthShares, pairs)) };
}

function workOf(shape: StepShape, levels: StepLevels, { groups }: Meeting): BlockWork[] {
  const blocks = Array.from({ length: shape.structures[RESULT].blockCount }, (_, block) =>
    extentsOf(shape, levels, block),
  );
  for (const { left, right, result } of groups) {
    const columns = right[0].length;
    const depthOf = (row: number, column: number): number =>
      left.reduce(
        (sum, rows, pair) =>
          sum + depthIn(shape, levels, LEFT, rows[row]) * depthIn(shape, levels, RIGHT, right[pair][column]),
        0,
      );
    const first = depthOf(0, 0);
    result.forEach((block, at) => {
      blocks[block].pairs += left.length;
      blocks[block].depth += shape.isMatrixProduct ? first : depthOf(Math.floor(at / columns), at % columns);
    });
  }
  return blocks;
}

/** The left block answers for the sizes that both have. */
export function summedSizeIn(
  shape: StepShape,
  side: typeof LEFT | typeof RIGHT,
  block: number,
  bundle: Bundle,
): number {
  return side === RIGHT && isOn(bundle, LEFT) ? 1 : sizeIn(shape, side, block, bundle);
}

export function depthIn(
  shape: StepShape,
  { summed }: StepLevels,
  side: typeof LEFT | typeof RIGHT,
  block: number,
): number {
  return summed.reduce((depth, bundle) => depth * summedSizeIn(shape, side, block, bundle), 1);
}
