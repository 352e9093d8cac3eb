import { type Sides, sidesOf } from "../bind/layout.js";
import { resolveSlots, type Slot } from "../bind/slots.js";
import type { ElementType } from "../element.js";
import { WickError } from "../errors.js";
import type { Schedule, ScheduleSlice } from "../schedule.js";
import type { Space } from "../space.js";
import type { Structure } from "../structure.js";
import type { Device } from "./device.js";

/** The size of the pieces of each sliced index. Each is smaller than the index itself. */
export type Cuts = ReadonlyMap<string, number>;

/** A schedule on given structures, before any slicing. It lists no blocks, so its tensors may be of any size. */
export class Outline {
  readonly slots: readonly Slot[];
  readonly inputCount: number;
  /** For each step. */
  readonly sides: readonly Sides[];
  readonly #spaces = new Map<string, Space>();

  constructor(
    readonly schedule: Schedule,
    readonly structures: readonly Structure[],
    readonly type: ElementType,
    /** The inputs of a narrower type, which stay alive beside their promoted copies. */
    readonly narrowBytes = 0,
    readonly device?: Device,
  ) {
    this.slots = resolveSlots(schedule, structures);
    this.inputCount = structures.length;
    this.sides = schedule.steps.map((step) => sidesOf(step, this.slots));
    structures.forEach(({ legs }, input) => {
      const { indices } = schedule.inputs[input];
      for (let position = 0; position < legs.length; position++)
        this.#spaces.set(indices[position], legs[position].space);
    });
  }

  get result(): Slot {
    return this.slots[this.slots.length - 1];
  }

  get indices(): string[] {
    return [...this.#spaces.keys()];
  }

  /** Slicing changes no tensor's charge, so this holds in every slice. */
  readonly parityOf = (slot: number): number => this.schedule.parityOf?.(slot) ?? this.slots[slot].structure.parity;

  spaceOf(index: string): Space {
    return this.#spaces.get(index) as Space;
  }

  pieceCount(index: string, chunk: number): number {
    return Math.ceil(this.spaceOf(index).size / chunk);
  }

  sliceCount(cuts: Cuts): number {
    return [...cuts].reduce((count, [index, chunk]) => count * this.pieceCount(index, chunk), 1);
  }

  /** Leaves out the slices that make one piece. */
  cutsOf(slices: readonly ScheduleSlice[] = []): Cuts {
    for (const { index, chunk } of slices) {
      if (this.#spaces.has(index) && Number.isSafeInteger(chunk) && chunk >= 1) continue;
      throw new WickError("bad-plan", `the product has no index '${index}' that can be cut into pieces of ${chunk}`);
    }
    const real = slices.filter(({ index, chunk }) => chunk < this.spaceOf(index).size);
    return new Map(real.map(({ index, chunk }) => [index, chunk]));
  }
}
