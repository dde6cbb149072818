/* The vocabulary of vector.h in 64-bit Arm's NEON. */
#pragma once
#include <arm_neon.h>

#define LANES 2
typedef float64x2_t lanes;
typedef uint64x2_t lane_mask;

INLINE lanes lanes_splat(double value) { return vdupq_n_f64(value); }
INLINE lanes lanes_load(const double *from) { return vld1q_f64(from); }
INLINE void lanes_store(double *to, lanes a) { vst1q_f64(to, a); }
INLINE void lanes_store_first(double *to, lanes a, int count) {
  if (count > 0) vst1q_lane_f64(to, a, 0);
}

INLINE lanes lanes_add(lanes a, lanes b) { return vaddq_f64(a, b); }
INLINE lanes lanes_sub(lanes a, lanes b) { return vsubq_f64(a, b); }
INLINE lanes lanes_mul(lanes a, lanes b) { return vmulq_f64(a, b); }
INLINE lanes lanes_divide(lanes a, lanes b) { return vdivq_f64(a, b); }
INLINE lanes lanes_square_root(lanes a) { return vsqrtq_f64(a); }
INLINE lanes lanes_mul_add(lanes a, lanes b, lanes c) { return vfmaq_f64(c, a, b); }
INLINE lanes lanes_neg_mul_add(lanes a, lanes b, lanes c) { return vfmsq_f64(c, a, b); }
INLINE lanes lanes_exact_mul_sub(lanes a, lanes b, lanes c) {
  return vfmaq_f64(vnegq_f64(c), a, b);
}
INLINE lanes lanes_negate(lanes a) { return vnegq_f64(a); }
INLINE lanes lanes_magnitude(lanes a) { return vabsq_f64(a); }
/* Not fmin and fmax, which treat zeros of opposite signs differently from x86. */
INLINE lanes lanes_smaller(lanes a, lanes b) { return vbslq_f64(vcltq_f64(a, b), a, b); }
INLINE lanes lanes_larger(lanes a, lanes b) { return vbslq_f64(vcgtq_f64(a, b), a, b); }

INLINE lanes lanes_exponent_of(lanes a) {
  return vcvtq_f64_s64(vsubq_s64(vshrq_n_s64(vreinterpretq_s64_f64(a), 52), vdupq_n_s64(1023)));
}
INLINE lanes lanes_times_two_to(lanes a, lanes power) {
  int64x2_t biased = vaddq_s64(vcvtq_s64_f64(power), vdupq_n_s64(1023));
  return lanes_mul(a, vreinterpretq_f64_s64(vshlq_n_s64(biased, 52)));
}
INLINE lanes lanes_look_up(const double table[16], lanes index) {
  int64x2_t whole = vcvtq_s64_f64(index);
  return vcombine_f64(vld1_f64(table + (vgetq_lane_s64(whole, 0) & 15)),
                      vld1_f64(table + (vgetq_lane_s64(whole, 1) & 15)));
}

INLINE lane_mask lanes_less(lanes a, lanes b) { return vcltq_f64(a, b); }
INLINE lane_mask lanes_within(lanes a, double low, double high) {
  int64x2_t bits = vreinterpretq_s64_f64(a);
  return vandq_u64(vcgeq_s64(bits, vdupq_n_s64(bits_of(low))),
                   vcleq_s64(bits, vdupq_n_s64(bits_of(high))));
}
INLINE lanes lanes_choose(lane_mask m, lanes a, lanes b) { return vbslq_f64(m, a, b); }
INLINE lane_mask lanes_both(lane_mask a, lane_mask b) { return vandq_u64(a, b); }
INLINE lane_mask lanes_either(lane_mask a, lane_mask b) { return vorrq_u64(a, b); }
INLINE lane_mask lanes_differ(lane_mask a, lane_mask b) { return veorq_u64(a, b); }
INLINE lane_mask lanes_unless(lane_mask a, lane_mask b) { return vbicq_u64(a, b); }
INLINE unsigned lanes_flags(lane_mask m) {
  return (unsigned)((vgetq_lane_u64(m, 0) & 1) | (vgetq_lane_u64(m, 1) & 2));
}
