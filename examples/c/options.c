/* Exotics, jumps, Heston's model and the American approximation, on a grid of strikes and expiries.
   Name the routine: ./options s30fac < s30fac.dat */
#include <nag.h>

#include "records.h"

enum { S, H, K, SIGMA, R, Q, B, LAMBDA, JVOL, KAPPA, ETA, VAR0, SIGMAV, CORR, GRISK, TERMS };
static const char *const TERM_NAMES[TERMS] = {"s",   "h",    "k",      "sigma", "r",
                                              "q",   "b",    "lambda", "jvol",  "kappa",
                                              "eta", "var0", "sigmav", "corr",  "grisk"};

enum { MOST_RECORDS = 3, MOST_OUTPUTS = 18 };
static const char *const GREEKS[] = {"price", "delta", "gamma", "vega",   "theta", "rho",  "crho",
                                     "vanna", "charm", "speed", "colour", "zomma", "vomma"};
static const char *const MERTON[] = {"price", "delta", "gamma", "vega",   "theta", "rho",
                                     "vanna", "charm", "speed", "colour", "zomma", "vomma"};
static const char *const HESTON[] = {"price",      "delta",    "gamma",    "vega",    "theta",
                                     "rho",        "vanna",    "charm",    "speed",   "zomma",
                                     "vomma",      "dp_dx",    "dp_dq",    "dp_deta", "dp_dkappa",
                                     "dp_dsigmav", "dp_dcorr", "dp_dgrisk"};

typedef struct {
  const char *name, *title;
  int outputs;
  const char *const *output_names;
  const char *records[MOST_RECORDS]; /* those between the option and the sizes */
} routine;

static const routine ROUTINES[] = {
    {"s30bac", "Lookback", 1, GREEKS, {"s sigma r q"}},
    {"s30bbc", "Lookback", 13, GREEKS, {"s sigma r q"}},
    {"s30cac", "Cash-or-nothing", 1, GREEKS, {"s k sigma r q"}},
    {"s30cbc", "Cash-or-nothing", 13, GREEKS, {"s k sigma r q"}},
    {"s30ccc", "Asset-or-nothing", 1, GREEKS, {"s sigma r q"}},
    {"s30cdc", "Asset-or-nothing", 13, GREEKS, {"s sigma r q"}},
    {"s30fac", "Barrier", 1, GREEKS, {"s h k sigma r q"}},
    {"s30jac", "Merton", 1, MERTON, {"lambda s sigma r jvol"}},
    {"s30jbc", "Merton", 12, MERTON, {"lambda s sigma r jvol"}},
    {"s30nac", "Heston", 1, HESTON, {"s r q", "kappa eta var0 sigmav corr grisk"}},
    {"s30nbc", "Heston", 11, HESTON, {"s r q", "kappa eta var0 sigmav corr grisk"}},
    {"s30ndc", "Heston", 18, HESTON, {"s", "kappa eta var0", "sigmav corr grisk"}},
    {"s30qcc", "American", 1, GREEKS, {"s sigma r q"}},
    {"s30sac", "Geometric Asian", 1, GREEKS, {"s sigma r b"}},
    {"s30sbc", "Geometric Asian", 13, GREEKS, {"s sigma r b"}},
};
enum { ROUTINE_COUNT = sizeof ROUTINES / sizeof *ROUTINES };

typedef struct {
  routine routine;
  Nag_CallPut option;
  Nag_Barrier type;
  double terms[TERMS]; /* NaN if the routine lacks one */
  Integer m, n;
  double *x, *t, *rates, *dividends, *out[MOST_OUTPUTS];
} grid;

static int is(const grid *g, const char *name) { return strcmp(g->routine.name, name) == 0; }

/* A lookback has the lowest or highest price so far where the others have a strike. */
static const char *row_name(const grid *g) {
  return is(g, "s30bac") || is(g, "s30bbc") ? "extreme" : "strike";
}

static Nag_Barrier read_barrier_type(void) {
  read_word_from_any_line();
  int value = nag_enum_name_to_value(input.word);
  if (value < Nag_DownandIn || value > Nag_UpandOut)
    refuse("Nag_DownandIn, Nag_DownandOut, Nag_UpandIn or Nag_UpandOut", "the barrier");
  return (Nag_Barrier)value;
}

/* One line, with a number for each of the names in `record`. */
static void read_terms(const char *record, double terms[TERMS]) {
  char name[8];
  read_word_from_any_line();
  for (int at = 0, length = 0; sscanf(record + at, "%7s%n", name, &length) == 1; at += length) {
    if (at > 0) read_word();
    for (int k = 0; k < TERMS; k++)
      if (strcmp(name, TERM_NAMES[k]) == 0 && !parse_number(&terms[k])) refuse("a number", name);
  }
  end_record(record);
}

static grid read_grid(routine chosen) {
  Integer sizes[2];
  read_heading();
  grid g = {.routine = chosen, .option = read_call_put_word(), .type = Nag_DownandIn};
  if (is(&g, "s30fac")) g.type = read_barrier_type();
  end_record("the option");
  for (int k = 0; k < TERMS; k++) g.terms[k] = NAN;
  for (int k = 0; k < MOST_RECORDS && chosen.records[k]; k++)
    read_terms(chosen.records[k], g.terms);
  read_counts("m and n", 2, sizes);
  g.m = sizes[0];
  g.n = sizes[1];
  g.x = read_list(strcmp(row_name(&g), "strike") == 0 ? "the strikes" : "the extremes", g.m);
  g.t = read_list("the expiries", g.n);
  if (is(&g, "s30ndc")) {
    g.rates = read_list("the rates", g.n);
    g.dividends = read_list("the dividends", g.n);
  }
  end_data();
  return g;
}

/* Runs of arguments that the routines share. With NAGERR_DEFAULT, an error is printed and ends the
   program. */
#define START Nag_RowMajor, g->option, g->m, g->n, g->x, v[S]
#define VARIANCE v[SIGMAV], v[KAPPA], v[CORR], v[VAR0], v[ETA], v[GRISK]
#define ELEVEN p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10]
#define THIRTEEN ELEVEN, p[11], p[12]
#define FAIL NAGERR_DEFAULT

static void price(const grid *g) {
  const double *v = g->terms, *t = g->t;
  double *const *p = g->out;
  if (is(g, "s30bac")) s30bac(START, t, v[SIGMA], v[R], v[Q], p[0], FAIL);
  if (is(g, "s30bbc")) s30bbc(START, t, v[SIGMA], v[R], v[Q], THIRTEEN, FAIL);
  if (is(g, "s30cac")) s30cac(START, v[K], t, v[SIGMA], v[R], v[Q], p[0], FAIL);
  if (is(g, "s30cbc")) s30cbc(START, v[K], t, v[SIGMA], v[R], v[Q], THIRTEEN, FAIL);
  if (is(g, "s30ccc")) s30ccc(START, t, v[SIGMA], v[R], v[Q], p[0], FAIL);
  if (is(g, "s30cdc")) s30cdc(START, t, v[SIGMA], v[R], v[Q], THIRTEEN, FAIL);
  if (is(g, "s30fac"))
    s30fac(Nag_RowMajor, g->option, g->type, g->m, g->n, g->x, v[S], v[H], v[K], t, v[SIGMA], v[R],
           v[Q], p[0], FAIL);
  if (is(g, "s30jac")) s30jac(START, t, v[SIGMA], v[R], v[LAMBDA], v[JVOL], p[0], FAIL);
  if (is(g, "s30jbc")) s30jbc(START, t, v[SIGMA], v[R], v[LAMBDA], v[JVOL], ELEVEN, p[11], FAIL);
  if (is(g, "s30nac")) s30nac(START, t, VARIANCE, v[R], v[Q], p[0], FAIL);
  if (is(g, "s30nbc")) s30nbc(START, t, VARIANCE, v[R], v[Q], ELEVEN, FAIL);
  if (is(g, "s30ndc"))
    s30ndc(START, t, VARIANCE, g->rates, g->dividends, THIRTEEN, p[13], p[14], p[15], p[16], p[17],
           FAIL);
  if (is(g, "s30qcc")) s30qcc(START, t, v[SIGMA], v[R], v[Q], p[0], FAIL);
  if (is(g, "s30sac")) s30sac(START, t, v[SIGMA], v[R], v[B], p[0], FAIL);
  if (is(g, "s30sbc")) s30sbc(START, t, v[SIGMA], v[R], v[B], THIRTEEN, FAIL);
}

static void print_results(const grid *g) {
  printf("%s %s", g->routine.title, g->option == Nag_Call ? "call" : "put");
  if (is(g, "s30fac")) printf(", %s", nag_enum_value_to_name(g->type));
  for (int k = 0; k < TERMS; k++)
    if (!isnan(g->terms[k])) printf("%s %s %g", k == S ? ":" : ",", TERM_NAMES[k], g->terms[k]);
  printf("\n");
  for (ptrdiff_t i = 0; i < g->m; i++)
    for (ptrdiff_t j = 0; j < g->n; j++) {
      printf("\nAt %s %g, expiry %g", row_name(g), g->x[i], g->t[j]);
      if (g->rates) printf(", r %g, q %g", g->rates[j], g->dividends[j]);
      printf("\n");
      for (int k = 0; k < g->routine.outputs; k++)
        printf("  %-10s %10.4f\n", g->routine.output_names[k], g->out[k][i * g->n + j]);
    }
}

static void run(routine chosen) {
  grid g = read_grid(chosen);
  for (int k = 0; k < chosen.outputs; k++)
    g.out[k] = (double *)allocated(calloc((size_t)g.m * (size_t)g.n, sizeof(double)));
  price(&g);
  print_results(&g);
  for (int k = 0; k < chosen.outputs; k++) NAG_FREE(g.out[k]);
  NAG_FREE(g.x);
  NAG_FREE(g.t);
  NAG_FREE(g.rates);
  NAG_FREE(g.dividends);
}

int main(int argc, char **argv) {
  for (int k = 0; argc == 2 && k < ROUTINE_COUNT; k++)
    if (strcmp(argv[1], ROUTINES[k].name) == 0) {
      run(ROUTINES[k]);
      return EXIT_SUCCESS;
    }
  fprintf(stderr, "usage: options ROUTINE < DATA, where ROUTINE is one of");
  for (int k = 0; k < ROUTINE_COUNT; k++) fprintf(stderr, " %s", ROUTINES[k].name);
  fprintf(stderr, "\n");
  return EXIT_FAILURE;
}
