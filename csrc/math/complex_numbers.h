/* Complex arithmetic on vectors. Nothing is rescaled: squared magnitudes must stay in range. */
#pragma once
#include "simd/vector.h"

typedef struct {
  vec re, im;
} cvec;

INLINE cvec c_real(vec a) { return (cvec){a, splat(0)}; }
INLINE cvec c_add(cvec a, cvec b) { return (cvec){add(a.re, b.re), add(a.im, b.im)}; }
INLINE cvec c_sub(cvec a, cvec b) { return (cvec){sub(a.re, b.re), sub(a.im, b.im)}; }
INLINE cvec c_negate(cvec a) { return (cvec){negate(a.re), negate(a.im)}; }
INLINE cvec c_plus(cvec a, double b) { return (cvec){plus(a.re, b), a.im}; }
INLINE cvec c_from(double a, cvec b) { return (cvec){sub(splat(a), b.re), negate(b.im)}; }
INLINE cvec c_scale(cvec a, vec b) { return (cvec){mul(a.re, b), mul(a.im, b)}; }
INLINE cvec c_times(cvec a, double b) { return c_scale(a, splat(b)); }
INLINE vec c_norm(cvec a) { return mul_add(a.re, a.re, mul(a.im, a.im)); }

INLINE cvec c_choose(mask m, cvec a, cvec b) {
  return (cvec){choose(m, a.re, b.re), choose(m, a.im, b.im)};
}

INLINE cvec c_mul(cvec a, cvec b) {
  return (cvec){neg_mul_add(a.im, b.im, mul(a.re, b.re)), mul_add(a.im, b.re, mul(a.re, b.im))};
}

/* a b + c */
INLINE cvec c_mul_add(cvec a, cvec b, cvec c) {
  return (cvec){neg_mul_add(a.im, b.im, mul_add(a.re, b.re, c.re)),
                mul_add(a.im, b.re, mul_add(a.re, b.im, c.im))};
}

/* The same for a real b. */
INLINE cvec c_times_add(cvec a, double b, cvec c) {
  return (cvec){mul_add(a.re, splat(b), c.re), mul_add(a.im, splat(b), c.im)};
}

/* a b + c, for a real b and c. */
INLINE cvec c_linear(cvec a, double b, double c) {
  return (cvec){mul_add(a.re, splat(b), splat(c)), times(a.im, b)};
}

/* The square of a magnitude, but never zero. */
INLINE vec c_positive_norm(cvec a) {
  return mul_add(a.re, a.re, mul_add(a.im, a.im, splat(0x1p-900)));
}

/* Zero for zero, so that a lane whose result is not wanted raises no exception. */
INLINE cvec c_reciprocal(cvec a) {
  return c_scale((cvec){a.re, negate(a.im)}, reciprocal(c_positive_norm(a)));
}

/* The root whose real part is not negative. */
INLINE cvec c_square_root(cvec a) {
  vec major = square_root(times(add(square_root(c_positive_norm(a)), magnitude(a.re)), 0.5));
  vec minor = divide(times(a.im, 0.5), major);
  cvec on_left = {magnitude(minor), choose(less(a.im, splat(0)), negate(major), major)};
  return c_choose(less(a.re, splat(0)), on_left, (cvec){major, minor});
}

/* Real coefficients. Division by the real quadratic with root x takes half of Horner's work. */
INLINE cvec c_polynomial(cvec x, const double *coefficients, int count) {
  vec trace = add(x.re, x.re), norm = c_norm(x);
  vec slope = splat(coefficients[count - 1]), rest = splat(coefficients[count - 2]);
  UNROLLED for (int k = count - 3; k >= 0; k--) {
    vec next = mul_add(trace, slope, rest);
    rest = neg_mul_add(norm, slope, splat(coefficients[k]));
    slope = next;
  }
  return (cvec){mul_add(x.re, slope, rest), mul(x.im, slope)};
}

#define C_SERIES(x, coefficients) c_polynomial(x, coefficients, COUNT_OF(coefficients))
