/* A row as a put. A call is the put with spot and strike swapped, and the two rates swapped. */
#pragma once
#define PARTS 1 /* the few exponentials here are for one row at a time */
#include "loops/rows.h"
#include "put.h"
#include "rough.h"

/* A batch is taken in pieces, to keep the stack small. */
enum { PIECE_ROWS = 2 * BATCH_PADDING };

typedef struct {
  double spot, strike, expiry, rate, dividend, vol;
} put_terms;

INLINE double lesser(double a, double b) { return a < b ? a : b; }
INLINE double greater(double a, double b) { return a > b ? a : b; }

INLINE double first_lane(vec a) {
  double all_lanes[WIDTH];
  store(all_lanes, a);
  return all_lanes[0];
}

OUT_OF_LINE double exp_of(double x) { return first_lane(exponential(splat(x))); }
OUT_OF_LINE double log_of(double x) { return first_lane(logarithm(splat(x))); }

INLINE batch piece_of(const batch *b, int first, int output_count) {
  batch piece = {.rows = b->rows - first < PIECE_ROWS ? b->rows - first : PIECE_ROWS,
                 .status = b->status + first};
  for (int k = 0; k <= VOL; k++) piece.columns[k] = b->columns[k] + first;
  for (int k = 0; k < output_count; k++)
    piece.outputs[k] = b->outputs[k] ? b->outputs[k] + first : NULL;
  return piece;
}

INLINE bool is_call(const batch *b, int row) { return b->columns[SIGN][row] > 0; }

INLINE put_terms as_put(const batch *b, int row) {
  const double *const *in = b->columns;
  bool swaps = is_call(b, row);
  return (put_terms){
      in[swaps ? STRIKE : SPOT][row],   in[swaps ? SPOT : STRIKE][row],   in[EXPIRY][row],
      in[swaps ? DIVIDEND : RATE][row], in[swaps ? RATE : DIVIDEND][row], in[VOL][row]};
}

INLINE bool can_pay_early(put_terms p) { return p.rate > 0 || p.dividend < p.rate; }

/* spot / strike, held to the solver's range. */
INLINE double moneyness(put_terms p) {
  if (p.spot / MOST_SPOT >= p.strike) return MOST_SPOT;
  return greater(p.spot / p.strike, 1 / MOST_SPOT);
}

INLINE double upper_bound(put_terms p) {
  return p.rate < 0 ? p.strike * exp_of(-p.rate * p.expiry) : p.strike;
}

/* With no volatility, the best time to exercise if that is neither now nor at expiry; or 0. */
INLINE double best_wait(put_terms p) {
  bool has_peak = p.rate > 0 ? p.dividend > p.rate : p.rate < 0 && p.dividend < p.rate;
  if (!has_peak || is_zero(p.spot) || is_zero(p.strike)) return 0;
  double carry = p.dividend - p.rate, ratio = lesser(p.dividend / p.rate, 1e200) * moneyness(p);
  double least_log = (ratio - 1) / greater(ratio, 1); /* in magnitude; saves most logarithms */
  if (!(least_log / carry < p.expiry) || (ratio > 1) != (carry > 0)) return 0;
  double wait = log_of(ratio) / carry;
  return wait < p.expiry ? wait : 0;
}

/* What the put is then worth. */
INLINE double worth_of_waiting(put_terms p, double wait) {
  return wait > 0 ? p.strike * exp_of(-p.rate * wait) * ((p.dividend - p.rate) / p.dividend) : 0;
}
