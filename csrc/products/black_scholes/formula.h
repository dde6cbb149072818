/* The Black-Scholes-Merton price and Greeks, without branches or cancellation.
   docs/method.md derives the formulas. */
#pragma once
#include "loops/market.h"
#include "math/mills.h"
#include "products/certain.h"
#include "terms.h"

/* No lane is reflected below this total volatility, which saves a tenth of a price's work. */
#define MODERATE_S 0.99

INLINE mask is_moderate(const vec *expiry) {
  return both(less(expiry[S_HI], splat(MODERATE_S)), less(expiry[PER_S_HI], splat(1 / TINY_S)));
}

/* What must be computed beyond a moderate price. Always a constant, so the rest compiles away. */
typedef struct {
  bool greeks, reflection;
} work;

/* What the price and the Greeks share. */
typedef struct {
  vec d1, d2, s;
  vec lifted_core; /* ASSET phi(d1) LIFTED */
  vec core;
  vec cash; /* strike exp(-rate T) */
  mask is_put;
  mask below_forward; /* the strike is, so d2 gives the near point and d1 the far one */
  mask reflected;     /* the near point, max(d2, -d1), is below -1/2, and its negative is used */
  vec gap;
  mills_pair ratios;
} anatomy;

INLINE anatomy dissect(market m, const vec *strike, const vec *expiry, work needed) {
  anatomy a;
  twofold d1 = distance(strike, expiry, needed.reflection);
  twofold d2 = {sub(d1.hi, expiry[S_HI]), sub(d1.lo, expiry[S_LO])};
  a.d1 = rounded(d1);
  a.d2 = rounded(d2);
  a.s = add(expiry[S_HI], expiry[S_LO]);
  a.lifted_core = lifted_gaussian(d1, expiry[PEAK_CORE]);
  a.core = unlifted(a.lifted_core);
  a.cash = mul(strike[STRIKE_VALUE], expiry[DISCOUNT_HI]);
  a.is_put = less(m.sign, splat(0));

  vec z1 = sub(sub(splat(0.5), d1.hi), d1.lo), z2 = add(plus(d2.hi, 0.5), d2.lo);
  vec z = larger(z1, z2);
  a.below_forward = less(z1, z2);
  a.reflected = less(z, splat(0));
  a.gap = a.s;
  if (needed.reflection) {
    a.gap = choose(a.reflected, mul_add(z, splat(2), plus(a.s, -1)), a.s);
    z = choose(a.reflected, sub(splat(1), z), z);
  }
  a.ratios = mills_at(z, a.gap);
  return a;
}

/* What the option would be worth with no volatility. */
INLINE vec intrinsic_value(vec sign, vec strike, twofold asset, twofold discount) {
  vec shortfall =
      add(exact_mul_sub(strike, discount.hi, asset.hi), sub(mul(strike, discount.lo), asset.lo));
  return larger(mul(shortfall, negate(sign)), splat(0));
}

INLINE vec price_of(market m, const vec *strike, const vec *expiry, const anatomy *a, work needed) {
  vec lower_bound =
      intrinsic_value(m.sign, strike[STRIKE_VALUE], (twofold){expiry[ASSET_HI], expiry[ASSET_LO]},
                      (twofold){expiry[DISCOUNT_HI], expiry[DISCOUNT_LO]});
  if (!needed.reflection) return mul_add(a->core, ratio_difference(a->ratios, a->gap), lower_bound);
  vec upper_bound = choose(a->is_put, a->cash, expiry[ASSET_HI]);
  return mul_add(a->core, combined_ratios(a->ratios, a->gap, a->reflected),
                 choose(a->reflected, upper_bound, lower_bound));
}

/* The price is asset - cash, and its theta at zero rates is -decay. */
typedef struct {
  vec delta, asset, cash, decay;
} legs;

INLINE vec theta_of(legs l, vec rate, vec dividend) {
  return sub(neg_mul_add(rate, l.cash, mul(dividend, l.asset)), l.decay);
}

/* The Greeks that come from the legs alone, and so survive when the core vanishes. */
INLINE void first_order_greeks(market m, vec expiry, legs l, vec values[OUTPUT_COUNT]) {
  values[DELTA] = l.delta;
  values[THETA] = theta_of(l, m.rate, m.dividend);
  values[RHO] = mul(expiry, l.cash);
  values[CRHO] = mul(expiry, l.asset);
}

/* Each leg is the core times a Mills ratio, or the complement of that. */
INLINE legs legs_of(market m, const vec *expiry, const anatomy *a, vec steep_core, work needed) {
  vec near = near_ratio(a->ratios), far = far_ratio(a->ratios);
  vec asset_tail = mul(a->core, choose(a->below_forward, far, near));
  vec cash_tail = mul(a->core, choose(a->below_forward, near, far));
  mask asset_is_rest = differ(a->is_put, a->below_forward), cash_is_rest = asset_is_rest;
  if (needed.reflection) {
    asset_is_rest = differ(a->is_put, either(a->below_forward, a->reflected));
    cash_is_rest = differ(a->is_put, unless(a->below_forward, a->reflected));
  }
  vec delta_tail = mul(asset_tail, reciprocal(m.spot));
  vec delta = choose(asset_is_rest, sub(expiry[DIVIDEND_DISCOUNT], delta_tail), delta_tail);
  return (legs){
      .delta = mul(m.sign, delta),
      .asset = mul(m.sign, choose(asset_is_rest, sub(expiry[ASSET_HI], asset_tail), asset_tail)),
      .cash = mul(m.sign, choose(cash_is_rest, sub(a->cash, cash_tail), cash_tail)),
      .decay = mul(steep_core, mul(times(a->s, UNLIFT), expiry[HALF_PER_EXPIRY])),
  };
}

/* The lifted core, or 0 where it is too small for any Greek. */
INLINE vec steep_core_of(const anatomy *a, const vec *expiry) {
  return only_where(less(splat(GREEK_FLOOR), mul(a->lifted_core, expiry[STEEPNESS])),
                    a->lifted_core);
}

/* The core multiplies last in every Greek, so that nothing underflows before the result does. */
INLINE legs greeks_of(market m, const vec *expiry, const anatomy *a, work needed,
                      vec values[OUTPUT_COUNT]) {
  vec core = steep_core_of(a, expiry);
  legs l = legs_of(m, expiry, a, core, needed);
  first_order_greeks(m, expiry[EXPIRY_VALUE], l, values);

  vec per_spot = reciprocal(m.spot), per_vol = reciprocal(m.vol);
  vec per_s = add(expiry[PER_S_HI], expiry[PER_S_LO]), half_per_t = expiry[HALF_PER_EXPIRY];
  vec gamma = expiry[GAMMA_PER_CORE], vega = expiry[VEGA_PER_CORE];
  vec drift = mul(sub(m.rate, m.dividend), per_s);
  vec d1_d2 = mul(a->d1, a->d2), curvature = mul_add(a->d1, a->d2, splat(-1));
  vec d1_ageing = mul(neg_mul_add(a->d2, half_per_t, drift), times(per_spot, UNLIFT));
  vec gamma_ageing = neg_mul_add(curvature, half_per_t, mul_add(drift, a->d1, m.dividend));

  values[GAMMA] = mul(core, gamma);
  values[VEGA] = mul(core, vega);
  values[VANNA] = mul(core, mul(a->d2, divide(splat(-UNLIFT), mul(m.spot, m.vol))));
  values[CHARM] = neg_mul_add(core, d1_ageing, mul(m.dividend, l.delta));
  values[SPEED] = mul(core, mul(neg_mul_add(a->d1, per_s, splat(-1)), mul(gamma, per_spot)));
  values[COLOUR] = mul(core, mul(gamma_ageing, gamma));
  values[ZOMMA] = mul(core, mul(curvature, mul(gamma, per_vol)));
  values[VOMMA] = mul(core, mul(d1_d2, mul(vega, per_vol)));
  return l;
}

/* Fills values[PRICE], and the rest if the Greeks are needed. */
INLINE legs value_from_terms(market m, const vec *strike, const vec *expiry, work needed,
                             vec values[OUTPUT_COUNT]) {
  anatomy a = dissect(m, strike, expiry, needed);
  values[PRICE] = price_of(m, strike, expiry, &a, needed);
  return needed.greeks ? greeks_of(m, expiry, &a, needed, values) : (legs){0};
}

/* For an option whose outcome is known. */
INLINE legs value_at_limit(market m, vec strike, vec expiry, bool with_greeks,
                           vec values[OUTPUT_COUNT]) {
  outcome o = certain_outcome(m, strike, expiry);
  vec intrinsic =
      intrinsic_value(m.sign, strike, twofold_scale(o.dividend_discount, m.spot), o.discount);
  values[PRICE] = only_where(less(splat(0.5), o.chance), intrinsic);
  if (!with_greeks) return (legs){0};

  vec weight = only_where(less(splat(0), o.chance), mul(m.sign, o.chance));
  vec delta = mul(weight, o.dividend_discount.hi);
  legs l = {delta, mul(delta, m.spot), mul(weight, mul(strike, o.discount.hi)), splat(0)};
  UNROLLED for (int k = DELTA; k < OUTPUT_COUNT; k++) values[k] = splat(0);
  first_order_greeks(m, expiry, l, values);
  values[CHARM] = mul(m.dividend, l.delta);
  return l;
}
