/* Barrier options, watched continuously, by the method of images. A knock-out is the payoff on the
   spot's side of the barrier, less the same from the spot's image; a knock-in is the rest of the
   European option. Only the two tails at the strike need both the strike and the expiry. */
#include "barrier/certain_path.h"
#include "barrier/rebate.h"

enum {
  INSET = LOGNORMAL_STRIKE_TERMS, /* ln(strike / barrier), or 0 if the strike is beyond it */
  EDGE_SHARE,                     /* 1 if the barrier cuts the payoff short, and 0 if not */
  EDGE_PAYOFF,                    /* that times barrier - strike */
  STRIKE_TERMS
};

/* A leg's bulk is 0 here if it lies on the side of the barrier where the option does not pay. */
/* clang-format off */
enum {
  SPREAD = LOGNORMAL_EXPIRY_TERMS, SPREAD_LO,
  IMAGE_SHIFT, IMAGE_SHIFT_LO, /* from d1 to the image's */
  IMAGE_DECAY,                 /* times INSET, the extra exponent in the image's core */
  CORE_FACTOR,
  BULK_ASSET, BULK_ASSET_LO, BULK_DISCOUNT, BULK_DISCOUNT_LO,
  IMAGE_WEIGHT, IMAGE_ASSET, IMAGE_ASSET_LO, IMAGE_DISCOUNT, IMAGE_DISCOUNT_LO,
  EDGE_CALL,                           /* the tails at the barrier: of a call struck there, */
  EDGE_DIGITAL = EDGE_CALL + OUTPUTS,  /* and of a unit of cash */
  REBATE_VALUE = EDGE_DIGITAL + OUTPUTS,
  TIME = REBATE_VALUE + OUTPUTS,
  EXPIRY_TERMS = TIME + WITH_GREEKS
};
/* clang-format on */
#define NANOSECONDS (WITH_GREEKS ? 40 : 12)

/* Stands for ln(spot / 0): no drift or spread that a row can have brings such a strike within
 * reach. */
#define ENDLESS_LOG 0x1p20

INLINE twofold twofold_at(const vec *terms, int hi) { return (twofold){terms[hi], terms[hi + 1]}; }

/* Exact in the high parts if both are multiples of D_QUANTUM. */
INLINE twofold parts_added(twofold a, twofold b) {
  return (twofold){add(a.hi, b.hi), add(a.lo, b.lo)};
}

INLINE twofold twofold_where(mask m, twofold a) {
  return (twofold){only_where(m, a.hi), only_where(m, a.lo)};
}

/* log / s, on the quantum. */
INLINE twofold in_deviations(twofold log, const vec *expiry) {
  vec per_s = expiry[PER_S_HI], hi = product_rounded_to(log.hi, per_s, D_QUANTUM);
  vec cross = mul_add(log.hi, expiry[PER_S_LO], mul(log.lo, per_s));
  return (twofold){hi, add(exact_mul_sub(log.hi, per_s, hi), cross)};
}

/* d1, which unlike `distance` has no limit, since an image's can be far from it. */
INLINE twofold first_distance(twofold deviations, const vec *expiry) {
  twofold d1 = parts_added(deviations, twofold_at(expiry, D_AT_SPOT_HI));
  return UNBOUNDED ? exact_sum(d1.hi, d1.lo) : d1; /* only there can the low part be large */
}

INLINE scales scales_of(const market *m, vec time, const vec *expiry) {
  return (scales){
      .s = rounded(twofold_at(expiry, SPREAD)),
      .per_s = rounded(twofold_at(expiry, PER_S_HI)),
      .rate = mul(m->rate, time),
      .dividend = mul(m->dividend, time),
      .carry = mul(sub(m->rate, m->dividend), time),
      .height = times(rounded(twofold_at(expiry, IMAGE_SHIFT)), -0.5),
  };
}

INLINE void strike_terms(const market *m, vec strike, vec *terms) {
  contract c = contract_of(m);
  mask has_strike = less(splat(0), strike);
  twofold log = log_ratio(m->spot, choose(has_strike, strike, m->spot));
  log.hi = choose(has_strike, log.hi, splat(ENDLESS_LOG));
  terms[STRIKE_VALUE] = strike;
  put_twofold(terms, LOG_MONEYNESS_HI, log);

  vec payoff = sub(c.level, strike);
  mask is_inset = both(c.is_live, less(mul(c.side, payoff), splat(0)));
  mask has_edge = both(c.is_live, differ(is_inset, less(splat(0), mul(c.side, m->sign))));
  vec inset = rounded(parts_added(log_ratio(m->spot, c.level), twofold_negate(log)));
  terms[INSET] = only_where(is_inset, larger(magnitude(inset), splat(0x1p-60)));
  terms[EDGE_SHARE] = only_where(has_edge, splat(1));
  terms[EDGE_PAYOFF] = only_where(has_edge, payoff);
}

/* The lanes in which a bulk is on the spot's side of a live barrier. */
INLINE mask survives(contract c, mask is_above) {
  return both(c.is_live, differ(is_above, c.is_up));
}

/* The image's weight, (barrier / spot)^(2 carry / vol^2 + 1) for its asset, can overflow only where
   its bulks do not survive. */
INLINE void image_bulk_terms(const market *m, contract c, position image, twofold asset,
                             twofold discount, vec *terms) {
  mask has_asset = survives(c, image.asset_above), has_cash = survives(c, image.cash_above);
  twofold exponent =
      twofold_where(either(has_asset, has_cash),
                    twofold_mul(twofold_at(terms, IMAGE_SHIFT), twofold_at(terms, D_AT_SPOT_HI)));
  terms[IMAGE_WEIGHT] = lifted_decay(times(exponent.hi, -2), times(exponent.lo, -2), m->sign);
  vec ratio = divide(m->spot, c.level);
  twofold distance = {ratio, divide(exact_mul_sub(ratio, c.level, m->spot), negate(c.level))};
  put_twofold(terms, IMAGE_ASSET, twofold_where(has_asset, asset));
  put_twofold(terms, IMAGE_DISCOUNT,
              twofold_where(has_cash, twofold_mul(discount, twofold_mul(distance, distance))));
}

OUT_OF_LINE void terms_at_barrier(const market *m, const twofold *log_height, vec expiry,
                                  vec *restrict terms) {
  contract c = contract_of(m);
  spread v = spread_of(m->vol, expiry);
  twofold s = on_quantum(v.s), discount = discount_factor(m->rate, expiry);
  twofold asset = twofold_scale(discount_factor(m->dividend, expiry), m->spot);
  distance_terms(v, carry_over(*m, expiry), true, terms);
  twofold height = in_deviations(*log_height, terms);
  put_twofold(terms, SPREAD, s);
  put_twofold(terms, IMAGE_SHIFT, (twofold){times(height.hi, -2), times(height.lo, -2)});
  terms[IMAGE_DECAY] = mul(times(magnitude(rounded(height)), 4), v.per_s.hi);
  terms[CORE_FACTOR] = peak_density(asset);
  if (WITH_GREEKS) terms[TIME] = expiry;

  twofold d1 = first_distance(height, terms),
          image_d1 = first_distance(twofold_negate(height), terms);
  position direct = locate(d1, s, true), image = locate(image_d1, s, true);
  mask is_in = complement(c.is_out);
  put_twofold(terms, BULK_ASSET,
              twofold_where(differ(is_in, survives(c, direct.asset_above)), asset));
  put_twofold(terms, BULK_DISCOUNT,
              twofold_where(differ(is_in, survives(c, direct.cash_above)), discount));
  image_bulk_terms(m, c, image, asset, discount, terms);

  scales by = scales_of(m, expiry, terms);
  vec core = lifted_core(d1, splat(0), terms[CORE_FACTOR]), per_level = reciprocal(c.level);
  vec density = mul(core, per_level), d2 = rounded(parts_added(d1, twofold_negate(s)));
  claim tail = tail_at(direct, core, true), image_tail = tail_at(image, core, true);
  valuation call = value_claims(&by, tail, splat(-1), image_tail);
  valuation digital =
      value_digitals(&by, density, mul(tail.cash, per_level), rounded(d1), d2,
                     mul(image_tail.cash, per_level), rounded(image_d1), image.cash_above);
  vec sign = negated_where(is_in, mul(m->sign, c.side));
  EACH_OUTPUT {
    terms[EDGE_CALL + k] = mul(sign, call.of[k]);
    terms[EDGE_DIGITAL + k] = mul(sign, digital.of[k]);
    terms[REBATE_VALUE + k] = splat(0);
  }

  mask has_rebate = both(c.is_live, less(splat(0), m->extra[REBATE]));
  if (any(has_rebate)) {
    twofold drift = parts_added(twofold_at(terms, D_AT_SPOT_HI), twofold_negate(s));
    passage p = {c.is_out,
                 has_rebate,
                 c.side,
                 {mul(c.side, drift.hi), mul(c.side, drift.lo)},
                 exact_product(m->rate, expiry),
                 mul(c.side, rounded(d1)),
                 mul(c.side, d2),
                 discount.hi,
                 density};
    valuation unit = value_rebate(&by, &p);
    EACH_OUTPUT terms[REBATE_VALUE + k] = only_where(has_rebate, mul(m->extra[REBATE], unit.of[k]));
  }
  terms[REBATE_VALUE] =
      choose(unless(c.is_out, c.is_live), times(m->extra[REBATE], LIFTED), terms[REBATE_VALUE]);
}

/* The logarithm is inline so that a book shares it with strike_terms. */
INLINE void expiry_terms(const market *m, vec expiry, vec *terms) {
  twofold log_height = log_ratio(m->spot, contract_of(m).level);
  terms_at_barrier(m, &log_height, expiry, terms);
}

#define HAS_MILD_EXPIRIES
INLINE mask has_mild_expiry(const vec *expiry) { return less(expiry[SPREAD], splat(MODERATE_S)); }

INLINE claim bulk_at_strike(const market *m, vec weight, position at, vec strike,
                            const vec *asset_and_discount) {
  mask is_put = less(m->sign, splat(0));
  return bulk_of(weight, differ(at.asset_above, is_put), twofold_at(asset_and_discount, 0),
                 differ(at.cash_above, is_put), strike, twofold_at(asset_and_discount, 2));
}

INLINE claim tail_where(mask wanted, position at, twofold d1, vec extra, vec factor, bool is_mild) {
  if (!any(wanted)) return (claim){splat(0), splat(0), splat(0), splat(0)};
  return tail_at(at, lifted_core(d1, extra, only_where(wanted, factor)), !is_mild);
}

INLINE void unscale(const market *m, vec time, valuation v, vec *values) {
  values[PRICE] = unlifted(v.of[PRICE]);
  if (!WITH_GREEKS) return;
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

INLINE void combine(const market *m, const vec *strike, const vec *expiry, bool is_mild,
                    vec *values) {
  mask is_out = contract_of(m).is_out, is_inset = less(splat(0), strike[INSET]);
  twofold s = twofold_at(expiry, SPREAD);
  twofold d1 = first_distance(in_deviations(twofold_at(strike, LOG_MONEYNESS_HI), expiry), expiry);
  position at = locate(d1, s, !is_mild);
  position image_at = locate(parts_added(d1, twofold_at(expiry, IMAGE_SHIFT)), s, !is_mild);

  vec x = strike[STRIKE_VALUE], factor = expiry[CORE_FACTOR];
  claim direct =
      sum_of(bulk_at_strike(m, times(m->sign, LIFTED), at, x, expiry + BULK_ASSET),
             tail_where(complement(differ(is_inset, is_out)), at, d1, splat(0), factor, is_mild));
  claim image = sum_of(
      bulk_at_strike(m, expiry[IMAGE_WEIGHT], image_at, x, expiry + IMAGE_ASSET),
      tail_where(is_inset, image_at, d1, mul(strike[INSET], expiry[IMAGE_DECAY]), factor, is_mild));

  vec time = WITH_GREEKS ? expiry[TIME] : splat(0);
  scales by = scales_of(m, time, expiry);
  valuation v = value_claims(&by, direct, choose(is_out, splat(-1), splat(1)), image);
  EACH_OUTPUT {
    vec edge = mul_add(strike[EDGE_PAYOFF], expiry[EDGE_DIGITAL + k],
                       mul(strike[EDGE_SHARE], expiry[EDGE_CALL + k]));
    v.of[k] = add(add(v.of[k], edge), expiry[REBATE_VALUE + k]);
  }
  unscale(m, time, v, values);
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
#define TILE_IS_APART    /* INTERIM */
#include "loops/hooks.h" /* INTERIM */
#undef TILE_PRICER       /* INTERIM */
#define TILE_PRICER NULL /* INTERIM */
#endif
#include "loops/closed_form.h"
