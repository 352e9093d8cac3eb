import { atrg } from "../../generated/lib/atrg.js";
import { hotrg } from "../../generated/lib/hotrg.js";
import { ising } from "../../generated/lib/ising.js";
import { trg } from "../../generated/lib/trg.js";
import { tensor } from "../../runtime/index.js";
import type { Suite } from "../harness/suite.js";
import { race, timed } from "../harness/timing.js";

const [CHI, STEPS, TARGET] = [32, 30, 2];
const CATALAN = 0.915965594177219;
const ONSAGER = Math.LN2 / 2 + (2 * CATALAN) / Math.PI;
/** How far above the peer's error Wick's may lie. The random probes differ, and so do the cuts through equal values. */
const SLACK = 1.05;

const METHODS = [
  ["trg", trg, 4],
  ["hotrg", hotrg, 1],
  ["atrg", atrg, 4],
] as const;

export const coarseGraining: Suite = {
  name: "coarse-graining",
  description: `the critical Ising model at chi = ${CHI}, beside plain NumPy; the error is from Onsager's value`,
  async *run(bench) {
    const rivals = bench.rivals(1);
    const { T: symmetric } = ising({ beta: Math.log(1 + Math.SQRT2) / 2 });
    const { data, shape } = symmetric.toDense();
    const tensors = [
      ["Z2 blocks", symmetric],
      ["dense", tensor(data, { shape })],
    ] as const;
    const errorOf = (lnZ: number): number => Math.abs(lnZ / ONSAGER - 1);
    for (const [method, solve, rounds] of METHODS) {
      const request = { method, site: [...data], chi: CHI, steps: STEPS };
      const peerError = errorOf(await rivals.ask<number>("coarse_graining", request));
      const found: number[] = [];
      const contestants = tensors.map(([, T], k) =>
        timed(() => {
          found[k] = solve({ T, chi: CHI, steps: STEPS }, { threads: 1 }).lnZ;
        }),
      );
      const [peerSeconds, ...times] = await race([rivals.contestant("NumPy"), ...contestants], rounds);
      for (const [k, [kind]] of tensors.entries()) {
        const outcome = { error: errorOf(found[k]), tolerance: SLACK * peerError, target: TARGET };
        const notes = [`NumPy's error ${peerError.toExponential(1)}`];
        yield {
          name: `${method}, ${kind}`,
          type: "f64",
          threads: 1,
          seconds: times[k],
          peerSeconds,
          ...outcome,
          notes,
        };
      }
    }
  },
};
