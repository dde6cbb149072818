/* The integrand of the price and of every Greek, under constant parameters. */
#pragma once
#include "columns.h"
#include "riccati.h"

typedef struct {
  dynamics dynamics;
  double variance, inflow, level, aversion, side;
  bool is_excess;
  enum { WHOLE, BEYOND_LIMIT, LIMIT } part; /* see runaway.h */
} integrand;

#include "quadrature.h"

#if WITH_GREEKS
INLINE cvec power_of_spot(const integrand *f, cvec x) {
  return c_linear(x, f->side, 0.5 + 0.5 * f->side);
}

/* The derivatives in spot and strike, from the weights of the price, of vega and of time. */
INLINE void weigh_legs(const integrand *f, const riccati *r, cvec x, cvec weight, cvec vega,
                       cvec time, nodes *n, int at) {
  cvec w = power_of_spot(f, x), gamma = c_mul(weight, c_negate(r->q));
  c_store(&n->weights[SUM_SPOT], at, c_mul(weight, w));
  c_store(&n->weights[SUM_STRIKE], at, c_mul(weight, c_linear(x, -f->side, 0.5 - 0.5 * f->side)));
  c_store(&n->weights[SUM_GAMMA], at, gamma);
  c_store(&n->weights[SUM_SPEED], at, c_mul(gamma, c_plus(w, -2)));
  c_store(&n->weights[SUM_VANNA], at, c_mul(vega, w));
  c_store(&n->weights[SUM_ZOMMA], at, c_mul(vega, c_negate(r->q)));
  c_store(&n->weights[SUM_SPOT_TIME], at, c_mul(time, w));
}

/* `weight` is the price's, and `whole` is the same without the subtraction of 1. */
INLINE void weigh_greeks(const integrand *f, const riccati *r, cvec x, cvec weight, cvec whole,
                         nodes *n, int at) {
  cvec w = power_of_spot(f, x), vega = c_mul(whole, r->b);
  c_store(&n->weights[SUM_VEGA], at, vega);
  c_store(&n->weights[SUM_VOMMA], at, c_mul(vega, r->b));
  c_store(&n->weights[SUM_INFLOW], at, c_mul(whole, r->a));

  sensitivities s = sensitivities_of(&f->dynamics, r);
  cvec time = c_mul(whole, c_times_add(r->b, f->inflow, c_times(s.b_time, f->variance)));
  cvec beta = c_mul(whole, c_times_add(s.a_beta, f->inflow, c_times(s.b_beta, f->variance)));
  cvec sigma2 = c_times_add(s.a_sigma2, f->inflow, c_times(s.b_sigma2, f->variance));
  weigh_legs(f, r, x, weight, vega, time, n, at);
  c_store(&n->weights[SUM_TIME], at, time);
  c_store(&n->weights[SUM_BETA], at, beta);
  c_store(&n->weights[SUM_SPOT_BETA], at, c_mul(beta, w));
  c_store(&n->weights[SUM_SIGMA2], at, c_mul(whole, sigma2));

  /* When var0 is eta, kappa matters only through sigma. This identity keeps those digits:
     A + beta dA/dbeta + dB/dbeta = sigma^2 (B dA/dbeta / 2 - dA/dsigma^2). */
  cvec pull = c_linear(w, f->side * f->dynamics.skew, f->aversion);
  cvec steady = c_mul(s.a_beta, c_times_add(r->b, 0.5 * f->dynamics.sigma2, pull));
  steady = c_times_add(s.a_sigma2, -f->dynamics.sigma2, steady);
  cvec kappa = c_times_add(s.b_beta, f->variance - f->level, c_times(steady, f->level));
  c_store(&n->weights[SUM_KAPPA], at, c_mul(whole, kappa));
}

OUT_OF_LINE void weigh_part(const integrand *f, cvec x, cvec measure, nodes *n, int at);
#endif

/* Turns exp(M) into exp(M) - 1, which is exp(M) (1 - exp(-M)) where that has the smaller factor. */
OUT_OF_LINE void subtract_one(cvec *exponent, cvec *weight, cvec *whole) {
  mask is_falling = less(exponent->re, splat(0));
  decay e = c_decay(c_choose(is_falling, c_negate(*exponent), *exponent));
  *whole = c_choose(is_falling, c_mul(*weight, e.value), *weight);
  *weight = c_mul(*weight, c_mul(*exponent, e.mean));
  *exponent = c_choose(is_falling, c_real(splat(0)), *exponent);
}

INLINE void weigh(const integrand *f, cvec x, cvec measure, nodes *n, int at) {
#if WITH_GREEKS
  if (f->part != WHOLE) {
    weigh_part(f, x, measure, n, at);
    return;
  }
#endif
  riccati r = solve_riccati(&f->dynamics, x, NULL);
  cvec exponent = c_times_add(r.a, f->inflow, c_times(r.b, f->variance));
  cvec weight = c_mul(measure, c_reciprocal(c_negate(r.q))), whole = weight;
  if (f->is_excess) subtract_one(&exponent, &weight, &whole);
  c_store(&n->exponent, at, exponent);
  c_store(&n->weights[SUM_PRICE], at, weight);
#if WITH_GREEKS
  weigh_greeks(f, &r, x, weight, whole, n, at);
#endif
}
