import type { Applying } from "../applications.js";
import { scale } from "../combination.js";
import type { Complex } from "../element.js";
import type { Tensor } from "../tensor.js";
import { Basis } from "./basis.js";
import { addMultiple, type Coordinates, entry, lengthOf, magnitude, negated } from "./coordinates.js";
import { type Apply, solved } from "./operator.js";
import { checkOptions, krylovSize, type SubspaceOptions } from "./options.js";
import { type Cycle, type LinearOptions, type LinearResult, refine } from "./refinement.js";

export interface GmresOptions extends LinearOptions, SubspaceOptions {}

/** Solves A x = b for any operator, by restarted GMRES. The error is |b - A x| over |b|. */
export function gmres(apply: Apply, b: Tensor, options: GmresOptions = {}): LinearResult {
  return solved("gmres", apply, gmresSteps(b, options));
}

export function* gmresSteps(b: Tensor, options: GmresOptions = {}): Applying<LinearResult> {
  checkOptions("gmres", options, ["start", "krylov"]);
  const krylov = krylovSize("gmres", options, 1);

  const minimise: Cycle = function* (operator, rightSide, goal, steps) {
    const basis = new Basis(operator, rightSide);
    const most = Math.min(krylov, steps, rightSide.structure.size);
    const triangle: Coordinates[] = [];
    const rotations: Rotation[] = [];
    const target = new Float64Array(2 * (most + 1));
    target[0] = 1;
    const estimate = (): number => magnitude(entry(target, triangle.length));
    do {
      const row = triangle.length;
      const column = (yield* basis.extend()).slice();
      for (const [at, rotation] of rotations.entries()) rotate(column, at, rotation);
      const [diagonal, below] = [entry(column, row), entry(column, row + 1).re];
      const pivot = Math.hypot(magnitude(diagonal), below);
      // The operator is singular in this span, and the new vector adds nothing.
      if (pivot <= 4 * operator.precision.epsilon * lengthOf(column)) break;
      const rotation = { cosine: { re: diagonal.re / pivot, im: diagonal.im / pivot }, sine: below / pivot };
      rotate(column, row, rotation);
      rotate(target, row, rotation);
      rotations.push(rotation);
      triangle.push(column);
    } while (triangle.length < most && !basis.isClosed && estimate() > goal());
    const step =
      triangle.length === 0
        ? scale(rightSide, 0)
        : basis.tensor(substituted(triangle, target), (value) => operator.overUnits(value));
    return { step, estimate: estimate(), isNearer: false };
  };

  return yield* refine("gmres", b, options, minimise);
}

/** The unitary matrix [[conj(cosine), sine], [-sine, cosine]]. It leaves a real pivot. */
interface Rotation {
  readonly cosine: Complex;
  readonly sine: number;
}

function rotate(vector: Coordinates, row: number, { cosine: { re, im }, sine }: Rotation): void {
  const [upper, lower] = [entry(vector, row), entry(vector, row + 1)];
  vector[2 * row] = re * upper.re + im * upper.im + sine * lower.re;
  vector[2 * row + 1] = re * upper.im - im * upper.re + sine * lower.im;
  vector[2 * row + 2] = re * lower.re - im * lower.im - sine * upper.re;
  vector[2 * row + 3] = re * lower.im + im * lower.re - sine * upper.im;
}

function substituted(triangle: readonly Coordinates[], target: Coordinates): Coordinates {
  const solution = target.slice(0, 2 * triangle.length);
  for (let row = triangle.length - 1; row >= 0; row--) {
    for (const at of [2 * row, 2 * row + 1]) solution[at] /= triangle[row][2 * row];
    addMultiple(solution.subarray(0, 2 * row), negated(entry(solution, row)), triangle[row]);
  }
  return solution;
}
