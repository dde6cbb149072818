/* A barrier option whose path is known, since its spot, expiry or volatility is zero. */
#pragma once
#include "claims.h"
#include "contract.h"
#include "products/black_scholes/formula.h"

INLINE void value_on_certain_path(const market *m, vec strike, vec expiry, vec *values) {
  contract c = contract_of(m);
  vec zero = splat(0), one = splat(1), rebate = m->extra[REBATE];
  mask moves = both(c.is_live, less(zero, m->spot));
  vec spot = choose(moves, m->spot, one);
  twofold height = log_ratio(spot, choose(moves, c.level, one));
  vec final_height = rounded(twofold_add(height, carry_over(*m, expiry)));
  mask arrives = both(moves, less(mul(c.side, final_height), zero));
  mask is_european = differ(c.is_out, either(arrives, complement(c.is_live)));

  /* A knock-out that does not wait for expiry is paid when it arrives, or now. */
  vec per_carry = reciprocal(choose(arrives, sub(m->rate, m->dividend), one));
  vec arrival = only_where(arrives, mul(rounded(height), negate(per_carry)));
  vec wait = choose(c.is_out, arrival, expiry);
  vec paid = mul(rebate, discount_factor(m->rate, wait).hi);
  vec power = only_where(arrives, mul(m->rate, per_carry)); /* of the spot, in `paid` */
  vec delta = divide(mul(paid, power), spot);
  valuation instead = {{
      [PRICE] = paid,
      [DELTA] = delta,
      [GAMMA] = divide(mul(delta, mul(m->dividend, per_carry)), spot),
      [VEGA] = zero,
      [THETA] = choose(c.is_out, zero, mul(m->rate, paid)),
      [RHO] = mul(mul(paid, wait), choose(c.is_out, mul(m->dividend, per_carry), splat(-1))),
  }};
  value_at_limit(*m, strike, expiry, WITH_GREEKS, values);
  EACH_OUTPUT values[k] = choose(is_european, values[k], instead.of[k]);
}
