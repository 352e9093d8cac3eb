import { ELEMENTS, elementType } from "../../element.js";
import { diagonalise, type eig, eigFactors } from "../../factorisations/eig.js";
import { magnitudesOf } from "../../factorisations/eigenbasis.js";
import { fixGauge } from "../../factorisations/gauge.js";
import { adjoint, type Matrix, multiply, pickColumns, scaleColumns, zeroMatrix } from "../../factorisations/matrix.js";
import { foldMap, mirrorsOf } from "../../factorisations/mirror.js";
import type { Decomposition } from "../../factorisations/svd.js";
import { chargesOf } from "../../factorisations/unfolding.js";
import type { Rule } from "../rule.js";
import {
  addTo,
  bytesOf,
  columnNorms,
  copyOf,
  largestOf,
  leadingColumns,
  leadingRows,
  overlaps,
  weigh,
} from "./arithmetic.js";
import { ComplexSpectrum } from "./complex-spectrum.js";
import { blocksOf, gather } from "./cotangents.js";
import { orthonormaliseMultiplets } from "./multiplet-bases.js";
import { followPivots, rowsOf } from "./phases.js";
import { scaleOf } from "./tolerances.js";

/** A = R W L, where L is the inverse of R. All of it is complex here. */
interface Block {
  readonly r: Matrix;
  readonly l: Matrix;
  readonly spectrum: ComplexSpectrum;
  readonly pivots: readonly number[];
}

export const eigRule: Rule<Parameters<typeof eig>, Decomposition> = (tensor, rows, options = {}) => {
  const found = diagonalise(tensor, rows, options);
  const { layout, type, exponent } = found.unfolded;
  const { counts, error } = found.cut;
  const magnitudes = found.bases.map(({ values }) => magnitudesOf(values));
  const scale = scaleOf(found.unfolded, largestOf(magnitudes));
  for (const [at, basis] of found.bases.entries())
    orthonormaliseMultiplets(basis, found.inverses[at], counts[at], scale.zero);
  const blocks = found.bases.map(
    ({ values, vectors }, at): Block => ({
      r: vectors,
      l: copyOf(found.inverses[at]),
      spectrum: new ComplexSpectrum(values, counts[at], scale),
      pivots: rowsOf(fixGauge(vectors, counts[at]).places, vectors),
    }),
  );
  const bases = blocks.map(({ r, spectrum }) => ({
    vectors: r,
    values: Float64Array.from(spectrum.moved.flatMap(({ re, im }) => [re, im])),
  }));
  const { factors, bond } = eigFactors({ ...found, bases }, options);
  const total = magnitudes.reduce((sum, own) => own.reduce((inner, size) => inner + size * size, sum), 0);
  const complex = elementType(true, ELEMENTS[type].bits);
  return {
    value: factors,
    bytes: bytesOf(blocks.flatMap(({ r, l }) => [r, l])),
    pull: (cotangent) => {
      const part = (name: "left" | "values" | "right", own: number, shift: number) => ({
        of: { type: complex },
        cotangent: cotangent[name],
        rows: own,
        shift,
      });
      const parts = [part("left", rows, -exponent), part("values", 1, 0), part("right", 1, -exponent)];
      const given = gather("eig", parts, cotangent.error, -exponent);
      const ofR = blocksOf(given.parts[0], chargesOf(layout), (at) => ({ ...blocks[at].r, columns: counts[at] }));
      const stored = blocksOf(given.parts[2], bond.flowing, (at) => ({ ...blocks[at].l, rows: counts[at] }));
      bond.untwist(stored);
      const ofL = mirrorsOf(layout).map(({ columns, signs }, at) =>
        adjoint(scaleColumns(pickColumns(stored[at], columns), signs)),
      );
      const ofW = bond.partsOf(given.parts[1]?.batch.data ?? new Float64Array(2 * factors.values.structure.size), 2);
      const overall = Math.max(largestOf([...ofR, ...ofL].map(columnNorms)), scale.largest * largestOf(ofW));
      const slope = error > 0 ? (2 * given.error) / total : 0;
      const results = blocks.map((block, at) => {
        const result = pullBlock(block, ofR[at], ofL[at], ofW[at], overall);
        return slope === 0 ? result : addTo(result, ofError(block, error), slope);
      });
      return [foldMap(layout, complex, chargesOf(layout), results, given.exponent)];
    },
  };
};

/** The vectors move as dR = R C and dL = -C L. `ofL` is the adjoint of the cotangent of L. */
function pullBlock(
  { r, l, spectrum, pivots }: Block,
  ofR: Matrix,
  ofL: Matrix,
  ofW: Float64Array,
  overall: number,
): Matrix {
  const { count } = spectrum;
  const [keptR, keptL] = [leadingColumns(r, count), leadingRows(l, count)];
  const fromL = multiply(l, ofL);
  const keptFromL = adjoint(leadingRows(fromL, count));

  // The diagonal of C keeps each vector of norm 1, and its pivot real.
  const diagonal = addTo(overlaps(keptR, ofR), keptFromL, -1).data;
  const [stretches, slopes] = [0, 1].map((part) =>
    Float64Array.from(pivots, (_, at) => diagonal[2 * at * (count + 1) + part]),
  );
  addTo(ofR, scaleColumns(copyOf(keptR), stretches), -1);
  followPivots(r, ofR, pivots, slopes);

  const terms = overlaps(r, ofR);
  const columns = spectrum.overGaps(addTo(copyOf(terms), keptFromL, -1), overall, false, terms);
  spectrum.amongZeros(columns, terms, columnNorms(ofR), ofW, overall);
  for (let at = 0; at < count; at++) columns.data.set(ofW.subarray(2 * at, 2 * at + 2), 2 * at * (count + 1));
  const rows = spectrum.overGaps(
    weigh(fromL, (row) => (row < count ? 0 : -1)),
    overall,
    true,
  );
  const first = multiply(overlaps(l, columns), adjoint(keptR));
  return addTo(first, multiply(adjoint(keptL), adjoint(multiply(r, rows))));
}

/** The cotangent that half the squares of the values give, with the weights that they have in the error. */
function ofError({ r, l, spectrum: { values, count } }: Block, error: number): Matrix {
  const core = zeroMatrix(r.rows, r.rows, 2);
  values.forEach(({ re, im }, at) => {
    const weight = at < count ? -error : 1 - error;
    core.data.set([weight * re, weight * im], 2 * at * (r.rows + 1));
  });
  return multiply(overlaps(l, core), adjoint(r));
}
