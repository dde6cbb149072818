/* An exponential whose power of two is kept apart, so that it cannot overflow. */
#pragma once
#include "math/elementary.h"

typedef struct {
  vec fraction, power;
} split_number;

/* exp(a) = fraction 2^power, for |a| < 1e5. */
INLINE split_number split_exponential(twofold a) {
  vec power = product_rounded_to(a.hi, splat(1 / (LN2_HI + LN2_LO)), 1);
  vec rest = add(neg_mul_add(power, splat(LN2_HI), a.hi), neg_mul_add(power, splat(LN2_LO), a.lo));
  vec y = times(rest, -2);
  return (split_number){mul_add(y, SERIES(y, GAUSS_SERIES), splat(1)), power};
}
