/* Small conversions to and from Python's values. */
#include <string.h>

#include "module.h"

bool as_real(PyObject *value, double *number) {
  if (PyLong_CheckExact(value)) {
    int overflow;
    *number = (double)PyLong_AsLongLongAndOverflow(value, &overflow);
    return !overflow;
  }
  bool is_real = PyFloat_Check(value) || PyArray_IsScalar(value, Float) ||
                 (PyArray_IsScalar(value, Integer) && !PyArray_IsScalar(value, Timedelta));
  if (is_real) *number = PyFloat_AsDouble(value);
  return is_real;
}

outcome array_of_list(PyObject *list, PyArrayObject **array) {
  npy_intp length = PyList_Size(list);
  *array = (PyArrayObject *)PyArray_SimpleNew(1, &length, NPY_DOUBLE);
  if (!*array) return FAILED;
  double *numbers = PyArray_DATA(*array);
  for (npy_intp i = 0; i < length; i++)
    if (!as_real(PyList_GetItem(list, i), numbers + i)) return NOT_PLAIN;
  return TAKEN;
}

bool look_up(PyObject *table, PyObject *spelling, int *code) {
  bool is_key = PyUnicode_Check(spelling) || (PyLong_Check(spelling) && !PyBool_Check(spelling));
  PyObject *found = is_key ? PyDict_GetItem(table, spelling) : NULL;
  if (found) *code = (int)PyLong_AsLong(found);
  return found != NULL;
}

PyObject *named_tuple(PyObject *type, PyObject *items) {
  newfunc new_tuple; /* the class's own __new__ is in Python, and slow */
  void *slot = PyType_GetSlot(&PyTuple_Type, Py_tp_new);
  memcpy((void *)&new_tuple, (const void *)&slot, sizeof new_tuple);
  PyObject *arguments = PyTuple_Pack(1, items);
  PyObject *result = arguments ? new_tuple((PyTypeObject *)type, arguments, NULL) : NULL;
  Py_XDECREF(arguments);
  Py_DECREF(items);
  return result;
}

PyObject *tuple_of(PyObject *const *values, Py_ssize_t count) {
  PyObject *tuple = PyTuple_New(count);
  for (Py_ssize_t k = 0; tuple && k < count; k++) PyTuple_SetItem(tuple, k, Py_NewRef(values[k]));
  return tuple;
}

PyObject *call_with(PyObject *function, PyObject *const *values, Py_ssize_t count) {
  PyObject *arguments = tuple_of(values, count);
  PyObject *result = arguments ? PyObject_CallObject(function, arguments) : NULL;
  Py_XDECREF(arguments);
  return result;
}

static void release_plan(PyObject *capsule) {
  PyMem_Free(PyCapsule_GetPointer(capsule, NULL));
  Py_XDECREF((PyObject *)PyCapsule_GetContext(capsule));
}

PyObject *function_of(PyMethodDef *method, const void *plan, size_t size, PyObject *borrowed_from) {
  void *copy = PyMem_Malloc(size);
  if (!copy) return PyErr_NoMemory();
  PyObject *capsule = PyCapsule_New(memcpy(copy, plan, size), NULL, release_plan);
  if (!capsule) {
    PyMem_Free(copy);
    return NULL;
  }
  PyCapsule_SetContext(capsule, Py_NewRef(borrowed_from));
  PyObject *function = PyCFunction_New(method, capsule);
  Py_DECREF(capsule);
  return function;
}
