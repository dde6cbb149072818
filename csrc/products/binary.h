/* The binaries: an amount times Phi(w d), which is one leg of the Black-Scholes price. With
   PAYS_ASSET the amount is the asset and d is d1; without, it is the payout and d is d2. */
#pragma once
#include "certain.h"
#include "math/mills.h"

enum {
  AMOUNT = LOGNORMAL_EXPIRY_TERMS, /* discounted */
  PEAK,                            /* of AMOUNT phi(d) */
  PRICE_TERMS,
  SPREAD = PRICE_TERMS,
  EXPIRY_VALUE,
  HALF_PER_EXPIRY,
  PER_SPOT_SPREAD, /* 1 / (spot s), the slope of d in the spot */
  STEEPNESS,       /* about the largest ratio of a Greek to the density */
  GREEK_TERMS,
};

enum {
  STRIKE_TERMS = LOGNORMAL_STRIKE_TERMS,
  EXPIRY_TERMS = WITH_GREEKS ? GREEK_TERMS : PRICE_TERMS,
  OUTPUTS = WITH_GREEKS ? OUTPUT_COUNT : 1,
};
#define NANOSECONDS (WITH_GREEKS ? 10 : 3)

INLINE vec face_value(const market *m) { return PAYS_ASSET ? m->spot : m->extra[0]; }
INLINE vec yield_of(const market *m) { return PAYS_ASSET ? m->dividend : m->rate; }

OUT_OF_LINE void strike_terms(const market *m, vec strike, vec *terms) {
  moneyness_terms(m->spot, strike, terms);
}

OUT_OF_LINE void expiry_terms(const market *m, vec expiry, vec *terms) {
  spread v = spread_of(m->vol, expiry);
  distance_terms(v, carry_over(*m, expiry), PAYS_ASSET, terms);
  twofold amount = twofold_scale(discount_factor(yield_of(m), expiry), face_value(m));
  terms[AMOUNT] = rounded(amount);
  terms[PEAK] = peak_density(amount);
#if WITH_GREEKS
  terms[SPREAD] = rounded(v.s);
  terms[EXPIRY_VALUE] = expiry;
  terms[HALF_PER_EXPIRY] = divide(splat(0.5), expiry);
  terms[PER_SPOT_SPREAD] = divide(rounded(v.per_s), m->spot);
  vec steepest = larger(larger(terms[PER_SPOT_SPREAD], terms[HALF_PER_EXPIRY]),
                        larger(reciprocal(m->vol), splat(1)));
  terms[STEEPNESS] = mul(steepest, mul(steepest, steepest));
#endif
}

/* Adds what comes from the amount alone, and so survives when the density vanishes. */
INLINE void add_amount_greeks(const market *m, vec expiry, vec price_per_spot, vec *values) {
  vec price = values[PRICE];
  values[THETA] = mul_add(yield_of(m), price, values[THETA]);
  if (PAYS_ASSET) {
    values[DELTA] = add(values[DELTA], price_per_spot);
    values[CHARM] = mul_add(m->dividend, price_per_spot, values[CHARM]);
    values[CRHO] = mul_add(expiry, price, values[CRHO]);
  } else {
    values[RHO] = neg_mul_add(expiry, price, values[RHO]);
  }
}

#if WITH_GREEKS
/* `other` is the other of d1 and d2. The density multiplies last, as the core does in formula.h. */
INLINE void density_greeks(const market *m, const vec *expiry, vec d, vec lifted, vec *values) {
  mask counts = both(less(splat(GREEK_FLOOR), mul(lifted, expiry[STEEPNESS])),
                     less(magnitude(d), splat(D_LIMIT - 1)));
  vec density = only_where(counts, lifted), unlift = times(m->sign, UNLIFT);
  vec s = expiry[SPREAD], other = PAYS_ASSET ? sub(d, s) : add(d, s), d2 = PAYS_ASSET ? other : d;
  vec per_s = add(expiry[PER_S_HI], expiry[PER_S_LO]), half_per_t = expiry[HALF_PER_EXPIRY];
  vec slope = expiry[PER_SPOT_SPREAD], per_vol = reciprocal(m->vol);
  vec first = mul(unlift, slope), second = mul(first, slope), in_vol = mul(unlift, per_vol);
  vec drift = mul(sub(m->rate, m->dividend), per_s), ageing = neg_mul_add(other, half_per_t, drift);
  vec fading = add(mul_add(d, ageing, yield_of(m)), half_per_t); /* of density / s */
  vec delta_fading = PAYS_ASSET ? add(mul_add(d2, ageing, m->dividend), half_per_t) : fading;
  vec bend = neg_mul_add(mul(d, other), other, add(d, other));
  vec gamma_fading = neg_mul_add(other, add(fading, half_per_t), neg_mul_add(d, half_per_t, drift));

  values[DELTA] = mul(density, first);
  values[GAMMA] = mul(density, mul(negate(other), second));
  values[VEGA] = mul(density, mul(negate(other), in_vol));
  values[THETA] = mul(density, mul(negate(ageing), unlift));
  values[RHO] = values[CRHO] = mul(density, mul(mul(expiry[EXPIRY_VALUE], per_s), unlift));
  values[VANNA] = mul(density, mul(mul_add(d2, other, splat(-1)), mul(first, per_vol)));
  values[CHARM] = mul(density, mul(delta_fading, first));
  values[SPEED] =
      mul(density, mul(mul_add(other, mul_add(s, splat(2), d2), splat(-1)), mul(second, slope)));
  values[COLOUR] = mul(density, mul(gamma_fading, second));
  values[ZOMMA] = mul(density, mul(add(bend, other), mul(second, per_vol)));
  values[VOMMA] = mul(density, mul(bend, mul(in_vol, per_vol)));
}
#endif

INLINE void combine(const market *m, const vec *strike, const vec *expiry, bool is_mild,
                    vec *values) {
  twofold d = distance(strike, expiry, !is_mild);
  vec z = larger(sub(sub(splat(0.5), d.hi), d.lo), add(plus(d.hi, 0.5), d.lo));
  vec lifted = lifted_gaussian(d, expiry[PEAK]);
  vec tail = mul(unlifted(lifted), near_ratio(mills_at(z, splat(0))));
  mask is_likely = less(splat(0), mul(m->sign, rounded(d)));
  values[PRICE] = choose(is_likely, sub(expiry[AMOUNT], tail), tail);
#if WITH_GREEKS
  density_greeks(m, expiry, rounded(d), lifted, values);
  add_amount_greeks(m, expiry[EXPIRY_VALUE], mul(values[PRICE], reciprocal(m->spot)), values);
#endif
}

INLINE void limit(const market *m, vec strike, vec expiry, vec *values) {
  outcome o = certain_outcome(*m, strike, expiry);
  vec per_face = mul(o.chance, PAYS_ASSET ? o.dividend_discount.hi : o.discount.hi);
  values[PRICE] = mul(per_face, magnitude(face_value(m)));
  if (!WITH_GREEKS) return;
  UNROLLED for (int k = DELTA; k < OUTPUT_COUNT; k++) values[k] = splat(0);
  add_amount_greeks(m, expiry, per_face, values);
}
