import { inner, norm } from "../algebra.js";
import type { Applying } from "../applications.js";
import { combine, scale } from "../combination.js";
import { WickError } from "../errors.js";
import type { Scalar } from "../scalar.js";
import type { Tensor } from "../tensor.js";
import { magnitude } from "./coordinates.js";
import { type Apply, plain, solved } from "./operator.js";
import { checkOptions } from "./options.js";
import { type Cycle, type LinearOptions, type LinearResult, refine } from "./refinement.js";

/** Solves A x = b by conjugate gradients, for a Hermitian positive operator. The error is |b - A x| over |b|. */
export function cg(apply: Apply, b: Tensor, options: LinearOptions = {}): LinearResult {
  return solved("cg", apply, cgSteps(b, options));
}

export function* cgSteps(b: Tensor, options: LinearOptions = {}): Applying<LinearResult> {
  checkOptions("cg", options, ["start"]);
  return yield* refine("cg", b, options, descend);
}

const squaredNorm = (tensor: Tensor): Scalar => inner(tensor, tensor).real();

const descend: Cycle = function* (operator, rightSide, goal, steps) {
  let [step, residual, direction] = [scale(rightSide, 0), rightSide, rightSide];
  let square = squaredNorm(residual);
  let previous: { direction: Tensor; image: Tensor; length: Scalar } | undefined;
  const estimate = (): number => plain(square.sqrt()).re;
  for (let taken = 0; taken < steps; taken++) {
    const length = norm(direction);
    const image = yield* operator.apply(direction, length);
    const curvature = inner(direction, image);
    const quotient = operator.inUnits(curvature.over(length.times(length)));
    operator.checkHermitian(2 * Math.abs(quotient.im), "gmres");
    if (previous) {
      const difference = inner(previous.direction, image).minus(inner(previous.image, direction));
      operator.checkHermitian(magnitude(operator.inUnits(difference.over(length.times(previous.length)))), "gmres");
    }
    const { plainly, epsilon } = operator.precision;
    const isFlat = quotient.re <= epsilon * operator.size;
    // A positive operator cannot stretch a direction along which it is flat.
    const isSaddle = isFlat && operator.inUnits(norm(image).over(length)).re > Math.sqrt(plainly) * operator.size;
    if (isSaddle || quotient.re < -plainly * operator.size) {
      throw new WickError("not-positive", "cg needs a positive operator, but this one is not", {
        hint: "use gmres",
      });
    }
    // The operator is singular along this direction, and a step would be all rounding errors.
    if (isFlat) return { step, estimate: estimate(), isNearer: false };
    const distance = square.over(curvature.real());
    step = combine([1, step], [distance, direction]);
    residual = combine([1, residual], [distance.neg(), image]);
    const before = square;
    square = squaredNorm(residual);
    if (estimate() <= goal()) return { step, estimate: estimate(), isNearer: false };
    previous = { direction, image, length };
    direction = combine([1, residual], [square.over(before), direction]);
  }
  return { step, estimate: estimate(), isNearer: true };
};
