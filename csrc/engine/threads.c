#include "threads.h"

static ptrdiff_t run_serially(task_function *run, const void *job, ptrdiff_t task_count) {
  ptrdiff_t total = 0;
  for (ptrdiff_t task = 0; task < task_count; task++) total += run(job, task);
  return total;
}

#ifdef _OPENMP
#include <limits.h>
#include <omp.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "process.h"

/* Waking a sleeping thread takes tens of microseconds, so each must get well more work than that.
 */
#define NANOSECONDS_PER_THREAD 150e3
/* OpenMP ends the process if it cannot start a thread, so an absurd request is cut to this. */
enum { LARGEST_TEAM = 256 };

/* OpenMP keeps a count for each thread, and x06aac's limit is for all of them. So the limit stands
   in for a count that the host has not chosen: OpenMP's default, or what x06aac left there. */
static atomic_int requested_threads; /* 0 leaves the choice to OpenMP */
static _Thread_local int count_left_here;

/* OpenMP does not tell its default. The count on loading may be the host's choice, and the
   environment may have changed since OpenMP read it, so both are taken for it. */
static int count_on_loading;
static atomic_int count_in_environment;

static __attribute__((constructor)) void note_the_default(void) {
  int count = omp_get_max_threads();
  if (count > 1) count_on_loading = count; /* a static OpenMP says 1 until it has started */
}

static bool is_the_hosts_choice(int count) {
  if (count_left_here) return count != count_left_here;
  return count != count_on_loading && count != count_in_environment;
}

int nagshim_threads_for(double nanoseconds) {
  if (nanoseconds < 2 * NANOSECONDS_PER_THREAD) return 1;
  if (omp_get_active_level() >= omp_get_max_active_levels()) return 1;
  int threads = nagshim_private_thread_limit();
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
  const char *setting = getenv("OMP_NUM_THREADS");
  int count = setting ? (int)strtol(setting, NULL, 10) : 0;
  count_in_environment = count > 0 ? count : omp_get_num_procs();
  omp_set_num_threads(threads);
  count_left_here = omp_get_max_threads();
  requested_threads = threads;
}

int nagshim_private_thread_limit(void) {
  if (nagshim_lost_threads_in_fork()) return 1;
  int requested = requested_threads, count = omp_get_max_threads();
  return requested && !is_the_hosts_choice(count) ? requested : count;
}

int nagshim_next_team_bound(void) {
  int ours = nagshim_private_thread_limit(), hosts = omp_get_max_threads();
  return ours > hosts ? ours : hosts;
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
int nagshim_private_thread_limit(void) { return 1; }
int nagshim_next_team_bound(void) { return 1; }
int nagshim_team_size(void) { return 1; }
int nagshim_place_in_team(void) { return 0; }
bool nagshim_in_parallel(void) { return false; }
void nagshim_set_nesting(bool allowed) { (void)allowed; }
bool nagshim_nesting(void) { return false; }

#endif
