/* Calls any of NAG's routines, by the steps that nagshim/_routine.py derives from its prototype. */
#include <limits.h>
#include <string.h>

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
static const char *const ROLE_NAMES[ROLE_COUNT] = {
    "member", "integer", "number",       "flags",         "vector", "updated", "function",
    "order",  "size",    "array_output", "number_output", "comm",   "fail"};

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

/* After an exception this gives a zero, which ends the search for one. */
static double call_back(double x, Nag_Comm *comm) {
  PyObject *value = PyErr_Occurred() ? NULL : PyObject_CallFunction(comm->p, "d", x);
  double y = value ? PyFloat_AsDouble(value) : 0;
  Py_XDECREF(value);
  return PyErr_Occurred() ? 0 : y;
}

static bool take_number(const step *s, PyObject *value, argument *number) {
  if (s->dtype == NPY_DOUBLE) return as_real(value, &number->real);
  number->pair.im = 0;
  if (!PyComplex_Check(value)) return as_real(value, &number->pair.re);
  number->pair = (Complex){PyComplex_RealAsDouble(value), PyComplex_ImagAsDouble(value)};
  return true;
}

static bool take_integer(const step *s, PyObject *value, frame *f, Integer *integer) {
  int overflow = 1;
  long whole = PyLong_Check(value) ? PyLong_AsLongAndOverflow(value, &overflow) : 0;
  if (overflow || whole > INT_MAX || whole < -INT_MAX) return false;
  *integer = (Integer)whole;
  if (s->size_count) { /* a count beyond its limit is an error, after which nothing is written */
    npy_intp limit = f->sizes[s->sizes[1]];
    f->sizes[s->sizes[0]] = whole < 0 || whole > limit ? 0 : whole;
  }
  return true;
}

static bool take_flags(PyObject *value, frame *f) {
  bool is_list = PyList_CheckExact(value);
  if (!(is_list || PyTuple_CheckExact(value)) || Py_SIZE(value) != FLAG_COUNT) return false;
  for (int i = 0; i < FLAG_COUNT; i++) {
    PyObject *flag = (is_list ? PyList_GetItem : PyTuple_GetItem)(value, i);
    if (!PyBool_Check(flag)) return false;
    f->flags[i] = flag == Py_True ? Nag_TRUE : Nag_FALSE;
  }
  return true;
}

static bool has_its_size(const plan *p, const step *s, npy_intp length, frame *f) {
  npy_intp *size = &f->sizes[s->sizes[0]];
  if (length > FEW_OPTIONS) f->is_large = true;
  if (s->flag >= 0 && !f->flags[s->flag]) return length >= 1;
  if (p->known_sizes[s->sizes[0]] >= 0) return length >= *size;
  if (*size < 0) *size = length;
  return length == *size && length <= INT_MAX;
}

static outcome take_vector(const plan *p, int k, PyObject *value, frame *f) {
  const step *s = &p->steps[k];
  PyArrayObject **array = &f->arrays[k];
  if (take_number(s, value, &f->numbers[k])) {
    npy_intp one = 1;
    f->arguments[k].pointer = &f->numbers[k];
    if (!has_its_size(p, s, one, f)) return NOT_PLAIN;
    if (s->role == VECTOR) return TAKEN;
    if (!(*array = (PyArrayObject *)PyArray_SimpleNew(1, &one, NPY_DOUBLE))) return FAILED;
    *(double *)PyArray_DATA(*array) = f->numbers[k].real;
  } else if (PyList_CheckExact(value) && s->dtype == NPY_DOUBLE) {
    outcome result = array_of_list(value, array);
    if (result != TAKEN) return result;
  } else {
    PyArrayObject *given = (PyArrayObject *)value;
    if (!PyArray_CheckExact(value) || PyArray_NDIM(given) != 1 || PyArray_TYPE(given) != s->dtype ||
        !PyArray_ISCARRAY_RO(given))
      return NOT_PLAIN;
    PyObject *own = s->role == UPDATED ? PyArray_NewCopy(given, NPY_CORDER) : Py_NewRef(value);
    if (!(*array = (PyArrayObject *)own)) return FAILED;
  }
  f->arguments[k].pointer = PyArray_DATA(*array);
  return has_its_size(p, s, PyArray_DIM(*array, 0), f) ? TAKEN : NOT_PLAIN;
}

static outcome take_input(const plan *p, int k, PyObject *value, frame *f) {
  const step *s = &p->steps[k];
  argument *a = &f->arguments[k];
  switch (s->role) {
    case MEMBER:
      return look_up(s->table, value, &a->integer) ? TAKEN : NOT_PLAIN;
    case INTEGER:
      return take_integer(s, value, f, &a->integer) ? TAKEN : NOT_PLAIN;
    case NUMBER:
      return take_number(s, value, a) ? TAKEN : NOT_PLAIN;
    case FLAGS:
      a->pointer = f->flags;
      return take_flags(value, f) ? TAKEN : NOT_PLAIN;
    case FUNCTION: /* no routine has arrays as well, so the GIL stays held */
      a->function = call_back;
      f->comm.p = value;
      return PyCallable_Check(value) ? TAKEN : NOT_PLAIN;
    default:
      return take_vector(p, k, value, f);
  }
}

static bool supply(const plan *p, int k, frame *f) {
  const step *s = &p->steps[k];
  argument *a = &f->arguments[k];
  if (s->role == ORDER) a->integer = Nag_RowMajor;
  if (s->role == SIZE) a->integer = (Integer)f->sizes[s->sizes[0]];
  if (s->role == COMM) a->pointer = &f->comm;
  if (s->role == FAIL) a->pointer = &f->fail;
  if (s->role == NUMBER_OUTPUT) a->pointer = &f->numbers[k];
  if (s->role != ARRAY_OUTPUT) return true;
  npy_intp shape[2] = {f->sizes[s->sizes[0]], s->size_count > 1 ? f->sizes[s->sizes[1]] : 1};
  if (shape[0] * shape[1] > FEW_OPTIONS) f->is_large = true;
  f->arrays[k] = (PyArrayObject *)PyArray_New(&PyArray_Type, s->size_count, shape, s->dtype, NULL,
                                              NULL, 0, !p->is_row_major, NULL);
  if (f->arrays[k]) a->pointer = PyArray_DATA(f->arrays[k]);
  return f->arrays[k] != NULL;
}

static bool is_output(const step *s) {
  return s->role == UPDATED || s->role == ARRAY_OUTPUT || s->role == NUMBER_OUTPUT;
}

static PyObject *output(const step *s, const frame *f, int k) {
  if (s->role != NUMBER_OUTPUT) return Py_NewRef((PyObject *)f->arrays[k]);
  if (s->dtype == NPY_DOUBLE) return PyFloat_FromDouble(f->numbers[k].real);
  return PyComplex_FromDoubles(f->numbers[k].pair.re, f->numbers[k].pair.im);
}

static PyObject *results(const plan *p, const frame *f) {
  PyObject *items = NULL;
  if (p->output_count > 1 && !(items = PyTuple_New(p->output_count))) return NULL;
  for (int k = 0, place = 0; k < p->step_count; k++) {
    if (!is_output(&p->steps[k])) continue;
    PyObject *item = output(&p->steps[k], f, k);
    if (!items || !item) {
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
  f.is_large = false;
  memcpy(f.sizes, p->known_sizes, sizeof f.sizes);
  memset((void *)f.arrays, 0, sizeof f.arrays);
  outcome so_far = TAKEN;
  for (int k = 0; k < p->step_count && so_far == TAKEN; k++)
    if (p->steps[k].role <= LAST_INPUT) so_far = take_input(p, k, *values++, &f);
  for (int k = 0; k < p->step_count && so_far == TAKEN; k++)
    if (p->steps[k].role > LAST_INPUT && !supply(p, k, &f)) so_far = FAILED;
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
                        &p.result_type, &p.plain, &p.report) ||
      !(p.routine = thunk_named(name)))
    return NULL;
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
