import { adjoint, matricesOf } from "../../factorisations/matrix.js";
import {
  checkSvdOptions,
  type Decomposition,
  fixGauges,
  foldTriples,
  sharesOf,
  type svd,
  triplesOf,
} from "../../factorisations/svd.js";
import { truncate } from "../../factorisations/truncation.js";
import { chargesOf, fold, unfoldBriefly } from "../../factorisations/unfolding.js";
import type { Rule } from "../rule.js";
import { addTo, bytesOf, largestOf, leadingColumns, leadingRows } from "./arithmetic.js";
import { readSingular } from "./singular-cotangents.js";
import { joinSides, pullTriples } from "./singular-triples.js";
import { Spectrum } from "./spectrum.js";
import { scaleOf } from "./tolerances.js";

export const svdRule: Rule<Parameters<typeof svd>, Decomposition> = (tensor, rows, options = {}) => {
  checkSvdOptions(options);
  const unfolded = unfoldBriefly("svd", tensor, rows);
  const { layout, type, exponent } = unfolded;
  const triples = triplesOf(unfolded);
  const cut = truncate(triples.values, options);
  const pivots = fixGauges(triples, cut);
  const scale = scaleOf(unfolded, largestOf(triples.values));
  const blocks = cut.counts.map((count, at) => ({
    u: triples.u[at],
    v: adjoint(triples.vh[at]),
    spectrum: new Spectrum("svd", triples.values[at], count, scale, options),
    pivots: pivots[at],
  }));
  const kept = {
    u: cut.counts.map((count, at) => leadingColumns(triples.u[at], count)),
    values: blocks.map(({ spectrum }) => spectrum.kept),
    vh: cut.counts.map((count, at) => leadingRows(triples.vh[at], count)),
  };
  const { factors, bond } = foldTriples(unfolded, tensor.legs.slice(0, rows), kept, cut, options);
  const shares = sharesOf(options.absorb, exponent);
  const total = triples.values.reduce((sum, own) => own.reduce((inner, value) => inner + value * value, sum), 0);
  const recorded = { blocks, factors, bond, shares, rowCharges: chargesOf(layout), exponent };
  return {
    value: factors,
    bytes: bytesOf(blocks.flatMap(({ u, v }) => [u, v])),
    pull: (cotangent) => {
      const read = readSingular("svd", recorded, cotangent);
      // The error is 1 - (the kept squares) / (the squared norm).
      const slope = cut.error > 0 ? (2 * read.error) / total : 0;
      const matrices = blocks.map((block, at) =>
        joinSides(block, pullTriples(block, read.blocks[at], shares, read.strength, -slope)),
      );
      if (slope !== 0) {
        const own = matricesOf(unfoldBriefly("svd", tensor, rows).batch);
        for (const [at, matrix] of matrices.entries()) addTo(matrix, own[at], slope * (1 - cut.error));
      }
      return [fold(layout, type, chargesOf(layout), matrices, read.exponent)];
    },
  };
};
