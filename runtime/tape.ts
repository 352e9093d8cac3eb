/**
 * The layout of a tape: one array of 32-bit integers that holds a whole bound network. Binding writes it, and the
 * kernels of every back end read it. Each constant is a field's position in its record. Records point at each other by
 * their position in the tape. Offsets and strides count reals, so a complex element takes two. Sizes count elements.
 *
 * In a matrix product one operand gives the *rows*, whose entries are broadcast, and the other the *columns*, along
 * which vectors run. A *side* is 0 for a step's left operand and 1 for its right.
 */
export const TAPE_LAYOUT = {
  /** The header. */
  TAPE_STEP_COUNT: 0,
  TAPE_FIRST_STEP: 1,
  TAPE_SLOTS: 2,
  /** Finite reals lie below 2 to this power. */
  TAPE_MAX_EXPONENT: 3,
  /** Where the workspace begins in the arena, in lines. */
  TAPE_WORKSPACE: 4,
  TAPE_FIELDS: 5,

  /** A thread's share of the workspace begins with a spare strip of whole tiles. The offsets of its rows and columns follow. */
  SPARE_BREADTH: 0,
  SPARE_NO_FORECAST: 1,
  SPARE_FIELDS: 3,

  /** Places in the arena count lines of this many reals. The first line holds the number 1. */
  LINE: 16,

  /** A slot: where one tensor lives. */
  SLOT_BUFFER: 0,
  SLOT_LINE: 1,
  SLOT_LENGTH: 2,
  SLOT_FIELDS: 3,
  /** The buffer of a slot that is neither an input nor the result. */
  IN_ARENA: -1,

  /** A step multiplies two slots into a third. Its operations follow it. */
  STEP_LEFT: 0,
  STEP_RIGHT: 1,
  STEP_RESULT: 2,
  /** What to multiply the operand's imaginary parts by: -1 conjugates it. */
  STEP_LEFT_IMAGINARY: 3,
  STEP_RIGHT_IMAGINARY: 4,
  STEP_THREADS: 5,
  /** The reals of workspace that each thread has. */
  STEP_SHARE: 6,
  /** A table of where each task's operations begin, and then the end. Tasks write to different parts of the result. */
  STEP_TASKS: 7,
  STEP_FIELDS: 8,

  /** A table is its length and then its entries. */
  TABLE_ENTRIES: 1,

  OPERATION_KIND: 0,
  OPERATION_FIELDS: 9,

  /** Clears a run of the result that no pair of blocks reaches. */
  ZERO: 0,
  ZERO_OFFSET: 1,
  ZERO_LENGTH: 2,

  /** These two multiply a part of one block by a part of another. */
  LOOP: 1,
  PRODUCT: 2,
  PAIR_LEFT: 1,
  PAIR_RIGHT: 2,
  PAIR_RESULT: 3,
  PAIR_SIGN: 4,
  PAIR_ACCUMULATES: 5,
  /** A nest for a loop, and a blocking for a product. */
  PAIR_PLAN: 6,
  /** The number of a specialised kernel that does the same as the loop, or -1. */
  PAIR_SPECIAL: 7,

  /** A nest of loops. Its levels follow, outermost first. A level that is summed has no stride in the result. */
  NEST_DEPTH: 0,
  /** 0, or the innermost loops as offsets: the entries of the result, and the terms of each. */
  NEST_CORE: 1,
  NEST_FIELDS: 2,
  LEVEL_SIZE: 0,
  LEVEL_LEFT: 1,
  LEVEL_RIGHT: 2,
  LEVEL_RESULT: 3,
  LEVEL_FIELDS: 4,
  /** The (left, right, result) offsets of each entry follow, and then the (left, right) offsets of each term. */
  CORE_ENTRIES: 0,
  CORE_TERMS: 1,
  CORE_FIELDS: 2,

  /** A blocking: how a large product goes through the caches. Its four groups of indices come first. */
  BLOCKING_ROWS: 0,
  BLOCKING_COLUMNS: 6,
  BLOCKING_DEPTH: 12,
  BLOCKING_BATCH: 18,
  BLOCKING_ROW_SIDE: 24,
  /** Where each operand is packed in the workspace. */
  BLOCKING_PACKED_ROWS: 25,
  BLOCKING_PACKED_COLUMNS: 26,
  /** 1 if the micro-kernel may read that operand where it lies. */
  BLOCKING_DIRECT_ROWS: 27,
  BLOCKING_DIRECT_COLUMNS: 28,
  /** The offsets of each depth in packed columns. Those in packed rows are the depth's `GROUP_PACKED`. */
  BLOCKING_COLUMN_DEPTHS: 29,
  /** 1 if each vector of columns is contiguous in the result. */
  BLOCKING_IS_CONTIGUOUS: 30,
  /** The columns that stay in the first cache while the rows go by. */
  BLOCKING_CHUNK: 31,
  /** 0, or how many columns on their operand's next element comes, if that is a multiple of the tile. */
  BLOCKING_PERIOD: 32,
  /** Multiples of the width of an element, one for each period in a block. */
  BLOCKING_PERIODS: 33,
  /**
   * Forecasts of what the next block will touch, in the operand that streams by and in the result. A forecast is the
   * number of cache lines to fetch during each tile, its length, and the offsets of the lines from the block's start.
   */
  BLOCKING_OPERAND_FORECAST: 34,
  BLOCKING_RESULT_FORECAST: 35,
  BLOCKING_SPARE: 36,
  FORECAST_RATE: 0,
  FORECAST_LENGTH: 1,
  FORECAST_FIELDS: 2,

  GROUP_SIZE: 0,
  GROUP_BLOCK: 1,
  /** Its axis in the operand of the rows, in that of the columns, and in the result, where it has one. */
  GROUP_IN_ROWS: 2,
  GROUP_IN_COLUMNS: 3,
  GROUP_IN_RESULT: 4,
  /** The offsets of one block of it once it is packed. */
  GROUP_PACKED: 5,

  /** An axis maps a position in a group of indices to an offset. Positions come in runs, inside outer loops. */
  AXIS_RUN: 0,
  /** The stride within a run, or TABULATED if the run's offsets are listed after the loops. */
  AXIS_STRIDE: 1,
  AXIS_LOOP_COUNT: 2,
  /** A size and a stride follow for each loop, innermost first. */
  AXIS_FIELDS: 3,
  TABULATED: -1,

  /**
   * The other operations multiply the small blocks that share a charge across the cut as one matrix product. The columns
   * are copied into a matrix in the workspace, and a result of several blocks is staged there.
   */
  COPY: 3,
  UNSTAGE: 4,
  MOVE_SIDE: 1,
  MOVE_BLOCK: 2,
  MOVE_MATRIX: 3,
  MOVE_STRIDE: 4,
  MOVE_SIGN: 5,
  /** Tables of the block's offsets down and across the matrix. */
  MOVE_DOWN: 6,
  MOVE_ACROSS: 7,

  /** The same for many tiny blocks at once. An entry of the table is twice an offset, plus 1 if the sign is -1. */
  GATHER: 5,
  SCATTER: 6,
  MOVE_TABLE: 2,
  MOVE_BREADTH: 5,
  /** 1 for the columns, which take the scale of both operands. */
  MOVE_IS_SCALED: 6,

  MULTIPLY: 7,
  MULTIPLY_ROWS: 1,
  MULTIPLY_COLUMNS: 2,
  MULTIPLY_RESULT: 3,
  MULTIPLY_SIGN: 4,
  MULTIPLY_ACCUMULATES: 5,
  /** Tables of the offsets of the rows, and of their depths. */
  MULTIPLY_DOWN: 6,
  MULTIPLY_ALONG: 7,
  MULTIPLY_WINDOW: 8,

  /** What the multiplications on one matrix of columns share. */
  WINDOW_ROW_SIDE: 0,
  /** 1 if the rows, or the result, are in the workspace. */
  WINDOW_IS_GATHERED: 1,
  WINDOW_IS_STAGED: 2,
  WINDOW_BREADTH: 3,
  WINDOW_COLUMNS: 4,
  WINDOW_DEPTHS: 5,
  WINDOW_RESULT_ROWS: 6,
  WINDOW_RESULT_COLUMNS: 7,
  WINDOW_IS_CONTIGUOUS: 8,
  WINDOW_SPARE: 9,

  /** No block of a product is longer along any side, so that its offsets fit in scratch tables of a fixed size. */
  MAX_BLOCK: 4096,
  SCRATCH_INTS: 6 * 4096,
} as const;
