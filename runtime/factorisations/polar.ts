import { WickError } from "../errors.js";
import { structureOf } from "../structure.js";
import type { Tensor } from "../tensor.js";
import { isTwisted } from "./bond.js";
import { layoutOf } from "./layout.js";
import { adjoint, multiply, negate, scaleColumns } from "./matrix.js";
import { triplesOf } from "./svd.js";
import { chargesOf, fold, unfoldBriefly } from "./unfolding.js";

/**
 * M = left[rows..., a] * right[a, last], where `left` is an isometry on M's own legs. `right` is positive, but for a twist
 * if the last leg is a ket.
 */
export function polar(tensor: Tensor): { left: Tensor; right: Tensor } {
  const { legs, symmetry, charge, rank } = tensor.structure;
  if (rank === 0) throw new WickError("wrong-legs", "polar needs a tensor with at least one leg");
  const unfolded = unfoldBriefly("polar", tensor, rank - 1);
  const { layout, type, exponent } = unfolded;
  const { u, values, vh } = triplesOf(unfolded);
  const last = legs[rank - 1];
  const flowing = chargesOf(layout).map((own) => symmetry?.combine(own, charge, -1) ?? own);
  const isometries = u.map((own, at) => multiply(own, vh[at]));
  const positives = vh.map((own, at) => multiply(scaleColumns(adjoint(own), values[at]), own));
  flowing.forEach((own, at) => {
    if (last.flow > 0 && isTwisted(symmetry, own)) negate(positives[at]);
  });
  const square = layoutOf(structureOf([last.dual, last]), 1);
  return {
    left: fold(layout, type, chargesOf(layout), isometries, 0),
    right: fold(square, type, flowing, positives, exponent),
  };
}
