#include "fail.h"

#include <stdarg.h>

#include "binding.h"
#include "simd/bits.h"

static _Thread_local int last_number;

int nagshim_private_ifail(void) { return last_number; }

static void deliver(call c, int code, const char *message) {
  last_number = code == NE_ALLOC_FAIL ? -999 : c.number;
  if (!c.fail) {
    (void)fprintf(stderr, "%s\nReported by nagshim's %s.\n", message, c.routine);
    return;
  }
  c.fail->code = code;
  memcpy(c.fail->message, message, strlen(message) + 1);
  if (c.fail->print) (void)fprintf(stderr, "%s\n", message);
  if (c.fail->handler) c.fail->handler(c.fail->message, code, c.routine);
}

static __attribute__((format(printf, 4, 0))) void compose(char message[NAG_ERROR_BUF_LEN], int code,
                                                          const char *rule, const char *format,
                                                          va_list values) {
  char found[NAG_ERROR_BUF_LEN / 2];
  (void)vsnprintf(found, sizeof found, format, values);
  (void)snprintf(message, NAG_ERROR_BUF_LEN, "%s:\n  On entry, %s.\n  Constraint: %s.",
                 x04ndc(code), found, rule);
}

void nagshim_reject(call c, int code, const char *rule, const char *format, ...) {
  char message[NAG_ERROR_BUF_LEN];
  va_list values;
  va_start(values, format);
  compose(message, code, rule, format, values);
  va_end(values);
  deliver(c, code, message);
  if (!c.fail) exit(EXIT_FAILURE);
}

void nagshim_warn(call c, int code, const char *rule, const char *format, ...) {
  char message[NAG_ERROR_BUF_LEN];
  va_list values;
  va_start(values, format);
  compose(message, code, rule, format, values);
  va_end(values);
  deliver(c, code, message);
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
