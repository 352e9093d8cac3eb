import { fixGauge } from "../../factorisations/gauge.js";
import { gramFactor, gramSpectra, type gramSvd, leadingVectors } from "../../factorisations/gram-svd.js";
import { adjoint, pickColumns, pickRows, transposed } from "../../factorisations/matrix.js";
import { foldAligned, mirrorsOf } from "../../factorisations/mirror.js";
import type { Rule } from "../rule.js";
import { addToDiagonal, bytesOf, largestOf, leadingColumns } from "./arithmetic.js";
import { blocksOf, gather } from "./cotangents.js";
import { pullEigenpairs } from "./eigenpairs.js";
import { rowsOf } from "./phases.js";
import { Spectrum } from "./spectrum.js";
import { scaleOf } from "./tolerances.js";

/** A Gram tensor does not move between its zeros to first order, so nothing is taken back through their roots. */
export const gramSvdRule: Rule<Parameters<typeof gramSvd>, ReturnType<typeof gramSvd>> = (
  gram,
  options = { side: "left" },
) => {
  const spectra = gramSpectra(gram, options);
  const { roots, exponent: half, cut } = spectra;
  const { layout, type, exponent } = spectra.unfolded;
  const rest = 2 ** (exponent - 2 * half);
  const squares = roots.map((own) => own.map((root) => (root * root) / rest));
  const scale = scaleOf({ layout, type }, largestOf(squares));
  const blocks = cut.counts.map((count, at) => {
    const vectors = leadingVectors(spectra, at, squares[at].length);
    const spectrum = new Spectrum("gramSvd", squares[at], count, scale, {});
    return { vectors, spectrum, pivots: rowsOf(fixGauge(vectors, count).places, vectors) };
  });
  const kept = blocks.map(({ spectrum }, at) =>
    spectrum.kept.map((square, place) => (place < spectrum.live ? Math.sqrt(square * rest) : roots[at][place])),
  );
  const { factor, bond } = gramFactor(
    spectra,
    blocks.map(({ vectors }, at) => leadingColumns(vectors, cut.counts[at])),
    options,
  );
  const values = bond.weight(type, kept, half);
  const total = squares.reduce((sum, own) => own.reduce((inner, square) => inner + square, sum), 0);
  const isLeft = options.side === "left";
  return {
    value: { factor, values, error: cut.error },
    bytes: bytesOf(blocks.map(({ vectors }) => vectors)),
    pull: (cotangent) => {
      const parts = [
        { of: factor, cotangent: cotangent.factor, rows: isLeft ? layout.rowLegs : 1, shift: -exponent },
        { of: values, cotangent: cotangent.values, rows: 1, shift: -half },
      ];
      const found = gather("gramSvd", parts, cotangent.error, -exponent);
      const ofVectors = blocksOf(found.parts[0], bond.flowing, (at) => {
        const [{ vectors }, count] = [blocks[at], cut.counts[at]];
        return isLeft ? { ...vectors, columns: count } : { ...vectors, rows: count };
      }).map((own) => adjoint(isLeft ? transposed(own) : own));
      const ofSquares = bond
        .partsOf(found.parts[1]?.batch.data ?? new Float64Array(values.structure.size))
        .map((own, at) =>
          own.map((part, place) => (place < blocks[at].spectrum.live ? part / (2 * kept[at][place]) : 0)),
        );
      // The error is 1 - (the kept squares) / (the trace).
      const slope = cut.error > 0 ? found.error / total : 0;
      const results = pullEigenpairs(blocks, ofVectors, ofSquares, false, () => -slope).map((own, at) => {
        const { columns } = mirrorsOf(layout)[at];
        addToDiagonal(own, new Float64Array(own.rows).fill(slope * (1 - cut.error)));
        return pickRows(pickColumns(own, columns), columns);
      });
      return [foldAligned(layout, type, results, found.exponent)];
    },
  };
};
