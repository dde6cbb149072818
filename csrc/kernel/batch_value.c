/* Prices and Greeks for the rows of a book, where every input differs from lane to lane. */
#if defined(__AVX2__) && !defined(__AVX512F__)
#define PARTS 1 /* two spill out of sixteen registers, which costs a fifth on a shared core */
#endif
#include "batch.h"
#include "black_scholes.h"

INLINE int value_rows(const batch *b, bool with_greeks, int skipped[BATCH_ROWS]) {
  int skipped_count = 0, output_count = with_greeks ? OUTPUT_COUNT : 1;
  for (int first = 0; first < b->rows; first += WIDTH) {
    row_vector r = load_rows(false, b, first);
    vec values[OUTPUT_COUNT];
    value_options(r.market, r.strike, r.expiry, with_greeks, values);
    UNROLLED for (int k = 0; k < output_count; k++) {
      if (b->outputs[k]) store_rows(b->outputs[k] + first, values[k], b->rows - first);
    }
    skipped_count = list_skipped(b, first, r.ordinary, skipped, skipped_count);
  }
  return skipped_count;
}

int FOR_THIS_ISA(nagshim_prices)(const batch *rows, int skipped[BATCH_ROWS]) {
  return value_rows(rows, false, skipped);
}

int FOR_THIS_ISA(nagshim_greeks)(const batch *rows, int skipped[BATCH_ROWS]) {
  return value_rows(rows, true, skipped);
}
