/* What later resets of a lookback's strike are worth.

   With x = ln(S / extreme), p = 2 b / vol^2, a = w (x / s + s / 2) and h = w b T / s, the resets
   are worth core s (R(a - h) - R(a + h)) / (2 h), a divided difference that needs no care at b = 0.
 */
#pragma once
#include "products/black_scholes/formula.h"

enum {
  MIRROR = LOGNORMAL_STRIKE_TERMS, /* exp(-p x) LIFTED */
  MIRROR_RISE,                     /* (exp(-p x) - 1) / p */
  MIRROR_RISE_SLOPE,               /* in b */
  STRIKE_TERMS = MIRROR_RISE_SLOPE + WITH_GREEKS,
};

enum {
  DRIFT = WITH_GREEKS ? GREEK_TERM_COUNT : PRICE_TERM_COUNT, /* h */
  PER_POWER,                                                 /* 1 / |p|, unless h is small */
  DISCOUNTED_SPOT,
  FORWARD_RISE,       /* (exp(b T) - 1) / p */
  FORWARD_RISE_SLOPE, /* in b */
  EXPIRY_TERMS = FORWARD_RISE_SLOPE + WITH_GREEKS,
};

enum { OUTPUTS = WITH_GREEKS ? OUTPUT_COUNT : 1 };
#define NANOSECONDS (WITH_GREEKS ? 20 : 8)

/* Below this |h|, the slope in b comes from a series, and nothing divides by b. */
#define SMALL_DRIFT 0.0625
/* A mirror counts only when its exponent is below b T + 1. */
#define LOWEST_EXPONENT (UNBOUNDED ? -0x1p19 : -880.0)
#define HIGHEST_EXPONENT (UNBOUNDED ? 0x1p19 : 2.0 * ORDINARY_DISCOUNTING + 2)

INLINE vec power_of(const market *m) {
  return divide(times(sub(m->rate, m->dividend), 2), mul(m->vol, m->vol));
}

typedef struct {
  vec lifted;     /* exp(z) LIFTED */
  vec mean;       /* (exp(z) - 1) / z */
  vec mean_slope; /* in z */
} growth;

OUT_OF_LINE growth growth_of(vec z) {
  /* Half the exponent, so that the lift can join before anything underflows. */
  vec held = clamp(z, LOWEST_EXPONENT, HIGHEST_EXPONENT);
  twofold root = twofold_exp((twofold){times(held, 0.5), splat(0)});
  vec lifted_root = times(root.hi, 0x1p256), rise = add(plus(root.hi, -1), root.lo);
  mask is_flat = less(magnitude(z), splat(0x1p-60)), is_small = less(magnitude(z), splat(0.5));
  vec divisor = choose(is_flat, splat(1), z);
  growth g = {only_where(less(splat(LOWEST_EXPONENT), z), mul(lifted_root, lifted_root)),
              choose(is_flat, splat(1), divide(mul_add(rise, rise, add(rise, rise)), divisor)),
              splat(0)};
  if (!WITH_GREEKS) return g;

  vec small = only_where(is_small, z), series = splat(1);
  UNROLLED for (int k = 13; k > 0; k--) {
    series = mul_add(series, times(small, (k + 1.0) / (k * (k + 2.0))), splat(1));
  }
  g.mean_slope =
      choose(is_small, times(series, 0.5), divide(sub(unlifted(g.lifted), g.mean), divisor));
  return g;
}

OUT_OF_LINE void strike_terms(const market *m, vec extreme, vec *terms) {
  moneyness_terms(m->spot, extreme, terms);
  vec x = terms[LOG_MONEYNESS_HI];
  growth g = growth_of(mul(power_of(m), negate(x)));
  terms[MIRROR] = g.lifted;
  terms[MIRROR_RISE] = mul(negate(x), g.mean);
#if WITH_GREEKS
  vec per_vol = divide(x, m->vol);
  terms[MIRROR_RISE_SLOPE] = mul(mul(per_vol, add(per_vol, per_vol)), g.mean_slope);
#endif
}

OUT_OF_LINE void expiry_terms(const market *m, vec expiry, vec *terms) {
  european_terms(*m, expiry, WITH_GREEKS, terms);
  vec carry = mul(sub(m->rate, m->dividend), expiry), s = add(terms[S_HI], terms[S_LO]);
  vec half_variance = mul(times(mul(m->vol, m->vol), 0.5), expiry);
  growth g = growth_of(carry);
  terms[DRIFT] = divide(mul(m->sign, carry), s);
  terms[PER_POWER] = divide(times(s, 0.5), larger(magnitude(terms[DRIFT]), splat(SMALL_DRIFT)));
  terms[DISCOUNTED_SPOT] = mul(m->spot, terms[DISCOUNT_HI]);
  terms[FORWARD_RISE] = mul(half_variance, g.mean);
#if WITH_GREEKS
  terms[FORWARD_RISE_SLOPE] = mul(mul(half_variance, expiry), g.mean_slope);
#endif
}

/* The Mills ratio is fitted from -1/2 up, so a point below that is reflected: core R(y) is
   core / phi(y), which is the asset or its mirror image, less core R(-y). */
typedef struct {
  mask is_negative; /* a is, and both points are reflected unless they are split */
  mask is_split;    /* they lie on both sides of 0, and the lower is reflected */
  mask is_rising;   /* h > 0 */
  vec a, near, gap;
  mills_pair ratios;
  vec difference;          /* the divided one; if split, minus the ratios' sum */
  vec mirror, rise, value; /* LIFTED; `rise` is what reflecting both points adds */
} resets;

INLINE vec both_reflected(const market *m, const vec *expiry, const resets *r, vec rise) {
  return only_where(r->is_negative,
                    mul(mul(times(m->sign, LIFTED), expiry[DISCOUNTED_SPOT]), rise));
}

INLINE resets resets_of(const market *m, const vec *strike, const vec *expiry, const anatomy *e,
                        bool may_split) {
  resets r;
  r.a = mul(m->sign, mul_add(strike[LOG_MONEYNESS_HI], expiry[PER_S_HI], times(e->s, 0.5)));
  vec middle = magnitude(r.a), reach = magnitude(expiry[DRIFT]), lower = sub(middle, reach);
  r.is_negative = less(r.a, splat(0));
  r.is_split = may_split ? less(lower, splat(-0.5)) : less(splat(1), splat(0));
  r.is_rising = less(splat(0), expiry[DRIFT]);
  r.near = smaller(may_split ? choose(r.is_split, negate(lower), lower) : lower, splat(D_LIMIT));
  r.gap = times(may_split ? choose(r.is_split, middle, reach) : reach, 2);
  r.ratios = mills_at(plus(r.near, 0.5), r.gap);
  r.difference = may_split ? combined_ratios(r.ratios, splat(1), r.is_split)
                           : ratio_difference(r.ratios, splat(1));
  r.mirror = mul(strike[MIRROR], expiry[DISCOUNTED_SPOT]);

  vec tails = mul(e->lifted_core, r.difference);
  vec whole = choose(r.is_rising, r.mirror, times(expiry[ASSET_HI], LIFTED));
  r.rise = both_reflected(m, expiry, &r, sub(strike[MIRROR_RISE], expiry[FORWARD_RISE]));
  r.value = mul_add(tails, e->s, r.rise);
  if (may_split) r.value = choose(r.is_split, mul(add(whole, tails), expiry[PER_POWER]), r.value);
  return r;
}
