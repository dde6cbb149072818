/* One option in scalar code, which has less latency than a mostly empty vector. */
#define PARTS 1
#include "product.h"
#include "varying.h"

#if UNBOUNDED
#include "loops/cold.h"
#else
void SCALAR_PRICER(ISA_SUFFIX)(const double *row, double *values) {
  vec in[COLUMNS], results[OUTPUT_COUNT];
  splat_row(row, COLUMNS, in);
  if (!all(ordinary_lanes(INPUTS, COLUMNS, in))) {
    COLD_PRICER(row, values);
    return;
  }
  market m = market_of(in, COLUMNS);
  value_options(&m, in[STRIKE], in[EXPIRY], results);
  store_each(values, results, OUTPUTS);
}
#endif

#if WITH_GREEKS
/* A larger ratio could magnify a flushed result into one that counts. */
static bool varies_mildly(const term_structure *varying, double vol) {
  range rates = INPUTS[RATE].ordinary;
  return is_within(varying->vol_now, 0, 16 * vol) && is_within(varying->mean_vol, 0, 16 * vol) &&
         all(both(is_in(rates, splat(varying->rate_now)),
                  is_in(rates, splat(varying->dividend_now))));
}

void FOR_THIS_ISA(nagshim_varying)(const double *averages, const term_structure *varying,
                                   double values[OUTPUT_COUNT]) {
  if (!UNBOUNDED && !(is_ordinary_row(averages) && varies_mildly(varying, averages[VOL]))) {
    nagshim_varying_unbounded(averages, varying, values);
    return;
  }
  market m = saturated_market(averages, COLUMNS);
  vec strike = splat(averages[STRIKE]), expiry = splat(averages[EXPIRY]), results[OUTPUT_COUNT];
  legs l;
  if (UNBOUNDED && is_limit(averages)) {
    l = value_at_limit(m, strike, expiry, true, results);
  } else {
    vec for_strike[STRIKE_TERMS], for_expiry[EXPIRY_TERMS];
    strike_terms(&m, strike, for_strike);
    expiry_terms(&m, expiry, for_expiry);
    l = value_from_terms(m, for_strike, for_expiry, (work){true, true}, results);
  }
  vec vol_ratio = divide(splat(varying->vol_now), m.vol);
  l.decay = mul(l.decay, mul(vol_ratio, vol_ratio));
  results[THETA] = theta_of(l, splat(varying->rate_now), splat(varying->dividend_now));
  results[VEGA] = mul(results[VEGA], divide(splat(varying->mean_vol), m.vol));
  store_each(values, results, OUTPUT_COUNT);
}
#endif
