/* What OpenMP's threads need of the process: to stay loaded, and to know of a fork. */
#pragma once
#include <stdbool.h>

/* True in a child that may have inherited a pool of threads. They did not survive the fork, and
   libgomp would wait for them for ever. */
bool nagshim_lost_threads_in_fork(void);
