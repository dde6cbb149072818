/* The discounted spot and strike, and the logarithm of their ratio, over the range of doubles. */
#pragma once
#include "math/complex_elementary.h"

/* Below e to this, a factor is taken for zero. */
#define LEAST_EXPONENT (-700.0)

/* e^x, which saturates at e^700. */
INLINE vec flushed_exponential(vec x) {
  vec value = bounded_exponential(clamp(x, LEAST_EXPONENT, -LEAST_EXPONENT));
  return choose(less(x, splat(LEAST_EXPONENT)), splat(0), value);
}

typedef struct {
  vec fraction, power;
} scaled;

INLINE scaled scaled_from(vec a) {
  vec power = exponent_of(clamp(a, 0x1p-1000, 0x1p1000));
  return (scaled){times_two_to(a, negate(power)), power};
}

/* ln(a / b) for a and b that are not negative; a zero counts as the least double. */
INLINE twofold log_of_ratio(scaled a, scaled b) {
  vec powers = sub(a.power, b.power);
  twofold within =
      log_ratio(larger(a.fraction, splat(0x1p-74)), larger(b.fraction, splat(0x1p-74)));
  return twofold_add(within, (twofold){times(powers, LN2_HI), times(powers, LN2_LO)});
}

/* amount exp(-interest), which may overflow. */
INLINE twofold discounted(scaled amount, vec interest) {
  vec held = clamp(interest, -600, 600);
  twofold leg = twofold_scale(discount_factor(held, splat(1)), amount.fraction);
  leg = (twofold){times_two_to(leg.hi, amount.power), times_two_to(leg.lo, amount.power)};
  mask is_beyond = less(splat(600), magnitude(interest));
  if (!any(is_beyond)) return leg;
  vec rest = flushed_exponential(sub(held, interest));
  return twofold_choose(is_beyond, (twofold){mul(leg.hi, rest), splat(0)}, leg);
}

/* A product that is zero for a zero share, even of an amount that has overflowed. */
INLINE vec share_of(vec share, vec amount) {
  return mul(share, choose(less(splat(0), magnitude(share)), amount, splat(0)));
}
