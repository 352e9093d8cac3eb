import { FORECASTS } from "./micro-kernel.js";
import { namesOf, type Variant } from "./variant.js";

/** The parameters that conjugate the operands of a complex product, or nothing. */
export function imaginaries({ complex }: Variant, type = ""): string {
  return complex ? `, rowImaginary${type}, columnImaginary${type}` : "";
}

/** The loops around the micro-kernel, which keep a block of rows in the second cache and some columns in the first. */
export function product(variant: Variant): string {
  const strip = (isWide: string, target: string): string =>
    `multiplyStrip(tall, ${isWide}, isPacked, rows, rowOffsets + row, rowDepths, columns, columnOffsets + column, columnDepths, depth, ${target});`;
  const inPlace = (panels: string): string =>
    `result, resultRows + row, resultColumns + column, ${panels}, ${namesOf(FORECASTS)}, sign${imaginaries(variant)}, accumulates`;
  const staged = (isWide: string, panels: string, count: string): string => `
    ${strip(isWide, `spare, spareOffsets + SPARE_FIELDS, spareOffsets + SPARE_FIELDS + TILE_ROWS, ${panels}, ${namesOf(FORECASTS)}, sign${imaginaries(variant)}, false`)}
    addTile(spare, spareOffsets[SPARE_BREADTH] * WIDTH, result, resultRows + row, tall, resultColumns + column, ${count}, 1.0, accumulates);`;
  const next = (tensor: string, ...[first, firstAt, second, secondAt]: string[]): string =>
    [
      ["batches", "nextBatch"],
      [first, firstAt],
      [second, secondAt],
    ]
      .map(([group, at]) => `offsetAt(tape + ${group}[GROUP_IN_${tensor}], ${at})`)
      .join(" + ");
  return `
/** Multiplies two blocks into the result. Tiles that may not fit whole vectors of it go by way of the spare strip. */
function multiplyBlock(rows: Reals, rowOffsets: Ints, rowDepths: Ints, height: Int, columns: Reals, columnOffsets: Ints, columnDepths: Ints, breadth: Int, depth: Int, result: Reals, resultRows: Ints, resultColumns: Ints, sign: Real${imaginaries(variant, ": Real")}, accumulates: Bool, isContiguous: Bool, isPacked: Bool, chunk: Int, spare: Reals, spareOffsets: Ints, ${FORECASTS.replace(", tiles: Int", "")}): void {
  let tiles = 0;
  for (let first = 0; first < breadth; first += chunk) {
    const end = min(first + chunk, breadth);
    let row = 0;
    while (row < height) {
      const remaining = height - row;
      // Two strips of middling height keep more sums going than a full one and a thin one.
      const tall = remaining > TILE_ROWS && remaining < TILE_ROWS + TILE_ROWS - 1 && !isPacked ? quotient(remaining + 1, 2) : min(remaining, TILE_ROWS);
      let column = first;
      if (isContiguous && end - first >= TILE_ELEMENTS) {
        const panels = quotient(end - first, TILE_ELEMENTS);
        ${strip("true", inPlace("panels"))}
        column += panels * TILE_ELEMENTS;
        tiles += panels;
      }
      while (end - column >= TILE_ELEMENTS) {
        const panels = quotient(min(end - column, spareOffsets[SPARE_BREADTH]), TILE_ELEMENTS);
        ${staged("true", "panels", "panels * TILE_ELEMENTS")}
        column += panels * TILE_ELEMENTS;
        tiles += panels;
      }
      while (column < end) {
        const isWide = end - column > TILE_ELEMENTS - VECTOR_ELEMENTS;
        const count = min(end - column, isWide ? TILE_ELEMENTS : VECTOR_ELEMENTS);
        if (count % VECTOR_ELEMENTS === 0 && (isContiguous || hasWholeVectors(resultColumns + column, count))) {
          ${strip("isWide", inPlace("1"))}
        } else {
          ${staged("isWide", "1", "count")}
        }
        column += count;
        tiles++;
      }
      row += tall;
    }
  }
}

function runProduct(tape: Ints, blocking: Ints, rowData: Reals, columnData: Reals, resultData: Reals, sign: Real${imaginaries(variant, ": Real")}, scale: Real, rescale: Real, accumulates: Bool, workspace: Reals, scratch: Ints): void {
  const rows = blocking + BLOCKING_ROWS;
  const columns = blocking + BLOCKING_COLUMNS;
  const depths = blocking + BLOCKING_DEPTH;
  const batches = blocking + BLOCKING_BATCH;
  const packsRows = blocking[BLOCKING_DIRECT_ROWS] === 0;
  const packsColumns = blocking[BLOCKING_DIRECT_COLUMNS] === 0 || scale !== 1.0 || rescale !== 1.0;
  const packedRows = workspace + blocking[BLOCKING_PACKED_ROWS];
  const packedColumns = workspace + blocking[BLOCKING_PACKED_COLUMNS];
  ${["rowOffsets", "rowDepths", "resultRows", "columnOffsets", "columnDepths", "resultColumns"].map((name, at) => `const ${name} = scratch + ${at} * MAX_BLOCK;`).join("\n")}
  // What is listed or packed stays for the next turn, if that needs the same.
  let listedRow = -1;
  let listedColumn = -1;
  let listedDepth = -1;
  for (let batch = 0; batch < batches[GROUP_SIZE]; batch++) {
    const a = rowData + offsetAt(tape + batches[GROUP_IN_ROWS], batch);
    const batchOfColumns = columnData + offsetAt(tape + batches[GROUP_IN_COLUMNS], batch);
    const batchOfResult = resultData + offsetAt(tape + batches[GROUP_IN_RESULT], batch);
    let isRowBlockPacked = false;
    for (let column = 0; column < columns[GROUP_SIZE]; column += columns[GROUP_BLOCK]) {
      const breadth = min(columns[GROUP_BLOCK], columns[GROUP_SIZE] - column);
      // Blocks that repeat keep the offsets of the first, and start further on.
      const skipped = column * blocking[BLOCKING_COLUMNS_REPEAT];
      const b = batchOfColumns + offsetAt(tape + columns[GROUP_IN_COLUMNS], skipped);
      const c = batchOfResult + offsetAt(tape + columns[GROUP_IN_RESULT], skipped);
      if (column - skipped !== listedColumn) {
        listedColumn = column - skipped;
        listOffsets(columnOffsets, tape + columns[GROUP_IN_COLUMNS], listedColumn, breadth);
        listOffsets(resultColumns, tape + columns[GROUP_IN_RESULT], listedColumn, breadth);
      }
      for (let k = 0; k < depths[GROUP_SIZE]; k += depths[GROUP_BLOCK]) {
        const deep = min(depths[GROUP_BLOCK], depths[GROUP_SIZE] - k);
        if (k !== listedDepth) {
          listOffsets(rowDepths, tape + depths[GROUP_IN_ROWS], k, deep);
          listOffsets(columnDepths, tape + depths[GROUP_IN_COLUMNS], k, deep);
          listedDepth = k;
          isRowBlockPacked = false;
        }
        if (packsColumns) packColumns(packedColumns, tape + columns[GROUP_PACKED], b, columnOffsets, breadth, columnDepths, deep, scale, rescale, blocking[BLOCKING_PERIOD], tape + blocking[BLOCKING_PERIODS]);
        for (let row = 0; row < rows[GROUP_SIZE]; row += rows[GROUP_BLOCK]) {
          const height = min(rows[GROUP_BLOCK], rows[GROUP_SIZE] - row);
          if (row !== listedRow) {
            listOffsets(rowOffsets, tape + rows[GROUP_IN_ROWS], row, height);
            listOffsets(resultRows, tape + rows[GROUP_IN_RESULT], row, height);
            listedRow = row;
            isRowBlockPacked = false;
          }
          if (packsRows && !isRowBlockPacked) packRows(packedRows, tape + rows[GROUP_PACKED], a, rowOffsets, height, rowDepths, deep);
          isRowBlockPacked = true;
          const isLastRow = row + height === rows[GROUP_SIZE];
          const isLastDepth = isLastRow && k + deep === depths[GROUP_SIZE];
          const isLastColumn = isLastDepth && column + breadth === columns[GROUP_SIZE];
          const nextRow = isLastRow ? 0 : row + height;
          const nextDepth = isLastDepth ? 0 : isLastRow ? k + deep : k;
          const nextColumn = isLastColumn ? 0 : isLastDepth ? column + breadth : column;
          const nextBatch = isLastColumn && batch + 1 < batches[GROUP_SIZE] ? batch + 1 : batch;
          const nextRows = rowData + ${next("ROWS", "rows", "nextRow", "depths", "nextDepth")};
          const nextColumns = columnData + ${next("COLUMNS", "columns", "nextColumn", "depths", "nextDepth")};
          const nextResult = resultData + ${next("RESULT", "rows", "nextRow", "columns", "nextColumn")};
          multiplyBlock(
            packsRows ? packedRows : a, packsRows ? tape + rows[GROUP_PACKED] : rowOffsets, packsRows ? tape + depths[GROUP_PACKED] : rowDepths, height,
            packsColumns ? packedColumns : b, packsColumns ? tape + columns[GROUP_PACKED] : columnOffsets, packsColumns ? tape + blocking[BLOCKING_COLUMN_DEPTHS] : columnDepths, breadth,
            deep, c, resultRows, resultColumns, sign${imaginaries(variant)}, accumulates || k > 0,
            blocking[BLOCKING_IS_CONTIGUOUS] === 1, packsRows && packsColumns, blocking[BLOCKING_CHUNK], workspace, tape + blocking[BLOCKING_SPARE],
            rows[GROUP_BLOCK] < rows[GROUP_SIZE] ? nextRows : nextColumns, tape + blocking[BLOCKING_OPERAND_FORECAST], nextResult, tape + blocking[BLOCKING_RESULT_FORECAST]);
        }
      }
    }
  }
  ${variant.native ? "if (tape[blocking[BLOCKING_RESULT_FORECAST] + FORECAST_RATE] === BYPASSED) finishBypassing();" : ""}
}`;
}
