import { exponentAbove, largestMagnitude } from "../../exponent.js";
import { expm, exponentiate, rootOfMap } from "../../factorisations/functions.js";
import {
  adjoint,
  type Matrix,
  multiply,
  pickColumns,
  pickRows,
  range,
  zeroMatrix,
} from "../../factorisations/matrix.js";
import { foldMap, mapMatrices, unfoldSquare } from "../../factorisations/mirror.js";
import { chargesOf, type Unfolded } from "../../factorisations/unfolding.js";
import { shiftInto } from "../../shaping/doubles.js";
import type { Tensor } from "../../tensor.js";
import type { Rule } from "../rule.js";
import { bytesOf, columnNorms, hermitianPart, largestOf, overlaps, sizeAt, weigh } from "./arithmetic.js";
import { gather } from "./cotangents.js";
import { noDerivative } from "./refusals.js";
import { scaleOf } from "./tolerances.js";

/** The cotangent is the upper right block of the exponential of [[A^H, G], [0, A^H]], for any matrix A. */
export const expmRule: Rule<[Tensor], Tensor> = (tensor) => {
  const value = expm(tensor);
  const rows = tensor.legs.length >> 1;
  const pull = (given: Unfolded): Tensor => {
    const unfolded = unfoldSquare("expm", tensor, rows);
    const { layout, type, batch, exponent } = unfolded;
    const corners = mapMatrices(given);
    // So small a corner adds little to the norm, by which the exponential scales and squares.
    const shift = exponentAbove(largestMagnitude(given.batch.data) * Math.max(...corners.map((own) => own.rows)));
    const doubled = mapMatrices(unfolded).map((own, at) => {
      const matrix = zeroMatrix(2 * own.rows, 2 * own.rows, own.width);
      for (const start of [0, own.rows]) place(matrix, adjoint(own), start, start, exponent);
      return place(matrix, corners[at], 0, own.rows, -shift);
    });
    const { powers, scale } = exponentiate(doubled, batch.complex, 0);
    const results = powers.map((own) =>
      pickColumns(pickRows(own, range(0, own.rows / 2)), range(own.rows / 2, own.rows)),
    );
    return foldMap(layout, type, chargesOf(layout), results, scale + shift + given.exponent);
  };
  return {
    value,
    pull: (cotangent) =>
      gather("expm", [{ of: value, cotangent, rows, shift: 0 }]).parts.map((own) => own && pull(own)) as [Tensor],
  };
};

/** Writes `block` times 2^shift into `matrix`. */
function place(
  matrix: Matrix,
  { rows, columns, width, data }: Matrix,
  top: number,
  left: number,
  shift: number,
): Matrix {
  for (let row = 0, length = columns * width; row < rows; row++) {
    const start = ((top + row) * matrix.columns + left) * width;
    shiftInto(matrix.data.subarray(start, start + length), data.subarray(row * length, (row + 1) * length), shift);
  }
  return matrix;
}

/** In the basis of eigenvectors, the cotangent is divided by sums of roots. */
export const sqrtmRule: Rule<[Tensor], Tensor> = (tensor) => {
  const { value, layout, spectra, roots, exponent } = rootOfMap(tensor);
  const { zero, coupling } = scaleOf({ layout, type: value.type }, largestOf(spectra.values));
  return {
    value,
    bytes: bytesOf(spectra.vectors),
    pull: (cotangent) => {
      const found = gather("sqrtm", [{ of: value, cotangent, rows: layout.rowLegs, shift: -exponent }]);
      if (!found.parts[0]) return [];
      const given = mapMatrices(found.parts[0]);
      // The root of a zero with rounding is the root of the precision, and so is what it leaves in a cotangent.
      const noise = 10 * coupling * largestOf(given.map(columnNorms));
      const results = spectra.vectors.map((vectors, at) => {
        const own = roots[at].map((root, place) => (spectra.values[at][place] > zero ? root : 0));
        const core = hermitianPart(overlaps(vectors, multiply(given[at], vectors)));
        weigh(core, (row, column) => {
          if (own[row] + own[column] > 0) return 1 / (own[row] + own[column]);
          if (sizeAt(core, row, column) <= noise) return 0;
          throw noDerivative(
            "sqrtm",
            "the matrix is singular, and a root is infinitely steep at zero",
            "add a small multiple of the identity, or use eigh with a cutoff:",
          );
        });
        return multiply(multiply(vectors, core), adjoint(vectors));
      });
      return [foldMap(layout, value.type, chargesOf(layout), results, found.exponent)];
    },
  };
};
