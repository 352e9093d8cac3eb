import { solver } from "../linalg/dense.js";
import { suitsTruncatedSvd, truncatedSvd } from "../linalg/truncated-svd.js";
import { checkedCharge, type Leg } from "../space.js";
import type { Charge } from "../symmetry.js";
import type { Tensor } from "../tensor.js";
import { Bond } from "./bond.js";
import { fixGauge } from "./gauge.js";
import { type Matrix, matricesOf, scaleColumns, scaleRows, valuesOfEach } from "./matrix.js";
import {
  type Absorption,
  checkOptions,
  DIFFERENTIATING,
  type Differentiation,
  type Orientation,
  TRUNCATING,
  type Truncation,
} from "./options.js";
import { type Cut, truncate } from "./truncation.js";
import { recycleCopied, type Unfolded, unfoldBriefly } from "./unfolding.js";

export type SvdOptions = Truncation & Orientation & Absorption;

interface LeftCharge {
  /** That of the left factor, which is zero unless given. The right one takes the rest. */
  readonly charge?: number | Charge;
}

export interface Decomposition {
  readonly left: Tensor;
  readonly values: Tensor;
  readonly right: Tensor;
  /** The sum of the discarded squares over that of all squares. */
  readonly error: number;
}

/** The singular vectors and values of each matrix. The caller may write to them. */
export interface Triples {
  readonly u: readonly Matrix[];
  readonly values: readonly Float64Array[];
  readonly vh: readonly Matrix[];
}

export const SVD_OPTIONS = [...TRUNCATING, "absorb"] as const;

/** M = left[rows..., a] * values[a] * right[a, columns...], where the first `rows` legs of M are the rows. */
export function svd(
  tensor: Tensor,
  rows: number,
  options: SvdOptions & LeftCharge & Differentiation = {},
): Decomposition {
  checkOptions("svd", options, [...SVD_OPTIONS, "charge", ...DIFFERENTIATING]);
  const unfolded = unfoldBriefly("svd", tensor, rows);
  const { keep, weight, multiplets } = options;
  // Those two options look at values beyond the cut.
  if (
    keep !== undefined &&
    weight === undefined &&
    multiplets === undefined &&
    suitsTruncatedSvd(unfolded.batch, keep)
  ) {
    const { u, values, vh, counts, discarded } = truncatedSvd(
      unfolded.batch,
      keep,
      (lists) => truncate(lists, options).counts,
    );
    let kept = 0;
    for (const [at, list] of values.entries()) for (let k = 0; k < counts[at]; k++) kept += list[k] * list[k];
    const cut = { counts, error: discarded > 0 ? discarded / (kept + discarded) : 0 };
    return svdFactors(
      unfolded,
      tensor.legs.slice(0, rows),
      { u: matricesOf(u), values, vh: matricesOf(vh) },
      cut,
      options,
    );
  }
  const solved = solver().svd(unfolded.batch);
  const triples = triplesOf(unfolded, solved);
  const factors = svdFactors(unfolded, tensor.legs.slice(0, rows), triples, truncate(triples.values, options), options);
  recycleCopied(solved.u, factors.left);
  return factors;
}

export function triplesOf({ batch }: Unfolded, { u, values, vh } = solver().svd(batch)): Triples {
  return { u: matricesOf(u), values: valuesOfEach(values, batch), vh: matricesOf(vh) };
}

/** The left vectors stand on `rowLegs`, which need not be the rows of `unfolded`, but have their charges. */
export function svdFactors(
  { layout, type, exponent }: Unfolded,
  rowLegs: readonly Leg[],
  { u, values, vh }: Triples,
  { counts, error }: Cut,
  { flipped, absorb, charge: wanted }: SvdOptions & LeftCharge,
): Decomposition {
  const { legs, symmetry, charge } = layout.structure;
  const leftCharge = symmetry && wanted !== undefined ? checkedCharge(symmetry, wanted) : undefined;
  const rightCharge = symmetry && leftCharge ? symmetry.combine(charge, leftCharge, -1) : charge;
  const bond = Bond.across(layout, counts, flipped, leftCharge);
  const share = absorb === "both" ? Math.floor(exponent / 2) : exponent;
  const [onLeft, onRight] = [absorb === "left" || absorb === "both", absorb === "right" || absorb === "both"];
  counts.forEach((count, at) => {
    if (count === 0) return;
    fixGauge(u[at], count, vh[at]);
    if (!absorb) return;
    const kept = values[at].subarray(0, count);
    const factors = absorb === "both" ? kept.map((value) => Math.sqrt(value * 2 ** (exponent - 2 * share))) : kept;
    if (onLeft) scaleColumns(u[at], factors);
    if (onRight) scaleRows(vh[at], factors);
  });
  bond.untwist(vh);
  return {
    left: bond.left(rowLegs, type, u, onLeft ? share : 0, leftCharge),
    values: bond.weight(type, values, exponent),
    right: bond.right(legs.slice(layout.rowLegs), type, vh, onRight ? share : 0, rightCharge),
    error,
  };
}
