import { WickError } from "../errors.js";
import { currentUnit, type RoutineName, type Unit } from "./builtin-unit.js";
import { withWorkspace, workNeeded } from "./builtin-workspace.js";
import { areEigenpairs } from "./eigen-residual.js";
import { blankBatch, factorShapes, matricesOf } from "./matrices.js";
import type { Batch, Solver } from "./solver.js";

/** QR iteration takes two or three sweeps for each value, so this many mean that it has stalled. */
const SWEEPS = 30;

const NOTHING = new Float64Array(1);

/** The data of `matrices` is the first operand, and `others` are the rest. */
export type Runner = (name: RoutineName, matrices: Batch, others: Float64Array[], rightShapes?: Int32Array) => boolean;

/** With no `sweeps`, the routines' slower and sure ways do all the work. */
export function runnerOn(unit: Unit, sweeps = SWEEPS): Runner {
  return (name, matrices, others, rightShapes = matrices.shapes) => {
    const { complex, shapes, data } = matrices;
    if (data.length === 0) return true;
    const [first, second = NOTHING, third = NOTHING] = others;
    const routine = unit(name, complex);
    return withWorkspace(workNeeded(name, matrices, rightShapes), (work, indices) =>
      routine(shapes.length / 2, shapes, rightShapes, data, first, second, third, work, indices, sweeps),
    );
  };
}

export const builtinRunner: Runner = runnerOn(currentUnit);

/** The built-in factorisations on the routines of `unit`. */
export function solverOn(unit: Unit, sweeps = SWEEPS): Solver {
  const run = runnerOn(unit, sweeps);
  const tall = ({ complex, shapes, rooms }: Batch): Batch =>
    blankBatch(complex, factorShapes(shapes, "rows", "lesser"), rooms?.[0]);
  const wide = ({ complex, shapes, rooms }: Batch): Batch =>
    blankBatch(complex, factorShapes(shapes, "lesser", "columns"), rooms?.[1]);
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
