/* Implied volatilities for the rows of a book. */
#define PARTS 4 /* the solver's chains are longer than the pricer's */
#include "loops/rows.h"
#include "solver.h"

static const input INPUTS[] = {QUOTE_INPUTS};
enum { COLUMNS = COUNT_OF(INPUTS), QUOTE = VOL };

static const fault FAULTS[] = {
    {NAGSHIM_PRICE_TOO_LOW, QUOTE, "price must not be below the discounted intrinsic value"},
    {NAGSHIM_PRICE_TOO_HIGH, QUOTE,
     "price must be below the discounted spot for a call, or the discounted strike for a put"},
    {NAGSHIM_NOT_CONVERGED, QUOTE, "price could not be inverted to full accuracy"},
};

/* The solver divides by its target, so smaller ones are left to the cold path. */
#define SMALLEST_TARGET 0x1p-960

/* Returns the lanes that it settled. */
INLINE mask invert(const vec *in, vec *vol, vec *status) {
  quote q = locate_quote(market_of(in, COLUMNS), in[STRIKE], in[EXPIRY], in[QUOTE]);
  *status = quote_status(q, in[QUOTE]);
  *vol = splat(0);
  mask needs_no_root = either(at_lower_bound(q), less(splat(NAGSHIM_OK), *status));
  vec nearer = smaller(q.above_lower, q.below_upper), span = add(q.above_lower, q.below_upper);
  mask inside = unless(less(times(larger(span, splat(1)), SMALLEST_TARGET), nearer), needs_no_root);
  if (!any(inside)) return needs_no_root;

  vec one = splat(1);
  problem p = pose((quote){choose(inside, q.moneyness, one), choose(inside, q.above_lower, one),
                           choose(inside, q.below_upper, one), q.noise});
  solution found = refine(p, first_guess(p));
  *vol = only_where(inside, divide(found.s, square_root(in[EXPIRY])));
  return either(both(inside, found.converged), needs_no_root);
}

static __attribute__((cold)) void invert_cold_row(const batch *b, int place) {
  double row[COLUMNS], vol = 0;
  copy_row(b, place, COLUMNS, row);
  nagshim_status status = nagshim_invert_unbounded(row, &vol);
  if (b->outputs[0]) b->outputs[0][place] = vol;
  if (status != NAGSHIM_OK) refuse_row(b, place, 1, status);
}

OUT_OF_LINE vec illegal_statuses(const batch *b, int first) {
  vec in[COLUMNS];
  load_rows(b, first, COLUMNS, in);
  return row_statuses(INPUTS, COLUMNS, in);
}

static void invert_batch(const batch *b) {
  row_list cold;
  cold.count = 0;
  for (int first = 0; first < b->rows; first += WIDTH) {
    vec in[COLUMNS], vol = splat(0), status = splat(NAGSHIM_OK);
    load_rows(b, first, COLUMNS, in);
    mask ordinary = ordinary_lanes(INPUTS, COLUMNS, in), settled = ordinary;
    if (!all(ordinary)) keep_only(ordinary, INPUTS, COLUMNS, in);
    if (any(ordinary)) settled = both(ordinary, invert(in, &vol, &status));
    if (!all(ordinary)) status = choose(ordinary, status, illegal_statuses(b, first));

    mask is_ok = zero_lanes(status);
    if (b->outputs[0])
      store_rows(b->outputs[0] + first, choose(is_ok, vol, splat(NAN)), b->rows - first);
    if (!all(is_ok)) {
      double statuses[WIDTH];
      store(statuses, status);
      for (int i = 0; i < WIDTH && first + i < b->rows; i++)
        b->status[first + i] = (unsigned char)statuses[i];
    }
    list_unless(either(settled, complement(is_ok)), b, first, &cold);
  }
  for (int i = 0; i < cold.count; i++) invert_cold_row(b, cold.rows[i]);
}

static const char *const OUTPUTS[] = {"vol"};

const job JOB(implied_vol) = {
    .name = "implied_vol",
    .inputs = INPUTS,
    .input_count = COLUMNS,
    .outputs = OUTPUTS,
    .output_count = 1,
    .faults = FAULTS,
    .fault_count = COUNT_OF(FAULTS),
    .nanoseconds = 12,
    .price_batch = invert_batch,
};
