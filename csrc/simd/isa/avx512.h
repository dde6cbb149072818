/* The vocabulary of vector.h in AVX-512 F and DQ. */
#pragma once
#include <immintrin.h>

#define LANES 8
typedef __m512d lanes;
typedef __mmask8 lane_mask;

/* Without optimisation GCC defines some intrinsics as macros that fail this warning. */
#ifndef __OPTIMIZE__
#pragma GCC diagnostic ignored "-Wsign-conversion"
#endif

INLINE lanes lanes_splat(double value) { return _mm512_set1_pd(value); }
INLINE lanes lanes_load(const double *from) { return _mm512_loadu_pd(from); }
INLINE void lanes_store(double *to, lanes a) { _mm512_storeu_pd(to, a); }
INLINE void lanes_store_first(double *to, lanes a, int count) {
  _mm512_mask_storeu_pd(to, (__mmask8)((1U << count) - 1), a);
}

INLINE lanes lanes_add(lanes a, lanes b) { return _mm512_add_pd(a, b); }
INLINE lanes lanes_sub(lanes a, lanes b) { return _mm512_sub_pd(a, b); }
INLINE lanes lanes_mul(lanes a, lanes b) { return _mm512_mul_pd(a, b); }
INLINE lanes lanes_divide(lanes a, lanes b) { return _mm512_div_pd(a, b); }
INLINE lanes lanes_square_root(lanes a) { return _mm512_sqrt_pd(a); }
INLINE lanes lanes_mul_add(lanes a, lanes b, lanes c) { return _mm512_fmadd_pd(a, b, c); }
INLINE lanes lanes_neg_mul_add(lanes a, lanes b, lanes c) { return _mm512_fnmadd_pd(a, b, c); }
INLINE lanes lanes_exact_mul_sub(lanes a, lanes b, lanes c) { return _mm512_fmsub_pd(a, b, c); }
INLINE lanes lanes_negate(lanes a) { return _mm512_xor_pd(a, lanes_splat(-0.0)); }
INLINE lanes lanes_magnitude(lanes a) { return _mm512_abs_pd(a); }
INLINE lanes lanes_smaller(lanes a, lanes b) { return _mm512_min_pd(a, b); }
INLINE lanes lanes_larger(lanes a, lanes b) { return _mm512_max_pd(a, b); }

INLINE lanes lanes_exponent_of(lanes a) { return _mm512_getexp_pd(a); }
INLINE lanes lanes_times_two_to(lanes a, lanes power) { return _mm512_scalef_pd(a, power); }
INLINE lanes lanes_look_up(const double table[16], lanes index) {
  __m512i bits = _mm512_castpd_si512(lanes_add(index, lanes_splat(INTEGER_SHIFT)));
  return _mm512_permutex2var_pd(lanes_load(table), bits, lanes_load(table + 8));
}

INLINE lane_mask lanes_less(lanes a, lanes b) { return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ); }
INLINE lane_mask lanes_within(lanes a, double low, double high) {
  __m512i above = _mm512_sub_epi64(_mm512_castpd_si512(a), _mm512_set1_epi64(bits_of(low)));
  return _mm512_cmple_epu64_mask(above, _mm512_set1_epi64(bits_of(high) - bits_of(low)));
}
INLINE lanes lanes_choose(lane_mask m, lanes a, lanes b) { return _mm512_mask_blend_pd(m, b, a); }
INLINE lane_mask lanes_both(lane_mask a, lane_mask b) { return _kand_mask8(a, b); }
INLINE lane_mask lanes_either(lane_mask a, lane_mask b) { return _kor_mask8(a, b); }
INLINE lane_mask lanes_differ(lane_mask a, lane_mask b) { return _kxor_mask8(a, b); }
INLINE lane_mask lanes_unless(lane_mask a, lane_mask b) { return _kandn_mask8(b, a); }
INLINE unsigned lanes_flags(lane_mask m) { return m; }
