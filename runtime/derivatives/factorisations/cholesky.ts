import { Bond } from "../../factorisations/bond.js";
import { cholesky } from "../../factorisations/cholesky.js";
import { adjoint, matricesOf } from "../../factorisations/matrix.js";
import { foldAligned, unfoldSquare } from "../../factorisations/mirror.js";
import { ranksOf } from "../../factorisations/qr.js";
import { chargesOf, unfold } from "../../factorisations/unfolding.js";
import type { Rule } from "../rule.js";
import { hermitianPart, overlaps, realAt, weigh } from "./arithmetic.js";
import { blocksOf, gather } from "./cotangents.js";
import { noDerivative } from "./refusals.js";
import { scaleOf } from "./tolerances.js";
import { backSubstitute, rowNorms } from "./triangular.js";

/** The cotangent is the Hermitian part of L^-H Φ(L^H G) L^-1, where Φ keeps the lower triangle and half the diagonal. */
export const choleskyRule: Rule<Parameters<typeof cholesky>, ReturnType<typeof cholesky>> = (
  tensor,
  rows,
  options = {},
) => {
  const value = cholesky(tensor, rows, options);
  return {
    value,
    pull: (cotangent) => {
      const square = unfoldSquare("cholesky", tensor, rows);
      const factor = unfold("cholesky", value.left, rows);
      const found = gather("cholesky", [{ of: value.left, cotangent: cotangent.left, rows, shift: -factor.exponent }]);
      const triangles = matricesOf(factor.batch);
      const given = blocksOf(found.parts[0], chargesOf(square.layout), (at) => triangles[at]);
      const { zero } = scaleOf(square, 1);
      const results = triangles.map((lower, at) => {
        if (rowNorms(lower).some((norm, row) => realAt(lower, row, row) ** 2 <= zero * norm * norm))
          throw noDerivative(
            "cholesky",
            "the matrix is singular",
            "add a small multiple of the identity, or use eigh with a cutoff:",
          );
        const core = weigh(overlaps(lower, given[at]), (row, column) => (row > column ? 1 : row === column ? 0.5 : 0));
        const upper = adjoint(lower);
        return backSubstitute(upper, adjoint(backSubstitute(upper, hermitianPart(core))));
      });
      Bond.across(square.layout, ranksOf(square), options.flipped).untwist(results);
      return [foldAligned(square.layout, square.type, results, found.exponent)];
    },
  };
};
