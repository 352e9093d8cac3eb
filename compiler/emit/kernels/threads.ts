/**
 * The native back end's pool of threads. It starts with the first step that is worth sharing, and only such steps wake
 * it. The caller works too, and tasks are taken from a counter, so a thread that wakes late only does fewer of them.
 */
export const C_THREADS = `#include <pthread.h>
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
}`;
