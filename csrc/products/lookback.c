/* The floating-strike lookback: the European option struck at the extreme so far, plus the value of
   later resets of that strike. docs/method.md derives the formulas. */
#include "lookback/resets.h"
#if WITH_GREEKS
#include "lookback/greeks.h"
#endif

static const input INPUTS[] = {
    KIND_INPUT,
    SPOT_INPUT(0),
    {"extreme", NOT_NEGATIVE, BETWEEN(0x1p-700, 0x1p700), NAGSHIM_BAD_EXTREME,
     "extreme must be finite and not negative", 0},
    EXPIRY_INPUT(0),
    RATE_INPUTS,
    VOL_INPUT(0x1p-20),
};

#define HAS_JOINT_RULES
static const fault FAULTS[] = {
    {NAGSHIM_EXTREME_WRONG_SIDE, STRIKE,
     "extreme must not be above the spot for a call, or below it for a put"},
};

INLINE vec joint_status(const market *m, vec extreme) {
  mask is_wrong = less(mul(m->sign, m->spot), mul(m->sign, extreme));
  return only_where(is_wrong, splat(NAGSHIM_EXTREME_WRONG_SIDE));
}

#if !WITH_GREEKS
#define HAS_MILD_EXPIRIES
INLINE mask has_mild_expiry(const vec *expiry) {
  return both(is_moderate(expiry), less(magnitude(expiry[DRIFT]), splat(0.5)));
}
#endif

INLINE void combine(const market *m, const vec *strike, const vec *expiry, bool is_mild,
                    vec *values) {
  work needed = {WITH_GREEKS, !is_mild};
  anatomy european = dissect(*m, strike, expiry, needed);
  resets r = resets_of(m, strike, expiry, &european, !is_mild);
  values[PRICE] = add(price_of(*m, strike, expiry, &european, needed), unlifted(r.value));
#if WITH_GREEKS
  greeks_of(*m, expiry, &european, needed, values);
  add_reset_greeks(m, strike, expiry, &european, &r, values);
#endif
}

/* As the volatility falls, the resets tend to vol^2 / (2 |b|) times the asset if the forward passes
   the extreme, and times the discounted spot if it leaves an extreme that the spot is on. That is a
   kink, so it counts half. */
INLINE void limit(const market *m, vec extreme, vec expiry, vec *values) {
  legs l = value_at_limit(*m, extreme, expiry, WITH_GREEKS, values);
  if (!WITH_GREEKS) return;
  vec zero = splat(0), drift = mul(m->sign, sub(m->rate, m->dividend));
  mask moves = both(less(zero, mul(expiry, m->spot)), less(splat(0x1p-500), magnitude(drift)));
  mask leaves =
      unless(both(moves, less(zero, drift)), less(zero, magnitude(sub(m->spot, extreme))));
  vec on_kink = only_where(leaves, times(discount_factor(m->rate, expiry).hi, 0.5));
  vec passing = sub(discount_factor(m->dividend, expiry).hi, magnitude(l.delta));
  vec share = add(on_kink, only_where(both(moves, less(drift, zero)), passing));
  values[DELTA] = neg_mul_add(m->sign, on_kink, values[DELTA]);
  values[CHARM] = neg_mul_add(mul(m->sign, m->rate), on_kink, values[CHARM]);
  values[VOMMA] = divide(mul(m->spot, share), choose(moves, magnitude(drift), splat(1)));
}

#include "loops/closed_form.h"
