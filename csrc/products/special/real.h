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
/* From here, six terms of their asymptotic series give Dawson's integral and erfcx. */
#define ASYMPTOTIC 50.0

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

/* (scale / x) (1 + u + 3 u^2 + 15 u^3 ...), where u = sign / (2 x^2). */
INLINE vec asymptotic_series(vec x, double scale, double sign) {
  static const double ODD_FACTORIALS[] = {1, 3, 15, 105, 945};
  vec first = divide(splat(scale), x), size = larger(magnitude(first), splat(NEGLIGIBLE));
  vec u = mul(size, times(size, sign / (2 * scale * scale)));
  return mul_add(first, mul(u, SERIES(u, ODD_FACTORIALS)), first);
}

/* For NEGLIGIBLE <= x <= ASYMPTOTIC. */
INLINE vec decaying_erfcx(vec x) {
  vec rest = divide(SERIES(x, ERFCX_P), SERIES(x, ERFCX_Q));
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

INLINE vec near_erfcx(vec x) {
  vec size = clamp(magnitude(x), NEGLIGIBLE, ASYMPTOTIC), decaying = decaying_erfcx(size);
  mask is_negative = less(x, splat(0));
  if (!any(is_negative)) return decaying;

  vec bounded = smaller(size, splat(-ERFCX_LOWEST));
  split_number growing = split_exponential(exact_product(bounded, bounded));
  vec reflected = sub(times_two_to(times(growing.fraction, 2), growing.power), decaying);
  return choose(less(x, splat(ERFCX_LOWEST)), splat(DBL_MAX),
                choose(is_negative, reflected, decaying));
}

INLINE vec erfcx_of(vec x) {
  mask is_near = less(x, splat(ASYMPTOTIC));
  vec close = any(is_near) ? near_erfcx(x) : x;
  if (all(is_near)) return close;
  vec distant = asymptotic_series(larger(x, splat(ASYMPTOTIC)), PER_ROOT_PI_HI, -1);
  return choose(is_near, close, choose(less(x, splat(ERFCX_UNDERFLOWS)), distant, splat(0)));
}

INLINE vec near_dawson(vec x) {
  vec size = clamp(magnitude(x), NEGLIGIBLE, ASYMPTOTIC), t = mul(size, size);
  vec rest = divide(SERIES(t, DAWSON_P), SERIES(t, DAWSON_Q));
  return divide(x, mul_add(t, sub(splat(2), rest), splat(1)));
}

INLINE vec dawson_of(vec x) {
  mask is_near = less(magnitude(x), splat(ASYMPTOTIC));
  vec close = any(is_near) ? near_dawson(x) : x;
  if (all(is_near)) return close;
  return choose(is_near, close, asymptotic_series(choose(is_near, splat(ASYMPTOTIC), x), 0.5, 1));
}

/* In the order of `enum real_function`, for a file that gives each formula a form of that name. */
#define REAL_FUNCTIONS {cdf, upper_cdf, complementary_error, error, dawson, erfcx}
