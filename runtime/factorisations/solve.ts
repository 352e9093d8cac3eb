import { commonType, ELEMENTS, isComplex } from "../element.js";
import { WickError } from "../errors.js";
import { solver } from "../linalg/dense.js";
import { Random } from "../random.js";
import { formatLegs, type Leg, sameLegs } from "../space.js";
import { product, structureOf, symmetryOf } from "../structure.js";
import type { Tensor } from "../tensor.js";
import { layoutOf } from "./layout.js";
import { type Matrix, matricesOf, pack, pickRows, scaleRows, zeroMatrix } from "./matrix.js";
import { mirrorsOf } from "./mirror.js";
import { chargeKey, columnChargesOf, fold, unfold } from "./unfolding.js";

/** Random right sides ride along, and their solutions show a singular matrix whose pivots rounding has kept from zero. */
const PROBES = 2;

/** By the bits of the matrix, the growth of a probe that leaves the solution no digit to trust. */
const SINGULAR_GROWTH = { 64: 1e14, 32: 1e7 } as const;

/** The X[mirrored duals of the columns..., rest...] for which A[rows..., columns...] * X = B[rows..., rest...]. */
export function solve(matrix: Tensor, rows: number, rightSide: Tensor): Tensor {
  const type = commonType(matrix.type, rightSide.type);
  const a = unfold("solve", matrix.asType(type), rows);
  const [rowLegs, columnLegs] = [matrix.legs.slice(0, rows), matrix.legs.slice(rows)];
  if (!sameLegs(rightSide.legs.slice(0, rows), rowLegs)) {
    const reason = `solve needs a right side that begins with the legs ${formatLegs(rowLegs)}`;
    throw new WickError("wrong-legs", `${reason}, not ${formatLegs(rightSide.legs)}`);
  }
  const b = unfold("solve", rightSide.asType(type), rows);
  const { groups } = a.layout;
  const [height, breadth] = [statesOf(rowLegs), statesOf(columnLegs)];
  if (height !== breadth) throw singular(`it has ${height} rows and ${breadth} columns`);
  if (groups.reduce((rank, group) => rank + Math.min(group.rows, group.columns), 0) < height) {
    throw singular("its rows and columns differ in their number of states of some charge");
  }

  const sides = new Map(matricesOf(b.batch).map((side, at) => [chargeKey(b.layout.groups[at].charge), side]));
  const matrices = matricesOf(a.batch);
  const stream = new Random(0);
  const scales = matrices.map(scalesOf);
  const extended = matrices.map((own, at) =>
    withProbes(sides.get(chargeKey(groups[at].charge)) ?? zeroMatrix(own.rows, 0, own.width), scales[at].rows, stream),
  );
  const solved = solver().solve(a.batch, pack(extended, isComplex(type)));
  const solutions = solved && matricesOf(solved);
  const limit = SINGULAR_GROWTH[ELEMENTS[matrix.type].bits];
  if (!solutions?.every((own, at) => growthOfProbes(own, scales[at].columns) < limit)) {
    throw singular("it is singular, or within rounding of that");
  }

  const symmetry = symmetryOf([...matrix.legs, ...rightSide.legs]);
  const [ofA, ofB] = [matrix, rightSide].map(({ structure }) =>
    structure.symmetry ? structure.charge : symmetry?.neutral,
  );
  const legs = [...columnLegs.map(({ dual }) => dual).reverse(), ...rightSide.legs.slice(rows)];
  const layout = layoutOf(structureOf(legs, ofA && ofB && symmetry?.combine(ofB, ofA, -1)), columnLegs.length);
  const mirrors = mirrorsOf(a.layout);
  const unknowns = solutions.map((own, at) => scaleRows(pickRows(own, mirrors[at].columns), mirrors[at].signs));
  return fold(layout, type, columnChargesOf(a.layout), unknowns, b.exponent - a.exponent);
}

function statesOf(legs: readonly Leg[]): number {
  return product(legs.map(({ space }) => space.size));
}

function singular(cause: string): WickError {
  return new WickError("singular", `solve needs a matrix with an inverse, but ${cause}`, {
    hint: "inverse(A, cutoff) and svd give the solution of least squares",
  });
}

/** The largest entry of each row, and then of each column once the rows have that as their unit. */
function scalesOf({ rows: size, width, data }: Matrix): { rows: Float64Array; columns: Float64Array } {
  const [rows, columns] = [new Float64Array(size), new Float64Array(size)];
  const [length, shift] = [size * width, width - 1];
  for (let row = 0; row < size; row++) {
    let largest = 0;
    for (let at = 0; at < length; at++) largest = Math.max(largest, Math.abs(data[row * length + at]));
    rows[row] = largest;
    for (let at = 0; at < length && largest > 0; at++) {
      columns[at >> shift] = Math.max(columns[at >> shift], Math.abs(data[row * length + at]) / largest);
    }
  }
  return { rows, columns };
}

function withProbes({ rows, columns, width, data }: Matrix, scales: Float64Array, stream: Random): Matrix {
  const extended = zeroMatrix(rows, columns + PROBES, width);
  for (let row = 0; row < rows; row++) {
    const start = row * (columns + PROBES) * width;
    extended.data.set(data.subarray(row * columns * width, (row + 1) * columns * width), start);
    for (let probe = columns; probe < columns + PROBES; probe++) {
      extended.data[start + probe * width] = scales[row] * stream.normal();
    }
  }
  return extended;
}

function growthOfProbes({ rows, columns, width, data }: Matrix, scales: Float64Array): number {
  let growth = 0;
  for (let row = 0; row < rows; row++) {
    const end = (row + 1) * columns * width;
    for (let at = end - PROBES * width; at < end; at++) growth = Math.max(growth, scales[row] * Math.abs(data[at]));
  }
  return growth;
}
