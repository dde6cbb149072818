/* One tile of a strike-by-expiry grid. Its terms go on the stack, and then it is swept. */
#pragma once
#include "sweep.h"

_Static_assert(TILE_ACROSS % WIDTH == 0, "tiles hold whole vectors");

enum {
  TERM_CAPACITY = STRIKE_TERM_COUNT * TILE_ACROSS + EXPIRY_TERM_COUNT * TILE_ADJACENT_EXPIRIES,
};
_Static_assert(TERM_CAPACITY >=
                   STRIKE_TERM_COUNT * TILE_ADJACENT_STRIKES + EXPIRY_TERM_COUNT * TILE_ACROSS,
               "both shapes of tile fit");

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
  bool all_ordinary, all_moderate;
} survey;

INLINE void prepare_strikes(const grid *g, tile t, side strikes, survey *found) {
  market m = grid_market(g);
  for (ptrdiff_t i = 0; i < t.strike_count; i += WIDTH) {
    vec strike = load_padded(g->strikes + t.first_strike + i, t.strike_count - i);
    vec terms[STRIKE_TERM_COUNT];
    mask ordinary = is_ordinary_strike(strike);
    found->all_ordinary &= all(ordinary);
    compute_strike_terms(m, or_harmless(ordinary, strike), terms);
    keep_terms(strikes, i, terms);
  }
}

INLINE void prepare_expiries(const grid *g, tile t, bool with_greeks, side expiries,
                             survey *found) {
  market m = grid_market(g);
  for (ptrdiff_t j = 0; j < t.expiry_count; j += WIDTH) {
    vec expiry = load_padded(g->expiries + t.first_expiry + j, t.expiry_count - j);
    vec terms[EXPIRY_TERM_COUNT];
    mask ordinary = is_ordinary_expiry(expiry, m.rate, m.dividend);
    found->all_ordinary &= all(ordinary);
    compute_expiry_terms(m, choose(ordinary, expiry, splat(0.125)), with_greeks, terms);
    found->all_moderate &= all(less(terms[S_HI], splat(MODERATE_S)));
    keep_terms(expiries, j, terms);
  }
}

/* Returns whether every option was ordinary. */
INLINE bool value_ordinary(const grid *g, tile t, bool with_greeks) {
  _Alignas(64) double terms[TERM_CAPACITY];
  side strikes = {terms, STRIKE_TERM_COUNT};
  side expiries = {terms + strikes.count * WIDTH * ((t.strike_count + WIDTH - 1) / WIDTH),
                   with_greeks ? EXPIRY_TERM_COUNT : PRICE_TERM_COUNT};
  survey found = {true, true};
  prepare_strikes(g, t, strikes, &found);
  prepare_expiries(g, t, with_greeks, expiries, &found);
  if (found.all_moderate)
    sweep_tile(g, t, strikes, expiries, (work){.greeks = with_greeks, .reflection = false});
  else
    sweep_tile(g, t, strikes, expiries, (work){.greeks = with_greeks, .reflection = true});
  return found.all_ordinary;
}

static __attribute__((cold)) void value_the_rest(const grid *g, tile t) {
  for (ptrdiff_t i = t.first_strike; i < t.first_strike + t.strike_count; i++)
    for (ptrdiff_t j = t.first_expiry; j < t.first_expiry + t.expiry_count; j++) {
      option o = option_at(g, i, j);
      if (!is_ordinary(&o)) value_cell(nagshim_option_unbounded, g, i, j);
    }
}

INLINE void value_tile(const grid *whole, tile part, bool with_greeks) {
  market m = grid_market(whole);
  bool is_ordinary_market = all(both(both(is_ordinary_spot(m.spot), is_ordinary_vol(m.vol)),
                                     both(is_ordinary_rate(m.rate), is_ordinary_rate(m.dividend))));
  if (!is_ordinary_market || !value_ordinary(whole, part, with_greeks)) value_the_rest(whole, part);
}
