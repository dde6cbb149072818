/* From an option's inputs to the terms of its integrand, and from its sums to its outputs. */
#pragma once
#include <math.h>

#include "columns.h"
#include "legs.h"

/* Within these, in units of the expiry, no step of the integrand leaves the range of doubles. */
#define MOST_SPEED 0x1p60
#define LEAST_DEVIATION 0x1p-100
#define MOST_DISTANCE 0x1p20

/* Risk aversion makes kappa into (1 - grisk) corr sigmav + kappa times this. */
INLINE vec retained_share(const vec in[HESTON_INPUTS]) {
  vec spread = square_root(mul(in[GRISK], sub(splat(1), in[GRISK])));
  vec ratio =
      divide(smaller(mul(spread, in[SIGMAV]), in[KAPPA]), larger(in[KAPPA], splat(DBL_TRUE_MIN)));
  return square_root(mul(sub(splat(1), ratio), plus(ratio, 1)));
}

INLINE void prepare_legs(const vec in[HESTON_INPUTS], columns *c, int at) {
  vec interest = clamp(mul(in[RATE], in[EXPIRY]), -0x1p900, 0x1p900);
  vec income = clamp(mul(in[DIVIDEND], in[EXPIRY]), -0x1p900, 0x1p900);
  scaled spot = scaled_from(in[SPOT]), strike = scaled_from(in[STRIKE]);
  twofold spot_leg = discounted(spot, income), strike_leg = discounted(strike, interest);
  vec log_strike =
      rounded(twofold_add(log_of_ratio(strike, spot), exact_sum(income, negate(interest))));
  log_strike = choose(less(splat(0), in[SPOT]), log_strike, splat(MOST_DISTANCE));
  log_strike = choose(less(splat(0), in[STRIKE]), log_strike, splat(-MOST_DISTANCE));

  vec low = sub(spot_leg.lo, strike_leg.lo);
  low = choose(within(magnitude(low), 0, DBL_MAX), low, splat(0));
  vec payoff = mul(in[SIGN], add(sub(spot_leg.hi, strike_leg.hi), low));
  store(c->of[SPOT_LEG] + at, spot_leg.hi);
  store(c->of[STRIKE_LEG] + at, strike_leg.hi);
  store(c->of[INTRINSIC] + at, choose(less(splat(0), payoff), payoff, splat(0)));
  store(c->of[SIDE] + at, choose(less(splat(0), log_strike), splat(1), splat(-1)));
  store(c->of[DISTANCE] + at, smaller(magnitude(log_strike), splat(MOST_DISTANCE)));
}

OUT_OF_LINE void prepare(const vec in[HESTON_INPUTS], columns *c, int at) {
  prepare_legs(in, c, at);
  vec expiry = in[EXPIRY], corr = in[CORR], side = load(c->of[SIDE] + at);
  vec kappa = mul(in[KAPPA], expiry), sigma = mul(in[SIGMAV], expiry);
  vec variance = mul(in[VAR0], expiry), level = mul(in[ETA], expiry);
  mask is_tame = both(less(larger(kappa, sigma), splat(MOST_SPEED)),
                      less(larger(variance, level), splat(MOST_SPEED)));
  kappa = choose(is_tame, kappa, splat(0));
  sigma = choose(is_tame, sigma, splat(0));
  variance = choose(is_tame, variance, splat(0));
  level = choose(is_tame, level, splat(0));

  vec inflow = mul(kappa, level);
  vec reversion =
      mul_add(mul(sub(splat(1), in[GRISK]), corr), sigma, mul(kappa, retained_share(in)));
  vec expected = divide(add(variance, inflow), plus(larger(reversion, splat(0)), 1));
  vec deviation = larger(square_root(expected), splat(LEAST_DEVIATION));
  sigma = larger(sigma, times(smaller(deviation, splat(1)), 0x1p-70)); /* as good as zero */
  vec skew = mul(corr, sigma), sigma2 = mul(sigma, sigma);
  store(c->of[REVERSION] + at, sub(reversion, choose(less(splat(0), side), skew, splat(0))));
  store(c->of[SKEW] + at, mul(side, skew));
  store(c->of[SIGMA2] + at, sigma2);
  store(c->of[UNSKEWED] + at, mul(sigma2, mul(sub(splat(1), corr), plus(corr, 1))));
  store(c->of[VARIANCE] + at, variance);
  store(c->of[INFLOW] + at, inflow);
  store(c->of[LEVEL] + at, level);
  store(c->of[AVERSION] + at, sub(kappa, reversion));

  /* With no variance to speak of, an option at the forward is at its limit. */
  vec distance = load(c->of[DISTANCE] + at);
  mask is_at_kink = unless(less(distance, splat(0x1p10 * LEAST_DEVIATION)),
                           less(splat(LEAST_DEVIATION), deviation));
  vec least = smaller(expiry, smaller(load(c->of[SPOT_LEG] + at), load(c->of[STRIKE_LEG] + at)));
  mask has_sums = unless(both(is_tame, less(splat(0), least)), is_at_kink);
  store(c->of[DEVIATION] + at, choose(has_sums, deviation, splat(0)));

  /* Its Greeks are those of the limit only if it has no variance at all. */
  vec source = larger(in[VAR0], smaller(in[KAPPA], in[ETA]));
  mask is_lost = both(is_at_kink, less(splat(0), times(smaller(source, expiry), WITH_GREEKS)));
  is_lost = both(less(splat(0), least), either(is_lost, complement(is_tame)));
  store(c->of[DOUBT] + at, choose(is_lost, splat(1), splat(0)));
  store(c->of[PEAK] + at, splat(0));
  store(c->of[MASS] + at, splat(0));
  store(c->of[IS_EXCESS] + at, splat(0));
  if (WITH_GREEKS) store(c->of[IS_MIRRORED] + at, splat(0));
  for (int sum = 0; sum < SUM_COUNT; sum++) store(c->of[SUMS + sum] + at, splat(0));
}

#if WITH_GREEKS
/* The Greeks in the model's parameters, from the sums `s` in money. */
INLINE void finish_parameters(const vec in[HESTON_INPUTS], const vec s[SUM_COUNT],
                              vec out[OUT_COUNT]) {
  vec expiry = in[EXPIRY], sigmav = in[SIGMAV], corr = in[CORR], grisk = in[GRISK];
  vec aversion = sub(splat(1), grisk), by_reversion = mul(s[SUM_BETA], expiry);
  vec by_skew = mul(neg_mul_add(aversion, s[SUM_BETA], s[SUM_SPOT_BETA]), negate(expiry));

  /* The root of kappa^2 - grisk (1 - grisk) sigmav^2 is held at its rounding error. */
  vec share = larger(retained_share(in), splat(0x1p-26));
  vec per_root = divide(sigmav, mul(share, larger(in[KAPPA], splat(0x1p-500))));
  vec bent = share_of(mul(mul(grisk, aversion), by_reversion), per_root);
  vec by_sigma2 = share_of(mul(s[SUM_SIGMA2], expiry), mul(sigmav, expiry));

  out[OUT_BY_ETA] = share_of(mul(s[SUM_INFLOW], expiry), mul(in[KAPPA], expiry));
  out[OUT_BY_KAPPA] =
      mul_add(divide(sub(splat(1), share), share), by_reversion, mul(s[SUM_KAPPA], expiry));
  out[OUT_BY_SIGMAV] = sub(mul_add(corr, by_skew, add(by_sigma2, by_sigma2)), bent);
  out[OUT_BY_CORR] = mul(sigmav, by_skew);
  out[OUT_BY_GRISK] =
      share_of(mul(by_reversion, sigmav), sub(share_of(plus(grisk, -0.5), per_root), corr));
}

/* `residue` is the multiple of the smaller leg that the sums leave out. */
INLINE void finish_greeks(const vec in[HESTON_INPUTS], const columns *c, int at,
                          const vec s[SUM_COUNT], vec residue, vec out[OUT_COUNT]) {
  vec zero = splat(0), sign = in[SIGN], side = load(c->of[SIDE] + at), expiry = in[EXPIRY];
  vec rate = in[RATE], dividend = in[DIVIDEND];
  vec spot = larger(in[SPOT], splat(DBL_TRUE_MIN)), time = larger(expiry, splat(DBL_TRUE_MIN));

  /* How much of each leg the price holds outright: at a kink, half. */
  mask is_above = less(zero, side);
  vec held = choose(less(mul(sign, side), zero), sign, zero);
  vec spread = larger(load(c->of[DISTANCE] + at), load(c->of[DEVIATION] + at));
  held = choose(less(zero, spread), held, times(sign, 0.5));
  vec spots = add(held, choose(is_above, residue, zero));
  vec strikes = sub(choose(is_above, zero, residue), held);
  vec by_spot = add(s[SUM_SPOT], share_of(spots, load(c->of[SPOT_LEG] + at)));
  vec by_strike = add(s[SUM_STRIKE], share_of(strikes, load(c->of[STRIKE_LEG] + at)));

  out[OUT_DELTA] = add(divide(s[SUM_SPOT], spot),
                       share_of(spots, flushed_exponential(negate(mul(dividend, expiry)))));
  out[OUT_BY_STRIKE] = add(divide(s[SUM_STRIKE], larger(in[STRIKE], splat(DBL_TRUE_MIN))),
                           share_of(strikes, flushed_exponential(negate(mul(rate, expiry)))));
  out[OUT_GAMMA] = divide(divide(s[SUM_GAMMA], spot), spot);
  out[OUT_SPEED] = divide(divide(divide(s[SUM_SPEED], spot), spot), spot);
  out[OUT_VEGA] = mul(s[SUM_VEGA], expiry);
  out[OUT_VANNA] = divide(mul(s[SUM_VANNA], expiry), spot);
  out[OUT_ZOMMA] = divide(divide(mul(s[SUM_ZOMMA], expiry), spot), spot);
  out[OUT_VOMMA] = mul(mul(s[SUM_VOMMA], expiry), expiry);
  out[OUT_RHO] = negate(mul(by_strike, expiry));
  out[OUT_BY_DIVIDEND] = negate(mul(by_spot, expiry));
  out[OUT_THETA] = sub(mul_add(rate, by_strike, mul(dividend, by_spot)), divide(s[SUM_TIME], time));
  vec drifting = add(share_of(s[SUM_GAMMA], sub(rate, dividend)), divide(s[SUM_SPOT_TIME], time));
  out[OUT_CHARM] = sub(mul(dividend, out[OUT_DELTA]), divide(drifting, spot));
  finish_parameters(in, s, out);
}
#endif

/* Returns each lane's `enum accuracy`. */
OUT_OF_LINE vec finish(const vec in[HESTON_INPUTS], const columns *c, int at, double *const *wanted,
                       vec out[OUT_COUNT]) {
  vec zero = splat(0), one = splat(1);
  vec spot_leg = load(c->of[SPOT_LEG] + at), strike_leg = load(c->of[STRIKE_LEG] + at);
  vec unit = choose(less(zero, load(c->of[SIDE] + at)), spot_leg, strike_leg);
  vec factor = flushed_exponential(load(c->of[PEAK] + at));

  /* A contour between the poles leaves out the residue of one. */
  mask is_between =
      both(less(load(c->of[CROSSING] + at), zero), less(zero, load(c->of[DEVIATION] + at)));
  vec residue = choose(is_between, sub(one, load(c->of[IS_EXCESS] + at)), zero);
  vec share = clamp(mul_add(load(c->of[SUMS + SUM_PRICE] + at), factor, residue), 0, 1);
  out[OUT_PRICE] = smaller(add(share_of(share, unit), load(c->of[INTRINSIC] + at)),
                           choose(less(zero, in[SIGN]), spot_leg, strike_leg));
#if WITH_GREEKS
  vec s[SUM_COUNT];
  for (int sum = 0; sum < SUM_COUNT; sum++)
    s[sum] = share_of(mul(load(c->of[SUMS + sum] + at), factor), unit);
  finish_greeks(in, c, at, s, larger(residue, load(c->of[IS_MIRRORED] + at)), out);
#endif

  /* The error as a share of the smaller leg. An overflow that left no sign counts as all of it. */
  vec doubt = mul(load(c->of[DOUBT] + at), factor);
  vec error = mul_add(load(c->of[MASS] + at), times(factor, DBL_EPSILON), doubt);
  for (int k = 0; k < OUT_COUNT; k++) {
    if (!wanted[k]) continue;
    mask is_number = within(magnitude(out[k]), 0, INFINITY);
    out[k] = plus(only_where(is_number, out[k]), 0); /* and never -0 */
    error = choose(is_number, error, one);
  }
  mask misses = either(less(splat(1e-100), doubt), less(splat(1e-12), error));
  return only_where(misses,
                    choose(less(error, splat(1e-8)), splat(BELOW_PROMISE), splat(INACCURATE)));
}
