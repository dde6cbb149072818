/* Barrier options, watched continuously, by the method of images. A knock-out is the payoff on the
   spot's side of the barrier, less the same from the spot's image; a knock-in is the rest of the
   European option. Only the two tails at the strike need both the strike and the expiry. */
#define PARTS 1 /* a second vector spills, and each option has several chains of its own */
#include "barrier/certain_path.h"
#include "barrier/terms.h"

#define NANOSECONDS (WITH_GREEKS ? 40 : 10)

#if !WITH_GREEKS && !UNBOUNDED
#define HAS_MILD_EXPIRIES
INLINE mask has_mild_expiry(const vec *expiry) { return less(expiry[SPREAD], splat(MODERATE_S)); }
#endif

INLINE claim bulk_at_strike(const market *m, vec weight, position at, vec strike,
                            const vec *asset_and_discount) {
  mask is_put = less(m->sign, splat(0));
  return bulk_of(weight, differ(at.asset_above, is_put), twofold_at(asset_and_discount, 0),
                 differ(at.cash_above, is_put), strike, twofold_at(asset_and_discount, 2));
}

/* The payoff beyond the barrier is a call struck there and some cash. For a strike far below, the
   Greeks of those two nearly cancel, so they are the asset's less the strike's. */
INLINE valuation edge_and_rebate(const market *m, const vec *strike, const vec *expiry) {
  valuation v;
  mask is_low = less(times(strike[STRIKE_VALUE], 2), m->extra[LEVEL]);
  EACH_OUTPUT {
    vec claim_value = expiry[EDGE_CALL + k], cash = strike[EDGE_PAYOFF];
    if (k != PRICE) {
      claim_value = choose(is_low, expiry[EDGE_ASSET + k], claim_value);
      cash = choose(is_low, negate(mul(strike[EDGE_SHARE], strike[STRIKE_VALUE])), cash);
    }
    v.of[k] = mul_add(cash, expiry[EDGE_CASH + k],
                      mul_add(strike[EDGE_SHARE], claim_value, expiry[REBATE_VALUE + k]));
  }
  return v;
}

INLINE void unscale_greeks(const market *m, vec time, valuation v, vec *values) {
  vec per_spot = reciprocal(m->spot);
  values[DELTA] = mul(v.of[DELTA], per_spot);
  values[GAMMA] = mul(mul(v.of[GAMMA], per_spot), per_spot);
  values[VEGA] = divide(v.of[VEGA], m->vol);
  values[THETA] = divide(v.of[THETA], time);
  values[RHO] = mul(v.of[RHO], time);
  UNROLLED for (int k = DELTA; k <= RHO; k++) {
    values[k] =
        times(only_where(less(splat(PRICE_FLOOR), magnitude(values[k])), values[k]), UNLIFT);
  }
}

/* The image's tail if the strike is inset, and else a knock-in's own. */
INLINE claim first_tail(mask is_out, mask is_inset, twofold d1, const vec *strike,
                        const vec *expiry, bool is_mild) {
  twofold shifted = parts_added(d1, twofold_where(is_inset, twofold_at(expiry, IMAGE_SHIFT)));
  vec factor = only_where(either(is_inset, complement(is_out)), expiry[CORE_FACTOR]);
  return tail_at(locate(shifted, twofold_at(expiry, SPREAD), !is_mild),
                 lifted_core(d1, mul(strike[INSET], expiry[IMAGE_DECAY]), factor), !is_mild);
}

INLINE void combine(const market *m, const vec *strike, const vec *expiry, bool is_mild,
                    vec *values) {
  mask is_out = contract_of(m).is_out, is_inset = less(splat(0), strike[INSET]);
  twofold s = twofold_at(expiry, SPREAD);
  twofold d1 = first_distance(in_deviations(twofold_at(strike, LOG_MONEYNESS_HI), expiry), expiry);
  position at = locate(d1, s, !is_mild);
  vec x = strike[STRIKE_VALUE], zero = splat(0);
  claim none = {zero, zero, zero, zero}, first = none, second = none, image = none;
  claim direct = bulk_at_strike(m, times(m->sign, LIFTED), at, x, expiry + BULK_ASSET);
  if (any(less(zero, magnitude(expiry[IMAGE_WEIGHT])))) {
    position image_at = locate(parts_added(d1, twofold_at(expiry, IMAGE_SHIFT)), s, !is_mild);
    image = bulk_at_strike(m, expiry[IMAGE_WEIGHT], image_at, x, expiry + IMAGE_ASSET);
  }
  valuation v = edge_and_rebate(m, strike, expiry);
  vec image_sign = choose(is_out, splat(-1), splat(1));
  vec without_tails = add(v.of[PRICE], mul_add(image_sign, image.value, direct.value));

  mask has_two_tails = both(is_out, is_inset);
  if (any(has_two_tails)) { /* in one block, so that the two overlap */
    vec core = lifted_core(d1, zero, only_where(has_two_tails, expiry[CORE_FACTOR]));
    second = tail_at(at, core, !is_mild);
    first = first_tail(is_out, is_inset, d1, strike, expiry, is_mild);
  } else if (!all(is_out)) {
    first = first_tail(is_out, is_inset, d1, strike, expiry, is_mild);
  }
  values[PRICE] = unlifted(add(without_tails, mul_add(image_sign, first.value, second.value)));
  if (!WITH_GREEKS) return;

  scales by = scales_of(m, expiry[TIME], expiry);
  direct = sum_of(direct, sum_of(second, claim_where(complement(is_inset), first)));
  valuation rest =
      value_claims(&by, direct, image_sign, sum_of(image, claim_where(is_inset, first)));
  EACH_OUTPUT v.of[k] = add(v.of[k], rest.of[k]);
  unscale_greeks(m, expiry[TIME], v, values);
}

/* A zero strike does not settle whether the barrier is hit, so it is ordinary, and only the cold
   path brings it here alone. */
INLINE void limit(const market *m, vec strike, vec expiry, vec *values) {
  if (UNBOUNDED && all(less(splat(0), mul(m->spot, mul(m->vol, expiry))))) {
    vec for_strike[STRIKE_TERMS], for_expiry[EXPIRY_TERMS];
    strike_terms(m, strike, for_strike);
    expiry_terms(m, expiry, for_expiry);
    combine(m, for_strike, for_expiry, false, values);
  } else {
    value_on_certain_path(m, strike, expiry, values);
  }
}

#if WITH_GREEKS
#define HAS_NO_GRID
#endif
#include "loops/closed_form.h"
