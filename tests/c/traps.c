/* The wide domain and the edges of d03ndc raise no invalid, divide-by-zero or overflow. */
#include "support.h"

static double wide(void) {
  const double corners[] = {1e-30, 1e30, 1, 0x1p-44, 0x1p-14, 0x1p-30, 0x1p60, 16, 256};
  if (random_bits() % 4 == 0) return corners[random_bits() % COUNT_OF(corners)];
  return random_bits() % 4 ? log_uniform(1e-4, 1e2) : log_uniform(1e-30, 1e30);
}

static double rate(double time, bool may_be_negative) {
  double size = random_bits() % 4 ? log_uniform(1e-6, 1e3) : 0;
  return may_be_negative && random_bits() % 2 ? -fmin(size, 100 / fmax(time, 1e-30)) : size;
}

static void one_grid(void) {
  double x[3] = {wide(), wide(), wide()}, t[3] = {wide(), wide(), wide()};
  double block[OUTPUTS * 9], *outputs[OUTPUTS];
  spread(block, 9, outputs);
  grid g = {Nag_ColMajor,
            random_bits() % 2 ? Nag_Call : Nag_Put,
            1 + (Integer)(random_bits() % 3),
            3,
            x,
            random_bits() % 4 ? wide() : x[0],
            t,
            wide(),
            rate(0, false),
            rate(0, false)};
  greeks_of(g, outputs, NAGERR_DEFAULT);
  prices_of(g, block, NAGERR_DEFAULT);
}

static double wide_or_zero(void) { return random_bits() % 5 ? wide() : 0; }

static void one_closed_form(void) {
  const Nag_Boolean varying[] = {Nag_TRUE, Nag_TRUE, random_bits() % 2 ? Nag_TRUE : Nag_FALSE};
  double time = wide_or_zero(), x = wide_or_zero(), block[OUTPUTS], *outputs[OUTPUTS];
  double r[] = {rate(time, true), rate(time, true)}, q[] = {rate(time, true), rate(time, true)};
  double sigma[] = {wide(), wide(), wide()};
  spread(block, 1, outputs);
  solve((closed_form){random_bits() % 2 ? Nag_EuropeanCall : Nag_EuropeanPut, x,
                      random_bits() % 4 ? wide_or_zero() : x, 0, time, varying, r, q, sigma},
        outputs, NAGERR_DEFAULT);
}

static void one_book_row(void) {
  const signed char kind = random_bits() % 2 ? NAGSHIM_CALL : NAGSHIM_PUT;
  double s = wide(), x = random_bits() % 4 ? wide() : s, t = wide(), vol = wide_or_zero();
  double r = rate(t, true), q = rate(t, true), block[OUTPUTS], *outputs[OUTPUTS], found = 0;
  nagshim_book book = {1, &kind, 0, {&s, 0}, {&x, 0}, {&t, 0}, {&r, 0}, {&q, 0}};
  spread(block, 1, outputs);
  CHECK(nagshim_greeks(&book, (nagshim_column){&vol, 0}, outputs, NULL) == 0);
  const double quotes[] = {block[0], block[0] * uniform(0, 2), wide(), log_uniform(1e-300, 1), NAN};
  for (int k = 0; k < COUNT_OF(quotes); k++) {
    unsigned char status = 0;
    nagshim_implied_vol(&book, (nagshim_column){&quotes[k], 0}, &found, &status);
    CHECK(status != NAGSHIM_NOT_CONVERGED);
  }
}

int main(int argc, char **argv) {
  long count = argc > 1 ? strtol(argv[1], NULL, 10) : 4000;
  start_trapping();
  for (long k = 0; k < count; k++) {
    one_grid();
    one_closed_form();
    one_book_row();
  }
  const double points[] = {0, 1e-320, 1e-200, 1, 38, 40, 1e300, INFINITY};
  for (int k = 0; k < COUNT_OF(points); k++) {
    CHECK(fabs(s15abc(points[k]) + s15abc(-points[k]) - 1) <= DBL_EPSILON);
    CHECK(fabs(s15adc(points[k]) + s15adc(-points[k]) - 2) <= 2 * DBL_EPSILON);
  }
  stop_trapping();
}
