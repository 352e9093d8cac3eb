import { allocate, memoryCap, release } from "../memory.js";
import type { RoutineName } from "./builtin-unit.js";
import type { Batch } from "./solver.js";

/** The most that `padded` adds to a stride, rounded up. */
const PADDING = 12;

const forSvd = (rows: number, columns: number, lesser: number): number =>
  2 * Math.max(rows, columns) * (lesser - PADDING) + 5 * lesser * lesser;

/** The entries that a routine keeps for itself. `rows`, `columns` and `lesser` come with their padding. */
const OWN_WORK: Record<RoutineName, (rows: number, columns: number, lesser: number, breadth: number) => number> = {
  svd: forSvd,
  svdRights: forSvd,
  svdValues: forSvd,
  svdVectors: forSvd,
  qr: (rows, columns, lesser) =>
    rows * (columns + lesser - 2 * PADDING) + (lesser + 2 * Math.min(lesser, 48)) * columns,
  eigh: (rows) => 4 * rows * rows,
  eig: (rows) => 3 * rows * (rows + 1),
  eigUnscaled: (rows) => 3 * rows * (rows + 1),
  cholesky: (rows) => rows * rows,
  solve: (rows, _columns, _lesser, breadth) => rows * (rows + breadth),
  determinantPivots: (rows) => rows * rows,
  pfaffianPivots: (rows) => rows * rows,
  antisymmetricSchur: (rows) => 4 * rows * rows,
};

/** Beyond that: the entries for a block of reflectors on each column, and those for the packed operand of a product. */
const WORK_PER_COLUMN = 160;
const FIXED_WORK = 36_000;

/** The integers that a routine may use, for each value. */
const INDICES_PER_VALUE = 4;

/** In bytes. Fresh pages cost a small factorisation dearly, but a large workspace would crowd out later contractions. */
const MOST_KEPT = 2 ** 26;

/** The reals and the integers that a routine needs for the largest matrix of a batch. */
export function workNeeded(name: RoutineName, { complex, shapes }: Batch, rightShapes: Int32Array): [number, number] {
  let [entries, values] = [0, 0];
  for (let at = 0; at < shapes.length; at += 2) {
    const [rows, columns, breadth] = [shapes[at] + PADDING, shapes[at + 1] + PADDING, rightShapes[at + 1]];
    const lesser = Math.min(rows, columns);
    const own = OWN_WORK[name](rows, columns, lesser, breadth);
    entries = Math.max(entries, own + WORK_PER_COLUMN * lesser);
    values = Math.max(values, lesser);
  }
  return [(entries + FIXED_WORK) * (complex ? 2 : 1), INDICES_PER_VALUE * values];
}

let keptWork: Float64Array = new Float64Array(0);
let keptIndices = new Int32Array(0);

/** Lends memory that may hold anything. */
export function withWorkspace(
  [reals, integers]: readonly [number, number],
  use: (work: Float64Array, indices: Int32Array) => boolean,
): boolean {
  if (keptIndices.length < integers) keptIndices = new Int32Array(integers);
  if (keptWork.length < reals) {
    dropWork();
    keptWork = allocate("f64", reals, "the workspace of a factorisation") as Float64Array;
  }
  const result = use(keptWork, keptIndices);
  if (keptWork.byteLength > Math.min(MOST_KEPT, memoryCap() / 16)) dropWork();
  return result;
}

function dropWork(): void {
  release(keptWork);
  keptWork = new Float64Array(0);
}
