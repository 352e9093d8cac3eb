import { WickError } from "../errors.js";
import { structureOf } from "../structure.js";
import type { Tensor } from "../tensor.js";
import { isTwisted } from "./bond.js";
import { type Layout, layoutOf } from "./layout.js";
import { adjoint, type Matrix, multiply, negate, scaleColumns } from "./matrix.js";
import { type Triples, triplesOf } from "./svd.js";
import { chargesOf, columnChargesOf, fold, type Unfolded, unfoldBriefly } from "./unfolding.js";

/**
 * M = left[rows..., a] * right[a, last], where `left` is an isometry on M's own legs. `right` is positive, but for a twist
 * if the last leg is a ket.
 */
export function polar(tensor: Tensor): { left: Tensor; right: Tensor } {
  const unfolded = unfoldForPolar(tensor);
  return polarFactors(unfolded, triplesOf(unfolded));
}

export function unfoldForPolar(tensor: Tensor): Unfolded {
  const { rank } = tensor.structure;
  if (rank === 0) throw new WickError("wrong-legs", "polar needs a tensor with at least one leg");
  return unfoldBriefly("polar", tensor, rank - 1);
}

export function polarFactors(
  { layout, type, exponent }: Unfolded,
  { u, values, vh }: Triples,
): { left: Tensor; right: Tensor } {
  const { legs, rank } = layout.structure;
  const last = legs[rank - 1];
  const isometries = u.map((own, at) => multiply(own, vh[at]));
  const positives = vh.map((own, at) => multiply(scaleColumns(adjoint(own), values[at]), own));
  twistPositives(layout, positives);
  const square = layoutOf(structureOf([last.dual, last]), 1);
  return {
    left: fold(layout, type, chargesOf(layout), isometries, 0),
    right: fold(square, type, columnChargesOf(layout), positives, exponent),
  };
}

/** Pays for closing a last leg that is a ket, in place. */
export function twistPositives(layout: Layout, positives: readonly Matrix[]): void {
  const { legs, rank, symmetry } = layout.structure;
  columnChargesOf(layout).forEach((own, at) => {
    if (legs[rank - 1].flow > 0 && isTwisted(symmetry, own)) negate(positives[at]);
  });
}
