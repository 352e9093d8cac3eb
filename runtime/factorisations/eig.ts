import { ELEMENTS, elementType } from "../element.js";
import { solver } from "../linalg/dense.js";
import type { Tensor } from "../tensor.js";
import { Bond } from "./bond.js";
import { type Eigenbasis, eigenbasisOf, imaginaryPartsAreZero, invertBases, magnitudesOf } from "./eigenbasis.js";
import { type Matrix, matricesOf, pack, valuesOfEach } from "./matrix.js";
import { fromMapMatrix, mapMatrices, mirrorsOf, unfoldSquare } from "./mirror.js";
import { checkOptions, type Orientation } from "./options.js";
import type { Decomposition } from "./svd.js";
import { type Cut, truncate } from "./truncation.js";
import type { Unfolded } from "./unfolding.js";

/**
 * M[rows..., columns...] = left[rows..., a] * values[a] * right[a, columns...], where right * left is the identity map. The
 * columns are the duals of the rows in mirrored order. All three are real if M and all its values are.
 */
export function eig(
  tensor: Tensor,
  rows: number,
  options: { readonly keep?: number } & Orientation = {},
): Decomposition {
  return eigFactors(diagonalise(tensor, rows, options), options).factors;
}

export interface Diagonalised {
  readonly unfolded: Unfolded;
  readonly bases: readonly Eigenbasis[];
  readonly inverses: readonly Matrix[];
  readonly cut: Cut;
}

export function diagonalise(tensor: Tensor, rows: number, options: { readonly keep?: number }): Diagonalised {
  checkOptions("eig", options, ["keep", "flipped"]);
  const unfolded = unfoldSquare("eig", tensor, rows);
  const { batch } = unfolded;
  const maps = mapMatrices(unfolded);
  const found = solver().eig(pack(maps, batch.complex));
  const spectra = valuesOfEach(found.values, batch, 2);
  const bases = matricesOf(found.vectors).map((vectors, at) => eigenbasisOf(maps[at], spectra[at], vectors));
  const inverses = invertBases(maps, bases, ELEMENTS[tensor.type].bits);
  const magnitudes = bases.map(({ values }) => magnitudesOf(values).sort().reverse());
  return { unfolded, bases, inverses, cut: truncate(magnitudes, options) };
}

/** It writes to the inverses. */
export function eigFactors(
  { unfolded, bases, inverses, cut: { counts, error } }: Diagonalised,
  options: Orientation,
): { factors: Decomposition; bond: Bond } {
  const { layout, batch, exponent } = unfolded;
  const {
    structure: { legs },
    rowLegs,
  } = layout;
  const isReal =
    !batch.complex && bases.every(({ values, vectors }) => [values, vectors.data].every(imaginaryPartsAreZero));
  const narrowed = (matrix: Matrix): Matrix =>
    isReal ? { ...matrix, width: 1, data: realParts(matrix.data) } : matrix;
  const type = elementType(!isReal, ELEMENTS[unfolded.type].bits);
  const mirrors = mirrorsOf(layout);
  const lefts = bases.map(({ vectors }) => narrowed(vectors));
  const rights = inverses.map((inverse, at) => fromMapMatrix(narrowed(inverse), mirrors[at]));
  const values = bases.map((basis) => (isReal ? realParts(basis.values) : basis.values));
  const bond = Bond.across(layout, counts, options.flipped);
  bond.untwist(rights);
  const factors = {
    left: bond.left(legs.slice(0, rowLegs), type, lefts),
    values: bond.weight(type, values, exponent, isReal ? 1 : 2),
    right: bond.right(legs.slice(rowLegs), type, rights),
    error,
  };
  return { factors, bond };
}

function realParts(pairs: Float64Array): Float64Array {
  return new Float64Array(pairs.length / 2).map((_, at) => pairs[2 * at]);
}
