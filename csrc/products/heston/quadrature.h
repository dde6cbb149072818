/* The trapezoid rule along a hyperbola, for the options that share it.

   An option whose strike is `distance` from the forward, in logarithms, needs the sums of
   Re[weight exp(exponent - distance x)] over the nodes x. The includer defines `integrand`, the
   numbers SUM_COUNT and WATCHED_COUNT, and `weigh`. Sum 0 is the price, and the others are Greeks.

   Nodes run along the lanes. They come in blocks of a fixed size, and each place in a block has its
   own running total, so the order of addition is the same on every instruction set. */
#pragma once
#include "math/complex_elementary.h"

enum { BLOCK = 8 };
_Static_assert(BLOCK % WIDTH == 0, "a block is a whole number of vectors");

/* x(y) = crossing + scale (sine (cosh y - 1) + i cosine sinh y), at y = 0, step, 2 step ... */
typedef struct {
  double crossing, scale, sine, cosine, step;
} contour;

typedef struct {
  double re[BLOCK], im[BLOCK];
} complex_block;

/* `integrate` leaves the offsets from the crossing negated, and them and the exponents in octaves.
 */
typedef struct {
  complex_block offset, exponent, weights[SUM_COUNT];
} nodes;

INLINE cvec c_load(const complex_block *from, int at) {
  return (cvec){load(from->re + at), load(from->im + at)};
}

INLINE void c_store(complex_block *to, int at, cvec a) {
  store(to->re + at, a.re);
  store(to->im + at, a.im);
}

/* Fills in the exponent and the weights at x. `measure` is dx / (pi i). */
INLINE void weigh(const integrand *f, cvec x, cvec measure, nodes *n, int at);

/* The price stops at its own last block, so it has the same bits with and without the Greeks. */
typedef struct {
  double distance;
  bool wants_price, wants_greeks; /* cleared when the terms have died out */
  double mass[WATCHED_COUNT];     /* the magnitudes of the first sums' terms, sampled */
  double totals[SUM_COUNT][BLOCK];
} tally;

enum { GROUP = SUM_COUNT > 1 ? 32 : 64 }; /* the most tallies at a time */

INLINE void open_tally(tally *t, double distance, bool wants_price, bool wants_greeks) {
  t->distance = distance;
  t->wants_price = wants_price;
  t->wants_greeks = wants_greeks;
  for (int sum = 0; sum < WATCHED_COUNT; sum++) t->mass[sum] = 0;
  for (int sum = 0; sum < SUM_COUNT; sum++)
    for (int at = 0; at < BLOCK; at += WIDTH) store(t->totals[sum] + at, splat(0));
}

/* A sum ends when its terms are this far below their mass. */
#define PRICE_TAIL 0x1p-50
#define GREEK_TAIL 0x1p-46
/* By this y even the slowest integrand, 1 / x^2, has died out. */
#define LAST_Y 44

INLINE double absolute(double a) { return from_bits(bits_of(a) & INT64_MAX); }

INLINE double shifted_power(double shifted) {
  return from_bits((int64_t)((uint64_t)bits_of(shifted) << 52));
}

/* Rough magnitudes at two places in a block. */
typedef struct {
  double early, last;
} gauge;

INLINE gauge gauge_of(const complex_block *a) {
  return (gauge){absolute(a->re[1]) + absolute(a->im[1]),
                 absolute(a->re[BLOCK - 1]) + absolute(a->im[BLOCK - 1])};
}

INLINE void add_terms(const nodes *n, const cvec terms[BLOCK / WIDTH], int sum, tally *t) {
  UNROLLED for (int at = 0; at < BLOCK; at += WIDTH) {
    cvec term = terms[at / WIDTH], weight = c_load(&n->weights[sum], at);
    vec total = mul_add(term.re, weight.re, load(t->totals[sum] + at));
    store(t->totals[sum] + at, neg_mul_add(term.im, weight.im, total));
  }
}

/* Adds a block to a sum's mass, and tells whether it goes on. */
INLINE bool watch(gauge terms, gauge weights, double tail, double *mass) {
  double last = terms.last * weights.last;
  *mass += (terms.early * weights.early + last) * ((double)BLOCK / 2);
  return last > tail * *mass;
}

INLINE void add_block(const nodes *n, const gauge weights[WATCHED_COUNT], tally *t) {
  cvec terms[BLOCK / WIDTH];
  double powers[BLOCK];
  UNROLLED for (int at = 0; at < BLOCK; at += WIDTH) {
    cvec exponent = c_times_add(c_load(&n->offset, at), t->distance, c_load(&n->exponent, at));
    store(powers + at, plus(clamp(exponent.re, -300, 300), POWER_SHIFT));
    terms[at / WIDTH] = c_exponential_of_octaves(exponent);
  }
  /* The nearest powers of two are known long before the terms, so the branches need not wait. */
  gauge sizes = {shifted_power(powers[1]), shifted_power(powers[BLOCK - 1])};
  if (t->wants_price) {
    add_terms(n, terms, 0, t);
    t->wants_price = watch(sizes, weights[0], PRICE_TAIL, &t->mass[0]);
  }
  if (SUM_COUNT > 1 && t->wants_greeks) {
    UNROLLED for (int sum = 1; sum < SUM_COUNT; sum++) add_terms(n, terms, sum, t);
    bool goes_on = false;
    UNROLLED for (int sum = 1; sum < WATCHED_COUNT; sum++) {
      goes_on |= watch(sizes, weights[sum], GREEK_TAIL, &t->mass[sum]);
    }
    t->wants_greeks = goes_on;
  }
}

/* Returns the exponent at the crossing. The totals lack exp(that - distance crossing). */
OUT_OF_LINE double integrate(const integrand *f, const contour *c, tally *tallies, int count) {
  static const double PLACES[BLOCK] = {0, 1, 2, 3, 4, 5, 6, 7};
  double rising[BLOCK], falling[BLOCK]; /* e^y and e^-y */
  for (int at = 0; at < BLOCK; at += WIDTH) {
    store(rising + at, bounded_exponential(times(load(PLACES + at), c->step)));
    store(falling + at, bounded_exponential(times(load(PLACES + at), -c->step)));
  }
  double rise = rising[BLOCK / 2] * rising[BLOCK / 2], fall = 1 / rise;
  double along = 0.5 * c->scale * c->sine, up = 0.5 * c->scale * c->cosine;
  double peak = 0, share = c->step / HALF_TURN;

  bool is_wanted = true;
  for (int first = 0; is_wanted && first * c->step < LAST_Y; first += BLOCK) {
    nodes n;
    for (int at = 0; at < BLOCK; at += WIDTH) {
      vec high = load(rising + at), low = load(falling + at);
      vec sum = add(high, low), difference = sub(high, low);
      store(rising + at, times(high, rise));
      store(falling + at, times(low, fall));
      cvec offset = {times(plus(sum, -2), along), times(difference, up)};
      vec width = choose(less(splat(0), difference), splat(share), splat(share / 2));
      c_store(&n.offset, at, c_in_octaves(offset, -1));
      weigh(f, c_plus(offset, c->crossing),
            c_scale((cvec){times(sum, up), times(difference, -along)}, width), &n, at);
    }
    if (first == 0) peak = n.exponent.re[0];
    for (int at = 0; at < BLOCK; at += WIDTH)
      c_store(&n.exponent, at, c_in_octaves(c_plus(c_load(&n.exponent, at), -peak), 1));
    gauge weights[WATCHED_COUNT];
    for (int sum = 0; sum < WATCHED_COUNT; sum++) weights[sum] = gauge_of(&n.weights[sum]);

    is_wanted = false;
    for (tally *t = tallies; t < tallies + count; t++) {
      if (t->wants_price || t->wants_greeks) add_block(&n, weights, t);
      is_wanted |= t->wants_price || t->wants_greeks;
    }
  }
  return peak;
}

INLINE double every_other(const double totals[BLOCK], int first) {
  double sum = totals[first];
  UNROLLED for (int at = first + 2; at < BLOCK; at += 2) sum += totals[at];
  return sum;
}

INLINE double total_of(const tally *t, int sum) {
  return every_other(t->totals[sum], 0) + every_other(t->totals[sum], 1);
}

/* The error of the rule with twice the step. This rule's is about its square, relatively. */
INLINE double coarse_error(const tally *t, int sum) {
  return absolute(every_other(t->totals[sum], 0) - every_other(t->totals[sum], 1));
}
