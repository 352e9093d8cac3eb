/** The derivative of the leading singular triples of one matrix, in the basis of its vectors. */
import { adjoint, type Matrix, multiply, scaleColumns } from "../../factorisations/matrix.js";
import type { Shares } from "../../factorisations/svd.js";
import {
  addTo,
  columnNorms,
  copyOf,
  hermitianPart,
  largestFrom,
  leadingColumns,
  leadingRows,
  outside,
  overlaps,
  realAt,
  skewPart,
  weigh,
} from "./arithmetic.js";
import type { SingularBlock, SingularCotangent } from "./singular-cotangents.js";
import type { Spectrum, Strength } from "./spectrum.js";

/** The matrix has the cotangent left V^H + U right^H, with the kept vectors U and V. */
export interface Sides {
  readonly left: Matrix;
  readonly right: Matrix;
}

export function joinSides({ u, v, spectrum: { count } }: SingularBlock, { left, right }: Sides): Matrix {
  const first = multiply(left, adjoint(leadingColumns(v, count)));
  return addTo(first, multiply(leadingColumns(u, count), adjoint(right)));
}

/** `ofSquares` is the cotangent of half the sum of the kept squares. */
export function pullTriples(
  block: SingularBlock,
  cotangent: SingularCotangent,
  shares: Shares,
  strength: Strength,
  ofSquares: number,
): Sides {
  const { u, v, spectrum } = block;
  const { count, live, kept, rotates } = spectrum;
  const [j, k] = [overlaps(u, cotangent.u), overlaps(v, cotangent.v)];
  const absorbs = shares.onLeft || shares.onRight;
  const together = spectrum.overGaps(addTo(copyOf(j), k), strength);
  const opposed = weigh(skewPart(addTo(copyOf(j), k, -1)), (row, column) =>
    row < count && !rotates && !absorbs ? 0 : spectrum.over(row, column, 1),
  );
  const ofLeft = addTo(copyOf(together), opposed);
  const ofRight = weigh(addTo(together, opposed, -1), (row) => (row < count ? 0 : 1));
  if (absorbs && !rotates) addTo(ofLeft, absorbedCore(spectrum, j, k, shares));

  const reciprocals = kept.map((value, column) => {
    if (column < live) return spectrum.reciprocal(value);
    const expected = value * cotangent.values[column];
    const defect = Math.abs(realAt(j, column, column) - expected) + Math.abs(realAt(k, column, column) - expected);
    return spectrum.isProportional(column, cotangent.norms[column], defect, strength) ? 1 / value : 0;
  });
  if (live < count) {
    const [ownJ, ownK] = [leadingRows(j, count), leadingRows(k, count)];
    const isFree = (row: number, column: number): boolean => row >= live && column >= live && reciprocals[column] === 0;
    for (const own of [ownJ, ownK])
      spectrum.checkZeros(
        largestFrom(
          weigh(skewPart(own), (row, column) => Number(isFree(row, column))),
          live,
        ),
        strength,
      );
    addTo(
      ofLeft,
      weigh(ownJ, (row, column) => (row >= live && column >= live ? reciprocals[column] : 0)),
    );
  }
  for (let at = 0; at < count; at++)
    ofLeft.data[at * (count + 1) * u.width] = cotangent.values[at] + ofSquares * spectrum.values[at];

  const sideOf = (basis: Matrix, coordinates: Matrix, given: Matrix, inside: Matrix): Matrix => {
    const side = multiply(basis, coordinates);
    if (basis.rows === basis.columns) return side;
    const rest = outside(basis, given, inside);
    if (live < count) {
      const free = columnNorms(rest).filter((_, column) => reciprocals[column] === 0);
      spectrum.checkZeros(Math.max(0, ...free), strength);
    }
    return addTo(side, scaleColumns(rest, reciprocals));
  };
  return { left: sideOf(u, ofLeft, cotangent.u, j), right: sideOf(v, ofRight, cotangent.v, k) };
}

/** Where the vectors stand still, the absorbed values become a Hermitian matrix, whose root has a derivative with no gaps. */
function absorbedCore({ kept, count, live }: Spectrum, j: Matrix, k: Matrix, { onLeft, onRight }: Shares): Matrix {
  const own = leadingRows(onLeft ? j : k, count);
  if (onLeft && onRight) addTo(own, leadingRows(k, count));
  return hermitianPart(
    weigh(own, (row, column) => {
      if (row >= live && column >= live) return 0;
      return 1 / (kept[column] + (onLeft && onRight ? Math.sqrt(kept[row] * kept[column]) : 0));
    }),
  );
}
