/** Wick's side of one case of the suite `ipeps-gradient`. It takes a `Case` as its argument, and prints the `Outcome`. */

import { readFileSync } from "node:fs";
import { configure, tensor } from "wick";
import { rotatedHeisenbergBond } from "wick/ipeps";
import { energyAndGradient } from "wick/symmetric-ctmrg";

export interface Case {
  readonly entries: readonly number[];
  readonly D: number;
  readonly chi: number;
  readonly tol: number;
  readonly gradientTol: number;
  readonly implicit: boolean;
  readonly rounds: number;
}

export interface Outcome {
  readonly energy: number;
  readonly gradient: readonly number[];
  readonly steps: number;
  /** The least CPU time of a round. */
  readonly seconds: number;
  /** What the rounds added to the peak resident memory. */
  readonly bytes: number;
}

/** On Linux maxRSS starts from the size of the parent, and so the kernel's own mark is read. */
function peakResident(): number {
  if (process.platform !== "linux") return 1024 * process.resourceUsage().maxRSS;
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1]);
}

const { entries, D, chi, tol, gradientTol, implicit, rounds }: Case = JSON.parse(process.argv[process.argv.length - 1]);
configure({ backend: "native", threads: 1 });
const A = tensor(Float64Array.from(entries), { shape: [2, D, D, D, D] });
const request = { A, H: [rotatedHeisenbergBond({}).result], tol, gradientTol, implicit };
const cpuSeconds = (): number => Object.values(process.cpuUsage()).reduce((sum, part) => sum + part) / 1e6;

// As for the peer, a small case first loads what is needed.
energyAndGradient({ ...request, chi: 4 });
const before = process.memoryUsage.rss();
const runs = Array.from({ length: rounds }, () => {
  const start = cpuSeconds();
  return { ...energyAndGradient({ ...request, chi }), seconds: cpuSeconds() - start };
});
const outcome: Outcome = {
  energy: Number(runs[0].energy),
  gradient: [...runs[0].gradient.toDense().data],
  steps: runs[0].iterations,
  seconds: Math.min(...runs.map(({ seconds }) => seconds)),
  bytes: peakResident() - before,
};
console.log(JSON.stringify(outcome));
