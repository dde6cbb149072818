/* Rows of a book, where every input differs from lane to lane. */
#include "black_scholes.h"
#include "implied.h"

_Static_assert(BATCH_PADDING % WIDTH == 0, "a vector must not read past the padding");

/* The solver divides by its target, so smaller ones are left to the cold path. */
#define SMALLEST_TARGET 0x1p-960

typedef struct {
  market market;
  vec strike, expiry, quote;
  mask ordinary;
} row_vector;

INLINE row_vector load_rows(enum book_job job, const batch *b, int first) {
  vec in[COLUMN_COUNT];
  UNROLLED for (int k = 0; k < COLUMN_COUNT; k++) in[k] = load(b->columns[k] + first);
  market raw = {in[SIGN], in[SPOT], in[QUOTE], in[RATE], in[DIVIDEND]};
  mask ordinary =
      both(both(is_ordinary_contract(raw, in[STRIKE], in[EXPIRY]), within(magnitude(in[SIGN]), 1, 1)),
           job == BOOK_IMPLIED_VOL ? within(in[QUOTE], 0, 0x1p800) : is_ordinary_vol(in[QUOTE]));
  if (!all(ordinary)) {
    UNROLLED for (int k = 0; k < COLUMN_COUNT; k++) in[k] = or_harmless(ordinary, in[k]);
  }
  return (row_vector){{in[SIGN], in[SPOT], in[QUOTE], in[RATE], in[DIVIDEND]},
                in[STRIKE], in[EXPIRY], in[QUOTE], ordinary};
}

/* Returns the lanes that it solved. */
INLINE mask invert_rows(row_vector r, vec *vol) {
  quote q = locate_quote(r.market, r.strike, r.expiry, r.quote);
  vec nearer = smaller(q.above_lower, q.below_upper), range = add(q.above_lower, q.below_upper);
  mask inside = less(times(larger(range, splat(1)), SMALLEST_TARGET), nearer);
  problem p = pose((quote){q.moneyness, or_harmless(inside, q.above_lower),
                           or_harmless(inside, q.below_upper)});
  solution found = refine(p, first_guess(p));
  *vol = divide(found.s, square_root(r.expiry));
  return both(inside, found.converged);
}

INLINE void store_rows(double *to, vec values, int count) {
  if (count >= WIDTH) {
    store(to, values);
    return;
  }
  double whole[WIDTH];
  store(whole, values);
  for (int i = 0; i < count; i++) to[i] = whole[i];
}

INLINE int run_job(enum book_job job, const batch *b, int skipped[BATCH_ROWS]) {
  int skipped_count = 0, output_count = job == BOOK_GREEKS ? OUTPUT_COUNT : 1;
  for (int first = 0; first < b->rows; first += WIDTH) {
    row_vector r = load_rows(job, b, first);
    vec values[OUTPUT_COUNT];
    if (job == BOOK_IMPLIED_VOL)
      r.ordinary = both(r.ordinary, invert_rows(r, values));
    else
      value_options(r.market, r.strike, r.expiry, job == BOOK_GREEKS, values);
    UNROLLED for (int k = 0; k < output_count; k++) {
      if (b->outputs[k]) store_rows(b->outputs[k] + first, values[k], b->rows - first);
    }
    for (uint64_t left = false_lanes(r.ordinary); left; left &= left - 1) {
      int row = first + __builtin_ctzll(left);
      if (row < b->rows) skipped[skipped_count++] = row;
    }
  }
  return skipped_count;
}

int FOR_THIS_ISA(nagshim_batch)(enum book_job job, const batch *rows, int skipped[BATCH_ROWS]) {
  if (job == BOOK_PRICE) return run_job(BOOK_PRICE, rows, skipped);
  if (job == BOOK_GREEKS) return run_job(BOOK_GREEKS, rows, skipped);
  return run_job(BOOK_IMPLIED_VOL, rows, skipped);
}
