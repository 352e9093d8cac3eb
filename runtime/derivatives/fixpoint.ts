/** The derivative of a fixed point x = f(x, a): the cotangent y solves y = g + y ∂f/∂x, and is then taken back to a. */
import { subtract } from "../combination.js";
import { WickError } from "../errors.js";
import * as iteration from "../fixpoint.js";
import { type FixpointOptions, type FixpointResult, gaugedStep } from "../fixpoint.js";
import { gmres } from "../krylov/gmres.js";
import type { Tensor } from "../tensor.js";
import type { Leaf } from "../tracked.js";
import { isLeaf, partsOf, twinsOf, withLeaves } from "../trees.js";
import { Flattening, type Shares } from "./flattening.js";
import { type Adjoint, implicit } from "./implicit.js";
import { plus, type Share, untracked } from "./leaves.js";
import { Linearisation } from "./linearisation.js";
import { currentRecording, watching } from "./recording.js";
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
  let last = untracked(start);
  const plainStep = (state: State): State => {
    last = state;
    return untracked(step(state));
  };
  const [found, read] = watching(() => iteration.tryFixpoint(last, plainStep, plain));
  if (!currentRecording()) return found;
  const { value } = found;
  const tol = iteration.toleranceOf(value, options);
  const drifts = (next: State): boolean => iteration.changeOf(next, value) > Math.max(LEAST_DRIFT, 100 * tol);
  const stepFrom = (from: State): Linearisation<State, State> =>
    new Linearisation((state: State) => gaugedStep(step(state), value, gauge, untracked), from);
  let call = stepFrom(value);
  // One more step may cross the threshold of a truncation. The one that was seen to converge did not.
  if (found.converged && drifts(call.value)) call = stepFrom(last);
  // What every step has only handed on is no unknown, but a parameter that came in with the start.
  const [leaves, first] = [partsOf(value, isLeaf), twinsOf(value, isLeaf, untracked(start))];
  const isCarried = call.passedThrough().map((isPassed, at) => isPassed && leaves[at] === first[at]);
  const sharesOf = (cotangent: unknown, carried: boolean): (Share | undefined)[] =>
    twinsOf(value, isLeaf, cotangent).map((share, at) => (isCarried[at] === carried ? (share as Share) : undefined));
  const stateOf = (shares: Shares): Cotangent<State> => withLeaves(value, shares) as Cotangent<State>;

  const pull = (cotangent: Cotangent<State>): Adjoint => {
    iteration.convergedValue(found, "so it has no derivative");
    if (drifts(call.value)) {
      throw new WickError("no-convergence", "the step that was recorded for the derivative leaves the fixed point", {
        hint: "give a gauge, since a factorisation may choose any basis among equal values",
      });
    }
    const back = (shares: Shares): Shares => sharesOf(call.pull(stateOf(shares)), false);
    const solution = stateOf(adjointOf(leaves, sharesOf(cotangent, false), back, tol, options));
    if (!isCarried.includes(true)) return { calls: [solution] };
    const [direct, indirect] = [cotangent, call.pull(solution)].map((own) => sharesOf(own, true));
    return {
      calls: [solution],
      given: [stateOf(indirect.map((own, at) => (own ? plus(direct[at], own) : direct[at])))],
    };
  };
  // The equation is solved even if only the start or an earlier step varies: it has no solution if those matter.
  return {
    ...found,
    value: implicit(value, [start, read], [call], (cotangent) => pull(cotangent as Cotangent<State>)),
  };
}

/** Solves y = given + back(y). */
function adjointOf(
  leaves: readonly Leaf[],
  given: Shares,
  back: (shares: Shares) => Shares,
  tol: number,
  { gradientTol, maxIterations = 0 }: Pick<FixpointOptions<unknown>, "gradientTol" | "maxIterations">,
): Shares {
  if (given.every((share) => !share)) return given;
  const flat = new Flattening(leaves, () => [given, back(given)]);
  const apply = (y: Tensor): Tensor => subtract(y, flat.join(back(flat.split(y))));
  const { solution, converged, error, iterations } = gmres(apply, flat.join(given), {
    tol: gradientTol ?? Math.max(tol, flat.leastTolerance),
    maxIterations: Math.max(maxIterations, iteration.DEFAULT_STEPS),
  });
  if (converged) return flat.split(solution);
  const reason = `the derivative of a fixed point has not converged: after ${iterations} steps its residual is ${error.toPrecision(2)}`;
  throw new WickError("no-convergence", reason, {
    hint: "the fixed point may depend on its start, or not be isolated, which a gauge mends; or raise gradientTol",
  });
}
