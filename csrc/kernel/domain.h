/* The ordinary options: those for which no step of the formulas can overflow a double, or underflow
   to any effect. They include the working domain. All others go to isa/unbounded.h. */
#pragma once
#include "vector.h"

typedef struct {
  vec sign, spot, vol, rate, dividend;
} market;

INLINE mask is_ordinary_spot(vec spot) { return within(spot, 0x1p-30, 0x1p60); }
INLINE mask is_ordinary_strike(vec strike) { return within(strike, 0x1p-700, 0x1p700); }
INLINE mask is_ordinary_vol(vec vol) { return within(vol, 0x1p-14, 0x1p4); }
INLINE mask is_ordinary_rate(vec rate) { return within(magnitude(rate), 0, 0x1p8); }

INLINE mask is_ordinary_expiry(vec expiry, vec rate, vec dividend) {
  mask bounded = both(within(expiry, 0x1p-44, 0x1p8),
                      both(is_ordinary_rate(rate), is_ordinary_rate(dividend)));
  vec steepest = larger(magnitude(choose(bounded, rate, splat(0))),
                        magnitude(choose(bounded, dividend, splat(0))));
  return both(bounded, less(mul(steepest, choose(bounded, expiry, splat(0))), splat(64)));
}

INLINE mask is_ordinary_contract(market m, vec strike, vec expiry) {
  return both(both(is_ordinary_spot(m.spot), is_ordinary_strike(strike)),
              is_ordinary_expiry(expiry, m.rate, m.dividend));
}

/* A stand-in for the lanes that are not ordinary, so that they raise no exception. */
INLINE vec or_harmless(mask ordinary, vec value) { return choose(ordinary, value, splat(1)); }
