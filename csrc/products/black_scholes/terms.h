/* The terms of the Black-Scholes formula that depend on the expiry alone. */
#pragma once
#include "products/lognormal.h"

enum {
  S_HI = LOGNORMAL_EXPIRY_TERMS, /* a multiple of D_QUANTUM */
  S_LO,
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
  GREEK_TERM_COUNT
};

/* For a product that finds the spread, the growth and the dividend's discount in its own way. */
INLINE void terms_from_parts(market m, vec expiry, spread v, twofold growth,
                             twofold dividend_discount, bool with_greeks, vec *terms) {
  distance_terms(v, growth, true, terms);
  put_twofold(terms, S_HI, on_quantum(v.s));
  twofold asset = twofold_scale(dividend_discount, m.spot);
  put_twofold(terms, ASSET_HI, asset);
  put_twofold(terms, DISCOUNT_HI, discount_factor(m.rate, expiry));
  terms[PEAK_CORE] = peak_density(asset);
  if (!with_greeks) return;

  terms[EXPIRY_VALUE] = expiry;
  terms[DIVIDEND_DISCOUNT] = dividend_discount.hi;
  terms[HALF_PER_EXPIRY] = divide(splat(0.5), expiry);
  terms[VEGA_PER_CORE] = times(v.root, UNLIFT);
  terms[GAMMA_PER_CORE] =
      divide(splat(UNLIFT), rounded(twofold_mul(exact_product(m.spot, m.spot), v.s)));
  vec from_spot = larger(reciprocal(m.spot), splat(1));
  vec from_both = mul(from_spot, larger(v.per_s.hi, splat(1)));
  vec third_order = larger(from_both, larger(terms[HALF_PER_EXPIRY], reciprocal(m.vol)));
  terms[STEEPNESS] = mul(mul(from_spot, from_both), third_order);
}

INLINE void european_terms(market m, vec expiry, bool with_greeks, vec *terms) {
  terms_from_parts(m, expiry, spread_of(m.vol, expiry), carry_over(m, expiry),
                   discount_factor(m.dividend, expiry), with_greeks, terms);
}
