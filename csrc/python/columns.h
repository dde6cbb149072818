/* The columns of one call of a book, from Python's values to runs of rows that the engine takes. */
#pragma once
#include "module.h"
/* after Python.h */
#include "engine/binding.h"

/* An array, or else one value for every row. */
typedef struct {
  PyArrayObject *array;
  double number;
  signed char code; /* in the SIGN column */
} column;

typedef struct {
  int job_index, column_count, output_count;
  column columns[MOST_COLUMNS];
  int ndim; /* of the shape that they broadcast to */
  npy_intp shape[NPY_MAXDIMS];
} table;

/* Each sets the column, whose array the caller releases whatever the outcome. */
outcome take_numbers(PyObject *value, column *c);
outcome take_spellings(spelling how, PyObject *value, column *c);
outcome take_codes(PyObject *value, column *c);
/* Only the SIGN column has codes in C. For another, `numbers` is the array that they index. */
outcome decode(PyObject *numbers, column *c);

/* Sets the shape, if the columns broadcast. */
bool broadcast(table *t);

/* Returns the number of impossible rows, or -1 with an exception set. */
ptrdiff_t run_table(const table *t, double *const *outputs, unsigned char *status);
