// Generated from compiler/emit/linalg by `npm run generate`. Do not edit.
export const FACTORISATIONS: string = `#include <stddef.h>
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
static inline Vec k_splat(Real x) { return x - (Vec){0}; }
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

#if COMPLEX
static void k_addTile(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_multiply(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work);
static Int k_padded(Int rows);
static void k_copyReals(Int count, Reals from, Reals to);
static void k_clearReals(Int count, Reals to);
static void k_scaleReals(Int count, Real factor, Reals x);
static void k_copy(Int count, Reals from, Reals to);
static void k_clear(Int count, Reals to);
static void k_copyMatrix(Int rows, Int columns, Reals from, Int fromStride, Reals to, Int toStride);
static void k_setIdentity(Int rows, Int columns, Reals a, Int stride);
static void k_transpose(Int rows, Int columns, Reals from, Int fromStride, Reals to, Int toStride, Real imaginarySign);
static Real k_sumOfSquares(Int count, Reals x);
static void k_scale(Int count, Real factorRe, Real factorIm, Reals x);
static void k_dotColumns(Int rows, Int columns, Reals a, Int stride, Reals x, Reals y);
static void k_addColumns(Int rows, Int columns, Real sign, Reals a, Int stride, Reals x, Reals y);
static void k_subtractOuter(Int rows, Int columns, Real factorRe, Real factorIm, Reals x, Reals y, Reals a, Int stride);
static Real k_makeReflector(Int count, Reals x, Reals tau);
static void k_reflect(Int rows, Int columns, Reals v, Real tauRe, Real tauIm, Reals c, Int stride, Reals work);
static Bool k_isTooSmallForBlocks(Int rows, Int columns);
static Int k_reflectorsInBlock(Int columns);
static void k_reflectBlock(Int rows, Int count, Reals v, Int vStride, Reals taus, Bool isAdjoint, Int columns, Int filled, Reals c, Int cStride, Reals work);
static void k_applyReflectors(Int rows, Int count, Reals v, Int vStride, Reals taus, Int columns, Int filled, Bool isDiagonal, Reals c, Int cStride, Reals work);
static void k_triangulate(Int rows, Int first, Int last, Int end, Reals a, Int stride, Reals taus, Reals r, Int rStride, Reals work);
static void k_factorQr(Int rows, Int columns, Reals a, Int stride, Reals taus, Reals r, Int rStride, Reals work);
static Bool k_qr(Int rows, Int columns, Int breadth, Reals given, Reals q, Reals r, Reals work, Ints indices, Int sweeps);
static Bool k_qrBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);

#if defined(__AVX512F__) || defined(__aarch64__)
/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
static void k_addTile(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride) {
  const Reals b0 = b + k_min(0, columns - 1) * columnStep * 2;
  const Reals b1 = b + k_min(1, columns - 1) * columnStep * 2;
  const Reals b2 = b + k_min(2, columns - 1) * columnStep * 2;
  Vec sum0_0 = k_splat((Real)0.0);
  Vec crossed0_0 = k_splat((Real)0.0);
  Vec sum1_0 = k_splat((Real)0.0);
  Vec crossed1_0 = k_splat((Real)0.0);
  Vec sum2_0 = k_splat((Real)0.0);
  Vec crossed2_0 = k_splat((Real)0.0);
  Vec sum3_0 = k_splat((Real)0.0);
  Vec crossed3_0 = k_splat((Real)0.0);
  Vec sum0_1 = k_splat((Real)0.0);
  Vec crossed0_1 = k_splat((Real)0.0);
  Vec sum1_1 = k_splat((Real)0.0);
  Vec crossed1_1 = k_splat((Real)0.0);
  Vec sum2_1 = k_splat((Real)0.0);
  Vec crossed2_1 = k_splat((Real)0.0);
  Vec sum3_1 = k_splat((Real)0.0);
  Vec crossed3_1 = k_splat((Real)0.0);
  Vec sum0_2 = k_splat((Real)0.0);
  Vec crossed0_2 = k_splat((Real)0.0);
  Vec sum1_2 = k_splat((Real)0.0);
  Vec crossed1_2 = k_splat((Real)0.0);
  Vec sum2_2 = k_splat((Real)0.0);
  Vec crossed2_2 = k_splat((Real)0.0);
  Vec sum3_2 = k_splat((Real)0.0);
  Vec crossed3_2 = k_splat((Real)0.0);
  k_prefetch(c + k_min(0, columns - 1) * cStride * 2 + 4 * VECTOR_ELEMENTS * 2 - 1 * 2);
  k_prefetch(c + k_min(1, columns - 1) * cStride * 2 + 4 * VECTOR_ELEMENTS * 2 - 1 * 2);
  k_prefetch(c + k_min(2, columns - 1) * cStride * 2 + 4 * VECTOR_ELEMENTS * 2 - 1 * 2);
  for (Int k = 0; k < depth; k++) {
    const Vec a0 = k_load(a + k * (4 * VECTOR_ELEMENTS) * 2 + 0 * VECTOR_ELEMENTS * 2);
    const Vec a1 = k_load(a + k * (4 * VECTOR_ELEMENTS) * 2 + 1 * VECTOR_ELEMENTS * 2);
    const Vec a2 = k_load(a + k * (4 * VECTOR_ELEMENTS) * 2 + 2 * VECTOR_ELEMENTS * 2);
    const Vec a3 = k_load(a + k * (4 * VECTOR_ELEMENTS) * 2 + 3 * VECTOR_ELEMENTS * 2);
    const Vec sumFactor0 = k_splat(b0[k * depthStep * 2]);
    sum0_0 += a0 * sumFactor0;
    sum1_0 += a1 * sumFactor0;
    sum2_0 += a2 * sumFactor0;
    sum3_0 += a3 * sumFactor0;
    const Vec crossedFactor0 = k_splat(b0[k * depthStep * 2 + 1]);
    crossed0_0 += a0 * crossedFactor0;
    crossed1_0 += a1 * crossedFactor0;
    crossed2_0 += a2 * crossedFactor0;
    crossed3_0 += a3 * crossedFactor0;
    const Vec sumFactor1 = k_splat(b1[k * depthStep * 2]);
    sum0_1 += a0 * sumFactor1;
    sum1_1 += a1 * sumFactor1;
    sum2_1 += a2 * sumFactor1;
    sum3_1 += a3 * sumFactor1;
    const Vec crossedFactor1 = k_splat(b1[k * depthStep * 2 + 1]);
    crossed0_1 += a0 * crossedFactor1;
    crossed1_1 += a1 * crossedFactor1;
    crossed2_1 += a2 * crossedFactor1;
    crossed3_1 += a3 * crossedFactor1;
    const Vec sumFactor2 = k_splat(b2[k * depthStep * 2]);
    sum0_2 += a0 * sumFactor2;
    sum1_2 += a1 * sumFactor2;
    sum2_2 += a2 * sumFactor2;
    sum3_2 += a3 * sumFactor2;
    const Vec crossedFactor2 = k_splat(b2[k * depthStep * 2 + 1]);
    crossed0_2 += a0 * crossedFactor2;
    crossed1_2 += a1 * crossedFactor2;
    crossed2_2 += a2 * crossedFactor2;
    crossed3_2 += a3 * crossedFactor2;
  }
  const Vec turn = k_pairs(-sign * imaginarySign, sign * imaginarySign);
  if (columns > 0) {
    k_store(c + 0 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2, k_load(c + 0 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2) + sum0_0 * sign + k_swapPairs(crossed0_0) * turn);
    k_store(c + 0 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2, k_load(c + 0 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2) + sum1_0 * sign + k_swapPairs(crossed1_0) * turn);
    k_store(c + 0 * cStride * 2 + 2 * VECTOR_ELEMENTS * 2, k_load(c + 0 * cStride * 2 + 2 * VECTOR_ELEMENTS * 2) + sum2_0 * sign + k_swapPairs(crossed2_0) * turn);
    k_store(c + 0 * cStride * 2 + 3 * VECTOR_ELEMENTS * 2, k_load(c + 0 * cStride * 2 + 3 * VECTOR_ELEMENTS * 2) + sum3_0 * sign + k_swapPairs(crossed3_0) * turn);
  }
  if (columns > 1) {
    k_store(c + 1 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2, k_load(c + 1 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2) + sum0_1 * sign + k_swapPairs(crossed0_1) * turn);
    k_store(c + 1 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2, k_load(c + 1 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2) + sum1_1 * sign + k_swapPairs(crossed1_1) * turn);
    k_store(c + 1 * cStride * 2 + 2 * VECTOR_ELEMENTS * 2, k_load(c + 1 * cStride * 2 + 2 * VECTOR_ELEMENTS * 2) + sum2_1 * sign + k_swapPairs(crossed2_1) * turn);
    k_store(c + 1 * cStride * 2 + 3 * VECTOR_ELEMENTS * 2, k_load(c + 1 * cStride * 2 + 3 * VECTOR_ELEMENTS * 2) + sum3_1 * sign + k_swapPairs(crossed3_1) * turn);
  }
  if (columns > 2) {
    k_store(c + 2 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2, k_load(c + 2 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2) + sum0_2 * sign + k_swapPairs(crossed0_2) * turn);
    k_store(c + 2 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2, k_load(c + 2 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2) + sum1_2 * sign + k_swapPairs(crossed1_2) * turn);
    k_store(c + 2 * cStride * 2 + 2 * VECTOR_ELEMENTS * 2, k_load(c + 2 * cStride * 2 + 2 * VECTOR_ELEMENTS * 2) + sum2_2 * sign + k_swapPairs(crossed2_2) * turn);
    k_store(c + 2 * cStride * 2 + 3 * VECTOR_ELEMENTS * 2, k_load(c + 2 * cStride * 2 + 3 * VECTOR_ELEMENTS * 2) + sum3_2 * sign + k_swapPairs(crossed3_2) * turn);
  }
}
#else
/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
static void k_addTile(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride) {
  const Reals b0 = b + k_min(0, columns - 1) * columnStep * 2;
  const Reals b1 = b + k_min(1, columns - 1) * columnStep * 2;
  const Reals b2 = b + k_min(2, columns - 1) * columnStep * 2;
  Vec sum0_0 = k_splat((Real)0.0);
  Vec crossed0_0 = k_splat((Real)0.0);
  Vec sum1_0 = k_splat((Real)0.0);
  Vec crossed1_0 = k_splat((Real)0.0);
  Vec sum0_1 = k_splat((Real)0.0);
  Vec crossed0_1 = k_splat((Real)0.0);
  Vec sum1_1 = k_splat((Real)0.0);
  Vec crossed1_1 = k_splat((Real)0.0);
  Vec sum0_2 = k_splat((Real)0.0);
  Vec crossed0_2 = k_splat((Real)0.0);
  Vec sum1_2 = k_splat((Real)0.0);
  Vec crossed1_2 = k_splat((Real)0.0);
  k_prefetch(c + k_min(0, columns - 1) * cStride * 2 + 2 * VECTOR_ELEMENTS * 2 - 1 * 2);
  k_prefetch(c + k_min(1, columns - 1) * cStride * 2 + 2 * VECTOR_ELEMENTS * 2 - 1 * 2);
  k_prefetch(c + k_min(2, columns - 1) * cStride * 2 + 2 * VECTOR_ELEMENTS * 2 - 1 * 2);
  for (Int k = 0; k < depth; k++) {
    const Vec a0 = k_load(a + k * (2 * VECTOR_ELEMENTS) * 2 + 0 * VECTOR_ELEMENTS * 2);
    const Vec a1 = k_load(a + k * (2 * VECTOR_ELEMENTS) * 2 + 1 * VECTOR_ELEMENTS * 2);
    const Vec sumFactor0 = k_splat(b0[k * depthStep * 2]);
    sum0_0 += a0 * sumFactor0;
    sum1_0 += a1 * sumFactor0;
    const Vec crossedFactor0 = k_splat(b0[k * depthStep * 2 + 1]);
    crossed0_0 += a0 * crossedFactor0;
    crossed1_0 += a1 * crossedFactor0;
    const Vec sumFactor1 = k_splat(b1[k * depthStep * 2]);
    sum0_1 += a0 * sumFactor1;
    sum1_1 += a1 * sumFactor1;
    const Vec crossedFactor1 = k_splat(b1[k * depthStep * 2 + 1]);
    crossed0_1 += a0 * crossedFactor1;
    crossed1_1 += a1 * crossedFactor1;
    const Vec sumFactor2 = k_splat(b2[k * depthStep * 2]);
    sum0_2 += a0 * sumFactor2;
    sum1_2 += a1 * sumFactor2;
    const Vec crossedFactor2 = k_splat(b2[k * depthStep * 2 + 1]);
    crossed0_2 += a0 * crossedFactor2;
    crossed1_2 += a1 * crossedFactor2;
  }
  const Vec turn = k_pairs(-sign * imaginarySign, sign * imaginarySign);
  if (columns > 0) {
    k_store(c + 0 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2, k_load(c + 0 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2) + sum0_0 * sign + k_swapPairs(crossed0_0) * turn);
    k_store(c + 0 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2, k_load(c + 0 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2) + sum1_0 * sign + k_swapPairs(crossed1_0) * turn);
  }
  if (columns > 1) {
    k_store(c + 1 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2, k_load(c + 1 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2) + sum0_1 * sign + k_swapPairs(crossed0_1) * turn);
    k_store(c + 1 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2, k_load(c + 1 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2) + sum1_1 * sign + k_swapPairs(crossed1_1) * turn);
  }
  if (columns > 2) {
    k_store(c + 2 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2, k_load(c + 2 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2) + sum0_2 * sign + k_swapPairs(crossed0_2) * turn);
    k_store(c + 2 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2, k_load(c + 2 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2) + sum1_2 * sign + k_swapPairs(crossed1_2) * turn);
  }
}
#endif

#if defined(__AVX512F__) || defined(__aarch64__)
/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
static void k_packPanel(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel) {
  if (rows < 4 * VECTOR_ELEMENTS) {
    k_clearReals(depth * (4 * VECTOR_ELEMENTS) * 2, panel);
  }
  if (isAdjoint) {
    for (Int i = 0; i < rows; i++) {
      #pragma GCC unroll 4
      for (Int k = 0; k < depth; k++) {
        const Real imaginary0 = -a[(i * stride + k) * 2 + 1];
        panel[(k * (4 * VECTOR_ELEMENTS) + i) * 2] = a[(i * stride + k) * 2];
        panel[(k * (4 * VECTOR_ELEMENTS) + i) * 2 + 1] = imaginary0;
      }
    }
  } else if (rows < 4 * VECTOR_ELEMENTS) {
    for (Int i = 0; i < rows; i++) {
      for (Int k = 0; k < depth; k++) {
        const Real imaginary1 = a[(k * stride + i) * 2 + 1];
        panel[(k * (4 * VECTOR_ELEMENTS) + i) * 2] = a[(k * stride + i) * 2];
        panel[(k * (4 * VECTOR_ELEMENTS) + i) * 2 + 1] = imaginary1;
      }
    }
  } else {
    for (Int k = 0; k < depth; k++) {
      k_store(panel + k * (4 * VECTOR_ELEMENTS) * 2 + 0 * VECTOR_ELEMENTS * 2, k_load(a + k * stride * 2 + 0 * VECTOR_ELEMENTS * 2));
      k_store(panel + k * (4 * VECTOR_ELEMENTS) * 2 + 1 * VECTOR_ELEMENTS * 2, k_load(a + k * stride * 2 + 1 * VECTOR_ELEMENTS * 2));
      k_store(panel + k * (4 * VECTOR_ELEMENTS) * 2 + 2 * VECTOR_ELEMENTS * 2, k_load(a + k * stride * 2 + 2 * VECTOR_ELEMENTS * 2));
      k_store(panel + k * (4 * VECTOR_ELEMENTS) * 2 + 3 * VECTOR_ELEMENTS * 2, k_load(a + k * stride * 2 + 3 * VECTOR_ELEMENTS * 2));
    }
  }
}
#else
/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
static void k_packPanel(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel) {
  if (rows < 2 * VECTOR_ELEMENTS) {
    k_clearReals(depth * (2 * VECTOR_ELEMENTS) * 2, panel);
  }
  if (isAdjoint) {
    for (Int i = 0; i < rows; i++) {
      #pragma GCC unroll 4
      for (Int k = 0; k < depth; k++) {
        const Real imaginary0 = -a[(i * stride + k) * 2 + 1];
        panel[(k * (2 * VECTOR_ELEMENTS) + i) * 2] = a[(i * stride + k) * 2];
        panel[(k * (2 * VECTOR_ELEMENTS) + i) * 2 + 1] = imaginary0;
      }
    }
  } else if (rows < 2 * VECTOR_ELEMENTS) {
    for (Int i = 0; i < rows; i++) {
      for (Int k = 0; k < depth; k++) {
        const Real imaginary1 = a[(k * stride + i) * 2 + 1];
        panel[(k * (2 * VECTOR_ELEMENTS) + i) * 2] = a[(k * stride + i) * 2];
        panel[(k * (2 * VECTOR_ELEMENTS) + i) * 2 + 1] = imaginary1;
      }
    }
  } else {
    for (Int k = 0; k < depth; k++) {
      k_store(panel + k * (2 * VECTOR_ELEMENTS) * 2 + 0 * VECTOR_ELEMENTS * 2, k_load(a + k * stride * 2 + 0 * VECTOR_ELEMENTS * 2));
      k_store(panel + k * (2 * VECTOR_ELEMENTS) * 2 + 1 * VECTOR_ELEMENTS * 2, k_load(a + k * stride * 2 + 1 * VECTOR_ELEMENTS * 2));
    }
  }
}
#endif

#if defined(__AVX512F__) || defined(__aarch64__)
/** C = sign A B, or C += that. A is rows by depth and B is depth by columns, once any adjoint is taken. */
static void k_multiply(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work) {
  for (Int j = 0; j < columns && !accumulates; j++) {
    k_clearReals(rows * 2, c + j * cStride * 2);
  }
  const Int depthStep = isAdjointB ? bStride : 1;
  const Int columnStep = isAdjointB ? 1 : bStride;
  const Real imaginarySign = isAdjointB ? -(Real)1.0 : (Real)1.0;
  const Reals ragged = work;
  const Reals packed = work + 4 * VECTOR_ELEMENTS * 3 * 2;
  for (Int start = 0; start < depth; start += 256) {
    const Int deep = k_min(256, depth - start);
    const Int block = k_quotient(12288, deep * (4 * VECTOR_ELEMENTS)) * (4 * VECTOR_ELEMENTS);
    for (Int top = 0; top < rows; top += block) {
      const Int high = k_min(block, rows - top);
      for (Int i = 0; i < high; i += 4 * VECTOR_ELEMENTS) {
        const Int origin = isAdjointA ? (top + i) * aStride + start : start * aStride + top + i;
        k_packPanel(k_min(4 * VECTOR_ELEMENTS, high - i), deep, a + origin * 2, aStride, isAdjointA, packed + i * deep * 2);
      }
      for (Int j = 0; j < columns; j += 3) {
        const Int wide = k_min(3, columns - j);
        const Reals right = b + start * depthStep * 2 + j * columnStep * 2;
        for (Int i = 0; i < high; i += 4 * VECTOR_ELEMENTS) {
          const Reals tile = c + j * cStride * 2 + top * 2 + i * 2;
          if (i + 4 * VECTOR_ELEMENTS <= high) {
            k_addTile(wide, deep, sign, packed + i * deep * 2, right, depthStep, columnStep, imaginarySign, tile, cStride);
            continue;
          }
          k_clearReals(4 * VECTOR_ELEMENTS * 6, ragged);
          k_addTile(wide, deep, sign, packed + i * deep * 2, right, depthStep, columnStep, imaginarySign, ragged, 4 * VECTOR_ELEMENTS);
          for (Int column = 0; column < wide; column++) {
            for (Int row = 0; row < high - i; row++) {
              const Real imaginary0 = tile[(column * cStride + row) * 2 + 1] + ragged[(column * (4 * VECTOR_ELEMENTS) + row) * 2 + 1];
              tile[(column * cStride + row) * 2] = tile[(column * cStride + row) * 2] + ragged[(column * (4 * VECTOR_ELEMENTS) + row) * 2];
              tile[(column * cStride + row) * 2 + 1] = imaginary0;
            }
          }
        }
      }
    }
  }
}
#else
/** C = sign A B, or C += that. A is rows by depth and B is depth by columns, once any adjoint is taken. */
static void k_multiply(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work) {
  for (Int j = 0; j < columns && !accumulates; j++) {
    k_clearReals(rows * 2, c + j * cStride * 2);
  }
  const Int depthStep = isAdjointB ? bStride : 1;
  const Int columnStep = isAdjointB ? 1 : bStride;
  const Real imaginarySign = isAdjointB ? -(Real)1.0 : (Real)1.0;
  const Reals ragged = work;
  const Reals packed = work + 2 * VECTOR_ELEMENTS * 3 * 2;
  for (Int start = 0; start < depth; start += 256) {
    const Int deep = k_min(256, depth - start);
    const Int block = k_quotient(12288, deep * (2 * VECTOR_ELEMENTS)) * (2 * VECTOR_ELEMENTS);
    for (Int top = 0; top < rows; top += block) {
      const Int high = k_min(block, rows - top);
      for (Int i = 0; i < high; i += 2 * VECTOR_ELEMENTS) {
        const Int origin = isAdjointA ? (top + i) * aStride + start : start * aStride + top + i;
        k_packPanel(k_min(2 * VECTOR_ELEMENTS, high - i), deep, a + origin * 2, aStride, isAdjointA, packed + i * deep * 2);
      }
      for (Int j = 0; j < columns; j += 3) {
        const Int wide = k_min(3, columns - j);
        const Reals right = b + start * depthStep * 2 + j * columnStep * 2;
        for (Int i = 0; i < high; i += 2 * VECTOR_ELEMENTS) {
          const Reals tile = c + j * cStride * 2 + top * 2 + i * 2;
          if (i + 2 * VECTOR_ELEMENTS <= high) {
            k_addTile(wide, deep, sign, packed + i * deep * 2, right, depthStep, columnStep, imaginarySign, tile, cStride);
            continue;
          }
          k_clearReals(2 * VECTOR_ELEMENTS * 6, ragged);
          k_addTile(wide, deep, sign, packed + i * deep * 2, right, depthStep, columnStep, imaginarySign, ragged, 2 * VECTOR_ELEMENTS);
          for (Int column = 0; column < wide; column++) {
            for (Int row = 0; row < high - i; row++) {
              const Real imaginary0 = tile[(column * cStride + row) * 2 + 1] + ragged[(column * (2 * VECTOR_ELEMENTS) + row) * 2 + 1];
              tile[(column * cStride + row) * 2] = tile[(column * cStride + row) * 2] + ragged[(column * (2 * VECTOR_ELEMENTS) + row) * 2];
              tile[(column * cStride + row) * 2 + 1] = imaginary0;
            }
          }
        }
      }
    }
  }
}
#endif

/** A stride for so many rows that keeps columns aligned, and spreads a row over the sets of the cache. It adds under 12. */
static Int k_padded(Int rows) {
  const Int whole = rows + 3 - (rows + 3) % 4;
  return whole % 64 == 0 ? whole + 8 : whole;
}

static void k_copyReals(Int count, Reals from, Reals to) {
  for (Int i = 0; i < count % LANES; i++) {
    to[i] = from[i];
  }
  for (Int i = count % LANES; i < count; i += LANES) {
    k_store(to + i, k_load(from + i));
  }
}

static void k_clearReals(Int count, Reals to) {
  for (Int i = 0; i < count; i++) {
    to[i] = (Real)0.0;
  }
}

static void k_scaleReals(Int count, Real factor, Reals x) {
  for (Int i = 0; i < count % LANES; i++) {
    x[i] *= factor;
  }
  for (Int i = count % LANES; i < count; i += LANES) {
    k_store(x + i, k_load(x + i) * factor);
  }
}

static void k_copy(Int count, Reals from, Reals to) {
  k_copyReals(count * WIDTH, from, to);
}

static void k_clear(Int count, Reals to) {
  k_clearReals(count * WIDTH, to);
}

static void k_copyMatrix(Int rows, Int columns, Reals from, Int fromStride, Reals to, Int toStride) {
  for (Int j = 0; j < columns; j++) {
    k_copy(rows, from + j * fromStride * 2, to + j * toStride * 2);
  }
}

static void k_setIdentity(Int rows, Int columns, Reals a, Int stride) {
  k_clear((columns - 1) * stride + rows, a);
  for (Int j = 0; j < k_min(rows, columns); j++) {
    const Real imaginary0 = (Real)0.0;
    a[(j * stride + j) * 2] = (Real)1.0;
    a[(j * stride + j) * 2 + 1] = imaginary0;
  }
}

/** Of a matrix that is rows by columns. It conjugates too if imaginarySign is -1. */
static void k_transpose(Int rows, Int columns, Reals from, Int fromStride, Reals to, Int toStride, Real imaginarySign) {
  for (Int top = 0; top < rows; top += 64) {
    const Int bottom = k_min(top + 64, rows);
    for (Int left = 0; left < columns; left += 8) {
      const Int right = k_min(left + 8, columns);
      for (Int i = top; i < bottom; i++) {
        for (Int j = left; j < right; j++) {
          const Real valueRe = from[(j * fromStride + i) * 2];
          const Real valueIm = from[(j * fromStride + i) * 2 + 1];
          const Real imaginary0 = imaginarySign * valueIm;
          to[(i * toStride + j) * 2] = valueRe;
          to[(i * toStride + j) * 2 + 1] = imaginary0;
        }
      }
    }
  }
}

static Real k_sumOfSquares(Int count, Reals x) {
  Real sum = (Real)0.0;
  Vec sums = k_splat((Real)0.0);
  for (Int i = 0; i < count % LANES; i++) {
    sum += x[i] * x[i];
  }
  for (Int i = count % LANES; i < count; i += LANES) {
    sums += k_load(x + i) * k_load(x + i);
  }
  return sum + k_sumLanes(sums);
}

static void k_scale(Int count, Real factorRe, Real factorIm, Reals x) {
  for (Int i = 0; i < count % VECTOR_ELEMENTS; i++) {
    const Real imaginary0 = x[i * 2] * factorIm + x[i * 2 + 1] * factorRe;
    x[i * 2] = x[i * 2] * factorRe - x[i * 2 + 1] * factorIm;
    x[i * 2 + 1] = imaginary0;
  }
  for (Int i = count % VECTOR_ELEMENTS; i < count; i += VECTOR_ELEMENTS) {
    const Vec xs = k_load(x + i * 2);
    k_store(x + i * 2, xs * factorRe + k_swapPairs(xs) * k_pairs(-(Real)1.0, (Real)1.0) * factorIm);
  }
}

/** y = A^H x */
static void k_dotColumns(Int rows, Int columns, Reals a, Int stride, Reals x, Reals y) {
  Int j = 0;
  while (j + 4 <= columns) {
    const Reals a0 = a + (j + 0) * stride * 2;
    const Reals a1 = a + (j + 1) * stride * 2;
    const Reals a2 = a + (j + 2) * stride * 2;
    const Reals a3 = a + (j + 3) * stride * 2;
    Real dot0Re = (Real)0.0;
    Real dot0Im = (Real)0.0;
    Vec straight0 = k_splat((Real)0.0);
    Vec crossed0 = k_splat((Real)0.0);
    Real dot1Re = (Real)0.0;
    Real dot1Im = (Real)0.0;
    Vec straight1 = k_splat((Real)0.0);
    Vec crossed1 = k_splat((Real)0.0);
    Real dot2Re = (Real)0.0;
    Real dot2Im = (Real)0.0;
    Vec straight2 = k_splat((Real)0.0);
    Vec crossed2 = k_splat((Real)0.0);
    Real dot3Re = (Real)0.0;
    Real dot3Im = (Real)0.0;
    Vec straight3 = k_splat((Real)0.0);
    Vec crossed3 = k_splat((Real)0.0);
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      const Real imaginary0 = dot0Im + (a0[i * 2] * x[i * 2 + 1] + -a0[i * 2 + 1] * x[i * 2]);
      dot0Re = dot0Re + (a0[i * 2] * x[i * 2] - -a0[i * 2 + 1] * x[i * 2 + 1]);
      dot0Im = imaginary0;
      const Real imaginary1 = dot1Im + (a1[i * 2] * x[i * 2 + 1] + -a1[i * 2 + 1] * x[i * 2]);
      dot1Re = dot1Re + (a1[i * 2] * x[i * 2] - -a1[i * 2 + 1] * x[i * 2 + 1]);
      dot1Im = imaginary1;
      const Real imaginary2 = dot2Im + (a2[i * 2] * x[i * 2 + 1] + -a2[i * 2 + 1] * x[i * 2]);
      dot2Re = dot2Re + (a2[i * 2] * x[i * 2] - -a2[i * 2 + 1] * x[i * 2 + 1]);
      dot2Im = imaginary2;
      const Real imaginary3 = dot3Im + (a3[i * 2] * x[i * 2 + 1] + -a3[i * 2 + 1] * x[i * 2]);
      dot3Re = dot3Re + (a3[i * 2] * x[i * 2] - -a3[i * 2 + 1] * x[i * 2 + 1]);
      dot3Im = imaginary3;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec xs = k_load(x + i * 2);
      const Vec turned = k_swapPairs(xs) * k_pairs((Real)1.0, -(Real)1.0);
      const Vec v0 = k_load(a0 + i * 2);
      straight0 += v0 * xs;
      crossed0 += v0 * turned;
      const Vec v1 = k_load(a1 + i * 2);
      straight1 += v1 * xs;
      crossed1 += v1 * turned;
      const Vec v2 = k_load(a2 + i * 2);
      straight2 += v2 * xs;
      crossed2 += v2 * turned;
      const Vec v3 = k_load(a3 + i * 2);
      straight3 += v3 * xs;
      crossed3 += v3 * turned;
    }
    const Real imaginary4 = dot0Im + k_sumLanes(crossed0);
    dot0Re = dot0Re + k_sumLanes(straight0);
    dot0Im = imaginary4;
    const Real imaginary5 = dot1Im + k_sumLanes(crossed1);
    dot1Re = dot1Re + k_sumLanes(straight1);
    dot1Im = imaginary5;
    const Real imaginary6 = dot2Im + k_sumLanes(crossed2);
    dot2Re = dot2Re + k_sumLanes(straight2);
    dot2Im = imaginary6;
    const Real imaginary7 = dot3Im + k_sumLanes(crossed3);
    dot3Re = dot3Re + k_sumLanes(straight3);
    dot3Im = imaginary7;
    const Real imaginary8 = dot0Im;
    y[(j + 0) * 2] = dot0Re;
    y[(j + 0) * 2 + 1] = imaginary8;
    const Real imaginary9 = dot1Im;
    y[(j + 1) * 2] = dot1Re;
    y[(j + 1) * 2 + 1] = imaginary9;
    const Real imaginary10 = dot2Im;
    y[(j + 2) * 2] = dot2Re;
    y[(j + 2) * 2 + 1] = imaginary10;
    const Real imaginary11 = dot3Im;
    y[(j + 3) * 2] = dot3Re;
    y[(j + 3) * 2 + 1] = imaginary11;
    j += 4;
  }
  while (j + 2 <= columns) {
    const Reals a0 = a + (j + 0) * stride * 2;
    const Reals a1 = a + (j + 1) * stride * 2;
    Real dot0Re = (Real)0.0;
    Real dot0Im = (Real)0.0;
    Vec straight0 = k_splat((Real)0.0);
    Vec crossed0 = k_splat((Real)0.0);
    Real dot1Re = (Real)0.0;
    Real dot1Im = (Real)0.0;
    Vec straight1 = k_splat((Real)0.0);
    Vec crossed1 = k_splat((Real)0.0);
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      const Real imaginary12 = dot0Im + (a0[i * 2] * x[i * 2 + 1] + -a0[i * 2 + 1] * x[i * 2]);
      dot0Re = dot0Re + (a0[i * 2] * x[i * 2] - -a0[i * 2 + 1] * x[i * 2 + 1]);
      dot0Im = imaginary12;
      const Real imaginary13 = dot1Im + (a1[i * 2] * x[i * 2 + 1] + -a1[i * 2 + 1] * x[i * 2]);
      dot1Re = dot1Re + (a1[i * 2] * x[i * 2] - -a1[i * 2 + 1] * x[i * 2 + 1]);
      dot1Im = imaginary13;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec xs = k_load(x + i * 2);
      const Vec turned = k_swapPairs(xs) * k_pairs((Real)1.0, -(Real)1.0);
      const Vec v0 = k_load(a0 + i * 2);
      straight0 += v0 * xs;
      crossed0 += v0 * turned;
      const Vec v1 = k_load(a1 + i * 2);
      straight1 += v1 * xs;
      crossed1 += v1 * turned;
    }
    const Real imaginary14 = dot0Im + k_sumLanes(crossed0);
    dot0Re = dot0Re + k_sumLanes(straight0);
    dot0Im = imaginary14;
    const Real imaginary15 = dot1Im + k_sumLanes(crossed1);
    dot1Re = dot1Re + k_sumLanes(straight1);
    dot1Im = imaginary15;
    const Real imaginary16 = dot0Im;
    y[(j + 0) * 2] = dot0Re;
    y[(j + 0) * 2 + 1] = imaginary16;
    const Real imaginary17 = dot1Im;
    y[(j + 1) * 2] = dot1Re;
    y[(j + 1) * 2 + 1] = imaginary17;
    j += 2;
  }
  while (j + 1 <= columns) {
    const Reals a0 = a + (j + 0) * stride * 2;
    Real dot0Re = (Real)0.0;
    Real dot0Im = (Real)0.0;
    Vec straight0 = k_splat((Real)0.0);
    Vec crossed0 = k_splat((Real)0.0);
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      const Real imaginary18 = dot0Im + (a0[i * 2] * x[i * 2 + 1] + -a0[i * 2 + 1] * x[i * 2]);
      dot0Re = dot0Re + (a0[i * 2] * x[i * 2] - -a0[i * 2 + 1] * x[i * 2 + 1]);
      dot0Im = imaginary18;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec xs = k_load(x + i * 2);
      const Vec turned = k_swapPairs(xs) * k_pairs((Real)1.0, -(Real)1.0);
      const Vec v0 = k_load(a0 + i * 2);
      straight0 += v0 * xs;
      crossed0 += v0 * turned;
    }
    const Real imaginary19 = dot0Im + k_sumLanes(crossed0);
    dot0Re = dot0Re + k_sumLanes(straight0);
    dot0Im = imaginary19;
    const Real imaginary20 = dot0Im;
    y[(j + 0) * 2] = dot0Re;
    y[(j + 0) * 2 + 1] = imaginary20;
    j += 1;
  }
}

/** y += sign A x */
static void k_addColumns(Int rows, Int columns, Real sign, Reals a, Int stride, Reals x, Reals y) {
  Int j = 0;
  while (j + 4 <= columns) {
    const Reals a0 = a + (j + 0) * stride * 2;
    const Reals a1 = a + (j + 1) * stride * 2;
    const Reals a2 = a + (j + 2) * stride * 2;
    const Reals a3 = a + (j + 3) * stride * 2;
    const Real s0Re = sign * x[(j + 0) * 2];
    const Real s0Im = sign * x[(j + 0) * 2 + 1];
    const Real s1Re = sign * x[(j + 1) * 2];
    const Real s1Im = sign * x[(j + 1) * 2 + 1];
    const Real s2Re = sign * x[(j + 2) * 2];
    const Real s2Im = sign * x[(j + 2) * 2 + 1];
    const Real s3Re = sign * x[(j + 3) * 2];
    const Real s3Im = sign * x[(j + 3) * 2 + 1];
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      const Real imaginary0 = y[i * 2 + 1] + (a0[i * 2] * s0Im + a0[i * 2 + 1] * s0Re + (a1[i * 2] * s1Im + a1[i * 2 + 1] * s1Re) + (a2[i * 2] * s2Im + a2[i * 2 + 1] * s2Re) + (a3[i * 2] * s3Im + a3[i * 2 + 1] * s3Re));
      y[i * 2] = y[i * 2] + (a0[i * 2] * s0Re - a0[i * 2 + 1] * s0Im + (a1[i * 2] * s1Re - a1[i * 2 + 1] * s1Im) + (a2[i * 2] * s2Re - a2[i * 2 + 1] * s2Im) + (a3[i * 2] * s3Re - a3[i * 2 + 1] * s3Im));
      y[i * 2 + 1] = imaginary0;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec v0 = k_load(a0 + i * 2);
      const Vec v1 = k_load(a1 + i * 2);
      const Vec v2 = k_load(a2 + i * 2);
      const Vec v3 = k_load(a3 + i * 2);
      k_store(y + i * 2, k_load(y + i * 2) + v0 * s0Re + v1 * s1Re + v2 * s2Re + v3 * s3Re + k_swapPairs(v0 * s0Im + v1 * s1Im + v2 * s2Im + v3 * s3Im) * k_pairs(-(Real)1.0, (Real)1.0));
    }
    j += 4;
  }
  while (j + 2 <= columns) {
    const Reals a0 = a + (j + 0) * stride * 2;
    const Reals a1 = a + (j + 1) * stride * 2;
    const Real s0Re = sign * x[(j + 0) * 2];
    const Real s0Im = sign * x[(j + 0) * 2 + 1];
    const Real s1Re = sign * x[(j + 1) * 2];
    const Real s1Im = sign * x[(j + 1) * 2 + 1];
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      const Real imaginary1 = y[i * 2 + 1] + (a0[i * 2] * s0Im + a0[i * 2 + 1] * s0Re + (a1[i * 2] * s1Im + a1[i * 2 + 1] * s1Re));
      y[i * 2] = y[i * 2] + (a0[i * 2] * s0Re - a0[i * 2 + 1] * s0Im + (a1[i * 2] * s1Re - a1[i * 2 + 1] * s1Im));
      y[i * 2 + 1] = imaginary1;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec v0 = k_load(a0 + i * 2);
      const Vec v1 = k_load(a1 + i * 2);
      k_store(y + i * 2, k_load(y + i * 2) + v0 * s0Re + v1 * s1Re + k_swapPairs(v0 * s0Im + v1 * s1Im) * k_pairs(-(Real)1.0, (Real)1.0));
    }
    j += 2;
  }
  while (j + 1 <= columns) {
    const Reals a0 = a + (j + 0) * stride * 2;
    const Real s0Re = sign * x[(j + 0) * 2];
    const Real s0Im = sign * x[(j + 0) * 2 + 1];
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      const Real imaginary2 = y[i * 2 + 1] + (a0[i * 2] * s0Im + a0[i * 2 + 1] * s0Re);
      y[i * 2] = y[i * 2] + (a0[i * 2] * s0Re - a0[i * 2 + 1] * s0Im);
      y[i * 2 + 1] = imaginary2;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec v0 = k_load(a0 + i * 2);
      k_store(y + i * 2, k_load(y + i * 2) + v0 * s0Re + k_swapPairs(v0 * s0Im) * k_pairs(-(Real)1.0, (Real)1.0));
    }
    j += 1;
  }
}

/** A -= factor x y^H */
static void k_subtractOuter(Int rows, Int columns, Real factorRe, Real factorIm, Reals x, Reals y, Reals a, Int stride) {
  Int j = 0;
  while (j + 4 <= columns) {
    const Reals a0 = a + (j + 0) * stride * 2;
    const Reals a1 = a + (j + 1) * stride * 2;
    const Reals a2 = a + (j + 2) * stride * 2;
    const Reals a3 = a + (j + 3) * stride * 2;
    const Real s0Re = factorRe * y[(j + 0) * 2] - factorIm * -y[(j + 0) * 2 + 1];
    const Real s0Im = factorRe * -y[(j + 0) * 2 + 1] + factorIm * y[(j + 0) * 2];
    const Real s1Re = factorRe * y[(j + 1) * 2] - factorIm * -y[(j + 1) * 2 + 1];
    const Real s1Im = factorRe * -y[(j + 1) * 2 + 1] + factorIm * y[(j + 1) * 2];
    const Real s2Re = factorRe * y[(j + 2) * 2] - factorIm * -y[(j + 2) * 2 + 1];
    const Real s2Im = factorRe * -y[(j + 2) * 2 + 1] + factorIm * y[(j + 2) * 2];
    const Real s3Re = factorRe * y[(j + 3) * 2] - factorIm * -y[(j + 3) * 2 + 1];
    const Real s3Im = factorRe * -y[(j + 3) * 2 + 1] + factorIm * y[(j + 3) * 2];
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      const Real ownRe = x[i * 2];
      const Real ownIm = x[i * 2 + 1];
      const Real imaginary0 = a0[i * 2 + 1] - (ownRe * s0Im + ownIm * s0Re);
      a0[i * 2] = a0[i * 2] - (ownRe * s0Re - ownIm * s0Im);
      a0[i * 2 + 1] = imaginary0;
      const Real imaginary1 = a1[i * 2 + 1] - (ownRe * s1Im + ownIm * s1Re);
      a1[i * 2] = a1[i * 2] - (ownRe * s1Re - ownIm * s1Im);
      a1[i * 2 + 1] = imaginary1;
      const Real imaginary2 = a2[i * 2 + 1] - (ownRe * s2Im + ownIm * s2Re);
      a2[i * 2] = a2[i * 2] - (ownRe * s2Re - ownIm * s2Im);
      a2[i * 2 + 1] = imaginary2;
      const Real imaginary3 = a3[i * 2 + 1] - (ownRe * s3Im + ownIm * s3Re);
      a3[i * 2] = a3[i * 2] - (ownRe * s3Re - ownIm * s3Im);
      a3[i * 2 + 1] = imaginary3;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec xs = k_load(x + i * 2);
      const Vec turned = k_swapPairs(xs) * k_pairs(-(Real)1.0, (Real)1.0);
      k_store(a0 + i * 2, k_load(a0 + i * 2) - xs * s0Re - turned * s0Im);
      k_store(a1 + i * 2, k_load(a1 + i * 2) - xs * s1Re - turned * s1Im);
      k_store(a2 + i * 2, k_load(a2 + i * 2) - xs * s2Re - turned * s2Im);
      k_store(a3 + i * 2, k_load(a3 + i * 2) - xs * s3Re - turned * s3Im);
    }
    j += 4;
  }
  while (j + 2 <= columns) {
    const Reals a0 = a + (j + 0) * stride * 2;
    const Reals a1 = a + (j + 1) * stride * 2;
    const Real s0Re = factorRe * y[(j + 0) * 2] - factorIm * -y[(j + 0) * 2 + 1];
    const Real s0Im = factorRe * -y[(j + 0) * 2 + 1] + factorIm * y[(j + 0) * 2];
    const Real s1Re = factorRe * y[(j + 1) * 2] - factorIm * -y[(j + 1) * 2 + 1];
    const Real s1Im = factorRe * -y[(j + 1) * 2 + 1] + factorIm * y[(j + 1) * 2];
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      const Real ownRe = x[i * 2];
      const Real ownIm = x[i * 2 + 1];
      const Real imaginary4 = a0[i * 2 + 1] - (ownRe * s0Im + ownIm * s0Re);
      a0[i * 2] = a0[i * 2] - (ownRe * s0Re - ownIm * s0Im);
      a0[i * 2 + 1] = imaginary4;
      const Real imaginary5 = a1[i * 2 + 1] - (ownRe * s1Im + ownIm * s1Re);
      a1[i * 2] = a1[i * 2] - (ownRe * s1Re - ownIm * s1Im);
      a1[i * 2 + 1] = imaginary5;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec xs = k_load(x + i * 2);
      const Vec turned = k_swapPairs(xs) * k_pairs(-(Real)1.0, (Real)1.0);
      k_store(a0 + i * 2, k_load(a0 + i * 2) - xs * s0Re - turned * s0Im);
      k_store(a1 + i * 2, k_load(a1 + i * 2) - xs * s1Re - turned * s1Im);
    }
    j += 2;
  }
  while (j + 1 <= columns) {
    const Reals a0 = a + (j + 0) * stride * 2;
    const Real s0Re = factorRe * y[(j + 0) * 2] - factorIm * -y[(j + 0) * 2 + 1];
    const Real s0Im = factorRe * -y[(j + 0) * 2 + 1] + factorIm * y[(j + 0) * 2];
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      const Real ownRe = x[i * 2];
      const Real ownIm = x[i * 2 + 1];
      const Real imaginary6 = a0[i * 2 + 1] - (ownRe * s0Im + ownIm * s0Re);
      a0[i * 2] = a0[i * 2] - (ownRe * s0Re - ownIm * s0Im);
      a0[i * 2 + 1] = imaginary6;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec xs = k_load(x + i * 2);
      const Vec turned = k_swapPairs(xs) * k_pairs(-(Real)1.0, (Real)1.0);
      k_store(a0 + i * 2, k_load(a0 + i * 2) - xs * s0Re - turned * s0Im);
    }
    j += 1;
  }
}

/** Turns x into the v for which H^H x is a real multiple of the first unit vector, and gives that multiple. */
static Real k_makeReflector(Int count, Reals x, Reals tau) {
  Real tail = k_sumOfSquares((count - 1) * WIDTH, x + 1 * 2);
  Real unit = (Real)1.0;
  if (tail + (x[0 * 2] * x[0 * 2] + x[0 * 2 + 1] * x[0 * 2 + 1]) < (Real)1.0e-280) {
    k_scaleReals(count * WIDTH, (Real)4.149515568880993e180, x);
    tail = k_sumOfSquares((count - 1) * WIDTH, x + 1 * 2);
    unit = (Real)1.0 / (Real)4.149515568880993e180;
  }
  const Real headRe = x[0 * 2];
  const Real headIm = x[0 * 2 + 1];
  const Real imaginary0 = (Real)0.0;
  x[0 * 2] = (Real)1.0;
  x[0 * 2 + 1] = imaginary0;
  if (tail == (Real)0.0 && (headRe - headRe) * (headRe - headRe) + headIm * headIm == (Real)0.0) {
    const Real imaginary1 = (Real)0.0;
    tau[0 * 2] = (Real)0.0;
    tau[0 * 2 + 1] = imaginary1;
    return headRe * unit;
  }
  const Real length = k_sqrt(tail + (headRe * headRe + headIm * headIm));
  const Real image = headRe < (Real)0.0 ? length : -length;
  const Real imaginary2 = -headIm / image;
  tau[0 * 2] = (image - headRe) / image;
  tau[0 * 2 + 1] = imaginary2;
  const Real pivotRe = headRe - image;
  const Real pivotIm = headIm;
  const Real inverseRe = pivotRe / (pivotRe * pivotRe + pivotIm * pivotIm);
  const Real inverseIm = -pivotIm / (pivotRe * pivotRe + pivotIm * pivotIm);
  k_scale(count - 1, inverseRe, inverseIm, x + 1 * 2);
  return image * unit;
}

/** C = H C. With conj(tau), it is H^H C. */
static void k_reflect(Int rows, Int columns, Reals v, Real tauRe, Real tauIm, Reals c, Int stride, Reals work) {
  if (tauRe * tauRe + tauIm * tauIm == (Real)0.0) {
    return;
  }
  const Int group = rows * columns * WIDTH > 4096 ? 4 : columns;
  for (Int j = 0; j < columns; j += group) {
    k_dotColumns(rows, k_min(group, columns - j), c + j * stride * 2, stride, v, work);
    k_subtractOuter(rows, k_min(group, columns - j), tauRe, tauIm, v, work, c + j * stride * 2, stride);
  }
}

/** Whether reflectors are faster one by one than in blocks, on such a matrix. */
static Bool k_isTooSmallForBlocks(Int rows, Int columns) {
  return columns <= 8 || rows * columns * WIDTH <= 3072;
}

/** How many reflectors make a block, on a matrix of so many columns. */
static Int k_reflectorsInBlock(Int columns) {
  return columns > 640 ? 48 : (columns > 160 ? 32 : (columns > 40 ? 16 : 8));
}

/** C = Q C or Q^H C, for one block of reflectors. Only the first filled rows of C are not zero. */
static void k_reflectBlock(Int rows, Int count, Reals v, Int vStride, Reals taus, Bool isAdjoint, Int columns, Int filled, Reals c, Int cStride, Reals work) {
  if (columns == 0) {
    return;
  }
  const Int stride = k_padded(count);
  const Reals t = work;
  const Reals overlaps = t + stride * count * 2;
  const Reals weights = overlaps + stride * k_max(count, columns) * 2;
  const Reals rest = weights + stride * columns * 2;
  k_multiply(count, count, rows, (Real)1.0, v, vStride, 1, v, vStride, 0, 0, overlaps, stride, rest);
  k_clear(stride * count, t);
  for (Int j = 0; j < count; j++) {
    k_scale(j, taus[j * 2], taus[j * 2 + 1], overlaps + j * stride * 2);
    k_addColumns(j, j, -(Real)1.0, t, stride, overlaps + j * stride * 2, t + j * stride * 2);
    const Real imaginary0 = taus[j * 2 + 1];
    t[(j * stride + j) * 2] = taus[j * 2];
    t[(j * stride + j) * 2 + 1] = imaginary0;
  }
  k_multiply(count, columns, filled, (Real)1.0, v, vStride, 1, c, cStride, 0, 0, overlaps, stride, rest);
  k_multiply(count, columns, count, (Real)1.0, t, stride, isAdjoint, overlaps, stride, 0, 0, weights, stride, rest);
  k_multiply(rows, columns, count, -(Real)1.0, v, vStride, 0, weights, stride, 0, 1, c, cStride, rest);
}

/** C = Q C. Only the first filled rows of C are not zero. If C is diagonal, a reflector skips the columns before its own. */
static void k_applyReflectors(Int rows, Int count, Reals v, Int vStride, Reals taus, Int columns, Int filled, Bool isDiagonal, Reals c, Int cStride, Reals work) {
  const Int block = k_reflectorsInBlock(columns);
  Int end = count;
  while (end > 0) {
    const Int first = end - 1 - (end - 1) % block;
    const Int skipped = isDiagonal ? first : 0;
    if (k_isTooSmallForBlocks(rows - first, columns - skipped)) {
      for (Int j = end - 1; j >= first; j--) {
        const Int left = isDiagonal ? j : 0;
        k_reflect(rows - j, columns - left, v + j * vStride * 2 + j * 2, taus[j * 2], taus[j * 2 + 1], c + left * cStride * 2 + j * 2, cStride, work);
      }
    } else {
      const Int height = (end == count ? filled : rows) - first;
      k_reflectBlock(rows - first, end - first, v + first * vStride * 2 + first * 2, vStride, taus + first * 2, 0, columns - skipped, height, c + skipped * cStride * 2 + first * 2, cStride, work);
    }
    end = first;
  }
}

/** Turns the columns from first to last into reflectors, and applies them up to the column end. Their part of R moves to r. */
static void k_triangulate(Int rows, Int first, Int last, Int end, Reals a, Int stride, Reals taus, Reals r, Int rStride, Reals work) {
  const Int block = k_reflectorsInBlock(end - first);
  Int j = first;
  while (j < last && !k_isTooSmallForBlocks(rows - j, end - j)) {
    const Int next = k_min(j + block, last);
    k_triangulate(rows, j, next, next, a, stride, taus, r, rStride, work);
    k_reflectBlock(rows - j, next - j, a + j * stride * 2 + j * 2, stride, taus + j * 2, 1, end - next, rows - j, a + next * stride * 2 + j * 2, stride, work);
    j = next;
  }
  while (j < last) {
    const Reals column = a + j * stride * 2;
    k_copy(j, column, r + j * rStride * 2);
    k_clear(j, column);
    const Real diagonal = k_makeReflector(rows - j, column + j * 2, taus + j * 2);
    const Real imaginary0 = (Real)0.0;
    r[(j * rStride + j) * 2] = diagonal;
    r[(j * rStride + j) * 2 + 1] = imaginary0;
    k_reflect(rows - j, end - j - 1, column + j * 2, taus[j * 2], -taus[j * 2 + 1], column + stride * 2 + j * 2, stride, work);
    j += 1;
  }
}

/** Leaves the reflectors in a, and writes R. */
static void k_factorQr(Int rows, Int columns, Reals a, Int stride, Reals taus, Reals r, Int rStride, Reals work) {
  const Int lesser = k_min(rows, columns);
  k_clear(rStride * lesser, r);
  k_triangulate(rows, 0, lesser, columns, a, stride, taus, r, rStride, work);
  k_copyMatrix(lesser, columns - lesser, a + lesser * stride * 2, stride, r + lesser * rStride * 2, rStride);
}

static Bool k_qr(Int rows, Int columns, Int breadth, Reals given, Reals q, Reals r, Reals work, Ints indices, Int sweeps) {
  const Int lesser = k_min(rows, columns);
  const Int stride = k_padded(rows);
  const Int upperStride = k_padded(lesser);
  const Reals a = work;
  const Reals isometry = a + stride * columns * 2;
  const Reals upper = isometry + stride * lesser * 2;
  const Reals taus = upper + upperStride * columns * 2;
  const Reals rest = taus + upperStride * 2;
  k_transpose(columns, rows, given, columns, a, stride, (Real)1.0);
  k_factorQr(rows, columns, a, stride, taus, upper, upperStride, rest);
  k_transpose(lesser, columns, upper, upperStride, r, columns, (Real)1.0);
  k_setIdentity(rows, lesser, isometry, stride);
  for (Int j = 0; j < lesser; j++) {
    if (r[(j * columns + j) * 2] >= (Real)0.0) {
      continue;
    }
    const Real imaginary0 = (Real)0.0;
    isometry[(j * stride + j) * 2] = -(Real)1.0;
    isometry[(j * stride + j) * 2 + 1] = imaginary0;
    k_scaleReals((columns - j) * WIDTH, -(Real)1.0, r + j * columns * 2 + j * 2);
  }
  k_applyReflectors(rows, lesser, a, stride, taus, lesser, lesser, 1, isometry, stride, rest);
  k_transpose(rows, lesser, isometry, stride, q, lesser, (Real)1.0);
  return 1;
}

static Bool k_qrBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_qr(rows, columns, breadth, operand0, operand1, operand2, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * columns * 2;
    operand1 += rows * lesser * 2;
    operand2 += lesser * columns * 2;
  }
  return 1;
}
#else
static void k_addTileReals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanelReals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_multiplyReals(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work);
static void k_multiply(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work);
static Int k_padded(Int rows);
static void k_copyReals(Int count, Reals from, Reals to);
static void k_clearReals(Int count, Reals to);
static void k_scaleReals(Int count, Real factor, Reals x);
static void k_copy(Int count, Reals from, Reals to);
static void k_clear(Int count, Reals to);
static void k_copyMatrix(Int rows, Int columns, Reals from, Int fromStride, Reals to, Int toStride);
static void k_setIdentity(Int rows, Int columns, Reals a, Int stride);
static void k_transpose(Int rows, Int columns, Reals from, Int fromStride, Reals to, Int toStride, Real imaginarySign);
static Real k_sumOfSquares(Int count, Reals x);
static void k_scale(Int count, Real factor, Reals x);
static void k_dotColumns(Int rows, Int columns, Reals a, Int stride, Reals x, Reals y);
static void k_addColumns(Int rows, Int columns, Real sign, Reals a, Int stride, Reals x, Reals y);
static void k_subtractOuter(Int rows, Int columns, Real factor, Reals x, Reals y, Reals a, Int stride);
static Real k_makeReflector(Int count, Reals x, Reals tau);
static void k_reflect(Int rows, Int columns, Reals v, Real tau, Reals c, Int stride, Reals work);
static Bool k_isTooSmallForBlocks(Int rows, Int columns);
static Int k_reflectorsInBlock(Int columns);
static void k_reflectBlock(Int rows, Int count, Reals v, Int vStride, Reals taus, Bool isAdjoint, Int columns, Int filled, Reals c, Int cStride, Reals work);
static void k_applyReflectors(Int rows, Int count, Reals v, Int vStride, Reals taus, Int columns, Int filled, Bool isDiagonal, Reals c, Int cStride, Reals work);
static void k_triangulate(Int rows, Int first, Int last, Int end, Reals a, Int stride, Reals taus, Reals r, Int rStride, Reals work);
static void k_factorQr(Int rows, Int columns, Reals a, Int stride, Reals taus, Reals r, Int rStride, Reals work);
static Bool k_qr(Int rows, Int columns, Int breadth, Reals given, Reals q, Reals r, Reals work, Ints indices, Int sweeps);
static Bool k_qrBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);

#if defined(__AVX512F__) || defined(__aarch64__)
/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
static void k_addTileReals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride) {
  const Reals b0 = b + k_min(0, columns - 1) * columnStep;
  const Reals b1 = b + k_min(1, columns - 1) * columnStep;
  const Reals b2 = b + k_min(2, columns - 1) * columnStep;
  const Reals b3 = b + k_min(3, columns - 1) * columnStep;
  const Reals b4 = b + k_min(4, columns - 1) * columnStep;
  const Reals b5 = b + k_min(5, columns - 1) * columnStep;
  Vec sum0_0 = k_splat((Real)0.0);
  Vec sum1_0 = k_splat((Real)0.0);
  Vec sum2_0 = k_splat((Real)0.0);
  Vec sum3_0 = k_splat((Real)0.0);
  Vec sum0_1 = k_splat((Real)0.0);
  Vec sum1_1 = k_splat((Real)0.0);
  Vec sum2_1 = k_splat((Real)0.0);
  Vec sum3_1 = k_splat((Real)0.0);
  Vec sum0_2 = k_splat((Real)0.0);
  Vec sum1_2 = k_splat((Real)0.0);
  Vec sum2_2 = k_splat((Real)0.0);
  Vec sum3_2 = k_splat((Real)0.0);
  Vec sum0_3 = k_splat((Real)0.0);
  Vec sum1_3 = k_splat((Real)0.0);
  Vec sum2_3 = k_splat((Real)0.0);
  Vec sum3_3 = k_splat((Real)0.0);
  Vec sum0_4 = k_splat((Real)0.0);
  Vec sum1_4 = k_splat((Real)0.0);
  Vec sum2_4 = k_splat((Real)0.0);
  Vec sum3_4 = k_splat((Real)0.0);
  Vec sum0_5 = k_splat((Real)0.0);
  Vec sum1_5 = k_splat((Real)0.0);
  Vec sum2_5 = k_splat((Real)0.0);
  Vec sum3_5 = k_splat((Real)0.0);
  k_prefetch(c + k_min(0, columns - 1) * cStride + 4 * LANES - 1);
  k_prefetch(c + k_min(1, columns - 1) * cStride + 4 * LANES - 1);
  k_prefetch(c + k_min(2, columns - 1) * cStride + 4 * LANES - 1);
  k_prefetch(c + k_min(3, columns - 1) * cStride + 4 * LANES - 1);
  k_prefetch(c + k_min(4, columns - 1) * cStride + 4 * LANES - 1);
  k_prefetch(c + k_min(5, columns - 1) * cStride + 4 * LANES - 1);
  for (Int k = 0; k < depth; k++) {
    const Vec a0 = k_load(a + k * (4 * LANES) + 0 * LANES);
    const Vec a1 = k_load(a + k * (4 * LANES) + 1 * LANES);
    const Vec a2 = k_load(a + k * (4 * LANES) + 2 * LANES);
    const Vec a3 = k_load(a + k * (4 * LANES) + 3 * LANES);
    const Vec sumFactor0 = k_splat(b0[k * depthStep]);
    sum0_0 += a0 * sumFactor0;
    sum1_0 += a1 * sumFactor0;
    sum2_0 += a2 * sumFactor0;
    sum3_0 += a3 * sumFactor0;
    const Vec sumFactor1 = k_splat(b1[k * depthStep]);
    sum0_1 += a0 * sumFactor1;
    sum1_1 += a1 * sumFactor1;
    sum2_1 += a2 * sumFactor1;
    sum3_1 += a3 * sumFactor1;
    const Vec sumFactor2 = k_splat(b2[k * depthStep]);
    sum0_2 += a0 * sumFactor2;
    sum1_2 += a1 * sumFactor2;
    sum2_2 += a2 * sumFactor2;
    sum3_2 += a3 * sumFactor2;
    const Vec sumFactor3 = k_splat(b3[k * depthStep]);
    sum0_3 += a0 * sumFactor3;
    sum1_3 += a1 * sumFactor3;
    sum2_3 += a2 * sumFactor3;
    sum3_3 += a3 * sumFactor3;
    const Vec sumFactor4 = k_splat(b4[k * depthStep]);
    sum0_4 += a0 * sumFactor4;
    sum1_4 += a1 * sumFactor4;
    sum2_4 += a2 * sumFactor4;
    sum3_4 += a3 * sumFactor4;
    const Vec sumFactor5 = k_splat(b5[k * depthStep]);
    sum0_5 += a0 * sumFactor5;
    sum1_5 += a1 * sumFactor5;
    sum2_5 += a2 * sumFactor5;
    sum3_5 += a3 * sumFactor5;
  }
  if (columns > 0) {
    k_store(c + 0 * cStride + 0 * LANES, k_load(c + 0 * cStride + 0 * LANES) + sum0_0 * sign);
    k_store(c + 0 * cStride + 1 * LANES, k_load(c + 0 * cStride + 1 * LANES) + sum1_0 * sign);
    k_store(c + 0 * cStride + 2 * LANES, k_load(c + 0 * cStride + 2 * LANES) + sum2_0 * sign);
    k_store(c + 0 * cStride + 3 * LANES, k_load(c + 0 * cStride + 3 * LANES) + sum3_0 * sign);
  }
  if (columns > 1) {
    k_store(c + 1 * cStride + 0 * LANES, k_load(c + 1 * cStride + 0 * LANES) + sum0_1 * sign);
    k_store(c + 1 * cStride + 1 * LANES, k_load(c + 1 * cStride + 1 * LANES) + sum1_1 * sign);
    k_store(c + 1 * cStride + 2 * LANES, k_load(c + 1 * cStride + 2 * LANES) + sum2_1 * sign);
    k_store(c + 1 * cStride + 3 * LANES, k_load(c + 1 * cStride + 3 * LANES) + sum3_1 * sign);
  }
  if (columns > 2) {
    k_store(c + 2 * cStride + 0 * LANES, k_load(c + 2 * cStride + 0 * LANES) + sum0_2 * sign);
    k_store(c + 2 * cStride + 1 * LANES, k_load(c + 2 * cStride + 1 * LANES) + sum1_2 * sign);
    k_store(c + 2 * cStride + 2 * LANES, k_load(c + 2 * cStride + 2 * LANES) + sum2_2 * sign);
    k_store(c + 2 * cStride + 3 * LANES, k_load(c + 2 * cStride + 3 * LANES) + sum3_2 * sign);
  }
  if (columns > 3) {
    k_store(c + 3 * cStride + 0 * LANES, k_load(c + 3 * cStride + 0 * LANES) + sum0_3 * sign);
    k_store(c + 3 * cStride + 1 * LANES, k_load(c + 3 * cStride + 1 * LANES) + sum1_3 * sign);
    k_store(c + 3 * cStride + 2 * LANES, k_load(c + 3 * cStride + 2 * LANES) + sum2_3 * sign);
    k_store(c + 3 * cStride + 3 * LANES, k_load(c + 3 * cStride + 3 * LANES) + sum3_3 * sign);
  }
  if (columns > 4) {
    k_store(c + 4 * cStride + 0 * LANES, k_load(c + 4 * cStride + 0 * LANES) + sum0_4 * sign);
    k_store(c + 4 * cStride + 1 * LANES, k_load(c + 4 * cStride + 1 * LANES) + sum1_4 * sign);
    k_store(c + 4 * cStride + 2 * LANES, k_load(c + 4 * cStride + 2 * LANES) + sum2_4 * sign);
    k_store(c + 4 * cStride + 3 * LANES, k_load(c + 4 * cStride + 3 * LANES) + sum3_4 * sign);
  }
  if (columns > 5) {
    k_store(c + 5 * cStride + 0 * LANES, k_load(c + 5 * cStride + 0 * LANES) + sum0_5 * sign);
    k_store(c + 5 * cStride + 1 * LANES, k_load(c + 5 * cStride + 1 * LANES) + sum1_5 * sign);
    k_store(c + 5 * cStride + 2 * LANES, k_load(c + 5 * cStride + 2 * LANES) + sum2_5 * sign);
    k_store(c + 5 * cStride + 3 * LANES, k_load(c + 5 * cStride + 3 * LANES) + sum3_5 * sign);
  }
}
#else
/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
static void k_addTileReals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride) {
  const Reals b0 = b + k_min(0, columns - 1) * columnStep;
  const Reals b1 = b + k_min(1, columns - 1) * columnStep;
  const Reals b2 = b + k_min(2, columns - 1) * columnStep;
  const Reals b3 = b + k_min(3, columns - 1) * columnStep;
  const Reals b4 = b + k_min(4, columns - 1) * columnStep;
  const Reals b5 = b + k_min(5, columns - 1) * columnStep;
  Vec sum0_0 = k_splat((Real)0.0);
  Vec sum1_0 = k_splat((Real)0.0);
  Vec sum0_1 = k_splat((Real)0.0);
  Vec sum1_1 = k_splat((Real)0.0);
  Vec sum0_2 = k_splat((Real)0.0);
  Vec sum1_2 = k_splat((Real)0.0);
  Vec sum0_3 = k_splat((Real)0.0);
  Vec sum1_3 = k_splat((Real)0.0);
  Vec sum0_4 = k_splat((Real)0.0);
  Vec sum1_4 = k_splat((Real)0.0);
  Vec sum0_5 = k_splat((Real)0.0);
  Vec sum1_5 = k_splat((Real)0.0);
  k_prefetch(c + k_min(0, columns - 1) * cStride + 2 * LANES - 1);
  k_prefetch(c + k_min(1, columns - 1) * cStride + 2 * LANES - 1);
  k_prefetch(c + k_min(2, columns - 1) * cStride + 2 * LANES - 1);
  k_prefetch(c + k_min(3, columns - 1) * cStride + 2 * LANES - 1);
  k_prefetch(c + k_min(4, columns - 1) * cStride + 2 * LANES - 1);
  k_prefetch(c + k_min(5, columns - 1) * cStride + 2 * LANES - 1);
  for (Int k = 0; k < depth; k++) {
    const Vec a0 = k_load(a + k * (2 * LANES) + 0 * LANES);
    const Vec a1 = k_load(a + k * (2 * LANES) + 1 * LANES);
    const Vec sumFactor0 = k_splat(b0[k * depthStep]);
    sum0_0 += a0 * sumFactor0;
    sum1_0 += a1 * sumFactor0;
    const Vec sumFactor1 = k_splat(b1[k * depthStep]);
    sum0_1 += a0 * sumFactor1;
    sum1_1 += a1 * sumFactor1;
    const Vec sumFactor2 = k_splat(b2[k * depthStep]);
    sum0_2 += a0 * sumFactor2;
    sum1_2 += a1 * sumFactor2;
    const Vec sumFactor3 = k_splat(b3[k * depthStep]);
    sum0_3 += a0 * sumFactor3;
    sum1_3 += a1 * sumFactor3;
    const Vec sumFactor4 = k_splat(b4[k * depthStep]);
    sum0_4 += a0 * sumFactor4;
    sum1_4 += a1 * sumFactor4;
    const Vec sumFactor5 = k_splat(b5[k * depthStep]);
    sum0_5 += a0 * sumFactor5;
    sum1_5 += a1 * sumFactor5;
  }
  if (columns > 0) {
    k_store(c + 0 * cStride + 0 * LANES, k_load(c + 0 * cStride + 0 * LANES) + sum0_0 * sign);
    k_store(c + 0 * cStride + 1 * LANES, k_load(c + 0 * cStride + 1 * LANES) + sum1_0 * sign);
  }
  if (columns > 1) {
    k_store(c + 1 * cStride + 0 * LANES, k_load(c + 1 * cStride + 0 * LANES) + sum0_1 * sign);
    k_store(c + 1 * cStride + 1 * LANES, k_load(c + 1 * cStride + 1 * LANES) + sum1_1 * sign);
  }
  if (columns > 2) {
    k_store(c + 2 * cStride + 0 * LANES, k_load(c + 2 * cStride + 0 * LANES) + sum0_2 * sign);
    k_store(c + 2 * cStride + 1 * LANES, k_load(c + 2 * cStride + 1 * LANES) + sum1_2 * sign);
  }
  if (columns > 3) {
    k_store(c + 3 * cStride + 0 * LANES, k_load(c + 3 * cStride + 0 * LANES) + sum0_3 * sign);
    k_store(c + 3 * cStride + 1 * LANES, k_load(c + 3 * cStride + 1 * LANES) + sum1_3 * sign);
  }
  if (columns > 4) {
    k_store(c + 4 * cStride + 0 * LANES, k_load(c + 4 * cStride + 0 * LANES) + sum0_4 * sign);
    k_store(c + 4 * cStride + 1 * LANES, k_load(c + 4 * cStride + 1 * LANES) + sum1_4 * sign);
  }
  if (columns > 5) {
    k_store(c + 5 * cStride + 0 * LANES, k_load(c + 5 * cStride + 0 * LANES) + sum0_5 * sign);
    k_store(c + 5 * cStride + 1 * LANES, k_load(c + 5 * cStride + 1 * LANES) + sum1_5 * sign);
  }
}
#endif

#if defined(__AVX512F__) || defined(__aarch64__)
/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
static void k_packPanelReals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel) {
  if (rows < 4 * LANES) {
    k_clearReals(depth * (4 * LANES), panel);
  }
  if (isAdjoint) {
    for (Int i = 0; i < rows; i++) {
      #pragma GCC unroll 4
      for (Int k = 0; k < depth; k++) {
        panel[k * (4 * LANES) + i] = a[i * stride + k];
      }
    }
  } else if (rows < 4 * LANES) {
    for (Int i = 0; i < rows; i++) {
      for (Int k = 0; k < depth; k++) {
        panel[k * (4 * LANES) + i] = a[k * stride + i];
      }
    }
  } else {
    for (Int k = 0; k < depth; k++) {
      k_store(panel + k * (4 * LANES) + 0 * LANES, k_load(a + k * stride + 0 * LANES));
      k_store(panel + k * (4 * LANES) + 1 * LANES, k_load(a + k * stride + 1 * LANES));
      k_store(panel + k * (4 * LANES) + 2 * LANES, k_load(a + k * stride + 2 * LANES));
      k_store(panel + k * (4 * LANES) + 3 * LANES, k_load(a + k * stride + 3 * LANES));
    }
  }
}
#else
/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
static void k_packPanelReals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel) {
  if (rows < 2 * LANES) {
    k_clearReals(depth * (2 * LANES), panel);
  }
  if (isAdjoint) {
    for (Int i = 0; i < rows; i++) {
      #pragma GCC unroll 4
      for (Int k = 0; k < depth; k++) {
        panel[k * (2 * LANES) + i] = a[i * stride + k];
      }
    }
  } else if (rows < 2 * LANES) {
    for (Int i = 0; i < rows; i++) {
      for (Int k = 0; k < depth; k++) {
        panel[k * (2 * LANES) + i] = a[k * stride + i];
      }
    }
  } else {
    for (Int k = 0; k < depth; k++) {
      k_store(panel + k * (2 * LANES) + 0 * LANES, k_load(a + k * stride + 0 * LANES));
      k_store(panel + k * (2 * LANES) + 1 * LANES, k_load(a + k * stride + 1 * LANES));
    }
  }
}
#endif

#if defined(__AVX512F__) || defined(__aarch64__)
/** C = sign A B, or C += that. A is rows by depth and B is depth by columns, once any adjoint is taken. */
static void k_multiplyReals(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work) {
  for (Int j = 0; j < columns && !accumulates; j++) {
    k_clearReals(rows, c + j * cStride);
  }
  const Int depthStep = isAdjointB ? bStride : 1;
  const Int columnStep = isAdjointB ? 1 : bStride;
  const Real imaginarySign = isAdjointB ? -(Real)1.0 : (Real)1.0;
  const Reals ragged = work;
  const Reals packed = work + 4 * LANES * 6;
  for (Int start = 0; start < depth; start += 256) {
    const Int deep = k_min(256, depth - start);
    const Int block = k_quotient(24576, deep * (4 * LANES)) * (4 * LANES);
    for (Int top = 0; top < rows; top += block) {
      const Int high = k_min(block, rows - top);
      for (Int i = 0; i < high; i += 4 * LANES) {
        const Int origin = isAdjointA ? (top + i) * aStride + start : start * aStride + top + i;
        k_packPanelReals(k_min(4 * LANES, high - i), deep, a + origin, aStride, isAdjointA, packed + i * deep);
      }
      for (Int j = 0; j < columns; j += 6) {
        const Int wide = k_min(6, columns - j);
        const Reals right = b + start * depthStep + j * columnStep;
        for (Int i = 0; i < high; i += 4 * LANES) {
          const Reals tile = c + j * cStride + top + i;
          if (i + 4 * LANES <= high) {
            k_addTileReals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, tile, cStride);
            continue;
          }
          k_clearReals(4 * LANES * 6, ragged);
          k_addTileReals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, ragged, 4 * LANES);
          for (Int column = 0; column < wide; column++) {
            for (Int row = 0; row < high - i; row++) {
              tile[column * cStride + row] += ragged[column * (4 * LANES) + row];
            }
          }
        }
      }
    }
  }
}
#else
/** C = sign A B, or C += that. A is rows by depth and B is depth by columns, once any adjoint is taken. */
static void k_multiplyReals(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work) {
  for (Int j = 0; j < columns && !accumulates; j++) {
    k_clearReals(rows, c + j * cStride);
  }
  const Int depthStep = isAdjointB ? bStride : 1;
  const Int columnStep = isAdjointB ? 1 : bStride;
  const Real imaginarySign = isAdjointB ? -(Real)1.0 : (Real)1.0;
  const Reals ragged = work;
  const Reals packed = work + 2 * LANES * 6;
  for (Int start = 0; start < depth; start += 256) {
    const Int deep = k_min(256, depth - start);
    const Int block = k_quotient(24576, deep * (2 * LANES)) * (2 * LANES);
    for (Int top = 0; top < rows; top += block) {
      const Int high = k_min(block, rows - top);
      for (Int i = 0; i < high; i += 2 * LANES) {
        const Int origin = isAdjointA ? (top + i) * aStride + start : start * aStride + top + i;
        k_packPanelReals(k_min(2 * LANES, high - i), deep, a + origin, aStride, isAdjointA, packed + i * deep);
      }
      for (Int j = 0; j < columns; j += 6) {
        const Int wide = k_min(6, columns - j);
        const Reals right = b + start * depthStep + j * columnStep;
        for (Int i = 0; i < high; i += 2 * LANES) {
          const Reals tile = c + j * cStride + top + i;
          if (i + 2 * LANES <= high) {
            k_addTileReals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, tile, cStride);
            continue;
          }
          k_clearReals(2 * LANES * 6, ragged);
          k_addTileReals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, ragged, 2 * LANES);
          for (Int column = 0; column < wide; column++) {
            for (Int row = 0; row < high - i; row++) {
              tile[column * cStride + row] += ragged[column * (2 * LANES) + row];
            }
          }
        }
      }
    }
  }
}
#endif

/** C = sign A B, or C += that. A is rows by depth and B is depth by columns, once any adjoint is taken. */
static void k_multiply(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work) {
  k_multiplyReals(rows, columns, depth, sign, a, aStride, isAdjointA, b, bStride, isAdjointB, accumulates, c, cStride, work);
}

/** A stride for so many rows that keeps columns aligned, and spreads a row over the sets of the cache. It adds under 12. */
static Int k_padded(Int rows) {
  const Int whole = rows + 3 - (rows + 3) % 4;
  return whole % 64 == 0 ? whole + 8 : whole;
}

static void k_copyReals(Int count, Reals from, Reals to) {
  for (Int i = 0; i < count % LANES; i++) {
    to[i] = from[i];
  }
  for (Int i = count % LANES; i < count; i += LANES) {
    k_store(to + i, k_load(from + i));
  }
}

static void k_clearReals(Int count, Reals to) {
  for (Int i = 0; i < count; i++) {
    to[i] = (Real)0.0;
  }
}

static void k_scaleReals(Int count, Real factor, Reals x) {
  for (Int i = 0; i < count % LANES; i++) {
    x[i] *= factor;
  }
  for (Int i = count % LANES; i < count; i += LANES) {
    k_store(x + i, k_load(x + i) * factor);
  }
}

static void k_copy(Int count, Reals from, Reals to) {
  k_copyReals(count * WIDTH, from, to);
}

static void k_clear(Int count, Reals to) {
  k_clearReals(count * WIDTH, to);
}

static void k_copyMatrix(Int rows, Int columns, Reals from, Int fromStride, Reals to, Int toStride) {
  for (Int j = 0; j < columns; j++) {
    k_copy(rows, from + j * fromStride, to + j * toStride);
  }
}

static void k_setIdentity(Int rows, Int columns, Reals a, Int stride) {
  k_clear((columns - 1) * stride + rows, a);
  for (Int j = 0; j < k_min(rows, columns); j++) {
    a[j * stride + j] = (Real)1.0;
  }
}

/** Of a matrix that is rows by columns. It conjugates too if imaginarySign is -1. */
static void k_transpose(Int rows, Int columns, Reals from, Int fromStride, Reals to, Int toStride, Real imaginarySign) {
  for (Int top = 0; top < rows; top += 64) {
    const Int bottom = k_min(top + 64, rows);
    for (Int left = 0; left < columns; left += 8) {
      const Int right = k_min(left + 8, columns);
      for (Int i = top; i < bottom; i++) {
        for (Int j = left; j < right; j++) {
          const Real value = from[j * fromStride + i];
          to[i * toStride + j] = value;
        }
      }
    }
  }
}

static Real k_sumOfSquares(Int count, Reals x) {
  Real sum = (Real)0.0;
  Vec sums = k_splat((Real)0.0);
  for (Int i = 0; i < count % LANES; i++) {
    sum += x[i] * x[i];
  }
  for (Int i = count % LANES; i < count; i += LANES) {
    sums += k_load(x + i) * k_load(x + i);
  }
  return sum + k_sumLanes(sums);
}

static void k_scale(Int count, Real factor, Reals x) {
  for (Int i = 0; i < count % VECTOR_ELEMENTS; i++) {
    x[i] *= factor;
  }
  for (Int i = count % VECTOR_ELEMENTS; i < count; i += VECTOR_ELEMENTS) {
    const Vec xs = k_load(x + i);
    k_store(x + i, xs * factor);
  }
}

/** y = A^H x */
static void k_dotColumns(Int rows, Int columns, Reals a, Int stride, Reals x, Reals y) {
  Int j = 0;
  while (j + 4 <= columns) {
    const Reals a0 = a + (j + 0) * stride;
    const Reals a1 = a + (j + 1) * stride;
    const Reals a2 = a + (j + 2) * stride;
    const Reals a3 = a + (j + 3) * stride;
    Real dot0 = (Real)0.0;
    Vec straight0 = k_splat((Real)0.0);
    Real dot1 = (Real)0.0;
    Vec straight1 = k_splat((Real)0.0);
    Real dot2 = (Real)0.0;
    Vec straight2 = k_splat((Real)0.0);
    Real dot3 = (Real)0.0;
    Vec straight3 = k_splat((Real)0.0);
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      dot0 += a0[i] * x[i];
      dot1 += a1[i] * x[i];
      dot2 += a2[i] * x[i];
      dot3 += a3[i] * x[i];
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec xs = k_load(x + i);
      const Vec v0 = k_load(a0 + i);
      straight0 += v0 * xs;
      const Vec v1 = k_load(a1 + i);
      straight1 += v1 * xs;
      const Vec v2 = k_load(a2 + i);
      straight2 += v2 * xs;
      const Vec v3 = k_load(a3 + i);
      straight3 += v3 * xs;
    }
    dot0 += k_sumLanes(straight0);
    dot1 += k_sumLanes(straight1);
    dot2 += k_sumLanes(straight2);
    dot3 += k_sumLanes(straight3);
    y[j + 0] = dot0;
    y[j + 1] = dot1;
    y[j + 2] = dot2;
    y[j + 3] = dot3;
    j += 4;
  }
  while (j + 2 <= columns) {
    const Reals a0 = a + (j + 0) * stride;
    const Reals a1 = a + (j + 1) * stride;
    Real dot0 = (Real)0.0;
    Vec straight0 = k_splat((Real)0.0);
    Real dot1 = (Real)0.0;
    Vec straight1 = k_splat((Real)0.0);
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      dot0 += a0[i] * x[i];
      dot1 += a1[i] * x[i];
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec xs = k_load(x + i);
      const Vec v0 = k_load(a0 + i);
      straight0 += v0 * xs;
      const Vec v1 = k_load(a1 + i);
      straight1 += v1 * xs;
    }
    dot0 += k_sumLanes(straight0);
    dot1 += k_sumLanes(straight1);
    y[j + 0] = dot0;
    y[j + 1] = dot1;
    j += 2;
  }
  while (j + 1 <= columns) {
    const Reals a0 = a + (j + 0) * stride;
    Real dot0 = (Real)0.0;
    Vec straight0 = k_splat((Real)0.0);
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      dot0 += a0[i] * x[i];
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec xs = k_load(x + i);
      const Vec v0 = k_load(a0 + i);
      straight0 += v0 * xs;
    }
    dot0 += k_sumLanes(straight0);
    y[j + 0] = dot0;
    j += 1;
  }
}

/** y += sign A x */
static void k_addColumns(Int rows, Int columns, Real sign, Reals a, Int stride, Reals x, Reals y) {
  Int j = 0;
  while (j + 4 <= columns) {
    const Reals a0 = a + (j + 0) * stride;
    const Reals a1 = a + (j + 1) * stride;
    const Reals a2 = a + (j + 2) * stride;
    const Reals a3 = a + (j + 3) * stride;
    const Real s0 = sign * x[j + 0];
    const Real s1 = sign * x[j + 1];
    const Real s2 = sign * x[j + 2];
    const Real s3 = sign * x[j + 3];
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      y[i] += a0[i] * s0 + a1[i] * s1 + a2[i] * s2 + a3[i] * s3;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec v0 = k_load(a0 + i);
      const Vec v1 = k_load(a1 + i);
      const Vec v2 = k_load(a2 + i);
      const Vec v3 = k_load(a3 + i);
      k_store(y + i, k_load(y + i) + v0 * s0 + v1 * s1 + v2 * s2 + v3 * s3);
    }
    j += 4;
  }
  while (j + 2 <= columns) {
    const Reals a0 = a + (j + 0) * stride;
    const Reals a1 = a + (j + 1) * stride;
    const Real s0 = sign * x[j + 0];
    const Real s1 = sign * x[j + 1];
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      y[i] += a0[i] * s0 + a1[i] * s1;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec v0 = k_load(a0 + i);
      const Vec v1 = k_load(a1 + i);
      k_store(y + i, k_load(y + i) + v0 * s0 + v1 * s1);
    }
    j += 2;
  }
  while (j + 1 <= columns) {
    const Reals a0 = a + (j + 0) * stride;
    const Real s0 = sign * x[j + 0];
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      y[i] += a0[i] * s0;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec v0 = k_load(a0 + i);
      k_store(y + i, k_load(y + i) + v0 * s0);
    }
    j += 1;
  }
}

/** A -= factor x y^H */
static void k_subtractOuter(Int rows, Int columns, Real factor, Reals x, Reals y, Reals a, Int stride) {
  Int j = 0;
  while (j + 4 <= columns) {
    const Reals a0 = a + (j + 0) * stride;
    const Reals a1 = a + (j + 1) * stride;
    const Reals a2 = a + (j + 2) * stride;
    const Reals a3 = a + (j + 3) * stride;
    const Real s0 = factor * y[j + 0];
    const Real s1 = factor * y[j + 1];
    const Real s2 = factor * y[j + 2];
    const Real s3 = factor * y[j + 3];
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      const Real own = x[i];
      a0[i] -= own * s0;
      a1[i] -= own * s1;
      a2[i] -= own * s2;
      a3[i] -= own * s3;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec xs = k_load(x + i);
      k_store(a0 + i, k_load(a0 + i) - xs * s0);
      k_store(a1 + i, k_load(a1 + i) - xs * s1);
      k_store(a2 + i, k_load(a2 + i) - xs * s2);
      k_store(a3 + i, k_load(a3 + i) - xs * s3);
    }
    j += 4;
  }
  while (j + 2 <= columns) {
    const Reals a0 = a + (j + 0) * stride;
    const Reals a1 = a + (j + 1) * stride;
    const Real s0 = factor * y[j + 0];
    const Real s1 = factor * y[j + 1];
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      const Real own = x[i];
      a0[i] -= own * s0;
      a1[i] -= own * s1;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec xs = k_load(x + i);
      k_store(a0 + i, k_load(a0 + i) - xs * s0);
      k_store(a1 + i, k_load(a1 + i) - xs * s1);
    }
    j += 2;
  }
  while (j + 1 <= columns) {
    const Reals a0 = a + (j + 0) * stride;
    const Real s0 = factor * y[j + 0];
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      const Real own = x[i];
      a0[i] -= own * s0;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec xs = k_load(x + i);
      k_store(a0 + i, k_load(a0 + i) - xs * s0);
    }
    j += 1;
  }
}

/** Turns x into the v for which H^H x is a real multiple of the first unit vector, and gives that multiple. */
static Real k_makeReflector(Int count, Reals x, Reals tau) {
  Real tail = k_sumOfSquares((count - 1) * WIDTH, x + 1);
  Real unit = (Real)1.0;
  if (tail + x[0] * x[0] < (Real)1.0e-280) {
    k_scaleReals(count * WIDTH, (Real)4.149515568880993e180, x);
    tail = k_sumOfSquares((count - 1) * WIDTH, x + 1);
    unit = (Real)1.0 / (Real)4.149515568880993e180;
  }
  const Real head = x[0];
  x[0] = (Real)1.0;
  if (tail == (Real)0.0 && (head - head) * (head - head) == (Real)0.0) {
    tau[0] = (Real)0.0;
    return head * unit;
  }
  const Real length = k_sqrt(tail + head * head);
  const Real image = head < (Real)0.0 ? length : -length;
  tau[0] = (image - head) / image;
  const Real pivot = head - image;
  const Real inverse = pivot / (pivot * pivot);
  k_scale(count - 1, inverse, x + 1);
  return image * unit;
}

/** C = H C. With conj(tau), it is H^H C. */
static void k_reflect(Int rows, Int columns, Reals v, Real tau, Reals c, Int stride, Reals work) {
  if (tau * tau == (Real)0.0) {
    return;
  }
  const Int group = rows * columns * WIDTH > 4096 ? 4 : columns;
  for (Int j = 0; j < columns; j += group) {
    k_dotColumns(rows, k_min(group, columns - j), c + j * stride, stride, v, work);
    k_subtractOuter(rows, k_min(group, columns - j), tau, v, work, c + j * stride, stride);
  }
}

/** Whether reflectors are faster one by one than in blocks, on such a matrix. */
static Bool k_isTooSmallForBlocks(Int rows, Int columns) {
  return columns <= 8 || rows * columns * WIDTH <= 3072;
}

/** How many reflectors make a block, on a matrix of so many columns. */
static Int k_reflectorsInBlock(Int columns) {
  return columns > 640 ? 48 : (columns > 160 ? 32 : (columns > 40 ? 16 : 8));
}

/** C = Q C or Q^H C, for one block of reflectors. Only the first filled rows of C are not zero. */
static void k_reflectBlock(Int rows, Int count, Reals v, Int vStride, Reals taus, Bool isAdjoint, Int columns, Int filled, Reals c, Int cStride, Reals work) {
  if (columns == 0) {
    return;
  }
  const Int stride = k_padded(count);
  const Reals t = work;
  const Reals overlaps = t + stride * count;
  const Reals weights = overlaps + stride * k_max(count, columns);
  const Reals rest = weights + stride * columns;
  k_multiply(count, count, rows, (Real)1.0, v, vStride, 1, v, vStride, 0, 0, overlaps, stride, rest);
  k_clear(stride * count, t);
  for (Int j = 0; j < count; j++) {
    k_scale(j, taus[j], overlaps + j * stride);
    k_addColumns(j, j, -(Real)1.0, t, stride, overlaps + j * stride, t + j * stride);
    t[j * stride + j] = taus[j];
  }
  k_multiply(count, columns, filled, (Real)1.0, v, vStride, 1, c, cStride, 0, 0, overlaps, stride, rest);
  k_multiply(count, columns, count, (Real)1.0, t, stride, isAdjoint, overlaps, stride, 0, 0, weights, stride, rest);
  k_multiply(rows, columns, count, -(Real)1.0, v, vStride, 0, weights, stride, 0, 1, c, cStride, rest);
}

/** C = Q C. Only the first filled rows of C are not zero. If C is diagonal, a reflector skips the columns before its own. */
static void k_applyReflectors(Int rows, Int count, Reals v, Int vStride, Reals taus, Int columns, Int filled, Bool isDiagonal, Reals c, Int cStride, Reals work) {
  const Int block = k_reflectorsInBlock(columns);
  Int end = count;
  while (end > 0) {
    const Int first = end - 1 - (end - 1) % block;
    const Int skipped = isDiagonal ? first : 0;
    if (k_isTooSmallForBlocks(rows - first, columns - skipped)) {
      for (Int j = end - 1; j >= first; j--) {
        const Int left = isDiagonal ? j : 0;
        k_reflect(rows - j, columns - left, v + j * vStride + j, taus[j], c + left * cStride + j, cStride, work);
      }
    } else {
      const Int height = (end == count ? filled : rows) - first;
      k_reflectBlock(rows - first, end - first, v + first * vStride + first, vStride, taus + first, 0, columns - skipped, height, c + skipped * cStride + first, cStride, work);
    }
    end = first;
  }
}

/** Turns the columns from first to last into reflectors, and applies them up to the column end. Their part of R moves to r. */
static void k_triangulate(Int rows, Int first, Int last, Int end, Reals a, Int stride, Reals taus, Reals r, Int rStride, Reals work) {
  const Int block = k_reflectorsInBlock(end - first);
  Int j = first;
  while (j < last && !k_isTooSmallForBlocks(rows - j, end - j)) {
    const Int next = k_min(j + block, last);
    k_triangulate(rows, j, next, next, a, stride, taus, r, rStride, work);
    k_reflectBlock(rows - j, next - j, a + j * stride + j, stride, taus + j, 1, end - next, rows - j, a + next * stride + j, stride, work);
    j = next;
  }
  while (j < last) {
    const Reals column = a + j * stride;
    k_copy(j, column, r + j * rStride);
    k_clear(j, column);
    const Real diagonal = k_makeReflector(rows - j, column + j, taus + j);
    r[j * rStride + j] = diagonal;
    k_reflect(rows - j, end - j - 1, column + j, taus[j], column + stride + j, stride, work);
    j += 1;
  }
}

/** Leaves the reflectors in a, and writes R. */
static void k_factorQr(Int rows, Int columns, Reals a, Int stride, Reals taus, Reals r, Int rStride, Reals work) {
  const Int lesser = k_min(rows, columns);
  k_clear(rStride * lesser, r);
  k_triangulate(rows, 0, lesser, columns, a, stride, taus, r, rStride, work);
  k_copyMatrix(lesser, columns - lesser, a + lesser * stride, stride, r + lesser * rStride, rStride);
}

static Bool k_qr(Int rows, Int columns, Int breadth, Reals given, Reals q, Reals r, Reals work, Ints indices, Int sweeps) {
  const Int lesser = k_min(rows, columns);
  const Int stride = k_padded(rows);
  const Int upperStride = k_padded(lesser);
  const Reals a = work;
  const Reals isometry = a + stride * columns;
  const Reals upper = isometry + stride * lesser;
  const Reals taus = upper + upperStride * columns;
  const Reals rest = taus + upperStride;
  k_transpose(columns, rows, given, columns, a, stride, (Real)1.0);
  k_factorQr(rows, columns, a, stride, taus, upper, upperStride, rest);
  k_transpose(lesser, columns, upper, upperStride, r, columns, (Real)1.0);
  k_setIdentity(rows, lesser, isometry, stride);
  for (Int j = 0; j < lesser; j++) {
    if (r[j * columns + j] >= (Real)0.0) {
      continue;
    }
    isometry[j * stride + j] = -(Real)1.0;
    k_scaleReals((columns - j) * WIDTH, -(Real)1.0, r + j * columns + j);
  }
  k_applyReflectors(rows, lesser, a, stride, taus, lesser, lesser, 1, isometry, stride, rest);
  k_transpose(rows, lesser, isometry, stride, q, lesser, (Real)1.0);
  return 1;
}

static Bool k_qrBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_qr(rows, columns, breadth, operand0, operand1, operand2, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * columns;
    operand1 += rows * lesser;
    operand2 += lesser * columns;
  }
  return 1;
}
#endif

static Reals onCacheLine(Reals at) { return at + -(uintptr_t)at % 64 / sizeof(Real); }

EXPORTED Bool wick_qr(int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2,
    Reals data3, Reals work, Ints indices, int sweeps) {
  return k_qrBatch(count, shapes, rightShapes, data0, data1, data2, data3, onCacheLine(work), indices, sweeps);
}
`;
