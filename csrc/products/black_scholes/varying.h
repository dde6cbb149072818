/* One option whose parameters vary in time. */
#pragma once
#include "engine/kernels.h"

/* A row holds the parameters' averages, and this holds the rest. */
typedef struct {
  double rate_now, dividend_now, vol_now, mean_vol;
} term_structure;

/* Gives every Greek; VEGA is for a parallel shift of the volatility. */
typedef void varying_pricer(const double *averages, const term_structure *varying,
                            double values[OUTPUT_COUNT]);

varying_pricer SCALAR_KERNEL_NAMES(nagshim_varying), nagshim_varying_unbounded;
