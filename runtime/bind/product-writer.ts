import { BYPASSED, FORECAST_FIELDS, PRODUCT, TABULATED } from "../tape.js";
import { blocksFor } from "./blocking.js";
import { firstBlock, writeForecast } from "./forecast.js";
import type { PairPlan } from "./loop-writer.js";
import { fuseLevels, type Level, listOffsets, type Region, volumeOf } from "./nest.js";
import { chooseRowSide, type ProductGroups, productGroups, stripsOf } from "./product-groups.js";
import { RESULT } from "./step-shape.js";
import type { TapeBuilder } from "./tape-builder.js";

/** A run this short is not worth a loop of its own, so it is tabulated together with the loops around it. */
const SHORT_RUN = 64;
const MAX_TABLE = 1024;

/** Rows that meet no more columns than this are read too seldom to be worth packing. */
const FEW_COLUMNS = 32;
/** So many streams through memory fit the ways of a cache, whatever their strides. Read once, a few more do no harm. */
const FEW_STREAMS = 8;
const STREAMS_READ_ONCE = 32;
/** In elements. Packing reads this much at a stretch where it crosses the order of its operand. */
const LEAST_RUN = 100;
/** A result so many times the size of the second cache has left the third too by the time that it is read. */
const BEYOND_CACHES = 32;

/** Writes a region as matrix products that go through the caches in blocks. Nothing if `share` has no room for that. */
export function writeProducts(tape: TapeBuilder, region: Region, share: number): PairPlan[] | undefined {
  const { geometry, width } = tape;
  const rowSide = chooseRowSide(region.levels, geometry, width);
  const plans: PairPlan[] = [];
  for (const across of stripsOf(region, rowSide, "columns", tape)) {
    for (const [number, { offsets, levels }] of stripsOf(across, rowSide, "depth", tape).entries()) {
      const plan = writeBlocking(tape, productGroups(levels, rowSide, width), share);
      if (plan === undefined) return undefined;
      plans.push({ kind: PRODUCT, offsets, plan, special: -1, continues: number > 0 });
    }
  }
  return plans;
}

function writeBlocking(tape: TapeBuilder, groups: ProductGroups, share: number): number | undefined {
  const { geometry, width } = tape;
  const { tileRows, tileColumns, vectorElements, firstCache, secondCache } = geometry;
  const { rowSide, columnSide, rows, columns, depth, batch } = groups;
  const [m, n, k, batches] = [rows, columns, depth, batch].map(volumeOf);
  const hasWholeVectors = (side: number): boolean => leadingRun(columns, side, width) % vectorElements === 0;
  const rowsAreNear =
    leadingRun(depth, rowSide, width) >= 4 || (leadingRun(rows, rowSide, width) >= 4 && k <= STREAMS_READ_ONCE);
  const directRows = n <= FEW_COLUMNS && (m * k <= firstCache || rowsAreNear);
  const directColumns =
    hasWholeVectors(columnSide) && (n * k <= firstCache / 2 || k <= (m <= tileRows ? STREAMS_READ_ONCE : FEW_STREAMS));
  const fastest = columns.findIndex(({ strides }) => strides[columnSide] === width);
  const period = fastest < 0 ? 0 : volumeOf(columns.slice(fastest + 1));
  const leastColumns = period * Math.min(columns[fastest]?.size ?? 0, LEAST_RUN);
  const blocks = blocksFor(tape, groups, { leastColumns, packsRows: !directRows, share });
  if (!blocks) return undefined;

  const panels = (count: number, tile: number): number => {
    const across = { size: Math.ceil(count / tile), strides: [tile * blocks.depth * width] };
    return tape.tables.write(listOffsets([across, { size: tile, strides: [width] }], 0));
  };
  const group = (levels: readonly Level[], block: number, packed: number): number[] => [
    volumeOf(levels),
    block,
    ...[rowSide, columnSide, RESULT].map((side) =>
      levels[0]?.strides[side] === 0 ? 0 : writeAxis(tape, levels, side),
    ),
    packed,
  ];
  const tiles = Math.ceil(blocks.rows / tileRows) * Math.ceil(blocks.columns / tileColumns);
  const bypasses =
    geometry.canFetchAhead &&
    batches * m * n > BEYOND_CACHES * secondCache &&
    blocks.depth === k &&
    leadingRun(columns, RESULT, width) % tileColumns === 0;
  const forecast = (side: number, elements: number, ...names: ("rows" | "columns" | "depth")[]): number => {
    const covered = names.flatMap((name) => firstBlock(groups[name], blocks[name]));
    // Beside stores that bypass the caches, the processor's own fetching falls behind.
    const isStreamed = !bypasses && (side === RESULT || (side === rowSide ? directRows : directColumns));
    const pays = geometry.canFetchAhead && batches * elements > 4 * secondCache && volumeOf(covered) <= secondCache;
    return pays ? writeForecast(tape, covered, side, tiles, isStreamed) : tape.tables.reserve(FORECAST_FIELDS);
  };
  return tape.tables.write([
    ...group(rows, blocks.rows, directRows ? 0 : panels(blocks.rows, tileRows)),
    ...group(columns, blocks.columns, panels(blocks.columns, tileColumns)),
    ...group(depth, blocks.depth, tape.progression(tileRows * width, blocks.depth)),
    ...group(batch, 1, 0),
    rowSide,
    blocks.packedRows,
    blocks.packedColumns,
    Number(directRows),
    Number(directColumns && blocks.columns % vectorElements === 0),
    tape.progression(tileColumns * width, blocks.depth),
    Number(
      leadingRun(columns, RESULT, width) === n || (hasWholeVectors(RESULT) && blocks.columns % vectorElements === 0),
    ),
    blocks.chunk,
    period % tileColumns === 0 && period < blocks.columns ? period : 0,
    tape.progression(width, Math.ceil(blocks.columns / tileColumns)),
    blocks.rows < m ? forecast(rowSide, m * k, "rows", "depth") : forecast(columnSide, n * k, "columns", "depth"),
    bypasses ? tape.tables.write([BYPASSED, 0]) : forecast(RESULT, m * n, "rows", "columns"),
    tape.spareStrip(blocks.spareTiles),
    Number(areBlocksAlike(columns, blocks.columns)),
  ]);
}

/** Whether all blocks have the same offsets from their starts, as they do if none runs over the end of the level that it cuts. */
function areBlocksAlike(levels: readonly Level[], block: number): boolean {
  let [at, turns] = [levels.length - 1, block];
  for (; at > 0 && turns % levels[at].size === 0; at--) turns /= levels[at].size;
  return at <= 0 || levels[at].size % turns === 0;
}

/** How many positions at the start of a group lie side by side in a tensor. */
function leadingRun(levels: readonly Level[], side: number, width: number): number {
  let run = 1;
  for (let at = levels.length - 1; at >= 0 && levels[at].strides[side] === run * width; at--) run *= levels[at].size;
  return run;
}

function writeAxis(tape: TapeBuilder, group: readonly Level[], side: number): number {
  const levels = fuseLevels(group.map(({ size, strides }) => ({ size, strides: [strides[side]] })));
  const loops = (count: number): number[] => [
    count,
    ...levels
      .slice(0, count)
      .reverse()
      .flatMap(({ size, strides }) => [size, strides[0]]),
  ];
  const last = levels.at(-1);
  if (last && (last.size > SHORT_RUN || levels.length === 1))
    return tape.tables.write([last.size, last.strides[0], ...loops(levels.length - 1)]);
  let outer = levels.length;
  while (outer > 0 && volumeOf(levels.slice(outer - 1)) <= MAX_TABLE) outer--;
  const table = listOffsets(levels.slice(outer), 0);
  return tape.tables.write([table.length, TABULATED, ...loops(outer), ...table]);
}
