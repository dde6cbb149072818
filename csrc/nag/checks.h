/* Checks of arguments. Each returns true, or reports the error and returns false, so that a chain
   of them joined by && reports the first. */
#pragma once
#include "fail.h"
#include "simd/bits.h"

/* The tests are on bit patterns, so that a NaN fails them without a trap. */
typedef bool value_test(double value);

INLINE void reject_real(call c, int code, const char *name, double value, const char *rule) {
  nagshim_reject(c, code, rule, "%s = %s%s", name, SHOWN(value),
                 is_finite(value) ? "" : ", which is not finite");
}

INLINE void reject_element(call c, int code, const char *name, const double *values, Integer i,
                           const char *rule) {
  nagshim_reject(c, code, rule, "%s[%" NAG_IFMT "] = %s%s", name, i, SHOWN(values[i]),
                 is_finite(values[i]) ? "" : ", which is not finite");
}

INLINE bool check_real(call c, int code, const char *name, double value, value_test *holds,
                       const char *rule) {
  if (holds(value)) return true;
  reject_real(c, code, name, value, rule);
  return false;
}

INLINE bool check_pointer(call c, const char *name, const void *pointer) {
  if (pointer) return true;
  nagshim_reject(c, NE_BAD_PARAM, "arrays and outputs are not null", "%s = NULL", name);
  return false;
}

INLINE bool check_array(call c, int code, const char *name, const double *values, Integer count,
                        value_test *holds, const char *rule) {
  if (!check_pointer(c, name, values)) return false;
  for (Integer i = 0; i < count; i++) {
    if (holds(values[i])) continue;
    reject_element(c, code, name, values, i, rule);
    return false;
  }
  return true;
}

INLINE bool check_integer(call c, const char *name, Integer value, bool holds, const char *rule) {
  if (holds) return true;
  nagshim_reject(c, NE_INT, rule, "%s = %" NAG_IFMT, name, value);
  return false;
}

INLINE bool check_member(call c, const char *name, int value, bool holds, const char *rule) {
  if (holds) return true;
  const char *member = x04nbc(value);
  if (member)
    nagshim_reject(c, NE_BAD_PARAM, rule, "%s = %d (%s)", name, value, member);
  else
    nagshim_reject(c, NE_BAD_PARAM, rule, "%s = %d", name, value);
  return false;
}

INLINE bool check_call_put(call c, Nag_CallPut option) {
  return check_member(c, "option", (int)option, option == Nag_Call || option == Nag_Put,
                      "option = Nag_Call or Nag_Put");
}
