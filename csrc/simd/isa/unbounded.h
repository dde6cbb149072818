/* The vocabulary of vector.h for a double whose exponent is a separate int. It rounds as a double
   does but never overflows or underflows, so the same formulas serve the ends of the range. */
#pragma once
#include <math.h>

#include "engine/fused.h"

#define UNBOUNDED 1

typedef struct {
  double fraction; /* zero, or of magnitude in [1, 2) */
  int exponent;
} lanes;
#include "one_lane.h"

enum {
  EXPONENT_OF_ZERO = -(1 << 28),
  NEGLIGIBLE_BITS = 300, /* a term this far below another only breaks ties */
};

/* `value` is normal or zero. */
INLINE lanes normalised(double value, int exponent) {
  if (value == 0) return (lanes){value, EXPONENT_OF_ZERO};
  int own = (int)((bits_of(value) >> 52) & 0x7ff) - 1023;
  return (lanes){from_bits(bits_of(value) - own * ((int64_t)1 << 52)), exponent + own};
}

INLINE double lowered(double fraction, int bits) {
  return fraction * two_to(bits < NEGLIGIBLE_BITS ? -bits : -NEGLIGIBLE_BITS);
}

INLINE int greater_of(int a, int b) { return a > b ? a : b; }

OUT_OF_LINE double as_double(lanes a) {
  if (a.exponent > 1023) return copysign(INFINITY, a.fraction);
  if (a.exponent < -1022) return lowered(a.fraction, -1022 - a.exponent) * 0x1p-1022;
  return a.fraction * two_to(a.exponent);
}

OUT_OF_LINE lanes lanes_splat(double value) {
  return fabs(value) < 0x1p-1022 ? normalised(value * 0x1p64, -64) : normalised(value, 0);
}
INLINE lanes lanes_load(const double *from) { return lanes_splat(*from); }
INLINE void lanes_store(double *to, lanes a) { *to = as_double(a); }
INLINE lanes lanes_negate(lanes a) { return (lanes){-a.fraction, a.exponent}; }
INLINE lanes lanes_magnitude(lanes a) { return (lanes){fabs(a.fraction), a.exponent}; }

OUT_OF_LINE lanes lanes_add(lanes a, lanes b) {
  int top = greater_of(a.exponent, b.exponent);
  return normalised(lowered(a.fraction, top - a.exponent) + lowered(b.fraction, top - b.exponent),
                    top);
}
OUT_OF_LINE lanes lanes_mul(lanes a, lanes b) {
  return normalised(a.fraction * b.fraction, a.exponent + b.exponent);
}
OUT_OF_LINE lanes lanes_divide(lanes a, lanes b) {
  return normalised(a.fraction / b.fraction, a.exponent - b.exponent);
}
OUT_OF_LINE lanes lanes_square_root(lanes a) {
  int odd = a.exponent & 1;
  return normalised(sqrt(a.fraction * (1 + odd)), (a.exponent - odd) / 2);
}
OUT_OF_LINE lanes lanes_mul_add(lanes a, lanes b, lanes c) {
  int product = a.exponent + b.exponent, top = greater_of(product, c.exponent);
  return normalised(nagshim_fma(lowered(a.fraction, top - product), b.fraction,
                                lowered(c.fraction, top - c.exponent)),
                    top);
}
INLINE lanes lanes_sub(lanes a, lanes b) { return lanes_add(a, lanes_negate(b)); }
INLINE lanes lanes_neg_mul_add(lanes a, lanes b, lanes c) {
  return lanes_mul_add(lanes_negate(a), b, c);
}
INLINE lanes lanes_exact_mul_sub(lanes a, lanes b, lanes c) {
  return lanes_mul_add(a, b, lanes_negate(c));
}

INLINE lanes lanes_exponent_of(lanes a) { return lanes_splat(a.exponent); }
INLINE lanes lanes_times_two_to(lanes a, lanes power) {
  return normalised(a.fraction, a.exponent + (int)as_double(power));
}
INLINE lanes lanes_look_up(const double table[16], lanes index) {
  return lanes_splat(table[(int)as_double(index) & 15]);
}

INLINE lane_mask lanes_less(lanes a, lanes b) { return lanes_sub(a, b).fraction < 0; }
INLINE lane_mask lanes_within(lanes a, double low, double high) {
  return is_within(as_double(a), low, high);
}
INLINE lanes lanes_smaller(lanes a, lanes b) { return lanes_less(a, b) ? a : b; }
INLINE lanes lanes_larger(lanes a, lanes b) { return lanes_less(b, a) ? a : b; }
