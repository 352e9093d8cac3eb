// Every matrix in these descriptions is column-major, and comes with its stride: the entries from one column to the next.
// A function may use everything from `work` on, and passes what it does not need to those that it calls.

/** What a description of the factorisations is written for. */
export interface Dialect {
  readonly complex: boolean;
  /** Whether a vector has several lanes. */
  readonly native: boolean;
}

/**
 * A factorisation that the runtime can call on a batch. Its description defines, for one matrix that is not empty,
 * `NAME(rows: Int, columns: Int, breadth: Int, ...operands, work: Entries, indices: Ints, sweeps: Int): Bool`.
 * `breadth` counts the columns of a right side, `sweeps` bounds the iterations for each value, and false ends the batch.
 */
export interface Routine {
  readonly name: string;
  /** At most four, row-major. Each has a size for one matrix, in terms of `rows`, `columns`, `lesser` and `breadth`. */
  readonly operands: readonly (readonly [type: "Entries" | "Reals", size: string])[];
  describe(dialect: Dialect): string;
}

/** The distance from 1 to the next double. */
export const EPSILON = "2.220446049250313e-16";

/** A sum of squares below `TINY_SQUARE` may have lost terms. Times `BOOST`, which is 2^600, they all count. */
export const TINY_SQUARE = "1.0e-280";
export const BOOST = "4.149515568880993e180";

/**
 * A loop over `count` entries with the counter `i`, by vectors where there are any. The odd entries come first, so that
 * the vectors keep their places while a factorisation shortens its columns from the top.
 */
export function sweep(
  { native }: Dialect,
  count: string,
  scalar: string,
  vector: string,
  step = "VECTOR_ELEMENTS",
): string {
  if (!native) return `for (let i = 0; i < ${count}; i++) { ${scalar} }`;
  return `
    for (let i = 0; i < (${count}) % ${step}; i++) { ${scalar} }
    for (let i = (${count}) % ${step}; i < ${count}; i += ${step}) { ${vector} }`;
}

/** A vector of entries times the imaginary unit. */
export function timesI(vector: string): string {
  return `swapPairs(${vector}) * pairs(-1.0, 1.0)`;
}
