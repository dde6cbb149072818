/* The vocabulary of vector.h in plain C, with hardware FMA if SCALAR_FMA is defined. */
#pragma once
#include <math.h>

typedef double lanes;
#include "one_lane.h"

INLINE lanes lanes_splat(double value) { return value; }
INLINE lanes lanes_load(const double *from) { return *from; }
INLINE void lanes_store(double *to, lanes a) { *to = a; }

INLINE lanes lanes_add(lanes a, lanes b) { return a + b; }
INLINE lanes lanes_sub(lanes a, lanes b) { return a - b; }
INLINE lanes lanes_mul(lanes a, lanes b) { return a * b; }
INLINE lanes lanes_divide(lanes a, lanes b) { return a / b; }
INLINE lanes lanes_square_root(lanes a) { return sqrt(a); }
INLINE lanes lanes_negate(lanes a) { return -a; }
INLINE lanes lanes_magnitude(lanes a) { return fabs(a); }
INLINE lanes lanes_smaller(lanes a, lanes b) { return a < b ? a : b; }
INLINE lanes lanes_larger(lanes a, lanes b) { return a > b ? a : b; }

#ifdef SCALAR_FMA
INLINE lanes lanes_mul_add(lanes a, lanes b, lanes c) { return __builtin_fma(a, b, c); }
INLINE lanes lanes_neg_mul_add(lanes a, lanes b, lanes c) { return __builtin_fma(-a, b, c); }
INLINE lanes lanes_exact_mul_sub(lanes a, lanes b, lanes c) { return __builtin_fma(a, b, -c); }
#else
INLINE lanes lanes_mul_add(lanes a, lanes b, lanes c) { return a * b + c; }
INLINE lanes lanes_neg_mul_add(lanes a, lanes b, lanes c) { return c - a * b; }

INLINE double upper_half(double a) {
  double spread = a * (0x1p27 + 1);
  return spread - (spread - a);
}

/* Dekker's product, since fma() without the hardware is a hundred times slower. */
INLINE lanes lanes_exact_mul_sub(lanes a, lanes b, lanes c) {
  double a_hi = upper_half(a), a_lo = a - a_hi, b_hi = upper_half(b), b_lo = b - b_hi;
  double product = a * b;
  return (product - c) + ((((a_hi * b_hi - product) + a_hi * b_lo) + a_lo * b_hi) + a_lo * b_lo);
}
#endif

INLINE lanes lanes_exponent_of(lanes a) { return (double)((bits_of(a) >> 52) - 1023); }
INLINE lanes lanes_times_two_to(lanes a, lanes power) { return a * two_to((int)power); }
INLINE lanes lanes_look_up(const double table[16], lanes index) { return table[(int)index & 15]; }

INLINE lane_mask lanes_less(lanes a, lanes b) { return a < b; }
INLINE lane_mask lanes_within(lanes a, double low, double high) { return is_within(a, low, high); }
