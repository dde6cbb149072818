/* The terms that need only the strike or only the expiry. The rebate and all that happens at the
   barrier are among the second. */
#pragma once
#include "contract.h"
#include "rebate.h"

enum {
  INSET = LOGNORMAL_STRIKE_TERMS, /* |ln(strike / barrier)| on the spot's side, and 0 beyond */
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
  EDGE_CALL,                          /* the tails at the barrier: of a call struck there, */
  EDGE_CASH = EDGE_CALL + OUTPUTS,    /* of a unit of cash, */
  REBATE_VALUE = EDGE_CASH + OUTPUTS,
  TIME = REBATE_VALUE + OUTPUTS,
  EDGE_ASSET,                         /* and of the asset */
  EXPIRY_TERMS = WITH_GREEKS ? EDGE_ASSET + OUTPUTS : TIME
};
/* clang-format on */

/* Stands for ln(spot / 0). No drift or spread brings such a strike within reach. */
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
  mask has_bulk = either(has_asset, has_cash);
  if (!any(has_bulk)) {
    UNROLLED for (int k = IMAGE_WEIGHT; k <= IMAGE_DISCOUNT_LO; k++) terms[k] = splat(0);
    return;
  }
  twofold exponent = twofold_where(
      has_bulk, twofold_mul(twofold_at(terms, IMAGE_SHIFT), twofold_at(terms, D_AT_SPOT_HI)));
  terms[IMAGE_WEIGHT] =
      lifted_decay(times(exponent.hi, -2), times(exponent.lo, -2), only_where(has_bulk, m->sign));
  vec ratio = divide(m->spot, c.level);
  twofold distance = {ratio, divide(exact_mul_sub(ratio, c.level, m->spot), negate(c.level))};
  put_twofold(terms, IMAGE_ASSET, twofold_where(has_asset, asset));
  put_twofold(terms, IMAGE_DISCOUNT,
              twofold_where(has_cash, twofold_mul(discount, twofold_mul(distance, distance))));
}

INLINE void edge_terms(const scales *by, vec sign, claim tail, claim image_tail, digital cash_leg,
                       mask image_asset_above, vec *terms) {
  valuation call = value_claims(by, tail, splat(-1), image_tail), cash = value_cash(by, cash_leg);
  EACH_OUTPUT terms[EDGE_CALL + k] = mul(sign, call.of[k]);
  EACH_OUTPUT terms[EDGE_CASH + k] = mul(sign, cash.of[k]);
  if (!WITH_GREEKS) return;

  digital asset_leg = {
      .difference = sub(tail.asset, image_tail.asset),
      .image = image_tail.asset,
      .density = tail.core,
      .d = cash_leg.other_d,
      .other_d = cash_leg.d,
      .image_d = cash_leg.other_image_d,
      .other_image_d = cash_leg.image_d,
      .image_above = image_asset_above,
  };
  valuation asset = value_asset(by, asset_leg);
  EACH_OUTPUT terms[EDGE_ASSET + k] = mul(sign, asset.of[k]);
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

  twofold d1 = first_distance(height, terms);
  twofold image_d1 = first_distance(twofold_negate(height), terms);
  position direct = locate(d1, s, true), image = locate(image_d1, s, true);
  mask is_in = complement(c.is_out);
  put_twofold(terms, BULK_ASSET,
              twofold_where(differ(is_in, survives(c, direct.asset_above)), asset));
  put_twofold(terms, BULK_DISCOUNT,
              twofold_where(differ(is_in, survives(c, direct.cash_above)), discount));

  scales by = scales_of(m, expiry, terms);
  vec core = lifted_core(d1, splat(0), terms[CORE_FACTOR]), per_level = reciprocal(c.level);
  claim tail = tail_at(direct, core, true), image_tail = tail_at(image, core, true);
  digital cash_leg = {
      .difference = mul(sub(tail.cash, image_tail.cash), per_level),
      .image = mul(image_tail.cash, per_level),
      .density = mul(core, per_level),
      .d = rounded(parts_added(d1, twofold_negate(s))),
      .other_d = rounded(d1),
      .image_d = rounded(parts_added(image_d1, twofold_negate(s))),
      .other_image_d = rounded(image_d1),
      .image_above = image.cash_above,
  };
  edge_terms(&by, negated_where(is_in, mul(m->sign, c.side)), tail, image_tail, cash_leg,
             image.asset_above, terms);
  image_bulk_terms(m, c, image, asset, discount, terms);

  EACH_OUTPUT terms[REBATE_VALUE + k] = splat(0);
  mask has_rebate = both(c.is_live, less(splat(0), m->extra[REBATE]));
  if (any(has_rebate)) {
    twofold drift = parts_added(twofold_at(terms, D_AT_SPOT_HI), twofold_negate(s));
    passage p = {
        .is_out = c.is_out,
        .is_wanted = has_rebate,
        .side = c.side,
        .m = {mul(c.side, drift.hi), mul(c.side, drift.lo)},
        .rate = exact_product(m->rate, expiry),
        .d1 = mul(c.side, rounded(d1)),
        .d2 = mul(c.side, cash_leg.d),
        .discount = discount.hi,
        .density = cash_leg.density,
    };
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
