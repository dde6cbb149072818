/* First guesses at the boundaries, mostly within a tenth. Their constants are a rough fit, and
   decide only how many rounds Newton's method needs. */
#pragma once
#include "boundary.h"

/* The share of its start by which the upper boundary can fall before it is the perpetual one. */
INLINE vec room_to_fall(const boundary *b, dynamics m) {
  vec power = larger(perpetual_exponents(m).falling, splat(0)), room = reciprocal(plus(power, 1));
  vec from_break_even = neg_mul_add(mul(power, room), rough_exp(negate(b->start)), splat(1));
  room = choose(less(b->start, splat(0)), from_break_even, room);
  /* The least is for two levels that are too close to subtract. */
  vec least = divide(m.vol, square_root(times(larger(settling_rate(m), splat(1)), 16)));
  return larger(room, divide(least, plus(least, 1)));
}

/* Near expiry the depth is about 0.62 sqrt(life) from break-even, and more from the strike, the
   less exercise earns there. It levels off at the perpetual boundary. Where a negative dividend is
   all that exercise earns, it also sinks with the spot's median. */
OUT_OF_LINE void guess_upper(boundary *b, const dynamics *model) {
  dynamics m = *model;
  vec zero = splat(0), one = splat(1), per_vol = reciprocal(m.vol), room = room_to_fall(b, m);
  vec yield = yield_at_start(b, m), earning = mul(sub(yield, m.dividend), per_vol);
  vec growth = larger(negate(m.dividend), zero);
  vec sinking = divide(mul(m.vol, growth), add(growth, plus(magnitude(m.rate), 1e-200)));
  vec to_strike = mul(b->start, per_vol), reach = divide(m.vol, room);
  vec deviations[NODES], falls[NODES], least_levels[NODES];
  for (int i = 0; i < NODES; i++) {
    double life = NODE_RULES[i].life, root = NODE_RULES[i].root_life;
    vec cost = mul_add(larger(yield, zero), splat(1.44 * life), times(earning, root));
    vec odds = divide(splat(0.08), larger(mul(cost, cost), splat(1e-100)));
    deviations[i] = mul_add(to_strike, splat(1 / root), square_root(logarithm(plus(odds, 17))));
  }
  for (int i = 0; i < NODES; i++) {
    double life = NODE_RULES[i].life, root = NODE_RULES[i].root_life;
    vec excess = larger(plus(deviations[i], -0.62), splat(-1e4)), u = times(sinking, root);
    vec hinge = add(excess, square_root(mul_add(excess, excess, splat(0.48))));
    vec damping = mul_add(growth, splat(1.06 * life), mul_add(earning, splat(1.07 * root), one));
    vec depth = add(divide(mul_add(hinge, splat(0.5), splat(0.62)), damping),
                    divide(mul(u, u), mul_add(u, splat(2), splat(3))));
    vec x = mul(depth, times(reach, root));
    x = mul(x, mul_add(mul(x, plus(room, -1)), splat(0.24), splat(-1)));
    falls[i] = mul(room, rough_expm1(x));
    least_levels[i] = rough_exp(x);
  }
  for (int i = 0; i < NODES; i++) {
    vec level = logarithm(larger(plus(falls[i], 1), least_levels[i]));
    b->depths[i] = mul(negate(choose(less(splat(-1e-8), falls[i]), falls[i], level)), per_vol);
  }
}

INLINE void guess_lower(boundary *b, const dynamics *m) {
  vec speed = larger(divide(drift_of(*m), m->vol), splat(0));
  for (int i = 0; i < NODES; i++) {
    vec x = times(speed, NODE_RULES[i].root_life);
    vec damping = square_root(mul_add(mul_add(x, splat(1.2), splat(1)), x, splat(1)));
    b->depths[i] = divide(splat(0.62 * NODE_RULES[i].root_life), damping);
  }
}

/* A life at which two boundaries have not yet met. The less that exercise earns between them, the
   more deviations the upper one falls. */
INLINE vec life_before_meeting(dynamics m, vec lower_start) {
  vec width = divide(lower_start, m.vol);
  vec odds = divide(m.vol, mul(sub(m.rate, m.dividend), width));
  vec deviations = plus(square_root(logarithm(mul_add(odds, odds, splat(2)))), 4);
  vec root = divide(width, deviations);
  return mul(root, root);
}
