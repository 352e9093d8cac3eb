import { resolveSlots, type Slot } from "../bind/slots.js";
import { type Structure, structureOf } from "../structure.js";
import type { Fit } from "./fit.js";
import type { Part } from "./footprint.js";
import type { Odometer } from "./odometer.js";
import { type Stretch, stretchesOf } from "./pieces.js";
import type { ProgressListener } from "./progress.js";
import { type CutLeg, Window } from "./window.js";

const REPORT_EVERY_MS = 200;

/** Symmetry leaves some tensor no block, whatever the digits after this one are. */
export interface EmptySlices {
  readonly kind: "empty";
  readonly digit: number;
}

/** The body's tensors in all the slices of one combination of stretches. */
export interface SliceShapes {
  readonly kind: "shapes";
  readonly slots: readonly Slot[];
  /** Where an input of the body lies in its whole tensor, whose elements have `width` reals. */
  inputWindow(position: number, width: number): Window;
  resultWindow(width: number): Window;
}

/** The order of a fit's slices, and their shapes. A piece of an index is a sub-space, so each is an ordinary graded product. */
export class Slices {
  /** The open indices come first, so that each part of the result is summed in one go. */
  readonly indices: readonly string[];
  readonly openCount: number;
  readonly stretches: readonly (readonly Stretch[])[];
  /** The inputs of the body that are cut: their positions in it, and their fastest digits. */
  readonly cutInputs: readonly { readonly position: number; readonly digit: number }[];

  constructor(private readonly fit: Fit) {
    const { outline, cuts, footprint } = fit;
    const { slots, result } = outline;
    const { body, sizes } = footprint;
    const copied = new Map<string, number>();
    for (const slot of body.inputs) {
      for (const index of slots[slot].indices) copied.set(index, (copied.get(index) ?? 0) + sizes[slot]);
    }
    // The index that moves fastest should cost the least copying.
    const dearestFirst = [...cuts.keys()].sort((a, b) => (copied.get(b) ?? 0) - (copied.get(a) ?? 0));
    const open = dearestFirst.filter((index) => result.indices.includes(index));
    this.indices = [...new Set([...open, ...dearestFirst])];
    this.openCount = open.length;
    this.stretches = this.indices.map((index) => stretchesOf(outline.spaceOf(index), cuts.get(index) as number));
    this.cutInputs = body.inputs
      .map((slot, position) => ({ position, digit: this.#fastestDigit(slots[slot]) }))
      .filter(({ digit }) => digit >= 0);
  }

  /** The tensors of a part that no cut reaches. */
  uncutSlots(part: Part): Slot[] {
    return this.#resolve(part, (slot) => this.fit.outline.slots[slot].structure);
  }

  shapesOf(stretches: readonly number[]): SliceShapes | EmptySlices {
    const { outline, cuts, footprint } = this.fit;
    const { body } = footprint;
    const cutLegs = new Map(
      this.indices.map((index, digit): [string, CutLeg] => [
        index,
        { digit, chunk: cuts.get(index) as number, stretch: this.stretches[digit][stretches[digit]] },
      ]),
    );
    const slots = this.#resolve(body, (slot) => {
      const { structure, indices } = outline.slots[slot];
      if (!indices.some((index) => cuts.has(index))) return structure;
      const legs = structure.legs.map(
        (leg, position) => cutLegs.get(indices[position])?.stretch.space.leg(leg.flow) ?? leg,
      );
      return structureOf(legs, structure.charge);
    });
    const empty = slots.filter(({ structure }) => structure.size === 0);
    if (empty.length > 0) {
      return {
        kind: "empty",
        digit: empty.reduce((least, slot) => Math.min(least, this.#fastestDigit(slot)), Infinity),
      };
    }
    const windowOf = (whole: Slot, piece: Slot, width: number): Window => {
      const legs = whole.indices.map((index) => cutLegs.get(index));
      return new Window(whole.structure, piece.structure, legs, width);
    };
    return {
      kind: "shapes",
      slots,
      inputWindow: (position, width) => windowOf(outline.slots[body.inputs[position]], slots[position], width),
      resultWindow: (width) => windowOf(outline.result, slots[slots.length - 1], width),
    };
  }

  #resolve({ inputs, steps }: Part, structureIn: (slot: number) => Structure): Slot[] {
    return resolveSlots({ inputs: inputs.map((slot) => this.fit.outline.slots[slot]), steps }, inputs.map(structureIn));
  }

  /** -1 if the slot has no sliced index. */
  #fastestDigit({ indices }: Slot): number {
    return this.indices.findLastIndex((index) => indices.includes(index));
  }
}

/** Tells the listener how far the odometer is, however often it is called, a few times a second. */
export function reporter(odometer: Odometer, listener: ProgressListener | undefined): (() => void) | undefined {
  if (!listener) return undefined;
  const started = performance.now();
  let due = started + REPORT_EVERY_MS;
  return () => {
    const now = performance.now();
    if (now < due) return;
    due = now + REPORT_EVERY_MS;
    listener.update(odometer.fraction, (now - started) / 1000);
  };
}
