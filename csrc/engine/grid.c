#include "grid.h"

#include <stdatomic.h>

#include "threads.h"

enum {
  TILES_PER_THREAD = 8, /* so that a slow thread delays the others little */
  SIDE_QUANTUM = 32,    /* a whole number of vectors on every kernel */
};

typedef struct {
  const job *job;
  const grid *whole;
  int strikes_per_tile, expiries_per_tile;
  atomic_bool *is_inaccurate;
} tiling;

static ptrdiff_t pieces(ptrdiff_t count, ptrdiff_t size) { return (count - 1) / size + 1; }
static int at_most(ptrdiff_t count, int limit) { return count < limit ? (int)count : limit; }

static ptrdiff_t tile_count(const tiling *t) {
  return pieces(t->whole->strike_count, t->strikes_per_tile) *
         pieces(t->whole->expiry_count, t->expiries_per_tile);
}

/* Halves the tiles, across the storage order first, which keeps the runs in memory long. A slow job
   does not wait for memory, and shares most work among the strikes of an expiry. */
static void share_out(tiling *t, int threads) {
  bool is_slow = t->job->nanoseconds > SLOW_NANOSECONDS;
  bool expiries_first = is_slow || t->whole->strike_stride == 1;
  int *first = expiries_first ? &t->expiries_per_tile : &t->strikes_per_tile;
  int *second = expiries_first ? &t->strikes_per_tile : &t->expiries_per_tile;
  int least = is_slow ? 1 : SIDE_QUANTUM;
  while (tile_count(t) < (ptrdiff_t)threads * TILES_PER_THREAD &&
         (*first > least || *second > SIDE_QUANTUM))
    *(*first > least ? first : second) /= 2;
}

/* Tiles are numbered in storage order. Returns whether this one missed its promise. */
static ptrdiff_t price_numbered_tile(const void *shared, ptrdiff_t number) {
  const tiling *t = shared;
  const grid *g = t->whole;
  bool strikes_adjacent = g->strike_stride == 1;
  ptrdiff_t per_row = strikes_adjacent ? pieces(g->strike_count, t->strikes_per_tile)
                                       : pieces(g->expiry_count, t->expiries_per_tile);
  ptrdiff_t along = number % per_row, across = number / per_row;
  ptrdiff_t strike = (strikes_adjacent ? along : across) * t->strikes_per_tile;
  ptrdiff_t expiry = (strikes_adjacent ? across : along) * t->expiries_per_tile;
  enum accuracy reached = t->job->price_tile(
      g, (tile){strike, expiry, at_most(g->strike_count - strike, t->strikes_per_tile),
                at_most(g->expiry_count - expiry, t->expiries_per_tile)});
  if (reached == INACCURATE) *t->is_inaccurate = true;
  return reached != AS_PROMISED;
}

enum accuracy nagshim_price_tiles(const job *j, const grid *whole) {
  atomic_bool is_inaccurate = false;
  bool strikes_adjacent = whole->strike_stride == 1;
  tiling t = {j, whole,
              (strikes_adjacent ? TILE_ADJACENT_STRIKES : TILE_ACROSS) >> j->tile_halvings,
              (strikes_adjacent ? TILE_ACROSS : TILE_ADJACENT_EXPIRIES) >> j->tile_halvings,
              &is_inaccurate};
  int threads =
      nagshim_threads_for((double)(whole->strike_count * whole->expiry_count) * j->nanoseconds);
  /* On a small grid, the divisions that number the tiles would show. */
  if (threads == 1 && whole->strike_count <= t.strikes_per_tile &&
      whole->expiry_count <= t.expiries_per_tile)
    return j->price_tile(whole, (tile){0, 0, (int)whole->strike_count, (int)whole->expiry_count});
  if (threads > 1) share_out(&t, threads);
  if (nagshim_run_tasks(price_numbered_tile, &t, tile_count(&t), threads) == 0) return AS_PROMISED;
  return is_inaccurate ? INACCURATE : BELOW_PROMISE;
}
