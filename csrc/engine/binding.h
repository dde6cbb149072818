/* Exported for the Python extension and the tests alone, and free to change in any release.
   nag/binding.h has the same for NAG's routines. */
#pragma once
#include "job.h"

#pragma GCC visibility push(default)

/* Every job in turn, on the chosen kernel, and then null. */
const job *nagshim_private_job(int index);

/* As the functions of nagshim.h. `columns` has the job's inputs from SPOT on, less those that books
   lack, and `outputs` has those of its outputs that books have. */
ptrdiff_t nagshim_private_book(const job *j, ptrdiff_t rows, const signed char *kind,
                               ptrdiff_t kind_stride, const nagshim_column *columns,
                               double *const *outputs, unsigned char *status);

#pragma GCC visibility pop
