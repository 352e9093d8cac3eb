import { formatSeconds } from "../../compiler/cli/terminal.js";
import { compressNetwork } from "../../compiler/compress/index.js";
import { sharedPlan } from "../../compiler/compress/plans.js";
import type { Network } from "../../compiler/network/network.js";
import type { Tensor } from "../../runtime/index.js";
import { callPeer } from "../harness/python.js";
import { type Suite, verdict } from "../harness/suite.js";
import { grid, isingFactors, isingLnZ } from "./ising-lattice.js";

interface Outcome {
  readonly searchSeconds: number;
  readonly runs: readonly { readonly setting: string; readonly lnZ: number; readonly seconds: number }[];
}

const CASES = [
  { lengths: [16, 16], beta: 0.44, chis: [4, 8, 16] },
  { lengths: [5, 5, 5], beta: 0.22, chis: [4, 8, 16, 32] },
];

/** cotengra's default. */
const REPEATS = 128;

const secondsSince = (start: number): number => (performance.now() - start) / 1000;

/** With the `factors` as the peer takes them. */
function networkOf(
  lengths: readonly number[],
  beta: number,
): { product: Network; tensors: Tensor[]; factors: object[] } {
  const sites = isingFactors(grid(...lengths), beta);
  return {
    product: { factors: sites.map(({ indices }) => ({ name: "T", indices })), output: [] },
    tensors: sites.map(({ tensor }) => tensor),
    factors: sites.map(({ tensor, indices }) => ({ indices, shape: tensor.shape, data: [...tensor.toDense().data] })),
  };
}

export const compressed: Suite = {
  name: "compressed",
  description:
    "Z of the near-critical Ising model beside quimb, search included; the error is from a transfer matrix, and quimb has the best of three settings",
  async *run() {
    // As for the peer, loading and compiling are not charged.
    const small = networkOf([6, 6, 3], 0.22);
    compressNetwork(small.product, small.tensors, { keep: 4 });
    for (const { lengths, beta, chis } of CASES) {
      const exact = isingLnZ(lengths, beta);
      const errorOf = (lnZ: number): number => Math.abs(Math.expm1(lnZ - exact));
      const { product, tensors, factors } = networkOf(lengths, beta);
      for (const chi of chis) {
        const peer = callPeer<Outcome>("quimb_compressed.py", "compare", { factors, chi, repeats: REPEATS });
        const [best] = peer.runs.toSorted((a, b) => errorOf(a.lnZ) - errorOf(b.lnZ));
        let searchSeconds = 0;
        const start = performance.now();
        const { value, plan } = compressNetwork(product, tensors, { keep: chi }, (problem, goal) => {
          const begun = performance.now();
          const found = sharedPlan(problem, goal);
          searchSeconds += secondsSince(begun);
          return found;
        });
        const seconds = secondsSince(start);
        const error = errorOf(value.item().log().re);
        const split = (search: number, rest: number): string => `${formatSeconds(search)} + ${formatSeconds(rest)}`;
        const errors = peer.runs.map(({ setting, lnZ }) => `${errorOf(lnZ).toExponential(1)} (${setting})`);
        yield {
          name: `${lengths.join("x")}, chi = ${chi}`,
          type: "f64",
          threads: 1,
          seconds,
          peerSeconds: peer.searchSeconds + best.seconds,
          error,
          // quimb's trees are random, so its error is a target, and only a far larger one is a fault.
          tolerance: 10 * errorOf(peer.runs[0].lnZ),
          target: 1,
          notes: [
            verdict("of no larger error", error <= errorOf(best.lnZ)),
            ...(plan ? [] : ["no truncation was needed"]),
          ],
        };
        yield `  search + contraction: Wick ${split(searchSeconds, seconds - searchSeconds)}, quimb ${split(peer.searchSeconds, best.seconds)}; quimb's errors: ${errors.join(", ")}`;
      }
    }
  },
};
