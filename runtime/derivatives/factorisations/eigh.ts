import { Bond } from "../../factorisations/bond.js";
import { byMagnitude, type eigh } from "../../factorisations/eigh.js";
import { fixGauge } from "../../factorisations/gauge.js";
import { makeHermitian, spectraOf } from "../../factorisations/hermitian.js";
import { pickColumns } from "../../factorisations/matrix.js";
import { alignedMatrices, foldAligned, unfoldSquare } from "../../factorisations/mirror.js";
import { checkOptions, DIFFERENTIATING, TRUNCATING } from "../../factorisations/options.js";
import { truncate } from "../../factorisations/truncation.js";
import { chargesOf } from "../../factorisations/unfolding.js";
import type { Rule } from "../rule.js";
import { addTo, bytesOf, hermitianPart, largestOf, leadingColumns } from "./arithmetic.js";
import { blocksOf, gather } from "./cotangents.js";
import { pullEigenpairs } from "./eigenpairs.js";
import { rowsOf } from "./phases.js";
import { Spectrum } from "./spectrum.js";
import { scaleOf } from "./tolerances.js";

export const eighRule: Rule<Parameters<typeof eigh>, ReturnType<typeof eigh>> = (tensor, rows, options = {}) => {
  checkOptions("eigh", options, [...TRUNCATING, ...DIFFERENTIATING]);
  const unfolded = unfoldSquare("eigh", tensor, rows);
  const { layout, type, batch, exponent } = unfolded;
  const matrices = alignedMatrices(unfolded);
  makeHermitian("eigh", unfolded, matrices);
  const spectra = spectraOf(matrices, batch.complex);
  const orders = spectra.values.map(byMagnitude);
  const sorted = spectra.values.map((own, at) => Float64Array.from(orders[at], (place) => own[place]));
  const { counts, error } = truncate(
    sorted.map((own) => own.map(Math.abs)),
    options,
  );
  const bond = Bond.across(layout, counts, options.flipped);
  const twists = counts.map(() => ({ data: Float64Array.of(1) }));
  bond.untwist(twists);
  const scale = scaleOf(unfolded, largestOf(sorted));
  const blocks = counts.map((count, at) => {
    const vectors = pickColumns(spectra.vectors[at], orders[at]);
    const spectrum = new Spectrum("eigh", sorted[at], count, scale, options, twists[at].data[0]);
    return { vectors, spectrum, pivots: rowsOf(fixGauge(vectors, count).places, vectors) };
  });
  const twisted = (lists: readonly Float64Array[]): Float64Array[] =>
    lists.map((own, at) => own.map((value) => value * twists[at].data[0]));
  const left = bond.left(
    tensor.legs.slice(0, rows),
    type,
    blocks.map(({ vectors }, at) => leadingColumns(vectors, counts[at])),
  );
  const values = bond.weight(type, twisted(blocks.map(({ spectrum }) => spectrum.kept)), exponent);
  const total = sorted.reduce((sum, own) => own.reduce((inner, value) => inner + value * value, sum), 0);
  return {
    value: { left, values, error },
    bytes: bytesOf(blocks.map(({ vectors }) => vectors)),
    pull: (cotangent) => {
      const parts = [
        { of: left, cotangent: cotangent.left, rows, shift: -exponent },
        { of: values, cotangent: cotangent.values, rows: 1, shift: 0 },
      ];
      const found = gather("eigh", parts, cotangent.error, -exponent);
      const ofVectors = blocksOf(found.parts[0], chargesOf(layout), (at) => ({
        ...blocks[at].vectors,
        columns: counts[at],
      }));
      const ofValues = twisted(bond.partsOf(found.parts[1]?.batch.data ?? new Float64Array(values.structure.size)));
      // The error is 1 - (the kept squares) / (the squared norm).
      const slope = error > 0 ? (2 * found.error) / total : 0;
      const results = pullEigenpairs(
        blocks,
        ofVectors,
        ofValues,
        cotangent.values !== undefined,
        (own) => -slope * own,
      );
      if (slope !== 0) {
        const own = alignedMatrices(unfoldSquare("eigh", tensor, rows));
        for (const [at, result] of results.entries()) addTo(result, hermitianPart(own[at]), slope * (1 - error));
      }
      return [foldAligned(layout, type, results, found.exponent)];
    },
  };
};
