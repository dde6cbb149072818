/* What a product tells the engine. A *job* is one function of a book, such as lookback_price. It
   states its inputs, their rules and its outputs once, and is compiled for each instruction set. */
#pragma once
#include <stddef.h>

#include "public.h"
#include "simd/bits.h"

/* The inputs that every job starts with. SIGN is 1 for a call and -1 for a put. Where a volatility
   is implied, the quoted price takes VOL's place. */
enum column { SIGN, SPOT, STRIKE, EXPIRY, RATE, DIVIDEND, VOL, FIRST_EXTRA, MOST_COLUMNS = 12 };

/* In the order of s30abc's arguments. Most jobs give the first one, six or all. */
/* clang-format off */
enum output {
  PRICE, DELTA, GAMMA, VEGA, THETA, RHO, CRHO, VANNA, CHARM, SPEED, COLOUR, ZOMMA, VOMMA,
  OUTPUT_COUNT, MOST_OUTPUTS = 18
};
/* clang-format on */
static const char *const GREEK_NAMES[OUTPUT_COUNT]
    __attribute__((unused)) = {"p",     "delta", "gamma", "vega",   "theta", "rho",  "crho",
                               "vanna", "charm", "speed", "colour", "zomma", "vomma"};

/* The numbers whose magnitude lies between two bounds. */
typedef struct {
  double low, high;
  enum { PLUS_ONLY, EITHER_SIGN, PLUS_OR_ZERO } signs;
} range;

/* clang-format off */
#define ANY_FINITE {0, DBL_MAX, EITHER_SIGN}
#define NOT_NEGATIVE {0, DBL_MAX, PLUS_ONLY}
#define POSITIVE {0x1p-1074, DBL_MAX, PLUS_ONLY}
#define BETWEEN(low, high) {low, high, PLUS_ONLY}
#define ZERO_OR_BETWEEN(low, high) {low, high, PLUS_OR_ZERO}
#define UP_TO_MAGNITUDE(high) {0, high, EITHER_SIGN}
/* clang-format on */

/* A way for a row to be impossible. */
typedef struct {
  nagshim_status status;
  int column; /* the one to blame */
  const char *rule;
} fault;

typedef struct {
  const char *name;
  range legal;    /* in a book; NaN is missing */
  range ordinary; /* for the vector code, if the job has a slower path for the rest */
  nagshim_status status;
  const char *rule; /* if null, only NAG's routines have this input, and it comes last */
  double preset;    /* what it then is in a book */
} input;

/* Consecutive rows of a book. The columns are readable up to a multiple of BATCH_PADDING rows, and
   may hold anything. Outputs may be null, and have no padding. */
enum { BATCH_ROWS = 256, BATCH_PADDING = 32 };

typedef struct {
  int rows;
  const double *columns[MOST_COLUMNS];
  double *outputs[MOST_OUTPUTS];
  unsigned char *status; /* NAGSHIM_OK on entry. Any other status goes with NaN outputs. */
} batch;

/* Strikes by expiries, all legal. */
typedef struct {
  double row[MOST_COLUMNS]; /* the inputs that every option shares */
  const double *strikes, *expiries;
  const double *rates, *dividends; /* null, unless the routine has one for each expiry */
  ptrdiff_t strike_count, expiry_count;
  double *outputs[MOST_OUTPUTS];          /* the job's; null where the routine lacks one */
  ptrdiff_t strike_stride, expiry_stride; /* in the outputs */
} grid;

/* A grid is priced a tile at a time. A tile is longest along the storage order, because memory is
   written much faster in long runs. Its terms must fit a small stack. */
enum { TILE_ADJACENT_STRIKES = 1024, TILE_ADJACENT_EXPIRIES = 512, TILE_ACROSS = 128 };

typedef struct {
  ptrdiff_t first_strike, first_expiry;
  int strike_count, expiry_count;
} tile;

/* How a quadrature ended. A grid reports the worst, as NE_CONVERGENCE or NE_ACCURACY. */
enum accuracy { AS_PROMISED, BELOW_PROMISE, INACCURATE };

typedef void batch_pricer(const batch *rows);
typedef enum accuracy tile_pricer(const grid *whole, tile part);
typedef void row_pricer(const double *row, double *values); /* of one legal row */

typedef struct {
  const char *name;
  const input *inputs;
  int input_count;
  const char *const *outputs;
  int output_count;
  int grid_only_outputs; /* so many of the last are not in books */
  const fault *faults;   /* beyond those of single inputs */
  int fault_count;
  double nanoseconds; /* roughly, for an option of a grid, or half a book's row; decides threads */
  batch_pricer *price_batch; /* null if there is no book */
  tile_pricer *price_tile;   /* null if there is no grid */
  int tile_halvings;         /* of every side of a tile, where the terms are many */
  row_pricer *price_row;     /* optional: quicker than a tile for up to three options */
} job;

/* Above this, a job is shared among threads in much smaller pieces. */
#define SLOW_NANOSECONDS 100.0

#define JOIN_(name, suffix) name##_##suffix
#define JOIN(name, suffix) JOIN_(name, suffix)
#define FOR_THIS_ISA(name) JOIN(name, ISA_SUFFIX)
/* Define a job as `const job JOB(heston_price) = {...}`, and list it in products.cmake. */
#define JOB(name) FOR_THIS_ISA(JOIN(nagshim_job, name))

/* Values one option of a grid by itself. `row` has the inputs that all share, and gets the rest. */
INLINE void price_cell(row_pricer *price_row, int output_count, const grid *g, double *row,
                       ptrdiff_t strike, ptrdiff_t expiry) {
  double values[MOST_OUTPUTS];
  row[STRIKE] = g->strikes[strike];
  row[EXPIRY] = g->expiries[expiry];
  price_row(row, values);
  ptrdiff_t place = strike * g->strike_stride + expiry * g->expiry_stride;
  for (int k = 0; k < output_count; k++)
    if (g->outputs[k]) g->outputs[k][place] = values[k];
}
