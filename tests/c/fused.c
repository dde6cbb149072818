/* The library's own fma beside glibc's, which is correctly rounded. */
#include "support.h"

#undef COUNT_OF
#include "engine/fused.c"

/* Few set bits make ties and exact results likely. */
static double operand(int exponent) {
  uint64_t digits = random_bits() >> 12;
  for (uint64_t k = random_bits() % 7; k > 0; k--) digits &= random_bits();
  double value = ldexp(1 + (double)digits * 0x1p-52, exponent);
  if (random_bits() % 4 == 0) value = ldexp(3, exponent) - value;
  return random_bits() % 64 == 0 ? copysign(0, uniform(-1, 1)) : random_bits() % 2 ? value : -value;
}

int main(void) {
  start_trapping();
  for (int k = 0; k < 1000000; k++) {
    double a = operand(k % 7 ? 0 : -300), b = operand(0);
    double c = k % 5 ? operand((int)(random_bits() % 180) - 120) : -(a * b);
    double wanted = fma(a, b, c), found[] = {nagshim_fma(a, b, c), nagshim_emulated_fma(a, b, c)};
    CHECK(same_bits(found, &wanted, 1) && same_bits(found + 1, &wanted, 1));
  }
  stop_trapping();
}
