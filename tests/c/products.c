/* What every product promises: the same bits however it is asked, a documented error or a bounded
   result for any doubles, no trap, and a small stack.

   Usage: products [digest | PERCENT of the usual effort [NAME]]. `digest` prints a hash of each
   product's results, on inputs that need no libm. */
#include "product_table.h"

#include <pthread.h>

enum { ROWS = 70, STACK = 128 * 1024 };
static int effort = 100;
static const double *culprit; /* the row being checked */
static enum product_id current;

static void require(bool holds, const char *what, double found) {
  if (holds) return;
  fprintf(stderr, "%s: %s, with %.17g at", TABLE[current].name, what, found);
  for (int k = 0; k < TABLE[current].columns; k++) fprintf(stderr, " %.17g", culprit[k]);
  fputs("\n", stderr);
  _Exit(EXIT_FAILURE);
}

typedef double options[ROWS][COLUMNS];

typedef struct {
  double values[MOST_OUTPUTS][ROWS];
  unsigned char status[ROWS];
} results;

/* Mends what must agree across columns, so that most rows are legal. */
static void make_consistent(double *row) {
  row[SIGN] = random_bits() % 2 ? 1 : -1;
  if (current == LOOKBACK && !isnan(row[STRIKE]) && !isnan(row[SPOT]))
    row[SIGN] = row[STRIKE] == row[SPOT] ? row[SIGN] : row[STRIKE] < row[SPOT] ? 1 : -1;
  if (current == BARRIER) row[EXTRA + 1] = NAGSHIM_DOWN_AND_IN + (int)(random_bits() % 4);
  if (current == MERTON && random_bits() % 2) row[DIVIDEND] = 0;
}

static void typical_row(double *row) {
  const double common[VOL][2] = {{0, 0},    {80, 120},    {50, 200},
                                 {0.01, 3}, {-0.03, 0.1}, {-0.02, 0.08}};
  for (int k = SPOT; k < COLUMNS; k++) {
    const double *ends = k < VOL ? common[k] : TABLE[current].typical[k - VOL];
    row[k] = uniform(ends[0], ends[1]);
  }
  make_consistent(row);
}

/* As a real book has them: some expired, some with a placeholder volatility, some unusable. */
static void untidy_row(double *row) {
  typical_row(row);
  const double oddities[] = {0, 0, 0, 1e-5, NAN, -1};
  if (random_bits() % 3) return;
  row[SPOT + random_bits() % (uint64_t)(TABLE[current].columns - SPOT)] =
      oddities[random_bits() % COUNT_OF(oddities)];
}

static void arbitrary_row(double *row) {
  const double special[] = {0,      -0.0,       1,       -1,       5e-324, DBL_MIN,
                            X02AMC, 1 / X02AMC, DBL_MAX, INFINITY, NAN};
  typical_row(row);
  for (int k = SPOT; k < TABLE[current].columns; k++) {
    uint64_t choice = random_bits() % 16, bits = random_bits() >> (choice != 2);
    if (choice < 2) row[k] = special[bits % COUNT_OF(special)];
    if (choice >= 2 && choice < 6) memcpy(&row[k], &bits, sizeof bits);
    if (choice >= 6 && choice < 9) row[k] = log_uniform(1e-12, 1e6);
  }
  if (random_bits() % 8 == 0) row[STRIKE] = row[SPOT];
  if (random_bits() % 8 == 0) row[DIVIDEND] = row[RATE];
  make_consistent(row);
}

/* From the wide domain of docs/method.md, with the corners of the ordinary ranges. */
static void wide_row(double *row) {
  const double corners[] = {1e-30, 1e30, 0, 0x1p-44, 0x1p-34, 0x1p-20, 0x1p-30, 0x1p60, 16, 256};
  typical_row(row);
  for (int k = SPOT; k < TABLE[current].columns; k++) {
    uint64_t choice = random_bits() % 8;
    if (choice == 0) row[k] = corners[random_bits() % COUNT_OF(corners)];
    if (choice == 1) row[k] = log_uniform(1e-30, 1e30);
    if (choice == 2 || choice == 3) row[k] = log_uniform(1e-5, 1e2);
    if (k == RATE || k == DIVIDEND) {
      row[k] = fmin(fabs(row[k]), 1e3);
      if (random_bits() % 3 == 0) row[k] = -fmin(row[k], 99 / fmax(row[EXPIRY], 1e-30));
    }
  }
  if (random_bits() % 8 == 0) row[STRIKE] = row[SPOT];
  make_consistent(row);
}

static void run_book(const double *first, int rows, bool with_greeks, results *r) {
  signed char kinds[ROWS];
  nagshim_column c[COLUMNS];
  double *outputs[MOST_OUTPUTS] = {0};
  for (int i = 0; i < rows; i++) kinds[i] = (signed char)first[i * COLUMNS + SIGN];
  for (int k = 0; k < COLUMNS; k++) c[k] = (nagshim_column){first + k, COLUMNS};
  for (int k = 0; k < (with_greeks ? TABLE[current].outputs : 1); k++) outputs[k] = r->values[k];
  nagshim_book book = {rows, kinds, 1, c[SPOT], c[STRIKE], c[EXPIRY], c[RATE], c[DIVIDEND]};
  ptrdiff_t impossible = TABLE[current].book(&book, c + VOL, outputs, r->status);
  for (int i = 0; i < rows; i++) impossible -= r->status[i] > NAGSHIM_MISSING;
  CHECK(impossible == 0);
}

/* The row as a grid of its own. Returns whether the routine took it. */
static bool run_cell(const double *row, double *values) {
  double *outputs[MOST_OUTPUTS];
  for (int k = 0; k < MOST_OUTPUTS; k++) outputs[k] = &values[k];
  if (current == BARRIER && !(row[EXTRA + 1] >= 0 && row[EXTRA + 1] < 1e4)) return false;
  NagError fail = {0};
  TABLE[current].grid(Nag_RowMajor, 1, 1, &row[STRIKE], &row[EXPIRY], row, outputs, &fail);
  const int codes[] = {NE_NOERROR,   NE_REAL,        NE_REAL_ARRAY, NE_ENUM_REAL_2,
                       NE_BAD_PARAM, NE_CONVERGENCE, NE_ACCURACY};
  bool is_documented = false;
  for (int k = 0; k < COUNT_OF(codes); k++) is_documented |= fail.code == codes[k];
  require(is_documented, "an undocumented error", fail.code);
  return fail.code == NE_NOERROR;
}

/* In long double, whose range holds any product of doubles. */
static void check_bounds(const double *row, double price) {
  long double t = row[EXPIRY], discount = expl(-row[RATE] * t), yield = expl(-row[DIVIDEND] * t);
  require(price >= 0, "a negative price or NaN", price);
  if (!(fabsl(row[RATE] * t) < 1e4L && fabsl(row[DIVIDEND] * t) < 1e4L)) return;
  if (current == ASIAN)
    yield = sqrtl(discount) * sqrtl(yield) * expl(-t * row[VOL] * row[VOL] / 12);
  long double asset = row[SPOT] * yield, cash = row[STRIKE] * discount;
  long double lower = row[SIGN] * (asset - cash), upper = row[SIGN] > 0 ? asset : cash;
  if (current == CASH || current == ASSET || current == BARRIER) lower = 0;
  if (current == CASH) upper = row[EXTRA] * discount;
  if (current == ASSET) upper = asset;
  if (current == BARRIER) upper += row[EXTRA + 2] * fmaxl(1, discount);
  if (current == LOOKBACK && row[SIGN] < 0) /* by Doob's inequality for the running maximum */
    upper += 1.6L * row[SPOT] * fmaxl(discount, yield) *
             (1 + t * row[VOL] * row[VOL] + row[VOL] * sqrtl(t));
  if (current == AMERICAN || current == APPROXIMATE) {
    lower = fmaxl(lower, row[SIGN] * ((long double)row[SPOT] - row[STRIKE]));
    upper = fmaxl(upper, row[SIGN] > 0 ? row[SPOT] : row[STRIKE]);
  }
  long double slack = 1e-11L * upper + 1e-270L;
  require(price <= upper + slack || (isinf(price) && upper >= DBL_MAX), "too high a price", price);
  require(price >= lower - slack, "too low a price", price);
}

static void check_grid_cell(const double *row, const results *book, int i, bool has_same_bits) {
  const product *p = &TABLE[current];
  double cell[MOST_OUTPUTS];
  if (!p->grid || !run_cell(row, cell) ||
      (current == MERTON && !same_bits(&row[DIVIDEND], &(double){0}, 1)))
    return;
  check_bounds(row, cell[0]);
  for (int k = 0; k < p->outputs; k++) {
    if (!(p->grid_outputs >> k & 1)) continue;
    require(!isnan(cell[k]), "NaN from the grid in this output", k);
    if (p->book && has_same_bits)
      require(same_bits(&cell[k], &book->values[k][i], 1), "the grid differs in this output", k);
  }
}

static void check_rows(void (*draw)(double *), bool has_same_bits) {
  static options rows;
  static results all, prices, alone;
  const product *p = &TABLE[current];
  for (int i = 0; i < ROWS; i++) draw(rows[i]);
  if (p->book) run_book(rows[0], ROWS, true, &all);
  if (p->book) run_book(rows[0], ROWS, false, &prices);
  for (int i = 0; i < ROWS; i++) {
    culprit = rows[i];
    check_grid_cell(rows[i], &all, i, has_same_bits);
    if (!p->book) continue;
    run_book(rows[i], 1, true, &alone);
    require(alone.status[0] == all.status[i], "the status depends on the neighbours",
            all.status[i]);
    for (int k = 0; k < p->outputs; k++) {
      require(isnan(all.values[k][i]) == (all.status[i] != NAGSHIM_OK), "NaN or not in this output",
              k);
      require(same_bits(&alone.values[k][0], &all.values[k][i], 1), "neighbours move this output",
              k);
    }
    if (all.status[i] != NAGSHIM_OK) continue;
    require(same_bits(&prices.values[0][i], &all.values[0][i], 1), "two prices",
            prices.values[0][i]);
    check_bounds(rows[i], all.values[0][i]);
  }
}

static void legal_market(double *row) {
  double unused[MOST_OUTPUTS];
  do typical_row(row);
  while (!run_cell(row, unused));
}

static void check_shape(Integer m, Integer n, Nag_OrderType order, bool with_greeks) {
  const product *p = &TABLE[current];
  double row[COLUMNS], cell[MOST_OUTPUTS], *outputs[MOST_OUTPUTS] = {0};
  culprit = row;
  legal_market(row);
  double *x = uniforms(m, 50, 200), *t = uniforms(n, 0.01, 3);
  for (Integer i = 0; i < m && current == LOOKBACK; i++)
    x[i] = row[SIGN] > 0 ? fmin(x[i], row[SPOT]) : fmax(x[i], row[SPOT]);
  if (m < 50 && current != HESTON) t[n / 2] = 1e-20; /* the cold path */
  ptrdiff_t size = (ptrdiff_t)m * n, step = 1 + size / 40;
  int count = with_greeks ? p->outputs : 1;
  for (int k = 0; k < count; k++) outputs[k] = doubles(size);
  p->grid(order, m, n, x, t, row, outputs, NAGERR_DEFAULT);
  for (ptrdiff_t place = size - 1; place >= 0; place -= step) {
    row[STRIKE] = x[order == Nag_RowMajor ? place / n : place % m];
    row[EXPIRY] = t[order == Nag_RowMajor ? place % n : place / m];
    CHECK(run_cell(row, cell));
    for (int k = 0; k < count; k++)
      if (p->grid_outputs >> k & 1)
        require(same_bits(&cell[k], &outputs[k][place], 1), "the shape moves this output", k);
  }
  for (int k = 0; k < count; k++) free(outputs[k]);
  free(x);
  free(t);
}

static void *check_product(void *unused) {
  int rounds = 1 + effort / 4 / TABLE[current].cost;
  for (int k = 0; k < rounds; k++) check_rows(untidy_row, true);
  /* Far from the ordinary ranges, s30sac's carry and a book's rates are cut off differently. */
  for (int k = 0; k < rounds; k++) check_rows(arbitrary_row, current != ASIAN);
  start_trapping();
  for (int k = 0; k < rounds; k++) check_rows(wide_row, current != ASIAN);
  stop_trapping();
  const Integer shapes[][2] = {{1, 2},   {3, 1},    {2, 9},   {17, 3},
                               {35, 21}, {1031, 3}, {3, 519}, {290, 290}};
  int shape_count = COUNT_OF(shapes) - (effort < 100 || TABLE[current].cost > 2);
  for (int k = 0; k < 2 * shape_count && TABLE[current].grid; k++)
    check_shape(shapes[k / 2][0], shapes[k / 2][1], k % 2 ? Nag_RowMajor : Nag_ColMajor,
                random_bits() % 2);
  return unused;
}

/* FNV-1a, a double at a time. */
static uint64_t mixed(uint64_t hash, double value) {
  uint64_t bits = 0;
  if (!isnan(value)) memcpy(&bits, &value, sizeof bits);
  hash = (hash ^ bits) * 0x100000001b3;
  return hash ^ hash >> 32;
}

static void print_digest(void) {
  static options rows;
  static results r;
  uint64_t hash = 0xcbf29ce484222325;
  for (int round = 0; round < 8; round++) {
    for (int i = 0; i < ROWS; i++) untidy_row(rows[i]);
    if (TABLE[current].book) run_book(rows[0], ROWS, true, &r);
    for (int i = 0; i < ROWS; i++) {
      double cell[MOST_OUTPUTS];
      if (!TABLE[current].book && run_cell(rows[i], cell)) hash = mixed(hash, cell[0]);
      for (int k = 0; k < TABLE[current].outputs && TABLE[current].book; k++)
        hash = mixed(hash, r.values[k][i]);
    }
  }
  printf("%s %08x%08x\n", TABLE[current].name, (unsigned)(hash >> 32), (unsigned)hash);
}

int main(int argc, char **argv) {
  bool wants_digest = argc > 1 && strcmp(argv[1], "digest") == 0;
  if (argc > 1 && !wants_digest) effort = (int)strtol(argv[1], NULL, 10);
  x06aac(2, NAGERR_DEFAULT);
  pthread_attr_t small;
  CHECK(!pthread_attr_init(&small));
#ifndef __SANITIZE_ADDRESS__ /* which pads every frame */
  CHECK(!pthread_attr_setstacksize(&small, STACK));
#endif
  for (current = 0; current < PRODUCTS; current++) {
    pthread_t thread;
    if (argc > 2 && strcmp(argv[2], TABLE[current].name) != 0) continue;
    if (wants_digest)
      print_digest();
    else
      CHECK(!pthread_create(&thread, &small, check_product, NULL) && !pthread_join(thread, NULL));
  }
  pthread_attr_destroy(&small);
}
