/** Wick's side of one case of the suite `simple-update`. It takes a `Case` as its argument, and prints the `Outcome`. */

import { configure, einsum, type Graph, randomRegular, svd, tensor } from "wick";
import { energy } from "wick/clusters";
import { hamiltonian } from "wick/hamiltonian";
import { ByNumber, hubbard, neelState } from "wick/hubbard";
import { simpleUpdate } from "wick/simple-update";

export interface Case {
  readonly sites: number;
  readonly D: number;
  readonly U: number;
  readonly tau: number;
  readonly sweeps: number;
  readonly radii: readonly number[];
}

export interface Outcome {
  readonly edges: readonly (readonly number[])[];
  readonly isUp: readonly boolean[];
  /** The seconds of each. */
  readonly sweeps: readonly number[];
  readonly measurements: readonly { readonly seconds: number; readonly energy: number }[];
  /** What the run added, caches included. */
  readonly liveBytes: number;
}

function liveBytes(): number {
  for (let round = 0; round < 2; round++) globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const { sites, D, U, tau, sweeps, radii }: Case = JSON.parse(process.argv[process.argv.length - 1]);
configure({ backend: "native", threads: 1 });
// Loading the kernels is to Wick what importing is to the peer, which is not timed either.
svd(einsum("ij,jk->ik", tensor([[1]]), tensor([[1]])), 1);

const g: Graph = randomRegular(sites, 3, { seed: 1 });
const H = hamiltonian({ g, P: ByNumber, H: hubbard({ g, U }).result });
const start = neelState({ g, P: ByNumber, up: sites / 2, down: sites / 2 });
const before = liveBytes();
const marks = [performance.now()];
const onStep = (): number => marks.push(performance.now());
const { state } = simpleUpdate({ state: start, H, D, tau, finalTau: tau, sweeps, tol: 0, onStep });
const outcome: Outcome = {
  edges: g.edges.map(({ from, to }) => [from, to]),
  isUp: start.sites.map(({ data }) => data[0] !== 0),
  sweeps: marks.slice(1).map((mark, k) => (mark - marks[k]) / 1000),
  measurements: radii.map((radius) => {
    const started = performance.now();
    const found = energy({ state, H, radius }).energy;
    return { seconds: (performance.now() - started) / 1000, energy: Number(found) };
  }),
  // Last, since a forced collection throws away optimised code that the measurements would use.
  liveBytes: liveBytes() - before,
};
console.log(JSON.stringify(outcome));
