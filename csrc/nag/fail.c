#include "fail.h"

#include <stdarg.h>

#include "engine/binding.h"
#include "simd/bits.h"

static _Thread_local int last_number;

int nagshim_private_ifail(void) { return last_number; }

/* What a message says in C, and what it says in Fortran. */
static const char *const FORTRAN_TERMS[][2] = {
    {"option =", "calput ="},  {"Nag_Call", "'C'"},        {"Nag_Put", "'P'"},
    {"Nag_DownandIn", "'DI'"}, {"Nag_DownandOut", "'DO'"}, {"Nag_UpandIn", "'UI'"},
    {"Nag_UpandOut", "'UO'"},  {"Nag_UniformMesh", "'U'"}, {"Nag_CustomMesh", "'C'"},
    {"Nag_EuropeanCall", "1"}, {"Nag_AmericanCall", "2"},  {"Nag_EuropeanPut", "3"},
    {"Nag_AmericanPut", "4"},  {"X02AMC", "x02amf()"},
};

typedef struct {
  char text[NAG_ERROR_BUF_LEN];
  size_t length;
} message;

/* What does not fit is dropped. */
static __attribute__((format(printf, 2, 3))) void append(message *m, const char *format, ...) {
  va_list values;
  va_start(values, format);
  (void)vsnprintf(m->text + m->length, sizeof m->text - m->length, format, values);
  va_end(values);
  m->length += strlen(m->text + m->length);
}

/* [2] becomes (3), and [n-1] becomes (n). [i] stands for any index, so it becomes (i). */
static void append_index(message *m, const char *index, int length) {
  char *end = NULL;
  long long number = strtoll(index, &end, 10);
  if (end == index + length)
    append(m, "(%lld)", number + 1);
  else if (strchr("ijk", *index))
    append(m, "(%.*s)", length, index);
  else if (length > 2 && strncmp(index + length - 2, "-1", 2) == 0)
    append(m, "(%.*s)", length - 2, index);
  else
    append(m, "(%.*s+1)", length, index);
}

/* Appends the index, term or character that the text starts with, and returns the rest. */
static const char *append_in_fortran(message *m, const char *text) {
  const char *closing = *text == '[' ? strchr(text, ']') : NULL;
  if (closing) {
    append_index(m, text + 1, (int)(closing - text - 1));
    return closing + 1;
  }
  for (int k = 0; k < COUNT_OF(FORTRAN_TERMS); k++) {
    size_t length = strlen(FORTRAN_TERMS[k][0]);
    if (strncmp(text, FORTRAN_TERMS[k][0], length) != 0) continue;
    append(m, "%s", FORTRAN_TERMS[k][1]);
    return text + length;
  }
  append(m, "%c", *text);
  return text + 1;
}

static void deliver_to_fortran(call c, const char *text) {
  *c.ifail = last_number;
  if (c.reporting == RETURN_SILENTLY) return;
  message m = {"", 0};
  while (*text) text = append_in_fortran(&m, text);
  (void)fprintf(stderr, "nagshim's %s gave ifail = %d:\n%s\n", c.routine, last_number, m.text);
  if (c.reporting == PRINT_AND_STOP) exit(EXIT_FAILURE);
}

static void deliver_to_c(call c, int code, const char *text) {
  message m = {"", 0};
  append(&m, "%s:\n%s", x04ndc(code), text);
  if (!c.fail) {
    (void)fprintf(stderr, "%s\nReported by nagshim's %s.\n", m.text, c.routine);
    return;
  }
  c.fail->code = code;
  memcpy(c.fail->message, m.text, m.length + 1);
  if (c.fail->print) (void)fprintf(stderr, "%s\n", m.text);
  if (c.fail->handler) c.fail->handler(c.fail->message, code, c.routine);
}

/* Without a rule, what was found is the whole message. */
static void deliver(call c, int code, const char *found, const char *rule) {
  message m = {"", 0};
  if (rule)
    append(&m, "  On entry, %s.\n  Constraint: %s.", found, rule);
  else
    append(&m, "  %s.", found);
  last_number = code == NE_ALLOC_FAIL ? -999 : c.number;
  if (c.reporting == THROUGH_NAG_ERROR)
    deliver_to_c(c, code, m.text);
  else
    deliver_to_fortran(c, m.text);
}

void nagshim_reject(call c, int code, const char *rule, const char *format, ...) {
  char found[NAG_ERROR_BUF_LEN / 2];
  va_list values;
  va_start(values, format);
  (void)vsnprintf(found, sizeof found, format, values);
  va_end(values);
  deliver(c, code, found, rule);
  if (c.reporting == THROUGH_NAG_ERROR && !c.fail) exit(EXIT_FAILURE);
}

void nagshim_warn(call c, int code, const char *rule, const char *format, ...) {
  char found[NAG_ERROR_BUF_LEN / 2];
  va_list values;
  va_start(values, format);
  (void)vsnprintf(found, sizeof found, format, values);
  va_end(values);
  deliver(c, code, found, rule);
}

void nagshim_report(call c, int code, const char *format, ...) {
  char found[NAG_ERROR_BUF_LEN / 2];
  va_list values;
  va_start(values, format);
  (void)vsnprintf(found, sizeof found, format, values);
  va_end(values);
  nagshim_reject(c, code, NULL, "%s", found);
}

number_text nagshim_number_text(double value) {
  if (is_nan(value)) return (number_text){"NaN"}; /* printf could trap on a signalling one */
  number_text result;
  /* Rounded to fewer digits, the largest doubles would overflow on the way back. */
  bool is_huge = value > 1e308 || value < -1e308;
  for (int digits = is_huge ? DBL_DECIMAL_DIG : DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
    (void)snprintf(result.text, sizeof result.text, "%.*g", digits, value);
    if (is_huge || strtod(result.text, NULL) == value) break;
  }
  return result;
}
