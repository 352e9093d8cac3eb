import { Drivers } from "./lapack/drivers.js";
import type { Lapack } from "./lapack/library.js";
import { blankBatch, factorShapes, type Matrix, matricesOf } from "./matrices.js";
import type { Batch, Solver } from "./solver.js";

/** Factorisations by a LAPACK library, one call for each matrix. The entries must be finite. */
export function systemSolver(lapack: Lapack): Solver {
  const drivers = new Drivers(lapack);

  /** Visits matrix k of all the batches together, unless the first is empty. Stops at a visit that returns false. */
  function each(batches: readonly Batch[], visit: (...matrices: Matrix[]) => unknown): boolean {
    const lists = batches.map(matricesOf);
    try {
      return lists[0].every(({ data }, at) => data.length === 0 || visit(...lists.map((list) => list[at])) !== false);
    } finally {
      drivers.scratch.trim();
    }
  }

  return {
    svd(matrices) {
      const { complex, shapes } = matrices;
      const u = blankBatch(complex, factorShapes(shapes, "rows", "lesser"));
      const values = blankBatch(false, factorShapes(shapes, "one", "lesser"));
      const vh = blankBatch(complex, factorShapes(shapes, "lesser", "columns"));
      each([matrices, u, values, vh], (a, left, found, right) => drivers.svd(a, left, found, right));
      return { u, values: values.data, vh };
    },
    qr(matrices) {
      const { complex, shapes } = matrices;
      const q = blankBatch(complex, factorShapes(shapes, "rows", "lesser"));
      const r = blankBatch(complex, factorShapes(shapes, "lesser", "columns"));
      each([matrices, q, r], (a, left, right) => drivers.qr(a, left, right));
      return { q, r };
    },
    eigh(matrices) {
      const { complex, shapes } = matrices;
      const [values, vectors] = [blankBatch(false, factorShapes(shapes, "one", "lesser")), blankBatch(complex, shapes)];
      each([matrices, values, vectors], (a, found, columns) => drivers.eigh(a, found, columns));
      return { values: values.data, vectors };
    },
    eig(matrices) {
      const { shapes } = matrices;
      const [values, vectors] = [blankBatch(true, factorShapes(shapes, "one", "lesser")), blankBatch(true, shapes)];
      each([matrices, values, vectors], (a, found, columns) => drivers.eig(a, found, columns));
      return { values: values.data, vectors };
    },
    cholesky(matrices) {
      const factors = blankBatch(matrices.complex, matrices.shapes);
      return each([matrices, factors], (a, lower) => drivers.cholesky(a, lower)) ? factors : undefined;
    },
    solve(matrices, rightSides) {
      const solutions = blankBatch(rightSides.complex, rightSides.shapes);
      return each([matrices, rightSides, solutions], (a, b, x) => drivers.solve(a, b, x)) ? solutions : undefined;
    },
  };
}
