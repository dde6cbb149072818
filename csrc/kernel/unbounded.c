/* The cold path: options outside domain.h, by the same formulas with an unbounded exponent, and the
   limits where a spot, strike, expiry or volatility is zero. */
#define PARTS 1
#include "black_scholes.h"
#include "implied.h"

/* Beyond exp(65536), no double can tell one discount factor from another. */
static vec saturated_rate(double rate, double expiry) {
  if (expiry == 0) return splat(rate);
  vec limit = divide(splat(65536), splat(expiry));
  return smaller(larger(splat(rate), negate(limit)), limit);
}

static market saturated_market(const option *o) {
  market m = market_of(o);
  m.rate = saturated_rate(o->rate, o->expiry);
  m.dividend = saturated_rate(o->dividend, o->expiry);
  return m;
}

/* For an option whose outcome is known. On the payoff's kink, the mean of the two sides. */
static double chance_of_exercise(const option *o, market m) {
  if (o->strike == 0) return o->sign > 0;
  if (o->spot == 0) return o->sign < 0;
  twofold moneyness = log_ratio(m.spot, splat(o->strike));
  vec depth = mul(m.sign, rounded(twofold_add(moneyness, carry_over(m, splat(o->expiry)))));
  if (all(less(depth, splat(0)))) return 0;
  return all(less(splat(0), depth)) ? 1 : 0.5;
}

static legs value_at_limit(const option *o, market m, vec values[OUTPUT_COUNT]) {
  legs l = {splat(0), splat(0), splat(0), splat(0)};
  for (int k = 0; k < OUTPUT_COUNT; k++) values[k] = splat(0);
  double chance = chance_of_exercise(o, m);
  if (chance == 0) return l;

  vec expiry = splat(o->expiry), strike = splat(o->strike), weight = times(m.sign, chance);
  twofold dividend_discount = discount_factor(m.dividend, expiry);
  twofold discount = discount_factor(m.rate, expiry);
  l.delta = mul(weight, dividend_discount.hi);
  l.asset = mul(l.delta, m.spot);
  l.cash = mul(weight, mul(strike, discount.hi));
  if (chance == 1)
    values[PRICE] =
        intrinsic_value(m.sign, strike, twofold_scale(dividend_discount, m.spot), discount);
  first_order_greeks(m, expiry, l, values);
  values[CHARM] = mul(m.dividend, l.delta);
  return l;
}

static legs value_any(const option *o, bool with_greeks, vec values[OUTPUT_COUNT]) {
  market m = saturated_market(o);
  if (o->spot == 0 || o->strike == 0 || o->expiry == 0 || o->vol == 0)
    return value_at_limit(o, m, values);
  return value_options(m, splat(o->strike), splat(o->expiry), with_greeks, values);
}

void nagshim_option_unbounded(const option *contract, bool with_greeks,
                              double values[OUTPUT_COUNT]) {
  vec results[OUTPUT_COUNT];
  value_any(contract, with_greeks, results);
  store_each(values, results, with_greeks ? OUTPUT_COUNT : 1);
}

void nagshim_varying_unbounded(const option *averages, const term_structure *varying,
                               double values[OUTPUT_COUNT]) {
  vec results[OUTPUT_COUNT];
  legs l = value_any(averages, true, results);
  apply_term_structure(varying, splat(averages->vol), l, results);
  store_each(values, results, OUTPUT_COUNT);
}

/* The error of the discount factors in a lower bound. It exceeds the price's own rounding only when
   the strike is within about 1e-4 of the forward. */
static vec doubt_in_lower_bound(market m, vec expiry, vec upper_bound) {
  vec discounting = mul(add(magnitude(m.rate), magnitude(m.dividend)), expiry);
  return mul(times(upper_bound, 0x1p-57), smaller(discounting, splat(1.0 / 16)));
}

enum inversion nagshim_invert_unbounded(const option *contract, double price, double *vol) {
  vec expiry = splat(contract->expiry);
  market m = saturated_market(contract);
  quote q = locate_quote(m, splat(contract->strike), expiry, splat(price));
  vec doubt = doubt_in_lower_bound(m, expiry, plus(q.below_upper, price));
  if (all(is_too_low(add(q.above_lower, doubt), splat(price)))) return BELOW_LOWER_BOUND;
  if (all(at_lower_bound(q, splat(price)))) {
    *vol = 0;
    return SOLVED;
  }
  if (!all(less(splat(0), q.below_upper))) return ABOVE_UPPER_BOUND;

  problem p = pose(q);
  solution found = refine(p, first_guess(p));
  if (!all(found.converged)) found = refine(p, bisected_guess(p));
  if (!all(found.converged)) return UNSOLVED;
  store(vol, divide(found.s, square_root(expiry)));
  return SOLVED;
}
