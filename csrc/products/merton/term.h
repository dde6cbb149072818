/* One term of the sum over the number of jumps. Only the variance of ln(spot) differs between the
   terms, so each is a time value, in units of the smaller of the asset and the discounted strike.
 */
#pragma once
#include "math/mills.h"
#include "products/lognormal.h"

typedef struct {
  vec mean;      /* the expected number of jumps */
  vec diffusion; /* the variance with no jump */
  vec per_jump;  /* what each adds to it */
  vec distance;  /* |ln(forward / strike)| */
  /* A price that is close to its upper bound is measured from there, or its changes would be lost
     to rounding. */
  mask from_above;
} mixture;

/* Each is LIFTED. With s the root of a term's variance, a moment is the sum of core s^k. An ageing
   is a derivative in ln(expiry). */
enum sum {
  EXCESS,  /* of the price over its bound, so negative from above */
  FAR_LEG, /* the smaller leg of the option that is out of the money */
  MOMENT_3,
  MOMENT_1,
  MOMENT_MINUS_1,
  MOMENT_MINUS_3,
  SPREADING_1, /* moments, with each term times the ageing of ln(variance) */
  SPREADING_MINUS_1,
  SPREADING_MINUS_3,
  SHIFTING_EXCESS, /* sums, with each term times the ageing of ln(weight) */
  SHIFTING_FAR_LEG,
  SHIFTING_MINUS_1,
  SUM_COUNT = WITH_GREEKS ? SHIFTING_MINUS_1 + 1 : 1
};

INLINE vec variance_after(const mixture *m, vec jumps) {
  return mul_add(jumps, m->per_jump, m->diffusion);
}

/* Where a term lies on the normal curve. */
typedef struct {
  vec variance, s, per_s;
  vec near, gap; /* the Mills ratio's first point, and the way to its second */
  mask reflected;
} position;

INLINE position position_after(const mixture *m, vec jumps) {
  position at = {.variance = variance_after(m, jumps)};
  at.s = square_root(at.variance);
  at.per_s = reciprocal(at.s);
  vec depth = mul(m->distance, at.per_s), near = mul_add(at.s, splat(-0.5), depth);
  at.reflected = less(near, splat(-0.5));
  at.near = smaller(choose(at.reflected, negate(near), near), splat(D_LIMIT));
  at.gap = smaller(choose(at.reflected, add(depth, depth), at.s), splat(3 * D_LIMIT));
  return at;
}

typedef struct {
  vec weight;
  vec weight_ageing; /* of ln(weight) */
  vec variance_ageing;
} share;

#if WITH_GREEKS
INLINE void accumulate(vec *sum, vec a, vec b) { *sum = mul_add(a, b, *sum); }

INLINE void add_to_greeks(position at, share part, vec core, vec excess, vec far_leg, vec *sums) {
  vec per_variance = mul(at.per_s, at.per_s), spreading = mul(part.variance_ageing, per_variance);
  vec first = mul(core, at.s), inverse = mul(core, at.per_s), third = mul(inverse, per_variance);
  sums[FAR_LEG] = add(sums[FAR_LEG], far_leg);
  accumulate(&sums[MOMENT_3], first, at.variance);
  sums[MOMENT_1] = add(sums[MOMENT_1], first);
  sums[MOMENT_MINUS_1] = add(sums[MOMENT_MINUS_1], inverse);
  sums[MOMENT_MINUS_3] = add(sums[MOMENT_MINUS_3], third);
  accumulate(&sums[SPREADING_1], spreading, first);
  accumulate(&sums[SPREADING_MINUS_1], spreading, inverse);
  accumulate(&sums[SPREADING_MINUS_3], spreading, third);
  accumulate(&sums[SHIFTING_EXCESS], part.weight_ageing, excess);
  accumulate(&sums[SHIFTING_FAR_LEG], part.weight_ageing, far_leg);
  accumulate(&sums[SHIFTING_MINUS_1], part.weight_ageing, inverse);
}
#endif

/* Adds a term in the lanes that are `live`, and returns those that need more. The terms rise to one
   peak and then fall ever faster, so the first that is negligible is the last. */
INLINE mask add_term(const mixture *m, position at, share part, mask live, vec *sums) {
  vec peak = only_where(less(at.near, splat(D_LIMIT)), times(part.weight, PER_SQRT_2PI_HI));
  vec core = only_where(live, lifted_gaussian((twofold){at.near, splat(0)}, peak));
  mills_pair ratios = mills_at(plus(at.near, 0.5), at.gap);
  vec whole = only_where(live, times(part.weight, LIFTED));
  vec bound = sub(only_where(at.reflected, whole), only_where(m->from_above, whole));
  vec excess = mul_add(core, combined_ratios(ratios, at.gap, at.reflected), bound);
  sums[EXCESS] = add(sums[EXCESS], excess);
#if WITH_GREEKS
  add_to_greeks(at, part, core, excess, mul(core, far_ratio(ratios)), sums);
#endif
  return unless(live, less(magnitude(excess), times(magnitude(sums[EXCESS]), 0x1p-51)));
}
