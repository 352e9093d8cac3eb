/** Which kernels run each step. They are read off a trial binding, so that they cannot differ from the runtime's choice. */
import { bindSteps } from "../../runtime/bind/bind.js";
import type { Slot } from "../../runtime/bind/slots.js";
import type { Fit } from "../../runtime/slicing/fit.js";
import type { Part } from "../../runtime/slicing/footprint.js";
import { Slices } from "../../runtime/slicing/slices.js";
import * as tape from "../../runtime/tape.js";
import { TYPICAL } from "../emit/kernels/typical.js";

const WAYS = new Map([
  [tape.LOOP, "loops"],
  [tape.PRODUCT, "blocked product"],
  [tape.COPY, "copied group"],
  [tape.GATHER, "gathered group"],
]);

/** Binding more than this would take longer than a report should. */
const MOST = { blocks: 100_000, elements: 2 ** 29 };

/** Slices may be empty by symmetry, so a few are tried. */
const TRIED_SLICES = 64;

export function kernelsOf(fit: Fit): string[] {
  const { outline, footprint } = fit;
  const slices = new Slices(fit);
  const kernels = outline.schedule.steps.map(() => "chosen at run time");
  const read = (part: Part, slots: readonly Slot[] | undefined): void => {
    if (!slots?.every(({ structure }) => structure.blockCount <= MOST.blocks && structure.size <= MOST.elements))
      return;
    const target = { type: outline.type, geometry: TYPICAL, threads: 1 };
    const ways = waysIn(bindSteps(part.steps, slots, part.layout, target, outline.parityOf).tape);
    for (const [step, slot] of part.made.entries()) kernels[slot - outline.inputCount] = ways[step];
  };
  if (footprint.sizes.some((size) => size > MOST.elements)) return kernels;
  for (const part of footprint.hoisted) read(part, slices.uncutSlots(part));
  read(footprint.body, firstSlice(slices));
  return kernels;
}

function firstSlice(slices: Slices): readonly Slot[] | undefined {
  const digits = slices.stretches.map(() => 0);
  for (let tried = 0; tried < TRIED_SLICES; tried++) {
    const shapes = slices.shapesOf(digits);
    if (shapes.kind === "shapes") return shapes.slots;
    let digit = shapes.digit;
    while (digit >= 0 && ++digits[digit] === slices.stretches[digit].length) digits[digit--] = 0;
    if (digit < 0) break;
  }
  return undefined;
}

function waysIn(code: Int32Array): string[] {
  let at = code[tape.TAPE_FIRST_STEP];
  return Array.from({ length: code[tape.TAPE_STEP_COUNT] }, () => {
    const tasks = code[at + tape.STEP_TASKS];
    const count = code[tasks + tape.TABLE_ENTRIES + code[tasks] - 1];
    const kinds = new Set<number>();
    at += tape.STEP_FIELDS;
    for (let k = 0; k < count; k++, at += tape.OPERATION_FIELDS) kinds.add(code[at + tape.OPERATION_KIND]);
    return [...WAYS].flatMap(([kind, name]) => (kinds.has(kind) ? name : [])).join(", ") || "none: no blocks meet";
  });
}
