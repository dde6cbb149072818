#include "finite_differences.h"

#include <math.h>
#include <stdlib.h>

#include "folded_step.h"

/* Steps that differ by less, as rounding makes those of a uniform mesh do, share their factors. */
#define SAME_STEP 1e-10
/* Values are kept above this share of the mesh's scale, and reported as 0 below the second. */
#define FLOOR 0x1p-700
#define NOISE 0x1p-600
/* An unstable step has blown up when a value sticks out from its neighbours by this share. */
#define SAWTOOTH 0.01

typedef struct {
  const mesh_problem *p;
  const mesh_results *out;
  folded_mesh m;
  double *spare;    /* the values at the two times after those that are kept, for theta */
  double stiffness; /* the largest sum of a curvature stencil */
  double noise;
} solver;

void *nagshim_mesh_workspace(ptrdiff_t price_count) {
  return calloc((size_t)price_count + 3, MESH_DOUBLES_PER_PRICE * sizeof(double));
}

static double at_least(double a, double low) { return a < low ? low : a; }
static double at_time(schedule s, ptrdiff_t j) { return s.values[j * s.stride]; }

static side side_at(const mesh_problem *p, ptrdiff_t j, double time) {
  return (side){time, at_time(p->rate, j), at_time(p->dividend, j), at_time(p->vol, j)};
}

static bool same_side(side a, side b) {
  return a.time == b.time && a.rate == b.rate && a.dividend == b.dividend && a.vol == b.vol;
}

static pair prices_at(const mesh_problem *p, ptrdiff_t k) {
  return (pair){p->prices[k], p->prices[p->price_count - 1 - k]};
}

/* The derivatives of the parabola through three points, with no square that could overflow. */
static geometry geometry_at(const mesh_problem *p, ptrdiff_t k) {
  pair s = prices_at(p, k), outer = s - prices_at(p, k - 1), inner = prices_at(p, k + 1) - s;
  pair span = outer + inner, by_span = s / span, by_outer = s / outer, by_inner = s / inner;
  return (geometry){{by_outer * by_span, by_inner * by_span},
                    {-by_outer * (inner / span), by_inner * (outer / span)}};
}

static solver at_maturity(const mesh_problem *p, const mesh_results *out, void *workspace) {
  ptrdiff_t n = p->price_count, pairs = (n + 1) / 2 + 1;
  double scale = at_least(p->strike, p->prices[n - 1]);
  folded_mesh m = {.last = (n - 1) / 2, .mirror = n / 2 - 1, .floor = FLOOR * scale};
  m.geometry = workspace;
  m.rows = (row *)(m.geometry + pairs);
  m.slopes = (slopes *)(m.rows + pairs);
  m.payoff = (pair *)(m.slopes + pairs);
  m.value = m.payoff + pairs;
  m.held = m.value + pairs;

  double stiffness = 0;
  for (ptrdiff_t k = 0; k < pairs; k++) {
    pair gain = p->sign * (prices_at(p, k) - p->strike);
    m.value[k] = m.payoff[k] = unless_set((pair_mask)(gain <= (pair){0, 0}), gain);
    if (k == 0 || k > m.last) continue;
    m.geometry[k] = geometry_at(p, k);
    pair sum = m.geometry[k].curvature.outer + m.geometry[k].curvature.inner;
    stiffness = at_least(stiffness, at_least(sum[0], sum[1]));
  }
  return (solver){p, out, m, (double *)(m.held + pairs), stiffness, NOISE * scale};
}

/* Whether the step can amplify a wave, by diffusion or by drift. */
static bool is_unstable(const solver *s, side early, side late) {
  double excess = late.time - early.time, variance = late.vol * late.vol;
  double carry = late.rate - late.dividend;
  return excess * variance * s->stiffness > 1 || excess * carry * carry > variance;
}

/* An option's value is convex in the price, so it never lies far above its neighbours' chord. */
static bool has_sawtooth(const solver *s) {
  const pair *f = s->m.value;
  for (ptrdiff_t k = 1; k <= s->m.last; k++) {
    stencil w = s->m.geometry[k].curvature;
    pair bulge = -applied(w, f[k - 1], f[k], f[k + 1]);
    pair allowed = (w.outer + w.inner) * (SAWTOOTH * (s->p->strike + f[k]) + s->noise);
    if (!(bulge[0] <= allowed[0] && bulge[1] <= allowed[1])) return true;
  }
  return false;
}

static double *column(const solver *s, int table, ptrdiff_t j) {
  ptrdiff_t beyond = j - s->out->time_count;
  return beyond < 0 ? s->out->tables[table] + j * s->out->stride
                    : s->spare + beyond * s->p->price_count;
}

/* Writes every `stride`-th pair out in order. Returns whether all lie within the limit. */
static bool unfold(const solver *s, const pair *from, ptrdiff_t stride, double limit, double *to) {
  pair_mask bounded = {-1, -1};
  pair noise = {s->noise, s->noise}, largest = {limit, limit};
  for (ptrdiff_t k = 0, top = s->p->price_count - 1; k <= s->m.last; k++) {
    pair a = from[k * stride], size = (pair)((pair_mask)a & INT64_MAX);
    bounded &= (pair_mask)(size <= largest);
    a = unless_set((pair_mask)(size < noise), a);
    to[k] = a[0];
    to[top - k] = a[1];
  }
  return bounded[0] && bounded[1];
}

/* `ceiling` is the most that the option can be worth. */
static bool keep(const solver *s, ptrdiff_t j, double ceiling) {
  if (j - 2 >= s->out->time_count) return true;
  double limit = ceiling < DBL_MAX / 4 ? 2 * ceiling + s->noise : DBL_MAX;
  if (!unfold(s, s->m.value, 1, limit, column(s, MESH_VALUE, j))) return false;
  return j >= s->out->time_count ||
         (unfold(s, &s->m.slopes->lambda, 2, DBL_MAX, column(s, MESH_LAMBDA, j)) &&
          unfold(s, &s->m.slopes->rho, 2, DBL_MAX, column(s, MESH_RHO, j)));
}

/* The ends hold the value at zero volatility, discounted as the scheme discounts. The exact
   exponential would disagree with the next price by O(dt), and its gamma would not converge. */
typedef struct {
  double stock, cash, cash_rho; /* what a share and a unit at maturity are worth */
  double ceiling;               /* the most that the option can be worth */
} discounting;

/* Returns false if the step is so long that the scheme's discount is not positive. */
static bool discount(discounting *d, double sign, side early, side late) {
  pair gain = 1 - late.time * (pair){late.dividend, late.rate};
  pair loss = 1 + early.time * (pair){early.dividend, early.rate};
  if (!(gain[0] > 0 && gain[1] > 0 && loss[0] > 0 && loss[1] > 0)) return false;
  pair step = gain / loss;
  d->stock *= step[0];
  d->cash_rho = d->cash_rho * step[1] - d->cash * (late.time + early.time * step[1]) / loss[1];
  d->cash *= step[1];
  d->ceiling *= at_least(sign > 0 ? step[0] : step[1], 1);
  return true;
}

static void take_step(const folded_mesh *m, const mesh_problem *p, side early, side late,
                      discounting d) {
  pair forward = p->sign * (d.stock * prices_at(p, 0) - d.cash * p->strike);
  pair least = p->is_american ? m->payoff[0] : (pair){0, 0};
  pair_mask is_least = (pair_mask)(forward <= least);
  double rho = -p->sign * p->strike * d.cash_rho;
  solve_values(m, chosen(is_least, least, forward));
  eliminate_slopes(m, early, late, (slopes){.rho = unless_set(is_least, (pair){rho, rho})});
  substitute_slopes(m, p->is_american);
}

static ptrdiff_t march(const solver *s) {
  const mesh_problem *p = s->p;
  const folded_mesh m = s->m;
  discounting d = {1, 1, 0, p->sign > 0 ? p->prices[p->price_count - 1] : p->strike};
  double step = 0;
  side factored[2] = {{.time = -1}, {.time = -1}};
  keep(s, p->time_count - 1, d.ceiling);

  for (ptrdiff_t j = p->time_count - 2; j >= 0; j--) {
    double length = p->times[j + 1] - p->times[j];
    if (fabs(length - step) > SAME_STEP * step) step = length;
    side early = side_at(p, j, p->alpha * step), late = side_at(p, j + 1, (1 - p->alpha) * step);
    if (!discount(&d, p->sign, early, late)) return j;
    if (!same_side(early, factored[0]) || !same_side(late, factored[1])) factor(&m, early, late);
    factored[0] = early;
    factored[1] = late;
    take_step(&m, p, early, late, d);
    if ((is_unstable(s, early, late) && has_sawtooth(s)) || !keep(s, j, d.ceiling)) return j;
  }
  return MESH_SOLVED;
}

static bool all_finite(const double *values, ptrdiff_t count) {
  bool result = true;
  for (ptrdiff_t i = 0; i < count; i++) result &= is_finite(values[i]);
  return result;
}

/* The slope of the parabola through three times. A chord serves next to maturity, where the value
   moves as the root of the time. */
static bool write_theta(const solver *s, ptrdiff_t j) {
  const double *t = s->p->times;
  ptrdiff_t maturity = s->p->time_count - 1, first = j > 0 ? j - 1 : 0;
  bool is_chord = j == maturity || maturity < 3;
  if (is_chord && j < maturity) first = j;
  ptrdiff_t middle = first + 1, last = is_chord ? middle : middle + 1;
  double early = 1 / (t[middle] - t[first]), late = 0;
  if (!is_chord) {
    double share = ((t[j] - t[first]) + (t[j] - t[middle])) / (t[last] - t[first]);
    early *= 1 - share;
    late = share / (t[last] - t[middle]);
  }
  const double *a = column(s, MESH_VALUE, first), *b = column(s, MESH_VALUE, middle);
  const double *c = column(s, MESH_VALUE, last);
  double *theta = column(s, MESH_THETA, j);
  for (ptrdiff_t i = 0; i < s->p->price_count; i++)
    theta[i] = early * (b[i] - a[i]) + late * (c[i] - b[i]);
  return all_finite(theta, s->p->price_count);
}

/* The ends are linear in the price, so they have the chord's slope and no gamma. */
static bool write_delta_and_gamma(const solver *s, ptrdiff_t j) {
  const double *x = s->p->prices, *f = column(s, MESH_VALUE, j);
  double *delta = column(s, MESH_DELTA, j), *gamma = column(s, MESH_GAMMA, j);
  ptrdiff_t top = s->p->price_count - 1;
  double below = (f[1] - f[0]) / (x[1] - x[0]);
  delta[0] = below;
  for (ptrdiff_t i = 1; i < top; i++) {
    double above = (f[i + 1] - f[i]) / (x[i + 1] - x[i]);
    double bend = (above - below) / (x[i + 1] - x[i - 1]);
    delta[i] = below + bend * (x[i] - x[i - 1]);
    gamma[i] = 2 * bend;
    below = above;
  }
  delta[top] = below;
  gamma[0] = gamma[top] = 0;
  return all_finite(delta, top + 1) && all_finite(gamma, top + 1);
}

ptrdiff_t nagshim_solve_mesh(const mesh_problem *problem, const mesh_results *results,
                             void *workspace) {
  solver s = at_maturity(problem, results, workspace);
  ptrdiff_t failure = march(&s);
  for (ptrdiff_t j = 0; j < results->time_count && failure == MESH_SOLVED; j++)
    if (!write_theta(&s, j) || !write_delta_and_gamma(&s, j)) failure = j;
  if (failure == MESH_SOLVED) return MESH_SOLVED;

  for (int table = 0; table < MESH_TABLE_COUNT; table++)
    for (ptrdiff_t j = 0; j < results->time_count; j++)
      for (ptrdiff_t i = 0; i < problem->price_count; i++) column(&s, table, j)[i] = NAN;
  return failure;
}
