/* Numbers carried as the unevaluated sum of a high and a low part. */
#pragma once
#include "simd/vector.h"

typedef struct {
  vec hi, lo;
} twofold;

INLINE vec rounded(twofold a) { return add(a.hi, a.lo); }
INLINE twofold twofold_splat(double hi, double lo) { return (twofold){splat(hi), splat(lo)}; }
INLINE twofold twofold_half(twofold a) { return (twofold){times(a.hi, 0.5), times(a.lo, 0.5)}; }
INLINE twofold twofold_negate(twofold a) { return (twofold){negate(a.hi), negate(a.lo)}; }
INLINE twofold twofold_choose(mask m, twofold a, twofold b) {
  return (twofold){choose(m, a.hi, b.hi), choose(m, a.lo, b.lo)};
}

INLINE twofold exact_sum(vec a, vec b) {
  vec sum = add(a, b), from_b = sub(sum, a);
  return (twofold){sum, add(sub(a, sub(sum, from_b)), sub(b, from_b))};
}

/* The same in half the work, when `large` is zero or at least as large as `small`. */
INLINE twofold exact_ordered_sum(vec large, vec small) {
  vec sum = add(large, small);
  return (twofold){sum, sub(small, sub(sum, large))};
}

INLINE twofold exact_product(vec a, vec b) {
  vec product = mul(a, b);
  return (twofold){product, exact_mul_sub(a, b, product)};
}

INLINE twofold twofold_add(twofold a, twofold b) {
  twofold sum = exact_sum(a.hi, b.hi);
  return (twofold){sum.hi, add(sum.lo, add(a.lo, b.lo))};
}

INLINE twofold twofold_scale(twofold a, vec b) {
  twofold product = exact_product(a.hi, b);
  return (twofold){product.hi, mul_add(a.lo, b, product.lo)};
}

INLINE twofold twofold_mul(twofold a, twofold b) {
  twofold product = twofold_scale(a, b.hi);
  return (twofold){product.hi, mul_add(a.hi, b.lo, product.lo)};
}
