import { STEP_PARAMETERS } from "./task.js";
import { namesOf, type Variant } from "./variant.js";

/** A product of two operands above this is still far from underflow. */
const TINY = { double: 2 ** -72, single: 2 ** -16 };

/**
 * The loop that runs a tape, and keeps every intermediate in range.
 *
 * Scaling up loses nothing, so a step on an operand whose entries are all tiny is scaled up. Scaling down can flush small
 * entries to zero, so it is done only after a step has really overflowed, and the step is run again. Usually neither
 * costs a pass over memory: one entry of ordinary size rules out the first, and the processor's flag the second.
 */
export function tape({ wide, native }: Variant): string {
  const locate = (name: string, field: string): string => `
    const ${name}Slot = slots + step[${field}] * SLOT_FIELDS;
    const ${name} = (${name}Slot[SLOT_BUFFER] === IN_ARENA ? arena : buffers[${name}Slot[SLOT_BUFFER]]) + ${name}Slot[SLOT_LINE] * LINE;`;
  const runStep =
    "runStep(tape, step, left, right, result, powerOfTwo(leftShift), powerOfTwo(shift - leftShift), workspace, scratch, specials)";
  // Zero times an entry is NaN unless that is finite.
  const finiteByVectors = `
    const whole = length - (length % (4 * LANES));
    let zeros = splat(0.0);
    for (let i = 0; i < whole; i += 4 * LANES) {
      const from = data + i;
      zeros += (0.0 * load(from) + 0.0 * load(from + LANES)) + (0.0 * load(from + 2 * LANES) + 0.0 * load(from + 3 * LANES));
    }
    if (sumLanes(zeros) !== 0.0) return false;`;
  const passed = namesOf(STEP_PARAMETERS);
  return `
/** A power of two above every finite entry. */
function ceilingOf(data: Reals, length: Int): Int {
  let largest = 0.0;
  for (let i = 0; i < length; i++) {
    if (abs(data[i]) > largest && isFinite(data[i])) largest = abs(data[i]);
  }
  return largest === 0.0 ? 0 : exponentAbove(largest);
}

function isAllFinite(data: Reals, length: Int): Bool {
  ${wide ? finiteByVectors : ""}
  for (let i = ${wide ? "whole" : 0}; i < length; i++) {
    if (!isFinite(data[i])) return false;
  }
  return true;
}

function isAllBelow(data: Reals, length: Int, bound: Real): Bool {
  for (let i = 0; i < length; i++) {
    if (abs(data[i]) >= bound) return false;
  }
  return true;
}

/** Returns whether the step may have overflowed. */
function runStep(${STEP_PARAMETERS}): Bool {
  ${native ? `if (step[STEP_THREADS] > 1) return shareTasks(${passed});` : ""}
  for (let task = 0; task + 1 < tape[step[STEP_TASKS]]; task++) runTask(task, ${passed});
  return mayHaveOverflowed();
}

/** Returns the power of two by which the result was scaled up. */
function runTape(tape: Ints, buffers: Buffers, arena: Reals, scratch: Ints, specials: Specials): Int {
  const slots = tape + tape[TAPE_SLOTS];
  const workspace = arena + tape[TAPE_WORKSPACE] * LINE;
  const maxExponent = tape[TAPE_MAX_EXPONENT];
  const tiny = maxExponent > 128 ? ${TINY.double} : ${TINY.single};
  arena[0] = 1.0;
  arena[1] = 0.0;
  let totalShift = 0;
  let step = tape + tape[TAPE_FIRST_STEP];
  for (let number = 0; number < tape[TAPE_STEP_COUNT]; number++) {
    ${locate("left", "STEP_LEFT")}
    ${locate("right", "STEP_RIGHT")}
    ${locate("result", "STEP_RESULT")}
    let shift = 0;
    let leftShift = 0;
    if (isAllBelow(left, leftSlot[SLOT_LENGTH], tiny) || isAllBelow(right, rightSlot[SLOT_LENGTH], tiny)) {
      const leftCeiling = ceilingOf(left, leftSlot[SLOT_LENGTH]);
      const rightCeiling = ceilingOf(right, rightSlot[SLOT_LENGTH]);
      // A product puts both factors on one operand, so either must be able to bear them.
      shift = max(0, min(-leftCeiling - rightCeiling, maxExponent - 2 - max(leftCeiling, rightCeiling)));
      shift = min(shift, 2 * maxExponent - 4);
      leftShift = half(shift);
    }
    if (${runStep} && !isAllFinite(result, resultSlot[SLOT_LENGTH])) {
      // No entry is a sum of more than 2^32 products.
      const safe = maxExponent - 34 - ceilingOf(left, leftSlot[SLOT_LENGTH]) - ceilingOf(right, rightSlot[SLOT_LENGTH]);
      if (safe < shift) {
        shift = min(0, safe - quotient(maxExponent, 4));
        leftShift = -half(-shift);
        ${runStep};
      }
    }
    totalShift += shift;
    if (tape[TAPE_SHIFTS] > 0) {
      const shifts = buffers[tape[TAPE_SHIFTS]];
      shifts[number] = shift;
    }
    const tasks = tape + step[STEP_TASKS];
    step += STEP_FIELDS + tasks[tasks[0]] * OPERATION_FIELDS;
  }
  return totalShift;
}`;
}
