/* Logarithms and exponentials, each to the precision that its use needs. */
#pragma once
#include "coefficients.h"
#include "twofold.h"

#define SERIES(x, coefficients) polynomial(x, coefficients, COUNT_OF(coefficients))

/* ln(a / b) to about 66 bits, relative even when a is close to b.
   With c = a / b cut to five bits, it is ln c + 2 atanh((a - c b) / (a + c b)). */
INLINE twofold log_ratio(vec a, vec b) {
  vec ratio = divide(a, b), spread = times(ratio, 0x1p48 + 1);
  vec c = sub(spread, sub(spread, ratio));
  vec power = exponent_of(c), step = times_two_to(c, sub(splat(4), power));

  vec excess = exact_mul_sub(c, b, a);
  twofold total = exact_ordered_sum(add(a, a), excess);
  vec per_total = divide(splat(-1), total.hi), f = mul(excess, per_total);
  vec f_lo = mul(mul_add(f, total.lo, exact_mul_sub(f, total.hi, negate(excess))), per_total);
  vec f2 = mul(f, f);
  vec rest =
      mul_add(mul(f2, f), SERIES(f2, LOG_RATIO_SERIES), mul(f_lo, mul_add(f2, splat(2), splat(2))));

  vec base = mul_add(power, splat(LN2_HI), look_up(LOG_TABLE_HI, step));
  vec base_lo = mul_add(power, splat(LN2_LO), look_up(LOG_TABLE_LO, step));
  twofold sum = exact_ordered_sum(base, add(f, f));
  return exact_ordered_sum(sum.hi, add(add(sum.lo, base_lo), rest));
}

/* ln a to working precision. */
INLINE vec logarithm(vec a) {
  vec power = exponent_of(times(a, SQRT2_HI)), fraction = times_two_to(a, negate(power));
  vec f = divide(plus(fraction, -1), plus(fraction, 1)), f2 = mul(f, f);
  return mul_add(power, splat(LN2_HI + LN2_LO),
                 mul(f, mul_add(f2, SERIES(f2, LOG_SERIES), splat(2))));
}

/* exp(x) to about 64 bits, and better for a small x, as expm1 would give. */
INLINE twofold twofold_exp(twofold x) {
  vec steps = product_rounded_to(x.hi, splat(16 / (LN2_HI + LN2_LO)), 1);
  vec y_hi = neg_mul_add(steps, splat(LN2_HI / 16), x.hi);
  vec y_lo = neg_mul_add(steps, splat(LN2_LO / 16), x.lo), y = add(y_hi, y_lo);
  vec beyond_linear = mul_add(mul(y, y), SERIES(y, EXP_SERIES), y_lo);

  vec base = look_up(EXP_TABLE_HI, steps), base_lo = look_up(EXP_TABLE_LO, steps);
  vec linear = mul_add(base, y_hi, base);
  vec rest = add(exact_mul_sub(base, y_hi, sub(linear, base)), mul_add(base_lo, y, base_lo));
  twofold sum = exact_ordered_sum(linear, mul_add(base, beyond_linear, rest));
  vec power = product_rounded_to(plus(steps, -7.5), splat(1.0 / 16), 1); /* floor(steps / 16) */
  return (twofold){times_two_to(sum.hi, power), times_two_to(sum.lo, power)};
}

INLINE twofold discount_factor(vec rate, vec time) {
  return twofold_exp(exact_product(negate(rate), time));
}

/* Densities are carried 2^LIFT_BITS too large, since a Greek can be normal when they are not. */
#define LIFT_BITS 512
#define LIFTED 0x1p512
#define UNLIFT 0x1p-512

/* factor exp(-d^2 / 2) LIFTED, for |d| <= 43. The square is never rounded: an error there would be
   multiplied by d^2. */
INLINE vec lifted_gaussian(twofold d, vec factor) {
  vec shift = splat(POWER_SHIFT + LIFT_BITS);
  vec shifted = mul_add(mul(d.hi, d.hi), splat(-0.5 / (LN2_HI + LN2_LO)), shift);
  vec power = sub(shifted, shift);
  vec y = exact_mul_sub(d.hi, d.hi, times(power, -2 * LN2_HI));
  y = add(y, mul_add(power, splat(2 * LN2_LO), mul(d.lo, add(d.hi, rounded(d)))));
  vec scaled = mul_add(mul(factor, y), SERIES(y, GAUSS_SERIES), factor);
  return times_shifted_power(scaled, shifted);
}
