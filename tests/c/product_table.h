/* Every product through its public functions, behind one signature for books and one for grids. */
#pragma once
#include "support.h"

enum { SIGN, SPOT, STRIKE, EXPIRY, RATE, DIVIDEND, VOL, EXTRA, COLUMNS = 11, MOST_OUTPUTS = 18 };

/* With `o[1]` null, these call the function that gives the price alone. */
typedef ptrdiff_t book_function(const nagshim_book *b, const nagshim_column *c, double *const *o,
                                unsigned char *status);
typedef void grid_function(Nag_OrderType order, Integer m, Integer n, const double *x,
                           const double *t, const double *row, double *const *o, NagError *fail);

#define BOOK(name, stem, ...)                                                                    \
  static ptrdiff_t name##_book(const nagshim_book *b, const nagshim_column *c, double *const *o, \
                               unsigned char *status) {                                          \
    return o[1] ? stem##_greeks(b, __VA_ARGS__, o, status)                                       \
                : stem##_price(b, __VA_ARGS__, o[0], status);                                    \
  }
BOOK(european, nagshim, c[0])
BOOK(cash, nagshim_cash_or_nothing, c[0], c[1])
BOOK(asset, nagshim_asset_or_nothing, c[0])
BOOK(asian, nagshim_geometric_asian, c[0])
BOOK(lookback, nagshim_lookback, c[0])
BOOK(barrier, nagshim_barrier, c[0], c[1], c[2], c[3])
BOOK(merton, nagshim_merton, c[0], c[1], c[2])
BOOK(heston, nagshim_heston, c[0], c[1], c[2], c[3], c[4])
BOOK(american, nagshim_american, c[0])

#define GRID(name)                                                                    \
  static void name##_grid(Nag_OrderType order, Integer m, Integer n, const double *x, \
                          const double *t, const double *row, double *const *o, NagError *fail)
#define LEADING order, row[SIGN] > 0 ? Nag_Call : Nag_Put
#define EITHER(price, greeks, outputs, ...)                          \
  if (o[1])                                                          \
    greeks(LEADING, m, n, x, row[SPOT], __VA_ARGS__, outputs, fail); \
  else                                                               \
    price(LEADING, m, n, x, row[SPOT], __VA_ARGS__, o[0], fail)
#define SIX o[0], o[1], o[2], o[3], o[4], o[5]
#define ELEVEN SIX, o[6], o[7], o[8], o[9], o[10]
#define THIRTEEN ELEVEN, o[11], o[12]
#define NO_CRHO SIX, o[7], o[8], o[9], o[10], o[11], o[12]
#define MARKET t, row[VOL], row[RATE], row[DIVIDEND]

/* clang-format off */
GRID(european) { EITHER(s30aac, s30abc, THIRTEEN, MARKET); }
GRID(cash) { EITHER(s30cac, s30cbc, THIRTEEN, row[EXTRA], MARKET); }
GRID(asset) { EITHER(s30ccc, s30cdc, THIRTEEN, MARKET); }
GRID(asian) { EITHER(s30sac, s30sbc, THIRTEEN, t, row[VOL], row[RATE], row[RATE] - row[DIVIDEND]); }
GRID(lookback) { EITHER(s30bac, s30bbc, THIRTEEN, MARKET); }
GRID(merton) { EITHER(s30jac, s30jbc, NO_CRHO, t, row[VOL], row[RATE], row[EXTRA], row[EXTRA + 1]); }
GRID(heston) {
  EITHER(s30nac, s30nbc, ELEVEN, t, row[VOL + 3], row[VOL + 1], row[VOL + 4], row[VOL],
         row[VOL + 2], 1, row[RATE], row[DIVIDEND]);
}
GRID(barrier) {
  s30fac(LEADING, (Nag_Barrier)row[EXTRA + 1], m, n, x, row[SPOT], row[EXTRA], row[EXTRA + 2],
         MARKET, o[0], fail);
}
GRID(approximate) { s30qcc(LEADING, m, n, x, row[SPOT], MARKET, o[0], fail); }
/* clang-format on */

enum product_id {
  EUROPEAN,
  CASH,
  ASSET,
  ASIAN,
  LOOKBACK,
  BARRIER,
  MERTON,
  HESTON,
  AMERICAN,
  APPROXIMATE,
  PRODUCTS
};

typedef struct {
  const char *name;
  book_function *book;
  grid_function *grid;
  int columns, outputs;
  unsigned grid_outputs; /* bit k is set if the grid gives the book's output k */
  int cost;              /* roughly, in Black-Scholes rows; the costly ones are tried less */
  double typical[COLUMNS - VOL][2];
} product;

static const product TABLE[PRODUCTS] = {
    {"black_scholes", european_book, european_grid, 7, 13, 0x1fff, 1, {{0.05, 0.9}}},
    {"cash_or_nothing", cash_book, cash_grid, 8, 13, 0x1fff, 1, {{0.05, 0.9}, {0, 10}}},
    {"asset_or_nothing", asset_book, asset_grid, 7, 13, 0x1fff, 1, {{0.05, 0.9}}},
    {"geometric_asian", asian_book, asian_grid, 7, 13, 0x1fff, 1, {{0.05, 0.9}}},
    {"lookback", lookback_book, lookback_grid, 7, 13, 0x1fff, 1, {{0.05, 0.9}}},
    {"barrier", barrier_book, barrier_grid, 10, 6, 1, 2, {{0.05, 0.9}, {70, 130}, {0, 0}, {0, 5}}},
    {"merton", merton_book, merton_grid, 9, 13, 0x1fbf, 8, {{0.05, 0.9}, {0.1, 5}, {0, 0.9}}},
    {"heston",
     heston_book,
     heston_grid,
     11,
     17,
     0x7ff,
     8,
     {{0.01, 0.3}, {0.2, 5}, {0.01, 0.3}, {0.1, 1.5}, {-0.95, 0.6}}},
    {"american", american_book, NULL, 7, 6, 0, 8, {{0.05, 0.9}}},
    {"bjerksund_stensland", NULL, approximate_grid, 7, 1, 1, 8, {{0.05, 0.9}}},
};
