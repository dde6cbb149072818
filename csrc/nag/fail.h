/* Reporting through C's NagError or Fortran's ifail. */
#pragma once
#include <stdbool.h>

#include "public.h"

/* The last three are Fortran's, chosen by the value of ifail on entry. */
enum reporting { THROUGH_NAG_ERROR, PRINT_AND_STOP, PRINT_AND_RETURN, RETURN_SILENTLY };

/* Who reports, and to whom. */
typedef struct {
  const char *routine;
  NagError *fail;
  Integer *ifail;
  enum reporting reporting;
  int number; /* the ifail that an error from here would give */
} call;

static inline call from_c(const char *routine, NagError *fail) {
  return (call){routine, fail, NULL, THROUGH_NAG_ERROR, 1};
}

/* Sets ifail to 0. Any value but 0 and 1 is taken for -1, so that an error is not hidden. */
static inline call from_fortran(const char *routine, Integer *ifail) {
  Integer mode = *ifail;
  *ifail = 0;
  enum reporting soft = mode == 1 ? RETURN_SILENTLY : PRINT_AND_RETURN;
  return (call){routine, NULL, ifail, mode == 0 ? PRINT_AND_STOP : soft, 1};
}

static inline call numbered(call c, int number) {
  c.number = number;
  return c;
}

/* The handler may longjmp or throw out of these three, so hold no memory when calling them. */
#define REPORTER __attribute__((cold, format(printf, 4, 5)))

/* The message reads "On entry, <format>." and "Constraint: <rule>." Write both in C's terms. */
REPORTER void nagshim_reject(call c, int code, const char *rule, const char *format, ...);
/* The same, but it returns even if there is no NagError. */
REPORTER void nagshim_warn(call c, int code, const char *rule, const char *format, ...);
/* An error that only computing finds. The message reads "<format>." */
__attribute__((cold, format(printf, 3, 4))) void nagshim_report(call c, int code,
                                                                const char *format, ...);

static inline void succeed(call c) {
  if (c.fail) c.fail->code = NE_NOERROR;
}

typedef struct {
  char text[32];
} number_text;

/* The fewest digits that identify the value. */
number_text nagshim_number_text(double value);
#define SHOWN(value) (nagshim_number_text(value).text)
