/* The normal distribution and erfc, from the pricer's own density and Mills ratio. */
#define PARTS 1
#include "math/elementary.h"
#include "math/mills.h"
#include "special.h"

/* Both functions have reached their limits here, even as subnormals. */
#define SATURATION 40.0

/* total Phi(x) */
INLINE double scaled_cdf(twofold x, double total) {
  mask is_lower = less(x.hi, splat(0));
  twofold u = twofold_choose(is_lower, twofold_negate(x), x);
  vec ratio = near_ratio(mills_at(add(plus(u.hi, 0.5), u.lo), splat(0)));
  vec factor = mul_add(ratio, splat(PER_SQRT_2PI_HI), times(ratio, PER_SQRT_2PI_LO));
  vec tail = times(lifted_gaussian(u, factor), total * UNLIFT);
  double result;
  store(&result, choose(is_lower, tail, sub(splat(total), tail)));
  return result;
}

double FOR_THIS_ISA(nagshim_cdf)(double x) {
  if (is_nan(x)) return x;
  if (fabs(x) < 0x1p-60) return 0.5;
  return scaled_cdf((twofold){clamp(splat(x), -SATURATION, SATURATION), splat(0)}, 1);
}

double FOR_THIS_ISA(nagshim_erfc)(double x) {
  if (is_nan(x)) return x;
  if (fabs(x) < 0x1p-60) return 1;
  vec bounded = clamp(splat(x), -SATURATION / SQRT2_HI, SATURATION / SQRT2_HI);
  return scaled_cdf(twofold_scale((twofold){splat(-SQRT2_HI), splat(-SQRT2_LO)}, bounded), 2);
}
