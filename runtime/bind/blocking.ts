import { MAX_BLOCK } from "../tape.js";
import { aligned } from "./layout.js";
import { type Level, volumeOf } from "./nest.js";
import type { ProductGroups } from "./product-groups.js";
import type { TapeBuilder } from "./tape-builder.js";

/** A shallower block would spend too much of its time on loading and storing the result. */
const LEAST_DEPTH_BLOCK = 128;
/** A side of a product this short is not cut, and the other side streams past it. */
const SHORT_SIDE = 256;
/** With fewer rows or depths than this, a product waits for memory and not for arithmetic. */
const THIN = 64;
/** A product of little depth does little but write. Blocks this high and wide give it long runs of the result. */
const SHALLOW_BLOCK = { rows: 160, columns: 256 };
/** A strip this long is stored in the result by long runs, and still stays in the first cache. */
const MOST_SPARE_TILES = 12;

/** How much of a product is packed at once, in elements, and where the packed operands lie in the workspace. */
export interface Blocks {
  readonly rows: number;
  readonly columns: number;
  readonly depth: number;
  readonly chunk: number;
  readonly spareTiles: number;
  readonly packedRows: number;
  readonly packedColumns: number;
}

export interface Demands {
  /** So many columns must be packed together if their operand's cache lines are to be used whole. */
  readonly leastColumns: number;
  readonly packsRows: boolean;
  /** The reals of workspace. */
  readonly share: number;
}

/** The blocks that suit the caches, shrunk until they fit the workspace. Nothing if not even one register tile does. */
export function blocksFor(
  tape: TapeBuilder,
  groups: ProductGroups,
  { leastColumns, packsRows, share }: Demands,
): Blocks | undefined {
  const { geometry, width, spareTile } = tape;
  const { tileRows, tileColumns, firstCache, secondCache } = geometry;
  const [m, n, k] = [groups.rows, groups.columns, groups.depth].map(volumeOf);
  const deepest = firstCache / 2 / tileColumns;
  let depth = fitted(groups.depth, Math.max(LEAST_DEPTH_BLOCK, m <= THIN && k > deepest ? 0 : deepest), 1);
  // What streams by shares the second cache with the next block of it, which is being fetched.
  const streamed = secondCache / 8;
  const squareRows = depth < THIN ? SHALLOW_BLOCK.rows : secondCache / 2 / depth;
  const mostRows = Math.min(n <= SHORT_SIDE ? (2 * streamed) / Math.max(depth, n) : squareRows, MAX_BLOCK / 8);
  let rows = fitted(groups.rows, m <= SHORT_SIDE && m * depth <= secondCache ? m : mostRows, tileRows);
  // With one block of rows each packed column is used at once, so it need not leave the nearer caches.
  const streamedColumns = Math.max(
    streamed / Math.max(depth, Math.min(rows, 4 * depth)),
    leastColumns,
    8 * tileColumns,
    // Rows of several depth blocks are packed again for each block of columns.
    depth < k ? Math.min(8 * m, secondCache / depth) : 0,
  );
  const mostColumns = rows === m ? streamedColumns : depth < THIN ? SHALLOW_BLOCK.columns : MAX_BLOCK;
  let columns = fitted(groups.columns, Math.min(mostColumns, MAX_BLOCK), tileColumns);
  for (;;) {
    const spareTiles = Math.min(MOST_SPARE_TILES, Math.ceil(columns / tileColumns));
    const packedRows = spareTiles * spareTile;
    const packedColumns = packedRows + (packsRows ? aligned(roundUp(rows, tileRows) * depth * width) : 0);
    if (packedColumns + roundUp(columns, tileColumns) * depth * width <= share) {
      const chunk = tileColumns * Math.max(1, Math.floor(firstCache / 2 / depth / tileColumns));
      return { rows, columns, depth, chunk, spareTiles, packedRows, packedColumns };
    }
    if (columns > Math.max(tileColumns, packsRows ? rows : 0))
      columns = fitted(groups.columns, 0.7 * columns, tileColumns);
    else if (packsRows && rows > tileRows) rows = fitted(groups.rows, 0.7 * rows, tileRows);
    else if (depth > 1) depth = fitted(groups.depth, depth / 2, 1);
    else return undefined;
  }
}

function roundUp(size: number, multiple: number): number {
  return Math.ceil(size / multiple) * multiple;
}

/** A block of at most `most`. Where it can, it ends where a level does, so that all blocks have the same shape. */
function fitted(levels: readonly Level[], most: number, multiple: number): number {
  const total = volumeOf(levels);
  if (total <= Math.max(most, multiple)) return total;
  let [at, inner] = [levels.length - 1, 1];
  while (inner * levels[at].size <= most) inner *= levels[at--].size;
  const wastesLittle = (size: number): boolean => roundUp(size, multiple) <= 1.03 * size && size >= 0.45 * most;
  for (let count = Math.floor(most / inner); at > 0 && count >= 1; count--) {
    if (levels[at].size % count === 0 && wastesLittle(count * inner)) return count * inner;
  }
  for (let count = Math.floor(most / inner); inner > 1 && count >= 1; count--)
    if (wastesLittle(count * inner)) return count * inner;
  return evenly(total, most, multiple);
}

/** The size of equal blocks that cover `total`: a multiple, and no more than `most` unless one multiple is. */
function evenly(total: number, most: number, multiple: number): number {
  const largest = Math.max(1, Math.floor(most / multiple)) * multiple;
  return Math.ceil(total / Math.ceil(total / largest) / multiple) * multiple;
}
