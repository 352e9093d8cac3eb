import type { Slot } from "../bind/slots.js";
import { BoundedCache } from "../bounded-cache.js";
import type { Deferred } from "../deferred.js";
import { ELEMENTS } from "../element.js";
import { preparing } from "../memory.js";
import type { Schedule } from "../schedule.js";
import type { Part } from "../slicing/footprint.js";
import { Outline } from "../slicing/outline.js";
import { type EmptySlices, Slices } from "../slicing/slices.js";
import type { Window } from "../slicing/window.js";
import { bufferBytesOf, type Limits } from "./limits.js";
import { type Placement, place, type Situation } from "./placement.js";
import { type BoundStep, bindStep, oneSlot } from "./step-table.js";

/** What serves all the slices of one combination of stretches. */
export interface BoundSlices {
  readonly kind: "steps";
  readonly steps: readonly BoundStep[];
  /** For each cut input. */
  readonly inputs: readonly Window[];
  readonly result: Window;
}

/** Both are weighed in about bytes. */
const products = new BoundedCache<string, BoundProduct>(2 ** 24, ({ weight }) => weight);
const tables = new BoundedCache<string, BoundSlices | EmptySlices | { readonly steps: readonly BoundStep[] }>(
  2 ** 26,
  (own) => ("steps" in own ? own.steps.reduce((sum, { task }) => sum + 1024 + 2 * task.table.byteLength, 0) : 256),
);

const scheduleIds = new WeakMap<Schedule, number>();
let nextId = 0;

/** A product that is fitted to the cap and the device. It holds no buffer, so it serves every call that is like the first. */
export class BoundProduct {
  readonly slices: Slices;
  private readonly id = nextId++;

  private constructor(
    readonly placement: Placement,
    private readonly widths: readonly number[],
    private readonly isStaged: boolean,
  ) {
    this.slices = new Slices(placement.fit);
  }

  static of(product: Deferred, situation: Omit<Situation, "outline">, limits: Limits): BoundProduct {
    const [tensorBytes, isStaged] = [bufferBytesOf(limits), limits.hasWorkgroupMemory];
    const { schedule, type } = product;
    const { operands, isLast, cap, heldBytes } = situation;
    if (!scheduleIds.has(schedule)) scheduleIds.set(schedule, nextId++);
    const structures = product.operands.map(({ structure }) => structure);
    const states = operands.map(({ width, isOnDevice, first }, at) => [structures[at].id, width, +isOnDevice, first]);
    const key = `${scheduleIds.get(schedule)} ${type} ${isLast} ${cap - heldBytes} ${tensorBytes} ${isStaged} ${states}`;
    return products.obtain(key, () =>
      preparing(() => {
        const outline = new Outline(schedule, structures, type, 0, {
          name: "the GPU",
          tensorBytes,
          totalBytes: Infinity,
        });
        const widths = operands.map(({ width }) => width);
        return new BoundProduct(place({ ...situation, outline }), widths, isStaged);
      }),
    );
  }

  get weight(): number {
    return 4096 + 1024 * this.placement.fit.outline.slots.length;
  }

  /** The steps of a part that no cut reaches. */
  uncut(part: Part): readonly BoundStep[] {
    const bind = (): { steps: BoundStep[] } => ({ steps: this.bindPart(part, this.slices.uncutSlots(part)) });
    return (tables.obtain(`${this.id} part ${part.result}`, () => preparing(bind)) as BoundSlices).steps;
  }

  cut(stretches: readonly number[]): BoundSlices | EmptySlices {
    const bind = (): BoundSlices | EmptySlices => {
      const shapes = this.slices.shapesOf(stretches);
      if (shapes.kind === "empty") return shapes;
      const { body } = this.placement.fit.footprint;
      return {
        kind: "steps",
        steps: this.bindPart(body, shapes.slots),
        inputs: this.slices.cutInputs.map(({ position }) =>
          shapes.inputWindow(position, this.widthOf(body.inputs[position])),
        ),
        result: shapes.resultWindow(this.widthOf(body.result)),
      };
    };
    return tables.obtain(`${this.id} slices ${stretches}`, () => preparing(bind)) as BoundSlices | EmptySlices;
  }

  private widthOf(slot: number): number {
    return this.widths[slot] ?? ELEMENTS[this.placement.fit.outline.type].width;
  }

  private bindPart({ inputs, made, steps }: Part, slots: readonly Slot[]): BoundStep[] {
    const { fit, scratchReals } = this.placement;
    const widths = [...inputs, ...made].map((slot) => this.widthOf(slot));
    return steps.map((step, number) => {
      const [left, right = -1] = step.operands;
      const result = inputs.length + number;
      return bindStep(
        step,
        [slots[left], slots[right] ?? oneSlot(), slots[result]],
        [widths[left], widths[right] ?? 1, widths[result]],
        { scratchReals, isStaged: this.isStaged },
        fit.outline.parityOf,
      );
    });
  }
}
