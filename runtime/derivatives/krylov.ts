/** The matrix-free solvers. Each records one application at its result, and solves the adjoint equation with that. */
import { inner, norm } from "../algebra.js";
import { combine, scale } from "../combination.js";
import { ELEMENTS, elementType, isComplex } from "../element.js";
import { WickError } from "../errors.js";
import { arnoldi as plainArnoldi } from "../krylov/arnoldi.js";
import { cg as plainCg } from "../krylov/cg.js";
import { gmres as plainGmres } from "../krylov/gmres.js";
import { lanczos as plainLanczos } from "../krylov/lanczos.js";
import { type Apply, plain } from "../krylov/operator.js";
import { type Convergence, DEFAULT_ITERATIONS, type SubspaceOptions } from "../krylov/options.js";
import type { LinearResult } from "../krylov/refinement.js";
import { reliableBits } from "../precision.js";
import { Scalar, type ScalarLike } from "../scalar.js";
import type { Tensor } from "../tensor.js";
import { noDerivative } from "./factorisations/refusals.js";
import { implicit } from "./implicit.js";
import { untracked } from "./leaves.js";
import { Linearisation } from "./linearisation.js";
import { currentRecording, stopGradient } from "./recording.js";

type Solve = typeof plainGmres;

/** By bits: the solvers' default tolerance, and the share of a cotangent along a phase that is no rounding. */
const TOLERANCES = { 64: { residual: 1e-10, phase: 1e-6 }, 32: { residual: 1e-4, phase: 1e-2 } } as const;

export const cg: typeof plainCg = (apply, b, options = {}) => linear("cg", plainCg, apply, b, options);

export const gmres: typeof plainGmres = (apply, b, options = {}) => linear("gmres", plainGmres, apply, b, options);

export const lanczos: typeof plainLanczos = (apply, start, options = {}) => {
  const found = stopGradient(() => plainLanczos(unrecorded(apply), untracked(start), options));
  return eigenpair("lanczos", found, apply, options, options.which === "highest" ? -1 : 1);
};

export const arnoldi: typeof plainArnoldi = (apply, start, options = {}) => {
  const found = stopGradient(() => plainArnoldi(unrecorded(apply), untracked(start), options));
  return eigenpair("arnoldi", found, apply, options, undefined);
};

function unrecorded(apply: Apply): Apply {
  return (x) => untracked(apply(x));
}

/** For A x = b, the cotangent y of b solves A^H y = g, and that of A x at a fixed x is -y. */
function linear(name: string, solve: Solve, apply: Apply, b: Tensor, options: SubspaceOptions): LinearResult {
  const found = stopGradient(() => solve(unrecorded(apply), untracked(b), options));
  if (!currentRecording()) return found;
  const { x, call, adjoint } = recordedAt(apply, found.solution);
  const solution = implicit(x, b, [call], (cotangent) => {
    checkConverged(name, found);
    const y = solveAdjoint(name, solve, adjoint, cotangent, options, "the operator may be singular");
    return { given: y, calls: [scale(y, -1)] };
  });
  return { ...found, solution };
}

/**
 * For A x = λ x, the cotangent of A x at a fixed x is g_λ x - z, where z is orthogonal to x, and (A - λ)^H z is the part of
 * g_x + g_λ A^H x that is too. A Hermitian operator gives the `sign` that makes A - λ positive there.
 */
function eigenpair<Found extends Convergence & { readonly value: number | Scalar; readonly vector: Tensor }>(
  name: string,
  found: Found,
  apply: Apply,
  options: SubspaceOptions,
  sign: 1 | -1 | undefined,
): Found {
  if (!currentRecording()) return found;
  const { x, call, adjoint } = recordedAt(apply, found.vector);
  const isWidened = isComplex(x.type) && found.value instanceof Scalar;
  const value = isWidened ? Scalar.of(found.value).times({ re: 1, im: 0 }) : found.value;
  const shift = Scalar.of(value).conj().neg();
  const across = (z: Tensor): Tensor => combine([1, z], [inner(x, z).neg(), x]);
  const shifted = (given: Tensor): Tensor => {
    const z = across(given);
    return across(combine([sign ?? 1, adjoint(z)], [shift.times(sign ?? 1), z]));
  };
  const [ownValue, vector] = implicit([value, x] as const, [], [call], ([ofValue = Scalar.of(0), ofVector]) => {
    checkConverged(name, found);
    const terms: [ScalarLike, Tensor][] = [[1, ofVector ?? scale(x, 0)]];
    if (ofVector) checkPhase(name, x, ofVector);
    if (!sign && !ofValue.isZero) terms.push([ofValue, adjoint(x)]);
    const whole = combine(...terms);
    const side = across(across(whole));
    // What the result's own residual leaves across x needs no solution.
    const share = norm(side).isZero ? 0 : plain(norm(side).over(norm(whole))).re;
    const hint = "the eigenvalue may be repeated, and then its vector has no derivative";
    const z = solveAdjoint(name, sign ? definiteOrNot : plainGmres, shifted, side, options, hint, share);
    return { calls: [combine([ofValue, x], [-(sign ?? 1), z])] };
  });
  return { ...found, value: ownValue, vector };
}

/** A start in one symmetry sector may have found a value that is not at an end of the whole spectrum. */
const definiteOrNot: Solve = (apply, b, { krylov, ...options } = {}) => {
  try {
    return plainCg(apply, b, options);
  } catch (error) {
    if (error instanceof WickError && error.code === "not-positive")
      return plainGmres(apply, b, { ...options, krylov });
    throw error;
  }
};

/** A real x is made complex if its image is, since it then moves off the real axis. */
function recordedAt(apply: Apply, x: Tensor): { x: Tensor; call: Linearisation<Tensor, Tensor>; adjoint: Apply } {
  const call = new Linearisation(apply, x);
  if (isComplex(call.value.type) && !isComplex(x.type))
    return recordedAt(apply, x.asType(elementType(true, ELEMENTS[x.type].bits)));
  return { x, call, adjoint: (y) => call.pull(y) ?? scale(y, 0) };
}

/** `share` is the size of the right side, relative to what the tolerance is meant for. */
function solveAdjoint(
  name: string,
  solve: Solve,
  adjoint: Apply,
  side: Tensor,
  { tol, maxIterations = 0, krylov }: SubspaceOptions,
  hint: string,
  share = 1,
): Tensor {
  const usual = TOLERANCES[reliableBits(side.type)].residual;
  const goal = (tol ?? usual) / share;
  if (!(goal < 1)) return scale(side, 0);
  const limits = { tol: goal, maxIterations: Math.max(maxIterations, DEFAULT_ITERATIONS), ...(krylov && { krylov }) };
  const { solution, error, iterations } = solve(adjoint, side, limits);
  if (error <= Math.max(goal, usual / share)) return solution;
  const reason = `the derivative of ${name} has not converged: after ${iterations} steps its residual is ${error.toPrecision(2)}`;
  throw new WickError("no-convergence", reason, { hint: `${hint}; or raise maxIterations` });
}

function checkConverged(name: string, { converged, error, iterations }: Convergence): void {
  if (converged) return;
  const reason = `${name} has not converged, so its result has no derivative: after ${iterations} steps its residual is ${error.toPrecision(2)}`;
  throw new WickError("no-convergence", reason, { hint: "raise maxIterations or tol" });
}

function checkPhase(name: string, x: Tensor, cotangent: Tensor): void {
  const size = norm(cotangent);
  if (size.isZero || Math.abs(plain(inner(x, cotangent).over(size)).im) <= TOLERANCES[reliableBits(x.type)].phase)
    return;
  throw noDerivative(
    name,
    "the result depends on the phase of the vector, which is arbitrary",
    "divide the vector by its overlap with a fixed one",
  );
}
