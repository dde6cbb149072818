#include "brent.h"

#include <math.h>

#include "simd/bits.h"

/* Rounding noise around a true zero does not rise this many times in a row. */
enum { RISES_AT_A_POLE = 8 };

/* How |f| has moved on the negative and the positive side of the bracket. */
typedef struct {
  double size[2], smaller_at_start;
  int rises[2]; /* in a row, or -1 after a step that did not rise */
} trend;

static void follow(trend *t, double f) {
  int side = f > 0;
  bool rose = fabs(f) > t->size[side] || !is_finite(f);
  t->rises[side] = rose ? (t->rises[side] < 0 ? 1 : t->rises[side] + 1) : -1;
  t->size[side] = fabs(f);
}

/* |f| falls towards a zero and rises towards a pole. Comparing with the first ends alone would take
   the zero of x exp(-x^2) for a pole. */
static bool is_pole(const trend *t, double f) {
  if (t->rises[0] < 0 || t->rises[1] < 0) return false;
  return t->rises[0] + t->rises[1] >= RISES_AT_A_POLE || fabs(f) > t->smaller_at_start;
}

static bool is_moderate(sample s) { return fabs(s.x) < 0x1p1000 && is_finite(s.f); }

/* The step from `best` by the secant or the inverse parabola, or 0 if it leaves the nearer three
   quarters of the bracket or is not under `limit`. Every ratio of values is at most 1. */
static double interpolated_step(sample previous, sample best, sample opposite, double limit) {
  if (fabs(previous.f) <= fabs(best.f) || fabs(previous.f) > fabs(opposite.f)) return 0;
  if (!is_moderate(previous) || !is_moderate(best) || !is_moderate(opposite)) return 0;
  double span = opposite.x - best.x, s = best.f / previous.f;
  double numerator = -span * s, denominator = 1 - s;
  if (previous.x != opposite.x) {
    double q = previous.f / opposite.f, r = best.f / opposite.f;
    numerator = s * (span * q * (q - r) + (best.x - previous.x) * (1 - r));
    denominator = (1 - q) * (1 - r) * (1 - s);
  }
  if (limit > 0.75 * fabs(span)) limit = 0.75 * fabs(span);
  bool is_inward = (numerator > 0) == (span > 0);
  if (!is_inward || fabs(numerator) > limit * denominator || denominator == 0) return 0;
  return numerator / denominator;
}

static bool is_between(double x, double one, double other) {
  return one < other ? one < x && x < other : other < x && x < one;
}

static bool is_narrow(double one, double other, double width) {
  double half = fabs(one / 2 - other / 2); /* the difference itself could overflow */
  return half < DBL_MAX / 4 ? fabs(one - other) <= width : half <= width / 2;
}

root nagshim_find_root(real_function *f, void *context, sample one, sample other, double width,
                       double small) {
  sample best = one, opposite = other, previous = other;
  trend t = {.smaller_at_start = fabs(one.f) < fabs(other.f) ? fabs(one.f) : fabs(other.f)};
  t.size[one.f > 0] = fabs(one.f);
  t.size[other.f > 0] = fabs(other.f);
  double last_step = DBL_MAX, step_before = DBL_MAX;

  for (;;) {
    if (fabs(opposite.f) < fabs(best.f)) {
      previous = best;
      best = opposite;
      opposite = previous;
    }
    double middle = best.x / 2 + opposite.x / 2;
    bool is_done = is_narrow(best.x, opposite.x, width);
    if (is_done || !is_between(middle, best.x, opposite.x)) {
      if (is_pole(&t, best.f)) return (root){ROOT_IS_POLE, best};
      return (root){is_done ? ROOT_FOUND : ROOT_AT_LAST_DIGIT, best};
    }

    /* Interpolation must halve its steps every second time, or bisection takes over. */
    double least = DBL_EPSILON * fabs(best.x) > width / 2 ? DBL_EPSILON * fabs(best.x) : width / 2;
    double step =
        step_before > least ? interpolated_step(previous, best, opposite, step_before / 2) : 0;
    double x = step == 0 ? middle : best.x + (fabs(step) > least ? step : copysign(least, step));
    if (!is_between(x, best.x, opposite.x)) x = middle;
    step_before = x == middle ? fabs(x - best.x) : last_step;
    last_step = x == middle ? step_before : fabs(step);

    previous = best;
    best = (sample){x, f(x, context)};
    if (is_nan(best.f)) return (root){ROOT_MET_NAN, best};
    if (fabs(best.f) <= small) return (root){ROOT_FOUND, best};
    follow(&t, best.f);
    if ((best.f > 0) == (opposite.f > 0)) {
      opposite = previous;
      last_step = step_before = fabs(x - previous.x);
    }
  }
}
