import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { specialise } from "../../compiler/emit/kernels/specialise.js";
import { contraction, type KernelSet, norm, random, scale, space, subtract } from "../../runtime/index.js";
import type { Suite } from "../harness/suite.js";
import { race, timed } from "../harness/timing.js";
import { TOLERANCE } from "./compare-einsum.js";
import { chainOf } from "./rates.js";

const ROUNDS = 6;
const LENGTH = 50;

export const tiers: Suite = {
  name: "tiers",
  description: `chains of ${LENGTH} small matrices on specialised kernels, beside the general ones`,
  async *run(bench) {
    const schedule = chainOf(LENGTH);
    for (const size of [2, 3, 4, 5, 6]) {
      const legs = [space(size).leg(0), space(size).leg(0)];
      const path = join(bench.scratch, `kernels${size}.mts`);
      writeFileSync(path, `export default ${specialise([{ schedule, legs: schedule.inputs.map(() => legs) }])};`);
      const kernels: KernelSet | undefined = (await import(pathToFileURL(path).href)).default;
      for (const type of kernels ? (["f64", "c128"] as const) : []) {
        const tensors = schedule.inputs.map((_, seed) => scale(random(legs, { seed, type }), size ** -0.5));
        const calls = [contraction(schedule, kernels), contraction(schedule)].map((run) => () => run(...tensors));
        const [found, expected] = calls.map((call) => call());
        const error = norm(subtract(found, expected)).over(norm(expected)).re;
        const [seconds, peerSeconds] = await race(calls.map(timed), ROUNDS);
        yield { name: `${size} x ${size}`, type, threads: 1, seconds, peerSeconds, error, tolerance: TOLERANCE[64] };
      }
    }
  },
};
