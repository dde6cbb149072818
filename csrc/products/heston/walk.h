/* Books and grids, a chunk of options at a time. Compiled with WITH_GREEKS as 0 and as 1. */
#pragma once
#include "lanes.h"

#include "loops/rows.h"
#include "sums.h"
#include "terms.h"
#if WITH_GREEKS
#include "runaway.h"
#endif

/* clang-format off */
#define PARAMETER(name, status) \
  {name, NOT_NEGATIVE, NOT_NEGATIVE, status, name " must be finite and not negative", 0}
static const input INPUTS[HESTON_INPUTS] = {
    CONTRACT_INPUTS,
    PARAMETER("var0", NAGSHIM_BAD_VAR0),
    PARAMETER("kappa", NAGSHIM_BAD_KAPPA),
    PARAMETER("eta", NAGSHIM_BAD_ETA),
    PARAMETER("sigmav", NAGSHIM_BAD_SIGMAV),
    {"corr", UP_TO_MAGNITUDE(1), UP_TO_MAGNITUDE(1), NAGSHIM_BAD_CORR,
     "corr must be from -1 to 1", 0},
    {"grisk", BETWEEN(0, 1), BETWEEN(0, 1), NAGSHIM_BAD_BOOK, NULL, 1},
};
static const char *const OUTPUT_NAMES[] = {
    "p", "delta", "gamma", "vega", "theta", "rho", "vanna", "charm", "speed", "zomma", "vomma",
    "dp_dx", "dp_dq", "dp_deta", "dp_dkappa", "dp_dsigmav", "dp_dcorr", "dp_dgrisk"};
/* clang-format on */

static const fault FAULTS[] = {
    {NAGSHIM_NOT_CONVERGED, SIGMAV, "the parameters must be mild enough for the quadrature"}};

/* Legal options, and the places of their results. */
typedef struct {
  int count;
  double inputs[HESTON_INPUTS][CHUNK];
  ptrdiff_t places[CHUNK];
  double reached[CHUNK]; /* an `enum accuracy` */
} chunk;

INLINE void load_inputs(const chunk *options, int at, vec in[HESTON_INPUTS]) {
  for (int k = 0; k < HESTON_INPUTS; k++) in[k] = load(options->inputs[k] + at);
}

OUT_OF_LINE void price_chunk(chunk *options, double *const *outputs) {
  int count = options->count, padded = (count + WIDTH - 1) / WIDTH * WIDTH;
  for (int row = count; row < padded; row++)
    for (int k = 0; k < HESTON_INPUTS; k++) options->inputs[k][row] = options->inputs[k][count - 1];

  columns c;
  vec in[HESTON_INPUTS], out[OUT_COUNT];
  for (int at = 0; at < count; at += WIDTH) {
    load_inputs(options, at, in);
    prepare(in, &c, at);
  }
  plan(&c, padded);
  sum_rows(&c, count);
#if WITH_GREEKS
  for (int row = 0; row < count; row++)
    if (runs_away(&c, row)) mend_runaway(&c, row);
#endif
  for (int at = 0; at < count; at += WIDTH) {
    load_inputs(options, at, in);
    store(options->reached + at, finish(in, &c, at, outputs, out));
    for (int k = 0; k < OUT_COUNT; k++) {
      if (!outputs[k]) continue;
      double values[WIDTH];
      store(values, out[k]);
      for (int i = 0; i < WIDTH && at + i < count; i++)
        outputs[k][options->places[at + i]] = values[i];
    }
  }
}

static void price_batch(const batch *b) {
  row_list legal;
  list_legal_rows(INPUTS, HESTON_INPUTS, OUT_COUNT, b, &legal);
  for (int first = 0; first < legal.count; first += CHUNK) {
    const int *rows = legal.rows + first;
    chunk options;
    options.count = legal.count - first < CHUNK ? legal.count - first : CHUNK;
    for (int i = 0; i < options.count; i++) {
      options.places[i] = rows[i];
      for (int k = 0; k < HESTON_INPUTS; k++) options.inputs[k][i] = b->columns[k][rows[i]];
    }
    price_chunk(&options, b->outputs);
    for (int i = 0; i < options.count; i++)
      if ((int)options.reached[i] != AS_PROMISED)
        refuse_row(b, rows[i], OUT_COUNT, NAGSHIM_NOT_CONVERGED);
  }
}

INLINE void add_cell(chunk *options, const grid *g, ptrdiff_t strike, ptrdiff_t expiry) {
  int i = options->count++;
  options->places[i] = strike * g->strike_stride + expiry * g->expiry_stride;
  for (int k = 0; k < HESTON_INPUTS; k++) options->inputs[k][i] = g->row[k];
  options->inputs[STRIKE][i] = g->strikes[strike];
  options->inputs[EXPIRY][i] = g->expiries[expiry];
  if (g->rates) options->inputs[RATE][i] = g->rates[expiry];
  if (g->dividends) options->inputs[DIVIDEND][i] = g->dividends[expiry];
}

/* A chunk ends with an expiry where it can, since only the strikes within one share nodes. */
static enum accuracy price_tile(const grid *g, tile part) {
  double worst = AS_PROMISED;
  chunk options;
  options.count = 0;
  for (int j = 0; j < part.expiry_count; j++) {
    for (int i = 0; i < part.strike_count; i++) {
      add_cell(&options, g, part.first_strike + i, part.first_expiry + j);
      bool is_last = j + 1 == part.expiry_count || options.count + part.strike_count > CHUNK;
      if (options.count < CHUNK && !(is_last && i + 1 == part.strike_count)) continue;
      price_chunk(&options, g->outputs);
      for (int k = 0; k < options.count; k++)
        if (options.reached[k] > worst) worst = options.reached[k];
      options.count = 0;
    }
  }
  return (enum accuracy)(int)worst;
}

#define HESTON_JOB(text, cost)          \
  {                                     \
      .name = (text),                   \
      .inputs = INPUTS,                 \
      .input_count = HESTON_INPUTS,     \
      .outputs = OUTPUT_NAMES,          \
      .output_count = OUT_COUNT,        \
      .grid_only_outputs = WITH_GREEKS, \
      .faults = FAULTS,                 \
      .fault_count = COUNT_OF(FAULTS),  \
      .nanoseconds = (cost),            \
      .price_batch = price_batch,       \
      .price_tile = price_tile,         \
  }
