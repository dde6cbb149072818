/* NAG's routines behind one signature. tools/binding.py writes the table from the headers. */
#pragma once
#define NAGSHIM_NO_WIDTH_CHECK /* a NAG library of the other width may share the process */
#include <nag.h>

int nagshim_private_ifail(void); /* of this thread's last error or warning */

typedef union {
  Integer integer; /* or a member of an enum */
  double real;
  Complex pair;
  void *pointer;
  double (*function)(double, Nag_Comm *);
} argument;

typedef struct {
  const char *name;
  /* As in "const double * x[],double s". A value that is returned comes as a last, output one. */
  const char *parameters;
  void (*call)(const argument *arguments);
} thunk;

extern const thunk THUNKS[]; /* ends with a null name */
