/* The moments of Heston's model, at complex powers.

   Time is measured in expiries. An option out of the money is valued in units of its smaller leg,
   which makes calls and puts alike: x stands for the power 1 + x of the spot above the forward, and
   for the power -x below it. The moment's logarithm is inflow A + variance B, where

     B' = sigma^2 B^2 / 2 - beta B - q / 2,   A' = B,   beta = reversion - skew x,   q = -x (1 + x).
*/
#pragma once
#include "math/complex_elementary.h"

typedef struct {
  double reversion; /* kappa, less corr sigma above the forward */
  double skew;      /* corr sigma, negated below the forward */
  double sigma2;    /* positive */
  double unskewed;  /* (1 - corr^2) sigma^2 */
} dynamics;

typedef struct {
  cvec a, b;
  /* For the sensitivities. With d^2 = beta^2 + sigma^2 q: */
  cvec beta, q;
  cvec gap;      /* beta - d */
  cvec root;     /* gap / sigma^2, to which B tends */
  cvec curved;   /* the part of A that is of second order in the gap */
  cvec per_rest; /* the reciprocal of B's denominator */
  decay e;       /* of d */
} riccati;

/* `start` is B at the outset, or null for zero. Nothing here cancels as sigma or d tends to 0. */
INLINE riccati solve_riccati(const dynamics *m, cvec x, const cvec *start) {
  riccati r;
  double per_sigma2 = 1 / m->sigma2;
  r.beta = c_linear(x, -m->skew, m->reversion);
  r.q = c_mul(x, c_from(-1, x));
  cvec d2 = c_mul(x, c_linear(x, -m->unskewed, -(2 * m->reversion * m->skew + m->sigma2)));
  cvec d = c_square_root(c_plus(d2, m->reversion * m->reversion));
  r.e = c_decay(d);

  mask is_aligned = less(splat(0), mul_add(r.beta.re, d.re, mul(r.beta.im, d.im)));
  r.root = c_choose(is_aligned, c_mul(r.q, c_reciprocal(c_negate(c_add(r.beta, d)))),
                    c_times(c_sub(r.beta, d), per_sigma2));
  r.gap = c_times(r.root, m->sigma2);

  cvec half_mean = c_times(r.e.mean, 0.5);
  cvec z = c_mul(start ? c_times_add(*start, -m->sigma2, r.gap) : r.gap, half_mean);
  r.per_rest = c_reciprocal(c_plus(z, 1));
  r.curved = c_times(c_log_shortfall(z), 2 * per_sigma2);
  r.a = c_mul_add(r.root, r.e.lag, r.curved);
  r.b = c_negate(c_mul(r.q, half_mean));
  if (start) {
    r.a = c_mul_add(*start, r.e.mean, r.a);
    r.b = c_mul_add(*start, c_sub(r.e.value, c_mul(r.gap, half_mean)), r.b);
  }
  r.b = c_mul(r.b, r.per_rest);
  return r;
}

/* The derivatives of A and B. */
typedef struct {
  cvec b_time, a_beta, b_beta, a_sigma2, b_sigma2;
} sensitivities;

/* The closed form loses 2 log2(1 / |beta + d|) bits, so a series takes over next to zero. */
INLINE cvec sensitivity_of_a_to_sigma2(const dynamics *m, const riccati *r) {
  cvec inner = c_mul_add(r->e.mean, c_plus(r->e.mean, -2), c_times(r->e.second, 3));
  inner = c_mul(c_mul_add(r->gap, r->e.bow, inner), c_times(r->per_rest, 0.5));
  cvec far = c_times_add(r->curved, -1 / m->sigma2, c_mul(c_mul(r->root, inner), r->root));

  cvec u = c_times(r->q, m->sigma2);
  mask is_small = both(less(c_norm(r->beta), splat(0x1p-6)), less(c_norm(u), splat(0x1p-12)));
  if (!any(is_small)) return far;
  cvec beta = c_choose(is_small, r->beta, c_real(splat(0)));
  u = c_choose(is_small, u, c_real(splat(0)));
  cvec near = c_mul_add(u, C_SERIES(beta, RICCATI_SERIES_4), C_SERIES(beta, RICCATI_SERIES_3));
  near = c_mul_add(u, near, C_SERIES(beta, RICCATI_SERIES_2));
  near = c_mul_add(u, near, C_SERIES(beta, RICCATI_SERIES_1));
  near = c_mul_add(u, near, C_SERIES(beta, RICCATI_SERIES_0));
  return c_choose(is_small, c_mul(near, c_mul(r->q, r->q)), far);
}

/* For a start of zero. */
INLINE sensitivities sensitivities_of(const dynamics *m, const riccati *r) {
  cvec ratio = c_mul(r->q, r->per_rest), twice = c_mul(ratio, r->per_rest);
  cvec half_square = c_times(r->e.square, 0.5);
  cvec by_beta = c_mul_add(r->beta, half_square, c_times(c_mul(r->e.mean, r->e.mean), 0.25));
  return (sensitivities){
      .b_time = c_mul(twice, c_times(r->e.value, -0.5)),
      .a_beta = c_mul(ratio, r->e.bow),
      .b_beta = c_mul(twice, by_beta),
      .a_sigma2 = sensitivity_of_a_to_sigma2(m, r),
      .b_sigma2 = c_times(c_mul(c_mul(ratio, half_square), ratio), 0.5),
  };
}
