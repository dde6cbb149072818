/* What a known boundary adds to a European put. The unit of time is the horizon, beyond which the
   boundary stays where it is, and `overhang` is the rest of the life. */
#pragma once
#include "boundary.h"

/* A function of the spot S. */
typedef struct {
  vec value;
  vec slope;     /* S times the first derivative */
  vec curvature; /* S^2 times the second */
} curve;

INLINE curve plus_multiple(curve a, vec factor, curve b) {
  return (curve){mul_add(factor, b.value, a.value), mul_add(factor, b.slope, a.slope),
                 mul_add(factor, b.curvature, a.curvature)};
}

/* What exercise earns, r - q S, integrated over the spots below the boundary and the times within
   the horizon of expiry. */
OUT_OF_LINE curve earned_within_horizon(const boundary *b, const dynamics *model, vec log_spot,
                                        vec overhang) {
  dynamics m = *model;
  vec per_vol = reciprocal(m.vol), drift = mul(drift_of(m), per_vol);
  vec distance = mul(sub(log_spot, b->start), per_vol);
  vec per_spreads[PREMIUM_POINTS], deviates[2][PREMIUM_POINTS], flows[2][PREMIUM_POINTS];
  for (int j = 0; j < PREMIUM_POINTS; j++) {
    const rule_point *p = &PREMIUM_RULE[j];
    vec time = plus(overhang, p->time), root = square_root(time), per_root = reciprocal(root);
    vec height = mul_add(depth_from(b, p->shares), splat(b->side), distance);
    per_spreads[j] = mul(per_root, per_vol);
    deviates[0][j] = mul(mul_add(drift, time, height), per_root);
    deviates[1][j] = mul_add(m.vol, root, deviates[0][j]);
  }
  for (int j = 0; j < PREMIUM_POINTS; j++) {
    const rule_point *p = &PREMIUM_RULE[j];
    vec time = plus(overhang, p->time);
    flows[0][j] = mul(times(m.rate, p->weight), rough_exp(mul(negate(m.rate), time)));
    flows[1][j] =
        mul(times(m.dividend, p->weight), rough_exp(neg_mul_add(m.dividend, time, log_spot)));
  }
  vec cash = splat(0), asset = splat(0), edge = splat(0), curvature = splat(0);
  for (int j = 0; j < PREMIUM_POINTS; j++) {
    vec d2 = deviates[0][j], per_spread = per_spreads[j];
    mask matters = less(d2, splat(FARTHEST_DEVIATE));
    vec cash_flow = only_where(matters, flows[0][j]);
    vec asset_flow = only_where(less(deviates[1][j], splat(FARTHEST_DEVIATE)), flows[1][j]);
    normal n2 = rough_normal(negate(d2)), n1 = rough_normal(negate(deviates[1][j]));
    vec cash_edge = mul(mul(cash_flow, per_spread), n2.bell);
    vec net_edge = neg_mul_add(mul(asset_flow, per_spread), n1.bell, cash_edge);
    cash = mul_add(cash_flow, n2.chance, cash);
    asset = mul_add(asset_flow, n1.chance, asset);
    edge = add(edge, net_edge);
    curvature = add(curvature, mul_add(net_edge, mul(d2, per_spread), cash_edge));
  }
  return (curve){sub(cash, asset), mul_add(edge, splat(-PER_SQRT_2PI_HI), negate(asset)),
                 times(curvature, PER_SQRT_2PI_HI)};
}

/* Saturates early enough to be multiplied by any exponent. */
INLINE vec bounded_exp(vec x) { return exponential(smaller(x, splat(250))); }

/* The same over the overhang, in closed form, for a boundary at `level`. The spot is above it where
   `side` is 1; where that is -1, it is below, and the integral is over the spots above. */
OUT_OF_LINE curve earned_in_overhang(vec level, vec side, const dynamics *model, vec log_spot,
                                     vec overhang) {
  dynamics m = *model;
  exponents e = perpetual_exponents(m);
  mask is_below = less(side, splat(0));
  vec away = choose(is_below, e.rising, e.falling), back = choose(is_below, e.falling, e.rising);
  vec both_powers = larger(add(away, back), divide(splat(1e-6), m.vol));
  vec spread = mul(m.vol, square_root(overhang));
  vec distance = larger(mul(side, sub(log_spot, level)), splat(0)),
      height = divide(distance, spread);
  vec d2 = add(height, divide(mul(mul(side, drift_of(m)), overhang), spread));
  vec d1 = mul_add(side, spread, d2), reach = mul(times(both_powers, 0.5), spread);

  vec log_discount = mul(negate(m.rate), overhang), trigger = bounded_exp(level);
  vec bell = bounded_exp(neg_mul_add(times(d2, 0.5), d2, log_discount));
  vec cash = scaled_chance(negate(d2), bell, bounded_exp(log_discount));
  vec asset = scaled_chance(negate(d1), mul(bell, trigger),
                            bounded_exp(neg_mul_add(m.dividend, overhang, log_spot)));
  vec direct = scaled_chance(sub(reach, height), bell, bounded_exp(mul(negate(away), distance)));
  vec image = mul(bell, rough_mills(add(reach, height)));

  vec payoff = sub(splat(1), trigger), signed_trigger = mul(side, trigger);
  payoff = choose(less(splat(-1e-8), level), negate(level), payoff);
  direct = mul(direct, divide(mul_add(payoff, back, signed_trigger), both_powers));
  image = mul(image, divide(sub(mul(payoff, away), signed_trigger), both_powers));
  vec direct_slope = mul(direct, away), image_slope = mul(image, back);
  return (curve){
      add(sub(asset, cash), add(direct, image)),
      mul_add(side, sub(image_slope, direct_slope), asset),
      mul_add(direct_slope, add(away, side), mul(image_slope, sub(back, side))),
  };
}

/* A boundary as it is today, seen from the spot's side. */
typedef struct {
  vec side, level;
  vec speed; /* of its depth, as the life grows */
} frontier;

/* The value less the payoff, at `height` deviations from the boundary, by the quartic that the
   Black-Scholes equation gives there. */
INLINE curve excess_near(frontier f, dynamics m, vec height) {
  vec signed_vol = mul(f.side, m.vol), forgone = mul(m.dividend, exponential(f.level));
  vec second = times(larger(sub(m.rate, forgone), splat(0)), 2), lean = mul(signed_vol, forgone);
  vec flow = sub(divide(drift_of(m), signed_vol), f.speed);
  vec third = times(mul_add(second, flow, lean), -2);
  vec fourth = neg_mul_add(third, flow, mul(m.rate, second));
  fourth = times(mul_add(lean, sub(add(f.speed, f.speed), signed_vol), fourth), 2);

  vec a = mul(third, height), b = mul(fourth, mul(height, height));
  vec value = mul_add(b, splat(1.0 / 24), mul_add(a, splat(1.0 / 6), times(second, 0.5)));
  vec slope = mul_add(b, splat(1.0 / 6), mul_add(a, splat(0.5), second));
  slope = divide(mul(slope, height), signed_vol);
  vec bend = divide(mul_add(b, splat(0.5), add(a, second)), mul(m.vol, m.vol));
  return (curve){mul(value, mul(height, height)), slope, sub(bend, slope)};
}
