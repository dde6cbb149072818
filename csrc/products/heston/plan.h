/* The choice of each option's contour, with options along the lanes.

   The contour crosses the real axis near the integrand's saddle, where nothing cancels. The
   crossing is a rung of a ladder that depends on the model alone, so that nearby strikes share
   their nodes though each chooses by itself. */
#pragma once
#include "columns.h"
#include "math/complex_elementary.h"

/* Angles come in notches of 15 degrees. Where the integrand is like a Gaussian it decays only
   within 45 degrees of upright, and elsewhere a wider fan allows a longer step. */
enum { GAUSSIAN_NOTCHES = 3, MOST_NOTCHES = 5 };
static const double NOTCH_TANGENTS[MOST_NOTCHES] = {0.2679, 0.5773, 1, 1.732, 3.732};

enum { MOST_BISECTIONS = 20 };

/* The crossing minimises the exponent, less these multiples of the logarithms of its distances from
   the singularities on each side. Room saves nodes, and costs at most a factor of e to these. */
#define LEFT_BARRIER 3.0
#define RIGHT_BARRIER 2.0

/* These were tuned on random inputs, for the fewest nodes that leave only rounding errors. */
#define RUNG_WIDTHS 3.0     /* the most widths of the peak between two rungs */
#define REACH_WIDTHS 2.4    /* a reach is at most so many widths, */
#define LEFT_SHARE 0.8      /* and this share of the way to a pole */
#define RIGHT_SHARE 0.7     /* or this to an infinite moment */
#define GAUSSIAN_WIDTHS 5.0 /* a peak is like a Gaussian's if it has so much room */
#define USUAL_PACE 0.15
#define GAUSSIAN_PACE 0.12
#define EXCESS_BELOW 0x1p-4 /* the size of the moment's logarithm */

/* At a real x, with C = cosh(d/2), S = sinh(d/2) / d and K = (C - 2 S) / d^2, to six digits and up
   to a common factor. B = -q S / (C + beta S). */
typedef struct {
  vec beta, d2, sinh, bow, denominator, square; /* the last is the integral of S^2 over time */
} real_moment;

INLINE real_moment real_moment_at(double (*of)[CHUNK], int at, vec x) {
  vec reversion = load(of[REVERSION] + at), skew = load(of[SKEW] + at);
  vec linear = mul_add(add(reversion, reversion), skew, load(of[SIGMA2] + at));
  vec d2 = neg_mul_add(x, mul_add(x, load(of[UNSKEWED] + at), linear), mul(reversion, reversion));

  vec held = clamp(d2, -40, 144), sinh = PAIRED_SERIES(held, SINH_SERIES),
      bow = PAIRED_SERIES(held, BOW_SERIES);
  vec cosh = mul_add(held, bow, add(sinh, sinh));
  vec square = times(neg_mul_add(bow, cosh, mul(sinh, sinh)), 0.5);
  mask is_far = less(splat(144), d2);
  if (any(is_far)) {
    vec per_d = reciprocal(square_root(larger(d2, splat(144)))), per_d2 = mul(per_d, per_d);
    cosh = choose(is_far, splat(1), cosh);
    sinh = choose(is_far, per_d, sinh);
    bow = choose(is_far, mul(per_d2, mul_add(per_d, splat(-2), splat(1))), bow);
    square = choose(is_far, mul(per_d, per_d2), square);
  }
  vec beta = neg_mul_add(skew, x, reversion);
  return (real_moment){beta, d2, sinh, bow, mul_add(beta, sinh, cosh), square};
}

INLINE mask is_finite_moment(double (*of)[CHUNK], int at, vec x) {
  real_moment m = real_moment_at(of, at, x);
  return both(less(splat(-4 * HALF_TURN * HALF_TURN), m.d2), less(splat(0), m.denominator));
}

/* The derivative in x of the moment's logarithm. */
INLINE vec slope_at(columns *c, int at, vec x) {
  real_moment m = real_moment_at(c->of, at, x);
  vec per = reciprocal(larger(m.denominator, splat(0x1p-60)));
  vec minus_q = mul_add(x, x, x), middle = plus(x, 0.5);
  vec skewed = mul(minus_q, load(c->of[SKEW] + at));
  vec of_a = mul_add(skewed, m.bow, mul(middle, mul_add(m.beta, m.bow, m.sinh)));
  vec of_b = mul_add(skewed, mul_add(m.beta, m.square, mul(m.sinh, m.sinh)),
                     mul(mul(middle, m.square), mul(minus_q, load(c->of[SIGMA2] + at))));
  of_b = mul_add(of_b, per, mul(add(middle, middle), m.sinh));
  return mul(per, mul_add(of_a, load(c->of[INFLOW] + at), mul(of_b, load(c->of[VARIANCE] + at))));
}

/* Just short of the first x > 0 at which the moment is infinite, or of where no price is left. In
   both searches the vectors take turns, so that one's long chain of operations hides another's. */
INLINE void find_rooms(double (*of)[CHUNK], int count, double rooms[CHUNK]) {
  double limits[CHUNK];
  for (int at = 0; at < count; at += WIDTH) {
    store(rooms + at, splat(0x1p-12));
    store(limits + at, divide(splat(0x1p14), clamp(load(of[DEVIATION] + at), 0x1p-100, 1)));
  }
  for (bool goes_on = true; goes_on;) {
    goes_on = false;
    for (int at = 0; at < count; at += WIDTH) {
      vec low = load(rooms + at), high = load(limits + at), middle = square_root(mul(low, high));
      mask is_open = less(times(low, 1 + 0x1p-10), high);
      if (!any(is_open)) continue;
      mask is_finite = is_finite_moment(of, at, middle);
      store(rooms + at, choose(both(is_open, is_finite), middle, low));
      store(limits + at, choose(unless(is_open, is_finite), middle, high));
      goes_on = true;
    }
  }
}

/* A point that divides an interval at these odds, and the slope there, barriers included. */
typedef struct {
  vec odds, x, slope;
} rung;

INLINE rung rung_choose(mask m, rung a, rung b) {
  return (rung){choose(m, a.odds, b.odds), choose(m, a.x, b.x), choose(m, a.slope, b.slope)};
}

/* The best crossing in (left, left + span) lies between two rungs. */
typedef struct {
  vec left, span;
  rung low, high;
  mask is_open;
} ladder;

/* The contour passes between the poles at -1 and 0 if there is little room beyond them, or if the
   variance is so large that the saddle lies there. */
INLINE ladder whole_ladder(columns *c, int at, vec room) {
  vec distance = load(c->of[DISTANCE] + at);
  mask is_between = less(mul(room, clamp(distance, 4, 1024)), splat(1));
  mask is_wide = less(splat(2), load(c->of[DEVIATION] + at));
  if (any(is_wide)) {
    mask is_steep = less(plus(distance, 8), slope_at(c, at, splat(-0.125)));
    is_between = either(is_between, both(is_wide, is_steep));
  }
  vec span = choose(is_between, splat(1), room);
  vec least = choose(is_between, splat(0x1p-8), splat(0x1p-20));
  return (ladder){only_where(is_between, splat(-1)),
                  span,
                  {least, splat(0), splat(-0x1p300)},
                  {times(least, 0x1p32), span, splat(0x1p300)},
                  less(splat(0), span)};
}

/* The square of the number of the peak's widths between the rungs. The strike plays no part. */
INLINE vec stretch_of(const ladder *l) {
  return mul(sub(l->high.slope, l->low.slope), sub(l->high.x, l->low.x));
}

INLINE void bisect(columns *c, int at, ladder *l) {
  vec odds = square_root(mul(l->low.odds, l->high.odds)), whole = plus(odds, 1);
  vec length = mul(l->span, odds), x = divide(length, whole);
  vec barriers =
      divide(mul(whole, mul_add(odds, splat(RIGHT_BARRIER), splat(-LEFT_BARRIER))), length);
  rung middle = {odds, x, add(slope_at(c, at, add(l->left, x)), barriers)};
  mask is_short = less(middle.slope, load(c->of[DISTANCE] + at));
  l->low = rung_choose(both(l->is_open, is_short), middle, l->low);
  l->high = rung_choose(unless(l->is_open, is_short), middle, l->high);
  l->is_open = less(splat(RUNG_WIDTHS * RUNG_WIDTHS), stretch_of(l));
}

/* Returns whether the peak is like a Gaussian's. */
INLINE mask choose_crossing(columns *c, int at, const ladder *l) {
  vec odds = square_root(mul(l->low.odds, l->high.odds));
  vec to_right = divide(l->span, plus(odds, 1)), to_left = mul(to_right, odds);
  vec width = divide(sub(l->high.x, l->low.x), square_root(larger(stretch_of(l), splat(1))));
  vec reach = choose(l->is_open, l->span, times(width, REACH_WIDTHS));
  store(c->of[CROSSING] + at, add(l->left, to_left));
  store(c->of[LEFT_REACH] + at, smaller(times(to_left, LEFT_SHARE), reach));
  store(c->of[RIGHT_REACH] + at, smaller(times(to_right, RIGHT_SHARE), reach));
  return either(less(times(width, GAUSSIAN_WIDTHS), to_right), less(l->left, splat(0)));
}

/* Far out, the exponent is -drift x - damping Im x. */
INLINE void choose_fan(columns *c, int at, mask is_gaussian) {
  vec distance = load(c->of[DISTANCE] + at), sigma2 = load(c->of[SIGMA2] + at);
  vec per_sigma2 = divide(add(load(c->of[VARIANCE] + at), load(c->of[INFLOW] + at)), sigma2);
  vec drift = mul_add(per_sigma2, load(c->of[SKEW] + at), distance);
  vec damping = mul(per_sigma2, square_root(load(c->of[UNSKEWED] + at))), notches = splat(0);
  UNROLLED for (int k = 0; k < MOST_NOTCHES; k++) {
    mask decays = less(times(magnitude(drift), NOTCH_TANGENTS[k]), damping);
    notches = add(notches, only_where(decays, splat(1)));
  }
  mask is_leftward = less(drift, splat(0));

  /* A moment that stays near 1 would cancel. Its excess needs the strike to damp it. */
  vec per_sigma = mul(per_sigma2, square_root(sigma2));
  vec size = mul(damping, plus(magnitude(load(c->of[CROSSING] + at)), 1));
  mask is_excess = both(less(size, splat(EXCESS_BELOW)), less(times(per_sigma, 0.25), distance));
  is_excess = unless(is_excess, is_leftward);
  store(c->of[IS_EXCESS] + at, only_where(is_excess, splat(1)));

  vec left = choose(is_leftward, splat(MOST_NOTCHES), notches);
  vec right = choose(is_leftward, notches, splat(MOST_NOTCHES));
  store(c->of[PACE] + at, choose(is_gaussian, splat(GAUSSIAN_PACE), splat(USUAL_PACE)));
  store(c->of[LEFT_EDGE] + at, choose(is_excess, splat(0), smaller(left, splat(GAUSSIAN_NOTCHES))));
  store(c->of[RIGHT_EDGE] + at,
        choose(is_gaussian, smaller(right, splat(GAUSSIAN_NOTCHES)), right));
}

/* `count` is a whole number of vectors. Neighbouring strikes have the same room, found once. */
OUT_OF_LINE void plan(columns *c, int count) {
  double rooms[CHUNK], models[DEVIATION + 1][CHUNK];
  int firsts[CHUNK], distinct = 0;
  for (int row = 0; row < count; row++)
    if (row == 0 || !rows_agree(c, DEVIATION + 1, row, row - 1)) firsts[distinct++] = row;
  for (int i = 0; i < distinct || i % WIDTH != 0; i++)
    for (int k = REVERSION; k <= DEVIATION; k++)
      models[k][i] = c->of[k][i < distinct ? firsts[i] : 0];
  find_rooms(models, distinct, rooms);
  for (int row = count - 1; row >= 0; row--) {
    distinct -= row < firsts[distinct - 1];
    rooms[row] = rooms[distinct - 1];
  }

  ladder ladders[CHUNK / WIDTH];
  for (int at = 0; at < count; at += WIDTH)
    ladders[at / WIDTH] = whole_ladder(c, at, load(rooms + at));
  bool goes_on = true;
  for (int step = 0; goes_on && step < MOST_BISECTIONS; step++) {
    goes_on = false;
    for (int at = 0; at < count; at += WIDTH) {
      if (!any(ladders[at / WIDTH].is_open)) continue;
      bisect(c, at, &ladders[at / WIDTH]);
      goes_on = true;
    }
  }
  for (int at = 0; at < count; at += WIDTH)
    choose_fan(c, at, choose_crossing(c, at, &ladders[at / WIDTH]));
}
