import type { Tensor } from "../tensor.js";
import { Bond } from "./bond.js";
import { fixGauge } from "./gauge.js";
import { makeHermitian, rootsOf, type Spectra, spectraOf } from "./hermitian.js";
import { adjoint, type Matrix, pickColumns, pickRows, range, transposed } from "./matrix.js";
import { alignedMatrices, mirrorsOf, unfoldSquare } from "./mirror.js";
import { checkOptions, type Orientation, TRUNCATING, type Truncation } from "./options.js";
import { type Cut, truncate } from "./truncation.js";
import { chargesOf, type Unfolded } from "./unfolding.js";

export type GramOptions = Truncation & Orientation & { readonly side: "left" | "right" };

/**
 * One side of the SVD of M, from G[mirrored kept'..., kept...] = conj(M)[kept', others] * M[kept, others] * metric(others).
 * The factor is [kept..., a] for the side "left" and [a, kept...] for "right", and has charge zero. Values below the root
 * of the precision, relative to the largest, are lost in G.
 */
export function gramSvd(
  gram: Tensor,
  options: GramOptions = { side: "left" },
): { factor: Tensor; values: Tensor; error: number } {
  const found = gramSpectra(gram, options);
  const { unfolded, roots, exponent, cut } = found;
  const vectors = cut.counts.map((count, at) => leadingVectors(found, at, count));
  for (const own of vectors) fixGauge(own, own.columns);
  const { factor, bond } = gramFactor(found, vectors, options);
  return { factor, values: bond.weight(unfolded.type, roots, exponent), error: cut.error };
}

export interface GramSpectra {
  readonly unfolded: Unfolded;
  readonly spectra: Spectra;
  /** They descend, in units of 2^exponent. */
  readonly roots: readonly Float64Array[];
  readonly exponent: number;
  readonly cut: Cut;
}

export function gramSpectra(gram: Tensor, options: GramOptions): GramSpectra {
  checkOptions("gramSvd", options, [...TRUNCATING, "side"], "side");
  const unfolded = unfoldSquare("gramSvd", gram, gram.structure.rank >> 1);
  const matrices = alignedMatrices(unfolded);
  makeHermitian("gramSvd", unfolded, matrices);
  const spectra = spectraOf(matrices, unfolded.batch.complex);
  const { roots, exponent } = rootsOf(
    "gramSvd",
    spectra,
    unfolded,
    "a Gram tensor needs the metric on its summed legs",
  );
  for (const own of roots) own.reverse();
  return { unfolded, spectra, roots, exponent, cut: truncate(roots, options) };
}

/** The eigenvectors of one matrix by descending value, with their rows in the order of the kept legs. */
export function leadingVectors({ unfolded, spectra }: GramSpectra, at: number, count: number): Matrix {
  const own = spectra.vectors[at];
  const leading = pickColumns(own, range(own.columns - count, own.columns).reverse());
  return pickRows(leading, mirrorsOf(unfolded.layout)[at].rows);
}

export function gramFactor(
  { unfolded: { layout, type }, cut }: GramSpectra,
  vectors: readonly Matrix[],
  { side, flipped }: GramOptions,
): { factor: Tensor; bond: Bond } {
  const { legs, symmetry } = layout.structure;
  // The rows of G are the duals of the kept legs, and so have the opposite charge.
  const isLeft = side === "left";
  const flowing = chargesOf(layout).map((own) =>
    isLeft && symmetry ? symmetry.combine(symmetry.neutral, own, -1) : own,
  );
  const bond = new Bond(symmetry, flowing, cut.counts, flipped);
  const [kept, factors] = [legs.slice(layout.rowLegs), vectors.map(adjoint)];
  return { factor: isLeft ? bond.left(kept, type, factors.map(transposed)) : bond.right(kept, type, factors), bond };
}
