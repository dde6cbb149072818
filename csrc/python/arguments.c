#include "arguments.h"

#include <limits.h>
#include <string.h>

/* After an exception this gives a zero, which ends the search for one. */
static double call_back(double x, Nag_Comm *comm) {
  PyObject *value = PyErr_Occurred() ? NULL : PyObject_CallFunction(comm->p, "d", x);
  if (value && PyArray_CheckExact(value) && PyArray_SIZE((PyArrayObject *)value) == 1) {
    PyArrayObject *grid = (PyArrayObject *)value; /* of one option, as s30aac gives it */
    value = PyArray_GETITEM(grid, PyArray_DATA(grid));
    Py_DECREF((PyObject *)grid);
  }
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
    npy_intp limit = f->sizes[s->sizes[1]] < 0 ? 1 : f->sizes[s->sizes[1]];
    f->sizes[s->sizes[0]] = whole < 0 || whole > limit ? 0 : whole;
  }
  return true;
}

static bool take_flags(PyObject *value, frame *f) {
  PyArrayObject *array = PyArray_CheckExact(value) ? (PyArrayObject *)value : NULL;
  if (array && PyArray_TYPE(array) == NPY_BOOL && PyArray_NDIM(array) == 1) {
    if (PyArray_DIM(array, 0) != FLAG_COUNT) return false;
    for (int i = 0; i < FLAG_COUNT; i++)
      f->flags[i] = *(npy_bool *)PyArray_GETPTR1(array, i) ? Nag_TRUE : Nag_FALSE;
    return true;
  }
  bool is_list = PyList_CheckExact(value);
  if (!(is_list || PyTuple_CheckExact(value)) || Py_SIZE(value) != FLAG_COUNT) return false;
  for (int i = 0; i < FLAG_COUNT; i++) {
    PyObject *flag = (is_list ? PyList_GetItem : PyTuple_GetItem)(value, i);
    if (!PyBool_Check(flag) && !PyLong_CheckExact(flag)) return false;
    f->flags[i] = PyObject_IsTrue(flag) ? Nag_TRUE : Nag_FALSE;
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
  if (take_number(s, value, &f->numbers[k])) /* `repeat` finishes it */
    return s->flag < 0 || !f->flags[s->flag] ? TAKEN : NOT_PLAIN;
  if (PyList_CheckExact(value) && s->dtype == NPY_DOUBLE) {
    outcome result = array_of_list(value, array);
    if (result != TAKEN) return result;
  } else {
    PyArrayObject *given = (PyArrayObject *)value;
    if (!PyArray_CheckExact(value) || PyArray_NDIM(given) != 1 || PyArray_TYPE(given) != s->dtype ||
        !PyArray_ISCARRAY_RO(given))
      return NOT_PLAIN;
    PyObject *own = s->role == UPDATED ? PyArray_NewCopy(given, NPY_CORDER) : Py_NewRef(value);
    *array = (PyArrayObject *)own;
    if (!*array) return FAILED;
  }
  f->arguments[k].pointer = PyArray_DATA(*array);
  return has_its_size(p, s, PyArray_DIM(*array, 0), f) ? TAKEN : NOT_PLAIN;
}

/* A scalar given for a vector stands for the same value throughout. */
static bool repeat(const step *s, int k, frame *f) {
  npy_intp *size = &f->sizes[s->sizes[0]];
  f->arguments[k].pointer = &f->numbers[k];
  if (s->flag >= 0) return true;
  if (*size < 0) *size = 1;
  if (*size == 1 && s->role == VECTOR) return true;
  f->arrays[k] = (PyArrayObject *)PyArray_SimpleNew(1, size, s->dtype);
  if (!f->arrays[k]) return false;
  char *copies = f->arguments[k].pointer = PyArray_DATA(f->arrays[k]);
  npy_intp bytes = PyArray_ITEMSIZE(f->arrays[k]);
  for (npy_intp i = 0; i < *size; i++) memcpy(copies + i * bytes, &f->numbers[k], (size_t)bytes);
  return true;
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

outcome prepare(const plan *p, PyObject *const *values, frame *f) {
  f->is_large = false;
  memcpy(f->sizes, p->known_sizes, sizeof f->sizes);
  memset((void *)f->arrays, 0, sizeof f->arrays);
  for (int k = 0; k < p->step_count; k++) {
    outcome result = p->steps[k].role <= LAST_INPUT ? take_input(p, k, *values++, f) : TAKEN;
    if (result != TAKEN) return result;
  }
  for (int k = 0; k < p->step_count; k++) {
    const step *s = &p->steps[k];
    if ((s->role == VECTOR || s->role == UPDATED) && !f->arrays[k] && !repeat(s, k, f))
      return FAILED;
  }
  for (int k = 0; k < p->step_count; k++)
    if (p->steps[k].role > LAST_INPUT && !supply(p, k, f)) return FAILED;
  return TAKEN;
}
