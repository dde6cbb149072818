/* An exercise boundary of a put, as a polynomial in the cube root of the life.

   With q < r < 0 a put is exercised between two boundaries. Neither side of that band feels the
   other until they meet, so each boundary is solved for alone. */
#pragma once
#include "rough.h"

/* A put's strike is 1, and so is the unit of time: its life, or its horizon once that is known. */
typedef struct {
  vec vol, rate, dividend;
} dynamics;

#define UPPER 1.0
#define LOWER (-1.0)

/* The logarithm of the boundary is start - side vol depth. */
typedef struct {
  double side; /* UPPER or LOWER */
  vec start;
  vec depths[NODES];
} boundary;

INLINE dynamics in_units_of(dynamics m, vec time) {
  return (dynamics){mul(m.vol, square_root(time)), mul(m.rate, time), mul(m.dividend, time)};
}

/* Of the spot's logarithm. */
INLINE vec drift_of(dynamics m) {
  return neg_mul_add(times(m.vol, 0.5), m.vol, sub(m.rate, m.dividend));
}

/* The rate at which a boundary settles on the perpetual one. */
INLINE vec settling_rate(dynamics m) {
  vec speed = divide(drift_of(m), m.vol);
  return mul_add(times(speed, 0.5), speed, m.rate);
}

/* Perpetual claims are the powers S^-falling and S^rising. */
typedef struct {
  vec falling, rising;
} exponents;

INLINE exponents perpetual_exponents(dynamics m) {
  vec drift = drift_of(m), variance = mul(m.vol, m.vol);
  vec root = mul(m.vol, square_root(times(larger(settling_rate(m), splat(1e-100)), 2)));
  vec sum = add(root, magnitude(drift));
  vec large = divide(sum, variance), small = divide(add(m.rate, m.rate), sum);
  small = larger(small, negate(large)); /* acts only where no perpetual claim exists */
  mask sinks = less(drift, splat(0));
  return (exponents){choose(sinks, small, large), choose(sinks, large, small)};
}

INLINE vec depth_from(const boundary *b, const double shares[NODES]) {
  vec even = times(b->depths[0], shares[0]), odd = times(b->depths[1], shares[1]);
  UNROLLED for (int k = 2; k < NODES; k += 2) {
    even = mul_add(b->depths[k], splat(shares[k]), even);
    odd = mul_add(b->depths[k + 1], splat(shares[k + 1]), odd);
  }
  return add(even, odd);
}

INLINE vec level_at(const boundary *b, dynamics m, vec depth) {
  return neg_mul_add(times(m.vol, b->side), depth, b->start);
}

INLINE vec last_level(const boundary *b, dynamics m) {
  return level_at(b, m, b->depths[NODES - 1]);
}

/* The logarithm of r / q, where exercise stops earning; for rates of one sign. */
INLINE vec break_even(dynamics m) { return logarithm(divide(m.rate, m.dividend)); }

/* What exercise earns at the boundary B is B (yield e^(side vol depth) - q). */
INLINE vec yield_at_start(const boundary *b, dynamics m) {
  return b->side == UPPER ? larger(m.rate, m.dividend) : m.dividend;
}
