/** What the runtime calls in the native library. */
export const C_ENTRIES = `#include <stdlib.h>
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

EXPORTED void wick_free(void *memory) { free(memory); }`;
