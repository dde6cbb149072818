/* Poisson weights for a large count, as a smooth function of it, without forming a factorial. */
#pragma once
#include "elementary.h"

typedef struct {
  vec count, weight;
  vec growth; /* the derivative of ln(mean weight) in ln(mean), holding count / mean */
} poisson_point;

/* count ln(count / mean) - excess, which cancels twice over next to the mean. */
INLINE vec poisson_deviance(vec mean, vec excess, vec count) {
  vec f = divide(excess, add(mean, count)), f2 = mul(f, f);
  vec near = mul(f, mul_add(mul(count, f2), SERIES(f2, LOG_SERIES), excess));
  vec far = sub(mul(count, logarithm(divide(count, mean))), excess);
  return choose(less(magnitude(f), splat(0.172)), near, far);
}

/* At the count mean + excess, taken as at least 1. Stirling's series is good to eps from a count of
   30. Below that its error is under eps of the largest weight, if the mean is 48 or more. */
INLINE poisson_point poisson_at(vec mean, vec excess, double least_exponent) {
  static const double STIRLING[] = {1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680};
  static const double STIRLING_SLOPE[] = {1.0 / 12, -3.0 / 360, 5.0 / 1260, -7.0 / 1680};
  vec count = larger(add(mean, excess), splat(1));
  vec per_count = reciprocal(count), per_square = mul(per_count, per_count);
  vec deviance = poisson_deviance(mean, excess, count);
  vec exponent = neg_mul_add(per_count, SERIES(per_square, STIRLING), negate(deviance));
  vec height = times(square_root(per_count), PER_SQRT_2PI_HI);
  vec weight =
      mul(height, twofold_exp((twofold){larger(exponent, splat(least_exponent)), splat(0)}).hi);
  return (poisson_point){
      .count = count,
      .weight = only_where(less(splat(least_exponent), exponent), weight),
      .growth = mul_add(per_count, SERIES(per_square, STIRLING_SLOPE), sub(splat(0.5), deviance)),
  };
}
