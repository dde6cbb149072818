/* Moving the rows of a book into vectors and out again. */
#pragma once
#include "domain.h"
#include "kernel.h"

_Static_assert(BATCH_PADDING % WIDTH == 0, "a vector must not read past the padding");

typedef struct {
  market market;
  vec strike, expiry, quote;
  mask ordinary;
} row_vector;

INLINE row_vector load_rows(bool inverting, const batch *b, int first) {
  vec in[COLUMN_COUNT];
  UNROLLED for (int k = 0; k < COLUMN_COUNT; k++) in[k] = load(b->columns[k] + first);
  market raw = {in[SIGN], in[SPOT], in[QUOTE], in[RATE], in[DIVIDEND]};
  mask ordinary = both(
      both(is_ordinary_contract(raw, in[STRIKE], in[EXPIRY]), within(magnitude(in[SIGN]), 1, 1)),
      inverting ? within(in[QUOTE], 0, 0x1p800) : is_ordinary_vol(in[QUOTE]));
  if (!all(ordinary)) {
    UNROLLED for (int k = 0; k < COLUMN_COUNT; k++) in[k] = or_harmless(ordinary, in[k]);
  }
  return (row_vector){{in[SIGN], in[SPOT], in[QUOTE], in[RATE], in[DIVIDEND]},
                      in[STRIKE],
                      in[EXPIRY],
                      in[QUOTE],
                      ordinary};
}

INLINE void store_rows(double *to, vec values, int count) {
  if (count >= WIDTH) {
    store(to, values);
    return;
  }
  double whole[WIDTH];
  store(whole, values);
  for (int i = 0; i < count; i++) to[i] = whole[i];
}

/* Adds the rows that are not `done` to the list, and returns its new length. */
INLINE int list_skipped(const batch *b, int first, mask done, int *skipped, int count) {
  for (uint64_t left = false_lanes(done); left; left &= left - 1) {
    int row = first + __builtin_ctzll(left);
    if (row < b->rows) skipped[count++] = row;
  }
  return count;
}
