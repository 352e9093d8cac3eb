import { ELEMENTS } from "../../runtime/element.js";
import type { Fit } from "../../runtime/slicing/fit.js";
import { directionIn, type Network } from "../network/network.js";
import { kernelsOf } from "./kernels.js";
import type { Drawing, Totals } from "./report.js";

/** `costs` are the multiply-adds of the steps. */
export function drawingOf(
  network: Network,
  fit: Fit,
  costs: readonly number[],
  { sliced, peakBytes }: Totals,
): Drawing {
  const { structures, schedule } = fit.outline;
  const [kernels, live] = [kernelsOf(fit), liveBytesOf(fit)];
  const tensors = network.factors.map((factor, k) => ({
    name: factor.conj ? `conj(${factor.name})` : factor.name,
    legs: structures[k].legs.map((leg, position) => ({
      index: factor.indices[position],
      size: leg.space.size,
      direction: leg.space.symmetry ? directionIn(factor, leg) : ("none" as const),
    })),
  }));
  const steps = schedule.steps.map(({ operands }, step) => ({
    operands,
    multiplyAdds: costs[step],
    liveBytes: live[step],
    kernel: kernels[step],
  }));
  return { tensors, output: network.output, steps, sliced, peakBytes };
}

/** The inputs, the result and the buffers of a sliced run are alive throughout. */
function liveBytesOf({ outline: { schedule, inputCount, type }, footprint }: Fit): number[] {
  const { sizes, buffered, fixedBytes, hoisted, body, isCompensated } = footprint;
  const held = buffered.reduce((sum, slot) => sum + sizes[slot], isCompensated ? sizes[body.result] : 0);
  const live: number[] = [];
  for (const { made, result } of [...hoisted, body]) {
    const alive = new Set<number>();
    let elements = held;
    for (const slot of made) {
      if (slot !== result) elements += sizes[slot];
      alive.add(slot);
      live[slot - inputCount] = fixedBytes + elements * ELEMENTS[type].bytes;
      for (const operand of schedule.steps[slot - inputCount].operands)
        if (alive.delete(operand)) elements -= sizes[operand];
    }
  }
  return live;
}
