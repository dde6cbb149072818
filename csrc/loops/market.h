/* What a closed form includes first: the inputs that products share, and their ordinary ranges.

   An *ordinary* option is one for which no step of its formulas can overflow a double, or underflow
   to any effect. All others go, one at a time, through the same source on isa/unbounded.h. */
#pragma once
#if !defined(PARTS) && defined(WITH_GREEKS) && WITH_GREEKS
#define PARTS 1 /* a second vector costs more in spilled registers than it hides in latency */
#endif
#include "engine/job.h"
#include "simd/vector.h"

/* clang-format off */
#define KIND_INPUT \
  {"kind", {1, 1, EITHER_SIGN}, {1, 1, EITHER_SIGN}, NAGSHIM_BAD_KIND, "kind must be a call or a put", 0}
/* With a zero spot, strike or expiry there is a price, but it implies no volatility. */
#define SIZE_RULE "must be finite and not negative, and positive to imply a vol"
#define SPOT_INPUT(least) {"spot", BETWEEN(least, DBL_MAX), BETWEEN(0x1p-30, 0x1p60), \
  NAGSHIM_BAD_SPOT, "spot " SIZE_RULE, 0}
#define STRIKE_INPUT(least, low, high) {"strike", BETWEEN(least, DBL_MAX), BETWEEN(low, high), \
  NAGSHIM_BAD_STRIKE, "strike " SIZE_RULE, 0}
#define EXPIRY_INPUT(least) {"expiry", BETWEEN(least, DBL_MAX), BETWEEN(0x1p-44, 0x1p8), \
  NAGSHIM_BAD_EXPIRY, "expiry " SIZE_RULE, 0}
#define RATE_INPUTS \
  {"rate", ANY_FINITE, UP_TO_MAGNITUDE(0x1p8), NAGSHIM_BAD_RATE, "rate must be finite", 0}, \
  {"dividend", ANY_FINITE, UP_TO_MAGNITUDE(0x1p8), NAGSHIM_BAD_DIVIDEND, \
   "dividend must be finite", 0}
#define VOL_INPUT(low) {"vol", NOT_NEGATIVE, BETWEEN(low, 0x1p4), NAGSHIM_BAD_VOL, \
  "vol must be finite and not negative", 0}

/* The columns up to DIVIDEND, those up to VOL, and those from which a volatility is implied. */
#define CONTRACT_INPUTS KIND_INPUT, SPOT_INPUT(0), \
  STRIKE_INPUT(0, 0x1p-700, 0x1p700), EXPIRY_INPUT(0), RATE_INPUTS
#define EUROPEAN_INPUTS CONTRACT_INPUTS, VOL_INPUT(0x1p-34)
#define QUOTE_INPUTS KIND_INPUT, SPOT_INPUT(DBL_TRUE_MIN), \
  STRIKE_INPUT(DBL_TRUE_MIN, 0x1p-700, 0x1p700), EXPIRY_INPUT(DBL_TRUE_MIN), RATE_INPUTS, \
  {"price", NOT_NEGATIVE, BETWEEN(0, 0x1p800), NAGSHIM_BAD_PRICE, \
   "price must be finite and not negative", 0}
/* clang-format on */

/* Beside the ranges above, an ordinary |rate T| and |dividend T| are below this. */
#define ORDINARY_DISCOUNTING 64

enum { MOST_EXTRAS = 3 };

/* A closed form's inputs, but for the strike and the expiry. */
typedef struct {
  vec sign, spot, vol, rate, dividend;
  vec extra[MOST_EXTRAS]; /* the columns from FIRST_EXTRA on */
} market;

INLINE market market_of(const vec *in, int count) {
  market m = {in[SIGN], in[SPOT], in[VOL], in[RATE], in[DIVIDEND], {splat(0), splat(0), splat(0)}};
  UNROLLED for (int k = FIRST_EXTRA; k < count; k++) m.extra[k - FIRST_EXTRA] = in[k];
  return m;
}

INLINE void splat_row(const double *row, int count, vec *in) {
  UNROLLED for (int k = 0; k < count; k++) in[k] = splat(row[k]);
}

INLINE market market_of_row(const double *row, int count) {
  vec in[MOST_COLUMNS];
  splat_row(row, count, in);
  return market_of(in, count);
}

/* Beyond exp(65536), no double can tell one discount factor from another. */
INLINE vec saturated_rate(vec rate, vec expiry) {
  if (!UNBOUNDED || !any(less(splat(0), expiry))) return rate;
  vec limit = divide(splat(65536), expiry);
  return smaller(larger(rate, negate(limit)), limit);
}

INLINE market saturated_market(const double *row, int count) {
  market m = market_of_row(row, count);
  m.rate = saturated_rate(m.rate, splat(row[EXPIRY]));
  m.dividend = saturated_rate(m.dividend, splat(row[EXPIRY]));
  return m;
}

/* Whether a zero settles the option's outcome, so that its value is a limit. */
INLINE bool is_limit(const double *row) {
  return is_zero(row[SPOT]) || is_zero(row[STRIKE]) || is_zero(row[EXPIRY]) || is_zero(row[VOL]);
}

INLINE void store_each(double *to, const vec *values, int count) {
  UNROLLED for (int k = 0; k < count; k++) store(to + k, values[k]);
}
