/* For any walk over a batch: moving rows into vectors and out again, and holding them to a job's
   inputs. The tests are on bit patterns, so that no value can trap. */
#pragma once
#include <math.h>

#include "market.h"

_Static_assert(BATCH_PADDING % WIDTH == 0, "a vector must not read past the padding");

INLINE mask zero_lanes(vec x) { return within(magnitude(x), 0, 0); }

INLINE mask is_in(range r, vec x) {
  if (r.signs == EITHER_SIGN) return within(magnitude(x), r.low, r.high);
  mask between = within(x, r.low, r.high);
  return r.low > 0 && r.signs == PLUS_ONLY ? between : either(between, zero_lanes(x));
}

/* Each lane's nagshim_status: MISSING, or that of its first illegal input, or OK. */
INLINE vec row_statuses(const input *inputs, int count, const vec *in) {
  vec status = splat(NAGSHIM_OK);
  mask is_whole = complement(zero_lanes(in[SIGN]));
  UNROLLED for (int k = count - 1; k >= 0; k--) {
    status = choose(is_in(inputs[k].legal, in[k]), status, splat(inputs[k].status));
    is_whole = both(is_whole, within(magnitude(in[k]), 0, INFINITY));
  }
  return choose(is_whole, status, splat(NAGSHIM_MISSING));
}

/* For lanes in which all three are in their ordinary ranges; the others come out false. */
INLINE mask is_discounted_mildly(mask in_range, vec expiry, vec rate, vec dividend) {
  vec steepest =
      larger(magnitude(only_where(in_range, rate)), magnitude(only_where(in_range, dividend)));
  return both(in_range,
              less(mul(steepest, only_where(in_range, expiry)), splat(ORDINARY_DISCOUNTING)));
}

INLINE mask ordinary_lanes(const input *inputs, int count, const vec *in) {
  mask in_range = is_in(inputs[SIGN].ordinary, in[SIGN]);
  UNROLLED for (int k = SPOT; k < count; k++) {
    in_range = both(in_range, is_in(inputs[k].ordinary, in[k]));
  }
  return is_discounted_mildly(in_range, in[EXPIRY], in[RATE], in[DIVIDEND]);
}

/* Gives the other lanes ordinary values, as near 1 as may be, so that they raise no exception. */
INLINE void keep_only(mask kept, const input *inputs, int count, vec *in) {
  UNROLLED for (int k = 0; k < count; k++) {
    range r = inputs[k].ordinary;
    in[k] = choose(kept, in[k], splat(r.low > 1 ? r.low : r.high < 1 ? r.high : 1));
  }
}

INLINE void load_rows(const batch *b, int first, int count, vec *in) {
  UNROLLED for (int k = 0; k < count; k++) in[k] = load(b->columns[k] + first);
}

/* `rows_left` may be more than a vector holds. */
INLINE void store_rows(double *to, vec values, int rows_left) {
  if (rows_left >= WIDTH) {
    store(to, values);
    return;
  }
  double whole[WIDTH];
  store(whole, values);
  for (int i = 0; i < rows_left; i++) to[i] = whole[i];
}

/* Some rows of a batch. */
typedef struct {
  int count;
  int rows[BATCH_ROWS];
} row_list;

/* Adds those of the vector at `first` that are not `done`. */
INLINE void list_unless(mask done, const batch *b, int first, row_list *list) {
  for (uint64_t left = false_lanes(done); left; left &= left - 1) {
    int row = first + __builtin_ctzll(left);
    if (row < b->rows) list->rows[list->count++] = row;
  }
}

/* A vector of the listed rows from place `first` on. Lanes beyond the end repeat the last. */
INLINE void gather_rows(const batch *b, const row_list *list, int first, int count, vec *in) {
  double gathered[MOST_COLUMNS][WIDTH];
  for (int i = 0; i < WIDTH; i++) {
    int row = list->rows[first + i < list->count ? first + i : list->count - 1];
    UNROLLED for (int k = 0; k < count; k++) gathered[k][i] = b->columns[k][row];
  }
  UNROLLED for (int k = 0; k < count; k++) in[k] = load(gathered[k]);
}

/* The way back, for `count` outputs and a status. A lane that is not OK gets NaN. */
INLINE void scatter_rows(const batch *b, const row_list *list, int first, int count,
                         const vec *values, vec status) {
  int lanes_used = list->count - first < WIDTH ? list->count - first : WIDTH;
  const int *rows = list->rows + first;
  double spread[WIDTH];
  store(spread, status);
  for (int i = 0; i < lanes_used; i++) b->status[rows[i]] = (unsigned char)spread[i];
  for (int k = 0; k < count; k++) {
    if (!b->outputs[k]) continue;
    store(spread, choose(zero_lanes(status), values[k], splat(NAN)));
    for (int i = 0; i < lanes_used; i++) b->outputs[k][rows[i]] = spread[i];
  }
}

/* Gives a row its status, and NaN in its outputs. */
INLINE void refuse_row(const batch *b, int row, int output_count, nagshim_status status) {
  b->status[row] = (unsigned char)status;
  for (int k = 0; k < output_count; k++)
    if (b->outputs[k]) b->outputs[k][row] = NAN;
}

/* The start of a costly job's walk: refuses the missing and illegal rows, and lists the rest. */
INLINE void list_legal_rows(const input *inputs, int count, int output_count, const batch *b,
                            row_list *legal) {
  legal->count = 0;
  for (int first = 0; first < b->rows; first += WIDTH) {
    vec in[MOST_COLUMNS];
    double status[WIDTH];
    load_rows(b, first, count, in);
    store(status, row_statuses(inputs, count, in));
    for (int i = 0; i < WIDTH && first + i < b->rows; i++) {
      if ((int)status[i] == NAGSHIM_OK)
        legal->rows[legal->count++] = first + i;
      else
        refuse_row(b, first + i, output_count, (nagshim_status)status[i]);
    }
  }
}

INLINE void copy_row(const batch *b, int row, int count, double *to) {
  for (int k = 0; k < count; k++) to[k] = b->columns[k][row];
}
