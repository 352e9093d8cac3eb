import { imaginaries } from "./product.js";
import type { Variant } from "./variant.js";

export const STEP_PARAMETERS =
  "tape: Ints, step: Ints, left: Reals, right: Reals, result: Reals, leftScale: Real, rightScale: Real, workspace: Reals, scratch: Ints, specials: Specials";

/** Runs the operations of one task of a step. */
export function task(variant: Variant): string {
  const ifComplex = (text: string): string => (variant.complex ? text : "");
  const withRowSide = (side: string): string => `
    const rowsAreLeft = ${side} === 0;
    ${ifComplex("const rowImaginary = rowsAreLeft ? leftImaginary : rightImaginary; const columnImaginary = rowsAreLeft ? rightImaginary : leftImaginary;")}`;
  return `
function runTask(task: Int, ${STEP_PARAMETERS}): void {
  ${ifComplex("const leftImaginary = step[STEP_LEFT_IMAGINARY]; const rightImaginary = step[STEP_RIGHT_IMAGINARY];")}
  const bounds = tape + step[STEP_TASKS] + TABLE_ENTRIES + task;
  for (let number = bounds[0]; number < bounds[1]; number++) {
    const operation = step + STEP_FIELDS + number * OPERATION_FIELDS;
    const kind = operation[OPERATION_KIND];
    if (kind === LOOP || kind === PRODUCT) {
      const a = left + operation[PAIR_LEFT];
      const b = right + operation[PAIR_RIGHT];
      const c = result + operation[PAIR_RESULT];
      const plan = tape + operation[PAIR_PLAN];
      const sign = operation[PAIR_SIGN];
      const accumulates = operation[PAIR_ACCUMULATES] === 1;
      if (kind === PRODUCT) {
        ${withRowSide("plan[BLOCKING_ROW_SIDE]")}
        runProduct(tape, plan, rowsAreLeft ? a : b, rowsAreLeft ? b : a, c, sign${imaginaries(variant)}, leftScale, rightScale, accumulates, workspace, scratch);
      } else if (operation[PAIR_SPECIAL] >= 0 && leftScale === 1.0 && rightScale === 1.0) {
        special(specials, operation[PAIR_SPECIAL], a, b, c, sign, operation[PAIR_ACCUMULATES]);
      } else {
        const signedScale = leftScale * sign;
        runNest(plan + NEST_FIELDS, plan[NEST_DEPTH], plan[NEST_CORE] !== 0, tape + plan[NEST_CORE], a, b, c, signedScale, rightScale${ifComplex(", signedScale * leftImaginary, rightScale * rightImaginary")}, accumulates);
      }
    } else if (kind === MULTIPLY) {
      const window = tape + operation[MULTIPLY_WINDOW];
      ${withRowSide("window[WINDOW_ROW_SIDE]")}
      const operand = rowsAreLeft ? left : right;
      const rows = window[WINDOW_IS_GATHERED] === 1 ? workspace : operand;
      const target = window[WINDOW_IS_STAGED] === 1 ? workspace : result;
      const down = tape + operation[MULTIPLY_DOWN];
      const along = tape + operation[MULTIPLY_ALONG];
      const spareOffsets = tape + window[WINDOW_SPARE];
      const noForecast = spareOffsets + SPARE_NO_FORECAST;
      multiplyBlock(
        rows + operation[MULTIPLY_ROWS], down + TABLE_ENTRIES, along + TABLE_ENTRIES, down[0],
        workspace + operation[MULTIPLY_COLUMNS], tape + window[WINDOW_COLUMNS], tape + window[WINDOW_DEPTHS], window[WINDOW_BREADTH], along[0],
        target + operation[MULTIPLY_RESULT], tape + window[WINDOW_RESULT_ROWS], tape + window[WINDOW_RESULT_COLUMNS],
        operation[MULTIPLY_SIGN]${imaginaries(variant)}, operation[MULTIPLY_ACCUMULATES] === 1,
        window[WINDOW_IS_CONTIGUOUS] === 1, false, window[WINDOW_BREADTH], workspace, spareOffsets,
        workspace, noForecast, workspace, noForecast);
    } else if (kind === ZERO) {
      const first = result + operation[ZERO_OFFSET];
      for (let i = 0; i < operation[ZERO_LENGTH]; i++) first[i] = 0.0;
    } else {
      const operand = operation[MOVE_SIDE] === 0 ? left : right;
      const matrix = workspace + operation[MOVE_MATRIX];
      if (kind === COPY || kind === UNSTAGE) {
        const down = tape + operation[MOVE_DOWN];
        const across = tape + operation[MOVE_ACROSS];
        if (kind === COPY) {
          copyColumns(matrix, operation[MOVE_STRIDE], operand + operation[MOVE_BLOCK], across + TABLE_ENTRIES, across[0], down + TABLE_ENTRIES, down[0], leftScale * operation[MOVE_SIGN], rightScale);
        } else {
          addTile(matrix, operation[MOVE_STRIDE], result + operation[MOVE_BLOCK], down + TABLE_ENTRIES, down[0], across + TABLE_ENTRIES, across[0], operation[MOVE_SIGN], false);
        }
      } else {
        const table = tape + operation[MOVE_TABLE];
        const isScaled = operation[MOVE_IS_SCALED] === 1;
        if (kind === GATHER) gatherEntries(matrix, operand, table + TABLE_ENTRIES, table[0], isScaled ? leftScale : 1.0, isScaled ? rightScale : 1.0);
        else scatterEntries(matrix, operation[MOVE_STRIDE], operation[MOVE_BREADTH], result, table + TABLE_ENTRIES, table[0]);
      }
    }
  }
}`;
}
