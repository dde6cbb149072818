/* One tile of a closed form's grid. Its terms go on the stack, and then it is swept. */
#pragma once
#include "hooks.h"
#include "sweep.h"

_Static_assert(TERM_CAPACITY <= STACK_DOUBLES, "the terms fit a small stack");
_Static_assert((TILE_ACROSS >> TILE_HALVINGS) % WIDTH == 0, "tiles hold whole vectors");

INLINE vec load_padded(const double *from, ptrdiff_t count) {
  if (count >= WIDTH) return load(from);
  double padded[WIDTH];
  for (int i = 0; i < WIDTH; i++) padded[i] = from[i < count ? i : 0];
  return load(padded);
}

INLINE void keep_terms(side s, ptrdiff_t first, const vec *terms) {
  UNROLLED for (ptrdiff_t k = 0; k < s.count; k++) {
    EACH_PART lanes_store(s.values + (first + p * LANES) * s.count + k * LANES, terms[k].part[p]);
  }
}

typedef struct {
  bool all_ordinary, all_mild;
} survey;

INLINE void prepare_strikes(const grid *g, tile t, side strikes, survey *found) {
  market m = market_of_row(g->row, COLUMNS);
  for (ptrdiff_t i = 0; i < t.strike_count; i += WIDTH) {
    vec strike = load_padded(g->strikes + t.first_strike + i, t.strike_count - i);
    vec terms[STRIKE_TERMS];
    mask ordinary = is_in(INPUTS[STRIKE].ordinary, strike);
    found->all_ordinary &= all(ordinary);
    strike_terms(&m, choose(ordinary, strike, m.spot), terms);
    keep_terms(strikes, i, terms);
  }
}

INLINE void prepare_expiries(const grid *g, tile t, side expiries, survey *found) {
  market m = market_of_row(g->row, COLUMNS);
  vec stand_in = splat(INPUTS[EXPIRY].ordinary.low);
  for (ptrdiff_t j = 0; j < t.expiry_count; j += WIDTH) {
    vec expiry = load_padded(g->expiries + t.first_expiry + j, t.expiry_count - j);
    vec terms[EXPIRY_TERMS];
    mask ordinary =
        is_discounted_mildly(is_in(INPUTS[EXPIRY].ordinary, expiry), expiry, m.rate, m.dividend);
#ifdef HAS_NARROW_DOMAIN
    ordinary = both(ordinary, is_ordinary_too(&m, choose(ordinary, expiry, stand_in)));
#endif
    found->all_ordinary &= all(ordinary);
    expiry_terms(&m, choose(ordinary, expiry, stand_in), terms);
#ifdef HAS_MILD_EXPIRIES
    found->all_mild &= all(has_mild_expiry(terms));
#else
    found->all_mild = false;
#endif
    keep_terms(expiries, j, terms);
  }
}

/* Returns whether every option was ordinary. */
INLINE bool value_ordinary(const grid *g, tile t) {
  _Alignas(64) double terms[TERM_CAPACITY];
  side strikes = {terms, STRIKE_TERMS};
  side expiries = {terms + strikes.count * WIDTH * ((t.strike_count + WIDTH - 1) / WIDTH),
                   EXPIRY_TERMS};
  survey found = {true, true};
  prepare_strikes(g, t, strikes, &found);
  prepare_expiries(g, t, expiries, &found);
#ifdef HAS_MILD_EXPIRIES
  if (found.all_mild)
    sweep_tile(g, t, strikes, expiries, true);
  else
#endif
    sweep_tile(g, t, strikes, expiries, false);
  return found.all_ordinary;
}

static __attribute__((cold)) void value_the_rest(const grid *g, tile t) {
  double row[MOST_COLUMNS];
  for (int k = 0; k < COLUMNS; k++) row[k] = g->row[k];
  for (ptrdiff_t i = t.first_strike; i < t.first_strike + t.strike_count; i++)
    for (ptrdiff_t j = t.first_expiry; j < t.first_expiry + t.expiry_count; j++) {
      row[STRIKE] = g->strikes[i];
      row[EXPIRY] = g->expiries[j];
      if (!is_ordinary_row(row)) price_cell(COLD_PRICER, OUTPUTS, g, row, i, j);
    }
}

INLINE bool is_ordinary_market(const grid *g) {
  bool is_ordinary = true;
  UNROLLED for (int k = SPOT; k < COLUMNS; k++) {
    if (k != STRIKE && k != EXPIRY) is_ordinary &= all(is_in(INPUTS[k].ordinary, splat(g->row[k])));
  }
  return is_ordinary;
}

enum accuracy TILE_PRICER(const grid *whole, tile part) {
  if (!is_ordinary_market(whole) || !value_ordinary(whole, part)) value_the_rest(whole, part);
  return AS_PROMISED;
}
