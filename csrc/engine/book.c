/* A book, cut into batches of contiguous columns and shared among threads. */
#include <math.h>
#include <string.h>

#include "kernels.h"
#include "public.h"
#include "row.h"
#include "threads.h"

_Static_assert((int)NAGSHIM_OUTPUT_COUNT == OUTPUT_COUNT, "the kernel fills the public outputs");

enum { TASK_ROWS = 16 * BATCH_ROWS };

/* Rough times for one row on a fast kernel, which decide when threads pay. */
static const double ROW_NANOSECONDS[] = {
    [BOOK_PRICE] = 8, [BOOK_GREEKS] = 16, [BOOK_IMPLIED_VOL] = 24};

typedef struct {
  enum book_job job;
  const nagshim_book *book;
  nagshim_column columns[COLUMN_COUNT]; /* but for SIGN, which is the book's kind */
  double *outputs[OUTPUT_COUNT];
  unsigned char *status;
} request;

typedef struct {
  _Alignas(64) double columns[COLUMN_COUNT][BATCH_ROWS];
} staging;

static void pad(double *column, int rows) {
  for (unsigned i = (unsigned)rows; i % BATCH_PADDING != 0; i++) column[i] = 1;
}

/* A repeated value is staged only for a task's first batch, which is its longest. */
static const double *stage_column(nagshim_column from, ptrdiff_t first, int rows, double *to) {
  if (from.stride == 1 && rows % BATCH_PADDING == 0) return from.values + first;
  if (from.stride == 0 && first % TASK_ROWS != 0) return to;
  for (int i = 0; i < rows; i++) to[i] = from.values[(first + i) * from.stride];
  pad(to, rows);
  return to;
}

static const double *stage_signs(const nagshim_book *book, ptrdiff_t first, int rows, double *to) {
  if (book->kind_stride == 0 && first % TASK_ROWS != 0) return to;
  for (int i = 0; i < rows; i++) to[i] = book->kind[(first + i) * book->kind_stride];
  pad(to, rows);
  return to;
}

static nagshim_status settle(enum book_job job, const batch *b, int i) {
  double row[COLUMN_COUNT], values[OUTPUT_COUNT];
  for (int k = 0; k < COLUMN_COUNT; k++) row[k] = b->columns[k][i];
  nagshim_status status = nagshim_settle_row(job, row, values);
  for (int k = 0; k < OUTPUT_COUNT; k++)
    if (b->outputs[k]) b->outputs[k][i] = status == NAGSHIM_OK ? values[k] : NAN;
  return status;
}

/* This and the next return the number of impossible rows. */
static ptrdiff_t run_batch(const request *r, ptrdiff_t first, int rows, staging *stage) {
  batch b = {.rows = rows};
  b.columns[SIGN] = stage_signs(r->book, first, rows, stage->columns[SIGN]);
  for (int k = SIGN + 1; k < COLUMN_COUNT; k++)
    b.columns[k] = stage_column(r->columns[k], first, rows, stage->columns[k]);
  for (int k = 0; k < OUTPUT_COUNT; k++)
    b.outputs[k] = r->outputs[k] ? r->outputs[k] + first : NULL;

  int skipped[BATCH_ROWS];
  int skipped_count = nagshim_chosen_kernel()->batch[r->job](&b, skipped);
  if (r->status) memset(r->status + first, NAGSHIM_OK, (size_t)rows);
  ptrdiff_t impossible = 0;
  for (int k = 0; k < skipped_count; k++) {
    nagshim_status status = settle(r->job, &b, skipped[k]);
    if (r->status) r->status[first + skipped[k]] = (unsigned char)status;
    impossible += status > NAGSHIM_MISSING;
  }
  return impossible;
}

static ptrdiff_t run_task(const void *job, ptrdiff_t task) {
  const request *r = job;
  staging stage;
  ptrdiff_t impossible = 0, first = task * TASK_ROWS;
  ptrdiff_t end = r->book->rows - first < TASK_ROWS ? r->book->rows : first + TASK_ROWS;
  for (; first < end; first += BATCH_ROWS)
    impossible +=
        run_batch(r, first, end - first < BATCH_ROWS ? (int)(end - first) : BATCH_ROWS, &stage);
  return impossible;
}

static nagshim_status first_null_column(enum book_job job, const nagshim_book *book,
                                        nagshim_column quote) {
  if (!book->kind) return NAGSHIM_BAD_KIND;
  if (!book->spot.values) return NAGSHIM_BAD_SPOT;
  if (!book->strike.values) return NAGSHIM_BAD_STRIKE;
  if (!book->expiry.values) return NAGSHIM_BAD_EXPIRY;
  if (!book->rate.values) return NAGSHIM_BAD_RATE;
  if (!book->dividend.values) return NAGSHIM_BAD_DIVIDEND;
  if (!quote.values) return job == BOOK_IMPLIED_VOL ? NAGSHIM_BAD_PRICE : NAGSHIM_BAD_VOL;
  return NAGSHIM_OK;
}

static ptrdiff_t run_book(enum book_job job, const nagshim_book *book, nagshim_column quote,
                          double *const *outputs, unsigned char *status) {
  if (!book || !outputs || book->rows < 0) return -NAGSHIM_BAD_BOOK;
  if (book->rows == 0) return 0;
  nagshim_status null_column = first_null_column(job, book, quote);
  if (null_column != NAGSHIM_OK) return -(ptrdiff_t)null_column;

  request r = {job, book,
               .columns = {[SPOT] = book->spot,
                           [STRIKE] = book->strike,
                           [EXPIRY] = book->expiry,
                           [RATE] = book->rate,
                           [DIVIDEND] = book->dividend,
                           [QUOTE] = quote}};
  r.status = status;
  for (int k = 0; k < (job == BOOK_GREEKS ? OUTPUT_COUNT : 1); k++) r.outputs[k] = outputs[k];
  return nagshim_run_tasks(run_task, &r, (book->rows - 1) / TASK_ROWS + 1,
                           nagshim_threads_for((double)book->rows * ROW_NANOSECONDS[job]));
}

ptrdiff_t nagshim_price(const nagshim_book *book, nagshim_column vol, double *price,
                        unsigned char *status) {
  return run_book(BOOK_PRICE, book, vol, &price, status);
}

ptrdiff_t nagshim_greeks(const nagshim_book *book, nagshim_column vol,
                         double *const outputs[NAGSHIM_OUTPUT_COUNT], unsigned char *status) {
  return run_book(BOOK_GREEKS, book, vol, outputs, status);
}

ptrdiff_t nagshim_implied_vol(const nagshim_book *book, nagshim_column price, double *vol,
                              unsigned char *status) {
  return run_book(BOOK_IMPLIED_VOL, book, price, &vol, status);
}
