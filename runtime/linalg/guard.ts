import { WickError } from "../errors.js";
import { exponentAbove, timesPowerOfTwo } from "../exponent.js";
import { blankBatch, isFiniteData, matricesOf, valueRows } from "./matrices.js";
import type { Batch, Solver } from "./solver.js";

/** Within 2 to the plus or minus this, products of a few entries stay in range. */
const ORDINARY = 100;

/** Elimination squares no entry, and scaling down could flush a small pivot to zero, so it only gets room to grow. */
const MOST_FOR_ELIMINATION = 1000;

/** Given the exponent of a matrix's largest entry, the power of two to take out of it. */
type Rule = (exponent: number) => number;

const toOne: Rule = (exponent) => exponent;
const forElimination: Rule = (exponent) => (exponent < 0 ? exponent : Math.max(0, exponent - MOST_FOR_ELIMINATION));
const forRoots: Rule = (exponent) => 2 * Math.ceil(Math.min(0, exponent) / 2);

/** Refuses NaN and Inf, and brings each matrix with extreme entries into a safe range for `inner`. */
export function guarded(inner: Solver): Solver {
  return {
    svd(matrices) {
      const shifts = shiftsOf(matrices, "the SVD of a matrix", toOne);
      const result = inner.svd(reduced(matrices, shifts));
      return shifts ? { ...result, values: restored(valueRows(matrices, result.values), shifts).data } : result;
    },
    qr(matrices) {
      const shifts = shiftsOf(matrices, "the QR factorisation of a matrix", toOne);
      const { q, r } = inner.qr(reduced(matrices, shifts));
      return { q, r: restored(r, shifts) };
    },
    eigh(matrices) {
      const shifts = shiftsOf(square(matrices), "the eigenvalues of a matrix", toOne);
      const { values, vectors } = inner.eigh(reduced(matrices, shifts));
      return { values: shifts ? restored(valueRows(matrices, values), shifts).data : values, vectors };
    },
    eig(matrices) {
      const shifts = shiftsOf(square(matrices), "the eigenvalues of a matrix", toOne);
      const { values, vectors } = inner.eig(reduced(matrices, shifts));
      return { values: shifts ? restored(valueRows(matrices, values, true), shifts).data : values, vectors };
    },
    cholesky(matrices) {
      const shifts = shiftsOf(square(matrices), "the Cholesky factor of a matrix", forRoots);
      const factors = inner.cholesky(reduced(matrices, shifts));
      const halves = shifts?.map((shift) => shift / 2);
      return factors && restored(factors, halves);
    },
    solve(matrices, rightSides) {
      checkFit(square(matrices), rightSides);
      const below = shiftsOf(matrices, "a solution for a matrix", forElimination);
      const above = shiftsOf(rightSides, "a solution for a right side", forElimination);
      const solutions = inner.solve(reduced(matrices, below), reduced(rightSides, above));
      const shifts = (above ?? below)?.map((_, at) => (above?.[at] ?? 0) - (below?.[at] ?? 0));
      return solutions && restored(withinRange(solutions), shifts);
    },
  };
}

/** Whether every matrix is finite, and needs no scaling. */
export function isOrdinary(matrices: Batch): boolean {
  return shiftsOf(matrices, "the SVD of a matrix", toOne) === undefined;
}

export function notFinite(subject: string, entry: number): WickError {
  return new WickError("not-finite", `cannot find ${subject} that holds ${Number.isNaN(entry) ? "NaN" : "Inf"}`, {
    hint: "look for an overflow or a division by zero in what made it",
  });
}

export function square(matrices: Batch): Batch {
  const { shapes } = matrices;
  for (let at = 0; at < shapes.length; at += 2) {
    if (shapes[at] === shapes[at + 1]) continue;
    throw new WickError("not-square", `a square matrix is needed, but this one is ${shapes[at]} by ${shapes[at + 1]}`);
  }
  return matrices;
}

function checkFit(matrices: Batch, rightSides: Batch): void {
  const fits =
    matrices.complex === rightSides.complex &&
    matrices.shapes.length === rightSides.shapes.length &&
    matrices.shapes.every((size, at) => at % 2 === 1 || size === rightSides.shapes[at]);
  if (!fits) throw new Error("the right sides do not fit their matrices");
}

/** The power of two to take out of each matrix, or nothing if none needs it. */
function shiftsOf({ complex, shapes, data, isBounded }: Batch, subject: string, rule: Rule): Int32Array | undefined {
  let shifts: Int32Array | undefined;
  for (let matrix = 0, at = 0; 2 * matrix < shapes.length; matrix++) {
    let largest = 0;
    for (const end = at + shapes[2 * matrix] * shapes[2 * matrix + 1] * (complex ? 2 : 1); at < end; at++) {
      const magnitude = Math.abs(data[at]);
      if (magnitude <= largest) continue;
      if (!Number.isFinite(magnitude)) throw notFinite(subject, magnitude);
      largest = magnitude;
      if (isBounded && largest > 2 ** -ORDINARY) at = end - 1;
    }
    if (largest === 0 || (largest < 2 ** ORDINARY && largest > 2 ** -ORDINARY)) continue;
    shifts ??= new Int32Array(shapes.length / 2);
    shifts[matrix] = rule(exponentAbove(largest));
  }
  return shifts;
}

function shifted(batch: Batch, shifts: Int32Array, sign: number): Batch {
  const result = blankBatch(batch.complex, batch.shapes);
  let to = 0;
  matricesOf(batch).forEach(({ data }, matrix) => {
    const shift = sign * shifts[matrix];
    const factor = 2 ** shift;
    if (Math.abs(shift) <= 1000) for (let at = 0; at < data.length; at++) result.data[to++] = data[at] * factor;
    else for (let at = 0; at < data.length; at++) result.data[to++] = timesPowerOfTwo(data[at], shift);
  });
  return result;
}

function reduced(batch: Batch, shifts: Int32Array | undefined): Batch {
  return shifts ? shifted(batch, shifts, -1) : batch;
}

function restored(batch: Batch, shifts: Int32Array | undefined): Batch {
  return shifts ? withinRange(shifted(batch, shifts, 1)) : batch;
}

export function withinRange(batch: Batch): Batch {
  if (isFiniteData(batch.data)) return batch;
  throw new WickError("out-of-range", "the result has entries beyond the range of f64", {
    hint: "scale the matrix, or check that it is not nearly singular",
  });
}
