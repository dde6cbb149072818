/* Runs any job of the engine as a Python function. nagshim/_book/job.py makes the plans. */
#include <string.h>

#include "columns.h"

typedef struct {
  int job_index, column_count, output_count;
  spelling spellings[MOST_COLUMNS]; /* `table` is null in a column of numbers */
  PyObject *numbers[MOST_COLUMNS];  /* for `decode` */
  PyObject *places;                 /* of the outputs, by name */
  PyObject *result_type, *statuses, *report, *otherwise;
} plan;

/* The wanted outputs and the status, as arrays or else as single values. */
typedef struct {
  ptrdiff_t impossible;
  PyObject *arrays[MOST_OUTPUTS], *status_array;
  double values[MOST_OUTPUTS];
  unsigned char status;
} answer;

typedef unsigned output_set; /* a bit for each */

static int book_columns(const job *j) {
  int count = SPOT;
  while (count < j->input_count && j->inputs[count].rule) count++;
  return count;
}

static outcome take_column(const plan *p, int k, PyObject *value, bool has_codes, column *c) {
  if (!p->spellings[k].table) return take_numbers(value, c);
  outcome result = has_codes ? take_codes(value, c) : take_spellings(p->spellings[k], value, c);
  return result == TAKEN && k != SIGN ? decode(p->numbers[k], c) : result;
}

static outcome compute(const plan *p, const table *t, output_set wanted, bool as_arrays,
                       answer *a) {
  double *outputs[MOST_OUTPUTS] = {0};
  for (int k = 0; k < p->output_count; k++) {
    if (!(wanted >> k & 1)) continue;
    outputs[k] = &a->values[k];
    if (!as_arrays) continue;
    a->arrays[k] = PyArray_SimpleNew(t->ndim, t->shape, NPY_DOUBLE);
    if (!a->arrays[k]) return FAILED;
    outputs[k] = PyArray_DATA((PyArrayObject *)a->arrays[k]);
  }
  unsigned char *status = &a->status;
  if (as_arrays) {
    a->status_array = PyArray_SimpleNew(t->ndim, t->shape, NPY_UINT8);
    if (!a->status_array) return FAILED;
    status = PyArray_DATA((PyArrayObject *)a->status_array);
  }
  a->impossible = run_table(t, outputs, status);
  return a->impossible < 0 ? FAILED : TAKEN;
}

/* Columns that Python has converted hold codes for spellings. */
static outcome evaluate(const plan *p, PyObject *const *values, bool are_converted,
                        bool always_arrays, output_set wanted, answer *a) {
  memset((void *)a->arrays, 0, sizeof a->arrays);
  a->status_array = NULL;
  table t;
  t.job_index = p->job_index;
  t.output_count = p->output_count;
  outcome result = TAKEN;
  for (t.column_count = 0; t.column_count < p->column_count && result == TAKEN; t.column_count++) {
    int k = t.column_count;
    t.columns[k].array = NULL;
    result = take_column(p, k, values[k], are_converted, &t.columns[k]);
  }
  if (result == TAKEN && !broadcast(&t)) result = NOT_PLAIN;
  if (result == TAKEN) result = compute(p, &t, wanted, always_arrays || t.ndim > 0, a);
  for (int k = 0; k < t.column_count; k++) Py_XDECREF((PyObject *)t.columns[k].array);
  return result;
}

static void release(const plan *p, const answer *a) {
  for (int k = 0; k < p->output_count; k++) Py_XDECREF(a->arrays[k]);
  Py_XDECREF(a->status_array);
}

/* Empty unless `only` is None, or a list or tuple of outputs' names. */
static output_set outputs_in(const plan *p, PyObject *only) {
  if (only == Py_None) return (1U << p->output_count) - 1;
  bool is_list = PyList_CheckExact(only);
  if (!is_list && !PyTuple_CheckExact(only)) return 0;
  output_set wanted = 0;
  for (Py_ssize_t i = 0; i < Py_SIZE(only); i++) {
    int place;
    if (!look_up(p->places, (is_list ? PyList_GetItem : PyTuple_GetItem)(only, i), &place))
      return 0;
    wanted |= 1U << place;
  }
  return wanted;
}

static PyObject *output_of(const answer *a, output_set wanted, int k) {
  if (!(wanted >> k & 1)) return Py_NewRef(Py_None);
  return a->arrays[k] ? Py_NewRef(a->arrays[k]) : PyFloat_FromDouble(a->values[k]);
}

static PyObject *outputs_of(const plan *p, const answer *a, output_set wanted) {
  PyObject *items = PyTuple_New(p->output_count);
  for (int k = 0; items && k < p->output_count; k++) {
    PyObject *item = output_of(a, wanted, k);
    if (!item || PyTuple_SetItem(items, k, item) < 0) Py_CLEAR(items);
  }
  return items;
}

static PyObject *result_of(const plan *p, const answer *a, output_set wanted) {
  if (p->result_type == Py_None) return output_of(a, wanted, 0);
  PyObject *items = outputs_of(p, a, wanted);
  return items ? named_tuple(p->result_type, items) : NULL;
}

static PyObject *finish(const plan *p, PyObject *const *values, const answer *a, output_set wanted,
                        PyObject *errors, bool return_status) {
  if (!return_status && !a->impossible) return result_of(p, a, wanted);
  PyObject *status = a->status_array ? a->status_array : PyTuple_GetItem(p->statuses, a->status);
  if (!status) return NULL;
  if (return_status) return Py_BuildValue("NO", result_of(p, a, wanted), status);
  if (PyUnicode_CompareWithASCIIString(errors, "ignore") != 0) {
    PyObject *none =
        PyObject_CallFunction(p->report, "NOO", tuple_of(values, p->column_count), status, errors);
    if (!none) return NULL;
    Py_DECREF(none);
  }
  return result_of(p, a, wanted);
}

static bool is_errors(PyObject *errors) {
  return PyUnicode_Check(errors) && (PyUnicode_CompareWithASCIIString(errors, "warn") == 0 ||
                                     PyUnicode_CompareWithASCIIString(errors, "raise") == 0 ||
                                     PyUnicode_CompareWithASCIIString(errors, "ignore") == 0);
}

/* call(*columns, only, errors, return_status) */
static PyObject *call_book(PyObject *self, PyObject *const *values, Py_ssize_t count) {
  const plan *p = plan_of(self);
  if (count != p->column_count + 3) return PyErr_Format(PyExc_TypeError, "wrong number of columns");
  output_set wanted = outputs_in(p, values[count - 3]);
  PyObject *errors = values[count - 2], *return_status = values[count - 1];
  if (wanted && is_errors(errors) && PyBool_Check(return_status)) {
    answer a;
    outcome how = evaluate(p, values, false, false, wanted, &a);
    PyObject *result =
        how == TAKEN ? finish(p, values, &a, wanted, errors, return_status == Py_True) : NULL;
    release(p, &a);
    if (how != NOT_PLAIN) return result;
  }
  return call_with(p->otherwise, values, count);
}

/* fill(*columns, only, are_converted): the outputs, the status and the number of impossible rows.
   It reports nothing, and gives None if it cannot take the columns or they do not broadcast. */
static PyObject *fill_book(PyObject *self, PyObject *const *values, Py_ssize_t count) {
  const plan *p = plan_of(self);
  if (count != p->column_count + 2) return PyErr_Format(PyExc_TypeError, "wrong number of columns");
  output_set wanted = outputs_in(p, values[count - 2]);
  answer a;
  outcome how = evaluate(p, values, values[count - 1] == Py_True, true, wanted, &a);
  PyObject *result = how == NOT_PLAIN ? Py_NewRef(Py_None) : NULL;
  if (how == TAKEN)
    result = Py_BuildValue("NOn", outputs_of(p, &a, wanted), a.status_array, a.impossible);
  release(p, &a);
  return result;
}

static const job *job_named(PyObject *name, int *index) {
  const job *j;
  for (*index = 0; (j = nagshim_private_job(*index)); ++*index)
    if (j->name && PyUnicode_CompareWithASCIIString(name, j->name) == 0) return j;
  PyErr_SetObject(PyExc_KeyError, name);
  return NULL;
}

static void append(PyObject *list, PyObject *item) {
  if (list && item) PyList_Append(list, item);
  Py_XDECREF(item);
}

/* The names of the columns and of the outputs, and each fault's status, column and rule. */
PyObject *describe_job(PyObject *module, PyObject *name) {
  (void)module;
  int index;
  const job *j = job_named(name, &index);
  if (!j) return NULL;
  PyObject *columns = PyList_New(0), *outputs = PyList_New(0), *faults = PyList_New(0);
  for (int k = 0; k < book_columns(j); k++) {
    append(columns, PyUnicode_FromString(j->inputs[k].name));
    append(faults, Py_BuildValue("iis", j->inputs[k].status, k, j->inputs[k].rule));
  }
  for (int k = 0; k < j->output_count - j->grid_only_outputs; k++)
    append(outputs, PyUnicode_FromString(j->outputs[k]));
  for (const fault *f = j->faults; f && f < j->faults + j->fault_count; f++)
    append(faults, Py_BuildValue("iis", f->status, f->column, f->rule));
  PyObject *description = Py_BuildValue("NNN", columns, outputs, faults);
  if (PyErr_Occurred()) Py_CLEAR(description);
  return description;
}

/* book(name, spellings, places, result_type, statuses, report, otherwise): `call` and `fill`.
   Each column has None for its spelling, or else (table, find, numbers). */
PyObject *make_book(PyObject *module, PyObject *arguments) {
  (void)module;
  static PyMethodDef call = FAST_METHOD("call", call_book), fill = FAST_METHOD("fill", fill_book);
  plan p = {0};
  PyObject *name, *spellings;
  if (!PyArg_ParseTuple(arguments, "UO!O!OO!OO", &name, &PyTuple_Type, &spellings, &PyDict_Type,
                        &p.places, &p.result_type, &PyTuple_Type, &p.statuses, &p.report,
                        &p.otherwise))
    return NULL;
  const job *j = job_named(name, &p.job_index);
  if (!j) return NULL;
  p.column_count = book_columns(j);
  p.output_count = j->output_count - j->grid_only_outputs;
  for (int k = 0; k < p.column_count; k++) {
    PyObject *how = PyTuple_GetItem(spellings, k);
    if (how != Py_None &&
        !(how && PyArg_ParseTuple(how, "O!OO", &PyDict_Type, &p.spellings[k].table,
                                  &p.spellings[k].find, &p.numbers[k])))
      return NULL;
  }
  return Py_BuildValue("NN", function_of(&call, &p, sizeof p, arguments),
                       function_of(&fill, &p, sizeof p, arguments));
}
