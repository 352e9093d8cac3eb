import { join } from "node:path";
import { encodeNpy } from "../../runtime/files/npy.js";
import { writeFiles } from "../../runtime/files/write.js";
import { builtinSolver } from "../../runtime/linalg/builtin.js";
import { activeLapack, solver } from "../../runtime/linalg/dense.js";
import { guarded } from "../../runtime/linalg/guard.js";
import type { Batch, Solver } from "../../runtime/linalg/solver.js";
import { type Bench, formatMean, type Row, type Suite, speedOf } from "../harness/suite.js";
import { race, timed } from "../harness/timing.js";

type Operation = "svd" | "qr" | "eigh";

/** So many matrices of one shape. NumPy gets them as one stack, and so in one call too. */
type Shape = readonly [count: number, rows: number, columns: number];

const SQUARE = [8, 16, 32, 64, 128, 256, 512, 1024].map((size): Shape => [1, size, size]);
const BATCHES: Shape[] = [
  [500, 4, 4],
  [200, 12, 12],
];
const OBLONG: Shape[] = [
  [1, 1024, 64],
  [1, 64, 1024],
  [1, 32768, 32],
];

const ROUNDS = 3;
const TOLERANCE = 1e-13;

interface Entrant {
  readonly name: string;
  readonly solver: Solver;
  /** The least speed that we aim for on square matrices, as a multiple of NumPy's. */
  readonly target: number;
}

function entrants(): Entrant[] {
  const builtin = { name: "built-in", solver: guarded(builtinSolver()), target: 1 / 3 };
  return activeLapack() ? [builtin, { name: "LAPACK", solver: solver(), target: 1 / 1.15 }] : [builtin];
}

/** Uniform entries, from a seeded generator. */
function randomBatch([count, rows, columns]: Shape, complex: boolean, isHermitian: boolean): Batch {
  const width = complex ? 2 : 1;
  let state = 1 + rows + columns;
  const data = new Float64Array(count * rows * columns * width).map(() => {
    state = (state * 48271) % 2147483647;
    return state / 2 ** 30 - 1;
  });
  const mirrored = (value: number, at: number): number => {
    const entry = Math.floor(at / width) % (rows * rows);
    const other = data[at + ((entry % rows) * rows + Math.floor(entry / rows) - entry) * width];
    return at % width === 0 ? value + other : value - other;
  };
  const shapes = new Int32Array(2 * count).map((_, at) => (at % 2 === 0 ? rows : columns));
  return { complex, shapes, data: isHermitian ? data.map(mirrored) : data };
}

function save(path: string, part: Batch | Float64Array, count: number): string {
  const isValues = part instanceof Float64Array;
  const shape = isValues ? [count, part.length / count] : [count, part.shapes[0], part.shapes[1]];
  const type = !isValues && part.complex ? "c128" : "f64";
  writeFiles({ path, contents: encodeNpy({ type, shape, data: isValues ? part : part.data }) });
  return path;
}

async function compare(bench: Bench, operation: Operation, shape: Shape, complex: boolean): Promise<Row[]> {
  const [count, rows, columns] = shape;
  const [peer, ours, batch] = [bench.rivals(1), entrants(), randomBatch(shape, complex, operation === "eigh")];
  const matrices = save(join(bench.scratch, "matrices.npy"), batch, count);
  const errors: number[] = [];
  for (const { solver } of ours) {
    const parts = Object.entries<Batch | Float64Array>(solver[operation](batch));
    const paths = parts.map(([name, part]) => [name, save(join(bench.scratch, `${name}.npy`), part, count)]);
    errors.push(await peer.ask("factorisation", { operation, matrices, factors: Object.fromEntries(paths) }));
  }
  const contestants = ours.map(({ solver }) => timed(() => solver[operation](batch)));
  const [peerSeconds, ...seconds] = await race([peer.contestant("NumPy"), ...contestants], ROUNDS);
  return ours.map(({ name, target }, at) => ({
    name: `${operation} ${count > 1 ? `${count} of ` : ""}${rows}x${columns}, ${name}`,
    type: complex ? "c128" : "f64",
    threads: 1,
    seconds: seconds[at],
    peerSeconds,
    error: errors[at],
    tolerance: TOLERANCE,
    target: SQUARE.includes(shape) ? target : undefined,
  }));
}

export const factorisations: Suite = {
  name: "factorisations",
  description: "svd, qr and eigh against NumPy. The error is the worst of residual, orthogonality and values.",
  async *run(bench) {
    const lapack = activeLapack();
    yield lapack
      ? `The LAPACK rows use ${lapack.description}, which leaves small matrices to the built-in solver.`
      : "No optimised LAPACK is installed, so only the built-in solver runs.";
    for (const operation of ["svd", "qr", "eigh"] as const) {
      const results: Row[][] = [];
      for (const complex of [false, true]) {
        for (const shape of [...SQUARE, ...BATCHES, ...(operation === "eigh" ? [] : OBLONG)]) {
          const rows = await compare(bench, operation, shape, complex);
          results.push(rows);
          yield* rows;
        }
      }
      for (const [at, { name }] of entrants().entries()) {
        yield formatMean(
          `speed of ${operation}, ${name}`,
          results.map((rows) => speedOf(rows[at])),
        );
      }
    }
  },
};
