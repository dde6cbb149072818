/* Black-Scholes for the walks in loops/. It alone has a file for each walk, so that each can have
   the number of parts that suits it, and a scalar build for single options. */
#pragma once
#include "engine/kernels.h"
#include "formula.h"

static const input INPUTS[] = {EUROPEAN_INPUTS};

enum {
  STRIKE_TERMS = LOGNORMAL_STRIKE_TERMS,
  EXPIRY_TERMS = WITH_GREEKS ? GREEK_TERM_COUNT : PRICE_TERM_COUNT,
  OUTPUTS = WITH_GREEKS ? OUTPUT_COUNT : 1,
};
#define NANOSECONDS (WITH_GREEKS ? 10 : 4)

INLINE void strike_terms(const market *m, vec strike, vec *terms) {
  moneyness_terms(m->spot, strike, terms);
}

INLINE void expiry_terms(const market *m, vec expiry, vec *terms) {
  european_terms(*m, expiry, WITH_GREEKS, terms);
}

#define HAS_MILD_EXPIRIES
INLINE mask has_mild_expiry(const vec *expiry) { return is_moderate(expiry); }

INLINE void combine(const market *m, const vec *strike, const vec *expiry, bool is_mild,
                    vec *values) {
  value_from_terms(*m, strike, expiry, (work){WITH_GREEKS, !is_mild}, values);
}

INLINE void limit(const market *m, vec strike, vec expiry, vec *values) {
  value_at_limit(*m, strike, expiry, WITH_GREEKS, values);
}

#include "loops/hooks.h"

#define SCALAR_PRICER(suffix) JOIN(JOIN(nagshim_row, THIS_JOB), suffix)
row_pricer SCALAR_PRICER(fma), SCALAR_PRICER(portable);
