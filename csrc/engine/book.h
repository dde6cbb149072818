/* A book, cut into batches of contiguous columns and shared among threads. */
#pragma once
#include "kernels.h"

/* The body of a function of nagshim.h. `own` has the job's columns from VOL on. */
ptrdiff_t nagshim_run_book(enum job_id id, const nagshim_book *book, const nagshim_column *own,
                           double *const *outputs, unsigned char *status);

#define OWN_COLUMNS(...) ((const nagshim_column[]){__VA_ARGS__})
