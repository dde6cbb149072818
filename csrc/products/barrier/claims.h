/* The pieces of the method of images. Each is the payoff S - X on one side of a level, for paths
   from the spot or from its image in the barrier, barrier^2 / spot. It is split into a *tail*,
   which is a core times Mills ratios, and a *bulk*, which is a whole forward or nothing, so that
   bulks that cancel are never formed. Every value here is LIFTED. */
#pragma once
#include "math/mills.h"
#include "products/lognormal.h"

enum { OUTPUTS = WITH_GREEKS ? RHO + 1 : 1 };
#define EACH_OUTPUT UNROLLED for (int k = 0; k < OUTPUTS; k++)

/* The price, S delta, S^2 gamma, vol vega, T theta and rho / T. */
typedef struct {
  vec of[OUTPUT_COUNT];
} valuation;

/* A claim is worth asset - cash, but `value` comes from no subtraction. */
typedef struct {
  vec value, asset, cash, core;
} claim;

/* What Greeks are made of, beside claims. */
typedef struct {
  vec s, per_s;
  vec rate, dividend, carry; /* each times T */
  vec height;                /* ln(spot / barrier) / s */
} scales;

/* Which lanes have a Gaussian, or an exponential, that is not negligible. */
INLINE mask is_felt(vec square) { return less(square, splat(D_LIMIT * D_LIMIT)); }

/* SERIES, as two chains of half the length. */
INLINE vec gauss_series(vec y) {
  enum { LAST = COUNT_OF(GAUSS_SERIES) - 1 };
  _Static_assert(LAST % 2 == 0, "the even chain is the longer");
  vec square = mul(y, y), even = splat(GAUSS_SERIES[LAST]), odd = splat(GAUSS_SERIES[LAST - 1]);
  UNROLLED for (int k = LAST - 2; k >= 0; k -= 2) {
    even = mul_add(even, square, splat(GAUSS_SERIES[k]));
    if (k > 0) odd = mul_add(odd, square, splat(GAUSS_SERIES[k - 1]));
  }
  return mul_add(odd, y, even);
}

/* factor exp(-(large + rest) / 2) LIFTED, or 0 if that is negligible. The sum is never rounded. */
INLINE vec lifted_decay(vec large, vec rest, vec factor) {
  vec sum = add(large, rest), shift = splat(POWER_SHIFT + LIFT_BITS);
  mask felt = is_felt(sum);
  vec shifted = mul_add(only_where(felt, sum), splat(-0.5 / (LN2_HI + LN2_LO)), shift);
  vec power = sub(shifted, shift);
  vec y = add(mul_add(power, splat(2 * LN2_HI), large), mul_add(power, splat(2 * LN2_LO), rest));
  y = only_where(felt, y);
  factor = only_where(felt, factor);
  return times_shifted_power(mul_add(mul(factor, y), gauss_series(y), factor), shifted);
}

/* factor exp(-(d^2 + extra) / 2) LIFTED. For an image, `extra` is what is left when the exponents
   of its weight and its density are joined; either alone could overflow. */
INLINE vec lifted_core(twofold d, vec extra, vec factor) {
  twofold square = exact_product(d.hi, d.hi);
  return lifted_decay(square.hi, mul_add(d.lo, add(d.hi, rounded(d)), add(square.lo, extra)),
                      factor);
}

/* Only a negligible core goes with an argument this large, and the ratios' polynomials stay finite.
   Beyond the end of their fit, the ratio and its slope are still within 8 eps. */
INLINE vec in_reach(vec z) { return UNBOUNDED ? z : smaller(z, splat(0x1p30)); }

INLINE vec excess_in_reach(vec u) { return mean_excess(in_reach(larger(u, splat(-0.5)))); }

/* Where a level lies among the paths from one start. */
typedef struct {
  vec z, gap;                    /* for mills_at */
  mask below_forward, reflected; /* as in Black-Scholes */
  mask asset_above, cash_above;  /* the bulk of that leg is above the level */
} position;

INLINE position locate(twofold d1, twofold s, bool may_reflect) {
  vec z1 = sub(sub(splat(0.5), d1.hi), d1.lo);
  vec z2 = add(plus(sub(d1.hi, s.hi), 0.5), sub(d1.lo, s.lo)), z = larger(z1, z2);
  mask below_forward = less(z1, z2), reflected = less(z, splat(0));
  position at = {z, rounded(s), below_forward, reflected, below_forward, below_forward};
  if (may_reflect) {
    at.z = choose(reflected, sub(splat(1), z), z);
    at.gap = choose(reflected, mul_add(z, splat(2), plus(at.gap, -1)), at.gap);
    at.asset_above = either(below_forward, reflected);
    at.cash_above = unless(below_forward, reflected);
  }
  return at;
}

INLINE vec negated_where(mask m, vec a) { return choose(m, negate(a), a); }

/* The tail of a call struck at the level. A put has the same. */
INLINE claim tail_at(position at, vec core, bool may_reflect) {
  mills_pair r = mills_at(in_reach(at.z), at.gap);
  vec both_legs =
      may_reflect ? combined_ratios(r, at.gap, at.reflected) : ratio_difference(r, at.gap);
  vec asset = divide(choose(at.below_forward, r.far_q, r.near_q),
                     choose(at.below_forward, r.far_a, r.near_a));
  vec cash = divide(choose(at.below_forward, r.near_q, r.far_q),
                    choose(at.below_forward, r.near_a, r.far_a));
  return (claim){mul(core, both_legs), mul(core, negated_where(at.asset_above, asset)),
                 mul(core, negated_where(at.cash_above, cash)), core};
}

/* weight (asset - strike discount), with each leg only where it is wanted. */
INLINE claim bulk_of(vec weight, mask has_asset, twofold asset, mask has_cash, vec strike,
                     twofold discount) {
  vec asset_hi = only_where(has_asset, asset.hi), asset_lo = only_where(has_asset, asset.lo);
  strike = only_where(has_cash, strike);
  vec excess =
      sub(neg_mul_add(strike, discount.lo, asset_lo), exact_mul_sub(strike, discount.hi, asset_hi));
  return (claim){mul(weight, excess), mul(weight, asset_hi), mul(weight, mul(strike, discount.hi)),
                 splat(0)};
}

INLINE claim sum_of(claim a, claim b) {
  return (claim){add(a.value, b.value), add(a.asset, b.asset), add(a.cash, b.cash),
                 add(a.core, b.core)};
}

INLINE claim claim_where(mask m, claim a) {
  return (claim){only_where(m, a.value), only_where(m, a.asset), only_where(m, a.cash),
                 only_where(m, a.core)};
}

/* direct + sign image. The image's weight is (barrier / spot)^(power - 1). */
INLINE valuation value_claims(const scales *by, claim direct, vec sign, claim image) {
  valuation v;
  v.of[PRICE] = mul_add(sign, image.value, direct.value);
  if (!WITH_GREEKS) return v;

  vec per_carry = times(mul(by->per_s, by->per_s), 2), power = mul(by->carry, per_carry);
  vec asset = mul_add(sign, image.asset, direct.asset);
  vec cash = mul_add(sign, image.cash, direct.cash);
  vec core = mul_add(sign, image.core, direct.core), spread_core = mul(core, by->s);
  vec slope = mul_add(power, image.value, image.cash);
  vec reweighting = mul(mul(sign, image.value), times(mul(by->height, by->per_s), 2));
  v.of[DELTA] = neg_mul_add(sign, slope, direct.asset);
  v.of[GAMMA] = mul_add(mul(sign, power), add(slope, image.asset), mul(core, by->per_s));
  v.of[VEGA] = mul_add(times(by->carry, 2), reweighting, spread_core);
  v.of[THETA] =
      mul_add(spread_core, splat(-0.5), neg_mul_add(by->rate, cash, mul(by->dividend, asset)));
  v.of[RHO] = sub(cash, reweighting);
  return v;
}

/* The tails of one leg, cash or asset, that is paid above the barrier. */
typedef struct {
  vec difference; /* the spot's less the image's */
  vec image;      /* the image's */
  vec density;    /* of both */
  vec d, other_d; /* for cash, d2 and d1; for the asset, d1 and d2 */
  vec image_d, other_image_d;
  mask image_above;
} digital;

/* Its Greeks as if neither the discount nor the asset moved. The derivatives of the image's weight
   are as large as its d, and nearly cancel those of its tail: mean_excess is what is left. */
INLINE valuation value_chance(const scales *by, digital leg) {
  valuation v;
  v.of[PRICE] = leg.difference;
  vec u = choose(leg.image_above, leg.image_d, negate(leg.image_d));
  vec excess = mul(leg.density, excess_in_reach(u));
  vec slope = mul_add(leg.d, leg.image, leg.density), bend = mul(leg.other_d, slope);
  v.of[DELTA] = mul(add(slope, excess), by->per_s);
  v.of[GAMMA] = mul(mul_add(add(add(leg.d, leg.other_d), leg.image_d), excess, bend),
                    negate(mul(by->per_s, by->per_s)));
  /* Vega vanishes at the barrier, so next to it the height is a factor. */
  vec per_height = mul_add(add(leg.other_d, leg.other_image_d), leg.image, add(slope, excess));
  v.of[VEGA] = choose(less(magnitude(by->height), splat(1)), negate(mul(by->height, per_height)),
                      sub(mul(leg.other_image_d, excess), bend));
  v.of[THETA] = mul(by->height, leg.density);
  v.of[RHO] = mul(times(mul(by->height, by->per_s), 2), leg.image);
  return v;
}

INLINE valuation value_cash(const scales *by, digital leg) {
  valuation v = value_chance(by, leg);
  v.of[THETA] = mul_add(by->rate, leg.difference, v.of[THETA]);
  v.of[RHO] = sub(v.of[RHO], leg.difference);
  return v;
}

INLINE valuation value_asset(const scales *by, digital leg) {
  valuation v = value_chance(by, leg);
  v.of[DELTA] = add(v.of[DELTA], leg.difference);
  v.of[THETA] = mul_add(by->dividend, leg.difference, v.of[THETA]);
  return v;
}
