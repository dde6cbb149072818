/* One tile of a strike-by-expiry grid. Its terms go on the stack. Then one side of the tile runs
   along the lanes, and the other is broadcast to them. */
#include "black_scholes.h"

_Static_assert(TILE_ACROSS % WIDTH == 0, "tiles hold whole vectors");

enum {
  TERM_CAPACITY = STRIKE_TERM_COUNT * TILE_ACROSS + EXPIRY_TERM_COUNT * TILE_ADJACENT_EXPIRIES,
};
_Static_assert(TERM_CAPACITY >=
                   STRIKE_TERM_COUNT * TILE_ADJACENT_STRIKES + EXPIRY_TERM_COUNT * TILE_ACROSS,
               "both shapes of tile fit");

/* The terms of one side: a register's worth of each term in turn, then the same for the next. */
typedef struct {
  double *values;
  ptrdiff_t count; /* of terms */
} side;

/* The tile as rows of the broadcast side and columns of the other. */
typedef struct {
  ptrdiff_t rows, columns, origin, row_stride, column_stride;
} layout;

INLINE market grid_market(const grid *g) {
  return (market){splat(g->sign), splat(g->spot), splat(g->vol), splat(g->rate),
                  splat(g->dividend)};
}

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

/* Each part of a vector has its own place in the tile, so short rows waste few lanes. */
typedef struct {
  ptrdiff_t row[PARTS], column[PARTS];
} places;

INLINE void fetch_terms(side s, const places *at, bool along_lanes, vec *terms) {
  EACH_PART {
    ptrdiff_t lane = at->row[p] & (LANES - 1);
    const double *from =
        s.values + (along_lanes ? at->column[p] * s.count : (at->row[p] - lane) * s.count + lane);
    UNROLLED for (ptrdiff_t k = 0; k < s.count; k++) {
      terms[k].part[p] = along_lanes ? lanes_load(from + k * LANES) : lanes_splat(from[k * LANES]);
    }
  }
}

enum { LINE_DOUBLES = 8, NEAR_PREFETCH = 8 * LINE_DOUBLES };

/* Memory is slower than the Greeks, so each store asks for a line that a later one will need. The
   address may lie outside the array, which is harmless for a hint but not for a pointer. */
INLINE void prefetch_for_store(const double *from, ptrdiff_t ahead) {
  uintptr_t address = (uintptr_t)from + (uintptr_t)ahead * sizeof *from;
  __builtin_prefetch((const void *)address, 1, 2); /* NOLINT(performance-no-int-to-ptr) */
}

INLINE void deliver(double *const *outputs, int count, layout l, const places *at,
                    const vec *values) {
  ptrdiff_t offset[PARTS];
  bool whole = l.column_stride == 1;
  EACH_PART {
    offset[p] = l.origin + at->row[p] * l.row_stride + at->column[p] * l.column_stride;
    whole &= l.columns - at->column[p] >= LANES;
  }
  if (whole) {
    ptrdiff_t ahead = l.rows > 1 && l.row_stride > NEAR_PREFETCH ? l.row_stride : NEAR_PREFETCH;
    UNROLLED for (int k = 0; k < count; k++) {
      double *output = outputs[k];
      EACH_PART {
        lanes_store(output + offset[p], values[k].part[p]);
        if (p * LANES % LINE_DOUBLES == 0) prefetch_for_store(output + offset[p], ahead);
      }
    }
    return;
  }
  EACH_PART {
    int left = (int)(l.columns - at->column[p]);
    if (l.column_stride != 1) {
      UNROLLED for (int k = 0; k < count; k++) {
        double spread[LANES];
        lanes_store(spread, values[k].part[p]);
        for (int i = 0; i < LANES && i < left; i++)
          outputs[k][offset[p] + i * l.column_stride] = spread[i];
      }
    } else if (left >= LANES) {
      UNROLLED for (int k = 0; k < count; k++) {
        lanes_store(outputs[k] + offset[p], values[k].part[p]);
      }
    } else {
      UNROLLED for (int k = 0; k < count; k++) {
        lanes_store_first(outputs[k] + offset[p], values[k].part[p], left);
      }
    }
  }
}

INLINE void sweep(const grid *g, side strikes, side expiries, layout l, bool strikes_along_lanes,
                  enum work work) {
  market m = grid_market(g);
  for (ptrdiff_t row = 0, column = 0; row < l.rows;) {
    places at;
    EACH_PART { /* parts beyond the end repeat the last row */
      at.row[p] = row < l.rows ? row : l.rows - 1;
      at.column[p] = column;
      column += LANES;
      if (column >= l.columns) {
        column = 0;
        row++;
      }
    }
    vec strike[STRIKE_TERM_COUNT], expiry[EXPIRY_TERM_COUNT], values[OUTPUT_COUNT];
    fetch_terms(strikes, &at, strikes_along_lanes, strike);
    fetch_terms(expiries, &at, !strikes_along_lanes, expiry);
    value_from_terms(m, strike, expiry, work, values);
    deliver(g->outputs, work == ALL_GREEKS ? OUTPUT_COUNT : 1, l, &at, values);
  }
}

/* Lanes follow the storage order, unless that side is too short to fill them. */
static bool puts_strikes_along_lanes(const grid *g) {
  bool strikes_adjacent = g->strike_stride == 1;
  ptrdiff_t adjacent = strikes_adjacent ? g->strike_count : g->expiry_count;
  ptrdiff_t other = strikes_adjacent ? g->expiry_count : g->strike_count;
  return strikes_adjacent != (2 * adjacent < LANES && other > adjacent);
}

INLINE void sweep_tile(const grid *g, tile t, side strikes, side expiries, enum work work) {
  ptrdiff_t origin = t.first_strike * g->strike_stride + t.first_expiry * g->expiry_stride;
  if (puts_strikes_along_lanes(g)) {
    layout l = {t.expiry_count, t.strike_count, origin, g->expiry_stride, g->strike_stride};
    sweep(g, strikes, expiries, l, true, work);
  } else {
    layout l = {t.strike_count, t.expiry_count, origin, g->strike_stride, g->expiry_stride};
    sweep(g, strikes, expiries, l, false, work);
  }
}

/* Returns whether every option was ordinary. */
static bool value_ordinary(const grid *g, tile t) {
  _Alignas(64) double terms[TERM_CAPACITY];
  side strikes = {terms, STRIKE_TERM_COUNT};
  double *after_strikes = terms + strikes.count * WIDTH * ((t.strike_count + WIDTH - 1) / WIDTH);
  survey found = {true, true};
  prepare_strikes(g, t, strikes, &found);
  if (g->with_greeks) {
    side expiries = {after_strikes, EXPIRY_TERM_COUNT};
    prepare_expiries(g, t, true, expiries, &found);
    sweep_tile(g, t, strikes, expiries, ALL_GREEKS);
  } else {
    side expiries = {after_strikes, PRICE_TERM_COUNT};
    prepare_expiries(g, t, false, expiries, &found);
    if (found.all_moderate)
      sweep_tile(g, t, strikes, expiries, MODERATE_PRICE);
    else
      sweep_tile(g, t, strikes, expiries, ANY_PRICE);
  }
  return found.all_ordinary;
}

static __attribute__((cold)) void value_the_rest(const grid *g, tile t) {
  for (ptrdiff_t i = t.first_strike; i < t.first_strike + t.strike_count; i++)
    for (ptrdiff_t j = t.first_expiry; j < t.first_expiry + t.expiry_count; j++) {
      option o = option_at(g, i, j);
      if (!is_ordinary(&o)) value_cell(nagshim_option_unbounded, g, i, j);
    }
}

void FOR_THIS_ISA(nagshim_tile)(const grid *whole, tile part) {
  market m = grid_market(whole);
  bool is_ordinary_market = all(both(both(is_ordinary_spot(m.spot), is_ordinary_vol(m.vol)),
                                     both(is_ordinary_rate(m.rate), is_ordinary_rate(m.dividend))));
  if (!is_ordinary_market || !value_ordinary(whole, part)) value_the_rest(whole, part);
}
