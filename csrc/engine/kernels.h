/* The choice of kernel for this processor. */
#pragma once
#include "kernel/kernel.h"

typedef struct {
  const char *name;
  bool (*runs_here)(void);
  tile_pricer *price_tile, *greek_tile;
  batch_pricer *batch[BOOK_JOB_COUNT];
  option_pricer *option;
  varying_pricer *varying;
  special_function *cdf, *erfc;
} kernel;

/* The one named by NAGSHIM_KERNEL if it runs here, otherwise the fastest that does. */
const kernel *nagshim_chosen_kernel(void);
