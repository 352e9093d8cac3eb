import { WickError } from "../errors.js";
import { blankBatch, type Matrix, matricesOf, valueRows } from "./matrices.js";
import type { Batch, Solver } from "./solver.js";

/** Whether the built-in solver is the faster on such a matrix. */
export type Preference = (operation: keyof Solver, rows: number, columns: number) => boolean;

/** One operation, with batches for all that it takes and gives. */
type Run = (solver: Solver, ...batches: Batch[]) => Batch[] | undefined;

/** Gives the small matrices of a batch to `builtin` in one call, and also those on which `system` does not converge. */
export function routed(system: Solver, builtin: () => Solver, prefersBuiltin: Preference): Solver {
  function withSystem<Result>(run: (solver: Solver) => Result): Result {
    try {
      return run(system);
    } catch (error) {
      if (error instanceof WickError && error.code === "no-convergence") return run(builtin());
      throw error;
    }
  }

  function route(operation: keyof Solver, batches: Batch[], run: Run): Batch[] | undefined {
    const { shapes } = batches[0];
    const small: boolean[] = [];
    for (let at = 0; at < shapes.length; at += 2) small.push(prefersBuiltin(operation, shapes[at], shapes[at + 1]));
    if (!small.includes(true)) return withSystem((solver) => run(solver, ...batches));
    if (!small.includes(false)) return run(builtin(), ...batches);
    const [lesser, greater] = [true, false].map((wanted) => batches.map((batch) => selected(batch, small, wanted)));
    const first = run(builtin(), ...lesser);
    const second = first && withSystem((solver) => run(solver, ...greater));
    return second?.map((batch, at) => interleaved(small, first?.[at] as Batch, batch));
  }

  const eigen = (operation: "eig" | "eigh") => (matrices: Batch) => {
    const [values, vectors] = route(operation, [matrices], (solver, batch) => {
      const result = solver[operation](batch);
      return [valueRows(batch, result.values, operation === "eig"), result.vectors];
    }) as Batch[];
    return { values: values.data, vectors };
  };

  return {
    svd(matrices) {
      const [u, values, vh] = route("svd", [matrices], (solver, batch) => {
        const result = solver.svd(batch);
        return [result.u, valueRows(batch, result.values), result.vh];
      }) as Batch[];
      return { u, values: values.data, vh };
    },
    qr(matrices) {
      const [q, r] = route("qr", [matrices], (solver, batch) => {
        const result = solver.qr(batch);
        return [result.q, result.r];
      }) as Batch[];
      return { q, r };
    },
    eigh: eigen("eigh"),
    eig: eigen("eig"),
    cholesky: (matrices) => route("cholesky", [matrices], (solver, batch) => listed(solver.cholesky(batch)))?.[0],
    solve: (matrices, rightSides) =>
      route("solve", [matrices, rightSides], (solver, a, b) => listed(solver.solve(a, b)))?.[0],
  };
}

function listed(batch: Batch | undefined): Batch[] | undefined {
  return batch && [batch];
}

function selected(batch: Batch, small: readonly boolean[], wanted: boolean): Batch {
  const matrices = matricesOf(batch).filter((_, at) => small[at] === wanted);
  return joined(batch.complex, matrices);
}

function interleaved(small: readonly boolean[], lesser: Batch, greater: Batch): Batch {
  const [first, second] = [matricesOf(lesser), matricesOf(greater)];
  let [inFirst, inSecond] = [0, 0];
  const matrices = small.map((isSmall) => (isSmall ? first[inFirst++] : second[inSecond++]));
  return joined(lesser.complex, matrices);
}

function joined(complex: boolean, matrices: readonly Matrix[]): Batch {
  const shapes = new Int32Array(2 * matrices.length);
  matrices.forEach(({ rows, columns }, at) => {
    shapes[2 * at] = rows;
    shapes[2 * at + 1] = columns;
  });
  const batch = blankBatch(complex, shapes);
  let start = 0;
  for (const { data } of matrices) {
    batch.data.set(data, start);
    start += data.length;
  }
  return batch;
}
