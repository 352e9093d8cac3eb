// Generated from compiler/emit/kernels by `npm run generate`. Do not edit.
import type { SpecialKernel } from "../../runtime/backends/backend.js";

const WIDTH = 1;
const LANES = 1;
const VECTOR_ELEMENTS = 1;
const TILE_ROWS = 3;
const TILE_ELEMENTS = 3;
const AXIS_FIELDS = 3;
const AXIS_LOOP_COUNT = 2;
const AXIS_RUN = 0;
const AXIS_STRIDE = 1;
const BLOCKING_BATCH = 18;
const BLOCKING_CHUNK = 31;
const BLOCKING_COLUMNS = 6;
const BLOCKING_COLUMNS_REPEAT = 37;
const BLOCKING_COLUMN_DEPTHS = 29;
const BLOCKING_DEPTH = 12;
const BLOCKING_DIRECT_COLUMNS = 28;
const BLOCKING_DIRECT_ROWS = 27;
const BLOCKING_IS_CONTIGUOUS = 30;
const BLOCKING_OPERAND_FORECAST = 34;
const BLOCKING_PACKED_COLUMNS = 26;
const BLOCKING_PACKED_ROWS = 25;
const BLOCKING_PERIOD = 32;
const BLOCKING_PERIODS = 33;
const BLOCKING_RESULT_FORECAST = 35;
const BLOCKING_ROWS = 0;
const BLOCKING_ROW_SIDE = 24;
const BLOCKING_SPARE = 36;
const COPY = 3;
const CORE_ENTRIES = 0;
const CORE_FIELDS = 2;
const CORE_TERMS = 1;
const GATHER = 5;
const GROUP_BLOCK = 1;
const GROUP_IN_COLUMNS = 3;
const GROUP_IN_RESULT = 4;
const GROUP_IN_ROWS = 2;
const GROUP_PACKED = 5;
const GROUP_SIZE = 0;
const IN_ARENA = -1;
const LEVEL_FIELDS = 4;
const LEVEL_LEFT = 1;
const LEVEL_RESULT = 3;
const LEVEL_RIGHT = 2;
const LEVEL_SIZE = 0;
const LINE = 16;
const LOOP = 1;
const MAX_BLOCK = 4096;
const MOVE_ACROSS = 7;
const MOVE_BLOCK = 2;
const MOVE_BREADTH = 5;
const MOVE_DOWN = 6;
const MOVE_IS_SCALED = 6;
const MOVE_MATRIX = 3;
const MOVE_SIDE = 1;
const MOVE_SIGN = 5;
const MOVE_STRIDE = 4;
const MOVE_TABLE = 2;
const MULTIPLY = 7;
const MULTIPLY_ACCUMULATES = 5;
const MULTIPLY_ALONG = 7;
const MULTIPLY_COLUMNS = 2;
const MULTIPLY_DOWN = 6;
const MULTIPLY_RESULT = 3;
const MULTIPLY_ROWS = 1;
const MULTIPLY_SIGN = 4;
const MULTIPLY_WINDOW = 8;
const NEST_CORE = 1;
const NEST_DEPTH = 0;
const NEST_FIELDS = 2;
const OPERATION_FIELDS = 9;
const OPERATION_KIND = 0;
const PAIR_ACCUMULATES = 5;
const PAIR_LEFT = 1;
const PAIR_PLAN = 6;
const PAIR_RESULT = 3;
const PAIR_RIGHT = 2;
const PAIR_SIGN = 4;
const PAIR_SPECIAL = 7;
const PRODUCT = 2;
const SLOT_BUFFER = 0;
const SLOT_FIELDS = 3;
const SLOT_LENGTH = 2;
const SLOT_LINE = 1;
const SPARE_BREADTH = 0;
const SPARE_FIELDS = 3;
const SPARE_NO_FORECAST = 1;
const STEP_FIELDS = 8;
const STEP_LEFT = 0;
const STEP_RESULT = 2;
const STEP_RIGHT = 1;
const STEP_TASKS = 7;
const TABLE_ENTRIES = 1;
const TABULATED = -1;
const TAPE_FIRST_STEP = 1;
const TAPE_MAX_EXPONENT = 3;
const TAPE_SHIFTS = 5;
const TAPE_SLOTS = 2;
const TAPE_STEP_COUNT = 0;
const TAPE_WORKSPACE = 4;
const UNSTAGE = 4;
const WINDOW_BREADTH = 3;
const WINDOW_COLUMNS = 4;
const WINDOW_DEPTHS = 5;
const WINDOW_IS_CONTIGUOUS = 8;
const WINDOW_IS_GATHERED = 1;
const WINDOW_IS_STAGED = 2;
const WINDOW_RESULT_COLUMNS = 7;
const WINDOW_RESULT_ROWS = 6;
const WINDOW_ROW_SIDE = 0;
const WINDOW_SPARE = 9;
const ZERO = 0;
const ZERO_LENGTH = 2;
const ZERO_OFFSET = 1;

function strip1x3(
  rows: Float64Array | Float32Array,
  rowsAt: number,
  rowOffsets: Int32Array,
  rowOffsetsAt: number,
  rowDepths: Int32Array,
  rowDepthsAt: number,
  columns: Float64Array | Float32Array,
  columnsAt: number,
  columnOffsets: Int32Array,
  columnOffsetsAt: number,
  columnDepths: Int32Array,
  columnDepthsAt: number,
  depth: number,
  result: Float64Array | Float32Array,
  resultAt: number,
  resultRows: Int32Array,
  resultRowsAt: number,
  resultColumns: Int32Array,
  resultColumnsAt: number,
  panels: number,
  _nextOperand: Float64Array | Float32Array,
  _nextOperandAt: number,
  _operandForecast: Int32Array,
  _operandForecastAt: number,
  _nextResult: Float64Array | Float32Array,
  _nextResultAt: number,
  _resultForecast: Int32Array,
  _resultForecastAt: number,
  _tiles: number,
  sign: number,
  accumulates: boolean,
): void {
  const a0At = rowsAt + rowOffsets[rowOffsetsAt];
  for (let panel = 0; panel < panels; panel++) {
    const b0At = columnsAt + columnOffsets[columnOffsetsAt + panel * 3 * VECTOR_ELEMENTS];
    const b1At = columnsAt + columnOffsets[columnOffsetsAt + (panel * 3 + 1) * VECTOR_ELEMENTS];
    const b2At = columnsAt + columnOffsets[columnOffsetsAt + (panel * 3 + 2) * VECTOR_ELEMENTS];
    let sum0_0 = 0;
    let sum0_1 = 0;
    let sum0_2 = 0;
    for (let k = 0; k < depth; k++) {
      const inRows = rowDepths[rowDepthsAt + k];
      const inColumns = columnDepths[columnDepthsAt + k];
      const y0 = columns[b0At + inColumns];
      const y1 = columns[b1At + inColumns];
      const y2 = columns[b2At + inColumns];
      const x0 = rows[a0At + inRows];
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
    }
    const c0At = resultAt + resultRows[resultRowsAt];
    const place0 = resultColumns[resultColumnsAt + panel * 3 * VECTOR_ELEMENTS];
    const place1 = resultColumns[resultColumnsAt + (panel * 3 + 1) * VECTOR_ELEMENTS];
    const place2 = resultColumns[resultColumnsAt + (panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      result[c0At + place0] = result[c0At + place0] + sign * sum0_0;
      result[c0At + place1] = result[c0At + place1] + sign * sum0_1;
      result[c0At + place2] = result[c0At + place2] + sign * sum0_2;
    } else {
      result[c0At + place0] = sign * sum0_0;
      result[c0At + place1] = sign * sum0_1;
      result[c0At + place2] = sign * sum0_2;
    }
  }
}

function strip2x3(
  rows: Float64Array | Float32Array,
  rowsAt: number,
  rowOffsets: Int32Array,
  rowOffsetsAt: number,
  rowDepths: Int32Array,
  rowDepthsAt: number,
  columns: Float64Array | Float32Array,
  columnsAt: number,
  columnOffsets: Int32Array,
  columnOffsetsAt: number,
  columnDepths: Int32Array,
  columnDepthsAt: number,
  depth: number,
  result: Float64Array | Float32Array,
  resultAt: number,
  resultRows: Int32Array,
  resultRowsAt: number,
  resultColumns: Int32Array,
  resultColumnsAt: number,
  panels: number,
  _nextOperand: Float64Array | Float32Array,
  _nextOperandAt: number,
  _operandForecast: Int32Array,
  _operandForecastAt: number,
  _nextResult: Float64Array | Float32Array,
  _nextResultAt: number,
  _resultForecast: Int32Array,
  _resultForecastAt: number,
  _tiles: number,
  sign: number,
  accumulates: boolean,
): void {
  const a0At = rowsAt + rowOffsets[rowOffsetsAt];
  const a1At = rowsAt + rowOffsets[rowOffsetsAt + 1];
  for (let panel = 0; panel < panels; panel++) {
    const b0At = columnsAt + columnOffsets[columnOffsetsAt + panel * 3 * VECTOR_ELEMENTS];
    const b1At = columnsAt + columnOffsets[columnOffsetsAt + (panel * 3 + 1) * VECTOR_ELEMENTS];
    const b2At = columnsAt + columnOffsets[columnOffsetsAt + (panel * 3 + 2) * VECTOR_ELEMENTS];
    let sum0_0 = 0;
    let sum0_1 = 0;
    let sum0_2 = 0;
    let sum1_0 = 0;
    let sum1_1 = 0;
    let sum1_2 = 0;
    for (let k = 0; k < depth; k++) {
      const inRows = rowDepths[rowDepthsAt + k];
      const inColumns = columnDepths[columnDepthsAt + k];
      const y0 = columns[b0At + inColumns];
      const y1 = columns[b1At + inColumns];
      const y2 = columns[b2At + inColumns];
      const x0 = rows[a0At + inRows];
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
      const x1 = rows[a1At + inRows];
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      sum1_2 += x1 * y2;
    }
    const c0At = resultAt + resultRows[resultRowsAt];
    const c1At = resultAt + resultRows[resultRowsAt + 1];
    const place0 = resultColumns[resultColumnsAt + panel * 3 * VECTOR_ELEMENTS];
    const place1 = resultColumns[resultColumnsAt + (panel * 3 + 1) * VECTOR_ELEMENTS];
    const place2 = resultColumns[resultColumnsAt + (panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      result[c0At + place0] = result[c0At + place0] + sign * sum0_0;
      result[c0At + place1] = result[c0At + place1] + sign * sum0_1;
      result[c0At + place2] = result[c0At + place2] + sign * sum0_2;
      result[c1At + place0] = result[c1At + place0] + sign * sum1_0;
      result[c1At + place1] = result[c1At + place1] + sign * sum1_1;
      result[c1At + place2] = result[c1At + place2] + sign * sum1_2;
    } else {
      result[c0At + place0] = sign * sum0_0;
      result[c0At + place1] = sign * sum0_1;
      result[c0At + place2] = sign * sum0_2;
      result[c1At + place0] = sign * sum1_0;
      result[c1At + place1] = sign * sum1_1;
      result[c1At + place2] = sign * sum1_2;
    }
  }
}

function strip3x3(
  rows: Float64Array | Float32Array,
  rowsAt: number,
  rowOffsets: Int32Array,
  rowOffsetsAt: number,
  rowDepths: Int32Array,
  rowDepthsAt: number,
  columns: Float64Array | Float32Array,
  columnsAt: number,
  columnOffsets: Int32Array,
  columnOffsetsAt: number,
  columnDepths: Int32Array,
  columnDepthsAt: number,
  depth: number,
  result: Float64Array | Float32Array,
  resultAt: number,
  resultRows: Int32Array,
  resultRowsAt: number,
  resultColumns: Int32Array,
  resultColumnsAt: number,
  panels: number,
  _nextOperand: Float64Array | Float32Array,
  _nextOperandAt: number,
  _operandForecast: Int32Array,
  _operandForecastAt: number,
  _nextResult: Float64Array | Float32Array,
  _nextResultAt: number,
  _resultForecast: Int32Array,
  _resultForecastAt: number,
  _tiles: number,
  sign: number,
  accumulates: boolean,
): void {
  const a0At = rowsAt + rowOffsets[rowOffsetsAt];
  const a1At = rowsAt + rowOffsets[rowOffsetsAt + 1];
  const a2At = rowsAt + rowOffsets[rowOffsetsAt + 2];
  for (let panel = 0; panel < panels; panel++) {
    const b0At = columnsAt + columnOffsets[columnOffsetsAt + panel * 3 * VECTOR_ELEMENTS];
    const b1At = columnsAt + columnOffsets[columnOffsetsAt + (panel * 3 + 1) * VECTOR_ELEMENTS];
    const b2At = columnsAt + columnOffsets[columnOffsetsAt + (panel * 3 + 2) * VECTOR_ELEMENTS];
    let sum0_0 = 0;
    let sum0_1 = 0;
    let sum0_2 = 0;
    let sum1_0 = 0;
    let sum1_1 = 0;
    let sum1_2 = 0;
    let sum2_0 = 0;
    let sum2_1 = 0;
    let sum2_2 = 0;
    for (let k = 0; k < depth; k++) {
      const inRows = rowDepths[rowDepthsAt + k];
      const inColumns = columnDepths[columnDepthsAt + k];
      const y0 = columns[b0At + inColumns];
      const y1 = columns[b1At + inColumns];
      const y2 = columns[b2At + inColumns];
      const x0 = rows[a0At + inRows];
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
      const x1 = rows[a1At + inRows];
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      sum1_2 += x1 * y2;
      const x2 = rows[a2At + inRows];
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      sum2_2 += x2 * y2;
    }
    const c0At = resultAt + resultRows[resultRowsAt];
    const c1At = resultAt + resultRows[resultRowsAt + 1];
    const c2At = resultAt + resultRows[resultRowsAt + 2];
    const place0 = resultColumns[resultColumnsAt + panel * 3 * VECTOR_ELEMENTS];
    const place1 = resultColumns[resultColumnsAt + (panel * 3 + 1) * VECTOR_ELEMENTS];
    const place2 = resultColumns[resultColumnsAt + (panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      result[c0At + place0] = result[c0At + place0] + sign * sum0_0;
      result[c0At + place1] = result[c0At + place1] + sign * sum0_1;
      result[c0At + place2] = result[c0At + place2] + sign * sum0_2;
      result[c1At + place0] = result[c1At + place0] + sign * sum1_0;
      result[c1At + place1] = result[c1At + place1] + sign * sum1_1;
      result[c1At + place2] = result[c1At + place2] + sign * sum1_2;
      result[c2At + place0] = result[c2At + place0] + sign * sum2_0;
      result[c2At + place1] = result[c2At + place1] + sign * sum2_1;
      result[c2At + place2] = result[c2At + place2] + sign * sum2_2;
    } else {
      result[c0At + place0] = sign * sum0_0;
      result[c0At + place1] = sign * sum0_1;
      result[c0At + place2] = sign * sum0_2;
      result[c1At + place0] = sign * sum1_0;
      result[c1At + place1] = sign * sum1_1;
      result[c1At + place2] = sign * sum1_2;
      result[c2At + place0] = sign * sum2_0;
      result[c2At + place1] = sign * sum2_1;
      result[c2At + place2] = sign * sum2_2;
    }
  }
}

function strip1x1(
  rows: Float64Array | Float32Array,
  rowsAt: number,
  rowOffsets: Int32Array,
  rowOffsetsAt: number,
  rowDepths: Int32Array,
  rowDepthsAt: number,
  columns: Float64Array | Float32Array,
  columnsAt: number,
  columnOffsets: Int32Array,
  columnOffsetsAt: number,
  columnDepths: Int32Array,
  columnDepthsAt: number,
  depth: number,
  result: Float64Array | Float32Array,
  resultAt: number,
  resultRows: Int32Array,
  resultRowsAt: number,
  resultColumns: Int32Array,
  resultColumnsAt: number,
  panels: number,
  _nextOperand: Float64Array | Float32Array,
  _nextOperandAt: number,
  _operandForecast: Int32Array,
  _operandForecastAt: number,
  _nextResult: Float64Array | Float32Array,
  _nextResultAt: number,
  _resultForecast: Int32Array,
  _resultForecastAt: number,
  _tiles: number,
  sign: number,
  accumulates: boolean,
): void {
  const a0At = rowsAt + rowOffsets[rowOffsetsAt];
  for (let panel = 0; panel < panels; panel++) {
    const b0At = columnsAt + columnOffsets[columnOffsetsAt + panel * 1 * VECTOR_ELEMENTS];
    let sum0_0 = 0;
    for (let k = 0; k < depth; k++) {
      const inRows = rowDepths[rowDepthsAt + k];
      const inColumns = columnDepths[columnDepthsAt + k];
      const y0 = columns[b0At + inColumns];
      const x0 = rows[a0At + inRows];
      sum0_0 += x0 * y0;
    }
    const c0At = resultAt + resultRows[resultRowsAt];
    const place0 = resultColumns[resultColumnsAt + panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      result[c0At + place0] = result[c0At + place0] + sign * sum0_0;
    } else {
      result[c0At + place0] = sign * sum0_0;
    }
  }
}

function strip2x1(
  rows: Float64Array | Float32Array,
  rowsAt: number,
  rowOffsets: Int32Array,
  rowOffsetsAt: number,
  rowDepths: Int32Array,
  rowDepthsAt: number,
  columns: Float64Array | Float32Array,
  columnsAt: number,
  columnOffsets: Int32Array,
  columnOffsetsAt: number,
  columnDepths: Int32Array,
  columnDepthsAt: number,
  depth: number,
  result: Float64Array | Float32Array,
  resultAt: number,
  resultRows: Int32Array,
  resultRowsAt: number,
  resultColumns: Int32Array,
  resultColumnsAt: number,
  panels: number,
  _nextOperand: Float64Array | Float32Array,
  _nextOperandAt: number,
  _operandForecast: Int32Array,
  _operandForecastAt: number,
  _nextResult: Float64Array | Float32Array,
  _nextResultAt: number,
  _resultForecast: Int32Array,
  _resultForecastAt: number,
  _tiles: number,
  sign: number,
  accumulates: boolean,
): void {
  const a0At = rowsAt + rowOffsets[rowOffsetsAt];
  const a1At = rowsAt + rowOffsets[rowOffsetsAt + 1];
  for (let panel = 0; panel < panels; panel++) {
    const b0At = columnsAt + columnOffsets[columnOffsetsAt + panel * 1 * VECTOR_ELEMENTS];
    let sum0_0 = 0;
    let sum1_0 = 0;
    for (let k = 0; k < depth; k++) {
      const inRows = rowDepths[rowDepthsAt + k];
      const inColumns = columnDepths[columnDepthsAt + k];
      const y0 = columns[b0At + inColumns];
      const x0 = rows[a0At + inRows];
      sum0_0 += x0 * y0;
      const x1 = rows[a1At + inRows];
      sum1_0 += x1 * y0;
    }
    const c0At = resultAt + resultRows[resultRowsAt];
    const c1At = resultAt + resultRows[resultRowsAt + 1];
    const place0 = resultColumns[resultColumnsAt + panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      result[c0At + place0] = result[c0At + place0] + sign * sum0_0;
      result[c1At + place0] = result[c1At + place0] + sign * sum1_0;
    } else {
      result[c0At + place0] = sign * sum0_0;
      result[c1At + place0] = sign * sum1_0;
    }
  }
}

function strip3x1(
  rows: Float64Array | Float32Array,
  rowsAt: number,
  rowOffsets: Int32Array,
  rowOffsetsAt: number,
  rowDepths: Int32Array,
  rowDepthsAt: number,
  columns: Float64Array | Float32Array,
  columnsAt: number,
  columnOffsets: Int32Array,
  columnOffsetsAt: number,
  columnDepths: Int32Array,
  columnDepthsAt: number,
  depth: number,
  result: Float64Array | Float32Array,
  resultAt: number,
  resultRows: Int32Array,
  resultRowsAt: number,
  resultColumns: Int32Array,
  resultColumnsAt: number,
  panels: number,
  _nextOperand: Float64Array | Float32Array,
  _nextOperandAt: number,
  _operandForecast: Int32Array,
  _operandForecastAt: number,
  _nextResult: Float64Array | Float32Array,
  _nextResultAt: number,
  _resultForecast: Int32Array,
  _resultForecastAt: number,
  _tiles: number,
  sign: number,
  accumulates: boolean,
): void {
  const a0At = rowsAt + rowOffsets[rowOffsetsAt];
  const a1At = rowsAt + rowOffsets[rowOffsetsAt + 1];
  const a2At = rowsAt + rowOffsets[rowOffsetsAt + 2];
  for (let panel = 0; panel < panels; panel++) {
    const b0At = columnsAt + columnOffsets[columnOffsetsAt + panel * 1 * VECTOR_ELEMENTS];
    let sum0_0 = 0;
    let sum1_0 = 0;
    let sum2_0 = 0;
    for (let k = 0; k < depth; k++) {
      const inRows = rowDepths[rowDepthsAt + k];
      const inColumns = columnDepths[columnDepthsAt + k];
      const y0 = columns[b0At + inColumns];
      const x0 = rows[a0At + inRows];
      sum0_0 += x0 * y0;
      const x1 = rows[a1At + inRows];
      sum1_0 += x1 * y0;
      const x2 = rows[a2At + inRows];
      sum2_0 += x2 * y0;
    }
    const c0At = resultAt + resultRows[resultRowsAt];
    const c1At = resultAt + resultRows[resultRowsAt + 1];
    const c2At = resultAt + resultRows[resultRowsAt + 2];
    const place0 = resultColumns[resultColumnsAt + panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      result[c0At + place0] = result[c0At + place0] + sign * sum0_0;
      result[c1At + place0] = result[c1At + place0] + sign * sum1_0;
      result[c2At + place0] = result[c2At + place0] + sign * sum2_0;
    } else {
      result[c0At + place0] = sign * sum0_0;
      result[c1At + place0] = sign * sum1_0;
      result[c2At + place0] = sign * sum2_0;
    }
  }
}

function packedStrip(
  rows: Float64Array | Float32Array,
  rowsAt: number,
  rowOffsets: Int32Array,
  rowOffsetsAt: number,
  _rowDepths: Int32Array,
  _rowDepthsAt: number,
  columns: Float64Array | Float32Array,
  columnsAt: number,
  columnOffsets: Int32Array,
  columnOffsetsAt: number,
  _columnDepths: Int32Array,
  _columnDepthsAt: number,
  depth: number,
  result: Float64Array | Float32Array,
  resultAt: number,
  resultRows: Int32Array,
  resultRowsAt: number,
  resultColumns: Int32Array,
  resultColumnsAt: number,
  panels: number,
  _nextOperand: Float64Array | Float32Array,
  _nextOperandAt: number,
  _operandForecast: Int32Array,
  _operandForecastAt: number,
  _nextResult: Float64Array | Float32Array,
  _nextResultAt: number,
  _resultForecast: Int32Array,
  _resultForecastAt: number,
  _tiles: number,
  sign: number,
  accumulates: boolean,
): void {
  const a0At = rowsAt + rowOffsets[rowOffsetsAt];
  for (let panel = 0; panel < panels; panel++) {
    const b0At = columnsAt + columnOffsets[columnOffsetsAt + panel * 3 * VECTOR_ELEMENTS];
    let sum0_0 = 0;
    let sum0_1 = 0;
    let sum0_2 = 0;
    let sum1_0 = 0;
    let sum1_1 = 0;
    let sum1_2 = 0;
    let sum2_0 = 0;
    let sum2_1 = 0;
    let sum2_2 = 0;
    for (let k = 0; k < depth; k++) {
      const inRows = k * TILE_ROWS * WIDTH;
      const inColumns = k * TILE_ELEMENTS * WIDTH;
      const y0 = columns[b0At + inColumns + 0 * LANES];
      const y1 = columns[b0At + inColumns + 1 * LANES];
      const y2 = columns[b0At + inColumns + 2 * LANES];
      const x0 = rows[a0At + inRows];
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
      const x1 = rows[a0At + inRows + 1];
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      sum1_2 += x1 * y2;
      const x2 = rows[a0At + inRows + 2];
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      sum2_2 += x2 * y2;
    }
    const c0At = resultAt + resultRows[resultRowsAt];
    const c1At = resultAt + resultRows[resultRowsAt + 1];
    const c2At = resultAt + resultRows[resultRowsAt + 2];
    const place0 = resultColumns[resultColumnsAt + panel * 3 * VECTOR_ELEMENTS];
    const place1 = resultColumns[resultColumnsAt + (panel * 3 + 1) * VECTOR_ELEMENTS];
    const place2 = resultColumns[resultColumnsAt + (panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      result[c0At + place0] = result[c0At + place0] + sign * sum0_0;
      result[c0At + place1] = result[c0At + place1] + sign * sum0_1;
      result[c0At + place2] = result[c0At + place2] + sign * sum0_2;
      result[c1At + place0] = result[c1At + place0] + sign * sum1_0;
      result[c1At + place1] = result[c1At + place1] + sign * sum1_1;
      result[c1At + place2] = result[c1At + place2] + sign * sum1_2;
      result[c2At + place0] = result[c2At + place0] + sign * sum2_0;
      result[c2At + place1] = result[c2At + place1] + sign * sum2_1;
      result[c2At + place2] = result[c2At + place2] + sign * sum2_2;
    } else {
      result[c0At + place0] = sign * sum0_0;
      result[c0At + place1] = sign * sum0_1;
      result[c0At + place2] = sign * sum0_2;
      result[c1At + place0] = sign * sum1_0;
      result[c1At + place1] = sign * sum1_1;
      result[c1At + place2] = sign * sum1_2;
      result[c2At + place0] = sign * sum2_0;
      result[c2At + place1] = sign * sum2_1;
      result[c2At + place2] = sign * sum2_2;
    }
  }
}

/** Multiplies some rows by panels of columns: whole tiles if they are wide, and otherwise single vectors. */
function multiplyStrip(
  height: number,
  isWide: boolean,
  isPacked: boolean,
  rows: Float64Array | Float32Array,
  rowsAt: number,
  rowOffsets: Int32Array,
  rowOffsetsAt: number,
  rowDepths: Int32Array,
  rowDepthsAt: number,
  columns: Float64Array | Float32Array,
  columnsAt: number,
  columnOffsets: Int32Array,
  columnOffsetsAt: number,
  columnDepths: Int32Array,
  columnDepthsAt: number,
  depth: number,
  result: Float64Array | Float32Array,
  resultAt: number,
  resultRows: Int32Array,
  resultRowsAt: number,
  resultColumns: Int32Array,
  resultColumnsAt: number,
  panels: number,
  nextOperand: Float64Array | Float32Array,
  nextOperandAt: number,
  operandForecast: Int32Array,
  operandForecastAt: number,
  nextResult: Float64Array | Float32Array,
  nextResultAt: number,
  resultForecast: Int32Array,
  resultForecastAt: number,
  tiles: number,
  sign: number,
  accumulates: boolean,
): void {
  if (isPacked && isWide && height === TILE_ROWS) {
    packedStrip(rows, rowsAt, rowOffsets, rowOffsetsAt, rowDepths, rowDepthsAt, columns, columnsAt, columnOffsets, columnOffsetsAt, columnDepths, columnDepthsAt, depth, result, resultAt, resultRows, resultRowsAt, resultColumns, resultColumnsAt, panels, nextOperand, nextOperandAt, operandForecast, operandForecastAt, nextResult, nextResultAt, resultForecast, resultForecastAt, tiles, sign, accumulates);
  } else if (isWide) {
    if (height === 3) {
      strip3x3(rows, rowsAt, rowOffsets, rowOffsetsAt, rowDepths, rowDepthsAt, columns, columnsAt, columnOffsets, columnOffsetsAt, columnDepths, columnDepthsAt, depth, result, resultAt, resultRows, resultRowsAt, resultColumns, resultColumnsAt, panels, nextOperand, nextOperandAt, operandForecast, operandForecastAt, nextResult, nextResultAt, resultForecast, resultForecastAt, tiles, sign, accumulates);
    } else if (height === 2) {
      strip2x3(rows, rowsAt, rowOffsets, rowOffsetsAt, rowDepths, rowDepthsAt, columns, columnsAt, columnOffsets, columnOffsetsAt, columnDepths, columnDepthsAt, depth, result, resultAt, resultRows, resultRowsAt, resultColumns, resultColumnsAt, panels, nextOperand, nextOperandAt, operandForecast, operandForecastAt, nextResult, nextResultAt, resultForecast, resultForecastAt, tiles, sign, accumulates);
    } else {
      strip1x3(rows, rowsAt, rowOffsets, rowOffsetsAt, rowDepths, rowDepthsAt, columns, columnsAt, columnOffsets, columnOffsetsAt, columnDepths, columnDepthsAt, depth, result, resultAt, resultRows, resultRowsAt, resultColumns, resultColumnsAt, panels, nextOperand, nextOperandAt, operandForecast, operandForecastAt, nextResult, nextResultAt, resultForecast, resultForecastAt, tiles, sign, accumulates);
    }
  } else if (height === 3) {
    strip3x1(rows, rowsAt, rowOffsets, rowOffsetsAt, rowDepths, rowDepthsAt, columns, columnsAt, columnOffsets, columnOffsetsAt, columnDepths, columnDepthsAt, depth, result, resultAt, resultRows, resultRowsAt, resultColumns, resultColumnsAt, panels, nextOperand, nextOperandAt, operandForecast, operandForecastAt, nextResult, nextResultAt, resultForecast, resultForecastAt, tiles, sign, accumulates);
  } else if (height === 2) {
    strip2x1(rows, rowsAt, rowOffsets, rowOffsetsAt, rowDepths, rowDepthsAt, columns, columnsAt, columnOffsets, columnOffsetsAt, columnDepths, columnDepthsAt, depth, result, resultAt, resultRows, resultRowsAt, resultColumns, resultColumnsAt, panels, nextOperand, nextOperandAt, operandForecast, operandForecastAt, nextResult, nextResultAt, resultForecast, resultForecastAt, tiles, sign, accumulates);
  } else {
    strip1x1(rows, rowsAt, rowOffsets, rowOffsetsAt, rowDepths, rowDepthsAt, columns, columnsAt, columnOffsets, columnOffsetsAt, columnDepths, columnDepthsAt, depth, result, resultAt, resultRows, resultRowsAt, resultColumns, resultColumnsAt, panels, nextOperand, nextOperandAt, operandForecast, operandForecastAt, nextResult, nextResultAt, resultForecast, resultForecastAt, tiles, sign, accumulates);
  }
}

/** The offset of the first position of a run. */
function runOffset(axis: Int32Array, axisAt: number, run: number): number {
  let offset = 0;
  let rest = run;
  for (let loop = 0; loop < axis[axisAt + AXIS_LOOP_COUNT]; loop++) {
    const size = axis[axisAt + AXIS_FIELDS + 2 * loop];
    const outer = ((rest / size) | 0);
    offset += (rest - outer * size) * axis[axisAt + AXIS_FIELDS + 2 * loop + 1];
    rest = outer;
  }
  return offset;
}

function offsetAt(axis: Int32Array, axisAt: number, position: number): number {
  if (position === 0) {
    return 0;
  }
  const run = ((position / axis[axisAt + AXIS_RUN]) | 0);
  const within = position - run * axis[axisAt + AXIS_RUN];
  const tableAt = axisAt + AXIS_FIELDS + 2 * axis[axisAt + AXIS_LOOP_COUNT];
  return runOffset(axis, axisAt, run) + (axis[axisAt + AXIS_STRIDE] === TABULATED ? axis[tableAt + within] : within * axis[axisAt + AXIS_STRIDE]);
}

/** Lists the offsets of count positions, from the first on. */
function listOffsets(
  offsets: Int32Array,
  offsetsAt: number,
  axis: Int32Array,
  axisAt: number,
  first: number,
  count: number,
): void {
  const length = axis[axisAt + AXIS_RUN];
  const stride = axis[axisAt + AXIS_STRIDE];
  const tableAt = axisAt + AXIS_FIELDS + 2 * axis[axisAt + AXIS_LOOP_COUNT];
  let run = first < length ? 0 : ((first / length) | 0);
  let within = first - run * length;
  let done = 0;
  while (done < count) {
    const base = runOffset(axis, axisAt, run);
    const size = Math.min(length - within, count - done);
    if (stride === TABULATED) {
      for (let i = 0; i < size; i++) {
        offsets[offsetsAt + done + i] = base + axis[tableAt + within + i];
      }
    } else {
      for (let i = 0; i < size; i++) {
        offsets[offsetsAt + done + i] = base + (within + i) * stride;
      }
    }
    done += size;
    run += 1;
    within = 0;
  }
}

/** Whether each offset is the given step past the one before. */
function isEvenlySpaced(offsets: Int32Array, offsetsAt: number, count: number, step: number): boolean {
  for (let i = 1; i < count; i++) {
    if (offsets[offsetsAt + i] !== offsets[offsetsAt] + i * step) {
      return false;
    }
  }
  return true;
}

/** Whether the elements of each vector lie side by side. */
function hasWholeVectors(offsets: Int32Array, offsetsAt: number, count: number): boolean {
  for (let first = 0; first < count; first += VECTOR_ELEMENTS) {
    if (!isEvenlySpaced(offsets, offsetsAt + first, VECTOR_ELEMENTS, WIDTH)) {
      return false;
    }
  }
  return true;
}

/** Copies columns into a row-major matrix with one row for each depth. */
function copyColumns(
  matrix: Float64Array | Float32Array,
  matrixAt: number,
  stride: number,
  origin: Float64Array | Float32Array,
  originAt: number,
  offsets: Int32Array,
  offsetsAt: number,
  count: number,
  depths: Int32Array,
  depthsAt: number,
  depth: number,
  scale: number,
  rescale: number,
): void {
  let done = 0;
  while (done < count) {
    const offset = offsets[offsetsAt + done];
    for (let k = 0; k < depth; k++) {
      const fromAt = originAt + depths[depthsAt + k];
      const toAt = matrixAt + k * stride;
      matrix[toAt + done * WIDTH] = origin[fromAt + offset] * scale * rescale;
    }
    done += 1;
  }
}

/** Whether a panel's columns lie a distance past another's. */
function isShifted(
  offsets: Int32Array,
  offsetsAt: number,
  others: Int32Array,
  othersAt: number,
  distance: number,
): boolean {
  for (let i = 0; i < TILE_ELEMENTS; i++) {
    if (offsets[offsetsAt + i] !== others[othersAt + i] + distance) {
      return false;
    }
  }
  return true;
}

/** * Packs columns into panels as wide as the register tile. Where the operand runs from one panel to the next a period on, those panels are filled together, so that each cache line is read once. */
function packColumns(
  packed: Float64Array | Float32Array,
  packedAt: number,
  places: Int32Array,
  placesAt: number,
  origin: Float64Array | Float32Array,
  originAt: number,
  offsets: Int32Array,
  offsetsAt: number,
  count: number,
  depths: Int32Array,
  depthsAt: number,
  depth: number,
  scale: number,
  rescale: number,
  period: number,
  periods: Int32Array,
  periodsAt: number,
): void {
  const stride = TILE_ELEMENTS * WIDTH;
  for (let lane = 0; lane < period; lane += TILE_ELEMENTS) {
    let first = lane;
    while (first < count) {
      let run = 1;
      while (first + run * period + TILE_ELEMENTS <= count && isShifted(offsets, offsetsAt + first + run * period, offsets, offsetsAt + first, run * WIDTH)) {
        run += 1;
      }
      if (run === 1) {
        copyColumns(packed, packedAt + places[placesAt + first], stride, origin, originAt, offsets, offsetsAt + first, Math.min(TILE_ELEMENTS, count - first), depths, depthsAt, depth, scale, rescale);
      }
      for (let k = 0; k < depth && run > 1; k++) {
        copyColumns(packed, packedAt + places[placesAt + first] + k * stride, places[placesAt + period], origin, originAt + depths[depthsAt + k], offsets, offsetsAt + first, TILE_ELEMENTS, periods, periodsAt, run, scale, rescale);
      }
      first += run * period;
    }
  }
  if (period > 0) {
    return;
  }
  const isStreamed = count > TILE_ELEMENTS && offsets[offsetsAt + 1] === offsets[offsetsAt] + WIDTH;
  const step = isStreamed ? 8 : depth;
  for (let k = 0; k < depth; k += step) {
    for (let first = 0; first < count; first += TILE_ELEMENTS) {
      copyColumns(packed, packedAt + places[placesAt + first] + k * stride, stride, origin, originAt, offsets, offsetsAt + first, Math.min(TILE_ELEMENTS, count - first), depths, depthsAt + k, Math.min(step, depth - k), scale, rescale);
    }
  }
}

/** Packs rows into panels as high as the register tile. The last panel repeats its last row. */
function packRows(
  packed: Float64Array | Float32Array,
  packedAt: number,
  places: Int32Array,
  placesAt: number,
  origin: Float64Array | Float32Array,
  originAt: number,
  offsets: Int32Array,
  offsetsAt: number,
  count: number,
  depths: Int32Array,
  depthsAt: number,
  depth: number,
): void {
  const stride = TILE_ROWS * WIDTH;
  const isStreamed = count > TILE_ROWS && offsets[offsetsAt + 1] === offsets[offsetsAt] + WIDTH;
  const step = isStreamed ? 8 : depth;
  for (let start = 0; start < depth; start += step) {
    const end = Math.min(start + step, depth);
    for (let first = 0; first < count; first += TILE_ROWS) {
      const panelAt = packedAt + places[placesAt + first];
      const row0At = originAt + offsets[offsetsAt + Math.min(first, count - 1)];
      const row1At = originAt + offsets[offsetsAt + Math.min(first + 1, count - 1)];
      const row2At = originAt + offsets[offsetsAt + Math.min(first + 2, count - 1)];
      if (isStreamed && first + TILE_ROWS <= count && isEvenlySpaced(offsets, offsetsAt + first, TILE_ROWS, WIDTH)) {
        for (let k = start; k < end; k++) {
          const x0 = origin[row0At + depths[depthsAt + k]];
          const x1 = origin[row0At + depths[depthsAt + k] + 1];
          const x2 = origin[row0At + depths[depthsAt + k] + 2];
          packed[panelAt + k * stride] = x0;
          packed[panelAt + k * stride + 1] = x1;
          packed[panelAt + k * stride + 2] = x2;
        }
      } else {
        let k = start;
        while (k < end) {
          const at = depths[depthsAt + k];
          if (k + 8 <= end && depths[depthsAt + k + 7] === at + 7 * WIDTH && isEvenlySpaced(depths, depthsAt + k, 8, WIDTH)) {
            for (let j = 0; j < 8; j++) {
              const x0 = origin[row0At + at + j * WIDTH];
              const x1 = origin[row1At + at + j * WIDTH];
              const x2 = origin[row2At + at + j * WIDTH];
              packed[panelAt + (k + j) * stride] = x0;
              packed[panelAt + (k + j) * stride + 1] = x1;
              packed[panelAt + (k + j) * stride + 2] = x2;
            }
            k += 8;
          } else {
            const x0 = origin[row0At + at];
            const x1 = origin[row1At + at];
            const x2 = origin[row2At + at];
            packed[panelAt + k * stride] = x0;
            packed[panelAt + k * stride + 1] = x1;
            packed[panelAt + k * stride + 2] = x2;
            k += 1;
          }
        }
      }
    }
  }
}

/** Stores a row-major matrix in a block, or adds it, by the runs of columns that lie side by side there. */
function addTile(
  matrix: Float64Array | Float32Array,
  matrixAt: number,
  stride: number,
  origin: Float64Array | Float32Array,
  originAt: number,
  rows: Int32Array,
  rowsAt: number,
  height: number,
  columns: Int32Array,
  columnsAt: number,
  breadth: number,
  sign: number,
  accumulates: boolean,
): void {
  let first = 0;
  while (first < breadth) {
    if (accumulates) {
      for (let i = 0; i < height; i++) {
        const fromAt = matrixAt + i * stride + first * WIDTH;
        const toAt = originAt + rows[rowsAt + i] + columns[columnsAt + first];
        origin[toAt] = origin[toAt] + sign * matrix[fromAt];
      }
    } else {
      for (let i = 0; i < height; i++) {
        const fromAt = matrixAt + i * stride + first * WIDTH;
        const toAt = originAt + rows[rowsAt + i] + columns[columnsAt + first];
        origin[toAt] = sign * matrix[fromAt];
      }
    }
    first += 1;
  }
}

function gatherEntries(
  matrix: Float64Array | Float32Array,
  matrixAt: number,
  origin: Float64Array | Float32Array,
  originAt: number,
  entries: Int32Array,
  entriesAt: number,
  count: number,
  scale: number,
  rescale: number,
): void {
  for (let i = 0; i < count; i++) {
    const fromAt = originAt + (entries[entriesAt + i] >> 1);
    matrix[matrixAt + i * WIDTH] = (origin[fromAt] * (1 - 2 * (entries[entriesAt + i] & 1)));
  }
  if (scale !== 1 || rescale !== 1) {
    for (let i = 0; i < count * WIDTH; i++) {
      matrix[matrixAt + i] = matrix[matrixAt + i] * scale * rescale;
    }
  }
}

function scatterEntries(
  matrix: Float64Array | Float32Array,
  matrixAt: number,
  stride: number,
  breadth: number,
  origin: Float64Array | Float32Array,
  originAt: number,
  entries: Int32Array,
  entriesAt: number,
  count: number,
): void {
  let fromAt = matrixAt;
  for (let first = 0; first < count; first += breadth) {
    for (let j = 0; j < breadth; j++) {
      const toAt = originAt + (entries[entriesAt + first + j] >> 1);
      origin[toAt] = (matrix[fromAt + j * WIDTH] * (1 - 2 * (entries[entriesAt + first + j] & 1)));
    }
    fromAt += stride;
  }
}

/** Multiplies two blocks into the result. Tiles that may not fit whole vectors of it go by way of the spare strip. */
function multiplyBlock(
  rows: Float64Array | Float32Array,
  rowsAt: number,
  rowOffsets: Int32Array,
  rowOffsetsAt: number,
  rowDepths: Int32Array,
  rowDepthsAt: number,
  height: number,
  columns: Float64Array | Float32Array,
  columnsAt: number,
  columnOffsets: Int32Array,
  columnOffsetsAt: number,
  columnDepths: Int32Array,
  columnDepthsAt: number,
  breadth: number,
  depth: number,
  result: Float64Array | Float32Array,
  resultAt: number,
  resultRows: Int32Array,
  resultRowsAt: number,
  resultColumns: Int32Array,
  resultColumnsAt: number,
  sign: number,
  accumulates: boolean,
  isContiguous: boolean,
  isPacked: boolean,
  chunk: number,
  spare: Float64Array | Float32Array,
  spareAt: number,
  spareOffsets: Int32Array,
  spareOffsetsAt: number,
  nextOperand: Float64Array | Float32Array,
  nextOperandAt: number,
  operandForecast: Int32Array,
  operandForecastAt: number,
  nextResult: Float64Array | Float32Array,
  nextResultAt: number,
  resultForecast: Int32Array,
  resultForecastAt: number,
): void {
  let tiles = 0;
  for (let first = 0; first < breadth; first += chunk) {
    const end = Math.min(first + chunk, breadth);
    let row = 0;
    while (row < height) {
      const remaining = height - row;
      const tall = remaining > TILE_ROWS && remaining < TILE_ROWS + TILE_ROWS - 1 && !isPacked ? (((remaining + 1) / 2) | 0) : Math.min(remaining, TILE_ROWS);
      let column = first;
      if (isContiguous && end - first >= TILE_ELEMENTS) {
        const panels = (((end - first) / TILE_ELEMENTS) | 0);
        multiplyStrip(tall, true, isPacked, rows, rowsAt, rowOffsets, rowOffsetsAt + row, rowDepths, rowDepthsAt, columns, columnsAt, columnOffsets, columnOffsetsAt + column, columnDepths, columnDepthsAt, depth, result, resultAt, resultRows, resultRowsAt + row, resultColumns, resultColumnsAt + column, panels, nextOperand, nextOperandAt, operandForecast, operandForecastAt, nextResult, nextResultAt, resultForecast, resultForecastAt, tiles, sign, accumulates);
        column += panels * TILE_ELEMENTS;
        tiles += panels;
      }
      while (end - column >= TILE_ELEMENTS) {
        const panels = ((Math.min(end - column, spareOffsets[spareOffsetsAt + SPARE_BREADTH]) / TILE_ELEMENTS) | 0);
        multiplyStrip(tall, true, isPacked, rows, rowsAt, rowOffsets, rowOffsetsAt + row, rowDepths, rowDepthsAt, columns, columnsAt, columnOffsets, columnOffsetsAt + column, columnDepths, columnDepthsAt, depth, spare, spareAt, spareOffsets, spareOffsetsAt + SPARE_FIELDS, spareOffsets, spareOffsetsAt + SPARE_FIELDS + TILE_ROWS, panels, nextOperand, nextOperandAt, operandForecast, operandForecastAt, nextResult, nextResultAt, resultForecast, resultForecastAt, tiles, sign, false);
        addTile(spare, spareAt, spareOffsets[spareOffsetsAt + SPARE_BREADTH] * WIDTH, result, resultAt, resultRows, resultRowsAt + row, tall, resultColumns, resultColumnsAt + column, panels * TILE_ELEMENTS, 1, accumulates);
        column += panels * TILE_ELEMENTS;
        tiles += panels;
      }
      while (column < end) {
        const isWide = end - column > TILE_ELEMENTS - VECTOR_ELEMENTS;
        const count = Math.min(end - column, isWide ? TILE_ELEMENTS : VECTOR_ELEMENTS);
        if (count % VECTOR_ELEMENTS === 0 && (isContiguous || hasWholeVectors(resultColumns, resultColumnsAt + column, count))) {
          multiplyStrip(tall, isWide, isPacked, rows, rowsAt, rowOffsets, rowOffsetsAt + row, rowDepths, rowDepthsAt, columns, columnsAt, columnOffsets, columnOffsetsAt + column, columnDepths, columnDepthsAt, depth, result, resultAt, resultRows, resultRowsAt + row, resultColumns, resultColumnsAt + column, 1, nextOperand, nextOperandAt, operandForecast, operandForecastAt, nextResult, nextResultAt, resultForecast, resultForecastAt, tiles, sign, accumulates);
        } else {
          multiplyStrip(tall, isWide, isPacked, rows, rowsAt, rowOffsets, rowOffsetsAt + row, rowDepths, rowDepthsAt, columns, columnsAt, columnOffsets, columnOffsetsAt + column, columnDepths, columnDepthsAt, depth, spare, spareAt, spareOffsets, spareOffsetsAt + SPARE_FIELDS, spareOffsets, spareOffsetsAt + SPARE_FIELDS + TILE_ROWS, 1, nextOperand, nextOperandAt, operandForecast, operandForecastAt, nextResult, nextResultAt, resultForecast, resultForecastAt, tiles, sign, false);
          addTile(spare, spareAt, spareOffsets[spareOffsetsAt + SPARE_BREADTH] * WIDTH, result, resultAt, resultRows, resultRowsAt + row, tall, resultColumns, resultColumnsAt + column, count, 1, accumulates);
        }
        column += count;
        tiles += 1;
      }
      row += tall;
    }
  }
}

function runProduct(
  tape: Int32Array,
  tapeAt: number,
  blocking: Int32Array,
  blockingAt: number,
  rowData: Float64Array | Float32Array,
  rowDataAt: number,
  columnData: Float64Array | Float32Array,
  columnDataAt: number,
  resultData: Float64Array | Float32Array,
  resultDataAt: number,
  sign: number,
  scale: number,
  rescale: number,
  accumulates: boolean,
  workspace: Float64Array | Float32Array,
  workspaceAt: number,
  scratch: Int32Array,
  scratchAt: number,
): void {
  const rowsAt = blockingAt + BLOCKING_ROWS;
  const columnsAt = blockingAt + BLOCKING_COLUMNS;
  const depthsAt = blockingAt + BLOCKING_DEPTH;
  const batchesAt = blockingAt + BLOCKING_BATCH;
  const packsRows = blocking[blockingAt + BLOCKING_DIRECT_ROWS] === 0;
  const packsColumns = blocking[blockingAt + BLOCKING_DIRECT_COLUMNS] === 0 || scale !== 1 || rescale !== 1;
  const packedRowsAt = workspaceAt + blocking[blockingAt + BLOCKING_PACKED_ROWS];
  const packedColumnsAt = workspaceAt + blocking[blockingAt + BLOCKING_PACKED_COLUMNS];
  const rowOffsetsAt = scratchAt + 0 * MAX_BLOCK;
  const rowDepthsAt = scratchAt + 1 * MAX_BLOCK;
  const resultRowsAt = scratchAt + 2 * MAX_BLOCK;
  const columnOffsetsAt = scratchAt + 3 * MAX_BLOCK;
  const columnDepthsAt = scratchAt + 4 * MAX_BLOCK;
  const resultColumnsAt = scratchAt + 5 * MAX_BLOCK;
  let listedRow = -1;
  let listedColumn = -1;
  let listedDepth = -1;
  for (let batch = 0; batch < blocking[batchesAt + GROUP_SIZE]; batch++) {
    const aAt = rowDataAt + offsetAt(tape, tapeAt + blocking[batchesAt + GROUP_IN_ROWS], batch);
    const batchOfColumnsAt = columnDataAt + offsetAt(tape, tapeAt + blocking[batchesAt + GROUP_IN_COLUMNS], batch);
    const batchOfResultAt = resultDataAt + offsetAt(tape, tapeAt + blocking[batchesAt + GROUP_IN_RESULT], batch);
    let isRowBlockPacked = false;
    for (let column = 0; column < blocking[columnsAt + GROUP_SIZE]; column += blocking[columnsAt + GROUP_BLOCK]) {
      const breadth = Math.min(blocking[columnsAt + GROUP_BLOCK], blocking[columnsAt + GROUP_SIZE] - column);
      const skipped = column * blocking[blockingAt + BLOCKING_COLUMNS_REPEAT];
      const bAt = batchOfColumnsAt + offsetAt(tape, tapeAt + blocking[columnsAt + GROUP_IN_COLUMNS], skipped);
      const cAt = batchOfResultAt + offsetAt(tape, tapeAt + blocking[columnsAt + GROUP_IN_RESULT], skipped);
      if (column - skipped !== listedColumn) {
        listedColumn = column - skipped;
        listOffsets(scratch, columnOffsetsAt, tape, tapeAt + blocking[columnsAt + GROUP_IN_COLUMNS], listedColumn, breadth);
        listOffsets(scratch, resultColumnsAt, tape, tapeAt + blocking[columnsAt + GROUP_IN_RESULT], listedColumn, breadth);
      }
      for (let k = 0; k < blocking[depthsAt + GROUP_SIZE]; k += blocking[depthsAt + GROUP_BLOCK]) {
        const deep = Math.min(blocking[depthsAt + GROUP_BLOCK], blocking[depthsAt + GROUP_SIZE] - k);
        if (k !== listedDepth) {
          listOffsets(scratch, rowDepthsAt, tape, tapeAt + blocking[depthsAt + GROUP_IN_ROWS], k, deep);
          listOffsets(scratch, columnDepthsAt, tape, tapeAt + blocking[depthsAt + GROUP_IN_COLUMNS], k, deep);
          listedDepth = k;
          isRowBlockPacked = false;
        }
        if (packsColumns) {
          packColumns(workspace, packedColumnsAt, tape, tapeAt + blocking[columnsAt + GROUP_PACKED], columnData, bAt, scratch, columnOffsetsAt, breadth, scratch, columnDepthsAt, deep, scale, rescale, blocking[blockingAt + BLOCKING_PERIOD], tape, tapeAt + blocking[blockingAt + BLOCKING_PERIODS]);
        }
        for (let row = 0; row < blocking[rowsAt + GROUP_SIZE]; row += blocking[rowsAt + GROUP_BLOCK]) {
          const height = Math.min(blocking[rowsAt + GROUP_BLOCK], blocking[rowsAt + GROUP_SIZE] - row);
          if (row !== listedRow) {
            listOffsets(scratch, rowOffsetsAt, tape, tapeAt + blocking[rowsAt + GROUP_IN_ROWS], row, height);
            listOffsets(scratch, resultRowsAt, tape, tapeAt + blocking[rowsAt + GROUP_IN_RESULT], row, height);
            listedRow = row;
            isRowBlockPacked = false;
          }
          if (packsRows && !isRowBlockPacked) {
            packRows(workspace, packedRowsAt, tape, tapeAt + blocking[rowsAt + GROUP_PACKED], rowData, aAt, scratch, rowOffsetsAt, height, scratch, rowDepthsAt, deep);
          }
          isRowBlockPacked = true;
          const isLastRow = row + height === blocking[rowsAt + GROUP_SIZE];
          const isLastDepth = isLastRow && k + deep === blocking[depthsAt + GROUP_SIZE];
          const isLastColumn = isLastDepth && column + breadth === blocking[columnsAt + GROUP_SIZE];
          const nextRow = isLastRow ? 0 : row + height;
          const nextDepth = isLastDepth ? 0 : (isLastRow ? k + deep : k);
          const nextColumn = isLastColumn ? 0 : (isLastDepth ? column + breadth : column);
          const nextBatch = isLastColumn && batch + 1 < blocking[batchesAt + GROUP_SIZE] ? batch + 1 : batch;
          const nextRowsAt = rowDataAt + offsetAt(tape, tapeAt + blocking[batchesAt + GROUP_IN_ROWS], nextBatch) + offsetAt(tape, tapeAt + blocking[rowsAt + GROUP_IN_ROWS], nextRow) + offsetAt(tape, tapeAt + blocking[depthsAt + GROUP_IN_ROWS], nextDepth);
          const nextColumnsAt = columnDataAt + offsetAt(tape, tapeAt + blocking[batchesAt + GROUP_IN_COLUMNS], nextBatch) + offsetAt(tape, tapeAt + blocking[columnsAt + GROUP_IN_COLUMNS], nextColumn) + offsetAt(tape, tapeAt + blocking[depthsAt + GROUP_IN_COLUMNS], nextDepth);
          const nextResultAt = resultDataAt + offsetAt(tape, tapeAt + blocking[batchesAt + GROUP_IN_RESULT], nextBatch) + offsetAt(tape, tapeAt + blocking[rowsAt + GROUP_IN_RESULT], nextRow) + offsetAt(tape, tapeAt + blocking[columnsAt + GROUP_IN_RESULT], nextColumn);
          multiplyBlock(packsRows ? workspace : rowData, (packsRows ? packedRowsAt : aAt), packsRows ? tape : scratch, (packsRows ? tapeAt + blocking[rowsAt + GROUP_PACKED] : rowOffsetsAt), packsRows ? tape : scratch, (packsRows ? tapeAt + blocking[depthsAt + GROUP_PACKED] : rowDepthsAt), height, packsColumns ? workspace : columnData, (packsColumns ? packedColumnsAt : bAt), packsColumns ? tape : scratch, (packsColumns ? tapeAt + blocking[columnsAt + GROUP_PACKED] : columnOffsetsAt), packsColumns ? tape : scratch, (packsColumns ? tapeAt + blocking[blockingAt + BLOCKING_COLUMN_DEPTHS] : columnDepthsAt), breadth, deep, resultData, cAt, scratch, resultRowsAt, scratch, resultColumnsAt, sign, accumulates || k > 0, blocking[blockingAt + BLOCKING_IS_CONTIGUOUS] === 1, packsRows && packsColumns, blocking[blockingAt + BLOCKING_CHUNK], workspace, workspaceAt, tape, tapeAt + blocking[blockingAt + BLOCKING_SPARE], blocking[rowsAt + GROUP_BLOCK] < blocking[rowsAt + GROUP_SIZE] ? rowData : columnData, (blocking[rowsAt + GROUP_BLOCK] < blocking[rowsAt + GROUP_SIZE] ? nextRowsAt : nextColumnsAt), tape, tapeAt + blocking[blockingAt + BLOCKING_OPERAND_FORECAST], resultData, nextResultAt, tape, tapeAt + blocking[blockingAt + BLOCKING_RESULT_FORECAST]);
        }
      }
    }
  }
}

/** The innermost loop, where it is summed. */
function sumProducts(
  size: number,
  left: Float64Array | Float32Array,
  leftAt: number,
  leftStride: number,
  right: Float64Array | Float32Array,
  rightAt: number,
  rightStride: number,
  result: Float64Array | Float32Array,
  resultAt: number,
  leftScale: number,
  rightScale: number,
  accumulates: boolean,
): void {
  let reSum = 0;
  const before = accumulates ? result[resultAt] : 0;
  if (size > 2048) {
    const middle = ((size / 128) | 0) * 64;
    sumProducts(middle, left, leftAt, leftStride, right, rightAt, rightStride, result, resultAt, leftScale, rightScale, false);
    sumProducts(size - middle, left, leftAt + middle * leftStride, leftStride, right, rightAt + middle * rightStride, rightStride, result, resultAt, leftScale, rightScale, true);
    reSum = result[resultAt];
  } else {
    let done = 0;
    if (leftStride === WIDTH && rightStride === WIDTH && size * WIDTH >= 4 * LANES) {
      let straight0 = 0;
      let straight1 = 0;
      let straight2 = 0;
      let straight3 = 0;
      done = size - size % (4 * VECTOR_ELEMENTS);
      for (let i = 0; i < done * WIDTH; i += 4 * LANES) {
        const x0 = leftScale * left[leftAt + i + 0 * LANES];
        const y0 = rightScale * right[rightAt + i + 0 * LANES];
        straight0 += x0 * y0;
        const x1 = leftScale * left[leftAt + i + 1 * LANES];
        const y1 = rightScale * right[rightAt + i + 1 * LANES];
        straight1 += x1 * y1;
        const x2 = leftScale * left[leftAt + i + 2 * LANES];
        const y2 = rightScale * right[rightAt + i + 2 * LANES];
        straight2 += x2 * y2;
        const x3 = leftScale * left[leftAt + i + 3 * LANES];
        const y3 = rightScale * right[rightAt + i + 3 * LANES];
        straight3 += x3 * y3;
      }
      reSum = (straight0 + straight1 + straight2 + straight3);
    }
    for (let i = done; i < size; i++) {
      const re = leftScale * left[leftAt + i * leftStride] * (rightScale * right[rightAt + i * rightStride]);
      reSum += re;
    }
  }
  result[resultAt] = before + reSum;
}

/** The innermost loop, where it runs along the result. Constant strides let the C compiler use vectors. */
function multiplyAlong(
  size: number,
  left: Float64Array | Float32Array,
  leftAt: number,
  leftStride: number,
  right: Float64Array | Float32Array,
  rightAt: number,
  rightStride: number,
  result: Float64Array | Float32Array,
  resultAt: number,
  resultStride: number,
  leftScale: number,
  rightScale: number,
  accumulates: boolean,
): void {
  if (rightStride === 0) {
    if (accumulates) {
      for (let i = 0; i < size; i++) {
        const re = leftScale * left[leftAt + i * leftStride] * (rightScale * right[rightAt]);
        result[resultAt + i * resultStride] += re;
      }
    } else {
      for (let i = 0; i < size; i++) {
        const re = leftScale * left[leftAt + i * leftStride] * (rightScale * right[rightAt]);
        result[resultAt + i * resultStride] = re;
      }
    }
  } else if (accumulates) {
    for (let i = 0; i < size; i++) {
      const re = leftScale * left[leftAt + i * leftStride] * (rightScale * right[rightAt + i * rightStride]);
      result[resultAt + i * resultStride] += re;
    }
  } else {
    for (let i = 0; i < size; i++) {
      const re = leftScale * left[leftAt + i * leftStride] * (rightScale * right[rightAt + i * rightStride]);
      result[resultAt + i * resultStride] = re;
    }
  }
}

/** The innermost loops, where they are too short to be worth starting one by one. */
function runCore(
  core: Int32Array,
  coreAt: number,
  left: Float64Array | Float32Array,
  leftAt: number,
  right: Float64Array | Float32Array,
  rightAt: number,
  result: Float64Array | Float32Array,
  resultAt: number,
  leftScale: number,
  rightScale: number,
  accumulates: boolean,
): void {
  const entriesAt = coreAt + CORE_FIELDS;
  const end = 3 * core[coreAt + CORE_ENTRIES];
  const termsAt = entriesAt + end;
  if (core[coreAt + CORE_TERMS] === 1) {
    if (accumulates) {
      for (let i = 0; i < end; i += 3) {
        const re = leftScale * left[leftAt + core[entriesAt + i]] * (rightScale * right[rightAt + core[entriesAt + i + 1]]);
        result[resultAt + core[entriesAt + i + 2]] += re;
      }
    } else {
      for (let i = 0; i < end; i += 3) {
        const re = leftScale * left[leftAt + core[entriesAt + i]] * (rightScale * right[rightAt + core[entriesAt + i + 1]]);
        result[resultAt + core[entriesAt + i + 2]] = re;
      }
    }
    return;
  }
  for (let i = 0; i < end; i += 3) {
    let reSum = 0;
    for (let term = 0; term < 2 * core[coreAt + CORE_TERMS]; term += 2) {
      const re = leftScale * left[leftAt + core[entriesAt + i] + core[termsAt + term]] * (rightScale * right[rightAt + core[entriesAt + i + 1] + core[termsAt + term + 1]]);
      reSum += re;
    }
    const toAt = resultAt + core[entriesAt + i + 2];
    result[toAt] = accumulates ? result[toAt] + reSum : reSum;
  }
}

function runNest(
  level: Int32Array,
  levelAt: number,
  depth: number,
  hasCore: boolean,
  core: Int32Array,
  coreAt: number,
  left: Float64Array | Float32Array,
  leftAt: number,
  right: Float64Array | Float32Array,
  rightAt: number,
  result: Float64Array | Float32Array,
  resultAt: number,
  leftScale: number,
  rightScale: number,
  accumulates: boolean,
): void {
  if (depth === 0) {
    runCore(core, coreAt, left, leftAt, right, rightAt, result, resultAt, leftScale, rightScale, accumulates);
    return;
  }
  const size = level[levelAt + LEVEL_SIZE];
  const leftStride = level[levelAt + LEVEL_LEFT];
  const rightStride = level[levelAt + LEVEL_RIGHT];
  const resultStride = level[levelAt + LEVEL_RESULT];
  if (depth > 1 || hasCore) {
    for (let i = 0; i < size; i++) {
      const isBegun = accumulates || resultStride === 0 && i > 0;
      runNest(level, levelAt + LEVEL_FIELDS, depth - 1, hasCore, core, coreAt, left, leftAt + i * leftStride, right, rightAt + i * rightStride, result, resultAt + i * resultStride, leftScale, rightScale, isBegun);
    }
  } else if (resultStride === 0) {
    sumProducts(size, left, leftAt, leftStride, right, rightAt, rightStride, result, resultAt, leftScale, rightScale, accumulates);
  } else {
    multiplyAlong(size, left, leftAt, leftStride, right, rightAt, rightStride, result, resultAt, resultStride, leftScale, rightScale, accumulates);
  }
}

function runTask(
  task: number,
  tape: Int32Array,
  tapeAt: number,
  step: Int32Array,
  stepAt: number,
  left: Float64Array | Float32Array,
  leftAt: number,
  right: Float64Array | Float32Array,
  rightAt: number,
  result: Float64Array | Float32Array,
  resultAt: number,
  leftScale: number,
  rightScale: number,
  workspace: Float64Array | Float32Array,
  workspaceAt: number,
  scratch: Int32Array,
  scratchAt: number,
  specials: readonly SpecialKernel[],
): void {
  const boundsAt = tapeAt + step[stepAt + STEP_TASKS] + TABLE_ENTRIES + task;
  for (let number = tape[boundsAt]; number < tape[boundsAt + 1]; number++) {
    const operationAt = stepAt + STEP_FIELDS + number * OPERATION_FIELDS;
    const kind = step[operationAt + OPERATION_KIND];
    if (kind === LOOP || kind === PRODUCT) {
      const aAt = leftAt + step[operationAt + PAIR_LEFT];
      const bAt = rightAt + step[operationAt + PAIR_RIGHT];
      const cAt = resultAt + step[operationAt + PAIR_RESULT];
      const planAt = tapeAt + step[operationAt + PAIR_PLAN];
      const sign = step[operationAt + PAIR_SIGN];
      const accumulates = step[operationAt + PAIR_ACCUMULATES] === 1;
      if (kind === PRODUCT) {
        const rowsAreLeft = tape[planAt + BLOCKING_ROW_SIDE] === 0;
        runProduct(tape, tapeAt, tape, planAt, rowsAreLeft ? left : right, (rowsAreLeft ? aAt : bAt), rowsAreLeft ? right : left, (rowsAreLeft ? bAt : aAt), result, cAt, sign, leftScale, rightScale, accumulates, workspace, workspaceAt, scratch, scratchAt);
      } else if (step[operationAt + PAIR_SPECIAL] >= 0 && leftScale === 1 && rightScale === 1) {
        specials[step[operationAt + PAIR_SPECIAL]](left, aAt, right, bAt, result, cAt, sign, step[operationAt + PAIR_ACCUMULATES]);
      } else {
        const signedScale = leftScale * sign;
        runNest(tape, planAt + NEST_FIELDS, tape[planAt + NEST_DEPTH], tape[planAt + NEST_CORE] !== 0, tape, tapeAt + tape[planAt + NEST_CORE], left, aAt, right, bAt, result, cAt, signedScale, rightScale, accumulates);
      }
    } else if (kind === MULTIPLY) {
      const windowAt = tapeAt + step[operationAt + MULTIPLY_WINDOW];
      const rowsAreLeft = tape[windowAt + WINDOW_ROW_SIDE] === 0;
      const operand = rowsAreLeft ? left : right;
      const operandAt = (rowsAreLeft ? leftAt : rightAt);
      const rows = tape[windowAt + WINDOW_IS_GATHERED] === 1 ? workspace : operand;
      const rowsAt = (tape[windowAt + WINDOW_IS_GATHERED] === 1 ? workspaceAt : operandAt);
      const target = tape[windowAt + WINDOW_IS_STAGED] === 1 ? workspace : result;
      const targetAt = (tape[windowAt + WINDOW_IS_STAGED] === 1 ? workspaceAt : resultAt);
      const downAt = tapeAt + step[operationAt + MULTIPLY_DOWN];
      const alongAt = tapeAt + step[operationAt + MULTIPLY_ALONG];
      const spareOffsetsAt = tapeAt + tape[windowAt + WINDOW_SPARE];
      const noForecastAt = spareOffsetsAt + SPARE_NO_FORECAST;
      multiplyBlock(rows, rowsAt + step[operationAt + MULTIPLY_ROWS], tape, downAt + TABLE_ENTRIES, tape, alongAt + TABLE_ENTRIES, tape[downAt], workspace, workspaceAt + step[operationAt + MULTIPLY_COLUMNS], tape, tapeAt + tape[windowAt + WINDOW_COLUMNS], tape, tapeAt + tape[windowAt + WINDOW_DEPTHS], tape[windowAt + WINDOW_BREADTH], tape[alongAt], target, targetAt + step[operationAt + MULTIPLY_RESULT], tape, tapeAt + tape[windowAt + WINDOW_RESULT_ROWS], tape, tapeAt + tape[windowAt + WINDOW_RESULT_COLUMNS], step[operationAt + MULTIPLY_SIGN], step[operationAt + MULTIPLY_ACCUMULATES] === 1, tape[windowAt + WINDOW_IS_CONTIGUOUS] === 1, false, tape[windowAt + WINDOW_BREADTH], workspace, workspaceAt, tape, spareOffsetsAt, workspace, workspaceAt, tape, noForecastAt, workspace, workspaceAt, tape, noForecastAt);
    } else if (kind === ZERO) {
      const firstAt = resultAt + step[operationAt + ZERO_OFFSET];
      for (let i = 0; i < step[operationAt + ZERO_LENGTH]; i++) {
        result[firstAt + i] = 0;
      }
    } else {
      const operand = step[operationAt + MOVE_SIDE] === 0 ? left : right;
      const operandAt = (step[operationAt + MOVE_SIDE] === 0 ? leftAt : rightAt);
      const matrixAt = workspaceAt + step[operationAt + MOVE_MATRIX];
      if (kind === COPY || kind === UNSTAGE) {
        const downAt = tapeAt + step[operationAt + MOVE_DOWN];
        const acrossAt = tapeAt + step[operationAt + MOVE_ACROSS];
        if (kind === COPY) {
          copyColumns(workspace, matrixAt, step[operationAt + MOVE_STRIDE], operand, operandAt + step[operationAt + MOVE_BLOCK], tape, acrossAt + TABLE_ENTRIES, tape[acrossAt], tape, downAt + TABLE_ENTRIES, tape[downAt], leftScale * step[operationAt + MOVE_SIGN], rightScale);
        } else {
          addTile(workspace, matrixAt, step[operationAt + MOVE_STRIDE], result, resultAt + step[operationAt + MOVE_BLOCK], tape, downAt + TABLE_ENTRIES, tape[downAt], tape, acrossAt + TABLE_ENTRIES, tape[acrossAt], step[operationAt + MOVE_SIGN], false);
        }
      } else {
        const tableAt = tapeAt + step[operationAt + MOVE_TABLE];
        const isScaled = step[operationAt + MOVE_IS_SCALED] === 1;
        if (kind === GATHER) {
          gatherEntries(workspace, matrixAt, operand, operandAt, tape, tableAt + TABLE_ENTRIES, tape[tableAt], isScaled ? leftScale : 1, isScaled ? rightScale : 1);
        } else {
          scatterEntries(workspace, matrixAt, step[operationAt + MOVE_STRIDE], step[operationAt + MOVE_BREADTH], result, resultAt, tape, tableAt + TABLE_ENTRIES, tape[tableAt]);
        }
      }
    }
  }
}

/** A power of two above every finite entry. */
function ceilingOf(data: Float64Array | Float32Array, dataAt: number, length: number): number {
  let largest = 0;
  for (let i = 0; i < length; i++) {
    if (Math.abs(data[dataAt + i]) > largest && Number.isFinite(data[dataAt + i])) {
      largest = Math.abs(data[dataAt + i]);
    }
  }
  return largest === 0 ? 0 : (Math.floor(Math.log2(largest)) + 1);
}

function isAllFinite(data: Float64Array | Float32Array, dataAt: number, length: number): boolean {
  for (let i = 0; i < length; i++) {
    if (!Number.isFinite(data[dataAt + i])) {
      return false;
    }
  }
  return true;
}

function isAllBelow(data: Float64Array | Float32Array, dataAt: number, length: number, bound: number): boolean {
  for (let i = 0; i < length; i++) {
    if (Math.abs(data[dataAt + i]) >= bound) {
      return false;
    }
  }
  return true;
}

/** Returns whether the step may have overflowed. */
function runStep(
  tape: Int32Array,
  tapeAt: number,
  step: Int32Array,
  stepAt: number,
  left: Float64Array | Float32Array,
  leftAt: number,
  right: Float64Array | Float32Array,
  rightAt: number,
  result: Float64Array | Float32Array,
  resultAt: number,
  leftScale: number,
  rightScale: number,
  workspace: Float64Array | Float32Array,
  workspaceAt: number,
  scratch: Int32Array,
  scratchAt: number,
  specials: readonly SpecialKernel[],
): boolean {
  for (let task = 0; task + 1 < tape[tapeAt + step[stepAt + STEP_TASKS]]; task++) {
    runTask(task, tape, tapeAt, step, stepAt, left, leftAt, right, rightAt, result, resultAt, leftScale, rightScale, workspace, workspaceAt, scratch, scratchAt, specials);
  }
  return true;
}

/** Returns the power of two by which the result was scaled up. */
function runTape(
  tape: Int32Array,
  tapeAt: number,
  buffers: readonly (Float64Array | Float32Array)[],
  arena: Float64Array | Float32Array,
  arenaAt: number,
  scratch: Int32Array,
  scratchAt: number,
  specials: readonly SpecialKernel[],
): number {
  const slotsAt = tapeAt + tape[tapeAt + TAPE_SLOTS];
  const workspaceAt = arenaAt + tape[tapeAt + TAPE_WORKSPACE] * LINE;
  const maxExponent = tape[tapeAt + TAPE_MAX_EXPONENT];
  const tiny = maxExponent > 128 ? 2.117582368135751e-22 : 0.0000152587890625;
  arena[arenaAt] = 1;
  arena[arenaAt + 1] = 0;
  let totalShift = 0;
  let stepAt = tapeAt + tape[tapeAt + TAPE_FIRST_STEP];
  for (let number = 0; number < tape[tapeAt + TAPE_STEP_COUNT]; number++) {
    const leftSlotAt = slotsAt + tape[stepAt + STEP_LEFT] * SLOT_FIELDS;
    const left = tape[leftSlotAt + SLOT_BUFFER] === IN_ARENA ? arena : buffers[tape[leftSlotAt + SLOT_BUFFER]];
    const leftAt = (tape[leftSlotAt + SLOT_BUFFER] === IN_ARENA ? arenaAt : 0) + tape[leftSlotAt + SLOT_LINE] * LINE;
    const rightSlotAt = slotsAt + tape[stepAt + STEP_RIGHT] * SLOT_FIELDS;
    const right = tape[rightSlotAt + SLOT_BUFFER] === IN_ARENA ? arena : buffers[tape[rightSlotAt + SLOT_BUFFER]];
    const rightAt = (tape[rightSlotAt + SLOT_BUFFER] === IN_ARENA ? arenaAt : 0) + tape[rightSlotAt + SLOT_LINE] * LINE;
    const resultSlotAt = slotsAt + tape[stepAt + STEP_RESULT] * SLOT_FIELDS;
    const result = tape[resultSlotAt + SLOT_BUFFER] === IN_ARENA ? arena : buffers[tape[resultSlotAt + SLOT_BUFFER]];
    const resultAt = (tape[resultSlotAt + SLOT_BUFFER] === IN_ARENA ? arenaAt : 0) + tape[resultSlotAt + SLOT_LINE] * LINE;
    let shift = 0;
    let leftShift = 0;
    if (isAllBelow(left, leftAt, tape[leftSlotAt + SLOT_LENGTH], tiny) || isAllBelow(right, rightAt, tape[rightSlotAt + SLOT_LENGTH], tiny)) {
      const leftCeiling = ceilingOf(left, leftAt, tape[leftSlotAt + SLOT_LENGTH]);
      const rightCeiling = ceilingOf(right, rightAt, tape[rightSlotAt + SLOT_LENGTH]);
      shift = Math.max(0, Math.min(-leftCeiling - rightCeiling, maxExponent - 2 - Math.max(leftCeiling, rightCeiling)));
      shift = Math.min(shift, 2 * maxExponent - 4);
      leftShift = (shift >> 1);
    }
    if (runStep(tape, tapeAt, tape, stepAt, left, leftAt, right, rightAt, result, resultAt, 2 ** leftShift, 2 ** (shift - leftShift), arena, workspaceAt, scratch, scratchAt, specials) && !isAllFinite(result, resultAt, tape[resultSlotAt + SLOT_LENGTH])) {
      const safe = maxExponent - 34 - ceilingOf(left, leftAt, tape[leftSlotAt + SLOT_LENGTH]) - ceilingOf(right, rightAt, tape[rightSlotAt + SLOT_LENGTH]);
      if (safe < shift) {
        shift = Math.min(0, safe - ((maxExponent / 4) | 0));
        leftShift = -(-shift >> 1);
        runStep(tape, tapeAt, tape, stepAt, left, leftAt, right, rightAt, result, resultAt, 2 ** leftShift, 2 ** (shift - leftShift), arena, workspaceAt, scratch, scratchAt, specials);
      }
    }
    totalShift += shift;
    if (tape[tapeAt + TAPE_SHIFTS] > 0) {
      const shifts = buffers[tape[tapeAt + TAPE_SHIFTS]];
      const shiftsAt = 0;
      shifts[shiftsAt + number] = shift;
    }
    const tasksAt = tapeAt + tape[stepAt + STEP_TASKS];
    stepAt += STEP_FIELDS + tape[tasksAt + tape[tasksAt]] * OPERATION_FIELDS;
  }
  return totalShift;
}

function addScaled(
  sum: Float64Array | Float32Array,
  sumAt: number,
  term: Float64Array | Float32Array,
  termAt: number,
  length: number,
  re: number,
  accumulates: boolean,
): void {
  if (accumulates) {
    for (let at = 0; at < length; at++) {
      sum[sumAt + at] += re * term[termAt + at];
    }
  } else {
    for (let at = 0; at < length; at++) {
      sum[sumAt + at] = re * term[termAt + at];
    }
  }
}

/** The factors follow the terms, as elements, and the sum follows them. Returns whether it is all finite, if it began so. */
function combine(buffers: readonly (Float64Array | Float32Array)[], count: number, length: number): boolean {
  const factors = buffers[count];
  const factorsAt = 0;
  const sum = buffers[count + 1];
  const sumAt = 0;
  for (let first = 0; first < length; first += 1024) {
    for (let number = 0; number < count; number++) {
      const term = buffers[number];
      const termAt = 0;
      addScaled(sum, sumAt + first, term, termAt + first, Math.min(1024, length - first), factors[factorsAt + number * WIDTH], number > 0);
    }
  }
  return !true || isAllFinite(sum, sumAt, length);
}

export const kernels = { runTape, tileRows: TILE_ROWS, tileColumns: TILE_ELEMENTS };
export { combine };
