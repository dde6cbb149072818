/* An option on the continuous geometric mean of the price from now to expiry: Black-Scholes with
   the volatility vol / sqrt(3) and the carry (b - vol^2 / 6) / 2. */
#include "black_scholes/formula.h"

/* s30sac takes the carry b itself. It passes that here, with a dividend equal to the rate. */
static const input INPUTS[] = {
    EUROPEAN_INPUTS,
    {.name = "carry", .legal = ANY_FINITE, .ordinary = UP_TO_MAGNITUDE(0x1p9)},
};

enum {
  STRIKE_TERMS = LOGNORMAL_STRIKE_TERMS,
  EXPIRY_TERMS = WITH_GREEKS ? GREEK_TERM_COUNT : PRICE_TERM_COUNT,
  OUTPUTS = WITH_GREEKS ? OUTPUT_COUNT : 1,
};
#define NANOSECONDS (WITH_GREEKS ? 11 : 4)

#define SQRT3 twofold_splat(0x1.bb67ae8584caap+0, 0x1.cec95d0b5c1e3p-54)
#define PER_SQRT3 twofold_splat(0x1.279a74590331cp-1, 0x1.34863e0792bedp-55)
#define TWELFTH twofold_splat(0x1.5555555555555p-4, 0x1.5555555555555p-58)

/* Rounded, so that a book has the bits of s30sac with b = r - q. */
INLINE vec carry_of(const market *m) { return add(sub(m->rate, m->dividend), m->extra[0]); }

INLINE twofold carry_of_mean(const market *m) {
  twofold drag = twofold_mul(exact_product(m->vol, m->vol), TWELFTH);
  return twofold_add((twofold){times(carry_of(m), 0.5), splat(0)}, twofold_negate(drag));
}

/* The European option's market, to working precision. */
INLINE market market_of_mean(const market *m, vec carry) {
  market mean = *m;
  mean.vol = mul(m->vol, PER_SQRT3.hi);
  mean.dividend = sub(m->rate, carry);
  return mean;
}

#define HAS_NARROW_DOMAIN
INLINE mask is_ordinary_too(const market *m, vec expiry) {
  vec steepest = larger(magnitude(carry_of(m)), times(mul(m->vol, m->vol), 1.0 / 12));
  return less(mul(steepest, expiry), splat(2 * ORDINARY_DISCOUNTING));
}

OUT_OF_LINE void strike_terms(const market *m, vec strike, vec *terms) {
  moneyness_terms(m->spot, strike, terms);
}

OUT_OF_LINE void expiry_terms(const market *m, vec expiry, vec *terms) {
  spread v = spread_of(m->vol, expiry);
  v.s = twofold_mul(v.s, PER_SQRT3);
  v.per_s = twofold_mul(v.per_s, SQRT3);
  twofold carry = carry_of_mean(m);
  if (UNBOUNDED) {
    vec held = saturated_rate(carry.hi, expiry);
    if (any(less(magnitude(held), magnitude(carry.hi)))) carry = (twofold){held, splat(0)};
  }
  twofold growth = twofold_scale(carry, expiry);
  twofold net = twofold_add(growth, exact_product(negate(m->rate), expiry));
  terms_from_parts(market_of_mean(m, carry.hi), expiry, v, growth, twofold_exp(net), WITH_GREEKS,
                   terms);
}

/* From the European Greeks to those in this option's own volatility, rate and carry. */
INLINE void apply_chain_rule(const market *m, vec expiry, vec *values) {
  vec shrink = PER_SQRT3.hi,
      drag = mul(times(m->vol, -1.0 / 6), expiry); /* d ln(forward) / d vol */
  vec vanna = mul(shrink, values[VANNA]), asset = mul(m->spot, values[DELTA]);
  vec dragged_delta = mul(drag, mul_add(m->spot, values[GAMMA], values[DELTA]));
  vec dragged_gamma = mul(drag, mul_add(m->spot, values[SPEED], times(values[GAMMA], 2)));
  vec cross = mul(mul(drag, m->spot), mul_add(vanna, splat(2), dragged_delta));
  values[VOMMA] =
      mul_add(values[CRHO], splat(-1.0 / 6), mul_add(values[VOMMA], splat(1.0 / 3), cross));
  values[ZOMMA] = mul_add(shrink, values[ZOMMA], dragged_gamma);
  values[VANNA] = add(vanna, dragged_delta);
  values[VEGA] = mul_add(shrink, values[VEGA], mul(drag, asset));
  values[CRHO] = times(values[CRHO], 0.5);
  values[RHO] = neg_mul_add(expiry, values[PRICE], values[CRHO]);
}

#if !WITH_GREEKS
#define HAS_MILD_EXPIRIES
INLINE mask has_mild_expiry(const vec *expiry) { return is_moderate(expiry); }
#endif

INLINE void combine(const market *m, const vec *strike, const vec *expiry, bool is_mild,
                    vec *values) {
  market mean = market_of_mean(m, carry_of_mean(m).hi);
  value_from_terms(mean, strike, expiry, (work){WITH_GREEKS, !is_mild}, values);
#if WITH_GREEKS
  apply_chain_rule(m, expiry[EXPIRY_VALUE], values);
#endif
}

INLINE void limit(const market *m, vec strike, vec expiry, vec *values) {
  market mean = market_of_mean(m, saturated_rate(carry_of_mean(m).hi, expiry));
  value_at_limit(mean, strike, expiry, WITH_GREEKS, values);
  if (WITH_GREEKS) apply_chain_rule(m, expiry, values);
}

#include "loops/closed_form.h"
