/* The terms that depend on the strike alone or on the expiry alone. A grid computes them once for
   each row and column, so this is where the extra precision goes. */
#pragma once
#include "domain.h"
#include "elementary.h"

enum strike_term { STRIKE_VALUE, LOG_MONEYNESS_HI, LOG_MONEYNESS_LO, STRIKE_TERM_COUNT };

/* s is the total volatility, vol sqrt(T). */
enum expiry_term {
  PER_S_HI,
  PER_S_LO,
  S_HI, /* a multiple of D_QUANTUM */
  S_LO,
  D1_AT_SPOT_HI, /* d1 for a strike equal to the spot; a multiple of D_QUANTUM */
  D1_AT_SPOT_LO,
  ASSET_HI, /* spot exp(-dividend T) */
  ASSET_LO,
  DISCOUNT_HI, /* exp(-rate T) */
  DISCOUNT_LO,
  PEAK_CORE, /* ASSET / sqrt(2 pi) */
  PRICE_TERM_COUNT,
  EXPIRY_VALUE = PRICE_TERM_COUNT,
  DIVIDEND_DISCOUNT,
  HALF_PER_EXPIRY,
  VEGA_PER_CORE, /* this and the next undo the core's lift */
  GAMMA_PER_CORE,
  STEEPNESS, /* about the largest ratio of a Greek to the core */
  EXPIRY_TERM_COUNT
};

/* The high parts of d1, d2 and s are multiples of this, so that their sums are exact. */
#define D_QUANTUM 0x1p-40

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

INLINE void compute_strike_terms(market m, vec strike, vec terms[STRIKE_TERM_COUNT]) {
  terms[STRIKE_VALUE] = strike;
  put_twofold(terms, LOG_MONEYNESS_HI, log_ratio(m.spot, strike));
}

INLINE void compute_expiry_terms(market m, vec expiry, bool with_greeks,
                                 vec terms[EXPIRY_TERM_COUNT]) {
  vec root = square_root(expiry);
  twofold s = exact_product(m.vol, root), per_s;
  per_s.hi = reciprocal(s.hi);
  vec vol_per_two_roots = mul(times(mul(m.vol, m.vol), 0.5), per_s.hi);
  s.lo = neg_mul_add(exact_mul_sub(root, root, expiry), vol_per_two_roots, s.lo);
  per_s.lo =
      mul(mul_add(per_s.hi, s.lo, exact_mul_sub(per_s.hi, s.hi, splat(1))), negate(per_s.hi));
  twofold half_s = {times(s.hi, 0.5), times(s.lo, 0.5)};
  put_twofold(terms, PER_S_HI, per_s);
  put_twofold(terms, S_HI, on_quantum(s));
  put_twofold(terms, D1_AT_SPOT_HI,
              on_quantum(twofold_add(twofold_mul(carry_over(m, expiry), per_s), half_s)));

  twofold dividend_discount = discount_factor(m.dividend, expiry);
  twofold asset = twofold_scale(dividend_discount, m.spot);
  twofold per_sqrt_2pi = {splat(PER_SQRT_2PI_HI), splat(PER_SQRT_2PI_LO)};
  put_twofold(terms, ASSET_HI, asset);
  put_twofold(terms, DISCOUNT_HI, discount_factor(m.rate, expiry));
  terms[PEAK_CORE] = rounded(twofold_mul(asset, per_sqrt_2pi));
  if (!with_greeks) return;

  terms[EXPIRY_VALUE] = expiry;
  terms[DIVIDEND_DISCOUNT] = dividend_discount.hi;
  terms[HALF_PER_EXPIRY] = divide(splat(0.5), expiry);
  terms[VEGA_PER_CORE] = times(root, UNLIFT);
  terms[GAMMA_PER_CORE] =
      divide(splat(UNLIFT), rounded(twofold_mul(exact_product(m.spot, m.spot), s)));
  vec from_spot = larger(reciprocal(m.spot), splat(1));
  vec from_both = mul(from_spot, larger(per_s.hi, splat(1)));
  vec third_order = larger(from_both, larger(terms[HALF_PER_EXPIRY], reciprocal(m.vol)));
  terms[STEEPNESS] = mul(mul(from_spot, from_both), third_order);
}
