/* The normal distribution in one dimension, and in two at the correlation -GOLDEN_CORRELATION, to
   about 3e-14. A probability may carry a weight that overflows while it underflows itself, so each
   comes with the weighted density, whose exponent the caller has joined. */
#pragma once
#include "bivariate_rule.h"
#include "mills.h"

/* So that a product of two results is not subnormal. */
#define MOST_HALVINGS (UNBOUNDED ? 65536.0 : 400.0)

/* 2^-y to 61 eps, for |y| up to MOST_HALVINGS. */
INLINE vec halved(vec y) {
  vec shifted = sub(splat(POWER_SHIFT), y), rest = add(y, sub(shifted, splat(POWER_SHIFT)));
  return times_shifted_power(polynomial(rest, HALVING_SERIES, COUNT_OF(HALVING_SERIES)), shifted);
}

INLINE vec rough_exponential(vec x) {
  vec y = times(x, -1 / (LN2_HI + LN2_LO));
  return only_where(less(y, splat(MOST_HALVINGS)), halved(clamp(y, -MOST_HALVINGS, MOST_HALVINGS)));
}

/* phi(d) exp(-less_by) */
INLINE vec weighted_density(vec d, vec less_by) {
  return times(rough_exponential(mul_add(times(d, -0.5), d, negate(less_by))), PER_SQRT_2PI_HI);
}

/* Phi(-|d|) / phi(d) */
INLINE vec tail_ratio(vec d) {
  vec z = plus(magnitude(d), 0.5);
  vec p = polynomial(z, MILLS_P, COUNT_OF(MILLS_P)), q = polynomial(z, MILLS_Q, COUNT_OF(MILLS_Q));
  return divide(q, mul_add(plus(z, MILLS_OFFSET), q, p));
}

/* weight Phi(d), given weight Phi(-|d|). The weight is used only where d is positive. */
INLINE vec from_tail(vec d, vec tail, vec weight) {
  return choose(less(splat(0), d), sub(weight, tail), tail);
}

/* (Phi(a) Phi(b) - P(U < a, V < b)) / phi(a). The probability's derivative in the correlation is
   the bivariate density, which is smooth in the correlation's arcsine. */
OUT_OF_LINE vec opposition(vec a, vec b) {
  vec sum = splat(0);
  UNROLLED for (int k = 0; k < COUNT_OF(ANGLE_SECANTS); k++) {
    vec d = mul_add(b, splat(ANGLE_SECANTS[k]), times(a, ANGLE_TANGENTS[k]));
    sum = add(sum, halved(smaller(mul_add(d, d, splat(ANGLE_HALVINGS[k])), splat(MOST_HALVINGS))));
  }
  return sum;
}
