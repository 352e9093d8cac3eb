import { layoutOf } from "../../factorisations/layout.js";
import {
  adjoint,
  type Matrix,
  matricesOf,
  multiply,
  negate,
  pack,
  pickRows,
  scaleRows,
} from "../../factorisations/matrix.js";
import { mirrorsOf } from "../../factorisations/mirror.js";
import { solve } from "../../factorisations/solve.js";
import { chargesOf, columnChargesOf, fold, type Unfolded, unfold } from "../../factorisations/unfolding.js";
import { solver } from "../../linalg/dense.js";
import type { Tensor } from "../../tensor.js";
import type { Rule } from "../rule.js";
import { copyOf } from "./arithmetic.js";
import { blocksOf, gather } from "./cotangents.js";
import { noDerivative } from "./refusals.js";

/** For A X = B, the cotangent of B is A^-H G, and that of A is minus that times X^H. */
export const solveRule: Rule<Parameters<typeof solve>, Tensor> = (matrix, rows, rightSide) => {
  const value = solve(matrix, rows, rightSide);
  const columns = matrix.legs.length - rows;
  return {
    value,
    pull: (cotangent, wanted) => {
      const a = unfold("solve", matrix.asType(value.type), rows);
      const { layout, type, batch } = a;
      const found = gather("solve", [{ of: value, cotangent, rows: columns, shift: -a.exponent }]);
      if (!found.parts[0]) return [];
      const matrices = matricesOf(batch);
      const byColumnsOfA = (part: Unfolded): Matrix[] =>
        blocksOf(part, columnChargesOf(layout), (at) => ({ ...matrices[at], columns: 0 })).map((own, at) => {
          const mirror = mirrorsOf(layout)[at];
          return pickRows(scaleRows(copyOf(own), mirror.signs), mirror.rows);
        });
      const solved = solver().solve(
        pack(matrices.map(adjoint), batch.complex),
        pack(byColumnsOfA(found.parts[0]), batch.complex),
      );
      if (!solved)
        throw noDerivative("solve", "the matrix is within rounding of a singular one", "use inverse(A, cutoff)");
      const ofSides = matricesOf(solved);
      const ofSide = fold(layoutOf(rightSide.structure, rows), type, chargesOf(layout), ofSides, found.exponent);
      if (!wanted[0]) return [undefined, undefined, ofSide];
      const x = unfold("solve", value, columns);
      const products = byColumnsOfA(x).map((own, at) => multiply(ofSides[at], adjoint(own)));
      for (const own of products) negate(own);
      return [fold(layout, type, chargesOf(layout), products, found.exponent + x.exponent), undefined, ofSide];
    },
  };
};
