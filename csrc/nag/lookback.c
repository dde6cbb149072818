#include "grid_routine.h"

#define SIDE_RULE "sm[i] <= s for a call, and sm[i] >= s for a put"

/* The error is sm's, which is the argument before. */
static bool check_side(call c, grid *g) {
  double spot = g->row[SPOT];
  for (Integer i = 0; i < g->strike_count; i++) {
    if (g->row[SIGN] > 0 ? g->strikes[i] <= spot : g->strikes[i] >= spot) continue;
    nagshim_reject(numbered(c, c.number - 1), NE_REAL_ARRAY, SIDE_RULE,
                   "sm[%" NAG_IFMT "] = %s and s = %s", i, SHOWN(g->strikes[i]), SHOWN(spot));
    return false;
  }
  return true;
}

static const argument ARGUMENTS[] = {
    {"sm", PER_STRIKE, STRIKE, SAFE, "z <= sm[i] <= 1/z, where " SAFE_RANGE, NULL},
    {"s", SCALAR, SPOT, SAFE, "z <= s <= 1/z, where " SAFE_RANGE, check_side},
    ARGUMENT_T,
    ARGUMENT_SIGMA,
    ARGUMENT_R,
    ARGUMENT_Q};

GRID_ROUTINE(s30bac, lookback_price, ARGUMENTS, FIRST_OUTPUTS(1));
GRID_ROUTINE(s30bbc, lookback_greeks, ARGUMENTS, FIRST_OUTPUTS(OUTPUT_COUNT));

void s30bac(Nag_OrderType order, Nag_CallPut option, Integer m, Integer n, const double sm[],
            double s, const double t[], double sigma, double r, double q, double p[],
            NagError *fail) {
  RUN_GRID(s30bac, INPUTS_ARE(sm, &s, t, &sigma, &r, &q), p);
}

void s30bbc(Nag_OrderType order, Nag_CallPut option, Integer m, Integer n, const double sm[],
            double s, const double t[], double sigma, double r, double q, GREEK_PARAMETERS,
            NagError *fail) {
  RUN_GRID(s30bbc, INPUTS_ARE(sm, &s, t, &sigma, &r, &q), GREEK_OUTPUTS);
}

ptrdiff_t nagshim_lookback_price(const nagshim_book *book, nagshim_column vol, double *price,
                                 unsigned char *status) {
  return nagshim_run_book(JOB_lookback_price, book, &vol, &price, status);
}

ptrdiff_t nagshim_lookback_greeks(const nagshim_book *book, nagshim_column vol,
                                  double *const outputs[NAGSHIM_OUTPUT_COUNT],
                                  unsigned char *status) {
  return nagshim_run_book(JOB_lookback_greeks, book, &vol, outputs, status);
}
