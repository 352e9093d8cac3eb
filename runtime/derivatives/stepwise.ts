/** Puts the steps of a product on the tape. */
import type { Part } from "../slicing/footprint.js";
import type { Outline } from "../slicing/outline.js";
import type { Tensor } from "../tensor.js";
import type { Leaf } from "../tracked.js";
import { isVarying, recordOperation, type Variable } from "./recording.js";
import { type Step, stepOf } from "./steps.js";
import type { Operation } from "./tape.js";

export interface Move {
  readonly step: Step;
  /** Slots of the schedule. */
  readonly operands: readonly number[];
  readonly result: number;
  /** Whether only the next step of the same part reads the result. */
  readonly isInner: boolean;
}

export function movesOf(outline: Outline, { made, result }: Part): Move[] {
  return made.map((slot) => ({
    step: stepOf(outline, slot),
    operands: outline.schedule.steps[slot - outline.inputCount].operands,
    result: slot,
    isInner: slot !== result,
  }));
}

/** `values` has a tensor, which may vary, in each slot that the moves read. They leave their results there. */
export function recordMoves(moves: readonly Move[], values: (Tensor | undefined)[]): void {
  for (const { step, operands, result, isInner } of moves) {
    const given: unknown[] = operands.map((slot) => values[slot]);
    for (const slot of operands) values[slot] = undefined;
    const inputs = given.filter(isVarying) as Variable[];
    const constants = given.map((operand) => (isVarying(operand) ? undefined : (operand as Tensor)));
    values[result] =
      inputs.length > 0
        ? (recordOperation(operationOf(step, constants, isInner), inputs)[0] as unknown as Tensor)
        : step.forward(...(given as Tensor[]));
  }
}

function operationOf(step: Step, constants: readonly (Tensor | undefined)[], ownsShare: boolean): Operation {
  const positions = constants.flatMap((constant, at) => (constant ? [] : [at]));
  return {
    ownsShare,
    run(inputs: readonly Leaf[]) {
      const operands = constants.map((constant, at) => constant ?? (inputs[positions.indexOf(at)] as Tensor));
      return {
        values: [step.forward(...operands)],
        pull: ([share], wanted) =>
          positions.map((position, at) => (wanted[at] ? step.pull(position, share as Tensor, operands) : undefined)),
      };
    },
  };
}
