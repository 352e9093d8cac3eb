import type { Part } from "../slicing/footprint.js";
import type { BoundProduct } from "./bound-product.js";
import type { Launch } from "./commands.js";
import { GAUGE } from "./gauge.js";
import { measuring } from "./kernels/measure.js";
import { SLICE } from "./kernels/windows.js";
import { type BoundStep, withGauges } from "./step-table.js";
import type { DeviceValue, Workspace } from "./workspace.js";

/** The buffers and gauges of one product in one call. */
export class ProductRun {
  /** The words that each slice begins afresh: its own state, and then the gauges of the body's steps. */
  readonly sliceWords: { readonly at: number; readonly count: number };
  private readonly pool: readonly GPUBuffer[];
  private readonly values = new Map<number, DeviceValue>();
  private scratch: GPUBuffer | undefined;

  /** An operand that the host cuts has only its gauge. A piece is scaled by the gauge of the whole. */
  constructor(
    readonly workspace: Workspace,
    readonly bound: BoundProduct,
    operands: readonly (DeviceValue | Omit<DeviceValue, "buffer">)[],
  ) {
    const { fit, pool, bufferOf } = bound.placement;
    const { body, hoisted } = fit.footprint;
    this.pool = pool.map((bytes) => workspace.commands.storage(bytes));
    const bufferFor = (slot: number): GPUBuffer => this.pool[bufferOf.get(slot) as number];
    operands.forEach((operand, slot) => {
      this.values.set(
        slot,
        bufferOf.has(slot) ? { buffer: bufferFor(slot), gauge: operand.gauge } : (operand as DeviceValue),
      );
    });
    const stateWords = SLICE.WORDS + fit.cuts.size;
    this.sliceWords = { at: workspace.reserve(stateWords), count: stateWords + GAUGE.WORDS * body.made.length };
    for (const slot of [body, ...hoisted].flatMap(({ made }) => made))
      this.values.set(slot, { buffer: bufferFor(slot), gauge: workspace.reserve(GAUGE.WORDS) });
  }

  /** For a cut operand, its piece. */
  valueIn(slot: number): DeviceValue {
    return this.values.get(slot) as DeviceValue;
  }

  runUncut(parts: readonly Part[]): Promise<void> {
    return this.workspace.commands.runOnce(parts.flatMap((part) => this.launchesOf(part, this.bound.uncut(part))));
  }

  launchesOf({ inputs, made, steps }: Part, bound: readonly BoundStep[]): Launch[] {
    const { gauges, one, unscaled, commands } = this.workspace;
    const values = [...inputs, ...made].map((slot) => this.valueIn(slot));
    return bound.flatMap(({ task, gathering, reals }, step) => {
      const [left, right = one] = steps[step].operands.map((slot) => values[slot]);
      const result = values[inputs.length + step];
      const multiply = (target: GPUBuffer): Launch => ({
        task: withGauges(task, left.gauge, right.gauge),
        buffers: [gauges, left.buffer, right.buffer, target],
      });
      const measure = {
        task: measuring(reals, result.gauge, [left.gauge, right.gauge]),
        buffers: [gauges, result.buffer],
      };
      if (!gathering) return [multiply(result.buffer), measure];
      this.scratch ??= commands.storage(4 * this.bound.placement.scratchReals);
      const gather = {
        task: withGauges(gathering, unscaled, unscaled),
        buffers: [gauges, this.scratch, one.buffer, result.buffer],
      };
      return [multiply(this.scratch), gather, measure];
    });
  }

  /** Gives up every buffer but this one. */
  finish(kept?: GPUBuffer): void {
    for (const buffer of [...this.pool, this.scratch])
      if (buffer && buffer !== kept) this.workspace.commands.retire(buffer);
  }
}
