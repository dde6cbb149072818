/* The Greeks of a lookback's resets. */
#pragma once
#include "resets.h"

/* What would cancel in the divided difference D at a small h. */
typedef struct {
  mask applies;
  vec less_one; /* D - 1 */
  vec slope;    /* in |h| */
} expansion;

/* From the Taylor series of R at the near point. Since R' = y R - 1, each coefficient follows from
   the two before it. */
INLINE expansion expansion_of(const vec *expiry, const resets *r) {
  mask applies = less(magnitude(expiry[DRIFT]), splat(SMALL_DRIFT));
  vec gap = only_where(applies, r->gap), power = gap, before = near_ratio(r->ratios);
  vec current = mul_add(r->near, before, splat(-1));
  expansion x = {applies, mul(negate(r->near), before), splat(0)};
  UNROLLED for (int n = 2; n <= 14; n++) {
    vec next = times(mul_add(r->near, current, before), 1.0 / n);
    before = current;
    current = next;
    if (n > 2) {
      x.slope = neg_mul_add(times(power, n - 2), current, x.slope);
      power = mul(power, gap);
    }
    x.less_one = neg_mul_add(power, current, x.less_one);
  }
  return x;
}

/* The resets are w (mirror - asset) / p. These are those two legs, LIFTED. */
typedef struct {
  vec mirror, asset;
} reset_legs;

INLINE reset_legs reset_legs_of(const vec *expiry, const resets *r, vec core) {
  mask mirror_is_near = differ(r->is_negative, r->is_rising);
  mask unsplit_reflection = unless(r->is_negative, r->is_split);
  vec near = mul(core, near_ratio(r->ratios)), far = mul(core, far_ratio(r->ratios));
  vec mirror = choose(mirror_is_near, near, far), asset = choose(mirror_is_near, far, near);
  return (reset_legs){choose(either(unsplit_reflection, both(r->is_split, r->is_rising)),
                             sub(r->mirror, mirror), mirror),
                      choose(either(unsplit_reflection, unless(r->is_split, r->is_rising)),
                             sub(times(expiry[ASSET_HI], LIFTED), asset), asset)};
}

/* The slope of the resets in b, LIFTED. */
INLINE vec carry_slope(const market *m, const vec *strike, const vec *expiry, const anatomy *e,
                       const resets *r, vec core, reset_legs l, expansion small) {
  vec time = expiry[EXPIRY_VALUE], side = choose(r->is_rising, m->sign, negate(m->sign));
  vec legs_sum =
      mul_add(mul(e->s, times(e->s, 0.5)), l.asset, mul(strike[LOG_MONEYNESS_HI], l.mirror));
  vec per_carry = mul(side, divide(times(expiry[PER_POWER], 2), mul(m->vol, m->vol)));
  vec plain = mul(per_carry, neg_mul_add(m->sign, legs_sum, sub(mul(core, e->s), r->value)));

  vec rise = sub(strike[MIRROR_RISE_SLOPE], expiry[FORWARD_RISE_SLOPE]);
  vec series = mul_add(mul(core, time), neg_mul_add(e->d2, r->difference, mul(side, small.slope)),
                       both_reflected(m, expiry, r, rise));
  return choose(small.applies, series, plain);
}

/* The second derivatives' shared sums, LIFTED. */
typedef struct {
  vec curve; /* w p mirror + core / s */
  vec swell; /* the whole option's vomma, times vol^2 / 2 */
} second_order;

/* At a low volatility, with the forward heading for the extreme, y = a - h is large, and the plain
   forms cancel by its square. So there they are written in the excess, core (1 - y R(y)). Far out,
   vomma cancels once more, and needs the asymptotic series of 1 - y^2 (1 - y R(y)). */
INLINE second_order second_order_of(const market *m, vec x, const vec *expiry, const anatomy *e,
                                    const resets *r, vec core, vec n, expansion small) {
  static const double ASYMPTOTIC[] = {0, 3, -15, 105, -945, 10395, -135135};
  vec p = power_of(m), y = sub(r->a, expiry[DRIFT]), tilt = mul_add(m->sign, y, negate(e->s));
  vec excess = mul(core, mean_excess(add(r->near, r->gap))), d1_d2 = mul(e->d1, e->d2);
  mask is_plain = either(r->is_negative, r->is_rising);
  vec curve = choose(is_plain, mul_add(p, n, mul(core, expiry[PER_S_HI])),
                     mul(mul_add(e->d1, n, excess), expiry[PER_S_HI]));

  vec surplus =
      choose(both(small.applies, less(r->near, splat(1))), /* over core s */
             mul_add(mul(core, e->s), small.less_one, r->rise), neg_mul_add(core, e->s, r->value));
  vec swell = mul_add(x,
                      mul_add(plus(choose(is_plain, mul(add(p, p), x), d1_d2), 1), n,
                              mul(choose(is_plain, core, excess), tilt)),
                      surplus);
  mask is_far = unless(less(splat(44), y), is_plain);
  if (!any(is_far)) return (second_order){curve, swell};

  vec far = choose(is_far, y, splat(44)), rest = SERIES(reciprocal(mul(far, far)), ASYMPTOTIC);
  vec lean = mul(excess, neg_mul_add(mul(m->sign, far), e->s, mul(e->d2, tilt)));
  vec sum = mul_add(core, sub(d1_d2, rest),
                    mul_add(plus(d1_d2, 1), mul_add(n, e->d2, negate(excess)), lean));
  return (second_order){curve, choose(is_far, mul_add(times(e->s, 0.5), sum, r->value), swell)};
}

/* Adds to the European Greeks, but gives the four in the volatility whole: they are shorter so. */
INLINE void add_reset_greeks(const market *m, const vec *strike, const vec *expiry,
                             const anatomy *e, const resets *r, vec *values) {
  vec core = steep_core_of(e, expiry), x = strike[LOG_MONEYNESS_HI], p = power_of(m);
  reset_legs l = reset_legs_of(expiry, r, core);
  vec per_s = expiry[PER_S_HI], half_variance = times(mul(m->vol, m->vol), 0.5), v = r->value;
  vec n = mul(m->sign, l.mirror), peak = mul(core, per_s), skew = mul(peak, mul(e->d2, per_s));
  expansion small = expansion_of(expiry, r);
  second_order sums = second_order_of(m, x, expiry, e, r, core, n, small);
  /* The first two derivatives in S, times S and S^2, and S^3 times the third plus the second. */
  vec first = sub(v, n), second = sub(sums.curve, n), third = neg_mul_add(p, second, negate(skew));
  vec ageing = mul(mul(peak, mul(per_s, per_s)), neg_mul_add(e->d1, e->d2, splat(1)));
  vec in_carry = carry_slope(m, strike, expiry, e, r, core, l, small);
  vec per_spot = reciprocal(m->spot), two_per_vol = divide(splat(2 * UNLIFT), m->vol);
  vec once = times(per_spot, UNLIFT), twice = mul(once, per_spot);

  /* Two forms of theta, of which one cancels when the rate is 0, and the other when the dividend
   * is. */
  vec theta =
      mul_add(choose(r->is_rising, m->rate, m->dividend), v,
              mul(half_variance, sub(choose(r->is_rising, mul(m->sign, l.asset), n), peak)));
  vec charm = mul_add(half_variance, skew, neg_mul_add(m->rate, n, theta));
  vec colour = mul_add(m->rate, second, mul(half_variance, add(ageing, skew)));
  values[DELTA] = mul_add(first, once, values[DELTA]);
  values[GAMMA] = mul_add(second, twice, values[GAMMA]);
  values[SPEED] = mul_add(sub(third, second), mul(twice, per_spot), values[SPEED]);
  values[THETA] = mul_add(theta, splat(UNLIFT), values[THETA]);
  values[CHARM] = mul_add(charm, once, values[CHARM]);
  values[COLOUR] = mul_add(colour, twice, values[COLOUR]);
  values[CRHO] = mul_add(in_carry, splat(UNLIFT), values[CRHO]);
  values[RHO] = mul_add(neg_mul_add(expiry[EXPIRY_VALUE], v, in_carry), splat(UNLIFT), values[RHO]);

  values[VEGA] = mul(mul_add(x, n, v), two_per_vol);
  values[VANNA] = mul(neg_mul_add(x, second, v), mul(two_per_vol, per_spot));
  values[ZOMMA] =
      mul(mul_add(x, third, sums.curve), negate(mul(two_per_vol, mul(per_spot, per_spot))));
  values[VOMMA] = mul(sums.swell, divide(two_per_vol, m->vol));
}
