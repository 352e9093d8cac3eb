import { WickError } from "../errors.js";

export interface IterationOptions {
  /** The relative residual to reach. The default is 1e-10, and 1e-4 in single precision. */
  readonly tol?: number;
  /** The most applications of the operator. The default is 1000. */
  readonly maxIterations?: number;
}

export interface SubspaceOptions extends IterationOptions {
  /** The most basis vectors before a restart. The default is 30. */
  readonly krylov?: number;
}

export interface Convergence {
  /** The relative residual. */
  readonly error: number;
  /** Whether `error` is within `tol`. */
  readonly converged: boolean;
  /** How often the operator was applied. */
  readonly iterations: number;
}

export const DEFAULT_ITERATIONS = 1000;
const DEFAULT_KRYLOV = 30;

/** Checks the options that every method has, and that there are none but these and `others`. */
export function checkOptions(method: string, options: IterationOptions, others: readonly string[]): void {
  const known = [...others, "tol", "maxIterations"];
  if (typeof options !== "object" || options === null) throw badOption(`the options of ${method} must be a record`);
  for (const name of Object.keys(options)) {
    if (!known.includes(name)) throw badOption(`${method} has no option '${name}'`, `use ${known.join(", ")}`);
  }
  const { tol, maxIterations } = options;
  if (tol !== undefined && !(typeof tol === "number" && tol >= 0 && tol < 1)) {
    throw badOption(`'tol' of ${method} must be at least 0 and below 1, not ${tol}`);
  }
  checkCount(method, "maxIterations", maxIterations, 1);
}

export function krylovSize(method: string, { krylov }: SubspaceOptions, least: number): number {
  checkCount(method, "krylov", krylov, least);
  return krylov ?? DEFAULT_KRYLOV;
}

/** The first choice is the default. */
export function chosen(method: string, which: string | undefined, choices: readonly string[]): string {
  if (which === undefined || choices.includes(which)) return which ?? choices[0];
  throw badOption(`${method} cannot find the '${which}' eigenvalue`, `use "${choices.join('" or "')}"`);
}

function checkCount(method: string, name: string, count: number | undefined, least: number): void {
  if (count === undefined || (Number.isInteger(count) && count >= least)) return;
  throw badOption(`'${name}' of ${method} must be a whole number from ${least} up, not ${count}`);
}

function badOption(reason: string, hint?: string): WickError {
  return new WickError("bad-option", reason, { hint });
}
