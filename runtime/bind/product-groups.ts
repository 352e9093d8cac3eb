import type { Geometry } from "../backends/backend.js";
import { fastestIn, inStrips, nearestInside } from "./locality.js";
import { fuseLevels, type Level, type Region, volumeOf } from "./nest.js";
import { LEFT, RESULT, RIGHT } from "./step-shape.js";
import type { TapeBuilder } from "./tape-builder.js";

/** In elements: about the width of a tile, and the strip that fills a cache line. */
const LEADING_RUN = 8;
const STRIP = 8;

/** With this many depths for each row, reading the columns in order matters more than writing the result so. */
const DEEP = 16;
/** The result is written once for each block of so many depths, so more of them are no reason to read in order. */
const DEPTH_BLOCK = 256;
const MOST_DEPTH = 8 * DEPTH_BLOCK;

/** The levels of a region, as a matrix product sees them. */
export interface ProductGroups {
  readonly rowSide: number;
  readonly columnSide: number;
  readonly rows: readonly Level[];
  readonly columns: readonly Level[];
  readonly depth: readonly Level[];
  readonly batch: readonly Level[];
}

type Name = "rows" | "columns" | "depth";

/** Each group is in the order in which it is best walked. */
export function productGroups(levels: readonly Level[], rowSide: number, width: number): ProductGroups {
  const groups = unordered(levels, rowSide);
  const [rows, columns, depth] = (["rows", "columns", "depth"] as const).map((name) => ordered(groups, name, width));
  return { ...groups, rows, columns, depth, batch: nearestInside(groups.batch, [1, 1, 1]) };
}

/** Vectors run along the columns, so those should be many, and contiguous in the result. */
export function chooseRowSide(levels: readonly Level[], geometry: Geometry, width: number): number {
  const { vectorElements, tileRows, multiplyAdds } = geometry;
  const cycles = (rowSide: number): number => {
    const { rows, columns, depth } = unordered(levels, rowSide);
    const [m, n, k] = [rows, columns, depth].map(volumeOf);
    const vectors = Math.ceil(n / vectorElements);
    const slowness = (vectors < 2 ? 1.5 : 1) * Math.max(1, tileRows / (1.5 * m));
    const arithmetic = (slowness * m * vectors * vectorElements * k * width * width) / multiplyAdds;
    const run = volumeOf(contiguous(columns, RESULT, width, Infinity));
    const scattered = run % vectorElements === 0 ? 0 : Math.min(1, (2 * vectorElements) / run);
    return arithmetic + scattered * m * n * Math.ceil(k / DEPTH_BLOCK) * (run > 1 ? 1.5 : 3) + 0.3 * k * n * width;
  };
  return cycles(LEFT) <= cycles(RIGHT) ? LEFT : RIGHT;
}

/** The region, with the fastest level of a group cut into strips if an operand crosses it. */
export function stripsOf(region: Region, rowSide: number, name: "columns" | "depth", tape: TapeBuilder): Region[] {
  const { width, geometry } = tape;
  const strip = name === "columns" ? Math.max(STRIP, geometry.tileColumns) : 2 * STRIP;
  const groups = unordered(region.levels, rowSide);
  const [first, second] = sidesOf(groups, name);
  const inner = fastestIn(groups[name], first);
  return inner && second !== RESULT ? inStrips(region, inner, groups[name], second, width, strip) : [region];
}

function unordered(levels: readonly Level[], rowSide: number): ProductGroups {
  const columnSide = 1 - rowSide;
  const moving = levels.filter(({ size }) => size > 1);
  const [rows, columns, depth] = [columnSide, rowSide, RESULT].map((lacking) =>
    moving.filter(({ strides }) => strides[lacking] === 0),
  );
  return { rowSide, columnSide, rows, columns, depth, batch: moving.filter(({ strides }) => !strides.includes(0)) };
}

/** The tensor in whose order a group begins, and the other that has it. */
function sidesOf(groups: ProductGroups, name: Name): [number, number] {
  const { rowSide, columnSide } = groups;
  const [m, n, k] = [groups.rows, groups.columns, groups.depth].map(volumeOf);
  if (name === "depth") return m > n ? [rowSide, columnSide] : [columnSide, rowSide];
  if (name === "rows") return k > n ? [rowSide, RESULT] : [RESULT, rowSide];
  return Math.min(k, MOST_DEPTH) > DEEP * m ? [columnSide, RESULT] : [RESULT, columnSide];
}

function ordered(groups: ProductGroups, name: Name, width: number): Level[] {
  const [first, second] = sidesOf(groups, name);
  const weights = [LEFT, RIGHT, RESULT].map((side) => (side === first ? 1.5 : Number(side === second)));
  const leading = contiguous(groups[name], first, width, LEADING_RUN);
  const others = groups[name].filter((level) => !leading.includes(level));
  return fuseLevels([...nearestInside(others, weights), ...leading]);
}

/** The levels that lie side by side at the start of a tensor, until they cover `enough` elements. */
function contiguous(levels: readonly Level[], side: number, width: number, enough: number): Level[] {
  const found: Level[] = [];
  for (let run = 1; run < enough; run *= found[0].size) {
    const level = levels.find(({ strides }) => strides[side] === run * width);
    if (!level) break;
    found.unshift(level);
  }
  return found;
}
