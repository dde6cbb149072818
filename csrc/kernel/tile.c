/* One tile of a strike-by-expiry grid. Its terms go on the stack. Then one side of the tile runs
   along the lanes, and the other is broadcast to them. */
#include "black_scholes.h"

_Static_assert(TILE_STRIKES % WIDTH == 0 && TILE_EXPIRIES % WIDTH == 0, "tiles hold whole vectors");

typedef struct {
  _Alignas(64) double strike[STRIKE_TERM_COUNT][TILE_STRIKES];
  _Alignas(64) double expiry[EXPIRY_TERM_COUNT][TILE_EXPIRIES+8];
} tile_terms;

/* The tile as rows of the broadcast side and columns of the other. */
typedef struct {
  int rows, columns;
  ptrdiff_t origin, row_stride, column_stride;
} layout;

INLINE market grid_market(const grid *g) {
  return (market){splat(g->sign), splat(g->spot), splat(g->vol), splat(g->rate),
                  splat(g->dividend)};
}

INLINE vec load_padded(const double *from, int count) {
  if (count >= WIDTH) return load(from);
  double padded[WIDTH];
  for (int i = 0; i < WIDTH; i++) padded[i] = from[i < count ? i : 0];
  return load(padded);
}

/* This and the next return whether every strike or expiry was ordinary. */
static bool prepare_strikes(const grid *g, tile t, tile_terms *out) {
  market m = grid_market(g);
  bool all_ordinary = true;
  for (int i = 0; i < t.strike_count; i += WIDTH) {
    vec strike = load_padded(g->strikes + t.first_strike + i, t.strike_count - i);
    vec terms[STRIKE_TERM_COUNT];
    mask ordinary = is_ordinary_strike(strike);
    all_ordinary &= all(ordinary);
    compute_strike_terms(m, or_harmless(ordinary, strike), terms);
    UNROLLED for (int k = 0; k < STRIKE_TERM_COUNT; k++) store(out->strike[k] + i, terms[k]);
  }
  return all_ordinary;
}

INLINE bool prepare_expiries(const grid *g, tile t, bool with_greeks, tile_terms *out) {
  market m = grid_market(g);
  bool all_ordinary = true;
  for (int j = 0; j < t.expiry_count; j += WIDTH) {
    vec expiry = load_padded(g->expiries + t.first_expiry + j, t.expiry_count - j);
    vec terms[EXPIRY_TERM_COUNT];
    mask ordinary = is_ordinary_expiry(expiry, m.rate, m.dividend);
    all_ordinary &= all(ordinary);
    compute_expiry_terms(m, choose(ordinary, expiry, splat(0.125)), with_greeks, terms);
    UNROLLED for (int k = 0; k < PRICE_TERM_COUNT; k++) store(out->expiry[k] + j, terms[k]);
    if (!with_greeks) continue;
    UNROLLED for (int k = PRICE_TERM_COUNT; k < EXPIRY_TERM_COUNT; k++) {
      store(out->expiry[k] + j, terms[k]);
    }
  }
  return all_ordinary;
}

/* Each part of a vector has its own place in the tile, so short rows waste few lanes. */
typedef struct {
  int row[PARTS], column[PARTS];
} places;

INLINE vec fetch(const double *term, const places *at, bool along_lanes) {
  vec result;
  EACH_PART {
    result.part[p] = along_lanes ? lanes_load(term + at->column[p]) : lanes_splat(term[at->row[p]]);
  }
  return result;
}

INLINE void deliver(double *const *outputs, int count, layout l, const places *at,
                    const vec *values) {
  EACH_PART {
    ptrdiff_t offset = l.origin + at->row[p] * l.row_stride + at->column[p] * l.column_stride;
    int left = l.columns - at->column[p];
    if (l.column_stride != 1) {
      UNROLLED for (int k = 0; k < count; k++) {
        double spread[LANES];
        lanes_store(spread, values[k].part[p]);
        for (int i = 0; i < LANES && i < left; i++)
          outputs[k][offset + i * l.column_stride] = spread[i];
      }
    } else if (left >= LANES) {
      UNROLLED for (int k = 0; k < count; k++) lanes_store(outputs[k] + offset, values[k].part[p]);
    } else {
      UNROLLED for (int k = 0; k < count; k++) {
        lanes_store_first(outputs[k] + offset, values[k].part[p], left);
      }
    }
  }
}

INLINE void sweep(const grid *g, const tile_terms *terms, layout l, bool strikes_along_lanes,
                  bool with_greeks) {
  market m = grid_market(g);
  int term_count = with_greeks ? EXPIRY_TERM_COUNT : PRICE_TERM_COUNT;
  for (int row = 0, column = 0; row < l.rows;) {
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
    UNROLLED for (int k = 0; k < STRIKE_TERM_COUNT; k++) {
      strike[k] = fetch(terms->strike[k], &at, strikes_along_lanes);
    }
    UNROLLED for (int k = 0; k < term_count; k++) {
      expiry[k] = fetch(terms->expiry[k], &at, !strikes_along_lanes);
    }
    value_from_terms(m, strike, expiry, with_greeks, values);
    deliver(g->outputs, with_greeks ? OUTPUT_COUNT : 1, l, &at, values);
  }
}

/* Lanes follow the storage order, unless that side is too short to fill them. */
static bool puts_strikes_along_lanes(const grid *g) {
  bool strikes_adjacent = g->strike_stride == 1;
  ptrdiff_t adjacent = strikes_adjacent ? g->strike_count : g->expiry_count;
  ptrdiff_t other = strikes_adjacent ? g->expiry_count : g->strike_count;
  return strikes_adjacent != (2 * adjacent < LANES && other > adjacent);
}

INLINE bool value_ordinary(const grid *g, tile t, bool with_greeks) {
  tile_terms terms;
  bool strikes_ordinary = prepare_strikes(g, t, &terms);
  bool expiries_ordinary = prepare_expiries(g, t, with_greeks, &terms);
  ptrdiff_t origin = t.first_strike * g->strike_stride + t.first_expiry * g->expiry_stride;
  if (puts_strikes_along_lanes(g)) {
    layout l = {t.expiry_count, t.strike_count, origin, g->expiry_stride, g->strike_stride};
    sweep(g, &terms, l, true, with_greeks);
  } else {
    layout l = {t.strike_count, t.expiry_count, origin, g->strike_stride, g->expiry_stride};
    sweep(g, &terms, l, false, with_greeks);
  }
  return strikes_ordinary && expiries_ordinary;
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
  bool done = all(both(both(is_ordinary_spot(m.spot), is_ordinary_vol(m.vol)),
                       both(is_ordinary_rate(m.rate), is_ordinary_rate(m.dividend))));
  if (done)
    done = whole->with_greeks ? value_ordinary(whole, part, true)
                              : value_ordinary(whole, part, false);
  if (!done) value_the_rest(whole, part);
}
