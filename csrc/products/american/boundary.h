/* An exercise boundary of a put, by Newton's method on the condition that delta is -1 there.

   With q < r < 0 a put is exercised between two boundaries. Neither side of that band feels the
   other until they meet, so each boundary is solved for alone. */
#pragma once
#include "rough.h"

/* A put's strike is 1, and so is the unit of time: its life, or its horizon once that is known. */
typedef struct {
  vec vol, rate, dividend;
} dynamics;

enum side { UPPER = 1, LOWER = -1 };

/* The logarithm of the boundary is start - side vol depth. */
typedef struct {
  double side;
  vec start;
  vec depths[NODES];
} boundary;

/* Newton's method is done once the mean step, weighed by the rates at stake, is this small. */
#define LAST_STEP 1e-3
#define TINY 0x1p-900
enum { MOST_ROUNDS = 10 };

INLINE dynamics in_units_of(dynamics m, vec time) {
  return (dynamics){mul(m.vol, square_root(time)), mul(m.rate, time), mul(m.dividend, time)};
}

/* Of the spot's logarithm. */
INLINE vec drift_of(dynamics m) {
  return neg_mul_add(times(m.vol, 0.5), m.vol, sub(m.rate, m.dividend));
}

/* The rate at which a boundary settles on the perpetual one. */
INLINE vec settling_rate(dynamics m) {
  vec speed = divide(drift_of(m), m.vol);
  return mul_add(times(speed, 0.5), speed, m.rate);
}

/* Perpetual claims are the powers S^-falling and S^rising. */
typedef struct {
  vec falling, rising;
} exponents;

INLINE exponents perpetual_exponents(dynamics m) {
  vec drift = drift_of(m), variance = mul(m.vol, m.vol);
  vec root = mul(m.vol, square_root(times(larger(settling_rate(m), splat(1e-12)), 2)));
  vec sum = add(root, magnitude(drift));
  vec large = divide(sum, variance), small = divide(add(m.rate, m.rate), sum);
  mask sinks = less(drift, splat(0));
  return (exponents){choose(sinks, small, large), choose(sinks, large, small)};
}

INLINE vec depth_from(const boundary *b, const double shares[NODES]) {
  vec even = times(b->depths[0], shares[0]), odd = times(b->depths[1], shares[1]);
  UNROLLED for (int k = 2; k < NODES; k += 2) {
    even = mul_add(b->depths[k], splat(shares[k]), even);
    odd = mul_add(b->depths[k + 1], splat(shares[k + 1]), odd);
  }
  return add(even, odd);
}

INLINE vec level_at(const boundary *b, dynamics m, vec depth) {
  return neg_mul_add(times(m.vol, b->side), depth, b->start);
}

INLINE vec last_level(const boundary *b, dynamics m) {
  return level_at(b, m, b->depths[NODES - 1]);
}

/* The logarithm of r / q, where exercise stops earning; for rates of one sign. */
INLINE vec break_even(dynamics m) { return logarithm(divide(m.rate, m.dividend)); }

/* ln(1 + x), for x >= 0. */
OUT_OF_LINE vec log_one_plus(vec x) {
  return choose(less(x, splat(1e-8)), x, logarithm(plus(x, 1)));
}

/* What exercise earns at the boundary B is B (yield e^(side vol depth) - q). */
INLINE vec yield_at_start(const boundary *b, dynamics m) {
  return b->side == UPPER ? larger(m.rate, m.dividend) : m.dividend;
}

INLINE vec perpetual_depth(const boundary *b, dynamics m) {
  exponents e = perpetual_exponents(m);
  vec power = b->side == UPPER ? e.falling : negate(e.rising);
  vec level = negate(log_one_plus(reciprocal(larger(power, splat(1e-100)))));
  vec depth = divide(times(sub(b->start, level), b->side), m.vol);
  /* Where the two levels are too close to subtract, or no perpetual boundary exists. */
  return larger(depth, reciprocal(square_root(times(larger(settling_rate(m), splat(1)), 16))));
}

/* The shape near expiry, levelled off at the perpetual depth. The constants are a rough fit, and
   decide only how many rounds are needed. */
INLINE void guess_depths(boundary *b, dynamics m) {
  vec limit = perpetual_depth(b, m), per_limit = reciprocal(limit);
  vec yield = yield_at_start(b, m), earning = divide(sub(yield, m.dividend), m.vol);
  vec to_strike = times(divide(b->start, m.vol), 1.17);
  for (int i = 0; i < NODES; i++) {
    double root = NODE_RULES[i].root_life;
    vec cost = times(mul_add(larger(yield, splat(0)), splat(0.69 * root), earning), root);
    vec odds = divide(splat(0.054), larger(mul(cost, cost), splat(1e-100)));
    vec excess = mul_add(to_strike, splat(1 / root), square_root(logarithm(plus(odds, 8.6))));
    excess = clamp(plus(excess, -0.59), -1e4, 1e4);
    vec hinge = add(excess, square_root(mul_add(excess, excess, splat(0.78))));
    vec deviations = b->side == UPPER ? mul_add(hinge, splat(0.5), splat(0.59)) : splat(0.64);
    vec depth = mul_add(m.vol, splat(0.2 * b->side * root * root), times(deviations, root));
    vec share = mul(larger(depth, splat(0.2 * root)), per_limit);
    b->depths[i] =
        mul(negate(limit), rough_expm1(mul(share, mul_add(share, splat(-0.16), splat(-1)))));
  }
}

/* What stays the same from round to round. The condition at a node balances two positive sums,
     loss = vol e^(-q life) Phi(d1 to the strike) + lost_rate int e^(-qt) Phi(side d1) dt
     gain = int (r / B - q) e^(-qt) phi(d1) / sqrt(t) dt + gained_rate int (the same) dt
   and ln(loss / gain) is nearly linear in the depths. */
typedef struct {
  vec drift, to_strike, signed_vol, yield, earning, lost_rate, gained_rate;
  vec weights[NODES][NODE_POINTS], european_weights[NODES];
} condition;

INLINE void pose(condition *c, const boundary *b, dynamics m) {
  c->signed_vol = times(m.vol, b->side);
  c->drift = mul_add(m.vol, splat(0.5 * b->side), divide(sub(m.rate, m.dividend), c->signed_vol));
  c->to_strike = divide(b->start, m.vol);
  c->yield = yield_at_start(b, m);
  c->earning = sub(c->yield, m.dividend);
  c->lost_rate = larger(mul(c->signed_vol, m.dividend), splat(0));
  c->gained_rate = larger(negate(mul(c->signed_vol, m.dividend)), splat(0));
  vec decay = clamp(times(m.dividend, -LOG2_E), -200, 200);
  for (int i = 0; i < NODES; i++) {
    const boundary_node *node = &NODE_RULES[i];
    for (int j = 0; j < NODE_POINTS; j++) {
      const rule_point *p = &node->points[j];
      c->weights[i][j] = times(rough_exp2(times(decay, p->time)), p->weight);
    }
    c->european_weights[i] =
        mul(larger(c->signed_vol, splat(0)), rough_exp2(times(decay, node->life)));
  }
}

/* Node i's row of the Jacobian, followed by its residual. */
INLINE void linearise(const condition *c, const boundary *b, int i, vec row[NODES + 1]) {
  const boundary_node *node = &NODE_RULES[i];
  vec own = b->depths[i], depths[NODE_POINTS], deviates[NODE_POINTS], growths[NODE_POINTS];
  for (int j = 0; j < NODE_POINTS; j++) {
    const rule_point *p = &node->points[j];
    depths[j] = depth_from(b, p->shares);
    deviates[j] = times(mul_add(c->drift, splat(p->time), sub(depths[j], own)), p->per_root_time);
  }
  for (int j = 0; j < NODE_POINTS; j++)
    growths[j] = mul(c->yield, rough_expm1(mul(c->signed_vol, depths[j])));

  vec chances = splat(0), earnings = splat(0), densities[NODE_POINTS];
  for (int j = 0; j < NODE_POINTS; j++) {
    normal n = rough_normal(deviates[j]);
    densities[j] =
        mul(n.bell, times(c->weights[i][j], PER_SQRT_2PI_HI * node->points[j].per_root_time));
    chances = mul_add(n.chance, c->weights[i][j], chances);
    earnings = mul_add(add(c->earning, growths[j]), densities[j], earnings);
  }
  double per_root = 1 / node->root_life;
  normal european =
      rough_normal(times(mul_add(c->drift, splat(node->life), sub(c->to_strike, own)), per_root));
  vec loss = mul_add(c->lost_rate, chances, mul(c->european_weights[i], european.chance));
  vec gain = mul_add(c->gained_rate, chances, earnings);
  loss = larger(loss, splat(0x1p-500));
  gain = larger(gain, times(loss, 0x1p-200));
  vec per_loss = reciprocal(loss), per_gain = reciprocal(gain);
  row[NODES] = logarithm(mul(gain, per_loss));

  vec by_chance = neg_mul_add(c->gained_rate, per_gain, mul(c->lost_rate, per_loss));
  vec by_own =
      mul(times(c->european_weights[i], PER_SQRT_2PI_HI * per_root), mul(european.bell, per_loss));
  vec by_depth[NODE_POINTS];
  for (int j = 0; j < NODE_POINTS; j++) {
    vec steepness = mul(times(deviates[j], node->points[j].per_root_time), per_gain);
    vec by_deviate = mul_add(add(c->earning, growths[j]), steepness, by_chance);
    vec by_growth = mul(add(c->yield, growths[j]), mul(c->signed_vol, per_gain));
    by_own = mul_add(by_deviate, densities[j], by_own);
    by_depth[j] = mul(sub(by_deviate, by_growth), densities[j]);
  }
  for (int k = 0; k < NODES; k++) {
    vec sum = times(by_depth[0], node->points[0].shares[k]);
    UNROLLED for (int j = 1; j < NODE_POINTS; j++) {
      sum = mul_add(by_depth[j], splat(node->points[j].shares[k]), sum);
    }
    row[k] = sum;
  }
  row[i] = sub(row[i], by_own);
}

/* Leaves the solution in the last column. A node depends little on later ones, so the matrix is
   nearly triangular and needs no pivoting. The bounds act only far outside any market. */
INLINE void solve_linear(vec rows[NODES][NODES + 1]) {
  for (int i = 0; i < NODES; i++) {
    vec per_pivot = reciprocal(smaller(rows[i][i], splat(-1e-3)));
    for (int k = i + 1; k <= NODES; k++) rows[i][k] = clamp(mul(rows[i][k], per_pivot), -1e6, 1e6);
    for (int below = i + 1; below < NODES; below++) {
      vec factor = rows[below][i];
      for (int k = i + 1; k <= NODES; k++)
        rows[below][k] = neg_mul_add(factor, rows[i][k], rows[below][k]);
    }
  }
  for (int i = NODES - 1; i > 0; i--) {
    for (int above = 0; above < i; above++)
      rows[above][NODES] = neg_mul_add(rows[above][i], rows[i][NODES], rows[above][NODES]);
  }
}

/* Fills in the depths. A lane takes less and less of its next step as the last one gets small, and
   then none, so its boundary is continuous in the inputs and independent of its neighbours. */
OUT_OF_LINE void solve_boundary(boundary *b, const dynamics *m) {
  condition c;
  pose(&c, b, *m);
  guess_depths(b, *m);
  vec stake =
      square_root(plus(add(magnitude(m->rate), larger(negate(m->dividend), splat(0))), 0.02));
  vec eagerness = splat(1);
  for (int round = 0; round < MOST_ROUNDS && any(less(splat(0), eagerness)); round++) {
    vec rows[NODES][NODES + 1], mean_step = splat(0);
    for (int i = 0; i < NODES; i++) linearise(&c, b, i, rows[i]);
    solve_linear(rows);
    for (int i = 0; i < NODES; i++) {
      vec depth = b->depths[i], step = larger(smaller(rows[i][NODES], depth), times(depth, -0.5));
      b->depths[i] = mul_add(eagerness, step, depth);
      mean_step = mul_add(magnitude(step), splat(NODE_RULES[i].gap), mean_step);
    }
    if (round > 0) eagerness = mul(eagerness, ramp(mul(mean_step, stake), LAST_STEP));
  }
}
