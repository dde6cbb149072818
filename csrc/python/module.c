#define IMPORTS_NUMPY
#include "module.h"

#include "engine/threads.h"

static PyObject *thread_limit(PyObject *module, PyObject *unused) {
  (void)module, (void)unused;
  return PyLong_FromLong(nagshim_private_thread_limit());
}

static PyMethodDef functions[] = {
    {"codes", spelled_codes, METH_VARARGS, NULL},
    {"describe_job", describe_job, METH_O, NULL},
    {"book", make_book, METH_VARARGS, NULL},
    {"describe_routine", describe_routine, METH_O, NULL},
    {"routine", make_routine, METH_VARARGS, NULL},
    {"thread_limit", thread_limit, METH_NOARGS, NULL},
    {NULL, NULL, 0, NULL},
};

PyMODINIT_FUNC PyInit__calls(void);
PyMODINIT_FUNC PyInit__calls(void) {
  static PyModuleDef module = {PyModuleDef_HEAD_INIT, .m_name = "nagshim._calls", .m_size = -1,
                               .m_methods = functions};
  import_array();
  return PyModule_Create(&module);
}
