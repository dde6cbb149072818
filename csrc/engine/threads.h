/* Everything that touches OpenMP. A build without it has one thread. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

/* Does one of a job's independent tasks, and returns a count that is summed over them. */
typedef ptrdiff_t task_function(const void *job, ptrdiff_t task);

/* How many threads are worth waking for work that takes one thread about this long. */
int nagshim_threads_for(double nanoseconds);
ptrdiff_t nagshim_run_tasks(task_function *run, const void *job, ptrdiff_t task_count, int threads);

bool nagshim_is_threaded(void);
void nagshim_set_thread_limit(int threads);
/* The most threads that a call from this thread may use. Exported for the Python extension. */
#pragma GCC visibility push(default)
int nagshim_private_thread_limit(void);
#pragma GCC visibility pop
/* A bound on this thread's next team, whether ours or the host's. */
int nagshim_next_team_bound(void);

int nagshim_team_size(void);
int nagshim_place_in_team(void);
bool nagshim_in_parallel(void);
void nagshim_set_nesting(bool allowed);
bool nagshim_nesting(void);
