#include "book.h"

#include <string.h>

#include "binding.h"
#include "threads.h"

_Static_assert((int)NAGSHIM_OUTPUT_COUNT == OUTPUT_COUNT, "the jobs fill the public outputs");

/* A task is what a thread takes at a time. */
enum { TASK_ROWS = 16 * BATCH_ROWS, SLOW_TASK_ROWS = 2 * BATCH_PADDING };

typedef struct {
  const job *job;
  ptrdiff_t rows, task_rows;
  const signed char *kind;
  ptrdiff_t kind_stride;
  const nagshim_column *columns; /* from SPOT on */
  double *const *outputs;
  unsigned char *status;
} request;

typedef struct {
  _Alignas(64) double columns[MOST_COLUMNS][BATCH_ROWS];
  unsigned char status[BATCH_ROWS];
  bool has_repeats; /* a repeated value is staged for a task's first batch, its longest */
} staging;

/* The first row again, which a solver finishes no later than the real one. */
static const double *padded(double *column, int rows) {
  for (unsigned i = (unsigned)rows; i % BATCH_PADDING != 0; i++) column[i] = column[0];
  return column;
}

static const double *stage_column(const request *r, int k, ptrdiff_t first, int rows, staging *s) {
  const input *described = &r->job->inputs[k];
  nagshim_column from =
      described->rule ? r->columns[k - SPOT] : (nagshim_column){&described->preset, 0};
  double *to = s->columns[k];
  if (from.stride == 1 && rows % BATCH_PADDING == 0) return from.values + first;
  if (from.stride == 0 && s->has_repeats) return to;
  for (int i = 0; i < rows; i++) to[i] = from.values[(first + i) * from.stride];
  return padded(to, rows);
}

static const double *stage_signs(const request *r, ptrdiff_t first, int rows, staging *s) {
  double *to = s->columns[SIGN];
  if (r->kind_stride == 0 && s->has_repeats) return to;
  for (int i = 0; i < rows; i++) to[i] = r->kind[(first + i) * r->kind_stride];
  return padded(to, rows);
}

/* This and the next return the number of impossible rows. */
static int run_batch(const request *r, ptrdiff_t first, int rows, staging *stage) {
  const job *j = r->job;
  batch b;
  b.rows = rows;
  b.status = r->status ? r->status + first : stage->status;
  b.columns[SIGN] = stage_signs(r, first, rows, stage);
  for (int k = SPOT; k < j->input_count; k++) b.columns[k] = stage_column(r, k, first, rows, stage);
  stage->has_repeats = true;
  for (int k = 0; k < j->output_count; k++) {
    bool is_wanted = k < j->output_count - j->grid_only_outputs && r->outputs[k];
    b.outputs[k] = is_wanted ? r->outputs[k] + first : NULL;
  }
  memset(b.status, NAGSHIM_OK, (size_t)rows);
  j->price_batch(&b);
  int impossible = 0;
  for (int i = 0; i < rows; i++) impossible += b.status[i] > NAGSHIM_MISSING;
  return impossible;
}

static ptrdiff_t run_task(const void *shared, ptrdiff_t task) {
  const request *r = shared;
  staging stage;
  stage.has_repeats = false;
  ptrdiff_t impossible = 0, first = task * r->task_rows;
  ptrdiff_t end = r->rows - first < r->task_rows ? r->rows : first + r->task_rows;
  for (; first < end; first += BATCH_ROWS)
    impossible +=
        run_batch(r, first, end - first < BATCH_ROWS ? (int)(end - first) : BATCH_ROWS, &stage);
  return impossible;
}

/* NOLINTBEGIN(readability-non-const-parameter): the tasks write the statuses */
ptrdiff_t nagshim_private_book(int job_index, ptrdiff_t rows, const signed char *kind,
                               ptrdiff_t kind_stride, const nagshim_column *columns,
                               double *const *outputs, unsigned char *status) {
  /* NOLINTEND(readability-non-const-parameter) */
  if (!outputs || rows < 0) return -NAGSHIM_BAD_BOOK;
  if (rows == 0) return 0;
  if (!kind) return -NAGSHIM_BAD_KIND;
  const job *j = nagshim_job((enum job_id)job_index);
  for (int k = SPOT; k < j->input_count && j->inputs[k].rule; k++)
    if (!columns[k - SPOT].values) return -(ptrdiff_t)j->inputs[k].status;

  ptrdiff_t task_rows = j->nanoseconds > SLOW_NANOSECONDS ? SLOW_TASK_ROWS : TASK_ROWS;
  request r = {j, rows, task_rows, kind, kind_stride, columns, outputs, status};
  if (rows <= task_rows) return run_task(&r, 0);
  return nagshim_run_tasks(run_task, &r, (rows - 1) / task_rows + 1,
                           nagshim_threads_for((double)rows * 2 * j->nanoseconds));
}

ptrdiff_t nagshim_run_book(enum job_id id, const nagshim_book *book, const nagshim_column *own,
                           double *const *outputs, unsigned char *status) {
  if (!book) return -NAGSHIM_BAD_BOOK;
  const job *j = nagshim_job_description(id);
  nagshim_column columns[MOST_COLUMNS] = {book->spot, book->strike, book->expiry, book->rate,
                                          book->dividend};
  for (int k = VOL; k < j->input_count && j->inputs[k].rule; k++) columns[k - SPOT] = own[k - VOL];
  return nagshim_private_book((int)id, book->rows, book->kind, book->kind_stride, columns, outputs,
                              status);
}
