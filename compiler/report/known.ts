import type { Slot } from "../../runtime/bind/slots.js";
import { ELEMENTS, type ElementType } from "../../runtime/element.js";
import { RATES } from "../../runtime/rates.js";
import { type Fit, fit, fitOrder } from "../../runtime/slicing/fit.js";
import { footprintOf } from "../../runtime/slicing/footprint.js";
import { lanesOf } from "../../runtime/slicing/lanes.js";
import { Outline } from "../../runtime/slicing/outline.js";
import { structureOf } from "../../runtime/structure.js";
import type { FactorLegs, Network } from "../network/network.js";
import { blockProblemOf, isBlockSparse } from "../network/order.js";
import { describeSteps, scheduleNetwork } from "../network/schedule.js";
import { signForm } from "../network/signs.js";
import { assumedCharge, BlockCosts } from "../plan/cost/blocks.js";
import type { Plan } from "../plan/index.js";
import { drawingOf } from "./drawing.js";
import type { ProductReport } from "./report.js";

export interface ReportOptions {
  readonly type: ElementType;
  /** In bytes. Without it nothing is sliced but what the plan says, so a report does not depend on the machine. */
  readonly memory?: number;
  /** Whether the order stays, even if another would slice better. */
  readonly keepOrder?: boolean;
  /** Whether to add a drawing, which takes a trial binding. */
  readonly draws?: boolean;
}

export type Explanation = Omit<ProductReport, "equation" | "line" | "tensors">;

/** Fits a plan to the memory as a call would, and counts what the runtime would then do. */
export function explainKnown(network: Network, legs: FactorLegs, plan: Plan, options: ReportOptions): Explanation {
  const structures = legs.map((own) => structureOf(own, assumedCharge(own)));
  const outline = new Outline(scheduleNetwork(network, signForm(network, legs), plan), structures, options.type);
  const found = fitted(outline, options);
  const { steps, totals } = explainFit(network, found, options.memory);
  const costs = steps.map(({ multiplyAdds }) => Number(multiplyAdds));
  const drawing = options.draws ? drawingOf(network, found, costs, totals) : undefined;
  return { blockSparse: isBlockSparse(legs), steps, totals, drawing };
}

function fitted(outline: Outline, { memory, keepOrder }: ReportOptions): Fit {
  if (memory !== undefined) return (keepOrder ? fitOrder : fit)(outline, memory);
  const cuts = outline.cutsOf(outline.schedule.slices);
  return { outline, cuts, footprint: footprintOf(outline, cuts) };
}

function explainFit(
  network: Network,
  { outline, cuts, footprint }: Fit,
  memory = Infinity,
): Required<Pick<Explanation, "steps" | "totals">> {
  const { schedule, slots, inputCount, type } = outline;
  const { bytes, width } = ELEMENTS[type];
  const sliced = [...cuts].map(([index, chunk]) => ({ index, pieces: outline.pieceCount(index, chunk) }));
  const count = (parts: typeof sliced): number => parts.reduce((product, { pieces }) => product * pieces, 1);
  const slices = count(sliced);
  const varies = slots.map(({ indices }) => indices.some((index) => cuts.has(index)));
  let seconds = slices > 1 ? slices * RATES.slice : 0;
  const steps = describeSteps(network, schedule).map((described, step) => {
    const { operands } = schedule.steps[step];
    const made = inputCount + step;
    varies[made] = operands.some((slot) => varies[slot]);
    const runs = varies[made] ? slices : 1;
    // The pieces of an index share out a step that has it, and repeat one that lacks it.
    const unseen = sliced.filter(({ index }) => !operands.some((slot) => slots[slot].indices.includes(index)));
    const multiplyAdds = multiplyAddsOf(operands.map((slot) => slots[slot])) * (varies[made] ? count(unseen) : 1);
    const moved = runs * [...operands, made].reduce((sum, slot) => sum + footprint.sizes[slot], 0);
    seconds += runs * RATES.step + (bytes / 8) * (multiplyAdds * width * RATES.multiplyAdd + moved * RATES.element);
    return { ...described, runs, multiplyAdds, bytes: footprint.sizes[made] * bytes };
  });
  const multiplyAdds = steps.reduce((sum, step) => sum + step.multiplyAdds, 0);
  const largestBytes = steps.reduce((most, step) => Math.max(most, step.bytes), 0);
  return {
    steps,
    totals: {
      multiplyAdds,
      seconds,
      largestBytes,
      peakBytes: lanesOf({ outline, cuts, footprint }, memory).peakBytes,
      slices,
      sliced,
    },
  };
}

function multiplyAddsOf(operands: readonly Slot[]): number {
  const factors = operands.map(({ indices, conj }) => ({ name: "", indices, conj }));
  const everyIndex = [...new Set(operands.flatMap(({ indices }) => indices))];
  const structures = operands.map(({ structure }) => structure);
  const [legs, charges] = [structures.map((own) => own.legs), structures.map((own) => own.charge)];
  const costs = new BlockCosts(blockProblemOf({ factors, output: everyIndex }, legs, charges));
  const [left, right] = costs.leaves;
  return right ? costs.multiplyAdds(left, right) : left.size;
}
