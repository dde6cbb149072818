/* The Mills ratio R(u) = Phi(-u) / phi(u) at two points, and their difference without subtracting.
   In z = u + 1/2 >= 0, R = Q / A, where A = (z + MILLS_OFFSET) Q + P. */
#pragma once
#include "coefficients.h"
#include "simd/vector.h"

typedef struct {
  vec near_q, near_a, far_q, far_a;
  vec slope; /* R(near) - R(far) = gap slope / (near_a far_a) */
} mills_pair;

typedef struct {
  vec value;      /* at the near point */
  vec difference; /* (value at the far point - value) / gap */
} divided;

INLINE divided divided_polynomial(vec near, vec far, const double *coefficients, int count) {
  vec top = splat(coefficients[count - 1]);
  divided sum = {mul_add(top, near, splat(coefficients[count - 2])), top};
  UNROLLED for (int k = count - 3; k >= 0; k--) {
    sum.difference = mul_add(sum.difference, far, sum.value);
    sum.value = mul_add(sum.value, near, splat(coefficients[k]));
  }
  return sum;
}

INLINE mills_pair mills_at(vec z, vec gap) {
  vec far = add(z, gap);
  divided p = divided_polynomial(z, far, MILLS_P, COUNT_OF(MILLS_P));
  divided q = divided_polynomial(z, far, MILLS_Q, COUNT_OF(MILLS_Q));
  vec far_p = mul_add(gap, p.difference, p.value), far_q = mul_add(gap, q.difference, q.value);
  return (mills_pair){
      .near_q = q.value,
      .near_a = mul_add(z, q.value, mul_add(splat(MILLS_OFFSET), q.value, p.value)),
      .far_q = far_q,
      .far_a = mul_add(far, far_q, mul_add(splat(MILLS_OFFSET), far_q, far_p)),
      .slope =
          mul_add(q.value, far_q, neg_mul_add(p.value, q.difference, mul(p.difference, q.value))),
  };
}

INLINE vec near_ratio(mills_pair r) { return divide(r.near_q, r.near_a); }
INLINE vec far_ratio(mills_pair r) { return divide(r.far_q, r.far_a); }

INLINE vec ratio_difference(mills_pair r, vec gap) {
  return divide(mul(gap, r.slope), mul(r.near_a, r.far_a));
}

/* R(near) - R(far), or -(R(near) + R(far)) in the lanes that are `reflected`. */
INLINE vec combined_ratios(mills_pair r, vec gap, mask reflected) {
  vec sum = neg_mul_add(r.near_q, r.far_a, mul(negate(r.far_q), r.near_a));
  return divide(choose(reflected, sum, mul(gap, r.slope)), mul(r.near_a, r.far_a));
}

/* 1 - u R(u), which is -R'(u), for u >= -1/2. */
INLINE vec mean_excess(vec u) {
  return ratio_difference(mills_at(plus(u, 0.5), splat(0)), splat(1));
}
