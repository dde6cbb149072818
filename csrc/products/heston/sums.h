/* Gathers the options that share a contour, and refines its step until their sums have settled. */
#pragma once
#include <string.h>

#include "integrand.h"
#include "legs.h"
#include "plan.h"

enum { HALVINGS = 4, NO_ROW = -1 };

/* A sum has settled when the rule with twice the step is this close, relative to the terms. */
#define PRICE_SETTLED 0x1p-24
#define GREEK_SETTLED 0x1p-18

typedef struct {
  int row;
  bool needs_price, needs_greeks;
} member;

/* The error that may be left in a sum, or 0 if it has settled. */
INLINE double doubt_of(const tally *t, int sum, bool is_cut_short, double settled) {
  double error = is_cut_short ? t->mass[sum] : coarse_error(t, sum);
  return error <= settled * t->mass[sum] ? 0 : error;
}

INLINE double doubt_of_greeks(const tally *t) {
  double doubt = 0;
  for (int sum = 1; sum < WATCHED_COUNT; sum++)
    doubt += doubt_of(t, sum, t->wants_greeks, GREEK_SETTLED);
  return doubt;
}

/* Copies the sums that the member needs, and tells whether it needs a finer step. */
INLINE bool collect(columns *c, member *m, const tally *t, bool is_last) {
  double doubt = 0;
  if (m->needs_price) {
    c->of[SUMS + SUM_PRICE][m->row] = total_of(t, SUM_PRICE);
    c->of[MASS][m->row] = t->mass[SUM_PRICE];
    doubt = doubt_of(t, SUM_PRICE, t->wants_price, PRICE_SETTLED);
    m->needs_price = doubt != 0;
  }
  if (m->needs_greeks) {
    for (int sum = 1; sum < SUM_COUNT; sum++) c->of[SUMS + sum][m->row] = total_of(t, sum);
    double worst = doubt_of_greeks(t);
    m->needs_greeks = worst != 0;
    doubt += worst;
  }
  if (is_last) c->of[DOUBT][m->row] = doubt;
  return m->needs_price || m->needs_greeks;
}

/* The contour takes the middle of its fan. Turning it to either edge moves its crossing, and the
   scale keeps that within reach. */
INLINE contour contour_of(const columns *c, int row) {
  static const double SINES[] = {/* of half notches, from -45 degrees */
                                 -0.7071067811865476,
                                 -0.6087614290087207,
                                 -0.5,
                                 -0.3826834323650898,
                                 -0.25881904510252074,
                                 -0.13052619222005157,
                                 0,
                                 0.13052619222005157,
                                 0.25881904510252074,
                                 0.3826834323650898,
                                 0.5,
                                 0.6087614290087207,
                                 0.7071067811865476,
                                 0.7933533402912352,
                                 0.8660254037844386,
                                 0.9238795325112867,
                                 0.9659258262890683,
                                 0.9914448613738104,
                                 1};
  const double *sine = SINES + 6;
  ptrdiff_t left = (ptrdiff_t)c->of[LEFT_EDGE][row], right = (ptrdiff_t)c->of[RIGHT_EDGE][row];
  ptrdiff_t middle = right - left;
  double by_left = c->of[LEFT_REACH][row] / (sine[middle] - sine[-2 * left]);
  double by_right = c->of[RIGHT_REACH][row] / (sine[2 * right] - sine[middle]);
  return (contour){c->of[CROSSING][row], by_left < by_right ? by_left : by_right, sine[middle],
                   sine[12 - (middle < 0 ? -middle : middle)],
                   (double)(left + right) * c->of[PACE][row] * (HALF_TURN / 24)};
}

INLINE integrand integrand_of(const columns *c, int row) {
  return (integrand){
      {c->of[REVERSION][row], c->of[SKEW][row], c->of[SIGMA2][row], c->of[UNSKEWED][row]},
      c->of[VARIANCE][row],
      c->of[INFLOW][row],
      c->of[LEVEL][row],
      c->of[AVERSION][row],
      c->of[SIDE][row],
      c->of[IS_EXCESS][row] != 0,
      WHOLE};
}

OUT_OF_LINE void sum_group(columns *c, member *members, int count) {
  integrand f = integrand_of(c, members[0].row);
  contour path = contour_of(c, members[0].row);

  for (int halvings = 0; count > 0 && halvings <= HALVINGS; halvings++) {
    tally tallies[GROUP];
    for (int i = 0; i < count; i++) {
      const member *m = &members[i];
      open_tally(&tallies[i], c->of[DISTANCE][m->row], m->needs_price, m->needs_greeks);
    }
    double peak = integrate(&f, &path, tallies, count);

    int kept = 0;
    for (int i = 0; i < count; i++) {
      double exponent = peak - tallies[i].distance * path.crossing;
      c->of[PEAK][members[i].row] = exponent;
      if (exponent < LEAST_EXPONENT) continue;
      if (collect(c, &members[i], &tallies[i], halvings == HALVINGS)) members[kept++] = members[i];
    }
    count = kept;
    path.step /= 2;
  }
}

/* Fills in the sums, their peak and their doubt, which start as zero. */
INLINE void sum_rows(columns *c, int count) {
  /* Rows whose crossings hash alike are chained together. */
  int8_t first[256], next[CHUNK];
  memset(first, NO_ROW, sizeof first);
  uint8_t slots[CHUNK];
  for (int row = count - 1; row >= 0; row--) {
    slots[row] = (uint8_t)((uint64_t)bits_of(c->of[CROSSING][row]) * 0x9e3779b97f4a7c15U >> 56);
    if (c->of[DEVIATION][row] == 0) continue;
    next[row] = first[slots[row]];
    first[slots[row]] = (int8_t)row;
  }
  for (int row = 0; row < count; row++) {
    if (first[slots[row]] != row) continue;
    member members[GROUP];
    int size = 0;
    for (int8_t *link = &first[slots[row]]; *link != NO_ROW && size < GROUP;) {
      if (*link == row || rows_agree(c, SHARED_COUNT, row, *link)) {
        members[size++] = (member){*link, true, WITH_GREEKS};
        *link = next[*link];
      } else {
        link = &next[*link];
      }
    }
    sum_group(c, members, size);
  }
}
