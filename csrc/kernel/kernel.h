/* What the mathematics offers to the engine. Nothing here checks its arguments. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* In the order of s30abc's arguments. */
enum output {
  PRICE,
  DELTA,
  GAMMA,
  VEGA,
  THETA,
  RHO,
  CRHO,
  VANNA,
  CHARM,
  SPEED,
  COLOUR,
  ZOMMA,
  VOMMA,
  OUTPUT_COUNT
};

/* `sign` is 1 for a call and -1 for a put. */
typedef struct {
  double sign, spot, strike, expiry, vol, rate, dividend;
} option;

/* Where parameters vary in time, an `option` holds their averages, and this holds the rest. */
typedef struct {
  double rate_now, dividend_now, vol_now, mean_vol;
} term_structure;

typedef struct {
  double sign, spot, vol, rate, dividend;
  const double *strikes, *expiries;
  ptrdiff_t strike_count, expiry_count;
  double *const *outputs; /* the price alone, or all OUTPUT_COUNT */
  bool with_greeks;
  ptrdiff_t strike_stride, expiry_stride; /* in the outputs */
} grid;

/* The kernel works through a grid a tile at a time. A tile is longest along the storage order,
   because memory is written much faster in long runs. Its terms must fit a small stack. */
enum { TILE_ADJACENT_STRIKES = 1024, TILE_ADJACENT_EXPIRIES = 512, TILE_ACROSS = 128 };

typedef struct {
  ptrdiff_t first_strike, first_expiry;
  int strike_count, expiry_count;
} tile;

/* `QUOTE` is the volatility when pricing, and the price when inverting. */
enum column { SIGN, SPOT, STRIKE, EXPIRY, RATE, DIVIDEND, QUOTE, COLUMN_COUNT };
enum book_job { BOOK_PRICE, BOOK_GREEKS, BOOK_IMPLIED_VOL, BOOK_JOB_COUNT };

/* Consecutive rows of a book. The columns are readable up to a multiple of BATCH_PADDING rows, and
   may hold anything. Outputs may be null. */
enum { BATCH_ROWS = 256, BATCH_PADDING = 32 };

typedef struct {
  int rows;
  const double *columns[COLUMN_COUNT];
  double *outputs[OUTPUT_COUNT];
} batch;

enum inversion { SOLVED, BELOW_LOWER_BOUND, ABOVE_UPPER_BOUND, UNSOLVED };

/* Each of these is compiled once for every instruction set, under that set's suffix. */

typedef void tile_pricer(const grid *whole, tile part);

/* Lists in `skipped` the rows that it left to the caller, and returns their number. */
typedef int batch_pricer(const batch *rows, int skipped[BATCH_ROWS]);

/* Takes any finite option with no negative spot, strike, expiry or volatility. */
typedef void option_pricer(const option *contract, bool with_greeks, double values[OUTPUT_COUNT]);

/* The same with every Greek; VEGA is for a parallel shift of the volatility. */
typedef void varying_pricer(const option *averages, const term_structure *varying,
                            double values[OUTPUT_COUNT]);

typedef double special_function(double x);

tile_pricer nagshim_price_tile_portable, nagshim_price_tile_avx2, nagshim_price_tile_avx512,
    nagshim_price_tile_neon;
tile_pricer nagshim_greek_tile_portable, nagshim_greek_tile_avx2, nagshim_greek_tile_avx512,
    nagshim_greek_tile_neon;
batch_pricer nagshim_prices_portable, nagshim_prices_avx2, nagshim_prices_avx512,
    nagshim_prices_neon;
batch_pricer nagshim_greeks_portable, nagshim_greeks_avx2, nagshim_greeks_avx512,
    nagshim_greeks_neon;
batch_pricer nagshim_vols_portable, nagshim_vols_avx2, nagshim_vols_avx512, nagshim_vols_neon;
option_pricer nagshim_option_portable, nagshim_option_fma, nagshim_option_unbounded;
varying_pricer nagshim_varying_portable, nagshim_varying_fma, nagshim_varying_unbounded;
special_function nagshim_cdf_portable, nagshim_cdf_fma, nagshim_erfc_portable, nagshim_erfc_fma;

/* Takes any finite option with a positive spot, strike and expiry, and ignores its volatility. */
enum inversion nagshim_invert_unbounded(const option *contract, double price, double *vol);

static inline option option_at(const grid *g, ptrdiff_t strike, ptrdiff_t expiry) {
  return (option){g->sign, g->spot, g->strikes[strike], g->expiries[expiry],
                  g->vol,  g->rate, g->dividend};
}

/* Values one option of a grid by itself. */
static inline void value_cell(option_pricer *value, const grid *g, ptrdiff_t strike,
                              ptrdiff_t expiry) {
  option o = option_at(g, strike, expiry);
  double values[OUTPUT_COUNT];
  value(&o, g->with_greeks, values);
  ptrdiff_t place = strike * g->strike_stride + expiry * g->expiry_stride;
  for (int k = 0; k < (g->with_greeks ? OUTPUT_COUNT : 1); k++) g->outputs[k][place] = values[k];
}

#define JOIN_(name, suffix) name##_##suffix
#define JOIN(name, suffix) JOIN_(name, suffix)
#define FOR_THIS_ISA(name) JOIN(name, ISA_SUFFIX)
