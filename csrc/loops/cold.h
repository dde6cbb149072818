/* A closed form on isa/unbounded.h: any legal option, at microseconds for each. */
#pragma once
#include "hooks.h"

_Static_assert(WIDTH == 1, "a row has room for one lane");

void COLD_PRICER(const double *row, double *values) {
#ifdef HAS_JOINT_RULES
  (void)FAULTS; /* the row has passed them */
#endif
#ifdef HAS_OWN_SATURATION
  market m = market_of_row(row, COLUMNS);
#else
  market m = saturated_market(row, COLUMNS);
#endif
  vec strike = splat(row[STRIKE]), expiry = splat(row[EXPIRY]), results[OUTPUT_COUNT];
#ifndef HAS_NO_BOOK
  if (is_limit(row))
    limit(&m, strike, expiry, results);
  else
#endif
    value_options(&m, strike, expiry, results);
  store_each(values, results, OUTPUTS);
}
