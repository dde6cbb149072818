/* The vocabulary of vector.h in AVX2 with FMA. */
#pragma once
#include <immintrin.h>

#define LANES 4
typedef __m256d lanes;
typedef __m256d lane_mask;

INLINE lanes lanes_splat(double value) { return _mm256_set1_pd(value); }
INLINE lanes lanes_load(const double *from) { return _mm256_loadu_pd(from); }
INLINE void lanes_store(double *to, lanes a) { _mm256_storeu_pd(to, a); }
/* Not a masked store: AMD runs those in microcode. */
INLINE void lanes_store_first(double *to, lanes a, int count) {
  __m128d pair = _mm256_castpd256_pd128(a);
  if (count & 2) {
    _mm_storeu_pd(to, pair);
    pair = _mm256_extractf128_pd(a, 1);
  }
  if (count & 1) _mm_store_sd(to + count - 1, pair);
}

INLINE lanes lanes_add(lanes a, lanes b) { return _mm256_add_pd(a, b); }
INLINE lanes lanes_sub(lanes a, lanes b) { return _mm256_sub_pd(a, b); }
INLINE lanes lanes_mul(lanes a, lanes b) { return _mm256_mul_pd(a, b); }
INLINE lanes lanes_divide(lanes a, lanes b) { return _mm256_div_pd(a, b); }
INLINE lanes lanes_square_root(lanes a) { return _mm256_sqrt_pd(a); }
INLINE lanes lanes_mul_add(lanes a, lanes b, lanes c) { return _mm256_fmadd_pd(a, b, c); }
INLINE lanes lanes_neg_mul_add(lanes a, lanes b, lanes c) { return _mm256_fnmadd_pd(a, b, c); }
INLINE lanes lanes_exact_mul_sub(lanes a, lanes b, lanes c) { return _mm256_fmsub_pd(a, b, c); }
INLINE lanes lanes_negate(lanes a) { return _mm256_xor_pd(a, lanes_splat(-0.0)); }
INLINE lanes lanes_magnitude(lanes a) { return _mm256_andnot_pd(lanes_splat(-0.0), a); }
INLINE lanes lanes_smaller(lanes a, lanes b) { return _mm256_min_pd(a, b); }
INLINE lanes lanes_larger(lanes a, lanes b) { return _mm256_max_pd(a, b); }

INLINE lanes lanes_exponent_of(lanes a) {
  lanes biased = _mm256_castsi256_pd(_mm256_srli_epi64(_mm256_castpd_si256(a), 52));
  return lanes_sub(_mm256_or_pd(biased, lanes_splat(0x1p52)), lanes_splat(0x1p52 + 1023));
}
#define HAS_SHIFTED_POWER
INLINE lanes lanes_times_shifted_power(lanes a, lanes shifted) {
  return lanes_mul(a, _mm256_castsi256_pd(_mm256_slli_epi64(_mm256_castpd_si256(shifted), 52)));
}
INLINE lanes lanes_times_two_to(lanes a, lanes power) {
  return lanes_times_shifted_power(a, lanes_add(power, lanes_splat(POWER_SHIFT)));
}
/* Four loads: the gather instruction is slower on most processors. */
INLINE lanes lanes_look_up(const double table[16], lanes index) {
  __m128i whole = _mm_and_si128(_mm256_cvttpd_epi32(index), _mm_set1_epi32(15));
  return _mm256_setr_pd(table[_mm_cvtsi128_si32(whole)], table[_mm_extract_epi32(whole, 1)],
                        table[_mm_extract_epi32(whole, 2)], table[_mm_extract_epi32(whole, 3)]);
}

INLINE lane_mask lanes_less(lanes a, lanes b) { return _mm256_cmp_pd(a, b, _CMP_LT_OQ); }
INLINE lane_mask lanes_within(lanes a, double low, double high) {
  __m256i bits = _mm256_castpd_si256(a);
  return _mm256_castsi256_pd(
      _mm256_and_si256(_mm256_cmpgt_epi64(bits, _mm256_set1_epi64x(bits_of(low) - 1)),
                       _mm256_cmpgt_epi64(_mm256_set1_epi64x(bits_of(high) + 1), bits)));
}
INLINE lanes lanes_choose(lane_mask m, lanes a, lanes b) {
  /* Left to itself, GCC spends a second instruction on a blend with zero. */
  if (__builtin_constant_p(b[0]) && bits_of(b[0]) == 0) return _mm256_and_pd(m, a);
  return _mm256_blendv_pd(b, a, m);
}
INLINE lane_mask lanes_both(lane_mask a, lane_mask b) { return _mm256_and_pd(a, b); }
INLINE lane_mask lanes_either(lane_mask a, lane_mask b) { return _mm256_or_pd(a, b); }
INLINE lane_mask lanes_differ(lane_mask a, lane_mask b) { return _mm256_xor_pd(a, b); }
INLINE lane_mask lanes_unless(lane_mask a, lane_mask b) { return _mm256_andnot_pd(b, a); }
INLINE unsigned lanes_flags(lane_mask m) { return (unsigned)_mm256_movemask_pd(m); }
