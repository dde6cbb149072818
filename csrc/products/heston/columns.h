/* The working columns of up to CHUNK options. riccati.h explains the units. */
#pragma once
#include "heston.h"

enum { CHUNK = 64 };

/* In the order of s30ndc's arguments. */
enum {
  OUT_PRICE,
  OUT_DELTA,
  OUT_GAMMA,
  OUT_VEGA,
  OUT_THETA,
  OUT_RHO,
  OUT_VANNA,
  OUT_CHARM,
  OUT_SPEED,
  OUT_ZOMMA,
  OUT_VOMMA,
  OUT_BY_STRIKE,
  OUT_BY_DIVIDEND,
  OUT_BY_ETA,
  OUT_BY_KAPPA,
  OUT_BY_SIGMAV,
  OUT_BY_CORR,
  OUT_BY_GRISK,
  OUT_COUNT = WITH_GREEKS ? OUT_BY_GRISK + 1 : 1
};

/* Each sum has the price's integrand times a factor. With w the power of the spot, and M the
   moment's logarithm, these are: */
enum {
  SUM_PRICE,     /* 1 */
  SUM_SPEED,     /* w (w - 1) (w - 2) */
  SUM_ZOMMA,     /* w (w - 1) B */
  SUM_SPOT,      /* w */
  SUM_STRIKE,    /* 1 - w */
  SUM_GAMMA,     /* w (w - 1) */
  SUM_VEGA,      /* B */
  SUM_VANNA,     /* w B */
  SUM_VOMMA,     /* B^2 */
  SUM_TIME,      /* dM/dtime */
  SUM_SPOT_TIME, /* w dM/dtime */
  SUM_INFLOW,    /* A */
  SUM_BETA,      /* dM/dbeta */
  SUM_SPOT_BETA, /* w dM/dbeta */
  SUM_SIGMA2,    /* dM/dsigma^2 */
  SUM_KAPPA,     /* dM/dbeta + level A */
  SUM_COUNT = WITH_GREEKS ? SUM_KAPPA + 1 : 1,
  WATCHED_COUNT = WITH_GREEKS ? SUM_ZOMMA + 1 : 1 /* no other sum converges more slowly */
};

enum {
  /* Options that agree up to SHARED_COUNT share their nodes. The first five settle which moments
     are finite, and the first four are those of `dynamics`. */
  REVERSION,
  SKEW,
  SIGMA2,
  UNSKEWED,
  DEVIATION, /* roughly the root of the expected variance; 0 if there are no sums to take */
  VARIANCE,
  INFLOW,
  LEVEL,    /* eta */
  AVERSION, /* kappa, less what risk aversion makes of it */
  SIDE,     /* 1 if the strike is above the forward, and otherwise -1 */
  CROSSING,
  LEFT_REACH, /* how far the crossing could move either way and do no harm */
  RIGHT_REACH,
  LEFT_EDGE, /* of the fan of directions in which the integrand decays, in notches from upright */
  RIGHT_EDGE,
  PACE,      /* the first step, in half-widths of the fan */
  IS_EXCESS, /* 1 if the integrand has the moment less 1, which has no poles */
  SHARED_COUNT,

  DISTANCE = SHARED_COUNT, /* |ln(strike / forward)| */
  SPOT_LEG,
  STRIKE_LEG,
  INTRINSIC,
  MASS,        /* of the price's terms, which decides their rounding */
  PEAK,        /* the exponent that scales the sums */
  DOUBT,       /* the error that may remain in a sum that did not settle, and otherwise 0 */
  IS_MIRRORED, /* 1 if runaway.h took the smaller leg's sum past its pole */
  SUMS,
  TERM_COUNT = SUMS + SUM_COUNT
};

typedef struct {
  double of[TERM_COUNT][CHUNK];
} columns;

/* In the first `count` columns. */
INLINE bool rows_agree(const columns *c, int count, int row, int other) {
  uint64_t changed = 0;
  _Pragma("GCC unroll 20") for (int k = 0; k < count; k++) {
    changed |= (uint64_t)(bits_of(c->of[k][row]) ^ bits_of(c->of[k][other]));
  }
  return changed == 0;
}
