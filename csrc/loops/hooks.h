/* What a closed form defines before it includes one of the walks. The build sets PRODUCT to its
   name, and compiles it with WITH_GREEKS 0 and 1. Each function may be INLINE or OUT_OF_LINE.

     static const input INPUTS[];
     enum { STRIKE_TERMS, EXPIRY_TERMS, OUTPUTS };    counts, which may depend on WITH_GREEKS
     #define NANOSECONDS                              see job.h
     void strike_terms(const market *, vec strike, vec *terms);
     void expiry_terms(const market *, vec expiry, vec *terms);
     void combine(const market *, const vec *strike, const vec *expiry, bool is_mild, vec *values);
     void limit(const market *, vec strike, vec expiry, vec *values);

   `limit` gets the options in which the spot, strike, expiry or volatility is zero, and `combine`
   all others. These are optional, each with the macro on its left:

     HAS_MILD_EXPIRIES   mask has_mild_expiry(const vec *expiry_terms);
                         `is_mild` is a constant, true for a tile in which every expiry is. It
                         may save work, but must not change a bit.
     HAS_NARROW_DOMAIN   mask is_ordinary_too(const market *, vec expiry);
                         Gets inputs in their ordinary ranges, and may send more to the cold path.
     HAS_JOINT_RULES     vec joint_status(const market *, vec strike);  static const fault FAULTS[];
                         Gets inputs that are legal one by one, and may be huge.
     HAS_OWN_SATURATION  The cold path gets the rates as they are, not from saturated_market.
     GRID_LACKS          The output that NAG's routine does not have.
     HAS_NO_GRID         NAG has no routine for this job.
     HAS_NO_BOOK         No `limit` is needed. */
#pragma once
#include "rows.h"

enum { COLUMNS = COUNT_OF(INPUTS) };

#if WITH_GREEKS
#define THIS_JOB JOIN(PRODUCT, greeks)
#else
#define THIS_JOB JOIN(PRODUCT, price)
#endif
#define COLD_PRICER JOIN(nagshim_cold, THIS_JOB)
#define TILE_PRICER FOR_THIS_ISA(JOIN(nagshim_tile, THIS_JOB))
row_pricer COLD_PRICER;
tile_pricer TILE_PRICER;

/* A tile shrinks until its terms fit a small stack. */
enum {
  STACK_DOUBLES = 9 * 1024,
  BY_ROWS = STRIKE_TERMS * TILE_ACROSS + EXPIRY_TERMS * TILE_ADJACENT_EXPIRIES,
  BY_COLUMNS = STRIKE_TERMS * TILE_ADJACENT_STRIKES + EXPIRY_TERMS * TILE_ACROSS,
  FULL_TILE = BY_ROWS > BY_COLUMNS ? BY_ROWS : BY_COLUMNS,
  TILE_HALVINGS = (FULL_TILE > STACK_DOUBLES) + (FULL_TILE > 2 * STACK_DOUBLES) +
      (FULL_TILE > 4 * STACK_DOUBLES),
  TERM_CAPACITY = FULL_TILE >> TILE_HALVINGS,
};

INLINE void value_options(const market *m, vec strike, vec expiry, vec *values) {
  vec for_strike[STRIKE_TERMS], for_expiry[EXPIRY_TERMS];
  strike_terms(m, strike, for_strike);
  expiry_terms(m, expiry, for_expiry);
  combine(m, for_strike, for_expiry, false, values);
}

/* Which lanes are ordinary and possible. The others are replaced by stand-ins that are. */
INLINE mask screen(vec *in) {
  mask ordinary = ordinary_lanes(INPUTS, COLUMNS, in);
  if (!all(ordinary)) keep_only(ordinary, INPUTS, COLUMNS, in);
#if defined(HAS_NARROW_DOMAIN) || defined(HAS_JOINT_RULES)
  market m = market_of(in, COLUMNS);
#ifdef HAS_NARROW_DOMAIN
  ordinary = both(ordinary, is_ordinary_too(&m, in[EXPIRY]));
#endif
#ifdef HAS_JOINT_RULES
  ordinary = both(ordinary, zero_lanes(joint_status(&m, in[STRIKE])));
#endif
  if (!all(ordinary)) keep_only(ordinary, INPUTS, COLUMNS, in);
#endif
  return ordinary;
}

OUT_OF_LINE bool is_ordinary_row(const double *row) {
  vec in[COLUMNS];
  splat_row(row, COLUMNS, in);
  return all(screen(in));
}
