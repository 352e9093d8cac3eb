import { solver } from "../linalg/dense.js";
import type { Batch } from "../linalg/solver.js";
import { suitsTrimmedSvd, suitsTruncatedSvd, trimmedSvd, truncatedSvd } from "../linalg/truncated-svd.js";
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
  const { triples, cut, spare } = keptTriples(unfolded, options, true);
  const factors = svdFactors(unfolded, tensor.legs.slice(0, rows), triples, cut, options);
  if (spare) recycleCopied(spare, factors.left);
  return factors;
}

/** The same without the left factor, which spares much of the work. */
export function rightSvd(
  tensor: Tensor,
  rows: number,
  options: SvdOptions & LeftCharge & Differentiation = {},
): Omit<Decomposition, "left"> {
  checkSvdOptions(options);
  const unfolded = unfoldBriefly("svd", tensor, rows);
  const { triples, cut } = keptTriples(unfolded, options, false);
  fixGauges(triples, cut);
  const { values, right } = foldRight(unfolded, triples, cut, options);
  return { values, right, error: cut.error };
}

/** The triples have at least the vectors that the cut keeps. `spare` holds the left ones, and is worth recycling. */
function keptTriples(
  unfolded: Unfolded,
  options: Truncation,
  needsLeft: boolean,
): { triples: Triples; cut: Cut; spare?: Batch } {
  const { batch } = unfolded;
  // A multiplet may reach beyond the cut, and a weight looks at the values there.
  const keep = options.multiplets === undefined ? (options.keep ?? Infinity) : Infinity;
  if (options.weight === undefined && suitsTruncatedSvd(batch, keep)) {
    const { u, values, vh, counts, discarded } = truncatedSvd(batch, keep, (lists) => truncate(lists, options).counts);
    let kept = 0;
    for (const [at, list] of values.entries()) for (let k = 0; k < counts[at]; k++) kept += list[k] * list[k];
    const cut = { counts, error: discarded > 0 ? discarded / (kept + discarded) : 0 };
    return { triples: { u: matricesOf(u), values, vh: matricesOf(vh) }, cut };
  }
  const solved = suitsTrimmedSvd(batch, keep, needsLeft) ? trimmedSvd(batch, keep, needsLeft) : solver().svd(batch);
  const triples = triplesOf(unfolded, solved);
  return { triples, cut: truncate(triples.values, options), spare: solved.u };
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
  unfolded: Unfolded,
  rowLegs: readonly Leg[],
  triples: Triples,
  cut: Cut,
  options: SvdOptions & LeftCharge,
): { factors: Decomposition; bond: Bond } {
  const { values, right, bond, shares, leftCharge } = foldRight(unfolded, triples, cut, options);
  if (shares.onLeft) absorbShares(triples.u, triples, cut, shares, scaleColumns);
  const left = bond.left(rowLegs, unfolded.type, triples.u, shares.onLeft ? shares.exponent : 0, leftCharge);
  return { factors: { left, values, right, error: cut.error }, bond };
}

function foldRight(
  { layout, type, exponent }: Unfolded,
  triples: Triples,
  cut: Cut,
  { flipped, absorb, charge: wanted }: SvdOptions & LeftCharge,
): { values: Tensor; right: Tensor; bond: Bond; shares: Shares; leftCharge: Charge | undefined } {
  const { legs, symmetry, charge } = layout.structure;
  const leftCharge = symmetry && wanted !== undefined ? checkedCharge(symmetry, wanted) : undefined;
  const rightCharge = symmetry && leftCharge ? symmetry.combine(charge, leftCharge, -1) : charge;
  const bond = Bond.across(layout, cut.counts, flipped, leftCharge);
  const shares = sharesOf(absorb, exponent);
  const { values, vh } = triples;
  if (shares.onRight) absorbShares(vh, triples, cut, shares, scaleRows);
  bond.untwist(vh);
  const right = bond.right(legs.slice(layout.rowLegs), type, vh, shares.onRight ? shares.exponent : 0, rightCharge);
  return { values: bond.weight(type, values, exponent), right, bond, shares, leftCharge };
}

function absorbShares(
  vectors: readonly Matrix[],
  { values }: Triples,
  { counts }: Cut,
  shares: Shares,
  scale: typeof scaleRows,
): void {
  counts.forEach((count, at) => {
    if (count > 0) scale(vectors[at], shares.of(values[at].subarray(0, count)));
  });
}
