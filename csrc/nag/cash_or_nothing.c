#include "grid_routine.h"

static const argument ARGUMENTS[] = {
    ARGUMENT_X, ARGUMENT_S,     {"k", SCALAR, FIRST_EXTRA, NOT_NEGATIVE, "k >= 0.0", NULL},
    ARGUMENT_T, ARGUMENT_SIGMA, ARGUMENT_R,
    ARGUMENT_Q};

GRID_ROUTINE(s30cac, cash_or_nothing_price, ARGUMENTS, FIRST_OUTPUTS(1));
GRID_ROUTINE(s30cbc, cash_or_nothing_greeks, ARGUMENTS, FIRST_OUTPUTS(OUTPUT_COUNT));

void s30cac(Nag_OrderType order, Nag_CallPut option, Integer m, Integer n, const double x[],
            double s, double k, const double t[], double sigma, double r, double q, double p[],
            NagError *fail) {
  RUN_GRID(s30cac, INPUTS_ARE(x, &s, &k, t, &sigma, &r, &q), p);
}

void s30cbc(Nag_OrderType order, Nag_CallPut option, Integer m, Integer n, const double x[],
            double s, double k, const double t[], double sigma, double r, double q,
            GREEK_PARAMETERS, NagError *fail) {
  RUN_GRID(s30cbc, INPUTS_ARE(x, &s, &k, t, &sigma, &r, &q), GREEK_OUTPUTS);
}

ptrdiff_t nagshim_cash_or_nothing_price(const nagshim_book *book, nagshim_column vol,
                                        nagshim_column payout, double *price,
                                        unsigned char *status) {
  return nagshim_run_book(JOB_cash_or_nothing_price, book, OWN_COLUMNS(vol, payout), &price,
                          status);
}

ptrdiff_t nagshim_cash_or_nothing_greeks(const nagshim_book *book, nagshim_column vol,
                                         nagshim_column payout,
                                         double *const outputs[NAGSHIM_OUTPUT_COUNT],
                                         unsigned char *status) {
  return nagshim_run_book(JOB_cash_or_nothing_greeks, book, OWN_COLUMNS(vol, payout), outputs,
                          status);
}
