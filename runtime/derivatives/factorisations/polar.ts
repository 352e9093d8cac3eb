import { adjoint, type Matrix, multiply, scaleColumns, scaleRows } from "../../factorisations/matrix.js";
import { type polar, polarFactors, twistPositives, unfoldForPolar } from "../../factorisations/polar.js";
import { triplesOf } from "../../factorisations/svd.js";
import { chargesOf, columnChargesOf, fold } from "../../factorisations/unfolding.js";
import type { Rule } from "../rule.js";
import {
  addTo,
  bytesOf,
  columnNorms,
  copyOf,
  largestFrom,
  largestOf,
  outside,
  overlaps,
  skewPart,
  weigh,
} from "./arithmetic.js";
import { blocksOf, gather } from "./cotangents.js";
import { noDerivative } from "./refusals.js";
import { scaleOf } from "./tolerances.js";

/** With P = W^H A only W is left to differentiate, and that divides by sums of singular values, never by gaps. */
export const polarRule: Rule<Parameters<typeof polar>, ReturnType<typeof polar>> = (tensor) => {
  const unfolded = unfoldForPolar(tensor);
  const { layout, type, exponent } = unfolded;
  const triples = triplesOf(unfolded);
  const value = polarFactors(unfolded, triples);
  const { zero, largest, coupling } = scaleOf(unfolded, largestOf(triples.values));
  return {
    value,
    bytes: bytesOf([...triples.u, ...triples.vh]),
    pull: (cotangent) => {
      const found = gather("polar", [
        { of: value.left, cotangent: cotangent.left, rows: layout.rowLegs, shift: -exponent },
        { of: value.right, cotangent: cotangent.right, rows: 1, shift: 0 },
      ]);
      const { u, values, vh } = triples;
      const ofW = blocksOf(found.parts[0], chargesOf(layout), (at) => ({ ...vh[at], rows: u[at].rows }));
      const ofP = blocksOf(found.parts[1], columnChargesOf(layout), (at) => ({ ...vh[at], rows: vh[at].columns }));
      twistPositives(layout, ofP);
      const noise = coupling * Math.max(largestOf(ofW.map(columnNorms)), largest * largestOf(ofP.map(columnNorms)));
      const results = values.map((own, at) => {
        const [left, right] = [u[at], adjoint(vh[at])];
        const live = own.filter((value) => value > zero).length;
        const reciprocals = own.map((value) => (value > zero ? 1 / value : 0));
        const onZeros = (matrix: Matrix): number => largestOf([columnNorms(matrix).subarray(live)]);
        const check = (size: number): void => {
          if (size <= noise) return;
          throw noDerivative(
            "polar",
            "the matrix is singular, so its isometry is not unique",
            "svd with a cutoff: drops the zeros",
          );
        };
        const [wv, pv] = [multiply(ofW[at], right), multiply(ofP[at], right)];
        const [w, p] = [overlaps(left, wv), overlaps(right, pv)];
        if (live < own.length) {
          check(largestFrom(w, live));
          // P alone has a kink there. W's cotangent has lost what moves the vectors of zeros out of a tall W.
          if (!cotangent.left) check(largest * largestFrom(p, live));
          else if (left.rows > left.columns) check(largest * onZeros(adjoint(multiply(vh[at], ofP[at]))));
        }
        const turns = skewPart(addTo(copyOf(w), scaleRows(adjoint(p), own)));
        weigh(turns, (row, column) => (row < live || column < live ? 2 / (own[row] + own[column]) : 0));
        const inner = addTo(multiply(turns, vh[at]), multiply(vh[at], ofP[at]));
        if (right.rows > right.columns) {
          const rest = outside(right, overlaps(ofW[at], left), adjoint(w));
          check(onZeros(rest));
          addTo(inner, adjoint(addTo(scaleColumns(rest, reciprocals), outside(right, pv, p))));
        }
        const result = multiply(left, inner);
        if (left.rows === left.columns) return result;
        const rest = outside(left, wv, w);
        check(onZeros(rest));
        return addTo(result, multiply(scaleColumns(rest, reciprocals), vh[at]));
      });
      return [fold(layout, type, chargesOf(layout), results, found.exponent)];
    },
  };
};
