/** The derivative of the leading eigenpairs of one Hermitian matrix, in the basis of its vectors. */
import { symmetrise } from "../../factorisations/hermitian.js";
import { adjoint, type Matrix, multiply } from "../../factorisations/matrix.js";
import {
  addTo,
  addToDiagonal,
  columnNorms,
  largestFrom,
  leadingColumns,
  leadingRows,
  overlaps,
  realAt,
  skewPart,
  weigh,
} from "./arithmetic.js";
import { followPivots, phaseSlopes } from "./phases.js";
import { type Spectrum, type Strength, strengthOf } from "./spectrum.js";

/** The vectors are columns, and the kept ones come first. */
export interface HermitianBlock {
  readonly vectors: Matrix;
  readonly spectrum: Spectrum;
  /** The row in which each kept vector is real. */
  readonly pivots: readonly number[];
}

/** It writes to `ofVectors`. `further` gives what the error adds to the cotangent of a kept value. */
export function pullEigenpairs(
  blocks: readonly HermitianBlock[],
  ofVectors: readonly Matrix[],
  ofValues: readonly Float64Array[],
  usesValues: boolean,
  further: (value: number) => number,
): Matrix[] {
  blocks.forEach(({ vectors, spectrum, pivots }, at) => {
    if (vectors.width === 2 && spectrum.rotates)
      followPivots(vectors, ofVectors[at], pivots, phaseSlopes(vectors, ofVectors[at]));
  });
  const norms = ofVectors.map(columnNorms);
  const strength = strengthOf(
    blocks.map(({ spectrum }) => spectrum),
    norms,
    ofValues,
    usesValues,
  );
  return blocks.map(({ vectors, spectrum }, at) => {
    const { count, live, values } = spectrum;
    const turns = overlaps(vectors, ofVectors[at]);
    // The discarded rows stand for the discarded columns too, which the Hermitian part fills in.
    const core = weigh(spectrum.overGaps(turns, strength), (row) => (row < count ? 1 : 2));
    if (live < count && spectrum.rotates) addTo(core, amongZeros(spectrum, turns, ofValues[at], norms[at], strength));
    addToDiagonal(
      core,
      ofValues[at].map((own, column) => own + further(values[column])),
    );
    const result = multiply(multiply(vectors, core), adjoint(leadingColumns(vectors, count)));
    symmetrise(result);
    return result;
  });
}

function amongZeros(
  spectrum: Spectrum,
  turns: Matrix,
  ofValues: Float64Array,
  norms: Float64Array,
  strength: Strength,
): Matrix {
  const { count, live, kept } = spectrum;
  const reciprocals = kept.map((value, column) => {
    const defect = Math.abs(realAt(turns, column, column) - 2 * value * ofValues[column]);
    return spectrum.isProportional(column, norms[column], defect, strength) ? 1 / (2 * value) : 0;
  });
  const among = (factorOf: (column: number) => number): Matrix =>
    weigh(leadingRows(turns, count), (row, column) =>
      row >= live && column >= live && row !== column ? factorOf(column) : 0,
    );
  // With values in use even a Hermitian part hides a derivative, as that of exp(w), which equal zeros cannot reveal.
  const free = among((column) => Number(reciprocals[column] === 0));
  spectrum.checkZeros(largestFrom(strength.usesValues ? free : skewPart(free), live), strength);
  return among((column) => reciprocals[column]);
}
