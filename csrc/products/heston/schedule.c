/* Heston's model with parameters that are constant over each of several periods.

   Where its moments explode is not known, so the contour crosses between the poles, and the price
   has an absolute accuracy. Contours are tried in turn until one shows that accuracy. */
#include "lanes.h"

#include "heston.h"
#include "legs.h"
#include "riccati.h"

typedef struct {
  const schedule *schedule;
  ptrdiff_t last; /* the period in which the expiry falls */
  double last_length, side;
} integrand;

enum { SUM_COUNT = 1, WATCHED_COUNT = 1 };
#include "quadrature.h"

/* A bend to the right damps the strike's oscillation, and one to the left that of a correlation. */
static const contour CONTOURS[] = {
    {-0.5, 0.5, 0.25881904510252074, 0.9659258262890683, 0.02},
    {-0.5, 0.5, -0.25881904510252074, 0.9659258262890683, 0.02},
    {-0.5, 0.5, 0.0697564737441253, 0.9975640502598242, 0.004},
    {-0.5, 0.5, -0.0697564737441253, 0.9975640502598242, 0.004},
    {-0.5, 0.5, 0.01745240643728351, 0.9998476951563913, 0.001},
    {-0.5, 0.5, 0, 1, 0.0005},
};

/* An error, as a share of the larger of forward and strike. */
#define ENOUGH 1e-13

/* Within this, no step of the integrand leaves the range of doubles. */
#define MOST_PER_PERIOD 0x1p50

INLINE double at_least(double a, double least) { return a > least ? a : least; }

/* A period's rates, in units of its length. */
typedef struct {
  double reversion, noise, variance; /* the last two are the squares of alpha and sigmat */
} period;

INLINE period period_at(const integrand *f, ptrdiff_t i) {
  const schedule *s = f->schedule;
  double length = i == f->last ? f->last_length : s->lengths[i];
  return (period){s->reversions[i] * length,
                  at_least(s->vols_of_var[i] * length * s->vols_of_var[i], 0x1p-200),
                  at_least(s->scales[i] * length * s->scales[i], 0x1p-200)};
}

INLINE void weigh(const integrand *f, cvec x, cvec measure, nodes *n, int at) {
  cvec a = c_real(splat(0)), b = a;
  for (ptrdiff_t i = f->last; i >= 0; i--) {
    period p = period_at(f, i);
    double corr = f->schedule->corrs[i], sigma2 = p.noise * p.variance, root[WIDTH];
    store(root, square_root(splat(sigma2)));
    double skew = corr * root[0];
    dynamics m = {p.reversion - (f->side > 0 ? skew : 0), f->side * skew, sigma2,
                  sigma2 * (1 - corr) * (1 + corr)};
    cvec start = c_times(b, 1 / p.variance);
    riccati r = solve_riccati(&m, x, &start);
    a = c_times_add(r.a, p.reversion * p.variance, a);
    b = c_times(r.b, p.variance);
  }
  c_store(&n->exponent, at, c_held_phase(c_times_add(b, f->schedule->var0, a)));
  c_store(&n->weights[0], at, c_mul(measure, c_reciprocal(c_mul(x, c_plus(x, 1)))));
}

/* The schedule is cut short at the expiry, or its last period is stretched. */
static integrand integrand_of(const schedule *s) {
  integrand f = {s, 0, s->expiry, 0};
  while (f.last + 1 < s->period_count && s->lengths[f.last] < f.last_length)
    f.last_length -= s->lengths[f.last++];
  return f;
}

static bool is_tame(const integrand *f) {
  double most = f->schedule->var0;
  for (ptrdiff_t i = 0; i <= f->last; i++) {
    period p = period_at(f, i);
    most = at_least(at_least(most, p.reversion), at_least(p.noise, p.variance));
  }
  return most < MOST_PER_PERIOD;
}

/* Each option's time value, in units of the smaller of its forward and strike, and its error. */
typedef struct {
  double log_strikes[MOST_SCHEDULE_STRIKES], shares[MOST_SCHEDULE_STRIKES],
      errors[MOST_SCHEDULE_STRIKES];
} smile;

OUT_OF_LINE double exponential_of(double x) {
  double values[WIDTH];
  store(values, flushed_exponential(splat(x)));
  return values[0];
}

/* Keeps what this contour gives wherever it is the best so far. */
static void try_group(const integrand *f, const contour *path, const int *rows, int count,
                      smile *found) {
  tally tallies[GROUP];
  for (int i = 0; i < count; i++)
    open_tally(&tallies[i], absolute(found->log_strikes[rows[i]]), true, false);
  double peak = integrate(f, path, tallies, count);
  for (int i = 0; i < count; i++) {
    const tally *t = &tallies[i];
    double error = t->wants_price ? t->mass[0] : coarse_error(t, 0) + DBL_EPSILON * t->mass[0];
    if (!is_finite(error) || !is_finite(peak)) continue;
    error *= exponential_of(peak - t->distance / 2);
    if (error >= found->errors[rows[i]]) continue;
    found->errors[rows[i]] = error;
    found->shares[rows[i]] = 1 + total_of(t, 0) * exponential_of(peak + t->distance / 2);
  }
}

static void try_contour(const integrand *f, const contour *path, int count, smile *found) {
  int rows[GROUP], size = 0;
  for (int i = 0; i < count; i++) {
    if (found->errors[i] > ENOUGH && (found->log_strikes[i] > 0) == (f->side > 0)) rows[size++] = i;
    if (size == GROUP || (size > 0 && i + 1 == count)) {
      try_group(f, path, rows, size, found);
      size = 0;
    }
  }
}

enum accuracy FOR_THIS_ISA(nagshim_price_schedule)(const schedule *s, const double *strikes,
                                                   int count, double *prices) {
  smile found;
  double padded[MOST_SCHEDULE_STRIKES];
  for (int i = 0; i < MOST_SCHEDULE_STRIKES; i++) padded[i] = strikes[i < count ? i : 0];
  for (int at = 0; at < count; at += WIDTH) {
    vec log_strike =
        rounded(log_of_ratio(scaled_from(load(padded + at)), scaled_from(splat(s->forward))));
    store(found.log_strikes + at, log_strike);
    store(found.shares + at, splat(0));
    /* A time value is at most the smaller of forward and strike. */
    store(found.errors + at, flushed_exponential(negate(magnitude(log_strike))));
  }

  integrand f = integrand_of(s);
  int contour_count = is_tame(&f) ? COUNT_OF(CONTOURS) : 0;
  for (int k = 0; k < 2 * contour_count; k++) {
    f.side = k % 2 ? 1 : -1;
    try_contour(&f, &CONTOURS[k / 2], count, &found);
  }

  double worst = 0;
  for (int i = 0; i < count; i++) {
    double share = found.shares[i] < 1 ? at_least(found.shares[i], 0) : 1;
    double value = share * (strikes[i] < s->forward ? strikes[i] : s->forward) +
                   at_least(s->sign * (s->forward - strikes[i]), 0);
    double bound = s->sign > 0 ? s->forward : strikes[i];
    prices[i] = s->discount * (value < bound ? value : bound);
    worst = at_least(worst, found.errors[i]);
  }
  return worst <= 1e-12 ? AS_PROMISED : worst < 1e-8 ? BELOW_PROMISE : INACCURATE;
}
