import { WickError } from "../errors.js";
import { solver } from "../linalg/dense.js";
import { MOST_REUSED, Room } from "../linalg/room.js";
import { blockMatrix, checkPlainMatrix, submatrix } from "../shaping/block-matrices.js";
import { zeros } from "../shaping/construction.js";
import { space } from "../space.js";
import type { Tensor } from "../tensor.js";
import { Bond } from "./bond.js";
import { matricesOf, pack, range, transposed } from "./matrix.js";
import { checkOptions, type Orientation } from "./options.js";
import { columnChargesOf, recycleCopied, type Unfolded, unfoldBriefly } from "./unfolding.js";

const ROOMS = [new Room(), new Room()] as const;

/** M = left[rows..., a] * right[a, columns...], where `left` is an isometry of charge zero. */
export function qr(tensor: Tensor, rows: number, options: Orientation = {}): { left: Tensor; right: Tensor } {
  checkOptions("qr", options, ["flipped"]);
  const unfolded = unfoldBriefly("qr", tensor, rows);
  const { legs, symmetry, charge } = tensor.structure;
  const { layout, type, batch, exponent } = unfolded;
  // The blocks of a graded factor are copied out of these.
  const rooms = symmetry && batch.data.length <= MOST_REUSED ? ROOMS : undefined;
  const { q, r } = solver().qr({ ...batch, rooms });
  const bond = Bond.across(layout, ranksOf(unfolded), options.flipped);
  const triangles = matricesOf(r);
  bond.untwist(triangles);
  const left = bond.left(legs.slice(0, rows), type, matricesOf(q));
  const right = bond.right(legs.slice(rows), type, triangles, exponent, charge);
  if (!rooms) recycleCopied(q, left);
  return { left, right };
}

/** The QR of a plain matrix with a square `left`, whose further columns complete an orthonormal basis. */
export function fullQr(matrix: Tensor, rows: number, options: Orientation = {}): { left: Tensor; right: Tensor } {
  checkPlainMatrix("fullQr", matrix);
  const [height, breadth] = matrix.shape;
  if (rows !== 1) throw new WickError("wrong-legs", "fullQr needs one leg for the rows, and one for the columns");
  if (height <= breadth) return qr(matrix, rows, options);
  // A column of zeros takes no reflector, so its vector is what the others leave.
  const { left, right } = qr(
    blockMatrix([[matrix, zeros([space(height), space(height - breadth)]).asType(matrix.type)]]),
    1,
    options,
  );
  return { left, right: submatrix(right, range(0, height), range(0, breadth)) };
}

/** M = left[rows..., a] * right[a, columns...], where `right` is an isometry of charge zero. */
export function lq(tensor: Tensor, rows: number, options: Orientation = {}): { left: Tensor; right: Tensor } {
  checkOptions("lq", options, ["flipped"]);
  const unfolded = unfoldBriefly("lq", tensor, rows);
  const { legs, symmetry, charge } = tensor.structure;
  const { layout, type, batch, exponent } = unfolded;
  const transposes = matricesOf(batch).map(transposed);
  const { q, r } = solver().qr(pack(transposes, batch.complex));
  const [triangles, isometries] = [r, q].map((own) => matricesOf(own).map(transposed));
  const bond = new Bond(symmetry, columnChargesOf(layout), ranksOf(unfolded), options.flipped);
  bond.untwist(triangles);
  return {
    left: bond.left(legs.slice(0, rows), type, triangles, exponent, charge),
    right: bond.right(legs.slice(rows), type, isometries),
  };
}

export function ranksOf({ layout }: Unfolded): number[] {
  return layout.groups.map(({ rows, columns }) => Math.min(rows, columns));
}
