/* One option in scalar code, which has less latency than a mostly empty vector. */
#define PARTS 1
#include "black_scholes.h"

INLINE void value_one(const option *o, bool with_greeks, double *out) {
  vec values[OUTPUT_COUNT];
  value_options(market_of(o), splat(o->strike), splat(o->expiry), with_greeks, values);
  store_each(out, values, with_greeks ? OUTPUT_COUNT : 1);
}

void FOR_THIS_ISA(nagshim_option)(const option *contract, bool with_greeks,
                                  double values[OUTPUT_COUNT]) {
  if (!is_ordinary(contract))
    nagshim_option_unbounded(contract, with_greeks, values);
  else if (with_greeks)
    value_one(contract, true, values);
  else
    value_one(contract, false, values);
}

/* A larger ratio could magnify a flushed result into one that counts. */
static bool is_mild(const term_structure *varying, double vol) {
  return is_within(varying->vol_now, 0, 16 * vol) && is_within(varying->mean_vol, 0, 16 * vol) &&
         all(both(is_ordinary_rate(splat(varying->rate_now)),
                  is_ordinary_rate(splat(varying->dividend_now))));
}

void FOR_THIS_ISA(nagshim_varying)(const option *averages, const term_structure *varying,
                                   double values[OUTPUT_COUNT]) {
  if (!is_ordinary(averages) || !is_mild(varying, averages->vol)) {
    nagshim_varying_unbounded(averages, varying, values);
    return;
  }
  market m = market_of(averages);
  vec results[OUTPUT_COUNT];
  legs l = value_options(m, splat(averages->strike), splat(averages->expiry), true, results);
  apply_term_structure(varying, m.vol, l, results);
  store_each(values, results, OUTPUT_COUNT);
}
