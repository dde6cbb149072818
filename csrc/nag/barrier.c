#include "grid_routine.h"

enum { LEVEL = FIRST_EXTRA, TYPE, REBATE };

static bool check_not_crossed(call c, grid *g) {
  double spot = g->row[SPOT], level = g->row[LEVEL];
  int type = (int)g->row[TYPE];
  if (type <= Nag_DownandOut ? spot > level : spot < level) return true;
  nagshim_reject(c, NE_ENUM_REAL_2, "s > h if type is Down, and s < h if it is Up",
                 "type = %s, s = %s and h = %s", x04nbc(type), SHOWN(spot), SHOWN(level));
  return false;
}

static const argument ARGUMENTS[] = {
    {"type", MEMBER, TYPE, BETWEEN(Nag_DownandIn, Nag_UpandOut),
     "type = Nag_DownandIn, Nag_DownandOut, Nag_UpandIn or Nag_UpandOut", NULL},
    ARGUMENT_X,
    ARGUMENT_S,
    {"h", SCALAR, LEVEL, SAFE, "z <= h <= 1/z, where " SAFE_RANGE, check_not_crossed},
    {"k", SCALAR, REBATE, NOT_NEGATIVE, "k >= 0.0", NULL},
    ARGUMENT_T,
    ARGUMENT_SIGMA,
    ARGUMENT_R,
    ARGUMENT_Q};

GRID_ROUTINE(s30fac, barrier_price, ARGUMENTS, FIRST_OUTPUTS(1));

void s30fac(Nag_OrderType order, Nag_CallPut option, Nag_Barrier type, Integer m, Integer n,
            const double x[], double s, double h, double k, const double t[], double sigma,
            double r, double q, double p[], NagError *fail) {
  double member = (int)type;
  RUN_GRID(s30fac, INPUTS_ARE(&member, x, &s, &h, &k, t, &sigma, &r, &q), p);
}

ptrdiff_t nagshim_barrier_price(const nagshim_book *book, nagshim_column vol,
                                nagshim_column barrier, nagshim_column barrier_type,
                                nagshim_column rebate, double *price, unsigned char *status) {
  return nagshim_run_book(JOB_barrier_price, book, OWN_COLUMNS(vol, barrier, barrier_type, rebate),
                          &price, status);
}

ptrdiff_t nagshim_barrier_greeks(const nagshim_book *book, nagshim_column vol,
                                 nagshim_column barrier, nagshim_column barrier_type,
                                 nagshim_column rebate,
                                 double *const outputs[NAGSHIM_FEW_OUTPUT_COUNT],
                                 unsigned char *status) {
  return nagshim_run_book(JOB_barrier_greeks, book, OWN_COLUMNS(vol, barrier, barrier_type, rebate),
                          outputs, status);
}
