/* A strike-by-expiry grid, cut into tiles and shared among threads. */
#pragma once
#include "job.h"

enum accuracy nagshim_price_tiles(const job *j, const grid *whole);

/* Up to here, scalar code is quicker than filling vectors. */
enum { FEW_OPTIONS = 3 };

INLINE enum accuracy price_grid(const job *j, int output_count, grid *whole) {
  if (whole->strike_count * whole->expiry_count > FEW_OPTIONS || !j->price_row)
    return nagshim_price_tiles(j, whole);
  for (ptrdiff_t strike = 0; strike < whole->strike_count; strike++)
    for (ptrdiff_t expiry = 0; expiry < whole->expiry_count; expiry++)
      price_cell(j->price_row, output_count, whole, whole->row, strike, expiry);
  return AS_PROMISED;
}
