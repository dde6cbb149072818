/* Calls any of NAG's routines, by the steps that nagshim/_routine.py derives from its prototype. */
#include <string.h>

#include "arguments.h"

static const char *const ROLE_NAMES[ROLE_COUNT] = {
    "member", "integer", "number",       "flags",         "vector", "updated", "function",
    "order",  "size",    "array_output", "number_output", "comm",   "fail"};

static bool is_output(const step *s) {
  return s->role == UPDATED || s->role == ARRAY_OUTPUT || s->role == NUMBER_OUTPUT;
}

static PyObject *output(const step *s, const frame *f, int k) {
  if (s->role != NUMBER_OUTPUT) return Py_NewRef((PyObject *)f->arrays[k]);
  if (s->dtype == NPY_DOUBLE) return PyFloat_FromDouble(f->numbers[k].real);
  return PyComplex_FromDoubles(f->numbers[k].pair.re, f->numbers[k].pair.im);
}

static PyObject *results(const plan *p, const frame *f) {
  PyObject *items = p->output_count > 1 ? PyTuple_New(p->output_count) : NULL;
  if (p->output_count > 1 && !items) return NULL;
  for (int k = 0, place = 0; k < p->step_count; k++) {
    if (!is_output(&p->steps[k])) continue;
    PyObject *item = output(&p->steps[k], f, k);
    if (!items || !item) { /* the only output, or a failure */
      Py_XDECREF(items);
      return item;
    }
    PyTuple_SetItem(items, place++, item);
  }
  return named_tuple(p->result_type, items);
}

static PyObject *call_and_report(const plan *p, frame *f) {
  INIT_FAIL(f->fail);
  PyThreadState *released = f->is_large ? PyEval_SaveThread() : NULL;
  p->routine->call(f->arguments);
  if (released) PyEval_RestoreThread(released);
  if (PyErr_Occurred()) return NULL;
  if (f->fail.code != NE_NOERROR) {
    PyObject *none = PyObject_CallFunction(p->report, "sii", f->fail.message, f->fail.code,
                                           nagshim_private_ifail());
    if (!none) return NULL;
    Py_DECREF(none);
  }
  return results(p, f);
}

static outcome attempt(const plan *p, PyObject *const *values, PyObject **result) {
  frame f;
  outcome so_far = prepare(p, values, &f);
  *result = so_far == TAKEN ? call_and_report(p, &f) : NULL;
  for (int k = 0; k < p->step_count; k++) Py_XDECREF((PyObject *)f.arrays[k]);
  return so_far;
}

static PyObject *call_routine(PyObject *self, PyObject *const *values, Py_ssize_t count) {
  const plan *p = plan_of(self);
  if (count != p->input_count) return PyErr_Format(PyExc_TypeError, "wrong number of arguments");
  PyObject *result, *plain_values[MOST_PARAMETERS];
  if (attempt(p, values, &result) != NOT_PLAIN) return result;
  PyObject *plain = call_with(p->plain, values, count);
  if (!plain) return NULL;
  for (int k = 0; k < count; k++) plain_values[k] = PyTuple_GetItem(plain, k);
  if (attempt(p, plain_values, &result) == NOT_PLAIN)
    PyErr_SetString(PyExc_SystemError, "nagshim could not use its own conversion of the arguments");
  Py_DECREF(plain);
  return result;
}

static const thunk *thunk_named(PyObject *name) {
  for (const thunk *t = THUNKS; t->name; t++)
    if (PyUnicode_CompareWithASCIIString(name, t->name) == 0) return t;
  PyErr_SetObject(PyExc_KeyError, name);
  return NULL;
}

PyObject *describe_routine(PyObject *module, PyObject *name) {
  (void)module;
  const thunk *routine = thunk_named(name);
  return routine ? PyUnicode_FromString(routine->parameters) : NULL;
}

static bool read_step(PyObject *given, step *s) {
  const char *role, *name;
  PyObject *sizes;
  if (!PyArg_ParseTuple(given, "siOiOs", &role, &s->dtype, &sizes, &s->flag, &s->table, &name) ||
      !PyArg_ParseTuple(sizes, "|ii", &s->sizes[0], &s->sizes[1]))
    return false;
  s->size_count = (int)PyTuple_Size(sizes);
  while (s->role < FAIL && strcmp(role, ROLE_NAMES[s->role]) != 0) s->role++;
  return true;
}

/* routine(name, steps, known_sizes, result_type, plain, report): the function of its inputs. */
PyObject *make_routine(PyObject *module, PyObject *arguments) {
  (void)module;
  static PyMethodDef method = FAST_METHOD("routine", call_routine);
  plan p = {0};
  PyObject *name, *steps, *sizes;
  if (!PyArg_ParseTuple(arguments, "UO!O!OOO", &name, &PyTuple_Type, &steps, &PyTuple_Type, &sizes,
                        &p.result_type, &p.plain, &p.report))
    return NULL;
  p.routine = thunk_named(name);
  if (!p.routine) return NULL;
  if (PyTuple_Size(steps) > MOST_PARAMETERS || PyTuple_Size(sizes) > MOST_SIZES)
    return PyErr_Format(PyExc_ValueError, "%U has too many parameters", name);
  for (int k = 0; k < PyTuple_Size(sizes); k++)
    p.known_sizes[k] = PyLong_AsSsize_t(PyTuple_GetItem(sizes, k));
  for (; p.step_count < PyTuple_Size(steps); p.step_count++) {
    step *s = &p.steps[p.step_count];
    if (!read_step(PyTuple_GetItem(steps, p.step_count), s)) return NULL;
    p.input_count += s->role <= LAST_INPUT;
    p.output_count += is_output(s);
    p.is_row_major |= s->role == ORDER;
  }
  return function_of(&method, &p, sizeof p, arguments);
}
