import type { Engine, Job } from "../backends/backend.js";
import { type Binding, type BindTarget, bindSteps } from "../bind/bind.js";
import type { Slot } from "../bind/slots.js";
import { BoundedCache } from "../bounded-cache.js";
import { ELEMENTS, type Reals } from "../element.js";
import { allocate, release } from "../memory.js";
import { Tensor } from "../tensor.js";
import type { Fit } from "./fit.js";
import type { Footprint, Part } from "./footprint.js";
import { Odometer } from "./odometer.js";
import type { Outline } from "./outline.js";
import { progress } from "./progress.js";
import { type EmptySlices, reporter, Slices } from "./slices.js";
import { Total } from "./total.js";
import { copier, type RowVisitor, type Window } from "./window.js";

/** What serves all the slices of one combination of stretches. */
type Prepared =
  | { readonly kind: "tape"; readonly binding: Binding; readonly inputs: readonly Window[]; readonly result: Window }
  | EmptySlices;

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

/** Runs a schedule slice by slice. */
export class SlicedRun {
  readonly #outline: Outline;
  private readonly footprint: Footprint;
  readonly #laneCount: number;
  readonly #slices: Slices;
  readonly #hoisted: readonly Binding[];
  readonly #prepared: BoundedCache<string, Prepared>;
  /** What the tapes may come to, in bytes. */
  readonly tapeBytes: number;

  constructor(
    fit: Fit,
    mostLanes: number,
    private readonly engine: Engine,
    private readonly target: BindTarget,
  ) {
    [this.#outline, this.footprint, this.#slices] = [fit.outline, fit.footprint, new Slices(fit)];
    // With far fewer lanes than threads, sharing each step keeps more of them busy.
    const isWorthIt = target.threads > 1 && (mostLanes > 4 || 2 * mostLanes > target.threads);
    this.#laneCount = isWorthIt ? Math.min(mostLanes, 2 * target.threads) : 1;
    const { hoisted, peakBytes } = fit.footprint;
    this.#hoisted = hoisted.map((part) => this.#bindPart(part, this.#slices.uncutSlots(part)));
    const budget = Math.max(2 ** 22, Math.min(peakBytes / 32, 2 ** 26));
    this.#prepared = new BoundedCache(budget, (own) =>
      own.kind === "tape" ? 4096 + own.binding.tape.byteLength : 256,
    );
    this.tapeBytes = this.#hoisted.reduce((sum, { tape }) => sum + tape.byteLength, budget);
  }

  /** The tensors must be of the outline's type. */
  run(tensors: readonly Tensor[]): Tensor {
    const { type, result } = this.#outline;
    const { sizes, isCompensated, body } = this.footprint;
    const data = allocate(type, result.structure.size, "the result");
    const owned: Reals[] = [];
    const bufferFor = (slot: number): Reals => owned[owned.push(allocate(type, sizes[slot], "a slice")) - 1];
    try {
      const total = new Total(type, data, isCompensated ? bufferFor(body.result) : undefined);
      this.#runSlices(this.#runHoisted(tensors, bufferFor), bufferFor, total);
      return new Tensor(result.structure, type, data, total.exponent);
    } finally {
      for (const buffer of owned) release(buffer);
    }
  }

  /** Gives the body's operands, before they are cut. */
  #runHoisted(tensors: readonly Tensor[], bufferFor: (slot: number) => Reals): Operand[] {
    const { hoisted, body, arenaBytes } = this.footprint;
    const values = new Map<number, Operand>(tensors.entries());
    hoisted.forEach(({ inputs, result }, part) => {
      const { tape } = this.#hoisted[part];
      const operands = inputs.map((slot) => tensors[slot]);
      const data = bufferFor(result);
      const shift = this.engine.run(tape, [...operands.map((operand) => operand.data), data], arenaBytes);
      const exponent = operands.reduce((sum, operand) => sum + operand.exponent, -shift);
      values.set(result, { data, exponent });
    });
    return body.inputs.map((slot) => values.get(slot) as Operand);
  }

  #runSlices(operands: readonly Operand[], bufferFor: (slot: number) => Reals, total: Total): void {
    const { cutInputs, stretches, openCount } = this.#slices;
    const { body } = this.footprint;
    const lanes = Array.from({ length: this.#laneCount }, (): Lane => {
      const buffers = [...operands.map(({ data }) => data), bufferFor(body.result)];
      for (const { position } of cutInputs) buffers[position] = bufferFor(body.inputs[position]);
      const copiers = cutInputs.map(({ position }) => copier(operands[position].data, buffers[position]));
      return { buffers, copiers, staleFrom: -1 };
    });
    const exponent = operands.reduce((sum, operand) => sum + operand.exponent, 0);
    const odometer = new Odometer(stretches);
    const report = reporter(odometer, progress.listener);
    const waiting: Slice[] = [];
    let current: Prepared | undefined;
    while (!odometer.isFinished) {
      report?.();
      if (!current || odometer.hasNewStretch) current = this.#preparedFor(odometer.stretch);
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
        isFirst: movedFrom < openCount,
      });
      if (waiting.length === lanes.length) this.#finish(waiting.splice(0), exponent, total);
      odometer.markSeen();
      odometer.advance();
    }
    this.#finish(waiting, exponent, total);
  }

  /** The slices are added in their order, so the threads do not change the sum. */
  #finish(slices: readonly Slice[], exponent: number, total: Total): void {
    const { engine, footprint } = this;
    const { width } = ELEMENTS[this.#outline.type];
    const threads = Math.min(this.#laneCount, this.target.threads);
    const shifts =
      slices.length > 1 && engine.runSideBySide
        ? engine.runSideBySide(slices, footprint.body.layout.arenaBytes, threads)
        : slices.map(({ tape, buffers }) => engine.run(tape, buffers, footprint.arenaBytes));
    slices.forEach(({ buffers, binding, result, along, isFirst }, at) => {
      if (isFirst) total.moveOn();
      total.add(buffers[buffers.length - 1], result, along, binding.result.size * width, exponent - shifts[at]);
    });
  }

  #preparedFor(stretches: readonly number[]): Prepared {
    return this.#prepared.obtain(String(stretches), () => this.#prepare(stretches));
  }

  #prepare(stretches: readonly number[]): Prepared {
    const shapes = this.#slices.shapesOf(stretches);
    if (shapes.kind === "empty") return shapes;
    const { width } = ELEMENTS[this.#outline.type];
    return {
      kind: "tape",
      binding: this.#bindPart(this.footprint.body, shapes.slots, this.#laneCount > 1 ? 1 : this.target.threads),
      inputs: this.#slices.cutInputs.map(({ position }) => shapes.inputWindow(position, width)),
      result: shapes.resultWindow(width),
    };
  }

  #bindPart({ steps, layout }: Part, slots: readonly Slot[], threads = this.target.threads): Binding {
    return bindSteps(steps, slots, layout, { ...this.target, threads }, this.#outline.parityOf);
  }
}
