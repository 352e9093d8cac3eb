import { ELEMENTS } from "../element.js";
import { RATES } from "../rates.js";
import { product } from "../structure.js";
import type { Cuts, Outline } from "./outline.js";

export interface Estimate {
  /** Hoisted steps count once. */
  readonly seconds: number;
  /** The elements alive during each step, without the inputs and the result. */
  readonly live: Float64Array;
  /** The most elements of each slot in one slice. */
  readonly sizes: Float64Array;
}

/** A quick estimate of what some cuts cost and save. It counts allowed blocks, and takes them to be spread evenly. */
export class SlicingModel {
  /** For each index, the slots that have it and the steps that see it. */
  readonly #places = new Map<string, { slots: number[]; steps: number[] }>();
  private readonly elements: Float64Array;
  readonly #multiplyAdds: Float64Array;
  /** Two for each step. The second is -1 for a step on one tensor. */
  private readonly operands: Int32Array;

  constructor(private readonly outline: Outline) {
    const { slots, schedule } = outline;
    for (const index of outline.indices) this.#places.set(index, { slots: [], steps: [] });
    slots.forEach(({ indices }, slot) => {
      for (const index of indices) this.#places.get(index)?.slots.push(slot);
    });
    this.elements = Float64Array.from(slots, ({ structure }) => Math.min(structure.size, 1e300));
    this.operands = Int32Array.from(schedule.steps.flatMap(({ operands: [left, right = -1] }) => [left, right]));
    const density = slots.map(({ structure }) => structure.size / product(structure.shape) || 0);
    this.#multiplyAdds = Float64Array.from(schedule.steps, ({ operands }, step) => {
      const seen = [...new Set(operands.flatMap((slot) => slots[slot].indices))];
      for (const index of seen) this.#places.get(index)?.steps.push(step);
      const dense = product(seen.map((index) => outline.spaceOf(index).size));
      return operands.reduce((count: number, slot) => count * density[slot], Math.min(dense, 1e300));
    });
  }

  estimate(cuts: Cuts): Estimate {
    const { outline, elements, operands } = this;
    const { inputCount, type } = outline;
    const { width, bytes } = ELEMENTS[type];
    const sizes = elements.slice();
    const multiplyAdds = this.#multiplyAdds.slice();
    const varies = new Uint8Array(sizes.length);
    let slices = 1;
    for (const [index, chunk] of cuts) {
      const pieces = outline.pieceCount(index, chunk);
      const share = chunk / outline.spaceOf(index).size;
      const { slots = [], steps = [] } = this.#places.get(index) ?? {};
      slices *= pieces;
      for (const slot of slots) {
        sizes[slot] *= share;
        varies[slot] = 1;
      }
      for (const step of steps) multiplyAdds[step] /= pieces;
    }

    const live = new Float64Array(multiplyAdds.length);
    let held = cuts.size > 0 ? sizes[sizes.length - 1] : 0;
    let copied = held;
    if (outline.device) {
      let staged = sizes[sizes.length - 1];
      for (let slot = 0; slot < inputCount; slot++) staged += sizes[slot];
      held += staged;
      copied += staged;
    }
    const seconds = new Float64Array(2);
    /** Whether each slot is in the arena, where the hoisted steps (phase 0) and the body (phase 1) take turns. */
    const isInArena = new Uint8Array(sizes.length);
    for (let step = 0, made = inputCount; step < live.length; step++, made++) {
      const right = operands[2 * step + 1];
      const phase = varies[operands[2 * step]] | (right < 0 ? 0 : varies[right]);
      varies[made] = phase;
      let moved = sizes[made];
      for (let at = 2 * step; at < 2 * step + (right < 0 ? 1 : 2); at++) {
        const slot = operands[at];
        moved += sizes[slot];
        if (slot < inputCount) {
          copied += varies[slot] ? sizes[slot] : 0;
          held += varies[slot] ? sizes[slot] : 0;
        } else if (varies[slot] === phase) isInArena[slot] = 1;
        else held += sizes[slot];
      }
      const work = multiplyAdds[step] * width * RATES.multiplyAdd + moved * RATES.element;
      seconds[phase] += RATES.step + (work * bytes) / 8;
    }
    const inArena = new Float64Array(2);
    for (let step = 0, made = inputCount; step < live.length; step++, made++) {
      const phase = varies[made];
      if (isInArena[made]) inArena[phase] += sizes[made];
      live[step] = held + inArena[phase];
      for (let at = 2 * step; at < 2 * step + 2; at++) {
        const slot = operands[at];
        if (slot >= 0 && isInArena[slot]) inArena[phase] = Math.max(0, inArena[phase] - sizes[slot]);
      }
    }
    const each = seconds[1] + RATES.slice + copied * width * RATES.copiedElement;
    return { seconds: seconds[0] + slices * each, live, sizes };
  }
}
