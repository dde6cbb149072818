/* The checks and the pricing behind every grid routine. They are inline for s30aac and s30abc,
   which programs call for one option at a time: with a constant table they become straight code. */
#pragma once
#include "grid_routine.h"

#define UNROLLED_FULLY _Pragma("GCC unroll 18")

/* On bit patterns, as loops/rows.h does for a vector, so that a NaN fails without a trap. */
INLINE bool is_legal(range r, double value) {
  if (r.signs == EITHER_SIGN)
    return is_within(from_bits(bits_of(value) & INT64_MAX), r.low, r.high);
  return is_within(value, r.low, r.high) || (bits_of(r.low) == 0 && is_zero(value));
}

/* `given` is null, or its element `index` is illegal. */
static __attribute__((cold)) void reject_argument(const call *from, int number, const argument *a,
                                                  const double *given, ptrdiff_t index) {
  call c = numbered(*from, number);
  if (!check_pointer(c, a->name, given)) return;
  if (a->shape == MEMBER)
    check_member(c, a->name, (int)*given, false, a->rule);
  else if (a->shape == SCALAR)
    reject_real(c, NE_REAL, a->name, *given, a->rule);
  else
    reject_element(c, NE_REAL_ARRAY, a->name, given, (Integer)index, a->rule);
}

INLINE bool take_argument(const call *c, int number, const argument *a, const double *given,
                          grid *g) {
  bool is_array = a->shape == PER_STRIKE || a->shape == PER_EXPIRY;
  ptrdiff_t count = !is_array ? 1 : a->shape == PER_STRIKE ? g->strike_count : g->expiry_count;
  ptrdiff_t index = 0;
  while (given && index < count && is_legal(a->legal, given[index])) index++;
  if (!given || index < count) {
    reject_argument(c, number, a, given, index);
    return false;
  }
  if (!is_array)
    g->row[a->column] = *given;
  else if (a->column == STRIKE)
    g->strikes = given;
  else if (a->column == EXPIRY)
    g->expiries = given;
  else if (a->column == RATE)
    g->rates = given;
  else
    g->dividends = given;
  return !a->then || a->then(numbered(*c, number), g);
}

INLINE bool is_order(Nag_OrderType order) { return order == Nag_RowMajor || order == Nag_ColMajor; }

/* For the arguments up to n, of which one is illegal. An ifail is the argument's position in
   Fortran, where calput is the first. */
static __attribute__((cold)) void reject_leading(const call *c, const grid_routine *routine,
                                                 Nag_OrderType order, Nag_CallPut option, Integer m,
                                                 Integer n, const double *member, grid *g) {
  int members = routine->arguments[0].shape == MEMBER;
  (void)(check_member(*c, "order", (int)order, is_order(order),
                      "order = Nag_RowMajor or Nag_ColMajor") &&
         check_call_put(*c, option) &&
         (!members || take_argument(c, 2, routine->arguments, member, g)) &&
         check_integer(numbered(*c, 2 + members), "m", m, m >= 1, "m >= 1") &&
         check_integer(numbered(*c, 3 + members), "n", n, n >= 1, "n >= 1"));
}

INLINE bool take_inputs(const call *c, const grid_routine *routine, const grid_call *given,
                        grid *g) {
  if (!is_order(given->order) || (given->option != Nag_Call && given->option != Nag_Put) ||
      given->m < 1 || given->n < 1) {
    reject_leading(c, routine, given->order, given->option, given->m, given->n, given->arguments[0],
                   g);
    return false;
  }
  g->row[SIGN] = given->option == Nag_Call ? 1 : -1;
  g->strike_count = given->m;
  g->expiry_count = given->n;
  UNROLLED_FULLY for (int k = 0; k < routine->argument_count; k++) {
    const argument *a = &routine->arguments[k];
    if (!take_argument(c, a->shape == MEMBER ? 2 : 4 + k, a, given->arguments[k], g)) return false;
  }
  return true;
}

INLINE bool take_outputs(const call *c, const grid_routine *routine, const job *j, int output_count,
                         const grid_call *given, grid *g) {
  int taken = 0, number_of_p = 4 + routine->argument_count;
  UNROLLED_FULLY for (int k = 0; k < output_count; k++) {
    g->outputs[k] = NULL;
    if (!(routine->outputs >> k & 1)) continue;
    g->outputs[k] = given->outputs[taken++];
    if (!g->outputs[k]) return check_pointer(numbered(*c, number_of_p), j->outputs[k], NULL);
  }
  if (given->ldp && *given->ldp < given->m) {
    nagshim_reject(numbered(*c, number_of_p + 1), NE_INT_2, "ldp >= m",
                   "ldp = %" NAG_IFMT " and m = %" NAG_IFMT, *given->ldp, given->m);
    return false;
  }
  bool by_rows = given->order == Nag_RowMajor;
  g->strike_stride = by_rows ? given->n : 1;
  g->expiry_stride = by_rows ? 1 : given->ldp ? *given->ldp : given->m;
  return true;
}

/* `c` goes by address, since copying it for each check would show on a single option. */
INLINE void run_grid(const call *c, const grid_routine *routine, int output_count,
                     const grid_call *given) {
  const job *j = nagshim_job(routine->job);
  grid g;
  UNROLLED_FULLY for (int k = 0; k < MOST_COLUMNS; k++) g.row[k] = 0;
  g.rates = g.dividends = NULL;
  if (!take_inputs(c, routine, given, &g) || !take_outputs(c, routine, j, output_count, given, &g))
    return;
  enum accuracy reached = price_grid(j, output_count, &g);
  if (reached != AS_PROMISED)
    nagshim_report_accuracy(numbered(*c, 17), reached);
  else if (c->fail)
    c->fail->code = NE_NOERROR;
}
