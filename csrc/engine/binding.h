/* Exported for the Python extension alone, and free to change in any release. */
#pragma once
#include "job.h"

#pragma GCC visibility push(default)

/* The description of every job in turn, and then null. */
const job *nagshim_private_job(int index);

/* As the functions of nagshim.h. `columns` has the job's inputs from SPOT on, less those that books
   lack, and `outputs` has those of its outputs that books have. */
ptrdiff_t nagshim_private_book(int job_index, ptrdiff_t rows, const signed char *kind,
                               ptrdiff_t kind_stride, const nagshim_column *columns,
                               double *const *outputs, unsigned char *status);

/* Fortran's ifail for this thread's last error or warning, from any of NAG's routines. */
int nagshim_private_ifail(void);

#pragma GCC visibility pop
