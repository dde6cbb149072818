/* Elementary functions to seven or eight digits, which is more than the method keeps. Unlike most
   short approximations they have no jumps, so that a price can be bumped and inverted. */
#pragma once
#include "math/elementary.h"
#include "tables.h"

#define LOG2_E (1 / (LN2_HI + LN2_LO))

/* 2^x = power (1 + rest) */
typedef struct {
  vec power, rest;
} split_power;

/* For |x| <= 1000. */
INLINE split_power split_exp2(vec x) {
  vec shifted = plus(x, POWER_SHIFT), f = sub(x, plus(shifted, -POWER_SHIFT));
  return (split_power){times_shifted_power(splat(1), shifted), mul(f, SERIES(f, ROUGH_EXP_SERIES))};
}

INLINE vec rough_exp2(vec x) {
  split_power e = split_exp2(x);
  return mul_add(e.power, e.rest, e.power);
}

/* These two saturate at 2^400 and its reciprocal. */
INLINE vec rough_exp(vec x) { return rough_exp2(clamp(times(x, LOG2_E), -400, 400)); }

INLINE vec rough_expm1(vec x) {
  split_power e = split_exp2(clamp(times(x, LOG2_E), -400, 400));
  return mul_add(e.power, e.rest, plus(e.power, -1));
}

/* Phi(-|d|) / exp(-d^2 / 2) */
INLINE vec rough_mills(vec d) {
  vec t = reciprocal(mul_add(magnitude(d), splat(ROUGH_MILLS_SCALE), splat(1)));
  return mul(t, SERIES(t, ROUGH_MILLS_SERIES));
}

/* scale Phi(d), where bell = scale exp(-d^2 / 2). */
INLINE vec scaled_chance(vec d, vec bell, vec scale) {
  vec tail = mul(bell, rough_mills(d));
  return choose(less(d, splat(0)), tail, sub(scale, tail));
}

/* The normal distribution, which saturates at this many deviations. */
#define FARTHEST_DEVIATE 26.0

typedef struct {
  vec bell;   /* exp(-d^2 / 2) */
  vec chance; /* Phi(d) */
} normal;

INLINE normal rough_normal(vec d) {
  vec square = smaller(mul(d, d), splat(FARTHEST_DEVIATE * FARTHEST_DEVIATE));
  vec bell = rough_exp2(times(square, -LOG2_E / 2));
  return (normal){bell, scaled_chance(d, bell, splat(1))};
}

/* To working precision, for |x| <= 600; it saturates beyond. */
OUT_OF_LINE vec exponential(vec x) {
  return twofold_exp((twofold){clamp(x, -600, 600), splat(0)}).hi;
}

/* 0 up to `low`, and 1 from twice that. Every switch in the method is such a ramp. */
INLINE vec ramp(vec x, double low) { return clamp(mul_add(x, splat(1 / low), splat(-1)), 0, 1); }
