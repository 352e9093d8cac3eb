import { setUpWorkers } from "../../runtime/parallel/set-ups.js";
import type { Schedule } from "../../runtime/schedule.js";
import { registerReplanner } from "../../runtime/slicing/fit.js";
import type { Structure } from "../../runtime/structure.js";
import type { Network } from "./network.js";
import { orderNetwork } from "./order.js";
import { planOfSchedule, scheduleNetwork } from "./schedule.js";
import { signForm } from "./signs.js";

/** Lets the runtime search again when the order that it was given slices badly. */
export function enableReplanning(): void {
  setUpWorkers(import.meta.url, "enableReplanning");
  registerReplanner(replan);
}

export function replan(schedule: Schedule, structures: readonly Structure[], maxLive: number): Schedule {
  const { inputs, steps, swaps, metric, planar } = schedule;
  const factors = inputs.map((input, number) => ({ name: `factor ${number + 1}`, ...input }));
  const network: Network = { factors, output: steps[steps.length - 1].indices, swaps, metric, planar };
  const legs = structures.map((structure) => structure.legs);
  const start = { steps: planOfSchedule(schedule).steps };
  const plan = orderNetwork(network, legs, { maxLive, start });
  return scheduleNetwork(network, signForm(network, legs), plan);
}
