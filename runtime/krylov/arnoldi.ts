import type { Applying } from "../applications.js";
import { type Complex, isComplex } from "../element.js";
import { solver } from "../linalg/dense.js";
import type { Scalar } from "../scalar.js";
import type { Tensor } from "../tensor.js";
import { Basis } from "./basis.js";
import { type Coordinates, entry, lengthOf, magnitude, normalised, outside, partOf } from "./coordinates.js";
import {
  assess,
  bestPair,
  columnOf,
  type Eigenpair,
  goalFor,
  isTrapped,
  isWorthSolving,
  noiseOf,
  type RitzPair,
  relativeError,
  type Search,
  unit,
} from "./eigenpair.js";
import { type Apply, checkedNorm, Operator, solved } from "./operator.js";
import { type Convergence, checkOptions, chosen, krylovSize, type SubspaceOptions } from "./options.js";

export interface ArnoldiOptions extends SubspaceOptions {
  /** "largest" in magnitude, the default, or "rightmost". */
  readonly which?: string;
}

export interface ArnoldiResult extends Convergence {
  readonly value: Scalar;
  /** Of norm 1. */
  readonly vector: Tensor;
}

type Score = (value: Complex) => number;

/** A rival within this share of the leading value may be tied with it, if its residual allows. */
const NEAR_TIE = 1e-4;

/**
 * The leading eigenpair of any operator, with thick restarts. Among tied values it takes a real one, then the rightmost,
 * then the upper. The error is that of `lanczos`, measured by one more application.
 */
export function arnoldi(apply: Apply, start: Tensor, options: ArnoldiOptions = {}): ArnoldiResult {
  return solved("arnoldi", apply, arnoldiSteps(start, options));
}

export function* arnoldiSteps(start: Tensor, options: ArnoldiOptions = {}): Applying<ArnoldiResult> {
  checkOptions("arnoldi", options, ["which", "krylov"]);
  const isLargest = chosen("arnoldi", options.which, ["largest", "rightmost"]) === "largest";
  const score: Score = isLargest ? magnitude : ({ re }) => re;
  const krylov = krylovSize("arnoldi", options, 3);
  checkedNorm(start, "the start of arnoldi");
  const operator = new Operator("arnoldi", start, options);

  // The first step from a vector measures its true residual, so the check of one round begins the next.
  const search: Search = function* (first, promising) {
    let [vector, wasTrapped] = [first, false];
    let previous: Eigenpair | undefined;
    for (let round = 0; ; round++) {
      const basis = new Basis(operator, vector);
      const column = yield* basis.extend();
      if (round === 0) wasTrapped = isTrapped(operator, basis, first);
      const pair = { value: entry(column, 0), vector, residual: entry(column, 1).re, isTrapped: wasTrapped };
      if (previous && pair.residual >= previous.residual) return previous;
      const isDone = basis.isClosed || pair.residual <= goalFor(operator, pair.value);
      if (isDone || operator.left < 2 || (round > 0 && !promising(pair.value))) return pair;
      if (round > 0) previous = pair;
      vector = unit(basis.tensor(yield* iterate(operator, basis, krylov, score, promising)));
      if (round === 0) wasTrapped = isTrapped(operator, basis, first);
    }
  };

  const pair = yield* bestPair(operator, start, search, score);
  const error = relativeError(operator, pair);
  const complex = pair.value.im !== 0 || isComplex(pair.vector.type);
  return {
    value: operator.fromUnits(complex ? pair.value : pair.value.re),
    vector: pair.vector,
    error,
    converged: error <= operator.tolerance,
    iterations: operator.applications,
  };
}

/** Grows and restarts the basis until it holds the wanted vector, or until one application is left. */
function* iterate(
  operator: Operator,
  basis: Basis,
  krylov: number,
  score: Score,
  promising: (value: Complex) => boolean,
): Applying<Coordinates> {
  for (;;) {
    yield* basis.extend();
    const isFull = basis.size === krylov;
    if (!isFull && operator.left > 1 && !isWorthSolving(basis)) continue;
    const { values, vectors } = solver().eig(basis.matrix());
    const pairs = basis.columns
      .map((_, at): RitzPair => ({ value: entry(values, at), coordinates: columnOf(vectors, at) }))
      .sort((first, second) => score(second.value) - score(first.value));
    const best = preferred(operator, basis, pairs, score);
    if (assess(operator, basis, best).isFinal || operator.left === 1 || (isFull && !promising(best.value))) {
      return !basis.complex && isReal(operator, best) ? realParts(best)[0] : best.coordinates;
    }
    if (isFull) basis.restart(invariantSpan(operator, basis, [best, ...pairs.filter((pair) => pair !== best)]));
  }
}

function isReal(operator: Operator, { value }: RitzPair): boolean {
  return Math.abs(value.im) <= Math.max(goalFor(operator, value) / 4, 10 * noiseOf(operator));
}

/** The real and the imaginary part of the vector, the longer first. */
function realParts({ coordinates }: RitzPair): Coordinates[] {
  return [partOf(coordinates, 0), partOf(coordinates, 1)].sort((first, second) => lengthOf(second) - lengthOf(first));
}

/** The first of the sorted pairs, or one that may be tied with it and is to be preferred. */
function preferred(operator: Operator, basis: Basis, pairs: readonly RitzPair[], score: Score): RitzPair {
  const [leader] = pairs;
  const doubt = (pair: RitzPair): number => assess(operator, basis, pair).residual + 50 * noiseOf(operator);
  const tied = pairs.filter((pair) => {
    const gap = score(leader.value) - score(pair.value);
    return gap <= NEAR_TIE * magnitude(leader.value) && gap <= doubt(pair) + doubt(leader);
  });
  // The imaginary part weighs little, so that it only decides between conjugates.
  const merit = (pair: RitzPair): number =>
    pair.value.re + (isReal(operator, pair) ? 4 * magnitude(leader.value) : 1e-3 * pair.value.im);
  return tied.reduce((best, pair) => (merit(pair) > merit(best) ? pair : best));
}

/**
 * Orthonormal vectors that span the first pairs, about half of them. A real basis keeps both parts of a complex vector.
 * Nearly parallel eigenvectors do not give their span accurately, so each is checked before it is kept.
 */
function invariantSpan(operator: Operator, basis: Basis, pairs: readonly RitzPair[]): Coordinates[] {
  const { size, complex } = basis;
  const allowed = Math.max(goalFor(operator, pairs[0].value) / 10, 100 * noiseOf(operator));
  let kept: Coordinates[] = [];
  for (const pair of pairs) {
    if (kept.length >= size >> 1) break;
    const parts = complex ? [pair.coordinates] : realParts(pair).slice(0, pair.value.im === 0 ? 1 : 2);
    const more = [...kept];
    for (const part of parts) {
      const rest = outside(part, more);
      if (lengthOf(rest) > 1e-12 * lengthOf(part)) more.push(normalised(rest));
    }
    const leaks = (vector: Coordinates): boolean =>
      lengthOf(outside(basis.image(vector).subarray(0, 2 * size), more)) > allowed;
    if (kept.length === 0 || !more.slice(kept.length).some(leaks)) kept = more;
  }
  return kept;
}
