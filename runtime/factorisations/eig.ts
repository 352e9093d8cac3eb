import { ELEMENTS, elementType } from "../element.js";
import { solver } from "../linalg/dense.js";
import type { Tensor } from "../tensor.js";
import { Bond } from "./bond.js";
import { eigenbasisOf, imaginaryPartsAreZero, invertBases, magnitudesOf } from "./eigenbasis.js";
import { type Matrix, matricesOf, pack, valuesOfEach } from "./matrix.js";
import { fromMapMatrix, mapMatrices, mirrorsOf, unfoldSquare } from "./mirror.js";
import { checkOptions, type Orientation } from "./options.js";
import type { Decomposition } from "./svd.js";
import { truncate } from "./truncation.js";

/**
 * M[rows..., columns...] = left[rows..., a] * values[a] * right[a, columns...], where right * left is the identity map. The
 * columns are the duals of the rows in mirrored order. All three are real if M and all its values are.
 */
export function eig(
  tensor: Tensor,
  rows: number,
  options: { readonly keep?: number } & Orientation = {},
): Decomposition {
  checkOptions("eig", options, ["keep", "flipped"]);
  const unfolded = unfoldSquare("eig", tensor, rows);
  const { layout, batch, exponent } = unfolded;
  const maps = mapMatrices(unfolded);
  const found = solver().eig(pack(maps, batch.complex));
  const spectra = valuesOfEach(found.values, batch, 2);
  const bases = matricesOf(found.vectors).map((vectors, at) => eigenbasisOf(maps[at], spectra[at], vectors));
  const inverses = invertBases(maps, bases, ELEMENTS[tensor.type].bits);
  const magnitudes = bases.map(({ values }) => magnitudesOf(values).sort().reverse());
  const { counts, error } = truncate(magnitudes, options);

  const isReal =
    !batch.complex && bases.every(({ values, vectors }) => [values, vectors.data].every(imaginaryPartsAreZero));
  const narrowed = (matrix: Matrix): Matrix =>
    isReal ? { ...matrix, width: 1, data: realParts(matrix.data) } : matrix;
  const type = elementType(!isReal, ELEMENTS[tensor.type].bits);
  const mirrors = mirrorsOf(layout);
  const lefts = bases.map(({ vectors }) => narrowed(vectors));
  const rights = inverses.map((inverse, at) => fromMapMatrix(narrowed(inverse), mirrors[at]));
  const values = bases.map((basis) => (isReal ? realParts(basis.values) : basis.values));
  const bond = Bond.across(layout, counts, options.flipped);
  bond.untwist(rights);
  return {
    left: bond.left(tensor.legs.slice(0, rows), type, lefts),
    values: bond.weight(type, values, exponent, isReal ? 1 : 2),
    right: bond.right(tensor.legs.slice(rows), type, rights),
    error,
  };
}

function realParts(pairs: Float64Array): Float64Array {
  return new Float64Array(pairs.length / 2).map((_, at) => pairs[2 * at]);
}
