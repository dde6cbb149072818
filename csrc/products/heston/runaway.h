/* The Greeks of a variance that runs away, because its reversion is far below zero.

   The moments are then infinite just beyond x = 0, which holds the contour to the left. Yet M is
   close to its limit for long lives, L = (variance + inflow) root, which is smooth there. In a sum
   with no pole at 0, nearly all of exp(L) cancels. So those sums are taken again in two parts:
   exp(M) - exp(L) between the poles, and exp(L) through its own saddle. */
#pragma once
#include <math.h>

#include "sums.h"

#define RUNAWAY_REVERSION (-10.0)

/* At either pole. With more inflow or variance the parts cancel too, and as |corr| tends to 1 the
   saddle goes to infinity. */
INLINE bool runs_away(const columns *c, int row) {
  double reversion = c->of[REVERSION][row], skew = c->of[SKEW][row], sigma2 = c->of[SIGMA2][row];
  return (reversion < RUNAWAY_REVERSION || reversion + skew < RUNAWAY_REVERSION) &&
         c->of[DEVIATION][row] > 0 && c->of[PEAK][row] >= LEAST_EXPONENT &&
         c->of[INFLOW][row] < 0x1p-8 * sigma2 && c->of[UNSKEWED][row] > 0x1p-10 * sigma2 &&
         c->of[VARIANCE][row] * absolute(skew) < 8 * sigma2;
}

/* Of the part that `f` names. Only the sums that have no pole at 0 are of use. */
OUT_OF_LINE void weigh_part(const integrand *f, cvec x, cvec measure, nodes *n, int at) {
  riccati r = solve_riccati(&f->dynamics, x, NULL);
  cvec exponent = c_times(r.root, f->variance + f->inflow);
  cvec weight = c_mul(measure, c_reciprocal(c_negate(r.q)));
  cvec vega = c_mul(weight, r.root), time = c_real(splat(0));
  if (f->part == BEYOND_LIMIT) {
    cvec b_beyond = c_negate(c_mul(c_mul(r.root, r.e.value), r.per_rest)), whole;
    cvec beyond = c_times_add(c_sub(r.a, r.root), f->inflow, c_times(b_beyond, f->variance));
    subtract_one(&beyond, &weight, &whole);
    exponent = c_add(exponent, beyond);
    vega = c_mul_add(weight, r.root, c_mul(whole, b_beyond));
    time = c_mul(whole, c_times(sensitivities_of(&f->dynamics, &r).b_time, f->variance));
  }
  c_store(&n->exponent, at, exponent);
  for (int sum = 0; sum < SUM_COUNT; sum++) c_store(&n->weights[sum], at, c_real(splat(0)));
  weigh_legs(f, &r, x, weight, vega, c_times_add(vega, f->inflow, time), n, at);
}

INLINE bool has_no_pole(int sum, double side) {
  if (sum == SUM_GAMMA || sum == SUM_SPEED || sum == SUM_ZOMMA) return true;
  return side > 0 ? sum == SUM_STRIKE : sum == SUM_SPOT || sum == SUM_VANNA || sum == SUM_SPOT_TIME;
}

/* It leans 30 degrees towards the saddle, and starts where the strike's factor is below e. */
INLINE contour contour_between_poles(double distance) {
  double gap = 1 / (2 + absolute(distance));
  return (contour){-gap, 1.6 * gap, 0.5, 0.8660254037844386, USUAL_PACE * HALF_TURN / 6};
}

/* The path of steepest descent of L - distance x. Its foci are the zeros of d^2, and along it the
   exponent falls as steepness cosh y. */
INLINE contour contour_of_limit(const integrand *f, double distance) {
  const dynamics *m = &f->dynamics;
  double middle = -(m->reversion * m->skew + 0.5 * m->sigma2) / m->unskewed;
  double radius = sqrt(middle * middle + m->reversion * m->reversion / m->unskewed);
  double per_sigma2 = (f->variance + f->inflow) / m->sigma2;
  double drift = distance + per_sigma2 * m->skew, damping = per_sigma2 * sqrt(m->unskewed);
  double rate = sqrt(drift * drift + damping * damping), steepness = radius * rate;
  double crossing = middle + radius * drift / rate;
  double by_peak = 0.5 / sqrt(steepness + 6), by_pole = (crossing + 1) / (6 * radius);
  return (contour){crossing, radius, drift / rate, damping / rate,
                   by_peak < by_pole ? by_peak : by_pole};
}

/* Adds a part to `sums`, in units of exp(unit), and returns its doubt. */
OUT_OF_LINE double add_part(const integrand *f, contour path, double distance, double unit,
                            double sums[SUM_COUNT]) {
  tally t;
  double peak = 0, doubt = 1, factor[WIDTH];
  for (int halvings = 0; doubt != 0 && halvings <= HALVINGS; halvings++) {
    open_tally(&t, distance, false, true);
    peak = integrate(f, &path, &t, 1) - distance * path.crossing - unit;
    if (peak < LEAST_EXPONENT) return 0;
    doubt = doubt_of_greeks(&t);
    path.step /= 2;
  }
  store(factor, flushed_exponential(splat(peak)));
  for (int sum = 1; sum < SUM_COUNT; sum++) sums[sum] += factor[0] * total_of(&t, sum);
  return factor[0] * doubt;
}

OUT_OF_LINE void mend_runaway(columns *c, int row) {
  integrand f = integrand_of(c, row);
  double distance = c->of[DISTANCE][row], unit = c->of[PEAK][row];
  bool is_mirrored = f.dynamics.skew < 0;
  if (is_mirrored) { /* it runs away at -1, so x becomes -1 - x, as for the other side's option */
    f.dynamics.reversion += f.dynamics.skew;
    f.dynamics.skew = -f.dynamics.skew;
    f.side = -f.side;
    unit -= distance;
    distance = -distance;
  }
  contour steepest = contour_of_limit(&f, distance);
  if (!(steepest.crossing > 0 && steepest.sine > 0)) return; /* little cancels */

  double sums[SUM_COUNT] = {0};
  f.part = BEYOND_LIMIT;
  double doubt = add_part(&f, contour_between_poles(distance), distance, unit, sums);
  f.part = LIMIT;
  if (doubt + add_part(&f, steepest, distance, unit, sums) != 0) return; /* the first sums stand */

  for (int sum = 1; sum < SUM_COUNT; sum++)
    if (has_no_pole(sum, f.side)) c->of[SUMS + sum][row] = sums[sum];
  c->of[IS_MIRRORED][row] = is_mirrored;
}
