// Functions of the map x -> M * x, for a tensor with the legs [rows..., their duals in mirrored order].
import { ELEMENTS, type ElementType } from "../element.js";
import { WickError } from "../errors.js";
import { describeMagnitude, exponentAbove, largestMagnitude } from "../exponent.js";
import { expm as exponentials } from "../linalg/expm.js";
import { shiftInto } from "../shaping/doubles.js";
import { mapEntries, maxAbs } from "../shaping/entrywise.js";
import { structureOf } from "../structure.js";
import type { Tensor } from "../tensor.js";
import { makeHermitian, rootsOf, type Spectra, spectraOf } from "./hermitian.js";
import { type Layout, layoutOf } from "./layout.js";
import { adjoint, type Matrix, matricesOf, multiply, pack, pickRows, scaleColumns, scaleRows } from "./matrix.js";
import { checkMirrored, foldMap, mapMatrices, mirrorsOf, unfoldSquare } from "./mirror.js";
import { checkOptions } from "./options.js";
import { type Triples, triplesOf } from "./svd.js";
import { chargesOf, columnChargesOf, largestFinite, type Unfolded, unfold } from "./unfolding.js";

/** The exponential of a matrix whose norm is below 2 to this power is well within the range of a double. */
const SAFE_NORM_EXPONENT = 9;

/** Beyond a norm of 2 to this power, the rounding of the entries alone leaves no digit of the exponential. */
const HOPELESS_NORM_EXPONENT = 52;

export function expm(tensor: Tensor): Tensor {
  const unfolded = unfoldSquare("expm", tensor, tensor.legs.length >> 1);
  const { layout, type, batch, exponent } = unfolded;
  const { powers, scale } = exponentiate(mapMatrices(unfolded), batch.complex, exponent);
  return foldMap(layout, type, chargesOf(layout), powers, scale);
}

/** The exponentials of matrices times 2^exponent, as `powers` times 2^scale. It writes to the matrices. */
export function exponentiate(
  maps: readonly Matrix[],
  complex: boolean,
  exponent: number,
): { powers: Matrix[]; scale: number } {
  const norm = maps.reduce((most, map) => Math.max(most, rowSumNorm(map)), 0);
  const top = exponentAbove(norm) + exponent;
  if (top > HOPELESS_NORM_EXPONENT) {
    throw new WickError(
      "out-of-range",
      `expm cannot take a matrix with a norm of ${describeMagnitude(norm, exponent)}`,
    );
  }
  // The last squarings happen here, where the size of the result can go into its exponent.
  const squarings = Math.max(0, top - SAFE_NORM_EXPONENT);
  for (const { data } of maps) shiftInto(data, data, exponent - squarings);
  let [powers, scale] = [matricesOf(exponentials(pack(maps, complex))), 0];
  for (let done = 0; done < squarings; done++) {
    const shift = exponentAbove(powers.reduce((most, { data }) => Math.max(most, largestMagnitude(data)), 0));
    for (const { data } of powers) shiftInto(data, data, -shift);
    [powers, scale] = [powers.map((power) => multiply(power, power)), 2 * (scale + shift)];
  }
  return { powers, scale };
}

function rowSumNorm({ rows, columns, width, data }: Matrix): number {
  let norm = 0;
  for (let row = 0, at = 0; row < rows; row++) {
    let sum = 0;
    for (let step = 0; step < columns * width; step++) sum += Math.abs(data[at++]);
    norm = Math.max(norm, sum);
  }
  return norm;
}

/** The positive root of a map that is Hermitian and positive semidefinite. */
export function sqrtm(tensor: Tensor): Tensor {
  return rootOfMap(tensor).value;
}

/** The roots are those of the spectra, in units of 2^exponent. */
export function rootOfMap(tensor: Tensor): {
  value: Tensor;
  layout: Layout;
  spectra: Spectra;
  roots: Float64Array[];
  exponent: number;
} {
  const unfolded = unfoldSquare("sqrtm", tensor, tensor.legs.length >> 1);
  const { layout, type, batch } = unfolded;
  const maps = mapMatrices(unfolded);
  makeHermitian("sqrtm", unfolded, maps);
  const spectra = spectraOf(maps, batch.complex);
  const hasTwists = mirrorsOf(layout).some(({ signs }) => signs.includes(-1));
  const hint = hasTwists ? "the map x -> M * x has a twist for each column that is a ket" : undefined;
  const { roots, exponent } = rootsOf("sqrtm", spectra, unfolded, hint);
  const results = spectra.vectors.map((own, at) => multiply(own, scaleRows(adjoint(own), roots[at])));
  return { value: foldMap(layout, type, chargesOf(layout), results, exponent), layout, spectra, roots, exponent };
}

/**
 * The pseudo-inverse of a map, or of a weight. It drops the singular values below `cutoff` times the largest, and by
 * default those that rounding could have left of a zero.
 */
export function inverse(tensor: Tensor, cutoff?: number): Tensor {
  checkOptions("inverse", { cutoff }, ["cutoff"]);
  return isWeight(tensor) ? inverseOfWeight(tensor, cutoff) : inverseOfMap(tensor, cutoff).value;
}

export function isWeight({ structure: { legs, rank, symmetry } }: Tensor): boolean {
  return legs.every(({ flow }) => flow === 0) && (rank === 1 || symmetry !== undefined);
}

/** The reciprocals are those of the singular values, or zero for one that is dropped. */
export function inverseOfMap(
  tensor: Tensor,
  cutoff: number | undefined,
): { value: Tensor; unfolded: Unfolded; triples: Triples; reciprocals: Float64Array[] } {
  const { legs, rank, symmetry, charge } = tensor.structure;
  checkMirrored("inverse", tensor, rank >> 1);
  const unfolded = unfold("inverse", tensor, rank >> 1);
  const { layout, type, exponent } = unfolded;
  const triples = triplesOf(unfolded);
  const { u, values, vh } = triples;
  const states = layout.groups.reduce((most, { rows, columns }) => Math.max(most, rows, columns), 0);
  const least = (cutoff ?? roundingCutoff(type, states)) * values.reduce((most, own) => Math.max(most, own[0]), 0);
  const mirrors = mirrorsOf(layout);
  const reciprocals = values.map((own) => own.map((value) => (value > 0 && value >= least ? 1 / value : 0)));
  const maps = vh.map((own, at) => {
    const right = scaleRows(pickRows(adjoint(own), mirrors[at].columns), mirrors[at].signs);
    return multiply(scaleColumns(right, reciprocals[at]), adjoint(u[at]));
  });
  if (maps.some(({ data }) => !data.every(Number.isFinite))) {
    throw new WickError("out-of-range", "the singular values differ by more than the range of a number", {
      hint: "give inverse a cutoff above zero",
    });
  }
  const result = structureOf(legs, symmetry?.combine(symmetry.neutral, charge, -1));
  const value = foldMap(layoutOf(result, rank >> 1), type, columnChargesOf(layout), maps, -exponent);
  return { value, unfolded, triples, reciprocals };
}

function inverseOfWeight(weight: Tensor, cutoff: number | undefined): Tensor {
  largestFinite("inverse", weight.data);
  const least = maxAbs(weight).times(cutoff ?? roundingCutoff(weight.type, weight.structure.size));
  const reciprocals = mapEntries(weight, (entry) =>
    entry.isZero || entry.abs().minus(least).re < 0 ? 0 : entry.pow(-1),
  );
  return reciprocals.asType(weight.type);
}

/** What rounding may leave of a zero value, relative to the largest. */
export function roundingCutoff(type: ElementType, states: number): number {
  return 4 * Math.sqrt(states) * 2 ** (ELEMENTS[type].bits === 64 ? -52 : -23);
}
