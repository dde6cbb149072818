/* The vocabulary in which the mathematics is written.

   The build names a header from isa/ in ISA_HEADER, which supplies each operation on one register
   of LANES doubles. A `vec` is PARTS such registers: the formulas are long chains of dependent
   operations, and interleaving several chains keeps the processor busy.

   Every operation is exact or correctly rounded, so all instruction sets with FMA agree bit for
   bit. Without FMA, mul_add and neg_mul_add round twice. */
#pragma once
#include <stddef.h>

#include "bits.h"

/* Adding this rounds to an integer and leaves it in the low bits. */
#define INTEGER_SHIFT 0x1.8p52
/* Adding this leaves there the exponent field of that power of two. */
#define POWER_SHIFT (INTEGER_SHIFT + 1023)

#include ISA_HEADER

#ifndef UNBOUNDED
#define UNBOUNDED 0
#endif
#ifndef PARTS
#define PARTS (UNBOUNDED ? 1 : 2)
#endif
enum { WIDTH = LANES * PARTS };

typedef struct {
  lanes part[PARTS];
} vec;

typedef struct {
  lane_mask part[PARTS];
} mask;

#define UNROLLED _Pragma("GCC unroll 32")
#define EACH_PART UNROLLED for (ptrdiff_t p = 0; p < PARTS; p++)

/* Written out, because with a loop in every operation GCC takes three times as long. */
#define PART(number, call) \
  {                        \
    enum { p = (number) }; \
    result.part[p] = call; \
  }
#if PARTS == 1
#define ALL_PARTS(call) PART(0, call)
#elif PARTS == 2
#define ALL_PARTS(call) PART(0, call) PART(1, call)
#elif PARTS == 4
#define ALL_PARTS(call) PART(0, call) PART(1, call) PART(2, call) PART(3, call)
#endif
#define LIFT(type, name, parameters, ...) \
  INLINE type name parameters {           \
    type result;                          \
    ALL_PARTS(lanes_##name(__VA_ARGS__))  \
    return result;                        \
  }
#define UNARY(name) LIFT(vec, name, (vec a), a.part[p])
#define BINARY(name) LIFT(vec, name, (vec a, vec b), a.part[p], b.part[p])
#define TERNARY(name) LIFT(vec, name, (vec a, vec b, vec c), a.part[p], b.part[p], c.part[p])
#define LOGICAL(name) LIFT(mask, name, (mask a, mask b), a.part[p], b.part[p])

/* clang-format off */
LIFT(vec, splat, (double value), value)
LIFT(vec, load, (const double *from), from + (ptrdiff_t)p * LANES)
BINARY(add)
BINARY(sub)
BINARY(mul)
BINARY(divide)
UNARY(square_root)
TERNARY(mul_add)       /* a b + c */
TERNARY(neg_mul_add)   /* c - a b */
TERNARY(exact_mul_sub) /* a b - c, with the product unrounded on every instruction set */
UNARY(negate)
UNARY(magnitude)
BINARY(smaller)
BINARY(larger)
UNARY(exponent_of)     /* floor(log2 a), for a normal a > 0 */
BINARY(times_two_to)   /* a 2^b, for a whole b in the normal range */
LIFT(vec, look_up, (const double table[16], vec index), table, index.part[p]) /* modulo 16 */
LIFT(mask, less, (vec a, vec b), a.part[p], b.part[p])
LIFT(mask, within, (vec a, double low, double high), a.part[p], low, high) /* as is_within */
LIFT(vec, choose, (mask m, vec a, vec b), m.part[p], a.part[p], b.part[p]) /* m ? a : b */
LOGICAL(both)
LOGICAL(either)
LOGICAL(differ)
LOGICAL(unless)        /* a and not b */
/* clang-format on */

INLINE void store(double *to, vec a) { EACH_PART lanes_store(to + p * LANES, a.part[p]); }

/* Bit i tells whether lane i is false. */
INLINE uint64_t false_lanes(mask m) {
  uint64_t flags = 0;
  EACH_PART flags |= (uint64_t)lanes_flags(m.part[p]) << (p * LANES);
  return flags ^ (UINT64_MAX >> (64 - WIDTH));
}

INLINE bool all(mask m) { return false_lanes(m) == 0; }
INLINE bool any(mask m) { return false_lanes(m) != UINT64_MAX >> (64 - WIDTH); }
INLINE mask complement(mask m) { return differ(m, less(splat(0), splat(1))); }
INLINE vec plus(vec a, double b) { return add(a, splat(b)); }
INLINE vec times(vec a, double b) { return mul(a, splat(b)); }
INLINE vec reciprocal(vec a) { return divide(splat(1), a); }
INLINE vec only_where(mask m, vec a) { return choose(m, a, splat(0)); }
INLINE vec clamp(vec a, double low, double high) {
  return smaller(larger(a, splat(low)), splat(high));
}

/* a 2^(shifted - POWER_SHIFT). An instruction set may have a short cut. */
INLINE vec times_shifted_power(vec a, vec shifted) {
#ifdef HAS_SHIFTED_POWER
  EACH_PART a.part[p] = lanes_times_shifted_power(a.part[p], shifted.part[p]);
  return a;
#else
  return times_two_to(a, sub(shifted, splat(POWER_SHIFT)));
#endif
}

/* a b, rounded to a multiple of `quantum`, a power of two. */
INLINE vec product_rounded_to(vec a, vec b, double quantum) {
  return sub(mul_add(a, b, splat(INTEGER_SHIFT * quantum)), splat(INTEGER_SHIFT * quantum));
}

INLINE vec polynomial(vec x, const double *coefficients, int count) {
  vec sum = splat(coefficients[count - 1]);
  UNROLLED for (int k = count - 2; k >= 0; k--) sum = mul_add(sum, x, splat(coefficients[k]));
  return sum;
}
