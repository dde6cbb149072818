/* Reporting through NagError. */
#pragma once
#include <stdbool.h>

#include "public.h"

/* Who reports, and to whom. */
typedef struct {
  const char *routine;
  NagError *fail;
  int number; /* the ifail that an error from here would give */
} call;

static inline call from_c(const char *routine, NagError *fail) { return (call){routine, fail, 1}; }

static inline call numbered(call c, int number) {
  c.number = number;
  return c;
}

/* The handler may longjmp or throw out of these two, so hold no memory when calling them. */
#define REPORTER __attribute__((cold, format(printf, 4, 5)))

/* The message reads "On entry, <format>." and "Constraint: <rule>." */
REPORTER void nagshim_reject(call c, int code, const char *rule, const char *format, ...);
/* The same, but it returns even if there is no NagError. */
REPORTER void nagshim_warn(call c, int code, const char *rule, const char *format, ...);

static inline void succeed(call c) {
  if (c.fail) c.fail->code = NE_NOERROR;
}

typedef struct {
  char text[32];
} number_text;

/* The fewest digits that identify the value. */
number_text nagshim_number_text(double value);
#define SHOWN(value) (nagshim_number_text(value).text)
