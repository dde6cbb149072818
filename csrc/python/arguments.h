/* The arguments of one call of a NAG routine, from Python's values. */
#pragma once
#include "module.h"
#include "thunks.h"

enum { MOST_PARAMETERS = 40, MOST_SIZES = 6, FLAG_COUNT = 3 };

/* Python passes those up to LAST_INPUT. */
enum role {
  MEMBER,
  INTEGER,
  NUMBER,
  FLAGS,
  VECTOR,
  UPDATED,
  FUNCTION,
  LAST_INPUT = FUNCTION,
  ORDER,
  SIZE,
  ARRAY_OUTPUT,
  NUMBER_OUTPUT,
  COMM,
  FAIL,
  ROLE_COUNT
};
typedef struct {
  enum role role;
  int dtype, size_count, sizes[2], flag;
  PyObject *table;
} step;

typedef struct {
  const thunk *routine;
  int step_count, input_count, output_count;
  bool is_row_major;
  step steps[MOST_PARAMETERS];
  npy_intp known_sizes[MOST_SIZES]; /* -1 where an argument sets it */
  PyObject *result_type, *plain, *report;
} plan;

/* One call. `arrays` and `numbers` hold what `arguments` point to. */
typedef struct {
  argument arguments[MOST_PARAMETERS], numbers[MOST_PARAMETERS];
  PyArrayObject *arrays[MOST_PARAMETERS];
  npy_intp sizes[MOST_SIZES];
  Nag_Boolean flags[FLAG_COUNT];
  bool is_large;
  Nag_Comm comm;
  NagError fail;
} frame;

/* Takes the inputs and allocates the outputs. The caller releases `arrays`, whatever the outcome.
 */
outcome prepare(const plan *p, PyObject *const *values, frame *f);
