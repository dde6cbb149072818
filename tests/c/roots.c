/* c05ayc and f16elc, in what only a C program can do to them. */
#include "support.h"

#include <setjmp.h>

static NagError fail;
static jmp_buf escape;

static double NAG_CALL line(double x, Nag_Comm *comm) { return comm ? x - comm->user[0] : x - 1; }

static double NAG_CALL leaves_at_the_third_call(double x, Nag_Comm *comm) {
  if (++comm->iuser[0] == 3) longjmp(escape, 1);
  return x * x - 2;
}

/* Zero where x^2 = 2, by a search of its own for the root of x. */
static double NAG_CALL nested(double x, Nag_Comm *comm) {
  double square = x * x, found = 0;
  c05ayc(0, 9, 1e-14, 0, line, &found, &(Nag_Comm){&square, NULL, comm}, NAGERR_DEFAULT);
  return found - 2;
}

static double any_finite(void) {
  const double edges[] = {0, 5e-324, DBL_MIN, 1, DBL_MAX};
  uint64_t bits = random_bits() & ~(random_bits() % 2 ? 1ULL << 62 : 1ULL << 52);
  double value = 0;
  memcpy(&value, &bits, sizeof value);
  return random_bits() % 4 ? value : copysign(edges[random_bits() % COUNT_OF(edges)], value);
}

/* Changes sign at user[0], and has any size at all. */
static double NAG_CALL erratic(double x, Nag_Comm *comm) {
  double size = random_bits() % 50 ? fabs(any_finite()) : INFINITY;
  CHECK(comm->user[1] <= x && x <= comm->user[2] && ++comm->iuser[0] < 10000);
  return (x < comm->user[0] ? -1 : 1) * (size > 0 ? size : 1);
}

static void erratic_functions(void) {
  for (int trial = 0; trial < 2000; trial++) {
    double user[3] = {any_finite(), any_finite(), any_finite()}, eps = fabs(any_finite()), x = NAN;
    if (!(user[1] < user[0] && user[0] < user[2] && eps > 0)) continue;
    Integer calls = 0;
    c05ayc(user[2], user[1], eps, 0, erratic, &x, &(Nag_Comm){user, &calls, NULL}, &fail);
    CHECK(fail.code == NE_NOERROR || fail.code == NE_TOO_SMALL || fail.code == NE_PROBABLE_POLE);
    CHECK(fabs(x / 2 - user[0] / 2) <= eps / 2 + DBL_EPSILON * fabs(x) + 5e-324);
  }
}

static double NAG_CALL has_a_hole(double x, Nag_Comm *comm) {
  (void)comm;
  return fabs(x) < 1 ? signalling_nan() : x;
}

static void root_finder(void) {
  static double x = -7;
  static Integer calls;
  c05ayc(0, 3, 1e-9, 0, NULL, &x, NULL, &fail);
  CHECK(fail.code == NE_BAD_PARAM && strstr(fail.message, "f = NULL"));
  c05ayc(0, 3, 1e-9, 0, line, NULL, NULL, &fail);
  CHECK(fail.code == NE_BAD_PARAM && strstr(fail.message, "x = NULL"));
  c05ayc(-2, 3, 1e-9, 0, has_a_hole, &x, NULL, &fail);
  CHECK(fail.code == NE_REAL && x == -7);
  if (!setjmp(escape))
    c05ayc(0, 3, 1e-9, 0, leaves_at_the_third_call, &x, &(Nag_Comm){NULL, &calls, NULL}, &fail);
  CHECK(calls == 3 && x == -7);

  c05ayc(0, 3, 1e-9, 0, line, &x, NULL, &fail);
  CHECK(fail.code == NE_NOERROR && fabs(x - 1) <= 1e-9);
  c05ayc(0, 2, 1e-12, 0, nested, &x, NULL, &fail);
  CHECK(fail.code == NE_NOERROR && fabs(x - sqrt(2)) <= 1e-12);
  erratic_functions();
}

static void sums(void) {
  const double x[] = {1, 1e100, 2, 10, 4, -1e100}, infinite[] = {1, INFINITY, 1};
  CHECK(f16elc(6, x, 1, &fail) == 17 && fail.code == NE_NOERROR);
  CHECK(f16elc(3, x, 2, &fail) == 7 && f16elc(3, x, -2, &fail) == 7);
  CHECK(f16elc(1, x, -X02BBC - 1, &fail) == 1 && f16elc(0, NULL, 1, &fail) == 0);
  CHECK(f16elc(3, infinite, 1, &fail) == INFINITY &&
        isnan(f16elc(2, (double[]){NAN, 1}, 1, &fail)));
  CHECK(fail.code == NE_NOERROR);
  CHECK(f16elc(-1, x, 1, &fail) == 0 && fail.code == NE_INT && strstr(fail.message, "n = -1"));
  CHECK(f16elc(1, x, 0, &fail) == 0 && fail.code == NE_INT && strstr(fail.message, "incx = 0"));
  CHECK(f16elc(1, NULL, 1, &fail) == 0 && fail.code == NE_BAD_PARAM);
}

int main(void) {
  start_trapping();
  root_finder();
  sums();
  stop_trapping();
  return 0;
}
