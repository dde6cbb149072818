/* nagshim's own interface: whole books of options, with every input given row by row.
   Nothing here prints, exits or allocates, or depends on the width of Integer. */
#ifndef NAGSHIM_H
#define NAGSHIM_H

#include <stddef.h>

#define NAGSHIM_VERSION "0.2.0"

#ifdef __cplusplus
extern "C" {
#endif

/* Row i is values[i * stride]. A stride of 0 repeats one value; it may also be negative. */
typedef struct {
  const double *values;
  ptrdiff_t stride;
} nagshim_column;

/* A kind of 0 is missing, as NaN is in the other columns. */
enum { NAGSHIM_CALL = 1, NAGSHIM_PUT = -1 };

typedef struct {
  ptrdiff_t rows;
  const signed char *kind;
  ptrdiff_t kind_stride;
  nagshim_column spot, strike, expiry, rate, dividend;
} nagshim_book;

/* What became of a row. Unless it is NAGSHIM_OK, the row's outputs are NaN. */
typedef enum {
  NAGSHIM_OK = 0,
  NAGSHIM_MISSING = 1,
  NAGSHIM_BAD_KIND = 2,
  NAGSHIM_BAD_SPOT = 3,
  NAGSHIM_BAD_STRIKE = 4,
  NAGSHIM_BAD_EXPIRY = 5,
  NAGSHIM_BAD_RATE = 6,
  NAGSHIM_BAD_DIVIDEND = 7,
  NAGSHIM_BAD_VOL = 8,
  NAGSHIM_BAD_PRICE = 9,
  NAGSHIM_PRICE_TOO_LOW = 10,
  NAGSHIM_PRICE_TOO_HIGH = 11,
  NAGSHIM_NOT_CONVERGED = 12,
  NAGSHIM_BAD_BOOK = 13, /* only ever returned, for the call as a whole */
  NAGSHIM_BAD_PAYOUT = 14,
  NAGSHIM_BAD_EXTREME = 15,
  NAGSHIM_EXTREME_WRONG_SIDE = 16,
  NAGSHIM_BAD_JUMP_RATE = 17,
  NAGSHIM_BAD_JUMP_SHARE = 18,
  NAGSHIM_BAD_BARRIER = 19,
  NAGSHIM_BAD_BARRIER_TYPE = 20,
  NAGSHIM_BAD_REBATE = 21,
  NAGSHIM_BAD_VAR0 = 22,
  NAGSHIM_BAD_KAPPA = 23,
  NAGSHIM_BAD_ETA = 24,
  NAGSHIM_BAD_SIGMAV = 25,
  NAGSHIM_BAD_CORR = 26
} nagshim_status;

/* The places in the `outputs` of nagshim_greeks, in the order of s30abc's arguments. */
enum {
  NAGSHIM_PRICE,
  NAGSHIM_DELTA,
  NAGSHIM_GAMMA,
  NAGSHIM_VEGA,
  NAGSHIM_THETA,
  NAGSHIM_RHO,
  NAGSHIM_CRHO,
  NAGSHIM_VANNA,
  NAGSHIM_CHARM,
  NAGSHIM_SPEED,
  NAGSHIM_COLOUR,
  NAGSHIM_ZOMMA,
  NAGSHIM_VOMMA,
  NAGSHIM_OUTPUT_COUNT
};

/* Each output, and `status`, is null or has one element for each row, and overlaps no input.
   These return the number of impossible rows, which does not count the missing ones. If the book
   or an input column is null, they write nothing and return minus the status that names it. */
ptrdiff_t nagshim_price(const nagshim_book *book, nagshim_column vol, double *price,
                        unsigned char *status);
ptrdiff_t nagshim_greeks(const nagshim_book *book, nagshim_column vol,
                         double *const outputs[NAGSHIM_OUTPUT_COUNT], unsigned char *status);
ptrdiff_t nagshim_implied_vol(const nagshim_book *book, nagshim_column price, double *vol,
                              unsigned char *status);

/* The other products follow the same rules. */
ptrdiff_t nagshim_cash_or_nothing_price(const nagshim_book *book, nagshim_column vol,
                                        nagshim_column payout, double *price,
                                        unsigned char *status);
ptrdiff_t nagshim_cash_or_nothing_greeks(const nagshim_book *book, nagshim_column vol,
                                         nagshim_column payout,
                                         double *const outputs[NAGSHIM_OUTPUT_COUNT],
                                         unsigned char *status);

ptrdiff_t nagshim_asset_or_nothing_price(const nagshim_book *book, nagshim_column vol,
                                         double *price, unsigned char *status);
ptrdiff_t nagshim_asset_or_nothing_greeks(const nagshim_book *book, nagshim_column vol,
                                          double *const outputs[NAGSHIM_OUTPUT_COUNT],
                                          unsigned char *status);

ptrdiff_t nagshim_geometric_asian_price(const nagshim_book *book, nagshim_column vol, double *price,
                                        unsigned char *status);
ptrdiff_t nagshim_geometric_asian_greeks(const nagshim_book *book, nagshim_column vol,
                                         double *const outputs[NAGSHIM_OUTPUT_COUNT],
                                         unsigned char *status);

/* The book's `strike` is the lowest price so far for a call, and the highest for a put. */
ptrdiff_t nagshim_lookback_price(const nagshim_book *book, nagshim_column vol, double *price,
                                 unsigned char *status);
ptrdiff_t nagshim_lookback_greeks(const nagshim_book *book, nagshim_column vol,
                                  double *const outputs[NAGSHIM_OUTPUT_COUNT],
                                  unsigned char *status);

ptrdiff_t nagshim_merton_price(const nagshim_book *book, nagshim_column vol,
                               nagshim_column jump_rate, nagshim_column jump_share, double *price,
                               unsigned char *status);
ptrdiff_t nagshim_merton_greeks(const nagshim_book *book, nagshim_column vol,
                                nagshim_column jump_rate, nagshim_column jump_share,
                                double *const outputs[NAGSHIM_OUTPUT_COUNT], unsigned char *status);

/* Barrier and American options have the outputs up to NAGSHIM_RHO. */
enum { NAGSHIM_FEW_OUTPUT_COUNT = NAGSHIM_RHO + 1 };

/* The values in a barrier_type column, which are those of Nag_Barrier. */
enum { NAGSHIM_DOWN_AND_IN = 2200, NAGSHIM_DOWN_AND_OUT, NAGSHIM_UP_AND_IN, NAGSHIM_UP_AND_OUT };

ptrdiff_t nagshim_barrier_price(const nagshim_book *book, nagshim_column vol,
                                nagshim_column barrier, nagshim_column barrier_type,
                                nagshim_column rebate, double *price, unsigned char *status);
ptrdiff_t nagshim_barrier_greeks(const nagshim_book *book, nagshim_column vol,
                                 nagshim_column barrier, nagshim_column barrier_type,
                                 nagshim_column rebate,
                                 double *const outputs[NAGSHIM_FEW_OUTPUT_COUNT],
                                 unsigned char *status);

ptrdiff_t nagshim_american_price(const nagshim_book *book, nagshim_column vol, double *price,
                                 unsigned char *status);
ptrdiff_t nagshim_american_greeks(const nagshim_book *book, nagshim_column vol,
                                  double *const outputs[NAGSHIM_FEW_OUTPUT_COUNT],
                                  unsigned char *status);
ptrdiff_t nagshim_american_implied_vol(const nagshim_book *book, nagshim_column price, double *vol,
                                       unsigned char *status);

/* The places in the `outputs` of nagshim_heston_greeks, in the order of s30ndc's arguments. */
enum {
  NAGSHIM_HESTON_PRICE,
  NAGSHIM_HESTON_DELTA,
  NAGSHIM_HESTON_GAMMA,
  NAGSHIM_HESTON_VEGA,
  NAGSHIM_HESTON_THETA,
  NAGSHIM_HESTON_RHO,
  NAGSHIM_HESTON_VANNA,
  NAGSHIM_HESTON_CHARM,
  NAGSHIM_HESTON_SPEED,
  NAGSHIM_HESTON_ZOMMA,
  NAGSHIM_HESTON_VOMMA,
  NAGSHIM_HESTON_DP_DX,
  NAGSHIM_HESTON_DP_DQ,
  NAGSHIM_HESTON_DP_DETA,
  NAGSHIM_HESTON_DP_DKAPPA,
  NAGSHIM_HESTON_DP_DSIGMAV,
  NAGSHIM_HESTON_DP_DCORR,
  NAGSHIM_HESTON_OUTPUT_COUNT
};

ptrdiff_t nagshim_heston_price(const nagshim_book *book, nagshim_column var0, nagshim_column kappa,
                               nagshim_column eta, nagshim_column sigmav, nagshim_column corr,
                               double *price, unsigned char *status);
ptrdiff_t nagshim_heston_greeks(const nagshim_book *book, nagshim_column var0, nagshim_column kappa,
                                nagshim_column eta, nagshim_column sigmav, nagshim_column corr,
                                double *const outputs[NAGSHIM_HESTON_OUTPUT_COUNT],
                                unsigned char *status);

/* The rule that a status stands for. Never null. */
const char *nagshim_status_text(int status);

/* The version of the library in use, and its kernel: "avx512", "avx2", "neon" or "portable". */
const char *nagshim_version(void);
const char *nagshim_kernel(void);

#ifdef __cplusplus
}
#endif

#endif
