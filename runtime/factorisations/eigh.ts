import type { Tensor } from "../tensor.js";
import { Bond } from "./bond.js";
import { fixGauge } from "./gauge.js";
import { makeHermitian } from "./hermitian.js";
import { leadingSpectra } from "./leading-spectra.js";
import { blank, pickColumns } from "./matrix.js";
import { alignedMatrices, unfoldSquare } from "./mirror.js";
import {
  checkOptions,
  DIFFERENTIATING,
  type Differentiation,
  type Orientation,
  TRUNCATING,
  type Truncation,
} from "./options.js";
import { truncate } from "./truncation.js";

/**
 * M[rows..., mirrored rows'...] = left[rows..., a] * values[a] * conj(left)[rows'..., a]. In each sector the values go by
 * descending magnitude. On a flipped leg the odd ones have the opposite sign, as the equation needs.
 */
export function eigh(
  tensor: Tensor,
  rows: number,
  options: Truncation & Orientation & Differentiation = {},
): { left: Tensor; values: Tensor; error: number } {
  checkOptions("eigh", options, [...TRUNCATING, ...DIFFERENTIATING]);
  const unfolded = unfoldSquare("eigh", tensor, rows);
  const { layout, type, batch, exponent } = unfolded;
  const matrices = alignedMatrices(unfolded);
  makeHermitian("eigh", unfolded, matrices);
  const spectra = leadingSpectra(matrices, batch.complex, options);
  const orders = spectra.values.map(byMagnitude);
  const values = spectra.values.map((own, at) => picked(own, orders[at], (value) => value));
  const magnitudes = spectra.values.map((own, at) => picked(own, orders[at], Math.abs));
  const { counts, error } = truncate(magnitudes, options);
  const vectors = spectra.vectors.map((own, at) => pickColumns(own, orders[at].slice(0, counts[at])));
  for (const own of vectors) fixGauge(own, own.columns);
  const bond = Bond.across(layout, counts, options.flipped);
  bond.untwist(values.map((data) => ({ data })));
  return {
    left: bond.left(tensor.legs.slice(0, rows), type, vectors),
    values: bond.weight(type, values, exponent),
    error: error * (1 - spectra.unlisted) + spectra.unlisted,
  };
}

function picked(values: Float64Array, order: readonly number[], f: (value: number) => number): Float64Array {
  const result = blank(order.length);
  for (let at = 0; at < order.length; at++) result[at] = f(values[order[at]]);
  return result;
}

/** The places of ascending values, by descending magnitude. Of two opposite ones the positive comes first. */
export function byMagnitude(values: Float64Array): number[] {
  const order: number[] = [];
  for (let low = 0, high = values.length - 1; low <= high; ) order.push(-values[low] > values[high] ? low++ : high--);
  return order;
}
