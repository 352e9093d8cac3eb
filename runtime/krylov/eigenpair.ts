import { norm, random } from "../algebra.js";
import type { Applying } from "../applications.js";
import type { Complex } from "../element.js";
import { WickError } from "../errors.js";
import type { Batch } from "../linalg/solver.js";
import type { Tensor } from "../tensor.js";
import type { Basis } from "./basis.js";
import { addMultiple, type Coordinates, entry, lengthOf, magnitude, negated } from "./coordinates.js";
import { divided, type Operator } from "./operator.js";

/** An eigenpair of the operator within a basis. Like all numbers here, the value is in the operator's units. */
export interface RitzPair {
  readonly value: Complex;
  readonly coordinates: Coordinates;
}

export interface Eigenpair {
  readonly value: Complex;
  readonly vector: Tensor;
  readonly residual: number;
  /** Whether the search ended in an invariant subspace that is not the whole space. */
  readonly isTrapped: boolean;
}

/** A search from a unit vector. It gives up at a restart if its best value is not `promising`. */
export type Search = (start: Tensor, promising: (value: Complex) => boolean) => Applying<Eigenpair>;

/** Any seeds would do that a user is unlikely to have made the start with. */
const SEEDS = { start: 0x5eed01, probe: 0x5eed02 };

/**
 * The pair of the highest score. A start such as all ones often lies in an invariant subspace that misses it, so a search
 * that is trapped is followed by one from a random vector.
 */
export function* bestPair(
  operator: Operator,
  start: Tensor,
  search: Search,
  score: (value: Complex) => number,
): Applying<Eigenpair> {
  if (start.structure.size === 0) {
    throw new WickError("empty-space", `${operator.method} has no eigenvalue to find: the start has no entries`, {
      hint: "check that its legs allow its charge",
    });
  }
  const drawn = (seed: number): Tensor => random(start.legs, { seed, type: start.type, charge: start.charge });
  const first = yield* search(unit(norm(start).isZero ? drawn(SEEDS.start) : start), () => true);
  if (!first.isTrapped || operator.left === 0) return first;
  const isBetter = (value: Complex): boolean =>
    score(value) - score(first.value) > Math.max(goalFor(operator, value), 100 * noiseOf(operator));
  const second = yield* search(unit(drawn(SEEDS.probe)), isBetter);
  return isBetter(second.value) ? second : first;
}

export function unit(tensor: Tensor): Tensor {
  return divided(tensor, norm(tensor));
}

export function noiseOf({ precision, size }: Operator): number {
  return precision.epsilon * size;
}

/** What a residual is measured against: the value, unless that is near zero. */
function yardstick({ precision, size }: Operator, value: Complex): number {
  return Math.max(magnitude(value), precision.nearZero * size);
}

/** The residual that counts as converged. */
export function goalFor(operator: Operator, value: Complex): number {
  return operator.tolerance * yardstick(operator, value);
}

export function relativeError(operator: Operator, { value, residual }: Eigenpair): number {
  return residual === 0 ? 0 : Math.max(residual, noiseOf(operator)) / yardstick(operator, value);
}

/** `isFinal` says that the residual is small enough, or that more steps would not shrink it. */
export function assess(operator: Operator, basis: Basis, pair: RitzPair): { residual: number; isFinal: boolean } {
  const rest = basis.image(pair.coordinates);
  addMultiple(rest, negated(pair.value), pair.coordinates);
  const [residual, leak] = [lengthOf(rest), magnitude(entry(rest, basis.size))];
  const isSpent = basis.isClosed || 4 * leak <= Math.max(residual, noiseOf(operator));
  return { residual, isFinal: isSpent || residual <= goalFor(operator, pair.value) };
}

/** Whether the latest step found nothing new but rounding errors, though the space has more. */
export function isTrapped(operator: Operator, basis: Basis, start: Tensor): boolean {
  const leak = entry(basis.columns[basis.size - 1], basis.size).re;
  return basis.size < start.structure.size && leak <= operator.precision.epsilon ** 0.8 * operator.size;
}

/** In a large basis, solving the small problem at every step would cost more than the steps. */
export function isWorthSolving({ size, isClosed }: Basis): boolean {
  return isClosed || size % Math.ceil(size / 32) === 0;
}

export function columnOf({ complex, shapes, data }: Batch, column: number): Coordinates {
  const [size, width] = [shapes[0], complex ? 2 : 1];
  const coordinates = new Float64Array(2 * size);
  for (let row = 0; row < size; row++) {
    for (let part = 0; part < width; part++) coordinates[2 * row + part] = data[(row * size + column) * width + part];
  }
  return coordinates;
}
