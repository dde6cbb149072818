/* Merton's jump diffusion: Black-Scholes values, mixed over a Poisson number of jumps.
   docs/method.md derives the formulas. */
#ifndef COLD_BUILD
#define PARTS 2 /* the Greeks too: a term is one long chain */
#endif
#include "black_scholes/formula.h"
#include "merton/sums.h"

enum { JUMP_RATE, JUMP_SHARE };

static const input INPUTS[] = {
    EUROPEAN_INPUTS,
    {"jump_rate", NOT_NEGATIVE, ZERO_OR_BETWEEN(0x1p-60, 0x1p60), NAGSHIM_BAD_JUMP_RATE,
     "jump_rate must be finite and not negative", 0},
    {"jump_share", BETWEEN(0, 1 - 0x1p-53), BETWEEN(0, 1 - 0x1p-53), NAGSHIM_BAD_JUMP_SHARE,
     "jump_share must be at least 0 and below 1", 0},
};

enum {
  GROWTH_HI = WITH_GREEKS ? GREEK_TERM_COUNT : PRICE_TERM_COUNT, /* ln(forward / spot) */
  GROWTH_LO,
  HAS_JUMPS, /* 1 or 0 */
  MEAN_JUMPS,
  DIFFUSION,
  PER_JUMP,
  CHANCE_OF_NONE,
  REFLECTING_DISTANCE, /* below this, the term nearest the mean is reflected */
  PULL_AT_MANY,
  DRAG_AT_MANY,
  EXPIRY_TERMS,
  STRIKE_TERMS = LOGNORMAL_STRIKE_TERMS,
  OUTPUTS = WITH_GREEKS ? OUTPUT_COUNT : 1,
};
#define GRID_LACKS CRHO
#define NANOSECONDS (WITH_GREEKS ? 100 : 70)

/* So many jumps are a diffusion, to the last bit. */
#define COUNTLESS 0x1p64

OUT_OF_LINE void strike_terms(const market *m, vec strike, vec *terms) {
  moneyness_terms(m->spot, strike, terms);
}

OUT_OF_LINE void expiry_terms(const market *m, vec expiry, vec *terms) {
  european_terms(*m, expiry, WITH_GREEKS, terms);
  put_twofold(terms, GROWTH_HI, carry_over(*m, expiry));

  vec jump_share = m->extra[JUMP_SHARE], mean = mul(m->extra[JUMP_RATE], expiry);
  mask has_jumps = both(less(splat(0), smaller(mean, jump_share)), less(mean, splat(COUNTLESS)));
  vec variance = mul(mul(m->vol, m->vol), expiry);
  mixture mix = {.mean = choose(has_jumps, mean, splat(1))};
  mix.diffusion = mul(variance, sub(splat(1), jump_share));
  mix.per_jump = divide(mul(variance, jump_share), mix.mean);
  vec typical = variance_after(&mix, product_rounded_to(mix.mean, splat(1), 1));
  trend at_many = trend_at(&mix, many_jumps(jump_share));

  terms[HAS_JUMPS] = only_where(has_jumps, splat(1));
  terms[MEAN_JUMPS] = mix.mean;
  terms[DIFFUSION] = mix.diffusion;
  terms[PER_JUMP] = mix.per_jump;
  terms[CHANCE_OF_NONE] = chance_of_no_jump(mix.mean);
  terms[REFLECTING_DISTANCE] = times(sub(typical, square_root(typical)), 0.5);
  terms[PULL_AT_MANY] = at_many.pull;
  terms[DRAG_AT_MANY] = at_many.drag;
}

#if WITH_GREEKS
INLINE vec one_where(mask m) { return only_where(m, splat(1)); }

/* `sums` are in money here, and x is ln(forward / strike). Each leg is a sum of tails, and where
   those are the wrong ones, a whole asset or strike as well. */
INLINE legs mixed_legs(const market *m, const vec *expiry, vec cash, vec x, mask from_above,
                       const vec *sums) {
  mask below_forward = less(splat(0), x);
  vec near = add(sums[EXCESS], sums[FAR_LEG]), far = sums[FAR_LEG];
  vec asset_tail = choose(below_forward, negate(far), near);
  vec cash_tail = choose(below_forward, negate(near), far);
  vec if_put = one_where(less(m->sign, splat(0)));
  vec assets = sub(one_where(either(below_forward, from_above)), if_put);
  vec strikes = sub(one_where(unless(below_forward, from_above)), if_put);
  vec decay = mul_add(sums[SHIFTING_EXCESS], splat(2), sums[SPREADING_1]);
  return (legs){
      .delta = mul_add(asset_tail, divide(splat(UNLIFT), m->spot),
                       mul(assets, expiry[DIVIDEND_DISCOUNT])),
      .asset = mul_add(asset_tail, splat(UNLIFT), mul(assets, expiry[ASSET_HI])),
      .cash = mul_add(cash_tail, splat(UNLIFT), mul(strikes, cash)),
      .decay = mul(decay, times(expiry[HALF_PER_EXPIRY], UNLIFT)),
  };
}

/* Since d1 and d2 are x / s plus and minus s / 2, each of the other Greeks is a few moments. */
INLINE void mixed_greeks(const market *m, const vec *expiry, vec x, const vec *sums, vec *values) {
  vec x2 = mul(x, x), carry = sub(m->rate, m->dividend), half_per_t = expiry[HALF_PER_EXPIRY];
  vec per_spot = reciprocal(m->spot), per_vol = reciprocal(m->vol);
  vec as_delta = times(per_spot, UNLIFT), as_gamma = mul(as_delta, per_spot);
  vec as_vega = times(per_vol, UNLIFT);
  vec first = sums[MOMENT_1], inverse = sums[MOMENT_MINUS_1], third = sums[MOMENT_MINUS_3];
  vec d1_gamma = mul_add(x, third, times(inverse, 0.5));
  values[GAMMA] = mul(inverse, as_gamma);
  values[VEGA] = mul(first, as_vega);
  values[VANNA] = mul(neg_mul_add(x, inverse, times(first, 0.5)), mul(as_delta, per_vol));
  values[SPEED] = mul(add(d1_gamma, inverse), negate(mul(as_gamma, per_spot)));
  values[ZOMMA] =
      mul(sub(mul_add(x2, third, times(first, -0.25)), inverse), mul(as_gamma, per_vol));
  values[VOMMA] = mul(mul_add(x2, inverse, times(sums[MOMENT_3], -0.25)), mul(as_vega, per_vol));

  vec shifting_leg = choose(less(splat(0), x), negate(sums[SHIFTING_FAR_LEG]),
                            add(sums[SHIFTING_EXCESS], sums[SHIFTING_FAR_LEG]));
  vec d2_spreading = mul_add(x, sums[SPREADING_MINUS_1], times(sums[SPREADING_1], -0.5));
  vec delta_ageing = mul(mul_add(shifting_leg, splat(2), negate(d2_spreading)), half_per_t);
  values[CHARM] =
      neg_mul_add(mul_add(carry, inverse, delta_ageing), as_delta, mul(m->dividend, values[DELTA]));
  vec curvature = sub(mul_add(x2, sums[SPREADING_MINUS_3], times(sums[SPREADING_1], -0.25)),
                      sums[SPREADING_MINUS_1]);
  vec gamma_ageing = mul(mul_add(sums[SHIFTING_MINUS_1], splat(2), curvature), half_per_t);
  values[COLOUR] =
      mul(mul_add(m->dividend, inverse, mul_add(carry, d1_gamma, negate(gamma_ageing))), as_gamma);
}
#endif

INLINE void value_with_jumps(const market *m, const vec *strike, const vec *expiry, mask has_jumps,
                             vec *values) {
  vec x = add(add(strike[LOG_MONEYNESS_HI], expiry[GROWTH_HI]),
              add(strike[LOG_MONEYNESS_LO], expiry[GROWTH_LO]));
  mixture mix = {expiry[MEAN_JUMPS], expiry[DIFFUSION], expiry[PER_JUMP], magnitude(x),
                 less(magnitude(x), expiry[REFLECTING_DISTANCE])};
  mask has_bump = both(has_jumps, less(expiry[DRAG_AT_MANY], mul(mul(x, x), expiry[PULL_AT_MANY])));
  vec sums[SUM_COUNT];
  UNROLLED for (int k = 0; k < SUM_COUNT; k++) sums[k] = splat(0);
  sum_each(&mix, expiry[CHANCE_OF_NONE], unless(has_jumps, has_bump), sums);
  if (any(has_bump)) sum_across_bump(&mix, many_jumps(m->extra[JUMP_SHARE]), has_bump, sums);

  /* Adding 0 settles the sign of a zero, which would depend on how long other lanes went on. */
  vec cash = mul(strike[STRIKE_VALUE], expiry[DISCOUNT_HI]);
  vec unit = choose(less(splat(0), x), cash, expiry[ASSET_HI]);
  UNROLLED for (int k = 0; k < SUM_COUNT; k++) sums[k] = mul(plus(sums[k], 0), unit);
  vec lower_bound =
      intrinsic_value(m->sign, strike[STRIKE_VALUE], (twofold){expiry[ASSET_HI], expiry[ASSET_LO]},
                      (twofold){expiry[DISCOUNT_HI], expiry[DISCOUNT_LO]});
  vec upper_bound = choose(less(m->sign, splat(0)), cash, expiry[ASSET_HI]);
  values[PRICE] =
      mul_add(sums[EXCESS], splat(UNLIFT), choose(mix.from_above, upper_bound, lower_bound));
#if WITH_GREEKS
  legs l = mixed_legs(m, expiry, cash, x, mix.from_above, sums);
  first_order_greeks(*m, expiry[EXPIRY_VALUE], l, values);
  mixed_greeks(m, expiry, x, sums, values);
#endif
}

OUT_OF_LINE void combine(const market *given, const vec *strike, const vec *expiry, bool is_mild,
                         vec *values) {
  (void)is_mild;
  market m = *given;
  m.dividend = plus(m.dividend, 0); /* so that -0 gives the bits of s30jbc, which has none */
  mask has_jumps = less(splat(0), expiry[HAS_JUMPS]);
  value_with_jumps(&m, strike, expiry, has_jumps, values);
  if (all(has_jumps)) return;
  vec plain[OUTPUT_COUNT];
  value_from_terms(m, strike, expiry, (work){WITH_GREEKS, true}, plain);
  UNROLLED for (int k = 0; k < OUTPUTS; k++) values[k] = choose(has_jumps, values[k], plain[k]);
}

/* Up to the last moment a jump may come, so the time value of one jump fades at the jump rate. */
INLINE void add_last_jump(const market *m, vec strike, vec expiry, vec *values) {
  vec zero = splat(0), one = splat(1), jump_rate = m->extra[JUMP_RATE];
  mask counts =
      unless(less(zero, smaller(jump_rate, smaller(m->spot, strike))), less(zero, expiry));
  vec s = mul(m->vol, square_root(divide(m->extra[JUMP_SHARE], choose(counts, jump_rate, one))));
  counts = both(counts, less(splat(UNBOUNDED ? 0 : INPUTS[VOL].ordinary.low), s));
  if (!any(counts)) return;

  market jump = {.sign = choose(less(strike, m->spot), splat(-1), one), /* out of the money */
                 .spot = choose(counts, m->spot, one),
                 .vol = choose(counts, smaller(s, splat(256)), one),
                 .rate = zero,
                 .dividend = zero,
                 .extra = {zero, zero, zero}};
  vec for_strike[STRIKE_TERMS], for_expiry[EXPIRY_TERMS], after[OUTPUT_COUNT];
  strike_terms(&jump, choose(counts, strike, one), for_strike);
  expiry_terms(&jump, one, for_expiry);
  combine(&jump, for_strike, for_expiry, false, after);
  vec on_kink = choose(less(zero, magnitude(sub(m->spot, strike))), zero, splat(0.5));
  values[THETA] =
      choose(counts, neg_mul_add(jump_rate, after[PRICE], values[THETA]), values[THETA]);
  values[CHARM] = choose(counts, neg_mul_add(jump_rate, sub(after[DELTA], on_kink), values[CHARM]),
                         values[CHARM]);
  values[COLOUR] = only_where(counts, mul(negate(jump_rate), after[GAMMA]));
}

INLINE void limit(const market *m, vec strike, vec expiry, vec *values) {
  value_at_limit(*m, strike, expiry, WITH_GREEKS, values);
  if (WITH_GREEKS) add_last_jump(m, strike, expiry, values);
}

#include "loops/closed_form.h"
