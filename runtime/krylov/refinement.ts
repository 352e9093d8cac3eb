import { norm } from "../algebra.js";
import type { Applying } from "../applications.js";
import { combine, scale, subtract } from "../combination.js";
import type { Tensor } from "../tensor.js";
import { checkedNorm, divided, Operator, plain } from "./operator.js";
import type { Convergence, IterationOptions } from "./options.js";

export interface LinearOptions extends IterationOptions {
  /** The first guess. The default is zero. */
  readonly start?: Tensor;
}

export interface LinearResult extends Convergence {
  readonly solution: Tensor;
}

export interface Correction {
  readonly step: Tensor;
  /** The norm of the residual that the step should leave. */
  readonly estimate: number;
  /** Whether the step is known to come nearer the solution even if the residual grows. */
  readonly isNearer: boolean;
}

/** Solves for a right side of norm 1 in at most `steps` applications, or until the residual is within `goal()`. */
export type Cycle = (operator: Operator, rightSide: Tensor, goal: () => number, steps: number) => Applying<Correction>;

/** Corrects a solution cycle by cycle. The estimates of a cycle drift, so the residual is measured after each. */
export function* refine(method: string, b: Tensor, options: LinearOptions, cycle: Cycle): Applying<LinearResult> {
  const whole = checkedNorm(b, `the right side of ${method}`);
  const operator = new Operator(method, b, options);
  const { start } = options;
  const startLength = start === undefined ? undefined : checkedNorm(start, `the start of ${method}`, b);
  const result = (solution: Tensor, error: number): LinearResult => ({
    solution,
    error,
    converged: error <= operator.tolerance,
    iterations: operator.applications,
  });
  if (whole.isZero) return result(scale(b, 0), 0);
  function* measured(solution: Tensor): Applying<{ solution: Tensor; residual: Tensor; error: number }> {
    const residual = subtract(b, yield* operator.apply(solution, norm(solution)));
    return { solution, residual, error: plain(norm(residual).over(whole)).re };
  }

  let current =
    start && !startLength?.isZero ? yield* measured(start) : { solution: scale(b, 0), residual: b, error: 1 };
  while (current.error > operator.tolerance && operator.left > 0) {
    const { solution, residual, error } = current;
    const length = norm(residual);
    const goal = (): number => Math.max(operator.tolerance / error, operator.precision.epsilon);
    const { step, estimate, isNearer } = yield* cycle(
      operator,
      divided(residual, length),
      goal,
      Math.max(1, operator.left - 1),
    );
    const corrected = combine([1, solution], [length, step]);
    // Only a cycle of one step ends with no application left, and that has had no time to drift.
    if (operator.left === 0) return result(corrected, error * Math.max(estimate, operator.precision.epsilon));
    const next = yield* measured(corrected);
    if (next.error < error || isNearer) current = next;
    if (next.error >= error) break;
  }
  return result(current.solution, current.error);
}
