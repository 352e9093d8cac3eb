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

/** The error of a tree is a matter of luck on both sides, so each searches this often and the medians count. */
const SEARCHES = 5;

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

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

/** One search, and the contraction along its tree. */
interface Attempt {
  readonly error: number;
  readonly searchSeconds: number;
  readonly seconds: number;
}

function summary(attempts: readonly Attempt[]): string {
  const errors = attempts.map(({ error }) => error).sort((a, b) => a - b);
  const search = median(attempts.map(({ searchSeconds }) => searchSeconds));
  const rest = median(attempts.map(({ seconds, searchSeconds }) => seconds - searchSeconds));
  return `search ${formatSeconds(search)}, contraction ${formatSeconds(rest)}, errors ${errors.map((error) => error.toExponential(1)).join(", ")}`;
}

/** `only` picks one χ, since the largest takes longer than all the rest. */
export const compressed = (only?: number): Suite => ({
  name: "compressed",
  description: `Z of the near-critical Ising model beside quimb, search included, as the median of ${SEARCHES} searches; the error is from a transfer matrix, and quimb has the best of three settings on each tree`,
  async *run() {
    // As for the peer, loading and compiling are not charged.
    const small = networkOf([6, 6, 3], 0.22);
    compressNetwork(small.product, small.tensors, { keep: 4 });
    for (const { lengths, beta, chis } of CASES) {
      const exact = isingLnZ(lengths, beta);
      const errorOf = (lnZ: number): number => Math.abs(Math.expm1(lnZ - exact));
      const { product, tensors, factors } = networkOf(lengths, beta);
      for (const chi of chis.filter((chi) => only === undefined || chi === only)) {
        const request = { factors, chi, repeats: REPEATS, searches: SEARCHES };
        const outcomes = callPeer<Outcome[]>("quimb_compressed.py", "compare", request);
        const theirs = outcomes.map(({ searchSeconds, runs }): Attempt => {
          const [best] = runs.toSorted((a, b) => errorOf(a.lnZ) - errorOf(b.lnZ));
          return { error: errorOf(best.lnZ), searchSeconds, seconds: searchSeconds + best.seconds };
        });
        // Seed 0 is the one that users get.
        const ours = Array.from({ length: SEARCHES }, (_, seed) => {
          let searchSeconds = 0;
          const start = performance.now();
          const { value, plan } = compressNetwork(product, tensors, { keep: chi }, (problem, goal) => {
            const begun = performance.now();
            const found = sharedPlan(problem, { ...goal, seed });
            searchSeconds += secondsSince(begun);
            return found;
          });
          return { seconds: secondsSince(start), searchSeconds, error: errorOf(value.item().log().re), isExact: !plan };
        });
        const [error, peerError] = [ours, theirs].map((side) => median(side.map((own) => own.error)));
        const [seconds, peerSeconds] = [ours, theirs].map((side) => median(side.map((own) => own.seconds)));
        const exactCount = ours.filter(({ isExact }) => isExact).length;
        yield {
          name: `${lengths.join("x")}, chi = ${chi}`,
          type: "f64",
          threads: 1,
          seconds,
          peerSeconds,
          // A median would hide a NaN.
          error: ours.some((own) => Number.isNaN(own.error)) ? Number.NaN : error,
          // quimb's trees are random, so its error is a target, and only a far larger one is a fault.
          tolerance: 10 * median(outcomes.map(({ runs }) => errorOf(runs[0].lnZ))),
          target: 1,
          notes: [
            verdict("of no larger error", error <= peerError),
            ...(exactCount > 0 ? [`${exactCount} of ${SEARCHES} needed no truncation`] : []),
          ],
        };
        yield `  Wick: ${summary(ours)}; seed 0 has ${ours[0].error.toExponential(1)}`;
        yield `  quimb: ${summary(theirs)}`;
      }
    }
  },
});
