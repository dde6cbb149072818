#include "columns.h"

/* Only columns of another type, or that no single stride describes, pass through buffers. */
enum { BUFFER_ROWS = 1 << 14 };

outcome take_numbers(PyObject *value, column *c) {
  if (!PyArray_CheckExact(value)) {
    if (as_real(value, &c->number)) return TAKEN;
    return PyList_CheckExact(value) ? array_of_list(value, &c->array) : NOT_PLAIN;
  }
  int type = PyArray_TYPE((PyArrayObject *)value);
  if (!PyTypeNum_ISFLOAT(type) && !PyTypeNum_ISINTEGER(type)) return NOT_PLAIN;
  c->array = (PyArrayObject *)Py_NewRef(value);
  return TAKEN;
}

outcome take_spellings(spelling how, PyObject *value, column *c) {
  if (PyUnicode_Check(value) || PyLong_Check(value)) return code_of(how, value, &c->code);
  if (PyArray_CheckExact(value)) {
    int type = PyArray_TYPE((PyArrayObject *)value);
    if (!PyTypeNum_ISSTRING(type) && !PyTypeNum_ISINTEGER(type) && type != NPY_OBJECT)
      return NOT_PLAIN;
  } else if (!PyList_CheckExact(value)) {
    return NOT_PLAIN;
  }
  Py_ssize_t foreign;
  return codes_of(how, value, &c->array, &foreign);
}

outcome take_codes(PyObject *value, column *c) {
  c->array = (PyArrayObject *)PyArray_FROM_OT(value, NPY_INT8);
  return c->array ? TAKEN : FAILED;
}

outcome decode(PyObject *numbers, column *c) {
  PyArrayObject *by_code = (PyArrayObject *)numbers, *codes = c->array;
  if (!codes) {
    c->number = *(const double *)PyArray_GETPTR1(by_code, c->code);
    return TAKEN;
  }
  PyObject *decoded = PyArray_TakeFrom(by_code, (PyObject *)codes, 0, NULL, NPY_RAISE);
  c->array = (PyArrayObject *)decoded;
  Py_DECREF((PyObject *)codes);
  return decoded ? TAKEN : FAILED;
}

bool broadcast(table *t) {
  t->ndim = 0;
  for (int k = 0; k < t->column_count; k++) {
    const PyArrayObject *array = t->columns[k].array;
    while (array && t->ndim < PyArray_NDIM(array)) t->shape[t->ndim++] = 1;
  }
  for (int k = 0; k < t->column_count; k++) {
    PyArrayObject *array = t->columns[k].array;
    for (int axis = 0; array && axis < PyArray_NDIM(array); axis++) {
      npy_intp size = PyArray_DIM(array, axis);
      npy_intp *common = &t->shape[t->ndim - PyArray_NDIM(array) + axis];
      if (*common == 1) *common = size;
      if (size != 1 && size != *common) return false;
    }
  }
  return true;
}

/* Consecutive rows. The strides are in bytes. */
typedef struct {
  npy_intp first, rows;
  const char *data[MOST_COLUMNS];
  npy_intp strides[MOST_COLUMNS];
} run;

static int type_of(int k) { return k == SIGN ? NPY_INT8 : NPY_DOUBLE; }
static npy_intp size_of(int k) { return k == SIGN ? 1 : (npy_intp)sizeof(double); }

static ptrdiff_t run_rows(const table *t, const run *r, double *const *outputs,
                          unsigned char *status) {
  nagshim_column columns[MOST_COLUMNS];
  double *places[MOST_OUTPUTS];
  for (int k = SPOT; k < t->column_count; k++)
    columns[k - SPOT] = (nagshim_column){(const double *)r->data[k], r->strides[k] / size_of(k)};
  for (int k = 0; k < t->output_count; k++) places[k] = outputs[k] ? outputs[k] + r->first : NULL;
  PyThreadState *released = r->rows > FEW_OPTIONS ? PyEval_SaveThread() : NULL;
  ptrdiff_t impossible =
      nagshim_private_book(t->job_index, r->rows, (const signed char *)r->data[SIGN],
                           r->strides[SIGN], columns, places, status + r->first);
  if (released) PyEval_RestoreThread(released);
  return impossible;
}

/* Describes every row at once, and says whether that holds for the arrays too. */
static bool is_one_run(const table *t, run *r) {
  bool is_one = true;
  r->rows = PyArray_MultiplyList(t->shape, t->ndim);
  for (int k = 0; k < t->column_count; k++) {
    const column *c = &t->columns[k];
    r->data[k] = k == SIGN ? (const char *)&c->code : (const char *)&c->number;
    r->strides[k] = 0;
    if (!c->array) continue;
    r->data[k] = PyArray_DATA(c->array);
    is_one &= PyArray_TYPE(c->array) == type_of(k) && PyArray_ISBEHAVED_RO(c->array);
    npy_intp size = PyArray_SIZE(c->array);
    if (size == 1) continue;
    bool is_flat = PyArray_NDIM(c->array) == 1;
    r->strides[k] = is_flat ? PyArray_STRIDE(c->array, 0) : size_of(k);
    is_one &= size == r->rows && (is_flat || PyArray_IS_C_CONTIGUOUS(c->array));
  }
  return is_one;
}

static NpyIter *iterator_over(const table *t) {
  PyArrayObject *arrays[MOST_COLUMNS];
  PyArray_Descr *types[MOST_COLUMNS];
  npy_uint32 flags[MOST_COLUMNS];
  int count = 0;
  for (int k = 0; k < t->column_count; k++) {
    if (!t->columns[k].array) continue;
    arrays[count] = t->columns[k].array;
    types[count] = PyArray_DescrFromType(type_of(k));
    flags[count++] = NPY_ITER_READONLY | NPY_ITER_ALIGNED | NPY_ITER_NBO;
  }
  NpyIter *iterator = NpyIter_AdvancedNew(
      count, arrays, NPY_ITER_EXTERNAL_LOOP | NPY_ITER_BUFFERED | NPY_ITER_GROWINNER, NPY_CORDER,
      NPY_SAME_KIND_CASTING, flags, types, -1, NULL, NULL, BUFFER_ROWS);
  while (count > 0) Py_DECREF((PyObject *)types[--count]);
  return iterator;
}

ptrdiff_t run_table(const table *t, double *const *outputs, unsigned char *status) {
  run r = {0};
  if (is_one_run(t, &r) || r.rows == 0) return run_rows(t, &r, outputs, status);

  NpyIter *iterator = iterator_over(t);
  if (!iterator) return -1;
  NpyIter_IterNextFunc *next = NpyIter_GetIterNext(iterator, NULL);
  ptrdiff_t impossible = 0;
  for (bool has_more = next != NULL; has_more; has_more = next(iterator)) {
    r.rows = *NpyIter_GetInnerLoopSizePtr(iterator);
    for (int k = 0, operand = 0; k < t->column_count; k++) {
      if (!t->columns[k].array) continue;
      r.data[k] = NpyIter_GetDataPtrArray(iterator)[operand];
      r.strides[k] = NpyIter_GetInnerStrideArray(iterator)[operand++];
    }
    impossible += run_rows(t, &r, outputs, status);
    r.first += r.rows;
  }
  NpyIter_Deallocate(iterator);
  return PyErr_Occurred() ? -1 : impossible;
}
