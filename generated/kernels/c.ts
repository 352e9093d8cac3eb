// Generated from compiler/emit/kernels by `npm run generate`. Do not edit.
export const GENERAL_KERNELS: string = `#include <stddef.h>
#include <stdint.h>

#if REAL_BITS == 64
typedef double Real;
#else
typedef float Real;
#endif
typedef ptrdiff_t Int;
typedef _Bool Bool;
typedef Real *Reals;
typedef int32_t *Ints;
typedef Reals *Buffers;
typedef void (*const *Specials)(Reals, Reals, Reals, Int, Int);

#define EXPORTED __attribute__((visibility("default")))
#include <fenv.h>
#include <math.h>
#include <string.h>

#if defined(__AVX512F__)
#define VECTOR_BYTES 64
#elif defined(__AVX__)
#define VECTOR_BYTES 32
#else
#define VECTOR_BYTES 16
#endif
#define LANES (VECTOR_BYTES * 8 / REAL_BITS)
typedef Real Vec __attribute__((vector_size(VECTOR_BYTES), aligned(sizeof(Real)), may_alias));
#define WIDTH (1 + COMPLEX)
#define VECTOR_ELEMENTS (LANES / WIDTH)

/** A list with one item for each pair of lanes. */
#if LANES == 2
#define EACH_PAIR(item) item(0)
#elif LANES == 4
#define EACH_PAIR(item) item(0), item(2)
#elif LANES == 8
#define EACH_PAIR(item) item(0), item(2), item(4), item(6)
#else
#define EACH_PAIR(item) item(0), item(2), item(4), item(6), item(8), item(10), item(12), item(14)
#endif
#define SWAPPED(lane) v[lane + 1], v[lane]
#define PAIRED(lane) even, odd
#if COMPLEX
#define GATHERED(lane) from[offsets[lane / 2]], from[offsets[lane / 2] + 1]
#else
#define GATHERED(lane) from[offsets[lane]], from[offsets[lane + 1]]
#endif

static inline Int k_min(Int a, Int b) { return a < b ? a : b; }
static inline Int k_max(Int a, Int b) { return a > b ? a : b; }
static inline Int k_quotient(Int a, Int b) { return (uint32_t)a / (uint32_t)b; }
static inline Real k_abs(Real x) { return REAL_BITS == 64 ? fabs(x) : fabsf(x); }
static inline Real k_sqrt(Real x) { return REAL_BITS == 64 ? sqrt(x) : sqrtf(x); }
static inline Bool k_isFinite(Real x) { return isfinite(x); }
static inline Int k_exponentAbove(Real x) { return ilogb(x) + 1; }
static inline Real k_powerOfTwo(Int n) { return n == 0 ? 1 : ldexp(1, n); }
static inline Vec k_load(Reals from) { return *(Vec *)from; }
static inline void k_store(Reals to, Vec value) { *(Vec *)to = value; }
#if defined(__AVX__) && !defined(__SANITIZE_ADDRESS__)
static inline void k_storeBypassing(Reals to, Vec value) {
  if (__builtin_expect((uintptr_t)to % VECTOR_BYTES != 0, 0)) k_store(to, value);
  else __asm__("vmovntps %1, %0" : "=m"(*(Vec *)to) : "v"(value));
}
static inline void k_finishBypassing(void) { __asm__ volatile("sfence" ::: "memory"); }
#else
static inline void k_storeBypassing(Reals to, Vec value) { k_store(to, value); }
static inline void k_finishBypassing(void) {}
#endif
static inline Vec k_splat(Real x) { return x - (Vec){0}; }
static inline Vec k_negatives(Vec v) { return (Vec)((v < 0) & (__typeof__(v < 0))k_splat(1)); }
static inline void k_prefetch(Reals at) { __builtin_prefetch(at, 0, 2); }
static inline Real k_sumLanes(Vec v) {
  typedef Real Part __attribute__((vector_size(16)));
  const union { Vec whole; Part parts[VECTOR_BYTES / 16]; } split = {v};
  Part part = split.parts[0];
  for (int next = 1; next < VECTOR_BYTES / 16; next++) part += split.parts[next];
  Real sum = part[0];
  for (int lane = 1; lane < 128 / REAL_BITS; lane++) sum += part[lane];
  return sum;
}
static inline Vec k_swapPairs(Vec v) { return (Vec){EACH_PAIR(SWAPPED)}; }
static inline Vec k_pairs(Real even, Real odd) { return (Vec){EACH_PAIR(PAIRED)}; }
static inline Vec k_gather(Reals from, Ints offsets) { return (Vec){EACH_PAIR(GATHERED)}; }
static inline Reals k_pinned(Reals at) {
  __asm__("" : "+r"(at));
  return at;
}
static inline Int k_half(Int n) { return n >> 1; }
static inline Real k_negateIfOdd(Real x, Int n) {
#if REAL_BITS == 64
  uint64_t bits, sign = (uint64_t)n << 63;
#else
  uint32_t bits, sign = (uint32_t)n << 31;
#endif
  memcpy(&bits, &x, sizeof x);
  bits ^= sign;
  memcpy(&x, &bits, sizeof x);
  return x;
}
static inline Bool k_mayHaveOverflowed(void) {
  if (!fetestexcept(FE_OVERFLOW)) return 0;
  feclearexcept(FE_OVERFLOW);
  return 1;
}
static Bool k_shareTasks(Ints, Ints, Reals, Reals, Reals, Real, Real, Reals, Ints, Specials);
#define k_special(table, number, ...) (table)[number](__VA_ARGS__)

enum {
  AXIS_FIELDS = 3,
  AXIS_LOOP_COUNT = 2,
  AXIS_RUN = 0,
  AXIS_STRIDE = 1,
  BLOCKING_BATCH = 18,
  BLOCKING_CHUNK = 31,
  BLOCKING_COLUMNS = 6,
  BLOCKING_COLUMNS_REPEAT = 37,
  BLOCKING_COLUMN_DEPTHS = 29,
  BLOCKING_DEPTH = 12,
  BLOCKING_DIRECT_COLUMNS = 28,
  BLOCKING_DIRECT_ROWS = 27,
  BLOCKING_IS_CONTIGUOUS = 30,
  BLOCKING_OPERAND_FORECAST = 34,
  BLOCKING_PACKED_COLUMNS = 26,
  BLOCKING_PACKED_ROWS = 25,
  BLOCKING_PERIOD = 32,
  BLOCKING_PERIODS = 33,
  BLOCKING_RESULT_FORECAST = 35,
  BLOCKING_ROWS = 0,
  BLOCKING_ROW_SIDE = 24,
  BLOCKING_SPARE = 36,
  BYPASSED = -1,
  COPY = 3,
  CORE_ENTRIES = 0,
  CORE_FIELDS = 2,
  CORE_TERMS = 1,
  FORECAST_FIELDS = 2,
  FORECAST_LENGTH = 1,
  FORECAST_RATE = 0,
  GATHER = 5,
  GROUP_BLOCK = 1,
  GROUP_IN_COLUMNS = 3,
  GROUP_IN_RESULT = 4,
  GROUP_IN_ROWS = 2,
  GROUP_PACKED = 5,
  GROUP_SIZE = 0,
  IN_ARENA = -1,
  LEVEL_FIELDS = 4,
  LEVEL_LEFT = 1,
  LEVEL_RESULT = 3,
  LEVEL_RIGHT = 2,
  LEVEL_SIZE = 0,
  LINE = 16,
  LOOP = 1,
  MAX_BLOCK = 4096,
  MOVE_ACROSS = 7,
  MOVE_BLOCK = 2,
  MOVE_BREADTH = 5,
  MOVE_DOWN = 6,
  MOVE_IS_SCALED = 6,
  MOVE_MATRIX = 3,
  MOVE_SIDE = 1,
  MOVE_SIGN = 5,
  MOVE_STRIDE = 4,
  MOVE_TABLE = 2,
  MULTIPLY = 7,
  MULTIPLY_ACCUMULATES = 5,
  MULTIPLY_ALONG = 7,
  MULTIPLY_COLUMNS = 2,
  MULTIPLY_DOWN = 6,
  MULTIPLY_RESULT = 3,
  MULTIPLY_ROWS = 1,
  MULTIPLY_SIGN = 4,
  MULTIPLY_WINDOW = 8,
  NEST_CORE = 1,
  NEST_DEPTH = 0,
  NEST_FIELDS = 2,
  OPERATION_FIELDS = 9,
  OPERATION_KIND = 0,
  PAIR_ACCUMULATES = 5,
  PAIR_LEFT = 1,
  PAIR_PLAN = 6,
  PAIR_RESULT = 3,
  PAIR_RIGHT = 2,
  PAIR_SIGN = 4,
  PAIR_SPECIAL = 7,
  PRODUCT = 2,
  SCRATCH_INTS = 24576,
  SLOT_BUFFER = 0,
  SLOT_FIELDS = 3,
  SLOT_LENGTH = 2,
  SLOT_LINE = 1,
  SPARE_BREADTH = 0,
  SPARE_FIELDS = 3,
  SPARE_NO_FORECAST = 1,
  STEP_FIELDS = 8,
  STEP_LEFT = 0,
  STEP_LEFT_IMAGINARY = 3,
  STEP_RESULT = 2,
  STEP_RIGHT = 1,
  STEP_RIGHT_IMAGINARY = 4,
  STEP_SHARE = 6,
  STEP_TASKS = 7,
  STEP_THREADS = 5,
  TABLE_ENTRIES = 1,
  TABULATED = -1,
  TAPE_FIRST_STEP = 1,
  TAPE_MAX_EXPONENT = 3,
  TAPE_SHIFTS = 5,
  TAPE_SLOTS = 2,
  TAPE_STEP_COUNT = 0,
  TAPE_WORKSPACE = 4,
  UNSTAGE = 4,
  WINDOW_BREADTH = 3,
  WINDOW_COLUMNS = 4,
  WINDOW_DEPTHS = 5,
  WINDOW_IS_CONTIGUOUS = 8,
  WINDOW_IS_GATHERED = 1,
  WINDOW_IS_STAGED = 2,
  WINDOW_RESULT_COLUMNS = 7,
  WINDOW_RESULT_ROWS = 6,
  WINDOW_ROW_SIDE = 0,
  WINDOW_SPARE = 9,
  ZERO = 0,
  ZERO_LENGTH = 2,
  ZERO_OFFSET = 1,
};

#if defined(__AVX512F__) || defined(__aarch64__)
#if COMPLEX
#define TILE_ROWS 4
#define TILE_ELEMENTS (3 * VECTOR_ELEMENTS)

/** Asks for one tile's share of the next block, so that memory works while the processor multiplies. */
static Int k_fetchAhead(Reals origin, Ints forecast, Int tile) {
  const Int end = k_min((tile + 1) * forecast[FORECAST_RATE], forecast[FORECAST_LENGTH]);
  for (Int line = tile * forecast[FORECAST_RATE]; line < end; line++) {
    k_prefetch(origin + forecast[FORECAST_FIELDS + line]);
  }
  return end;
}

__attribute__((noinline)) static void k_strip1x3(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 3 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 3 + 1) * VECTOR_ELEMENTS]);
    const Reals b2 = k_pinned(columns + columnOffsets[(panel * 3 + 2) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum0_2 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum1_2 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec y2 = k_load(b2 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      sum1_2 += x1 * y2;
    }
    const Vec straight = k_pairs(sign, sign * columnImaginary);
    const Vec crossed = k_pairs(-sign * rowImaginary * columnImaginary, sign * rowImaginary);
    const Reals c0 = result + resultRows[0];
    const Int place0 = resultColumns[panel * 3 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 3 + 1) * VECTOR_ELEMENTS];
    const Int place2 = resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, k_load(c0 + place1) + straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_store(c0 + place2, k_load(c0 + place2) + straight * sum0_2 + crossed * k_swapPairs(sum1_2));
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_storeBypassing(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_storeBypassing(c0 + place2, straight * sum0_2 + crossed * k_swapPairs(sum1_2));
    } else {
      k_store(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_store(c0 + place2, straight * sum0_2 + crossed * k_swapPairs(sum1_2));
    }
  }
}

__attribute__((noinline)) static void k_strip2x3(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 3 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 3 + 1) * VECTOR_ELEMENTS]);
    const Reals b2 = k_pinned(columns + columnOffsets[(panel * 3 + 2) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum0_2 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum1_2 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum2_2 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    Vec sum3_2 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec y2 = k_load(b2 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      sum1_2 += x1 * y2;
      const Vec x2 = k_splat(a1[inRows]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      sum2_2 += x2 * y2;
      const Vec x3 = k_splat(a1[inRows + 1]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
      sum3_2 += x3 * y2;
    }
    const Vec straight = k_pairs(sign, sign * columnImaginary);
    const Vec crossed = k_pairs(-sign * rowImaginary * columnImaginary, sign * rowImaginary);
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Int place0 = resultColumns[panel * 3 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 3 + 1) * VECTOR_ELEMENTS];
    const Int place2 = resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, k_load(c0 + place1) + straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_store(c0 + place2, k_load(c0 + place2) + straight * sum0_2 + crossed * k_swapPairs(sum1_2));
      k_store(c1 + place0, k_load(c1 + place0) + straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c1 + place1, k_load(c1 + place1) + straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_store(c1 + place2, k_load(c1 + place2) + straight * sum2_2 + crossed * k_swapPairs(sum3_2));
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_storeBypassing(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_storeBypassing(c0 + place2, straight * sum0_2 + crossed * k_swapPairs(sum1_2));
      k_storeBypassing(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_storeBypassing(c1 + place1, straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_storeBypassing(c1 + place2, straight * sum2_2 + crossed * k_swapPairs(sum3_2));
    } else {
      k_store(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_store(c0 + place2, straight * sum0_2 + crossed * k_swapPairs(sum1_2));
      k_store(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c1 + place1, straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_store(c1 + place2, straight * sum2_2 + crossed * k_swapPairs(sum3_2));
    }
  }
}

__attribute__((noinline)) static void k_strip3x3(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 3 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 3 + 1) * VECTOR_ELEMENTS]);
    const Reals b2 = k_pinned(columns + columnOffsets[(panel * 3 + 2) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum0_2 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum1_2 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum2_2 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    Vec sum3_2 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum4_1 = k_splat((Real)0.0);
    Vec sum4_2 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    Vec sum5_1 = k_splat((Real)0.0);
    Vec sum5_2 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec y2 = k_load(b2 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      sum1_2 += x1 * y2;
      const Vec x2 = k_splat(a1[inRows]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      sum2_2 += x2 * y2;
      const Vec x3 = k_splat(a1[inRows + 1]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
      sum3_2 += x3 * y2;
      const Vec x4 = k_splat(a2[inRows]);
      sum4_0 += x4 * y0;
      sum4_1 += x4 * y1;
      sum4_2 += x4 * y2;
      const Vec x5 = k_splat(a2[inRows + 1]);
      sum5_0 += x5 * y0;
      sum5_1 += x5 * y1;
      sum5_2 += x5 * y2;
    }
    const Vec straight = k_pairs(sign, sign * columnImaginary);
    const Vec crossed = k_pairs(-sign * rowImaginary * columnImaginary, sign * rowImaginary);
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Int place0 = resultColumns[panel * 3 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 3 + 1) * VECTOR_ELEMENTS];
    const Int place2 = resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, k_load(c0 + place1) + straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_store(c0 + place2, k_load(c0 + place2) + straight * sum0_2 + crossed * k_swapPairs(sum1_2));
      k_store(c1 + place0, k_load(c1 + place0) + straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c1 + place1, k_load(c1 + place1) + straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_store(c1 + place2, k_load(c1 + place2) + straight * sum2_2 + crossed * k_swapPairs(sum3_2));
      k_store(c2 + place0, k_load(c2 + place0) + straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_store(c2 + place1, k_load(c2 + place1) + straight * sum4_1 + crossed * k_swapPairs(sum5_1));
      k_store(c2 + place2, k_load(c2 + place2) + straight * sum4_2 + crossed * k_swapPairs(sum5_2));
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_storeBypassing(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_storeBypassing(c0 + place2, straight * sum0_2 + crossed * k_swapPairs(sum1_2));
      k_storeBypassing(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_storeBypassing(c1 + place1, straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_storeBypassing(c1 + place2, straight * sum2_2 + crossed * k_swapPairs(sum3_2));
      k_storeBypassing(c2 + place0, straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_storeBypassing(c2 + place1, straight * sum4_1 + crossed * k_swapPairs(sum5_1));
      k_storeBypassing(c2 + place2, straight * sum4_2 + crossed * k_swapPairs(sum5_2));
    } else {
      k_store(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_store(c0 + place2, straight * sum0_2 + crossed * k_swapPairs(sum1_2));
      k_store(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c1 + place1, straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_store(c1 + place2, straight * sum2_2 + crossed * k_swapPairs(sum3_2));
      k_store(c2 + place0, straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_store(c2 + place1, straight * sum4_1 + crossed * k_swapPairs(sum5_1));
      k_store(c2 + place2, straight * sum4_2 + crossed * k_swapPairs(sum5_2));
    }
  }
}

__attribute__((noinline)) static void k_strip4x3(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 3 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 3 + 1) * VECTOR_ELEMENTS]);
    const Reals b2 = k_pinned(columns + columnOffsets[(panel * 3 + 2) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum0_2 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum1_2 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum2_2 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    Vec sum3_2 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum4_1 = k_splat((Real)0.0);
    Vec sum4_2 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    Vec sum5_1 = k_splat((Real)0.0);
    Vec sum5_2 = k_splat((Real)0.0);
    Vec sum6_0 = k_splat((Real)0.0);
    Vec sum6_1 = k_splat((Real)0.0);
    Vec sum6_2 = k_splat((Real)0.0);
    Vec sum7_0 = k_splat((Real)0.0);
    Vec sum7_1 = k_splat((Real)0.0);
    Vec sum7_2 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec y2 = k_load(b2 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      sum1_2 += x1 * y2;
      const Vec x2 = k_splat(a1[inRows]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      sum2_2 += x2 * y2;
      const Vec x3 = k_splat(a1[inRows + 1]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
      sum3_2 += x3 * y2;
      const Vec x4 = k_splat(a2[inRows]);
      sum4_0 += x4 * y0;
      sum4_1 += x4 * y1;
      sum4_2 += x4 * y2;
      const Vec x5 = k_splat(a2[inRows + 1]);
      sum5_0 += x5 * y0;
      sum5_1 += x5 * y1;
      sum5_2 += x5 * y2;
      const Vec x6 = k_splat(a3[inRows]);
      sum6_0 += x6 * y0;
      sum6_1 += x6 * y1;
      sum6_2 += x6 * y2;
      const Vec x7 = k_splat(a3[inRows + 1]);
      sum7_0 += x7 * y0;
      sum7_1 += x7 * y1;
      sum7_2 += x7 * y2;
    }
    const Vec straight = k_pairs(sign, sign * columnImaginary);
    const Vec crossed = k_pairs(-sign * rowImaginary * columnImaginary, sign * rowImaginary);
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Int place0 = resultColumns[panel * 3 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 3 + 1) * VECTOR_ELEMENTS];
    const Int place2 = resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, k_load(c0 + place1) + straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_store(c0 + place2, k_load(c0 + place2) + straight * sum0_2 + crossed * k_swapPairs(sum1_2));
      k_store(c1 + place0, k_load(c1 + place0) + straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c1 + place1, k_load(c1 + place1) + straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_store(c1 + place2, k_load(c1 + place2) + straight * sum2_2 + crossed * k_swapPairs(sum3_2));
      k_store(c2 + place0, k_load(c2 + place0) + straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_store(c2 + place1, k_load(c2 + place1) + straight * sum4_1 + crossed * k_swapPairs(sum5_1));
      k_store(c2 + place2, k_load(c2 + place2) + straight * sum4_2 + crossed * k_swapPairs(sum5_2));
      k_store(c3 + place0, k_load(c3 + place0) + straight * sum6_0 + crossed * k_swapPairs(sum7_0));
      k_store(c3 + place1, k_load(c3 + place1) + straight * sum6_1 + crossed * k_swapPairs(sum7_1));
      k_store(c3 + place2, k_load(c3 + place2) + straight * sum6_2 + crossed * k_swapPairs(sum7_2));
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_storeBypassing(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_storeBypassing(c0 + place2, straight * sum0_2 + crossed * k_swapPairs(sum1_2));
      k_storeBypassing(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_storeBypassing(c1 + place1, straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_storeBypassing(c1 + place2, straight * sum2_2 + crossed * k_swapPairs(sum3_2));
      k_storeBypassing(c2 + place0, straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_storeBypassing(c2 + place1, straight * sum4_1 + crossed * k_swapPairs(sum5_1));
      k_storeBypassing(c2 + place2, straight * sum4_2 + crossed * k_swapPairs(sum5_2));
      k_storeBypassing(c3 + place0, straight * sum6_0 + crossed * k_swapPairs(sum7_0));
      k_storeBypassing(c3 + place1, straight * sum6_1 + crossed * k_swapPairs(sum7_1));
      k_storeBypassing(c3 + place2, straight * sum6_2 + crossed * k_swapPairs(sum7_2));
    } else {
      k_store(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_store(c0 + place2, straight * sum0_2 + crossed * k_swapPairs(sum1_2));
      k_store(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c1 + place1, straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_store(c1 + place2, straight * sum2_2 + crossed * k_swapPairs(sum3_2));
      k_store(c2 + place0, straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_store(c2 + place1, straight * sum4_1 + crossed * k_swapPairs(sum5_1));
      k_store(c2 + place2, straight * sum4_2 + crossed * k_swapPairs(sum5_2));
      k_store(c3 + place0, straight * sum6_0 + crossed * k_swapPairs(sum7_0));
      k_store(c3 + place1, straight * sum6_1 + crossed * k_swapPairs(sum7_1));
      k_store(c3 + place2, straight * sum6_2 + crossed * k_swapPairs(sum7_2));
    }
  }
}

__attribute__((noinline)) static void k_strip1x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
    }
    const Vec straight = k_pairs(sign, sign * columnImaginary);
    const Vec crossed = k_pairs(-sign * rowImaginary * columnImaginary, sign * rowImaginary);
    const Reals c0 = result + resultRows[0];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + straight * sum0_0 + crossed * k_swapPairs(sum1_0));
    } else {
      k_store(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
    }
  }
}

__attribute__((noinline)) static void k_strip2x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
      const Vec x2 = k_splat(a1[inRows]);
      sum2_0 += x2 * y0;
      const Vec x3 = k_splat(a1[inRows + 1]);
      sum3_0 += x3 * y0;
    }
    const Vec straight = k_pairs(sign, sign * columnImaginary);
    const Vec crossed = k_pairs(-sign * rowImaginary * columnImaginary, sign * rowImaginary);
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c1 + place0, k_load(c1 + place0) + straight * sum2_0 + crossed * k_swapPairs(sum3_0));
    } else {
      k_store(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
    }
  }
}

__attribute__((noinline)) static void k_strip3x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
      const Vec x2 = k_splat(a1[inRows]);
      sum2_0 += x2 * y0;
      const Vec x3 = k_splat(a1[inRows + 1]);
      sum3_0 += x3 * y0;
      const Vec x4 = k_splat(a2[inRows]);
      sum4_0 += x4 * y0;
      const Vec x5 = k_splat(a2[inRows + 1]);
      sum5_0 += x5 * y0;
    }
    const Vec straight = k_pairs(sign, sign * columnImaginary);
    const Vec crossed = k_pairs(-sign * rowImaginary * columnImaginary, sign * rowImaginary);
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c1 + place0, k_load(c1 + place0) + straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c2 + place0, k_load(c2 + place0) + straight * sum4_0 + crossed * k_swapPairs(sum5_0));
    } else {
      k_store(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c2 + place0, straight * sum4_0 + crossed * k_swapPairs(sum5_0));
    }
  }
}

__attribute__((noinline)) static void k_strip4x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    Vec sum6_0 = k_splat((Real)0.0);
    Vec sum7_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
      const Vec x2 = k_splat(a1[inRows]);
      sum2_0 += x2 * y0;
      const Vec x3 = k_splat(a1[inRows + 1]);
      sum3_0 += x3 * y0;
      const Vec x4 = k_splat(a2[inRows]);
      sum4_0 += x4 * y0;
      const Vec x5 = k_splat(a2[inRows + 1]);
      sum5_0 += x5 * y0;
      const Vec x6 = k_splat(a3[inRows]);
      sum6_0 += x6 * y0;
      const Vec x7 = k_splat(a3[inRows + 1]);
      sum7_0 += x7 * y0;
    }
    const Vec straight = k_pairs(sign, sign * columnImaginary);
    const Vec crossed = k_pairs(-sign * rowImaginary * columnImaginary, sign * rowImaginary);
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c1 + place0, k_load(c1 + place0) + straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c2 + place0, k_load(c2 + place0) + straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_store(c3 + place0, k_load(c3 + place0) + straight * sum6_0 + crossed * k_swapPairs(sum7_0));
    } else {
      k_store(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c2 + place0, straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_store(c3 + place0, straight * sum6_0 + crossed * k_swapPairs(sum7_0));
    }
  }
}

__attribute__((noinline)) static void k_packedStrip(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 3 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    if (depth > 16 && resultForecast[FORECAST_RATE] == 0) {
      k_prefetch(result + resultRows[0] + resultColumns[panel * 3 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[0] + resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[1] + resultColumns[panel * 3 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[1] + resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[2] + resultColumns[panel * 3 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[2] + resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[3] + resultColumns[panel * 3 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[3] + resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS] + LANES - 1);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum0_2 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum1_2 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum2_2 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    Vec sum3_2 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum4_1 = k_splat((Real)0.0);
    Vec sum4_2 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    Vec sum5_1 = k_splat((Real)0.0);
    Vec sum5_2 = k_splat((Real)0.0);
    Vec sum6_0 = k_splat((Real)0.0);
    Vec sum6_1 = k_splat((Real)0.0);
    Vec sum6_2 = k_splat((Real)0.0);
    Vec sum7_0 = k_splat((Real)0.0);
    Vec sum7_1 = k_splat((Real)0.0);
    Vec sum7_2 = k_splat((Real)0.0);
    #pragma GCC unroll 4
    for (Int k = 0; k < depth; k++) {
      const Int inRows = k * TILE_ROWS * WIDTH;
      const Int inColumns = k * TILE_ELEMENTS * WIDTH;
      const Vec y0 = k_load(b0 + inColumns + 0 * LANES);
      const Vec y1 = k_load(b0 + inColumns + 1 * LANES);
      const Vec y2 = k_load(b0 + inColumns + 2 * LANES);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      sum1_2 += x1 * y2;
      const Vec x2 = k_splat(a0[inRows + 2]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      sum2_2 += x2 * y2;
      const Vec x3 = k_splat(a0[inRows + 3]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
      sum3_2 += x3 * y2;
      const Vec x4 = k_splat(a0[inRows + 4]);
      sum4_0 += x4 * y0;
      sum4_1 += x4 * y1;
      sum4_2 += x4 * y2;
      const Vec x5 = k_splat(a0[inRows + 5]);
      sum5_0 += x5 * y0;
      sum5_1 += x5 * y1;
      sum5_2 += x5 * y2;
      const Vec x6 = k_splat(a0[inRows + 6]);
      sum6_0 += x6 * y0;
      sum6_1 += x6 * y1;
      sum6_2 += x6 * y2;
      const Vec x7 = k_splat(a0[inRows + 7]);
      sum7_0 += x7 * y0;
      sum7_1 += x7 * y1;
      sum7_2 += x7 * y2;
    }
    const Vec straight = k_pairs(sign, sign * columnImaginary);
    const Vec crossed = k_pairs(-sign * rowImaginary * columnImaginary, sign * rowImaginary);
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Int place0 = resultColumns[panel * 3 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 3 + 1) * VECTOR_ELEMENTS];
    const Int place2 = resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, k_load(c0 + place1) + straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_store(c0 + place2, k_load(c0 + place2) + straight * sum0_2 + crossed * k_swapPairs(sum1_2));
      k_store(c1 + place0, k_load(c1 + place0) + straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c1 + place1, k_load(c1 + place1) + straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_store(c1 + place2, k_load(c1 + place2) + straight * sum2_2 + crossed * k_swapPairs(sum3_2));
      k_store(c2 + place0, k_load(c2 + place0) + straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_store(c2 + place1, k_load(c2 + place1) + straight * sum4_1 + crossed * k_swapPairs(sum5_1));
      k_store(c2 + place2, k_load(c2 + place2) + straight * sum4_2 + crossed * k_swapPairs(sum5_2));
      k_store(c3 + place0, k_load(c3 + place0) + straight * sum6_0 + crossed * k_swapPairs(sum7_0));
      k_store(c3 + place1, k_load(c3 + place1) + straight * sum6_1 + crossed * k_swapPairs(sum7_1));
      k_store(c3 + place2, k_load(c3 + place2) + straight * sum6_2 + crossed * k_swapPairs(sum7_2));
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_storeBypassing(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_storeBypassing(c0 + place2, straight * sum0_2 + crossed * k_swapPairs(sum1_2));
      k_storeBypassing(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_storeBypassing(c1 + place1, straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_storeBypassing(c1 + place2, straight * sum2_2 + crossed * k_swapPairs(sum3_2));
      k_storeBypassing(c2 + place0, straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_storeBypassing(c2 + place1, straight * sum4_1 + crossed * k_swapPairs(sum5_1));
      k_storeBypassing(c2 + place2, straight * sum4_2 + crossed * k_swapPairs(sum5_2));
      k_storeBypassing(c3 + place0, straight * sum6_0 + crossed * k_swapPairs(sum7_0));
      k_storeBypassing(c3 + place1, straight * sum6_1 + crossed * k_swapPairs(sum7_1));
      k_storeBypassing(c3 + place2, straight * sum6_2 + crossed * k_swapPairs(sum7_2));
    } else {
      k_store(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_store(c0 + place2, straight * sum0_2 + crossed * k_swapPairs(sum1_2));
      k_store(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c1 + place1, straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_store(c1 + place2, straight * sum2_2 + crossed * k_swapPairs(sum3_2));
      k_store(c2 + place0, straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_store(c2 + place1, straight * sum4_1 + crossed * k_swapPairs(sum5_1));
      k_store(c2 + place2, straight * sum4_2 + crossed * k_swapPairs(sum5_2));
      k_store(c3 + place0, straight * sum6_0 + crossed * k_swapPairs(sum7_0));
      k_store(c3 + place1, straight * sum6_1 + crossed * k_swapPairs(sum7_1));
      k_store(c3 + place2, straight * sum6_2 + crossed * k_swapPairs(sum7_2));
    }
  }
}

/** Multiplies some rows by panels of columns: whole tiles if they are wide, and otherwise single vectors. */
static void k_multiplyStrip(Int height, Bool isWide, Bool isPacked, Reals rows, Ints rowOffsets, Ints rowDepths, Reals columns, Ints columnOffsets, Ints columnDepths, Int depth, Reals result, Ints resultRows, Ints resultColumns, Int panels, Reals nextOperand, Ints operandForecast, Reals nextResult, Ints resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  if (isPacked && isWide && height == TILE_ROWS) {
    k_packedStrip(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
  } else if (isWide) {
    if (height == 4) {
      k_strip4x3(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
    } else if (height == 3) {
      k_strip3x3(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
    } else if (height == 2) {
      k_strip2x3(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
    } else {
      k_strip1x3(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
    }
  } else if (height == 4) {
    k_strip4x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
  } else if (height == 3) {
    k_strip3x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
  } else if (height == 2) {
    k_strip2x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
  } else {
    k_strip1x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
  }
}

/** The offset of the first position of a run. */
static Int k_runOffset(Ints axis, Int run) {
  Int offset = 0;
  Int rest = run;
  for (Int loop = 0; loop < axis[AXIS_LOOP_COUNT]; loop++) {
    const Int size = axis[AXIS_FIELDS + 2 * loop];
    const Int outer = k_quotient(rest, size);
    offset += (rest - outer * size) * axis[AXIS_FIELDS + 2 * loop + 1];
    rest = outer;
  }
  return offset;
}

static Int k_offsetAt(Ints axis, Int position) {
  if (position == 0) {
    return 0;
  }
  const Int run = k_quotient(position, axis[AXIS_RUN]);
  const Int within = position - run * axis[AXIS_RUN];
  const Ints table = axis + AXIS_FIELDS + 2 * axis[AXIS_LOOP_COUNT];
  return k_runOffset(axis, run) + (axis[AXIS_STRIDE] == TABULATED ? table[within] : within * axis[AXIS_STRIDE]);
}

/** Lists the offsets of count positions, from the first on. */
__attribute__((noinline)) static void k_listOffsets(Ints restrict offsets, Ints restrict axis, Int first, Int count) {
  const Int length = axis[AXIS_RUN];
  const Int stride = axis[AXIS_STRIDE];
  const Ints table = axis + AXIS_FIELDS + 2 * axis[AXIS_LOOP_COUNT];
  Int run = first < length ? 0 : k_quotient(first, length);
  Int within = first - run * length;
  Int done = 0;
  while (done < count) {
    const Int base = k_runOffset(axis, run);
    const Int size = k_min(length - within, count - done);
    if (stride == TABULATED) {
      for (Int i = 0; i < size; i++) {
        offsets[done + i] = base + table[within + i];
      }
    } else {
      for (Int i = 0; i < size; i++) {
        offsets[done + i] = base + (within + i) * stride;
      }
    }
    done += size;
    run += 1;
    within = 0;
  }
}

/** Whether each offset is the given step past the one before. */
static Bool k_isEvenlySpaced(Ints offsets, Int count, Int step) {
  for (Int i = 1; i < count; i++) {
    if (offsets[i] != offsets[0] + i * step) {
      return 0;
    }
  }
  return 1;
}

/** Whether the elements of each vector lie side by side. */
static Bool k_hasWholeVectors(Ints offsets, Int count) {
  for (Int first = 0; first < count; first += VECTOR_ELEMENTS) {
    if (!k_isEvenlySpaced(offsets + first, VECTOR_ELEMENTS, WIDTH)) {
      return 0;
    }
  }
  return 1;
}

/** Copies columns into a row-major matrix with one row for each depth. */
__attribute__((noinline)) static void k_copyColumns(Reals restrict matrix, Int stride, Reals restrict origin, Ints restrict offsets, Int count, Ints restrict depths, Int depth, Real scale, Real rescale) {
  Int done = 0;
  while (done + 3 * VECTOR_ELEMENTS <= count) {
    const Ints own = offsets + done;
    const Int at = done * WIDTH;
    if (k_hasWholeVectors(own, 3 * VECTOR_ELEMENTS)) {
      const Int first0 = own[0 * VECTOR_ELEMENTS];
      const Int first1 = own[1 * VECTOR_ELEMENTS];
      const Int first2 = own[2 * VECTOR_ELEMENTS];
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 0 * LANES, k_load(from + first0) * scale * rescale);
        k_store(to + at + 1 * LANES, k_load(from + first1) * scale * rescale);
        k_store(to + at + 2 * LANES, k_load(from + first2) * scale * rescale);
      }
    } else {
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 0 * LANES, k_gather(from, own + 0 * VECTOR_ELEMENTS) * scale * rescale);
      }
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 1 * LANES, k_gather(from, own + 1 * VECTOR_ELEMENTS) * scale * rescale);
      }
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 2 * LANES, k_gather(from, own + 2 * VECTOR_ELEMENTS) * scale * rescale);
      }
    }
    done += 3 * VECTOR_ELEMENTS;
  }
  while (done + 1 * VECTOR_ELEMENTS <= count) {
    const Ints own = offsets + done;
    const Int at = done * WIDTH;
    if (k_hasWholeVectors(own, 1 * VECTOR_ELEMENTS)) {
      const Int first0 = own[0 * VECTOR_ELEMENTS];
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 0 * LANES, k_load(from + first0) * scale * rescale);
      }
    } else {
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 0 * LANES, k_gather(from, own + 0 * VECTOR_ELEMENTS) * scale * rescale);
      }
    }
    done += 1 * VECTOR_ELEMENTS;
  }
  while (done < count) {
    const Int offset = offsets[done];
    for (Int k = 0; k < depth; k++) {
      const Reals from = origin + depths[k];
      const Reals to = matrix + k * stride;
      to[done * WIDTH] = from[offset] * scale * rescale;
      to[done * WIDTH + 1] = from[offset + 1] * scale * rescale;
    }
    done += 1;
  }
}

/** Whether a panel's columns lie a distance past another's. */
static Bool k_isShifted(Ints offsets, Ints others, Int distance) {
  for (Int i = 0; i < TILE_ELEMENTS; i++) {
    if (offsets[i] != others[i] + distance) {
      return 0;
    }
  }
  return 1;
}

/** * Packs columns into panels as wide as the register tile. Where the operand runs from one panel to the next a period on, those panels are filled together, so that each cache line is read once. */
static void k_packColumns(Reals packed, Ints places, Reals origin, Ints offsets, Int count, Ints depths, Int depth, Real scale, Real rescale, Int period, Ints periods) {
  const Int stride = TILE_ELEMENTS * WIDTH;
  for (Int lane = 0; lane < period; lane += TILE_ELEMENTS) {
    Int first = lane;
    while (first < count) {
      Int run = 1;
      while (first + run * period + TILE_ELEMENTS <= count && k_isShifted(offsets + first + run * period, offsets + first, run * WIDTH)) {
        run += 1;
      }
      if (run == 1) {
        k_copyColumns(packed + places[first], stride, origin, offsets + first, k_min(TILE_ELEMENTS, count - first), depths, depth, scale, rescale);
      }
      for (Int k = 0; k < depth && run > 1; k++) {
        k_copyColumns(packed + places[first] + k * stride, places[period], origin + depths[k], offsets + first, TILE_ELEMENTS, periods, run, scale, rescale);
      }
      first += run * period;
    }
  }
  if (period > 0) {
    return;
  }
  const Bool isStreamed = count > TILE_ELEMENTS && offsets[1] == offsets[0] + WIDTH;
  const Int step = isStreamed ? 8 : depth;
  for (Int k = 0; k < depth; k += step) {
    for (Int first = 0; first < count; first += TILE_ELEMENTS) {
      k_copyColumns(packed + places[first] + k * stride, stride, origin, offsets + first, k_min(TILE_ELEMENTS, count - first), depths + k, k_min(step, depth - k), scale, rescale);
    }
  }
}

/** Packs rows into panels as high as the register tile. The last panel repeats its last row. */
__attribute__((noinline)) static void k_packRows(Reals restrict packed, Ints restrict places, Reals restrict origin, Ints restrict offsets, Int count, Ints restrict depths, Int depth) {
  const Int stride = TILE_ROWS * WIDTH;
  const Bool isStreamed = count > TILE_ROWS && offsets[1] == offsets[0] + WIDTH;
  const Int step = isStreamed ? 8 : depth;
  for (Int start = 0; start < depth; start += step) {
    const Int end = k_min(start + step, depth);
    for (Int first = 0; first < count; first += TILE_ROWS) {
      const Reals panel = packed + places[first];
      const Reals row0 = origin + offsets[k_min(first, count - 1)];
      const Reals row1 = origin + offsets[k_min(first + 1, count - 1)];
      const Reals row2 = origin + offsets[k_min(first + 2, count - 1)];
      const Reals row3 = origin + offsets[k_min(first + 3, count - 1)];
      if (isStreamed && first + TILE_ROWS <= count && k_isEvenlySpaced(offsets + first, TILE_ROWS, WIDTH)) {
        for (Int k = start; k < end; k++) {
          const Real x0 = row0[depths[k]];
          const Real x1 = row0[depths[k] + 1];
          const Real x2 = row0[depths[k] + 2];
          const Real x3 = row0[depths[k] + 3];
          const Real x4 = row0[depths[k] + 4];
          const Real x5 = row0[depths[k] + 5];
          const Real x6 = row0[depths[k] + 6];
          const Real x7 = row0[depths[k] + 7];
          panel[k * stride] = x0;
          panel[k * stride + 1] = x1;
          panel[k * stride + 2] = x2;
          panel[k * stride + 3] = x3;
          panel[k * stride + 4] = x4;
          panel[k * stride + 5] = x5;
          panel[k * stride + 6] = x6;
          panel[k * stride + 7] = x7;
        }
      } else {
        Int k = start;
        while (k < end) {
          const Int at = depths[k];
          if (k + 8 <= end && depths[k + 7] == at + 7 * WIDTH && k_isEvenlySpaced(depths + k, 8, WIDTH)) {
            for (Int j = 0; j < 8; j++) {
              const Real x0 = row0[at + j * WIDTH];
              const Real x1 = row0[at + j * WIDTH + 1];
              const Real x2 = row1[at + j * WIDTH];
              const Real x3 = row1[at + j * WIDTH + 1];
              const Real x4 = row2[at + j * WIDTH];
              const Real x5 = row2[at + j * WIDTH + 1];
              const Real x6 = row3[at + j * WIDTH];
              const Real x7 = row3[at + j * WIDTH + 1];
              panel[(k + j) * stride] = x0;
              panel[(k + j) * stride + 1] = x1;
              panel[(k + j) * stride + 2] = x2;
              panel[(k + j) * stride + 3] = x3;
              panel[(k + j) * stride + 4] = x4;
              panel[(k + j) * stride + 5] = x5;
              panel[(k + j) * stride + 6] = x6;
              panel[(k + j) * stride + 7] = x7;
            }
            k += 8;
          } else {
            const Real x0 = row0[at];
            const Real x1 = row0[at + 1];
            const Real x2 = row1[at];
            const Real x3 = row1[at + 1];
            const Real x4 = row2[at];
            const Real x5 = row2[at + 1];
            const Real x6 = row3[at];
            const Real x7 = row3[at + 1];
            panel[k * stride] = x0;
            panel[k * stride + 1] = x1;
            panel[k * stride + 2] = x2;
            panel[k * stride + 3] = x3;
            panel[k * stride + 4] = x4;
            panel[k * stride + 5] = x5;
            panel[k * stride + 6] = x6;
            panel[k * stride + 7] = x7;
            k += 1;
          }
        }
      }
    }
  }
}
#else
#define TILE_ROWS 8
#define TILE_ELEMENTS (3 * VECTOR_ELEMENTS)

/** Asks for one tile's share of the next block, so that memory works while the processor multiplies. */
static Int k_fetchAhead(Reals origin, Ints forecast, Int tile) {
  const Int end = k_min((tile + 1) * forecast[FORECAST_RATE], forecast[FORECAST_LENGTH]);
  for (Int line = tile * forecast[FORECAST_RATE]; line < end; line++) {
    k_prefetch(origin + forecast[FORECAST_FIELDS + line]);
  }
  return end;
}

__attribute__((noinline)) static void k_strip1x3(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 3 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 3 + 1) * VECTOR_ELEMENTS]);
    const Reals b2 = k_pinned(columns + columnOffsets[(panel * 3 + 2) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum0_2 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec y2 = k_load(b2 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
    }
    const Reals c0 = result + resultRows[0];
    const Int place0 = resultColumns[panel * 3 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 3 + 1) * VECTOR_ELEMENTS];
    const Int place2 = resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c0 + place1, k_load(c0 + place1) + sign * sum0_1);
      k_store(c0 + place2, k_load(c0 + place2) + sign * sum0_2);
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, sign * sum0_0);
      k_storeBypassing(c0 + place1, sign * sum0_1);
      k_storeBypassing(c0 + place2, sign * sum0_2);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c0 + place1, sign * sum0_1);
      k_store(c0 + place2, sign * sum0_2);
    }
  }
}

__attribute__((noinline)) static void k_strip2x3(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 3 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 3 + 1) * VECTOR_ELEMENTS]);
    const Reals b2 = k_pinned(columns + columnOffsets[(panel * 3 + 2) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum0_2 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum1_2 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec y2 = k_load(b2 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      sum1_2 += x1 * y2;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Int place0 = resultColumns[panel * 3 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 3 + 1) * VECTOR_ELEMENTS];
    const Int place2 = resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c0 + place1, k_load(c0 + place1) + sign * sum0_1);
      k_store(c0 + place2, k_load(c0 + place2) + sign * sum0_2);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c1 + place1, k_load(c1 + place1) + sign * sum1_1);
      k_store(c1 + place2, k_load(c1 + place2) + sign * sum1_2);
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, sign * sum0_0);
      k_storeBypassing(c0 + place1, sign * sum0_1);
      k_storeBypassing(c0 + place2, sign * sum0_2);
      k_storeBypassing(c1 + place0, sign * sum1_0);
      k_storeBypassing(c1 + place1, sign * sum1_1);
      k_storeBypassing(c1 + place2, sign * sum1_2);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c0 + place1, sign * sum0_1);
      k_store(c0 + place2, sign * sum0_2);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c1 + place1, sign * sum1_1);
      k_store(c1 + place2, sign * sum1_2);
    }
  }
}

__attribute__((noinline)) static void k_strip3x3(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 3 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 3 + 1) * VECTOR_ELEMENTS]);
    const Reals b2 = k_pinned(columns + columnOffsets[(panel * 3 + 2) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum0_2 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum1_2 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum2_2 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec y2 = k_load(b2 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      sum1_2 += x1 * y2;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      sum2_2 += x2 * y2;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Int place0 = resultColumns[panel * 3 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 3 + 1) * VECTOR_ELEMENTS];
    const Int place2 = resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c0 + place1, k_load(c0 + place1) + sign * sum0_1);
      k_store(c0 + place2, k_load(c0 + place2) + sign * sum0_2);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c1 + place1, k_load(c1 + place1) + sign * sum1_1);
      k_store(c1 + place2, k_load(c1 + place2) + sign * sum1_2);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c2 + place1, k_load(c2 + place1) + sign * sum2_1);
      k_store(c2 + place2, k_load(c2 + place2) + sign * sum2_2);
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, sign * sum0_0);
      k_storeBypassing(c0 + place1, sign * sum0_1);
      k_storeBypassing(c0 + place2, sign * sum0_2);
      k_storeBypassing(c1 + place0, sign * sum1_0);
      k_storeBypassing(c1 + place1, sign * sum1_1);
      k_storeBypassing(c1 + place2, sign * sum1_2);
      k_storeBypassing(c2 + place0, sign * sum2_0);
      k_storeBypassing(c2 + place1, sign * sum2_1);
      k_storeBypassing(c2 + place2, sign * sum2_2);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c0 + place1, sign * sum0_1);
      k_store(c0 + place2, sign * sum0_2);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c1 + place1, sign * sum1_1);
      k_store(c1 + place2, sign * sum1_2);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c2 + place1, sign * sum2_1);
      k_store(c2 + place2, sign * sum2_2);
    }
  }
}

__attribute__((noinline)) static void k_strip4x3(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 3 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 3 + 1) * VECTOR_ELEMENTS]);
    const Reals b2 = k_pinned(columns + columnOffsets[(panel * 3 + 2) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum0_2 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum1_2 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum2_2 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    Vec sum3_2 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec y2 = k_load(b2 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      sum1_2 += x1 * y2;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      sum2_2 += x2 * y2;
      const Vec x3 = k_splat(a3[inRows]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
      sum3_2 += x3 * y2;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Int place0 = resultColumns[panel * 3 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 3 + 1) * VECTOR_ELEMENTS];
    const Int place2 = resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c0 + place1, k_load(c0 + place1) + sign * sum0_1);
      k_store(c0 + place2, k_load(c0 + place2) + sign * sum0_2);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c1 + place1, k_load(c1 + place1) + sign * sum1_1);
      k_store(c1 + place2, k_load(c1 + place2) + sign * sum1_2);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c2 + place1, k_load(c2 + place1) + sign * sum2_1);
      k_store(c2 + place2, k_load(c2 + place2) + sign * sum2_2);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
      k_store(c3 + place1, k_load(c3 + place1) + sign * sum3_1);
      k_store(c3 + place2, k_load(c3 + place2) + sign * sum3_2);
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, sign * sum0_0);
      k_storeBypassing(c0 + place1, sign * sum0_1);
      k_storeBypassing(c0 + place2, sign * sum0_2);
      k_storeBypassing(c1 + place0, sign * sum1_0);
      k_storeBypassing(c1 + place1, sign * sum1_1);
      k_storeBypassing(c1 + place2, sign * sum1_2);
      k_storeBypassing(c2 + place0, sign * sum2_0);
      k_storeBypassing(c2 + place1, sign * sum2_1);
      k_storeBypassing(c2 + place2, sign * sum2_2);
      k_storeBypassing(c3 + place0, sign * sum3_0);
      k_storeBypassing(c3 + place1, sign * sum3_1);
      k_storeBypassing(c3 + place2, sign * sum3_2);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c0 + place1, sign * sum0_1);
      k_store(c0 + place2, sign * sum0_2);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c1 + place1, sign * sum1_1);
      k_store(c1 + place2, sign * sum1_2);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c2 + place1, sign * sum2_1);
      k_store(c2 + place2, sign * sum2_2);
      k_store(c3 + place0, sign * sum3_0);
      k_store(c3 + place1, sign * sum3_1);
      k_store(c3 + place2, sign * sum3_2);
    }
  }
}

__attribute__((noinline)) static void k_strip5x3(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Reals a4 = k_pinned(rows + rowOffsets[4]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 3 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 3 + 1) * VECTOR_ELEMENTS]);
    const Reals b2 = k_pinned(columns + columnOffsets[(panel * 3 + 2) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum0_2 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum1_2 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum2_2 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    Vec sum3_2 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum4_1 = k_splat((Real)0.0);
    Vec sum4_2 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec y2 = k_load(b2 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      sum1_2 += x1 * y2;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      sum2_2 += x2 * y2;
      const Vec x3 = k_splat(a3[inRows]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
      sum3_2 += x3 * y2;
      const Vec x4 = k_splat(a4[inRows]);
      sum4_0 += x4 * y0;
      sum4_1 += x4 * y1;
      sum4_2 += x4 * y2;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Reals c4 = result + resultRows[4];
    const Int place0 = resultColumns[panel * 3 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 3 + 1) * VECTOR_ELEMENTS];
    const Int place2 = resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c0 + place1, k_load(c0 + place1) + sign * sum0_1);
      k_store(c0 + place2, k_load(c0 + place2) + sign * sum0_2);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c1 + place1, k_load(c1 + place1) + sign * sum1_1);
      k_store(c1 + place2, k_load(c1 + place2) + sign * sum1_2);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c2 + place1, k_load(c2 + place1) + sign * sum2_1);
      k_store(c2 + place2, k_load(c2 + place2) + sign * sum2_2);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
      k_store(c3 + place1, k_load(c3 + place1) + sign * sum3_1);
      k_store(c3 + place2, k_load(c3 + place2) + sign * sum3_2);
      k_store(c4 + place0, k_load(c4 + place0) + sign * sum4_0);
      k_store(c4 + place1, k_load(c4 + place1) + sign * sum4_1);
      k_store(c4 + place2, k_load(c4 + place2) + sign * sum4_2);
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, sign * sum0_0);
      k_storeBypassing(c0 + place1, sign * sum0_1);
      k_storeBypassing(c0 + place2, sign * sum0_2);
      k_storeBypassing(c1 + place0, sign * sum1_0);
      k_storeBypassing(c1 + place1, sign * sum1_1);
      k_storeBypassing(c1 + place2, sign * sum1_2);
      k_storeBypassing(c2 + place0, sign * sum2_0);
      k_storeBypassing(c2 + place1, sign * sum2_1);
      k_storeBypassing(c2 + place2, sign * sum2_2);
      k_storeBypassing(c3 + place0, sign * sum3_0);
      k_storeBypassing(c3 + place1, sign * sum3_1);
      k_storeBypassing(c3 + place2, sign * sum3_2);
      k_storeBypassing(c4 + place0, sign * sum4_0);
      k_storeBypassing(c4 + place1, sign * sum4_1);
      k_storeBypassing(c4 + place2, sign * sum4_2);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c0 + place1, sign * sum0_1);
      k_store(c0 + place2, sign * sum0_2);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c1 + place1, sign * sum1_1);
      k_store(c1 + place2, sign * sum1_2);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c2 + place1, sign * sum2_1);
      k_store(c2 + place2, sign * sum2_2);
      k_store(c3 + place0, sign * sum3_0);
      k_store(c3 + place1, sign * sum3_1);
      k_store(c3 + place2, sign * sum3_2);
      k_store(c4 + place0, sign * sum4_0);
      k_store(c4 + place1, sign * sum4_1);
      k_store(c4 + place2, sign * sum4_2);
    }
  }
}

__attribute__((noinline)) static void k_strip6x3(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Reals a4 = k_pinned(rows + rowOffsets[4]);
  const Reals a5 = k_pinned(rows + rowOffsets[5]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 3 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 3 + 1) * VECTOR_ELEMENTS]);
    const Reals b2 = k_pinned(columns + columnOffsets[(panel * 3 + 2) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum0_2 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum1_2 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum2_2 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    Vec sum3_2 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum4_1 = k_splat((Real)0.0);
    Vec sum4_2 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    Vec sum5_1 = k_splat((Real)0.0);
    Vec sum5_2 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec y2 = k_load(b2 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      sum1_2 += x1 * y2;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      sum2_2 += x2 * y2;
      const Vec x3 = k_splat(a3[inRows]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
      sum3_2 += x3 * y2;
      const Vec x4 = k_splat(a4[inRows]);
      sum4_0 += x4 * y0;
      sum4_1 += x4 * y1;
      sum4_2 += x4 * y2;
      const Vec x5 = k_splat(a5[inRows]);
      sum5_0 += x5 * y0;
      sum5_1 += x5 * y1;
      sum5_2 += x5 * y2;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Reals c4 = result + resultRows[4];
    const Reals c5 = result + resultRows[5];
    const Int place0 = resultColumns[panel * 3 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 3 + 1) * VECTOR_ELEMENTS];
    const Int place2 = resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c0 + place1, k_load(c0 + place1) + sign * sum0_1);
      k_store(c0 + place2, k_load(c0 + place2) + sign * sum0_2);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c1 + place1, k_load(c1 + place1) + sign * sum1_1);
      k_store(c1 + place2, k_load(c1 + place2) + sign * sum1_2);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c2 + place1, k_load(c2 + place1) + sign * sum2_1);
      k_store(c2 + place2, k_load(c2 + place2) + sign * sum2_2);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
      k_store(c3 + place1, k_load(c3 + place1) + sign * sum3_1);
      k_store(c3 + place2, k_load(c3 + place2) + sign * sum3_2);
      k_store(c4 + place0, k_load(c4 + place0) + sign * sum4_0);
      k_store(c4 + place1, k_load(c4 + place1) + sign * sum4_1);
      k_store(c4 + place2, k_load(c4 + place2) + sign * sum4_2);
      k_store(c5 + place0, k_load(c5 + place0) + sign * sum5_0);
      k_store(c5 + place1, k_load(c5 + place1) + sign * sum5_1);
      k_store(c5 + place2, k_load(c5 + place2) + sign * sum5_2);
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, sign * sum0_0);
      k_storeBypassing(c0 + place1, sign * sum0_1);
      k_storeBypassing(c0 + place2, sign * sum0_2);
      k_storeBypassing(c1 + place0, sign * sum1_0);
      k_storeBypassing(c1 + place1, sign * sum1_1);
      k_storeBypassing(c1 + place2, sign * sum1_2);
      k_storeBypassing(c2 + place0, sign * sum2_0);
      k_storeBypassing(c2 + place1, sign * sum2_1);
      k_storeBypassing(c2 + place2, sign * sum2_2);
      k_storeBypassing(c3 + place0, sign * sum3_0);
      k_storeBypassing(c3 + place1, sign * sum3_1);
      k_storeBypassing(c3 + place2, sign * sum3_2);
      k_storeBypassing(c4 + place0, sign * sum4_0);
      k_storeBypassing(c4 + place1, sign * sum4_1);
      k_storeBypassing(c4 + place2, sign * sum4_2);
      k_storeBypassing(c5 + place0, sign * sum5_0);
      k_storeBypassing(c5 + place1, sign * sum5_1);
      k_storeBypassing(c5 + place2, sign * sum5_2);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c0 + place1, sign * sum0_1);
      k_store(c0 + place2, sign * sum0_2);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c1 + place1, sign * sum1_1);
      k_store(c1 + place2, sign * sum1_2);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c2 + place1, sign * sum2_1);
      k_store(c2 + place2, sign * sum2_2);
      k_store(c3 + place0, sign * sum3_0);
      k_store(c3 + place1, sign * sum3_1);
      k_store(c3 + place2, sign * sum3_2);
      k_store(c4 + place0, sign * sum4_0);
      k_store(c4 + place1, sign * sum4_1);
      k_store(c4 + place2, sign * sum4_2);
      k_store(c5 + place0, sign * sum5_0);
      k_store(c5 + place1, sign * sum5_1);
      k_store(c5 + place2, sign * sum5_2);
    }
  }
}

__attribute__((noinline)) static void k_strip7x3(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Reals a4 = k_pinned(rows + rowOffsets[4]);
  const Reals a5 = k_pinned(rows + rowOffsets[5]);
  const Reals a6 = k_pinned(rows + rowOffsets[6]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 3 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 3 + 1) * VECTOR_ELEMENTS]);
    const Reals b2 = k_pinned(columns + columnOffsets[(panel * 3 + 2) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum0_2 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum1_2 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum2_2 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    Vec sum3_2 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum4_1 = k_splat((Real)0.0);
    Vec sum4_2 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    Vec sum5_1 = k_splat((Real)0.0);
    Vec sum5_2 = k_splat((Real)0.0);
    Vec sum6_0 = k_splat((Real)0.0);
    Vec sum6_1 = k_splat((Real)0.0);
    Vec sum6_2 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec y2 = k_load(b2 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      sum1_2 += x1 * y2;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      sum2_2 += x2 * y2;
      const Vec x3 = k_splat(a3[inRows]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
      sum3_2 += x3 * y2;
      const Vec x4 = k_splat(a4[inRows]);
      sum4_0 += x4 * y0;
      sum4_1 += x4 * y1;
      sum4_2 += x4 * y2;
      const Vec x5 = k_splat(a5[inRows]);
      sum5_0 += x5 * y0;
      sum5_1 += x5 * y1;
      sum5_2 += x5 * y2;
      const Vec x6 = k_splat(a6[inRows]);
      sum6_0 += x6 * y0;
      sum6_1 += x6 * y1;
      sum6_2 += x6 * y2;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Reals c4 = result + resultRows[4];
    const Reals c5 = result + resultRows[5];
    const Reals c6 = result + resultRows[6];
    const Int place0 = resultColumns[panel * 3 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 3 + 1) * VECTOR_ELEMENTS];
    const Int place2 = resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c0 + place1, k_load(c0 + place1) + sign * sum0_1);
      k_store(c0 + place2, k_load(c0 + place2) + sign * sum0_2);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c1 + place1, k_load(c1 + place1) + sign * sum1_1);
      k_store(c1 + place2, k_load(c1 + place2) + sign * sum1_2);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c2 + place1, k_load(c2 + place1) + sign * sum2_1);
      k_store(c2 + place2, k_load(c2 + place2) + sign * sum2_2);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
      k_store(c3 + place1, k_load(c3 + place1) + sign * sum3_1);
      k_store(c3 + place2, k_load(c3 + place2) + sign * sum3_2);
      k_store(c4 + place0, k_load(c4 + place0) + sign * sum4_0);
      k_store(c4 + place1, k_load(c4 + place1) + sign * sum4_1);
      k_store(c4 + place2, k_load(c4 + place2) + sign * sum4_2);
      k_store(c5 + place0, k_load(c5 + place0) + sign * sum5_0);
      k_store(c5 + place1, k_load(c5 + place1) + sign * sum5_1);
      k_store(c5 + place2, k_load(c5 + place2) + sign * sum5_2);
      k_store(c6 + place0, k_load(c6 + place0) + sign * sum6_0);
      k_store(c6 + place1, k_load(c6 + place1) + sign * sum6_1);
      k_store(c6 + place2, k_load(c6 + place2) + sign * sum6_2);
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, sign * sum0_0);
      k_storeBypassing(c0 + place1, sign * sum0_1);
      k_storeBypassing(c0 + place2, sign * sum0_2);
      k_storeBypassing(c1 + place0, sign * sum1_0);
      k_storeBypassing(c1 + place1, sign * sum1_1);
      k_storeBypassing(c1 + place2, sign * sum1_2);
      k_storeBypassing(c2 + place0, sign * sum2_0);
      k_storeBypassing(c2 + place1, sign * sum2_1);
      k_storeBypassing(c2 + place2, sign * sum2_2);
      k_storeBypassing(c3 + place0, sign * sum3_0);
      k_storeBypassing(c3 + place1, sign * sum3_1);
      k_storeBypassing(c3 + place2, sign * sum3_2);
      k_storeBypassing(c4 + place0, sign * sum4_0);
      k_storeBypassing(c4 + place1, sign * sum4_1);
      k_storeBypassing(c4 + place2, sign * sum4_2);
      k_storeBypassing(c5 + place0, sign * sum5_0);
      k_storeBypassing(c5 + place1, sign * sum5_1);
      k_storeBypassing(c5 + place2, sign * sum5_2);
      k_storeBypassing(c6 + place0, sign * sum6_0);
      k_storeBypassing(c6 + place1, sign * sum6_1);
      k_storeBypassing(c6 + place2, sign * sum6_2);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c0 + place1, sign * sum0_1);
      k_store(c0 + place2, sign * sum0_2);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c1 + place1, sign * sum1_1);
      k_store(c1 + place2, sign * sum1_2);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c2 + place1, sign * sum2_1);
      k_store(c2 + place2, sign * sum2_2);
      k_store(c3 + place0, sign * sum3_0);
      k_store(c3 + place1, sign * sum3_1);
      k_store(c3 + place2, sign * sum3_2);
      k_store(c4 + place0, sign * sum4_0);
      k_store(c4 + place1, sign * sum4_1);
      k_store(c4 + place2, sign * sum4_2);
      k_store(c5 + place0, sign * sum5_0);
      k_store(c5 + place1, sign * sum5_1);
      k_store(c5 + place2, sign * sum5_2);
      k_store(c6 + place0, sign * sum6_0);
      k_store(c6 + place1, sign * sum6_1);
      k_store(c6 + place2, sign * sum6_2);
    }
  }
}

__attribute__((noinline)) static void k_strip8x3(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Reals a4 = k_pinned(rows + rowOffsets[4]);
  const Reals a5 = k_pinned(rows + rowOffsets[5]);
  const Reals a6 = k_pinned(rows + rowOffsets[6]);
  const Reals a7 = k_pinned(rows + rowOffsets[7]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 3 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 3 + 1) * VECTOR_ELEMENTS]);
    const Reals b2 = k_pinned(columns + columnOffsets[(panel * 3 + 2) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum0_2 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum1_2 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum2_2 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    Vec sum3_2 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum4_1 = k_splat((Real)0.0);
    Vec sum4_2 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    Vec sum5_1 = k_splat((Real)0.0);
    Vec sum5_2 = k_splat((Real)0.0);
    Vec sum6_0 = k_splat((Real)0.0);
    Vec sum6_1 = k_splat((Real)0.0);
    Vec sum6_2 = k_splat((Real)0.0);
    Vec sum7_0 = k_splat((Real)0.0);
    Vec sum7_1 = k_splat((Real)0.0);
    Vec sum7_2 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec y2 = k_load(b2 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      sum1_2 += x1 * y2;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      sum2_2 += x2 * y2;
      const Vec x3 = k_splat(a3[inRows]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
      sum3_2 += x3 * y2;
      const Vec x4 = k_splat(a4[inRows]);
      sum4_0 += x4 * y0;
      sum4_1 += x4 * y1;
      sum4_2 += x4 * y2;
      const Vec x5 = k_splat(a5[inRows]);
      sum5_0 += x5 * y0;
      sum5_1 += x5 * y1;
      sum5_2 += x5 * y2;
      const Vec x6 = k_splat(a6[inRows]);
      sum6_0 += x6 * y0;
      sum6_1 += x6 * y1;
      sum6_2 += x6 * y2;
      const Vec x7 = k_splat(a7[inRows]);
      sum7_0 += x7 * y0;
      sum7_1 += x7 * y1;
      sum7_2 += x7 * y2;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Reals c4 = result + resultRows[4];
    const Reals c5 = result + resultRows[5];
    const Reals c6 = result + resultRows[6];
    const Reals c7 = result + resultRows[7];
    const Int place0 = resultColumns[panel * 3 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 3 + 1) * VECTOR_ELEMENTS];
    const Int place2 = resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c0 + place1, k_load(c0 + place1) + sign * sum0_1);
      k_store(c0 + place2, k_load(c0 + place2) + sign * sum0_2);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c1 + place1, k_load(c1 + place1) + sign * sum1_1);
      k_store(c1 + place2, k_load(c1 + place2) + sign * sum1_2);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c2 + place1, k_load(c2 + place1) + sign * sum2_1);
      k_store(c2 + place2, k_load(c2 + place2) + sign * sum2_2);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
      k_store(c3 + place1, k_load(c3 + place1) + sign * sum3_1);
      k_store(c3 + place2, k_load(c3 + place2) + sign * sum3_2);
      k_store(c4 + place0, k_load(c4 + place0) + sign * sum4_0);
      k_store(c4 + place1, k_load(c4 + place1) + sign * sum4_1);
      k_store(c4 + place2, k_load(c4 + place2) + sign * sum4_2);
      k_store(c5 + place0, k_load(c5 + place0) + sign * sum5_0);
      k_store(c5 + place1, k_load(c5 + place1) + sign * sum5_1);
      k_store(c5 + place2, k_load(c5 + place2) + sign * sum5_2);
      k_store(c6 + place0, k_load(c6 + place0) + sign * sum6_0);
      k_store(c6 + place1, k_load(c6 + place1) + sign * sum6_1);
      k_store(c6 + place2, k_load(c6 + place2) + sign * sum6_2);
      k_store(c7 + place0, k_load(c7 + place0) + sign * sum7_0);
      k_store(c7 + place1, k_load(c7 + place1) + sign * sum7_1);
      k_store(c7 + place2, k_load(c7 + place2) + sign * sum7_2);
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, sign * sum0_0);
      k_storeBypassing(c0 + place1, sign * sum0_1);
      k_storeBypassing(c0 + place2, sign * sum0_2);
      k_storeBypassing(c1 + place0, sign * sum1_0);
      k_storeBypassing(c1 + place1, sign * sum1_1);
      k_storeBypassing(c1 + place2, sign * sum1_2);
      k_storeBypassing(c2 + place0, sign * sum2_0);
      k_storeBypassing(c2 + place1, sign * sum2_1);
      k_storeBypassing(c2 + place2, sign * sum2_2);
      k_storeBypassing(c3 + place0, sign * sum3_0);
      k_storeBypassing(c3 + place1, sign * sum3_1);
      k_storeBypassing(c3 + place2, sign * sum3_2);
      k_storeBypassing(c4 + place0, sign * sum4_0);
      k_storeBypassing(c4 + place1, sign * sum4_1);
      k_storeBypassing(c4 + place2, sign * sum4_2);
      k_storeBypassing(c5 + place0, sign * sum5_0);
      k_storeBypassing(c5 + place1, sign * sum5_1);
      k_storeBypassing(c5 + place2, sign * sum5_2);
      k_storeBypassing(c6 + place0, sign * sum6_0);
      k_storeBypassing(c6 + place1, sign * sum6_1);
      k_storeBypassing(c6 + place2, sign * sum6_2);
      k_storeBypassing(c7 + place0, sign * sum7_0);
      k_storeBypassing(c7 + place1, sign * sum7_1);
      k_storeBypassing(c7 + place2, sign * sum7_2);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c0 + place1, sign * sum0_1);
      k_store(c0 + place2, sign * sum0_2);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c1 + place1, sign * sum1_1);
      k_store(c1 + place2, sign * sum1_2);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c2 + place1, sign * sum2_1);
      k_store(c2 + place2, sign * sum2_2);
      k_store(c3 + place0, sign * sum3_0);
      k_store(c3 + place1, sign * sum3_1);
      k_store(c3 + place2, sign * sum3_2);
      k_store(c4 + place0, sign * sum4_0);
      k_store(c4 + place1, sign * sum4_1);
      k_store(c4 + place2, sign * sum4_2);
      k_store(c5 + place0, sign * sum5_0);
      k_store(c5 + place1, sign * sum5_1);
      k_store(c5 + place2, sign * sum5_2);
      k_store(c6 + place0, sign * sum6_0);
      k_store(c6 + place1, sign * sum6_1);
      k_store(c6 + place2, sign * sum6_2);
      k_store(c7 + place0, sign * sum7_0);
      k_store(c7 + place1, sign * sum7_1);
      k_store(c7 + place2, sign * sum7_2);
    }
  }
}

__attribute__((noinline)) static void k_strip1x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
    }
    const Reals c0 = result + resultRows[0];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
    } else {
      k_store(c0 + place0, sign * sum0_0);
    }
  }
}

__attribute__((noinline)) static void k_strip2x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c1 + place0, sign * sum1_0);
    }
  }
}

__attribute__((noinline)) static void k_strip3x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c2 + place0, sign * sum2_0);
    }
  }
}

__attribute__((noinline)) static void k_strip4x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      const Vec x3 = k_splat(a3[inRows]);
      sum3_0 += x3 * y0;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c3 + place0, sign * sum3_0);
    }
  }
}

__attribute__((noinline)) static void k_strip5x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Reals a4 = k_pinned(rows + rowOffsets[4]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      const Vec x3 = k_splat(a3[inRows]);
      sum3_0 += x3 * y0;
      const Vec x4 = k_splat(a4[inRows]);
      sum4_0 += x4 * y0;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Reals c4 = result + resultRows[4];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
      k_store(c4 + place0, k_load(c4 + place0) + sign * sum4_0);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c3 + place0, sign * sum3_0);
      k_store(c4 + place0, sign * sum4_0);
    }
  }
}

__attribute__((noinline)) static void k_strip6x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Reals a4 = k_pinned(rows + rowOffsets[4]);
  const Reals a5 = k_pinned(rows + rowOffsets[5]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      const Vec x3 = k_splat(a3[inRows]);
      sum3_0 += x3 * y0;
      const Vec x4 = k_splat(a4[inRows]);
      sum4_0 += x4 * y0;
      const Vec x5 = k_splat(a5[inRows]);
      sum5_0 += x5 * y0;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Reals c4 = result + resultRows[4];
    const Reals c5 = result + resultRows[5];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
      k_store(c4 + place0, k_load(c4 + place0) + sign * sum4_0);
      k_store(c5 + place0, k_load(c5 + place0) + sign * sum5_0);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c3 + place0, sign * sum3_0);
      k_store(c4 + place0, sign * sum4_0);
      k_store(c5 + place0, sign * sum5_0);
    }
  }
}

__attribute__((noinline)) static void k_strip7x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Reals a4 = k_pinned(rows + rowOffsets[4]);
  const Reals a5 = k_pinned(rows + rowOffsets[5]);
  const Reals a6 = k_pinned(rows + rowOffsets[6]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    Vec sum6_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      const Vec x3 = k_splat(a3[inRows]);
      sum3_0 += x3 * y0;
      const Vec x4 = k_splat(a4[inRows]);
      sum4_0 += x4 * y0;
      const Vec x5 = k_splat(a5[inRows]);
      sum5_0 += x5 * y0;
      const Vec x6 = k_splat(a6[inRows]);
      sum6_0 += x6 * y0;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Reals c4 = result + resultRows[4];
    const Reals c5 = result + resultRows[5];
    const Reals c6 = result + resultRows[6];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
      k_store(c4 + place0, k_load(c4 + place0) + sign * sum4_0);
      k_store(c5 + place0, k_load(c5 + place0) + sign * sum5_0);
      k_store(c6 + place0, k_load(c6 + place0) + sign * sum6_0);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c3 + place0, sign * sum3_0);
      k_store(c4 + place0, sign * sum4_0);
      k_store(c5 + place0, sign * sum5_0);
      k_store(c6 + place0, sign * sum6_0);
    }
  }
}

__attribute__((noinline)) static void k_strip8x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Reals a4 = k_pinned(rows + rowOffsets[4]);
  const Reals a5 = k_pinned(rows + rowOffsets[5]);
  const Reals a6 = k_pinned(rows + rowOffsets[6]);
  const Reals a7 = k_pinned(rows + rowOffsets[7]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    Vec sum6_0 = k_splat((Real)0.0);
    Vec sum7_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      const Vec x3 = k_splat(a3[inRows]);
      sum3_0 += x3 * y0;
      const Vec x4 = k_splat(a4[inRows]);
      sum4_0 += x4 * y0;
      const Vec x5 = k_splat(a5[inRows]);
      sum5_0 += x5 * y0;
      const Vec x6 = k_splat(a6[inRows]);
      sum6_0 += x6 * y0;
      const Vec x7 = k_splat(a7[inRows]);
      sum7_0 += x7 * y0;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Reals c4 = result + resultRows[4];
    const Reals c5 = result + resultRows[5];
    const Reals c6 = result + resultRows[6];
    const Reals c7 = result + resultRows[7];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
      k_store(c4 + place0, k_load(c4 + place0) + sign * sum4_0);
      k_store(c5 + place0, k_load(c5 + place0) + sign * sum5_0);
      k_store(c6 + place0, k_load(c6 + place0) + sign * sum6_0);
      k_store(c7 + place0, k_load(c7 + place0) + sign * sum7_0);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c3 + place0, sign * sum3_0);
      k_store(c4 + place0, sign * sum4_0);
      k_store(c5 + place0, sign * sum5_0);
      k_store(c6 + place0, sign * sum6_0);
      k_store(c7 + place0, sign * sum7_0);
    }
  }
}

__attribute__((noinline)) static void k_packedStrip(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 3 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    if (depth > 16 && resultForecast[FORECAST_RATE] == 0) {
      k_prefetch(result + resultRows[0] + resultColumns[panel * 3 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[0] + resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[1] + resultColumns[panel * 3 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[1] + resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[2] + resultColumns[panel * 3 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[2] + resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[3] + resultColumns[panel * 3 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[3] + resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[4] + resultColumns[panel * 3 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[4] + resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[5] + resultColumns[panel * 3 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[5] + resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[6] + resultColumns[panel * 3 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[6] + resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[7] + resultColumns[panel * 3 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[7] + resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS] + LANES - 1);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum0_2 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum1_2 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum2_2 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    Vec sum3_2 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum4_1 = k_splat((Real)0.0);
    Vec sum4_2 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    Vec sum5_1 = k_splat((Real)0.0);
    Vec sum5_2 = k_splat((Real)0.0);
    Vec sum6_0 = k_splat((Real)0.0);
    Vec sum6_1 = k_splat((Real)0.0);
    Vec sum6_2 = k_splat((Real)0.0);
    Vec sum7_0 = k_splat((Real)0.0);
    Vec sum7_1 = k_splat((Real)0.0);
    Vec sum7_2 = k_splat((Real)0.0);
    #pragma GCC unroll 4
    for (Int k = 0; k < depth; k++) {
      const Int inRows = k * TILE_ROWS * WIDTH;
      const Int inColumns = k * TILE_ELEMENTS * WIDTH;
      const Vec y0 = k_load(b0 + inColumns + 0 * LANES);
      const Vec y1 = k_load(b0 + inColumns + 1 * LANES);
      const Vec y2 = k_load(b0 + inColumns + 2 * LANES);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      sum0_2 += x0 * y2;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      sum1_2 += x1 * y2;
      const Vec x2 = k_splat(a0[inRows + 2]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      sum2_2 += x2 * y2;
      const Vec x3 = k_splat(a0[inRows + 3]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
      sum3_2 += x3 * y2;
      const Vec x4 = k_splat(a0[inRows + 4]);
      sum4_0 += x4 * y0;
      sum4_1 += x4 * y1;
      sum4_2 += x4 * y2;
      const Vec x5 = k_splat(a0[inRows + 5]);
      sum5_0 += x5 * y0;
      sum5_1 += x5 * y1;
      sum5_2 += x5 * y2;
      const Vec x6 = k_splat(a0[inRows + 6]);
      sum6_0 += x6 * y0;
      sum6_1 += x6 * y1;
      sum6_2 += x6 * y2;
      const Vec x7 = k_splat(a0[inRows + 7]);
      sum7_0 += x7 * y0;
      sum7_1 += x7 * y1;
      sum7_2 += x7 * y2;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Reals c4 = result + resultRows[4];
    const Reals c5 = result + resultRows[5];
    const Reals c6 = result + resultRows[6];
    const Reals c7 = result + resultRows[7];
    const Int place0 = resultColumns[panel * 3 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 3 + 1) * VECTOR_ELEMENTS];
    const Int place2 = resultColumns[(panel * 3 + 2) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c0 + place1, k_load(c0 + place1) + sign * sum0_1);
      k_store(c0 + place2, k_load(c0 + place2) + sign * sum0_2);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c1 + place1, k_load(c1 + place1) + sign * sum1_1);
      k_store(c1 + place2, k_load(c1 + place2) + sign * sum1_2);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c2 + place1, k_load(c2 + place1) + sign * sum2_1);
      k_store(c2 + place2, k_load(c2 + place2) + sign * sum2_2);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
      k_store(c3 + place1, k_load(c3 + place1) + sign * sum3_1);
      k_store(c3 + place2, k_load(c3 + place2) + sign * sum3_2);
      k_store(c4 + place0, k_load(c4 + place0) + sign * sum4_0);
      k_store(c4 + place1, k_load(c4 + place1) + sign * sum4_1);
      k_store(c4 + place2, k_load(c4 + place2) + sign * sum4_2);
      k_store(c5 + place0, k_load(c5 + place0) + sign * sum5_0);
      k_store(c5 + place1, k_load(c5 + place1) + sign * sum5_1);
      k_store(c5 + place2, k_load(c5 + place2) + sign * sum5_2);
      k_store(c6 + place0, k_load(c6 + place0) + sign * sum6_0);
      k_store(c6 + place1, k_load(c6 + place1) + sign * sum6_1);
      k_store(c6 + place2, k_load(c6 + place2) + sign * sum6_2);
      k_store(c7 + place0, k_load(c7 + place0) + sign * sum7_0);
      k_store(c7 + place1, k_load(c7 + place1) + sign * sum7_1);
      k_store(c7 + place2, k_load(c7 + place2) + sign * sum7_2);
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, sign * sum0_0);
      k_storeBypassing(c0 + place1, sign * sum0_1);
      k_storeBypassing(c0 + place2, sign * sum0_2);
      k_storeBypassing(c1 + place0, sign * sum1_0);
      k_storeBypassing(c1 + place1, sign * sum1_1);
      k_storeBypassing(c1 + place2, sign * sum1_2);
      k_storeBypassing(c2 + place0, sign * sum2_0);
      k_storeBypassing(c2 + place1, sign * sum2_1);
      k_storeBypassing(c2 + place2, sign * sum2_2);
      k_storeBypassing(c3 + place0, sign * sum3_0);
      k_storeBypassing(c3 + place1, sign * sum3_1);
      k_storeBypassing(c3 + place2, sign * sum3_2);
      k_storeBypassing(c4 + place0, sign * sum4_0);
      k_storeBypassing(c4 + place1, sign * sum4_1);
      k_storeBypassing(c4 + place2, sign * sum4_2);
      k_storeBypassing(c5 + place0, sign * sum5_0);
      k_storeBypassing(c5 + place1, sign * sum5_1);
      k_storeBypassing(c5 + place2, sign * sum5_2);
      k_storeBypassing(c6 + place0, sign * sum6_0);
      k_storeBypassing(c6 + place1, sign * sum6_1);
      k_storeBypassing(c6 + place2, sign * sum6_2);
      k_storeBypassing(c7 + place0, sign * sum7_0);
      k_storeBypassing(c7 + place1, sign * sum7_1);
      k_storeBypassing(c7 + place2, sign * sum7_2);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c0 + place1, sign * sum0_1);
      k_store(c0 + place2, sign * sum0_2);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c1 + place1, sign * sum1_1);
      k_store(c1 + place2, sign * sum1_2);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c2 + place1, sign * sum2_1);
      k_store(c2 + place2, sign * sum2_2);
      k_store(c3 + place0, sign * sum3_0);
      k_store(c3 + place1, sign * sum3_1);
      k_store(c3 + place2, sign * sum3_2);
      k_store(c4 + place0, sign * sum4_0);
      k_store(c4 + place1, sign * sum4_1);
      k_store(c4 + place2, sign * sum4_2);
      k_store(c5 + place0, sign * sum5_0);
      k_store(c5 + place1, sign * sum5_1);
      k_store(c5 + place2, sign * sum5_2);
      k_store(c6 + place0, sign * sum6_0);
      k_store(c6 + place1, sign * sum6_1);
      k_store(c6 + place2, sign * sum6_2);
      k_store(c7 + place0, sign * sum7_0);
      k_store(c7 + place1, sign * sum7_1);
      k_store(c7 + place2, sign * sum7_2);
    }
  }
}

/** Multiplies some rows by panels of columns: whole tiles if they are wide, and otherwise single vectors. */
static void k_multiplyStrip(Int height, Bool isWide, Bool isPacked, Reals rows, Ints rowOffsets, Ints rowDepths, Reals columns, Ints columnOffsets, Ints columnDepths, Int depth, Reals result, Ints resultRows, Ints resultColumns, Int panels, Reals nextOperand, Ints operandForecast, Reals nextResult, Ints resultForecast, Int tiles, Real sign, Bool accumulates) {
  if (isPacked && isWide && height == TILE_ROWS) {
    k_packedStrip(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
  } else if (isWide) {
    if (height == 8) {
      k_strip8x3(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
    } else if (height == 7) {
      k_strip7x3(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
    } else if (height == 6) {
      k_strip6x3(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
    } else if (height == 5) {
      k_strip5x3(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
    } else if (height == 4) {
      k_strip4x3(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
    } else if (height == 3) {
      k_strip3x3(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
    } else if (height == 2) {
      k_strip2x3(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
    } else {
      k_strip1x3(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
    }
  } else if (height == 8) {
    k_strip8x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
  } else if (height == 7) {
    k_strip7x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
  } else if (height == 6) {
    k_strip6x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
  } else if (height == 5) {
    k_strip5x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
  } else if (height == 4) {
    k_strip4x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
  } else if (height == 3) {
    k_strip3x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
  } else if (height == 2) {
    k_strip2x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
  } else {
    k_strip1x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
  }
}

/** The offset of the first position of a run. */
static Int k_runOffset(Ints axis, Int run) {
  Int offset = 0;
  Int rest = run;
  for (Int loop = 0; loop < axis[AXIS_LOOP_COUNT]; loop++) {
    const Int size = axis[AXIS_FIELDS + 2 * loop];
    const Int outer = k_quotient(rest, size);
    offset += (rest - outer * size) * axis[AXIS_FIELDS + 2 * loop + 1];
    rest = outer;
  }
  return offset;
}

static Int k_offsetAt(Ints axis, Int position) {
  if (position == 0) {
    return 0;
  }
  const Int run = k_quotient(position, axis[AXIS_RUN]);
  const Int within = position - run * axis[AXIS_RUN];
  const Ints table = axis + AXIS_FIELDS + 2 * axis[AXIS_LOOP_COUNT];
  return k_runOffset(axis, run) + (axis[AXIS_STRIDE] == TABULATED ? table[within] : within * axis[AXIS_STRIDE]);
}

/** Lists the offsets of count positions, from the first on. */
__attribute__((noinline)) static void k_listOffsets(Ints restrict offsets, Ints restrict axis, Int first, Int count) {
  const Int length = axis[AXIS_RUN];
  const Int stride = axis[AXIS_STRIDE];
  const Ints table = axis + AXIS_FIELDS + 2 * axis[AXIS_LOOP_COUNT];
  Int run = first < length ? 0 : k_quotient(first, length);
  Int within = first - run * length;
  Int done = 0;
  while (done < count) {
    const Int base = k_runOffset(axis, run);
    const Int size = k_min(length - within, count - done);
    if (stride == TABULATED) {
      for (Int i = 0; i < size; i++) {
        offsets[done + i] = base + table[within + i];
      }
    } else {
      for (Int i = 0; i < size; i++) {
        offsets[done + i] = base + (within + i) * stride;
      }
    }
    done += size;
    run += 1;
    within = 0;
  }
}

/** Whether each offset is the given step past the one before. */
static Bool k_isEvenlySpaced(Ints offsets, Int count, Int step) {
  for (Int i = 1; i < count; i++) {
    if (offsets[i] != offsets[0] + i * step) {
      return 0;
    }
  }
  return 1;
}

/** Whether the elements of each vector lie side by side. */
static Bool k_hasWholeVectors(Ints offsets, Int count) {
  for (Int first = 0; first < count; first += VECTOR_ELEMENTS) {
    if (!k_isEvenlySpaced(offsets + first, VECTOR_ELEMENTS, WIDTH)) {
      return 0;
    }
  }
  return 1;
}

/** Copies columns into a row-major matrix with one row for each depth. */
__attribute__((noinline)) static void k_copyColumns(Reals restrict matrix, Int stride, Reals restrict origin, Ints restrict offsets, Int count, Ints restrict depths, Int depth, Real scale, Real rescale) {
  Int done = 0;
  while (done + 3 * VECTOR_ELEMENTS <= count) {
    const Ints own = offsets + done;
    const Int at = done * WIDTH;
    if (k_hasWholeVectors(own, 3 * VECTOR_ELEMENTS)) {
      const Int first0 = own[0 * VECTOR_ELEMENTS];
      const Int first1 = own[1 * VECTOR_ELEMENTS];
      const Int first2 = own[2 * VECTOR_ELEMENTS];
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 0 * LANES, k_load(from + first0) * scale * rescale);
        k_store(to + at + 1 * LANES, k_load(from + first1) * scale * rescale);
        k_store(to + at + 2 * LANES, k_load(from + first2) * scale * rescale);
      }
    } else {
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 0 * LANES, k_gather(from, own + 0 * VECTOR_ELEMENTS) * scale * rescale);
      }
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 1 * LANES, k_gather(from, own + 1 * VECTOR_ELEMENTS) * scale * rescale);
      }
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 2 * LANES, k_gather(from, own + 2 * VECTOR_ELEMENTS) * scale * rescale);
      }
    }
    done += 3 * VECTOR_ELEMENTS;
  }
  while (done + 1 * VECTOR_ELEMENTS <= count) {
    const Ints own = offsets + done;
    const Int at = done * WIDTH;
    if (k_hasWholeVectors(own, 1 * VECTOR_ELEMENTS)) {
      const Int first0 = own[0 * VECTOR_ELEMENTS];
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 0 * LANES, k_load(from + first0) * scale * rescale);
      }
    } else {
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 0 * LANES, k_gather(from, own + 0 * VECTOR_ELEMENTS) * scale * rescale);
      }
    }
    done += 1 * VECTOR_ELEMENTS;
  }
  while (done < count) {
    const Int offset = offsets[done];
    for (Int k = 0; k < depth; k++) {
      const Reals from = origin + depths[k];
      const Reals to = matrix + k * stride;
      to[done * WIDTH] = from[offset] * scale * rescale;
    }
    done += 1;
  }
}

/** Whether a panel's columns lie a distance past another's. */
static Bool k_isShifted(Ints offsets, Ints others, Int distance) {
  for (Int i = 0; i < TILE_ELEMENTS; i++) {
    if (offsets[i] != others[i] + distance) {
      return 0;
    }
  }
  return 1;
}

/** * Packs columns into panels as wide as the register tile. Where the operand runs from one panel to the next a period on, those panels are filled together, so that each cache line is read once. */
static void k_packColumns(Reals packed, Ints places, Reals origin, Ints offsets, Int count, Ints depths, Int depth, Real scale, Real rescale, Int period, Ints periods) {
  const Int stride = TILE_ELEMENTS * WIDTH;
  for (Int lane = 0; lane < period; lane += TILE_ELEMENTS) {
    Int first = lane;
    while (first < count) {
      Int run = 1;
      while (first + run * period + TILE_ELEMENTS <= count && k_isShifted(offsets + first + run * period, offsets + first, run * WIDTH)) {
        run += 1;
      }
      if (run == 1) {
        k_copyColumns(packed + places[first], stride, origin, offsets + first, k_min(TILE_ELEMENTS, count - first), depths, depth, scale, rescale);
      }
      for (Int k = 0; k < depth && run > 1; k++) {
        k_copyColumns(packed + places[first] + k * stride, places[period], origin + depths[k], offsets + first, TILE_ELEMENTS, periods, run, scale, rescale);
      }
      first += run * period;
    }
  }
  if (period > 0) {
    return;
  }
  const Bool isStreamed = count > TILE_ELEMENTS && offsets[1] == offsets[0] + WIDTH;
  const Int step = isStreamed ? 8 : depth;
  for (Int k = 0; k < depth; k += step) {
    for (Int first = 0; first < count; first += TILE_ELEMENTS) {
      k_copyColumns(packed + places[first] + k * stride, stride, origin, offsets + first, k_min(TILE_ELEMENTS, count - first), depths + k, k_min(step, depth - k), scale, rescale);
    }
  }
}

/** Packs rows into panels as high as the register tile. The last panel repeats its last row. */
__attribute__((noinline)) static void k_packRows(Reals restrict packed, Ints restrict places, Reals restrict origin, Ints restrict offsets, Int count, Ints restrict depths, Int depth) {
  const Int stride = TILE_ROWS * WIDTH;
  const Bool isStreamed = count > TILE_ROWS && offsets[1] == offsets[0] + WIDTH;
  const Int step = isStreamed ? 8 : depth;
  for (Int start = 0; start < depth; start += step) {
    const Int end = k_min(start + step, depth);
    for (Int first = 0; first < count; first += TILE_ROWS) {
      const Reals panel = packed + places[first];
      const Reals row0 = origin + offsets[k_min(first, count - 1)];
      const Reals row1 = origin + offsets[k_min(first + 1, count - 1)];
      const Reals row2 = origin + offsets[k_min(first + 2, count - 1)];
      const Reals row3 = origin + offsets[k_min(first + 3, count - 1)];
      const Reals row4 = origin + offsets[k_min(first + 4, count - 1)];
      const Reals row5 = origin + offsets[k_min(first + 5, count - 1)];
      const Reals row6 = origin + offsets[k_min(first + 6, count - 1)];
      const Reals row7 = origin + offsets[k_min(first + 7, count - 1)];
      if (isStreamed && first + TILE_ROWS <= count && k_isEvenlySpaced(offsets + first, TILE_ROWS, WIDTH)) {
        for (Int k = start; k < end; k++) {
          const Real x0 = row0[depths[k]];
          const Real x1 = row0[depths[k] + 1];
          const Real x2 = row0[depths[k] + 2];
          const Real x3 = row0[depths[k] + 3];
          const Real x4 = row0[depths[k] + 4];
          const Real x5 = row0[depths[k] + 5];
          const Real x6 = row0[depths[k] + 6];
          const Real x7 = row0[depths[k] + 7];
          panel[k * stride] = x0;
          panel[k * stride + 1] = x1;
          panel[k * stride + 2] = x2;
          panel[k * stride + 3] = x3;
          panel[k * stride + 4] = x4;
          panel[k * stride + 5] = x5;
          panel[k * stride + 6] = x6;
          panel[k * stride + 7] = x7;
        }
      } else {
        Int k = start;
        while (k < end) {
          const Int at = depths[k];
          if (k + 8 <= end && depths[k + 7] == at + 7 * WIDTH && k_isEvenlySpaced(depths + k, 8, WIDTH)) {
            for (Int j = 0; j < 8; j++) {
              const Real x0 = row0[at + j * WIDTH];
              const Real x1 = row1[at + j * WIDTH];
              const Real x2 = row2[at + j * WIDTH];
              const Real x3 = row3[at + j * WIDTH];
              const Real x4 = row4[at + j * WIDTH];
              const Real x5 = row5[at + j * WIDTH];
              const Real x6 = row6[at + j * WIDTH];
              const Real x7 = row7[at + j * WIDTH];
              panel[(k + j) * stride] = x0;
              panel[(k + j) * stride + 1] = x1;
              panel[(k + j) * stride + 2] = x2;
              panel[(k + j) * stride + 3] = x3;
              panel[(k + j) * stride + 4] = x4;
              panel[(k + j) * stride + 5] = x5;
              panel[(k + j) * stride + 6] = x6;
              panel[(k + j) * stride + 7] = x7;
            }
            k += 8;
          } else {
            const Real x0 = row0[at];
            const Real x1 = row1[at];
            const Real x2 = row2[at];
            const Real x3 = row3[at];
            const Real x4 = row4[at];
            const Real x5 = row5[at];
            const Real x6 = row6[at];
            const Real x7 = row7[at];
            panel[k * stride] = x0;
            panel[k * stride + 1] = x1;
            panel[k * stride + 2] = x2;
            panel[k * stride + 3] = x3;
            panel[k * stride + 4] = x4;
            panel[k * stride + 5] = x5;
            panel[k * stride + 6] = x6;
            panel[k * stride + 7] = x7;
            k += 1;
          }
        }
      }
    }
  }
}
#endif
#else
#if COMPLEX
#define TILE_ROWS 3
#define TILE_ELEMENTS (2 * VECTOR_ELEMENTS)

/** Asks for one tile's share of the next block, so that memory works while the processor multiplies. */
static Int k_fetchAhead(Reals origin, Ints forecast, Int tile) {
  const Int end = k_min((tile + 1) * forecast[FORECAST_RATE], forecast[FORECAST_LENGTH]);
  for (Int line = tile * forecast[FORECAST_RATE]; line < end; line++) {
    k_prefetch(origin + forecast[FORECAST_FIELDS + line]);
  }
  return end;
}

__attribute__((noinline)) static void k_strip1x2(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 2 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 2 + 1) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
    }
    const Vec straight = k_pairs(sign, sign * columnImaginary);
    const Vec crossed = k_pairs(-sign * rowImaginary * columnImaginary, sign * rowImaginary);
    const Reals c0 = result + resultRows[0];
    const Int place0 = resultColumns[panel * 2 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, k_load(c0 + place1) + straight * sum0_1 + crossed * k_swapPairs(sum1_1));
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_storeBypassing(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
    } else {
      k_store(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
    }
  }
}

__attribute__((noinline)) static void k_strip2x2(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 2 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 2 + 1) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      const Vec x2 = k_splat(a1[inRows]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      const Vec x3 = k_splat(a1[inRows + 1]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
    }
    const Vec straight = k_pairs(sign, sign * columnImaginary);
    const Vec crossed = k_pairs(-sign * rowImaginary * columnImaginary, sign * rowImaginary);
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Int place0 = resultColumns[panel * 2 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, k_load(c0 + place1) + straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_store(c1 + place0, k_load(c1 + place0) + straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c1 + place1, k_load(c1 + place1) + straight * sum2_1 + crossed * k_swapPairs(sum3_1));
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_storeBypassing(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_storeBypassing(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_storeBypassing(c1 + place1, straight * sum2_1 + crossed * k_swapPairs(sum3_1));
    } else {
      k_store(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_store(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c1 + place1, straight * sum2_1 + crossed * k_swapPairs(sum3_1));
    }
  }
}

__attribute__((noinline)) static void k_strip3x2(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 2 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 2 + 1) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum4_1 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    Vec sum5_1 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      const Vec x2 = k_splat(a1[inRows]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      const Vec x3 = k_splat(a1[inRows + 1]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
      const Vec x4 = k_splat(a2[inRows]);
      sum4_0 += x4 * y0;
      sum4_1 += x4 * y1;
      const Vec x5 = k_splat(a2[inRows + 1]);
      sum5_0 += x5 * y0;
      sum5_1 += x5 * y1;
    }
    const Vec straight = k_pairs(sign, sign * columnImaginary);
    const Vec crossed = k_pairs(-sign * rowImaginary * columnImaginary, sign * rowImaginary);
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Int place0 = resultColumns[panel * 2 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, k_load(c0 + place1) + straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_store(c1 + place0, k_load(c1 + place0) + straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c1 + place1, k_load(c1 + place1) + straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_store(c2 + place0, k_load(c2 + place0) + straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_store(c2 + place1, k_load(c2 + place1) + straight * sum4_1 + crossed * k_swapPairs(sum5_1));
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_storeBypassing(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_storeBypassing(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_storeBypassing(c1 + place1, straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_storeBypassing(c2 + place0, straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_storeBypassing(c2 + place1, straight * sum4_1 + crossed * k_swapPairs(sum5_1));
    } else {
      k_store(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_store(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c1 + place1, straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_store(c2 + place0, straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_store(c2 + place1, straight * sum4_1 + crossed * k_swapPairs(sum5_1));
    }
  }
}

__attribute__((noinline)) static void k_strip1x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
    }
    const Vec straight = k_pairs(sign, sign * columnImaginary);
    const Vec crossed = k_pairs(-sign * rowImaginary * columnImaginary, sign * rowImaginary);
    const Reals c0 = result + resultRows[0];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + straight * sum0_0 + crossed * k_swapPairs(sum1_0));
    } else {
      k_store(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
    }
  }
}

__attribute__((noinline)) static void k_strip2x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
      const Vec x2 = k_splat(a1[inRows]);
      sum2_0 += x2 * y0;
      const Vec x3 = k_splat(a1[inRows + 1]);
      sum3_0 += x3 * y0;
    }
    const Vec straight = k_pairs(sign, sign * columnImaginary);
    const Vec crossed = k_pairs(-sign * rowImaginary * columnImaginary, sign * rowImaginary);
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c1 + place0, k_load(c1 + place0) + straight * sum2_0 + crossed * k_swapPairs(sum3_0));
    } else {
      k_store(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
    }
  }
}

__attribute__((noinline)) static void k_strip3x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
      const Vec x2 = k_splat(a1[inRows]);
      sum2_0 += x2 * y0;
      const Vec x3 = k_splat(a1[inRows + 1]);
      sum3_0 += x3 * y0;
      const Vec x4 = k_splat(a2[inRows]);
      sum4_0 += x4 * y0;
      const Vec x5 = k_splat(a2[inRows + 1]);
      sum5_0 += x5 * y0;
    }
    const Vec straight = k_pairs(sign, sign * columnImaginary);
    const Vec crossed = k_pairs(-sign * rowImaginary * columnImaginary, sign * rowImaginary);
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c1 + place0, k_load(c1 + place0) + straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c2 + place0, k_load(c2 + place0) + straight * sum4_0 + crossed * k_swapPairs(sum5_0));
    } else {
      k_store(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c2 + place0, straight * sum4_0 + crossed * k_swapPairs(sum5_0));
    }
  }
}

__attribute__((noinline)) static void k_packedStrip(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 2 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    if (depth > 16 && resultForecast[FORECAST_RATE] == 0) {
      k_prefetch(result + resultRows[0] + resultColumns[panel * 2 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[0] + resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[1] + resultColumns[panel * 2 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[1] + resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[2] + resultColumns[panel * 2 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[2] + resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS] + LANES - 1);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum4_1 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    Vec sum5_1 = k_splat((Real)0.0);
    #pragma GCC unroll 4
    for (Int k = 0; k < depth; k++) {
      const Int inRows = k * TILE_ROWS * WIDTH;
      const Int inColumns = k * TILE_ELEMENTS * WIDTH;
      const Vec y0 = k_load(b0 + inColumns + 0 * LANES);
      const Vec y1 = k_load(b0 + inColumns + 1 * LANES);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      const Vec x2 = k_splat(a0[inRows + 2]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      const Vec x3 = k_splat(a0[inRows + 3]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
      const Vec x4 = k_splat(a0[inRows + 4]);
      sum4_0 += x4 * y0;
      sum4_1 += x4 * y1;
      const Vec x5 = k_splat(a0[inRows + 5]);
      sum5_0 += x5 * y0;
      sum5_1 += x5 * y1;
    }
    const Vec straight = k_pairs(sign, sign * columnImaginary);
    const Vec crossed = k_pairs(-sign * rowImaginary * columnImaginary, sign * rowImaginary);
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Int place0 = resultColumns[panel * 2 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, k_load(c0 + place1) + straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_store(c1 + place0, k_load(c1 + place0) + straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c1 + place1, k_load(c1 + place1) + straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_store(c2 + place0, k_load(c2 + place0) + straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_store(c2 + place1, k_load(c2 + place1) + straight * sum4_1 + crossed * k_swapPairs(sum5_1));
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_storeBypassing(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_storeBypassing(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_storeBypassing(c1 + place1, straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_storeBypassing(c2 + place0, straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_storeBypassing(c2 + place1, straight * sum4_1 + crossed * k_swapPairs(sum5_1));
    } else {
      k_store(c0 + place0, straight * sum0_0 + crossed * k_swapPairs(sum1_0));
      k_store(c0 + place1, straight * sum0_1 + crossed * k_swapPairs(sum1_1));
      k_store(c1 + place0, straight * sum2_0 + crossed * k_swapPairs(sum3_0));
      k_store(c1 + place1, straight * sum2_1 + crossed * k_swapPairs(sum3_1));
      k_store(c2 + place0, straight * sum4_0 + crossed * k_swapPairs(sum5_0));
      k_store(c2 + place1, straight * sum4_1 + crossed * k_swapPairs(sum5_1));
    }
  }
}

/** Multiplies some rows by panels of columns: whole tiles if they are wide, and otherwise single vectors. */
static void k_multiplyStrip(Int height, Bool isWide, Bool isPacked, Reals rows, Ints rowOffsets, Ints rowDepths, Reals columns, Ints columnOffsets, Ints columnDepths, Int depth, Reals result, Ints resultRows, Ints resultColumns, Int panels, Reals nextOperand, Ints operandForecast, Reals nextResult, Ints resultForecast, Int tiles, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates) {
  if (isPacked && isWide && height == TILE_ROWS) {
    k_packedStrip(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
  } else if (isWide) {
    if (height == 3) {
      k_strip3x2(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
    } else if (height == 2) {
      k_strip2x2(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
    } else {
      k_strip1x2(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
    }
  } else if (height == 3) {
    k_strip3x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
  } else if (height == 2) {
    k_strip2x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
  } else {
    k_strip1x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
  }
}

/** The offset of the first position of a run. */
static Int k_runOffset(Ints axis, Int run) {
  Int offset = 0;
  Int rest = run;
  for (Int loop = 0; loop < axis[AXIS_LOOP_COUNT]; loop++) {
    const Int size = axis[AXIS_FIELDS + 2 * loop];
    const Int outer = k_quotient(rest, size);
    offset += (rest - outer * size) * axis[AXIS_FIELDS + 2 * loop + 1];
    rest = outer;
  }
  return offset;
}

static Int k_offsetAt(Ints axis, Int position) {
  if (position == 0) {
    return 0;
  }
  const Int run = k_quotient(position, axis[AXIS_RUN]);
  const Int within = position - run * axis[AXIS_RUN];
  const Ints table = axis + AXIS_FIELDS + 2 * axis[AXIS_LOOP_COUNT];
  return k_runOffset(axis, run) + (axis[AXIS_STRIDE] == TABULATED ? table[within] : within * axis[AXIS_STRIDE]);
}

/** Lists the offsets of count positions, from the first on. */
__attribute__((noinline)) static void k_listOffsets(Ints restrict offsets, Ints restrict axis, Int first, Int count) {
  const Int length = axis[AXIS_RUN];
  const Int stride = axis[AXIS_STRIDE];
  const Ints table = axis + AXIS_FIELDS + 2 * axis[AXIS_LOOP_COUNT];
  Int run = first < length ? 0 : k_quotient(first, length);
  Int within = first - run * length;
  Int done = 0;
  while (done < count) {
    const Int base = k_runOffset(axis, run);
    const Int size = k_min(length - within, count - done);
    if (stride == TABULATED) {
      for (Int i = 0; i < size; i++) {
        offsets[done + i] = base + table[within + i];
      }
    } else {
      for (Int i = 0; i < size; i++) {
        offsets[done + i] = base + (within + i) * stride;
      }
    }
    done += size;
    run += 1;
    within = 0;
  }
}

/** Whether each offset is the given step past the one before. */
static Bool k_isEvenlySpaced(Ints offsets, Int count, Int step) {
  for (Int i = 1; i < count; i++) {
    if (offsets[i] != offsets[0] + i * step) {
      return 0;
    }
  }
  return 1;
}

/** Whether the elements of each vector lie side by side. */
static Bool k_hasWholeVectors(Ints offsets, Int count) {
  for (Int first = 0; first < count; first += VECTOR_ELEMENTS) {
    if (!k_isEvenlySpaced(offsets + first, VECTOR_ELEMENTS, WIDTH)) {
      return 0;
    }
  }
  return 1;
}

/** Copies columns into a row-major matrix with one row for each depth. */
__attribute__((noinline)) static void k_copyColumns(Reals restrict matrix, Int stride, Reals restrict origin, Ints restrict offsets, Int count, Ints restrict depths, Int depth, Real scale, Real rescale) {
  Int done = 0;
  while (done + 2 * VECTOR_ELEMENTS <= count) {
    const Ints own = offsets + done;
    const Int at = done * WIDTH;
    if (k_hasWholeVectors(own, 2 * VECTOR_ELEMENTS)) {
      const Int first0 = own[0 * VECTOR_ELEMENTS];
      const Int first1 = own[1 * VECTOR_ELEMENTS];
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 0 * LANES, k_load(from + first0) * scale * rescale);
        k_store(to + at + 1 * LANES, k_load(from + first1) * scale * rescale);
      }
    } else {
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 0 * LANES, k_gather(from, own + 0 * VECTOR_ELEMENTS) * scale * rescale);
      }
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 1 * LANES, k_gather(from, own + 1 * VECTOR_ELEMENTS) * scale * rescale);
      }
    }
    done += 2 * VECTOR_ELEMENTS;
  }
  while (done + 1 * VECTOR_ELEMENTS <= count) {
    const Ints own = offsets + done;
    const Int at = done * WIDTH;
    if (k_hasWholeVectors(own, 1 * VECTOR_ELEMENTS)) {
      const Int first0 = own[0 * VECTOR_ELEMENTS];
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 0 * LANES, k_load(from + first0) * scale * rescale);
      }
    } else {
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 0 * LANES, k_gather(from, own + 0 * VECTOR_ELEMENTS) * scale * rescale);
      }
    }
    done += 1 * VECTOR_ELEMENTS;
  }
  while (done < count) {
    const Int offset = offsets[done];
    for (Int k = 0; k < depth; k++) {
      const Reals from = origin + depths[k];
      const Reals to = matrix + k * stride;
      to[done * WIDTH] = from[offset] * scale * rescale;
      to[done * WIDTH + 1] = from[offset + 1] * scale * rescale;
    }
    done += 1;
  }
}

/** Whether a panel's columns lie a distance past another's. */
static Bool k_isShifted(Ints offsets, Ints others, Int distance) {
  for (Int i = 0; i < TILE_ELEMENTS; i++) {
    if (offsets[i] != others[i] + distance) {
      return 0;
    }
  }
  return 1;
}

/** * Packs columns into panels as wide as the register tile. Where the operand runs from one panel to the next a period on, those panels are filled together, so that each cache line is read once. */
static void k_packColumns(Reals packed, Ints places, Reals origin, Ints offsets, Int count, Ints depths, Int depth, Real scale, Real rescale, Int period, Ints periods) {
  const Int stride = TILE_ELEMENTS * WIDTH;
  for (Int lane = 0; lane < period; lane += TILE_ELEMENTS) {
    Int first = lane;
    while (first < count) {
      Int run = 1;
      while (first + run * period + TILE_ELEMENTS <= count && k_isShifted(offsets + first + run * period, offsets + first, run * WIDTH)) {
        run += 1;
      }
      if (run == 1) {
        k_copyColumns(packed + places[first], stride, origin, offsets + first, k_min(TILE_ELEMENTS, count - first), depths, depth, scale, rescale);
      }
      for (Int k = 0; k < depth && run > 1; k++) {
        k_copyColumns(packed + places[first] + k * stride, places[period], origin + depths[k], offsets + first, TILE_ELEMENTS, periods, run, scale, rescale);
      }
      first += run * period;
    }
  }
  if (period > 0) {
    return;
  }
  const Bool isStreamed = count > TILE_ELEMENTS && offsets[1] == offsets[0] + WIDTH;
  const Int step = isStreamed ? 8 : depth;
  for (Int k = 0; k < depth; k += step) {
    for (Int first = 0; first < count; first += TILE_ELEMENTS) {
      k_copyColumns(packed + places[first] + k * stride, stride, origin, offsets + first, k_min(TILE_ELEMENTS, count - first), depths + k, k_min(step, depth - k), scale, rescale);
    }
  }
}

/** Packs rows into panels as high as the register tile. The last panel repeats its last row. */
__attribute__((noinline)) static void k_packRows(Reals restrict packed, Ints restrict places, Reals restrict origin, Ints restrict offsets, Int count, Ints restrict depths, Int depth) {
  const Int stride = TILE_ROWS * WIDTH;
  const Bool isStreamed = count > TILE_ROWS && offsets[1] == offsets[0] + WIDTH;
  const Int step = isStreamed ? 8 : depth;
  for (Int start = 0; start < depth; start += step) {
    const Int end = k_min(start + step, depth);
    for (Int first = 0; first < count; first += TILE_ROWS) {
      const Reals panel = packed + places[first];
      const Reals row0 = origin + offsets[k_min(first, count - 1)];
      const Reals row1 = origin + offsets[k_min(first + 1, count - 1)];
      const Reals row2 = origin + offsets[k_min(first + 2, count - 1)];
      if (isStreamed && first + TILE_ROWS <= count && k_isEvenlySpaced(offsets + first, TILE_ROWS, WIDTH)) {
        for (Int k = start; k < end; k++) {
          const Real x0 = row0[depths[k]];
          const Real x1 = row0[depths[k] + 1];
          const Real x2 = row0[depths[k] + 2];
          const Real x3 = row0[depths[k] + 3];
          const Real x4 = row0[depths[k] + 4];
          const Real x5 = row0[depths[k] + 5];
          panel[k * stride] = x0;
          panel[k * stride + 1] = x1;
          panel[k * stride + 2] = x2;
          panel[k * stride + 3] = x3;
          panel[k * stride + 4] = x4;
          panel[k * stride + 5] = x5;
        }
      } else {
        Int k = start;
        while (k < end) {
          const Int at = depths[k];
          if (k + 8 <= end && depths[k + 7] == at + 7 * WIDTH && k_isEvenlySpaced(depths + k, 8, WIDTH)) {
            for (Int j = 0; j < 8; j++) {
              const Real x0 = row0[at + j * WIDTH];
              const Real x1 = row0[at + j * WIDTH + 1];
              const Real x2 = row1[at + j * WIDTH];
              const Real x3 = row1[at + j * WIDTH + 1];
              const Real x4 = row2[at + j * WIDTH];
              const Real x5 = row2[at + j * WIDTH + 1];
              panel[(k + j) * stride] = x0;
              panel[(k + j) * stride + 1] = x1;
              panel[(k + j) * stride + 2] = x2;
              panel[(k + j) * stride + 3] = x3;
              panel[(k + j) * stride + 4] = x4;
              panel[(k + j) * stride + 5] = x5;
            }
            k += 8;
          } else {
            const Real x0 = row0[at];
            const Real x1 = row0[at + 1];
            const Real x2 = row1[at];
            const Real x3 = row1[at + 1];
            const Real x4 = row2[at];
            const Real x5 = row2[at + 1];
            panel[k * stride] = x0;
            panel[k * stride + 1] = x1;
            panel[k * stride + 2] = x2;
            panel[k * stride + 3] = x3;
            panel[k * stride + 4] = x4;
            panel[k * stride + 5] = x5;
            k += 1;
          }
        }
      }
    }
  }
}
#else
#define TILE_ROWS 6
#define TILE_ELEMENTS (2 * VECTOR_ELEMENTS)

/** Asks for one tile's share of the next block, so that memory works while the processor multiplies. */
static Int k_fetchAhead(Reals origin, Ints forecast, Int tile) {
  const Int end = k_min((tile + 1) * forecast[FORECAST_RATE], forecast[FORECAST_LENGTH]);
  for (Int line = tile * forecast[FORECAST_RATE]; line < end; line++) {
    k_prefetch(origin + forecast[FORECAST_FIELDS + line]);
  }
  return end;
}

__attribute__((noinline)) static void k_strip1x2(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 2 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 2 + 1) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
    }
    const Reals c0 = result + resultRows[0];
    const Int place0 = resultColumns[panel * 2 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c0 + place1, k_load(c0 + place1) + sign * sum0_1);
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, sign * sum0_0);
      k_storeBypassing(c0 + place1, sign * sum0_1);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c0 + place1, sign * sum0_1);
    }
  }
}

__attribute__((noinline)) static void k_strip2x2(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 2 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 2 + 1) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Int place0 = resultColumns[panel * 2 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c0 + place1, k_load(c0 + place1) + sign * sum0_1);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c1 + place1, k_load(c1 + place1) + sign * sum1_1);
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, sign * sum0_0);
      k_storeBypassing(c0 + place1, sign * sum0_1);
      k_storeBypassing(c1 + place0, sign * sum1_0);
      k_storeBypassing(c1 + place1, sign * sum1_1);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c0 + place1, sign * sum0_1);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c1 + place1, sign * sum1_1);
    }
  }
}

__attribute__((noinline)) static void k_strip3x2(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 2 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 2 + 1) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Int place0 = resultColumns[panel * 2 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c0 + place1, k_load(c0 + place1) + sign * sum0_1);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c1 + place1, k_load(c1 + place1) + sign * sum1_1);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c2 + place1, k_load(c2 + place1) + sign * sum2_1);
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, sign * sum0_0);
      k_storeBypassing(c0 + place1, sign * sum0_1);
      k_storeBypassing(c1 + place0, sign * sum1_0);
      k_storeBypassing(c1 + place1, sign * sum1_1);
      k_storeBypassing(c2 + place0, sign * sum2_0);
      k_storeBypassing(c2 + place1, sign * sum2_1);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c0 + place1, sign * sum0_1);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c1 + place1, sign * sum1_1);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c2 + place1, sign * sum2_1);
    }
  }
}

__attribute__((noinline)) static void k_strip4x2(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 2 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 2 + 1) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      const Vec x3 = k_splat(a3[inRows]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Int place0 = resultColumns[panel * 2 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c0 + place1, k_load(c0 + place1) + sign * sum0_1);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c1 + place1, k_load(c1 + place1) + sign * sum1_1);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c2 + place1, k_load(c2 + place1) + sign * sum2_1);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
      k_store(c3 + place1, k_load(c3 + place1) + sign * sum3_1);
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, sign * sum0_0);
      k_storeBypassing(c0 + place1, sign * sum0_1);
      k_storeBypassing(c1 + place0, sign * sum1_0);
      k_storeBypassing(c1 + place1, sign * sum1_1);
      k_storeBypassing(c2 + place0, sign * sum2_0);
      k_storeBypassing(c2 + place1, sign * sum2_1);
      k_storeBypassing(c3 + place0, sign * sum3_0);
      k_storeBypassing(c3 + place1, sign * sum3_1);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c0 + place1, sign * sum0_1);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c1 + place1, sign * sum1_1);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c2 + place1, sign * sum2_1);
      k_store(c3 + place0, sign * sum3_0);
      k_store(c3 + place1, sign * sum3_1);
    }
  }
}

__attribute__((noinline)) static void k_strip5x2(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Reals a4 = k_pinned(rows + rowOffsets[4]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 2 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 2 + 1) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum4_1 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      const Vec x3 = k_splat(a3[inRows]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
      const Vec x4 = k_splat(a4[inRows]);
      sum4_0 += x4 * y0;
      sum4_1 += x4 * y1;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Reals c4 = result + resultRows[4];
    const Int place0 = resultColumns[panel * 2 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c0 + place1, k_load(c0 + place1) + sign * sum0_1);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c1 + place1, k_load(c1 + place1) + sign * sum1_1);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c2 + place1, k_load(c2 + place1) + sign * sum2_1);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
      k_store(c3 + place1, k_load(c3 + place1) + sign * sum3_1);
      k_store(c4 + place0, k_load(c4 + place0) + sign * sum4_0);
      k_store(c4 + place1, k_load(c4 + place1) + sign * sum4_1);
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, sign * sum0_0);
      k_storeBypassing(c0 + place1, sign * sum0_1);
      k_storeBypassing(c1 + place0, sign * sum1_0);
      k_storeBypassing(c1 + place1, sign * sum1_1);
      k_storeBypassing(c2 + place0, sign * sum2_0);
      k_storeBypassing(c2 + place1, sign * sum2_1);
      k_storeBypassing(c3 + place0, sign * sum3_0);
      k_storeBypassing(c3 + place1, sign * sum3_1);
      k_storeBypassing(c4 + place0, sign * sum4_0);
      k_storeBypassing(c4 + place1, sign * sum4_1);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c0 + place1, sign * sum0_1);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c1 + place1, sign * sum1_1);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c2 + place1, sign * sum2_1);
      k_store(c3 + place0, sign * sum3_0);
      k_store(c3 + place1, sign * sum3_1);
      k_store(c4 + place0, sign * sum4_0);
      k_store(c4 + place1, sign * sum4_1);
    }
  }
}

__attribute__((noinline)) static void k_strip6x2(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Reals a4 = k_pinned(rows + rowOffsets[4]);
  const Reals a5 = k_pinned(rows + rowOffsets[5]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 2 * VECTOR_ELEMENTS]);
    const Reals b1 = k_pinned(columns + columnOffsets[(panel * 2 + 1) * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum4_1 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    Vec sum5_1 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec y1 = k_load(b1 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      const Vec x3 = k_splat(a3[inRows]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
      const Vec x4 = k_splat(a4[inRows]);
      sum4_0 += x4 * y0;
      sum4_1 += x4 * y1;
      const Vec x5 = k_splat(a5[inRows]);
      sum5_0 += x5 * y0;
      sum5_1 += x5 * y1;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Reals c4 = result + resultRows[4];
    const Reals c5 = result + resultRows[5];
    const Int place0 = resultColumns[panel * 2 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c0 + place1, k_load(c0 + place1) + sign * sum0_1);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c1 + place1, k_load(c1 + place1) + sign * sum1_1);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c2 + place1, k_load(c2 + place1) + sign * sum2_1);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
      k_store(c3 + place1, k_load(c3 + place1) + sign * sum3_1);
      k_store(c4 + place0, k_load(c4 + place0) + sign * sum4_0);
      k_store(c4 + place1, k_load(c4 + place1) + sign * sum4_1);
      k_store(c5 + place0, k_load(c5 + place0) + sign * sum5_0);
      k_store(c5 + place1, k_load(c5 + place1) + sign * sum5_1);
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, sign * sum0_0);
      k_storeBypassing(c0 + place1, sign * sum0_1);
      k_storeBypassing(c1 + place0, sign * sum1_0);
      k_storeBypassing(c1 + place1, sign * sum1_1);
      k_storeBypassing(c2 + place0, sign * sum2_0);
      k_storeBypassing(c2 + place1, sign * sum2_1);
      k_storeBypassing(c3 + place0, sign * sum3_0);
      k_storeBypassing(c3 + place1, sign * sum3_1);
      k_storeBypassing(c4 + place0, sign * sum4_0);
      k_storeBypassing(c4 + place1, sign * sum4_1);
      k_storeBypassing(c5 + place0, sign * sum5_0);
      k_storeBypassing(c5 + place1, sign * sum5_1);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c0 + place1, sign * sum0_1);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c1 + place1, sign * sum1_1);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c2 + place1, sign * sum2_1);
      k_store(c3 + place0, sign * sum3_0);
      k_store(c3 + place1, sign * sum3_1);
      k_store(c4 + place0, sign * sum4_0);
      k_store(c4 + place1, sign * sum4_1);
      k_store(c5 + place0, sign * sum5_0);
      k_store(c5 + place1, sign * sum5_1);
    }
  }
}

__attribute__((noinline)) static void k_strip1x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
    }
    const Reals c0 = result + resultRows[0];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
    } else {
      k_store(c0 + place0, sign * sum0_0);
    }
  }
}

__attribute__((noinline)) static void k_strip2x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c1 + place0, sign * sum1_0);
    }
  }
}

__attribute__((noinline)) static void k_strip3x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c2 + place0, sign * sum2_0);
    }
  }
}

__attribute__((noinline)) static void k_strip4x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      const Vec x3 = k_splat(a3[inRows]);
      sum3_0 += x3 * y0;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c3 + place0, sign * sum3_0);
    }
  }
}

__attribute__((noinline)) static void k_strip5x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Reals a4 = k_pinned(rows + rowOffsets[4]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      const Vec x3 = k_splat(a3[inRows]);
      sum3_0 += x3 * y0;
      const Vec x4 = k_splat(a4[inRows]);
      sum4_0 += x4 * y0;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Reals c4 = result + resultRows[4];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
      k_store(c4 + place0, k_load(c4 + place0) + sign * sum4_0);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c3 + place0, sign * sum3_0);
      k_store(c4 + place0, sign * sum4_0);
    }
  }
}

__attribute__((noinline)) static void k_strip6x1(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Reals a1 = k_pinned(rows + rowOffsets[1]);
  const Reals a2 = k_pinned(rows + rowOffsets[2]);
  const Reals a3 = k_pinned(rows + rowOffsets[3]);
  const Reals a4 = k_pinned(rows + rowOffsets[4]);
  const Reals a5 = k_pinned(rows + rowOffsets[5]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 1 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    for (Int k = 0; k < depth; k++) {
      const Int inRows = rowDepths[k];
      const Int inColumns = columnDepths[k];
      const Vec y0 = k_load(b0 + inColumns);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      const Vec x1 = k_splat(a1[inRows]);
      sum1_0 += x1 * y0;
      const Vec x2 = k_splat(a2[inRows]);
      sum2_0 += x2 * y0;
      const Vec x3 = k_splat(a3[inRows]);
      sum3_0 += x3 * y0;
      const Vec x4 = k_splat(a4[inRows]);
      sum4_0 += x4 * y0;
      const Vec x5 = k_splat(a5[inRows]);
      sum5_0 += x5 * y0;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Reals c4 = result + resultRows[4];
    const Reals c5 = result + resultRows[5];
    const Int place0 = resultColumns[panel * 1 * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
      k_store(c4 + place0, k_load(c4 + place0) + sign * sum4_0);
      k_store(c5 + place0, k_load(c5 + place0) + sign * sum5_0);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c3 + place0, sign * sum3_0);
      k_store(c4 + place0, sign * sum4_0);
      k_store(c5 + place0, sign * sum5_0);
    }
  }
}

__attribute__((noinline)) static void k_packedStrip(Reals restrict rows, Ints restrict rowOffsets, Ints restrict rowDepths, Reals restrict columns, Ints restrict columnOffsets, Ints restrict columnDepths, Int depth, Reals restrict result, Ints restrict resultRows, Ints restrict resultColumns, Int panels, Reals restrict nextOperand, Ints restrict operandForecast, Reals restrict nextResult, Ints restrict resultForecast, Int tiles, Real sign, Bool accumulates) {
  const Reals a0 = k_pinned(rows + rowOffsets[0]);
  const Bool hasForecast = operandForecast[FORECAST_RATE] > 0 || resultForecast[FORECAST_RATE] > 0;
  for (Int panel = 0; panel < panels; panel++) {
    const Reals b0 = k_pinned(columns + columnOffsets[panel * 2 * VECTOR_ELEMENTS]);
    if (hasForecast) {
      k_fetchAhead(nextOperand, operandForecast, tiles + panel);
      k_fetchAhead(nextResult, resultForecast, tiles + panel);
    }
    if (depth > 16 && resultForecast[FORECAST_RATE] == 0) {
      k_prefetch(result + resultRows[0] + resultColumns[panel * 2 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[0] + resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[1] + resultColumns[panel * 2 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[1] + resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[2] + resultColumns[panel * 2 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[2] + resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[3] + resultColumns[panel * 2 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[3] + resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[4] + resultColumns[panel * 2 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[4] + resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS] + LANES - 1);
      k_prefetch(result + resultRows[5] + resultColumns[panel * 2 * VECTOR_ELEMENTS]);
      k_prefetch(result + resultRows[5] + resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS] + LANES - 1);
    }
    Vec sum0_0 = k_splat((Real)0.0);
    Vec sum0_1 = k_splat((Real)0.0);
    Vec sum1_0 = k_splat((Real)0.0);
    Vec sum1_1 = k_splat((Real)0.0);
    Vec sum2_0 = k_splat((Real)0.0);
    Vec sum2_1 = k_splat((Real)0.0);
    Vec sum3_0 = k_splat((Real)0.0);
    Vec sum3_1 = k_splat((Real)0.0);
    Vec sum4_0 = k_splat((Real)0.0);
    Vec sum4_1 = k_splat((Real)0.0);
    Vec sum5_0 = k_splat((Real)0.0);
    Vec sum5_1 = k_splat((Real)0.0);
    #pragma GCC unroll 4
    for (Int k = 0; k < depth; k++) {
      const Int inRows = k * TILE_ROWS * WIDTH;
      const Int inColumns = k * TILE_ELEMENTS * WIDTH;
      const Vec y0 = k_load(b0 + inColumns + 0 * LANES);
      const Vec y1 = k_load(b0 + inColumns + 1 * LANES);
      const Vec x0 = k_splat(a0[inRows]);
      sum0_0 += x0 * y0;
      sum0_1 += x0 * y1;
      const Vec x1 = k_splat(a0[inRows + 1]);
      sum1_0 += x1 * y0;
      sum1_1 += x1 * y1;
      const Vec x2 = k_splat(a0[inRows + 2]);
      sum2_0 += x2 * y0;
      sum2_1 += x2 * y1;
      const Vec x3 = k_splat(a0[inRows + 3]);
      sum3_0 += x3 * y0;
      sum3_1 += x3 * y1;
      const Vec x4 = k_splat(a0[inRows + 4]);
      sum4_0 += x4 * y0;
      sum4_1 += x4 * y1;
      const Vec x5 = k_splat(a0[inRows + 5]);
      sum5_0 += x5 * y0;
      sum5_1 += x5 * y1;
    }
    const Reals c0 = result + resultRows[0];
    const Reals c1 = result + resultRows[1];
    const Reals c2 = result + resultRows[2];
    const Reals c3 = result + resultRows[3];
    const Reals c4 = result + resultRows[4];
    const Reals c5 = result + resultRows[5];
    const Int place0 = resultColumns[panel * 2 * VECTOR_ELEMENTS];
    const Int place1 = resultColumns[(panel * 2 + 1) * VECTOR_ELEMENTS];
    if (accumulates) {
      k_store(c0 + place0, k_load(c0 + place0) + sign * sum0_0);
      k_store(c0 + place1, k_load(c0 + place1) + sign * sum0_1);
      k_store(c1 + place0, k_load(c1 + place0) + sign * sum1_0);
      k_store(c1 + place1, k_load(c1 + place1) + sign * sum1_1);
      k_store(c2 + place0, k_load(c2 + place0) + sign * sum2_0);
      k_store(c2 + place1, k_load(c2 + place1) + sign * sum2_1);
      k_store(c3 + place0, k_load(c3 + place0) + sign * sum3_0);
      k_store(c3 + place1, k_load(c3 + place1) + sign * sum3_1);
      k_store(c4 + place0, k_load(c4 + place0) + sign * sum4_0);
      k_store(c4 + place1, k_load(c4 + place1) + sign * sum4_1);
      k_store(c5 + place0, k_load(c5 + place0) + sign * sum5_0);
      k_store(c5 + place1, k_load(c5 + place1) + sign * sum5_1);
    } else if (resultForecast[FORECAST_RATE] == BYPASSED) {
      k_storeBypassing(c0 + place0, sign * sum0_0);
      k_storeBypassing(c0 + place1, sign * sum0_1);
      k_storeBypassing(c1 + place0, sign * sum1_0);
      k_storeBypassing(c1 + place1, sign * sum1_1);
      k_storeBypassing(c2 + place0, sign * sum2_0);
      k_storeBypassing(c2 + place1, sign * sum2_1);
      k_storeBypassing(c3 + place0, sign * sum3_0);
      k_storeBypassing(c3 + place1, sign * sum3_1);
      k_storeBypassing(c4 + place0, sign * sum4_0);
      k_storeBypassing(c4 + place1, sign * sum4_1);
      k_storeBypassing(c5 + place0, sign * sum5_0);
      k_storeBypassing(c5 + place1, sign * sum5_1);
    } else {
      k_store(c0 + place0, sign * sum0_0);
      k_store(c0 + place1, sign * sum0_1);
      k_store(c1 + place0, sign * sum1_0);
      k_store(c1 + place1, sign * sum1_1);
      k_store(c2 + place0, sign * sum2_0);
      k_store(c2 + place1, sign * sum2_1);
      k_store(c3 + place0, sign * sum3_0);
      k_store(c3 + place1, sign * sum3_1);
      k_store(c4 + place0, sign * sum4_0);
      k_store(c4 + place1, sign * sum4_1);
      k_store(c5 + place0, sign * sum5_0);
      k_store(c5 + place1, sign * sum5_1);
    }
  }
}

/** Multiplies some rows by panels of columns: whole tiles if they are wide, and otherwise single vectors. */
static void k_multiplyStrip(Int height, Bool isWide, Bool isPacked, Reals rows, Ints rowOffsets, Ints rowDepths, Reals columns, Ints columnOffsets, Ints columnDepths, Int depth, Reals result, Ints resultRows, Ints resultColumns, Int panels, Reals nextOperand, Ints operandForecast, Reals nextResult, Ints resultForecast, Int tiles, Real sign, Bool accumulates) {
  if (isPacked && isWide && height == TILE_ROWS) {
    k_packedStrip(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
  } else if (isWide) {
    if (height == 6) {
      k_strip6x2(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
    } else if (height == 5) {
      k_strip5x2(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
    } else if (height == 4) {
      k_strip4x2(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
    } else if (height == 3) {
      k_strip3x2(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
    } else if (height == 2) {
      k_strip2x2(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
    } else {
      k_strip1x2(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
    }
  } else if (height == 6) {
    k_strip6x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
  } else if (height == 5) {
    k_strip5x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
  } else if (height == 4) {
    k_strip4x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
  } else if (height == 3) {
    k_strip3x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
  } else if (height == 2) {
    k_strip2x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
  } else {
    k_strip1x1(rows, rowOffsets, rowDepths, columns, columnOffsets, columnDepths, depth, result, resultRows, resultColumns, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
  }
}

/** The offset of the first position of a run. */
static Int k_runOffset(Ints axis, Int run) {
  Int offset = 0;
  Int rest = run;
  for (Int loop = 0; loop < axis[AXIS_LOOP_COUNT]; loop++) {
    const Int size = axis[AXIS_FIELDS + 2 * loop];
    const Int outer = k_quotient(rest, size);
    offset += (rest - outer * size) * axis[AXIS_FIELDS + 2 * loop + 1];
    rest = outer;
  }
  return offset;
}

static Int k_offsetAt(Ints axis, Int position) {
  if (position == 0) {
    return 0;
  }
  const Int run = k_quotient(position, axis[AXIS_RUN]);
  const Int within = position - run * axis[AXIS_RUN];
  const Ints table = axis + AXIS_FIELDS + 2 * axis[AXIS_LOOP_COUNT];
  return k_runOffset(axis, run) + (axis[AXIS_STRIDE] == TABULATED ? table[within] : within * axis[AXIS_STRIDE]);
}

/** Lists the offsets of count positions, from the first on. */
__attribute__((noinline)) static void k_listOffsets(Ints restrict offsets, Ints restrict axis, Int first, Int count) {
  const Int length = axis[AXIS_RUN];
  const Int stride = axis[AXIS_STRIDE];
  const Ints table = axis + AXIS_FIELDS + 2 * axis[AXIS_LOOP_COUNT];
  Int run = first < length ? 0 : k_quotient(first, length);
  Int within = first - run * length;
  Int done = 0;
  while (done < count) {
    const Int base = k_runOffset(axis, run);
    const Int size = k_min(length - within, count - done);
    if (stride == TABULATED) {
      for (Int i = 0; i < size; i++) {
        offsets[done + i] = base + table[within + i];
      }
    } else {
      for (Int i = 0; i < size; i++) {
        offsets[done + i] = base + (within + i) * stride;
      }
    }
    done += size;
    run += 1;
    within = 0;
  }
}

/** Whether each offset is the given step past the one before. */
static Bool k_isEvenlySpaced(Ints offsets, Int count, Int step) {
  for (Int i = 1; i < count; i++) {
    if (offsets[i] != offsets[0] + i * step) {
      return 0;
    }
  }
  return 1;
}

/** Whether the elements of each vector lie side by side. */
static Bool k_hasWholeVectors(Ints offsets, Int count) {
  for (Int first = 0; first < count; first += VECTOR_ELEMENTS) {
    if (!k_isEvenlySpaced(offsets + first, VECTOR_ELEMENTS, WIDTH)) {
      return 0;
    }
  }
  return 1;
}

/** Copies columns into a row-major matrix with one row for each depth. */
__attribute__((noinline)) static void k_copyColumns(Reals restrict matrix, Int stride, Reals restrict origin, Ints restrict offsets, Int count, Ints restrict depths, Int depth, Real scale, Real rescale) {
  Int done = 0;
  while (done + 2 * VECTOR_ELEMENTS <= count) {
    const Ints own = offsets + done;
    const Int at = done * WIDTH;
    if (k_hasWholeVectors(own, 2 * VECTOR_ELEMENTS)) {
      const Int first0 = own[0 * VECTOR_ELEMENTS];
      const Int first1 = own[1 * VECTOR_ELEMENTS];
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 0 * LANES, k_load(from + first0) * scale * rescale);
        k_store(to + at + 1 * LANES, k_load(from + first1) * scale * rescale);
      }
    } else {
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 0 * LANES, k_gather(from, own + 0 * VECTOR_ELEMENTS) * scale * rescale);
      }
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 1 * LANES, k_gather(from, own + 1 * VECTOR_ELEMENTS) * scale * rescale);
      }
    }
    done += 2 * VECTOR_ELEMENTS;
  }
  while (done + 1 * VECTOR_ELEMENTS <= count) {
    const Ints own = offsets + done;
    const Int at = done * WIDTH;
    if (k_hasWholeVectors(own, 1 * VECTOR_ELEMENTS)) {
      const Int first0 = own[0 * VECTOR_ELEMENTS];
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 0 * LANES, k_load(from + first0) * scale * rescale);
      }
    } else {
      for (Int k = 0; k < depth; k++) {
        const Reals from = origin + depths[k];
        const Reals to = matrix + k * stride;
        k_store(to + at + 0 * LANES, k_gather(from, own + 0 * VECTOR_ELEMENTS) * scale * rescale);
      }
    }
    done += 1 * VECTOR_ELEMENTS;
  }
  while (done < count) {
    const Int offset = offsets[done];
    for (Int k = 0; k < depth; k++) {
      const Reals from = origin + depths[k];
      const Reals to = matrix + k * stride;
      to[done * WIDTH] = from[offset] * scale * rescale;
    }
    done += 1;
  }
}

/** Whether a panel's columns lie a distance past another's. */
static Bool k_isShifted(Ints offsets, Ints others, Int distance) {
  for (Int i = 0; i < TILE_ELEMENTS; i++) {
    if (offsets[i] != others[i] + distance) {
      return 0;
    }
  }
  return 1;
}

/** * Packs columns into panels as wide as the register tile. Where the operand runs from one panel to the next a period on, those panels are filled together, so that each cache line is read once. */
static void k_packColumns(Reals packed, Ints places, Reals origin, Ints offsets, Int count, Ints depths, Int depth, Real scale, Real rescale, Int period, Ints periods) {
  const Int stride = TILE_ELEMENTS * WIDTH;
  for (Int lane = 0; lane < period; lane += TILE_ELEMENTS) {
    Int first = lane;
    while (first < count) {
      Int run = 1;
      while (first + run * period + TILE_ELEMENTS <= count && k_isShifted(offsets + first + run * period, offsets + first, run * WIDTH)) {
        run += 1;
      }
      if (run == 1) {
        k_copyColumns(packed + places[first], stride, origin, offsets + first, k_min(TILE_ELEMENTS, count - first), depths, depth, scale, rescale);
      }
      for (Int k = 0; k < depth && run > 1; k++) {
        k_copyColumns(packed + places[first] + k * stride, places[period], origin + depths[k], offsets + first, TILE_ELEMENTS, periods, run, scale, rescale);
      }
      first += run * period;
    }
  }
  if (period > 0) {
    return;
  }
  const Bool isStreamed = count > TILE_ELEMENTS && offsets[1] == offsets[0] + WIDTH;
  const Int step = isStreamed ? 8 : depth;
  for (Int k = 0; k < depth; k += step) {
    for (Int first = 0; first < count; first += TILE_ELEMENTS) {
      k_copyColumns(packed + places[first] + k * stride, stride, origin, offsets + first, k_min(TILE_ELEMENTS, count - first), depths + k, k_min(step, depth - k), scale, rescale);
    }
  }
}

/** Packs rows into panels as high as the register tile. The last panel repeats its last row. */
__attribute__((noinline)) static void k_packRows(Reals restrict packed, Ints restrict places, Reals restrict origin, Ints restrict offsets, Int count, Ints restrict depths, Int depth) {
  const Int stride = TILE_ROWS * WIDTH;
  const Bool isStreamed = count > TILE_ROWS && offsets[1] == offsets[0] + WIDTH;
  const Int step = isStreamed ? 8 : depth;
  for (Int start = 0; start < depth; start += step) {
    const Int end = k_min(start + step, depth);
    for (Int first = 0; first < count; first += TILE_ROWS) {
      const Reals panel = packed + places[first];
      const Reals row0 = origin + offsets[k_min(first, count - 1)];
      const Reals row1 = origin + offsets[k_min(first + 1, count - 1)];
      const Reals row2 = origin + offsets[k_min(first + 2, count - 1)];
      const Reals row3 = origin + offsets[k_min(first + 3, count - 1)];
      const Reals row4 = origin + offsets[k_min(first + 4, count - 1)];
      const Reals row5 = origin + offsets[k_min(first + 5, count - 1)];
      if (isStreamed && first + TILE_ROWS <= count && k_isEvenlySpaced(offsets + first, TILE_ROWS, WIDTH)) {
        for (Int k = start; k < end; k++) {
          const Real x0 = row0[depths[k]];
          const Real x1 = row0[depths[k] + 1];
          const Real x2 = row0[depths[k] + 2];
          const Real x3 = row0[depths[k] + 3];
          const Real x4 = row0[depths[k] + 4];
          const Real x5 = row0[depths[k] + 5];
          panel[k * stride] = x0;
          panel[k * stride + 1] = x1;
          panel[k * stride + 2] = x2;
          panel[k * stride + 3] = x3;
          panel[k * stride + 4] = x4;
          panel[k * stride + 5] = x5;
        }
      } else {
        Int k = start;
        while (k < end) {
          const Int at = depths[k];
          if (k + 8 <= end && depths[k + 7] == at + 7 * WIDTH && k_isEvenlySpaced(depths + k, 8, WIDTH)) {
            for (Int j = 0; j < 8; j++) {
              const Real x0 = row0[at + j * WIDTH];
              const Real x1 = row1[at + j * WIDTH];
              const Real x2 = row2[at + j * WIDTH];
              const Real x3 = row3[at + j * WIDTH];
              const Real x4 = row4[at + j * WIDTH];
              const Real x5 = row5[at + j * WIDTH];
              panel[(k + j) * stride] = x0;
              panel[(k + j) * stride + 1] = x1;
              panel[(k + j) * stride + 2] = x2;
              panel[(k + j) * stride + 3] = x3;
              panel[(k + j) * stride + 4] = x4;
              panel[(k + j) * stride + 5] = x5;
            }
            k += 8;
          } else {
            const Real x0 = row0[at];
            const Real x1 = row1[at];
            const Real x2 = row2[at];
            const Real x3 = row3[at];
            const Real x4 = row4[at];
            const Real x5 = row5[at];
            panel[k * stride] = x0;
            panel[k * stride + 1] = x1;
            panel[k * stride + 2] = x2;
            panel[k * stride + 3] = x3;
            panel[k * stride + 4] = x4;
            panel[k * stride + 5] = x5;
            k += 1;
          }
        }
      }
    }
  }
}
#endif
#endif

#if COMPLEX
/** Stores a row-major matrix in a block, or adds it, by the runs of columns that lie side by side there. */
__attribute__((noinline)) static void k_addTile(Reals restrict matrix, Int stride, Reals restrict origin, Ints restrict rows, Int height, Ints restrict columns, Int breadth, Real sign, Bool accumulates) {
  Int first = 0;
  while (first < breadth) {
    Int end = first + 1;
    while (end < breadth && columns[end] == columns[end - 1] + WIDTH) {
      end += 1;
    }
    const Int run = (end - first) * WIDTH;
    if (run >= LANES) {
      const Int last = run - LANES;
      if (accumulates) {
        for (Int i = 0; i < height; i++) {
          const Reals from = matrix + i * stride + first * WIDTH;
          const Reals to = origin + rows[i] + columns[first];
          const Vec tail = k_load(to + last) + sign * k_load(from + last);
          for (Int j = 0; j < last; j += LANES) {
            k_store(to + j, k_load(to + j) + sign * k_load(from + j));
          }
          k_store(to + last, tail);
        }
      } else {
        for (Int i = 0; i < height; i++) {
          const Reals from = matrix + i * stride + first * WIDTH;
          const Reals to = origin + rows[i] + columns[first];
          const Vec tail = sign * k_load(from + last);
          for (Int j = 0; j < last; j += LANES) {
            k_store(to + j, sign * k_load(from + j));
          }
          k_store(to + last, tail);
        }
      }
      first = end;
    } else {
      if (accumulates) {
        for (Int i = 0; i < height; i++) {
          const Reals from = matrix + i * stride + first * WIDTH;
          const Reals to = origin + rows[i] + columns[first];
          to[0] = to[0] + sign * from[0];
          to[1] = to[1] + sign * from[1];
        }
      } else {
        for (Int i = 0; i < height; i++) {
          const Reals from = matrix + i * stride + first * WIDTH;
          const Reals to = origin + rows[i] + columns[first];
          to[0] = sign * from[0];
          to[1] = sign * from[1];
        }
      }
      first += 1;
    }
  }
}

__attribute__((noinline)) static void k_gatherEntries(Reals restrict matrix, Reals restrict origin, Ints restrict entries, Int count, Real scale, Real rescale) {
  for (Int i = 0; i < count; i++) {
    const Reals from = origin + k_half(entries[i]);
    matrix[i * WIDTH] = k_negateIfOdd(from[0], entries[i]);
    matrix[i * WIDTH + 1] = k_negateIfOdd(from[1], entries[i]);
  }
  if (scale != (Real)1.0 || rescale != (Real)1.0) {
    for (Int i = 0; i < count * WIDTH; i++) {
      matrix[i] = matrix[i] * scale * rescale;
    }
  }
}

__attribute__((noinline)) static void k_scatterEntries(Reals restrict matrix, Int stride, Int breadth, Reals restrict origin, Ints restrict entries, Int count) {
  Reals from = matrix;
  for (Int first = 0; first < count; first += breadth) {
    for (Int j = 0; j < breadth; j++) {
      const Reals to = origin + k_half(entries[first + j]);
      to[0] = k_negateIfOdd(from[j * WIDTH], entries[first + j]);
      to[1] = k_negateIfOdd(from[j * WIDTH + 1], entries[first + j]);
    }
    from += stride;
  }
}

/** Multiplies two blocks into the result. Tiles that may not fit whole vectors of it go by way of the spare strip. */
static void k_multiplyBlock(Reals rows, Ints rowOffsets, Ints rowDepths, Int height, Reals columns, Ints columnOffsets, Ints columnDepths, Int breadth, Int depth, Reals result, Ints resultRows, Ints resultColumns, Real sign, Real rowImaginary, Real columnImaginary, Bool accumulates, Bool isContiguous, Bool isPacked, Int chunk, Reals spare, Ints spareOffsets, Reals nextOperand, Ints operandForecast, Reals nextResult, Ints resultForecast) {
  Int tiles = 0;
  for (Int first = 0; first < breadth; first += chunk) {
    const Int end = k_min(first + chunk, breadth);
    Int row = 0;
    while (row < height) {
      const Int remaining = height - row;
      const Int tall = remaining > TILE_ROWS && remaining < TILE_ROWS + TILE_ROWS - 1 && !isPacked ? k_quotient(remaining + 1, 2) : k_min(remaining, TILE_ROWS);
      Int column = first;
      if (isContiguous && end - first >= TILE_ELEMENTS) {
        const Int panels = k_quotient(end - first, TILE_ELEMENTS);
        k_multiplyStrip(tall, 1, isPacked, rows, rowOffsets + row, rowDepths, columns, columnOffsets + column, columnDepths, depth, result, resultRows + row, resultColumns + column, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
        column += panels * TILE_ELEMENTS;
        tiles += panels;
      }
      while (end - column >= TILE_ELEMENTS) {
        const Int panels = k_quotient(k_min(end - column, spareOffsets[SPARE_BREADTH]), TILE_ELEMENTS);
        k_multiplyStrip(tall, 1, isPacked, rows, rowOffsets + row, rowDepths, columns, columnOffsets + column, columnDepths, depth, spare, spareOffsets + SPARE_FIELDS, spareOffsets + SPARE_FIELDS + TILE_ROWS, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, 0);
        k_addTile(spare, spareOffsets[SPARE_BREADTH] * WIDTH, result, resultRows + row, tall, resultColumns + column, panels * TILE_ELEMENTS, (Real)1.0, accumulates);
        column += panels * TILE_ELEMENTS;
        tiles += panels;
      }
      while (column < end) {
        const Bool isWide = end - column > TILE_ELEMENTS - VECTOR_ELEMENTS;
        const Int count = k_min(end - column, isWide ? TILE_ELEMENTS : VECTOR_ELEMENTS);
        if (count % VECTOR_ELEMENTS == 0 && (isContiguous || k_hasWholeVectors(resultColumns + column, count))) {
          k_multiplyStrip(tall, isWide, isPacked, rows, rowOffsets + row, rowDepths, columns, columnOffsets + column, columnDepths, depth, result, resultRows + row, resultColumns + column, 1, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, accumulates);
        } else {
          k_multiplyStrip(tall, isWide, isPacked, rows, rowOffsets + row, rowDepths, columns, columnOffsets + column, columnDepths, depth, spare, spareOffsets + SPARE_FIELDS, spareOffsets + SPARE_FIELDS + TILE_ROWS, 1, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, rowImaginary, columnImaginary, 0);
          k_addTile(spare, spareOffsets[SPARE_BREADTH] * WIDTH, result, resultRows + row, tall, resultColumns + column, count, (Real)1.0, accumulates);
        }
        column += count;
        tiles += 1;
      }
      row += tall;
    }
  }
}

static void k_runProduct(Ints tape, Ints blocking, Reals rowData, Reals columnData, Reals resultData, Real sign, Real rowImaginary, Real columnImaginary, Real scale, Real rescale, Bool accumulates, Reals workspace, Ints scratch) {
  const Ints rows = blocking + BLOCKING_ROWS;
  const Ints columns = blocking + BLOCKING_COLUMNS;
  const Ints depths = blocking + BLOCKING_DEPTH;
  const Ints batches = blocking + BLOCKING_BATCH;
  const Bool packsRows = blocking[BLOCKING_DIRECT_ROWS] == 0;
  const Bool packsColumns = blocking[BLOCKING_DIRECT_COLUMNS] == 0 || scale != (Real)1.0 || rescale != (Real)1.0;
  const Reals packedRows = workspace + blocking[BLOCKING_PACKED_ROWS];
  const Reals packedColumns = workspace + blocking[BLOCKING_PACKED_COLUMNS];
  const Ints rowOffsets = scratch + 0 * MAX_BLOCK;
  const Ints rowDepths = scratch + 1 * MAX_BLOCK;
  const Ints resultRows = scratch + 2 * MAX_BLOCK;
  const Ints columnOffsets = scratch + 3 * MAX_BLOCK;
  const Ints columnDepths = scratch + 4 * MAX_BLOCK;
  const Ints resultColumns = scratch + 5 * MAX_BLOCK;
  Int listedRow = -1;
  Int listedColumn = -1;
  Int listedDepth = -1;
  for (Int batch = 0; batch < batches[GROUP_SIZE]; batch++) {
    const Reals a = rowData + k_offsetAt(tape + batches[GROUP_IN_ROWS], batch);
    const Reals batchOfColumns = columnData + k_offsetAt(tape + batches[GROUP_IN_COLUMNS], batch);
    const Reals batchOfResult = resultData + k_offsetAt(tape + batches[GROUP_IN_RESULT], batch);
    Bool isRowBlockPacked = 0;
    for (Int column = 0; column < columns[GROUP_SIZE]; column += columns[GROUP_BLOCK]) {
      const Int breadth = k_min(columns[GROUP_BLOCK], columns[GROUP_SIZE] - column);
      const Int skipped = column * blocking[BLOCKING_COLUMNS_REPEAT];
      const Reals b = batchOfColumns + k_offsetAt(tape + columns[GROUP_IN_COLUMNS], skipped);
      const Reals c = batchOfResult + k_offsetAt(tape + columns[GROUP_IN_RESULT], skipped);
      if (column - skipped != listedColumn) {
        listedColumn = column - skipped;
        k_listOffsets(columnOffsets, tape + columns[GROUP_IN_COLUMNS], listedColumn, breadth);
        k_listOffsets(resultColumns, tape + columns[GROUP_IN_RESULT], listedColumn, breadth);
      }
      for (Int k = 0; k < depths[GROUP_SIZE]; k += depths[GROUP_BLOCK]) {
        const Int deep = k_min(depths[GROUP_BLOCK], depths[GROUP_SIZE] - k);
        if (k != listedDepth) {
          k_listOffsets(rowDepths, tape + depths[GROUP_IN_ROWS], k, deep);
          k_listOffsets(columnDepths, tape + depths[GROUP_IN_COLUMNS], k, deep);
          listedDepth = k;
          isRowBlockPacked = 0;
        }
        if (packsColumns) {
          k_packColumns(packedColumns, tape + columns[GROUP_PACKED], b, columnOffsets, breadth, columnDepths, deep, scale, rescale, blocking[BLOCKING_PERIOD], tape + blocking[BLOCKING_PERIODS]);
        }
        for (Int row = 0; row < rows[GROUP_SIZE]; row += rows[GROUP_BLOCK]) {
          const Int height = k_min(rows[GROUP_BLOCK], rows[GROUP_SIZE] - row);
          if (row != listedRow) {
            k_listOffsets(rowOffsets, tape + rows[GROUP_IN_ROWS], row, height);
            k_listOffsets(resultRows, tape + rows[GROUP_IN_RESULT], row, height);
            listedRow = row;
            isRowBlockPacked = 0;
          }
          if (packsRows && !isRowBlockPacked) {
            k_packRows(packedRows, tape + rows[GROUP_PACKED], a, rowOffsets, height, rowDepths, deep);
          }
          isRowBlockPacked = 1;
          const Bool isLastRow = row + height == rows[GROUP_SIZE];
          const Bool isLastDepth = isLastRow && k + deep == depths[GROUP_SIZE];
          const Bool isLastColumn = isLastDepth && column + breadth == columns[GROUP_SIZE];
          const Int nextRow = isLastRow ? 0 : row + height;
          const Int nextDepth = isLastDepth ? 0 : (isLastRow ? k + deep : k);
          const Int nextColumn = isLastColumn ? 0 : (isLastDepth ? column + breadth : column);
          const Int nextBatch = isLastColumn && batch + 1 < batches[GROUP_SIZE] ? batch + 1 : batch;
          const Reals nextRows = rowData + k_offsetAt(tape + batches[GROUP_IN_ROWS], nextBatch) + k_offsetAt(tape + rows[GROUP_IN_ROWS], nextRow) + k_offsetAt(tape + depths[GROUP_IN_ROWS], nextDepth);
          const Reals nextColumns = columnData + k_offsetAt(tape + batches[GROUP_IN_COLUMNS], nextBatch) + k_offsetAt(tape + columns[GROUP_IN_COLUMNS], nextColumn) + k_offsetAt(tape + depths[GROUP_IN_COLUMNS], nextDepth);
          const Reals nextResult = resultData + k_offsetAt(tape + batches[GROUP_IN_RESULT], nextBatch) + k_offsetAt(tape + rows[GROUP_IN_RESULT], nextRow) + k_offsetAt(tape + columns[GROUP_IN_RESULT], nextColumn);
          k_multiplyBlock(packsRows ? packedRows : a, packsRows ? tape + rows[GROUP_PACKED] : rowOffsets, packsRows ? tape + depths[GROUP_PACKED] : rowDepths, height, packsColumns ? packedColumns : b, packsColumns ? tape + columns[GROUP_PACKED] : columnOffsets, packsColumns ? tape + blocking[BLOCKING_COLUMN_DEPTHS] : columnDepths, breadth, deep, c, resultRows, resultColumns, sign, rowImaginary, columnImaginary, accumulates || k > 0, blocking[BLOCKING_IS_CONTIGUOUS] == 1, packsRows && packsColumns, blocking[BLOCKING_CHUNK], workspace, tape + blocking[BLOCKING_SPARE], rows[GROUP_BLOCK] < rows[GROUP_SIZE] ? nextRows : nextColumns, tape + blocking[BLOCKING_OPERAND_FORECAST], nextResult, tape + blocking[BLOCKING_RESULT_FORECAST]);
        }
      }
    }
  }
  if (tape[blocking[BLOCKING_RESULT_FORECAST] + FORECAST_RATE] == BYPASSED) {
    k_finishBypassing();
  }
}

/** The innermost loop, where it is summed. */
static void k_sumProducts(Int size, Reals left, Int leftStride, Reals right, Int rightStride, Reals result, Real leftScale, Real rightScale, Real leftImaginary, Real rightImaginary, Bool accumulates) {
  Real reSum = (Real)0.0;
  Real imSum = (Real)0.0;
  const Real before = accumulates ? result[0] : (Real)0.0;
  const Real imaginaryBefore = accumulates ? result[1] : (Real)0.0;
  if (size > 2048) {
    const Int middle = k_quotient(size, 128) * 64;
    k_sumProducts(middle, left, leftStride, right, rightStride, result, leftScale, rightScale, leftImaginary, rightImaginary, 0);
    k_sumProducts(size - middle, left + middle * leftStride, leftStride, right + middle * rightStride, rightStride, result, leftScale, rightScale, leftImaginary, rightImaginary, 1);
    reSum = result[0];
    imSum = result[1];
  } else {
    Int done = 0;
    if (leftStride == WIDTH && rightStride == WIDTH && size * WIDTH >= 4 * LANES) {
      Vec straight0 = k_splat((Real)0.0);
      Vec crossed0 = k_splat((Real)0.0);
      Vec straight1 = k_splat((Real)0.0);
      Vec crossed1 = k_splat((Real)0.0);
      Vec straight2 = k_splat((Real)0.0);
      Vec crossed2 = k_splat((Real)0.0);
      Vec straight3 = k_splat((Real)0.0);
      Vec crossed3 = k_splat((Real)0.0);
      done = size - size % (4 * VECTOR_ELEMENTS);
      for (Int i = 0; i < done * WIDTH; i += 4 * LANES) {
        const Vec x0 = k_pairs(leftScale, leftImaginary) * k_load(left + i + 0 * LANES);
        const Vec y0 = k_pairs(rightScale, rightImaginary) * k_load(right + i + 0 * LANES);
        straight0 += x0 * y0;
        crossed0 += x0 * k_swapPairs(y0);
        const Vec x1 = k_pairs(leftScale, leftImaginary) * k_load(left + i + 1 * LANES);
        const Vec y1 = k_pairs(rightScale, rightImaginary) * k_load(right + i + 1 * LANES);
        straight1 += x1 * y1;
        crossed1 += x1 * k_swapPairs(y1);
        const Vec x2 = k_pairs(leftScale, leftImaginary) * k_load(left + i + 2 * LANES);
        const Vec y2 = k_pairs(rightScale, rightImaginary) * k_load(right + i + 2 * LANES);
        straight2 += x2 * y2;
        crossed2 += x2 * k_swapPairs(y2);
        const Vec x3 = k_pairs(leftScale, leftImaginary) * k_load(left + i + 3 * LANES);
        const Vec y3 = k_pairs(rightScale, rightImaginary) * k_load(right + i + 3 * LANES);
        straight3 += x3 * y3;
        crossed3 += x3 * k_swapPairs(y3);
      }
      reSum = k_sumLanes(k_pairs((Real)1.0, -(Real)1.0) * (straight0 + straight1 + straight2 + straight3));
      imSum = k_sumLanes(crossed0 + crossed1 + crossed2 + crossed3);
    }
    for (Int i = done; i < size; i++) {
      const Real a = leftScale * left[i * leftStride];
      const Real b = leftImaginary * left[i * leftStride + 1];
      const Real c = rightScale * right[i * rightStride];
      const Real d = rightImaginary * right[i * rightStride + 1];
      const Real re = a * c - b * d;
      const Real im = a * d + b * c;
      reSum += re;
      imSum += im;
    }
  }
  result[0] = before + reSum;
  result[1] = imaginaryBefore + imSum;
}

/** The innermost loop, where it runs along the result. Constant strides let the C compiler use vectors. */
__attribute__((noinline)) static void k_multiplyAlong(Int size, Reals restrict left, Int leftStride, Reals restrict right, Int rightStride, Reals restrict result, Int resultStride, Real leftScale, Real rightScale, Real leftImaginary, Real rightImaginary, Bool accumulates) {
  if (resultStride == WIDTH && leftStride == WIDTH && rightStride == 0) {
    if (accumulates) {
      for (Int i = 0; i < size; i++) {
        const Real a = leftScale * left[i * WIDTH];
        const Real b = leftImaginary * left[i * WIDTH + 1];
        const Real c = rightScale * right[0];
        const Real d = rightImaginary * right[1];
        const Real re = a * c - b * d;
        const Real im = a * d + b * c;
        result[i * WIDTH] += re;
        result[i * WIDTH + 1] += im;
      }
    } else {
      for (Int i = 0; i < size; i++) {
        const Real a = leftScale * left[i * WIDTH];
        const Real b = leftImaginary * left[i * WIDTH + 1];
        const Real c = rightScale * right[0];
        const Real d = rightImaginary * right[1];
        const Real re = a * c - b * d;
        const Real im = a * d + b * c;
        result[i * WIDTH] = re;
        result[i * WIDTH + 1] = im;
      }
    }
  } else if (resultStride == WIDTH && leftStride == 0 && rightStride == WIDTH) {
    if (accumulates) {
      for (Int i = 0; i < size; i++) {
        const Real a = leftScale * left[0];
        const Real b = leftImaginary * left[1];
        const Real c = rightScale * right[i * WIDTH];
        const Real d = rightImaginary * right[i * WIDTH + 1];
        const Real re = a * c - b * d;
        const Real im = a * d + b * c;
        result[i * WIDTH] += re;
        result[i * WIDTH + 1] += im;
      }
    } else {
      for (Int i = 0; i < size; i++) {
        const Real a = leftScale * left[0];
        const Real b = leftImaginary * left[1];
        const Real c = rightScale * right[i * WIDTH];
        const Real d = rightImaginary * right[i * WIDTH + 1];
        const Real re = a * c - b * d;
        const Real im = a * d + b * c;
        result[i * WIDTH] = re;
        result[i * WIDTH + 1] = im;
      }
    }
  } else if (resultStride == WIDTH && leftStride == WIDTH && rightStride == WIDTH) {
    if (accumulates) {
      for (Int i = 0; i < size; i++) {
        const Real a = leftScale * left[i * WIDTH];
        const Real b = leftImaginary * left[i * WIDTH + 1];
        const Real c = rightScale * right[i * WIDTH];
        const Real d = rightImaginary * right[i * WIDTH + 1];
        const Real re = a * c - b * d;
        const Real im = a * d + b * c;
        result[i * WIDTH] += re;
        result[i * WIDTH + 1] += im;
      }
    } else {
      for (Int i = 0; i < size; i++) {
        const Real a = leftScale * left[i * WIDTH];
        const Real b = leftImaginary * left[i * WIDTH + 1];
        const Real c = rightScale * right[i * WIDTH];
        const Real d = rightImaginary * right[i * WIDTH + 1];
        const Real re = a * c - b * d;
        const Real im = a * d + b * c;
        result[i * WIDTH] = re;
        result[i * WIDTH + 1] = im;
      }
    }
  } else if (rightStride == 0) {
    if (accumulates) {
      for (Int i = 0; i < size; i++) {
        const Real a = leftScale * left[i * leftStride];
        const Real b = leftImaginary * left[i * leftStride + 1];
        const Real c = rightScale * right[0];
        const Real d = rightImaginary * right[1];
        const Real re = a * c - b * d;
        const Real im = a * d + b * c;
        result[i * resultStride] += re;
        result[i * resultStride + 1] += im;
      }
    } else {
      for (Int i = 0; i < size; i++) {
        const Real a = leftScale * left[i * leftStride];
        const Real b = leftImaginary * left[i * leftStride + 1];
        const Real c = rightScale * right[0];
        const Real d = rightImaginary * right[1];
        const Real re = a * c - b * d;
        const Real im = a * d + b * c;
        result[i * resultStride] = re;
        result[i * resultStride + 1] = im;
      }
    }
  } else if (accumulates) {
    for (Int i = 0; i < size; i++) {
      const Real a = leftScale * left[i * leftStride];
      const Real b = leftImaginary * left[i * leftStride + 1];
      const Real c = rightScale * right[i * rightStride];
      const Real d = rightImaginary * right[i * rightStride + 1];
      const Real re = a * c - b * d;
      const Real im = a * d + b * c;
      result[i * resultStride] += re;
      result[i * resultStride + 1] += im;
    }
  } else {
    for (Int i = 0; i < size; i++) {
      const Real a = leftScale * left[i * leftStride];
      const Real b = leftImaginary * left[i * leftStride + 1];
      const Real c = rightScale * right[i * rightStride];
      const Real d = rightImaginary * right[i * rightStride + 1];
      const Real re = a * c - b * d;
      const Real im = a * d + b * c;
      result[i * resultStride] = re;
      result[i * resultStride + 1] = im;
    }
  }
}

/** The innermost loops, where they are too short to be worth starting one by one. */
__attribute__((noinline)) static void k_runCore(Ints restrict core, Reals restrict left, Reals restrict right, Reals restrict result, Real leftScale, Real rightScale, Real leftImaginary, Real rightImaginary, Bool accumulates) {
  const Ints entries = core + CORE_FIELDS;
  const Int end = 3 * core[CORE_ENTRIES];
  const Ints terms = entries + end;
  if (core[CORE_TERMS] == 1) {
    if (accumulates) {
      for (Int i = 0; i < end; i += 3) {
        const Real a = leftScale * left[entries[i]];
        const Real b = leftImaginary * left[entries[i] + 1];
        const Real c = rightScale * right[entries[i + 1]];
        const Real d = rightImaginary * right[entries[i + 1] + 1];
        const Real re = a * c - b * d;
        const Real im = a * d + b * c;
        result[entries[i + 2]] += re;
        result[entries[i + 2] + 1] += im;
      }
    } else {
      for (Int i = 0; i < end; i += 3) {
        const Real a = leftScale * left[entries[i]];
        const Real b = leftImaginary * left[entries[i] + 1];
        const Real c = rightScale * right[entries[i + 1]];
        const Real d = rightImaginary * right[entries[i + 1] + 1];
        const Real re = a * c - b * d;
        const Real im = a * d + b * c;
        result[entries[i + 2]] = re;
        result[entries[i + 2] + 1] = im;
      }
    }
    return;
  }
  for (Int i = 0; i < end; i += 3) {
    Real reSum = (Real)0.0;
    Real imSum = (Real)0.0;
    for (Int term = 0; term < 2 * core[CORE_TERMS]; term += 2) {
      const Real a = leftScale * left[entries[i] + terms[term]];
      const Real b = leftImaginary * left[entries[i] + terms[term] + 1];
      const Real c = rightScale * right[entries[i + 1] + terms[term + 1]];
      const Real d = rightImaginary * right[entries[i + 1] + terms[term + 1] + 1];
      const Real re = a * c - b * d;
      const Real im = a * d + b * c;
      reSum += re;
      imSum += im;
    }
    const Reals to = result + entries[i + 2];
    to[0] = accumulates ? to[0] + reSum : reSum;
    to[1] = accumulates ? to[1] + imSum : imSum;
  }
}

static void k_runNest(Ints level, Int depth, Bool hasCore, Ints core, Reals left, Reals right, Reals result, Real leftScale, Real rightScale, Real leftImaginary, Real rightImaginary, Bool accumulates) {
  if (depth == 0) {
    k_runCore(core, left, right, result, leftScale, rightScale, leftImaginary, rightImaginary, accumulates);
    return;
  }
  const Int size = level[LEVEL_SIZE];
  const Int leftStride = level[LEVEL_LEFT];
  const Int rightStride = level[LEVEL_RIGHT];
  const Int resultStride = level[LEVEL_RESULT];
  if (depth > 1 || hasCore) {
    for (Int i = 0; i < size; i++) {
      const Bool isBegun = accumulates || resultStride == 0 && i > 0;
      k_runNest(level + LEVEL_FIELDS, depth - 1, hasCore, core, left + i * leftStride, right + i * rightStride, result + i * resultStride, leftScale, rightScale, leftImaginary, rightImaginary, isBegun);
    }
  } else if (resultStride == 0) {
    k_sumProducts(size, left, leftStride, right, rightStride, result, leftScale, rightScale, leftImaginary, rightImaginary, accumulates);
  } else {
    k_multiplyAlong(size, left, leftStride, right, rightStride, result, resultStride, leftScale, rightScale, leftImaginary, rightImaginary, accumulates);
  }
}

static void k_runTask(Int task, Ints tape, Ints step, Reals left, Reals right, Reals result, Real leftScale, Real rightScale, Reals workspace, Ints scratch, Specials specials) {
  const Int leftImaginary = step[STEP_LEFT_IMAGINARY];
  const Int rightImaginary = step[STEP_RIGHT_IMAGINARY];
  const Ints bounds = tape + step[STEP_TASKS] + TABLE_ENTRIES + task;
  for (Int number = bounds[0]; number < bounds[1]; number++) {
    const Ints operation = step + STEP_FIELDS + number * OPERATION_FIELDS;
    const Int kind = operation[OPERATION_KIND];
    if (kind == LOOP || kind == PRODUCT) {
      const Reals a = left + operation[PAIR_LEFT];
      const Reals b = right + operation[PAIR_RIGHT];
      const Reals c = result + operation[PAIR_RESULT];
      const Ints plan = tape + operation[PAIR_PLAN];
      const Int sign = operation[PAIR_SIGN];
      const Bool accumulates = operation[PAIR_ACCUMULATES] == 1;
      if (kind == PRODUCT) {
        const Bool rowsAreLeft = plan[BLOCKING_ROW_SIDE] == 0;
        const Int rowImaginary = rowsAreLeft ? leftImaginary : rightImaginary;
        const Int columnImaginary = rowsAreLeft ? rightImaginary : leftImaginary;
        k_runProduct(tape, plan, rowsAreLeft ? a : b, rowsAreLeft ? b : a, c, sign, rowImaginary, columnImaginary, leftScale, rightScale, accumulates, workspace, scratch);
      } else if (operation[PAIR_SPECIAL] >= 0 && leftScale == (Real)1.0 && rightScale == (Real)1.0) {
        k_special(specials, operation[PAIR_SPECIAL], a, b, c, sign, operation[PAIR_ACCUMULATES]);
      } else {
        const Real signedScale = leftScale * sign;
        k_runNest(plan + NEST_FIELDS, plan[NEST_DEPTH], plan[NEST_CORE] != 0, tape + plan[NEST_CORE], a, b, c, signedScale, rightScale, signedScale * leftImaginary, rightScale * rightImaginary, accumulates);
      }
    } else if (kind == MULTIPLY) {
      const Ints window = tape + operation[MULTIPLY_WINDOW];
      const Bool rowsAreLeft = window[WINDOW_ROW_SIDE] == 0;
      const Int rowImaginary = rowsAreLeft ? leftImaginary : rightImaginary;
      const Int columnImaginary = rowsAreLeft ? rightImaginary : leftImaginary;
      const Reals operand = rowsAreLeft ? left : right;
      const Reals rows = window[WINDOW_IS_GATHERED] == 1 ? workspace : operand;
      const Reals target = window[WINDOW_IS_STAGED] == 1 ? workspace : result;
      const Ints down = tape + operation[MULTIPLY_DOWN];
      const Ints along = tape + operation[MULTIPLY_ALONG];
      const Ints spareOffsets = tape + window[WINDOW_SPARE];
      const Ints noForecast = spareOffsets + SPARE_NO_FORECAST;
      k_multiplyBlock(rows + operation[MULTIPLY_ROWS], down + TABLE_ENTRIES, along + TABLE_ENTRIES, down[0], workspace + operation[MULTIPLY_COLUMNS], tape + window[WINDOW_COLUMNS], tape + window[WINDOW_DEPTHS], window[WINDOW_BREADTH], along[0], target + operation[MULTIPLY_RESULT], tape + window[WINDOW_RESULT_ROWS], tape + window[WINDOW_RESULT_COLUMNS], operation[MULTIPLY_SIGN], rowImaginary, columnImaginary, operation[MULTIPLY_ACCUMULATES] == 1, window[WINDOW_IS_CONTIGUOUS] == 1, 0, window[WINDOW_BREADTH], workspace, spareOffsets, workspace, noForecast, workspace, noForecast);
    } else if (kind == ZERO) {
      const Reals first = result + operation[ZERO_OFFSET];
      for (Int i = 0; i < operation[ZERO_LENGTH]; i++) {
        first[i] = (Real)0.0;
      }
    } else {
      const Reals operand = operation[MOVE_SIDE] == 0 ? left : right;
      const Reals matrix = workspace + operation[MOVE_MATRIX];
      if (kind == COPY || kind == UNSTAGE) {
        const Ints down = tape + operation[MOVE_DOWN];
        const Ints across = tape + operation[MOVE_ACROSS];
        if (kind == COPY) {
          k_copyColumns(matrix, operation[MOVE_STRIDE], operand + operation[MOVE_BLOCK], across + TABLE_ENTRIES, across[0], down + TABLE_ENTRIES, down[0], leftScale * operation[MOVE_SIGN], rightScale);
        } else {
          k_addTile(matrix, operation[MOVE_STRIDE], result + operation[MOVE_BLOCK], down + TABLE_ENTRIES, down[0], across + TABLE_ENTRIES, across[0], operation[MOVE_SIGN], 0);
        }
      } else {
        const Ints table = tape + operation[MOVE_TABLE];
        const Bool isScaled = operation[MOVE_IS_SCALED] == 1;
        if (kind == GATHER) {
          k_gatherEntries(matrix, operand, table + TABLE_ENTRIES, table[0], isScaled ? leftScale : (Real)1.0, isScaled ? rightScale : (Real)1.0);
        } else {
          k_scatterEntries(matrix, operation[MOVE_STRIDE], operation[MOVE_BREADTH], result, table + TABLE_ENTRIES, table[0]);
        }
      }
    }
  }
}

/** A power of two above every finite entry. */
static Int k_ceilingOf(Reals data, Int length) {
  Real largest = (Real)0.0;
  for (Int i = 0; i < length; i++) {
    if (k_abs(data[i]) > largest && k_isFinite(data[i])) {
      largest = k_abs(data[i]);
    }
  }
  return largest == (Real)0.0 ? 0 : k_exponentAbove(largest);
}

static Bool k_isAllFinite(Reals data, Int length) {
  const Int whole = length - length % (4 * LANES);
  Vec zeros = k_splat((Real)0.0);
  for (Int i = 0; i < whole; i += 4 * LANES) {
    const Reals from = data + i;
    zeros += (Real)0.0 * k_load(from) + (Real)0.0 * k_load(from + LANES) + ((Real)0.0 * k_load(from + 2 * LANES) + (Real)0.0 * k_load(from + 3 * LANES));
  }
  if (k_sumLanes(zeros) != (Real)0.0) {
    return 0;
  }
  for (Int i = whole; i < length; i++) {
    if (!k_isFinite(data[i])) {
      return 0;
    }
  }
  return 1;
}

static Bool k_isAllBelow(Reals data, Int length, Real bound) {
  for (Int i = 0; i < length; i++) {
    if (k_abs(data[i]) >= bound) {
      return 0;
    }
  }
  return 1;
}

/** Returns whether the step may have overflowed. */
static Bool k_runStep(Ints tape, Ints step, Reals left, Reals right, Reals result, Real leftScale, Real rightScale, Reals workspace, Ints scratch, Specials specials) {
  if (step[STEP_THREADS] > 1) {
    return k_shareTasks(tape, step, left, right, result, leftScale, rightScale, workspace, scratch, specials);
  }
  for (Int task = 0; task + 1 < tape[step[STEP_TASKS]]; task++) {
    k_runTask(task, tape, step, left, right, result, leftScale, rightScale, workspace, scratch, specials);
  }
  return k_mayHaveOverflowed();
}

/** Returns the power of two by which the result was scaled up. */
static Int k_runTape(Ints tape, Buffers buffers, Reals arena, Ints scratch, Specials specials) {
  const Ints slots = tape + tape[TAPE_SLOTS];
  const Reals workspace = arena + tape[TAPE_WORKSPACE] * LINE;
  const Int maxExponent = tape[TAPE_MAX_EXPONENT];
  const Real tiny = maxExponent > 128 ? (Real)2.117582368135751e-22 : (Real)0.0000152587890625;
  arena[0] = (Real)1.0;
  arena[1] = (Real)0.0;
  Int totalShift = 0;
  Ints step = tape + tape[TAPE_FIRST_STEP];
  for (Int number = 0; number < tape[TAPE_STEP_COUNT]; number++) {
    const Ints leftSlot = slots + step[STEP_LEFT] * SLOT_FIELDS;
    const Reals left = (leftSlot[SLOT_BUFFER] == IN_ARENA ? arena : buffers[leftSlot[SLOT_BUFFER]]) + leftSlot[SLOT_LINE] * LINE;
    const Ints rightSlot = slots + step[STEP_RIGHT] * SLOT_FIELDS;
    const Reals right = (rightSlot[SLOT_BUFFER] == IN_ARENA ? arena : buffers[rightSlot[SLOT_BUFFER]]) + rightSlot[SLOT_LINE] * LINE;
    const Ints resultSlot = slots + step[STEP_RESULT] * SLOT_FIELDS;
    const Reals result = (resultSlot[SLOT_BUFFER] == IN_ARENA ? arena : buffers[resultSlot[SLOT_BUFFER]]) + resultSlot[SLOT_LINE] * LINE;
    Int shift = 0;
    Int leftShift = 0;
    if (k_isAllBelow(left, leftSlot[SLOT_LENGTH], tiny) || k_isAllBelow(right, rightSlot[SLOT_LENGTH], tiny)) {
      const Int leftCeiling = k_ceilingOf(left, leftSlot[SLOT_LENGTH]);
      const Int rightCeiling = k_ceilingOf(right, rightSlot[SLOT_LENGTH]);
      shift = k_max(0, k_min(-leftCeiling - rightCeiling, maxExponent - 2 - k_max(leftCeiling, rightCeiling)));
      shift = k_min(shift, 2 * maxExponent - 4);
      leftShift = k_half(shift);
    }
    if (k_runStep(tape, step, left, right, result, k_powerOfTwo(leftShift), k_powerOfTwo(shift - leftShift), workspace, scratch, specials) && !k_isAllFinite(result, resultSlot[SLOT_LENGTH])) {
      const Int safe = maxExponent - 34 - k_ceilingOf(left, leftSlot[SLOT_LENGTH]) - k_ceilingOf(right, rightSlot[SLOT_LENGTH]);
      if (safe < shift) {
        shift = k_min(0, safe - k_quotient(maxExponent, 4));
        leftShift = -k_half(-shift);
        k_runStep(tape, step, left, right, result, k_powerOfTwo(leftShift), k_powerOfTwo(shift - leftShift), workspace, scratch, specials);
      }
    }
    totalShift += shift;
    if (tape[TAPE_SHIFTS] > 0) {
      const Reals shifts = buffers[tape[TAPE_SHIFTS]];
      shifts[number] = shift;
    }
    const Ints tasks = tape + step[STEP_TASKS];
    step += STEP_FIELDS + tasks[tasks[0]] * OPERATION_FIELDS;
  }
  return totalShift;
}

__attribute__((noinline)) static void k_addScaled(Reals restrict sum, Reals restrict term, Int length, Real re, Real im, Bool accumulates) {
  if (im == (Real)0.0) {
    if (accumulates) {
      for (Int at = 0; at < length; at++) {
        sum[at] += re * term[at];
      }
    } else {
      for (Int at = 0; at < length; at++) {
        sum[at] = re * term[at];
      }
    }
  } else if (accumulates) {
    for (Int at = 0; at < length; at += 2) {
      sum[at] += re * term[at] - im * term[at + 1];
      sum[at + 1] += re * term[at + 1] + im * term[at];
    }
  } else {
    for (Int at = 0; at < length; at += 2) {
      sum[at] = re * term[at] - im * term[at + 1];
      sum[at + 1] = re * term[at + 1] + im * term[at];
    }
  }
}

/** The factors follow the terms, as elements, and the sum follows them. Returns whether it is all finite, if it began so. */
static Bool k_combine(Buffers buffers, Int count, Int length) {
  const Reals factors = buffers[count];
  const Reals sum = buffers[count + 1];
  for (Int first = 0; first < length; first += 1024) {
    for (Int number = 0; number < count; number++) {
      const Reals term = buffers[number];
      k_addScaled(sum + first, term + first, k_min(1024, length - first), factors[number * WIDTH], factors[number * WIDTH + 1], number > 0);
    }
  }
  return !k_mayHaveOverflowed() || k_isAllFinite(sum, length);
}
#else
/** Stores a row-major matrix in a block, or adds it, by the runs of columns that lie side by side there. */
__attribute__((noinline)) static void k_addTile(Reals restrict matrix, Int stride, Reals restrict origin, Ints restrict rows, Int height, Ints restrict columns, Int breadth, Real sign, Bool accumulates) {
  Int first = 0;
  while (first < breadth) {
    Int end = first + 1;
    while (end < breadth && columns[end] == columns[end - 1] + WIDTH) {
      end += 1;
    }
    const Int run = (end - first) * WIDTH;
    if (run >= LANES) {
      const Int last = run - LANES;
      if (accumulates) {
        for (Int i = 0; i < height; i++) {
          const Reals from = matrix + i * stride + first * WIDTH;
          const Reals to = origin + rows[i] + columns[first];
          const Vec tail = k_load(to + last) + sign * k_load(from + last);
          for (Int j = 0; j < last; j += LANES) {
            k_store(to + j, k_load(to + j) + sign * k_load(from + j));
          }
          k_store(to + last, tail);
        }
      } else {
        for (Int i = 0; i < height; i++) {
          const Reals from = matrix + i * stride + first * WIDTH;
          const Reals to = origin + rows[i] + columns[first];
          const Vec tail = sign * k_load(from + last);
          for (Int j = 0; j < last; j += LANES) {
            k_store(to + j, sign * k_load(from + j));
          }
          k_store(to + last, tail);
        }
      }
      first = end;
    } else {
      if (accumulates) {
        for (Int i = 0; i < height; i++) {
          const Reals from = matrix + i * stride + first * WIDTH;
          const Reals to = origin + rows[i] + columns[first];
          to[0] = to[0] + sign * from[0];
        }
      } else {
        for (Int i = 0; i < height; i++) {
          const Reals from = matrix + i * stride + first * WIDTH;
          const Reals to = origin + rows[i] + columns[first];
          to[0] = sign * from[0];
        }
      }
      first += 1;
    }
  }
}

__attribute__((noinline)) static void k_gatherEntries(Reals restrict matrix, Reals restrict origin, Ints restrict entries, Int count, Real scale, Real rescale) {
  for (Int i = 0; i < count; i++) {
    const Reals from = origin + k_half(entries[i]);
    matrix[i * WIDTH] = k_negateIfOdd(from[0], entries[i]);
  }
  if (scale != (Real)1.0 || rescale != (Real)1.0) {
    for (Int i = 0; i < count * WIDTH; i++) {
      matrix[i] = matrix[i] * scale * rescale;
    }
  }
}

__attribute__((noinline)) static void k_scatterEntries(Reals restrict matrix, Int stride, Int breadth, Reals restrict origin, Ints restrict entries, Int count) {
  Reals from = matrix;
  for (Int first = 0; first < count; first += breadth) {
    for (Int j = 0; j < breadth; j++) {
      const Reals to = origin + k_half(entries[first + j]);
      to[0] = k_negateIfOdd(from[j * WIDTH], entries[first + j]);
    }
    from += stride;
  }
}

/** Multiplies two blocks into the result. Tiles that may not fit whole vectors of it go by way of the spare strip. */
static void k_multiplyBlock(Reals rows, Ints rowOffsets, Ints rowDepths, Int height, Reals columns, Ints columnOffsets, Ints columnDepths, Int breadth, Int depth, Reals result, Ints resultRows, Ints resultColumns, Real sign, Bool accumulates, Bool isContiguous, Bool isPacked, Int chunk, Reals spare, Ints spareOffsets, Reals nextOperand, Ints operandForecast, Reals nextResult, Ints resultForecast) {
  Int tiles = 0;
  for (Int first = 0; first < breadth; first += chunk) {
    const Int end = k_min(first + chunk, breadth);
    Int row = 0;
    while (row < height) {
      const Int remaining = height - row;
      const Int tall = remaining > TILE_ROWS && remaining < TILE_ROWS + TILE_ROWS - 1 && !isPacked ? k_quotient(remaining + 1, 2) : k_min(remaining, TILE_ROWS);
      Int column = first;
      if (isContiguous && end - first >= TILE_ELEMENTS) {
        const Int panels = k_quotient(end - first, TILE_ELEMENTS);
        k_multiplyStrip(tall, 1, isPacked, rows, rowOffsets + row, rowDepths, columns, columnOffsets + column, columnDepths, depth, result, resultRows + row, resultColumns + column, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
        column += panels * TILE_ELEMENTS;
        tiles += panels;
      }
      while (end - column >= TILE_ELEMENTS) {
        const Int panels = k_quotient(k_min(end - column, spareOffsets[SPARE_BREADTH]), TILE_ELEMENTS);
        k_multiplyStrip(tall, 1, isPacked, rows, rowOffsets + row, rowDepths, columns, columnOffsets + column, columnDepths, depth, spare, spareOffsets + SPARE_FIELDS, spareOffsets + SPARE_FIELDS + TILE_ROWS, panels, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, 0);
        k_addTile(spare, spareOffsets[SPARE_BREADTH] * WIDTH, result, resultRows + row, tall, resultColumns + column, panels * TILE_ELEMENTS, (Real)1.0, accumulates);
        column += panels * TILE_ELEMENTS;
        tiles += panels;
      }
      while (column < end) {
        const Bool isWide = end - column > TILE_ELEMENTS - VECTOR_ELEMENTS;
        const Int count = k_min(end - column, isWide ? TILE_ELEMENTS : VECTOR_ELEMENTS);
        if (count % VECTOR_ELEMENTS == 0 && (isContiguous || k_hasWholeVectors(resultColumns + column, count))) {
          k_multiplyStrip(tall, isWide, isPacked, rows, rowOffsets + row, rowDepths, columns, columnOffsets + column, columnDepths, depth, result, resultRows + row, resultColumns + column, 1, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, accumulates);
        } else {
          k_multiplyStrip(tall, isWide, isPacked, rows, rowOffsets + row, rowDepths, columns, columnOffsets + column, columnDepths, depth, spare, spareOffsets + SPARE_FIELDS, spareOffsets + SPARE_FIELDS + TILE_ROWS, 1, nextOperand, operandForecast, nextResult, resultForecast, tiles, sign, 0);
          k_addTile(spare, spareOffsets[SPARE_BREADTH] * WIDTH, result, resultRows + row, tall, resultColumns + column, count, (Real)1.0, accumulates);
        }
        column += count;
        tiles += 1;
      }
      row += tall;
    }
  }
}

static void k_runProduct(Ints tape, Ints blocking, Reals rowData, Reals columnData, Reals resultData, Real sign, Real scale, Real rescale, Bool accumulates, Reals workspace, Ints scratch) {
  const Ints rows = blocking + BLOCKING_ROWS;
  const Ints columns = blocking + BLOCKING_COLUMNS;
  const Ints depths = blocking + BLOCKING_DEPTH;
  const Ints batches = blocking + BLOCKING_BATCH;
  const Bool packsRows = blocking[BLOCKING_DIRECT_ROWS] == 0;
  const Bool packsColumns = blocking[BLOCKING_DIRECT_COLUMNS] == 0 || scale != (Real)1.0 || rescale != (Real)1.0;
  const Reals packedRows = workspace + blocking[BLOCKING_PACKED_ROWS];
  const Reals packedColumns = workspace + blocking[BLOCKING_PACKED_COLUMNS];
  const Ints rowOffsets = scratch + 0 * MAX_BLOCK;
  const Ints rowDepths = scratch + 1 * MAX_BLOCK;
  const Ints resultRows = scratch + 2 * MAX_BLOCK;
  const Ints columnOffsets = scratch + 3 * MAX_BLOCK;
  const Ints columnDepths = scratch + 4 * MAX_BLOCK;
  const Ints resultColumns = scratch + 5 * MAX_BLOCK;
  Int listedRow = -1;
  Int listedColumn = -1;
  Int listedDepth = -1;
  for (Int batch = 0; batch < batches[GROUP_SIZE]; batch++) {
    const Reals a = rowData + k_offsetAt(tape + batches[GROUP_IN_ROWS], batch);
    const Reals batchOfColumns = columnData + k_offsetAt(tape + batches[GROUP_IN_COLUMNS], batch);
    const Reals batchOfResult = resultData + k_offsetAt(tape + batches[GROUP_IN_RESULT], batch);
    Bool isRowBlockPacked = 0;
    for (Int column = 0; column < columns[GROUP_SIZE]; column += columns[GROUP_BLOCK]) {
      const Int breadth = k_min(columns[GROUP_BLOCK], columns[GROUP_SIZE] - column);
      const Int skipped = column * blocking[BLOCKING_COLUMNS_REPEAT];
      const Reals b = batchOfColumns + k_offsetAt(tape + columns[GROUP_IN_COLUMNS], skipped);
      const Reals c = batchOfResult + k_offsetAt(tape + columns[GROUP_IN_RESULT], skipped);
      if (column - skipped != listedColumn) {
        listedColumn = column - skipped;
        k_listOffsets(columnOffsets, tape + columns[GROUP_IN_COLUMNS], listedColumn, breadth);
        k_listOffsets(resultColumns, tape + columns[GROUP_IN_RESULT], listedColumn, breadth);
      }
      for (Int k = 0; k < depths[GROUP_SIZE]; k += depths[GROUP_BLOCK]) {
        const Int deep = k_min(depths[GROUP_BLOCK], depths[GROUP_SIZE] - k);
        if (k != listedDepth) {
          k_listOffsets(rowDepths, tape + depths[GROUP_IN_ROWS], k, deep);
          k_listOffsets(columnDepths, tape + depths[GROUP_IN_COLUMNS], k, deep);
          listedDepth = k;
          isRowBlockPacked = 0;
        }
        if (packsColumns) {
          k_packColumns(packedColumns, tape + columns[GROUP_PACKED], b, columnOffsets, breadth, columnDepths, deep, scale, rescale, blocking[BLOCKING_PERIOD], tape + blocking[BLOCKING_PERIODS]);
        }
        for (Int row = 0; row < rows[GROUP_SIZE]; row += rows[GROUP_BLOCK]) {
          const Int height = k_min(rows[GROUP_BLOCK], rows[GROUP_SIZE] - row);
          if (row != listedRow) {
            k_listOffsets(rowOffsets, tape + rows[GROUP_IN_ROWS], row, height);
            k_listOffsets(resultRows, tape + rows[GROUP_IN_RESULT], row, height);
            listedRow = row;
            isRowBlockPacked = 0;
          }
          if (packsRows && !isRowBlockPacked) {
            k_packRows(packedRows, tape + rows[GROUP_PACKED], a, rowOffsets, height, rowDepths, deep);
          }
          isRowBlockPacked = 1;
          const Bool isLastRow = row + height == rows[GROUP_SIZE];
          const Bool isLastDepth = isLastRow && k + deep == depths[GROUP_SIZE];
          const Bool isLastColumn = isLastDepth && column + breadth == columns[GROUP_SIZE];
          const Int nextRow = isLastRow ? 0 : row + height;
          const Int nextDepth = isLastDepth ? 0 : (isLastRow ? k + deep : k);
          const Int nextColumn = isLastColumn ? 0 : (isLastDepth ? column + breadth : column);
          const Int nextBatch = isLastColumn && batch + 1 < batches[GROUP_SIZE] ? batch + 1 : batch;
          const Reals nextRows = rowData + k_offsetAt(tape + batches[GROUP_IN_ROWS], nextBatch) + k_offsetAt(tape + rows[GROUP_IN_ROWS], nextRow) + k_offsetAt(tape + depths[GROUP_IN_ROWS], nextDepth);
          const Reals nextColumns = columnData + k_offsetAt(tape + batches[GROUP_IN_COLUMNS], nextBatch) + k_offsetAt(tape + columns[GROUP_IN_COLUMNS], nextColumn) + k_offsetAt(tape + depths[GROUP_IN_COLUMNS], nextDepth);
          const Reals nextResult = resultData + k_offsetAt(tape + batches[GROUP_IN_RESULT], nextBatch) + k_offsetAt(tape + rows[GROUP_IN_RESULT], nextRow) + k_offsetAt(tape + columns[GROUP_IN_RESULT], nextColumn);
          k_multiplyBlock(packsRows ? packedRows : a, packsRows ? tape + rows[GROUP_PACKED] : rowOffsets, packsRows ? tape + depths[GROUP_PACKED] : rowDepths, height, packsColumns ? packedColumns : b, packsColumns ? tape + columns[GROUP_PACKED] : columnOffsets, packsColumns ? tape + blocking[BLOCKING_COLUMN_DEPTHS] : columnDepths, breadth, deep, c, resultRows, resultColumns, sign, accumulates || k > 0, blocking[BLOCKING_IS_CONTIGUOUS] == 1, packsRows && packsColumns, blocking[BLOCKING_CHUNK], workspace, tape + blocking[BLOCKING_SPARE], rows[GROUP_BLOCK] < rows[GROUP_SIZE] ? nextRows : nextColumns, tape + blocking[BLOCKING_OPERAND_FORECAST], nextResult, tape + blocking[BLOCKING_RESULT_FORECAST]);
        }
      }
    }
  }
  if (tape[blocking[BLOCKING_RESULT_FORECAST] + FORECAST_RATE] == BYPASSED) {
    k_finishBypassing();
  }
}

/** The innermost loop, where it is summed. */
static void k_sumProducts(Int size, Reals left, Int leftStride, Reals right, Int rightStride, Reals result, Real leftScale, Real rightScale, Bool accumulates) {
  Real reSum = (Real)0.0;
  const Real before = accumulates ? result[0] : (Real)0.0;
  if (size > 2048) {
    const Int middle = k_quotient(size, 128) * 64;
    k_sumProducts(middle, left, leftStride, right, rightStride, result, leftScale, rightScale, 0);
    k_sumProducts(size - middle, left + middle * leftStride, leftStride, right + middle * rightStride, rightStride, result, leftScale, rightScale, 1);
    reSum = result[0];
  } else {
    Int done = 0;
    if (leftStride == WIDTH && rightStride == WIDTH && size * WIDTH >= 4 * LANES) {
      Vec straight0 = k_splat((Real)0.0);
      Vec straight1 = k_splat((Real)0.0);
      Vec straight2 = k_splat((Real)0.0);
      Vec straight3 = k_splat((Real)0.0);
      done = size - size % (4 * VECTOR_ELEMENTS);
      for (Int i = 0; i < done * WIDTH; i += 4 * LANES) {
        const Vec x0 = leftScale * k_load(left + i + 0 * LANES);
        const Vec y0 = rightScale * k_load(right + i + 0 * LANES);
        straight0 += x0 * y0;
        const Vec x1 = leftScale * k_load(left + i + 1 * LANES);
        const Vec y1 = rightScale * k_load(right + i + 1 * LANES);
        straight1 += x1 * y1;
        const Vec x2 = leftScale * k_load(left + i + 2 * LANES);
        const Vec y2 = rightScale * k_load(right + i + 2 * LANES);
        straight2 += x2 * y2;
        const Vec x3 = leftScale * k_load(left + i + 3 * LANES);
        const Vec y3 = rightScale * k_load(right + i + 3 * LANES);
        straight3 += x3 * y3;
      }
      reSum = k_sumLanes(straight0 + straight1 + straight2 + straight3);
    }
    for (Int i = done; i < size; i++) {
      const Real re = leftScale * left[i * leftStride] * (rightScale * right[i * rightStride]);
      reSum += re;
    }
  }
  result[0] = before + reSum;
}

/** The innermost loop, where it runs along the result. Constant strides let the C compiler use vectors. */
__attribute__((noinline)) static void k_multiplyAlong(Int size, Reals restrict left, Int leftStride, Reals restrict right, Int rightStride, Reals restrict result, Int resultStride, Real leftScale, Real rightScale, Bool accumulates) {
  if (resultStride == WIDTH && leftStride == WIDTH && rightStride == 0) {
    if (accumulates) {
      for (Int i = 0; i < size; i++) {
        const Real re = leftScale * left[i * WIDTH] * (rightScale * right[0]);
        result[i * WIDTH] += re;
      }
    } else {
      for (Int i = 0; i < size; i++) {
        const Real re = leftScale * left[i * WIDTH] * (rightScale * right[0]);
        result[i * WIDTH] = re;
      }
    }
  } else if (resultStride == WIDTH && leftStride == 0 && rightStride == WIDTH) {
    if (accumulates) {
      for (Int i = 0; i < size; i++) {
        const Real re = leftScale * left[0] * (rightScale * right[i * WIDTH]);
        result[i * WIDTH] += re;
      }
    } else {
      for (Int i = 0; i < size; i++) {
        const Real re = leftScale * left[0] * (rightScale * right[i * WIDTH]);
        result[i * WIDTH] = re;
      }
    }
  } else if (resultStride == WIDTH && leftStride == WIDTH && rightStride == WIDTH) {
    if (accumulates) {
      for (Int i = 0; i < size; i++) {
        const Real re = leftScale * left[i * WIDTH] * (rightScale * right[i * WIDTH]);
        result[i * WIDTH] += re;
      }
    } else {
      for (Int i = 0; i < size; i++) {
        const Real re = leftScale * left[i * WIDTH] * (rightScale * right[i * WIDTH]);
        result[i * WIDTH] = re;
      }
    }
  } else if (rightStride == 0) {
    if (accumulates) {
      for (Int i = 0; i < size; i++) {
        const Real re = leftScale * left[i * leftStride] * (rightScale * right[0]);
        result[i * resultStride] += re;
      }
    } else {
      for (Int i = 0; i < size; i++) {
        const Real re = leftScale * left[i * leftStride] * (rightScale * right[0]);
        result[i * resultStride] = re;
      }
    }
  } else if (accumulates) {
    for (Int i = 0; i < size; i++) {
      const Real re = leftScale * left[i * leftStride] * (rightScale * right[i * rightStride]);
      result[i * resultStride] += re;
    }
  } else {
    for (Int i = 0; i < size; i++) {
      const Real re = leftScale * left[i * leftStride] * (rightScale * right[i * rightStride]);
      result[i * resultStride] = re;
    }
  }
}

/** The innermost loops, where they are too short to be worth starting one by one. */
__attribute__((noinline)) static void k_runCore(Ints restrict core, Reals restrict left, Reals restrict right, Reals restrict result, Real leftScale, Real rightScale, Bool accumulates) {
  const Ints entries = core + CORE_FIELDS;
  const Int end = 3 * core[CORE_ENTRIES];
  const Ints terms = entries + end;
  if (core[CORE_TERMS] == 1) {
    if (accumulates) {
      for (Int i = 0; i < end; i += 3) {
        const Real re = leftScale * left[entries[i]] * (rightScale * right[entries[i + 1]]);
        result[entries[i + 2]] += re;
      }
    } else {
      for (Int i = 0; i < end; i += 3) {
        const Real re = leftScale * left[entries[i]] * (rightScale * right[entries[i + 1]]);
        result[entries[i + 2]] = re;
      }
    }
    return;
  }
  for (Int i = 0; i < end; i += 3) {
    Real reSum = (Real)0.0;
    for (Int term = 0; term < 2 * core[CORE_TERMS]; term += 2) {
      const Real re = leftScale * left[entries[i] + terms[term]] * (rightScale * right[entries[i + 1] + terms[term + 1]]);
      reSum += re;
    }
    const Reals to = result + entries[i + 2];
    to[0] = accumulates ? to[0] + reSum : reSum;
  }
}

static void k_runNest(Ints level, Int depth, Bool hasCore, Ints core, Reals left, Reals right, Reals result, Real leftScale, Real rightScale, Bool accumulates) {
  if (depth == 0) {
    k_runCore(core, left, right, result, leftScale, rightScale, accumulates);
    return;
  }
  const Int size = level[LEVEL_SIZE];
  const Int leftStride = level[LEVEL_LEFT];
  const Int rightStride = level[LEVEL_RIGHT];
  const Int resultStride = level[LEVEL_RESULT];
  if (depth > 1 || hasCore) {
    for (Int i = 0; i < size; i++) {
      const Bool isBegun = accumulates || resultStride == 0 && i > 0;
      k_runNest(level + LEVEL_FIELDS, depth - 1, hasCore, core, left + i * leftStride, right + i * rightStride, result + i * resultStride, leftScale, rightScale, isBegun);
    }
  } else if (resultStride == 0) {
    k_sumProducts(size, left, leftStride, right, rightStride, result, leftScale, rightScale, accumulates);
  } else {
    k_multiplyAlong(size, left, leftStride, right, rightStride, result, resultStride, leftScale, rightScale, accumulates);
  }
}

static void k_runTask(Int task, Ints tape, Ints step, Reals left, Reals right, Reals result, Real leftScale, Real rightScale, Reals workspace, Ints scratch, Specials specials) {
  const Ints bounds = tape + step[STEP_TASKS] + TABLE_ENTRIES + task;
  for (Int number = bounds[0]; number < bounds[1]; number++) {
    const Ints operation = step + STEP_FIELDS + number * OPERATION_FIELDS;
    const Int kind = operation[OPERATION_KIND];
    if (kind == LOOP || kind == PRODUCT) {
      const Reals a = left + operation[PAIR_LEFT];
      const Reals b = right + operation[PAIR_RIGHT];
      const Reals c = result + operation[PAIR_RESULT];
      const Ints plan = tape + operation[PAIR_PLAN];
      const Int sign = operation[PAIR_SIGN];
      const Bool accumulates = operation[PAIR_ACCUMULATES] == 1;
      if (kind == PRODUCT) {
        const Bool rowsAreLeft = plan[BLOCKING_ROW_SIDE] == 0;
        k_runProduct(tape, plan, rowsAreLeft ? a : b, rowsAreLeft ? b : a, c, sign, leftScale, rightScale, accumulates, workspace, scratch);
      } else if (operation[PAIR_SPECIAL] >= 0 && leftScale == (Real)1.0 && rightScale == (Real)1.0) {
        k_special(specials, operation[PAIR_SPECIAL], a, b, c, sign, operation[PAIR_ACCUMULATES]);
      } else {
        const Real signedScale = leftScale * sign;
        k_runNest(plan + NEST_FIELDS, plan[NEST_DEPTH], plan[NEST_CORE] != 0, tape + plan[NEST_CORE], a, b, c, signedScale, rightScale, accumulates);
      }
    } else if (kind == MULTIPLY) {
      const Ints window = tape + operation[MULTIPLY_WINDOW];
      const Bool rowsAreLeft = window[WINDOW_ROW_SIDE] == 0;
      const Reals operand = rowsAreLeft ? left : right;
      const Reals rows = window[WINDOW_IS_GATHERED] == 1 ? workspace : operand;
      const Reals target = window[WINDOW_IS_STAGED] == 1 ? workspace : result;
      const Ints down = tape + operation[MULTIPLY_DOWN];
      const Ints along = tape + operation[MULTIPLY_ALONG];
      const Ints spareOffsets = tape + window[WINDOW_SPARE];
      const Ints noForecast = spareOffsets + SPARE_NO_FORECAST;
      k_multiplyBlock(rows + operation[MULTIPLY_ROWS], down + TABLE_ENTRIES, along + TABLE_ENTRIES, down[0], workspace + operation[MULTIPLY_COLUMNS], tape + window[WINDOW_COLUMNS], tape + window[WINDOW_DEPTHS], window[WINDOW_BREADTH], along[0], target + operation[MULTIPLY_RESULT], tape + window[WINDOW_RESULT_ROWS], tape + window[WINDOW_RESULT_COLUMNS], operation[MULTIPLY_SIGN], operation[MULTIPLY_ACCUMULATES] == 1, window[WINDOW_IS_CONTIGUOUS] == 1, 0, window[WINDOW_BREADTH], workspace, spareOffsets, workspace, noForecast, workspace, noForecast);
    } else if (kind == ZERO) {
      const Reals first = result + operation[ZERO_OFFSET];
      for (Int i = 0; i < operation[ZERO_LENGTH]; i++) {
        first[i] = (Real)0.0;
      }
    } else {
      const Reals operand = operation[MOVE_SIDE] == 0 ? left : right;
      const Reals matrix = workspace + operation[MOVE_MATRIX];
      if (kind == COPY || kind == UNSTAGE) {
        const Ints down = tape + operation[MOVE_DOWN];
        const Ints across = tape + operation[MOVE_ACROSS];
        if (kind == COPY) {
          k_copyColumns(matrix, operation[MOVE_STRIDE], operand + operation[MOVE_BLOCK], across + TABLE_ENTRIES, across[0], down + TABLE_ENTRIES, down[0], leftScale * operation[MOVE_SIGN], rightScale);
        } else {
          k_addTile(matrix, operation[MOVE_STRIDE], result + operation[MOVE_BLOCK], down + TABLE_ENTRIES, down[0], across + TABLE_ENTRIES, across[0], operation[MOVE_SIGN], 0);
        }
      } else {
        const Ints table = tape + operation[MOVE_TABLE];
        const Bool isScaled = operation[MOVE_IS_SCALED] == 1;
        if (kind == GATHER) {
          k_gatherEntries(matrix, operand, table + TABLE_ENTRIES, table[0], isScaled ? leftScale : (Real)1.0, isScaled ? rightScale : (Real)1.0);
        } else {
          k_scatterEntries(matrix, operation[MOVE_STRIDE], operation[MOVE_BREADTH], result, table + TABLE_ENTRIES, table[0]);
        }
      }
    }
  }
}

/** A power of two above every finite entry. */
static Int k_ceilingOf(Reals data, Int length) {
  Real largest = (Real)0.0;
  for (Int i = 0; i < length; i++) {
    if (k_abs(data[i]) > largest && k_isFinite(data[i])) {
      largest = k_abs(data[i]);
    }
  }
  return largest == (Real)0.0 ? 0 : k_exponentAbove(largest);
}

static Bool k_isAllFinite(Reals data, Int length) {
  const Int whole = length - length % (4 * LANES);
  Vec zeros = k_splat((Real)0.0);
  for (Int i = 0; i < whole; i += 4 * LANES) {
    const Reals from = data + i;
    zeros += (Real)0.0 * k_load(from) + (Real)0.0 * k_load(from + LANES) + ((Real)0.0 * k_load(from + 2 * LANES) + (Real)0.0 * k_load(from + 3 * LANES));
  }
  if (k_sumLanes(zeros) != (Real)0.0) {
    return 0;
  }
  for (Int i = whole; i < length; i++) {
    if (!k_isFinite(data[i])) {
      return 0;
    }
  }
  return 1;
}

static Bool k_isAllBelow(Reals data, Int length, Real bound) {
  for (Int i = 0; i < length; i++) {
    if (k_abs(data[i]) >= bound) {
      return 0;
    }
  }
  return 1;
}

/** Returns whether the step may have overflowed. */
static Bool k_runStep(Ints tape, Ints step, Reals left, Reals right, Reals result, Real leftScale, Real rightScale, Reals workspace, Ints scratch, Specials specials) {
  if (step[STEP_THREADS] > 1) {
    return k_shareTasks(tape, step, left, right, result, leftScale, rightScale, workspace, scratch, specials);
  }
  for (Int task = 0; task + 1 < tape[step[STEP_TASKS]]; task++) {
    k_runTask(task, tape, step, left, right, result, leftScale, rightScale, workspace, scratch, specials);
  }
  return k_mayHaveOverflowed();
}

/** Returns the power of two by which the result was scaled up. */
static Int k_runTape(Ints tape, Buffers buffers, Reals arena, Ints scratch, Specials specials) {
  const Ints slots = tape + tape[TAPE_SLOTS];
  const Reals workspace = arena + tape[TAPE_WORKSPACE] * LINE;
  const Int maxExponent = tape[TAPE_MAX_EXPONENT];
  const Real tiny = maxExponent > 128 ? (Real)2.117582368135751e-22 : (Real)0.0000152587890625;
  arena[0] = (Real)1.0;
  arena[1] = (Real)0.0;
  Int totalShift = 0;
  Ints step = tape + tape[TAPE_FIRST_STEP];
  for (Int number = 0; number < tape[TAPE_STEP_COUNT]; number++) {
    const Ints leftSlot = slots + step[STEP_LEFT] * SLOT_FIELDS;
    const Reals left = (leftSlot[SLOT_BUFFER] == IN_ARENA ? arena : buffers[leftSlot[SLOT_BUFFER]]) + leftSlot[SLOT_LINE] * LINE;
    const Ints rightSlot = slots + step[STEP_RIGHT] * SLOT_FIELDS;
    const Reals right = (rightSlot[SLOT_BUFFER] == IN_ARENA ? arena : buffers[rightSlot[SLOT_BUFFER]]) + rightSlot[SLOT_LINE] * LINE;
    const Ints resultSlot = slots + step[STEP_RESULT] * SLOT_FIELDS;
    const Reals result = (resultSlot[SLOT_BUFFER] == IN_ARENA ? arena : buffers[resultSlot[SLOT_BUFFER]]) + resultSlot[SLOT_LINE] * LINE;
    Int shift = 0;
    Int leftShift = 0;
    if (k_isAllBelow(left, leftSlot[SLOT_LENGTH], tiny) || k_isAllBelow(right, rightSlot[SLOT_LENGTH], tiny)) {
      const Int leftCeiling = k_ceilingOf(left, leftSlot[SLOT_LENGTH]);
      const Int rightCeiling = k_ceilingOf(right, rightSlot[SLOT_LENGTH]);
      shift = k_max(0, k_min(-leftCeiling - rightCeiling, maxExponent - 2 - k_max(leftCeiling, rightCeiling)));
      shift = k_min(shift, 2 * maxExponent - 4);
      leftShift = k_half(shift);
    }
    if (k_runStep(tape, step, left, right, result, k_powerOfTwo(leftShift), k_powerOfTwo(shift - leftShift), workspace, scratch, specials) && !k_isAllFinite(result, resultSlot[SLOT_LENGTH])) {
      const Int safe = maxExponent - 34 - k_ceilingOf(left, leftSlot[SLOT_LENGTH]) - k_ceilingOf(right, rightSlot[SLOT_LENGTH]);
      if (safe < shift) {
        shift = k_min(0, safe - k_quotient(maxExponent, 4));
        leftShift = -k_half(-shift);
        k_runStep(tape, step, left, right, result, k_powerOfTwo(leftShift), k_powerOfTwo(shift - leftShift), workspace, scratch, specials);
      }
    }
    totalShift += shift;
    if (tape[TAPE_SHIFTS] > 0) {
      const Reals shifts = buffers[tape[TAPE_SHIFTS]];
      shifts[number] = shift;
    }
    const Ints tasks = tape + step[STEP_TASKS];
    step += STEP_FIELDS + tasks[tasks[0]] * OPERATION_FIELDS;
  }
  return totalShift;
}

__attribute__((noinline)) static void k_addScaled(Reals restrict sum, Reals restrict term, Int length, Real re, Bool accumulates) {
  if (accumulates) {
    for (Int at = 0; at < length; at++) {
      sum[at] += re * term[at];
    }
  } else {
    for (Int at = 0; at < length; at++) {
      sum[at] = re * term[at];
    }
  }
}

/** The factors follow the terms, as elements, and the sum follows them. Returns whether it is all finite, if it began so. */
static Bool k_combine(Buffers buffers, Int count, Int length) {
  const Reals factors = buffers[count];
  const Reals sum = buffers[count + 1];
  for (Int first = 0; first < length; first += 1024) {
    for (Int number = 0; number < count; number++) {
      const Reals term = buffers[number];
      k_addScaled(sum + first, term + first, k_min(1024, length - first), factors[number * WIDTH], number > 0);
    }
  }
  return !k_mayHaveOverflowed() || k_isAllFinite(sum, length);
}
#endif

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>

#define MOST_HELPERS 255
/** Waking a thread takes tens of microseconds, so it looks out for the next step for about that long. */
#define SPINS 4000

#if defined(__x86_64__)
#define RELAX() __builtin_ia32_pause()
#elif defined(__aarch64__)
#define RELAX() __asm__ volatile("isb")
#else
#define RELAX() ((void)0)
#endif

/** Does one task. A thread keeps its seat, which is less than the number of threads, until all are done. */
typedef void (*Work)(const void *context, int task, int seat, Ints scratch);

static struct {
  /** Held by the one caller whose tasks the pool is working on. */
  pthread_mutex_t owner;
  pthread_mutex_t lock;
  pthread_cond_t posted, finished;
  pthread_t helpers[MOST_HELPERS];
  int started, seats, isClosing;
  atomic_int round, working, nextTask, overflowed;
  Work work;
  const void *context;
  int taskCount;
} pool = {.owner = PTHREAD_MUTEX_INITIALIZER, .lock = PTHREAD_MUTEX_INITIALIZER,
          .posted = PTHREAD_COND_INITIALIZER, .finished = PTHREAD_COND_INITIALIZER};

static void takeTasks(int seat, Ints scratch) {
  for (int task; (task = pool.nextTask++) < pool.taskCount;) pool.work(pool.context, task, seat, scratch);
  if (k_mayHaveOverflowed()) pool.overflowed = 1;
}

static void *help(void *unused) {
  int32_t scratch[SCRATCH_INTS];
  pthread_mutex_lock(&pool.lock);
  while (!pool.isClosing) {
    if (pool.seats == 0) {
      pthread_cond_wait(&pool.posted, &pool.lock);
      continue;
    }
    const int seat = pool.seats--, round = pool.round;
    pool.working++;
    pthread_mutex_unlock(&pool.lock);
    takeTasks(seat, scratch);
    pthread_mutex_lock(&pool.lock);
    if (--pool.working == 0) pthread_cond_signal(&pool.finished);
    pthread_mutex_unlock(&pool.lock);
    for (int spin = 0; spin < SPINS && pool.round == round; spin++) RELAX();
    pthread_mutex_lock(&pool.lock);
  }
  pthread_mutex_unlock(&pool.lock);
  return unused;
}

/** Where the system refuses a thread, those that exist do its tasks. Signals are left to the host's own threads. */
static void startHelpers(int count) {
  pthread_attr_t attributes;
  sigset_t all, before;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 1 << 20);
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  while (pool.started < count && pthread_create(&pool.helpers[pool.started], &attributes, help, NULL) == 0) pool.started++;
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  pthread_attr_destroy(&attributes);
}

/** Returns whether any task may have overflowed. */
static Bool share(Work work, const void *context, int taskCount, int threads, Ints scratch) {
  if (pthread_mutex_trylock(&pool.owner) != 0) {
    for (int task = 0; task < taskCount; task++) work(context, task, 0, scratch);
    return k_mayHaveOverflowed();
  }
  const int helpers = k_min(threads - 1, MOST_HELPERS);
  if (pool.started < helpers) startHelpers(helpers);
  pthread_mutex_lock(&pool.lock);
  pool.work = work, pool.context = context, pool.taskCount = taskCount;
  pool.nextTask = 0, pool.overflowed = 0, pool.seats = helpers;
  pthread_mutex_unlock(&pool.lock);
  pool.round++;
  pthread_cond_broadcast(&pool.posted);
  takeTasks(0, scratch);
  for (int spin = 0; spin < SPINS && pool.working > 0; spin++) RELAX();
  pthread_mutex_lock(&pool.lock);
  pool.seats = 0;
  while (pool.working > 0) pthread_cond_wait(&pool.finished, &pool.lock);
  pthread_mutex_unlock(&pool.lock);
  const Bool overflowed = pool.overflowed;
  pthread_mutex_unlock(&pool.owner);
  return overflowed;
}

typedef struct {
  Ints tape, step;
  Reals left, right, result;
  Real leftScale, rightScale;
  Reals workspace;
  Specials specials;
} Step;

static void runTaskOfStep(const void *context, int task, int seat, Ints scratch) {
  const Step *own = context;
  k_runTask(task, own->tape, own->step, own->left, own->right, own->result, own->leftScale, own->rightScale,
            own->workspace + (Int)seat * own->step[STEP_SHARE], scratch, own->specials);
}

static Bool k_shareTasks(Ints tape, Ints step, Reals left, Reals right, Reals result, Real leftScale, Real rightScale,
                         Reals workspace, Ints scratch, Specials specials) {
  const Step own = {tape, step, left, right, result, leftScale, rightScale, workspace, specials};
  return share(runTaskOfStep, &own, tape[step[STEP_TASKS]] - 1, step[STEP_THREADS], scratch);
}

/** No thread may outlive the library's code. */
__attribute__((destructor)) static void closePool(void) {
  pthread_mutex_lock(&pool.lock);
  pool.isClosing = 1;
  pthread_mutex_unlock(&pool.lock);
  pthread_cond_broadcast(&pool.posted);
  while (pool.started > 0) pthread_join(pool.helpers[--pool.started], NULL);
}

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>
#ifdef __APPLE__
#include <sys/sysctl.h>
#endif

#define HUGE_PAGE ((size_t)2 << 20)

EXPORTED double wick_run(Ints tape, Buffers buffers, Reals arena, Specials specials) {
  int32_t scratch[SCRATCH_INTS];
  return k_runTape(tape, buffers, arena, scratch, specials);
}

/** Two inputs are the commonest case, and a list of buffers takes longer to pass than a small product does. */
EXPORTED double wick_run_pair(Ints tape, Reals left, Reals right, Reals result, Reals arena, Specials specials) {
  Reals buffers[] = {left, right, result};
  return wick_run(tape, buffers, arena, specials);
}

typedef struct {
  Ints *tapes;
  Buffers buffers;
  int buffersEach;
  char *arenas;
  size_t arenaBytes;
  Specials specials;
  double *shifts;
} Jobs;

static void runJob(const void *context, int job, int seat, Ints scratch) {
  const Jobs *jobs = context;
  const Reals arena = (Reals)(jobs->arenas + seat * jobs->arenaBytes);
  jobs->shifts[job] = k_runTape(jobs->tapes[job], jobs->buffers + job * jobs->buffersEach, arena, scratch, jobs->specials);
}

EXPORTED void wick_run_side_by_side(int count, Ints *tapes, Buffers buffers, int buffersEach, char *arenas,
                                    size_t arenaBytes, int threads, Specials specials, double *shifts) {
  int32_t scratch[SCRATCH_INTS];
  share(runJob, &(Jobs){tapes, buffers, buffersEach, arenas, arenaBytes, specials, shifts}, count, threads, scratch);
}

EXPORTED Bool wick_combine(Buffers buffers, int count, int length) { return k_combine(buffers, count, length); }

EXPORTED int wick_tile_rows(void) { return TILE_ROWS; }
EXPORTED int wick_tile_columns(void) { return TILE_ELEMENTS; }
EXPORTED int wick_vector_elements(void) { return VECTOR_ELEMENTS; }

/** The bytes in a core's first or second data cache, or 0 if the system does not say. */
EXPORTED int wick_cache_bytes(int level) {
#if defined(_SC_LEVEL1_DCACHE_SIZE)
  return k_max(0, sysconf(level == 1 ? _SC_LEVEL1_DCACHE_SIZE : _SC_LEVEL2_CACHE_SIZE));
#elif defined(__APPLE__)
  int64_t bytes = 0;
  size_t length = sizeof bytes;
  return sysctlbyname(level == 1 ? "hw.l1dcachesize" : "hw.l2cachesize", &bytes, &length, NULL, 0) == 0 ? bytes : 0;
#else
  return 0;
#endif
}

EXPORTED void *wick_allocate(size_t bytes) {
  void *memory = NULL;
  if (posix_memalign(&memory, bytes >= 2 * HUGE_PAGE ? HUGE_PAGE : 64, bytes) != 0) return NULL;
#ifdef MADV_HUGEPAGE
  if (bytes >= 2 * HUGE_PAGE) madvise(memory, bytes & ~(HUGE_PAGE - 1), MADV_HUGEPAGE);
#endif
  return memory;
}

EXPORTED void wick_free(void *memory) { free(memory); }
`;
