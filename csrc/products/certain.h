/* An option whose outcome is known, since its spot, strike, expiry or volatility is zero. */
#pragma once
#include "lognormal.h"

typedef struct {
  twofold discount, dividend_discount;
  vec chance; /* of exercise: 0, 1, or on the payoff's kink the mean of the two sides */
} outcome;

INLINE outcome certain_outcome(market m, vec strike, vec expiry) {
  vec zero = splat(0), one = splat(1);
  mask has_spot = less(zero, m.spot), has_strike = less(zero, strike);
  twofold moneyness = log_ratio(choose(has_spot, m.spot, one), choose(has_strike, strike, one));
  vec height = rounded(twofold_add(moneyness, carry_over(m, expiry)));
  vec depth = mul(m.sign, choose(has_strike, choose(has_spot, height, splat(-1)), one));
  return (outcome){discount_factor(m.rate, expiry), discount_factor(m.dividend, expiry),
                   choose(less(zero, depth), one, choose(less(depth, zero), zero, splat(0.5)))};
}
