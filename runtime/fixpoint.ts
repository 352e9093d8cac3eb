import { norm } from "./algebra.js";
import { subtract } from "./combination.js";
import { WickError } from "./errors.js";
import { type Convergence, checkOptions, type IterationOptions } from "./krylov/options.js";
import { reliableBits } from "./precision.js";
import { Scalar } from "./scalar.js";
import { Tensor } from "./tensor.js";
import type { Leaf } from "./tracked.js";
import { isLeaf, partsOf, twinsOf } from "./trees.js";

export interface FixpointOptions<State> extends IterationOptions {
  /** Brings a new state into the gauge of the one before. It is called only if they have the same legs. */
  readonly gauge?: (next: State, previous: State) => State;
  /** The relative residual to which the equation of the derivative is solved. */
  readonly gradientTol?: number;
}

export interface FixpointResult<State> extends Convergence {
  readonly value: State;
}

export const DEFAULT_STEPS = 1000;

/** Repeats `step` until no tensor of the state changes by more than `tol` of its norm, and throws if that is not reached. */
export function fixpoint<State>(
  start: State,
  step: (state: State) => State,
  options: FixpointOptions<State> = {},
): State {
  return convergedValue(tryFixpoint(start, step, options));
}

export function tryFixpoint<State>(
  start: State,
  step: (state: State) => State,
  options: FixpointOptions<State> = {},
): FixpointResult<State> {
  checkOptions("fixpoint", options, ["gauge", "gradientTol"]);
  const { maxIterations = DEFAULT_STEPS, gauge, gradientTol = 0 } = options;
  if (!(gradientTol >= 0 && gradientTol < 1))
    throw new WickError("bad-option", `'gradientTol' of fixpoint must be at least 0 and below 1, not ${gradientTol}`);
  for (let iterations = 1, previous = start; ; iterations++) {
    const value = gaugedStep(step(previous), previous, gauge);
    const error = changeOf(value, previous);
    const converged = error <= toleranceOf(value, options);
    if (converged || iterations === maxIterations) return { value, error, converged, iterations };
    previous = value;
  }
}

/** `plain` gives the value of a state that may be tracked. */
export function gaugedStep<State>(
  next: State,
  previous: State,
  gauge: FixpointOptions<State>["gauge"],
  plain = (state: State): State => state,
): State {
  return gauge && haveOneShape(plain(next), previous) ? gauge(next, previous) : next;
}

export function toleranceOf(state: unknown, { tol }: IterationOptions): number {
  const isSingle = partsOf(state, isLeaf).some((leaf) => leaf instanceof Tensor && reliableBits(leaf.type) === 32);
  return tol ?? (isSingle ? 1e-4 : 1e-10);
}

export function convergedValue<State>(
  { value, converged, error, iterations }: FixpointResult<State>,
  so?: string,
): State {
  if (converged) return value;
  const change = Number.isFinite(error) ? `still changes by ${error.toPrecision(2)}` : "still changes its legs";
  const reason = `the fixed point has not converged${so ? `, ${so}` : ""}: after ${iterations} steps the state ${change}`;
  throw new WickError("no-convergence", reason, {
    hint: "raise maxIterations or tol; if only signs or a basis change, give a gauge",
  });
}

function haveOneShape(first: unknown, second: unknown): boolean {
  if (first instanceof Tensor) return second instanceof Tensor && first.structure.equals(second.structure);
  if (isLeaf(first) || typeof first !== "object" || first === null) return true;
  if (Array.isArray(first) && first.length !== (second as unknown[]).length) return false;
  return Object.entries(first).every(([key, part]) => haveOneShape(part, Reflect.get(Object(second), key)));
}

/** The largest relative change of a leaf. A number counts by its absolute change where it is below 1, since it may tend to zero. */
export function changeOf(state: unknown, previous: unknown): number {
  if (!haveOneShape(state, previous)) return Infinity;
  const before = twinsOf(state, isLeaf, previous) as Leaf[];
  return partsOf(state, isLeaf).reduce<number>((most, leaf, at) => {
    const [change, size] =
      leaf instanceof Tensor
        ? [norm(subtract(leaf, before[at] as Tensor)), norm(leaf)]
        : [
            Scalar.of(leaf)
              .minus(before[at] as Scalar | number)
              .abs(),
            atLeastOne(Scalar.of(leaf).abs()),
          ];
    if (!Number.isFinite(change.re))
      throw new WickError("not-finite", "a step of fixpoint gave a state that is not finite");
    if (change.isZero) return most;
    const ratio = size.isZero ? Scalar.of(1) : change.over(size);
    return Math.max(most, Math.min(ratio.re * 2 ** ratio.exponent, Number.MAX_VALUE));
  }, 0);
}

function atLeastOne(size: Scalar): Scalar {
  return size.minus(1).re > 0 ? size : Scalar.of(1);
}
