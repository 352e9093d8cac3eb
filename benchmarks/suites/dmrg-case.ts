/** Wick's side of one case of the suite `dmrg`. It takes a `Case` as its argument, and prints the `Outcome`. */

import { chain, configure, einsum, space, svd, symmetry, tensor } from "wick";
import { dmrg } from "wick/dmrg";
import { BySpins, hubbard } from "wick/hubbard";
import { hamiltonianMpo } from "wick/mpo";
import { basisMps, bondDimension } from "wick/mps";
import { xxz } from "wick/spin-chains";

export interface Case {
  readonly model: "heisenberg" | "hubbard";
  readonly sites: number;
  readonly chi: number;
  readonly U: number;
  readonly tol: number;
  readonly cutoff: number;
  readonly sweeps?: number;
}

export interface Outcome {
  /** The seconds of each. */
  readonly sweeps: readonly number[];
  readonly energy: number;
  readonly bond: number;
  /** What the run has added by its last sweep, caches included. Only if the case sets `sweeps`. */
  readonly liveBytes: number;
  readonly mpoSeconds: number;
}

function liveBytes(): number {
  for (let round = 0; round < 2; round++) globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const { model, sites, U, ...options }: Case = JSON.parse(process.argv[process.argv.length - 1]);
configure({ backend: "native", threads: 1 });
// Loading the kernels is to Wick what importing is to the peer, which is not timed either.
svd(einsum("ij,jk->ik", tensor([[1]]), tensor([[1]])), 1);

const Spin = space(symmetry("U1(m)"), [
  [1, 1],
  [-1, 1],
]);
const [P, up] = model === "heisenberg" ? [Spin, 0] : [BySpins, 1];
const before = options.sweeps ? liveBytes() : 0;
const started = performance.now();
const g = chain(sites);
const terms = (model === "heisenberg" ? xxz({ g, delta: 1 }) : hubbard({ g, U })).result;
const H = hamiltonianMpo({ H: terms, spaces: g.sites.map(() => P) }).result;
const start = basisMps({ P, states: g.sites.map((site) => up + (site % 2)) }).result;
const marks = [performance.now()];
let added = 0;
const onStep = (): void => {
  marks.push(performance.now());
  if (marks.length - 1 === options.sweeps) added = liveBytes() - before;
};
const { state, energy } = dmrg({ H, start, onStep, mixing: 0, ...options });
const outcome: Outcome = {
  sweeps: marks.slice(1).map((mark, k) => (mark - marks[k]) / 1000),
  energy,
  bond: bondDimension({ ψ: state }).result,
  liveBytes: added,
  mpoSeconds: (marks[0] - started) / 1000,
};
console.log(JSON.stringify(outcome));
