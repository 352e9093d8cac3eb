import { bindings, entryPoint, type Kernel, repeated, WORKGROUP } from "./kernel.js";
import { BLOCK, HEAD, OPERAND, partProducts, RUN, TERM, type Widths } from "./step-layout.js";

/** A workgroup is a square of threads with this side. */
export const SIDE = 8;
/** The depth of the panels in workgroup memory. The largest two take half of the 16 KiB that WebGPU guarantees. */
export const PANEL = 16;

/** The rows and columns that each thread keeps in registers. */
export interface Tile {
  readonly rows: number;
  readonly columns: number;
}

/** One workgroup for each tile of the result, in each share of the sums. Takes gauges, left, right and result. */
export function tileKernel(widths: Widths, tile: Tile): Kernel {
  return { key: `tiles ${widths} ${tile.rows} ${tile.columns}`, language: "wgsl", source: () => source(widths, tile) };
}

function source(widths: Widths, tile: Tile): string {
  const [height, breadth] = [SIDE * tile.rows, SIDE * tile.columns];
  const panel = (side: string, width: number, lines: number): string =>
    repeated(width, (part) => `var<workgroup> ${side}Panel${part}: array<vec4f, ${(lines * PANEL) / 4}>;`);
  return `
${bindings("read gauges: f32", "read left: f32", "read right: f32", "read_write result: f32")}
${panel("left", widths[0], height)}
${panel("right", widths[1], breadth)}
var<workgroup> leftDepths: array<i32, ${PANEL}>;
var<workgroup> rightDepths: array<i32, ${PANEL}>;

// The offset of a state of the levels [first, end), whose sizes and strides begin at these words.
fn offsetOf(state: i32, first: i32, end: i32, sizes: i32, strides: i32) -> i32 {
  var rest = state;
  var offset = 0;
  for (var level = end - 1; level > first; level--) {
    let size = table[sizes + level];
    let outer = rest / size;
    offset += (rest - outer * size) * table[strides + level];
    rest = outer;
  }
  return offset + select(0, rest * table[strides + first], end > first);
}
${entryPoint(`
  let items = table[${HEAD.ITEMS}];
  let pairShares = table[${HEAD.PAIR_SHARES}];
  let depthShares = table[${HEAD.DEPTH_SHARES}];
  let share = workgroup / items;
  if (share >= pairShares * depthShares) { return; }
  let item = workgroup % items;
  let kept = table[${HEAD.KEPT}];
  let summed = table[${HEAD.SUMMED}];
  let firstRowLevel = table[${HEAD.BATCH_LEVELS}];
  let firstColumnLevel = firstRowLevel + table[${HEAD.ROW_LEVELS}];
  let blockWords = ${BLOCK.WORDS} + 2 * kept;
  let recordWords = ${OPERAND.WORDS} + kept + 2 * summed;

  var block = ${HEAD.WORDS};
  for (var candidates = table[${HEAD.BLOCKS}]; candidates > 1; candidates -= candidates / 2) {
    let middle = block + (candidates / 2) * blockWords;
    if (table[middle + ${BLOCK.FIRST_ITEM}] <= item) { block = middle; }
  }
  let sizes = block + ${BLOCK.WORDS};
  let rows = table[block + ${BLOCK.ROWS}];
  let columns = table[block + ${BLOCK.COLUMNS}];
  let tilesAcross = (columns + ${breadth - 1}) / ${breadth};
  let tilesDown = (rows + ${height - 1}) / ${height};
  let tile = item - table[block + ${BLOCK.FIRST_ITEM}];
  let firstColumn = tile % tilesAcross * ${breadth};
  let firstRow = tile / tilesAcross % tilesDown * ${height};
  let batch = tile / (tilesAcross * tilesDown);
  let down = lane / ${SIDE};
  let across = lane % ${SIDE};
  // Lines beyond the block repeat its last one, and are never stored.
  let leftLine = min(firstRow + lane % ${height}, rows - 1);
  let rightLine = min(firstColumn + lane % ${breadth}, columns - 1);

  var term = table[block + ${BLOCK.FIRST_TERM}];
  let endTerm = table[block + ${BLOCK.END_TERM}];
  var pair = share % pairShares - pairShares;
  var leftBlock = 0;
  var rightBlock = 0;
  var leftStart = 0;
  var rightStart = 0;
  var leftScale = 0.0;
  let rightScale = -gauges[table[${HEAD.RIGHT_GAUGE}]];
  var next = 0;
  var end = 0;
  for (var isFirst = true; isFirst || term < endTerm; isFirst = false) {
    ${eachSum(widths, tile, (sum) => `var ${sum} = 0.0;`)}
    for (var turn = 0; turn < ${(2 * RUN) / PANEL}; turn++) {
      ${NEXT_PAIR}
      if (term >= endTerm) { break; }
      ${LISTING_DEPTHS}
      workgroupBarrier();
      ${loading("left", widths[0], height, HEAD.LEFT_IMAGINARY)}
      ${loading("right", widths[1], breadth, HEAD.RIGHT_IMAGINARY)}
      workgroupBarrier();
      ${multiplying(widths, tile)}
      next += ${PANEL};
    }
    ${storing(widths, tile)}
  }`)}`;
}

/** Moves on to a pair of blocks that has some depth left for this share, if there is one. */
const NEXT_PAIR = `
  while (next >= end && term < endTerm) {
    pair += pairShares;
    if (pair >= table[term + ${TERM.PAIRS}]) {
      term += ${TERM.WORDS};
      pair = share % pairShares - pairShares;
      continue;
    }
    leftBlock = table[term + ${TERM.LEFT}] + pair * recordWords;
    rightBlock = table[term + ${TERM.RIGHT}] + pair * recordWords;
    let depth = table[leftBlock + ${OPERAND.DEPTH}] * table[rightBlock + ${OPERAND.DEPTH}];
    let each = (depth + depthShares - 1) / depthShares;
    next = share / pairShares * each;
    end = min(depth, next + each);
    let factor = table[term + ${TERM.SIGN}] * table[leftBlock + ${OPERAND.SIGN}] * table[rightBlock + ${OPERAND.SIGN}];
    leftScale = -gauges[table[${HEAD.LEFT_GAUGE}]] * f32(factor);
    leftStart = table[leftBlock + ${OPERAND.OFFSET}]
      + offsetOf(batch, 0, firstRowLevel, sizes, leftBlock + ${OPERAND.WORDS})
      + offsetOf(leftLine, firstRowLevel, firstColumnLevel, sizes, leftBlock + ${OPERAND.WORDS});
    rightStart = table[rightBlock + ${OPERAND.OFFSET}]
      + offsetOf(batch, 0, firstRowLevel, sizes, rightBlock + ${OPERAND.WORDS})
      + offsetOf(rightLine, firstColumnLevel, kept, sizes, rightBlock + ${OPERAND.WORDS});
  }`;

/** The offset in each operand of each depth of the panel. Those beyond the end repeat the last. */
const LISTING_DEPTHS = `
  if (lane < ${PANEL}) {
    var rest = min(next + lane, end - 1);
    var offsets = vec2(0, 0);
    for (var level = summed - 1; level >= 0; level--) {
      let stride = ${OPERAND.WORDS} + kept + level;
      let size = table[leftBlock + stride + summed] * table[rightBlock + stride + summed];
      offsets += rest % size * vec2(table[leftBlock + stride], table[rightBlock + stride]);
      rest /= size;
    }
    leftDepths[lane] = offsets.x;
    rightDepths[lane] = offsets.y;
  }`;

/** Each thread loads fours of depths from one line, with scale, sign and conjugation folded in. */
function loading(side: string, width: number, lines: number, imaginary: number): string {
  const four = (line: (depth: number) => string): string => [0, 1, 2, 3].map(line).join(", ");
  const scale = (part: number): string => (part === 0 ? "scales" : `(scales * f32(table[${imaginary}]))`);
  return `
    for (var four = lane / ${lines}; four < ${PANEL / 4}; four += ${WORKGROUP / lines}) {
      let at = ${side}Start + vec4(${four((depth) => `${side}Depths[4 * four + ${depth}]`)});
      let scales = select(vec4f(), vec4(${side}Scale), next + 4 * four + vec4(0, 1, 2, 3) < vec4(end));
      ${repeated(
        width,
        (part) =>
          `${side}Panel${part}[four * ${lines} + lane % ${lines}] = ${scale(part)} * vec4(${four((depth) => `${side}[at[${depth}] + ${part}]`)});`,
      )}
    }`;
}

/** A thread's lines lie SIDE apart, so that neighbouring threads read and write neighbouring words. */
function multiplying(widths: Widths, tile: Tile): string {
  const fetch = (side: string, width: number, count: number, own: string, line: number): string =>
    repeated(
      width,
      (part) => `let ${side}${line}_${part} = ${side}Panel${part}[four * ${SIDE * count} + ${own} + ${SIDE * line}];`,
    );
  const products = (row: number, column: number): string =>
    partProducts(widths)
      .map(([part, left, right, sign]) => {
        const terms = [..."xyzw"].map(
          (depth) => `${sign} left${row}_${left}.${depth} * right${column}_${right}.${depth}`,
        );
        return `${sumOf(row, column, part)} = ${sumOf(row, column, part)} ${terms.join(" ")};`;
      })
      .join("\n");
  return `
    let fours = (min(end - next, ${PANEL}) + 3) / 4;
    for (var four = 0; four < fours; four++) {
      ${repeated(tile.columns, (column) => fetch("right", widths[1], tile.columns, "across", column))}
      ${repeated(
        tile.rows,
        (row) => `${fetch("left", widths[0], tile.rows, "down", row)}
          ${repeated(tile.columns, (column) => products(row, column))}`,
      )}
    }`;
}

function storing(widths: Widths, tile: Tile): string {
  const width = widths[2];
  const sums = Array.from({ length: tile.rows * tile.columns * width }, (_, at) =>
    sumOf(Math.floor(at / width / tile.columns), Math.floor(at / width) % tile.columns, at % width),
  );
  return `
    var sums = array(${sums.join(", ")});
    let strides = sizes + kept;
    let start = share * table[${HEAD.SIZE}] + table[block + ${BLOCK.OFFSET}] + offsetOf(batch, 0, firstRowLevel, sizes, strides);
    var columnOffsets: array<i32, ${tile.columns}>;
    for (var column = 0; column < ${tile.columns}; column++) {
      columnOffsets[column] = offsetOf(firstColumn + across + ${SIDE} * column, firstColumnLevel, kept, sizes, strides);
    }
    let ownColumns = min(${tile.columns}, (columns - firstColumn - across + ${SIDE - 1}) / ${SIDE});
    let ownRows = min(${tile.rows}, (rows - firstRow - down + ${SIDE - 1}) / ${SIDE});
    for (var row = 0; row < ownRows; row++) {
      let rowStart = start + offsetOf(firstRow + down + ${SIDE} * row, firstRowLevel, firstColumnLevel, sizes, strides);
      for (var column = 0; column < ownColumns; column++) {
        ${repeated(
          width,
          (part) => `{
          let at = (rowStart + columnOffsets[column]) * ${width} + ${part};
          var sum = sums[(row * ${tile.columns} + column) * ${width} + ${part}];
          if (!isFirst) { sum += result[at]; }
          result[at] = sum;
        }`,
        )}
      }
    }`;
}

function sumOf(row: number, column: number, part: number): string {
  return `sum${row}_${column}_${part}`;
}

function eachSum(widths: Widths, { rows, columns }: Tile, line: (sum: string) => string): string {
  return repeated(rows, (row) =>
    repeated(columns, (column) => repeated(widths[2], (part) => line(sumOf(row, column, part)))),
  );
}
