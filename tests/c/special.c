/* Chapter S15: any double, with traps on, gives the same bits from the scalar and the vector forms,
   at any length and on any number of threads. Prints a digest, to compare kernels and systems. */
#include "support.h"

enum { COUNT = 150001, SHORT = 70 };

static uint64_t digest;

static void absorb(double value) {
  uint64_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  digest = (digest ^ bits ^ (digest >> 29)) * 0x9e3779b97f4a7c15;
}

/* Without libm, so that every system draws the same. */
static double any_double(int kind) {
  const double edges[] = {0,  5e-324, DBL_MIN, 0x1p-60, 0.125, 1,       6,       26.62873571375149,
                          28, 38.5,   50,      0x1p200, 1e200, DBL_MAX, INFINITY};
  uint64_t bits = random_bits();
  double value = 0;
  switch (kind) {
    case 0:
      memcpy(&value, &bits, sizeof value);
      return value;
    case 1:
      if (bits % 16 == 0) return bits & 16 ? signalling_nan() : NAN;
      value = edges[random_bits() % COUNT_OF(edges)];
      return bits & 16 ? value : -value;
    case 2:
      return uniform(-1, 1);
    case 3:
      return uniform(0, 9);
    default:
      return uniform(-60, 60);
  }
}

/* Runs of one kind take the vector forms' short cuts, and mixtures do not. */
static double *arguments(ptrdiff_t count) {
  double *x = doubles(count);
  for (ptrdiff_t i = 0; i < count; i++) {
    int kind = (int)(i / 200 % 8);
    x[i] = any_double(kind < 5 ? kind : (int)(random_bits() % 5));
  }
  return x;
}

static bool is_number(double value) {
  uint64_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  return bits << 1 <= 0xffe0000000000000;
}

static NagError fail;
static Integer ivalid[COUNT];

static double erfcx(double x) { return s15agc(x, &fail); }
static void erfcx_vector(Integer n, const double x[], double f[], NagError *report) {
  s15auc(n, x, f, ivalid, report);
}

static void real_function(double (*scalar)(double),
                          void (*vector)(Integer, const double[], double[], NagError *)) {
  const int codes[] = {NE_NOERROR, NW_HI, NW_REAL, NW_NEG};
  double *x = arguments(COUNT), *f = doubles(COUNT);
  vector(COUNT, x, f, &fail);
  CHECK(fail.code == (scalar == erfcx ? NW_IVALID : NE_NOERROR));
  for (int i = 0; i < COUNT; i += i < 10000 ? 1 : 37) {
    double alone = scalar(x[i]);
    CHECK(same_bits(&alone, &f[i], 1));
    CHECK(is_number(x[i]) ? isfinite(alone) : !is_number(alone));
    CHECK(scalar != erfcx || fail.code == codes[ivalid[i]]);
    absorb(alone);
  }
  for (ptrdiff_t n = 1; n < SHORT; n++) {
    double *part = doubles(n);
    vector((Integer)n, x + COUNT - n, part, &fail);
    CHECK(same_bits(part, f + COUNT - n, n));
    free(part);
  }
  free(x);
  free(f);
}

static void faddeeva(void) {
  const int codes[] = {NE_NOERROR,         NE_RESULT_REAL_OVERFLOW,  NE_RESULT_IMAGINARY_OVERFLOW,
                       NE_RESULT_OVERFLOW, NE_RESULT_HALF_PRECISION, NE_RESULT_NO_PRECISION};
  Complex *z = (Complex *)arguments(2 * COUNT), *w = (Complex *)doubles(2 * COUNT);
  for (int i = 0; i < COUNT; i += 41) z[i].im = z[i].re; /* where exp(-z^2) only turns */
  s15drc(COUNT, z, w, ivalid, &fail);
  CHECK(fail.code == NW_IVALID);
  for (int i = 0; i < COUNT; i += i < 10000 ? 1 : 37) {
    Complex alone = s15ddc(z[i], &fail);
    CHECK(same_bits(&alone.re, &w[i].re, 1) && same_bits(&alone.im, &w[i].im, 1));
    CHECK(fail.code == codes[ivalid[i]]);
    if (is_number(z[i].re) && is_number(z[i].im)) {
      CHECK(isfinite(alone.re) && isfinite(alone.im));
      CHECK(z[i].im < 0 || (ivalid[i] == 0 && alone.re >= 0 && alone.re <= 1 + 1e-15));
    } else {
      CHECK(!is_number(alone.re) && !is_number(alone.im) && ivalid[i] == 0);
    }
    absorb(alone.re);
    absorb(alone.im);
  }
  for (ptrdiff_t n = 1; n < SHORT; n++) {
    double *part = doubles(2 * n);
    s15drc((Integer)n, z + COUNT - n, (Complex *)part, ivalid, &fail);
    CHECK(same_bits(part, (double *)(w + COUNT - n), 2 * n));
    free(part);
  }
  free(z);
  free(w);
}

int main(void) {
  start_trapping();
  x06aac(3, NAGERR_DEFAULT);
  real_function(s15abc, s15apc);
  real_function(s15acc, s15aqc);
  real_function(s15adc, s15arc);
  real_function(s15aec, s15asc);
  real_function(s15afc, s15atc);
  real_function(erfcx, erfcx_vector);
  faddeeva();
  stop_trapping();
  printf("%08x%08x\n", (unsigned)(digest >> 32), (unsigned)digest);
  return 0;
}
