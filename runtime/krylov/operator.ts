import { norm } from "../algebra.js";
import { type Applying, applied } from "../applications.js";
import { scale } from "../combination.js";
import type { Complex } from "../element.js";
import { WickError } from "../errors.js";
import { timesPowerOfTwo } from "../exponent.js";
import { reliableBits } from "../precision.js";
import { Scalar } from "../scalar.js";
import { formatLegs, sameLegs } from "../space.js";
import { formatCharge } from "../symmetry.js";
import { Tensor } from "../tensor.js";
import { DEFAULT_ITERATIONS, type IterationOptions } from "./options.js";

/** A linear map that keeps the legs and the charge of a tensor. */
export type Apply = (x: Tensor) => Tensor;

interface Precision {
  readonly epsilon: number;
  readonly tolerance: number;
  /** A defect above this share of the operator's size is no rounding error. */
  readonly plainly: number;
  /** An eigenvalue below this share of the operator's size is too near zero to measure a residual against. */
  readonly nearZero: number;
}

const PRECISIONS: Readonly<Record<32 | 64, Precision>> = {
  64: { epsilon: 2 ** -52, tolerance: 1e-10, plainly: 1e-6, nearZero: 1e-3 },
  32: { epsilon: 2 ** -23, tolerance: 1e-4, plainly: 1e-2, nearZero: 1e-1 },
};

/** Runs a method with an operator that answers at once. */
export function solved<Result>(method: string, apply: Apply, steps: Applying<Result>): Result {
  if (typeof apply !== "function") throw new WickError("bad-operator", `${method} needs a function to apply`);
  return applied(steps, apply);
}

/** The applications of the user's closure, counted and checked. */
export class Operator {
  applications = 0;
  /** That of the latest result. */
  precision: Precision;
  /** The most that it has stretched a vector, in units. */
  size = 0;
  /** The first stretch that was not zero. In these units, an operator of any size has ordinary numbers. */
  private unit = Scalar.of(1);

  constructor(
    readonly method: string,
    like: Tensor,
    private readonly options: IterationOptions,
  ) {
    this.precision = PRECISIONS[reliableBits(like.type)];
  }

  get tolerance(): number {
    return this.options.tol ?? this.precision.tolerance;
  }

  /** The applications that may still be made. */
  get left(): number {
    return (this.options.maxIterations ?? DEFAULT_ITERATIONS) - this.applications;
  }

  /** `length` is the norm of `x`. */
  *apply(x: Tensor, length: Scalar = Scalar.of(1)): Applying<Tensor> {
    return this.accept(yield x, x, length);
  }

  private accept(image: Tensor, x: Tensor, length: Scalar): Tensor {
    this.applications++;
    const what = `the result of the operator of ${this.method}`;
    const imageLength = checkedNorm(image, what, x);
    this.precision = PRECISIONS[reliableBits(image.type)];
    if (imageLength.isZero) return scale(x, 0);
    if (length.isZero) throw new WickError("bad-operator", `${what} is not zero for zero, so it is not linear`);
    const stretch = imageLength.over(length);
    if (this.size === 0) this.unit = stretch;
    this.size = Math.max(this.size, this.inUnits(stretch).re);
    if (this.size < 2 ** 500) return image;
    throw new WickError("out-of-range", `the operator of ${this.method} stretches vectors too unevenly for f64`);
  }

  inUnits(value: Scalar): Complex {
    return plain(value.over(this.unit));
  }

  fromUnits(value: number | Complex): Scalar {
    return this.unit.times(value);
  }

  /** Takes a number over the operator, such as a coefficient of a solution, out of units. */
  overUnits(value: number | Complex): Scalar {
    return Scalar.of(value).over(this.unit);
  }

  /** `asymmetry` is a difference of <x, A y> and <A x, y> for unit vectors, in units. */
  checkHermitian(asymmetry: number, instead: string): void {
    if (asymmetry <= this.precision.plainly * this.size) return;
    const share = (asymmetry / this.size).toPrecision(2);
    throw new WickError(
      "not-hermitian",
      `${this.method} needs a Hermitian operator, but this one differs from its adjoint by ${share} of its size`,
      { hint: `look for a missing conj, or use ${instead}` },
    );
  }
}

/** Rounds to zero or infinity where `toValue` would throw. */
export function plain({ re, im, exponent }: Scalar): Complex {
  return { re: timesPowerOfTwo(re, exponent), im: timesPowerOfTwo(im, exponent) };
}

export function divided(tensor: Tensor, by: Scalar): Tensor {
  return scale(tensor, Scalar.of(1).over(by));
}

/** The norm of something that must be a finite tensor, and lie in the space of `like`. Zero has every charge. */
export function checkedNorm(given: Tensor, what: string, like: Tensor = given): Scalar {
  if (!(given instanceof Tensor)) throw new WickError("bad-operator", `${what} is not a tensor`);
  if (!sameLegs(given.legs, like.legs)) {
    const reason = `${what} has the legs ${formatLegs(given.legs)}, but must have ${formatLegs(like.legs)}`;
    throw new WickError("wrong-legs", reason);
  }
  const length = norm(given);
  if (!Number.isFinite(length.re)) throw new WickError("not-finite", `${what} holds NaN or Inf`);
  if (given.structure.equals(like.structure) || length.isZero || norm(like).isZero) return length;
  const reason = `${what} has the charge ${formatCharge(given.charge)}, but must have ${formatCharge(like.charge)}`;
  throw new WickError("different-charges", reason);
}
