/* Implied volatilities for the rows of a book, by inverse interpolation within a bracket.

   What is interpolated is the root of the price above its lower bound, which is nearly linear in
   the volatility even where the spot is about to be exercised. Each pass prices the rows that are
   left as a book of their own, so that the vectors stay full. */
#include "contract.h"

static const input INPUTS[] = {QUOTE_INPUTS};
enum { QUOTE = VOL };

static const fault FAULTS[] = {
    {NAGSHIM_PRICE_TOO_LOW, QUOTE, "price must not be below the price at no volatility"},
    {NAGSHIM_PRICE_TOO_HIGH, QUOTE,
     "price must be below the spot for a call, or the strike for a put, grown at a negative rate"},
    {NAGSHIM_NOT_CONVERGED, QUOTE, "price could not be inverted to full accuracy"},
};

extern const job JOB(implied_vol), JOB(american_price), JOB(american_greeks);

/* Misfits, as shares of the strike. A root is accepted at the first, and may be taken on trust one
   step after the second. Only one that rounding keeps from either is held to the promise itself. */
#define CLOSE 1e-11
#define NEARLY_CLOSE 2e-8
#define PROMISE 1e-10

enum { KEPT_TRIALS = 4, MOST_INTERPOLATIONS = 16, MOST_PASSES = 120 };

typedef struct {
  int row, trials;
  double least, quote, target; /* the target is the root of the quote above the least price */
  double low, high, vol;       /* the bracket, with no high end at first; and the next trial */
  double last_vol, last_misfit;
  double roots[KEPT_TRIALS], differences[KEPT_TRIALS]; /* divided, of the vol; the latest first */
} search;

typedef struct {
  int count;
  search rows[PIECE_ROWS];
  double prices[PIECE_ROWS], gammas[PIECE_ROWS];
} searches;

static void price_trials(const batch *b, searches *all, bool with_gamma) {
  double columns[VOL + 1][PIECE_ROWS];
  unsigned char status[PIECE_ROWS] = {NAGSHIM_OK};
  batch trials = {.rows = all->count, .outputs = {all->prices}, .status = status};
  for (int i = 0; i < all->count || i % BATCH_PADDING != 0; i++) {
    const search *s = &all->rows[i < all->count ? i : 0];
    for (int k = 0; k < VOL; k++) columns[k][i] = b->columns[k][s->row];
    columns[VOL][i] = s->vol;
  }
  for (int k = 0; k <= VOL; k++) trials.columns[k] = columns[k];
  trials.outputs[GAMMA] = all->gammas;
  (with_gamma ? &JOB(american_greeks) : &JOB(american_price))->price_batch(&trials);
}

INLINE void accept(const batch *b, int row, double vol) {
  b->status[row] = NAGSHIM_OK;
  if (b->outputs[0]) b->outputs[0][row] = vol;
}

/* Settles a quote that is not strictly between its bounds; otherwise starts its search. */
static bool begin(const batch *b, search *s, double least, double european_vol) {
  put_terms p = as_put(b, s->row);
  double quote = b->columns[QUOTE][s->row], most = upper_bound(p);
  double noise = least > 0 ? 2 * DBL_EPSILON * greater(least, p.strike) : 0;
  if (quote < least - greater(noise, 16 * DBL_EPSILON * quote)) {
    refuse_row(b, s->row, 1, NAGSHIM_PRICE_TOO_LOW);
  } else if (quote - least <= noise) {
    accept(b, s->row, 0);
  } else if (quote >= most) {
    refuse_row(b, s->row, 1, NAGSHIM_PRICE_TOO_HIGH);
  } else {
    *s = (search){.row = s->row, .least = least, .quote = quote, .target = sqrt(quote - least)};
    s->vol = is_positive(european_vol) ? european_vol : 1 / sqrt(p.expiry);
    return true;
  }
  return false;
}

/* Newton's step, with vega estimated from gamma: it is vol T S^2 gamma for a European option, and
   falls to 0 with the distance from the boundary, which the time value shows. */
static double first_step(const batch *b, const search *s, double price, double gamma) {
  put_terms p = as_put(b, s->row);
  double spread = s->vol * sqrt(p.expiry) * b->columns[SPOT][s->row], root = sqrt(price - s->least);
  double european = spread * gamma * spread, time_value = 5 * (price - (p.strike - p.spot));
  if (!is_positive(european) || !is_positive(time_value)) return 0;
  double by_log_vol = european * sqrt(time_value / (time_value + european));
  return by_log_vol > 0 ? s->vol * (1 + 2 * root * (s->target - root) / by_log_vol) : 0;
}

/* Adds a trial to the table of divided differences, and returns the vol that it gives the target.
 */
static double interpolate(search *s, double root) {
  for (int k = 0; k < s->trials; k++)
    if (s->roots[k] == root) return 0;
  if (s->trials < KEPT_TRIALS) s->trials++;
  double difference = s->vol, place = root, vol = 0, product = 1;
  for (int k = 0; k < s->trials; k++) {
    double older = s->differences[k], older_place = s->roots[k];
    s->differences[k] = difference, s->roots[k] = place;
    vol += difference * product;
    product *= s->target - place;
    if (k + 1 < s->trials) difference = (difference - older) / (root - older_place);
    place = older_place;
  }
  return vol;
}

INLINE double bisect(const search *s) {
  if (is_zero(s->high)) return lesser(s->low, DBL_MAX / 4) * 4;
  return s->low > s->high / 4 ? 0.5 * s->low + 0.5 * s->high
         : s->low > 0         ? sqrt(s->low) * sqrt(s->high)
                              : s->high / 4;
}

/* The most of the misfit that the next step should leave: it gains at least as much as the last,
   and its slope is as good as the last two trials are close. */
INLINE double contraction(const search *s, double misfit) {
  if (misfit >= s->last_misfit) return 1;
  return greater(misfit / s->last_misfit, fabs(s->last_vol - s->vol) / s->vol);
}

/* Takes in the price at the trial, and returns whether the search goes on. */
static bool advance(const batch *b, search *s, int pass, double price, double gamma) {
  double strike = b->columns[STRIKE][s->row], misfit = fabs(price - s->quote), next = 0;
  double rounding = 4 * DBL_EPSILON * s->quote;
  /* A small time value is held to a share of itself, or its vol would have few digits. */
  double scale = lesser(strike, 100 * (s->quote - s->least));
  *(price < s->quote ? &s->low : &s->high) = s->vol;
  if (price > s->least && pass < MOST_INTERPOLATIONS) {
    next = interpolate(s, sqrt(price - s->least));
    if (pass == 0) next = first_step(b, s, price, gamma);
  }
  bool is_inside = next > s->low && next < (s->high > 0 ? s->high : 8 * s->low);
  bool will_be_close =
      is_inside && misfit < NEARLY_CLOSE * scale && misfit * contraction(s, misfit) < CLOSE * scale;
  if (will_be_close || misfit <= greater(CLOSE * scale, rounding)) {
    accept(b, s->row, will_be_close ? next : s->vol);
    return false;
  }
  if (!is_inside) next = bisect(s);
  if (next <= s->low || next == s->high || pass == MOST_PASSES) {
    if (misfit <= greater(PROMISE * strike, 4 * rounding))
      accept(b, s->row, s->vol);
    else
      refuse_row(b, s->row, 1, NAGSHIM_NOT_CONVERGED);
    return false;
  }
  s->last_vol = s->vol, s->last_misfit = misfit;
  s->vol = next;
  return true;
}

/* Whether the European solver took the row's inputs, whatever it made of the quote. */
INLINE bool is_legal(int status) {
  return status == NAGSHIM_OK || status == NAGSHIM_PRICE_TOO_LOW ||
         status == NAGSHIM_PRICE_TOO_HIGH || status == NAGSHIM_NOT_CONVERGED;
}

static void invert_piece(const batch *b) {
  double european[PIECE_ROWS];
  batch plain = *b;
  plain.outputs[0] = european;
  JOB(implied_vol).price_batch(&plain);

  searches all;
  all.count = 0;
  for (int row = 0; row < b->rows; row++) {
    if (is_legal(b->status[row]) && can_pay_early(as_put(b, row)))
      all.rows[all.count++] = (search){.row = row, .vol = 0};
    else if (b->outputs[0])
      b->outputs[0][row] = european[row];
  }
  /* The first pass, at no volatility, finds the lower bounds. */
  for (int pass = -1; all.count > 0; pass++) {
    price_trials(b, &all, pass == 0);
    int left = 0;
    for (int i = 0; i < all.count; i++) {
      search *s = &all.rows[i];
      if (pass < 0 ? begin(b, s, all.prices[i], european[s->row])
                   : advance(b, s, pass, all.prices[i], all.gammas[i]))
        all.rows[left++] = *s;
    }
    all.count = left;
  }
}

static void invert_batch(const batch *b) {
  for (int first = 0; first < b->rows; first += PIECE_ROWS) {
    batch piece = piece_of(b, first, 1);
    invert_piece(&piece);
  }
}

static const char *const OUTPUTS[] = {"vol"};

const job JOB(american_implied_vol) = {
    .name = "american_implied_vol",
    .inputs = INPUTS,
    .input_count = COUNT_OF(INPUTS),
    .outputs = OUTPUTS,
    .output_count = 1,
    .faults = FAULTS,
    .fault_count = COUNT_OF(FAULTS),
    .nanoseconds = 2000,
    .price_batch = invert_batch,
};
