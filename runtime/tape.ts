/**
 * The layout of a tape: one array of 32-bit integers that holds a whole bound network. Binding writes it, and the
 * kernels of every back end read it. Each constant is a field's position in its record. Records point at each other by
 * their position in the tape. Offsets and strides count reals, so a complex element takes two. Sizes count elements.
 *
 * In a matrix product one operand gives the *rows*, whose entries are broadcast, and the other the *columns*, along
 * which vectors run. A *side* is 0 for a step's left operand and 1 for its right.
 */

/** The header. */
export const TAPE_STEP_COUNT = 0;
export const TAPE_FIRST_STEP = 1;
export const TAPE_SLOTS = 2;
/** Finite reals lie below 2 to this power. */
export const TAPE_MAX_EXPONENT = 3;
/** Where the workspace begins in the arena, in lines. */
export const TAPE_WORKSPACE = 4;
/** For a tape with several results: the buffer that begins with the power of two by which each step scaled up. Else 0. */
export const TAPE_SHIFTS = 5;
export const TAPE_FIELDS = 6;

/** A thread's share of the workspace begins with a spare strip of whole tiles. The offsets of its rows and columns follow. */
export const SPARE_BREADTH = 0;
export const SPARE_NO_FORECAST = 1;
export const SPARE_FIELDS = 3;

/** Places in the arena count lines of this many reals. The first line holds the number 1. */
export const LINE = 16;

/** A slot: where one tensor lives. */
export const SLOT_BUFFER = 0;
export const SLOT_LINE = 1;
export const SLOT_LENGTH = 2;
export const SLOT_FIELDS = 3;
/** The buffer of a slot that is neither an input nor the result. */
export const IN_ARENA = -1;

/** A step multiplies two slots into a third. Its operations follow it. */
export const STEP_LEFT = 0;
export const STEP_RIGHT = 1;
export const STEP_RESULT = 2;
/** What to multiply the operand's imaginary parts by: -1 conjugates it. */
export const STEP_LEFT_IMAGINARY = 3;
export const STEP_RIGHT_IMAGINARY = 4;
export const STEP_THREADS = 5;
/** The reals of workspace that each thread has. */
export const STEP_SHARE = 6;
/** A table of where each task's operations begin, and then the end. Tasks write to different parts of the result. */
export const STEP_TASKS = 7;
export const STEP_FIELDS = 8;

/** A table is its length and then its entries. */
export const TABLE_ENTRIES = 1;

export const OPERATION_KIND = 0;
export const OPERATION_FIELDS = 9;

/** Clears a run of the result that no pair of blocks reaches. */
export const ZERO = 0;
export const ZERO_OFFSET = 1;
export const ZERO_LENGTH = 2;

/** These two multiply a part of one block by a part of another. */
export const LOOP = 1;
export const PRODUCT = 2;
export const PAIR_LEFT = 1;
export const PAIR_RIGHT = 2;
export const PAIR_RESULT = 3;
export const PAIR_SIGN = 4;
export const PAIR_ACCUMULATES = 5;
/** A nest for a loop, and a blocking for a product. */
export const PAIR_PLAN = 6;
/** The number of a specialised kernel that does the same as the loop, or -1. */
export const PAIR_SPECIAL = 7;

/** A nest of loops. Its levels follow, outermost first. A level that is summed has no stride in the result. */
export const NEST_DEPTH = 0;
/** 0, or the innermost loops as offsets: the entries of the result, and the terms of each. */
export const NEST_CORE = 1;
export const NEST_FIELDS = 2;
export const LEVEL_SIZE = 0;
export const LEVEL_LEFT = 1;
export const LEVEL_RIGHT = 2;
export const LEVEL_RESULT = 3;
export const LEVEL_FIELDS = 4;
/** The (left, right, result) offsets of each entry follow, and then the (left, right) offsets of each term. */
export const CORE_ENTRIES = 0;
export const CORE_TERMS = 1;
export const CORE_FIELDS = 2;

/** A blocking: how a large product goes through the caches. Its four groups of indices come first. */
export const BLOCKING_ROWS = 0;
export const BLOCKING_COLUMNS = 6;
export const BLOCKING_DEPTH = 12;
export const BLOCKING_BATCH = 18;
export const BLOCKING_ROW_SIDE = 24;
/** Where each operand is packed in the workspace. */
export const BLOCKING_PACKED_ROWS = 25;
export const BLOCKING_PACKED_COLUMNS = 26;
/** 1 if the micro-kernel may read that operand where it lies. */
export const BLOCKING_DIRECT_ROWS = 27;
export const BLOCKING_DIRECT_COLUMNS = 28;
/** The offsets of each depth in packed columns. Those in packed rows are the depth's `GROUP_PACKED`. */
export const BLOCKING_COLUMN_DEPTHS = 29;
/** 1 if each vector of columns is contiguous in the result. */
export const BLOCKING_IS_CONTIGUOUS = 30;
/** The columns that stay in the first cache while the rows go by. */
export const BLOCKING_CHUNK = 31;
/** 0, or how many columns on their operand's next element comes, if that is a multiple of the tile. */
export const BLOCKING_PERIOD = 32;
/** Multiples of the width of an element, one for each period in a block. */
export const BLOCKING_PERIODS = 33;
/**
 * Forecasts of what the next block will touch, in the operand that streams by and in the result. A forecast is the
 * number of cache lines to fetch during each tile, its length, and the offsets of the lines from the block's start.
 */
export const BLOCKING_OPERAND_FORECAST = 34;
export const BLOCKING_RESULT_FORECAST = 35;
export const BLOCKING_SPARE = 36;
/** 1 if every block of columns has the offsets of the first, from its own start. */
export const BLOCKING_COLUMNS_REPEAT = 37;
export const FORECAST_RATE = 0;
export const FORECAST_LENGTH = 1;
export const FORECAST_FIELDS = 2;
/** A result's forecast with this rate lists nothing: its tiles are stored straight to memory, past the caches. */
export const BYPASSED = -1;

export const GROUP_SIZE = 0;
export const GROUP_BLOCK = 1;
/** Its axis in the operand of the rows, in that of the columns, and in the result, where it has one. */
export const GROUP_IN_ROWS = 2;
export const GROUP_IN_COLUMNS = 3;
export const GROUP_IN_RESULT = 4;
/** The offsets of one block of it once it is packed. */
export const GROUP_PACKED = 5;

/** An axis maps a position in a group of indices to an offset. Positions come in runs, inside outer loops. */
export const AXIS_RUN = 0;
/** The stride within a run, or TABULATED if the run's offsets are listed after the loops. */
export const AXIS_STRIDE = 1;
export const AXIS_LOOP_COUNT = 2;
/** A size and a stride follow for each loop, innermost first. */
export const AXIS_FIELDS = 3;
export const TABULATED = -1;

/**
 * The other operations multiply the small blocks that share a charge across the cut as one matrix product. The columns
 * are copied into a matrix in the workspace, and a result of several blocks is staged there.
 */
export const COPY = 3;
export const UNSTAGE = 4;
export const MOVE_SIDE = 1;
export const MOVE_BLOCK = 2;
export const MOVE_MATRIX = 3;
export const MOVE_STRIDE = 4;
export const MOVE_SIGN = 5;
/** Tables of the block's offsets down and across the matrix. */
export const MOVE_DOWN = 6;
export const MOVE_ACROSS = 7;

/** The same for many tiny blocks at once. An entry of the table is twice an offset, plus 1 if the sign is -1. */
export const GATHER = 5;
export const SCATTER = 6;
export const MOVE_TABLE = 2;
export const MOVE_BREADTH = 5;
/** 1 for the columns, which take the scale of both operands. */
export const MOVE_IS_SCALED = 6;

export const MULTIPLY = 7;
export const MULTIPLY_ROWS = 1;
export const MULTIPLY_COLUMNS = 2;
export const MULTIPLY_RESULT = 3;
export const MULTIPLY_SIGN = 4;
export const MULTIPLY_ACCUMULATES = 5;
/** Tables of the offsets of the rows, and of their depths. */
export const MULTIPLY_DOWN = 6;
export const MULTIPLY_ALONG = 7;
export const MULTIPLY_WINDOW = 8;

/** What the multiplications on one matrix of columns share. */
export const WINDOW_ROW_SIDE = 0;
/** 1 if the rows, or the result, are in the workspace. */
export const WINDOW_IS_GATHERED = 1;
export const WINDOW_IS_STAGED = 2;
export const WINDOW_BREADTH = 3;
export const WINDOW_COLUMNS = 4;
export const WINDOW_DEPTHS = 5;
export const WINDOW_RESULT_ROWS = 6;
export const WINDOW_RESULT_COLUMNS = 7;
export const WINDOW_IS_CONTIGUOUS = 8;
export const WINDOW_SPARE = 9;

/** No block of a product is longer along any side, so that its offsets fit in scratch tables of a fixed size. */
export const MAX_BLOCK = 4096;
export const SCRATCH_INTS = 6 * 4096;
