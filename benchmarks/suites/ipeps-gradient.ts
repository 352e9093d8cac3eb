import { main as heisenberg } from "../../generated/examples/heisenberg-ipeps.js";
import { rotatedHeisenbergBond } from "../../generated/lib/ipeps.js";
import { formatBytes } from "../../runtime/memory.js";
import { callPeer } from "../harness/python.js";
import { runScript } from "../harness/script.js";
import { relativeError, type Suite, verdict } from "../harness/suite.js";
import type { Case, Outcome } from "./ipeps-gradient-case.js";

const SIZES = [
  { D: 3, chi: 32, rounds: 8 },
  { D: 4, chi: 48, rounds: 3 },
] as const;
const TARGETS = { speed: 2, memory: 3 } as const;
/** Of either side's gradient, relative to a fully converged one. */
const TOLERANCE = 1e-6;
const CONVERGED = { tol: 1e-10, gradientTol: 1e-10 } as const;
/** That of `environmentOf`. */
const CUTOFF = 1e-7;
/** How much more memory still counts as the same. */
const SLACK = 1.25;

const inWick = (request: Case): Promise<Outcome> =>
  runScript(new URL("./ipeps-gradient-case.ts", import.meta.url), request);

export const ipepsGradient: Suite = {
  name: "ipeps-gradient",
  description: `energy and gradient of a partly optimised Heisenberg iPEPS from a cold start, in CPU time, beside PyTorch, which differentiates through the fewest steps of CTMRG that bring its gradient within ${TOLERANCE}; memory is what the process's peak resident size gains`,
  async *run() {
    const h = rotatedHeisenbergBond({}).result.toArray();
    for (const { D, chi, rounds } of SIZES) {
      const { A } = heisenberg({ D, chi: 16, iterations: 8 });
      const site = { entries: [...A.toDense().data], D, chi, implicit: true, rounds: 1 };
      const converged = await inWick({ ...site, ...CONVERGED });
      const request = { A: A.toArray(), h, chi, cutoff: CUTOFF };
      const search = { gradient: converged.gradient, tolerance: TOLERANCE, steps: converged.steps };
      const steps = callPeer<number>("ipeps_gradient.py", "fewest_steps", { ...request, ...search });
      const theirs = callPeer<Outcome>("ipeps_gradient.py", "measure", { ...request, steps, rounds });
      const errorOf = ({ energy, gradient }: Outcome): number =>
        Math.max(Math.abs(energy / converged.energy - 1), relativeError([gradient], converged.gradient));
      // The residual of the adjoint equation is about the absolute error of the gradient.
      const settingsFor = (tol: number): Pick<Case, "tol" | "gradientTol"> => ({
        tol,
        gradientTol: tol * Math.hypot(...converged.gradient),
      });
      // Like the peer's steps, Wick's tolerance is the first that is enough.
      let tol = 9 * TOLERANCE;
      while (tol > 10 * CONVERGED.tol && errorOf(await inWick({ ...site, ...settingsFor(tol) })) > TOLERANCE) tol /= 3;
      const ours = await inWick({ ...site, ...settingsFor(tol), rounds });
      const name = `D = ${D}, chi = ${chi}`;
      yield {
        name,
        type: "f64",
        threads: 1,
        seconds: ours.seconds,
        peerSeconds: theirs.seconds,
        error: Math.max(errorOf(ours), errorOf(theirs)),
        tolerance: TOLERANCE,
        target: TARGETS.speed,
        notes: [`${ours.steps} and ${steps} steps`, `Wick's error ${errorOf(ours).toExponential(1)}`],
      };
      const saving = theirs.bytes / ours.bytes;
      yield `${name}: ${formatBytes(ours.bytes)} beside ${formatBytes(theirs.bytes)} (${saving.toFixed(1)} times less), ${verdict(String(TARGETS.memory), saving >= TARGETS.memory)}`;

      const few = await inWick({ ...site, ...CONVERGED, tol: 1e-4 });
      const through = await inWick({ ...site, ...CONVERGED, implicit: false });
      const sizes = [few, converged].map((own) => `${formatBytes(own.bytes)} after ${own.steps} steps`).join(" and ");
      yield `${name}: the gradient at the fixed point takes ${sizes}, ${verdict("of no growth", converged.bytes <= SLACK * few.bytes)}; through the steps it takes ${formatBytes(through.bytes)}`;
    }
  },
};
