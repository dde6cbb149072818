/* Newton's method for a boundary, on the condition that delta is -1 there. */
#pragma once
#include "boundary.h"

/* Newton's method is done once the mean step, weighed by the rates at stake, is this small. */
#define LAST_STEP 1e-3
/* A negative dividend weighs more: the rounds of one more trial horizon must change nothing. */
#define BAND_STAKE 1e4
/* As a share of any depth. The whole step is shortened, to keep the boundary smooth. */
#define LONGEST_STEP 0.3
enum { MOST_ROUNDS = 24 };

/* What stays the same from round to round. The condition at a node balances two positive sums,
     loss = vol e^(-q life) Phi(d1 to the strike) + lost_rate int e^(-qt) Phi(side d1) dt
     gain = int (r / B - q) e^(-qt) phi(d1) / sqrt(t) dt + gained_rate int (the same) dt
   and their log ratio is nearly linear in the depths. Only the upper boundary has the first term.
   Of the two rates, one is vol |q| and the other 0. */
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
    vec total = splat(0);
    for (int j = 0; j < NODE_POINTS; j++) {
      const rule_point *p = &node->points[j];
      c->weights[i][j] = times(rough_exp2(times(decay, p->time)), p->weight);
      total = add(total, c->weights[i][j]);
    }
    /* Growth appears on both sides, and cancels only if it has the same quadrature error. */
    vec discount = choose(less(m.dividend, splat(0)), neg_mul_add(m.dividend, total, splat(1)),
                          rough_exp2(times(decay, node->life)));
    c->european_weights[i] = mul(larger(c->signed_vol, splat(0)), discount);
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
    vec per_pivot = reciprocal(smaller(rows[i][i], splat(-1e-10)));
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

/* Improves the depths. A lane takes less and less of its next step as the last one gets small, and
   then none, so its boundary is continuous in the inputs and independent of its neighbours.
   `eagerness` is the share that it takes of the first. */
OUT_OF_LINE void refine_depths(boundary *b, const dynamics *m, vec eagerness) {
  condition c;
  pose(&c, b, *m);
  vec stake = add(magnitude(m->rate), larger(times(m->dividend, -BAND_STAKE), splat(0)));
  stake = square_root(plus(stake, 0.02));
  for (int round = 0; round < MOST_ROUNDS && any(less(splat(0), eagerness)); round++) {
    vec rows[NODES][NODES + 1], mean_step = splat(0), boldness = splat(1);
    for (int i = 0; i < NODES; i++) linearise(&c, b, i, rows[i]);
    solve_linear(rows);
    for (int i = 0; i < NODES; i++)
      boldness =
          larger(boldness, divide(magnitude(rows[i][NODES]), times(b->depths[i], LONGEST_STEP)));
    for (int i = 0; i < NODES; i++) {
      b->depths[i] = mul_add(divide(eagerness, boldness), rows[i][NODES], b->depths[i]);
      mean_step = mul_add(magnitude(rows[i][NODES]), splat(NODE_RULES[i].gap), mean_step);
    }
    if (round > 0) eagerness = mul(eagerness, ramp(mul(mean_step, stake), LAST_STEP));
  }
}
