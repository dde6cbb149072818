/* A column of spellings, such as "call" and "put", to one-byte codes. */
#include <math.h>
#include <string.h>

#include "module.h"

outcome code_of(spelling how, PyObject *value, signed char *code) {
  int found = 0; /* which is the code of a missing entry */
  bool is_nan = PyFloat_CheckExact(value) && isnan(PyFloat_AsDouble(value));
  if (!is_nan && value != Py_None && !look_up(how.table, value, &found)) {
    PyObject *answer = PyObject_CallFunctionObjArgs(how.find, value, NULL);
    if (!answer) return FAILED;
    bool is_foreign = answer == Py_None;
    if (!is_foreign) found = (int)PyLong_AsLong(answer);
    Py_DECREF(answer);
    if (is_foreign) return NOT_PLAIN;
  }
  *code = (signed char)found;
  return TAKEN;
}

/* A column has few distinct entries, so each is looked up once and then known by its bytes, which
   for an object are its address. */
enum { REMEMBERED = 8 };

static inline bool same_bytes(const char *a, const char *b, size_t size) {
  if (size == 4) return memcmp(a, b, 4) == 0; /* constant sizes need no call */
  if (size == 8) return memcmp(a, b, 8) == 0;
  if (size == 16) return memcmp(a, b, 16) == 0;
  return memcmp(a, b, size) == 0;
}

static outcome code_entries(spelling how, PyArrayObject *entries, signed char *codes,
                            Py_ssize_t *place) {
  const char *known[REMEMBERED], *entry = PyArray_DATA(entries);
  signed char known_codes[REMEMBERED];
  int known_count = 0;
  size_t size = (size_t)PyArray_ITEMSIZE(entries);
  npy_intp count = PyArray_SIZE(entries);
  for (npy_intp i = 0; i < count; i++, entry += size) {
    int match = -1; /* no early exit, which calls and puts in a random order would mispredict */
    for (int k = 0; k < known_count; k++) match += same_bytes(known[k], entry, size) * (k + 1);
    if (match >= 0) {
      codes[i] = known_codes[match];
      continue;
    }
    *place = i;
    PyObject *value = PyArray_GETITEM(entries, entry);
    outcome result = value ? code_of(how, value, codes + i) : FAILED;
    Py_XDECREF(value);
    if (result != TAKEN) return result;
    if (known_count < REMEMBERED) {
      known[known_count] = entry;
      known_codes[known_count++] = codes[i];
    }
  }
  return TAKEN;
}

static outcome code_items(spelling how, PyObject *list, npy_intp count, signed char *codes,
                          Py_ssize_t *place) {
  for (*place = 0; *place < count; ++*place) {
    PyObject *item = Py_XNewRef(PyList_GetItem(list, *place)); /* `find` lets other threads run */
    outcome result = item ? code_of(how, item, codes + *place) : FAILED;
    Py_XDECREF(item);
    if (result != TAKEN) return result;
  }
  return TAKEN;
}

outcome codes_of(spelling how, PyObject *column, PyArrayObject **codes, Py_ssize_t *foreign) {
  if (PyList_CheckExact(column)) {
    npy_intp count = PyList_Size(column);
    *codes = (PyArrayObject *)PyArray_SimpleNew(1, &count, NPY_INT8);
    return *codes ? code_items(how, column, count, PyArray_DATA(*codes), foreign) : FAILED;
  }
  PyArrayObject *entries = (PyArrayObject *)PyArray_FROM_OF(column, NPY_ARRAY_CARRAY_RO);
  if (!entries) return FAILED;
  *codes =
      (PyArrayObject *)PyArray_SimpleNew(PyArray_NDIM(entries), PyArray_DIMS(entries), NPY_INT8);
  outcome result = *codes ? code_entries(how, entries, PyArray_DATA(*codes), foreign) : FAILED;
  Py_DECREF((PyObject *)entries);
  return result;
}

/* codes(table, find, column): an array, or the place of the first foreign entry. */
PyObject *spelled_codes(PyObject *module, PyObject *arguments) {
  (void)module;
  spelling how;
  PyObject *column;
  if (!PyArg_ParseTuple(arguments, "O!OO", &PyDict_Type, &how.table, &how.find, &column))
    return NULL;
  PyArrayObject *codes = NULL;
  Py_ssize_t foreign = 0;
  outcome result = codes_of(how, column, &codes, &foreign);
  if (result == TAKEN) return (PyObject *)codes;
  Py_XDECREF((PyObject *)codes);
  return result == NOT_PLAIN ? PyLong_FromSsize_t(foreign) : NULL;
}
