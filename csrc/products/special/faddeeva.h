/* Faddeeva's function w(z) = exp(-z^2) erfc(-iz).

   Above the real axis w is the integral of (i/pi) exp(-t^2) / (z - t). With a step of 1/2, the
   trapezoid and midpoint rules both give it to 1e-17, once the residue at the pole t = z is added
   (Matta and Reichel's method). Each lane takes the rule whose nodes are further from z, so that
   the sum and the residue cancel little. The real part of the sum has no cancellation at all, which
   keeps the Voigt profile accurate where it is far smaller than |w|. */
#pragma once
#include <math.h>

#include "exponential.h"
#include "math/complex_numbers.h"
#include "special_coefficients.h"

#define PI (2 / TWO_PER_PI_HI)
/* The residue counts below this height, and underflows beyond this distance. */
#define RESIDUE_HEIGHT (2 * PI)
#define RESIDUE_DISTANCE 28.0
/* Arguments are scaled down to 2^this, where w is i / (sqrt(pi) z) and |z|^4 is still finite. */
#define LARGEST_POWER 200

INLINE vec nearest_whole(vec a) { return plus(plus(a, INTEGER_SHIFT), -INTEGER_SHIFT); }

INLINE mask is_odd(vec whole) {
  vec half = times(whole, 0.5);
  return less(splat(0.25), magnitude(sub(half, nearest_whole(half))));
}

/* exp(i pi f), for |f| <= 1/2. */
INLINE cvec half_turn(vec f) {
  vec f2 = mul(f, f);
  return (cvec){mul_add(f2, SERIES(f2, HALF_TURN_COSINE), splat(1)),
                mul(f, SERIES(f2, HALF_TURN_SINE))};
}

/* The quadrature, with the nodes t and -t taken together. */
INLINE cvec sum_over_nodes(vec x, vec y, mask on_trapezoid) {
  vec y2 = mul(y, y), modulus2 = mul_add(x, x, y2), four_y2 = times(y2, 4);
  vec t = choose(on_trapezoid, splat(0), splat(0.25));
  vec plain = splat(0), by_t2 = splat(0);
  for (int k = 0; k < COUNT_OF(MIDPOINT_WEIGHTS); k++) {
    vec weight = choose(on_trapezoid, splat(TRAPEZOID_WEIGHTS[k]), splat(MIDPOINT_WEIGHTS[k]));
    vec t2 = mul(t, t), gap = sub(modulus2, t2);
    vec term = divide(weight, mul_add(gap, gap, mul(four_y2, t2)));
    plain = mul_add(term, gap, plain);
    by_t2 = mul_add(term, t2, by_t2);
    t = plus(t, 0.5);
  }
  return (cvec){mul(y, mul_add(by_t2, splat(2), plain)), mul(x, plain)};
}

/* The residue over exp(-z^2), which is 2 u / (1 + u) for u = exp(i pi offset - 4 pi y). */
INLINE cvec residue_share(vec offset, vec y) {
  vec height = smaller(y, splat(RESIDUE_HEIGHT));
  split_number decay = split_exponential((twofold){times(height, -4 * PI), splat(0)});
  vec size = times_two_to(decay.fraction, decay.power);
  cvec turn = half_turn(offset);
  vec share = divide(times(size, 2), mul_add(size, mul_add(turn.re, splat(2), size), splat(1)));
  share = choose(less(y, splat(RESIDUE_HEIGHT)), share, splat(0));
  return (cvec){mul(share, add(size, turn.re)), mul(share, turn.im)};
}

/* exp(2 i x y). The angle is good to 2^-104 of itself, and is dropped once that is a turn. */
INLINE cvec rotation(vec x, vec y) {
  vec largest = splat(two_to(LARGEST_POWER));
  twofold angle = twofold_mul(exact_product(smaller(x, largest), smaller(y, largest)),
                              (twofold){splat(TWO_PER_PI_HI / 2), splat(TWO_PER_PI_LO / 2)});
  vec turns = add(sub(angle.hi, nearest_whole(angle.hi)), angle.lo);
  vec halves = choose(less(angle.hi, splat(0x1p100)), times(turns, 2), splat(0));
  vec whole = nearest_whole(halves), sign = choose(is_odd(whole), splat(-1), splat(1));
  return c_scale(half_turn(sub(halves, whole)), sign);
}

/* exp(y^2 - x^2), from where it underflows to where any double times it overflows. */
INLINE split_number gaussian_modulus(vec x, vec y) {
  twofold exponent = twofold_mul(exact_sum(y, negate(x)), exact_sum(y, x));
  mask in_range = less(magnitude(exponent.hi), splat(1500));
  return split_exponential(
      (twofold){clamp(exponent.hi, -1500, 1500), choose(in_range, exponent.lo, splat(0))});
}

/* a 2^power for |a| < 16 and |power| <= 3000, and the largest double in place of an overflow. */
INLINE vec saturating_scale(vec a, vec power) {
  if (all(less(magnitude(power), splat(1000)))) return times_two_to(a, power);
  for (int stage = 0; stage < 3; stage++) {
    vec step = clamp(power, -1000, 1000);
    vec limit = times_two_to(splat(DBL_MAX), negate(larger(step, splat(0))));
    a = times_two_to(smaller(larger(a, negate(limit)), limit), step);
    power = sub(power, step);
  }
  return a;
}

/* Works on x + iy = |re| + i |im|, by w(-conj z) = conj w(z) and w(-z) = 2 exp(-z^2) - w(z). */
INLINE cvec faddeeva_of(cvec z) {
  vec x = smaller(magnitude(z.re), splat(DBL_MAX)), y = smaller(magnitude(z.im), splat(DBL_MAX));
  vec excess =
      plus(exponent_of(larger(larger(x, y), splat(two_to(LARGEST_POWER)))), -LARGEST_POWER);
  vec scale = times_two_to(splat(1), negate(excess));
  vec scaled_x = mul(x, scale), scaled_y = mul(y, scale);
  mask is_bounded = within(larger(magnitude(z.re), magnitude(z.im)), 0, DBL_MAX);
  mask is_below = less(z.im, splat(0));

  vec quarters = times(smaller(x, splat(RESIDUE_DISTANCE)), 4), nearest = nearest_whole(quarters);
  cvec sum = sum_over_nodes(scaled_x, scaled_y, is_odd(nearest));
  scale = choose(is_bounded, scale, splat(0));
  cvec w = {mul(sum.re, choose(is_below, negate(scale), scale)), mul(sum.im, scale)};

  mask has_residue = both(less(x, splat(RESIDUE_DISTANCE)), less(y, splat(RESIDUE_HEIGHT)));
  mask has_gaussian = either(has_residue, unless(is_below, less(y, plus(x, -RESIDUE_DISTANCE))));
  if (any(has_gaussian)) {
    cvec share = residue_share(sub(quarters, nearest), y), turn = rotation(x, y);
    share.re = choose(is_below, sub(splat(2), share.re), share.re);
    turn.im = choose(is_below, turn.im, negate(turn.im));
    split_number modulus = gaussian_modulus(scaled_x, scaled_y);
    vec power = choose(has_gaussian, modulus.power, splat(0));
    cvec term = c_scale(c_mul(share, turn), modulus.fraction);
    w.re = choose(has_gaussian, add(w.re, saturating_scale(term.re, power)), w.re);
    w.im = choose(has_gaussian, add(w.im, saturating_scale(term.im, power)), w.im);
  }
  return (cvec){w.re, choose(less(z.re, splat(0)), negate(w.im), w.im)};
}

/* No arithmetic sees a NaN, since a signalling one would trap. */
INLINE cvec faddeeva_passing_nan(cvec z) {
  mask is_number = both(within(magnitude(z.re), 0, INFINITY), within(magnitude(z.im), 0, INFINITY));
  cvec w = faddeeva_of(c_choose(is_number, z, c_real(splat(0))));
  return c_choose(is_number, w, (cvec){splat(NAN), splat(NAN)});
}
