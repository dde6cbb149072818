/* What NAG's strike-by-expiry routines share: their leading arguments, and the checks of those. */
#pragma once
#include "checks.h"
#include "engine/grid.h"

typedef struct {
  Nag_OrderType order;
  Nag_CallPut option;
  Integer m, n;
  const double *x;
  double s;
  const double *t;
  double sigma, r, q;
} grid_arguments;

#define SAFE_RANGE "z = X02AMC = 2.225073858507202e-308"

INLINE bool is_safe(double value) { return is_within(value, X02AMC, 1 / X02AMC); }
INLINE bool is_safe_time(double value) { return is_within(value, X02AMC, DBL_MAX); }

INLINE bool check_grid(call c, const grid_arguments *a) {
  return check_member(c, "order", (int)a->order,
                      a->order == Nag_RowMajor || a->order == Nag_ColMajor,
                      "order = Nag_RowMajor or Nag_ColMajor") &&
         check_call_put(c, a->option) && check_integer(c, "m", a->m, a->m >= 1, "m >= 1") &&
         check_integer(c, "n", a->n, a->n >= 1, "n >= 1") &&
         check_array(c, NE_REAL_ARRAY, "x", a->x, a->m, is_safe,
                     "z <= x[i] <= 1/z, where " SAFE_RANGE) &&
         check_real(c, NE_REAL, "s", a->s, is_safe, "z <= s <= 1/z, where " SAFE_RANGE) &&
         check_array(c, NE_REAL_ARRAY, "t", a->t, a->n, is_safe_time,
                     "t[j] >= z, where " SAFE_RANGE) &&
         check_real(c, NE_REAL, "sigma", a->sigma, is_positive, "sigma > 0.0") &&
         check_real(c, NE_REAL, "r", a->r, is_not_negative, "r >= 0.0") &&
         check_real(c, NE_REAL, "q", a->q, is_not_negative, "q >= 0.0");
}

INLINE grid grid_of(const grid_arguments *a, double *const *outputs, bool with_greeks) {
  bool by_rows = a->order == Nag_RowMajor;
  return (grid){
      .sign = a->option == Nag_Call ? 1 : -1,
      .spot = a->s,
      .vol = a->sigma,
      .rate = a->r,
      .dividend = a->q,
      .strikes = a->x,
      .expiries = a->t,
      .strike_count = a->m,
      .expiry_count = a->n,
      .outputs = outputs,
      .with_greeks = with_greeks,
      .strike_stride = by_rows ? a->n : 1,
      .expiry_stride = by_rows ? 1 : a->m,
  };
}
