/* One term of the sum over the number of jumps. Only the variance of ln(spot) differs between
   terms, so each is a time value. Its unit is the lesser of the discounted spot and strike. */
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
  vec s;
  vec near; /* distance / s - s / 2 */
} position;

INLINE position position_after(const mixture *m, vec jumps) {
  vec variance = variance_after(m, jumps), s = square_root(variance);
  return (position){s, divide(mul_add(variance, splat(-0.5), m->distance), s)};
}

INLINE mask is_reflected(position at) { return less(at.near, splat(-0.5)); }

typedef struct {
  vec height;        /* the weight over sqrt(2 pi) */
  vec weight_ageing; /* of ln(weight) */
  vec variance_ageing;
  vec dwarfing;
} share;

#if WITH_GREEKS
INLINE void accumulate(vec *sum, vec a, vec b) { *sum = mul_add(a, b, *sum); }

INLINE void add_to_greeks(position at, share part, vec core, vec excess, vec far_leg, vec *sums) {
  vec variance = mul(at.s, at.s), per_variance = reciprocal(variance);
  vec spreading = mul(part.variance_ageing, per_variance);
  vec first = mul(core, at.s), inverse = mul(first, per_variance);
  vec third = mul(inverse, per_variance);
  sums[FAR_LEG] = add(sums[FAR_LEG], far_leg);
  accumulate(&sums[MOMENT_3], first, variance);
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

/* A term is negligible if the sum is this many times larger, and the next is much smaller. */
#define DWARFING 0x1p50

/* Adds a term in the lanes that are `live`, and returns those that need more. The terms rise to one
   peak and then fall ever faster, so the first that is negligible is the last. `reflection` is a
   constant, and may be false if no lane is reflected or measured from above. */
INLINE mask add_term(const mixture *m, position at, share part, bool reflection, mask live,
                     vec *sums) {
  mask reflected = is_reflected(at);
  vec near = at.near, gap = at.s;
  if (reflection) {
    near = choose(reflected, negate(near), near);
    gap = choose(reflected, mul_add(at.near, splat(2), gap), gap);
  }
  mask counts = less(near, splat(D_LIMIT));
  near = only_where(counts, near);
  if (reflection) gap = only_where(counts, gap);
  vec core =
      only_where(both(live, counts), lifted_gaussian((twofold){near, splat(0)}, part.height));
  vec excess;
  mills_pair ratios = mills_at(plus(near, 0.5), gap);
  if (reflection) {
    vec whole = only_where(live, times(part.height, LIFTED / PER_SQRT_2PI_HI));
    vec bound = sub(only_where(reflected, whole), only_where(m->from_above, whole));
    excess = add(mul(core, combined_ratios(ratios, gap, reflected)), bound);
  } else {
    excess = mul(core, ratio_difference(ratios, gap));
  }
  sums[EXCESS] = add(sums[EXCESS], excess);
#if WITH_GREEKS
  add_to_greeks(at, part, core, excess, mul(core, far_ratio(ratios)), sums);
#endif
  return unless(live, less(mul(magnitude(excess), part.dwarfing), magnitude(sums[EXCESS])));
}
