/* Implied volatility on the cold path: extreme rows, tiny prices, and the solver's fallback. */
#include "solver.h"

nagshim_status nagshim_invert_unbounded(const double *row, double *vol) {
  vec expiry = splat(row[EXPIRY]), price = splat(row[VOL]);
  quote q = locate_quote(saturated_market(row, FIRST_EXTRA), splat(row[STRIKE]), expiry, price);
  double status = NAGSHIM_OK;
  store(&status, quote_status(q, price));
  *vol = 0;
  if ((int)status != NAGSHIM_OK || all(at_lower_bound(q))) return (nagshim_status)status;

  problem p = pose(q);
  solution found = refine(p, first_guess(p));
  if (!all(found.converged)) found = refine(p, bisected_guess(p));
  store(vol, divide(found.s, square_root(expiry)));
  return all(found.converged) ? NAGSHIM_OK : NAGSHIM_NOT_CONVERGED;
}
