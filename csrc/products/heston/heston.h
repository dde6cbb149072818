/* What the entry points know of Heston's model: its jobs' columns, and the pricer of s30ncc. */
#pragma once
#include "engine/kernels.h"

enum { VAR0 = VOL, KAPPA, ETA, SIGMAV, CORR, GRISK, HESTON_INPUTS };

/* The arguments of s30ncc, all legal. */
typedef struct {
  double sign, forward, discount, expiry, var0;
  ptrdiff_t period_count;
  const double *lengths, *vols_of_var, *reversions, *corrs, *scales;
} schedule;

typedef enum accuracy schedule_pricer(const schedule *s, const double *strikes, int count,
                                      double *prices);
enum { MOST_SCHEDULE_STRIKES = 64 };

schedule_pricer KERNEL_NAMES(nagshim_price_schedule);
