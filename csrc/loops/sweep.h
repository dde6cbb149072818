/* The walk over a tile whose terms are ready. One side of the tile runs along the lanes, and the
   other is broadcast to them. */
#pragma once
#include "market.h"

/* The terms of one side: a register's worth of each term in turn, then the same for the next. */
typedef struct {
  double *values;
  ptrdiff_t count; /* of terms */
} side;

/* The tile as rows of the broadcast side and columns of the other. */
typedef struct {
  side row_terms, column_terms;
  ptrdiff_t rows, columns, origin, row_stride, column_stride;
} layout;

/* Each part of a vector has its own place in the tile, so short rows waste few lanes. */
typedef struct {
  const double *row_terms, *column_terms;
  ptrdiff_t offset, columns_left;
} place;

INLINE place start_of_row(layout l, ptrdiff_t row) {
  ptrdiff_t lane = row & (LANES - 1);
  return (place){l.row_terms.values + (row - lane) * l.row_terms.count + lane,
                 l.column_terms.values, l.origin + row * l.row_stride, l.columns};
}

/* Steps instead of multiplying, which saves a tenth of a price's time. Beyond the end, it
   repeats the last row. */
INLINE void advance(layout l, place *at, ptrdiff_t *row) {
  at->column_terms += LANES * l.column_terms.count;
  at->offset += LANES * l.column_stride;
  at->columns_left -= LANES;
  if (__builtin_expect(at->columns_left <= 0, false)) {
    ++*row;
    *at = start_of_row(l, *row < l.rows ? *row : l.rows - 1);
  }
}

INLINE void fetch_terms(layout l, const place at[PARTS], vec *row_terms, vec *column_terms) {
  EACH_PART {
    UNROLLED for (ptrdiff_t k = 0; k < l.row_terms.count; k++) {
      row_terms[k].part[p] = lanes_splat(at[p].row_terms[k * LANES]);
    }
    UNROLLED for (ptrdiff_t k = 0; k < l.column_terms.count; k++) {
      column_terms[k].part[p] = lanes_load(at[p].column_terms + k * LANES);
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

#ifndef GRID_LACKS
#define GRID_LACKS (-1)
#endif

INLINE void deliver(double *const *outputs, int count, layout l, const place at[PARTS],
                    const vec *values) {
  ptrdiff_t ahead = l.rows > 1 && l.row_stride > NEAR_PREFETCH ? l.row_stride : NEAR_PREFETCH;
  EACH_PART {
    ptrdiff_t offset = at[p].offset, left = at[p].columns_left;
    if (__builtin_expect(l.column_stride == 1 && left >= LANES, true)) {
      UNROLLED for (int k = 0; k < count; k++) {
        if (k == GRID_LACKS) continue;
        double *to = outputs[k] + offset;
        lanes_store(to, values[k].part[p]);
        if (p * LANES % LINE_DOUBLES == 0) prefetch_for_store(to, ahead);
      }
    } else if (l.column_stride == 1) {
      UNROLLED for (int k = 0; k < count; k++) {
        if (k != GRID_LACKS) lanes_store_first(outputs[k] + offset, values[k].part[p], (int)left);
      }
    } else {
      UNROLLED for (int k = 0; k < count; k++) {
        if (k == GRID_LACKS) continue;
        double spread[LANES];
        lanes_store(spread, values[k].part[p]);
        for (int i = 0; i < LANES && i < left; i++)
          outputs[k][offset + i * l.column_stride] = spread[i];
      }
    }
  }
}

INLINE void sweep(const grid *g, layout l, bool strikes_along_lanes, bool is_mild) {
  market m = market_of_row(g->row, COLUMNS);
  place next = start_of_row(l, 0);
  for (ptrdiff_t row = 0; row < l.rows;) {
    place at[PARTS];
    EACH_PART {
      at[p] = next;
      advance(l, &next, &row);
    }
    vec strike[STRIKE_TERMS], expiry[EXPIRY_TERMS], values[OUTPUT_COUNT];
    if (strikes_along_lanes)
      fetch_terms(l, at, expiry, strike);
    else
      fetch_terms(l, at, strike, expiry);
    combine(&m, strike, expiry, is_mild, values);
    deliver(g->outputs, OUTPUTS, l, at, values);
  }
}

/* Lanes follow the storage order, unless that side is too short to fill them. */
static bool puts_strikes_along_lanes(const grid *g) {
  bool strikes_adjacent = g->strike_stride == 1;
  ptrdiff_t adjacent = strikes_adjacent ? g->strike_count : g->expiry_count;
  ptrdiff_t other = strikes_adjacent ? g->expiry_count : g->strike_count;
  return strikes_adjacent != (2 * adjacent < LANES && other > adjacent);
}

INLINE void sweep_tile(const grid *g, tile t, side strikes, side expiries, bool is_mild) {
  ptrdiff_t origin = t.first_strike * g->strike_stride + t.first_expiry * g->expiry_stride;
  if (puts_strikes_along_lanes(g)) {
    layout l = {expiries, strikes,          t.expiry_count,  t.strike_count,
                origin,   g->expiry_stride, g->strike_stride};
    sweep(g, l, true, is_mild);
  } else {
    layout l = {strikes, expiries,         t.strike_count,  t.expiry_count,
                origin,  g->strike_stride, g->expiry_stride};
    sweep(g, l, false, is_mild);
  }
}
