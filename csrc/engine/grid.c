#include "grid.h"

#include "kernels.h"
#include "threads.h"

/* Rough times for one option on a fast kernel, which decide when threads pay. */
#define PRICE_NANOSECONDS 4.0
#define GREEKS_NANOSECONDS 10.0

enum {
  FEW_OPTIONS = 3,      /* up to here, scalar code is quicker than filling vectors */
  TILES_PER_THREAD = 8, /* so that a slow thread delays the others little */
  SIDE_QUANTUM = 32,    /* a whole number of vectors on every kernel */
};

typedef struct {
  const grid *whole;
  tile_pricer *value_tile;
  int strikes_per_tile, expiries_per_tile;
} tiling;

static ptrdiff_t pieces(ptrdiff_t count, ptrdiff_t size) { return (count - 1) / size + 1; }
static int at_most(ptrdiff_t count, int limit) { return count < limit ? (int)count : limit; }

static ptrdiff_t tile_count(const tiling *t) {
  return pieces(t->whole->strike_count, t->strikes_per_tile) *
         pieces(t->whole->expiry_count, t->expiries_per_tile);
}

/* Halves the tiles, across the storage order first, which keeps the runs in memory long. */
static void share_out(tiling *t, int threads) {
  bool strikes_adjacent = t->whole->strike_stride == 1;
  int *across = strikes_adjacent ? &t->expiries_per_tile : &t->strikes_per_tile;
  int *along = strikes_adjacent ? &t->strikes_per_tile : &t->expiries_per_tile;
  while (tile_count(t) < (ptrdiff_t)threads * TILES_PER_THREAD && *along > SIDE_QUANTUM)
    *(*across > SIDE_QUANTUM ? across : along) /= 2;
}

/* Tiles are numbered in storage order. */
static ptrdiff_t value_numbered_tile(const void *job, ptrdiff_t number) {
  const tiling *t = job;
  const grid *g = t->whole;
  bool strikes_adjacent = g->strike_stride == 1;
  ptrdiff_t per_row = strikes_adjacent ? pieces(g->strike_count, t->strikes_per_tile)
                                       : pieces(g->expiry_count, t->expiries_per_tile);
  ptrdiff_t along = number % per_row, across = number / per_row;
  ptrdiff_t strike = (strikes_adjacent ? along : across) * t->strikes_per_tile;
  ptrdiff_t expiry = (strikes_adjacent ? across : along) * t->expiries_per_tile;
  t->value_tile(g, (tile){strike, expiry, at_most(g->strike_count - strike, t->strikes_per_tile),
                          at_most(g->expiry_count - expiry, t->expiries_per_tile)});
  return 0;
}

void nagshim_value_grid(const grid *whole) {
  const kernel *chosen = nagshim_chosen_kernel();
  ptrdiff_t options = whole->strike_count * whole->expiry_count;
  if (options <= FEW_OPTIONS) {
    for (ptrdiff_t i = 0; i < whole->strike_count; i++)
      for (ptrdiff_t j = 0; j < whole->expiry_count; j++) value_cell(chosen->option, whole, i, j);
    return;
  }
  tile_pricer *value_tile = whole->with_greeks ? chosen->greek_tile : chosen->price_tile;
  tiling t = whole->strike_stride == 1
                 ? (tiling){whole, value_tile, TILE_ADJACENT_STRIKES, TILE_ACROSS}
                 : (tiling){whole, value_tile, TILE_ACROSS, TILE_ADJACENT_EXPIRIES};
  int threads = nagshim_threads_for((double)options *
                                    (whole->with_greeks ? GREEKS_NANOSECONDS : PRICE_NANOSECONDS));
  if (threads == 1 && whole->strike_count <= t.strikes_per_tile &&
      whole->expiry_count <= t.expiries_per_tile) {
    /* On a small grid, the divisions that number the tiles would show. */
    value_tile(whole, (tile){0, 0, (int)whole->strike_count, (int)whole->expiry_count});
    return;
  }
  if (threads > 1) share_out(&t, threads);
  nagshim_run_tasks(value_numbered_tile, &t, tile_count(&t), threads);
}
