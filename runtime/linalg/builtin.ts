import { ReusedArena } from "../backends/arena.js";
import { WickError } from "../errors.js";
import { allocate, release } from "../memory.js";
import { currentUnit, type RoutineName, type Unit } from "./builtin-unit.js";
import { areEigenpairs } from "./eigen-residual.js";
import { blankBatch, factorShapes, matricesOf } from "./matrices.js";
import type { Batch, Solver } from "./solver.js";

/** QR iteration takes two or three sweeps for each value, so this many mean that it has stalled. */
const SWEEPS = 30;

/** The most that `padded` adds to a stride, rounded up. */
const PADDING = 12;

/** The entries that a routine keeps for itself. `rows`, `columns` and `lesser` come with their padding. */
const OWN_WORK: Record<RoutineName, (rows: number, columns: number, lesser: number, breadth: number) => number> = {
  svd: (rows, columns, lesser) =>
    Math.max(rows, columns) * (3 * (lesser - PADDING) - Math.max(0, lesser - PADDING - 32)) + 6 * lesser ** 2,
  qr: (rows, columns, lesser) =>
    rows * (columns + lesser - 2 * PADDING) + (lesser + 2 * Math.min(lesser, 48)) * columns,
  eigh: (rows) => 4 * rows * rows,
  eig: (rows) => 3 * rows * (rows + 1),
  eigUnscaled: (rows) => 3 * rows * (rows + 1),
  cholesky: (rows) => rows * rows,
  solve: (rows, _columns, _lesser, breadth) => rows * (rows + breadth),
};

/** Beyond that: the entries for a block of reflectors on each column, and those for the packed operand of a product. */
const WORK_PER_COLUMN = 160;
const FIXED_WORK = 36_000;

/** The integers that a routine may use, for each value. */
const INDICES_PER_VALUE = 4;

const NOTHING = new Float64Array(1);
const workspace = new ReusedArena(
  (bytes) => allocate("f64", bytes / 8, "the workspace of a factorisation") as Float64Array,
  release,
);
let indices = new Int32Array(0);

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

/** The built-in factorisations on the routines of `unit`. With no `sweeps`, their slower and sure ways do all the work. */
export function solverOn(unit: Unit, sweeps = SWEEPS): Solver {
  /** The data of `matrices` is the first operand, and `others` are the rest. */
  function run(name: RoutineName, matrices: Batch, others: Float64Array[], rightShapes = matrices.shapes): boolean {
    const { complex, shapes, data } = matrices;
    if (data.length === 0) return true;
    const [reals, integers] = workNeeded(name, matrices, rightShapes);
    if (indices.length < integers) indices = new Int32Array(integers);
    const [first, second = NOTHING, third = NOTHING] = others;
    const [routine, work] = [unit(name, complex), workspace.reserve(8 * reals)];
    return routine(shapes.length / 2, shapes, rightShapes, data, first, second, third, work, indices, sweeps);
  }

  const tall = ({ complex, shapes }: Batch): Batch => blankBatch(complex, factorShapes(shapes, "rows", "lesser"));
  const wide = ({ complex, shapes }: Batch): Batch => blankBatch(complex, factorShapes(shapes, "lesser", "columns"));
  const realValues = ({ shapes }: Batch): Float64Array => blankBatch(false, factorShapes(shapes, "one", "lesser")).data;

  return {
    qr(matrices) {
      const [q, r] = [tall(matrices), wide(matrices)];
      run("qr", matrices, [q.data, r.data]);
      return { q, r };
    },
    svd(matrices) {
      const [u, values, vh] = [tall(matrices), realValues(matrices), wide(matrices)];
      run("svd", matrices, [u.data, values, vh.data]);
      return { u, values, vh };
    },
    eigh(matrices) {
      const [values, vectors] = [realValues(matrices), tall(matrices)];
      run("eigh", matrices, [values, vectors.data]);
      return { values, vectors };
    },
    eig(matrices) {
      const values = blankBatch(true, factorShapes(matrices.shapes, "one", "lesser"));
      const vectors = blankBatch(true, matrices.shapes);
      const isWhole = run("eig", matrices, [values.data, vectors.data]);
      const [lists, columns] = [matricesOf(values), matricesOf(vectors)];
      for (const [at, matrix] of matricesOf(matrices).entries()) {
        const isSound = (): boolean => areEigenpairs(matrix, lists[at], columns[at]);
        if (isWhole && isSound()) continue;
        const alone = { ...matrices, shapes: matrices.shapes.subarray(2 * at, 2 * at + 2), data: matrix.data };
        const again = (name: RoutineName): boolean => run(name, alone, [lists[at].data, columns[at].data]) && isSound();
        if ((!isWhole && again("eig")) || again("eigUnscaled")) continue;
        throw new WickError(
          "no-convergence",
          `the eigendecomposition of a matrix of size ${matrix.rows} did not converge`,
        );
      }
      return { values: values.data, vectors };
    },
    cholesky(matrices) {
      const factors = tall(matrices);
      return run("cholesky", matrices, [factors.data]) ? factors : undefined;
    },
    solve(matrices, { complex, shapes, data }) {
      const solutions = blankBatch(complex, shapes);
      return run("solve", matrices, [data, solutions.data], shapes) ? solutions : undefined;
    },
  };
}

const builtin = solverOn(currentUnit);

/** The factorisations that need no library. They run on whichever back end is current. */
export function builtinSolver(): Solver {
  return builtin;
}
