import type { Geometry } from "../backends/backend.js";
import { ELEMENTS, type ElementType } from "../element.js";
import { checkAddressable, tooLarge } from "../memory.js";
import type { Schedule, ScheduleStep } from "../schedule.js";
import { footprintOf } from "../slicing/footprint.js";
import { Outline } from "../slicing/outline.js";
import { type Structure, structureOf } from "../structure.js";
import { IN_ARENA, TAPE_MAX_EXPONENT, TAPE_SHIFTS, TAPE_SLOTS, TAPE_WORKSPACE } from "../tape.js";
import type { Layout } from "./layout.js";
import { meetingOf } from "./meeting.js";
import type { Slot } from "./slots.js";
import { writeOperations } from "./step.js";
import { StepShape } from "./step-shape.js";
import { type KernelFinder, TapeBuilder } from "./tape-builder.js";

/** Steps with every block, sign and offset resolved. Running them takes only the numbers. */
export interface Binding {
  readonly tape: Int32Array;
  readonly result: Structure;
}

export interface BindTarget {
  readonly type: ElementType;
  readonly geometry: Geometry;
  readonly findKernel?: KernelFinder;
  readonly threads: number;
}

/** Binds a whole schedule as one tape, with no slicing. */
export function bind(
  schedule: Schedule,
  structures: readonly Structure[],
  target: BindTarget & { readonly memoryCap: number },
): Binding {
  const outline = new Outline(schedule, structures, target.type);
  const { body, peakBytes } = footprintOf(outline, new Map());
  if (peakBytes > target.memoryCap) throw tooLarge("the contraction", peakBytes, target.memoryCap);
  return bindSteps(schedule.steps, outline.slots, body.layout, target, outline.parityOf);
}

/** Where the slots of a tape with several results lie. */
export interface Placement {
  readonly places: readonly (readonly [buffer: number, line: number])[];
  /** See `TAPE_SHIFTS`. */
  readonly shifts: number;
}

/** The steps may be part of a schedule. Their signs then name that schedule's slots, which `slotParity` knows. */
export function bindSteps(
  steps: readonly ScheduleStep[],
  slots: readonly Slot[],
  layout: Layout,
  target: BindTarget,
  slotParity: (slot: number) => number,
  placement?: Placement,
): Binding {
  const { width, maxExponent } = ELEMENTS[target.type];
  const resultSlot = slots.length - 1;
  const inputCount = slots.length - steps.length;
  slots.forEach(({ structure }, slot) => {
    checkAddressable(slot === resultSlot ? "the result" : "a tensor of the contraction", target.type, structure.size);
  });

  const tape = new TapeBuilder(target.geometry, width, target.findKernel, layout.workspace, target.threads);
  const places: number[] = [];
  slots.forEach(({ structure: { size } }, slot) => {
    if (placement) places.push(...placement.places[slot], size * width);
    else if (slot < inputCount || slot === resultSlot) places.push(Math.min(slot, inputCount), 0, size * width);
    else places.push(IN_ARENA, layout.offsets[slot - inputCount], size * width);
  });
  const slotTable = tape.tables.write([...places, IN_ARENA, 0, width]);
  tape.tables.values[TAPE_SLOTS] = slotTable;
  tape.tables.values[TAPE_MAX_EXPONENT] = maxExponent;
  tape.tables.values[TAPE_SHIFTS] = placement?.shifts ?? 0;
  tape.tables.values[TAPE_WORKSPACE] = layout.workspaceLine;

  const one: Slot = { structure: structureOf([]), indices: [], conj: false };
  const oneSlot = slots.length;
  steps.forEach(({ operands: [left, right = oneSlot], carried = [] }, step) => {
    const shape = new StepShape([slots[left], slots[right] ?? one, slots[inputCount + step]], carried, width);
    const [leftImaginary, rightImaginary] = shape.slots.map(({ conj }) => (conj ? -1 : 1));
    tape.beginStep([left, right, inputCount + step, leftImaginary, rightImaginary]);
    writeOperations(tape, shape, meetingOf(shape, steps[step], slotParity));
  });

  return { tape: tape.finish(), result: slots[resultSlot].structure };
}
