/* The floating-strike lookback: the European option struck at the extreme so far, plus the value of
   later resets of that strike. docs/method.md derives the formulas.

   With x = ln(S / extreme), p = 2 b / vol^2, a = w (x / s + s / 2) and h = w b T / s, the resets
   are worth core s (R(a - h) - R(a + h)) / (2 h), a divided difference that needs no care at b = 0.
 */
#include "black_scholes/formula.h"

static const input INPUTS[] = {
    KIND_INPUT,
    SPOT_INPUT(0),
    {"extreme", NOT_NEGATIVE, BETWEEN(0x1p-700, 0x1p700), NAGSHIM_BAD_EXTREME,
     "extreme must be finite and not negative", 0},
    EXPIRY_INPUT(0),
    RATE_INPUTS,
    VOL_INPUT(0x1p-20),
};

#define HAS_JOINT_RULES
static const fault FAULTS[] = {
    {NAGSHIM_EXTREME_WRONG_SIDE, STRIKE,
     "extreme must not be above the spot for a call, or below it for a put"},
};

INLINE vec joint_status(const market *m, vec extreme) {
  mask is_wrong = less(mul(m->sign, m->spot), mul(m->sign, extreme));
  return only_where(is_wrong, splat(NAGSHIM_EXTREME_WRONG_SIDE));
}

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
  vec difference;    /* the divided one; if split, minus the ratios' sum */
  vec mirror, value; /* both LIFTED */
} resets;

INLINE vec both_reflected(const market *m, const vec *expiry, const resets *r, vec rise) {
  return only_where(r->is_negative,
                    mul(mul(times(m->sign, LIFTED), expiry[DISCOUNTED_SPOT]), rise));
}

INLINE resets resets_of(const market *m, const vec *strike, const vec *expiry, const anatomy *e) {
  resets r;
  r.a = mul(m->sign, mul_add(strike[LOG_MONEYNESS_HI], expiry[PER_S_HI], times(e->s, 0.5)));
  vec middle = magnitude(r.a), reach = magnitude(expiry[DRIFT]), lower = sub(middle, reach);
  r.is_negative = less(r.a, splat(0));
  r.is_split = less(lower, splat(-0.5));
  r.is_rising = less(splat(0), expiry[DRIFT]);
  r.near = smaller(choose(r.is_split, negate(lower), lower), splat(D_LIMIT));
  r.gap = times(choose(r.is_split, middle, reach), 2);
  r.ratios = mills_at(plus(r.near, 0.5), r.gap);
  r.difference = combined_ratios(r.ratios, splat(1), r.is_split);
  r.mirror = mul(strike[MIRROR], expiry[DISCOUNTED_SPOT]);

  vec tails = mul(e->lifted_core, r.difference);
  vec whole = choose(r.is_rising, r.mirror, times(expiry[ASSET_HI], LIFTED));
  vec rise = both_reflected(m, expiry, &r, sub(strike[MIRROR_RISE], expiry[FORWARD_RISE]));
  r.value =
      choose(r.is_split, mul(add(whole, tails), expiry[PER_POWER]), mul_add(tails, e->s, rise));
  return r;
}

#if WITH_GREEKS
/* The divided difference's slope in |h|, for a small h, from the Taylor series of R at the near
   point. Since R' = y R - 1, each coefficient follows from the two before it. */
INLINE vec slope_of_difference(vec near, vec ratio, vec gap) {
  vec before = ratio, current = mul_add(near, ratio, splat(-1)), sum = splat(0), power = gap;
  UNROLLED for (int n = 2; n <= 14; n++) {
    vec next = times(mul_add(near, current, before), 1.0 / n);
    before = current;
    current = next;
    if (n == 2) continue;
    sum = neg_mul_add(times(power, n - 2), current, sum);
    power = mul(power, gap);
  }
  return sum;
}

/* The resets are w (mirror - asset) / p. These are those two legs, LIFTED. */
typedef struct {
  vec mirror, asset;
} reset_legs;

INLINE reset_legs reset_legs_of(const vec *expiry, const resets *r, vec core) {
  mask mirror_is_near = differ(r->is_negative, r->is_rising);
  mask unsplit_reflection = unless(r->is_negative, r->is_split);
  vec near = mul(core, near_ratio(r->ratios)),
      far = mul(core, ratio_at_any_distance(add(r->near, r->gap), far_ratio(r->ratios)));
  vec mirror = choose(mirror_is_near, near, far), asset = choose(mirror_is_near, far, near);
  return (reset_legs){choose(either(unsplit_reflection, both(r->is_split, r->is_rising)),
                             sub(r->mirror, mirror), mirror),
                      choose(either(unsplit_reflection, unless(r->is_split, r->is_rising)),
                             sub(times(expiry[ASSET_HI], LIFTED), asset), asset)};
}

/* The slope of the resets in b, LIFTED. */
INLINE vec carry_slope(const market *m, const vec *strike, const vec *expiry, const anatomy *e,
                       const resets *r, vec core, reset_legs l) {
  vec time = expiry[EXPIRY_VALUE], side = choose(r->is_rising, m->sign, negate(m->sign));
  vec legs_sum =
      mul_add(mul(e->s, times(e->s, 0.5)), l.asset, mul(strike[LOG_MONEYNESS_HI], l.mirror));
  vec per_carry = mul(side, divide(times(expiry[PER_POWER], 2), mul(m->vol, m->vol)));
  vec plain = mul(per_carry, neg_mul_add(m->sign, legs_sum, sub(mul(core, e->s), r->value)));

  mask is_small = less(magnitude(expiry[DRIFT]), splat(SMALL_DRIFT));
  vec bend = slope_of_difference(r->near, near_ratio(r->ratios), only_where(is_small, r->gap));
  vec rise = sub(strike[MIRROR_RISE_SLOPE], expiry[FORWARD_RISE_SLOPE]);
  vec series = mul_add(mul(core, time), neg_mul_add(e->d2, r->difference, mul(side, bend)),
                       both_reflected(m, expiry, r, rise));
  return choose(is_small, series, plain);
}

/* Adds to the European Greeks, but gives the four in the volatility whole: they are shorter so. */
INLINE void add_reset_greeks(const market *m, const vec *strike, const vec *expiry,
                             const anatomy *e, const resets *r, vec *values) {
  vec core = steep_core_of(e, expiry), x = strike[LOG_MONEYNESS_HI], p = power_of(m);
  reset_legs l = reset_legs_of(expiry, r, core);
  vec per_s = expiry[PER_S_HI], half_variance = times(mul(m->vol, m->vol), 0.5), v = r->value;
  vec n = mul(m->sign, l.mirror), peak = mul(core, per_s), tilted = mul(plus(p, -1), n);
  /* The first two derivatives in S, times S and S^2, and S^3 times the third plus the second. */
  vec first = sub(v, n), second = add(tilted, peak);
  vec third = neg_mul_add(p, tilted, mul(negate(peak), mul_add(e->d2, per_s, p)));
  vec ageing = mul(mul(peak, mul(per_s, per_s)), neg_mul_add(e->d1, e->d2, splat(1)));
  vec in_carry = carry_slope(m, strike, expiry, e, r, core, l);
  vec per_spot = reciprocal(m->spot), two_per_vol = divide(splat(2 * UNLIFT), m->vol);
  vec once = times(per_spot, UNLIFT), twice = mul(once, per_spot);

  vec theta = mul_add(m->dividend, v, mul(half_variance, sub(n, peak)));
  vec skew = mul(peak, mul(e->d2, per_s));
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

  vec half_vega = mul_add(x, n, v), mirrored_d2 = sub(mul(m->sign, sub(r->a, expiry[DRIFT])), e->s);
  vec half_vomma = mul_add(core, sub(mul(x, mirrored_d2), e->s),
                           mul_add(times(mul(p, mul(x, x)), 2), n, half_vega));
  values[VEGA] = mul(half_vega, two_per_vol);
  values[VANNA] = mul(neg_mul_add(x, second, v), mul(two_per_vol, per_spot));
  values[ZOMMA] = mul(mul_add(x, third, mul_add(p, n, peak)),
                      negate(mul(two_per_vol, mul(per_spot, per_spot))));
  values[VOMMA] = mul(half_vomma, divide(two_per_vol, m->vol));
}
#endif

OUT_OF_LINE void combine(const market *m, const vec *strike, const vec *expiry, bool is_mild,
                         vec *values) {
  (void)is_mild;
  work needed = {WITH_GREEKS, true};
  anatomy european = dissect(*m, strike, expiry, needed);
  resets r = resets_of(m, strike, expiry, &european);
  values[PRICE] = add(price_of(*m, strike, expiry, &european, needed), unlifted(r.value));
#if WITH_GREEKS
  greeks_of(*m, expiry, &european, needed, values);
  add_reset_greeks(m, strike, expiry, &european, &r, values);
#endif
}

/* As the volatility falls, the resets tend to vol^2 / (2 |b|) times the asset if the forward passes
   the extreme, and times the discounted spot if it leaves an extreme that the spot is on. That is a
   kink, so it counts half. */
INLINE void limit(const market *m, vec extreme, vec expiry, vec *values) {
  legs l = value_at_limit(*m, extreme, expiry, WITH_GREEKS, values);
  if (!WITH_GREEKS) return;
  vec zero = splat(0), drift = mul(m->sign, sub(m->rate, m->dividend));
  mask moves = both(less(zero, mul(expiry, m->spot)), less(splat(0x1p-500), magnitude(drift)));
  mask leaves =
      unless(both(moves, less(zero, drift)), less(zero, magnitude(sub(m->spot, extreme))));
  vec on_kink = only_where(leaves, times(discount_factor(m->rate, expiry).hi, 0.5));
  vec passing = sub(discount_factor(m->dividend, expiry).hi, magnitude(l.delta));
  vec share = add(on_kink, only_where(both(moves, less(drift, zero)), passing));
  values[DELTA] = neg_mul_add(m->sign, on_kink, values[DELTA]);
  values[CHARM] = neg_mul_add(mul(m->sign, m->rate), on_kink, values[CHARM]);
  values[VOMMA] = divide(mul(m->spot, share), choose(moves, magnitude(drift), splat(1)));
}

#include "loops/closed_form.h"
