import { contraction, random, type Schedule, space } from "../../runtime/index.js";
import { RATES } from "../../runtime/rates.js";
import type { ScheduleSlice } from "../../runtime/schedule.js";
import type { Suite } from "../harness/suite.js";
import { race, timed } from "../harness/timing.js";

const ROUNDS = 5;

/** A chain of matrices multiplied from the left. Its indices are named by number. */
export function chainOf(length: number, slices?: ScheduleSlice[]): Schedule {
  return {
    inputs: Array.from({ length }, (_, at) => ({ indices: [`${at}`, `${at + 1}`] })),
    steps: Array.from({ length: length - 1 }, (_, at) => ({
      operands: [at === 0 ? 0 : length + at - 1, at + 1],
      indices: ["0", `${at + 2}`],
    })),
    slices,
  };
}

async function secondsFor(sizes: readonly number[], slices?: ScheduleSlice[]): Promise<number> {
  const tensors = sizes.slice(1).map((size, seed) => random([space(sizes[seed]), space(size)], { seed }));
  const run = contraction(chainOf(tensors.length, slices));
  const [seconds] = await race([timed(() => run(...tensors).dispose())], ROUNDS);
  return seconds;
}

/** Each rate comes from a case in which it is nearly all of the time. */
const MEASURES: Record<keyof typeof RATES, () => Promise<number>> = {
  multiplyAdd: async () => (await secondsFor([768, 768, 768])) / 768 ** 3,
  element: async () => (await secondsFor([4, 4, 2 ** 20])) / (2 * 4 * 2 ** 20),
  step: async () => (await secondsFor(new Array(202).fill(2))) / 200,
  slice: async () => (await secondsFor([2, 4096, 2], [{ index: "1", chunk: 1 }])) / 4096,
  copiedElement: async () => {
    const sizes = [2 ** 14, 256, 1];
    return ((await secondsFor(sizes, [{ index: "1", chunk: 64 }])) - (await secondsFor(sizes))) / 2 ** 22;
  },
};

export const rates: Suite = {
  name: "rates",
  description: "the planner's table of rates, measured on this machine",
  async *run() {
    for (const name of Object.keys(RATES) as (keyof typeof RATES)[]) {
      const seconds = await MEASURES[name]();
      yield `${name.padEnd(14)} ${seconds.toExponential(1)} s, and ${RATES[name].toExponential(1)} s in the table`;
    }
  },
};
