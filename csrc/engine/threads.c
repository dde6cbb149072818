#include "threads.h"

static ptrdiff_t run_serially(task_function *run, const void *job, ptrdiff_t task_count) {
  ptrdiff_t total = 0;
  for (ptrdiff_t task = 0; task < task_count; task++) total += run(job, task);
  return total;
}

#ifdef _OPENMP
#include <limits.h>
#include <omp.h>
#include <pthread.h>
#include <stdatomic.h>

/* Waking a sleeping thread takes tens of microseconds, so each must get well more work than that.
 */
#define NANOSECONDS_PER_THREAD 150e3
/* OpenMP ends the process if it cannot start a thread, so an absurd request is cut to this. */
enum { LARGEST_TEAM = 256 };

static atomic_int requested_threads; /* 0 leaves the choice to OpenMP */
static atomic_bool is_forked_child;

/* libgomp's threads do not survive a fork, and a child that waits for them hangs. The parent's own
   parallel regions count too, so the handler is installed on loading. */
static void note_fork(void) { is_forked_child = true; }
static __attribute__((constructor(101))) void watch_for_fork(void) {
  pthread_atfork(NULL, NULL, note_fork);
}

int nagshim_threads_for(double nanoseconds) {
  if (nanoseconds < 2 * NANOSECONDS_PER_THREAD) return 1;
  if (omp_get_active_level() >= omp_get_max_active_levels()) return 1;
  int threads = nagshim_thread_limit();
  if (threads > LARGEST_TEAM) threads = LARGEST_TEAM;
  double useful = nanoseconds / NANOSECONDS_PER_THREAD;
  return useful < threads ? (int)useful : threads;
}

ptrdiff_t nagshim_run_tasks(task_function *run, const void *job, ptrdiff_t task_count,
                            int threads) {
  if (threads == 1) return run_serially(run, job, task_count);
  ptrdiff_t total = 0;
#pragma omp parallel for num_threads(threads) schedule(guided) reduction(+ : total)
  for (ptrdiff_t task = 0; task < task_count; task++) total += run(job, task);
  return total;
}

bool nagshim_is_threaded(void) { return true; }

void nagshim_set_thread_limit(int threads) {
  omp_set_num_threads(threads); /* reaches only the calling thread */
  requested_threads = threads;
}

int nagshim_thread_limit(void) {
  if (is_forked_child) return 1;
  int requested = requested_threads;
  return requested ? requested : omp_get_max_threads();
}

int nagshim_team_size(void) { return omp_get_num_threads(); }
int nagshim_place_in_team(void) { return omp_get_thread_num(); }
bool nagshim_in_parallel(void) { return omp_in_parallel(); }
void nagshim_set_nesting(bool allowed) { omp_set_max_active_levels(allowed ? INT_MAX : 1); }
bool nagshim_nesting(void) { return omp_get_max_active_levels() > 1; }

#else

int nagshim_threads_for(double nanoseconds) {
  (void)nanoseconds;
  return 1;
}

ptrdiff_t nagshim_run_tasks(task_function *run, const void *job, ptrdiff_t task_count,
                            int threads) {
  (void)threads;
  return run_serially(run, job, task_count);
}

bool nagshim_is_threaded(void) { return false; }
void nagshim_set_thread_limit(int threads) { (void)threads; }
int nagshim_thread_limit(void) { return 1; }
int nagshim_team_size(void) { return 1; }
int nagshim_place_in_team(void) { return 0; }
bool nagshim_in_parallel(void) { return false; }
void nagshim_set_nesting(bool allowed) { (void)allowed; }
bool nagshim_nesting(void) { return false; }

#endif
