#include <math.h>

#include "checks.h"

/* Neumaier's sum, which collects each rounding error. Those wait on the sum and not the sum on
   them, so they cost little. */
static double compensated_sum(const double x[], Integer n, size_t stride) {
  double sum = 0, lost = 0;
  for (Integer i = 0; i < n; i++) {
    double term = x[(size_t)i * stride], next = sum + term;
    if (is_finite(next)) {
      double larger = fabs(sum) > fabs(term) ? sum : term;
      double smaller = fabs(sum) > fabs(term) ? term : sum;
      lost += smaller - (next - larger);
    }
    sum = next;
  }
  return sum + lost;
}

double f16elc(Integer n, const double x[], Integer incx, NagError *fail) {
  call c = from_c("f16elc", fail);
  bool valid = check_integer(c, "n", n, n >= 0, "n >= 0") && (n == 0 || check_pointer(c, "x", x)) &&
               check_integer(c, "incx", incx, incx != 0, "incx != 0");
  if (!valid) return 0;
  succeed(c);
  return compensated_sum(x, n, incx > 0 ? (size_t)incx : -(size_t)incx);
}
