/* Bjerksund and Stensland's (2002) approximation to an American option: the value of exercising
   when the spot reaches a boundary of two flat steps. A put is the call with spot and strike
   exchanged, and rate and dividend too. */
#include "black_scholes/formula.h"

#include "bjerksund_stensland/paths.h"

/* A strike's range is narrow enough for the chances that are flushed to zero to be worthless. */
static const input INPUTS[] = {KIND_INPUT,      SPOT_INPUT(0), STRIKE_INPUT(0, 0x1p-200, 0x1p200),
                               EXPIRY_INPUT(0), RATE_INPUTS,   VOL_INPUT(0x1p-34)};

/* All are the call's. The discounted mean of spot^beta never changes. */
enum {
  MAY_EXERCISE = PRICE_TERM_COUNT, /* 1 or 0 */
  BETA_LESS_ONE,
  DRIFT, /* of ln(spot), over the variance */
  DEVIATION,
  EARLY_LEVEL,
  EARLY_GAIN, /* the payoff at that level, as a share of the spot */
  LATE_LEVEL,
  LATE_GAIN,
  ASSET_DISCOUNT_AT_SWITCH,
  CASH_DISCOUNT_AT_SWITCH,
  EXPIRY_TERMS,
  STRIKE_TERMS = LOGNORMAL_STRIKE_TERMS,
  OUTPUTS = 1,
};
#define NANOSECONDS 250
#define HAS_NO_BOOK
#define HAS_OWN_SATURATION /* the boundary depends on the ratio of the rates */

/* The switch comes after this share of the expiry. */
#define GOLDEN_SHARE (GOLDEN_CORRELATION * GOLDEN_CORRELATION)
/* Early exercise gains at most dividend T of the spot, which below this cannot show. */
#define LEAST_YIELD 0x1p-60

OUT_OF_LINE void strike_terms(const market *m, vec strike, vec *terms) {
  moneyness_terms(m->spot, strike, terms);
}

/* As shares of the strike: the true boundary's excess over it at expiry, and its rise from there to
   that of a perpetual option. */
typedef struct {
  vec vol, carry, at_expiry, span;
} boundary;

/* Sets the level and the gain of the step for the time root^2. */
OUT_OF_LINE void put_step(const boundary *b, vec root, vec *terms) {
  vec reach = mul(root, mul_add(b->carry, root, add(b->vol, b->vol)));
  vec rise = smaller(divide(reach, mul_add(b->span, b->at_expiry, b->span)), splat(64));
  twofold left = twofold_exp((twofold){negate(rise), splat(0)});
  vec excess = mul_add(b->span, sub(sub(splat(1), left.hi), left.lo), b->at_expiry);
  twofold ratio = exact_sum(splat(1), excess);
  terms[0] = add(logarithm(ratio.hi), divide(ratio.lo, ratio.hi));
  terms[1] = divide(excess, ratio.hi);
}

OUT_OF_LINE vec discount_over(vec rate, vec time) {
  return discount_factor(saturated_rate(rate, time), time).hi;
}

/* beta - 1 is the positive root of y^2 + 2 (drift + 1) y = 2 dividend / vol^2. */
INLINE vec beta_less_one(vec drift, vec twice_yield) {
  vec middle = plus(drift, 1);
  vec sum = add(square_root(mul_add(middle, middle, twice_yield)), magnitude(middle));
  return choose(less(splat(0), middle), divide(twice_yield, sum), sum);
}

OUT_OF_LINE void expiry_terms(const market *m, vec expiry, vec *terms) {
  market european = *m;
  european.rate = saturated_rate(m->rate, expiry);
  european.dividend = saturated_rate(m->dividend, expiry);
  european_terms(european, expiry, false, terms);

  mask is_put = less(m->sign, splat(0));
  vec rate = choose(is_put, m->dividend, m->rate), dividend = choose(is_put, m->rate, m->dividend);
  vec least = divide(splat(LEAST_YIELD), expiry);
  terms[MAY_EXERCISE] = only_where(less(least, dividend), splat(1));
  dividend = larger(dividend, least);
  vec carry = sub(rate, dividend), variance = mul(m->vol, m->vol), root = square_root(expiry);
  vec twice_yield = divide(add(dividend, dividend), variance);
  terms[DRIFT] = plus(divide(carry, variance), -0.5);
  terms[BETA_LESS_ONE] = beta_less_one(terms[DRIFT], twice_yield);
  terms[DEVIATION] = mul(m->vol, root);
  terms[ASSET_DISCOUNT_AT_SWITCH] = discount_over(dividend, times(expiry, GOLDEN_SHARE));
  terms[CASH_DISCOUNT_AT_SWITCH] = discount_over(rate, times(expiry, GOLDEN_SHARE));

  boundary b = {m->vol, carry, divide(larger(carry, splat(0)), dividend),
                choose(less(splat(0), carry), divide(plus(terms[BETA_LESS_ONE], 1), twice_yield),
                       reciprocal(terms[BETA_LESS_ONE]))};
  /* At a negative carry the formula's steps meet and then cross. Hold them where they met. */
  vec overshoot = divide(times(mul(carry, root), -0.5 * (1 + GOLDEN_CORRELATION)), m->vol);
  root = divide(root, larger(overshoot, splat(1)));
  put_step(&b, root, terms + EARLY_LEVEL);
  put_step(&b, times(root, GOLDEN_CORRELATION), terms + LATE_LEVEL);
  terms[LATE_LEVEL] = smaller(terms[LATE_LEVEL], terms[EARLY_LEVEL]);
}

/* In the measure of spot^power. */
INLINE walk walk_of(const vec *expiry, vec start, vec power) {
  vec s = expiry[DEVIATION], per_s = expiry[PER_S_HI];
  vec growth = mul(expiry[DRIFT], mul(s, s)), tilt = negate(mul(power, s));
  return (walk){
      .start = start,
      .early = expiry[EARLY_LEVEL],
      .late = expiry[LATE_LEVEL],
      .slope = times(add(expiry[DRIFT], power), 2),
      .at_switch = {mul_add(growth, splat(GOLDEN_SHARE), start),
                    times(per_s, 1 / GOLDEN_CORRELATION), times(tilt, GOLDEN_CORRELATION)},
      .at_expiry = {add(growth, start), per_s, tilt},
  };
}

/* What is paid on touching a step, as a share of the spot. */
INLINE vec value_of_touching(const vec *expiry, vec start) {
  vec excess = expiry[BETA_LESS_ONE];
  walk w = walk_of(expiry, start, plus(excess, 1));
  crossing c = cross_switch(&w);
  vec early = mul(expiry[EARLY_GAIN], rough_exponential(mul(excess, sub(start, w.early))));
  vec late = mul(expiry[LATE_GAIN], rough_exponential(mul(excess, sub(start, w.late))));
  return mul_add(early, chance_before_switch(&w, &c),
                 mul(late, chance_after_switch(&w, &c, w.late)));
}

/* The asset (power 1) or the strike (power 0) that changes hands at the switch or at expiry. */
OUT_OF_LINE vec value_of_leg(const vec *expiry, vec start, double power, vec at_switch,
                             vec at_expiry) {
  walk w = walk_of(expiry, start, splat(power));
  crossing c = cross_switch(&w);
  vec ends_in_the_money =
      sub(chance_after_switch(&w, &c, splat(0)), chance_after_switch(&w, &c, w.late));
  return mul_add(at_switch, chance_at_switch(&w, &c), mul(at_expiry, ends_in_the_money));
}

/* The best of three ways to exercise: at once, at the boundary, and at expiry. */
OUT_OF_LINE void combine(const market *m, const vec *strike, const vec *expiry, bool is_mild,
                         vec *values) {
  (void)is_mild;
  value_from_terms(*m, strike, expiry, (work){.greeks = false, .reflection = true}, values);
  mask is_put = less(m->sign, splat(0));
  vec asset = choose(is_put, strike[STRIKE_VALUE], m->spot);
  vec cash = choose(is_put, m->spot, strike[STRIKE_VALUE]);
  values[PRICE] = larger(sub(asset, cash), values[PRICE]);

  vec start = mul(m->sign, strike[LOG_MONEYNESS_HI]);
  mask waits = both(less(splat(0), expiry[MAY_EXERCISE]), less(start, expiry[EARLY_LEVEL]));
  if (!any(waits)) return;
  start = smaller(start, expiry[EARLY_LEVEL]);
  vec discounted_strike = mul(strike[STRIKE_VALUE], expiry[DISCOUNT_HI]);
  vec received = value_of_leg(expiry, start, 1, mul(asset, expiry[ASSET_DISCOUNT_AT_SWITCH]),
                              choose(is_put, discounted_strike, expiry[ASSET_HI]));
  vec paid = value_of_leg(expiry, start, 0, mul(cash, expiry[CASH_DISCOUNT_AT_SWITCH]),
                          choose(is_put, expiry[ASSET_HI], discounted_strike));
  vec at_boundary = mul_add(asset, value_of_touching(expiry, start), sub(received, paid));
  values[PRICE] = larger(only_where(waits, smaller(at_boundary, asset)), values[PRICE]);
}

#include "loops/closed_form.h"
