/* What the products on a lognormal price share: d, its distance from the strike in deviations, and
   the terms behind it. A grid computes those once for each strike and expiry, so this is where the
   extra precision goes. s is the total volatility, vol sqrt(T). */
#pragma once
#include "loops/market.h"
#include "math/elementary.h"

/* A product's own terms follow these. */
enum { STRIKE_VALUE, LOG_MONEYNESS_HI, LOG_MONEYNESS_LO, LOGNORMAL_STRIKE_TERMS };
enum {
  PER_S_HI,
  PER_S_LO,
  D_AT_SPOT_HI, /* d for a strike equal to the spot; a multiple of D_QUANTUM */
  D_AT_SPOT_LO,
  LOGNORMAL_EXPIRY_TERMS
};

/* The high parts of d1, d2 and s are multiples of this, so that their sums are exact. */
#define D_QUANTUM 0x1p-40
/* Beyond this d the density is below every floor, given the ordinary ranges or saturated rates. */
#define D_LIMIT (UNBOUNDED ? 1024.0 : 43.0)
/* Below this s, the low part of a d that is far beyond its limit can be large. */
#define TINY_S 0x1p-30
/* Results that small are flushed to zero: subnormal arithmetic is many times slower. */
#define PRICE_FLOOR (UNBOUNDED ? 0 : 0x1p-992 * LIFTED)
#define GREEK_FLOOR (UNBOUNDED ? 0 : 0x1p-975 * LIFTED)

INLINE vec unlifted(vec a) { return times(only_where(less(splat(PRICE_FLOOR), a), a), UNLIFT); }

INLINE twofold on_quantum(twofold a) {
  vec hi = product_rounded_to(a.hi, splat(1), D_QUANTUM);
  return (twofold){hi, add(sub(a.hi, hi), a.lo)};
}

INLINE void put_twofold(vec *terms, int hi, twofold value) {
  terms[hi] = value.hi;
  terms[hi + 1] = value.lo;
}

/* (rate - dividend) T */
INLINE twofold carry_over(market m, vec expiry) {
  return twofold_scale(exact_sum(m.rate, negate(m.dividend)), expiry);
}

INLINE void moneyness_terms(vec spot, vec strike, vec terms[LOGNORMAL_STRIKE_TERMS]) {
  terms[STRIKE_VALUE] = strike;
  put_twofold(terms, LOG_MONEYNESS_HI, log_ratio(spot, strike));
}

typedef struct {
  vec root; /* of T */
  twofold s, per_s;
} spread;

INLINE spread spread_of(vec vol, vec expiry) {
  vec root = square_root(expiry);
  twofold s = exact_product(vol, root), per_s;
  per_s.hi = reciprocal(s.hi);
  vec vol_per_two_roots = mul(times(mul(vol, vol), 0.5), per_s.hi);
  s.lo = neg_mul_add(exact_mul_sub(root, root, expiry), vol_per_two_roots, s.lo);
  per_s.lo =
      mul(mul_add(per_s.hi, s.lo, exact_mul_sub(per_s.hi, s.hi, splat(1))), negate(per_s.hi));
  return (spread){root, s, per_s};
}

/* `growth` is ln(forward / spot). The terms give d1, or else d2. */
INLINE void distance_terms(spread v, twofold growth, bool is_d1,
                           vec terms[LOGNORMAL_EXPIRY_TERMS]) {
  twofold half_s = twofold_half(is_d1 ? v.s : twofold_negate(v.s));
  put_twofold(terms, PER_S_HI, v.per_s);
  put_twofold(terms, D_AT_SPOT_HI, on_quantum(twofold_add(twofold_mul(growth, v.per_s), half_s)));
}

/* d, held within D_LIMIT. */
INLINE twofold distance(const vec *strike, const vec *expiry, bool s_may_be_tiny) {
  vec log_hi = strike[LOG_MONEYNESS_HI], per_s = expiry[PER_S_HI];
  vec moneyness = product_rounded_to(log_hi, per_s, D_QUANTUM);
  vec cross = mul_add(log_hi, expiry[PER_S_LO],
                      mul_add(strike[LOG_MONEYNESS_LO], per_s, expiry[D_AT_SPOT_LO]));
  twofold d = {add(moneyness, expiry[D_AT_SPOT_HI]),
               add(exact_mul_sub(log_hi, per_s, moneyness), cross)};
  if (UNBOUNDED) {
    d = exact_sum(d.hi, d.lo);
    d.lo = clamp(d.lo, -D_QUANTUM, D_QUANTUM);
  } else if (s_may_be_tiny) {
    d.lo = clamp(d.lo, -0x1p-8, 0x1p-8);
  }
  return (twofold){clamp(d.hi, -D_LIMIT, D_LIMIT), d.lo};
}

/* A density's factor: amount / sqrt(2 pi). */
INLINE vec peak_density(twofold amount) {
  return rounded(twofold_mul(amount, twofold_splat(PER_SQRT_2PI_HI, PER_SQRT_2PI_LO)));
}
