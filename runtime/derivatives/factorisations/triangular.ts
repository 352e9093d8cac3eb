/** The derivative of A = Q R for one matrix. */
import { adjoint, type Matrix, matricesOf, multiply, pack, zeroMatrix } from "../../factorisations/matrix.js";
import { solver } from "../../linalg/dense.js";
import {
  addTo,
  addToDiagonal,
  columnNorms,
  largestOf,
  leadingColumns,
  outside,
  overlaps,
  realAt,
  sizeAt,
  skewPart,
  weigh,
} from "./arithmetic.js";
import { noDerivative } from "./refusals.js";
import type { Scale } from "./tolerances.js";

export interface Triangular {
  readonly q: Matrix;
  readonly r: Matrix;
}

/** A row of zeros with rounding whose pivot is below this share of it would lose digits in a back substitution. */
const LEAST_PIVOT = 1e-2;

/** The rounding of a sum of products, in units of the precision times the norms. */
const ROUNDINGS = 64;

export function rowNorms(matrix: Matrix): Float64Array {
  return columnNorms(adjoint(matrix));
}

/** Gives each row of zeros a pivot that a cotangent can be divided by, in place. R changes by less than its rounding. */
export function liftPivots(r: Matrix, { zero, least, lifted, largest }: Scale): void {
  rowNorms(r).forEach((norm, row) => {
    const at = row * (r.columns + 1) * r.width;
    if (norm < least * largest) r.data[at] = lifted * largest;
    else if (norm <= zero && r.data[at] < LEAST_PIVOT * norm) r.data[at] = norm;
  });
}

/** The X for which `upper` X is `rightSide`. No pivot is zero. */
export function backSubstitute(upper: Matrix, rightSide: Matrix): Matrix {
  const complex = upper.width === 2;
  const solved = solver().solve(pack([upper], complex), pack([rightSide], complex));
  if (!solved) throw new Error("a triangle has a zero pivot");
  return matricesOf(solved)[0];
}

/**
 * The cotangent is Q gR + B R^-H, where B holds what moves Q out of its span, or turns it to keep R triangular. A result
 * that is blind to the gauge has no such turn, and so needs no inverse if Q is square.
 */
export function pullTriangular(
  name: string,
  blocks: readonly Triangular[],
  cotangents: readonly Triangular[],
  scale: Scale,
): Matrix[] {
  const norms = cotangents.map(({ q, r }) => ({ q: columnNorms(q), r: rowNorms(r) }));
  const strength = { q: largestOf(norms.map(({ q }) => q)), r: largestOf(norms.map(({ r }) => r)) };
  const overall = Math.max(strength.q, strength.r * scale.largest);
  const refuse = (): Error =>
    noDerivative(
      name,
      "the matrix has deficient rank, and the result depends on the vectors that this leaves open",
      "svd with a cutoff: drops them",
    );

  return blocks.map(({ q, r }, at) => {
    const [given, size, lengths] = [cotangents[at], r.rows, rowNorms(r)];
    const inside = overlaps(q, given.q);
    const turns = addTo(multiply(given.r, adjoint(r)), inside, -1);
    const skew = skewPart(turns);
    const floors = lengths.map((length, row) => ROUNDINGS * scale.epsilon * (norms[at].q[row] + strength.r * length));
    weigh(skew, (row, column) => {
      if (row < column || sizeAt(skew, row, column) <= floors[row] + floors[column]) return 0;
      return row === column ? -1 : -2;
    });
    const moves = multiply(q, skew);
    const isTall = q.rows > size;
    if (isTall) addTo(moves, outside(q, given.q, inside));

    // A vector with no pivot is held still, unless it counts only as multiplied by its row of zeros.
    const moving = lengths.map((length, row) => {
      if (realAt(r, row, row) > scale.zero) return 1;
      if (length > 2 * scale.zero) {
        if (isTall && strength.q > 0) throw refuse();
        return 0;
      }
      const own = norms[at].q[row] + norms[at].r[row] * length;
      const isSmall = scale.coupling * norms[at].q[row] <= strength.r * length;
      if (isSmall && sizeAt(turns, row, row) <= scale.coupling * own) return 1;
      if (norms[at].r[row] * scale.largest > scale.coupling * overall) throw refuse();
      return 0;
    });
    const square = leadingColumns(r, size);
    const pivoted = addToDiagonal(
      weigh(leadingColumns(r, size), (row) => moving[row]),
      moving.map((own) => 1 - own),
    );
    const solved = backSubstitute(
      pivoted,
      weigh(adjoint(moves), (row) => moving[row]),
    );
    if (moving.includes(0)) {
      const unmet = rowNorms(addTo(adjoint(moves), multiply(square, solved), -1));
      if (unmet.some((own, row) => moving[row] === 0 && own > scale.coupling * overall)) throw refuse();
    }
    return addTo(multiply(q, given.r), adjoint(addTo(zeroMatrix(r.columns, q.rows, q.width), solved)));
  });
}
