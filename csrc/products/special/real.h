/* The real functions of chapter S15, for any argument but NaN. A branch that no lane needs is
   skipped, which never changes a lane's bits. */
#pragma once
#include <math.h>

#include "exponential.h"
#include "math/mills.h"
#include "special.h"
#include "special_coefficients.h"

/* The normal distribution has reached its limits here, even as subnormals. */
#define SATURATION 40.0
/* Below this, an argument is nothing beside 1, and its powers could be slow subnormals. */
#define NEGLIGIBLE 0x1p-60
/* Beyond this, Dawson's integral and erfcx are the first terms of their asymptotic series. */
#define ASYMPTOTIC 0x1p27

/* total Phi(x), from the pricer's own density and Mills ratio. */
INLINE vec scaled_cdf(twofold x, double total) {
  mask is_lower = less(x.hi, splat(0));
  twofold u = twofold_choose(is_lower, twofold_negate(x), x);
  vec ratio = near_ratio(mills_at(add(plus(u.hi, 0.5), u.lo), splat(0)));
  vec factor = mul_add(ratio, splat(PER_SQRT_2PI_HI), times(ratio, PER_SQRT_2PI_LO));
  vec tail = times(lifted_gaussian(u, factor), total * UNLIFT);
  return choose(is_lower, tail, sub(splat(total), tail));
}

INLINE vec cdf_of(vec x) {
  mask is_tiny = less(magnitude(x), splat(NEGLIGIBLE));
  vec bounded = choose(is_tiny, splat(1), clamp(x, -SATURATION, SATURATION));
  return choose(is_tiny, splat(0.5), scaled_cdf((twofold){bounded, splat(0)}, 1));
}

INLINE vec upper_cdf_of(vec x) { return cdf_of(negate(x)); }

INLINE vec complementary_error_of(vec x) {
  mask is_tiny = less(magnitude(x), splat(NEGLIGIBLE));
  vec bounded = choose(is_tiny, splat(1), clamp(x, -SATURATION / SQRT2_HI, SATURATION / SQRT2_HI));
  twofold u = twofold_scale((twofold){splat(-SQRT2_HI), splat(-SQRT2_LO)}, bounded);
  return choose(is_tiny, splat(1), scaled_cdf(u, 2));
}

/* For x >= 0, up to ERFCX_UNDERFLOWS. */
INLINE vec decaying_erfcx(vec x) {
  vec bounded = clamp(x, NEGLIGIBLE, ASYMPTOTIC);
  vec rest = divide(SERIES(bounded, ERFCX_P), SERIES(bounded, ERFCX_Q));
  return reciprocal(mul_add(x, splat(ROOT_PI_HI), mul_add(x, splat(ROOT_PI_LO), rest)));
}

INLINE vec error_of(vec x) {
  vec size = magnitude(x), small = clamp(size, NEGLIGIBLE, 1), inner = clamp(x, -1, 1);
  vec series = mul_add(inner, SERIES(mul(small, small), ERF_SERIES), inner);
  mask is_small = less(size, splat(1));
  if (all(is_small)) return series;

  vec large = clamp(size, 1, 6);
  split_number gaussian = split_exponential(exact_product(negate(large), large));
  vec outer =
      neg_mul_add(times_two_to(gaussian.fraction, gaussian.power), decaying_erfcx(large), splat(1));
  return choose(is_small, series, mul(inner, outer));
}

INLINE vec erfcx_of(vec x) {
  vec size = clamp(magnitude(x), NEGLIGIBLE, ERFCX_UNDERFLOWS);
  vec decaying = choose(less(x, splat(ERFCX_UNDERFLOWS)), decaying_erfcx(size), splat(0));
  mask is_negative = less(x, splat(0));
  if (!any(is_negative)) return decaying;

  vec bounded = smaller(size, splat(-ERFCX_LOWEST));
  split_number growing = split_exponential(exact_product(bounded, bounded));
  vec reflected = sub(times_two_to(times(growing.fraction, 2), growing.power), decaying);
  return choose(less(x, splat(ERFCX_LOWEST)), splat(DBL_MAX),
                choose(is_negative, reflected, decaying));
}

INLINE vec dawson_of(vec x) {
  /* The lower bound keeps the highest power of t normal. */
  vec bounded = clamp(magnitude(x), 0x1p-28, ASYMPTOTIC), t = mul(bounded, bounded);
  vec rest = divide(SERIES(t, DAWSON_P), SERIES(t, DAWSON_Q));
  mask is_near = less(bounded, splat(ASYMPTOTIC));
  return divide(choose(is_near, x, splat(0.5)),
                choose(is_near, mul_add(t, sub(splat(2), rest), splat(1)), x));
}

/* In the order of `enum real_function`, for a file that gives each formula a form of that name. */
#define REAL_FUNCTIONS {cdf, upper_cdf, complementary_error, error, dawson, erfcx}
