/* What the files of the extension nagshim._calls share. It takes the commonest Python values
   straight to the library, and leaves every other value, and every message, to Python. */
#pragma once
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <stdbool.h>

#define NPY_NO_DEPRECATED_API NPY_1_23_API_VERSION
#define NPY_TARGET_VERSION NPY_1_23_API_VERSION /* the API of NumPy 1.24 too */
#define PY_ARRAY_UNIQUE_SYMBOL nagshim_numpy_api
#ifndef IMPORTS_NUMPY
#define NO_IMPORT_ARRAY
#endif
#include <numpy/arrayobject.h>

/* A call on up to so many options keeps the GIL: it ends sooner than the GIL might come back. */
enum { FEW_OPTIONS = 16 };

/* What became of a conversion. After FAILED an exception is set. */
typedef enum { TAKEN, NOT_PLAIN, FAILED } outcome;

/* values.c */
bool as_real(PyObject *value, double *number);
outcome array_of_list(PyObject *list, PyArrayObject **array);
/* The code of a str or an int in a dictionary of spellings. */
bool look_up(PyObject *table, PyObject *spelling, int *code);
/* An instance of a subclass of tuple. Takes the caller's reference to `items`. */
PyObject *named_tuple(PyObject *type, PyObject *items);
PyObject *call_with(PyObject *function, PyObject *const *values, Py_ssize_t count);
/* A Python function whose `self` holds a copy of the plan, and keeps `borrowed_from` alive. */
PyObject *function_of(PyMethodDef *method, const void *plan, size_t size, PyObject *borrowed_from);
PyObject *tuple_of(PyObject *const *values, Py_ssize_t count);
static inline const void *plan_of(PyObject *self) { return PyCapsule_GetPointer(self, NULL); }

/* spelled.c */
typedef struct {
  PyObject *table, *find; /* `find` takes what `table` lacks, and gives None for a foreign entry */
} spelling;
/* NOT_PLAIN if the value is foreign. */
outcome code_of(spelling how, PyObject *value, signed char *code);
/* For a list or an array. NOT_PLAIN if an entry is foreign, and then `foreign` is its place. */
outcome codes_of(spelling how, PyObject *column, PyArrayObject **codes, Py_ssize_t *foreign);

/* The module's functions. */
PyObject *spelled_codes(PyObject *module, PyObject *arguments);
PyObject *describe_job(PyObject *module, PyObject *name);
PyObject *make_book(PyObject *module, PyObject *arguments);
PyObject *describe_routine(PyObject *module, PyObject *name);
PyObject *make_routine(PyObject *module, PyObject *arguments);

#define FAST_METHOD(name, function) \
  {name, (PyCFunction)(void (*)(void))(function), METH_FASTCALL, NULL}
