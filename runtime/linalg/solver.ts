import type { Room } from "./room.js";

/**
 * Matrices that lie end to end, each row-major, in double precision. Complex entries are pairs of reals. The blocks of one
 * tensor make one batch, so that many small ones cost one call.
 */
export interface Batch {
  readonly complex: boolean;
  /** The rows and the columns of each matrix, in turn. Either may be 0. */
  readonly shapes: Int32Array;
  readonly data: Float64Array;
  /** Whether every entry is known to be finite and below 2^100, which spares a pass over them. */
  readonly isBounded?: boolean;
  /** Where the two factors of a QR may go, for a caller that copies them at once. */
  readonly rooms?: readonly [Room, Room];
}

/** Factorisations of each matrix of a batch. None writes to its argument. Below, k is the lesser of rows and columns. */
export interface Solver {
  /** `u` is rows by k and `vh` is k by columns. The values of each matrix descend. */
  svd(matrices: Batch): { u: Batch; values: Float64Array; vh: Batch };
  /** `q` is rows by k. The diagonal of `r` is real and not negative. */
  qr(matrices: Batch): { q: Batch; r: Batch };
  /** Of Hermitian matrices. The vectors are columns, and the values of each matrix ascend. */
  eigh(matrices: Batch): { values: Float64Array; vectors: Batch };
  /** The right eigenvectors, as columns of norm 1. Both they and the values are complex, in no order. */
  eig(matrices: Batch): { values: Float64Array; vectors: Batch };
  /** The lower factors. Nothing if some matrix is not positive definite. */
  cholesky(matrices: Batch): Batch | undefined;
  /** With partial pivoting. Both batches are real, or both complex. Nothing if some pivot is zero. */
  solve(matrices: Batch, rightSides: Batch): Batch | undefined;
}
