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

#if COMPLEX
#if defined(__AVX512F__) || defined(__aarch64__)
static void k_addTile4(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel4(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_addTile3(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel3(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_addTile2(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel2(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_addTile1(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel1(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_multiply(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work);
static void k_addTile4Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel4Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_addTile3Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel3Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_addTile2Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel2Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_addTile1Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel1Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_multiplyReals(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work);
static Int k_padded(Int rows);
static Real k_larger(Real first, Real second);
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
static Real k_roughModulus(Real valueRe, Real valueIm);
static void k_divideEntries(Int count, Real divisorRe, Real divisorIm, Reals x, Int step);
static Real k_makeReflector(Int count, Reals x, Reals tau);
static void k_reflect(Int rows, Int columns, Reals v, Real tauRe, Real tauIm, Reals c, Int stride, Reals work);
static Bool k_isTooSmallForBlocks(Int rows, Int columns);
static Int k_reflectorsInBlock(Int columns);
static Int k_reflectorsInPanel(Int columns);
static void k_reflectBlock(Int rows, Int count, Reals v, Int vStride, Reals taus, Bool isAdjoint, Int columns, Int filled, Reals c, Int cStride, Reals work);
static void k_applyReflectors(Int rows, Int count, Reals v, Int vStride, Reals taus, Int columns, Int filled, Bool isDiagonal, Reals c, Int cStride, Reals work);
static void k_turnColumns(Int rows, Reals x, Reals y, Real cosine, Real sine);
static Real k_largestOf(Int count, Reals x);
static Real k_scaleFor(Real magnitude);
static void k_sweepSymmetric(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals v);
static void k_sweepWithoutShift(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals u, Reals v);
static void k_sweepBidiagonal(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals u, Reals v);
static Bool k_iterateBand(Bool isSingular, Int size, Reals d, Reals e, Reals u, Reals v, Int stride, Int sweeps);
static Bool k_solveSmallBand(Bool isSingular, Int size, Int extra, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Int sweeps);
static void k_fillGaps(Bool isSingular, Int count, Reals poles, Real origin, Reals gaps);
static void k_divideEach(Int count, Reals above, Reals below, Reals to);
static void k_multiplyEach(Int count, Reals factors, Reals to);
static Real k_sumOverPoles(Int count, Reals gaps, Reals weights, Real x, Reals derivative);
static Real k_rootOfTwoPoles(Real level, Real near, Real far, Real gap);
static Real k_secularRoot(Bool isSingular, Int count, Reals poles, Reals weights, Int j, Reals gaps, Reals slopes, Int sweeps);
static void k_rankValues(Int count, Reals values, Ints order);
static Int k_deflateJoint(Bool isSingular, Int size, Int extra, Int middle, Reals d, Reals z, Reals u, Reals v, Int stride, Ints order, Ints halves);
static void k_makeRoom(Int rows, Int count, Ints halves, Reals q, Int stride);
static void k_mixColumns(Int rows, Int top, Int count, Int uppers, Int lowers, Ints order, Ints halves, Ints places, Reals mixtures, Reals q, Int stride, Reals work);
static void k_solveSecular(Bool isSingular, Int count, Reals poles, Reals z, Reals roots, Reals distances, Reals work, Int sweeps);
static void k_joinHalves(Bool isSingular, Int size, Int extra, Int middle, Reals d, Reals z, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps);
static void k_divideBand(Bool isSingular, Int size, Int extra, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps);
static void k_solveBand(Bool isSingular, Int size, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps);
static void k_arrangeVectors(Int size, Int count, Ints order, Int step, Reals from, Int fromStride, Int rows, Reals to, Int toStride);
static void k_bisectOn4(Int size, Reals d, Reals e, Int first, Int count, Reals values, Reals work);
static void k_bisectOn2(Int size, Reals d, Reals e, Int first, Int count, Reals values, Reals work);
static void k_leadingValues(Int size, Reals d, Reals e, Int count, Reals values, Reals work);
static void k_orthonormalise(Int size, Int count, Reals columns, Int stride, Reals x);
static void k_factorShifted(Int length, Reals links, Real value, Reals rows);
static void k_solveShifted(Int size, Reals rows, Reals v, Reals u, Reals z);
static Real k_squaredResidual(Int size, Reals d, Reals e, Real value, Reals v, Reals u);
static Bool k_leadingVectors(Int size, Reals d, Reals e, Int count, Reals values, Reals lefts, Reals rights, Int stride, Reals work, Int sweeps);
static Real k_squaredRest(Int size, Reals d, Reals e, Int count, Reals values, Reals lefts, Reals rights, Int stride, Reals work);
static void k_multiplyBothWays(Int rows, Int columns, Reals a, Int stride, Reals x, Real tauRe, Real tauIm, Reals image, Reals row, Reals y, Reals work);
static void k_bidiagonalise(Int rows, Int columns, Reals a, Int stride, Reals mirrors, Reals d, Reals e, Reals leftTaus, Reals rightTaus, Reals work);
static void k_reduceToBand(Int rows, Int columns, Reals given, Reals a, Reals work);
static void k_liftVectors(Int rows, Int columns, Reals a, Int count, Bool needsLeft, Reals bandLefts, Reals bandRights, Ints order, Reals u, Reals vh, Reals work);
static void k_decompose(Int rows, Int columns, Int breadth, Bool needsLeft, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps);
static Bool k_svd(Int rows, Int columns, Int breadth, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps);
static Bool k_svdBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_svdRights(Int rows, Int columns, Int breadth, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps);
static Bool k_svdRightsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_svdValues(Int rows, Int columns, Int breadth, Reals given, Reals a, Reals values, Reals work, Ints indices, Int sweeps);
static Bool k_svdValuesBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_svdVectors(Int rows, Int columns, Int breadth, Reals a, Reals u, Reals vh, Reals discarded, Reals work, Ints indices, Int sweeps);
static Bool k_svdVectorsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_triangulate(Int rows, Int first, Int last, Int end, Reals a, Int stride, Reals taus, Reals r, Int rStride, Reals work);
static void k_factorQr(Int rows, Int columns, Reals a, Int stride, Reals taus, Reals r, Int rStride, Reals work);
static Bool k_qr(Int rows, Int columns, Int breadth, Reals given, Reals q, Reals r, Reals work, Ints indices, Int sweeps);
static Bool k_qrBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_multiplyHermitian(Int size, Reals a, Int stride, Reals vector, Reals result);
static void k_tridiagonalise(Int size, Reals a, Int stride, Reals d, Reals e, Reals taus, Reals work);
static Bool k_eigh(Int size, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps);
static Bool k_eighBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_exchangeStates(Int size, Int first, Int second, Reals a, Int stride, Ints order);
static Bool k_isIsolated(Int first, Int last, Int own, Reals line, Int step);
static Real k_lineLength(Int first, Int last, Reals line, Int step);
static void k_balance(Int size, Reals a, Int stride, Ints order, Reals scales, Bool mayScale);
static void k_reflectFromRight(Int rows, Int columns, Reals v, Real tauRe, Real tauIm, Reals c, Int stride, Reals work);
static void k_reduceToHessenberg(Int size, Reals a, Reals z, Reals v, Int stride, Reals work);
static void k_reflectThreeColumns(Int rows, Real v1Re, Real v1Im, Real v2Re, Real v2Im, Real tauRe, Real tauIm, Reals c0, Int stride);
static void k_reflectStates(Int size, Int k, Int count, Int rows, Reals v, Real tauRe, Real tauIm, Reals a, Reals z, Int stride, Reals work);
static Bool k_furtherOffset(Reals block, Int stride, Reals offset);
static void k_firstBulge(Reals top, Reals corner, Int stride, Int attempt, Reals v);
static Int k_blockStart(Int last, Reals a, Int stride, Real floor);
static Bool k_reduceToSchur(Int size, Reals a, Reals z, Int stride, Int sweeps, Reals work);
static void k_schurVectors(Int size, Reals t, Reals x, Int stride, Reals values, Reals work);
static Bool k_findEigenpairs(Int rows, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps, Bool mayScale);
static Bool k_eig(Int rows, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps);
static Bool k_eigBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_eigUnscaled(Int rows, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps);
static Bool k_eigUnscaledBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_choleskyPanel(Int rows, Int columns, Reals a, Int stride, Reals work);
static Bool k_cholesky(Int rows, Int columns, Int breadth, Reals given, Reals lower, Reals work, Ints indices, Int sweeps);
static Bool k_choleskyBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_exchangeRows(Int first, Int last, Ints pivots, Int columns, Reals a, Int stride);
static void k_substituteForward(Int size, Int columns, Reals l, Reals b, Int stride, Reals work);
static void k_substituteBackward(Int size, Int columns, Reals u, Reals b, Int stride, Reals work);
static void k_subtractProduct(Int rows, Int columns, Int depth, Reals a, Reals b, Reals c, Int stride, Reals work);
static Bool k_factorLu(Int rows, Int first, Int last, Reals a, Int stride, Ints pivots, Reals work);
static Bool k_solve(Int rows, Int columns, Int breadth, Reals given, Reals rightSides, Reals solution, Reals work, Ints indices, Int sweeps);
static Bool k_solveBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_determinantPivots(Int size, Int columns, Int breadth, Reals given, Reals pivots, Reals work, Ints indices, Int sweeps);
static Bool k_determinantPivotsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_exchangeEntries(Int count, Real sign, Reals x, Reals y, Int yStep);
static Bool k_pfaffianPivots(Int size, Int columns, Int breadth, Reals given, Reals pivots, Reals work, Ints indices, Int sweeps);
static Bool k_pfaffianPivotsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_antisymmetricSchur(Int size, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps);
static Bool k_antisymmetricSchurBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);

/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
static void k_addTile4(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride) {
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

/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
static void k_packPanel4(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel) {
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

/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
static void k_addTile3(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride) {
  const Reals b0 = b + k_min(0, columns - 1) * columnStep * 2;
  const Reals b1 = b + k_min(1, columns - 1) * columnStep * 2;
  const Reals b2 = b + k_min(2, columns - 1) * columnStep * 2;
  Vec sum0_0 = k_splat((Real)0.0);
  Vec crossed0_0 = k_splat((Real)0.0);
  Vec sum1_0 = k_splat((Real)0.0);
  Vec crossed1_0 = k_splat((Real)0.0);
  Vec sum2_0 = k_splat((Real)0.0);
  Vec crossed2_0 = k_splat((Real)0.0);
  Vec sum0_1 = k_splat((Real)0.0);
  Vec crossed0_1 = k_splat((Real)0.0);
  Vec sum1_1 = k_splat((Real)0.0);
  Vec crossed1_1 = k_splat((Real)0.0);
  Vec sum2_1 = k_splat((Real)0.0);
  Vec crossed2_1 = k_splat((Real)0.0);
  Vec sum0_2 = k_splat((Real)0.0);
  Vec crossed0_2 = k_splat((Real)0.0);
  Vec sum1_2 = k_splat((Real)0.0);
  Vec crossed1_2 = k_splat((Real)0.0);
  Vec sum2_2 = k_splat((Real)0.0);
  Vec crossed2_2 = k_splat((Real)0.0);
  k_prefetch(c + k_min(0, columns - 1) * cStride * 2 + 3 * VECTOR_ELEMENTS * 2 - 1 * 2);
  k_prefetch(c + k_min(1, columns - 1) * cStride * 2 + 3 * VECTOR_ELEMENTS * 2 - 1 * 2);
  k_prefetch(c + k_min(2, columns - 1) * cStride * 2 + 3 * VECTOR_ELEMENTS * 2 - 1 * 2);
  for (Int k = 0; k < depth; k++) {
    const Vec a0 = k_load(a + k * (3 * VECTOR_ELEMENTS) * 2 + 0 * VECTOR_ELEMENTS * 2);
    const Vec a1 = k_load(a + k * (3 * VECTOR_ELEMENTS) * 2 + 1 * VECTOR_ELEMENTS * 2);
    const Vec a2 = k_load(a + k * (3 * VECTOR_ELEMENTS) * 2 + 2 * VECTOR_ELEMENTS * 2);
    const Vec sumFactor0 = k_splat(b0[k * depthStep * 2]);
    sum0_0 += a0 * sumFactor0;
    sum1_0 += a1 * sumFactor0;
    sum2_0 += a2 * sumFactor0;
    const Vec crossedFactor0 = k_splat(b0[k * depthStep * 2 + 1]);
    crossed0_0 += a0 * crossedFactor0;
    crossed1_0 += a1 * crossedFactor0;
    crossed2_0 += a2 * crossedFactor0;
    const Vec sumFactor1 = k_splat(b1[k * depthStep * 2]);
    sum0_1 += a0 * sumFactor1;
    sum1_1 += a1 * sumFactor1;
    sum2_1 += a2 * sumFactor1;
    const Vec crossedFactor1 = k_splat(b1[k * depthStep * 2 + 1]);
    crossed0_1 += a0 * crossedFactor1;
    crossed1_1 += a1 * crossedFactor1;
    crossed2_1 += a2 * crossedFactor1;
    const Vec sumFactor2 = k_splat(b2[k * depthStep * 2]);
    sum0_2 += a0 * sumFactor2;
    sum1_2 += a1 * sumFactor2;
    sum2_2 += a2 * sumFactor2;
    const Vec crossedFactor2 = k_splat(b2[k * depthStep * 2 + 1]);
    crossed0_2 += a0 * crossedFactor2;
    crossed1_2 += a1 * crossedFactor2;
    crossed2_2 += a2 * crossedFactor2;
  }
  const Vec turn = k_pairs(-sign * imaginarySign, sign * imaginarySign);
  if (columns > 0) {
    k_store(c + 0 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2, k_load(c + 0 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2) + sum0_0 * sign + k_swapPairs(crossed0_0) * turn);
    k_store(c + 0 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2, k_load(c + 0 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2) + sum1_0 * sign + k_swapPairs(crossed1_0) * turn);
    k_store(c + 0 * cStride * 2 + 2 * VECTOR_ELEMENTS * 2, k_load(c + 0 * cStride * 2 + 2 * VECTOR_ELEMENTS * 2) + sum2_0 * sign + k_swapPairs(crossed2_0) * turn);
  }
  if (columns > 1) {
    k_store(c + 1 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2, k_load(c + 1 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2) + sum0_1 * sign + k_swapPairs(crossed0_1) * turn);
    k_store(c + 1 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2, k_load(c + 1 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2) + sum1_1 * sign + k_swapPairs(crossed1_1) * turn);
    k_store(c + 1 * cStride * 2 + 2 * VECTOR_ELEMENTS * 2, k_load(c + 1 * cStride * 2 + 2 * VECTOR_ELEMENTS * 2) + sum2_1 * sign + k_swapPairs(crossed2_1) * turn);
  }
  if (columns > 2) {
    k_store(c + 2 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2, k_load(c + 2 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2) + sum0_2 * sign + k_swapPairs(crossed0_2) * turn);
    k_store(c + 2 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2, k_load(c + 2 * cStride * 2 + 1 * VECTOR_ELEMENTS * 2) + sum1_2 * sign + k_swapPairs(crossed1_2) * turn);
    k_store(c + 2 * cStride * 2 + 2 * VECTOR_ELEMENTS * 2, k_load(c + 2 * cStride * 2 + 2 * VECTOR_ELEMENTS * 2) + sum2_2 * sign + k_swapPairs(crossed2_2) * turn);
  }
}

/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
static void k_packPanel3(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel) {
  if (rows < 3 * VECTOR_ELEMENTS) {
    k_clearReals(depth * (3 * VECTOR_ELEMENTS) * 2, panel);
  }
  if (isAdjoint) {
    for (Int i = 0; i < rows; i++) {
      #pragma GCC unroll 4
      for (Int k = 0; k < depth; k++) {
        const Real imaginary0 = -a[(i * stride + k) * 2 + 1];
        panel[(k * (3 * VECTOR_ELEMENTS) + i) * 2] = a[(i * stride + k) * 2];
        panel[(k * (3 * VECTOR_ELEMENTS) + i) * 2 + 1] = imaginary0;
      }
    }
  } else if (rows < 3 * VECTOR_ELEMENTS) {
    for (Int i = 0; i < rows; i++) {
      for (Int k = 0; k < depth; k++) {
        const Real imaginary1 = a[(k * stride + i) * 2 + 1];
        panel[(k * (3 * VECTOR_ELEMENTS) + i) * 2] = a[(k * stride + i) * 2];
        panel[(k * (3 * VECTOR_ELEMENTS) + i) * 2 + 1] = imaginary1;
      }
    }
  } else {
    for (Int k = 0; k < depth; k++) {
      k_store(panel + k * (3 * VECTOR_ELEMENTS) * 2 + 0 * VECTOR_ELEMENTS * 2, k_load(a + k * stride * 2 + 0 * VECTOR_ELEMENTS * 2));
      k_store(panel + k * (3 * VECTOR_ELEMENTS) * 2 + 1 * VECTOR_ELEMENTS * 2, k_load(a + k * stride * 2 + 1 * VECTOR_ELEMENTS * 2));
      k_store(panel + k * (3 * VECTOR_ELEMENTS) * 2 + 2 * VECTOR_ELEMENTS * 2, k_load(a + k * stride * 2 + 2 * VECTOR_ELEMENTS * 2));
    }
  }
}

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
        const Int tall = k_min(4 * VECTOR_ELEMENTS, high - i);
        if (tall > 3 * VECTOR_ELEMENTS) {
          k_packPanel4(tall, deep, a + origin * 2, aStride, isAdjointA, packed + i * deep * 2);
        } else if (tall > 2 * VECTOR_ELEMENTS) {
          k_packPanel3(tall, deep, a + origin * 2, aStride, isAdjointA, packed + i * deep * 2);
        } else if (tall > 1 * VECTOR_ELEMENTS) {
          k_packPanel2(tall, deep, a + origin * 2, aStride, isAdjointA, packed + i * deep * 2);
        } else {
          k_packPanel1(tall, deep, a + origin * 2, aStride, isAdjointA, packed + i * deep * 2);
        }
      }
      for (Int j = 0; j < columns; j += 3) {
        const Int wide = k_min(3, columns - j);
        const Reals right = b + start * depthStep * 2 + j * columnStep * 2;
        for (Int i = 0; i < high; i += 4 * VECTOR_ELEMENTS) {
          const Reals tile = c + j * cStride * 2 + top * 2 + i * 2;
          const Int tall = k_min(4 * VECTOR_ELEMENTS, high - i);
          if (tall % VECTOR_ELEMENTS == 0) {
            if (tall > 3 * VECTOR_ELEMENTS) {
              k_addTile4(wide, deep, sign, packed + i * deep * 2, right, depthStep, columnStep, imaginarySign, tile, cStride);
            } else if (tall > 2 * VECTOR_ELEMENTS) {
              k_addTile3(wide, deep, sign, packed + i * deep * 2, right, depthStep, columnStep, imaginarySign, tile, cStride);
            } else if (tall > 1 * VECTOR_ELEMENTS) {
              k_addTile2(wide, deep, sign, packed + i * deep * 2, right, depthStep, columnStep, imaginarySign, tile, cStride);
            } else {
              k_addTile1(wide, deep, sign, packed + i * deep * 2, right, depthStep, columnStep, imaginarySign, tile, cStride);
            }
            continue;
          }
          k_clearReals(4 * VECTOR_ELEMENTS * 6, ragged);
          if (tall > 3 * VECTOR_ELEMENTS) {
            k_addTile4(wide, deep, sign, packed + i * deep * 2, right, depthStep, columnStep, imaginarySign, ragged, 4 * VECTOR_ELEMENTS);
          } else if (tall > 2 * VECTOR_ELEMENTS) {
            k_addTile3(wide, deep, sign, packed + i * deep * 2, right, depthStep, columnStep, imaginarySign, ragged, 4 * VECTOR_ELEMENTS);
          } else if (tall > 1 * VECTOR_ELEMENTS) {
            k_addTile2(wide, deep, sign, packed + i * deep * 2, right, depthStep, columnStep, imaginarySign, ragged, 4 * VECTOR_ELEMENTS);
          } else {
            k_addTile1(wide, deep, sign, packed + i * deep * 2, right, depthStep, columnStep, imaginarySign, ragged, 4 * VECTOR_ELEMENTS);
          }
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

/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
static void k_addTile4Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride) {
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

/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
static void k_packPanel4Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel) {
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

/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
static void k_addTile3Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride) {
  const Reals b0 = b + k_min(0, columns - 1) * columnStep;
  const Reals b1 = b + k_min(1, columns - 1) * columnStep;
  const Reals b2 = b + k_min(2, columns - 1) * columnStep;
  const Reals b3 = b + k_min(3, columns - 1) * columnStep;
  const Reals b4 = b + k_min(4, columns - 1) * columnStep;
  const Reals b5 = b + k_min(5, columns - 1) * columnStep;
  Vec sum0_0 = k_splat((Real)0.0);
  Vec sum1_0 = k_splat((Real)0.0);
  Vec sum2_0 = k_splat((Real)0.0);
  Vec sum0_1 = k_splat((Real)0.0);
  Vec sum1_1 = k_splat((Real)0.0);
  Vec sum2_1 = k_splat((Real)0.0);
  Vec sum0_2 = k_splat((Real)0.0);
  Vec sum1_2 = k_splat((Real)0.0);
  Vec sum2_2 = k_splat((Real)0.0);
  Vec sum0_3 = k_splat((Real)0.0);
  Vec sum1_3 = k_splat((Real)0.0);
  Vec sum2_3 = k_splat((Real)0.0);
  Vec sum0_4 = k_splat((Real)0.0);
  Vec sum1_4 = k_splat((Real)0.0);
  Vec sum2_4 = k_splat((Real)0.0);
  Vec sum0_5 = k_splat((Real)0.0);
  Vec sum1_5 = k_splat((Real)0.0);
  Vec sum2_5 = k_splat((Real)0.0);
  k_prefetch(c + k_min(0, columns - 1) * cStride + 3 * LANES - 1);
  k_prefetch(c + k_min(1, columns - 1) * cStride + 3 * LANES - 1);
  k_prefetch(c + k_min(2, columns - 1) * cStride + 3 * LANES - 1);
  k_prefetch(c + k_min(3, columns - 1) * cStride + 3 * LANES - 1);
  k_prefetch(c + k_min(4, columns - 1) * cStride + 3 * LANES - 1);
  k_prefetch(c + k_min(5, columns - 1) * cStride + 3 * LANES - 1);
  for (Int k = 0; k < depth; k++) {
    const Vec a0 = k_load(a + k * (3 * LANES) + 0 * LANES);
    const Vec a1 = k_load(a + k * (3 * LANES) + 1 * LANES);
    const Vec a2 = k_load(a + k * (3 * LANES) + 2 * LANES);
    const Vec sumFactor0 = k_splat(b0[k * depthStep]);
    sum0_0 += a0 * sumFactor0;
    sum1_0 += a1 * sumFactor0;
    sum2_0 += a2 * sumFactor0;
    const Vec sumFactor1 = k_splat(b1[k * depthStep]);
    sum0_1 += a0 * sumFactor1;
    sum1_1 += a1 * sumFactor1;
    sum2_1 += a2 * sumFactor1;
    const Vec sumFactor2 = k_splat(b2[k * depthStep]);
    sum0_2 += a0 * sumFactor2;
    sum1_2 += a1 * sumFactor2;
    sum2_2 += a2 * sumFactor2;
    const Vec sumFactor3 = k_splat(b3[k * depthStep]);
    sum0_3 += a0 * sumFactor3;
    sum1_3 += a1 * sumFactor3;
    sum2_3 += a2 * sumFactor3;
    const Vec sumFactor4 = k_splat(b4[k * depthStep]);
    sum0_4 += a0 * sumFactor4;
    sum1_4 += a1 * sumFactor4;
    sum2_4 += a2 * sumFactor4;
    const Vec sumFactor5 = k_splat(b5[k * depthStep]);
    sum0_5 += a0 * sumFactor5;
    sum1_5 += a1 * sumFactor5;
    sum2_5 += a2 * sumFactor5;
  }
  if (columns > 0) {
    k_store(c + 0 * cStride + 0 * LANES, k_load(c + 0 * cStride + 0 * LANES) + sum0_0 * sign);
    k_store(c + 0 * cStride + 1 * LANES, k_load(c + 0 * cStride + 1 * LANES) + sum1_0 * sign);
    k_store(c + 0 * cStride + 2 * LANES, k_load(c + 0 * cStride + 2 * LANES) + sum2_0 * sign);
  }
  if (columns > 1) {
    k_store(c + 1 * cStride + 0 * LANES, k_load(c + 1 * cStride + 0 * LANES) + sum0_1 * sign);
    k_store(c + 1 * cStride + 1 * LANES, k_load(c + 1 * cStride + 1 * LANES) + sum1_1 * sign);
    k_store(c + 1 * cStride + 2 * LANES, k_load(c + 1 * cStride + 2 * LANES) + sum2_1 * sign);
  }
  if (columns > 2) {
    k_store(c + 2 * cStride + 0 * LANES, k_load(c + 2 * cStride + 0 * LANES) + sum0_2 * sign);
    k_store(c + 2 * cStride + 1 * LANES, k_load(c + 2 * cStride + 1 * LANES) + sum1_2 * sign);
    k_store(c + 2 * cStride + 2 * LANES, k_load(c + 2 * cStride + 2 * LANES) + sum2_2 * sign);
  }
  if (columns > 3) {
    k_store(c + 3 * cStride + 0 * LANES, k_load(c + 3 * cStride + 0 * LANES) + sum0_3 * sign);
    k_store(c + 3 * cStride + 1 * LANES, k_load(c + 3 * cStride + 1 * LANES) + sum1_3 * sign);
    k_store(c + 3 * cStride + 2 * LANES, k_load(c + 3 * cStride + 2 * LANES) + sum2_3 * sign);
  }
  if (columns > 4) {
    k_store(c + 4 * cStride + 0 * LANES, k_load(c + 4 * cStride + 0 * LANES) + sum0_4 * sign);
    k_store(c + 4 * cStride + 1 * LANES, k_load(c + 4 * cStride + 1 * LANES) + sum1_4 * sign);
    k_store(c + 4 * cStride + 2 * LANES, k_load(c + 4 * cStride + 2 * LANES) + sum2_4 * sign);
  }
  if (columns > 5) {
    k_store(c + 5 * cStride + 0 * LANES, k_load(c + 5 * cStride + 0 * LANES) + sum0_5 * sign);
    k_store(c + 5 * cStride + 1 * LANES, k_load(c + 5 * cStride + 1 * LANES) + sum1_5 * sign);
    k_store(c + 5 * cStride + 2 * LANES, k_load(c + 5 * cStride + 2 * LANES) + sum2_5 * sign);
  }
}

/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
static void k_packPanel3Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel) {
  if (rows < 3 * LANES) {
    k_clearReals(depth * (3 * LANES), panel);
  }
  if (isAdjoint) {
    for (Int i = 0; i < rows; i++) {
      #pragma GCC unroll 4
      for (Int k = 0; k < depth; k++) {
        panel[k * (3 * LANES) + i] = a[i * stride + k];
      }
    }
  } else if (rows < 3 * LANES) {
    for (Int i = 0; i < rows; i++) {
      for (Int k = 0; k < depth; k++) {
        panel[k * (3 * LANES) + i] = a[k * stride + i];
      }
    }
  } else {
    for (Int k = 0; k < depth; k++) {
      k_store(panel + k * (3 * LANES) + 0 * LANES, k_load(a + k * stride + 0 * LANES));
      k_store(panel + k * (3 * LANES) + 1 * LANES, k_load(a + k * stride + 1 * LANES));
      k_store(panel + k * (3 * LANES) + 2 * LANES, k_load(a + k * stride + 2 * LANES));
    }
  }
}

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
        const Int tall = k_min(4 * LANES, high - i);
        if (tall > 3 * LANES) {
          k_packPanel4Reals(tall, deep, a + origin, aStride, isAdjointA, packed + i * deep);
        } else if (tall > 2 * LANES) {
          k_packPanel3Reals(tall, deep, a + origin, aStride, isAdjointA, packed + i * deep);
        } else if (tall > 1 * LANES) {
          k_packPanel2Reals(tall, deep, a + origin, aStride, isAdjointA, packed + i * deep);
        } else {
          k_packPanel1Reals(tall, deep, a + origin, aStride, isAdjointA, packed + i * deep);
        }
      }
      for (Int j = 0; j < columns; j += 6) {
        const Int wide = k_min(6, columns - j);
        const Reals right = b + start * depthStep + j * columnStep;
        for (Int i = 0; i < high; i += 4 * LANES) {
          const Reals tile = c + j * cStride + top + i;
          const Int tall = k_min(4 * LANES, high - i);
          if (tall % LANES == 0) {
            if (tall > 3 * LANES) {
              k_addTile4Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, tile, cStride);
            } else if (tall > 2 * LANES) {
              k_addTile3Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, tile, cStride);
            } else if (tall > 1 * LANES) {
              k_addTile2Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, tile, cStride);
            } else {
              k_addTile1Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, tile, cStride);
            }
            continue;
          }
          k_clearReals(4 * LANES * 6, ragged);
          if (tall > 3 * LANES) {
            k_addTile4Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, ragged, 4 * LANES);
          } else if (tall > 2 * LANES) {
            k_addTile3Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, ragged, 4 * LANES);
          } else if (tall > 1 * LANES) {
            k_addTile2Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, ragged, 4 * LANES);
          } else {
            k_addTile1Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, ragged, 4 * LANES);
          }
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
static void k_addTile2(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel2(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_addTile1(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel1(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_multiply(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work);
static void k_addTile2Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel2Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_addTile1Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel1Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_multiplyReals(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work);
static Int k_padded(Int rows);
static Real k_larger(Real first, Real second);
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
static Real k_roughModulus(Real valueRe, Real valueIm);
static void k_divideEntries(Int count, Real divisorRe, Real divisorIm, Reals x, Int step);
static Real k_makeReflector(Int count, Reals x, Reals tau);
static void k_reflect(Int rows, Int columns, Reals v, Real tauRe, Real tauIm, Reals c, Int stride, Reals work);
static Bool k_isTooSmallForBlocks(Int rows, Int columns);
static Int k_reflectorsInBlock(Int columns);
static Int k_reflectorsInPanel(Int columns);
static void k_reflectBlock(Int rows, Int count, Reals v, Int vStride, Reals taus, Bool isAdjoint, Int columns, Int filled, Reals c, Int cStride, Reals work);
static void k_applyReflectors(Int rows, Int count, Reals v, Int vStride, Reals taus, Int columns, Int filled, Bool isDiagonal, Reals c, Int cStride, Reals work);
static void k_turnColumns(Int rows, Reals x, Reals y, Real cosine, Real sine);
static Real k_largestOf(Int count, Reals x);
static Real k_scaleFor(Real magnitude);
static void k_sweepSymmetric(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals v);
static void k_sweepWithoutShift(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals u, Reals v);
static void k_sweepBidiagonal(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals u, Reals v);
static Bool k_iterateBand(Bool isSingular, Int size, Reals d, Reals e, Reals u, Reals v, Int stride, Int sweeps);
static Bool k_solveSmallBand(Bool isSingular, Int size, Int extra, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Int sweeps);
static void k_fillGaps(Bool isSingular, Int count, Reals poles, Real origin, Reals gaps);
static void k_divideEach(Int count, Reals above, Reals below, Reals to);
static void k_multiplyEach(Int count, Reals factors, Reals to);
static Real k_sumOverPoles(Int count, Reals gaps, Reals weights, Real x, Reals derivative);
static Real k_rootOfTwoPoles(Real level, Real near, Real far, Real gap);
static Real k_secularRoot(Bool isSingular, Int count, Reals poles, Reals weights, Int j, Reals gaps, Reals slopes, Int sweeps);
static void k_rankValues(Int count, Reals values, Ints order);
static Int k_deflateJoint(Bool isSingular, Int size, Int extra, Int middle, Reals d, Reals z, Reals u, Reals v, Int stride, Ints order, Ints halves);
static void k_makeRoom(Int rows, Int count, Ints halves, Reals q, Int stride);
static void k_mixColumns(Int rows, Int top, Int count, Int uppers, Int lowers, Ints order, Ints halves, Ints places, Reals mixtures, Reals q, Int stride, Reals work);
static void k_solveSecular(Bool isSingular, Int count, Reals poles, Reals z, Reals roots, Reals distances, Reals work, Int sweeps);
static void k_joinHalves(Bool isSingular, Int size, Int extra, Int middle, Reals d, Reals z, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps);
static void k_divideBand(Bool isSingular, Int size, Int extra, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps);
static void k_solveBand(Bool isSingular, Int size, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps);
static void k_arrangeVectors(Int size, Int count, Ints order, Int step, Reals from, Int fromStride, Int rows, Reals to, Int toStride);
static void k_bisectOn4(Int size, Reals d, Reals e, Int first, Int count, Reals values, Reals work);
static void k_bisectOn2(Int size, Reals d, Reals e, Int first, Int count, Reals values, Reals work);
static void k_leadingValues(Int size, Reals d, Reals e, Int count, Reals values, Reals work);
static void k_orthonormalise(Int size, Int count, Reals columns, Int stride, Reals x);
static void k_factorShifted(Int length, Reals links, Real value, Reals rows);
static void k_solveShifted(Int size, Reals rows, Reals v, Reals u, Reals z);
static Real k_squaredResidual(Int size, Reals d, Reals e, Real value, Reals v, Reals u);
static Bool k_leadingVectors(Int size, Reals d, Reals e, Int count, Reals values, Reals lefts, Reals rights, Int stride, Reals work, Int sweeps);
static Real k_squaredRest(Int size, Reals d, Reals e, Int count, Reals values, Reals lefts, Reals rights, Int stride, Reals work);
static void k_multiplyBothWays(Int rows, Int columns, Reals a, Int stride, Reals x, Real tauRe, Real tauIm, Reals image, Reals row, Reals y, Reals work);
static void k_bidiagonalise(Int rows, Int columns, Reals a, Int stride, Reals mirrors, Reals d, Reals e, Reals leftTaus, Reals rightTaus, Reals work);
static void k_reduceToBand(Int rows, Int columns, Reals given, Reals a, Reals work);
static void k_liftVectors(Int rows, Int columns, Reals a, Int count, Bool needsLeft, Reals bandLefts, Reals bandRights, Ints order, Reals u, Reals vh, Reals work);
static void k_decompose(Int rows, Int columns, Int breadth, Bool needsLeft, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps);
static Bool k_svd(Int rows, Int columns, Int breadth, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps);
static Bool k_svdBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_svdRights(Int rows, Int columns, Int breadth, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps);
static Bool k_svdRightsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_svdValues(Int rows, Int columns, Int breadth, Reals given, Reals a, Reals values, Reals work, Ints indices, Int sweeps);
static Bool k_svdValuesBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_svdVectors(Int rows, Int columns, Int breadth, Reals a, Reals u, Reals vh, Reals discarded, Reals work, Ints indices, Int sweeps);
static Bool k_svdVectorsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_triangulate(Int rows, Int first, Int last, Int end, Reals a, Int stride, Reals taus, Reals r, Int rStride, Reals work);
static void k_factorQr(Int rows, Int columns, Reals a, Int stride, Reals taus, Reals r, Int rStride, Reals work);
static Bool k_qr(Int rows, Int columns, Int breadth, Reals given, Reals q, Reals r, Reals work, Ints indices, Int sweeps);
static Bool k_qrBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_multiplyHermitian(Int size, Reals a, Int stride, Reals vector, Reals result);
static void k_tridiagonalise(Int size, Reals a, Int stride, Reals d, Reals e, Reals taus, Reals work);
static Bool k_eigh(Int size, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps);
static Bool k_eighBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_exchangeStates(Int size, Int first, Int second, Reals a, Int stride, Ints order);
static Bool k_isIsolated(Int first, Int last, Int own, Reals line, Int step);
static Real k_lineLength(Int first, Int last, Reals line, Int step);
static void k_balance(Int size, Reals a, Int stride, Ints order, Reals scales, Bool mayScale);
static void k_reflectFromRight(Int rows, Int columns, Reals v, Real tauRe, Real tauIm, Reals c, Int stride, Reals work);
static void k_reduceToHessenberg(Int size, Reals a, Reals z, Reals v, Int stride, Reals work);
static void k_reflectThreeColumns(Int rows, Real v1Re, Real v1Im, Real v2Re, Real v2Im, Real tauRe, Real tauIm, Reals c0, Int stride);
static void k_reflectStates(Int size, Int k, Int count, Int rows, Reals v, Real tauRe, Real tauIm, Reals a, Reals z, Int stride, Reals work);
static Bool k_furtherOffset(Reals block, Int stride, Reals offset);
static void k_firstBulge(Reals top, Reals corner, Int stride, Int attempt, Reals v);
static Int k_blockStart(Int last, Reals a, Int stride, Real floor);
static Bool k_reduceToSchur(Int size, Reals a, Reals z, Int stride, Int sweeps, Reals work);
static void k_schurVectors(Int size, Reals t, Reals x, Int stride, Reals values, Reals work);
static Bool k_findEigenpairs(Int rows, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps, Bool mayScale);
static Bool k_eig(Int rows, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps);
static Bool k_eigBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_eigUnscaled(Int rows, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps);
static Bool k_eigUnscaledBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_choleskyPanel(Int rows, Int columns, Reals a, Int stride, Reals work);
static Bool k_cholesky(Int rows, Int columns, Int breadth, Reals given, Reals lower, Reals work, Ints indices, Int sweeps);
static Bool k_choleskyBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_exchangeRows(Int first, Int last, Ints pivots, Int columns, Reals a, Int stride);
static void k_substituteForward(Int size, Int columns, Reals l, Reals b, Int stride, Reals work);
static void k_substituteBackward(Int size, Int columns, Reals u, Reals b, Int stride, Reals work);
static void k_subtractProduct(Int rows, Int columns, Int depth, Reals a, Reals b, Reals c, Int stride, Reals work);
static Bool k_factorLu(Int rows, Int first, Int last, Reals a, Int stride, Ints pivots, Reals work);
static Bool k_solve(Int rows, Int columns, Int breadth, Reals given, Reals rightSides, Reals solution, Reals work, Ints indices, Int sweeps);
static Bool k_solveBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_determinantPivots(Int size, Int columns, Int breadth, Reals given, Reals pivots, Reals work, Ints indices, Int sweeps);
static Bool k_determinantPivotsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_exchangeEntries(Int count, Real sign, Reals x, Reals y, Int yStep);
static Bool k_pfaffianPivots(Int size, Int columns, Int breadth, Reals given, Reals pivots, Reals work, Ints indices, Int sweeps);
static Bool k_pfaffianPivotsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_antisymmetricSchur(Int size, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps);
static Bool k_antisymmetricSchurBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);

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
        const Int tall = k_min(2 * VECTOR_ELEMENTS, high - i);
        if (tall > 1 * VECTOR_ELEMENTS) {
          k_packPanel2(tall, deep, a + origin * 2, aStride, isAdjointA, packed + i * deep * 2);
        } else {
          k_packPanel1(tall, deep, a + origin * 2, aStride, isAdjointA, packed + i * deep * 2);
        }
      }
      for (Int j = 0; j < columns; j += 3) {
        const Int wide = k_min(3, columns - j);
        const Reals right = b + start * depthStep * 2 + j * columnStep * 2;
        for (Int i = 0; i < high; i += 2 * VECTOR_ELEMENTS) {
          const Reals tile = c + j * cStride * 2 + top * 2 + i * 2;
          const Int tall = k_min(2 * VECTOR_ELEMENTS, high - i);
          if (tall % VECTOR_ELEMENTS == 0) {
            if (tall > 1 * VECTOR_ELEMENTS) {
              k_addTile2(wide, deep, sign, packed + i * deep * 2, right, depthStep, columnStep, imaginarySign, tile, cStride);
            } else {
              k_addTile1(wide, deep, sign, packed + i * deep * 2, right, depthStep, columnStep, imaginarySign, tile, cStride);
            }
            continue;
          }
          k_clearReals(2 * VECTOR_ELEMENTS * 6, ragged);
          if (tall > 1 * VECTOR_ELEMENTS) {
            k_addTile2(wide, deep, sign, packed + i * deep * 2, right, depthStep, columnStep, imaginarySign, ragged, 2 * VECTOR_ELEMENTS);
          } else {
            k_addTile1(wide, deep, sign, packed + i * deep * 2, right, depthStep, columnStep, imaginarySign, ragged, 2 * VECTOR_ELEMENTS);
          }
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
        const Int tall = k_min(2 * LANES, high - i);
        if (tall > 1 * LANES) {
          k_packPanel2Reals(tall, deep, a + origin, aStride, isAdjointA, packed + i * deep);
        } else {
          k_packPanel1Reals(tall, deep, a + origin, aStride, isAdjointA, packed + i * deep);
        }
      }
      for (Int j = 0; j < columns; j += 6) {
        const Int wide = k_min(6, columns - j);
        const Reals right = b + start * depthStep + j * columnStep;
        for (Int i = 0; i < high; i += 2 * LANES) {
          const Reals tile = c + j * cStride + top + i;
          const Int tall = k_min(2 * LANES, high - i);
          if (tall % LANES == 0) {
            if (tall > 1 * LANES) {
              k_addTile2Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, tile, cStride);
            } else {
              k_addTile1Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, tile, cStride);
            }
            continue;
          }
          k_clearReals(2 * LANES * 6, ragged);
          if (tall > 1 * LANES) {
            k_addTile2Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, ragged, 2 * LANES);
          } else {
            k_addTile1Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, ragged, 2 * LANES);
          }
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

/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
static void k_addTile2(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride) {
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

/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
static void k_packPanel2(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel) {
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

/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
static void k_addTile1(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride) {
  const Reals b0 = b + k_min(0, columns - 1) * columnStep * 2;
  const Reals b1 = b + k_min(1, columns - 1) * columnStep * 2;
  const Reals b2 = b + k_min(2, columns - 1) * columnStep * 2;
  Vec sum0_0 = k_splat((Real)0.0);
  Vec crossed0_0 = k_splat((Real)0.0);
  Vec sum0_1 = k_splat((Real)0.0);
  Vec crossed0_1 = k_splat((Real)0.0);
  Vec sum0_2 = k_splat((Real)0.0);
  Vec crossed0_2 = k_splat((Real)0.0);
  k_prefetch(c + k_min(0, columns - 1) * cStride * 2 + 1 * VECTOR_ELEMENTS * 2 - 1 * 2);
  k_prefetch(c + k_min(1, columns - 1) * cStride * 2 + 1 * VECTOR_ELEMENTS * 2 - 1 * 2);
  k_prefetch(c + k_min(2, columns - 1) * cStride * 2 + 1 * VECTOR_ELEMENTS * 2 - 1 * 2);
  for (Int k = 0; k < depth; k++) {
    const Vec a0 = k_load(a + k * (1 * VECTOR_ELEMENTS) * 2 + 0 * VECTOR_ELEMENTS * 2);
    const Vec sumFactor0 = k_splat(b0[k * depthStep * 2]);
    sum0_0 += a0 * sumFactor0;
    const Vec crossedFactor0 = k_splat(b0[k * depthStep * 2 + 1]);
    crossed0_0 += a0 * crossedFactor0;
    const Vec sumFactor1 = k_splat(b1[k * depthStep * 2]);
    sum0_1 += a0 * sumFactor1;
    const Vec crossedFactor1 = k_splat(b1[k * depthStep * 2 + 1]);
    crossed0_1 += a0 * crossedFactor1;
    const Vec sumFactor2 = k_splat(b2[k * depthStep * 2]);
    sum0_2 += a0 * sumFactor2;
    const Vec crossedFactor2 = k_splat(b2[k * depthStep * 2 + 1]);
    crossed0_2 += a0 * crossedFactor2;
  }
  const Vec turn = k_pairs(-sign * imaginarySign, sign * imaginarySign);
  if (columns > 0) {
    k_store(c + 0 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2, k_load(c + 0 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2) + sum0_0 * sign + k_swapPairs(crossed0_0) * turn);
  }
  if (columns > 1) {
    k_store(c + 1 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2, k_load(c + 1 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2) + sum0_1 * sign + k_swapPairs(crossed0_1) * turn);
  }
  if (columns > 2) {
    k_store(c + 2 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2, k_load(c + 2 * cStride * 2 + 0 * VECTOR_ELEMENTS * 2) + sum0_2 * sign + k_swapPairs(crossed0_2) * turn);
  }
}

/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
static void k_packPanel1(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel) {
  if (rows < 1 * VECTOR_ELEMENTS) {
    k_clearReals(depth * (1 * VECTOR_ELEMENTS) * 2, panel);
  }
  if (isAdjoint) {
    for (Int i = 0; i < rows; i++) {
      #pragma GCC unroll 4
      for (Int k = 0; k < depth; k++) {
        const Real imaginary0 = -a[(i * stride + k) * 2 + 1];
        panel[(k * (1 * VECTOR_ELEMENTS) + i) * 2] = a[(i * stride + k) * 2];
        panel[(k * (1 * VECTOR_ELEMENTS) + i) * 2 + 1] = imaginary0;
      }
    }
  } else if (rows < 1 * VECTOR_ELEMENTS) {
    for (Int i = 0; i < rows; i++) {
      for (Int k = 0; k < depth; k++) {
        const Real imaginary1 = a[(k * stride + i) * 2 + 1];
        panel[(k * (1 * VECTOR_ELEMENTS) + i) * 2] = a[(k * stride + i) * 2];
        panel[(k * (1 * VECTOR_ELEMENTS) + i) * 2 + 1] = imaginary1;
      }
    }
  } else {
    for (Int k = 0; k < depth; k++) {
      k_store(panel + k * (1 * VECTOR_ELEMENTS) * 2 + 0 * VECTOR_ELEMENTS * 2, k_load(a + k * stride * 2 + 0 * VECTOR_ELEMENTS * 2));
    }
  }
}

/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
static void k_addTile2Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride) {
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

/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
static void k_packPanel2Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel) {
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

/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
static void k_addTile1Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride) {
  const Reals b0 = b + k_min(0, columns - 1) * columnStep;
  const Reals b1 = b + k_min(1, columns - 1) * columnStep;
  const Reals b2 = b + k_min(2, columns - 1) * columnStep;
  const Reals b3 = b + k_min(3, columns - 1) * columnStep;
  const Reals b4 = b + k_min(4, columns - 1) * columnStep;
  const Reals b5 = b + k_min(5, columns - 1) * columnStep;
  Vec sum0_0 = k_splat((Real)0.0);
  Vec sum0_1 = k_splat((Real)0.0);
  Vec sum0_2 = k_splat((Real)0.0);
  Vec sum0_3 = k_splat((Real)0.0);
  Vec sum0_4 = k_splat((Real)0.0);
  Vec sum0_5 = k_splat((Real)0.0);
  k_prefetch(c + k_min(0, columns - 1) * cStride + 1 * LANES - 1);
  k_prefetch(c + k_min(1, columns - 1) * cStride + 1 * LANES - 1);
  k_prefetch(c + k_min(2, columns - 1) * cStride + 1 * LANES - 1);
  k_prefetch(c + k_min(3, columns - 1) * cStride + 1 * LANES - 1);
  k_prefetch(c + k_min(4, columns - 1) * cStride + 1 * LANES - 1);
  k_prefetch(c + k_min(5, columns - 1) * cStride + 1 * LANES - 1);
  for (Int k = 0; k < depth; k++) {
    const Vec a0 = k_load(a + k * (1 * LANES) + 0 * LANES);
    const Vec sumFactor0 = k_splat(b0[k * depthStep]);
    sum0_0 += a0 * sumFactor0;
    const Vec sumFactor1 = k_splat(b1[k * depthStep]);
    sum0_1 += a0 * sumFactor1;
    const Vec sumFactor2 = k_splat(b2[k * depthStep]);
    sum0_2 += a0 * sumFactor2;
    const Vec sumFactor3 = k_splat(b3[k * depthStep]);
    sum0_3 += a0 * sumFactor3;
    const Vec sumFactor4 = k_splat(b4[k * depthStep]);
    sum0_4 += a0 * sumFactor4;
    const Vec sumFactor5 = k_splat(b5[k * depthStep]);
    sum0_5 += a0 * sumFactor5;
  }
  if (columns > 0) {
    k_store(c + 0 * cStride + 0 * LANES, k_load(c + 0 * cStride + 0 * LANES) + sum0_0 * sign);
  }
  if (columns > 1) {
    k_store(c + 1 * cStride + 0 * LANES, k_load(c + 1 * cStride + 0 * LANES) + sum0_1 * sign);
  }
  if (columns > 2) {
    k_store(c + 2 * cStride + 0 * LANES, k_load(c + 2 * cStride + 0 * LANES) + sum0_2 * sign);
  }
  if (columns > 3) {
    k_store(c + 3 * cStride + 0 * LANES, k_load(c + 3 * cStride + 0 * LANES) + sum0_3 * sign);
  }
  if (columns > 4) {
    k_store(c + 4 * cStride + 0 * LANES, k_load(c + 4 * cStride + 0 * LANES) + sum0_4 * sign);
  }
  if (columns > 5) {
    k_store(c + 5 * cStride + 0 * LANES, k_load(c + 5 * cStride + 0 * LANES) + sum0_5 * sign);
  }
}

/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
static void k_packPanel1Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel) {
  if (rows < 1 * LANES) {
    k_clearReals(depth * (1 * LANES), panel);
  }
  if (isAdjoint) {
    for (Int i = 0; i < rows; i++) {
      #pragma GCC unroll 4
      for (Int k = 0; k < depth; k++) {
        panel[k * (1 * LANES) + i] = a[i * stride + k];
      }
    }
  } else if (rows < 1 * LANES) {
    for (Int i = 0; i < rows; i++) {
      for (Int k = 0; k < depth; k++) {
        panel[k * (1 * LANES) + i] = a[k * stride + i];
      }
    }
  } else {
    for (Int k = 0; k < depth; k++) {
      k_store(panel + k * (1 * LANES) + 0 * LANES, k_load(a + k * stride + 0 * LANES));
    }
  }
}

/** A stride for so many rows that keeps columns aligned, and spreads a row over the sets of the cache. It adds under 12. */
static Int k_padded(Int rows) {
  const Int whole = rows + 3 - (rows + 3) % 4;
  return whole % 64 == 0 ? whole + 8 : whole;
}

static Real k_larger(Real first, Real second) {
  if (first > second) {
    return first;
  }
  return second;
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
      Int j = left;
      if (j + 8 <= right) {
        for (Int i = top; i < bottom; i++) {
          const Real value0Re = from[((j + 0) * fromStride + i) * 2];
          const Real value0Im = from[((j + 0) * fromStride + i) * 2 + 1];
          const Real value1Re = from[((j + 1) * fromStride + i) * 2];
          const Real value1Im = from[((j + 1) * fromStride + i) * 2 + 1];
          const Real value2Re = from[((j + 2) * fromStride + i) * 2];
          const Real value2Im = from[((j + 2) * fromStride + i) * 2 + 1];
          const Real value3Re = from[((j + 3) * fromStride + i) * 2];
          const Real value3Im = from[((j + 3) * fromStride + i) * 2 + 1];
          const Real value4Re = from[((j + 4) * fromStride + i) * 2];
          const Real value4Im = from[((j + 4) * fromStride + i) * 2 + 1];
          const Real value5Re = from[((j + 5) * fromStride + i) * 2];
          const Real value5Im = from[((j + 5) * fromStride + i) * 2 + 1];
          const Real value6Re = from[((j + 6) * fromStride + i) * 2];
          const Real value6Im = from[((j + 6) * fromStride + i) * 2 + 1];
          const Real value7Re = from[((j + 7) * fromStride + i) * 2];
          const Real value7Im = from[((j + 7) * fromStride + i) * 2 + 1];
          const Real imaginary0 = imaginarySign * value0Im;
          to[(i * toStride + j + 0) * 2] = value0Re;
          to[(i * toStride + j + 0) * 2 + 1] = imaginary0;
          const Real imaginary1 = imaginarySign * value1Im;
          to[(i * toStride + j + 1) * 2] = value1Re;
          to[(i * toStride + j + 1) * 2 + 1] = imaginary1;
          const Real imaginary2 = imaginarySign * value2Im;
          to[(i * toStride + j + 2) * 2] = value2Re;
          to[(i * toStride + j + 2) * 2 + 1] = imaginary2;
          const Real imaginary3 = imaginarySign * value3Im;
          to[(i * toStride + j + 3) * 2] = value3Re;
          to[(i * toStride + j + 3) * 2 + 1] = imaginary3;
          const Real imaginary4 = imaginarySign * value4Im;
          to[(i * toStride + j + 4) * 2] = value4Re;
          to[(i * toStride + j + 4) * 2 + 1] = imaginary4;
          const Real imaginary5 = imaginarySign * value5Im;
          to[(i * toStride + j + 5) * 2] = value5Re;
          to[(i * toStride + j + 5) * 2 + 1] = imaginary5;
          const Real imaginary6 = imaginarySign * value6Im;
          to[(i * toStride + j + 6) * 2] = value6Re;
          to[(i * toStride + j + 6) * 2 + 1] = imaginary6;
          const Real imaginary7 = imaginarySign * value7Im;
          to[(i * toStride + j + 7) * 2] = value7Re;
          to[(i * toStride + j + 7) * 2 + 1] = imaginary7;
        }
        j += 8;
      }
      if (j + 4 <= right) {
        for (Int i = top; i < bottom; i++) {
          const Real value0Re = from[((j + 0) * fromStride + i) * 2];
          const Real value0Im = from[((j + 0) * fromStride + i) * 2 + 1];
          const Real value1Re = from[((j + 1) * fromStride + i) * 2];
          const Real value1Im = from[((j + 1) * fromStride + i) * 2 + 1];
          const Real value2Re = from[((j + 2) * fromStride + i) * 2];
          const Real value2Im = from[((j + 2) * fromStride + i) * 2 + 1];
          const Real value3Re = from[((j + 3) * fromStride + i) * 2];
          const Real value3Im = from[((j + 3) * fromStride + i) * 2 + 1];
          const Real imaginary8 = imaginarySign * value0Im;
          to[(i * toStride + j + 0) * 2] = value0Re;
          to[(i * toStride + j + 0) * 2 + 1] = imaginary8;
          const Real imaginary9 = imaginarySign * value1Im;
          to[(i * toStride + j + 1) * 2] = value1Re;
          to[(i * toStride + j + 1) * 2 + 1] = imaginary9;
          const Real imaginary10 = imaginarySign * value2Im;
          to[(i * toStride + j + 2) * 2] = value2Re;
          to[(i * toStride + j + 2) * 2 + 1] = imaginary10;
          const Real imaginary11 = imaginarySign * value3Im;
          to[(i * toStride + j + 3) * 2] = value3Re;
          to[(i * toStride + j + 3) * 2 + 1] = imaginary11;
        }
        j += 4;
      }
      if (j + 2 <= right) {
        for (Int i = top; i < bottom; i++) {
          const Real value0Re = from[((j + 0) * fromStride + i) * 2];
          const Real value0Im = from[((j + 0) * fromStride + i) * 2 + 1];
          const Real value1Re = from[((j + 1) * fromStride + i) * 2];
          const Real value1Im = from[((j + 1) * fromStride + i) * 2 + 1];
          const Real imaginary12 = imaginarySign * value0Im;
          to[(i * toStride + j + 0) * 2] = value0Re;
          to[(i * toStride + j + 0) * 2 + 1] = imaginary12;
          const Real imaginary13 = imaginarySign * value1Im;
          to[(i * toStride + j + 1) * 2] = value1Re;
          to[(i * toStride + j + 1) * 2 + 1] = imaginary13;
        }
        j += 2;
      }
      if (j + 1 <= right) {
        for (Int i = top; i < bottom; i++) {
          const Real value0Re = from[((j + 0) * fromStride + i) * 2];
          const Real value0Im = from[((j + 0) * fromStride + i) * 2 + 1];
          const Real imaginary14 = imaginarySign * value0Im;
          to[(i * toStride + j + 0) * 2] = value0Re;
          to[(i * toStride + j + 0) * 2 + 1] = imaginary14;
        }
        j += 1;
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

/** Within a factor of the root of 2. */
static Real k_roughModulus(Real valueRe, Real valueIm) {
  return k_abs(valueRe) + k_abs(valueIm);
}

static void k_divideEntries(Int count, Real divisorRe, Real divisorIm, Reals x, Int step) {
  const Real size = k_roughModulus(divisorRe, divisorIm);
  const Real phaseRe = divisorRe / size;
  const Real phaseIm = divisorIm / size;
  const Real turnRe = phaseRe / (phaseRe * phaseRe + phaseIm * phaseIm);
  const Real turnIm = -phaseIm / (phaseRe * phaseRe + phaseIm * phaseIm);
  for (Int i = 0; i < count; i++) {
    const Real imaginary0 = (x[i * step * 2] * turnIm + x[i * step * 2 + 1] * turnRe) / size;
    x[i * step * 2] = (x[i * step * 2] * turnRe - x[i * step * 2 + 1] * turnIm) / size;
    x[i * step * 2 + 1] = imaginary0;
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

/** How many columns a reduction to a band takes between two updates of the rest. */
static Int k_reflectorsInPanel(Int columns) {
  return columns > 160 ? 16 : 8;
}

/** C = Q C or Q^H C, for one block of reflectors. Only the first filled rows of C are not zero. */
static void k_reflectBlock(Int rows, Int count, Reals v, Int vStride, Reals taus, Bool isAdjoint, Int columns, Int filled, Reals c, Int cStride, Reals work) {
  if (columns == 0 || k_sumOfSquares(count * WIDTH, taus) == (Real)0.0) {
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

static void k_turnColumns(Int rows, Reals x, Reals y, Real cosine, Real sine) {
  for (Int i = 0; i < rows % LANES; i++) {
    const Real own = x[i];
    x[i] = cosine * own + sine * y[i];
    y[i] = cosine * y[i] - sine * own;
  }
  for (Int i = rows % LANES; i < rows; i += LANES) {
    const Vec xs = k_load(x + i);
    const Vec ys = k_load(y + i);
    k_store(x + i, cosine * xs + sine * ys);
    k_store(y + i, cosine * ys - sine * xs);
  }
}

static Real k_largestOf(Int count, Reals x) {
  Real largest = (Real)0.0;
  for (Int i = 0; i < count; i++) {
    largest = k_larger(largest, k_abs(x[i]));
  }
  return largest;
}

/** The power of two that brings a magnitude near 1. */
static Real k_scaleFor(Real magnitude) {
  return k_powerOfTwo(-k_exponentAbove(k_larger(magnitude, (Real)1.0e-300)));
}

/** With Wilkinson's shift. */
static void k_sweepSymmetric(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals v) {
  const Int last = (size - 1) * step;
  const Real coupling = e[last - step];
  const Real gap = (Real)0.5 * (d[last - step] - d[last]);
  const Real radius = k_sqrt(gap * gap + coupling * coupling);
  Real lead = d[0] - d[last] + coupling * coupling / (gap < (Real)0.0 ? gap - radius : gap + radius);
  Real cosine = (Real)1.0;
  Real sine = (Real)1.0;
  Real moved = (Real)0.0;
  for (Int i = 0; i < size - 1; i++) {
    const Int at = i * step;
    const Real kept = cosine * e[at];
    Real ownFirst = lead;
    Real ownSecond = sine * e[at];
    Real ownUnit = (Real)1.0;
    if (ownFirst * ownFirst + ownSecond * ownSecond < (Real)1.0e-280) {
      ownUnit = ownFirst == (Real)0.0 && ownSecond == (Real)0.0 ? (Real)0.0 : (Real)1.0 / (Real)4.149515568880993e180;
      ownFirst = ownUnit == (Real)0.0 ? (Real)1.0 : ownFirst * (Real)4.149515568880993e180;
      ownSecond *= (Real)4.149515568880993e180;
    }
    const Real ownRoot = k_sqrt(ownFirst * ownFirst + ownSecond * ownSecond);
    const Real ownCos = ownFirst / ownRoot;
    const Real ownSin = ownSecond / ownRoot;
    const Real ownLength = ownRoot * ownUnit;
    cosine = ownCos;
    sine = ownSin;
    if (i > 0) {
      e[at - step] = ownLength;
    }
    const Real diagonal = d[at] - moved;
    const Real mixed = (d[at + step] - diagonal) * sine + (Real)2.0 * cosine * kept;
    moved = sine * mixed;
    d[at] = diagonal + moved;
    lead = cosine * mixed - kept;
    k_turnColumns(rows, v + i * stride, v + (i + 1) * stride, ownCos, ownSin);
  }
  d[last] -= moved;
  e[last - step] = lead;
}

/** Subtracts nothing, so tiny values keep their digits (Demmel and Kahan, "Accurate singular values of bidiagonal matrices"). */
static void k_sweepWithoutShift(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals u, Reals v) {
  Real carried = (Real)1.0;
  Real cosine = (Real)1.0;
  Real sine = (Real)0.0;
  for (Int i = 0; i < size - 1; i++) {
    const Int at = i * step;
    Real rightFirst = d[at] * carried;
    Real rightSecond = e[at];
    Real rightUnit = (Real)1.0;
    if (rightFirst * rightFirst + rightSecond * rightSecond < (Real)1.0e-280) {
      rightUnit = rightFirst == (Real)0.0 && rightSecond == (Real)0.0 ? (Real)0.0 : (Real)1.0 / (Real)4.149515568880993e180;
      rightFirst = rightUnit == (Real)0.0 ? (Real)1.0 : rightFirst * (Real)4.149515568880993e180;
      rightSecond *= (Real)4.149515568880993e180;
    }
    const Real rightRoot = k_sqrt(rightFirst * rightFirst + rightSecond * rightSecond);
    const Real rightCos = rightFirst / rightRoot;
    const Real rightSin = rightSecond / rightRoot;
    const Real rightLength = rightRoot * rightUnit;
    if (i > 0) {
      e[at - step] = sine * rightLength;
    }
    Real leftFirst = cosine * rightLength;
    Real leftSecond = d[at + step] * rightSin;
    Real leftUnit = (Real)1.0;
    if (leftFirst * leftFirst + leftSecond * leftSecond < (Real)1.0e-280) {
      leftUnit = leftFirst == (Real)0.0 && leftSecond == (Real)0.0 ? (Real)0.0 : (Real)1.0 / (Real)4.149515568880993e180;
      leftFirst = leftUnit == (Real)0.0 ? (Real)1.0 : leftFirst * (Real)4.149515568880993e180;
      leftSecond *= (Real)4.149515568880993e180;
    }
    const Real leftRoot = k_sqrt(leftFirst * leftFirst + leftSecond * leftSecond);
    const Real leftCos = leftFirst / leftRoot;
    const Real leftSin = leftSecond / leftRoot;
    const Real leftLength = leftRoot * leftUnit;
    d[at] = leftLength;
    carried = rightCos;
    cosine = leftCos;
    sine = leftSin;
    k_turnColumns(rows, v + i * stride, v + (i + 1) * stride, rightCos, rightSin);
    k_turnColumns(rows, u + i * stride, u + (i + 1) * stride, leftCos, leftSin);
  }
  const Int last = (size - 1) * step;
  e[last - step] = d[last] * carried * sine;
  d[last] *= carried * cosine;
}

/** The shift is the lesser singular value of the last two rows, unless it would drown a small value or be lost itself. */
static void k_sweepBidiagonal(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals u, Reals v) {
  const Int last = (size - 1) * step;
  const Real upper = k_abs(d[last - step]);
  const Real lower = k_abs(d[last]);
  const Real square = e[last - step] * e[last - step];
  const Real shift = (Real)2.0 * upper * lower / (k_sqrt((upper + lower) * (upper + lower) + square) + k_sqrt((upper - lower) * (upper - lower) + square));
  Real least = shift;
  Real largest = (Real)0.0;
  for (Int i = 0; i < size - 1; i++) {
    if (k_abs(d[i * step]) < least) {
      least = k_abs(d[i * step]);
    }
    largest = k_larger(largest, k_larger(k_abs(d[i * step]), k_abs(e[i * step])));
  }
  if (least <= (Real)1.0e-6 * largest) {
    k_sweepWithoutShift(size, d, e, step, rows, stride, u, v);
    return;
  }
  Real lead = (k_abs(d[0]) - shift) * (k_abs(d[0]) + shift) / d[0];
  Real bulge = e[0];
  for (Int i = 0; i < size - 1; i++) {
    const Int at = i * step;
    Real rightFirst = lead;
    Real rightSecond = bulge;
    Real rightUnit = (Real)1.0;
    if (rightFirst * rightFirst + rightSecond * rightSecond < (Real)1.0e-280) {
      rightUnit = rightFirst == (Real)0.0 && rightSecond == (Real)0.0 ? (Real)0.0 : (Real)1.0 / (Real)4.149515568880993e180;
      rightFirst = rightUnit == (Real)0.0 ? (Real)1.0 : rightFirst * (Real)4.149515568880993e180;
      rightSecond *= (Real)4.149515568880993e180;
    }
    const Real rightRoot = k_sqrt(rightFirst * rightFirst + rightSecond * rightSecond);
    const Real rightCos = rightFirst / rightRoot;
    const Real rightSin = rightSecond / rightRoot;
    const Real rightLength = rightRoot * rightUnit;
    if (i > 0) {
      e[at - step] = rightLength;
    }
    const Real above = rightCos * e[at] - rightSin * d[at];
    const Real next = rightCos * d[at + step];
    Real leftFirst = rightCos * d[at] + rightSin * e[at];
    Real leftSecond = rightSin * d[at + step];
    Real leftUnit = (Real)1.0;
    if (leftFirst * leftFirst + leftSecond * leftSecond < (Real)1.0e-280) {
      leftUnit = leftFirst == (Real)0.0 && leftSecond == (Real)0.0 ? (Real)0.0 : (Real)1.0 / (Real)4.149515568880993e180;
      leftFirst = leftUnit == (Real)0.0 ? (Real)1.0 : leftFirst * (Real)4.149515568880993e180;
      leftSecond *= (Real)4.149515568880993e180;
    }
    const Real leftRoot = k_sqrt(leftFirst * leftFirst + leftSecond * leftSecond);
    const Real leftCos = leftFirst / leftRoot;
    const Real leftSin = leftSecond / leftRoot;
    const Real leftLength = leftRoot * leftUnit;
    d[at] = leftLength;
    lead = leftCos * above + leftSin * next;
    d[at + step] = leftCos * next - leftSin * above;
    if (i < size - 2) {
      bulge = leftSin * e[at + step];
      e[at + step] *= leftCos;
    }
    k_turnColumns(rows, v + i * stride, v + (i + 1) * stride, rightCos, rightSin);
    k_turnColumns(rows, u + i * stride, u + (i + 1) * stride, leftCos, leftSin);
  }
  e[last - step] = lead;
}

/** Of a band whose largest entry is near 1. Gives false if it runs out of sweeps. */
static Bool k_iterateBand(Bool isSingular, Int size, Reals d, Reals e, Reals u, Reals v, Int stride, Int sweeps) {
  const Real tolerance = (Real)2.220446049250313e-16 * (Real)2.220446049250313e-16;
  Int left = sweeps * size;
  Int end = size;
  Int previous = size;
  Bool isDownward = 1;
  while (end > 1) {
    Int first = end - 1;
    while (first > 0 && e[first - 1] * e[first - 1] > tolerance * k_abs(d[first - 1] * d[first]) + (Real)1.0e-300) {
      first -= 1;
    }
    if (first > 0) {
      e[first - 1] = (Real)0.0;
    }
    if (first == end - 1) {
      end -= 1;
      continue;
    }
    if (left == 0) {
      return 0;
    }
    left -= 1;
    if (end <= previous) {
      isDownward = k_abs(d[first]) >= k_abs(d[end - 1]);
    }
    previous = first;
    const Int step = isDownward ? 1 : -1;
    const Int start = isDownward ? first : end - 1;
    const Reals next = e + (isDownward ? first : end - 2);
    if (!isSingular) {
      k_sweepSymmetric(end - first, d + start, next, step, stride, step * stride, v + start * stride);
    } else if (isDownward) {
      k_sweepBidiagonal(end - first, d + start, next, 1, stride, stride, u + start * stride, v + start * stride);
    } else {
      k_sweepBidiagonal(end - first, d + start, next, -1, stride, -stride, v + start * stride, u + start * stride);
    }
  }
  return 1;
}

/** A bidiagonal may have one extra column, whose null vector ends V. It works on a copy, so a failure changes nothing. */
static Bool k_solveSmallBand(Bool isSingular, Int size, Int extra, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Int sweeps) {
  const Int breadth = size + extra;
  const Int rows = k_padded(breadth);
  const Reals lefts = work;
  const Reals rights = lefts + rows * breadth;
  const Reals diagonal = rights + rows * breadth;
  const Reals next = diagonal + rows;
  const Real factor = k_scaleFor(k_larger(k_largestOf(size, d), k_largestOf(breadth - 1, e)));
  for (Int i = 0; i < size; i++) {
    diagonal[i] = d[i] * factor;
  }
  for (Int i = 0; i < breadth - 1; i++) {
    next[i] = e[i] * factor;
  }
  k_clearReals(2 * rows * breadth, lefts);
  for (Int i = 0; i < breadth; i++) {
    lefts[i * rows + i] = (Real)1.0;
    rights[i * rows + i] = (Real)1.0;
  }
  if (extra > 0 && size > 0) {
    Real bulge = next[size - 1];
    for (Int i = size - 1; i >= 0; i--) {
      Real ownFirst = diagonal[i];
      Real ownSecond = bulge;
      Real ownUnit = (Real)1.0;
      if (ownFirst * ownFirst + ownSecond * ownSecond < (Real)1.0e-280) {
        ownUnit = ownFirst == (Real)0.0 && ownSecond == (Real)0.0 ? (Real)0.0 : (Real)1.0 / (Real)4.149515568880993e180;
        ownFirst = ownUnit == (Real)0.0 ? (Real)1.0 : ownFirst * (Real)4.149515568880993e180;
        ownSecond *= (Real)4.149515568880993e180;
      }
      const Real ownRoot = k_sqrt(ownFirst * ownFirst + ownSecond * ownSecond);
      const Real ownCos = ownFirst / ownRoot;
      const Real ownSin = ownSecond / ownRoot;
      const Real ownLength = ownRoot * ownUnit;
      diagonal[i] = ownLength;
      k_turnColumns(rows, rights + i * rows, rights + size * rows, ownCos, ownSin);
      if (i == 0) {
        break;
      }
      bulge = -ownSin * next[i - 1];
      next[i - 1] *= ownCos;
    }
  }
  if (!k_iterateBand(isSingular, size, diagonal, next, lefts, rights, rows, sweeps)) {
    return 0;
  }
  for (Int j = 0; j < size; j++) {
    d[j] = (isSingular ? k_abs(diagonal[j]) : diagonal[j]) / factor;
    for (Int i = 0; i < size && isSingular; i++) {
      u[j * stride + i] = diagonal[j] < (Real)0.0 ? -lefts[j * rows + i] : lefts[j * rows + i];
    }
  }
  for (Int j = 0; j < breadth; j++) {
    k_copyReals(breadth, rights + j * rows, v + j * stride);
  }
  return 1;
}

static void k_fillGaps(Bool isSingular, Int count, Reals poles, Real origin, Reals gaps) {
  const Real slope = isSingular ? (Real)1.0 : (Real)0.0;
  const Real offset = isSingular ? origin : (Real)1.0;
  for (Int i = 0; i < count % LANES; i++) {
    gaps[i] = (poles[i] - origin) * (poles[i] * slope + offset);
  }
  for (Int i = count % LANES; i < count; i += LANES) {
    k_store(gaps + i, (k_load(poles + i) - origin) * (k_load(poles + i) * slope + offset));
  }
}

/** to = above / below */
static void k_divideEach(Int count, Reals above, Reals below, Reals to) {
  for (Int i = 0; i < count % LANES; i++) {
    to[i] = above[i] / below[i];
  }
  for (Int i = count % LANES; i < count; i += LANES) {
    k_store(to + i, k_load(above + i) / k_load(below + i));
  }
}

static void k_multiplyEach(Int count, Reals factors, Reals to) {
  for (Int i = 0; i < count % LANES; i++) {
    to[i] = to[i] * factors[i];
  }
  for (Int i = count % LANES; i < count; i += LANES) {
    k_store(to + i, k_load(to + i) * k_load(factors + i));
  }
}

/** Gives the sum of some terms at x, and writes its derivative. */
static Real k_sumOverPoles(Int count, Reals gaps, Reals weights, Real x, Reals derivative) {
  Real sum = (Real)0.0;
  Real slope = (Real)0.0;
  Vec sums = k_splat((Real)0.0);
  Vec slopes = k_splat((Real)0.0);
  for (Int i = 0; i < count % LANES; i++) {
    const Real inverse = (Real)1.0 / (gaps[i] - x);
    const Real term = weights[i] * inverse;
    sum += term;
    slope += term * inverse;
  }
  for (Int i = count % LANES; i < count; i += LANES) {
    const Vec inverse = (Real)1.0 / (k_load(gaps + i) - x);
    const Vec term = k_load(weights + i) * inverse;
    sums += term;
    slopes += term * inverse;
  }
  derivative[0] = slope + k_sumLanes(slopes);
  return sum + k_sumLanes(sums);
}

/** The least positive t with level - near / t + far / (gap - t) = 0. */
static Real k_rootOfTwoPoles(Real level, Real near, Real far, Real gap) {
  const Real middle = level * gap + near + far;
  const Real other = level * gap - near + far;
  const Real root = gap > (Real)0.0 ? k_sqrt(other * other + (Real)4.0 * near * far) : -k_sqrt(other * other + (Real)4.0 * near * far);
  return middle * gap > (Real)0.0 ? (Real)2.0 * near * gap / (middle + root) : (middle - root) / ((Real)2.0 * level);
}

/** * Gives the root above the pole j, and writes each pole - root. Steps fit two poles to the value and the slope, in one of two ways (Li, "Solving secular equations stably and efficiently"). Bisection takes over if they leave the bracket or run out. */
static Real k_secularRoot(Bool isSingular, Int count, Reals poles, Reals weights, Int j, Reals gaps, Reals slopes, Int sweeps) {
  const Bool isLast = j == count - 1;
  Int origin = j;
  Real side = (Real)1.0;
  Real t = weights[0];
  k_fillGaps(isSingular, count, poles, poles[j], gaps);
  if (count > 1) {
    const Int neighbour = isLast ? j - 1 : j + 1;
    const Real gap = gaps[neighbour];
    Real low = (Real)1.0e-150;
    Real high = isLast ? (Real)0.0 : (Real)0.75 * gap;
    for (Int i = 0; i < count && isLast; i++) {
      high += (Real)2.0 * weights[i];
    }
    const Real probe = isLast ? (Real)0.25 * high : (Real)0.5 * gap;
    const Real value = (Real)1.0 + k_sumOverPoles(count, gaps, weights, probe, slopes);
    if (value < (Real)0.0 && !isLast) {
      origin = neighbour;
      side = -(Real)1.0;
      k_fillGaps(isSingular, count, poles, poles[origin], gaps);
    }
    const Real weight = weights[origin];
    const Real others = value + weights[j] / probe - weights[neighbour] / (gap - probe);
    t = k_rootOfTwoPoles(side * others, weight, weights[j + neighbour - origin], gap);
    if (!(t > low && t < high)) {
      t = probe;
    }
    Real previous = (Real)0.0;
    Bool keepsWeight = 1;
    for (Int step = 0; step < sweeps + 70; step++) {
      const Real below = k_sumOverPoles(origin, gaps, weights, side * t, slopes);
      const Real above = k_sumOverPoles(count - origin - 1, gaps + origin + 1, weights + origin + 1, side * t, slopes + 1);
      const Real rest = side * ((Real)1.0 + below + above);
      const Real excess = rest - weight / t;
      if (k_abs(excess) <= (Real)2.0 * (Real)2.220446049250313e-16 * ((Real)1.0 + k_abs(below) + k_abs(above) + weight / t)) {
        break;
      }
      if (excess < (Real)0.0) {
        low = t;
      } else {
        high = t;
      }
      if (high - low <= (Real)2.0 * (Real)2.220446049250313e-16 * high) {
        break;
      }
      if (excess * previous > (Real)0.0 && k_abs(excess) > (Real)0.1 * k_abs(previous)) {
        keepsWeight = !keepsWeight;
      }
      previous = excess;
      const Real near = keepsWeight ? (Real)0.0 : slopes[origin - j];
      const Real far = keepsWeight ? slopes[0] + slopes[1] : slopes[1 + j - origin];
      const Real next = k_rootOfTwoPoles(rest + near * t - far * (gap - t), weight + near * t * t, far * (gap - t) * (gap - t), gap);
      if (k_abs(next - t) <= (Real)2.220446049250313e-16 * t) {
        break;
      }
      t = step < sweeps && next > low && next < high ? next : k_sqrt(low * high);
    }
  }
  const Real x = side * t;
  for (Int i = 0; i < count % LANES; i++) {
    gaps[i] = gaps[i] - x;
  }
  for (Int i = count % LANES; i < count; i += LANES) {
    k_store(gaps + i, k_load(gaps + i) - x);
  }
  return isSingular ? k_sqrt(poles[origin] * poles[origin] + x) : poles[origin] + x;
}

/** Writes the positions of the values in ascending order. */
static void k_rankValues(Int count, Reals values, Ints order) {
  for (Int i = 0; i < count; i++) {
    const Real value = values[i];
    Int place = i;
    while (place > 0 && values[order[place - 1]] > value) {
      order[place] = order[place - 1];
      place -= 1;
    }
    order[place] = i;
  }
}

/** Sets aside each value whose z is negligible, or can be rotated into that of an equal value. Counts the others, and lists them in order. */
static Int k_deflateJoint(Bool isSingular, Int size, Int extra, Int middle, Reals d, Reals z, Reals u, Reals v, Int stride, Ints order, Ints halves) {
  const Real tolerance = (Real)2.0 * (Real)2.220446049250313e-16;
  const Real reach = isSingular ? (Real)1.0 : k_sqrt(k_sumOfSquares(size, z));
  if (isSingular) {
    d[middle] = -(Real)1.0;
  }
  k_rankValues(size, d, order);
  if (isSingular) {
    d[middle] = (Real)0.0;
    if (k_abs(z[middle]) < (Real)1.0e-30) {
      z[middle] = (Real)1.0e-30;
    }
  }
  Int count = isSingular ? 1 : 0;
  for (Int rank = count; rank < size; rank++) {
    const Int own = order[rank];
    const Int kept = order[k_max(count - 1, 0)];
    if (k_abs(z[own]) * reach <= tolerance) {
      halves[own] = 0;
    } else if (count > 0 && d[own] - d[kept] <= tolerance) {
      const Real radius = k_sqrt(z[kept] * z[kept] + z[own] * z[own]);
      const Real length = z[kept] < (Real)0.0 ? -radius : radius;
      const Real cosine = z[kept] / length;
      const Real sine = z[own] / length;
      z[kept] = length;
      k_turnColumns(size + extra, v + kept * stride, v + own * stride, cosine, sine);
      if (isSingular && kept == middle) {
        d[own] *= cosine;
      } else if (isSingular) {
        k_turnColumns(size, u + kept * stride, u + own * stride, cosine, sine);
      }
      if (halves[kept] != halves[own]) {
        halves[kept] = 3;
      }
      halves[own] = 0;
    } else {
      order[count] = own;
      count += 1;
    }
  }
  return count;
}

/** Moves the deflated columns out of the first count, into the places of later ones that are not deflated. */
static void k_makeRoom(Int rows, Int count, Ints halves, Reals q, Int stride) {
  Int free = count;
  for (Int j = 0; j < count; j++) {
    if (halves[j] != 0) {
      continue;
    }
    while (halves[free] == 0) {
      free += 1;
    }
    k_copyReals(rows, q + j * stride, q + free * stride);
    free += 1;
  }
}

/** Replaces the listed columns of Q by their mixtures. Placed by their halves, they make two products that skip the zeros. */
static void k_mixColumns(Int rows, Int top, Int count, Int uppers, Int lowers, Ints order, Ints halves, Ints places, Reals mixtures, Reals q, Int stride, Reals work) {
  const Int height = k_padded(rows);
  const Reals rest = work + height * count;
  for (Int j = 0; j < count; j++) {
    k_copyReals(rows, q + order[j] * stride, work + places[j] * height);
  }
  k_makeRoom(rows, count, halves, q, stride);
  k_multiplyReals(top, count, count - lowers, (Real)1.0, work, height, 0, mixtures, k_padded(count), 0, 0, q, stride, rest);
  k_multiplyReals(rows - top, count, count - uppers, (Real)1.0, work + uppers * height + top, height, 0, mixtures + uppers, k_padded(count), 0, 0, q + top, stride, rest);
}

/** Writes the roots and each pole - root. Then z becomes the one for which those roots are exact, which keeps the vectors orthogonal. */
static void k_solveSecular(Bool isSingular, Int count, Reals poles, Reals z, Reals roots, Reals distances, Reals work, Int sweeps) {
  const Int stride = k_padded(count);
  const Reals weights = work;
  const Reals squares = weights + stride;
  const Reals ratios = squares + stride;
  for (Int i = 0; i < count; i++) {
    weights[i] = z[i] * z[i];
    squares[i] = (Real)1.0;
  }
  for (Int j = 0; j < count; j++) {
    roots[j] = k_secularRoot(isSingular, count, poles, weights, j, distances + j * stride, ratios + stride, sweeps);
    k_fillGaps(isSingular, count, poles, poles[j], ratios);
    ratios[j] = -(Real)1.0;
    k_divideEach(count, distances + j * stride, ratios, ratios);
    k_multiplyEach(count, ratios, squares);
  }
  for (Int i = 0; i < count; i++) {
    z[i] = z[i] < (Real)0.0 ? -k_sqrt(squares[i]) : k_sqrt(squares[i]);
  }
}

/** Of a problem whose norm is near 1. The first top rows of U and V belong to the upper half. */
static void k_joinHalves(Bool isSingular, Int size, Int extra, Int middle, Reals d, Reals z, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps) {
  const Int top = isSingular ? middle + 1 : middle;
  const Ints order = indices;
  const Ints halves = order + size;
  const Ints places = halves + size;
  for (Int i = 0; i < size; i++) {
    halves[i] = i < top ? 1 : 2;
  }
  if (extra > 0) {
    Real ownFirst = z[middle];
    Real ownSecond = z[size];
    Real ownUnit = (Real)1.0;
    if (ownFirst * ownFirst + ownSecond * ownSecond < (Real)1.0e-280) {
      ownUnit = ownFirst == (Real)0.0 && ownSecond == (Real)0.0 ? (Real)0.0 : (Real)1.0 / (Real)4.149515568880993e180;
      ownFirst = ownUnit == (Real)0.0 ? (Real)1.0 : ownFirst * (Real)4.149515568880993e180;
      ownSecond *= (Real)4.149515568880993e180;
    }
    const Real ownRoot = k_sqrt(ownFirst * ownFirst + ownSecond * ownSecond);
    const Real ownCos = ownFirst / ownRoot;
    const Real ownSin = ownSecond / ownRoot;
    const Real ownLength = ownRoot * ownUnit;
    z[middle] = ownLength;
    k_turnColumns(size + 1, v + middle * stride, v + size * stride, ownCos, ownSin);
    halves[middle] = 3;
  }
  const Int count = k_deflateJoint(isSingular, size, extra, middle, d, z, u, v, stride, order, halves);
  if (count == 0) {
    return;
  }
  const Int height = k_padded(count);
  const Reals poles = work;
  const Reals pulls = poles + height;
  const Reals scales = pulls + height;
  const Reals column = scales + height;
  const Reals mixtures = column + height;
  const Reals rest = mixtures + height * count;
  Int uppers = 0;
  Int lowers = 0;
  for (Int i = 0; i < count; i++) {
    poles[i] = d[order[i]];
    pulls[i] = z[order[i]];
    if (halves[order[i]] == 1) {
      uppers += 1;
    }
    if (halves[order[i]] == 2) {
      lowers += 1;
    }
  }
  Int nextUpper = 0;
  Int nextBoth = uppers;
  Int nextLower = count - lowers;
  for (Int i = 0; i < count; i++) {
    const Int own = halves[order[i]];
    places[i] = own == 1 ? nextUpper : (own == 3 ? nextBoth : nextLower);
    if (own == 1) {
      nextUpper += 1;
    } else if (own == 3) {
      nextBoth += 1;
    } else {
      nextLower += 1;
    }
  }
  k_makeRoom(1, count, halves, d, 1);
  k_solveSecular(isSingular, count, poles, pulls, d, mixtures, rest, sweeps);
  for (Int j = 0; j < count; j++) {
    const Reals mixture = mixtures + j * height;
    k_divideEach(count, pulls, mixture, column);
    const Real factor = (Real)1.0 / k_sqrt(k_sumOfSquares(count, column));
    scales[j] = factor;
    for (Int i = 0; i < count; i++) {
      mixture[places[i]] = column[i] * factor;
    }
  }
  k_mixColumns(size + extra, top, count, uppers, lowers, order, halves, places, mixtures, v, stride, rest);
  if (!isSingular) {
    return;
  }
  for (Int i = 0; i < count; i++) {
    column[places[i]] = poles[i];
  }
  for (Int j = 0; j < count; j++) {
    const Reals mixture = mixtures + j * height;
    k_multiplyEach(count, column, mixture);
    mixture[places[0]] = -scales[j];
    k_scaleReals(count, (Real)1.0 / k_sqrt(k_sumOfSquares(count, mixture)), mixture);
  }
  k_mixColumns(size, top, count, uppers, lowers, order, halves, places, mixtures, u, stride, rest);
}

/** U and V start as zero. A leaf on which QR iteration stalls is divided further, down to single values that need none. */
static void k_divideBand(Bool isSingular, Int size, Int extra, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps) {
  if (size <= 16 && k_solveSmallBand(isSingular, size, extra, d, e, u, v, stride, work, sweeps)) {
    return;
  }
  const Int middle = k_half(size);
  const Int top = isSingular ? middle + 1 : middle;
  const Int breadth = size + extra;
  const Real lowerLink = top < breadth ? e[top - 1] : (Real)0.0;
  const Real upperLink = isSingular ? d[middle] : k_abs(lowerLink);
  if (!isSingular) {
    d[top - 1] -= upperLink;
    d[top] -= upperLink;
  }
  const Int corner = top * stride + top;
  k_divideBand(isSingular, middle, top - middle, d, e, u, v, stride, work, indices, sweeps);
  k_divideBand(isSingular, size - top, extra, d + top, e + top, u + corner, v + corner, stride, work, indices, sweeps);
  if (isSingular) {
    u[middle * stride + middle] = (Real)1.0;
  }
  const Real link = k_larger(k_abs(upperLink), k_abs(lowerLink));
  const Real factor = k_scaleFor(k_larger(k_largestOf(size, d), link));
  const Real share = isSingular ? (Real)1.0 : k_sqrt(k_larger(link * factor, (Real)1.0e-100));
  const Reals z = work;
  for (Int j = 0; j < top; j++) {
    z[j] = upperLink * factor / share * v[j * stride + top - 1];
  }
  for (Int j = top; j < breadth; j++) {
    z[j] = lowerLink * factor / share * v[j * stride + top];
  }
  k_scaleReals(size, factor, d);
  k_joinHalves(isSingular, size, extra, middle, d, z, u, v, stride, work + k_padded(breadth), indices, sweeps);
  k_scaleReals(size, (Real)1.0 / factor, d);
}

/** Of a square band. The values come in no order, and indices ranks them. Parts that are not coupled keep their own scales. */
static void k_solveBand(Bool isSingular, Int size, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps) {
  k_clearReals(stride * size, v);
  if (isSingular) {
    k_clearReals(stride * size, u);
  }
  Int first = 0;
  for (Int end = 1; end <= size; end++) {
    if (end < size && (k_abs(e[end - 1]) > (Real)2.220446049250313e-16 * k_abs(d[end - 1]) || k_abs(e[end - 1]) > (Real)2.220446049250313e-16 * k_abs(d[end]))) {
      continue;
    }
    const Int corner = first * stride + first;
    k_divideBand(isSingular, end - first, 0, d + first, e + first, u + corner, v + corner, stride, work, indices, sweeps);
    first = end;
  }
  k_rankValues(size, d, indices);
}

/** Copies the real vectors of a band in the order of their values, one way or the other, and fills up their rows with zeros. */
static void k_arrangeVectors(Int size, Int count, Ints order, Int step, Reals from, Int fromStride, Int rows, Reals to, Int toStride) {
  for (Int j = 0; j < count; j++) {
    const Reals source = from + order[step > 0 ? j : size - 1 - j] * fromStride;
    const Reals target = to + j * toStride * 2;
    for (Int i = 0; i < size; i++) {
      const Real imaginary0 = (Real)0.0;
      target[i * 2] = source[i];
      target[i * 2 + 1] = imaginary0;
    }
    k_clear(rows - size, target + size * 2);
  }
}

static void k_bisectOn4(Int size, Reals d, Reals e, Int first, Int count, Reals values, Reals work) {
  Real place = (Real)0.5;
  for (Int i = first; i < size; i++) {
    place += (Real)1.0;
  }
  for (Int k = 0; k < 4 * LANES; k++) {
    place -= (Real)1.0;
    work[k] = place;
  }
  Vec low0 = k_splat((Real)0.0);
  Vec low1 = k_splat((Real)0.0);
  Vec low2 = k_splat((Real)0.0);
  Vec low3 = k_splat((Real)0.0);
  Real width = (Real)1.0;
  for (Int round = 0; round < 55; round++) {
    const Vec shift0 = (low0 + width) * (low0 + width);
    Vec rest0 = k_splat((Real)0.0) - shift0;
    Vec under0 = k_splat((Real)0.0);
    const Vec shift1 = (low1 + width) * (low1 + width);
    Vec rest1 = k_splat((Real)0.0) - shift1;
    Vec under1 = k_splat((Real)0.0);
    const Vec shift2 = (low2 + width) * (low2 + width);
    Vec rest2 = k_splat((Real)0.0) - shift2;
    Vec under2 = k_splat((Real)0.0);
    const Vec shift3 = (low3 + width) * (low3 + width);
    Vec rest3 = k_splat((Real)0.0) - shift3;
    Vec under3 = k_splat((Real)0.0);
    for (Int i = 0; i < size - 1; i += 2) {
      const Real diagonal = d[i] * d[i];
      const Real link = e[i] * e[i];
      const Real nextDiagonal = d[i + 1] * d[i + 1];
      const Real nextLink = e[i + 1] * e[i + 1];
      const Vec pivot0 = rest0 + diagonal + (Real)1.0e-100;
      const Vec carried0 = rest0 * link - shift0 * pivot0;
      const Vec both0 = carried0 + pivot0 * nextDiagonal + pivot0 * (Real)1.0e-100;
      const Vec turn0 = k_negatives(both0) - k_negatives(pivot0);
      under0 += k_negatives(pivot0) + turn0 * turn0;
      rest0 = carried0 * nextLink / both0 - shift0;
      const Vec pivot1 = rest1 + diagonal + (Real)1.0e-100;
      const Vec carried1 = rest1 * link - shift1 * pivot1;
      const Vec both1 = carried1 + pivot1 * nextDiagonal + pivot1 * (Real)1.0e-100;
      const Vec turn1 = k_negatives(both1) - k_negatives(pivot1);
      under1 += k_negatives(pivot1) + turn1 * turn1;
      rest1 = carried1 * nextLink / both1 - shift1;
      const Vec pivot2 = rest2 + diagonal + (Real)1.0e-100;
      const Vec carried2 = rest2 * link - shift2 * pivot2;
      const Vec both2 = carried2 + pivot2 * nextDiagonal + pivot2 * (Real)1.0e-100;
      const Vec turn2 = k_negatives(both2) - k_negatives(pivot2);
      under2 += k_negatives(pivot2) + turn2 * turn2;
      rest2 = carried2 * nextLink / both2 - shift2;
      const Vec pivot3 = rest3 + diagonal + (Real)1.0e-100;
      const Vec carried3 = rest3 * link - shift3 * pivot3;
      const Vec both3 = carried3 + pivot3 * nextDiagonal + pivot3 * (Real)1.0e-100;
      const Vec turn3 = k_negatives(both3) - k_negatives(pivot3);
      under3 += k_negatives(pivot3) + turn3 * turn3;
      rest3 = carried3 * nextLink / both3 - shift3;
    }
    if (size % 2 == 1) {
      const Real last = d[size - 1] * d[size - 1];
      under0 += k_negatives(rest0 + last);
      under1 += k_negatives(rest1 + last);
      under2 += k_negatives(rest2 + last);
      under3 += k_negatives(rest3 + last);
    }
    low0 += k_negatives(under0 - k_load(work + 0 * LANES)) * width;
    low1 += k_negatives(under1 - k_load(work + 1 * LANES)) * width;
    low2 += k_negatives(under2 - k_load(work + 2 * LANES)) * width;
    low3 += k_negatives(under3 - k_load(work + 3 * LANES)) * width;
    width *= (Real)0.5;
  }
  k_store(work + 0 * LANES, low0);
  k_store(work + 1 * LANES, low1);
  k_store(work + 2 * LANES, low2);
  k_store(work + 3 * LANES, low3);
  for (Int k = 0; k < k_min(4 * LANES, count - first); k++) {
    values[first + k] = work[k];
  }
}

static void k_bisectOn2(Int size, Reals d, Reals e, Int first, Int count, Reals values, Reals work) {
  Real place = (Real)0.5;
  for (Int i = first; i < size; i++) {
    place += (Real)1.0;
  }
  for (Int k = 0; k < 2 * LANES; k++) {
    place -= (Real)1.0;
    work[k] = place;
  }
  Vec low0 = k_splat((Real)0.0);
  Vec low1 = k_splat((Real)0.0);
  Real width = (Real)1.0;
  for (Int round = 0; round < 55; round++) {
    const Vec shift0 = (low0 + width) * (low0 + width);
    Vec rest0 = k_splat((Real)0.0) - shift0;
    Vec under0 = k_splat((Real)0.0);
    const Vec shift1 = (low1 + width) * (low1 + width);
    Vec rest1 = k_splat((Real)0.0) - shift1;
    Vec under1 = k_splat((Real)0.0);
    for (Int i = 0; i < size - 1; i += 2) {
      const Real diagonal = d[i] * d[i];
      const Real link = e[i] * e[i];
      const Real nextDiagonal = d[i + 1] * d[i + 1];
      const Real nextLink = e[i + 1] * e[i + 1];
      const Vec pivot0 = rest0 + diagonal + (Real)1.0e-100;
      const Vec carried0 = rest0 * link - shift0 * pivot0;
      const Vec both0 = carried0 + pivot0 * nextDiagonal + pivot0 * (Real)1.0e-100;
      const Vec turn0 = k_negatives(both0) - k_negatives(pivot0);
      under0 += k_negatives(pivot0) + turn0 * turn0;
      rest0 = carried0 * nextLink / both0 - shift0;
      const Vec pivot1 = rest1 + diagonal + (Real)1.0e-100;
      const Vec carried1 = rest1 * link - shift1 * pivot1;
      const Vec both1 = carried1 + pivot1 * nextDiagonal + pivot1 * (Real)1.0e-100;
      const Vec turn1 = k_negatives(both1) - k_negatives(pivot1);
      under1 += k_negatives(pivot1) + turn1 * turn1;
      rest1 = carried1 * nextLink / both1 - shift1;
    }
    if (size % 2 == 1) {
      const Real last = d[size - 1] * d[size - 1];
      under0 += k_negatives(rest0 + last);
      under1 += k_negatives(rest1 + last);
    }
    low0 += k_negatives(under0 - k_load(work + 0 * LANES)) * width;
    low1 += k_negatives(under1 - k_load(work + 1 * LANES)) * width;
    width *= (Real)0.5;
  }
  k_store(work + 0 * LANES, low0);
  k_store(work + 1 * LANES, low1);
  for (Int k = 0; k < k_min(2 * LANES, count - first); k++) {
    values[first + k] = work[k];
  }
}

/** * The count largest singular values of a band whose entries are under 1, by bisection. The signs of the pivots of B^T B - x^2 count the values under x, and the differential qd transform finds them without forming that product. */
static void k_leadingValues(Int size, Reals d, Reals e, Int count, Reals values, Reals work) {
  for (Int first = 0; first < count; first += 4 * LANES) {
    if (count - first > 2 * LANES) {
      k_bisectOn4(size, d, e, first, count, values, work);
    } else {
      k_bisectOn2(size, d, e, first, count, values, work);
    }
  }
}

/** Takes out of x its parts along the first count columns, and gives it unit length. */
static void k_orthonormalise(Int size, Int count, Reals columns, Int stride, Reals x) {
  for (Int j = 0; j < count; j++) {
    const Reals column = columns + j * stride;
    Real part = (Real)0.0;
    Vec parts = k_splat((Real)0.0);
    for (Int i = 0; i < size % LANES; i++) {
      part += column[i] * x[i];
    }
    for (Int i = size % LANES; i < size; i += LANES) {
      parts += k_load(column + i) * k_load(x + i);
    }
    part += k_sumLanes(parts);
    for (Int i = 0; i < size % LANES; i++) {
      x[i] -= part * column[i];
    }
    for (Int i = size % LANES; i < size; i += LANES) {
      k_store(x + i, k_load(x + i) - k_load(column + i) * part);
    }
  }
  k_scaleReals(size, (Real)1.0 / k_sqrt(k_sumOfSquares(size, x)), x);
}

/** Eliminates with pivoting. Each row leaves five numbers: whether it was swapped, its multiplier, and its row of U over the pivot. */
static void k_factorShifted(Int length, Reals links, Real value, Reals rows) {
  Real own = -value;
  Real next = links[0];
  for (Int i = 0; i < length; i++) {
    const Reals row = rows + 5 * i;
    const Bool isSwapped = k_abs(links[i]) > k_larger(k_abs(own), (Real)1.0e-17);
    const Real inverse = (Real)1.0 / (isSwapped ? links[i] : (k_abs(own) < (Real)1.0e-17 ? (Real)1.0e-17 : own));
    const Real multiplier = (isSwapped ? own : links[i]) * inverse;
    row[0] = isSwapped ? (Real)1.0 : (Real)0.0;
    row[1] = multiplier;
    row[2] = inverse;
    row[3] = (isSwapped ? -value : next) * inverse;
    row[4] = isSwapped ? links[i + 1] * inverse : (Real)0.0;
    own = isSwapped ? next + multiplier * value : -value - multiplier * next;
    next = isSwapped ? -multiplier * links[i + 1] : links[i + 1];
  }
}

/** One step of inverse iteration on v and u, in place. */
static void k_solveShifted(Int size, Reals rows, Reals v, Reals u, Reals z) {
  for (Int i = 0; i < size; i++) {
    z[2 * i] = v[i];
    z[2 * i + 1] = u[i];
  }
  Real own = z[0];
  for (Int i = 0; i < 2 * size - 1; i++) {
    const Bool isSwapped = rows[5 * i] > (Real)0.0;
    const Real kept = isSwapped ? z[i + 1] : own;
    own = (isSwapped ? own : z[i + 1]) - rows[5 * i + 1] * kept;
    z[i] = kept;
  }
  z[2 * size - 1] = own;
  Real first = (Real)0.0;
  Real second = (Real)0.0;
  for (Int i = 2 * size - 1; i >= 0; i--) {
    const Real solved = z[i] * rows[5 * i + 2] - rows[5 * i + 4] * second - rows[5 * i + 3] * first;
    second = first;
    first = solved;
    z[i] = solved;
  }
  for (Int i = 0; i < size; i++) {
    v[i] = z[2 * i];
    u[i] = z[2 * i + 1];
  }
}

static Real k_squaredResidual(Int size, Reals d, Reals e, Real value, Reals v, Reals u) {
  Real sum = (Real)0.0;
  for (Int i = 0; i < size; i++) {
    const Real left = d[i] * v[i] + (i + 1 < size ? e[i] * v[i + 1] : (Real)0.0) - value * u[i];
    const Real right = d[i] * u[i] + (i > 0 ? e[i - 1] * u[i - 1] : (Real)0.0) - value * v[i];
    sum += left * left + right * right;
  }
  return sum;
}

/** By inverse iteration. Gives false if some pair is not as good as that of a full SVD. */
static Bool k_leadingVectors(Int size, Reals d, Reals e, Int count, Reals values, Reals lefts, Reals rights, Int stride, Reals work, Int sweeps) {
  const Reals links = work;
  const Reals z = links + 2 * size + 1;
  const Reals rows = z + 2 * size;
  for (Int i = 0; i < size; i++) {
    links[2 * i] = d[i];
    links[2 * i + 1] = e[i];
  }
  links[2 * size] = (Real)0.0;
  Real chaos = (Real)0.3;
  for (Int j = 0; j < count; j++) {
    const Reals u = lefts + j * stride;
    const Reals v = rights + j * stride;
    for (Int i = 0; i < size; i++) {
      v[i] = chaos;
      u[i] = (Real)1.0 - (Real)1.99 * chaos * chaos;
      chaos = (Real)1.0 - (Real)1.99 * u[i] * u[i];
    }
    k_factorShifted(2 * size, links, values[j], rows);
    Bool isSound = 0;
    for (Int round = 0; round < k_min(sweeps, 5) && !isSound; round++) {
      k_solveShifted(size, rows, v, u, z);
      for (Int pass = 0; pass <= k_min(round, 1); pass++) {
        k_orthonormalise(size, j, rights, stride, v);
        k_orthonormalise(size, j, lefts, stride, u);
      }
      isSound = round > 0 && k_squaredResidual(size, d, e, values[j], v, u) <= (Real)4.0e-29;
    }
    if (!isSound) {
      return 0;
    }
  }
  return 1;
}

/** The squared norm of what the triples leave of the band. It is found from the entries, so that a tiny one keeps its digits. */
static Real k_squaredRest(Int size, Reals d, Reals e, Int count, Reals values, Reals lefts, Reals rights, Int stride, Reals work) {
  const Reals rest = work + stride * count;
  k_copyReals(stride * count, lefts, work);
  for (Int j = 0; j < count; j++) {
    k_scaleReals(size, values[j], work + j * stride);
  }
  k_multiplyReals(size, size, count, -(Real)1.0, work, stride, 0, rights, stride, 1, 0, rest, stride, rest + stride * size);
  Real sum = (Real)0.0;
  for (Int j = 0; j < size; j++) {
    rest[j * stride + j] += d[j];
    if (j > 0) {
      rest[j * stride + j - 1] += e[j - 1];
    }
    sum += k_sumOfSquares(size, rest + j * stride);
  }
  return sum;
}

/** image = tau (image + A^H x), then row -= image, and then y = A row without the first column. */
static void k_multiplyBothWays(Int rows, Int columns, Reals a, Int stride, Reals x, Real tauRe, Real tauIm, Reals image, Reals row, Reals y, Reals work) {
  const Int head = k_min(columns, 3 + (columns - 1) % 2);
  const Int waiting = k_min(head - 1, 2);
  k_dotColumns(rows, head, a, stride, x, work);
  for (Int j = 0; j < head; j++) {
    const Real imaginary0 = tauRe * (image[j * 2 + 1] + work[j * 2 + 1]) + tauIm * (image[j * 2] + work[j * 2]);
    image[j * 2] = tauRe * (image[j * 2] + work[j * 2]) - tauIm * (image[j * 2 + 1] + work[j * 2 + 1]);
    image[j * 2 + 1] = imaginary0;
    const Real imaginary1 = row[j * 2 + 1] - image[j * 2 + 1];
    row[j * 2] = row[j * 2] - image[j * 2];
    row[j * 2 + 1] = imaginary1;
  }
  k_clear(rows, y);
  k_addColumns(rows, head - 1 - waiting, (Real)1.0, a + stride * 2, stride, row + 1 * 2, y);
  for (Int j = head; j < columns; j += 2) {
    const Reals a0 = a + (j + 0) * stride * 2;
    const Reals b0 = a0 - 2 * stride * 2;
    const Real s0Re = row[(j - 2) * 2];
    const Real s0Im = row[(j - 2) * 2 + 1];
    const Reals a1 = a + (j + 1) * stride * 2;
    const Reals b1 = a1 - 2 * stride * 2;
    const Real s1Re = row[(j - 1) * 2];
    const Real s1Im = row[(j - 1) * 2 + 1];
    Real dot0Re = (Real)0.0;
    Real dot0Im = (Real)0.0;
    Vec straight0 = k_splat((Real)0.0);
    Vec crossed0 = k_splat((Real)0.0);
    Real dot1Re = (Real)0.0;
    Real dot1Im = (Real)0.0;
    Vec straight1 = k_splat((Real)0.0);
    Vec crossed1 = k_splat((Real)0.0);
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      const Real imaginary2 = dot0Im + (a0[i * 2] * x[i * 2 + 1] + -a0[i * 2 + 1] * x[i * 2]);
      dot0Re = dot0Re + (a0[i * 2] * x[i * 2] - -a0[i * 2 + 1] * x[i * 2 + 1]);
      dot0Im = imaginary2;
      const Real imaginary3 = dot1Im + (a1[i * 2] * x[i * 2 + 1] + -a1[i * 2 + 1] * x[i * 2]);
      dot1Re = dot1Re + (a1[i * 2] * x[i * 2] - -a1[i * 2 + 1] * x[i * 2 + 1]);
      dot1Im = imaginary3;
      const Real imaginary4 = y[i * 2 + 1] + (b0[i * 2] * s0Im + b0[i * 2 + 1] * s0Re + (b1[i * 2] * s1Im + b1[i * 2 + 1] * s1Re));
      y[i * 2] = y[i * 2] + (b0[i * 2] * s0Re - b0[i * 2 + 1] * s0Im + (b1[i * 2] * s1Re - b1[i * 2 + 1] * s1Im));
      y[i * 2 + 1] = imaginary4;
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
      const Vec w0 = k_load(b0 + i * 2);
      const Vec w1 = k_load(b1 + i * 2);
      k_store(y + i * 2, k_load(y + i * 2) + w0 * s0Re + w1 * s1Re + k_swapPairs(w0 * s0Im + w1 * s1Im) * k_pairs(-(Real)1.0, (Real)1.0));
    }
    const Real imaginary5 = dot0Im + k_sumLanes(crossed0);
    dot0Re = dot0Re + k_sumLanes(straight0);
    dot0Im = imaginary5;
    const Real imaginary6 = dot1Im + k_sumLanes(crossed1);
    dot1Re = dot1Re + k_sumLanes(straight1);
    dot1Im = imaginary6;
    const Real image0Re = tauRe * (image[(j + 0) * 2] + dot0Re) - tauIm * (image[(j + 0) * 2 + 1] + dot0Im);
    const Real image0Im = tauRe * (image[(j + 0) * 2 + 1] + dot0Im) + tauIm * (image[(j + 0) * 2] + dot0Re);
    const Real imaginary7 = image0Im;
    image[(j + 0) * 2] = image0Re;
    image[(j + 0) * 2 + 1] = imaginary7;
    const Real imaginary8 = row[(j + 0) * 2 + 1] - image0Im;
    row[(j + 0) * 2] = row[(j + 0) * 2] - image0Re;
    row[(j + 0) * 2 + 1] = imaginary8;
    const Real image1Re = tauRe * (image[(j + 1) * 2] + dot1Re) - tauIm * (image[(j + 1) * 2 + 1] + dot1Im);
    const Real image1Im = tauRe * (image[(j + 1) * 2 + 1] + dot1Im) + tauIm * (image[(j + 1) * 2] + dot1Re);
    const Real imaginary9 = image1Im;
    image[(j + 1) * 2] = image1Re;
    image[(j + 1) * 2 + 1] = imaginary9;
    const Real imaginary10 = row[(j + 1) * 2 + 1] - image1Im;
    row[(j + 1) * 2] = row[(j + 1) * 2] - image1Re;
    row[(j + 1) * 2 + 1] = imaginary10;
  }
  k_addColumns(rows, waiting, (Real)1.0, a + (columns - waiting) * stride * 2, stride, row + columns * 2 - waiting * 2, y);
}

/** * Reduces a matrix that is not wide to the real upper band d and e. The left reflectors replace A, and the right ones go to mirrors, below its first row. Within a panel the true matrix is A - L R^H, where each reflector faces its image. */
static void k_bidiagonalise(Int rows, Int columns, Reals a, Int stride, Reals mirrors, Reals d, Reals e, Reals leftTaus, Reals rightTaus, Reals work) {
  const Int block = k_min(k_reflectorsInPanel(columns), columns);
  const Int narrow = k_padded(columns);
  const Reals lefts = work;
  const Reals rights = lefts + 2 * block * stride * 2;
  const Reals factors = rights + 2 * block * narrow * 2;
  const Reals rest = factors + k_padded(2 * block) * 2;
  for (Int first = 0; first < columns; first += block) {
    const Int end = k_min(first + block, columns);
    for (Int j = first; j < end; j++) {
      const Int done = 2 * (j - first);
      const Int high = rows - j;
      const Int wide = columns - j - 1;
      const Reals v = a + j * stride * 2 + j * 2;
      for (Int k = 0; k < done; k++) {
        const Real imaginary0 = -rights[(k * narrow + j) * 2 + 1];
        factors[k * 2] = rights[(k * narrow + j) * 2];
        factors[k * 2 + 1] = imaginary0;
      }
      k_addColumns(high, done, -(Real)1.0, lefts + j * 2, stride, factors, v);
      k_clear(j, v - j * 2);
      d[j] = k_makeReflector(high, v, leftTaus + j * 2);
      if (wide == 0) {
        return;
      }
      const Reals earlier = rights + j * 2 + 1 * 2;
      const Reals vImage = earlier + done * narrow * 2;
      const Reals u = mirrors + j * narrow * 2 + j * 2 + 1 * 2;
      const Reals uImage = lefts + (done + 1) * stride * 2 + j * 2 + 1 * 2;
      k_copy(high, v, lefts + done * stride * 2 + j * 2);
      k_clear(j + 1, u - j * 2 - 1 * 2);
      for (Int k = 0; k < wide; k++) {
        const Real imaginary1 = -v[(k + 1) * stride * 2 + 1];
        u[k * 2] = v[(k + 1) * stride * 2];
        u[k * 2 + 1] = imaginary1;
      }
      for (Int k = 0; k < done; k++) {
        const Real imaginary2 = -lefts[(k * stride + j) * 2 + 1];
        factors[k * 2] = lefts[(k * stride + j) * 2];
        factors[k * 2 + 1] = imaginary2;
      }
      k_addColumns(wide, done, -(Real)1.0, earlier, narrow, factors, u);
      k_dotColumns(high, done, lefts + j * 2, stride, v, factors);
      k_clear(wide, vImage);
      k_addColumns(wide, done, -(Real)1.0, earlier, narrow, factors, vImage);
      k_multiplyBothWays(high, wide, v + stride * 2, stride, v, leftTaus[j * 2], leftTaus[j * 2 + 1], vImage, u, uImage - 1 * 2, rest);
      const Real headRe = u[0 * 2];
      const Real headIm = u[0 * 2 + 1];
      e[j] = k_makeReflector(wide, u, rightTaus + j * 2);
      const Real pivotRe = headRe - e[j];
      const Real pivotIm = headIm;
      const Bool isTiny = pivotRe * pivotRe + pivotIm * pivotIm < (Real)1.0e-200;
      if (isTiny) {
        k_clear(high - 1, uImage);
      } else {
        k_scale(high - 1, pivotRe / (pivotRe * pivotRe + pivotIm * pivotIm), -pivotIm / (pivotRe * pivotRe + pivotIm * pivotIm), uImage);
      }
      k_addColumns(high - 1, isTiny ? wide : 1, (Real)1.0, v + stride * 2 + 1 * 2, stride, u, uImage);
      k_dotColumns(wide, done + 1, earlier, narrow, u, factors);
      k_addColumns(high - 1, done + 1, -(Real)1.0, lefts + j * 2 + 1 * 2, stride, factors, uImage);
      k_scale(high - 1, rightTaus[j * 2], rightTaus[j * 2 + 1], uImage);
      k_copy(wide, u, vImage + narrow * 2);
    }
    k_multiply(rows - end, columns - end, 2 * block, -(Real)1.0, lefts + end * 2, stride, 0, rights + end * 2, narrow, 1, 1, a + end * stride * 2 + end * 2, stride, rest);
  }
}

static void k_reduceToBand(Int rows, Int columns, Reals given, Reals a, Reals work) {
  const Int size = k_min(rows, columns);
  const Int height = k_max(rows, columns);
  const Bool isTall = 4 * size <= 2 * height + k_half(height) && size * height > 512;
  const Int stride = k_padded(height);
  const Int narrow = k_padded(size);
  const Reals triangle = a + stride * size * 2;
  const Reals mirrors = triangle + (isTall ? narrow * size : 0) * 2;
  const Reals taus = mirrors + narrow * size * 2;
  const Reals d = taus + 3 * narrow * 2;
  const Reals e = d + narrow;
  if (rows < columns) {
    k_copyMatrix(columns, rows, given, columns, a, stride);
  } else {
    k_transpose(columns, rows, given, columns, a, stride, (Real)1.0);
  }
  if (isTall) {
    k_factorQr(height, size, a, stride, taus + 2 * narrow * 2, triangle, narrow, work);
  }
  k_bidiagonalise(isTall ? size : height, size, isTall ? triangle : a, isTall ? narrow : stride, mirrors, d, e, taus, taus + narrow * 2, work);
}

/** Turns the band's vectors for its count largest values into those of the matrix. Only a wide one always needs its left vectors. */
static void k_liftVectors(Int rows, Int columns, Reals a, Int count, Bool needsLeft, Reals bandLefts, Reals bandRights, Ints order, Reals u, Reals vh, Reals work) {
  const Int size = k_min(rows, columns);
  const Int height = k_max(rows, columns);
  const Bool isTall = 4 * size <= 2 * height + k_half(height) && size * height > 512;
  const Int stride = k_padded(height);
  const Int narrow = k_padded(size);
  const Reals triangle = a + stride * size * 2;
  const Reals mirrors = triangle + (isTall ? narrow * size : 0) * 2;
  const Reals taus = mirrors + narrow * size * 2;
  const Reals rights = work;
  const Reals lefts = rights + narrow * count * 2;
  const Reals rest = lefts + stride * count * 2;
  k_arrangeVectors(size, count, order, -1, bandRights, narrow, size, rights, narrow);
  k_applyReflectors(size - 1, size - 1, mirrors + 1 * 2, narrow, taus + narrow * 2, count, size - 1, 0, rights + 1 * 2, narrow, lefts);
  for (Int j = 0; j < count; j++) {
    for (Int i = 0; i < size; i++) {
      const Real imaginary0 = -rights[(j * narrow + i) * 2 + 1];
      rights[(j * narrow + i) * 2] = rights[(j * narrow + i) * 2];
      rights[(j * narrow + i) * 2 + 1] = imaginary0;
    }
  }
  if (!needsLeft) {
    k_copyMatrix(size, count, rights, narrow, vh, size);
    return;
  }
  k_arrangeVectors(size, count, order, -1, bandLefts, narrow, height, lefts, stride);
  k_applyReflectors(isTall ? size : height, size, isTall ? triangle : a, isTall ? narrow : stride, taus, count, size, 0, lefts, stride, rest);
  if (isTall) {
    k_applyReflectors(height, size, a, stride, taus + 2 * narrow * 2, count, size, 0, lefts, stride, rest);
  }
  if (rows < columns) {
    k_transpose(size, count, rights, narrow, u, count, (Real)1.0);
    k_copyMatrix(columns, count, lefts, stride, vh, columns);
  } else {
    k_transpose(rows, count, lefts, stride, u, count, (Real)1.0);
    k_copyMatrix(size, count, rights, narrow, vh, size);
  }
}

static void k_decompose(Int rows, Int columns, Int breadth, Bool needsLeft, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps) {
  const Reals a = work;
  const Int size = k_min(rows, columns);
  const Int height = k_max(rows, columns);
  const Bool isTall = 4 * size <= 2 * height + k_half(height) && size * height > 512;
  const Int stride = k_padded(height);
  const Int narrow = k_padded(size);
  const Reals triangle = a + stride * size * 2;
  const Reals mirrors = triangle + (isTall ? narrow * size : 0) * 2;
  const Reals taus = mirrors + narrow * size * 2;
  const Reals d = taus + 3 * narrow * 2;
  const Reals e = d + narrow;
  const Reals bandLefts = e + narrow;
  const Reals bandRights = bandLefts + narrow * size;
  const Reals rest = bandRights + narrow * size;
  k_reduceToBand(rows, columns, given, a, bandLefts);
  k_solveBand(1, size, d, e, bandLefts, bandRights, narrow, rest, indices, sweeps);
  for (Int j = 0; j < size; j++) {
    values[j] = d[indices[size - 1 - j]];
  }
  k_liftVectors(rows, columns, a, k_min(breadth, size), needsLeft, bandLefts, bandRights, indices, u, vh, rest);
}

static Bool k_svd(Int rows, Int columns, Int breadth, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps) {
  k_decompose(rows, columns, breadth, 1, given, u, values, vh, work, indices, sweeps);
  return 1;
}

static Bool k_svdBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  Reals operand3 = data3;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_svd(rows, columns, breadth, operand0, operand1, operand2, operand3, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * columns * 2;
    operand1 += rows * k_min(breadth, lesser) * 2;
    operand2 += lesser;
    operand3 += k_min(breadth, lesser) * columns * 2;
  }
  return 1;
}

static Bool k_svdRights(Int rows, Int columns, Int breadth, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps) {
  k_decompose(rows, columns, breadth, rows < columns, given, u, values, vh, work, indices, sweeps);
  return 1;
}

static Bool k_svdRightsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  Reals operand3 = data3;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_svdRights(rows, columns, breadth, operand0, operand1, operand2, operand3, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * columns * 2;
    operand1 += (rows < columns ? rows * k_min(breadth, lesser) : 0) * 2;
    operand2 += lesser;
    operand3 += k_min(breadth, lesser) * columns * 2;
  }
  return 1;
}

static Bool k_svdValues(Int rows, Int columns, Int breadth, Reals given, Reals a, Reals values, Reals work, Ints indices, Int sweeps) {
  const Int size = k_min(rows, columns);
  const Int height = k_max(rows, columns);
  const Bool isTall = 4 * size <= 2 * height + k_half(height) && size * height > 512;
  const Int stride = k_padded(height);
  const Int narrow = k_padded(size);
  const Reals triangle = a + stride * size * 2;
  const Reals mirrors = triangle + (isTall ? narrow * size : 0) * 2;
  const Reals taus = mirrors + narrow * size * 2;
  const Reals d = taus + 3 * narrow * 2;
  const Reals e = d + narrow;
  const Reals scaled = e + narrow;
  k_reduceToBand(rows, columns, given, a, work);
  e[size - 1] = (Real)0.0;
  const Real factor = k_scaleFor(k_larger(k_largestOf(size, d), k_largestOf(size, e)));
  k_scaleReals(size, factor, d);
  k_scaleReals(size, factor, e);
  scaled[0] = (Real)1.0 / factor;
  k_leadingValues(size, d, e, breadth, scaled + 1, work);
  for (Int j = 0; j < breadth; j++) {
    values[j] = scaled[j + 1] * scaled[0];
  }
  return 1;
}

static Bool k_svdValuesBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_svdValues(rows, columns, breadth, operand0, operand1, operand2, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * columns * 2;
    operand1 += ((k_max(rows, columns) + 12) * lesser + (2 * lesser + 7) * (lesser + 12)) * 2;
    operand2 += breadth;
  }
  return 1;
}

static Bool k_svdVectors(Int rows, Int columns, Int breadth, Reals a, Reals u, Reals vh, Reals discarded, Reals work, Ints indices, Int sweeps) {
  const Int size = k_min(rows, columns);
  const Int height = k_max(rows, columns);
  const Bool isTall = 4 * size <= 2 * height + k_half(height) && size * height > 512;
  const Int stride = k_padded(height);
  const Int narrow = k_padded(size);
  const Reals triangle = a + stride * size * 2;
  const Reals mirrors = triangle + (isTall ? narrow * size : 0) * 2;
  const Reals taus = mirrors + narrow * size * 2;
  const Reals d = taus + 3 * narrow * 2;
  const Reals e = d + narrow;
  const Reals scaled = e + narrow;
  const Reals bandLefts = work;
  const Reals bandRights = bandLefts + narrow * size;
  const Reals rest = bandRights + narrow * size;
  Real square = (Real)0.0;
  if (breadth == 0) {
    square = k_sumOfSquares(size, d) + k_sumOfSquares(size, e);
  } else if (2 * breadth <= size && k_leadingVectors(size, d, e, breadth, scaled + 1, bandLefts, bandRights, narrow, rest, sweeps)) {
    square = k_squaredRest(size, d, e, breadth, scaled + 1, bandLefts, bandRights, narrow, rest);
    for (Int j = 0; j < breadth; j++) {
      indices[size - 1 - j] = j;
    }
  } else {
    k_solveBand(1, size, d, e, bandLefts, bandRights, narrow, rest, indices, sweeps);
    for (Int j = 0; j < size - breadth; j++) {
      square += d[indices[j]] * d[indices[j]];
    }
  }
  discarded[0] = square * scaled[0] * scaled[0];
  if (breadth > 0) {
    k_liftVectors(rows, columns, a, breadth, 1, bandLefts, bandRights, indices, u, vh, rest);
  }
  return 1;
}

static Bool k_svdVectorsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  Reals operand3 = data3;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_svdVectors(rows, columns, breadth, operand0, operand1, operand2, operand3, work, indices, sweeps)) {
      return 0;
    }
    operand0 += ((k_max(rows, columns) + 12) * lesser + (2 * lesser + 7) * (lesser + 12)) * 2;
    operand1 += rows * breadth * 2;
    operand2 += breadth * columns * 2;
    operand3 += 1;
  }
  return 1;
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

/** result = A vector, from the lower triangle of A. */
static void k_multiplyHermitian(Int size, Reals a, Int stride, Reals vector, Reals result) {
  k_clear(size, result);
  Int j = 0;
  while (j < size % 2) {
    const Reals x = vector + j * 2 + 1 * 2;
    const Reals y = result + j * 2 + 1 * 2;
    const Int rows = size - j - 1;
    const Reals a0 = a + (j + 0) * stride * 2 + j * 2 + 1 * 2;
    const Real s0Re = vector[(j + 0) * 2];
    const Real s0Im = vector[(j + 0) * 2 + 1];
    Real dot0Re = (Real)0.0;
    Real dot0Im = (Real)0.0;
    Vec straight0 = k_splat((Real)0.0);
    Vec crossed0 = k_splat((Real)0.0);
    const Real imaginary0 = dot0Im + a0[-1 * 2] * s0Im;
    dot0Re = dot0Re + a0[-1 * 2] * s0Re;
    dot0Im = imaginary0;
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      const Real imaginary1 = dot0Im + (a0[i * 2] * x[i * 2 + 1] + -a0[i * 2 + 1] * x[i * 2]);
      dot0Re = dot0Re + (a0[i * 2] * x[i * 2] - -a0[i * 2 + 1] * x[i * 2 + 1]);
      dot0Im = imaginary1;
      const Real imaginary2 = y[i * 2 + 1] + (a0[i * 2] * s0Im + a0[i * 2 + 1] * s0Re);
      y[i * 2] = y[i * 2] + (a0[i * 2] * s0Re - a0[i * 2 + 1] * s0Im);
      y[i * 2 + 1] = imaginary2;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec xs = k_load(x + i * 2);
      const Vec turned = k_swapPairs(xs) * k_pairs((Real)1.0, -(Real)1.0);
      const Vec v0 = k_load(a0 + i * 2);
      straight0 += v0 * xs;
      crossed0 += v0 * turned;
      k_store(y + i * 2, k_load(y + i * 2) + v0 * s0Re + k_swapPairs(v0 * s0Im) * k_pairs(-(Real)1.0, (Real)1.0));
    }
    const Real imaginary3 = dot0Im + k_sumLanes(crossed0);
    dot0Re = dot0Re + k_sumLanes(straight0);
    dot0Im = imaginary3;
    const Real imaginary4 = result[(j + 0) * 2 + 1] + dot0Im;
    result[(j + 0) * 2] = result[(j + 0) * 2] + dot0Re;
    result[(j + 0) * 2 + 1] = imaginary4;
    j += 1;
  }
  while (j < size) {
    const Reals x = vector + j * 2 + 2 * 2;
    const Reals y = result + j * 2 + 2 * 2;
    const Int rows = size - j - 2;
    const Reals a0 = a + (j + 0) * stride * 2 + j * 2 + 2 * 2;
    const Real s0Re = vector[(j + 0) * 2];
    const Real s0Im = vector[(j + 0) * 2 + 1];
    const Reals a1 = a + (j + 1) * stride * 2 + j * 2 + 2 * 2;
    const Real s1Re = vector[(j + 1) * 2];
    const Real s1Im = vector[(j + 1) * 2 + 1];
    Real dot0Re = (Real)0.0;
    Real dot0Im = (Real)0.0;
    Vec straight0 = k_splat((Real)0.0);
    Vec crossed0 = k_splat((Real)0.0);
    Real dot1Re = (Real)0.0;
    Real dot1Im = (Real)0.0;
    Vec straight1 = k_splat((Real)0.0);
    Vec crossed1 = k_splat((Real)0.0);
    const Real imaginary5 = dot0Im + a0[-2 * 2] * s0Im;
    dot0Re = dot0Re + a0[-2 * 2] * s0Re;
    dot0Im = imaginary5;
    const Real imaginary6 = dot0Im + (a0[-1 * 2] * s1Im + -a0[-1 * 2 + 1] * s1Re);
    dot0Re = dot0Re + (a0[-1 * 2] * s1Re - -a0[-1 * 2 + 1] * s1Im);
    dot0Im = imaginary6;
    const Real imaginary7 = dot1Im + (a0[-1 * 2] * s0Im + a0[-1 * 2 + 1] * s0Re);
    dot1Re = dot1Re + (a0[-1 * 2] * s0Re - a0[-1 * 2 + 1] * s0Im);
    dot1Im = imaginary7;
    const Real imaginary8 = dot1Im + a1[-1 * 2] * s1Im;
    dot1Re = dot1Re + a1[-1 * 2] * s1Re;
    dot1Im = imaginary8;
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      const Real imaginary9 = dot0Im + (a0[i * 2] * x[i * 2 + 1] + -a0[i * 2 + 1] * x[i * 2]);
      dot0Re = dot0Re + (a0[i * 2] * x[i * 2] - -a0[i * 2 + 1] * x[i * 2 + 1]);
      dot0Im = imaginary9;
      const Real imaginary10 = dot1Im + (a1[i * 2] * x[i * 2 + 1] + -a1[i * 2 + 1] * x[i * 2]);
      dot1Re = dot1Re + (a1[i * 2] * x[i * 2] - -a1[i * 2 + 1] * x[i * 2 + 1]);
      dot1Im = imaginary10;
      const Real imaginary11 = y[i * 2 + 1] + (a0[i * 2] * s0Im + a0[i * 2 + 1] * s0Re + (a1[i * 2] * s1Im + a1[i * 2 + 1] * s1Re));
      y[i * 2] = y[i * 2] + (a0[i * 2] * s0Re - a0[i * 2 + 1] * s0Im + (a1[i * 2] * s1Re - a1[i * 2 + 1] * s1Im));
      y[i * 2 + 1] = imaginary11;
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
      k_store(y + i * 2, k_load(y + i * 2) + v0 * s0Re + v1 * s1Re + k_swapPairs(v0 * s0Im + v1 * s1Im) * k_pairs(-(Real)1.0, (Real)1.0));
    }
    const Real imaginary12 = dot0Im + k_sumLanes(crossed0);
    dot0Re = dot0Re + k_sumLanes(straight0);
    dot0Im = imaginary12;
    const Real imaginary13 = dot1Im + k_sumLanes(crossed1);
    dot1Re = dot1Re + k_sumLanes(straight1);
    dot1Im = imaginary13;
    const Real imaginary14 = result[(j + 0) * 2 + 1] + dot0Im;
    result[(j + 0) * 2] = result[(j + 0) * 2] + dot0Re;
    result[(j + 0) * 2 + 1] = imaginary14;
    const Real imaginary15 = result[(j + 1) * 2 + 1] + dot1Im;
    result[(j + 1) * 2] = result[(j + 1) * 2] + dot1Re;
    result[(j + 1) * 2 + 1] = imaginary15;
    j += 2;
  }
}

/** * Q^H A Q is the real band d and e. The reflectors replace A below its first row. Within a panel, A is not touched: the true matrix is A - P S^H, where P has each reflector beside its image, and S has them the other way round. */
static void k_tridiagonalise(Int size, Reals a, Int stride, Reals d, Reals e, Reals taus, Reals work) {
  const Int block = k_min(k_reflectorsInPanel(size), size);
  const Reals panel = work;
  const Reals swapped = panel + 2 * block * stride * 2;
  const Reals overlaps = swapped + 2 * block * stride * 2;
  const Reals factors = overlaps + k_padded(2 * block) * 2;
  const Reals rest = factors + k_padded(2 * block) * 2;
  for (Int first = 0; first < size; first += block) {
    const Int end = k_min(first + block, size);
    for (Int j = first; j < end; j++) {
      const Int done = 2 * (j - first);
      const Reals column = a + j * stride * 2;
      for (Int k = 0; k < done; k++) {
        const Real imaginary0 = -swapped[(k * stride + j) * 2 + 1];
        factors[k * 2] = swapped[(k * stride + j) * 2];
        factors[k * 2 + 1] = imaginary0;
      }
      k_addColumns(size - j, done, -(Real)1.0, panel + j * 2, stride, factors, column + j * 2);
      d[j] = column[j * 2];
      const Int rows = size - j - 1;
      if (rows == 0) {
        return;
      }
      k_clear(j + 1, column);
      const Reals v = column + j * 2 + 1 * 2;
      const Reals image = panel + (done + 1) * stride * 2 + j * 2 + 1 * 2;
      e[j] = k_makeReflector(rows, v, taus + j * 2);
      k_multiplyHermitian(rows, v + stride * 2, stride, v, image);
      k_dotColumns(rows, done, panel + j * 2 + 1 * 2, stride, v, overlaps);
      for (Int k = 0; k < done; k++) {
        const Real imaginary1 = overlaps[(k + 1 - 2 * (k % 2)) * 2 + 1];
        factors[k * 2] = overlaps[(k + 1 - 2 * (k % 2)) * 2];
        factors[k * 2 + 1] = imaginary1;
      }
      k_addColumns(rows, done, -(Real)1.0, panel + j * 2 + 1 * 2, stride, factors, image);
      k_scale(rows, taus[j * 2], taus[j * 2 + 1], image);
      k_dotColumns(rows, 1, image, stride, v, overlaps);
      const Real imaginary2 = (Real)0.0;
      factors[0 * 2] = (Real)0.5 * (taus[j * 2] * overlaps[0 * 2] - taus[j * 2 + 1] * overlaps[0 * 2 + 1]);
      factors[0 * 2 + 1] = imaginary2;
      k_addColumns(rows, 1, -(Real)1.0, v, stride, factors, image);
      k_copy(rows, v, image - stride * 2);
      k_copy(rows, image, swapped + done * stride * 2 + j * 2 + 1 * 2);
      k_copy(rows, v, swapped + (done + 1) * stride * 2 + j * 2 + 1 * 2);
    }
    for (Int j = end; j < size; j += 48) {
      k_multiply(size - j, k_min(48, size - j), 2 * block, -(Real)1.0, panel + j * 2, stride, 0, swapped + j * 2, stride, 1, 1, a + j * stride * 2 + j * 2, stride, rest);
    }
  }
}

static Bool k_eigh(Int size, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps) {
  const Int stride = k_padded(size);
  const Reals a = work;
  const Reals taus = a + stride * size * 2;
  const Reals d = taus + stride * 2;
  const Reals e = d + stride;
  const Reals banded = e + stride;
  const Reals q = banded + stride * size;
  k_transpose(size, size, given, size, a, stride, (Real)1.0);
  k_tridiagonalise(size, a, stride, d, e, taus, banded);
  k_solveBand(0, size, d, e, banded, banded, stride, q, indices, sweeps);
  for (Int j = 0; j < size; j++) {
    values[j] = d[indices[j]];
  }
  k_arrangeVectors(size, size, indices, 1, banded, stride, size, q, stride);
  k_applyReflectors(size - 1, size - 1, a + 1 * 2, stride, taus, size, size - 1, 0, q + 1 * 2, stride, q + stride * size * 2);
  k_transpose(size, size, q, stride, vectors, size, (Real)1.0);
  return 1;
}

static Bool k_eighBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_eigh(rows, columns, breadth, operand0, operand1, operand2, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * rows * 2;
    operand1 += rows;
    operand2 += rows * rows * 2;
  }
  return 1;
}

static void k_exchangeStates(Int size, Int first, Int second, Reals a, Int stride, Ints order) {
  const Int origin = order[first];
  order[first] = order[second];
  order[second] = origin;
  for (Int k = 0; k < size; k++) {
    const Real heldRe = a[(first * stride + k) * 2];
    const Real heldIm = a[(first * stride + k) * 2 + 1];
    const Real imaginary0 = a[(second * stride + k) * 2 + 1];
    a[(first * stride + k) * 2] = a[(second * stride + k) * 2];
    a[(first * stride + k) * 2 + 1] = imaginary0;
    const Real imaginary1 = heldIm;
    a[(second * stride + k) * 2] = heldRe;
    a[(second * stride + k) * 2 + 1] = imaginary1;
  }
  for (Int k = 0; k < size; k++) {
    const Real heldRe = a[(k * stride + first) * 2];
    const Real heldIm = a[(k * stride + first) * 2 + 1];
    const Real imaginary2 = a[(k * stride + second) * 2 + 1];
    a[(k * stride + first) * 2] = a[(k * stride + second) * 2];
    a[(k * stride + first) * 2 + 1] = imaginary2;
    const Real imaginary3 = heldIm;
    a[(k * stride + second) * 2] = heldRe;
    a[(k * stride + second) * 2 + 1] = imaginary3;
  }
}

/** Whether a row or a column is zero from first to last, but for its own place. */
static Bool k_isIsolated(Int first, Int last, Int own, Reals line, Int step) {
  for (Int k = first; k < last; k++) {
    if (k != own && k_roughModulus(line[k * step * 2], line[k * step * 2 + 1]) != (Real)0.0) {
      return 0;
    }
  }
  return 1;
}

static Real k_lineLength(Int first, Int last, Reals line, Int step) {
  Real greatest = (Real)0.0;
  for (Int k = first; k < last; k++) {
    greatest = k_larger(greatest, k_roughModulus(line[k * step * 2], line[k * step * 2 + 1]));
  }
  if (greatest == (Real)0.0) {
    return (Real)0.0;
  }
  Real sum = (Real)0.0;
  for (Int k = first; k < last; k++) {
    const Real shareRe = line[k * step * 2] / greatest;
    const Real shareIm = line[k * step * 2 + 1] / greatest;
    sum += shareRe * shareRe + shareIm * shareIm;
  }
  return greatest * k_sqrt(sum);
}

/** Afterwards, entry k of an eigenvector, times scales[k], is entry order[k] of one of the given matrix. */
static void k_balance(Int size, Reals a, Int stride, Ints order, Reals scales, Bool mayScale) {
  for (Int k = 0; k < size; k++) {
    order[k] = k;
    scales[k] = (Real)1.0;
  }
  Int first = 0;
  Int last = size;
  Bool hasChanged = 1;
  while (hasChanged) {
    hasChanged = 0;
    for (Int k = first; k < last; k++) {
      if (k_isIsolated(first, last, k, a + k * stride * 2, 1)) {
        k_exchangeStates(size, k, first, a, stride, order);
        first += 1;
        hasChanged = 1;
      } else if (k_isIsolated(first, last, k, a + k * 2, stride)) {
        last -= 1;
        k_exchangeStates(size, k, last, a, stride, order);
        hasChanged = 1;
      }
    }
  }
  hasChanged = mayScale;
  while (hasChanged) {
    hasChanged = 0;
    for (Int k = first; k < last; k++) {
      const Real column = k_lineLength(first, last, a + k * stride * 2, 1);
      const Real row = k_lineLength(first, last, a + k * 2, stride);
      if (column == (Real)0.0 || row == (Real)0.0) {
        continue;
      }
      Real factor = (Real)1.0;
      while ((Real)2.0 * column * factor < row / factor && scales[k] * factor < (Real)1.6069380442589903e60) {
        factor *= (Real)2.0;
      }
      while (column * factor > (Real)2.0 * (row / factor) && scales[k] * factor * (Real)1.6069380442589903e60 > (Real)1.0) {
        factor *= (Real)0.5;
      }
      if (column * factor + row / factor >= (Real)0.95 * (column + row)) {
        continue;
      }
      const Real diagonalRe = a[(k * stride + k) * 2];
      const Real diagonalIm = a[(k * stride + k) * 2 + 1];
      k_scaleReals(size * WIDTH, factor, a + k * stride * 2);
      for (Int j = 0; j < size; j++) {
        const Real imaginary0 = a[(j * stride + k) * 2 + 1] * ((Real)1.0 / factor);
        a[(j * stride + k) * 2] = a[(j * stride + k) * 2] * ((Real)1.0 / factor);
        a[(j * stride + k) * 2 + 1] = imaginary0;
      }
      const Real imaginary1 = diagonalIm;
      a[(k * stride + k) * 2] = diagonalRe;
      a[(k * stride + k) * 2 + 1] = imaginary1;
      scales[k] *= factor;
      hasChanged = 1;
    }
  }
}

/** C = C H */
static void k_reflectFromRight(Int rows, Int columns, Reals v, Real tauRe, Real tauIm, Reals c, Int stride, Reals work) {
  if (tauRe * tauRe + tauIm * tauIm == (Real)0.0) {
    return;
  }
  k_clear(rows, work);
  k_addColumns(rows, columns, (Real)1.0, c, stride, v, work);
  k_subtractOuter(rows, columns, tauRe, tauIm, work, v, c, stride);
}

/** Makes A upper Hessenberg, and Z the unitary matrix that does so. V is room for a matrix. */
static void k_reduceToHessenberg(Int size, Reals a, Reals z, Reals v, Int stride, Reals work) {
  const Reals taus = work;
  const Reals rest = taus + stride * 2;
  k_setIdentity(size, size, z, stride);
  if (size < 3) {
    return;
  }
  k_clear(stride * size, v);
  for (Int j = 0; j < size - 2; j++) {
    const Int count = size - j - 1;
    const Reals below = a + j * stride * 2 + j * 2 + 1 * 2;
    const Reals own = v + j * stride * 2 + j * 2;
    k_copy(count, below, own);
    k_clear(count, below);
    const Real image = k_makeReflector(count, own, taus + j * 2);
    const Real imaginary0 = (Real)0.0;
    below[0 * 2] = image;
    below[0 * 2 + 1] = imaginary0;
    k_reflectFromRight(size, count, own, taus[j * 2], taus[j * 2 + 1], a + (j + 1) * stride * 2, stride, rest);
    k_reflect(count, count, own, taus[j * 2], -taus[j * 2 + 1], below + stride * 2, stride, rest);
  }
  k_applyReflectors(size - 1, size - 2, v, stride, taus, size - 1, size - 1, 1, z + stride * 2 + 1 * 2, stride, rest);
}

/** C = C H for three columns, in one pass. The reflector is (1, v1, v2). */
static void k_reflectThreeColumns(Int rows, Real v1Re, Real v1Im, Real v2Re, Real v2Im, Real tauRe, Real tauIm, Reals c0, Int stride) {
  const Reals c1 = c0 + stride * 2;
  const Reals c2 = c1 + stride * 2;
  const Real t1Re = tauRe * v1Re - tauIm * -v1Im;
  const Real t1Im = tauRe * -v1Im + tauIm * v1Re;
  const Real t2Re = tauRe * v2Re - tauIm * -v2Im;
  const Real t2Im = tauRe * -v2Im + tauIm * v2Re;
  for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
    const Real sumRe = c0[i * 2] + (c1[i * 2] * v1Re - c1[i * 2 + 1] * v1Im) + (c2[i * 2] * v2Re - c2[i * 2 + 1] * v2Im);
    const Real sumIm = c0[i * 2 + 1] + (c1[i * 2] * v1Im + c1[i * 2 + 1] * v1Re) + (c2[i * 2] * v2Im + c2[i * 2 + 1] * v2Re);
    const Real imaginary0 = c0[i * 2 + 1] - (sumRe * tauIm + sumIm * tauRe);
    c0[i * 2] = c0[i * 2] - (sumRe * tauRe - sumIm * tauIm);
    c0[i * 2 + 1] = imaginary0;
    const Real imaginary1 = c1[i * 2 + 1] - (sumRe * t1Im + sumIm * t1Re);
    c1[i * 2] = c1[i * 2] - (sumRe * t1Re - sumIm * t1Im);
    c1[i * 2 + 1] = imaginary1;
    const Real imaginary2 = c2[i * 2 + 1] - (sumRe * t2Im + sumIm * t2Re);
    c2[i * 2] = c2[i * 2] - (sumRe * t2Re - sumIm * t2Im);
    c2[i * 2 + 1] = imaginary2;
  }
  for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
    const Vec x0 = k_load(c0 + i * 2);
    const Vec x1 = k_load(c1 + i * 2);
    const Vec x2 = k_load(c2 + i * 2);
    const Vec sum = x0 + (x1 * v1Re + k_swapPairs(x1) * k_pairs(-(Real)1.0, (Real)1.0) * v1Im) + (x2 * v2Re + k_swapPairs(x2) * k_pairs(-(Real)1.0, (Real)1.0) * v2Im);
    k_store(c0 + i * 2, x0 - (sum * tauRe + k_swapPairs(sum) * k_pairs(-(Real)1.0, (Real)1.0) * tauIm));
    k_store(c1 + i * 2, x1 - (sum * t1Re + k_swapPairs(sum) * k_pairs(-(Real)1.0, (Real)1.0) * t1Im));
    k_store(c2 + i * 2, x2 - (sum * t2Re + k_swapPairs(sum) * k_pairs(-(Real)1.0, (Real)1.0) * t2Im));
  }
}

/** Applies the reflector v of two or three states, from k on, to both sides of the first rows of A, and to Z. */
static void k_reflectStates(Int size, Int k, Int count, Int rows, Reals v, Real tauRe, Real tauIm, Reals a, Reals z, Int stride, Reals work) {
  if (count == 2) {
    k_reflect(2, size - k, v, tauRe, -tauIm, a + k * stride * 2 + k * 2, stride, work);
    k_reflectFromRight(rows, 2, v, tauRe, tauIm, a + k * stride * 2, stride, work);
    k_reflectFromRight(size, 2, v, tauRe, tauIm, z + k * stride * 2, stride, work);
    return;
  }
  const Real v1Re = v[1 * 2];
  const Real v1Im = v[1 * 2 + 1];
  const Real v2Re = v[2 * 2];
  const Real v2Im = v[2 * 2 + 1];
  for (Int j = k; j < size; j++) {
    const Reals x = a + j * stride * 2 + k * 2;
    const Real sumRe = x[0 * 2] + (v1Re * x[1 * 2] - -v1Im * x[1 * 2 + 1]) + (v2Re * x[2 * 2] - -v2Im * x[2 * 2 + 1]);
    const Real sumIm = x[0 * 2 + 1] + (v1Re * x[1 * 2 + 1] + -v1Im * x[1 * 2]) + (v2Re * x[2 * 2 + 1] + -v2Im * x[2 * 2]);
    const Real weightRe = tauRe * sumRe - -tauIm * sumIm;
    const Real weightIm = tauRe * sumIm + -tauIm * sumRe;
    const Real imaginary0 = x[0 * 2 + 1] - weightIm;
    x[0 * 2] = x[0 * 2] - weightRe;
    x[0 * 2 + 1] = imaginary0;
    const Real imaginary1 = x[1 * 2 + 1] - (weightRe * v1Im + weightIm * v1Re);
    x[1 * 2] = x[1 * 2] - (weightRe * v1Re - weightIm * v1Im);
    x[1 * 2 + 1] = imaginary1;
    const Real imaginary2 = x[2 * 2 + 1] - (weightRe * v2Im + weightIm * v2Re);
    x[2 * 2] = x[2 * 2] - (weightRe * v2Re - weightIm * v2Im);
    x[2 * 2 + 1] = imaginary2;
  }
  k_reflectThreeColumns(rows, v1Re, v1Im, v2Re, v2Im, tauRe, tauIm, a + k * stride * 2, stride);
  k_reflectThreeColumns(size, v1Re, v1Im, v2Re, v2Im, tauRe, tauIm, z + k * stride * 2, stride);
}

/** Of a block of two: the eigenvalue that lies further from the last entry, less that entry. If the block has a conjugate pair instead, it returns false and gives their imaginary part. */
static Bool k_furtherOffset(Reals block, Int stride, Reals offset) {
  const Real gapRe = (Real)0.5 * (block[0 * 2] - block[(stride + 1) * 2]);
  const Real gapIm = (Real)0.5 * (block[0 * 2 + 1] - block[(stride + 1) * 2 + 1]);
  const Real below = k_roughModulus(block[1 * 2], block[1 * 2 + 1]);
  const Real above = k_roughModulus(block[stride * 2], block[stride * 2 + 1]);
  const Real mean = k_sqrt(below) * k_sqrt(above);
  const Real size = k_roughModulus(gapRe, gapIm) + mean;
  const Real imaginary0 = (Real)0.0;
  offset[0 * 2] = (Real)0.0;
  offset[0 * 2 + 1] = imaginary0;
  if (size == (Real)0.0) {
    return 1;
  }
  const Real shareRe = gapRe / size;
  const Real shareIm = gapIm / size;
  Real squareRe = shareRe * shareRe - shareIm * shareIm;
  Real squareIm = shareRe * shareIm + shareIm * shareRe;
  if (mean > (Real)0.0) {
    const Real imaginary1 = squareIm + (block[1 * 2] / below * (block[stride * 2 + 1] / above) + block[1 * 2 + 1] / below * (block[stride * 2] / above)) * (mean / size * (mean / size));
    squareRe = squareRe + (block[1 * 2] / below * (block[stride * 2] / above) - block[1 * 2 + 1] / below * (block[stride * 2 + 1] / above)) * (mean / size * (mean / size));
    squareIm = imaginary1;
  }
  const Real modulus = k_sqrt(squareRe * squareRe + squareIm * squareIm);
  const Real major = k_sqrt((Real)0.5 * (modulus + k_abs(squareRe)));
  const Real minor = major == (Real)0.0 ? (Real)0.0 : (Real)0.5 * squareIm / major;
  const Real rootRe = squareRe >= (Real)0.0 ? major : minor;
  const Real rootIm = squareRe >= (Real)0.0 ? minor : major;
  const Real imaginary2 = gapIm + rootIm * (shareRe * rootRe - -shareIm * rootIm < (Real)0.0 ? -size : size);
  offset[0 * 2] = gapRe + rootRe * (shareRe * rootRe - -shareIm * rootIm < (Real)0.0 ? -size : size);
  offset[0 * 2 + 1] = imaginary2;
  return 1;
}

/** The direction of (A - s1)(A - s2) on the first state of a block. The shifts come from the corner of two at its end. */
static void k_firstBulge(Reals top, Reals corner, Int stride, Int attempt, Reals v) {
  Real centreRe = corner[(stride + 1) * 2];
  Real centreIm = corner[(stride + 1) * 2 + 1];
  Real spread = (Real)0.0;
  if (attempt % 10 == 0) {
    const Bool isAtTop = attempt % 20 == 0;
    const Real size = isAtTop ? k_roughModulus(top[1 * 2], top[1 * 2 + 1]) + k_roughModulus(top[(stride + 2) * 2], top[(stride + 2) * 2 + 1]) : k_roughModulus(corner[1 * 2], corner[1 * 2 + 1]) + k_roughModulus((corner - stride * 2)[0 * 2], (corner - stride * 2)[0 * 2 + 1]);
    const Real imaginary0 = (isAtTop ? top[0 * 2 + 1] : centreIm) + (Real)0.3 * size;
    centreRe = (isAtTop ? top[0 * 2] : centreRe) + (Real)0.75 * size;
    centreIm = imaginary0;
    spread = (Real)0.66 * size;
  } else if (!k_furtherOffset(corner, stride, v)) {
    const Real imaginary1 = (Real)0.5 * (corner[0 * 2 + 1] + centreIm);
    centreRe = (Real)0.5 * (corner[0 * 2] + centreRe);
    centreIm = imaginary1;
    spread = v[0 * 2];
  } else if (k_roughModulus(v[0 * 2], v[0 * 2 + 1]) > (Real)0.0) {
    const Real imaginary2 = corner[1 * 2 + 1];
    v[1 * 2] = corner[1 * 2];
    v[1 * 2 + 1] = imaginary2;
    k_divideEntries(1, v[0 * 2], v[0 * 2 + 1], v + 1 * 2, 1);
    const Real imaginary3 = centreIm - (v[1 * 2] * corner[stride * 2 + 1] + v[1 * 2 + 1] * corner[stride * 2]);
    centreRe = centreRe - (v[1 * 2] * corner[stride * 2] - v[1 * 2 + 1] * corner[stride * 2 + 1]);
    centreIm = imaginary3;
  }
  const Real gapRe = top[0 * 2] - centreRe;
  const Real gapIm = top[0 * 2 + 1] - centreIm;
  const Real size = k_roughModulus(gapRe, gapIm) + spread + k_roughModulus(top[1 * 2], top[1 * 2 + 1]);
  const Real belowRe = top[1 * 2] / size;
  const Real belowIm = top[1 * 2 + 1] / size;
  const Real imaginary4 = gapRe * (gapIm / size) + gapIm * (gapRe / size) + (top[stride * 2] * belowIm + top[stride * 2 + 1] * belowRe);
  v[0 * 2] = gapRe * (gapRe / size) - gapIm * (gapIm / size) + spread * (spread / size) + (top[stride * 2] * belowRe - top[stride * 2 + 1] * belowIm);
  v[0 * 2 + 1] = imaginary4;
  const Real imaginary5 = belowRe * (gapIm + (top[(stride + 1) * 2 + 1] - centreIm)) + belowIm * (gapRe + (top[(stride + 1) * 2] - centreRe));
  v[1 * 2] = belowRe * (gapRe + (top[(stride + 1) * 2] - centreRe)) - belowIm * (gapIm + (top[(stride + 1) * 2 + 1] - centreIm));
  v[1 * 2 + 1] = imaginary5;
  const Real imaginary6 = belowRe * top[(stride + 2) * 2 + 1] + belowIm * top[(stride + 2) * 2];
  v[2 * 2] = belowRe * top[(stride + 2) * 2] - belowIm * top[(stride + 2) * 2 + 1];
  v[2 * 2 + 1] = imaginary6;
}

/** Where the unreduced block that ends before last begins. An entry below the floor is negligible beside anything. */
static Int k_blockStart(Int last, Reals a, Int stride, Real floor) {
  for (Int k = last - 1; k > 0; k--) {
    const Reals block = a + (k - 1) * stride * 2 + k * 2 - 1 * 2;
    Real beside = k_roughModulus(block[0 * 2], block[0 * 2 + 1]) + k_roughModulus(block[(stride + 1) * 2], block[(stride + 1) * 2 + 1]);
    if (beside == (Real)0.0 && k > 1) {
      beside = k_roughModulus((block - stride * 2)[0 * 2], (block - stride * 2)[0 * 2 + 1]);
    }
    if (k_roughModulus(block[1 * 2], block[1 * 2 + 1]) > k_larger((Real)2.220446049250313e-16 * beside, floor)) {
      continue;
    }
    const Real imaginary0 = (Real)0.0;
    block[1 * 2] = (Real)0.0;
    block[1 * 2 + 1] = imaginary0;
    return k;
  }
  return 0;
}

static Bool k_reduceToSchur(Int size, Reals a, Reals z, Int stride, Int sweeps, Reals work) {
  const Reals v = work;
  const Reals tau = v + 3 * 2;
  const Reals rest = tau + 1 * 2;
  Int last = size;
  Int attempt = 0;
  Int left = sweeps * k_max(size, 10);
  Real floor = (Real)1.0e-290;
  while (last > 0) {
    const Int first = k_blockStart(last, a, stride, floor);
    const Reals top = a + first * stride * 2 + first * 2;
    if (last - first <= 2) {
      if (last - first == 2 && k_furtherOffset(top, stride, v)) {
        const Real imaginary0 = top[1 * 2 + 1];
        v[1 * 2] = top[1 * 2];
        v[1 * 2 + 1] = imaginary0;
        k_makeReflector(2, v, tau);
        k_reflectStates(size, first, 2, last, v, tau[0 * 2], tau[0 * 2 + 1], a, z, stride, rest);
        const Real imaginary1 = (Real)0.0;
        top[1 * 2] = (Real)0.0;
        top[1 * 2 + 1] = imaginary1;
      }
      last = first;
      attempt = 0;
      floor = (Real)1.0e-290;
      continue;
    }
    if (left == 0) {
      return 0;
    }
    left -= 1;
    attempt += 1;
    if (attempt == 30) {
      for (Int j = first; j < last; j++) {
        floor = k_larger(floor, (Real)2.220446049250313e-16 * k_lineLength(first, last, a + j * stride * 2, 1));
      }
    }
    k_firstBulge(top, a + (last - 2) * stride * 2 + last * 2 - 2 * 2, stride, attempt, v);
    for (Int k = first; k < last - 1; k++) {
      const Int count = k_min(3, last - k);
      const Reals bulge = a + k_max(k - 1, 0) * stride * 2 + k * 2;
      for (Int i = 0; i < count && k > first; i++) {
        const Real imaginary2 = bulge[i * 2 + 1];
        v[i * 2] = bulge[i * 2];
        v[i * 2 + 1] = imaginary2;
        const Real imaginary3 = (Real)0.0;
        bulge[i * 2] = (Real)0.0;
        bulge[i * 2 + 1] = imaginary3;
      }
      const Real image = k_makeReflector(count, v, tau);
      if (k > first) {
        const Real imaginary4 = (Real)0.0;
        bulge[0 * 2] = image;
        bulge[0 * 2 + 1] = imaginary4;
      }
      k_reflectStates(size, k, count, k_min(k + 4, last), v, tau[0 * 2], tau[0 * 2 + 1], a, z, stride, rest);
    }
  }
  return 1;
}

/** The eigenvalues of T, and its eigenvectors in the columns of X, which begins as zero. */
static void k_schurVectors(Int size, Reals t, Reals x, Int stride, Reals values, Reals work) {
  for (Int k = 0; k < size; k++) {
    const Real valueRe = t[(k * stride + k) * 2];
    const Real valueIm = t[(k * stride + k) * 2 + 1];
    const Real least = k_larger((Real)2.220446049250313e-16 * k_roughModulus(valueRe, valueIm), (Real)1.0e-200);
    const Reals own = x + k * stride * 2;
    values[2 * k] = valueRe;
    values[2 * k + 1] = valueIm;
    const Real imaginary0 = (Real)0.0;
    own[k * 2] = (Real)1.0;
    own[k * 2 + 1] = imaginary0;
    for (Int j = k - 1; j >= 0; j--) {
      k_addColumns(j + 1, 1, -(Real)1.0, t + (j + 1) * stride * 2, stride, own + j * 2 + 1 * 2, own);
      Real pivotRe = t[(j * stride + j) * 2] - valueRe;
      Real pivotIm = t[(j * stride + j) * 2 + 1] - valueIm;
      if (k_roughModulus(pivotRe, pivotIm) < least) {
        const Real imaginary1 = (Real)0.0;
        pivotRe = least;
        pivotIm = imaginary1;
      }
      const Real room = k_roughModulus(pivotRe, pivotIm);
      if (k_roughModulus(own[j * 2], own[j * 2 + 1]) > (Real)1.0e10 * room) {
        k_scaleReals((k + 1) * WIDTH, room / k_roughModulus(own[j * 2], own[j * 2 + 1]), own);
      }
      k_divideEntries(1, pivotRe, pivotIm, own + j * 2, 1);
    }
  }
}

static Bool k_findEigenpairs(Int rows, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps, Bool mayScale) {
  const Int stride = k_padded(rows);
  const Reals t = work;
  const Reals z = t + stride * rows * 2;
  const Reals x = z + stride * rows * 2;
  const Reals scales = x + stride * rows * 2;
  const Reals rest = x + stride * (rows + 1) * 2;
  k_transpose(rows, rows, given, rows, t, stride, (Real)1.0);
  k_balance(rows, t, stride, indices, scales, mayScale);
  k_reduceToHessenberg(rows, t, z, x, stride, rest);
  if (!k_reduceToSchur(rows, t, z, stride, sweeps, rest)) {
    return 0;
  }
  k_clear(stride * rows, x);
  k_schurVectors(rows, t, x, stride, values, rest);
  k_multiply(rows, rows, rows, (Real)1.0, z, stride, 0, x, stride, 0, 0, t, stride, rest);
  const Reals vector = rest;
  for (Int k = 0; k < rows; k++) {
    const Reals own = t + k * stride * 2;
    for (Int i = 0; i < rows; i++) {
      vector[2 * i] = scales[i] * own[i * 2];
      vector[2 * i + 1] = scales[i] * own[i * 2 + 1];
    }
    const Real length = k_sqrt(k_sumOfSquares(2 * rows, vector));
    if (!(length > (Real)0.0 && k_isFinite(length))) {
      return 0;
    }
    for (Int i = 0; i < rows; i++) {
      vectors[2 * (indices[i] * rows + k)] = vector[2 * i] / length;
      vectors[2 * (indices[i] * rows + k) + 1] = vector[2 * i + 1] / length;
    }
  }
  return 1;
}

static Bool k_eig(Int rows, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps) {
  return k_findEigenpairs(rows, given, values, vectors, work, indices, sweeps, 1);
}

static Bool k_eigBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_eig(rows, columns, breadth, operand0, operand1, operand2, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * rows * 2;
    operand1 += 2 * rows;
    operand2 += 2 * rows * rows;
  }
  return 1;
}

static Bool k_eigUnscaled(Int rows, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps) {
  return k_findEigenpairs(rows, given, values, vectors, work, indices, sweeps, 0);
}

static Bool k_eigUnscaledBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_eigUnscaled(rows, columns, breadth, operand0, operand1, operand2, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * rows * 2;
    operand1 += 2 * rows;
    operand2 += 2 * rows * rows;
  }
  return 1;
}

/** Turns the first columns of a lower triangle into those of its factor. It spoils what lies above their diagonal. */
static Bool k_choleskyPanel(Int rows, Int columns, Reals a, Int stride, Reals work) {
  if (columns > 12) {
    const Int left = k_half(columns);
    const Reals corner = a + left * stride * 2 + left * 2;
    if (!k_choleskyPanel(rows, left, a, stride, work)) {
      return 0;
    }
    k_multiply(rows - left, columns - left, left, -(Real)1.0, a + left * 2, stride, 0, a + left * 2, stride, 1, 1, corner, stride, work);
    return k_choleskyPanel(rows - left, columns - left, corner, stride, work);
  }
  for (Int j = 0; j < columns; j++) {
    const Reals column = a + j * stride * 2 + j * 2;
    for (Int k = 0; k < j; k++) {
      const Real imaginary0 = -a[(k * stride + j) * 2 + 1];
      work[k * 2] = a[(k * stride + j) * 2];
      work[k * 2 + 1] = imaginary0;
    }
    k_addColumns(rows - j, j, -(Real)1.0, a + j * 2, stride, work, column);
    const Real pivot = column[0 * 2];
    if (!(pivot > (Real)0.0)) {
      return 0;
    }
    k_scaleReals((rows - j - 1) * WIDTH, (Real)1.0 / k_sqrt(pivot), column + 1 * 2);
    const Real imaginary1 = (Real)0.0;
    column[0 * 2] = k_sqrt(pivot);
    column[0 * 2 + 1] = imaginary1;
  }
  return 1;
}

static Bool k_cholesky(Int rows, Int columns, Int breadth, Reals given, Reals lower, Reals work, Ints indices, Int sweeps) {
  const Int stride = k_padded(rows);
  const Reals a = work;
  const Reals rest = a + stride * rows * 2;
  k_transpose(rows, rows, given, rows, a, stride, (Real)1.0);
  for (Int j = 0; j < rows; j += 96) {
    const Int count = k_min(96, rows - j);
    const Reals corner = a + j * stride * 2 + j * 2;
    k_multiply(rows - j, count, j, -(Real)1.0, a + j * 2, stride, 0, a + j * 2, stride, 1, 1, corner, stride, rest);
    if (!k_choleskyPanel(rows - j, count, corner, stride, rest)) {
      return 0;
    }
  }
  for (Int j = 1; j < rows; j++) {
    k_clear(j, a + j * stride * 2);
  }
  k_transpose(rows, rows, a, stride, lower, rows, (Real)1.0);
  return 1;
}

static Bool k_choleskyBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_cholesky(rows, columns, breadth, operand0, operand1, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * rows * 2;
    operand1 += rows * rows * 2;
  }
  return 1;
}

/** Exchanges each row k from first to last with the row pivots[k]. */
static void k_exchangeRows(Int first, Int last, Ints pivots, Int columns, Reals a, Int stride) {
  for (Int j = 0; j < columns; j++) {
    const Reals column = a + j * stride * 2;
    for (Int k = first; k < last; k++) {
      const Real heldRe = column[k * 2];
      const Real heldIm = column[k * 2 + 1];
      const Real imaginary0 = column[pivots[k] * 2 + 1];
      column[k * 2] = column[pivots[k] * 2];
      column[k * 2 + 1] = imaginary0;
      const Real imaginary1 = heldIm;
      column[pivots[k] * 2] = heldRe;
      column[pivots[k] * 2 + 1] = imaginary1;
    }
  }
}

/** B = L^-1 B, where L has ones on its diagonal. */
static void k_substituteForward(Int size, Int columns, Reals l, Reals b, Int stride, Reals work) {
  if (size > 8) {
    const Int top = 8 * k_half(k_quotient(size - 1, 8) + 1);
    k_substituteForward(top, columns, l, b, stride, work);
    k_subtractProduct(size - top, columns, top, l + top * 2, b, b + top * 2, stride, work);
    k_substituteForward(size - top, columns, l + top * stride * 2 + top * 2, b + top * 2, stride, work);
    return;
  }
  for (Int j = 0; j < columns; j++) {
    const Reals x = b + j * stride * 2;
    for (Int i = 1; i < size; i++) {
      Real sumRe = x[i * 2];
      Real sumIm = x[i * 2 + 1];
      for (Int k = 0; k < i; k++) {
        const Real imaginary0 = sumIm - (l[(k * stride + i) * 2] * x[k * 2 + 1] + l[(k * stride + i) * 2 + 1] * x[k * 2]);
        sumRe = sumRe - (l[(k * stride + i) * 2] * x[k * 2] - l[(k * stride + i) * 2 + 1] * x[k * 2 + 1]);
        sumIm = imaginary0;
      }
      const Real imaginary1 = sumIm;
      x[i * 2] = sumRe;
      x[i * 2 + 1] = imaginary1;
    }
  }
}

/** B = U^-1 B */
static void k_substituteBackward(Int size, Int columns, Reals u, Reals b, Int stride, Reals work) {
  if (size > 8) {
    const Int top = 8 * k_half(k_quotient(size - 1, 8) + 1);
    k_substituteBackward(size - top, columns, u + top * stride * 2 + top * 2, b + top * 2, stride, work);
    k_subtractProduct(top, columns, size - top, u + top * stride * 2, b + top * 2, b, stride, work);
    k_substituteBackward(top, columns, u, b, stride, work);
    return;
  }
  for (Int i = size - 1; i >= 0; i--) {
    for (Int j = 0; j < columns; j++) {
      const Reals x = b + j * stride * 2;
      Real sumRe = x[i * 2];
      Real sumIm = x[i * 2 + 1];
      for (Int k = i + 1; k < size; k++) {
        const Real imaginary0 = sumIm - (u[(k * stride + i) * 2] * x[k * 2 + 1] + u[(k * stride + i) * 2 + 1] * x[k * 2]);
        sumRe = sumRe - (u[(k * stride + i) * 2] * x[k * 2] - u[(k * stride + i) * 2 + 1] * x[k * 2 + 1]);
        sumIm = imaginary0;
      }
      const Real imaginary1 = sumIm;
      x[i * 2] = sumRe;
      x[i * 2 + 1] = imaginary1;
    }
    k_divideEntries(columns, u[(i * stride + i) * 2], u[(i * stride + i) * 2 + 1], b + i * 2, stride);
  }
}

/** C -= A B. For very few columns, packing A would cost more than the product. */
static void k_subtractProduct(Int rows, Int columns, Int depth, Reals a, Reals b, Reals c, Int stride, Reals work) {
  if (columns > 2) {
    k_multiply(rows, columns, depth, -(Real)1.0, a, stride, 0, b, stride, 0, 1, c, stride, work);
  } else {
    for (Int j = 0; j < columns; j++) {
      k_addColumns(rows, depth, -(Real)1.0, a, stride, b + j * stride * 2, c + j * stride * 2);
    }
  }
}

/** Factorises the columns from first to last, and exchanges rows within those alone. */
static Bool k_factorLu(Int rows, Int first, Int last, Reals a, Int stride, Ints pivots, Reals work) {
  const Reals panel = a + first * stride * 2;
  if (last - first > 8) {
    const Int middle = first + 8 * k_half(k_quotient(last - first - 1, 8) + 1);
    const Reals right = a + middle * stride * 2;
    if (!k_factorLu(rows, first, middle, a, stride, pivots, work)) {
      return 0;
    }
    k_exchangeRows(first, middle, pivots, last - middle, right, stride);
    k_substituteForward(middle - first, last - middle, panel + first * 2, right + first * 2, stride, work);
    k_subtractProduct(rows - middle, last - middle, middle - first, panel + middle * 2, right + first * 2, right + middle * 2, stride, work);
    if (!k_factorLu(rows, middle, last, a, stride, pivots, work)) {
      return 0;
    }
    k_exchangeRows(middle, last, pivots, middle - first, panel, stride);
    return 1;
  }
  for (Int j = first; j < last; j++) {
    const Reals column = a + j * stride * 2;
    Real greatest = (Real)0.0;
    pivots[j] = j;
    for (Int i = j; i < rows; i++) {
      const Real size = k_roughModulus(column[i * 2], column[i * 2 + 1]);
      if (size <= greatest) {
        continue;
      }
      greatest = size;
      pivots[j] = i;
    }
    if (greatest == (Real)0.0) {
      return 0;
    }
    k_exchangeRows(j, j + 1, pivots, last - first, panel, stride);
    k_divideEntries(rows - j - 1, column[j * 2], column[j * 2 + 1], column + j * 2 + 1 * 2, 1);
    for (Int k = j + 1; k < last; k++) {
      const Real imaginary0 = -a[(k * stride + j) * 2 + 1];
      work[(k - j - 1) * 2] = a[(k * stride + j) * 2];
      work[(k - j - 1) * 2 + 1] = imaginary0;
    }
    k_subtractOuter(rows - j - 1, last - j - 1, (Real)1.0, (Real)0.0, column + j * 2 + 1 * 2, work, column + stride * 2 + j * 2 + 1 * 2, stride);
  }
  return 1;
}

static Bool k_solve(Int rows, Int columns, Int breadth, Reals given, Reals rightSides, Reals solution, Reals work, Ints indices, Int sweeps) {
  const Int stride = k_padded(rows);
  const Reals a = work;
  const Reals b = a + stride * rows * 2;
  const Reals rest = b + stride * breadth * 2;
  k_transpose(rows, rows, given, rows, a, stride, (Real)1.0);
  if (!k_factorLu(rows, 0, rows, a, stride, indices, rest)) {
    return 0;
  }
  k_transpose(breadth, rows, rightSides, breadth, b, stride, (Real)1.0);
  k_exchangeRows(0, rows, indices, breadth, b, stride);
  k_substituteForward(rows, breadth, a, b, stride, rest);
  k_substituteBackward(rows, breadth, a, b, stride, rest);
  k_transpose(rows, breadth, b, stride, solution, breadth, (Real)1.0);
  return 1;
}

static Bool k_solveBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_solve(rows, columns, breadth, operand0, operand1, operand2, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * rows * 2;
    operand1 += rows * breadth * 2;
    operand2 += rows * breadth * 2;
  }
  return 1;
}

static Bool k_determinantPivots(Int size, Int columns, Int breadth, Reals given, Reals pivots, Reals work, Ints indices, Int sweeps) {
  const Int stride = k_padded(size);
  k_copyMatrix(size, size, given, size, work, stride);
  if (!k_factorLu(size, 0, size, work, stride, indices, work + stride * size * 2)) {
    return 0;
  }
  for (Int j = 0; j < size; j++) {
    const Real imaginary0 = work[(j * stride + j) * 2 + 1] * (indices[j] == j ? (Real)1.0 : -(Real)1.0);
    pivots[j * 2] = work[(j * stride + j) * 2] * (indices[j] == j ? (Real)1.0 : -(Real)1.0);
    pivots[j * 2 + 1] = imaginary0;
  }
  return 1;
}

static Bool k_determinantPivotsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_determinantPivots(rows, columns, breadth, operand0, operand1, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * rows * 2;
    operand1 += rows * 2;
  }
  return 1;
}

static void k_exchangeEntries(Int count, Real sign, Reals x, Reals y, Int yStep) {
  for (Int i = 0; i < count; i++) {
    const Real heldRe = x[i * 2];
    const Real heldIm = x[i * 2 + 1];
    const Real imaginary0 = y[i * yStep * 2 + 1] * sign;
    x[i * 2] = y[i * yStep * 2] * sign;
    x[i * 2 + 1] = imaginary0;
    const Real imaginary1 = heldIm * sign;
    y[i * yStep * 2] = heldRe * sign;
    y[i * yStep * 2 + 1] = imaginary1;
  }
}

static Bool k_pfaffianPivots(Int size, Int columns, Int breadth, Reals given, Reals pivots, Reals work, Ints indices, Int sweeps) {
  const Int stride = k_padded(size);
  const Reals a = work;
  const Reals factors = a + stride * size * 2;
  k_transpose(size, size, given, size, a, stride, (Real)1.0);
  for (Int k = 0; k < size; k += 2) {
    const Reals first = a + k * stride * 2;
    const Reals second = first + stride * 2;
    Int best = k + 1;
    for (Int i = k + 2; i < size; i++) {
      if (k_roughModulus(first[i * 2], first[i * 2 + 1]) > k_roughModulus(first[best * 2], first[best * 2 + 1])) {
        best = i;
      }
    }
    if (k_roughModulus(first[best * 2], first[best * 2 + 1]) == (Real)0.0) {
      return 0;
    }
    const Real imaginary0 = first[best * 2 + 1] * (best > k + 1 ? (Real)1.0 : -(Real)1.0);
    pivots[k_half(k) * 2] = first[best * 2] * (best > k + 1 ? (Real)1.0 : -(Real)1.0);
    pivots[k_half(k) * 2 + 1] = imaginary0;
    if (best > k + 1) {
      k_exchangeEntries(1, (Real)1.0, first + k * 2 + 1 * 2, first + best * 2, 1);
      k_exchangeEntries(best - k - 2, -(Real)1.0, second + k * 2 + 2 * 2, second + stride * 2 + best * 2, stride);
      k_exchangeEntries(size - best - 1, (Real)1.0, second + best * 2 + 1 * 2, a + best * stride * 2 + best * 2 + 1 * 2, 1);
      const Real imaginary1 = second[best * 2 + 1] * -(Real)1.0;
      second[best * 2] = second[best * 2] * -(Real)1.0;
      second[best * 2 + 1] = imaginary1;
    }
    k_divideEntries(size - k - 2, first[(k + 1) * 2], first[(k + 1) * 2 + 1], first + k * 2 + 2 * 2, 1);
    for (Int j = k + 2; j < size - 1; j++) {
      const Real imaginary2 = second[j * 2 + 1];
      factors[0 * 2] = second[j * 2];
      factors[0 * 2 + 1] = imaginary2;
      const Real imaginary3 = first[j * 2 + 1] * -(Real)1.0;
      factors[1 * 2] = first[j * 2] * -(Real)1.0;
      factors[1 * 2 + 1] = imaginary3;
      k_addColumns(size - j - 1, 2, (Real)1.0, first + j * 2 + 1 * 2, stride, factors, a + j * stride * 2 + j * 2 + 1 * 2);
    }
  }
  return 1;
}

static Bool k_pfaffianPivotsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_pfaffianPivots(rows, columns, breadth, operand0, operand1, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * rows * 2;
    operand1 += k_half(rows) * 2;
  }
  return 1;
}

static Bool k_antisymmetricSchur(Int size, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps) {
  return 0;
}

static Bool k_antisymmetricSchurBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_antisymmetricSchur(rows, columns, breadth, operand0, operand1, operand2, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * rows * 2;
    operand1 += k_half(rows);
    operand2 += rows * rows * 2;
  }
  return 1;
}
#else
#if defined(__AVX512F__) || defined(__aarch64__)
static void k_addTile4Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel4Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_addTile3Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel3Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_addTile2Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel2Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_addTile1Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel1Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_multiplyReals(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work);
static void k_multiply(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work);
static Int k_padded(Int rows);
static Real k_larger(Real first, Real second);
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
static Real k_roughModulus(Real value);
static void k_divideEntries(Int count, Real divisor, Reals x, Int step);
static Real k_makeReflector(Int count, Reals x, Reals tau);
static void k_reflect(Int rows, Int columns, Reals v, Real tau, Reals c, Int stride, Reals work);
static Bool k_isTooSmallForBlocks(Int rows, Int columns);
static Int k_reflectorsInBlock(Int columns);
static Int k_reflectorsInPanel(Int columns);
static void k_reflectBlock(Int rows, Int count, Reals v, Int vStride, Reals taus, Bool isAdjoint, Int columns, Int filled, Reals c, Int cStride, Reals work);
static void k_applyReflectors(Int rows, Int count, Reals v, Int vStride, Reals taus, Int columns, Int filled, Bool isDiagonal, Reals c, Int cStride, Reals work);
static void k_turnColumns(Int rows, Reals x, Reals y, Real cosine, Real sine);
static Real k_largestOf(Int count, Reals x);
static Real k_scaleFor(Real magnitude);
static void k_sweepSymmetric(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals v);
static void k_sweepWithoutShift(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals u, Reals v);
static void k_sweepBidiagonal(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals u, Reals v);
static Bool k_iterateBand(Bool isSingular, Int size, Reals d, Reals e, Reals u, Reals v, Int stride, Int sweeps);
static Bool k_solveSmallBand(Bool isSingular, Int size, Int extra, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Int sweeps);
static void k_fillGaps(Bool isSingular, Int count, Reals poles, Real origin, Reals gaps);
static void k_divideEach(Int count, Reals above, Reals below, Reals to);
static void k_multiplyEach(Int count, Reals factors, Reals to);
static Real k_sumOverPoles(Int count, Reals gaps, Reals weights, Real x, Reals derivative);
static Real k_rootOfTwoPoles(Real level, Real near, Real far, Real gap);
static Real k_secularRoot(Bool isSingular, Int count, Reals poles, Reals weights, Int j, Reals gaps, Reals slopes, Int sweeps);
static void k_rankValues(Int count, Reals values, Ints order);
static Int k_deflateJoint(Bool isSingular, Int size, Int extra, Int middle, Reals d, Reals z, Reals u, Reals v, Int stride, Ints order, Ints halves);
static void k_makeRoom(Int rows, Int count, Ints halves, Reals q, Int stride);
static void k_mixColumns(Int rows, Int top, Int count, Int uppers, Int lowers, Ints order, Ints halves, Ints places, Reals mixtures, Reals q, Int stride, Reals work);
static void k_solveSecular(Bool isSingular, Int count, Reals poles, Reals z, Reals roots, Reals distances, Reals work, Int sweeps);
static void k_joinHalves(Bool isSingular, Int size, Int extra, Int middle, Reals d, Reals z, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps);
static void k_divideBand(Bool isSingular, Int size, Int extra, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps);
static void k_solveBand(Bool isSingular, Int size, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps);
static void k_arrangeVectors(Int size, Int count, Ints order, Int step, Reals from, Int fromStride, Int rows, Reals to, Int toStride);
static void k_bisectOn4(Int size, Reals d, Reals e, Int first, Int count, Reals values, Reals work);
static void k_bisectOn2(Int size, Reals d, Reals e, Int first, Int count, Reals values, Reals work);
static void k_leadingValues(Int size, Reals d, Reals e, Int count, Reals values, Reals work);
static void k_orthonormalise(Int size, Int count, Reals columns, Int stride, Reals x);
static void k_factorShifted(Int length, Reals links, Real value, Reals rows);
static void k_solveShifted(Int size, Reals rows, Reals v, Reals u, Reals z);
static Real k_squaredResidual(Int size, Reals d, Reals e, Real value, Reals v, Reals u);
static Bool k_leadingVectors(Int size, Reals d, Reals e, Int count, Reals values, Reals lefts, Reals rights, Int stride, Reals work, Int sweeps);
static Real k_squaredRest(Int size, Reals d, Reals e, Int count, Reals values, Reals lefts, Reals rights, Int stride, Reals work);
static void k_multiplyBothWays(Int rows, Int columns, Reals a, Int stride, Reals x, Real tau, Reals image, Reals row, Reals y, Reals work);
static void k_bidiagonalise(Int rows, Int columns, Reals a, Int stride, Reals mirrors, Reals d, Reals e, Reals leftTaus, Reals rightTaus, Reals work);
static void k_fixSigns(Int size, Int count, Reals rights, Int narrow, Reals lefts, Int stride);
static void k_reduceToBand(Int rows, Int columns, Reals given, Reals a, Reals work);
static void k_liftVectors(Int rows, Int columns, Reals a, Int count, Bool needsLeft, Reals bandLefts, Reals bandRights, Ints order, Reals u, Reals vh, Reals work);
static void k_decompose(Int rows, Int columns, Int breadth, Bool needsLeft, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps);
static Bool k_svd(Int rows, Int columns, Int breadth, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps);
static Bool k_svdBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_svdRights(Int rows, Int columns, Int breadth, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps);
static Bool k_svdRightsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_svdValues(Int rows, Int columns, Int breadth, Reals given, Reals a, Reals values, Reals work, Ints indices, Int sweeps);
static Bool k_svdValuesBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_svdVectors(Int rows, Int columns, Int breadth, Reals a, Reals u, Reals vh, Reals discarded, Reals work, Ints indices, Int sweeps);
static Bool k_svdVectorsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_triangulate(Int rows, Int first, Int last, Int end, Reals a, Int stride, Reals taus, Reals r, Int rStride, Reals work);
static void k_factorQr(Int rows, Int columns, Reals a, Int stride, Reals taus, Reals r, Int rStride, Reals work);
static Bool k_qr(Int rows, Int columns, Int breadth, Reals given, Reals q, Reals r, Reals work, Ints indices, Int sweeps);
static Bool k_qrBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_multiplyHermitian(Int size, Reals a, Int stride, Reals vector, Reals result);
static void k_tridiagonalise(Int size, Reals a, Int stride, Reals d, Reals e, Reals taus, Reals work);
static Bool k_eigh(Int size, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps);
static Bool k_eighBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_exchangeStates(Int size, Int first, Int second, Reals a, Int stride, Ints order);
static Bool k_isIsolated(Int first, Int last, Int own, Reals line, Int step);
static Real k_lineLength(Int first, Int last, Reals line, Int step);
static void k_balance(Int size, Reals a, Int stride, Ints order, Reals scales, Bool mayScale);
static void k_reflectFromRight(Int rows, Int columns, Reals v, Real tau, Reals c, Int stride, Reals work);
static void k_reduceToHessenberg(Int size, Reals a, Reals z, Reals v, Int stride, Reals work);
static void k_reflectThreeColumns(Int rows, Real v1, Real v2, Real tau, Reals c0, Int stride);
static void k_reflectStates(Int size, Int k, Int count, Int rows, Reals v, Real tau, Reals a, Reals z, Int stride, Reals work);
static Bool k_furtherOffset(Reals block, Int stride, Reals offset);
static void k_firstBulge(Reals top, Reals corner, Int stride, Int attempt, Reals v);
static Int k_blockStart(Int last, Reals a, Int stride, Real floor);
static Bool k_reduceToSchur(Int size, Reals a, Reals z, Int stride, Int sweeps, Reals work);
static Real k_pairModulus(Reals x);
static void k_dividePair(Reals x, Reals y);
static void k_subtractPairProduct(Reals x, Reals y, Reals z);
static void k_raisePivot(Reals pivot, Real least);
static Real k_solveBlock(Int count, Reals block, Int stride, Reals value, Reals r, Reals m);
static void k_schurVectors(Int size, Reals t, Reals x, Int stride, Reals values, Reals work);
static Bool k_findEigenpairs(Int rows, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps, Bool mayScale);
static Bool k_eig(Int rows, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps);
static Bool k_eigBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_eigUnscaled(Int rows, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps);
static Bool k_eigUnscaledBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_choleskyPanel(Int rows, Int columns, Reals a, Int stride, Reals work);
static Bool k_cholesky(Int rows, Int columns, Int breadth, Reals given, Reals lower, Reals work, Ints indices, Int sweeps);
static Bool k_choleskyBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_exchangeRows(Int first, Int last, Ints pivots, Int columns, Reals a, Int stride);
static void k_substituteForward(Int size, Int columns, Reals l, Reals b, Int stride, Reals work);
static void k_substituteBackward(Int size, Int columns, Reals u, Reals b, Int stride, Reals work);
static void k_subtractProduct(Int rows, Int columns, Int depth, Reals a, Reals b, Reals c, Int stride, Reals work);
static Bool k_factorLu(Int rows, Int first, Int last, Reals a, Int stride, Ints pivots, Reals work);
static Bool k_solve(Int rows, Int columns, Int breadth, Reals given, Reals rightSides, Reals solution, Reals work, Ints indices, Int sweeps);
static Bool k_solveBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_determinantPivots(Int size, Int columns, Int breadth, Reals given, Reals pivots, Reals work, Ints indices, Int sweeps);
static Bool k_determinantPivotsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_exchangeEntries(Int count, Real sign, Reals x, Reals y, Int yStep);
static Bool k_pfaffianPivots(Int size, Int columns, Int breadth, Reals given, Reals pivots, Reals work, Ints indices, Int sweeps);
static Bool k_pfaffianPivotsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_multiplyAntisymmetric(Int size, Reals a, Int stride, Reals vector, Reals result);
static void k_reduceAntisymmetric(Int size, Reals a, Int stride, Reals d, Reals e, Reals taus, Reals work);
static Bool k_antisymmetricSchur(Int size, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps);
static Bool k_antisymmetricSchurBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);

/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
static void k_addTile4Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride) {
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

/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
static void k_packPanel4Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel) {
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

/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
static void k_addTile3Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride) {
  const Reals b0 = b + k_min(0, columns - 1) * columnStep;
  const Reals b1 = b + k_min(1, columns - 1) * columnStep;
  const Reals b2 = b + k_min(2, columns - 1) * columnStep;
  const Reals b3 = b + k_min(3, columns - 1) * columnStep;
  const Reals b4 = b + k_min(4, columns - 1) * columnStep;
  const Reals b5 = b + k_min(5, columns - 1) * columnStep;
  Vec sum0_0 = k_splat((Real)0.0);
  Vec sum1_0 = k_splat((Real)0.0);
  Vec sum2_0 = k_splat((Real)0.0);
  Vec sum0_1 = k_splat((Real)0.0);
  Vec sum1_1 = k_splat((Real)0.0);
  Vec sum2_1 = k_splat((Real)0.0);
  Vec sum0_2 = k_splat((Real)0.0);
  Vec sum1_2 = k_splat((Real)0.0);
  Vec sum2_2 = k_splat((Real)0.0);
  Vec sum0_3 = k_splat((Real)0.0);
  Vec sum1_3 = k_splat((Real)0.0);
  Vec sum2_3 = k_splat((Real)0.0);
  Vec sum0_4 = k_splat((Real)0.0);
  Vec sum1_4 = k_splat((Real)0.0);
  Vec sum2_4 = k_splat((Real)0.0);
  Vec sum0_5 = k_splat((Real)0.0);
  Vec sum1_5 = k_splat((Real)0.0);
  Vec sum2_5 = k_splat((Real)0.0);
  k_prefetch(c + k_min(0, columns - 1) * cStride + 3 * LANES - 1);
  k_prefetch(c + k_min(1, columns - 1) * cStride + 3 * LANES - 1);
  k_prefetch(c + k_min(2, columns - 1) * cStride + 3 * LANES - 1);
  k_prefetch(c + k_min(3, columns - 1) * cStride + 3 * LANES - 1);
  k_prefetch(c + k_min(4, columns - 1) * cStride + 3 * LANES - 1);
  k_prefetch(c + k_min(5, columns - 1) * cStride + 3 * LANES - 1);
  for (Int k = 0; k < depth; k++) {
    const Vec a0 = k_load(a + k * (3 * LANES) + 0 * LANES);
    const Vec a1 = k_load(a + k * (3 * LANES) + 1 * LANES);
    const Vec a2 = k_load(a + k * (3 * LANES) + 2 * LANES);
    const Vec sumFactor0 = k_splat(b0[k * depthStep]);
    sum0_0 += a0 * sumFactor0;
    sum1_0 += a1 * sumFactor0;
    sum2_0 += a2 * sumFactor0;
    const Vec sumFactor1 = k_splat(b1[k * depthStep]);
    sum0_1 += a0 * sumFactor1;
    sum1_1 += a1 * sumFactor1;
    sum2_1 += a2 * sumFactor1;
    const Vec sumFactor2 = k_splat(b2[k * depthStep]);
    sum0_2 += a0 * sumFactor2;
    sum1_2 += a1 * sumFactor2;
    sum2_2 += a2 * sumFactor2;
    const Vec sumFactor3 = k_splat(b3[k * depthStep]);
    sum0_3 += a0 * sumFactor3;
    sum1_3 += a1 * sumFactor3;
    sum2_3 += a2 * sumFactor3;
    const Vec sumFactor4 = k_splat(b4[k * depthStep]);
    sum0_4 += a0 * sumFactor4;
    sum1_4 += a1 * sumFactor4;
    sum2_4 += a2 * sumFactor4;
    const Vec sumFactor5 = k_splat(b5[k * depthStep]);
    sum0_5 += a0 * sumFactor5;
    sum1_5 += a1 * sumFactor5;
    sum2_5 += a2 * sumFactor5;
  }
  if (columns > 0) {
    k_store(c + 0 * cStride + 0 * LANES, k_load(c + 0 * cStride + 0 * LANES) + sum0_0 * sign);
    k_store(c + 0 * cStride + 1 * LANES, k_load(c + 0 * cStride + 1 * LANES) + sum1_0 * sign);
    k_store(c + 0 * cStride + 2 * LANES, k_load(c + 0 * cStride + 2 * LANES) + sum2_0 * sign);
  }
  if (columns > 1) {
    k_store(c + 1 * cStride + 0 * LANES, k_load(c + 1 * cStride + 0 * LANES) + sum0_1 * sign);
    k_store(c + 1 * cStride + 1 * LANES, k_load(c + 1 * cStride + 1 * LANES) + sum1_1 * sign);
    k_store(c + 1 * cStride + 2 * LANES, k_load(c + 1 * cStride + 2 * LANES) + sum2_1 * sign);
  }
  if (columns > 2) {
    k_store(c + 2 * cStride + 0 * LANES, k_load(c + 2 * cStride + 0 * LANES) + sum0_2 * sign);
    k_store(c + 2 * cStride + 1 * LANES, k_load(c + 2 * cStride + 1 * LANES) + sum1_2 * sign);
    k_store(c + 2 * cStride + 2 * LANES, k_load(c + 2 * cStride + 2 * LANES) + sum2_2 * sign);
  }
  if (columns > 3) {
    k_store(c + 3 * cStride + 0 * LANES, k_load(c + 3 * cStride + 0 * LANES) + sum0_3 * sign);
    k_store(c + 3 * cStride + 1 * LANES, k_load(c + 3 * cStride + 1 * LANES) + sum1_3 * sign);
    k_store(c + 3 * cStride + 2 * LANES, k_load(c + 3 * cStride + 2 * LANES) + sum2_3 * sign);
  }
  if (columns > 4) {
    k_store(c + 4 * cStride + 0 * LANES, k_load(c + 4 * cStride + 0 * LANES) + sum0_4 * sign);
    k_store(c + 4 * cStride + 1 * LANES, k_load(c + 4 * cStride + 1 * LANES) + sum1_4 * sign);
    k_store(c + 4 * cStride + 2 * LANES, k_load(c + 4 * cStride + 2 * LANES) + sum2_4 * sign);
  }
  if (columns > 5) {
    k_store(c + 5 * cStride + 0 * LANES, k_load(c + 5 * cStride + 0 * LANES) + sum0_5 * sign);
    k_store(c + 5 * cStride + 1 * LANES, k_load(c + 5 * cStride + 1 * LANES) + sum1_5 * sign);
    k_store(c + 5 * cStride + 2 * LANES, k_load(c + 5 * cStride + 2 * LANES) + sum2_5 * sign);
  }
}

/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
static void k_packPanel3Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel) {
  if (rows < 3 * LANES) {
    k_clearReals(depth * (3 * LANES), panel);
  }
  if (isAdjoint) {
    for (Int i = 0; i < rows; i++) {
      #pragma GCC unroll 4
      for (Int k = 0; k < depth; k++) {
        panel[k * (3 * LANES) + i] = a[i * stride + k];
      }
    }
  } else if (rows < 3 * LANES) {
    for (Int i = 0; i < rows; i++) {
      for (Int k = 0; k < depth; k++) {
        panel[k * (3 * LANES) + i] = a[k * stride + i];
      }
    }
  } else {
    for (Int k = 0; k < depth; k++) {
      k_store(panel + k * (3 * LANES) + 0 * LANES, k_load(a + k * stride + 0 * LANES));
      k_store(panel + k * (3 * LANES) + 1 * LANES, k_load(a + k * stride + 1 * LANES));
      k_store(panel + k * (3 * LANES) + 2 * LANES, k_load(a + k * stride + 2 * LANES));
    }
  }
}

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
        const Int tall = k_min(4 * LANES, high - i);
        if (tall > 3 * LANES) {
          k_packPanel4Reals(tall, deep, a + origin, aStride, isAdjointA, packed + i * deep);
        } else if (tall > 2 * LANES) {
          k_packPanel3Reals(tall, deep, a + origin, aStride, isAdjointA, packed + i * deep);
        } else if (tall > 1 * LANES) {
          k_packPanel2Reals(tall, deep, a + origin, aStride, isAdjointA, packed + i * deep);
        } else {
          k_packPanel1Reals(tall, deep, a + origin, aStride, isAdjointA, packed + i * deep);
        }
      }
      for (Int j = 0; j < columns; j += 6) {
        const Int wide = k_min(6, columns - j);
        const Reals right = b + start * depthStep + j * columnStep;
        for (Int i = 0; i < high; i += 4 * LANES) {
          const Reals tile = c + j * cStride + top + i;
          const Int tall = k_min(4 * LANES, high - i);
          if (tall % LANES == 0) {
            if (tall > 3 * LANES) {
              k_addTile4Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, tile, cStride);
            } else if (tall > 2 * LANES) {
              k_addTile3Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, tile, cStride);
            } else if (tall > 1 * LANES) {
              k_addTile2Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, tile, cStride);
            } else {
              k_addTile1Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, tile, cStride);
            }
            continue;
          }
          k_clearReals(4 * LANES * 6, ragged);
          if (tall > 3 * LANES) {
            k_addTile4Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, ragged, 4 * LANES);
          } else if (tall > 2 * LANES) {
            k_addTile3Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, ragged, 4 * LANES);
          } else if (tall > 1 * LANES) {
            k_addTile2Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, ragged, 4 * LANES);
          } else {
            k_addTile1Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, ragged, 4 * LANES);
          }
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
static void k_addTile2Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel2Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_addTile1Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride);
static void k_packPanel1Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel);
static void k_multiplyReals(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work);
static void k_multiply(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work);
static Int k_padded(Int rows);
static Real k_larger(Real first, Real second);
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
static Real k_roughModulus(Real value);
static void k_divideEntries(Int count, Real divisor, Reals x, Int step);
static Real k_makeReflector(Int count, Reals x, Reals tau);
static void k_reflect(Int rows, Int columns, Reals v, Real tau, Reals c, Int stride, Reals work);
static Bool k_isTooSmallForBlocks(Int rows, Int columns);
static Int k_reflectorsInBlock(Int columns);
static Int k_reflectorsInPanel(Int columns);
static void k_reflectBlock(Int rows, Int count, Reals v, Int vStride, Reals taus, Bool isAdjoint, Int columns, Int filled, Reals c, Int cStride, Reals work);
static void k_applyReflectors(Int rows, Int count, Reals v, Int vStride, Reals taus, Int columns, Int filled, Bool isDiagonal, Reals c, Int cStride, Reals work);
static void k_turnColumns(Int rows, Reals x, Reals y, Real cosine, Real sine);
static Real k_largestOf(Int count, Reals x);
static Real k_scaleFor(Real magnitude);
static void k_sweepSymmetric(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals v);
static void k_sweepWithoutShift(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals u, Reals v);
static void k_sweepBidiagonal(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals u, Reals v);
static Bool k_iterateBand(Bool isSingular, Int size, Reals d, Reals e, Reals u, Reals v, Int stride, Int sweeps);
static Bool k_solveSmallBand(Bool isSingular, Int size, Int extra, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Int sweeps);
static void k_fillGaps(Bool isSingular, Int count, Reals poles, Real origin, Reals gaps);
static void k_divideEach(Int count, Reals above, Reals below, Reals to);
static void k_multiplyEach(Int count, Reals factors, Reals to);
static Real k_sumOverPoles(Int count, Reals gaps, Reals weights, Real x, Reals derivative);
static Real k_rootOfTwoPoles(Real level, Real near, Real far, Real gap);
static Real k_secularRoot(Bool isSingular, Int count, Reals poles, Reals weights, Int j, Reals gaps, Reals slopes, Int sweeps);
static void k_rankValues(Int count, Reals values, Ints order);
static Int k_deflateJoint(Bool isSingular, Int size, Int extra, Int middle, Reals d, Reals z, Reals u, Reals v, Int stride, Ints order, Ints halves);
static void k_makeRoom(Int rows, Int count, Ints halves, Reals q, Int stride);
static void k_mixColumns(Int rows, Int top, Int count, Int uppers, Int lowers, Ints order, Ints halves, Ints places, Reals mixtures, Reals q, Int stride, Reals work);
static void k_solveSecular(Bool isSingular, Int count, Reals poles, Reals z, Reals roots, Reals distances, Reals work, Int sweeps);
static void k_joinHalves(Bool isSingular, Int size, Int extra, Int middle, Reals d, Reals z, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps);
static void k_divideBand(Bool isSingular, Int size, Int extra, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps);
static void k_solveBand(Bool isSingular, Int size, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps);
static void k_arrangeVectors(Int size, Int count, Ints order, Int step, Reals from, Int fromStride, Int rows, Reals to, Int toStride);
static void k_bisectOn4(Int size, Reals d, Reals e, Int first, Int count, Reals values, Reals work);
static void k_bisectOn2(Int size, Reals d, Reals e, Int first, Int count, Reals values, Reals work);
static void k_leadingValues(Int size, Reals d, Reals e, Int count, Reals values, Reals work);
static void k_orthonormalise(Int size, Int count, Reals columns, Int stride, Reals x);
static void k_factorShifted(Int length, Reals links, Real value, Reals rows);
static void k_solveShifted(Int size, Reals rows, Reals v, Reals u, Reals z);
static Real k_squaredResidual(Int size, Reals d, Reals e, Real value, Reals v, Reals u);
static Bool k_leadingVectors(Int size, Reals d, Reals e, Int count, Reals values, Reals lefts, Reals rights, Int stride, Reals work, Int sweeps);
static Real k_squaredRest(Int size, Reals d, Reals e, Int count, Reals values, Reals lefts, Reals rights, Int stride, Reals work);
static void k_multiplyBothWays(Int rows, Int columns, Reals a, Int stride, Reals x, Real tau, Reals image, Reals row, Reals y, Reals work);
static void k_bidiagonalise(Int rows, Int columns, Reals a, Int stride, Reals mirrors, Reals d, Reals e, Reals leftTaus, Reals rightTaus, Reals work);
static void k_fixSigns(Int size, Int count, Reals rights, Int narrow, Reals lefts, Int stride);
static void k_reduceToBand(Int rows, Int columns, Reals given, Reals a, Reals work);
static void k_liftVectors(Int rows, Int columns, Reals a, Int count, Bool needsLeft, Reals bandLefts, Reals bandRights, Ints order, Reals u, Reals vh, Reals work);
static void k_decompose(Int rows, Int columns, Int breadth, Bool needsLeft, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps);
static Bool k_svd(Int rows, Int columns, Int breadth, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps);
static Bool k_svdBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_svdRights(Int rows, Int columns, Int breadth, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps);
static Bool k_svdRightsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_svdValues(Int rows, Int columns, Int breadth, Reals given, Reals a, Reals values, Reals work, Ints indices, Int sweeps);
static Bool k_svdValuesBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_svdVectors(Int rows, Int columns, Int breadth, Reals a, Reals u, Reals vh, Reals discarded, Reals work, Ints indices, Int sweeps);
static Bool k_svdVectorsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_triangulate(Int rows, Int first, Int last, Int end, Reals a, Int stride, Reals taus, Reals r, Int rStride, Reals work);
static void k_factorQr(Int rows, Int columns, Reals a, Int stride, Reals taus, Reals r, Int rStride, Reals work);
static Bool k_qr(Int rows, Int columns, Int breadth, Reals given, Reals q, Reals r, Reals work, Ints indices, Int sweeps);
static Bool k_qrBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_multiplyHermitian(Int size, Reals a, Int stride, Reals vector, Reals result);
static void k_tridiagonalise(Int size, Reals a, Int stride, Reals d, Reals e, Reals taus, Reals work);
static Bool k_eigh(Int size, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps);
static Bool k_eighBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_exchangeStates(Int size, Int first, Int second, Reals a, Int stride, Ints order);
static Bool k_isIsolated(Int first, Int last, Int own, Reals line, Int step);
static Real k_lineLength(Int first, Int last, Reals line, Int step);
static void k_balance(Int size, Reals a, Int stride, Ints order, Reals scales, Bool mayScale);
static void k_reflectFromRight(Int rows, Int columns, Reals v, Real tau, Reals c, Int stride, Reals work);
static void k_reduceToHessenberg(Int size, Reals a, Reals z, Reals v, Int stride, Reals work);
static void k_reflectThreeColumns(Int rows, Real v1, Real v2, Real tau, Reals c0, Int stride);
static void k_reflectStates(Int size, Int k, Int count, Int rows, Reals v, Real tau, Reals a, Reals z, Int stride, Reals work);
static Bool k_furtherOffset(Reals block, Int stride, Reals offset);
static void k_firstBulge(Reals top, Reals corner, Int stride, Int attempt, Reals v);
static Int k_blockStart(Int last, Reals a, Int stride, Real floor);
static Bool k_reduceToSchur(Int size, Reals a, Reals z, Int stride, Int sweeps, Reals work);
static Real k_pairModulus(Reals x);
static void k_dividePair(Reals x, Reals y);
static void k_subtractPairProduct(Reals x, Reals y, Reals z);
static void k_raisePivot(Reals pivot, Real least);
static Real k_solveBlock(Int count, Reals block, Int stride, Reals value, Reals r, Reals m);
static void k_schurVectors(Int size, Reals t, Reals x, Int stride, Reals values, Reals work);
static Bool k_findEigenpairs(Int rows, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps, Bool mayScale);
static Bool k_eig(Int rows, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps);
static Bool k_eigBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_eigUnscaled(Int rows, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps);
static Bool k_eigUnscaledBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_choleskyPanel(Int rows, Int columns, Reals a, Int stride, Reals work);
static Bool k_cholesky(Int rows, Int columns, Int breadth, Reals given, Reals lower, Reals work, Ints indices, Int sweeps);
static Bool k_choleskyBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_exchangeRows(Int first, Int last, Ints pivots, Int columns, Reals a, Int stride);
static void k_substituteForward(Int size, Int columns, Reals l, Reals b, Int stride, Reals work);
static void k_substituteBackward(Int size, Int columns, Reals u, Reals b, Int stride, Reals work);
static void k_subtractProduct(Int rows, Int columns, Int depth, Reals a, Reals b, Reals c, Int stride, Reals work);
static Bool k_factorLu(Int rows, Int first, Int last, Reals a, Int stride, Ints pivots, Reals work);
static Bool k_solve(Int rows, Int columns, Int breadth, Reals given, Reals rightSides, Reals solution, Reals work, Ints indices, Int sweeps);
static Bool k_solveBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static Bool k_determinantPivots(Int size, Int columns, Int breadth, Reals given, Reals pivots, Reals work, Ints indices, Int sweeps);
static Bool k_determinantPivotsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_exchangeEntries(Int count, Real sign, Reals x, Reals y, Int yStep);
static Bool k_pfaffianPivots(Int size, Int columns, Int breadth, Reals given, Reals pivots, Reals work, Ints indices, Int sweeps);
static Bool k_pfaffianPivotsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);
static void k_multiplyAntisymmetric(Int size, Reals a, Int stride, Reals vector, Reals result);
static void k_reduceAntisymmetric(Int size, Reals a, Int stride, Reals d, Reals e, Reals taus, Reals work);
static Bool k_antisymmetricSchur(Int size, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps);
static Bool k_antisymmetricSchurBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps);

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
        const Int tall = k_min(2 * LANES, high - i);
        if (tall > 1 * LANES) {
          k_packPanel2Reals(tall, deep, a + origin, aStride, isAdjointA, packed + i * deep);
        } else {
          k_packPanel1Reals(tall, deep, a + origin, aStride, isAdjointA, packed + i * deep);
        }
      }
      for (Int j = 0; j < columns; j += 6) {
        const Int wide = k_min(6, columns - j);
        const Reals right = b + start * depthStep + j * columnStep;
        for (Int i = 0; i < high; i += 2 * LANES) {
          const Reals tile = c + j * cStride + top + i;
          const Int tall = k_min(2 * LANES, high - i);
          if (tall % LANES == 0) {
            if (tall > 1 * LANES) {
              k_addTile2Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, tile, cStride);
            } else {
              k_addTile1Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, tile, cStride);
            }
            continue;
          }
          k_clearReals(2 * LANES * 6, ragged);
          if (tall > 1 * LANES) {
            k_addTile2Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, ragged, 2 * LANES);
          } else {
            k_addTile1Reals(wide, deep, sign, packed + i * deep, right, depthStep, columnStep, imaginarySign, ragged, 2 * LANES);
          }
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

/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
static void k_addTile2Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride) {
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

/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
static void k_packPanel2Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel) {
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

/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
static void k_addTile1Reals(Int columns, Int depth, Real sign, Reals a, Reals b, Int depthStep, Int columnStep, Real imaginarySign, Reals c, Int cStride) {
  const Reals b0 = b + k_min(0, columns - 1) * columnStep;
  const Reals b1 = b + k_min(1, columns - 1) * columnStep;
  const Reals b2 = b + k_min(2, columns - 1) * columnStep;
  const Reals b3 = b + k_min(3, columns - 1) * columnStep;
  const Reals b4 = b + k_min(4, columns - 1) * columnStep;
  const Reals b5 = b + k_min(5, columns - 1) * columnStep;
  Vec sum0_0 = k_splat((Real)0.0);
  Vec sum0_1 = k_splat((Real)0.0);
  Vec sum0_2 = k_splat((Real)0.0);
  Vec sum0_3 = k_splat((Real)0.0);
  Vec sum0_4 = k_splat((Real)0.0);
  Vec sum0_5 = k_splat((Real)0.0);
  k_prefetch(c + k_min(0, columns - 1) * cStride + 1 * LANES - 1);
  k_prefetch(c + k_min(1, columns - 1) * cStride + 1 * LANES - 1);
  k_prefetch(c + k_min(2, columns - 1) * cStride + 1 * LANES - 1);
  k_prefetch(c + k_min(3, columns - 1) * cStride + 1 * LANES - 1);
  k_prefetch(c + k_min(4, columns - 1) * cStride + 1 * LANES - 1);
  k_prefetch(c + k_min(5, columns - 1) * cStride + 1 * LANES - 1);
  for (Int k = 0; k < depth; k++) {
    const Vec a0 = k_load(a + k * (1 * LANES) + 0 * LANES);
    const Vec sumFactor0 = k_splat(b0[k * depthStep]);
    sum0_0 += a0 * sumFactor0;
    const Vec sumFactor1 = k_splat(b1[k * depthStep]);
    sum0_1 += a0 * sumFactor1;
    const Vec sumFactor2 = k_splat(b2[k * depthStep]);
    sum0_2 += a0 * sumFactor2;
    const Vec sumFactor3 = k_splat(b3[k * depthStep]);
    sum0_3 += a0 * sumFactor3;
    const Vec sumFactor4 = k_splat(b4[k * depthStep]);
    sum0_4 += a0 * sumFactor4;
    const Vec sumFactor5 = k_splat(b5[k * depthStep]);
    sum0_5 += a0 * sumFactor5;
  }
  if (columns > 0) {
    k_store(c + 0 * cStride + 0 * LANES, k_load(c + 0 * cStride + 0 * LANES) + sum0_0 * sign);
  }
  if (columns > 1) {
    k_store(c + 1 * cStride + 0 * LANES, k_load(c + 1 * cStride + 0 * LANES) + sum0_1 * sign);
  }
  if (columns > 2) {
    k_store(c + 2 * cStride + 0 * LANES, k_load(c + 2 * cStride + 0 * LANES) + sum0_2 * sign);
  }
  if (columns > 3) {
    k_store(c + 3 * cStride + 0 * LANES, k_load(c + 3 * cStride + 0 * LANES) + sum0_3 * sign);
  }
  if (columns > 4) {
    k_store(c + 4 * cStride + 0 * LANES, k_load(c + 4 * cStride + 0 * LANES) + sum0_4 * sign);
  }
  if (columns > 5) {
    k_store(c + 5 * cStride + 0 * LANES, k_load(c + 5 * cStride + 0 * LANES) + sum0_5 * sign);
  }
}

/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
static void k_packPanel1Reals(Int rows, Int depth, Reals a, Int stride, Bool isAdjoint, Reals panel) {
  if (rows < 1 * LANES) {
    k_clearReals(depth * (1 * LANES), panel);
  }
  if (isAdjoint) {
    for (Int i = 0; i < rows; i++) {
      #pragma GCC unroll 4
      for (Int k = 0; k < depth; k++) {
        panel[k * (1 * LANES) + i] = a[i * stride + k];
      }
    }
  } else if (rows < 1 * LANES) {
    for (Int i = 0; i < rows; i++) {
      for (Int k = 0; k < depth; k++) {
        panel[k * (1 * LANES) + i] = a[k * stride + i];
      }
    }
  } else {
    for (Int k = 0; k < depth; k++) {
      k_store(panel + k * (1 * LANES) + 0 * LANES, k_load(a + k * stride + 0 * LANES));
    }
  }
}

/** C = sign A B, or C += that. A is rows by depth and B is depth by columns, once any adjoint is taken. */
static void k_multiply(Int rows, Int columns, Int depth, Real sign, Reals a, Int aStride, Bool isAdjointA, Reals b, Int bStride, Bool isAdjointB, Bool accumulates, Reals c, Int cStride, Reals work) {
  k_multiplyReals(rows, columns, depth, sign, a, aStride, isAdjointA, b, bStride, isAdjointB, accumulates, c, cStride, work);
}

/** A stride for so many rows that keeps columns aligned, and spreads a row over the sets of the cache. It adds under 12. */
static Int k_padded(Int rows) {
  const Int whole = rows + 3 - (rows + 3) % 4;
  return whole % 64 == 0 ? whole + 8 : whole;
}

static Real k_larger(Real first, Real second) {
  if (first > second) {
    return first;
  }
  return second;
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
      Int j = left;
      if (j + 8 <= right) {
        for (Int i = top; i < bottom; i++) {
          const Real value0 = from[(j + 0) * fromStride + i];
          const Real value1 = from[(j + 1) * fromStride + i];
          const Real value2 = from[(j + 2) * fromStride + i];
          const Real value3 = from[(j + 3) * fromStride + i];
          const Real value4 = from[(j + 4) * fromStride + i];
          const Real value5 = from[(j + 5) * fromStride + i];
          const Real value6 = from[(j + 6) * fromStride + i];
          const Real value7 = from[(j + 7) * fromStride + i];
          to[i * toStride + j + 0] = value0;
          to[i * toStride + j + 1] = value1;
          to[i * toStride + j + 2] = value2;
          to[i * toStride + j + 3] = value3;
          to[i * toStride + j + 4] = value4;
          to[i * toStride + j + 5] = value5;
          to[i * toStride + j + 6] = value6;
          to[i * toStride + j + 7] = value7;
        }
        j += 8;
      }
      if (j + 4 <= right) {
        for (Int i = top; i < bottom; i++) {
          const Real value0 = from[(j + 0) * fromStride + i];
          const Real value1 = from[(j + 1) * fromStride + i];
          const Real value2 = from[(j + 2) * fromStride + i];
          const Real value3 = from[(j + 3) * fromStride + i];
          to[i * toStride + j + 0] = value0;
          to[i * toStride + j + 1] = value1;
          to[i * toStride + j + 2] = value2;
          to[i * toStride + j + 3] = value3;
        }
        j += 4;
      }
      if (j + 2 <= right) {
        for (Int i = top; i < bottom; i++) {
          const Real value0 = from[(j + 0) * fromStride + i];
          const Real value1 = from[(j + 1) * fromStride + i];
          to[i * toStride + j + 0] = value0;
          to[i * toStride + j + 1] = value1;
        }
        j += 2;
      }
      if (j + 1 <= right) {
        for (Int i = top; i < bottom; i++) {
          const Real value0 = from[(j + 0) * fromStride + i];
          to[i * toStride + j + 0] = value0;
        }
        j += 1;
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

/** Within a factor of the root of 2. */
static Real k_roughModulus(Real value) {
  return k_abs(value);
}

static void k_divideEntries(Int count, Real divisor, Reals x, Int step) {
  for (Int i = 0; i < count; i++) {
    x[i * step] = x[i * step] / divisor;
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

/** How many columns a reduction to a band takes between two updates of the rest. */
static Int k_reflectorsInPanel(Int columns) {
  return columns > 160 ? 16 : 8;
}

/** C = Q C or Q^H C, for one block of reflectors. Only the first filled rows of C are not zero. */
static void k_reflectBlock(Int rows, Int count, Reals v, Int vStride, Reals taus, Bool isAdjoint, Int columns, Int filled, Reals c, Int cStride, Reals work) {
  if (columns == 0 || k_sumOfSquares(count * WIDTH, taus) == (Real)0.0) {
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

static void k_turnColumns(Int rows, Reals x, Reals y, Real cosine, Real sine) {
  for (Int i = 0; i < rows % LANES; i++) {
    const Real own = x[i];
    x[i] = cosine * own + sine * y[i];
    y[i] = cosine * y[i] - sine * own;
  }
  for (Int i = rows % LANES; i < rows; i += LANES) {
    const Vec xs = k_load(x + i);
    const Vec ys = k_load(y + i);
    k_store(x + i, cosine * xs + sine * ys);
    k_store(y + i, cosine * ys - sine * xs);
  }
}

static Real k_largestOf(Int count, Reals x) {
  Real largest = (Real)0.0;
  for (Int i = 0; i < count; i++) {
    largest = k_larger(largest, k_abs(x[i]));
  }
  return largest;
}

/** The power of two that brings a magnitude near 1. */
static Real k_scaleFor(Real magnitude) {
  return k_powerOfTwo(-k_exponentAbove(k_larger(magnitude, (Real)1.0e-300)));
}

/** With Wilkinson's shift. */
static void k_sweepSymmetric(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals v) {
  const Int last = (size - 1) * step;
  const Real coupling = e[last - step];
  const Real gap = (Real)0.5 * (d[last - step] - d[last]);
  const Real radius = k_sqrt(gap * gap + coupling * coupling);
  Real lead = d[0] - d[last] + coupling * coupling / (gap < (Real)0.0 ? gap - radius : gap + radius);
  Real cosine = (Real)1.0;
  Real sine = (Real)1.0;
  Real moved = (Real)0.0;
  for (Int i = 0; i < size - 1; i++) {
    const Int at = i * step;
    const Real kept = cosine * e[at];
    Real ownFirst = lead;
    Real ownSecond = sine * e[at];
    Real ownUnit = (Real)1.0;
    if (ownFirst * ownFirst + ownSecond * ownSecond < (Real)1.0e-280) {
      ownUnit = ownFirst == (Real)0.0 && ownSecond == (Real)0.0 ? (Real)0.0 : (Real)1.0 / (Real)4.149515568880993e180;
      ownFirst = ownUnit == (Real)0.0 ? (Real)1.0 : ownFirst * (Real)4.149515568880993e180;
      ownSecond *= (Real)4.149515568880993e180;
    }
    const Real ownRoot = k_sqrt(ownFirst * ownFirst + ownSecond * ownSecond);
    const Real ownCos = ownFirst / ownRoot;
    const Real ownSin = ownSecond / ownRoot;
    const Real ownLength = ownRoot * ownUnit;
    cosine = ownCos;
    sine = ownSin;
    if (i > 0) {
      e[at - step] = ownLength;
    }
    const Real diagonal = d[at] - moved;
    const Real mixed = (d[at + step] - diagonal) * sine + (Real)2.0 * cosine * kept;
    moved = sine * mixed;
    d[at] = diagonal + moved;
    lead = cosine * mixed - kept;
    k_turnColumns(rows, v + i * stride, v + (i + 1) * stride, ownCos, ownSin);
  }
  d[last] -= moved;
  e[last - step] = lead;
}

/** Subtracts nothing, so tiny values keep their digits (Demmel and Kahan, "Accurate singular values of bidiagonal matrices"). */
static void k_sweepWithoutShift(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals u, Reals v) {
  Real carried = (Real)1.0;
  Real cosine = (Real)1.0;
  Real sine = (Real)0.0;
  for (Int i = 0; i < size - 1; i++) {
    const Int at = i * step;
    Real rightFirst = d[at] * carried;
    Real rightSecond = e[at];
    Real rightUnit = (Real)1.0;
    if (rightFirst * rightFirst + rightSecond * rightSecond < (Real)1.0e-280) {
      rightUnit = rightFirst == (Real)0.0 && rightSecond == (Real)0.0 ? (Real)0.0 : (Real)1.0 / (Real)4.149515568880993e180;
      rightFirst = rightUnit == (Real)0.0 ? (Real)1.0 : rightFirst * (Real)4.149515568880993e180;
      rightSecond *= (Real)4.149515568880993e180;
    }
    const Real rightRoot = k_sqrt(rightFirst * rightFirst + rightSecond * rightSecond);
    const Real rightCos = rightFirst / rightRoot;
    const Real rightSin = rightSecond / rightRoot;
    const Real rightLength = rightRoot * rightUnit;
    if (i > 0) {
      e[at - step] = sine * rightLength;
    }
    Real leftFirst = cosine * rightLength;
    Real leftSecond = d[at + step] * rightSin;
    Real leftUnit = (Real)1.0;
    if (leftFirst * leftFirst + leftSecond * leftSecond < (Real)1.0e-280) {
      leftUnit = leftFirst == (Real)0.0 && leftSecond == (Real)0.0 ? (Real)0.0 : (Real)1.0 / (Real)4.149515568880993e180;
      leftFirst = leftUnit == (Real)0.0 ? (Real)1.0 : leftFirst * (Real)4.149515568880993e180;
      leftSecond *= (Real)4.149515568880993e180;
    }
    const Real leftRoot = k_sqrt(leftFirst * leftFirst + leftSecond * leftSecond);
    const Real leftCos = leftFirst / leftRoot;
    const Real leftSin = leftSecond / leftRoot;
    const Real leftLength = leftRoot * leftUnit;
    d[at] = leftLength;
    carried = rightCos;
    cosine = leftCos;
    sine = leftSin;
    k_turnColumns(rows, v + i * stride, v + (i + 1) * stride, rightCos, rightSin);
    k_turnColumns(rows, u + i * stride, u + (i + 1) * stride, leftCos, leftSin);
  }
  const Int last = (size - 1) * step;
  e[last - step] = d[last] * carried * sine;
  d[last] *= carried * cosine;
}

/** The shift is the lesser singular value of the last two rows, unless it would drown a small value or be lost itself. */
static void k_sweepBidiagonal(Int size, Reals d, Reals e, Int step, Int rows, Int stride, Reals u, Reals v) {
  const Int last = (size - 1) * step;
  const Real upper = k_abs(d[last - step]);
  const Real lower = k_abs(d[last]);
  const Real square = e[last - step] * e[last - step];
  const Real shift = (Real)2.0 * upper * lower / (k_sqrt((upper + lower) * (upper + lower) + square) + k_sqrt((upper - lower) * (upper - lower) + square));
  Real least = shift;
  Real largest = (Real)0.0;
  for (Int i = 0; i < size - 1; i++) {
    if (k_abs(d[i * step]) < least) {
      least = k_abs(d[i * step]);
    }
    largest = k_larger(largest, k_larger(k_abs(d[i * step]), k_abs(e[i * step])));
  }
  if (least <= (Real)1.0e-6 * largest) {
    k_sweepWithoutShift(size, d, e, step, rows, stride, u, v);
    return;
  }
  Real lead = (k_abs(d[0]) - shift) * (k_abs(d[0]) + shift) / d[0];
  Real bulge = e[0];
  for (Int i = 0; i < size - 1; i++) {
    const Int at = i * step;
    Real rightFirst = lead;
    Real rightSecond = bulge;
    Real rightUnit = (Real)1.0;
    if (rightFirst * rightFirst + rightSecond * rightSecond < (Real)1.0e-280) {
      rightUnit = rightFirst == (Real)0.0 && rightSecond == (Real)0.0 ? (Real)0.0 : (Real)1.0 / (Real)4.149515568880993e180;
      rightFirst = rightUnit == (Real)0.0 ? (Real)1.0 : rightFirst * (Real)4.149515568880993e180;
      rightSecond *= (Real)4.149515568880993e180;
    }
    const Real rightRoot = k_sqrt(rightFirst * rightFirst + rightSecond * rightSecond);
    const Real rightCos = rightFirst / rightRoot;
    const Real rightSin = rightSecond / rightRoot;
    const Real rightLength = rightRoot * rightUnit;
    if (i > 0) {
      e[at - step] = rightLength;
    }
    const Real above = rightCos * e[at] - rightSin * d[at];
    const Real next = rightCos * d[at + step];
    Real leftFirst = rightCos * d[at] + rightSin * e[at];
    Real leftSecond = rightSin * d[at + step];
    Real leftUnit = (Real)1.0;
    if (leftFirst * leftFirst + leftSecond * leftSecond < (Real)1.0e-280) {
      leftUnit = leftFirst == (Real)0.0 && leftSecond == (Real)0.0 ? (Real)0.0 : (Real)1.0 / (Real)4.149515568880993e180;
      leftFirst = leftUnit == (Real)0.0 ? (Real)1.0 : leftFirst * (Real)4.149515568880993e180;
      leftSecond *= (Real)4.149515568880993e180;
    }
    const Real leftRoot = k_sqrt(leftFirst * leftFirst + leftSecond * leftSecond);
    const Real leftCos = leftFirst / leftRoot;
    const Real leftSin = leftSecond / leftRoot;
    const Real leftLength = leftRoot * leftUnit;
    d[at] = leftLength;
    lead = leftCos * above + leftSin * next;
    d[at + step] = leftCos * next - leftSin * above;
    if (i < size - 2) {
      bulge = leftSin * e[at + step];
      e[at + step] *= leftCos;
    }
    k_turnColumns(rows, v + i * stride, v + (i + 1) * stride, rightCos, rightSin);
    k_turnColumns(rows, u + i * stride, u + (i + 1) * stride, leftCos, leftSin);
  }
  e[last - step] = lead;
}

/** Of a band whose largest entry is near 1. Gives false if it runs out of sweeps. */
static Bool k_iterateBand(Bool isSingular, Int size, Reals d, Reals e, Reals u, Reals v, Int stride, Int sweeps) {
  const Real tolerance = (Real)2.220446049250313e-16 * (Real)2.220446049250313e-16;
  Int left = sweeps * size;
  Int end = size;
  Int previous = size;
  Bool isDownward = 1;
  while (end > 1) {
    Int first = end - 1;
    while (first > 0 && e[first - 1] * e[first - 1] > tolerance * k_abs(d[first - 1] * d[first]) + (Real)1.0e-300) {
      first -= 1;
    }
    if (first > 0) {
      e[first - 1] = (Real)0.0;
    }
    if (first == end - 1) {
      end -= 1;
      continue;
    }
    if (left == 0) {
      return 0;
    }
    left -= 1;
    if (end <= previous) {
      isDownward = k_abs(d[first]) >= k_abs(d[end - 1]);
    }
    previous = first;
    const Int step = isDownward ? 1 : -1;
    const Int start = isDownward ? first : end - 1;
    const Reals next = e + (isDownward ? first : end - 2);
    if (!isSingular) {
      k_sweepSymmetric(end - first, d + start, next, step, stride, step * stride, v + start * stride);
    } else if (isDownward) {
      k_sweepBidiagonal(end - first, d + start, next, 1, stride, stride, u + start * stride, v + start * stride);
    } else {
      k_sweepBidiagonal(end - first, d + start, next, -1, stride, -stride, v + start * stride, u + start * stride);
    }
  }
  return 1;
}

/** A bidiagonal may have one extra column, whose null vector ends V. It works on a copy, so a failure changes nothing. */
static Bool k_solveSmallBand(Bool isSingular, Int size, Int extra, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Int sweeps) {
  const Int breadth = size + extra;
  const Int rows = k_padded(breadth);
  const Reals lefts = work;
  const Reals rights = lefts + rows * breadth;
  const Reals diagonal = rights + rows * breadth;
  const Reals next = diagonal + rows;
  const Real factor = k_scaleFor(k_larger(k_largestOf(size, d), k_largestOf(breadth - 1, e)));
  for (Int i = 0; i < size; i++) {
    diagonal[i] = d[i] * factor;
  }
  for (Int i = 0; i < breadth - 1; i++) {
    next[i] = e[i] * factor;
  }
  k_clearReals(2 * rows * breadth, lefts);
  for (Int i = 0; i < breadth; i++) {
    lefts[i * rows + i] = (Real)1.0;
    rights[i * rows + i] = (Real)1.0;
  }
  if (extra > 0 && size > 0) {
    Real bulge = next[size - 1];
    for (Int i = size - 1; i >= 0; i--) {
      Real ownFirst = diagonal[i];
      Real ownSecond = bulge;
      Real ownUnit = (Real)1.0;
      if (ownFirst * ownFirst + ownSecond * ownSecond < (Real)1.0e-280) {
        ownUnit = ownFirst == (Real)0.0 && ownSecond == (Real)0.0 ? (Real)0.0 : (Real)1.0 / (Real)4.149515568880993e180;
        ownFirst = ownUnit == (Real)0.0 ? (Real)1.0 : ownFirst * (Real)4.149515568880993e180;
        ownSecond *= (Real)4.149515568880993e180;
      }
      const Real ownRoot = k_sqrt(ownFirst * ownFirst + ownSecond * ownSecond);
      const Real ownCos = ownFirst / ownRoot;
      const Real ownSin = ownSecond / ownRoot;
      const Real ownLength = ownRoot * ownUnit;
      diagonal[i] = ownLength;
      k_turnColumns(rows, rights + i * rows, rights + size * rows, ownCos, ownSin);
      if (i == 0) {
        break;
      }
      bulge = -ownSin * next[i - 1];
      next[i - 1] *= ownCos;
    }
  }
  if (!k_iterateBand(isSingular, size, diagonal, next, lefts, rights, rows, sweeps)) {
    return 0;
  }
  for (Int j = 0; j < size; j++) {
    d[j] = (isSingular ? k_abs(diagonal[j]) : diagonal[j]) / factor;
    for (Int i = 0; i < size && isSingular; i++) {
      u[j * stride + i] = diagonal[j] < (Real)0.0 ? -lefts[j * rows + i] : lefts[j * rows + i];
    }
  }
  for (Int j = 0; j < breadth; j++) {
    k_copyReals(breadth, rights + j * rows, v + j * stride);
  }
  return 1;
}

static void k_fillGaps(Bool isSingular, Int count, Reals poles, Real origin, Reals gaps) {
  const Real slope = isSingular ? (Real)1.0 : (Real)0.0;
  const Real offset = isSingular ? origin : (Real)1.0;
  for (Int i = 0; i < count % LANES; i++) {
    gaps[i] = (poles[i] - origin) * (poles[i] * slope + offset);
  }
  for (Int i = count % LANES; i < count; i += LANES) {
    k_store(gaps + i, (k_load(poles + i) - origin) * (k_load(poles + i) * slope + offset));
  }
}

/** to = above / below */
static void k_divideEach(Int count, Reals above, Reals below, Reals to) {
  for (Int i = 0; i < count % LANES; i++) {
    to[i] = above[i] / below[i];
  }
  for (Int i = count % LANES; i < count; i += LANES) {
    k_store(to + i, k_load(above + i) / k_load(below + i));
  }
}

static void k_multiplyEach(Int count, Reals factors, Reals to) {
  for (Int i = 0; i < count % LANES; i++) {
    to[i] = to[i] * factors[i];
  }
  for (Int i = count % LANES; i < count; i += LANES) {
    k_store(to + i, k_load(to + i) * k_load(factors + i));
  }
}

/** Gives the sum of some terms at x, and writes its derivative. */
static Real k_sumOverPoles(Int count, Reals gaps, Reals weights, Real x, Reals derivative) {
  Real sum = (Real)0.0;
  Real slope = (Real)0.0;
  Vec sums = k_splat((Real)0.0);
  Vec slopes = k_splat((Real)0.0);
  for (Int i = 0; i < count % LANES; i++) {
    const Real inverse = (Real)1.0 / (gaps[i] - x);
    const Real term = weights[i] * inverse;
    sum += term;
    slope += term * inverse;
  }
  for (Int i = count % LANES; i < count; i += LANES) {
    const Vec inverse = (Real)1.0 / (k_load(gaps + i) - x);
    const Vec term = k_load(weights + i) * inverse;
    sums += term;
    slopes += term * inverse;
  }
  derivative[0] = slope + k_sumLanes(slopes);
  return sum + k_sumLanes(sums);
}

/** The least positive t with level - near / t + far / (gap - t) = 0. */
static Real k_rootOfTwoPoles(Real level, Real near, Real far, Real gap) {
  const Real middle = level * gap + near + far;
  const Real other = level * gap - near + far;
  const Real root = gap > (Real)0.0 ? k_sqrt(other * other + (Real)4.0 * near * far) : -k_sqrt(other * other + (Real)4.0 * near * far);
  return middle * gap > (Real)0.0 ? (Real)2.0 * near * gap / (middle + root) : (middle - root) / ((Real)2.0 * level);
}

/** * Gives the root above the pole j, and writes each pole - root. Steps fit two poles to the value and the slope, in one of two ways (Li, "Solving secular equations stably and efficiently"). Bisection takes over if they leave the bracket or run out. */
static Real k_secularRoot(Bool isSingular, Int count, Reals poles, Reals weights, Int j, Reals gaps, Reals slopes, Int sweeps) {
  const Bool isLast = j == count - 1;
  Int origin = j;
  Real side = (Real)1.0;
  Real t = weights[0];
  k_fillGaps(isSingular, count, poles, poles[j], gaps);
  if (count > 1) {
    const Int neighbour = isLast ? j - 1 : j + 1;
    const Real gap = gaps[neighbour];
    Real low = (Real)1.0e-150;
    Real high = isLast ? (Real)0.0 : (Real)0.75 * gap;
    for (Int i = 0; i < count && isLast; i++) {
      high += (Real)2.0 * weights[i];
    }
    const Real probe = isLast ? (Real)0.25 * high : (Real)0.5 * gap;
    const Real value = (Real)1.0 + k_sumOverPoles(count, gaps, weights, probe, slopes);
    if (value < (Real)0.0 && !isLast) {
      origin = neighbour;
      side = -(Real)1.0;
      k_fillGaps(isSingular, count, poles, poles[origin], gaps);
    }
    const Real weight = weights[origin];
    const Real others = value + weights[j] / probe - weights[neighbour] / (gap - probe);
    t = k_rootOfTwoPoles(side * others, weight, weights[j + neighbour - origin], gap);
    if (!(t > low && t < high)) {
      t = probe;
    }
    Real previous = (Real)0.0;
    Bool keepsWeight = 1;
    for (Int step = 0; step < sweeps + 70; step++) {
      const Real below = k_sumOverPoles(origin, gaps, weights, side * t, slopes);
      const Real above = k_sumOverPoles(count - origin - 1, gaps + origin + 1, weights + origin + 1, side * t, slopes + 1);
      const Real rest = side * ((Real)1.0 + below + above);
      const Real excess = rest - weight / t;
      if (k_abs(excess) <= (Real)2.0 * (Real)2.220446049250313e-16 * ((Real)1.0 + k_abs(below) + k_abs(above) + weight / t)) {
        break;
      }
      if (excess < (Real)0.0) {
        low = t;
      } else {
        high = t;
      }
      if (high - low <= (Real)2.0 * (Real)2.220446049250313e-16 * high) {
        break;
      }
      if (excess * previous > (Real)0.0 && k_abs(excess) > (Real)0.1 * k_abs(previous)) {
        keepsWeight = !keepsWeight;
      }
      previous = excess;
      const Real near = keepsWeight ? (Real)0.0 : slopes[origin - j];
      const Real far = keepsWeight ? slopes[0] + slopes[1] : slopes[1 + j - origin];
      const Real next = k_rootOfTwoPoles(rest + near * t - far * (gap - t), weight + near * t * t, far * (gap - t) * (gap - t), gap);
      if (k_abs(next - t) <= (Real)2.220446049250313e-16 * t) {
        break;
      }
      t = step < sweeps && next > low && next < high ? next : k_sqrt(low * high);
    }
  }
  const Real x = side * t;
  for (Int i = 0; i < count % LANES; i++) {
    gaps[i] = gaps[i] - x;
  }
  for (Int i = count % LANES; i < count; i += LANES) {
    k_store(gaps + i, k_load(gaps + i) - x);
  }
  return isSingular ? k_sqrt(poles[origin] * poles[origin] + x) : poles[origin] + x;
}

/** Writes the positions of the values in ascending order. */
static void k_rankValues(Int count, Reals values, Ints order) {
  for (Int i = 0; i < count; i++) {
    const Real value = values[i];
    Int place = i;
    while (place > 0 && values[order[place - 1]] > value) {
      order[place] = order[place - 1];
      place -= 1;
    }
    order[place] = i;
  }
}

/** Sets aside each value whose z is negligible, or can be rotated into that of an equal value. Counts the others, and lists them in order. */
static Int k_deflateJoint(Bool isSingular, Int size, Int extra, Int middle, Reals d, Reals z, Reals u, Reals v, Int stride, Ints order, Ints halves) {
  const Real tolerance = (Real)2.0 * (Real)2.220446049250313e-16;
  const Real reach = isSingular ? (Real)1.0 : k_sqrt(k_sumOfSquares(size, z));
  if (isSingular) {
    d[middle] = -(Real)1.0;
  }
  k_rankValues(size, d, order);
  if (isSingular) {
    d[middle] = (Real)0.0;
    if (k_abs(z[middle]) < (Real)1.0e-30) {
      z[middle] = (Real)1.0e-30;
    }
  }
  Int count = isSingular ? 1 : 0;
  for (Int rank = count; rank < size; rank++) {
    const Int own = order[rank];
    const Int kept = order[k_max(count - 1, 0)];
    if (k_abs(z[own]) * reach <= tolerance) {
      halves[own] = 0;
    } else if (count > 0 && d[own] - d[kept] <= tolerance) {
      const Real radius = k_sqrt(z[kept] * z[kept] + z[own] * z[own]);
      const Real length = z[kept] < (Real)0.0 ? -radius : radius;
      const Real cosine = z[kept] / length;
      const Real sine = z[own] / length;
      z[kept] = length;
      k_turnColumns(size + extra, v + kept * stride, v + own * stride, cosine, sine);
      if (isSingular && kept == middle) {
        d[own] *= cosine;
      } else if (isSingular) {
        k_turnColumns(size, u + kept * stride, u + own * stride, cosine, sine);
      }
      if (halves[kept] != halves[own]) {
        halves[kept] = 3;
      }
      halves[own] = 0;
    } else {
      order[count] = own;
      count += 1;
    }
  }
  return count;
}

/** Moves the deflated columns out of the first count, into the places of later ones that are not deflated. */
static void k_makeRoom(Int rows, Int count, Ints halves, Reals q, Int stride) {
  Int free = count;
  for (Int j = 0; j < count; j++) {
    if (halves[j] != 0) {
      continue;
    }
    while (halves[free] == 0) {
      free += 1;
    }
    k_copyReals(rows, q + j * stride, q + free * stride);
    free += 1;
  }
}

/** Replaces the listed columns of Q by their mixtures. Placed by their halves, they make two products that skip the zeros. */
static void k_mixColumns(Int rows, Int top, Int count, Int uppers, Int lowers, Ints order, Ints halves, Ints places, Reals mixtures, Reals q, Int stride, Reals work) {
  const Int height = k_padded(rows);
  const Reals rest = work + height * count;
  for (Int j = 0; j < count; j++) {
    k_copyReals(rows, q + order[j] * stride, work + places[j] * height);
  }
  k_makeRoom(rows, count, halves, q, stride);
  k_multiplyReals(top, count, count - lowers, (Real)1.0, work, height, 0, mixtures, k_padded(count), 0, 0, q, stride, rest);
  k_multiplyReals(rows - top, count, count - uppers, (Real)1.0, work + uppers * height + top, height, 0, mixtures + uppers, k_padded(count), 0, 0, q + top, stride, rest);
}

/** Writes the roots and each pole - root. Then z becomes the one for which those roots are exact, which keeps the vectors orthogonal. */
static void k_solveSecular(Bool isSingular, Int count, Reals poles, Reals z, Reals roots, Reals distances, Reals work, Int sweeps) {
  const Int stride = k_padded(count);
  const Reals weights = work;
  const Reals squares = weights + stride;
  const Reals ratios = squares + stride;
  for (Int i = 0; i < count; i++) {
    weights[i] = z[i] * z[i];
    squares[i] = (Real)1.0;
  }
  for (Int j = 0; j < count; j++) {
    roots[j] = k_secularRoot(isSingular, count, poles, weights, j, distances + j * stride, ratios + stride, sweeps);
    k_fillGaps(isSingular, count, poles, poles[j], ratios);
    ratios[j] = -(Real)1.0;
    k_divideEach(count, distances + j * stride, ratios, ratios);
    k_multiplyEach(count, ratios, squares);
  }
  for (Int i = 0; i < count; i++) {
    z[i] = z[i] < (Real)0.0 ? -k_sqrt(squares[i]) : k_sqrt(squares[i]);
  }
}

/** Of a problem whose norm is near 1. The first top rows of U and V belong to the upper half. */
static void k_joinHalves(Bool isSingular, Int size, Int extra, Int middle, Reals d, Reals z, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps) {
  const Int top = isSingular ? middle + 1 : middle;
  const Ints order = indices;
  const Ints halves = order + size;
  const Ints places = halves + size;
  for (Int i = 0; i < size; i++) {
    halves[i] = i < top ? 1 : 2;
  }
  if (extra > 0) {
    Real ownFirst = z[middle];
    Real ownSecond = z[size];
    Real ownUnit = (Real)1.0;
    if (ownFirst * ownFirst + ownSecond * ownSecond < (Real)1.0e-280) {
      ownUnit = ownFirst == (Real)0.0 && ownSecond == (Real)0.0 ? (Real)0.0 : (Real)1.0 / (Real)4.149515568880993e180;
      ownFirst = ownUnit == (Real)0.0 ? (Real)1.0 : ownFirst * (Real)4.149515568880993e180;
      ownSecond *= (Real)4.149515568880993e180;
    }
    const Real ownRoot = k_sqrt(ownFirst * ownFirst + ownSecond * ownSecond);
    const Real ownCos = ownFirst / ownRoot;
    const Real ownSin = ownSecond / ownRoot;
    const Real ownLength = ownRoot * ownUnit;
    z[middle] = ownLength;
    k_turnColumns(size + 1, v + middle * stride, v + size * stride, ownCos, ownSin);
    halves[middle] = 3;
  }
  const Int count = k_deflateJoint(isSingular, size, extra, middle, d, z, u, v, stride, order, halves);
  if (count == 0) {
    return;
  }
  const Int height = k_padded(count);
  const Reals poles = work;
  const Reals pulls = poles + height;
  const Reals scales = pulls + height;
  const Reals column = scales + height;
  const Reals mixtures = column + height;
  const Reals rest = mixtures + height * count;
  Int uppers = 0;
  Int lowers = 0;
  for (Int i = 0; i < count; i++) {
    poles[i] = d[order[i]];
    pulls[i] = z[order[i]];
    if (halves[order[i]] == 1) {
      uppers += 1;
    }
    if (halves[order[i]] == 2) {
      lowers += 1;
    }
  }
  Int nextUpper = 0;
  Int nextBoth = uppers;
  Int nextLower = count - lowers;
  for (Int i = 0; i < count; i++) {
    const Int own = halves[order[i]];
    places[i] = own == 1 ? nextUpper : (own == 3 ? nextBoth : nextLower);
    if (own == 1) {
      nextUpper += 1;
    } else if (own == 3) {
      nextBoth += 1;
    } else {
      nextLower += 1;
    }
  }
  k_makeRoom(1, count, halves, d, 1);
  k_solveSecular(isSingular, count, poles, pulls, d, mixtures, rest, sweeps);
  for (Int j = 0; j < count; j++) {
    const Reals mixture = mixtures + j * height;
    k_divideEach(count, pulls, mixture, column);
    const Real factor = (Real)1.0 / k_sqrt(k_sumOfSquares(count, column));
    scales[j] = factor;
    for (Int i = 0; i < count; i++) {
      mixture[places[i]] = column[i] * factor;
    }
  }
  k_mixColumns(size + extra, top, count, uppers, lowers, order, halves, places, mixtures, v, stride, rest);
  if (!isSingular) {
    return;
  }
  for (Int i = 0; i < count; i++) {
    column[places[i]] = poles[i];
  }
  for (Int j = 0; j < count; j++) {
    const Reals mixture = mixtures + j * height;
    k_multiplyEach(count, column, mixture);
    mixture[places[0]] = -scales[j];
    k_scaleReals(count, (Real)1.0 / k_sqrt(k_sumOfSquares(count, mixture)), mixture);
  }
  k_mixColumns(size, top, count, uppers, lowers, order, halves, places, mixtures, u, stride, rest);
}

/** U and V start as zero. A leaf on which QR iteration stalls is divided further, down to single values that need none. */
static void k_divideBand(Bool isSingular, Int size, Int extra, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps) {
  if (size <= 16 && k_solveSmallBand(isSingular, size, extra, d, e, u, v, stride, work, sweeps)) {
    return;
  }
  const Int middle = k_half(size);
  const Int top = isSingular ? middle + 1 : middle;
  const Int breadth = size + extra;
  const Real lowerLink = top < breadth ? e[top - 1] : (Real)0.0;
  const Real upperLink = isSingular ? d[middle] : k_abs(lowerLink);
  if (!isSingular) {
    d[top - 1] -= upperLink;
    d[top] -= upperLink;
  }
  const Int corner = top * stride + top;
  k_divideBand(isSingular, middle, top - middle, d, e, u, v, stride, work, indices, sweeps);
  k_divideBand(isSingular, size - top, extra, d + top, e + top, u + corner, v + corner, stride, work, indices, sweeps);
  if (isSingular) {
    u[middle * stride + middle] = (Real)1.0;
  }
  const Real link = k_larger(k_abs(upperLink), k_abs(lowerLink));
  const Real factor = k_scaleFor(k_larger(k_largestOf(size, d), link));
  const Real share = isSingular ? (Real)1.0 : k_sqrt(k_larger(link * factor, (Real)1.0e-100));
  const Reals z = work;
  for (Int j = 0; j < top; j++) {
    z[j] = upperLink * factor / share * v[j * stride + top - 1];
  }
  for (Int j = top; j < breadth; j++) {
    z[j] = lowerLink * factor / share * v[j * stride + top];
  }
  k_scaleReals(size, factor, d);
  k_joinHalves(isSingular, size, extra, middle, d, z, u, v, stride, work + k_padded(breadth), indices, sweeps);
  k_scaleReals(size, (Real)1.0 / factor, d);
}

/** Of a square band. The values come in no order, and indices ranks them. Parts that are not coupled keep their own scales. */
static void k_solveBand(Bool isSingular, Int size, Reals d, Reals e, Reals u, Reals v, Int stride, Reals work, Ints indices, Int sweeps) {
  k_clearReals(stride * size, v);
  if (isSingular) {
    k_clearReals(stride * size, u);
  }
  Int first = 0;
  for (Int end = 1; end <= size; end++) {
    if (end < size && (k_abs(e[end - 1]) > (Real)2.220446049250313e-16 * k_abs(d[end - 1]) || k_abs(e[end - 1]) > (Real)2.220446049250313e-16 * k_abs(d[end]))) {
      continue;
    }
    const Int corner = first * stride + first;
    k_divideBand(isSingular, end - first, 0, d + first, e + first, u + corner, v + corner, stride, work, indices, sweeps);
    first = end;
  }
  k_rankValues(size, d, indices);
}

/** Copies the real vectors of a band in the order of their values, one way or the other, and fills up their rows with zeros. */
static void k_arrangeVectors(Int size, Int count, Ints order, Int step, Reals from, Int fromStride, Int rows, Reals to, Int toStride) {
  for (Int j = 0; j < count; j++) {
    const Reals source = from + order[step > 0 ? j : size - 1 - j] * fromStride;
    const Reals target = to + j * toStride;
    k_copyReals(size, source, target);
    k_clear(rows - size, target + size);
  }
}

static void k_bisectOn4(Int size, Reals d, Reals e, Int first, Int count, Reals values, Reals work) {
  Real place = (Real)0.5;
  for (Int i = first; i < size; i++) {
    place += (Real)1.0;
  }
  for (Int k = 0; k < 4 * LANES; k++) {
    place -= (Real)1.0;
    work[k] = place;
  }
  Vec low0 = k_splat((Real)0.0);
  Vec low1 = k_splat((Real)0.0);
  Vec low2 = k_splat((Real)0.0);
  Vec low3 = k_splat((Real)0.0);
  Real width = (Real)1.0;
  for (Int round = 0; round < 55; round++) {
    const Vec shift0 = (low0 + width) * (low0 + width);
    Vec rest0 = k_splat((Real)0.0) - shift0;
    Vec under0 = k_splat((Real)0.0);
    const Vec shift1 = (low1 + width) * (low1 + width);
    Vec rest1 = k_splat((Real)0.0) - shift1;
    Vec under1 = k_splat((Real)0.0);
    const Vec shift2 = (low2 + width) * (low2 + width);
    Vec rest2 = k_splat((Real)0.0) - shift2;
    Vec under2 = k_splat((Real)0.0);
    const Vec shift3 = (low3 + width) * (low3 + width);
    Vec rest3 = k_splat((Real)0.0) - shift3;
    Vec under3 = k_splat((Real)0.0);
    for (Int i = 0; i < size - 1; i += 2) {
      const Real diagonal = d[i] * d[i];
      const Real link = e[i] * e[i];
      const Real nextDiagonal = d[i + 1] * d[i + 1];
      const Real nextLink = e[i + 1] * e[i + 1];
      const Vec pivot0 = rest0 + diagonal + (Real)1.0e-100;
      const Vec carried0 = rest0 * link - shift0 * pivot0;
      const Vec both0 = carried0 + pivot0 * nextDiagonal + pivot0 * (Real)1.0e-100;
      const Vec turn0 = k_negatives(both0) - k_negatives(pivot0);
      under0 += k_negatives(pivot0) + turn0 * turn0;
      rest0 = carried0 * nextLink / both0 - shift0;
      const Vec pivot1 = rest1 + diagonal + (Real)1.0e-100;
      const Vec carried1 = rest1 * link - shift1 * pivot1;
      const Vec both1 = carried1 + pivot1 * nextDiagonal + pivot1 * (Real)1.0e-100;
      const Vec turn1 = k_negatives(both1) - k_negatives(pivot1);
      under1 += k_negatives(pivot1) + turn1 * turn1;
      rest1 = carried1 * nextLink / both1 - shift1;
      const Vec pivot2 = rest2 + diagonal + (Real)1.0e-100;
      const Vec carried2 = rest2 * link - shift2 * pivot2;
      const Vec both2 = carried2 + pivot2 * nextDiagonal + pivot2 * (Real)1.0e-100;
      const Vec turn2 = k_negatives(both2) - k_negatives(pivot2);
      under2 += k_negatives(pivot2) + turn2 * turn2;
      rest2 = carried2 * nextLink / both2 - shift2;
      const Vec pivot3 = rest3 + diagonal + (Real)1.0e-100;
      const Vec carried3 = rest3 * link - shift3 * pivot3;
      const Vec both3 = carried3 + pivot3 * nextDiagonal + pivot3 * (Real)1.0e-100;
      const Vec turn3 = k_negatives(both3) - k_negatives(pivot3);
      under3 += k_negatives(pivot3) + turn3 * turn3;
      rest3 = carried3 * nextLink / both3 - shift3;
    }
    if (size % 2 == 1) {
      const Real last = d[size - 1] * d[size - 1];
      under0 += k_negatives(rest0 + last);
      under1 += k_negatives(rest1 + last);
      under2 += k_negatives(rest2 + last);
      under3 += k_negatives(rest3 + last);
    }
    low0 += k_negatives(under0 - k_load(work + 0 * LANES)) * width;
    low1 += k_negatives(under1 - k_load(work + 1 * LANES)) * width;
    low2 += k_negatives(under2 - k_load(work + 2 * LANES)) * width;
    low3 += k_negatives(under3 - k_load(work + 3 * LANES)) * width;
    width *= (Real)0.5;
  }
  k_store(work + 0 * LANES, low0);
  k_store(work + 1 * LANES, low1);
  k_store(work + 2 * LANES, low2);
  k_store(work + 3 * LANES, low3);
  for (Int k = 0; k < k_min(4 * LANES, count - first); k++) {
    values[first + k] = work[k];
  }
}

static void k_bisectOn2(Int size, Reals d, Reals e, Int first, Int count, Reals values, Reals work) {
  Real place = (Real)0.5;
  for (Int i = first; i < size; i++) {
    place += (Real)1.0;
  }
  for (Int k = 0; k < 2 * LANES; k++) {
    place -= (Real)1.0;
    work[k] = place;
  }
  Vec low0 = k_splat((Real)0.0);
  Vec low1 = k_splat((Real)0.0);
  Real width = (Real)1.0;
  for (Int round = 0; round < 55; round++) {
    const Vec shift0 = (low0 + width) * (low0 + width);
    Vec rest0 = k_splat((Real)0.0) - shift0;
    Vec under0 = k_splat((Real)0.0);
    const Vec shift1 = (low1 + width) * (low1 + width);
    Vec rest1 = k_splat((Real)0.0) - shift1;
    Vec under1 = k_splat((Real)0.0);
    for (Int i = 0; i < size - 1; i += 2) {
      const Real diagonal = d[i] * d[i];
      const Real link = e[i] * e[i];
      const Real nextDiagonal = d[i + 1] * d[i + 1];
      const Real nextLink = e[i + 1] * e[i + 1];
      const Vec pivot0 = rest0 + diagonal + (Real)1.0e-100;
      const Vec carried0 = rest0 * link - shift0 * pivot0;
      const Vec both0 = carried0 + pivot0 * nextDiagonal + pivot0 * (Real)1.0e-100;
      const Vec turn0 = k_negatives(both0) - k_negatives(pivot0);
      under0 += k_negatives(pivot0) + turn0 * turn0;
      rest0 = carried0 * nextLink / both0 - shift0;
      const Vec pivot1 = rest1 + diagonal + (Real)1.0e-100;
      const Vec carried1 = rest1 * link - shift1 * pivot1;
      const Vec both1 = carried1 + pivot1 * nextDiagonal + pivot1 * (Real)1.0e-100;
      const Vec turn1 = k_negatives(both1) - k_negatives(pivot1);
      under1 += k_negatives(pivot1) + turn1 * turn1;
      rest1 = carried1 * nextLink / both1 - shift1;
    }
    if (size % 2 == 1) {
      const Real last = d[size - 1] * d[size - 1];
      under0 += k_negatives(rest0 + last);
      under1 += k_negatives(rest1 + last);
    }
    low0 += k_negatives(under0 - k_load(work + 0 * LANES)) * width;
    low1 += k_negatives(under1 - k_load(work + 1 * LANES)) * width;
    width *= (Real)0.5;
  }
  k_store(work + 0 * LANES, low0);
  k_store(work + 1 * LANES, low1);
  for (Int k = 0; k < k_min(2 * LANES, count - first); k++) {
    values[first + k] = work[k];
  }
}

/** * The count largest singular values of a band whose entries are under 1, by bisection. The signs of the pivots of B^T B - x^2 count the values under x, and the differential qd transform finds them without forming that product. */
static void k_leadingValues(Int size, Reals d, Reals e, Int count, Reals values, Reals work) {
  for (Int first = 0; first < count; first += 4 * LANES) {
    if (count - first > 2 * LANES) {
      k_bisectOn4(size, d, e, first, count, values, work);
    } else {
      k_bisectOn2(size, d, e, first, count, values, work);
    }
  }
}

/** Takes out of x its parts along the first count columns, and gives it unit length. */
static void k_orthonormalise(Int size, Int count, Reals columns, Int stride, Reals x) {
  for (Int j = 0; j < count; j++) {
    const Reals column = columns + j * stride;
    Real part = (Real)0.0;
    Vec parts = k_splat((Real)0.0);
    for (Int i = 0; i < size % LANES; i++) {
      part += column[i] * x[i];
    }
    for (Int i = size % LANES; i < size; i += LANES) {
      parts += k_load(column + i) * k_load(x + i);
    }
    part += k_sumLanes(parts);
    for (Int i = 0; i < size % LANES; i++) {
      x[i] -= part * column[i];
    }
    for (Int i = size % LANES; i < size; i += LANES) {
      k_store(x + i, k_load(x + i) - k_load(column + i) * part);
    }
  }
  k_scaleReals(size, (Real)1.0 / k_sqrt(k_sumOfSquares(size, x)), x);
}

/** Eliminates with pivoting. Each row leaves five numbers: whether it was swapped, its multiplier, and its row of U over the pivot. */
static void k_factorShifted(Int length, Reals links, Real value, Reals rows) {
  Real own = -value;
  Real next = links[0];
  for (Int i = 0; i < length; i++) {
    const Reals row = rows + 5 * i;
    const Bool isSwapped = k_abs(links[i]) > k_larger(k_abs(own), (Real)1.0e-17);
    const Real inverse = (Real)1.0 / (isSwapped ? links[i] : (k_abs(own) < (Real)1.0e-17 ? (Real)1.0e-17 : own));
    const Real multiplier = (isSwapped ? own : links[i]) * inverse;
    row[0] = isSwapped ? (Real)1.0 : (Real)0.0;
    row[1] = multiplier;
    row[2] = inverse;
    row[3] = (isSwapped ? -value : next) * inverse;
    row[4] = isSwapped ? links[i + 1] * inverse : (Real)0.0;
    own = isSwapped ? next + multiplier * value : -value - multiplier * next;
    next = isSwapped ? -multiplier * links[i + 1] : links[i + 1];
  }
}

/** One step of inverse iteration on v and u, in place. */
static void k_solveShifted(Int size, Reals rows, Reals v, Reals u, Reals z) {
  for (Int i = 0; i < size; i++) {
    z[2 * i] = v[i];
    z[2 * i + 1] = u[i];
  }
  Real own = z[0];
  for (Int i = 0; i < 2 * size - 1; i++) {
    const Bool isSwapped = rows[5 * i] > (Real)0.0;
    const Real kept = isSwapped ? z[i + 1] : own;
    own = (isSwapped ? own : z[i + 1]) - rows[5 * i + 1] * kept;
    z[i] = kept;
  }
  z[2 * size - 1] = own;
  Real first = (Real)0.0;
  Real second = (Real)0.0;
  for (Int i = 2 * size - 1; i >= 0; i--) {
    const Real solved = z[i] * rows[5 * i + 2] - rows[5 * i + 4] * second - rows[5 * i + 3] * first;
    second = first;
    first = solved;
    z[i] = solved;
  }
  for (Int i = 0; i < size; i++) {
    v[i] = z[2 * i];
    u[i] = z[2 * i + 1];
  }
}

static Real k_squaredResidual(Int size, Reals d, Reals e, Real value, Reals v, Reals u) {
  Real sum = (Real)0.0;
  for (Int i = 0; i < size; i++) {
    const Real left = d[i] * v[i] + (i + 1 < size ? e[i] * v[i + 1] : (Real)0.0) - value * u[i];
    const Real right = d[i] * u[i] + (i > 0 ? e[i - 1] * u[i - 1] : (Real)0.0) - value * v[i];
    sum += left * left + right * right;
  }
  return sum;
}

/** By inverse iteration. Gives false if some pair is not as good as that of a full SVD. */
static Bool k_leadingVectors(Int size, Reals d, Reals e, Int count, Reals values, Reals lefts, Reals rights, Int stride, Reals work, Int sweeps) {
  const Reals links = work;
  const Reals z = links + 2 * size + 1;
  const Reals rows = z + 2 * size;
  for (Int i = 0; i < size; i++) {
    links[2 * i] = d[i];
    links[2 * i + 1] = e[i];
  }
  links[2 * size] = (Real)0.0;
  Real chaos = (Real)0.3;
  for (Int j = 0; j < count; j++) {
    const Reals u = lefts + j * stride;
    const Reals v = rights + j * stride;
    for (Int i = 0; i < size; i++) {
      v[i] = chaos;
      u[i] = (Real)1.0 - (Real)1.99 * chaos * chaos;
      chaos = (Real)1.0 - (Real)1.99 * u[i] * u[i];
    }
    k_factorShifted(2 * size, links, values[j], rows);
    Bool isSound = 0;
    for (Int round = 0; round < k_min(sweeps, 5) && !isSound; round++) {
      k_solveShifted(size, rows, v, u, z);
      for (Int pass = 0; pass <= k_min(round, 1); pass++) {
        k_orthonormalise(size, j, rights, stride, v);
        k_orthonormalise(size, j, lefts, stride, u);
      }
      isSound = round > 0 && k_squaredResidual(size, d, e, values[j], v, u) <= (Real)4.0e-29;
    }
    if (!isSound) {
      return 0;
    }
  }
  return 1;
}

/** The squared norm of what the triples leave of the band. It is found from the entries, so that a tiny one keeps its digits. */
static Real k_squaredRest(Int size, Reals d, Reals e, Int count, Reals values, Reals lefts, Reals rights, Int stride, Reals work) {
  const Reals rest = work + stride * count;
  k_copyReals(stride * count, lefts, work);
  for (Int j = 0; j < count; j++) {
    k_scaleReals(size, values[j], work + j * stride);
  }
  k_multiplyReals(size, size, count, -(Real)1.0, work, stride, 0, rights, stride, 1, 0, rest, stride, rest + stride * size);
  Real sum = (Real)0.0;
  for (Int j = 0; j < size; j++) {
    rest[j * stride + j] += d[j];
    if (j > 0) {
      rest[j * stride + j - 1] += e[j - 1];
    }
    sum += k_sumOfSquares(size, rest + j * stride);
  }
  return sum;
}

/** image = tau (image + A^H x), then row -= image, and then y = A row without the first column. */
static void k_multiplyBothWays(Int rows, Int columns, Reals a, Int stride, Reals x, Real tau, Reals image, Reals row, Reals y, Reals work) {
  const Int head = k_min(columns, 5 + (columns - 1) % 4);
  const Int waiting = k_min(head - 1, 4);
  k_dotColumns(rows, head, a, stride, x, work);
  for (Int j = 0; j < head; j++) {
    image[j] = tau * (image[j] + work[j]);
    row[j] -= image[j];
  }
  k_clear(rows, y);
  k_addColumns(rows, head - 1 - waiting, (Real)1.0, a + stride, stride, row + 1, y);
  for (Int j = head; j < columns; j += 4) {
    const Reals a0 = a + (j + 0) * stride;
    const Reals b0 = a0 - 4 * stride;
    const Real s0 = row[j - 4];
    const Reals a1 = a + (j + 1) * stride;
    const Reals b1 = a1 - 4 * stride;
    const Real s1 = row[j - 3];
    const Reals a2 = a + (j + 2) * stride;
    const Reals b2 = a2 - 4 * stride;
    const Real s2 = row[j - 2];
    const Reals a3 = a + (j + 3) * stride;
    const Reals b3 = a3 - 4 * stride;
    const Real s3 = row[j - 1];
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
      y[i] += b0[i] * s0 + b1[i] * s1 + b2[i] * s2 + b3[i] * s3;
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
      const Vec w0 = k_load(b0 + i);
      const Vec w1 = k_load(b1 + i);
      const Vec w2 = k_load(b2 + i);
      const Vec w3 = k_load(b3 + i);
      k_store(y + i, k_load(y + i) + w0 * s0 + w1 * s1 + w2 * s2 + w3 * s3);
    }
    dot0 += k_sumLanes(straight0);
    dot1 += k_sumLanes(straight1);
    dot2 += k_sumLanes(straight2);
    dot3 += k_sumLanes(straight3);
    const Real image0 = tau * (image[j + 0] + dot0);
    image[j + 0] = image0;
    row[j + 0] -= image0;
    const Real image1 = tau * (image[j + 1] + dot1);
    image[j + 1] = image1;
    row[j + 1] -= image1;
    const Real image2 = tau * (image[j + 2] + dot2);
    image[j + 2] = image2;
    row[j + 2] -= image2;
    const Real image3 = tau * (image[j + 3] + dot3);
    image[j + 3] = image3;
    row[j + 3] -= image3;
  }
  k_addColumns(rows, waiting, (Real)1.0, a + (columns - waiting) * stride, stride, row + columns - waiting, y);
}

/** * Reduces a matrix that is not wide to the real upper band d and e. The left reflectors replace A, and the right ones go to mirrors, below its first row. Within a panel the true matrix is A - L R^H, where each reflector faces its image. */
static void k_bidiagonalise(Int rows, Int columns, Reals a, Int stride, Reals mirrors, Reals d, Reals e, Reals leftTaus, Reals rightTaus, Reals work) {
  const Int block = k_min(k_reflectorsInPanel(columns), columns);
  const Int narrow = k_padded(columns);
  const Reals lefts = work;
  const Reals rights = lefts + 2 * block * stride;
  const Reals factors = rights + 2 * block * narrow;
  const Reals rest = factors + k_padded(2 * block);
  for (Int first = 0; first < columns; first += block) {
    const Int end = k_min(first + block, columns);
    for (Int j = first; j < end; j++) {
      const Int done = 2 * (j - first);
      const Int high = rows - j;
      const Int wide = columns - j - 1;
      const Reals v = a + j * stride + j;
      for (Int k = 0; k < done; k++) {
        factors[k] = rights[k * narrow + j];
      }
      k_addColumns(high, done, -(Real)1.0, lefts + j, stride, factors, v);
      k_clear(j, v - j);
      d[j] = k_makeReflector(high, v, leftTaus + j);
      if (wide == 0) {
        return;
      }
      const Reals earlier = rights + j + 1;
      const Reals vImage = earlier + done * narrow;
      const Reals u = mirrors + j * narrow + j + 1;
      const Reals uImage = lefts + (done + 1) * stride + j + 1;
      k_copy(high, v, lefts + done * stride + j);
      k_clear(j + 1, u - j - 1);
      for (Int k = 0; k < wide; k++) {
        u[k] = v[(k + 1) * stride];
      }
      for (Int k = 0; k < done; k++) {
        factors[k] = lefts[k * stride + j];
      }
      k_addColumns(wide, done, -(Real)1.0, earlier, narrow, factors, u);
      k_dotColumns(high, done, lefts + j, stride, v, factors);
      k_clear(wide, vImage);
      k_addColumns(wide, done, -(Real)1.0, earlier, narrow, factors, vImage);
      k_multiplyBothWays(high, wide, v + stride, stride, v, leftTaus[j], vImage, u, uImage - 1, rest);
      const Real head = u[0];
      e[j] = k_makeReflector(wide, u, rightTaus + j);
      const Real pivot = head - e[j];
      const Bool isTiny = pivot * pivot < (Real)1.0e-200;
      if (isTiny) {
        k_clear(high - 1, uImage);
      } else {
        k_scale(high - 1, pivot / (pivot * pivot), uImage);
      }
      k_addColumns(high - 1, isTiny ? wide : 1, (Real)1.0, v + stride + 1, stride, u, uImage);
      k_dotColumns(wide, done + 1, earlier, narrow, u, factors);
      k_addColumns(high - 1, done + 1, -(Real)1.0, lefts + j + 1, stride, factors, uImage);
      k_scale(high - 1, rightTaus[j], uImage);
      k_copy(wide, u, vImage + narrow);
    }
    k_multiply(rows - end, columns - end, 2 * block, -(Real)1.0, lefts + end, stride, 0, rights + end, narrow, 1, 1, a + end * stride + end, stride, rest);
  }
}

/** Makes the largest entry of each short vector positive while the long ones are short too, which spares the runtime a pass. */
static void k_fixSigns(Int size, Int count, Reals rights, Int narrow, Reals lefts, Int stride) {
  for (Int j = 0; j < count; j++) {
    const Reals own = rights + j * narrow;
    Int pivot = 0;
    for (Int i = 1; i < size; i++) {
      if (own[i] * own[i] > own[pivot] * own[pivot]) {
        pivot = i;
      }
    }
    if (own[pivot] >= (Real)0.0) {
      continue;
    }
    k_scale(size, -(Real)1.0, own);
    k_scale(size, -(Real)1.0, lefts + j * stride);
  }
}

static void k_reduceToBand(Int rows, Int columns, Reals given, Reals a, Reals work) {
  const Int size = k_min(rows, columns);
  const Int height = k_max(rows, columns);
  const Bool isTall = 4 * size <= 2 * height + k_half(height) && size * height > 512;
  const Int stride = k_padded(height);
  const Int narrow = k_padded(size);
  const Reals triangle = a + stride * size;
  const Reals mirrors = triangle + (isTall ? narrow * size : 0);
  const Reals taus = mirrors + narrow * size;
  const Reals d = taus + 3 * narrow;
  const Reals e = d + narrow;
  if (rows < columns) {
    k_copyMatrix(columns, rows, given, columns, a, stride);
  } else {
    k_transpose(columns, rows, given, columns, a, stride, (Real)1.0);
  }
  if (isTall) {
    k_factorQr(height, size, a, stride, taus + 2 * narrow, triangle, narrow, work);
  }
  k_bidiagonalise(isTall ? size : height, size, isTall ? triangle : a, isTall ? narrow : stride, mirrors, d, e, taus, taus + narrow, work);
}

/** Turns the band's vectors for its count largest values into those of the matrix. Only a wide one always needs its left vectors. */
static void k_liftVectors(Int rows, Int columns, Reals a, Int count, Bool needsLeft, Reals bandLefts, Reals bandRights, Ints order, Reals u, Reals vh, Reals work) {
  const Int size = k_min(rows, columns);
  const Int height = k_max(rows, columns);
  const Bool isTall = 4 * size <= 2 * height + k_half(height) && size * height > 512;
  const Int stride = k_padded(height);
  const Int narrow = k_padded(size);
  const Reals triangle = a + stride * size;
  const Reals mirrors = triangle + (isTall ? narrow * size : 0);
  const Reals taus = mirrors + narrow * size;
  const Reals rights = work;
  const Reals lefts = rights + narrow * count;
  const Reals rest = lefts + stride * count;
  k_arrangeVectors(size, count, order, -1, bandRights, narrow, size, rights, narrow);
  k_applyReflectors(size - 1, size - 1, mirrors + 1, narrow, taus + narrow, count, size - 1, 0, rights + 1, narrow, lefts);
  if (!needsLeft) {
    k_copyMatrix(size, count, rights, narrow, vh, size);
    return;
  }
  k_arrangeVectors(size, count, order, -1, bandLefts, narrow, height, lefts, stride);
  k_fixSigns(size, count, rights, narrow, lefts, stride);
  k_applyReflectors(isTall ? size : height, size, isTall ? triangle : a, isTall ? narrow : stride, taus, count, size, 0, lefts, stride, rest);
  if (isTall) {
    k_applyReflectors(height, size, a, stride, taus + 2 * narrow, count, size, 0, lefts, stride, rest);
  }
  if (rows < columns) {
    k_transpose(size, count, rights, narrow, u, count, (Real)1.0);
    k_copyMatrix(columns, count, lefts, stride, vh, columns);
  } else {
    k_transpose(rows, count, lefts, stride, u, count, (Real)1.0);
    k_copyMatrix(size, count, rights, narrow, vh, size);
  }
}

static void k_decompose(Int rows, Int columns, Int breadth, Bool needsLeft, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps) {
  const Reals a = work;
  const Int size = k_min(rows, columns);
  const Int height = k_max(rows, columns);
  const Bool isTall = 4 * size <= 2 * height + k_half(height) && size * height > 512;
  const Int stride = k_padded(height);
  const Int narrow = k_padded(size);
  const Reals triangle = a + stride * size;
  const Reals mirrors = triangle + (isTall ? narrow * size : 0);
  const Reals taus = mirrors + narrow * size;
  const Reals d = taus + 3 * narrow;
  const Reals e = d + narrow;
  const Reals bandLefts = e + narrow;
  const Reals bandRights = bandLefts + narrow * size;
  const Reals rest = bandRights + narrow * size;
  k_reduceToBand(rows, columns, given, a, bandLefts);
  k_solveBand(1, size, d, e, bandLefts, bandRights, narrow, rest, indices, sweeps);
  for (Int j = 0; j < size; j++) {
    values[j] = d[indices[size - 1 - j]];
  }
  k_liftVectors(rows, columns, a, k_min(breadth, size), needsLeft, bandLefts, bandRights, indices, u, vh, rest);
}

static Bool k_svd(Int rows, Int columns, Int breadth, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps) {
  k_decompose(rows, columns, breadth, 1, given, u, values, vh, work, indices, sweeps);
  return 1;
}

static Bool k_svdBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  Reals operand3 = data3;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_svd(rows, columns, breadth, operand0, operand1, operand2, operand3, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * columns;
    operand1 += rows * k_min(breadth, lesser);
    operand2 += lesser;
    operand3 += k_min(breadth, lesser) * columns;
  }
  return 1;
}

static Bool k_svdRights(Int rows, Int columns, Int breadth, Reals given, Reals u, Reals values, Reals vh, Reals work, Ints indices, Int sweeps) {
  k_decompose(rows, columns, breadth, rows < columns, given, u, values, vh, work, indices, sweeps);
  return 1;
}

static Bool k_svdRightsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  Reals operand3 = data3;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_svdRights(rows, columns, breadth, operand0, operand1, operand2, operand3, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * columns;
    operand1 += rows < columns ? rows * k_min(breadth, lesser) : 0;
    operand2 += lesser;
    operand3 += k_min(breadth, lesser) * columns;
  }
  return 1;
}

static Bool k_svdValues(Int rows, Int columns, Int breadth, Reals given, Reals a, Reals values, Reals work, Ints indices, Int sweeps) {
  const Int size = k_min(rows, columns);
  const Int height = k_max(rows, columns);
  const Bool isTall = 4 * size <= 2 * height + k_half(height) && size * height > 512;
  const Int stride = k_padded(height);
  const Int narrow = k_padded(size);
  const Reals triangle = a + stride * size;
  const Reals mirrors = triangle + (isTall ? narrow * size : 0);
  const Reals taus = mirrors + narrow * size;
  const Reals d = taus + 3 * narrow;
  const Reals e = d + narrow;
  const Reals scaled = e + narrow;
  k_reduceToBand(rows, columns, given, a, work);
  e[size - 1] = (Real)0.0;
  const Real factor = k_scaleFor(k_larger(k_largestOf(size, d), k_largestOf(size, e)));
  k_scaleReals(size, factor, d);
  k_scaleReals(size, factor, e);
  scaled[0] = (Real)1.0 / factor;
  k_leadingValues(size, d, e, breadth, scaled + 1, work);
  for (Int j = 0; j < breadth; j++) {
    values[j] = scaled[j + 1] * scaled[0];
  }
  return 1;
}

static Bool k_svdValuesBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_svdValues(rows, columns, breadth, operand0, operand1, operand2, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * columns;
    operand1 += (k_max(rows, columns) + 12) * lesser + (2 * lesser + 7) * (lesser + 12);
    operand2 += breadth;
  }
  return 1;
}

static Bool k_svdVectors(Int rows, Int columns, Int breadth, Reals a, Reals u, Reals vh, Reals discarded, Reals work, Ints indices, Int sweeps) {
  const Int size = k_min(rows, columns);
  const Int height = k_max(rows, columns);
  const Bool isTall = 4 * size <= 2 * height + k_half(height) && size * height > 512;
  const Int stride = k_padded(height);
  const Int narrow = k_padded(size);
  const Reals triangle = a + stride * size;
  const Reals mirrors = triangle + (isTall ? narrow * size : 0);
  const Reals taus = mirrors + narrow * size;
  const Reals d = taus + 3 * narrow;
  const Reals e = d + narrow;
  const Reals scaled = e + narrow;
  const Reals bandLefts = work;
  const Reals bandRights = bandLefts + narrow * size;
  const Reals rest = bandRights + narrow * size;
  Real square = (Real)0.0;
  if (breadth == 0) {
    square = k_sumOfSquares(size, d) + k_sumOfSquares(size, e);
  } else if (2 * breadth <= size && k_leadingVectors(size, d, e, breadth, scaled + 1, bandLefts, bandRights, narrow, rest, sweeps)) {
    square = k_squaredRest(size, d, e, breadth, scaled + 1, bandLefts, bandRights, narrow, rest);
    for (Int j = 0; j < breadth; j++) {
      indices[size - 1 - j] = j;
    }
  } else {
    k_solveBand(1, size, d, e, bandLefts, bandRights, narrow, rest, indices, sweeps);
    for (Int j = 0; j < size - breadth; j++) {
      square += d[indices[j]] * d[indices[j]];
    }
  }
  discarded[0] = square * scaled[0] * scaled[0];
  if (breadth > 0) {
    k_liftVectors(rows, columns, a, breadth, 1, bandLefts, bandRights, indices, u, vh, rest);
  }
  return 1;
}

static Bool k_svdVectorsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  Reals operand3 = data3;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_svdVectors(rows, columns, breadth, operand0, operand1, operand2, operand3, work, indices, sweeps)) {
      return 0;
    }
    operand0 += (k_max(rows, columns) + 12) * lesser + (2 * lesser + 7) * (lesser + 12);
    operand1 += rows * breadth;
    operand2 += breadth * columns;
    operand3 += 1;
  }
  return 1;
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

/** result = A vector, from the lower triangle of A. */
static void k_multiplyHermitian(Int size, Reals a, Int stride, Reals vector, Reals result) {
  k_clear(size, result);
  Int j = 0;
  while (j < size % 4) {
    const Reals x = vector + j + 1;
    const Reals y = result + j + 1;
    const Int rows = size - j - 1;
    const Reals a0 = a + (j + 0) * stride + j + 1;
    const Real s0 = vector[j + 0];
    Real dot0 = (Real)0.0;
    Vec straight0 = k_splat((Real)0.0);
    dot0 += a0[-1] * s0;
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      dot0 += a0[i] * x[i];
      y[i] += a0[i] * s0;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec xs = k_load(x + i);
      const Vec v0 = k_load(a0 + i);
      straight0 += v0 * xs;
      k_store(y + i, k_load(y + i) + v0 * s0);
    }
    dot0 += k_sumLanes(straight0);
    result[j + 0] += dot0;
    j += 1;
  }
  while (j < size) {
    const Reals x = vector + j + 4;
    const Reals y = result + j + 4;
    const Int rows = size - j - 4;
    const Reals a0 = a + (j + 0) * stride + j + 4;
    const Real s0 = vector[j + 0];
    const Reals a1 = a + (j + 1) * stride + j + 4;
    const Real s1 = vector[j + 1];
    const Reals a2 = a + (j + 2) * stride + j + 4;
    const Real s2 = vector[j + 2];
    const Reals a3 = a + (j + 3) * stride + j + 4;
    const Real s3 = vector[j + 3];
    Real dot0 = (Real)0.0;
    Vec straight0 = k_splat((Real)0.0);
    Real dot1 = (Real)0.0;
    Vec straight1 = k_splat((Real)0.0);
    Real dot2 = (Real)0.0;
    Vec straight2 = k_splat((Real)0.0);
    Real dot3 = (Real)0.0;
    Vec straight3 = k_splat((Real)0.0);
    dot0 += a0[-4] * s0;
    dot0 += a0[-3] * s1;
    dot0 += a0[-2] * s2;
    dot0 += a0[-1] * s3;
    dot1 += a0[-3] * s0;
    dot1 += a1[-3] * s1;
    dot1 += a1[-2] * s2;
    dot1 += a1[-1] * s3;
    dot2 += a0[-2] * s0;
    dot2 += a1[-2] * s1;
    dot2 += a2[-2] * s2;
    dot2 += a2[-1] * s3;
    dot3 += a0[-1] * s0;
    dot3 += a1[-1] * s1;
    dot3 += a2[-1] * s2;
    dot3 += a3[-1] * s3;
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      dot0 += a0[i] * x[i];
      dot1 += a1[i] * x[i];
      dot2 += a2[i] * x[i];
      dot3 += a3[i] * x[i];
      y[i] += a0[i] * s0 + a1[i] * s1 + a2[i] * s2 + a3[i] * s3;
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
      k_store(y + i, k_load(y + i) + v0 * s0 + v1 * s1 + v2 * s2 + v3 * s3);
    }
    dot0 += k_sumLanes(straight0);
    dot1 += k_sumLanes(straight1);
    dot2 += k_sumLanes(straight2);
    dot3 += k_sumLanes(straight3);
    result[j + 0] += dot0;
    result[j + 1] += dot1;
    result[j + 2] += dot2;
    result[j + 3] += dot3;
    j += 4;
  }
}

/** * Q^H A Q is the real band d and e. The reflectors replace A below its first row. Within a panel, A is not touched: the true matrix is A - P S^H, where P has each reflector beside its image, and S has them the other way round. */
static void k_tridiagonalise(Int size, Reals a, Int stride, Reals d, Reals e, Reals taus, Reals work) {
  const Int block = k_min(k_reflectorsInPanel(size), size);
  const Reals panel = work;
  const Reals swapped = panel + 2 * block * stride;
  const Reals overlaps = swapped + 2 * block * stride;
  const Reals factors = overlaps + k_padded(2 * block);
  const Reals rest = factors + k_padded(2 * block);
  for (Int first = 0; first < size; first += block) {
    const Int end = k_min(first + block, size);
    for (Int j = first; j < end; j++) {
      const Int done = 2 * (j - first);
      const Reals column = a + j * stride;
      for (Int k = 0; k < done; k++) {
        factors[k] = swapped[k * stride + j];
      }
      k_addColumns(size - j, done, -(Real)1.0, panel + j, stride, factors, column + j);
      d[j] = column[j];
      const Int rows = size - j - 1;
      if (rows == 0) {
        return;
      }
      k_clear(j + 1, column);
      const Reals v = column + j + 1;
      const Reals image = panel + (done + 1) * stride + j + 1;
      e[j] = k_makeReflector(rows, v, taus + j);
      k_multiplyHermitian(rows, v + stride, stride, v, image);
      k_dotColumns(rows, done, panel + j + 1, stride, v, overlaps);
      for (Int k = 0; k < done; k++) {
        factors[k] = overlaps[k + 1 - 2 * (k % 2)];
      }
      k_addColumns(rows, done, -(Real)1.0, panel + j + 1, stride, factors, image);
      k_scale(rows, taus[j], image);
      k_dotColumns(rows, 1, image, stride, v, overlaps);
      factors[0] = (Real)0.5 * (taus[j] * overlaps[0]);
      k_addColumns(rows, 1, -(Real)1.0, v, stride, factors, image);
      k_copy(rows, v, image - stride);
      k_copy(rows, image, swapped + done * stride + j + 1);
      k_copy(rows, v, swapped + (done + 1) * stride + j + 1);
    }
    for (Int j = end; j < size; j += 48) {
      k_multiply(size - j, k_min(48, size - j), 2 * block, -(Real)1.0, panel + j, stride, 0, swapped + j, stride, 1, 1, a + j * stride + j, stride, rest);
    }
  }
}

static Bool k_eigh(Int size, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps) {
  const Int stride = k_padded(size);
  const Reals a = work;
  const Reals taus = a + stride * size;
  const Reals d = taus + stride;
  const Reals e = d + stride;
  const Reals banded = e + stride;
  const Reals q = banded + stride * size;
  k_transpose(size, size, given, size, a, stride, (Real)1.0);
  k_tridiagonalise(size, a, stride, d, e, taus, banded);
  k_solveBand(0, size, d, e, banded, banded, stride, q, indices, sweeps);
  for (Int j = 0; j < size; j++) {
    values[j] = d[indices[j]];
  }
  k_arrangeVectors(size, size, indices, 1, banded, stride, size, q, stride);
  k_applyReflectors(size - 1, size - 1, a + 1, stride, taus, size, size - 1, 0, q + 1, stride, q + stride * size);
  k_transpose(size, size, q, stride, vectors, size, (Real)1.0);
  return 1;
}

static Bool k_eighBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_eigh(rows, columns, breadth, operand0, operand1, operand2, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * rows;
    operand1 += rows;
    operand2 += rows * rows;
  }
  return 1;
}

static void k_exchangeStates(Int size, Int first, Int second, Reals a, Int stride, Ints order) {
  const Int origin = order[first];
  order[first] = order[second];
  order[second] = origin;
  for (Int k = 0; k < size; k++) {
    const Real held = a[first * stride + k];
    a[first * stride + k] = a[second * stride + k];
    a[second * stride + k] = held;
  }
  for (Int k = 0; k < size; k++) {
    const Real held = a[k * stride + first];
    a[k * stride + first] = a[k * stride + second];
    a[k * stride + second] = held;
  }
}

/** Whether a row or a column is zero from first to last, but for its own place. */
static Bool k_isIsolated(Int first, Int last, Int own, Reals line, Int step) {
  for (Int k = first; k < last; k++) {
    if (k != own && k_roughModulus(line[k * step]) != (Real)0.0) {
      return 0;
    }
  }
  return 1;
}

static Real k_lineLength(Int first, Int last, Reals line, Int step) {
  Real greatest = (Real)0.0;
  for (Int k = first; k < last; k++) {
    greatest = k_larger(greatest, k_roughModulus(line[k * step]));
  }
  if (greatest == (Real)0.0) {
    return (Real)0.0;
  }
  Real sum = (Real)0.0;
  for (Int k = first; k < last; k++) {
    const Real share = line[k * step] / greatest;
    sum += share * share;
  }
  return greatest * k_sqrt(sum);
}

/** Afterwards, entry k of an eigenvector, times scales[k], is entry order[k] of one of the given matrix. */
static void k_balance(Int size, Reals a, Int stride, Ints order, Reals scales, Bool mayScale) {
  for (Int k = 0; k < size; k++) {
    order[k] = k;
    scales[k] = (Real)1.0;
  }
  Int first = 0;
  Int last = size;
  Bool hasChanged = 1;
  while (hasChanged) {
    hasChanged = 0;
    for (Int k = first; k < last; k++) {
      if (k_isIsolated(first, last, k, a + k * stride, 1)) {
        k_exchangeStates(size, k, first, a, stride, order);
        first += 1;
        hasChanged = 1;
      } else if (k_isIsolated(first, last, k, a + k, stride)) {
        last -= 1;
        k_exchangeStates(size, k, last, a, stride, order);
        hasChanged = 1;
      }
    }
  }
  hasChanged = mayScale;
  while (hasChanged) {
    hasChanged = 0;
    for (Int k = first; k < last; k++) {
      const Real column = k_lineLength(first, last, a + k * stride, 1);
      const Real row = k_lineLength(first, last, a + k, stride);
      if (column == (Real)0.0 || row == (Real)0.0) {
        continue;
      }
      Real factor = (Real)1.0;
      while ((Real)2.0 * column * factor < row / factor && scales[k] * factor < (Real)1.6069380442589903e60) {
        factor *= (Real)2.0;
      }
      while (column * factor > (Real)2.0 * (row / factor) && scales[k] * factor * (Real)1.6069380442589903e60 > (Real)1.0) {
        factor *= (Real)0.5;
      }
      if (column * factor + row / factor >= (Real)0.95 * (column + row)) {
        continue;
      }
      const Real diagonal = a[k * stride + k];
      k_scaleReals(size * WIDTH, factor, a + k * stride);
      for (Int j = 0; j < size; j++) {
        a[j * stride + k] *= (Real)1.0 / factor;
      }
      a[k * stride + k] = diagonal;
      scales[k] *= factor;
      hasChanged = 1;
    }
  }
}

/** C = C H */
static void k_reflectFromRight(Int rows, Int columns, Reals v, Real tau, Reals c, Int stride, Reals work) {
  if (tau * tau == (Real)0.0) {
    return;
  }
  k_clear(rows, work);
  k_addColumns(rows, columns, (Real)1.0, c, stride, v, work);
  k_subtractOuter(rows, columns, tau, work, v, c, stride);
}

/** Makes A upper Hessenberg, and Z the unitary matrix that does so. V is room for a matrix. */
static void k_reduceToHessenberg(Int size, Reals a, Reals z, Reals v, Int stride, Reals work) {
  const Reals taus = work;
  const Reals rest = taus + stride;
  k_setIdentity(size, size, z, stride);
  if (size < 3) {
    return;
  }
  k_clear(stride * size, v);
  for (Int j = 0; j < size - 2; j++) {
    const Int count = size - j - 1;
    const Reals below = a + j * stride + j + 1;
    const Reals own = v + j * stride + j;
    k_copy(count, below, own);
    k_clear(count, below);
    const Real image = k_makeReflector(count, own, taus + j);
    below[0] = image;
    k_reflectFromRight(size, count, own, taus[j], a + (j + 1) * stride, stride, rest);
    k_reflect(count, count, own, taus[j], below + stride, stride, rest);
  }
  k_applyReflectors(size - 1, size - 2, v, stride, taus, size - 1, size - 1, 1, z + stride + 1, stride, rest);
}

/** C = C H for three columns, in one pass. The reflector is (1, v1, v2). */
static void k_reflectThreeColumns(Int rows, Real v1, Real v2, Real tau, Reals c0, Int stride) {
  const Reals c1 = c0 + stride;
  const Reals c2 = c1 + stride;
  const Real t1 = tau * v1;
  const Real t2 = tau * v2;
  for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
    const Real sum = c0[i] + c1[i] * v1 + c2[i] * v2;
    c0[i] -= sum * tau;
    c1[i] -= sum * t1;
    c2[i] -= sum * t2;
  }
  for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
    const Vec x0 = k_load(c0 + i);
    const Vec x1 = k_load(c1 + i);
    const Vec x2 = k_load(c2 + i);
    const Vec sum = x0 + x1 * v1 + x2 * v2;
    k_store(c0 + i, x0 - sum * tau);
    k_store(c1 + i, x1 - sum * t1);
    k_store(c2 + i, x2 - sum * t2);
  }
}

/** Applies the reflector v of two or three states, from k on, to both sides of the first rows of A, and to Z. */
static void k_reflectStates(Int size, Int k, Int count, Int rows, Reals v, Real tau, Reals a, Reals z, Int stride, Reals work) {
  if (count == 2) {
    k_reflect(2, size - k, v, tau, a + k * stride + k, stride, work);
    k_reflectFromRight(rows, 2, v, tau, a + k * stride, stride, work);
    k_reflectFromRight(size, 2, v, tau, z + k * stride, stride, work);
    return;
  }
  const Real v1 = v[1];
  const Real v2 = v[2];
  for (Int j = k; j < size; j++) {
    const Reals x = a + j * stride + k;
    const Real sum = x[0] + v1 * x[1] + v2 * x[2];
    const Real weight = tau * sum;
    x[0] -= weight;
    x[1] -= weight * v1;
    x[2] -= weight * v2;
  }
  k_reflectThreeColumns(rows, v1, v2, tau, a + k * stride, stride);
  k_reflectThreeColumns(size, v1, v2, tau, z + k * stride, stride);
}

/** Of a block of two: the eigenvalue that lies further from the last entry, less that entry. If the block has a conjugate pair instead, it returns false and gives their imaginary part. */
static Bool k_furtherOffset(Reals block, Int stride, Reals offset) {
  const Real gap = (Real)0.5 * (block[0] - block[stride + 1]);
  const Real below = k_roughModulus(block[1]);
  const Real above = k_roughModulus(block[stride]);
  const Real mean = k_sqrt(below) * k_sqrt(above);
  const Real size = k_roughModulus(gap) + mean;
  offset[0] = (Real)0.0;
  if (size == (Real)0.0) {
    return 1;
  }
  const Real share = gap / size;
  Real square = share * share;
  if (mean > (Real)0.0) {
    square += block[1] / below * (block[stride] / above) * (mean / size * (mean / size));
  }
  const Real root = k_sqrt(k_abs(square));
  if (square < (Real)0.0) {
    offset[0] = root * size;
    return 0;
  }
  offset[0] = gap + root * (share * root < (Real)0.0 ? -size : size);
  return 1;
}

/** The direction of (A - s1)(A - s2) on the first state of a block. The shifts come from the corner of two at its end. */
static void k_firstBulge(Reals top, Reals corner, Int stride, Int attempt, Reals v) {
  Real centre = corner[stride + 1];
  Real spread = (Real)0.0;
  if (attempt % 10 == 0) {
    const Bool isAtTop = attempt % 20 == 0;
    const Real size = isAtTop ? k_roughModulus(top[1]) + k_roughModulus(top[stride + 2]) : k_roughModulus(corner[1]) + k_roughModulus((corner - stride)[0]);
    centre = (isAtTop ? top[0] : centre) + (Real)0.75 * size;
    spread = (Real)0.66 * size;
  } else if (!k_furtherOffset(corner, stride, v)) {
    centre = (Real)0.5 * (corner[0] + centre);
    spread = v[0];
  } else if (k_roughModulus(v[0]) > (Real)0.0) {
    v[1] = corner[1];
    k_divideEntries(1, v[0], v + 1, 1);
    centre -= v[1] * corner[stride];
  }
  const Real gap = top[0] - centre;
  const Real size = k_roughModulus(gap) + spread + k_roughModulus(top[1]);
  const Real below = top[1] / size;
  v[0] = gap * (gap / size) + spread * (spread / size) + top[stride] * below;
  v[1] = below * (gap + (top[stride + 1] - centre));
  v[2] = below * top[stride + 2];
}

/** Where the unreduced block that ends before last begins. An entry below the floor is negligible beside anything. */
static Int k_blockStart(Int last, Reals a, Int stride, Real floor) {
  for (Int k = last - 1; k > 0; k--) {
    const Reals block = a + (k - 1) * stride + k - 1;
    Real beside = k_roughModulus(block[0]) + k_roughModulus(block[stride + 1]);
    if (beside == (Real)0.0 && k > 1) {
      beside = k_roughModulus((block - stride)[0]);
    }
    if (k_roughModulus(block[1]) > k_larger((Real)2.220446049250313e-16 * beside, floor)) {
      continue;
    }
    block[1] = (Real)0.0;
    return k;
  }
  return 0;
}

static Bool k_reduceToSchur(Int size, Reals a, Reals z, Int stride, Int sweeps, Reals work) {
  const Reals v = work;
  const Reals tau = v + 3;
  const Reals rest = tau + 1;
  Int last = size;
  Int attempt = 0;
  Int left = sweeps * k_max(size, 10);
  Real floor = (Real)1.0e-290;
  while (last > 0) {
    const Int first = k_blockStart(last, a, stride, floor);
    const Reals top = a + first * stride + first;
    if (last - first <= 2) {
      if (last - first == 2 && k_furtherOffset(top, stride, v)) {
        v[1] = top[1];
        k_makeReflector(2, v, tau);
        k_reflectStates(size, first, 2, last, v, tau[0], a, z, stride, rest);
        top[1] = (Real)0.0;
      }
      last = first;
      attempt = 0;
      floor = (Real)1.0e-290;
      continue;
    }
    if (left == 0) {
      return 0;
    }
    left -= 1;
    attempt += 1;
    if (attempt == 30) {
      for (Int j = first; j < last; j++) {
        floor = k_larger(floor, (Real)2.220446049250313e-16 * k_lineLength(first, last, a + j * stride, 1));
      }
    }
    k_firstBulge(top, a + (last - 2) * stride + last - 2, stride, attempt, v);
    for (Int k = first; k < last - 1; k++) {
      const Int count = k_min(3, last - k);
      const Reals bulge = a + k_max(k - 1, 0) * stride + k;
      for (Int i = 0; i < count && k > first; i++) {
        v[i] = bulge[i];
        bulge[i] = (Real)0.0;
      }
      const Real image = k_makeReflector(count, v, tau);
      if (k > first) {
        bulge[0] = image;
      }
      k_reflectStates(size, k, count, k_min(k + 4, last), v, tau[0], a, z, stride, rest);
    }
  }
  return 1;
}

static Real k_pairModulus(Reals x) {
  return k_abs(x[0]) + k_abs(x[1]);
}

/** x /= y */
static void k_dividePair(Reals x, Reals y) {
  const Real size = k_pairModulus(y);
  const Real c = y[0] / size;
  const Real s = y[1] / size;
  const Real real = x[0];
  x[0] = (real * c + x[1] * s) / (c * c + s * s) / size;
  x[1] = (x[1] * c - real * s) / (c * c + s * s) / size;
}

/** x -= y z */
static void k_subtractPairProduct(Reals x, Reals y, Reals z) {
  x[0] -= y[0] * z[0] - y[1] * z[1];
  x[1] -= y[0] * z[1] + y[1] * z[0];
}

static void k_raisePivot(Reals pivot, Real least) {
  if (k_pairModulus(pivot) >= least) {
    return;
  }
  pivot[0] = least;
  pivot[1] = (Real)0.0;
}

/** Solves (B - value) x = factor r for a block of one or two, with full pivoting. It puts x in place of r, and gives the factor. */
static Real k_solveBlock(Int count, Reals block, Int stride, Reals value, Reals r, Reals m) {
  const Real least = k_larger((Real)2.220446049250313e-16 * k_pairModulus(value), (Real)1.0e-200);
  Int best = 0;
  for (Int at = 0; at < count * count; at++) {
    const Bool isDiagonal = at % 3 == 0;
    m[2 * at] = block[k_half(at) * stride + at % 2] - (isDiagonal ? value[0] : (Real)0.0);
    m[2 * at + 1] = isDiagonal ? -value[1] : (Real)0.0;
    if (k_pairModulus(m + 2 * at) > k_pairModulus(m + 2 * best)) {
      best = at;
    }
  }
  const Int row = best % 2;
  const Int column = k_half(best);
  const Reals pivot = m + 2 * best;
  const Reals opposite = m + 2 * (3 - best);
  const Reals beside = m + 2 * (2 * (1 - column) + row);
  const Reals own = r + 2 * row;
  const Reals other = r + 2 * (1 - row);
  k_raisePivot(pivot, least);
  Real room = k_pairModulus(pivot);
  Real greatest = k_pairModulus(own);
  if (count == 2) {
    const Reals multiplier = m + 2 * (2 * column + 1 - row);
    k_dividePair(multiplier, pivot);
    k_subtractPairProduct(opposite, multiplier, beside);
    k_subtractPairProduct(other, multiplier, own);
    k_raisePivot(opposite, least);
    if (k_pairModulus(other) / k_pairModulus(opposite) > greatest / room) {
      room = k_pairModulus(opposite);
      greatest = k_pairModulus(other);
    }
  }
  const Real factor = greatest > (Real)1.0e10 * room ? room / greatest : (Real)1.0;
  for (Int i = 0; i < 2 * count; i++) {
    r[i] *= factor;
  }
  if (count == 2) {
    k_dividePair(other, opposite);
    k_subtractPairProduct(own, beside, other);
  }
  k_dividePair(own, pivot);
  for (Int part = 0; part < 2 && row != column; part++) {
    const Real held = own[part];
    own[part] = other[part];
    other[part] = held;
  }
  return factor;
}

/** The eigenvalues of T, and its eigenvectors in the columns of X, which begins as zero. A conjugate pair has the real and the imaginary part of its first. */
static void k_schurVectors(Int size, Reals t, Reals x, Int stride, Reals values, Reals work) {
  Int k = 0;
  while (k < size) {
    const Reals block = t + k * stride + k;
    const Int parts = k + 1 < size && block[1] != (Real)0.0 ? 2 : 1;
    const Reals value = values + 2 * k;
    const Reals own = x + k * stride;
    value[0] = block[0];
    value[1] = (Real)0.0;
    own[k] = (Real)1.0;
    if (parts == 2) {
      k_furtherOffset(block, stride, value + 1);
      value[0] = (Real)0.5 * (block[0] + block[stride + 1]);
      value[2] = value[0];
      value[3] = -value[1];
      const Real gap = (Real)0.5 * (block[0] - block[stride + 1]);
      const Real length = k_abs(gap) + value[1] + k_roughModulus(block[1]);
      own[k] = gap / length;
      own[stride + k] = value[1] / length;
      own[k + 1] = block[1] / length;
    }
    Int j = k;
    Int count = parts;
    while (j > 0) {
      for (Int part = 0; part < parts; part++) {
        k_addColumns(j, count, -(Real)1.0, t + j * stride, stride, own + part * stride + j, own + part * stride);
      }
      count = j > 1 && t[(j - 2) * stride + j - 1] != (Real)0.0 ? 2 : 1;
      j -= count;
      for (Int i = 0; i < count; i++) {
        work[2 * i] = own[j + i];
        work[2 * i + 1] = parts == 2 ? own[stride + j + i] : (Real)0.0;
      }
      const Real factor = k_solveBlock(count, t + j * stride + j, stride, value, work, work + 4);
      for (Int part = 0; part < parts; part++) {
        if (factor != (Real)1.0) {
          k_scaleReals(k + parts, factor, own + part * stride);
        }
        for (Int i = 0; i < count; i++) {
          own[part * stride + j + i] = work[2 * i + part];
        }
      }
    }
    k += parts;
  }
}

static Bool k_findEigenpairs(Int rows, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps, Bool mayScale) {
  const Int stride = k_padded(rows);
  const Reals t = work;
  const Reals z = t + stride * rows;
  const Reals x = z + stride * rows;
  const Reals scales = x + stride * rows;
  const Reals rest = x + stride * (rows + 1);
  k_transpose(rows, rows, given, rows, t, stride, (Real)1.0);
  k_balance(rows, t, stride, indices, scales, mayScale);
  k_reduceToHessenberg(rows, t, z, x, stride, rest);
  if (!k_reduceToSchur(rows, t, z, stride, sweeps, rest)) {
    return 0;
  }
  k_clear(stride * rows, x);
  k_schurVectors(rows, t, x, stride, values, rest);
  k_multiply(rows, rows, rows, (Real)1.0, z, stride, 0, x, stride, 0, 0, t, stride, rest);
  const Reals vector = rest;
  for (Int k = 0; k < rows; k++) {
    const Real sign = values[2 * k + 1] > (Real)0.0 ? (Real)1.0 : (values[2 * k + 1] < (Real)0.0 ? -(Real)1.0 : (Real)0.0);
    const Reals own = t + (sign < (Real)0.0 ? k - 1 : k) * stride;
    for (Int i = 0; i < rows; i++) {
      vector[2 * i] = scales[i] * own[i];
      vector[2 * i + 1] = sign == (Real)0.0 ? (Real)0.0 : sign * scales[i] * own[stride + i];
    }
    const Real length = k_sqrt(k_sumOfSquares(2 * rows, vector));
    if (!(length > (Real)0.0 && k_isFinite(length))) {
      return 0;
    }
    for (Int i = 0; i < rows; i++) {
      vectors[2 * (indices[i] * rows + k)] = vector[2 * i] / length;
      vectors[2 * (indices[i] * rows + k) + 1] = vector[2 * i + 1] / length;
    }
  }
  return 1;
}

static Bool k_eig(Int rows, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps) {
  return k_findEigenpairs(rows, given, values, vectors, work, indices, sweeps, 1);
}

static Bool k_eigBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_eig(rows, columns, breadth, operand0, operand1, operand2, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * rows;
    operand1 += 2 * rows;
    operand2 += 2 * rows * rows;
  }
  return 1;
}

static Bool k_eigUnscaled(Int rows, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps) {
  return k_findEigenpairs(rows, given, values, vectors, work, indices, sweeps, 0);
}

static Bool k_eigUnscaledBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_eigUnscaled(rows, columns, breadth, operand0, operand1, operand2, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * rows;
    operand1 += 2 * rows;
    operand2 += 2 * rows * rows;
  }
  return 1;
}

/** Turns the first columns of a lower triangle into those of its factor. It spoils what lies above their diagonal. */
static Bool k_choleskyPanel(Int rows, Int columns, Reals a, Int stride, Reals work) {
  if (columns > 12) {
    const Int left = k_half(columns);
    const Reals corner = a + left * stride + left;
    if (!k_choleskyPanel(rows, left, a, stride, work)) {
      return 0;
    }
    k_multiply(rows - left, columns - left, left, -(Real)1.0, a + left, stride, 0, a + left, stride, 1, 1, corner, stride, work);
    return k_choleskyPanel(rows - left, columns - left, corner, stride, work);
  }
  for (Int j = 0; j < columns; j++) {
    const Reals column = a + j * stride + j;
    for (Int k = 0; k < j; k++) {
      work[k] = a[k * stride + j];
    }
    k_addColumns(rows - j, j, -(Real)1.0, a + j, stride, work, column);
    const Real pivot = column[0];
    if (!(pivot > (Real)0.0)) {
      return 0;
    }
    k_scaleReals((rows - j - 1) * WIDTH, (Real)1.0 / k_sqrt(pivot), column + 1);
    column[0] = k_sqrt(pivot);
  }
  return 1;
}

static Bool k_cholesky(Int rows, Int columns, Int breadth, Reals given, Reals lower, Reals work, Ints indices, Int sweeps) {
  const Int stride = k_padded(rows);
  const Reals a = work;
  const Reals rest = a + stride * rows;
  k_transpose(rows, rows, given, rows, a, stride, (Real)1.0);
  for (Int j = 0; j < rows; j += 96) {
    const Int count = k_min(96, rows - j);
    const Reals corner = a + j * stride + j;
    k_multiply(rows - j, count, j, -(Real)1.0, a + j, stride, 0, a + j, stride, 1, 1, corner, stride, rest);
    if (!k_choleskyPanel(rows - j, count, corner, stride, rest)) {
      return 0;
    }
  }
  for (Int j = 1; j < rows; j++) {
    k_clear(j, a + j * stride);
  }
  k_transpose(rows, rows, a, stride, lower, rows, (Real)1.0);
  return 1;
}

static Bool k_choleskyBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_cholesky(rows, columns, breadth, operand0, operand1, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * rows;
    operand1 += rows * rows;
  }
  return 1;
}

/** Exchanges each row k from first to last with the row pivots[k]. */
static void k_exchangeRows(Int first, Int last, Ints pivots, Int columns, Reals a, Int stride) {
  for (Int j = 0; j < columns; j++) {
    const Reals column = a + j * stride;
    for (Int k = first; k < last; k++) {
      const Real held = column[k];
      column[k] = column[pivots[k]];
      column[pivots[k]] = held;
    }
  }
}

/** B = L^-1 B, where L has ones on its diagonal. */
static void k_substituteForward(Int size, Int columns, Reals l, Reals b, Int stride, Reals work) {
  if (size > 8) {
    const Int top = 8 * k_half(k_quotient(size - 1, 8) + 1);
    k_substituteForward(top, columns, l, b, stride, work);
    k_subtractProduct(size - top, columns, top, l + top, b, b + top, stride, work);
    k_substituteForward(size - top, columns, l + top * stride + top, b + top, stride, work);
    return;
  }
  for (Int j = 0; j < columns; j++) {
    const Reals x = b + j * stride;
    for (Int i = 1; i < size; i++) {
      Real sum = x[i];
      for (Int k = 0; k < i; k++) {
        sum -= l[k * stride + i] * x[k];
      }
      x[i] = sum;
    }
  }
}

/** B = U^-1 B */
static void k_substituteBackward(Int size, Int columns, Reals u, Reals b, Int stride, Reals work) {
  if (size > 8) {
    const Int top = 8 * k_half(k_quotient(size - 1, 8) + 1);
    k_substituteBackward(size - top, columns, u + top * stride + top, b + top, stride, work);
    k_subtractProduct(top, columns, size - top, u + top * stride, b + top, b, stride, work);
    k_substituteBackward(top, columns, u, b, stride, work);
    return;
  }
  for (Int i = size - 1; i >= 0; i--) {
    for (Int j = 0; j < columns; j++) {
      const Reals x = b + j * stride;
      Real sum = x[i];
      for (Int k = i + 1; k < size; k++) {
        sum -= u[k * stride + i] * x[k];
      }
      x[i] = sum;
    }
    k_divideEntries(columns, u[i * stride + i], b + i, stride);
  }
}

/** C -= A B. For very few columns, packing A would cost more than the product. */
static void k_subtractProduct(Int rows, Int columns, Int depth, Reals a, Reals b, Reals c, Int stride, Reals work) {
  if (columns > 2) {
    k_multiply(rows, columns, depth, -(Real)1.0, a, stride, 0, b, stride, 0, 1, c, stride, work);
  } else {
    for (Int j = 0; j < columns; j++) {
      k_addColumns(rows, depth, -(Real)1.0, a, stride, b + j * stride, c + j * stride);
    }
  }
}

/** Factorises the columns from first to last, and exchanges rows within those alone. */
static Bool k_factorLu(Int rows, Int first, Int last, Reals a, Int stride, Ints pivots, Reals work) {
  const Reals panel = a + first * stride;
  if (last - first > 8) {
    const Int middle = first + 8 * k_half(k_quotient(last - first - 1, 8) + 1);
    const Reals right = a + middle * stride;
    if (!k_factorLu(rows, first, middle, a, stride, pivots, work)) {
      return 0;
    }
    k_exchangeRows(first, middle, pivots, last - middle, right, stride);
    k_substituteForward(middle - first, last - middle, panel + first, right + first, stride, work);
    k_subtractProduct(rows - middle, last - middle, middle - first, panel + middle, right + first, right + middle, stride, work);
    if (!k_factorLu(rows, middle, last, a, stride, pivots, work)) {
      return 0;
    }
    k_exchangeRows(middle, last, pivots, middle - first, panel, stride);
    return 1;
  }
  for (Int j = first; j < last; j++) {
    const Reals column = a + j * stride;
    Real greatest = (Real)0.0;
    pivots[j] = j;
    for (Int i = j; i < rows; i++) {
      const Real size = k_roughModulus(column[i]);
      if (size <= greatest) {
        continue;
      }
      greatest = size;
      pivots[j] = i;
    }
    if (greatest == (Real)0.0) {
      return 0;
    }
    k_exchangeRows(j, j + 1, pivots, last - first, panel, stride);
    k_divideEntries(rows - j - 1, column[j], column + j + 1, 1);
    for (Int k = j + 1; k < last; k++) {
      work[k - j - 1] = a[k * stride + j];
    }
    k_subtractOuter(rows - j - 1, last - j - 1, (Real)1.0, column + j + 1, work, column + stride + j + 1, stride);
  }
  return 1;
}

static Bool k_solve(Int rows, Int columns, Int breadth, Reals given, Reals rightSides, Reals solution, Reals work, Ints indices, Int sweeps) {
  const Int stride = k_padded(rows);
  const Reals a = work;
  const Reals b = a + stride * rows;
  const Reals rest = b + stride * breadth;
  k_transpose(rows, rows, given, rows, a, stride, (Real)1.0);
  if (!k_factorLu(rows, 0, rows, a, stride, indices, rest)) {
    return 0;
  }
  k_transpose(breadth, rows, rightSides, breadth, b, stride, (Real)1.0);
  k_exchangeRows(0, rows, indices, breadth, b, stride);
  k_substituteForward(rows, breadth, a, b, stride, rest);
  k_substituteBackward(rows, breadth, a, b, stride, rest);
  k_transpose(rows, breadth, b, stride, solution, breadth, (Real)1.0);
  return 1;
}

static Bool k_solveBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_solve(rows, columns, breadth, operand0, operand1, operand2, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * rows;
    operand1 += rows * breadth;
    operand2 += rows * breadth;
  }
  return 1;
}

static Bool k_determinantPivots(Int size, Int columns, Int breadth, Reals given, Reals pivots, Reals work, Ints indices, Int sweeps) {
  const Int stride = k_padded(size);
  k_copyMatrix(size, size, given, size, work, stride);
  if (!k_factorLu(size, 0, size, work, stride, indices, work + stride * size)) {
    return 0;
  }
  for (Int j = 0; j < size; j++) {
    pivots[j] = work[j * stride + j] * (indices[j] == j ? (Real)1.0 : -(Real)1.0);
  }
  return 1;
}

static Bool k_determinantPivotsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_determinantPivots(rows, columns, breadth, operand0, operand1, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * rows;
    operand1 += rows;
  }
  return 1;
}

static void k_exchangeEntries(Int count, Real sign, Reals x, Reals y, Int yStep) {
  for (Int i = 0; i < count; i++) {
    const Real held = x[i];
    x[i] = y[i * yStep] * sign;
    y[i * yStep] = held * sign;
  }
}

static Bool k_pfaffianPivots(Int size, Int columns, Int breadth, Reals given, Reals pivots, Reals work, Ints indices, Int sweeps) {
  const Int stride = k_padded(size);
  const Reals a = work;
  const Reals factors = a + stride * size;
  k_transpose(size, size, given, size, a, stride, (Real)1.0);
  for (Int k = 0; k < size; k += 2) {
    const Reals first = a + k * stride;
    const Reals second = first + stride;
    Int best = k + 1;
    for (Int i = k + 2; i < size; i++) {
      if (k_roughModulus(first[i]) > k_roughModulus(first[best])) {
        best = i;
      }
    }
    if (k_roughModulus(first[best]) == (Real)0.0) {
      return 0;
    }
    pivots[k_half(k)] = first[best] * (best > k + 1 ? (Real)1.0 : -(Real)1.0);
    if (best > k + 1) {
      k_exchangeEntries(1, (Real)1.0, first + k + 1, first + best, 1);
      k_exchangeEntries(best - k - 2, -(Real)1.0, second + k + 2, second + stride + best, stride);
      k_exchangeEntries(size - best - 1, (Real)1.0, second + best + 1, a + best * stride + best + 1, 1);
      second[best] = second[best] * -(Real)1.0;
    }
    k_divideEntries(size - k - 2, first[k + 1], first + k + 2, 1);
    for (Int j = k + 2; j < size - 1; j++) {
      factors[0] = second[j];
      factors[1] = first[j] * -(Real)1.0;
      k_addColumns(size - j - 1, 2, (Real)1.0, first + j + 1, stride, factors, a + j * stride + j + 1);
    }
  }
  return 1;
}

static Bool k_pfaffianPivotsBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_pfaffianPivots(rows, columns, breadth, operand0, operand1, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * rows;
    operand1 += k_half(rows);
  }
  return 1;
}

/** result = A vector, from the lower triangle of A. */
static void k_multiplyAntisymmetric(Int size, Reals a, Int stride, Reals vector, Reals result) {
  k_clear(size, result);
  Int j = 0;
  while (j < size % 4) {
    const Reals x = vector + j + 1;
    const Reals y = result + j + 1;
    const Int rows = size - j - 1;
    const Reals a0 = a + (j + 0) * stride + j + 1;
    const Real s0 = vector[j + 0];
    Real dot0 = (Real)0.0;
    Vec straight0 = k_splat((Real)0.0);
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      dot0 += a0[i] * x[i];
      y[i] += a0[i] * s0;
    }
    for (Int i = rows % VECTOR_ELEMENTS; i < rows; i += VECTOR_ELEMENTS) {
      const Vec xs = k_load(x + i);
      const Vec v0 = k_load(a0 + i);
      straight0 += v0 * xs;
      k_store(y + i, k_load(y + i) + v0 * s0);
    }
    dot0 += k_sumLanes(straight0);
    result[j + 0] -= dot0;
    j += 1;
  }
  while (j < size) {
    const Reals x = vector + j + 4;
    const Reals y = result + j + 4;
    const Int rows = size - j - 4;
    const Reals a0 = a + (j + 0) * stride + j + 4;
    const Real s0 = vector[j + 0];
    const Reals a1 = a + (j + 1) * stride + j + 4;
    const Real s1 = vector[j + 1];
    const Reals a2 = a + (j + 2) * stride + j + 4;
    const Real s2 = vector[j + 2];
    const Reals a3 = a + (j + 3) * stride + j + 4;
    const Real s3 = vector[j + 3];
    Real dot0 = (Real)0.0;
    Vec straight0 = k_splat((Real)0.0);
    Real dot1 = (Real)0.0;
    Vec straight1 = k_splat((Real)0.0);
    Real dot2 = (Real)0.0;
    Vec straight2 = k_splat((Real)0.0);
    Real dot3 = (Real)0.0;
    Vec straight3 = k_splat((Real)0.0);
    dot0 += a0[-3] * s1;
    dot0 += a0[-2] * s2;
    dot0 += a0[-1] * s3;
    dot1 -= a0[-3] * s0;
    dot1 += a1[-2] * s2;
    dot1 += a1[-1] * s3;
    dot2 -= a0[-2] * s0;
    dot2 -= a1[-2] * s1;
    dot2 += a2[-1] * s3;
    dot3 -= a0[-1] * s0;
    dot3 -= a1[-1] * s1;
    dot3 -= a2[-1] * s2;
    for (Int i = 0; i < rows % VECTOR_ELEMENTS; i++) {
      dot0 += a0[i] * x[i];
      dot1 += a1[i] * x[i];
      dot2 += a2[i] * x[i];
      dot3 += a3[i] * x[i];
      y[i] += a0[i] * s0 + a1[i] * s1 + a2[i] * s2 + a3[i] * s3;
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
      k_store(y + i, k_load(y + i) + v0 * s0 + v1 * s1 + v2 * s2 + v3 * s3);
    }
    dot0 += k_sumLanes(straight0);
    dot1 += k_sumLanes(straight1);
    dot2 += k_sumLanes(straight2);
    dot3 += k_sumLanes(straight3);
    result[j + 0] -= dot0;
    result[j + 1] -= dot1;
    result[j + 2] -= dot2;
    result[j + 3] -= dot3;
    j += 4;
  }
}

/** As tridiagonalise. The entries below the diagonal of the band go to d and e in turn, the latter with their signs changed. */
static void k_reduceAntisymmetric(Int size, Reals a, Int stride, Reals d, Reals e, Reals taus, Reals work) {
  const Int block = k_min(k_reflectorsInPanel(size), size);
  const Reals panel = work;
  const Reals swapped = panel + 2 * block * stride;
  const Reals factors = swapped + 2 * block * stride;
  const Reals rest = factors + k_padded(2 * block);
  for (Int first = 0; first < size; first += block) {
    const Int end = k_min(first + block, size);
    for (Int j = first; j < end; j++) {
      const Int done = 2 * (j - first);
      const Int rows = size - j - 1;
      if (rows == 0) {
        return;
      }
      const Reals v = a + j * stride + j + 1;
      for (Int k = 0; k < done; k++) {
        factors[k] = swapped[k * stride + j];
      }
      k_addColumns(rows, done, -(Real)1.0, panel + j + 1, stride, factors, v);
      k_clear(j + 1, a + j * stride);
      const Real below = k_makeReflector(rows, v, taus + j);
      if (j % 2 == 0) {
        d[k_half(j)] = below;
      } else {
        e[k_half(j)] = -below;
      }
      const Reals image = panel + (done + 1) * stride + j + 1;
      k_multiplyAntisymmetric(rows, v + stride, stride, v, image);
      k_dotColumns(rows, done, swapped + j + 1, stride, v, factors);
      k_addColumns(rows, done, -(Real)1.0, panel + j + 1, stride, factors, image);
      k_scale(rows, taus[j], image);
      k_copy(rows, v, image - stride);
      k_copy(rows, image, swapped + done * stride + j + 1);
      k_scale(rows, -(Real)1.0, swapped + done * stride + j + 1);
      k_copy(rows, v, swapped + (done + 1) * stride + j + 1);
    }
    for (Int j = end; j < size; j += 48) {
      k_multiply(size - j, k_min(48, size - j), 2 * block, -(Real)1.0, panel + j, stride, 0, swapped + j, stride, 1, 1, a + j * stride + j, stride, rest);
    }
  }
}

static Bool k_antisymmetricSchur(Int size, Int columns, Int breadth, Reals given, Reals values, Reals vectors, Reals work, Ints indices, Int sweeps) {
  const Int pairs = k_half(size);
  const Int stride = k_padded(size);
  const Int narrow = k_padded(pairs);
  const Reals a = work;
  const Reals taus = a + stride * size;
  const Reals d = taus + stride;
  const Reals e = d + narrow;
  const Reals odds = e + narrow;
  const Reals evens = odds + narrow * pairs;
  const Reals q = evens + narrow * pairs;
  k_transpose(size, size, given, size, a, stride, (Real)1.0);
  e[pairs - 1] = (Real)0.0;
  k_reduceAntisymmetric(size, a, stride, d, e, taus, odds);
  k_solveBand(1, pairs, d, e, odds, evens, narrow, q, indices, sweeps);
  k_clear(stride * size, q);
  for (Int j = 0; j < pairs; j++) {
    const Int own = indices[pairs - 1 - j];
    values[j] = d[own];
    for (Int i = 0; i < pairs; i++) {
      q[2 * j * stride + 2 * i + 1] = odds[own * narrow + i];
      q[(2 * j + 1) * stride + 2 * i] = evens[own * narrow + i];
    }
  }
  k_applyReflectors(size - 1, size - 1, a + 1, stride, taus, size, size - 1, 0, q + 1, stride, q + stride * size);
  k_transpose(size, size, q, stride, vectors, size, (Real)1.0);
  return 1;
}

static Bool k_antisymmetricSchurBatch(Int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2, Reals data3, Reals work, Ints indices, Int sweeps) {
  Reals operand0 = data0;
  Reals operand1 = data1;
  Reals operand2 = data2;
  for (Int matrix = 0; matrix < count; matrix++) {
    const Int rows = shapes[2 * matrix];
    const Int columns = shapes[2 * matrix + 1];
    const Int breadth = rightShapes[2 * matrix + 1];
    const Int lesser = k_min(rows, columns);
    if (lesser > 0 && !k_antisymmetricSchur(rows, columns, breadth, operand0, operand1, operand2, work, indices, sweeps)) {
      return 0;
    }
    operand0 += rows * rows;
    operand1 += k_half(rows);
    operand2 += rows * rows;
  }
  return 1;
}
#endif

static Reals onCacheLine(Reals at) { return at + -(uintptr_t)at % 64 / sizeof(Real); }

EXPORTED Bool wick_svd(int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2,
    Reals data3, Reals work, Ints indices, int sweeps) {
  return k_svdBatch(count, shapes, rightShapes, data0, data1, data2, data3, onCacheLine(work), indices, sweeps);
}

EXPORTED Bool wick_svdRights(int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2,
    Reals data3, Reals work, Ints indices, int sweeps) {
  return k_svdRightsBatch(count, shapes, rightShapes, data0, data1, data2, data3, onCacheLine(work), indices, sweeps);
}

EXPORTED Bool wick_svdValues(int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2,
    Reals data3, Reals work, Ints indices, int sweeps) {
  return k_svdValuesBatch(count, shapes, rightShapes, data0, data1, data2, data3, onCacheLine(work), indices, sweeps);
}

EXPORTED Bool wick_svdVectors(int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2,
    Reals data3, Reals work, Ints indices, int sweeps) {
  return k_svdVectorsBatch(count, shapes, rightShapes, data0, data1, data2, data3, onCacheLine(work), indices, sweeps);
}

EXPORTED Bool wick_qr(int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2,
    Reals data3, Reals work, Ints indices, int sweeps) {
  return k_qrBatch(count, shapes, rightShapes, data0, data1, data2, data3, onCacheLine(work), indices, sweeps);
}

EXPORTED Bool wick_eigh(int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2,
    Reals data3, Reals work, Ints indices, int sweeps) {
  return k_eighBatch(count, shapes, rightShapes, data0, data1, data2, data3, onCacheLine(work), indices, sweeps);
}

EXPORTED Bool wick_eig(int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2,
    Reals data3, Reals work, Ints indices, int sweeps) {
  return k_eigBatch(count, shapes, rightShapes, data0, data1, data2, data3, onCacheLine(work), indices, sweeps);
}

EXPORTED Bool wick_eigUnscaled(int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2,
    Reals data3, Reals work, Ints indices, int sweeps) {
  return k_eigUnscaledBatch(count, shapes, rightShapes, data0, data1, data2, data3, onCacheLine(work), indices, sweeps);
}

EXPORTED Bool wick_cholesky(int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2,
    Reals data3, Reals work, Ints indices, int sweeps) {
  return k_choleskyBatch(count, shapes, rightShapes, data0, data1, data2, data3, onCacheLine(work), indices, sweeps);
}

EXPORTED Bool wick_solve(int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2,
    Reals data3, Reals work, Ints indices, int sweeps) {
  return k_solveBatch(count, shapes, rightShapes, data0, data1, data2, data3, onCacheLine(work), indices, sweeps);
}

EXPORTED Bool wick_determinantPivots(int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2,
    Reals data3, Reals work, Ints indices, int sweeps) {
  return k_determinantPivotsBatch(count, shapes, rightShapes, data0, data1, data2, data3, onCacheLine(work), indices, sweeps);
}

EXPORTED Bool wick_pfaffianPivots(int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2,
    Reals data3, Reals work, Ints indices, int sweeps) {
  return k_pfaffianPivotsBatch(count, shapes, rightShapes, data0, data1, data2, data3, onCacheLine(work), indices, sweeps);
}

EXPORTED Bool wick_antisymmetricSchur(int count, Ints shapes, Ints rightShapes, Reals data0, Reals data1, Reals data2,
    Reals data3, Reals work, Ints indices, int sweeps) {
  return k_antisymmetricSchurBatch(count, shapes, rightShapes, data0, data1, data2, data3, onCacheLine(work), indices, sweeps);
}
`;
