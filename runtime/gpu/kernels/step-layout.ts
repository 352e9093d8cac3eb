/** The table of a step, which the loops and the tiles both read. These words come first, then the result's blocks, the operands' and the terms. */
export const HEAD = {
  LEFT_GAUGE: 0,
  RIGHT_GAUGE: 1,
  /** -1 for a conjugated operand, and otherwise 1. */
  LEFT_IMAGINARY: 2,
  RIGHT_IMAGINARY: 3,
  /** Elements of the result. Each share of the sums writes so many. */
  SIZE: 4,
  BLOCKS: 5,
  /** Elements or tiles in one share. */
  ITEMS: 6,
  /** Long sums are shared out: a share takes one in so many of the pairs of blocks, and one of so many runs of each. */
  PAIR_SHARES: 7,
  DEPTH_SHARES: 8,
  /** The numbers of levels. For tiles, the kept ones are those of the batch, then of the rows, then of the columns. */
  KEPT: 9,
  SUMMED: 10,
  BATCH_LEVELS: 11,
  ROW_LEVELS: 12,
  WORDS: 13,
} as const;

/** A block of the result. The size of each kept level follows, and then its stride. All count elements. */
export const BLOCK = { FIRST_ITEM: 0, OFFSET: 1, FIRST_TERM: 2, END_TERM: 3, ROWS: 4, COLUMNS: 5, WORDS: 6 } as const;

/** Some pairs of operand blocks that add to a block of the result. The records of each side lie end to end. */
export const TERM = { LEFT: 0, RIGHT: 1, PAIRS: 2, SIGN: 3, WORDS: 4 } as const;

/**
 * A block of an operand. The stride of each kept level follows, then of each summed one, and then the size of each summed
 * one. Offsets and strides count reals. A pair's depth and sizes are the products of those of its two blocks.
 */
export const OPERAND = { OFFSET: 0, SIGN: 1, DEPTH: 2, WORDS: 3 } as const;

/** Reals in one element of the left operand, the right one and the result. */
export type Widths = readonly [left: number, right: number, result: number];

/** Terms are added in runs of this many, and then the runs, so that rounding errors grow as on the CPU. */
export const RUN = 256;

/** The products of parts that add to each part of a result: [result, left, right, sign], where 1 is imaginary. */
export function partProducts([left, right]: Widths): (readonly [number, number, number, "+" | "-"])[] {
  const all = [
    [0, 0, 0, "+"],
    [0, 1, 1, "-"],
    [1, 0, 1, "+"],
    [1, 1, 0, "+"],
  ] as const;
  return all.filter((product) => product[1] < left && product[2] < right);
}
