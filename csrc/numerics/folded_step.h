/* One step back in time, for the value and its derivatives in the volatility and the rate.

   A tridiagonal solve is a chain of dependent operations, so the mesh is folded in two: pair k
   holds the k-th price from the bottom and the k-th from the top. Elimination runs inward from both
   ends at once, and substitution runs back out. If the count is odd, the middle price is in both
   halves of the last pair. One more pair follows that, with each half's neighbour across the fold.
 */
#pragma once
#include <stdint.h>

#include "simd/bits.h"

typedef double pair __attribute__((vector_size(16), aligned(8)));
typedef int64_t pair_mask __attribute__((vector_size(16)));

/* The weights of a price's two neighbours, towards the end and towards the fold. */
typedef struct {
  pair outer, inner;
} stencil;

typedef struct {
  stencil curvature, drift; /* S^2 f'' / 2 and S f' */
} geometry;

/* The explicit side over the pivot, and the factors of the implicit side. */
typedef struct {
  pair outer, centre, inner;
  pair per_pivot, carry, back;
} row;

typedef struct {
  pair lambda, rho;
} slopes;

typedef struct {
  ptrdiff_t last, mirror; /* the pair at the fold, and the one that it sees across the fold */
  geometry *geometry;
  row *rows;
  pair *payoff, *value;
  pair *held; /* the new value, before any exercise */
  slopes *slopes;
  /* Added to each right-hand side. The tails would otherwise decay into slow subnormals. */
  double floor;
} folded_mesh;

/* The parameters at one end of a step, and that end's share of its length. */
typedef struct {
  double time, rate, dividend, vol;
} side;

INLINE pair swapped(pair a) { return (pair){a[1], a[0]}; }

INLINE pair unless_set(pair_mask m, pair a) { return (pair)(~m & (pair_mask)a); }

INLINE pair chosen(pair_mask m, pair if_set, pair otherwise) {
  return (pair)((m & (pair_mask)if_set) | (~m & (pair_mask)otherwise));
}

INLINE stencil neighbour_weights(const geometry *g, side s) {
  double diffusion = s.time * s.vol * s.vol, carry = s.time * (s.rate - s.dividend);
  return (stencil){diffusion * g->curvature.outer + carry * g->drift.outer,
                   diffusion * g->curvature.inner + carry * g->drift.inner};
}

/* Row 0 stays zero, since the ends are given. */
INLINE void factor(const folded_mesh *m, side early, side late) {
  pair back = {0, 0};
  for (ptrdiff_t k = 1; k <= m->last; k++) {
    stencil a = neighbour_weights(&m->geometry[k], early);
    stencil b = neighbour_weights(&m->geometry[k], late);
    pair per_pivot = 1 / ((1 + early.time * early.rate + (a.outer + a.inner)) - a.outer * back);
    pair centre = 1 - late.time * late.rate - (b.outer + b.inner);
    back = a.inner * per_pivot;
    m->rows[k] = (row){b.outer * per_pivot, centre * per_pivot,  b.inner * per_pivot,
                       per_pivot,           a.outer * per_pivot, back};
  }
}

/* Joins the two eliminations, given what they reached at the last pair and at its mirror. */
INLINE pair solve_at_fold(const folded_mesh *m, pair at_last, pair at_mirror) {
  pair back = m->rows[m->last].back;
  pair x = (at_last + back * swapped(at_mirror)) / (1 - back * swapped(m->rows[m->mirror].back));
  return m->mirror == m->last ? x : (pair){x[0], x[0]};
}

INLINE void solve_values(const folded_mesh *m, pair ends) {
  const pair *value = m->value;
  pair *held = m->held, x = ends;
  held[0] = x;
  for (ptrdiff_t k = 1; k <= m->last; k++) {
    const row *r = &m->rows[k];
    pair known = (r->outer * value[k - 1] + r->inner * value[k + 1]) + r->centre * value[k];
    held[k] = x = (known + m->floor) + r->carry * x;
  }
  held[m->last] = x = solve_at_fold(m, x, held[m->mirror]);
  for (ptrdiff_t k = m->last - 1; k > 0; k--) held[k] = x = held[k] + m->rows[k].back * x;
  held[m->last + 1] = swapped(held[m->mirror]);
}

INLINE pair applied(stencil s, pair outer, pair centre, pair inner) {
  return s.outer * (outer - centre) + s.inner * (inner - centre);
}

/* The scheme itself is differentiated, so the slopes share the value's matrix and need no bump. */
INLINE void eliminate_slopes(const folded_mesh *m, side early, side late, slopes ends) {
  const pair *value = m->value, *held = m->held;
  double early_vol = 2 * early.time * early.vol, late_vol = 2 * late.time * late.vol;
  pair by_vol[3], by_rate[3]; /* the blends of old and new values that each source acts on */
  for (int k = 0; k < 2; k++) {
    by_vol[k + 1] = early_vol * held[k] + late_vol * value[k];
    by_rate[k + 1] = early.time * held[k] + late.time * value[k];
  }
  slopes outer = m->slopes[0], x = ends;
  m->slopes[0] = x;
  for (ptrdiff_t k = 1; k <= m->last; k++) {
    by_vol[0] = by_vol[1], by_vol[1] = by_vol[2];
    by_rate[0] = by_rate[1], by_rate[1] = by_rate[2];
    by_vol[2] = early_vol * held[k + 1] + late_vol * value[k + 1];
    by_rate[2] = early.time * held[k + 1] + late.time * value[k + 1];
    const geometry *g = &m->geometry[k];
    pair vol_source = applied(g->curvature, by_vol[0], by_vol[1], by_vol[2]);
    pair rate_source = applied(g->drift, by_rate[0], by_rate[1], by_rate[2]) - by_rate[1];

    const row *r = &m->rows[k];
    slopes centre = m->slopes[k], inner = m->slopes[k + 1];
    pair lambda = (r->outer * outer.lambda + r->inner * inner.lambda) + r->centre * centre.lambda;
    pair rho = (r->outer * outer.rho + r->inner * inner.rho) + r->centre * centre.rho;
    x.lambda = ((lambda + m->floor) + r->per_pivot * vol_source) + r->carry * x.lambda;
    x.rho = ((rho + m->floor) + r->per_pivot * rate_source) + r->carry * x.rho;
    m->slopes[k] = x;
    outer = centre;
  }
}

/* Early exercise comes after the solve, as in NAG's scheme. */
INLINE void settle(const folded_mesh *m, ptrdiff_t k, slopes x, bool is_american) {
  pair value = m->held[k];
  if (is_american) {
    pair_mask exercised = (pair_mask)(value < m->payoff[k]);
    value = chosen(exercised, m->payoff[k], value);
    x = (slopes){unless_set(exercised, x.lambda), unless_set(exercised, x.rho)};
  }
  m->value[k] = value;
  m->slopes[k] = x;
}

INLINE void substitute_slopes(const folded_mesh *m, bool is_american) {
  slopes at_last = m->slopes[m->last], at_mirror = m->slopes[m->mirror];
  slopes x = {solve_at_fold(m, at_last.lambda, at_mirror.lambda),
              solve_at_fold(m, at_last.rho, at_mirror.rho)};
  settle(m, m->last, x, is_american);
  for (ptrdiff_t k = m->last - 1; k >= 0; k--) {
    pair back = m->rows[k].back;
    x = (slopes){m->slopes[k].lambda + back * x.lambda, m->slopes[k].rho + back * x.rho};
    settle(m, k, x, is_american);
  }
  at_mirror = m->slopes[m->mirror];
  m->value[m->last + 1] = swapped(m->value[m->mirror]);
  m->slopes[m->last + 1] = (slopes){swapped(at_mirror.lambda), swapped(at_mirror.rho)};
}
