/* Chapter S15, for arrays. */
#include <string.h>

#include "faddeeva.h"
#include "real.h"

enum { COMPLEX_BLOCK = 8 * WIDTH };

/* `whole` takes a multiple of WIDTH. The padding repeats an argument, so it adds no branch. */
static void with_padding(array_function *whole, ptrdiff_t count, const double x[], double f[]) {
  ptrdiff_t rest = count % WIDTH, first = count - rest;
  whole(first, x, f);
  if (rest == 0) return;
  double padded[WIDTH];
  for (int k = 0; k < WIDTH; k++) padded[k] = x[k < rest ? first + k : first];
  whole(WIDTH, padded, padded);
  memcpy(f + first, padded, (size_t)rest * sizeof(double));
}

#define ARRAY_FORM(name)                                                                     \
  OUT_OF_LINE void name##_of_vectors(ptrdiff_t count, const double x[], double f[]) {        \
    for (ptrdiff_t i = 0; i < count; i += WIDTH) {                                           \
      vec given = load(x + i);                                                               \
      mask is_number = within(magnitude(given), 0, INFINITY);                                \
      store(f + i, choose(is_number, name##_of(choose(is_number, given, splat(0))), given)); \
    }                                                                                        \
  }                                                                                          \
  static void name(ptrdiff_t count, const double x[], double f[]) {                          \
    with_padding(name##_of_vectors, count, x, f);                                            \
  }

ARRAY_FORM(cdf)
ARRAY_FORM(upper_cdf)
ARRAY_FORM(complementary_error)
ARRAY_FORM(error)
ARRAY_FORM(dawson)
ARRAY_FORM(erfcx)

static void faddeeva(ptrdiff_t count, const double z[], double w[]) {
  while (count > 0) {
    ptrdiff_t size = count < COMPLEX_BLOCK ? count : COMPLEX_BLOCK;
    double re[COMPLEX_BLOCK], im[COMPLEX_BLOCK];
    for (ptrdiff_t k = 0; k < size; k++) re[k] = z[2 * k], im[k] = z[2 * k + 1];
    for (ptrdiff_t k = size; k % WIDTH != 0; k++) re[k] = z[0], im[k] = z[1];
    for (ptrdiff_t k = 0; k < size; k += WIDTH) {
      cvec result = faddeeva_passing_nan((cvec){load(re + k), load(im + k)});
      store(re + k, result.re);
      store(im + k, result.im);
    }
    for (ptrdiff_t k = 0; k < size; k++) w[2 * k] = re[k], w[2 * k + 1] = im[k];
    count -= size, z += 2 * size, w += 2 * size;
  }
}

const array_functions FOR_THIS_ISA(nagshim_special_arrays) = {REAL_FUNCTIONS, faddeeva};
