/** The derivative of a fixed point x = f(x, a): the cotangent y solves y = g + y ∂f/∂x, and is then taken back to a. */
import { subtract } from "../combination.js";
import { WickError } from "../errors.js";
import * as iteration from "../fixpoint.js";
import { type FixpointOptions, type FixpointResult, gaugedStep } from "../fixpoint.js";
import { gmres } from "../krylov/gmres.js";
import { Flattening } from "./flattening.js";
import { implicit } from "./implicit.js";
import { untracked } from "./leaves.js";
import { Linearisation } from "./linearisation.js";
import { currentRecording, stopGradient } from "./recording.js";
import type { Cotangent } from "./rule.js";

/** A recorded factorisation moves equal values apart, by less than this. */
const LEAST_DRIFT = 1e-6;

export function fixpoint<State>(
  start: State,
  step: (state: State) => State,
  options: FixpointOptions<State> = {},
): State {
  return iteration.convergedValue(tryFixpoint(start, step, options));
}

export function tryFixpoint<State>(
  start: State,
  step: (state: State) => State,
  options: FixpointOptions<State> = {},
): FixpointResult<State> {
  const { gauge } = options;
  const plain = { ...options, gauge: gauge && ((next: State, previous: State) => untracked(gauge(next, previous))) };
  const found = stopGradient(() => iteration.tryFixpoint(untracked(start), (state) => untracked(step(state)), plain));
  if (!currentRecording()) return found;
  const { value } = found;
  const call = new Linearisation((state: State) => gaugedStep(step(state), value, gauge, untracked), value);
  const pull = (cotangent: Cotangent<State>): Cotangent<State> => {
    iteration.convergedValue(found, "so it has no derivative");
    if (iteration.changeOf(call.value, value) > Math.max(LEAST_DRIFT, 100 * iteration.toleranceOf(value, options))) {
      throw new WickError("no-convergence", "the step that was recorded for the derivative leaves the fixed point", {
        hint: "give a gauge, since a factorisation may choose any basis among equal values",
      });
    }
    const flat = new Flattening(value);
    const back = (y: Parameters<typeof flat.split>[0]): ReturnType<typeof flat.join> =>
      flat.join(call.pull(flat.split(y)));
    const { solution, converged, error, iterations } = gmres((y) => subtract(y, back(y)), flat.join(cotangent), {
      tol: options.gradientTol ?? Math.max(iteration.toleranceOf(value, options), flat.leastTolerance),
      maxIterations: Math.max(options.maxIterations ?? 0, iteration.DEFAULT_STEPS),
    });
    if (converged) return flat.split(solution);
    const reason = `the derivative of a fixed point has not converged: after ${iterations} steps its residual is ${error.toPrecision(2)}`;
    throw new WickError("no-convergence", reason, {
      hint: "the fixed point may not be isolated, which a gauge mends; or raise gradientTol",
    });
  };
  return {
    ...found,
    value: implicit(value, [], [call], (cotangent) => ({ calls: [pull(cotangent as Cotangent<State>)] })),
  };
}
