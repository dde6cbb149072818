/* Implied volatilities for the rows of a book. */
#define PARTS 4 /* the solver's chains are longer than the pricer's */
#include "batch.h"
#include "implied.h"

/* The solver divides by its target, so smaller ones are left to the cold path. */
#define SMALLEST_TARGET 0x1p-960

/* Returns the lanes that it solved. */
INLINE mask invert_rows(row_vector r, vec *vol) {
  quote q = locate_quote(r.market, r.strike, r.expiry, r.quote);
  vec nearer = smaller(q.above_lower, q.below_upper), range = add(q.above_lower, q.below_upper);
  mask inside = less(times(larger(range, splat(1)), SMALLEST_TARGET), nearer);
  mask worthless = unless(at_lower_bound(q, r.quote), is_too_low(q.above_lower, r.quote));
  problem p = pose((quote){or_harmless(inside, q.moneyness), or_harmless(inside, q.above_lower),
                           or_harmless(inside, q.below_upper)});
  solution found = refine(p, first_guess(p));
  *vol = choose(inside, divide(found.s, square_root(r.expiry)), splat(0));
  return either(both(inside, found.converged), worthless);
}

int FOR_THIS_ISA(nagshim_vols)(const batch *rows, int skipped[BATCH_ROWS]) {
  int skipped_count = 0;
  for (int first = 0; first < rows->rows; first += WIDTH) {
    row_vector r = load_rows(true, rows, first);
    vec vol;
    mask solved = both(r.ordinary, invert_rows(r, &vol));
    if (rows->outputs[0]) store_rows(rows->outputs[0] + first, vol, rows->rows - first);
    skipped_count = list_skipped(rows, first, solved, skipped, skipped_count);
  }
  return skipped_count;
}
