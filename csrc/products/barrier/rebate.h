/* The rebate, from the value of a unit that is paid if the barrier is hit. In deviations, the
   barrier is `a` away and the log-price drifts from it by m. With root^2 = m^2 + 2 rate T, that
   value is

     density (R(a - root) + R(a + root)),

   or, where the first point is negative, exp(-a (root + m)) - density (R(root - a) - R(root + a)).
   A knock-in's unit waits for expiry, so its root has no rate. */
#pragma once
#include "imaginary_root.h"

typedef struct {
  mask is_out;
  mask is_wanted;
  vec side;     /* 1 for a barrier below the spot, and -1 for one above */
  twofold m;    /* d2 for a strike at the spot, times `side` */
  twofold rate; /* times T */
  vec d1, d2;   /* for a strike at the barrier, times `side` */
  vec discount;
  vec density; /* discount phi(d2) LIFTED */
} passage;

/* The unit's value is bulk + tails. */
typedef struct {
  vec root, negative_square; /* root^2 is one's square, or the other */
  vec root_plus_m;
  mask reflected;
  vec bulk, tails;
  vec far_tail;   /* the one at a + root, or half of an imaginary pair */
  vec tail_slope; /* (near tail - far tail) / (2 root) */
} hit;

/* root + m without cancellation, given root^2 - m^2. */
INLINE vec plus_root(vec m, vec root, vec difference_of_squares) {
  mask cancels = both(less(m, splat(0)), less(splat(0), root));
  return choose(cancels, divide(difference_of_squares, choose(cancels, sub(root, m), splat(1))),
                add(root, m));
}

INLINE hit hit_of(const passage *p, vec a) {
  hit h;
  vec zero = splat(0), twice_rate = only_where(p->is_out, times(p->rate.hi, 2));
  vec square = add(
      exact_mul_sub(p->m.hi, p->m.hi, negate(twice_rate)),
      mul_add(p->m.lo, add(p->m.hi, rounded(p->m)), only_where(p->is_out, times(p->rate.lo, 2))));
  mask is_imaginary = both(less(square, zero), both(p->is_wanted, less(zero, p->density)));
  h.root = square_root(larger(square, zero));
  h.negative_square = only_where(is_imaginary, square);
  h.root_plus_m = plus_root(rounded(p->m), h.root, twice_rate);

  vec near = sub(p->d2, h.root_plus_m); /* a - root, which can both be large */
  h.reflected = both(less(near, zero), less(splat(0.5), h.root));
  h.bulk = lifted_decay(only_where(h.reflected, times(mul(a, h.root_plus_m), 2)), zero,
                        only_where(h.reflected, choose(p->is_out, splat(1), p->discount)));
  vec gap = in_reach(times(choose(h.reflected, a, h.root), 2));
  mills_pair r = mills_at(in_reach(plus(negated_where(h.reflected, near), 0.5)), gap);
  vec ratios = negate(combined_ratios(r, gap, complement(h.reflected))), far = far_ratio(r);
  vec slope = ratio_difference(r, splat(1));
  if (any(is_imaginary)) {
    conjugate_ratios c = conjugate_ratios_at(only_where(is_imaginary, a), negate(h.negative_square),
                                             (conjugate_ratios){far, slope});
    far = choose(is_imaginary, c.mean, far);
    ratios = choose(is_imaginary, add(far, far), ratios);
    slope = choose(is_imaginary, c.slope, slope);
  }
  vec reflected_slope = divide(add(near_ratio(r), far), times(larger(h.root, splat(0.5)), -2));
  h.tails = mul(p->density, ratios);
  h.far_tail = mul(p->density, far);
  h.tail_slope = mul(p->density, choose(h.reflected, reflected_slope, slope));
  return h;
}

/* The unit's Greeks, but for a knock-in's discount. They are arranged so that terms of the size of
   a or m, which are large at a low volatility, do not cancel. */
INLINE void hit_greeks(const scales *by, const passage *p, vec a, const hit *h, valuation *v) {
  vec m = rounded(p->m), drift = mul(mul(p->side, by->carry), by->per_s);
  vec asset_m = mul_add(times(p->side, 0.5), by->s, drift);
  vec root_plus_asset_m =
      plus_root(asset_m, h->root, times(choose(p->is_out, by->dividend, negate(by->carry)), 2));
  /* A tail at u has the excess density - u tail. */
  vec far_excess =
      choose(less(h->negative_square, splat(0)),
             mul_add(h->negative_square, h->tail_slope, neg_mul_add(a, h->far_tail, p->density)),
             mul(p->density, excess_in_reach(add(a, h->root))));
  mask is_near = less(a, splat(1));
  vec excess_slope = /* (near excess - far excess) / root */
      choose(is_near, neg_mul_add(times(a, 2), h->tail_slope, h->tails),
             times(neg_mul_add(sub(p->d2, h->root_plus_m), h->tail_slope, h->far_tail), 2));
  far_excess = times(far_excess, 2);

  vec bulk_slope = mul(h->root_plus_m, h->bulk), bulk_bend = mul(root_plus_asset_m, bulk_slope);
  vec slope = mul_add(p->d2, h->tails, mul_add(h->root, excess_slope, far_excess));
  vec bend = mul(mul(p->d1, p->d2), h->tails), per_root = reciprocal(larger(h->root, splat(0.5)));
  v->of[DELTA] = mul(add(slope, bulk_slope), negate(mul(p->side, by->per_s)));

  vec for_gamma = mul_add(h->root, add(p->d1, h->root_plus_m), h->negative_square);
  vec gamma =
      mul_add(for_gamma, excess_slope, mul_add(mul_add(drift, splat(2), a), far_excess, bend));
  v->of[GAMMA] = mul(add(gamma, bulk_bend), mul(by->per_s, by->per_s));

  /* Vega vanishes at the barrier, so next to it `a` is a factor. */
  vec drift_slope = times(mul_add(h->root_plus_m, h->tail_slope, h->far_tail), 2);
  vec for_vega = neg_mul_add(m, p->d1, mul(a, h->root_plus_m));
  vec vega = choose(is_near, mul(a, mul_add(asset_m, drift_slope, slope)),
                    mul_add(for_vega, excess_slope, mul_add(a, far_excess, bend)));
  v->of[VEGA] = mul_add(a, mul(bulk_bend, per_root), vega);
  v->of[THETA] = negate(mul(a, p->density));

  vec tilt = choose(p->is_out, root_plus_asset_m, h->root_plus_m);
  vec rho =
      mul_add(tilt, mul_add(h->bulk, per_root, times(h->tail_slope, 2)), times(h->far_tail, 2));
  v->of[RHO] = mul(rho, negate(mul(by->height, by->per_s)));
}

/* Nearer the barrier than this, the chance of never hitting it is too small to come from 1 - hit.
 */
#define NARROW 0x1p-4

/* A unit paid at expiry if the barrier is never hit, for any a < 1/2. */
OUT_OF_LINE vec narrow_escape(vec a, vec m, vec discount, vec density) {
  vec gap = add(a, a);
  twofold kept = twofold_exp((twofold){negate(clamp(mul(gap, m), 0, 64)), splat(0)});
  vec bulk = mul(times(discount, LIFTED), sub(sub(splat(1), kept.hi), kept.lo));
  mills_pair r = mills_at(in_reach(plus(sub(magnitude(m), a), 0.5)), gap);
  return mul_add(density, ratio_difference(r, gap), bulk);
}

/* Of a unit rebate. */
INLINE valuation value_rebate(const scales *by, const passage *p) {
  valuation v;
  vec a = magnitude(by->height);
  hit h = hit_of(p, a);
  vec never_hit = sub(sub(times(p->discount, LIFTED), h.bulk), h.tails);
  mask is_narrow = unless(both(p->is_wanted, less(a, splat(NARROW))), p->is_out);
  if (any(is_narrow)) {
    vec escape = narrow_escape(only_where(is_narrow, a), rounded(p->m), p->discount, p->density);
    never_hit = choose(is_narrow, escape, never_hit);
  }
  v.of[PRICE] = choose(p->is_out, add(h.bulk, h.tails), never_hit);
  if (!WITH_GREEKS) return v;

  hit_greeks(by, p, a, &h, &v);
  vec waiting = choose(p->is_out, splat(0), never_hit);
  UNROLLED for (int k = DELTA; k <= RHO; k++) v.of[k] = choose(p->is_out, v.of[k], negate(v.of[k]));
  v.of[THETA] = mul_add(by->rate, waiting, v.of[THETA]);
  v.of[RHO] = sub(v.of[RHO], waiting);
  return v;
}
