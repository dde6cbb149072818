#include "fused.h"

#include "simd/bits.h"

static double error_of_sum(double a, double b) {
  double sum = a + b, b_part = sum - a;
  return (a - (sum - b_part)) + (b - b_part);
}

static double upper_half(double a) {
  double scaled = a * (0x1p27 + 1);
  return scaled - (scaled - a);
}

static double error_of_product(double a, double b) {
  double a_hi = upper_half(a), a_lo = a - a_hi, b_hi = upper_half(b), b_lo = b - b_hi;
  return ((a_hi * b_hi - a * b) + a_hi * b_lo + a_lo * b_hi) + a_lo * b_lo;
}

/* An inexact sum goes to its odd neighbour, which a later rounding cannot take for a tie. */
static double sum_rounded_to_odd(double a, double b) {
  double sum = a + b, error = error_of_sum(a, b);
  if (error == 0 || (bits_of(sum) & 1)) return sum;
  return from_bits(bits_of(sum) + ((error > 0) == (sum > 0) ? 1 : -1));
}

/* Boldo and Melquiond's method. */
double nagshim_emulated_fma(double a, double b, double c) {
  double product = a * b, error = error_of_product(a, b);
  if (error == 0) return product + c; /* which keeps the sign of a zero */
  return (product + c) + sum_rounded_to_odd(error_of_sum(product, c), error);
}

#if defined(__x86_64__)
static __attribute__((target("fma"))) double in_hardware(double a, double b, double c) {
  return __builtin_fma(a, b, c);
}

double nagshim_fma(double a, double b, double c) {
  return __builtin_cpu_supports("fma") ? in_hardware(a, b, c) : nagshim_emulated_fma(a, b, c);
}
#elif defined(__aarch64__)
double nagshim_fma(double a, double b, double c) { return __builtin_fma(a, b, c); }
#else
double nagshim_fma(double a, double b, double c) { return nagshim_emulated_fma(a, b, c); }
#endif
