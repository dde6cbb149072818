/* Every constraint: its code, its message, and outputs left alone, all with traps on. */
#include "support.h"

static NagError fail;
static double block[OUTPUTS * 4], *outputs[OUTPUTS];
static const double GOOD[] = {1, 2};

static void expect(int code, const char *found) {
  bool as_expected = fail.code == code && strstr(fail.message, found) &&
                     strstr(fail.message, x04ndc(code)) == fail.message &&
                     strstr(fail.message, ".\n  Constraint: ");
  if (!as_expected)
    fprintf(stderr, "wanted %s, %s; got %d, %s\n", x04ndc(code), found, fail.code, fail.message);
  CHECK(as_expected);
  for (int k = 0; k < COUNT_OF(block); k++) CHECK(block[k] == 0);
  INIT_FAIL(fail);
}

static void expect_of_both(grid g, int code, const char *found) {
  prices_of(g, block, &fail);
  expect(code, found);
  greeks_of(g, outputs, &fail);
  expect(code, found);
}

#define GRID_REJECTS(field, value, code, found) \
  do {                                          \
    grid changed = good;                        \
    changed.field = value;                      \
    expect_of_both(changed, code, found);       \
  } while (0)

static void grid_errors(void) {
  const grid good = {Nag_RowMajor, Nag_Call, 2, 2, GOOD, 1, GOOD, 0.2, 0, 0};
  GRID_REJECTS(order, (Nag_OrderType)7, NE_BAD_PARAM, "order = 7");
  GRID_REJECTS(option, (Nag_CallPut)Nag_EuropeanPut, NE_BAD_PARAM, "option = 1115");
  GRID_REJECTS(m, 0, NE_INT, "m = 0");
  GRID_REJECTS(n, -3, NE_INT, "n = -3");
  GRID_REJECTS(x, NULL, NE_BAD_PARAM, "x = NULL");
  GRID_REJECTS(t, NULL, NE_BAD_PARAM, "t = NULL");
  GRID_REJECTS(sigma, -0.3, NE_REAL,
               "NE_REAL:\n  On entry, sigma = -0.3.\n  Constraint: sigma > 0.0.");
  GRID_REJECTS(sigma, 0, NE_REAL, "sigma = 0");
  GRID_REJECTS(s, DBL_MIN, NE_REAL, "s = 2.2250738585072014e-308");
  GRID_REJECTS(s, DBL_MAX, NE_REAL, "s = 1.7976931348623157e+308");
  GRID_REJECTS(x, ((double[]){1, 0x1p1022}), NE_REAL_ARRAY, "x[1] = 4.49423283715579e+307");
  GRID_REJECTS(x, ((double[]){DBL_MIN, 1}), NE_REAL_ARRAY, "x[0] = 2.2");
  GRID_REJECTS(t, ((double[]){1, DBL_MIN}), NE_REAL_ARRAY, "t[1] = 2.2");
  const double bad[] = {-1e-300, NAN, signalling_nan(), INFINITY, -INFINITY};
  for (int k = 0; k < COUNT_OF(bad); k++) {
    GRID_REJECTS(x, ((double[]){1, bad[k]}), NE_REAL_ARRAY, "x[1] = ");
    GRID_REJECTS(t, ((double[]){bad[k], 1}), NE_REAL_ARRAY, "t[0] = ");
    GRID_REJECTS(s, bad[k], NE_REAL, " s = ");
    GRID_REJECTS(sigma, bad[k], NE_REAL, "sigma = ");
    GRID_REJECTS(r, bad[k], NE_REAL, " r = ");
    GRID_REJECTS(q, bad[k], NE_REAL, " q = ");
  }
  expect_of_both((grid){Nag_RowMajor, Nag_Put, 2, 2, GOOD, -1, NULL, -1, -1, -1}, NE_REAL,
                 " s = -1");

  prices_of(good, NULL, &fail);
  expect(NE_BAD_PARAM, "p = NULL");
  for (int k = 0; k < OUTPUTS; k++) {
    outputs[k] = NULL;
    greeks_of(good, outputs, &fail);
    expect(NE_BAD_PARAM, k == NAGSHIM_VOMMA ? "vomma = NULL" : "= NULL");
    spread(block, 4, outputs);
  }
}

#define CLOSED_REJECTS(field, value, code, found) \
  do {                                            \
    closed_form changed = good;                   \
    changed.field = value;                        \
    solve(changed, outputs, &fail);               \
    expect(code, found);                          \
  } while (0)

static void closed_form_errors(void) {
  const Nag_Boolean varying[] = {Nag_TRUE, (Nag_Boolean)-1, (Nag_Boolean)256};
  const double none[] = {0, 0}, vols[] = {0.2, 0.2, 0.2};
  closed_form good = {Nag_AmericanCall, 1, 1, 0.5, 1, varying, GOOD, none, vols};
  CLOSED_REJECTS(kopt, Nag_AmericanPut, NE_BAD_PARAM, "kopt = 1116 (Nag_AmericanPut)");
  CLOSED_REJECTS(tmat, 0.49999999999999994, NE_REAL_2, "tmat = 0.49999999999999994 and t = 0.5");
  CLOSED_REJECTS(q, ((double[]){0.1, 0}), NE_INCOMPAT_PARAM, "q[0] = 0.1");
  CLOSED_REJECTS(q, ((double[]){0, -0.1}), NE_INCOMPAT_PARAM, "q[1] = -0.1");
  CLOSED_REJECTS(sigma, ((double[]){1, 0, 1}), NE_INCOMPAT_PARAM, "sigma[1] = 0");
  CLOSED_REJECTS(tdpar, NULL, NE_BAD_PARAM, "tdpar = NULL");
  CLOSED_REJECTS(r, NULL, NE_BAD_PARAM, "r = NULL");
  CLOSED_REJECTS(q, NULL, NE_BAD_PARAM, "q = NULL");
  CLOSED_REJECTS(sigma, NULL, NE_BAD_PARAM, "sigma = NULL");
  good.kopt = Nag_EuropeanPut;
  const double bad[] = {-1, NAN, signalling_nan(), INFINITY};
  for (int k = 0; k < COUNT_OF(bad); k++) {
    CLOSED_REJECTS(x, bad[k], NE_REAL, " x = ");
    CLOSED_REJECTS(s, bad[k], NE_REAL, " s = ");
    CLOSED_REJECTS(t, bad[k], NE_REAL, " t = ");
    CLOSED_REJECTS(tmat, bad[k], NE_REAL_2, "tmat = ");
    CLOSED_REJECTS(sigma, ((double[]){1, 1, bad[k]}), NE_INCOMPAT_PARAM, "sigma[2] = ");
    if (k == 0) continue; /* rates may be negative */
    CLOSED_REJECTS(r, ((double[]){0, bad[k]}), NE_REAL_ARRAY, "r[1] = ");
    CLOSED_REJECTS(q, ((double[]){bad[k], 0}), NE_REAL_ARRAY, "q[0] = ");
  }
  for (int k = 0; k < CLOSED_OUTPUTS; k++) {
    outputs[k] = NULL;
    solve(good, outputs, &fail);
    expect(NE_BAD_PARAM, "= NULL");
    spread(block, 4, outputs);
  }
}

#define REJECTS(call, code, found) (call, expect(code, found))

static void averaging_errors(void) {
  const double equal[] = {1, 1}, with_nan[] = {1, signalling_nan()};
  REJECTS(d03nec(1, 2, 1, GOOD, GOOD, block, &fail), NE_INT, "ntd = 1");
  REJECTS(d03nec(1, 1, 2, equal, GOOD, block, &fail), NE_NOT_STRICTLY_INCREASING, "td[1] = 1");
  REJECTS(d03nec(1, 1, 2, with_nan, GOOD, block, &fail), NE_NOT_STRICTLY_INCREASING, "td[1] = NaN");
  REJECTS(d03nec(0.5, 2, 2, GOOD, GOOD, block, &fail), NE_REAL_3, "t0 = 0.5");
  REJECTS(d03nec(1, 2.5, 2, GOOD, GOOD, block, &fail), NE_REAL_3, "tmat = 2.5");
  REJECTS(d03nec(NAN, 2, 2, GOOD, GOOD, block, &fail), NE_REAL_3, "t0 = NaN");
  REJECTS(d03nec(1, NAN, 2, GOOD, GOOD, block, &fail), NE_REAL_3, "tmat = NaN");
  REJECTS(d03nec(1, 2, 2, GOOD, with_nan, block, &fail), NE_REAL_ARRAY, "phid[1] = NaN");
  REJECTS(d03nec(1, 2, 2, NULL, GOOD, block, &fail), NE_BAD_PARAM, "td = NULL");
  REJECTS(d03nec(1, 2, 2, GOOD, NULL, block, &fail), NE_BAD_PARAM, "phid = NULL");
  REJECTS(d03nec(1, 2, 2, GOOD, GOOD, NULL, &fail), NE_BAD_PARAM, "phiav = NULL");
}

static void inversion_errors(void) {
  const double *g = GOOD;
  Integer flags[2] = {9, 9};
  REJECTS(s30acc((Nag_CallPut)0, 2, g, g, g, g, g, block, 1, flags, &fail), NE_BAD_PARAM,
          "option = 0");
  REJECTS(s30acc(Nag_Put, -1, g, g, g, g, g, block, 1, flags, &fail), NE_INT, "n = -1");
  REJECTS(s30acc(Nag_Put, 2, g, g, g, g, g, block, 3, flags, &fail), NE_INT, "mode = 3");
  REJECTS(s30acc(Nag_Put, 2, g, g, NULL, g, g, block, 0, flags, &fail), NE_BAD_PARAM, "s0 = NULL");
  REJECTS(s30acc(Nag_Put, 2, g, g, g, g, g, NULL, 2, flags, &fail), NE_BAD_PARAM, "sigma = NULL");
  REJECTS(s30acc(Nag_Put, 2, g, g, g, g, g, block, 1, NULL, &fail), NE_BAD_PARAM, "ivalid = NULL");
  CHECK(flags[0] == 9 && flags[1] == 9);
  fail.code = NE_INT;
  s30acc(Nag_Put, 0, NULL, NULL, NULL, NULL, NULL, NULL, 1, NULL, &fail);
  CHECK(fail.code == NE_NOERROR);
}

static void invalid_elements(void) {
  const double nan = signalling_nan();
  const double p[] = {8, -1, 8, 8, 8, 8, 200, nan}, k[] = {100, 100, 0, 100, 100, 100, 100, 100};
  const double s0[] = {100, 100, 100, nan, 100, 100, 100, 100}, t[] = {1, 1, 1, 1, 0, 1, 1, 1};
  const double r[] = {0, 0, 0, 0, 0, INFINITY, 0, 0};
  const Integer wanted[] = {0, 1, 2, 3, 4, 5, 5, 1};
  double sigma[8];
  Integer ivalid[8];
  s30acc(Nag_Call, 8, p, k, s0, t, r, sigma, 1, ivalid, &fail);
  expect(NW_IVALID, "7 of 8 options as invalid. The first has p[1] = -1");
  CHECK(fabs(100 * erf(sigma[0] / sqrt(8)) / 8 - 1) < 1e-14);
  for (int i = 0; i < 8; i++) CHECK(ivalid[i] == wanted[i] && (i == 0 || sigma[i] == -1));
}

int main(void) {
  spread(block, 4, outputs);
  start_trapping();
  grid_errors();
  closed_form_errors();
  averaging_errors();
  inversion_errors();
  invalid_elements();
  REJECTS(x06aac(0, &fail), NE_INT, "num = 0");
  stop_trapping();
  REJECTS(d03nec(0, 1, 3, (double[]){0, 1e-320, 1}, (double[]){0, 1, 0}, block, &fail),
          NE_REAL_ARRAY, "too steeply");
}
