/* Prices and Greeks for the rows of a book: the European ones, plus what early exercise adds. */
#include "contract.h"

static const input INPUTS[] = {EUROPEAN_INPUTS};
enum { GREEKS = NAGSHIM_FEW_OUTPUT_COUNT };

extern const job JOB(black_scholes_price), JOB(black_scholes_greeks);

/* Vega and rho are differences over this relative change, across which the solver is smooth. */
#define BUMP 1e-6

/* The rows of a piece that need the solver. */
typedef struct {
  int count;
  int rows[PIECE_ROWS];
  double lives[PIECE_ROWS];
  unit_put puts[PIECE_ROWS];
  put_value values[PIECE_ROWS];
} problems;

/* The expiry, cut short where the solver's range of rates demands it; by then nothing is left to
 * change. */
INLINE double life_of(put_terms p) {
  double steepest = greater(greater(fabs(p.rate), fabs(p.dividend)), 1e-200);
  return lesser(p.expiry, MOST_RATE / steepest);
}

INLINE unit_put scaled(put_terms p, double life) {
  double rate = p.rate * life;
  return (unit_put){moneyness(p), lesser(p.vol * sqrt(life), MOST_VOL),
                    fabs(rate) < LEAST_RATE ? 0 : rate, p.dividend * life};
}

INLINE bool needs_solver(put_terms p, unit_put u) {
  return p.spot > 0 && p.strike > 0 && u.vol > LEAST_VOL &&
         (u.rate > 0 || u.dividend < u.rate - LEAST_RATE);
}

/* A row's Greeks, from those of its put for a strike of 1. `by_rate` is to the row's own rate. */
static void set_greeks(double *greeks, put_terms p, bool call, spot_curve c, double by_vol,
                       double by_rate) {
  double ratio = moneyness(p), spot = call ? p.strike : p.spot;
  greeks[DELTA] = call ? c.value - c.slope : c.slope / ratio;
  greeks[GAMMA] = (call ? c.curvature : c.curvature / ratio) / spot;
  greeks[VEGA] = by_vol * p.strike;
  greeks[RHO] = by_rate * p.strike;
}

/* The Greeks where the solver has nothing to add to the best of three plain strategies. */
static void settle_greeks(double *greeks, put_terms p, bool call) {
  double payoff = p.strike - p.spot, wait = best_wait(p), worth = worth_of_waiting(p, wait);
  bool earns = p.rate * p.strike > p.dividend * p.spot;
  if (worth > greater(greeks[PRICE], payoff)) {
    double value = worth / p.strike, power = -p.rate / (p.dividend - p.rate);
    double by_dividend = -value * power * wait;
    set_greeks(greeks, p, call, (spot_curve){value, value * power, value * power * (power - 1)}, 0,
               call ? by_dividend : -by_dividend - value * wait);
    greeks[THETA] = 0;
  } else if (payoff > greeks[PRICE] || (payoff > 0 && payoff == greeks[PRICE] && earns)) {
    greeks[DELTA] = call ? 1 : -1;
    greeks[GAMMA] = greeks[VEGA] = greeks[THETA] = greeks[RHO] = 0;
  }
}

INLINE double blend(double trust, double far, double near) {
  return trust >= 1 ? far : trust <= 0 ? near : trust * far + (1 - trust) * near;
}

/* No strategy is worth more than the best, so the plain ones bound the price from below. */
INLINE double lower_bound(put_terms p, double european) {
  return greater(greater(p.strike - p.spot, worth_of_waiting(p, best_wait(p))), european);
}

INLINE double solved_price(put_terms p, double european, unit_put u, const put_value *v) {
  double price = blend(v->trust, european + p.strike * v->premium.value,
                       p.strike - p.spot + p.strike * v->excess.value);
  double least = lower_bound(p, european);
  price = blend(u.vol / LEAST_VOL - 1, lesser(price, upper_bound(p)), least);
  return greater(price, least);
}

INLINE bool is_exercised(const put_value *v) { return v->trust <= 0 && v->excess.value <= 0; }

/* Moves the volatility or the row's own rate, and returns the change. A rate moves by a share of
   the rates at stake, and in the direction in which early exercise still pays. */
INLINE double bump(unit_put *u, enum output greek, bool call) {
  double *moved = greek == VEGA ? &u->vol : call ? &u->dividend : &u->rate, before = *moved;
  double share = BUMP * lesser(u->vol + 1e-4, 1); /* the boundary must move little in deviations */
  if (greek == VEGA)
    *moved += BUMP * u->vol + LEAST_VOL * 1e-3;
  else if (call)
    *moved -= greater(share * (u->rate + fabs(u->dividend)), BUMP * BUMP * fabs(before));
  else
    *moved += greater(share * (u->rate - lesser(u->dividend, 0)), BUMP * BUMP * fabs(before));
  return *moved - before;
}

/* What the solver's values add to vega or rho, for a strike of 1. Exercised rows are left alone. */
static void differentiate(const batch *b, const problems *all, enum output greek, double *slopes) {
  unit_put bumped[PIECE_ROWS];
  put_value values[PIECE_ROWS];
  double steps[PIECE_ROWS];
  int places[PIECE_ROWS], count = 0;
  for (int i = 0; i < all->count; i++) {
    if (is_exercised(&all->values[i])) continue;
    places[count] = i, bumped[count] = all->puts[i];
    steps[count] = bump(&bumped[count], greek, is_call(b, all->rows[i]));
    count++;
  }
  if (count > 0) FOR_THIS_ISA(nagshim_value_puts)(bumped, count, values);
  for (int k = 0; k < count; k++) {
    const put_value *v = &all->values[places[k]];
    double life = all->lives[places[k]];
    double change = blend(v->trust, values[k].premium.value - v->premium.value,
                          values[k].excess.value - v->excess.value);
    slopes[places[k]] = change / steps[k] * (greek == RHO ? life : sqrt(life));
  }
}

/* Theta for a life of 1, by the Black-Scholes equation. */
INLINE double decay(unit_put u, spot_curve c) {
  return u.rate * c.value - (u.rate - u.dividend) * c.slope - 0.5 * u.vol * u.vol * c.curvature;
}

/* On entry `greeks` are the European ones. No rounding may give one the wrong sign. */
static void solved_greeks(double *greeks, put_terms p, bool call, const problems *all, int i,
                          double by_vol, double by_rate) {
  const put_value *v = &all->values[i];
  unit_put u = all->puts[i];
  double trust = v->trust, sign = call ? 1 : -1, own[GREEKS];
  spot_curve c = {blend(trust, v->premium.value, v->excess.value),
                  blend(trust, v->premium.slope, v->excess.slope),
                  blend(trust, v->premium.curvature, v->excess.curvature)};
  set_greeks(own, p, call, c, by_vol, by_rate);
  double earning = u.rate - u.dividend * u.spot;
  own[THETA] = (decay(u, c) + blend(trust, 0, earning)) / all->lives[i] * p.strike;
  if (is_exercised(v)) own[GAMMA] = own[THETA] = 0;
  for (int k = DELTA; k < GREEKS; k++) {
    double direction = k == THETA ? -1 : k == DELTA || k == RHO ? sign : 1;
    double sum = own[k] + blend(trust, greeks[k], k == DELTA ? sign : 0);
    greeks[k] = sum * direction > 0 ? sum : 0;
  }
  if (p.dividend >= 0 && greeks[DELTA] < -1) greeks[DELTA] = -1;
  if (call && p.rate >= 0 && greeks[DELTA] > 1) greeks[DELTA] = 1;
}

INLINE void store_row(const batch *b, int row, int output_count, const double *values) {
  for (int k = 0; k < output_count; k++)
    if (b->outputs[k]) b->outputs[k][row] = values[k];
}

static void value_piece(const batch *b, int output_count) {
  double european[GREEKS][PIECE_ROWS], values[GREEKS];
  batch plain = *b;
  for (int k = 0; k < output_count; k++) plain.outputs[k] = european[k];
  (output_count > 1 ? &JOB(black_scholes_greeks) : &JOB(black_scholes_price))->price_batch(&plain);

  problems all;
  int banded[PIECE_ROWS], banded_count = 0; /* may have two boundaries, so they go last */
  all.count = 0;
  for (int row = 0; row < b->rows; row++) {
    for (int k = 0; k < output_count; k++) values[k] = european[k][row];
    put_terms p = as_put(b, row);
    if (b->status[row] == NAGSHIM_OK && can_pay_early(p)) {
      if (needs_solver(p, scaled(p, life_of(p)))) {
        *(p.rate < 0 ? &banded[banded_count++] : &all.rows[all.count++]) = row;
        continue;
      }
      if (output_count > 1) settle_greeks(values, p, is_call(b, row));
      values[PRICE] = lower_bound(p, values[PRICE]);
    }
    store_row(b, row, output_count, values);
  }
  for (int i = 0; i < banded_count; i++) all.rows[all.count++] = banded[i];
  if (all.count == 0) return;
  for (int i = 0; i < all.count; i++) {
    put_terms p = as_put(b, all.rows[i]);
    all.lives[i] = life_of(p);
    all.puts[i] = scaled(p, all.lives[i]);
  }

  FOR_THIS_ISA(nagshim_value_puts)(all.puts, all.count, all.values);
  double by_vol[PIECE_ROWS] = {0}, by_rate[PIECE_ROWS] = {0};
  if (b->outputs[VEGA]) differentiate(b, &all, VEGA, by_vol);
  if (b->outputs[RHO]) differentiate(b, &all, RHO, by_rate);
  for (int i = 0; i < all.count; i++) {
    int row = all.rows[i];
    put_terms p = as_put(b, row);
    for (int k = 0; k < output_count; k++) values[k] = european[k][row];
    if (output_count > 1) solved_greeks(values, p, is_call(b, row), &all, i, by_vol[i], by_rate[i]);
    values[PRICE] = solved_price(p, values[PRICE], all.puts[i], &all.values[i]);
    store_row(b, row, output_count, values);
  }
}

static void value_batch(const batch *b, int output_count) {
  for (int first = 0; first < b->rows; first += PIECE_ROWS) {
    batch piece = piece_of(b, first, output_count);
    value_piece(&piece, output_count);
  }
}

static void price_batch(const batch *b) { value_batch(b, 1); }
static void greeks_batch(const batch *b) { value_batch(b, GREEKS); }

const job JOB(american_price) = {
    .name = "american_price",
    .inputs = INPUTS,
    .input_count = COUNT_OF(INPUTS),
    .outputs = GREEK_NAMES,
    .output_count = 1,
    .nanoseconds = 500,
    .price_batch = price_batch,
};

const job JOB(american_greeks) = {
    .name = "american_greeks",
    .inputs = INPUTS,
    .input_count = COUNT_OF(INPUTS),
    .outputs = GREEK_NAMES,
    .output_count = GREEKS,
    .nanoseconds = 1500,
    .price_batch = greeks_batch,
};
