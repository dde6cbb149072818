/* The Mills ratio at a + i b, for a rebate whose root a negative rate has made imaginary. The real
   part can be far below the modulus, so each part is a sum of positive terms. */
#pragma once
#include "claims.h"

typedef struct {
  vec mean;  /* Re R(a + i b) */
  vec slope; /* -Im R(a + i b) / b */
} conjugate_ratios;

enum { FRACTION_DEPTH = 48 };
#define FRACTION_LEAST_A 3.0 /* from here on, that depth is enough for any b */
#define SERIES_MOST_AB 3.0   /* the series' recurrence multiplies errors by up to cosh(a b) */
#define SERIES_MOST_B 16.0   /* it takes about b^2 terms */

/* Laplace's continued fraction, with its value carried as re + i b im. */
INLINE conjugate_ratios by_fraction(vec a, vec b_squared) {
  vec re = a, im = splat(1), per_norm = reciprocal(mul_add(a, a, b_squared));
  for (int n = FRACTION_DEPTH; n > 0; n--) {
    vec step = times(per_norm, n);
    re = mul_add(step, re, a);
    im = neg_mul_add(step, im, splat(1));
    per_norm = reciprocal(mul_add(re, re, mul(b_squared, mul(im, im))));
  }
  return (conjugate_ratios){mul(re, per_norm), mul(im, per_norm)};
}

/* The discount up to the hit as a power series, whose terms are moments of the time of the hit.
   Each lane stops by itself, so that its bits do not depend on its neighbours. */
INLINE conjugate_ratios by_series(vec a, vec b_squared, conjugate_ratios on_axis) {
  vec x = times(b_squared, 0.5), half_square = times(mul(a, a), 0.5);
  vec weight = splat(0.5), term = on_axis.slope, mean = splat(0), slope = term;
  for (int n = 1; any(less(splat(0), x)); n++) {
    vec step = divide(x, splat(n)), moment = mul(term, step);
    weight = mul(weight, step);
    term = divide(neg_mul_add(half_square, moment, weight), splat(n + 0.5));
    mean = add(mean, moment);
    slope = add(slope, term);
    x = only_where(less(times(slope, 0x1p-56), term), x);
  }
  vec scale = lifted_decay(b_squared, splat(0), splat(UNLIFT));
  return (conjugate_ratios){mul(scale, mul_add(a, mean, on_axis.mean)), mul(scale, slope)};
}

/* `on_axis` is for b = 0. Lanes in which b is 0 keep it. */
OUT_OF_LINE conjugate_ratios conjugate_ratios_at(vec a, vec b_squared, conjugate_ratios on_axis) {
  mask is_far = both(less(splat(FRACTION_LEAST_A), a),
                     less(splat(SERIES_MOST_AB * SERIES_MOST_AB), mul(mul(a, a), b_squared)));
  is_far = either(is_far, less(splat(SERIES_MOST_B * SERIES_MOST_B), b_squared));
  conjugate_ratios near = by_series(a, choose(is_far, splat(0), b_squared), on_axis);
  if (!any(is_far)) return near;
  conjugate_ratios far = by_fraction(choose(is_far, a, splat(FRACTION_LEAST_A)), b_squared);
  return (conjugate_ratios){choose(is_far, far.mean, near.mean),
                            choose(is_far, far.slope, near.slope)};
}
