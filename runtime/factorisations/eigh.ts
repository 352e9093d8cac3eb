import type { Tensor } from "../tensor.js";
import { Bond } from "./bond.js";
import { fixGauge } from "./gauge.js";
import { makeHermitian, spectraOf } from "./hermitian.js";
import { pickColumns } from "./matrix.js";
import { alignedMatrices, unfoldSquare } from "./mirror.js";
import { checkOptions, type Orientation, TRUNCATING, type Truncation } from "./options.js";
import { truncate } from "./truncation.js";
import { chargesOf } from "./unfolding.js";

/**
 * M[rows..., mirrored rows'...] = left[rows..., a] * values[a] * conj(left)[rows'..., a]. In each sector the values go by
 * descending magnitude. On a flipped leg the odd ones have the opposite sign, as the equation needs.
 */
export function eigh(
  tensor: Tensor,
  rows: number,
  options: Truncation & Orientation = {},
): { left: Tensor; values: Tensor; error: number } {
  checkOptions("eigh", options, TRUNCATING);
  const unfolded = unfoldSquare("eigh", tensor, rows);
  const { layout, type, batch, exponent } = unfolded;
  const matrices = alignedMatrices(unfolded);
  makeHermitian("eigh", unfolded, matrices);
  const spectra = spectraOf(matrices, batch.complex);
  const orders = spectra.values.map(byMagnitude);
  const values = spectra.values.map((own, at) => own.map((_, place) => own[orders[at][place]]));
  const magnitudes = values.map((own) => own.map(Math.abs));
  const { counts, error } = truncate(magnitudes, options);
  const vectors = spectra.vectors.map((own, at) => pickColumns(own, orders[at].slice(0, counts[at])));
  for (const own of vectors) fixGauge(own, own.columns);
  const bond = new Bond(tensor.structure.symmetry, chargesOf(layout), counts, options.flipped);
  bond.untwist(values.map((data) => ({ data })));
  return {
    left: bond.left(tensor.legs.slice(0, rows), type, vectors),
    values: bond.weight(type, values, exponent),
    error,
  };
}

/** The places of ascending values, by descending magnitude. Of two opposite ones the positive comes first. */
function byMagnitude(values: Float64Array): number[] {
  const order: number[] = [];
  for (let low = 0, high = values.length - 1; low <= high; ) order.push(-values[low] > values[high] ? low++ : high--);
  return order;
}
