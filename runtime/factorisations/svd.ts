import { solver } from "../linalg/dense.js";
import { suitsTruncatedSvd, truncatedSvd } from "../linalg/truncated-svd.js";
import { checkedCharge, type Leg } from "../space.js";
import type { Charge } from "../symmetry.js";
import type { Tensor } from "../tensor.js";
import { Bond } from "./bond.js";
import { fixGauge, type Pivots } from "./gauge.js";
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

export interface LeftCharge {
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

export function checkSvdOptions(options: object): void {
  checkOptions("svd", options, [...SVD_OPTIONS, "charge", ...DIFFERENTIATING]);
}

/** M = left[rows..., a] * values[a] * right[a, columns...], where the first `rows` legs of M are the rows. */
export function svd(
  tensor: Tensor,
  rows: number,
  options: SvdOptions & LeftCharge & Differentiation = {},
): Decomposition {
  checkSvdOptions(options);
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
  unfolded: Unfolded,
  rowLegs: readonly Leg[],
  triples: Triples,
  cut: Cut,
  options: SvdOptions & LeftCharge,
): Decomposition {
  fixGauges(triples, cut);
  return foldTriples(unfolded, rowLegs, triples, cut, options).factors;
}

export function fixGauges({ u, vh }: Triples, { counts }: Cut): Pivots[] {
  return counts.map((count, at) => (count === 0 ? { isByRows: false, places: [] } : fixGauge(u[at], count, vh[at])));
}

/** How the values, which are in units of 2^exponent, go into the factors. */
export interface Shares {
  readonly onLeft: boolean;
  readonly onRight: boolean;
  /** That of a factor which takes some. */
  readonly exponent: number;
  readonly of: (values: Float64Array) => Float64Array;
}

export function sharesOf(absorb: string | undefined, exponent: number): Shares {
  if (absorb !== "both") return { onLeft: absorb === "left", onRight: absorb === "right", exponent, of: (own) => own };
  const half = Math.floor(exponent / 2);
  const rest = 2 ** (exponent - 2 * half);
  return { onLeft: true, onRight: true, exponent: half, of: (own) => own.map((value) => Math.sqrt(value * rest)) };
}

/** It writes to the vectors. */
export function foldTriples(
  { layout, type, exponent }: Unfolded,
  rowLegs: readonly Leg[],
  { u, values, vh }: Triples,
  { counts, error }: Cut,
  { flipped, absorb, charge: wanted }: SvdOptions & LeftCharge,
): { factors: Decomposition; bond: Bond } {
  const { legs, symmetry, charge } = layout.structure;
  const leftCharge = symmetry && wanted !== undefined ? checkedCharge(symmetry, wanted) : undefined;
  const rightCharge = symmetry && leftCharge ? symmetry.combine(charge, leftCharge, -1) : charge;
  const bond = Bond.across(layout, counts, flipped, leftCharge);
  const shares = sharesOf(absorb, exponent);
  const { onLeft, onRight } = shares;
  counts.forEach((count, at) => {
    if (count === 0 || !absorb) return;
    const own = shares.of(values[at].subarray(0, count));
    if (onLeft) scaleColumns(u[at], own);
    if (onRight) scaleRows(vh[at], own);
  });
  bond.untwist(vh);
  const factors = {
    left: bond.left(rowLegs, type, u, onLeft ? shares.exponent : 0, leftCharge),
    values: bond.weight(type, values, exponent),
    right: bond.right(legs.slice(layout.rowLegs), type, vh, onRight ? shares.exponent : 0, rightCharge),
    error,
  };
  return { factors, bond };
}
