import type { Applying } from "../applications.js";
import type { Complex } from "../element.js";
import { solver } from "../linalg/dense.js";
import type { Tensor } from "../tensor.js";
import { Basis } from "./basis.js";
import { entry } from "./coordinates.js";
import {
  assess,
  bestPair,
  columnOf,
  isTrapped,
  isWorthSolving,
  relativeError,
  type Search,
  unit,
} from "./eigenpair.js";
import { type Apply, checkedNorm, Operator, solved } from "./operator.js";
import { type Convergence, checkOptions, chosen, krylovSize, type SubspaceOptions } from "./options.js";

export interface LanczosOptions extends SubspaceOptions {
  /** "lowest", the default, or "highest". */
  readonly which?: string;
}

export interface LanczosResult extends Convergence {
  readonly value: number;
  /** Of norm 1. */
  readonly vector: Tensor;
}

/**
 * An extreme eigenpair of a Hermitian operator, with full reorthogonalisation and thick restarts. The error is
 * |A x - value x| over |value|, or over a thousandth of the operator's size if that is more.
 */
export function lanczos(apply: Apply, start: Tensor, options: LanczosOptions = {}): LanczosResult {
  return solved("lanczos", apply, lanczosSteps(start, options));
}

export function* lanczosSteps(start: Tensor, options: LanczosOptions = {}): Applying<LanczosResult> {
  checkOptions("lanczos", options, ["which", "krylov"]);
  const isLowest = chosen("lanczos", options.which, ["lowest", "highest"]) === "lowest";
  const krylov = krylovSize("lanczos", options, 2);
  checkedNorm(start, "the start of lanczos");
  const operator = new Operator("lanczos", start, options);

  const search: Search = function* (first, promising) {
    const basis = new Basis(operator, first, true);
    for (let asymmetry = 0; ; ) {
      yield* basis.extend();
      const { size } = basis;
      asymmetry = Math.max(asymmetry, latestAsymmetry(basis));
      // The first image may be all rounding errors, and then says nothing of the operator's size.
      if (size > 1) operator.checkHermitian(asymmetry, "arnoldi");
      if (size < krylov && operator.left > 0 && !isWorthSolving(basis)) continue;
      const { values, vectors } = solver().eigh(basis.matrix());
      const place = (rank: number): number => (isLowest ? rank : size - 1 - rank);
      const best = { value: { re: values[place(0)], im: 0 }, coordinates: columnOf(vectors, place(0)) };
      const { residual, isFinal } = assess(operator, basis, best);
      if (isFinal || operator.left === 0 || (size === krylov && !promising(best.value))) {
        operator.checkHermitian(asymmetry, "arnoldi");
        const vector = unit(basis.tensor(best.coordinates));
        return { value: best.value, vector, residual, isTrapped: isTrapped(operator, basis, first) };
      }
      if (size === krylov)
        basis.restart(Array.from({ length: size >> 1 }, (_, rank) => columnOf(vectors, place(rank))));
    }
  };

  const pair = yield* bestPair(operator, start, search, ({ re }: Complex) => (isLowest ? -re : re));
  const error = relativeError(operator, pair);
  return {
    value: operator.fromUnits(pair.value.re).toValue() as number,
    vector: pair.vector,
    error,
    converged: error <= operator.tolerance,
    iterations: operator.applications,
  };
}

/** How far the last column is from the conjugate of the last row. */
function latestAsymmetry({ columns, size }: Basis): number {
  return columns.reduce((most, column, at) => {
    const [above, below] = [entry(columns[size - 1], at), entry(column, size - 1)];
    return Math.max(most, Math.hypot(above.re - below.re, above.im + below.im));
  }, 0);
}
