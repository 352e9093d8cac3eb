import { bindings, entryPoint, type Kernel, repeated, WORKGROUP } from "./kernel.js";
import { BLOCK, HEAD, OPERAND, partProducts, RUN, TERM, type Widths } from "./step-layout.js";
import { FLAT_OFFSETS, NESTED_OFFSETS } from "./tile-offsets.js";

/** A workgroup is a square of threads with this side. */
export const SIDE = 8;
/** The depth of the panels in workgroup memory. They take at most 10 of the 16 KiB that WebGPU guarantees. */
export const PANEL = 16;

/** The rows and columns that each thread keeps in registers. */
export interface Tile {
  readonly rows: number;
  readonly columns: number;
}

export interface TilePattern {
  readonly widths: Widths;
  readonly tile: Tile;
  /** Whether the operands go through workgroup memory. In software that is ordinary memory, and its barriers are dear. */
  readonly isStaged: boolean;
  /** Whether no role has several levels. */
  readonly isFlat: boolean;
}

/**
 * One workgroup for each tile of the result, in each share of the sums. Takes gauges, left, right and result.
 * Its loops test at their ends, since a software device runs the body once more after a test at the top has failed.
 */
export function tileKernel(pattern: TilePattern): Kernel {
  const { widths, tile, isStaged, isFlat } = pattern;
  const key = `tiles ${widths} ${tile.rows} ${tile.columns} ${isStaged} ${isFlat}`;
  return { key, language: "wgsl", source: () => source(pattern) };
}

/** The words of the kernel that differ between its operands. A thread's lines lie SIDE apart, so that neighbours coalesce. */
interface Side {
  readonly name: "left" | "right";
  readonly width: number;
  /** Rows or columns of one thread. */
  readonly lines: number;
  readonly ownLine: string;
  readonly firstLine: string;
  readonly lineCount: string;
  readonly levels: string;
}

function sidesOf({ widths, tile }: TilePattern): Side[] {
  const left = { ownLine: "down", firstLine: "firstRow", lineCount: "rows", levels: "firstRowLevel, firstColumnLevel" };
  const right = { ownLine: "across", firstLine: "firstColumn", lineCount: "columns", levels: "firstColumnLevel, kept" };
  return [
    { ...left, name: "left", width: widths[0], lines: tile.rows },
    { ...right, name: "right", width: widths[1], lines: tile.columns },
  ];
}

function source(pattern: TilePattern): string {
  const { widths, tile, isStaged } = pattern;
  const sides = sidesOf(pattern);
  const both = (line: (side: Side) => string): string => sides.map(line).join("\n");
  const panel = ({ name, width, lines }: Side): string =>
    repeated(width, (part) => `var<workgroup> ${name}Panel${part}: array<vec4f, ${(SIDE * lines * PANEL) / 4}>;`);
  const startCount = ({ lines }: Side): number => (isStaged ? 1 : Math.ceil(lines / 4));
  return `
${bindings("read gauges: f32", "read left: f32", "read right: f32", "read_write result: f32")}
${isStaged ? both(panel) : ""}
${pattern.isFlat ? FLAT_OFFSETS : NESTED_OFFSETS}
${entryPoint(`
  ${locating(tile)}
  var term = table[block + ${BLOCK.FIRST_TERM}];
  let endTerm = table[block + ${BLOCK.END_TERM}];
  var pair = share % pairShares;
  var leftStrides = 0;
  var rightStrides = 0;
  ${both((side) => repeated(startCount(side), (four) => `var ${side.name}Starts${four} = vec4(0);`))}
  var leftScale = 0.0;
  let rightScale = -gauges[table[${HEAD.RIGHT_GAUGE}]];
  let leftImaginary = f32(table[${HEAD.LEFT_IMAGINARY}]);
  let rightImaginary = f32(table[${HEAD.RIGHT_IMAGINARY}]);
  var next = 0;
  var end = 0;
  var unstored = 0;
  var hasStored = false;
  ${repeated(tile.rows, (row) => eachInRow(pattern, (column, part) => `var ${sumOf(row, column, part)} = 0.0;`))}
  loop {
    ${nextPair(both((side) => starting(side, startCount(side), isStaged)))}
    let runEnd = min(end, next + ${2 * RUN});
    if (next < runEnd) {
      unstored += runEnd - next;
      loop {
        ${isStaged ? stagedTurn(sides, widths) : directTurn(sides, widths)}
        continuing { break if next >= runEnd; }
      }
    }
    let isDone = next >= end && term >= endTerm;
    if (isDone || unstored >= ${2 * RUN}) {
      ${storing(pattern)}
      unstored = 0;
      hasStored = true;
    }
    continuing { break if isDone; }
  }`)}`;
}

/** Finds the workgroup's share, block and tile. */
function locating(tile: Tile): string {
  const [height, breadth] = [SIDE * tile.rows, SIDE * tile.columns];
  return `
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

  var block = ${HEAD.WORDS};
  for (var candidates = table[${HEAD.BLOCKS}]; candidates > 1; candidates -= candidates / 2) {
    let middle = block + (candidates / 2) * (${BLOCK.WORDS} + 2 * kept);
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
  let batch = vec4(tile / (tilesAcross * tilesDown));
  let down = lane / ${SIDE};
  let across = lane % ${SIDE};`;
}

/** Takes up the next pair of blocks once the last is used up. It may hold no depth for this share. */
function nextPair(starts: string): string {
  return `
  if (next >= end && term < endTerm) {
    let pairs = table[term + ${TERM.PAIRS}];
    let passed = min(pair, pairs - 1) * (${OPERAND.WORDS} + kept + 2 * summed);
    let leftBlock = table[term + ${TERM.LEFT}] + passed;
    let rightBlock = table[term + ${TERM.RIGHT}] + passed;
    let depth = select(0, table[leftBlock + ${OPERAND.DEPTH}] * table[rightBlock + ${OPERAND.DEPTH}], pair < pairs);
    let each = (depth + depthShares - 1) / depthShares;
    next = share / pairShares * each;
    end = min(depth, next + each);
    let factor = table[term + ${TERM.SIGN}] * table[leftBlock + ${OPERAND.SIGN}] * table[rightBlock + ${OPERAND.SIGN}];
    leftScale = -gauges[table[${HEAD.LEFT_GAUGE}]] * f32(factor);
    ${starts}
    pair += pairShares;
    if (pair >= pairs) {
      term += ${TERM.WORDS};
      pair = share % pairShares;
    }
  }`;
}

/** Where the lines that a thread loads begin. Those beyond the block repeat its last, and are never stored. */
function starting(side: Side, fours: number, isStaged: boolean): string {
  const { name, lines, firstLine, lineCount, levels } = side;
  const strides = `${name}Block + ${OPERAND.WORDS}`;
  const ofFour = (four: number): string => {
    const own = isStaged ? `vec4(${firstLine} + lane % ${SIDE * lines})` : linesOf(side, four);
    return `${name}Starts${four} = ${name}Start + offsetsOf(min(${own}, vec4(${lineCount} - 1)), ${levels}, sizes, ${strides});`;
  };
  return `
    ${name}Strides = ${strides} + kept;
    let ${name}Start = table[${name}Block + ${OPERAND.OFFSET}] + offsetsOf(batch, 0, firstRowLevel, sizes, ${strides}).x;
    ${repeated(fours, ofFour)}`;
}

function linesOf({ firstLine, ownLine }: Side, four: number): string {
  return `${firstLine} + ${ownLine} + ${SIDE} * (${4 * four} + vec4(0, 1, 2, 3))`;
}

/** Finds four depths from `first` on. Those beyond the end repeat the last, and are scaled by zero. */
function findingDepths(first: string, sides: readonly Side[]): string {
  const scales = ({ name }: Side): string => `
    let ${name}Scales0 = select(vec4f(), vec4(${name}Scale), states < vec4(end));
    let ${name}Scales1 = ${name}Scales0 * ${name}Imaginary;`;
  return `
    let states = ${first} + vec4(0, 1, 2, 3);
    let depths = depthsOf(min(states, vec4(end - 1)), summed, leftStrides, rightStrides);
    ${sides.map(scales).join("")}`;
}

/** Those four depths of a line, with scale, sign and conjugation folded in. */
function loaded({ name }: Side, line: number, part: number): string {
  const start = `${name}Starts${Math.floor(line / 4)}[${line % 4}] + ${part}`;
  const entries = [0, 1, 2, 3].map((depth) => `${name}[${start} + depths.${name}[${depth}]]`);
  return `${name}Scales${part} * vec4(${entries.join(", ")})`;
}

function directTurn(sides: readonly Side[], widths: Widths): string {
  return `
    ${findingDepths("next", sides)}
    ${multiplying(sides, widths, loaded)}
    next += 4;`;
}

function stagedTurn(sides: readonly Side[], widths: Widths): string {
  const staging = (side: Side): string => {
    const lines = SIDE * side.lines;
    return `for (var four = lane / ${lines}; four < fours; four += ${WORKGROUP / lines}) {
      ${findingDepths("next + 4 * four", [side])}
      ${repeated(side.width, (part) => `${side.name}Panel${part}[four * ${lines} + lane % ${lines}] = ${loaded(side, 0, part)};`)}
    }`;
  };
  const fromPanel = ({ name, lines, ownLine }: Side, line: number, part: number): string =>
    `${name}Panel${part}[four * ${SIDE * lines} + ${ownLine} + ${SIDE * line}]`;
  return `
    let fours = (min(runEnd - next, ${PANEL}) + 3) / 4;
    workgroupBarrier();
    ${sides.map(staging).join("\n")}
    workgroupBarrier();
    for (var four = 0; four < fours; four++) { ${multiplying(sides, widths, fromPanel)} }
    next += ${PANEL};`;
}

/** Adds four depths to every sum. */
function multiplying(
  [left, right]: readonly Side[],
  widths: Widths,
  fourOf: (side: Side, line: number, part: number) => string,
): string {
  const fetch = (side: Side, line: number): string =>
    repeated(side.width, (part) => `let ${side.name}${line}_${part} = ${fourOf(side, line, part)};`);
  const products = (row: number, column: number): string =>
    partProducts(widths)
      .map(([part, a, b, sign]) => `${sumOf(row, column, part)} ${sign}= dot(left${row}_${a}, right${column}_${b});`)
      .join("\n");
  return `
    ${repeated(right.lines, (column) => fetch(right, column))}
    ${repeated(left.lines, (row) => `${fetch(left, row)}\n${repeated(right.lines, (column) => products(row, column))}`)}`;
}

/** Adds the sums to the result, and clears them. Registers have no index, so each turn stores two rows and moves the rest up. */
function storing(pattern: TilePattern): string {
  const { rows, columns } = pattern.tile;
  const width = pattern.widths[2];
  const [, right] = sidesOf(pattern);
  const store = (row: number, column: number): string => `
    if (lines[${row}] < rows && firstColumn + across + ${SIDE * column} < columns) {
      let at = (rowStarts[${row}] + columnOffsets${Math.floor(column / 4)}[${column % 4}]) * ${width};
      ${repeated(width, (part) => `var sum${part} = ${sumOf(row, column, part)};`)}
      if (hasStored) { ${repeated(width, (part) => `sum${part} += result[at + ${part}];`)} }
      ${repeated(width, (part) => `result[at + ${part}] = sum${part};`)}
    }`;
  const moveUp = (row: number): string =>
    eachInRow(
      pattern,
      (column, part) => `${sumOf(row, column, part)} = ${row + 2 < rows ? sumOf(row + 2, column, part) : 0};`,
    );
  const columnOffsets = (four: number): string =>
    `let columnOffsets${four} = offsetsOf(${linesOf(right, four)}, ${right.levels}, sizes, strides);`;
  return `
    let strides = sizes + kept;
    let start = share * table[${HEAD.SIZE}] + table[block + ${BLOCK.OFFSET}] + offsetsOf(batch, 0, firstRowLevel, sizes, strides).x;
    ${repeated(Math.ceil(columns / 4), columnOffsets)}
    var row = 0;
    loop {
      let lines = firstRow + down + ${SIDE} * (row + vec4(0, 1, 1, 1));
      let rowStarts = start + offsetsOf(lines, firstRowLevel, firstColumnLevel, sizes, strides);
      ${repeated(2, (row) => repeated(columns, (column) => store(row, column)))}
      ${repeated(rows, moveUp)}
      row += 2;
      continuing { break if row >= ${rows}; }
    }`;
}

function sumOf(row: number, column: number, part: number): string {
  return `sum${row}_${column}_${part}`;
}

function eachInRow({ widths, tile }: TilePattern, line: (column: number, part: number) => string): string {
  return repeated(tile.columns, (column) => repeated(widths[2], (part) => line(column, part)));
}
