/* A closed form's walk over rows of a book, where every input differs from lane to lane. */
#pragma once
#include "hooks.h"

INLINE vec full_statuses(vec *in) {
  vec status = row_statuses(INPUTS, COLUMNS, in);
  keep_only(zero_lanes(status), INPUTS, COLUMNS, in);
#ifdef HAS_JOINT_RULES
  market m = market_of(in, COLUMNS);
  status = choose(zero_lanes(status), joint_status(&m, in[STRIKE]), status);
#endif
  return status;
}

/* The lanes that have a zero among their sizes, and are ordinary in all else. */
INLINE mask limit_lanes(const vec *in) {
  vec rest[COLUMNS];
  mask has_zero = zero_lanes(in[VOL]);
  UNROLLED for (int k = 0; k < COLUMNS; k++) rest[k] = in[k];
  rest[VOL] = choose(has_zero, splat(0.125), in[VOL]);
  UNROLLED for (int k = SPOT; k <= EXPIRY; k++) {
    has_zero = either(has_zero, zero_lanes(in[k]));
    rest[k] = choose(zero_lanes(in[k]), splat(k == EXPIRY ? 0.125 : 1), in[k]);
  }
  mask ordinary = ordinary_lanes(INPUTS, COLUMNS, rest);
#ifdef HAS_NARROW_DOMAIN
  keep_only(ordinary, INPUTS, COLUMNS, rest);
  market m = market_of(rest, COLUMNS);
  ordinary = both(ordinary, is_ordinary_too(&m, rest[EXPIRY]));
#endif
  return both(has_zero, ordinary);
}

static __attribute__((cold)) void value_cold_rows(const batch *b, const row_list *list, int first,
                                                  uint64_t lanes_left) {
  for (int i = 0; i < WIDTH && first + i < list->count; i++) {
    if (!(lanes_left >> i & 1)) continue;
    double row[COLUMNS], values[OUTPUTS];
    copy_row(b, list->rows[first + i], COLUMNS, row);
    COLD_PRICER(row, values);
    for (int k = 0; k < OUTPUTS; k++)
      if (b->outputs[k]) b->outputs[k][list->rows[first + i]] = values[k];
  }
}

/* Real books have many expired, missing and impossible rows, so these too go in full vectors. */
OUT_OF_LINE void settle_rows(const batch *b, const row_list *list) {
  for (int first = 0; first < list->count; first += WIDTH) {
    vec in[COLUMNS], values[OUTPUT_COUNT];
    gather_rows(b, list, first, COLUMNS, in);
    vec status = full_statuses(in);
    mask is_legal = zero_lanes(status), is_certain = is_legal;
    if (any(is_legal)) is_certain = both(is_legal, limit_lanes(in));
    if (any(is_certain)) {
      keep_only(is_certain, INPUTS, COLUMNS, in);
      in[EXPIRY] = only_where(is_certain, in[EXPIRY]);
      market m = market_of(in, COLUMNS);
      limit(&m, in[STRIKE], in[EXPIRY], values);
    } else {
      UNROLLED for (int k = 0; k < OUTPUTS; k++) values[k] = splat(0);
    }
    scatter_rows(b, list, first, OUTPUTS, values, status);
    uint64_t lanes_left = false_lanes(either(is_certain, complement(is_legal)));
    if (lanes_left) value_cold_rows(b, list, first, lanes_left);
  }
}

static void price_batch(const batch *b) {
  row_list skipped;
  skipped.count = 0;
  for (int first = 0; first < b->rows; first += WIDTH) {
    vec in[COLUMNS], values[OUTPUT_COUNT];
    load_rows(b, first, COLUMNS, in);
    mask ordinary = screen(in);
    list_unless(ordinary, b, first, &skipped);
    if (!any(ordinary)) continue;
    market m = market_of(in, COLUMNS);
    value_options(&m, in[STRIKE], in[EXPIRY], values);
    UNROLLED for (int k = 0; k < OUTPUTS; k++) {
      if (b->outputs[k]) store_rows(b->outputs[k] + first, values[k], b->rows - first);
    }
  }
  if (skipped.count > 0) settle_rows(b, &skipped);
}
