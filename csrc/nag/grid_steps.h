/* The checks and the pricing behind every grid routine. They are inline for s30aac and s30abc,
   which programs call for one option at a time: with a constant table they become straight code. */
#pragma once
#include "grid_routine.h"

#define UNROLLED_FULLY _Pragma("GCC unroll 18")

INLINE bool take_argument(call c, const argument *a, const double *given, grid *g) {
  if (a->shape == MEMBER || a->shape == SCALAR) {
    bool holds = a->shape == MEMBER
                     ? check_member(c, a->name, (int)*given, a->holds(*given), a->rule)
                     : check_real(c, NE_REAL, a->name, *given, a->holds, a->rule);
    if (!holds) return false;
    g->row[a->column] = *given;
  } else {
    Integer count = (Integer)(a->shape == PER_STRIKE ? g->strike_count : g->expiry_count);
    if (!check_array(c, NE_REAL_ARRAY, a->name, given, count, a->holds, a->rule)) return false;
    if (a->column == STRIKE) g->strikes = given;
    if (a->column == EXPIRY) g->expiries = given;
    if (a->column == RATE) g->rates = given;
    if (a->column == DIVIDEND) g->dividends = given;
  }
  return !a->then || a->then(c, g);
}

/* An ifail is the argument's position in Fortran, where calput is the first. */
INLINE bool take_inputs(call c, const grid_routine *routine, const grid_call *given, grid *g) {
  int members = routine->arguments[0].shape == MEMBER;
  bool valid =
      check_member(c, "order", (int)given->order,
                   given->order == Nag_RowMajor || given->order == Nag_ColMajor,
                   "order = Nag_RowMajor or Nag_ColMajor") &&
      check_call_put(c, given->option) &&
      (!members || take_argument(numbered(c, 2), routine->arguments, given->arguments[0], g)) &&
      check_integer(numbered(c, 2 + members), "m", given->m, given->m >= 1, "m >= 1") &&
      check_integer(numbered(c, 3 + members), "n", given->n, given->n >= 1, "n >= 1");
  if (!valid) return false;
  g->row[SIGN] = given->option == Nag_Call ? 1 : -1;
  g->strike_count = given->m;
  g->expiry_count = given->n;
  UNROLLED_FULLY for (int k = members; k < routine->argument_count; k++) {
    if (!take_argument(numbered(c, 4 + k), &routine->arguments[k], given->arguments[k], g))
      return false;
  }
  return true;
}

/* `c` has the number of p, which ldp follows. */
INLINE bool take_outputs(call c, const grid_routine *routine, const job *j, int output_count,
                         const grid_call *given, grid *g) {
  int taken = 0;
  UNROLLED_FULLY for (int k = 0; k < output_count; k++) {
    g->outputs[k] = NULL;
    if (!(routine->outputs >> k & 1)) continue;
    g->outputs[k] = given->outputs[taken++];
    if (!check_pointer(c, j->outputs[k], g->outputs[k])) return false;
  }
  if (given->ldp && *given->ldp < given->m) {
    nagshim_reject(numbered(c, c.number + 1), NE_INT_2, "ldp >= m",
                   "ldp = %" NAG_IFMT " and m = %" NAG_IFMT, *given->ldp, given->m);
    return false;
  }
  bool by_rows = given->order == Nag_RowMajor;
  g->strike_stride = by_rows ? given->n : 1;
  g->expiry_stride = by_rows ? 1 : given->ldp ? *given->ldp : given->m;
  return true;
}

INLINE void run_grid(call c, const grid_routine *routine, int output_count,
                     const grid_call *given) {
  const job *j = nagshim_job(routine->job);
  grid g;
  UNROLLED_FULLY for (int k = 0; k < MOST_COLUMNS; k++) g.row[k] = 0;
  g.rates = g.dividends = NULL;
  if (!take_inputs(c, routine, given, &g) ||
      !take_outputs(numbered(c, 4 + routine->argument_count), routine, j, output_count, given, &g))
    return;
  enum accuracy reached = price_grid(j, output_count, &g);
  if (reached == AS_PROMISED)
    succeed(c);
  else
    nagshim_report_accuracy(numbered(c, 17), reached);
}
