/* Implied volatility. docs/method.md derives the first guess and the iteration. */
#pragma once
#include "loops/market.h"
#include "math/mills.h"
#include "products/lognormal.h"

/* Where a price lies between its no-arbitrage bounds. */
typedef struct {
  vec moneyness;   /* |ln(forward / strike)| */
  vec above_lower; /* price - lower bound */
  vec below_upper; /* upper bound - price */
  vec noise;       /* what rounding the price, spot and strike could move above_lower by */
} quote;

/* Find the total volatility s at which phi(u) M = target, for u = moneyness / s - s / 2 and
   v = u + s. M is R(u) - R(v), or R(-u) + R(v) if `from_above`. */
typedef struct {
  vec moneyness, target;
  mask from_above;
} problem;

typedef struct {
  vec s;
  mask converged;
} solution;

/* Splitting the range here keeps both forms of M where the Mills ratio is fitted. */
#define UPPER_BRANCH 0.35
/* The method has order four, so a step that starts from this misfit ends below rounding. */
#define LAST_MISFIT 0x1p-14
enum { MAX_STEPS = 5, BISECTIONS = 48 };

INLINE quote locate_quote(market m, vec strike, vec expiry, vec price) {
  twofold asset = twofold_scale(discount_factor(m.dividend, expiry), m.spot);
  twofold cash = twofold_scale(discount_factor(m.rate, expiry), strike);
  mask is_put = less(m.sign, splat(0));
  twofold upper = twofold_choose(is_put, cash, asset);
  twofold lower = twofold_add(upper, twofold_negate(twofold_choose(is_put, asset, cash)));
  return (quote){
      .moneyness =
          magnitude(rounded(twofold_add(log_ratio(m.spot, strike), carry_over(m, expiry)))),
      .above_lower = smaller(sub(sub(price, lower.hi), lower.lo), price),
      .below_upper = add(sub(upper.hi, price), upper.lo),
      .noise =
          only_where(less(splat(0), rounded(lower)), times(add(asset.hi, cash.hi), DBL_EPSILON)),
  };
}

/* Or below it. A time value that is only rounding noise would imply a large volatility. */
INLINE mask at_lower_bound(quote q) { return complement(less(q.noise, q.above_lower)); }

/* NAGSHIM_OK if the quote is at its lower bound or between its bounds. */
INLINE vec quote_status(quote q, vec price) {
  vec slack = larger(q.noise, times(price, 16 * DBL_EPSILON));
  mask is_possible = either(at_lower_bound(q), less(splat(0), q.below_upper));
  return choose(less(q.above_lower, negate(slack)), splat(NAGSHIM_PRICE_TOO_LOW),
                choose(is_possible, splat(NAGSHIM_OK), splat(NAGSHIM_PRICE_TOO_HIGH)));
}

/* For a quote strictly between its bounds. */
INLINE problem pose(quote q) {
  vec range = add(q.above_lower, q.below_upper);
  mask from_above = less(times(range, UPPER_BRANCH), q.above_lower);
  return (problem){q.moneyness, divide(choose(from_above, q.below_upper, q.above_lower), range),
                   from_above};
}

/* Within about 15%, from where two steps nearly always suffice. The constants are tuned for that,
   and have no effect on accuracy. */
INLINE vec first_guess(problem p) {
  /* Below, invert the Bachelier price for h = moneyness / s, then allow for a large moneyness. */
  vec x = larger(p.moneyness, times(p.target, 0x1p-20));
  vec below = times(x, PER_SQRT_2PI_HI);
  vec below_divisor = mul(p.target, mul_add(x, splat(0.09), splat(1)));
  /* Above, the target is between one and two normal tails. */
  vec above = mul_add(x, splat(0.5), splat(2));
  vec above_divisor = mul(p.target, plus(above, -1));
  vec log = logarithm(divide(choose(p.from_above, above, add(below, below_divisor)),
                             choose(p.from_above, above_divisor, below_divisor)));

  vec bend = plus(log, 2.2);
  vec per_u2 = mul_add(mul_add(log, splat(0.5), splat(1)), bend, times(log, 2.8));
  vec w = square_root(choose(p.from_above, add(log, log), divide(bend, per_u2)));
  /* The normal quantile of Abramowitz and Stegun, formula 26.2.22. */
  vec quantile = sub(w, divide(mul_add(w, splat(0.27061), splat(2.30753)),
                               mul_add(w, mul_add(w, splat(0.04481), splat(0.99229)), splat(1))));
  vec u = choose(p.from_above, quantile, mul(w, log));
  vec weight = choose(p.from_above, splat(2), smaller(times(mul(log, log), 0.25), splat(2)));
  vec sum = add(u, square_root(mul_add(x, weight, mul(u, u))));
  return choose(p.from_above, sum, divide(add(x, x), sum));
}

typedef struct {
  vec h, u;
  vec m;      /* M, negated from above: the reciprocal of the misfit's slope */
  vec misfit; /* ln(phi(u) M / target) */
  mask valid; /* u is in the range of the Mills ratio */
} trial;

INLINE trial try_total_vol(problem p, vec s) {
  trial t;
  t.h = divide(p.moneyness, s);
  t.u = neg_mul_add(s, splat(0.5), t.h);
  vec z = plus(choose(p.from_above, negate(t.u), t.u), 0.5);
  vec gap = choose(p.from_above, add(t.h, t.h), s);
  t.valid = less(splat(0), z);
  t.m = combined_ratios(mills_at(larger(z, splat(0)), gap), gap, p.from_above);
  vec scaled = mul(magnitude(t.m), divide(splat(PER_SQRT_2PI_HI), p.target));
  t.misfit = mul_add(times(t.u, -0.5), t.u, logarithm(scaled));
  return t;
}

/* Householder's third-order step on the misfit, as a fraction of s. */
INLINE vec relative_step(trial t, vec s) {
  vec f = t.misfit, newton = divide(mul(f, t.m), negate(s));
  vec h2 = mul(t.h, t.h), quarter_s2 = times(mul(s, s), 0.25);
  /* Derivatives of ln(vega), then of the misfit, each times that power of the Newton step. */
  vec slope = mul(newton, sub(h2, quarter_s2));
  vec bend = mul(mul(newton, newton), mul_add(h2, splat(3), quarter_s2));
  vec second = add(slope, f);
  vec third = sub(mul(second, add(second, f)), bend);
  vec divisor = larger(mul_add(third, splat(1.0 / 6), plus(second, 1)), splat(0.125));
  vec factor = divide(larger(mul_add(second, splat(0.5), splat(1)), splat(0.125)), divisor);
  return clamp(mul(newton, factor), -0.75, 2);
}

/* A lane stops moving once it has converged, so its bits do not depend on its neighbours. */
INLINE solution refine(problem p, vec s) {
  mask converged = less(s, splat(0));
  for (int step = 0; step < MAX_STEPS && !all(converged); step++) {
    trial t = try_total_vol(p, s);
    s = choose(converged, s, mul_add(s, relative_step(t, s), s));
    vec tolerance = mul_add(times(t.u, LAST_MISFIT), t.u, splat(LAST_MISFIT));
    converged = either(converged, both(t.valid, less(magnitude(t.misfit), tolerance)));
  }
  return (solution){s, converged};
}

/* A slow guess that cannot fail, for when `refine` does not converge from the first. */
INLINE vec bisected_guess(problem p) {
  vec v = square_root(mul_add(p.moneyness, splat(2), splat(0.25))); /* where |u| = 1/2 */
  vec low = choose(p.from_above, larger(plus(v, -0.5), splat(0.5)), p.target);
  vec high = add(v, choose(p.from_above, splat(2048), splat(0.5)));
  for (int step = 0; step < BISECTIONS; step++) {
    vec middle = mul(square_root(low), square_root(high));
    mask too_low = differ(less(try_total_vol(p, middle).misfit, splat(0)), p.from_above);
    low = choose(too_low, middle, low);
    high = choose(too_low, high, middle);
  }
  return high;
}

/* Takes any legal row, and returns its status. */
nagshim_status nagshim_invert_unbounded(const double *row, double *vol);
