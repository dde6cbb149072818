/* Doubles by their bit patterns. These tests raise no exception, even for a signalling NaN. */
#pragma once
#include <float.h>
#include <stdbool.h>
#include <stdint.h>

/* Forced inlining makes huge stack frames without optimisation, and only slows the build where
   every operation is a call. */
#if defined(__OPTIMIZE__) && !defined(COLD_BUILD)
#define INLINE static inline __attribute__((always_inline, unused))
#else
#define INLINE static inline __attribute__((unused))
#endif

/* For a large piece that has several callers, to save compile time. */
#define OUT_OF_LINE static __attribute__((noinline, unused))

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

typedef union {
  double value;
  int64_t bits;
} double_bits;

INLINE int64_t bits_of(double value) { return (double_bits){.value = value}.bits; }
INLINE double from_bits(int64_t bits) { return (double_bits){.bits = bits}.value; }
INLINE double two_to(int power) { return from_bits((int64_t)(power + 1023) << 52); }

/* For bounds that are not negative; -0.0 counts as below 0.0. */
INLINE bool is_within(double value, double low, double high) {
  return (uint64_t)bits_of(value) - (uint64_t)bits_of(low) <=
         (uint64_t)(bits_of(high) - bits_of(low));
}

INLINE bool is_nan(double value) { return (bits_of(value) & INT64_MAX) > bits_of(DBL_MAX) + 1; }
INLINE bool is_finite(double value) { return (bits_of(value) & INT64_MAX) <= bits_of(DBL_MAX); }
INLINE bool is_zero(double value) { return (bits_of(value) & INT64_MAX) == 0; }

/* These two imply is_finite. */
INLINE bool is_positive(double value) { return is_within(value, from_bits(1), DBL_MAX); }
INLINE bool is_not_negative(double value) { return is_positive(value) || is_zero(value); }
