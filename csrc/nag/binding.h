/* Exported for the Python extension and the tests alone, and free to change in any release. */
#pragma once
#include "engine/binding.h"
#include "grid_routine.h"

#pragma GCC visibility push(default)

/* Every grid routine in turn, and then null. Its `job` is an index for nagshim_private_job. */
const grid_routine *nagshim_private_routine(int index);

void nagshim_private_grid(const grid_routine *routine, const grid_call *given, NagError *fail);

/* Fortran's ifail for this thread's last error or warning, from any routine. */
int nagshim_private_ifail(void);

#pragma GCC visibility pop
