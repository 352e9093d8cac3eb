// Tensors whose columns are the duals of their rows in mirrored order, as those of an operator are.
import type { ElementType } from "../element.js";
import { WickError } from "../errors.js";
import { zeros } from "../shaping/construction.js";
import { formatLegs, sameLegs } from "../space.js";
import { type Charge, exchangeBit, formatCharge } from "../symmetry.js";
import type { Tensor } from "../tensor.js";
import type { Group, Layout } from "./layout.js";
import { type Matrix, matricesOf, pickColumns, range, scaleColumns } from "./matrix.js";
import { chargesOf, fold, type Unfolded, unfold } from "./unfolding.js";

/** How the columns of a group meet the rows of a tensor that has their duals in mirrored order. */
export interface Mirror {
  /** The column that meets each row. */
  readonly columns: readonly number[];
  /** The row that each column meets. */
  readonly rows: readonly number[];
  /** By row, the sign of closing the legs: a twist for each column that is a ket. */
  readonly signs: Float64Array;
}

const mirrors = new WeakMap<Layout, readonly Mirror[]>();

export function mirrorsOf(layout: Layout): readonly Mirror[] {
  const found = mirrors.get(layout) ?? layout.groups.map((group) => mirrorOf(layout, group));
  mirrors.set(layout, found);
  return found;
}

function mirrorOf({ structure, rowLegs }: Layout, group: Group): Mirror {
  const { legs, rank, blocks } = structure;
  const backwards = range(rowLegs, rank).reverse();
  let start = 0;
  const pieces = group.widths.map((width, at) => {
    start += width;
    const sectors = backwards.map((leg) => blocks.sectors[(group.strips[0] + at) * rank + leg]);
    return { start: start - width, sectors };
  });
  pieces.sort((a, b) => a.sectors.reduce((order, sector, at) => order || sector - b.sectors[at], 0));
  const [columns, rows] = [range(0, group.columns), range(0, group.columns)];
  const signs = new Float64Array(group.columns);
  let row = 0;
  for (const { start, sectors } of pieces) {
    let [places, stride, bit] = [[start], 1, 0];
    backwards.forEach((leg, at) => {
      const { size, parity } = legs[leg].space.sectors[sectors[at]];
      places = places.flatMap((place) => range(0, size).map((state) => place + state * stride));
      stride *= size;
      if (legs[leg].flow > 0) bit ^= exchangeBit(parity, parity);
    });
    for (const column of places) {
      columns[row] = column;
      rows[column] = row;
      signs[row++] = bit ? -1 : 1;
    }
  }
  return { columns, rows, signs };
}

export function checkMirrored(name: string, { legs }: Tensor, rowLegs: number): void {
  if (legs.some(({ flow, space }) => flow === 0 && space.symmetry)) {
    throw new WickError("wrong-legs", `${name} needs a matrix, but ${formatLegs(legs)} has the leg of a weight`);
  }
  const wanted = legs.slice(0, rowLegs).map(({ dual }) => dual);
  if (legs.length === 2 * rowLegs && sameLegs(legs.slice(rowLegs), wanted.toReversed())) return;
  throw new WickError(
    "wrong-legs",
    `${name} needs columns that are the duals of the rows in mirrored order, but the legs are ${formatLegs(legs)}`,
    { hint: "write the legs as in [A, B, ~B, ~A]" },
  );
}

/** Unfolds a tensor that must have mirrored legs and charge zero, so that all its matrices are square. */
export function unfoldSquare(name: string, tensor: Tensor, rowLegs: number): Unfolded {
  checkMirrored(name, tensor, rowLegs);
  if (tensor.charge.every((entry) => entry === 0)) return unfold(name, tensor, rowLegs);
  if (tensor.data.every((value) => value === 0)) return unfold(name, zeros(tensor.legs).asType(tensor.type), rowLegs);
  throw new WickError("bad-charge", `${name} needs a tensor of charge zero, not ${formatCharge(tensor.charge)}`);
}

/** New matrices of the stored entries, whose columns stand in the order of the rows that they meet. */
export function alignedMatrices({ layout, batch }: Unfolded): Matrix[] {
  const own = mirrorsOf(layout);
  return matricesOf(batch).map((matrix, at) => pickColumns(matrix, own[at].columns));
}

/** New matrices of the map x -> M * x. */
export function mapMatrices(unfolded: Unfolded): Matrix[] {
  const own = mirrorsOf(unfolded.layout);
  return alignedMatrices(unfolded).map((matrix, at) => scaleColumns(matrix, own[at].signs));
}

/** The stored entries of a map's matrix, which it overwrites. */
export function fromMapMatrix(matrix: Matrix, { rows, signs }: Mirror): Matrix {
  return pickColumns(scaleColumns(matrix, signs), rows);
}

/** The tensor of a map, given a matrix for the charge of each group. It overwrites them. */
export function foldMap(
  layout: Layout,
  type: ElementType,
  charges: readonly Charge[],
  matrices: readonly Matrix[],
  exponent: number,
): Tensor {
  const byCharge = new Map(mirrorsOf(layout).map((mirror, at) => [String(layout.groups[at].charge), mirror]));
  const stored = matrices.map((matrix, at) => fromMapMatrix(matrix, byCharge.get(String(charges[at])) as Mirror));
  return fold(layout, type, charges, stored, exponent);
}

/** The reverse of `alignedMatrices`. */
export function foldAligned(layout: Layout, type: ElementType, matrices: readonly Matrix[], exponent: number): Tensor {
  const own = mirrorsOf(layout);
  const stored = matrices.map((matrix, at) => pickColumns(matrix, own[at].rows));
  return fold(layout, type, chargesOf(layout), stored, exponent);
}
