/* Chapter S15, for one argument. */
#define PARTS 1
#include "faddeeva.h"
#include "real.h"

#define SCALAR_FORM(name)           \
  static double name(double x) {    \
    if (is_nan(x)) return x;        \
    store(&x, name##_of(splat(x))); \
    return x;                       \
  }

SCALAR_FORM(cdf)
SCALAR_FORM(upper_cdf)
SCALAR_FORM(complementary_error)
SCALAR_FORM(error)
SCALAR_FORM(dawson)
SCALAR_FORM(erfcx)

static void faddeeva(const double z[2], double w[2]) {
  cvec result = faddeeva_passing_nan((cvec){load(&z[0]), load(&z[1])});
  store(&w[0], result.re);
  store(&w[1], result.im);
}

const scalar_functions FOR_THIS_ISA(nagshim_special_scalars) = {REAL_FUNCTIONS, faddeeva};
