#include "averages.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "simd/bits.h"

typedef struct {
  ptrdiff_t count;
  const double *x, *y;
  double *curvature; /* the second derivative at each x */
} spline;

/* Not fmax and fmin, which would be the library's only need of libm. */
static double larger_of(double a, double b) { return a > b ? a : b; }
static double smaller_of(double a, double b) { return a < b ? a : b; }

static double width(const spline *s, ptrdiff_t i) { return s->x[i + 1] - s->x[i]; }
static double slope(const spline *s, ptrdiff_t i) { return (s->y[i + 1] - s->y[i]) / width(s, i); }

/* below c[i - 1] + on c[i] + above c[i + 1] = right, for the curvatures c. */
typedef struct {
  double below, on, above, right;
} equation;

/* The first and last equations have the not-a-knot condition substituted in. All are diagonally
   dominant, so elimination needs no pivoting. */
static equation continuity_at(const spline *s, ptrdiff_t i) {
  double before = width(s, i - 1), after = width(s, i), both = before + after;
  double right = 6 * (slope(s, i) - slope(s, i - 1));
  if (s->count == 3) return (equation){0, 3 * both, 0, right};
  if (i == 1) return (equation){0, both + after, after - before, right * (after / both)};
  if (i == s->count - 2)
    return (equation){before - after, both + before, 0, right * (before / both)};
  return (equation){before, 2 * both, after, right};
}

static void fit(spline *s, double *scratch) {
  double *c = s->curvature;
  ptrdiff_t last = s->count - 1;
  c[0] = c[last] = scratch[0] = 0;
  for (ptrdiff_t i = 1; i < last; i++) {
    equation e = continuity_at(s, i);
    double pivot = e.on - e.below * scratch[i - 1];
    scratch[i] = e.above / pivot;
    c[i] = (e.right - e.below * c[i - 1]) / pivot;
  }
  for (ptrdiff_t i = last - 2; i > 0; i--) c[i] -= scratch[i] * c[i + 1];
  if (s->count == 3) c[0] = c[2] = c[1];
  if (s->count <= 3) return;
  c[0] = c[1] + (c[1] - c[2]) * (width(s, 0) / width(s, 1));
  c[last] = c[last - 1] + (c[last - 1] - c[last - 2]) * (width(s, last - 1) / width(s, last - 2));
}

/* At `offset` into piece i. Starting from the nearer sample makes the value exact at both. */
static double value_in(const spline *s, ptrdiff_t i, double offset) {
  double h = width(s, i), done = offset / h, left = (h - offset) / h, rise = s->y[i + 1] - s->y[i];
  double chord = done < left ? s->y[i] + done * rise : s->y[i + 1] - left * rise;
  double bend = (1 + left) * s->curvature[i] + (1 + done) * s->curvature[i + 1];
  return chord - bend * offset * (h - offset) / 6;
}

static ptrdiff_t piece_of(const spline *s, double x) {
  ptrdiff_t i = 0;
  while (i < s->count - 2 && s->x[i + 1] <= x) i++;
  return i;
}

static double value_at(const spline *s, double x) {
  ptrdiff_t i = piece_of(s, x);
  return value_in(s, i, x - s->x[i]);
}

/* The mean of the spline, or of its square. Four-point Gauss-Legendre quadrature is exact for both,
   and unlike a difference of antiderivatives it loses nothing on a short interval. */
static double mean_of(const spline *s, double low, double high, bool squared) {
  static const double NODES[] = {0.069431844202973712, 0.33000947820757187, 0.66999052179242813,
                                 0.93056815579702629};
  static const double WEIGHTS[] = {0.17392742256872693, 0.32607257743127307, 0.32607257743127307,
                                   0.17392742256872693};
  double first = value_at(s, low);
  double base = squared ? first * first : first; /* so that a constant is its own mean exactly */
  if (low == high) return base;
  double excess = 0;
  for (ptrdiff_t i = piece_of(s, low); s->x[i] < high; i++) {
    double from = larger_of(low, s->x[i]), length = smaller_of(high, s->x[i + 1]) - from;
    for (int k = 0; k < 4; k++) {
      double value = value_in(s, i, (from - s->x[i]) + NODES[k] * length);
      excess += WEIGHTS[k] * (length / (high - low)) * ((squared ? value * value : value) - base);
    }
  }
  return base + excess;
}

/* Copies the values scaled by a power of two to at most 1, so that squares stay in range. */
static int copy_scaled(const double *from, ptrdiff_t count, double *to) {
  double largest = 0;
  for (ptrdiff_t i = 0; i < count; i++) largest = larger_of(largest, fabs(from[i]));
  int exponent = 0;
  (void)frexp(largest, &exponent);
  for (ptrdiff_t i = 0; i < count; i++) to[i] = ldexp(from[i], -exponent);
  return exponent;
}

enum averaging nagshim_average(samples sampled, double start, double end, averages *result) {
  ptrdiff_t n = sampled.count;
  assert(n >= 2);
  double *x = calloc((size_t)n, 4 * sizeof *x);
  if (!x) return OUT_OF_MEMORY;
  double *y = x + n, *scratch = x + 2 * n;
  spline s = {n, x, y, x + 3 * n};
  int time_exponent = copy_scaled(sampled.times, n, x);
  int exponent = copy_scaled(sampled.values, n, y);
  start = ldexp(start, -time_exponent);
  end = ldexp(end, -time_exponent);
  double low = smaller_of(start, end), high = larger_of(start, end);

  fit(&s, scratch);
  double at_start = value_at(&s, start), mean = mean_of(&s, low, high, false);
  double mean_square = mean_of(&s, low, high, true);
  /* NAG's published figures come from a second spline through the squares. It can undershoot. */
  if (n >= 4) {
    for (ptrdiff_t i = 0; i < n; i++) y[i] *= y[i];
    fit(&s, scratch);
    double from_squares = mean_of(&s, low, high, false);
    if (from_squares >= mean * mean) mean_square = from_squares;
  }
  free(x);

  double root = sqrt(mean_square);
  if (root < fabs(mean)) root = fabs(mean); /* by rounding, or where the squares underflow */
  *result = (averages){ldexp(at_start, exponent), ldexp(mean, exponent), ldexp(root, exponent)};
  bool in_range =
      is_finite(result->at_start) && is_finite(result->mean) && is_finite(result->root_mean_square);
  return in_range ? AVERAGED : SPLINE_OVERFLOWS;
}
