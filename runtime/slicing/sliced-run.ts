import type { Engine, Job } from "../backends/backend.js";
import { type Binding, type BindTarget, bindSteps } from "../bind/bind.js";
import { resolveSlots, type Slot } from "../bind/slots.js";
import { BoundedCache } from "../bounded-cache.js";
import { ELEMENTS, type Reals } from "../element.js";
import { allocate, release } from "../memory.js";
import { type Structure, structureOf } from "../structure.js";
import { Tensor } from "../tensor.js";
import type { Fit } from "./fit.js";
import type { Footprint, Part } from "./footprint.js";
import { Odometer } from "./odometer.js";
import type { Cuts, Outline } from "./outline.js";
import { type Stretch, stretchesOf } from "./pieces.js";
import { progress } from "./progress.js";
import { Total } from "./total.js";
import { type CutLeg, copier, type RowVisitor, Window } from "./window.js";

const REPORT_EVERY_MS = 200;

/** What serves all the slices of one combination of stretches. */
type Prepared =
  | { readonly kind: "tape"; readonly binding: Binding; readonly inputs: readonly Window[]; readonly result: Window }
  /** Symmetry leaves some tensor no block, whatever the digits after this one are. */
  | { readonly kind: "empty"; readonly digit: number };

/** A value that the body reads. */
interface Operand {
  readonly data: Reals;
  readonly exponent: number;
}

/** The buffers of one slice at a time. Its pieces are out of date from one digit on. */
interface Lane {
  readonly buffers: readonly Reals[];
  readonly copiers: readonly RowVisitor[];
  staleFrom: number;
}

/** A slice whose pieces are in its lane. */
interface Slice extends Job {
  readonly binding: Binding;
  readonly result: Window;
  readonly along: readonly number[];
  /** Whether it begins another part of the result. */
  readonly isFirst: boolean;
}

/** Runs a schedule slice by slice. A piece of an index is a sub-space, so each slice is an ordinary graded product. */
export class SlicedRun {
  private readonly outline: Outline;
  private readonly cuts: Cuts;
  private readonly footprint: Footprint;
  private readonly laneCount: number;
  /** The open indices come first, so that each part of the result is summed in one go. */
  private readonly indices: readonly string[];
  private readonly openCount: number;
  private readonly stretches: readonly (readonly Stretch[])[];
  /** The inputs of the body that are cut: their positions in it, and their fastest digits. */
  private readonly cutInputs: readonly { readonly position: number; readonly digit: number }[];
  private readonly hoisted: readonly Binding[];
  private readonly prepared: BoundedCache<string, Prepared>;
  /** What the tapes may come to, in bytes. */
  readonly tapeBytes: number;

  constructor(
    { outline, cuts, footprint }: Fit,
    mostLanes: number,
    private readonly engine: Engine,
    private readonly target: BindTarget,
  ) {
    [this.outline, this.cuts, this.footprint] = [outline, cuts, footprint];
    // With far fewer lanes than threads, sharing each step keeps more of them busy.
    const isWorthIt = target.threads > 1 && (mostLanes > 4 || 2 * mostLanes > target.threads);
    this.laneCount = isWorthIt ? Math.min(mostLanes, 2 * target.threads) : 1;
    const { slots, result } = outline;
    const { body, hoisted, sizes, peakBytes } = footprint;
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
      .map((slot, position) => ({ position, digit: this.fastestDigit(slots[slot]) }))
      .filter(({ digit }) => digit >= 0);
    this.hoisted = hoisted.map((part) =>
      this.bindPart(
        part,
        this.resolve(part, (slot) => slots[slot].structure),
      ),
    );
    const budget = Math.max(2 ** 22, Math.min(peakBytes / 32, 2 ** 26));
    this.prepared = new BoundedCache(budget, (own) => (own.kind === "tape" ? 4096 + own.binding.tape.byteLength : 256));
    this.tapeBytes = this.hoisted.reduce((sum, { tape }) => sum + tape.byteLength, budget);
  }

  /** The tensors must be of the outline's type. */
  run(tensors: readonly Tensor[]): Tensor {
    const { type, result } = this.outline;
    const { sizes, isCompensated, body } = this.footprint;
    const data = allocate(type, result.structure.size, "the result");
    const owned: Reals[] = [];
    const bufferFor = (slot: number): Reals => owned[owned.push(allocate(type, sizes[slot], "a slice")) - 1];
    try {
      const total = new Total(type, data, isCompensated ? bufferFor(body.result) : undefined);
      this.runSlices(this.runHoisted(tensors, bufferFor), bufferFor, total);
      return new Tensor(result.structure, type, data, total.exponent);
    } finally {
      for (const buffer of owned) release(buffer);
    }
  }

  /** Gives the body's operands, before they are cut. */
  private runHoisted(tensors: readonly Tensor[], bufferFor: (slot: number) => Reals): Operand[] {
    const { hoisted, body, arenaBytes } = this.footprint;
    const values = new Map<number, Operand>(tensors.entries());
    hoisted.forEach(({ inputs, result }, part) => {
      const { tape } = this.hoisted[part];
      const operands = inputs.map((slot) => tensors[slot]);
      const data = bufferFor(result);
      const shift = this.engine.run(tape, [...operands.map((operand) => operand.data), data], arenaBytes);
      const exponent = operands.reduce((sum, operand) => sum + operand.exponent, -shift);
      values.set(result, { data, exponent });
    });
    return body.inputs.map((slot) => values.get(slot) as Operand);
  }

  private runSlices(operands: readonly Operand[], bufferFor: (slot: number) => Reals, total: Total): void {
    const { cutInputs } = this;
    const { body } = this.footprint;
    const lanes = Array.from({ length: this.laneCount }, (): Lane => {
      const buffers = [...operands.map(({ data }) => data), bufferFor(body.result)];
      for (const { position } of cutInputs) buffers[position] = bufferFor(body.inputs[position]);
      const copiers = cutInputs.map(({ position }) => copier(operands[position].data, buffers[position]));
      return { buffers, copiers, staleFrom: -1 };
    });
    const exponent = operands.reduce((sum, operand) => sum + operand.exponent, 0);
    const odometer = new Odometer(this.stretches);
    const report = reporter(odometer);
    const waiting: Slice[] = [];
    let current: Prepared | undefined;
    while (!odometer.isFinished) {
      report?.();
      if (!current || odometer.hasNewStretch) current = this.preparedFor(odometer.stretch);
      if (current.kind === "empty") {
        odometer.skipStretch(current.digit);
        continue;
      }
      const { movedFrom, along } = odometer;
      for (const lane of lanes) lane.staleFrom = Math.min(lane.staleFrom, movedFrom);
      const lane = lanes[waiting.length];
      for (let input = 0; input < cutInputs.length; input++) {
        if (cutInputs[input].digit >= lane.staleFrom) current.inputs[input].walk(along, lane.copiers[input]);
      }
      lane.staleFrom = along.length;
      const { binding, result } = current;
      const { buffers } = lane;
      waiting.push({
        tape: binding.tape,
        buffers,
        binding,
        result,
        along: [...along],
        isFirst: movedFrom < this.openCount,
      });
      if (waiting.length === lanes.length) this.finish(waiting.splice(0), exponent, total);
      odometer.markSeen();
      odometer.advance();
    }
    this.finish(waiting, exponent, total);
  }

  /** The slices are added in their order, so the threads do not change the sum. */
  private finish(slices: readonly Slice[], exponent: number, total: Total): void {
    const { engine, footprint, laneCount } = this;
    const { width } = ELEMENTS[this.outline.type];
    const threads = Math.min(laneCount, this.target.threads);
    const shifts =
      slices.length > 1 && engine.runSideBySide
        ? engine.runSideBySide(slices, footprint.body.layout.arenaBytes, threads)
        : slices.map(({ tape, buffers }) => engine.run(tape, buffers, footprint.arenaBytes));
    slices.forEach(({ buffers, binding, result, along, isFirst }, at) => {
      if (isFirst) total.moveOn();
      total.add(buffers[buffers.length - 1], result, along, binding.result.size * width, exponent - shifts[at]);
    });
  }

  private preparedFor(stretches: readonly number[]): Prepared {
    return this.prepared.obtain(String(stretches), () => this.prepare(stretches));
  }

  private prepare(stretches: readonly number[]): Prepared {
    const { outline, cuts } = this;
    const { body } = this.footprint;
    const cutLegs = new Map(
      this.indices.map((index, digit): [string, CutLeg] => [
        index,
        { digit, chunk: cuts.get(index) as number, stretch: this.stretches[digit][stretches[digit]] },
      ]),
    );
    const slots = this.resolve(body, (slot) => {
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
        digit: empty.reduce((least, slot) => Math.min(least, this.fastestDigit(slot)), Infinity),
      };
    }
    const windowOf = (whole: Slot, piece: Slot): Window => {
      const legs = whole.indices.map((index) => cutLegs.get(index));
      return new Window(whole.structure, piece.structure, legs, ELEMENTS[outline.type].width);
    };
    return {
      kind: "tape",
      binding: this.bindPart(body, slots, this.laneCount > 1 ? 1 : this.target.threads),
      inputs: this.cutInputs.map(({ position }) => windowOf(outline.slots[body.inputs[position]], slots[position])),
      result: windowOf(outline.result, slots[slots.length - 1]),
    };
  }

  private resolve({ inputs, steps }: Part, structureIn: (slot: number) => Structure): Slot[] {
    return resolveSlots({ inputs: inputs.map((slot) => this.outline.slots[slot]), steps }, inputs.map(structureIn));
  }

  private bindPart({ steps, layout }: Part, slots: readonly Slot[], threads = this.target.threads): Binding {
    return bindSteps(steps, slots, layout, { ...this.target, threads }, this.outline.parityOf);
  }

  /** -1 if the slot has no sliced index. */
  private fastestDigit({ indices }: Slot): number {
    return this.indices.findLastIndex((index) => indices.includes(index));
  }
}

function reporter(odometer: Odometer): (() => void) | undefined {
  const { listener } = progress;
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
