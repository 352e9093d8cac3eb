import type { Tensor } from "../tensor.js";
import { Bond } from "./bond.js";
import { fixGauge } from "./gauge.js";
import { makeHermitian, rootsOf, spectraOf } from "./hermitian.js";
import { adjoint, pickColumns, pickRows, range, transposed } from "./matrix.js";
import { alignedMatrices, mirrorsOf, unfoldSquare } from "./mirror.js";
import { checkOptions, type Orientation, TRUNCATING, type Truncation } from "./options.js";
import { truncate } from "./truncation.js";
import { chargesOf } from "./unfolding.js";

/**
 * One side of the SVD of M, from G[mirrored kept'..., kept...] = conj(M)[kept', others] * M[kept, others] * metric(others).
 * The factor is [kept..., a] for the side "left" and [a, kept...] for "right", and has charge zero. Values below the root
 * of the precision, relative to the largest, are lost in G.
 */
export function gramSvd(
  gram: Tensor,
  options: Truncation & Orientation & { readonly side: "left" | "right" } = { side: "left" },
): { factor: Tensor; values: Tensor; error: number } {
  checkOptions("gramSvd", options, [...TRUNCATING, "side"], "side");
  const { legs, symmetry, rank } = gram.structure;
  const unfolded = unfoldSquare("gramSvd", gram, rank >> 1);
  const { layout, type, batch } = unfolded;
  const matrices = alignedMatrices(unfolded);
  makeHermitian("gramSvd", unfolded, matrices);
  const spectra = spectraOf(matrices, batch.complex);
  const { roots, exponent } = rootsOf(
    "gramSvd",
    spectra,
    unfolded,
    "a Gram tensor needs the metric on its summed legs",
  );
  for (const own of roots) own.reverse();
  const { counts, error } = truncate(roots, options);
  const mirrors = mirrorsOf(layout);
  const factors = spectra.vectors.map((own, at) => {
    const leading = pickColumns(own, range(own.columns - counts[at], own.columns).reverse());
    const vectors = pickRows(leading, mirrors[at].rows);
    fixGauge(vectors, counts[at]);
    return adjoint(vectors);
  });
  // The rows of G are the duals of the kept legs, and so have the opposite charge.
  const isLeft = options.side === "left";
  const flowing = chargesOf(layout).map((own) =>
    isLeft && symmetry ? symmetry.combine(symmetry.neutral, own, -1) : own,
  );
  const bond = new Bond(symmetry, flowing, counts, options.flipped);
  const kept = legs.slice(rank >> 1);
  const columns = isLeft ? factors.map(transposed) : [];
  const factor = isLeft ? bond.left(kept, type, columns) : bond.right(kept, type, factors);
  return { factor, values: bond.weight(type, roots, exponent), error };
}
