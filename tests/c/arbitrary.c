/* Any doubles at all get a documented error, or a result that meets the contract. */
#include "support.h"

static double arbitrary(void) {
  const double special[] = {0,      -0.0,       1,       -1,       5e-324, DBL_MIN,
                            X02AMC, 1 / X02AMC, DBL_MAX, INFINITY, NAN};
  uint64_t choice = random_bits() % 16, bits = random_bits();
  if (choice < 3) return special[bits % COUNT_OF(special)];
  if (choice < 9) return log_uniform(1e-3, 1e2);
  if (choice > 9) bits >>= 1; /* mostly positive, or few calls would be legal */
  double value = 0;
  memcpy(&value, &bits, sizeof value);
  return value;
}

/* In long double, whose range holds any product of doubles. */
static void check_price(double price, int sign, double s, double x, double t, double r, double q) {
  long double asset = s * expl(-(long double)q * t), cash = x * expl(-(long double)r * t);
  if (!isfinite(asset) || !isfinite(cash)) return;
  long double upper = sign > 0 ? asset : cash, slack = 1e-13L * upper + 1e-290L;
  CHECK(price >= 0 && (price <= upper + slack || (isinf(price) && upper >= DBL_MAX)));
  CHECK(price >= sign * (asset - cash) - slack);
}

static void check_greeks(const double *values, int sign) {
  for (int k = 0; k < OUTPUTS; k++) CHECK(!isnan(values[k]));
  CHECK(values[NAGSHIM_PRICE] >= 0 && values[NAGSHIM_GAMMA] >= 0 && values[NAGSHIM_VEGA] >= 0);
  CHECK(sign * values[NAGSHIM_DELTA] >= 0 && sign * values[NAGSHIM_RHO] >= 0 &&
        sign * values[NAGSHIM_CRHO] >= 0);
}

static bool is_safe(double value) { return value >= X02AMC && value <= 1 / X02AMC; }

static void one_grid(int sign) {
  double x = arbitrary(), t = arbitrary(), values[OUTPUTS] = {0}, *outputs[OUTPUTS];
  grid g = {Nag_RowMajor,
            sign > 0 ? Nag_Call : Nag_Put,
            1,
            1,
            &x,
            random_bits() % 8 ? arbitrary() : x,
            &t,
            arbitrary(),
            arbitrary(),
            arbitrary()};
  NagError fail = {0};
  spread(values, 1, outputs);
  greeks_of(g, outputs, &fail);
  bool is_legal = is_safe(x) && is_safe(g.s) && t >= X02AMC && g.sigma > 0 && g.r >= 0 &&
                  g.q >= 0 && isfinite(t) && isfinite(g.sigma) && isfinite(g.r) && isfinite(g.q);
  CHECK(is_legal ? fail.code == NE_NOERROR : fail.code == NE_REAL || fail.code == NE_REAL_ARRAY);
  if (!is_legal) return;
  check_greeks(values, sign);
  check_price(values[0], sign, g.s, x, t, g.r, g.q);
}

static void one_closed_form(int sign) {
  const Nag_Boolean varying[] = {Nag_TRUE, Nag_TRUE, Nag_TRUE};
  double r[] = {arbitrary(), arbitrary()}, q[] = {arbitrary(), arbitrary()};
  double sigma[] = {arbitrary(), arbitrary(), arbitrary()}, values[OUTPUTS], *outputs[OUTPUTS];
  closed_form c = {sign > 0 ? Nag_EuropeanCall : Nag_EuropeanPut,
                   arbitrary(),
                   arbitrary(),
                   random_bits() % 2 ? 0 : arbitrary(),
                   arbitrary(),
                   varying,
                   r,
                   q,
                   sigma};
  NagError fail = {0};
  spread(values, 1, outputs);
  solve(c, outputs, &fail);
  if (fail.code != NE_NOERROR) {
    CHECK(fail.code == NE_REAL || fail.code == NE_REAL_2 || fail.code == NE_REAL_ARRAY ||
          fail.code == NE_INCOMPAT_PARAM);
    return;
  }
  for (int k = 0; k < CLOSED_OUTPUTS; k++) CHECK(!isnan(values[k]));
  CHECK(sign * values[2] >= 0 && values[3] >= 0 && values[4] >= 0 && sign * values[5] >= 0);
  check_price(values[0], sign, c.s, c.x, c.tmat - c.t, r[1], q[1]);
}

static void one_book_row(int sign) {
  const signed char kind = (signed char)sign;
  double s = arbitrary(), x = arbitrary(), t = arbitrary(), r = arbitrary(), q = arbitrary();
  double vol = arbitrary(), values[OUTPUTS], *outputs[OUTPUTS];
  unsigned char status = 0;
  nagshim_book book = {1, &kind, 0, {&s, 0}, {&x, 0}, {&t, 0}, {&r, 0}, {&q, 0}};
  spread(values, 1, outputs);
  nagshim_greeks(&book, (nagshim_column){&vol, 0}, outputs, &status);
  CHECK((status == NAGSHIM_OK) == !isnan(values[0]));
  if (status == NAGSHIM_OK) {
    check_greeks(values, sign);
    check_price(values[0], sign, s, x, t, r, q);
  }

  double quote = random_bits() % 2 ? values[0] : arbitrary();
  nagshim_implied_vol(&book, (nagshim_column){&quote, 0}, &vol, &status);
  CHECK(status == NAGSHIM_OK ? vol >= 0 && isfinite(vol) : isnan(vol));
  if (status != NAGSHIM_OK || vol < DBL_MIN || quote < 1e-270) return;
  double bracket[2], vols[] = {vol * (1 - 1e-9), vol * (1 + 1e-9)};
  book.rows = 2;
  nagshim_price(&book, (nagshim_column){vols, 1}, bracket, NULL);
  CHECK(bracket[0] <= quote * (1 + 1e-9) && quote * (1 - 1e-9) <= bracket[1]);
}

static void one_average(void) {
  Integer count = 2 + (Integer)(random_bits() % 4);
  double *td = doubles(count), *phid = doubles(count), averages[3] = {0};
  for (Integer i = 0; i < count; i++) {
    td[i] = arbitrary() + (i > 0 ? td[i - 1] : 0);
    phid[i] = arbitrary();
  }
  NagError fail = {0};
  d03nec(td[random_bits() % (uint64_t)count], td[count - 1], count, td, phid, averages, &fail);
  CHECK(fail.code == NE_NOERROR || fail.code == NE_REAL_3 || fail.code == NE_REAL_ARRAY ||
        fail.code == NE_NOT_STRICTLY_INCREASING);
  CHECK(isfinite(averages[0]) && isfinite(averages[2]) && averages[2] >= fabs(averages[1]));
  free(td);
  free(phid);
}

int main(int argc, char **argv) {
  long count = argc > 1 ? strtol(argv[1], NULL, 10) : 20000;
  for (long k = 0; k < count; k++) {
    int sign = k % 2 ? 1 : -1;
    one_grid(sign);
    one_closed_form(sign);
    one_book_row(sign);
    one_average();
  }
}
