/** The derivative of the leading triples of a matrix M that is never formed. */
import { subtract } from "../combination.js";
import { WickError } from "../errors.js";
import { adjoint, type Matrix, scaleColumns } from "../factorisations/matrix.js";
import {
  checkPartialOptions,
  ITERATIONS,
  type PartialSvdOptions,
  partialSvd as plainPartialSvd,
  type UnformedMatrix,
} from "../factorisations/partial-svd.js";
import { type Decomposition, foldTriples, sharesOf } from "../factorisations/svd.js";
import { chargesOf } from "../factorisations/unfolding.js";
import { gmres } from "../krylov/gmres.js";
import { addTo, copyOf, outside, overlaps } from "./factorisations/arithmetic.js";
import { RecordedProducts, type Residuals } from "./factorisations/recorded-products.js";
import { noDerivative } from "./factorisations/refusals.js";
import { readSingular } from "./factorisations/singular-cotangents.js";
import { pullTriples, type Sides } from "./factorisations/singular-triples.js";
import { implicit } from "./implicit.js";
import { untracked } from "./leaves.js";
import { currentRecording, stopGradient } from "./recording.js";

const NAME = "partialSvd";

/** Beyond this residual, refined triples would no longer be those that the program has outside a derivative. */
const MOST_REFINED = 1e-2;
const MOST_ITERATIONS = 30;

export function partialSvd(matrix: UnformedMatrix, options: PartialSvdOptions): Decomposition {
  if (!currentRecording()) return plainPartialSvd(unrecorded(matrix), options);
  checkPartialOptions(options);
  const { products, residuals } = recordedTriples(matrix, options);
  const { found, blocks, right, exponent } = products;
  const kept = {
    u: blocks.map(({ u }) => copyOf(u)),
    values: blocks.map(({ spectrum }) => spectrum.kept),
    vh: blocks.map(({ v }) => adjoint(v)),
  };
  const cut = { counts: blocks.map(({ u }) => u.columns), error: found.error };
  const { factors, bond } = foldTriples({ ...right, exponent }, found.left.legs.slice(0, -1), kept, cut, options);
  const shares = sharesOf(options.absorb, exponent);
  const recorded = { blocks, factors, bond, shares, rowCharges: chargesOf(right.layout), exponent };
  return implicit(factors, [], products.calls, (cotangent) => {
    const read = readSingular(NAME, recorded, cotangent);
    if (read.error !== 0)
      throw noDerivative(
        NAME,
        "its error counts only the values that it happened to find",
        "use svd, or put the error in stopGradient(...)",
      );
    if (!residuals.converged) {
      const reason = `${NAME} has not converged, so its result has no derivative: a triple has a residual of ${residuals.ofOwn.toPrecision(2)}`;
      throw new WickError("no-convergence", reason, { hint: "raise iterations or oversample, or use svd" });
    }
    const sides = blocks.map((block, at) => pullTriples(block, read.blocks[at], shares, read.strength, 0));
    return { calls: products.cotangentsOf(withDiscarded(products, sides), read.exponent) };
  });
}

function unrecorded({ columns, fromLeft, fromRight }: UnformedMatrix): UnformedMatrix {
  return { columns, fromLeft: (q) => untracked(fromLeft(q)), fromRight: (z) => untracked(fromRight(z)) };
}

/** The derivative is that of exact triples, so ones that are nearly so get more iterations than were asked for. */
function recordedTriples(
  matrix: UnformedMatrix,
  options: PartialSvdOptions,
): { products: RecordedProducts; residuals: Residuals } {
  for (let { iterations = ITERATIONS } = options; ; iterations = 2 * iterations + 2) {
    const plain = { ...options, iterations, absorb: undefined, flipped: false };
    const products = new RecordedProducts(
      matrix,
      stopGradient(() => plainPartialSvd(unrecorded(matrix), plain)),
    );
    const residuals = products.residuals();
    const isConstant = products.calls.every(({ captured }) => captured.length === 0);
    if (residuals.converged || isConstant || residuals.ofLargest > MOST_REFINED || iterations >= MOST_ITERATIONS)
      return { products, residuals };
  }
}

/**
 * With R the discarded part of M, the sides y and z beyond the kept vectors solve y S - R z = y0 S and z S - R^H y = z0 S,
 * where y0 and z0 are those for R = 0. Each column is divided by its value, and z is eliminated.
 */
function withDiscarded(products: RecordedProducts, sides: readonly Sides[]): Sides[] {
  const { blocks } = products;
  const across = (basis: Matrix, columns: Matrix): Matrix => outside(basis, columns, overlaps(basis, columns));
  const reciprocals = blocks.map(({ spectrum }) =>
    spectrum.values.map((value, at) => (at < spectrum.live ? 1 / value : 0)),
  );
  const forth = (z: readonly Matrix[]): Matrix[] =>
    products.times(z).map((own, at) => scaleColumns(across(blocks[at].u, own), reciprocals[at]));
  const back = (y: readonly Matrix[]): Matrix[] =>
    products.adjointTimes(y).map((own, at) => scaleColumns(across(blocks[at].v, own), reciprocals[at]));

  const first = sides.map(({ left }, at) => across(blocks[at].u, left));
  const side = forth(sides.map(({ right }) => right)).map((own, at) => addTo(own, first[at]));
  const { solution, converged, error, iterations } = gmres(
    (y) =>
      subtract(y, products.foldLeft(forth(back(products.unfoldLeft(y).map((own, at) => across(blocks[at].u, own)))))),
    products.foldLeft(side),
    { tol: products.tolerance },
  );
  if (!converged) {
    const reason = `the derivative of ${NAME} has not converged: after ${iterations} steps its residual is ${error.toPrecision(2)}`;
    throw new WickError("no-convergence", reason, {
      hint: "the last kept value may equal the next: give multiplets:, or use svd",
    });
  }
  const y = products.unfoldLeft(solution).map((own, at) => across(blocks[at].u, own));
  const z = back(y);
  return sides.map(({ left, right }, at) => ({
    left: addTo(addTo(y[at], left), first[at], -1),
    right: addTo(z[at], right),
  }));
}
