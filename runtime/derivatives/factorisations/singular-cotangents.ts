/** Undoes what an SVD does to its triples before it returns them: the gauge, the absorbed values and the twist. */
import type { Bond } from "../../factorisations/bond.js";
import type { Pivots } from "../../factorisations/gauge.js";
import { adjoint, type Matrix, scaleColumns } from "../../factorisations/matrix.js";
import type { Decomposition, Shares } from "../../factorisations/svd.js";
import type { Charge } from "../../symmetry.js";
import type { Cotangent } from "../rule.js";
import { columnNorms } from "./arithmetic.js";
import { blocksOf, gather } from "./cotangents.js";
import { followPivots, phaseSlopes, rowsOf } from "./phases.js";
import { type Spectrum, type Strength, strengthOf } from "./spectrum.js";

/** The vectors are columns, and the kept ones come first. */
export interface SingularBlock {
  readonly u: Matrix;
  readonly v: Matrix;
  readonly spectrum: Spectrum;
  readonly pivots: Pivots;
}

export interface RecordedSvd {
  readonly blocks: readonly SingularBlock[];
  readonly factors: Decomposition;
  readonly bond: Bond;
  readonly shares: Shares;
  readonly rowCharges: readonly Charge[];
  readonly exponent: number;
}

/** The cotangents of the kept triples of one block. */
export interface SingularCotangent {
  readonly u: Matrix;
  readonly v: Matrix;
  readonly values: Float64Array;
  readonly norms: Float64Array;
}

export function readSingular(
  name: string,
  { blocks, factors, bond, shares, rowCharges, exponent }: RecordedSvd,
  cotangent: NonNullable<Cotangent<Decomposition>>,
): { blocks: SingularCotangent[]; strength: Strength; error: number; exponent: number } {
  const { left, values, right } = factors;
  const shiftOf = (absorbs: boolean): number => (absorbs ? shares.exponent : 0) - exponent;
  const found = gather(
    name,
    [
      { of: left, cotangent: cotangent.left, rows: left.legs.length - 1, shift: shiftOf(shares.onLeft) },
      { of: values, cotangent: cotangent.values, rows: 1, shift: 0 },
      { of: right, cotangent: cotangent.right, rows: 1, shift: shiftOf(shares.onRight) },
    ],
    cotangent.error,
    -exponent,
  );
  const [ofLeft, ofValues, ofRight] = found.parts;
  const lefts = blocksOf(ofLeft, rowCharges, (at) => ({ ...blocks[at].u, columns: blocks[at].spectrum.count }));
  const rights = blocksOf(ofRight, bond.flowing, (at) => {
    const { v, spectrum } = blocks[at];
    return { rows: spectrum.count, columns: v.rows, width: v.width };
  });
  bond.untwist(rights);
  const weights = bond.partsOf(ofValues?.batch.data ?? new Float64Array(values.structure.size));
  const read = blocks.map((block, at) => readBlock(block, lefts[at], adjoint(rights[at]), weights[at], shares));
  const strength = strengthOf(
    blocks.map(({ spectrum }) => spectrum),
    read.map(({ norms }) => norms),
    read.map((own) => own.values),
    cotangent.values !== undefined || shares.onLeft || shares.onRight,
  );
  return { blocks: read, strength, error: found.error, exponent: found.exponent };
}

function readBlock(
  block: SingularBlock,
  u: Matrix,
  v: Matrix,
  values: Float64Array,
  shares: Shares,
): SingularCotangent {
  const { kept, rotates } = block.spectrum;
  const power = shares.onLeft && shares.onRight ? 0.5 : 1;
  const absorb = (vectors: Matrix, cotangent: Matrix): void => {
    const { rows, columns, width, data } = scaleColumns(cotangent, shares.of(kept));
    const sums = new Float64Array(columns);
    for (let row = 0; row < rows; row++) {
      const [from, to] = [row * vectors.columns * width, row * columns * width];
      for (let at = 0; at < columns * width; at++) sums[at >> (width - 1)] += vectors.data[from + at] * data[to + at];
    }
    for (let column = 0; column < columns; column++) values[column] += (power * sums[column]) / kept[column];
  };
  if (shares.onLeft) absorb(block.u, u);
  if (shares.onRight) absorb(block.v, v);
  if (u.width === 2 && rotates) {
    const ofRight = phaseSlopes(block.v, v);
    const slopes = phaseSlopes(block.u, u).map((own, at) => own + ofRight[at]);
    const { isByRows, places } = block.pivots;
    const rowsOfRight = places.map((place) => (place / 2) % v.rows);
    if (isByRows) followPivots(block.v, v, rowsOfRight, slopes);
    else followPivots(block.u, u, rowsOf(places, block.u), slopes);
  }
  const ofRight = columnNorms(v);
  return { u, v, values, norms: columnNorms(u).map((own, at) => own + ofRight[at]) };
}
