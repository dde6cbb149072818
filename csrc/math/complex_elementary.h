/* The complex exponential and logarithm, and what they leave after their first terms. A branch here
   only skips work that no lane needs, so a lane's bits do not depend on its neighbours. */
#pragma once
#include "math/complex_numbers.h"
#include "math/complex_series.h"
#include "math/elementary.h"

/* Horner's rule on the even and the odd terms at once, which halves the wait. */
INLINE vec paired_polynomial(vec x, const double *coefficients, int count) {
  vec x2 = mul(x, x), sums[2];
  UNROLLED for (int k = count - 1; k >= 0; k--) {
    vec next = splat(coefficients[k]);
    sums[k % 2] = k >= count - 2 ? next : mul_add(sums[k % 2], x2, next);
  }
  return mul_add(sums[1], x, sums[0]);
}

#define PAIRED_SERIES(x, coefficients) paired_polynomial(x, coefficients, COUNT_OF(coefficients))

/* e^x to an eps, for |x| <= 708. */
INLINE vec bounded_exponential(vec x) {
  vec shifted = mul_add(x, splat(1 / (LN2_HI + LN2_LO)), splat(POWER_SHIFT));
  vec power = sub(shifted, splat(POWER_SHIFT));
  vec y = times(neg_mul_add(power, splat(LN2_LO), neg_mul_add(power, splat(LN2_HI), x)), -2);
  return times_shifted_power(mul_add(y, PAIRED_SERIES(y, GAUSS_SERIES), splat(1)), shifted);
}

/* Beyond this a phase has no digits left, and its reduction could overflow a series. */
INLINE cvec c_held_phase(cvec x) { return (cvec){x.re, clamp(x.im, -0x1p50, 0x1p50)}; }

/* An exponent as a power of 2 and a number of half turns, whose whole parts come off exactly. */
INLINE cvec c_in_octaves(cvec x, double sign) {
  return (cvec){times(x.re, sign / (LN2_HI + LN2_LO)), times(x.im, sign / HALF_TURN)};
}

/* 2^re exp(i pi im), to two eps of its magnitude. That saturates at 2^-300 and 2^300, so that
   products of a few stay normal. */
INLINE cvec c_exponential_of_octaves(cvec x) {
  vec power = clamp(x.re, -300, 300), shifted = plus(power, POWER_SHIFT);
  vec f = sub(power, plus(shifted, -POWER_SHIFT));
  vec halves = plus(plus(x.im, INTEGER_SHIFT), -INTEGER_SHIFT), g = sub(x.im, halves);
  vec odd = sub(halves, plus(plus(halves, 2 * INTEGER_SHIFT), -2 * INTEGER_SHIFT));
  vec unit = times_shifted_power(neg_mul_add(magnitude(odd), splat(2), splat(1)), shifted);
  vec size = mul_add(mul(f, unit), PAIRED_SERIES(f, POWER_SERIES), unit), g2 = mul(g, g);
  return (cvec){mul_add(mul(size, g2), SERIES(g2, COSINE_SERIES), size),
                mul(mul(size, g), SERIES(g2, SINE_SERIES))};
}

/* In [-pi, pi]. */
INLINE vec c_argument(cvec a) {
  vec across = magnitude(a.re), up = magnitude(a.im);
  vec low = smaller(across, up), high = larger(larger(across, up), splat(DBL_MIN));
  mask is_diagonal = less(times(high, SQRT2_HI - 1), low);
  vec t = divide(sub(low, choose(is_diagonal, high, splat(0))),
                 add(high, choose(is_diagonal, low, splat(0))));
  vec t2 = mul(t, t);
  vec angle = mul_add(mul(t, t2), PAIRED_SERIES(t2, ARCTANGENT_SERIES),
                      add(t, choose(is_diagonal, splat(HALF_TURN / 4), splat(0))));
  angle = choose(less(across, up), sub(splat(HALF_TURN / 2), angle), angle);
  angle = choose(less(a.re, splat(0)), sub(splat(HALF_TURN), angle), angle);
  return choose(less(a.im, splat(0)), negate(angle), angle);
}

/* z - ln(1 + z) on the principal branch, with a small relative error even next to zero. */
INLINE cvec c_log_shortfall(cvec z) {
  mask is_small = less(c_norm(z), splat(0.3 * 0.3));
  cvec shortfall = z;
  if (!all(is_small)) {
    cvec whole = c_plus(z, 1);
    shortfall = c_sub(z, (cvec){times(logarithm(c_positive_norm(whole)), 0.5), c_argument(whole)});
  }
  if (any(is_small)) {
    /* ln(1 + z) = 2 atanh f, and z - 2 f = z f. */
    cvec small = c_choose(is_small, z, c_real(splat(0)));
    cvec f = c_mul(small, c_reciprocal(c_plus(small, 2))), f2 = c_mul(f, f);
    cvec near = c_mul(f, c_times_add(c_mul(f2, C_SERIES(f2, ATANH_SERIES)), -2, small));
    shortfall = c_choose(is_small, near, shortfall);
  }
  return shortfall;
}

/* e^-x and its divided differences, which keep their digits next to zero. */
typedef struct {
  cvec value;  /* e^-x */
  cvec mean;   /* (1 - value) / x, the mean of e^-xt over [0, 1] */
  cvec lag;    /* 1 - mean */
  cvec second; /* lag / x */
  cvec bow;    /* ((1 + value) / 2 - mean) / x^2 */
  cvec square; /* (mean (1 + value) / 2 - value) / x^2 */
} decay;

/* For Re x >= 0. */
INLINE decay c_decay(cvec x) {
  vec norm = c_norm(x);
  mask is_small = less(norm, splat(1));
  decay far = {x, x, x, x, x, x};
  if (!all(is_small)) {
    cvec per_x = c_scale((cvec){x.re, negate(x.im)}, reciprocal(larger(norm, splat(1))));
    far.value = c_exponential_of_octaves(c_in_octaves(c_held_phase(x), -1));
    far.mean = c_mul(c_from(1, far.value), per_x);
    far.lag = c_from(1, far.mean);
    far.second = c_mul(far.lag, per_x);
    far.bow = c_mul(c_times_add(far.mean, -0.5, far.second), per_x);
    far.square = c_mul(c_sub(c_mul(far.mean, c_linear(far.value, 0.5, 0.5)), far.value),
                       c_mul(per_x, per_x));
  }
  if (!any(is_small)) return far;

  cvec small = c_choose(is_small, x, c_real(splat(0))), minus = c_negate(small);
  cvec third = C_SERIES(small, DECAY_SERIES), second = c_plus(c_mul(minus, third), 0.5);
  cvec lag = c_mul(small, second), mean = c_from(1, lag), value = c_plus(c_mul(minus, mean), 1);
  cvec bow = c_sub(c_times(second, 0.5), third);
  cvec square = c_mul_add(bow, c_linear(value, -0.5, -0.5), c_times(c_mul(mean, mean), 0.25));
  return (decay){c_choose(is_small, value, far.value), c_choose(is_small, mean, far.mean),
                 c_choose(is_small, lag, far.lag),     c_choose(is_small, second, far.second),
                 c_choose(is_small, bow, far.bow),     c_choose(is_small, square, far.square)};
}
