/* The support routines, and the numbers that compiled programs depend on. */
#include "support.h"

#define WIDE (sizeof(Integer) == 8)
_Static_assert(offsetof(NagError, code) == 0 && offsetof(NagError, print) == 4 &&
                   offsetof(NagError, message) == 8 && offsetof(NagError, handler) == 520 &&
                   offsetof(NagError, errnum) == 528 &&
                   offsetof(NagError, iflag) == (WIDE ? 536 : 532) &&
                   offsetof(NagError, ival) == (WIDE ? 544 : 536) &&
                   sizeof(NagError) == (WIDE ? 552 : 544) && sizeof(Nag_Boolean) == 4,
               "NagError");
_Static_assert(offsetof(nagshim_column, stride) == 8 && offsetof(nagshim_book, kind) == 8 &&
                   offsetof(nagshim_book, kind_stride) == 16 &&
                   offsetof(nagshim_book, spot) == 24 && offsetof(nagshim_book, strike) == 40 &&
                   offsetof(nagshim_book, expiry) == 56 && offsetof(nagshim_book, rate) == 72 &&
                   offsetof(nagshim_book, dividend) == 88 && sizeof(nagshim_book) == 104,
               "nagshim_book");

static void look_ups(void) {
  CHECK(nag_enum_name_to_value("Nag_Put") == 2191 && nag_enum_name_to_value("Nag_FALSE") == 0);
  CHECK(strcmp(nag_enum_value_to_name(1114), "Nag_AmericanCall") == 0);
  CHECK(nag_error_name_to_code("NE_BAD_PARAM") == 70);
  CHECK(strcmp(nag_code_to_error_name(NW_IVALID), "NW_IVALID") == 0);
  CHECK(x04nac("nag_put") == -1 && x04nac("") == -1 && x04nac(NULL) == -1 && !x04nbc(-1));
  CHECK(x04ncc("Nag_Put") == -1 && x04ncc(NULL) == -1 && !x04ndc(1));
}

static void constants(void) {
  CHECK(x01aac() == acos(-1) && nag_pi == x01aac() && nag_math_pi == X01AAC);
  CHECK(x01abc() == 0x1.2788cfc6fb619p-1 && nag_euler_constant == x01abc() &&
        nag_math_euler == X01ABC);
  CHECK(X02AJC == 0x1p-53 && nag_machine_precision == x02ajc());
  CHECK(x02akc() == DBL_MIN && nag_real_smallest_number == DBL_MIN &&
        nag_machine_real_smallest == DBL_MIN);
  CHECK(x02alc() == DBL_MAX && nag_real_largest_number == DBL_MAX &&
        nag_machine_real_largest == DBL_MAX);
  CHECK(x02amc() == nextafter(DBL_MIN, 1) && nag_real_safe_small_number == x02amc() &&
        nag_machine_real_safe == x02amc());
  CHECK(x02bbc() == (WIDE ? INT64_MAX : INT32_MAX) && nag_max_integer == x02bbc() &&
        nag_machine_integer_max == x02bbc());
  CHECK(nag_licence_query() == Nag_TRUE && nag_info_licence() == Nag_TRUE);
  CHECK(strcmp(nagshim_version(), NAGSHIM_VERSION) == 0);
}

static void allocation(void) {
  Integer negative = -1;
  CHECK(!NAG_ALLOC(negative, double) && !NAG_ALLOC(SIZE_MAX / 4, double) &&
        !NAG_ALLOC(SIZE_MAX, char));
  double *values = NAG_ALLOC(0, double);
  CHECK(values != NULL);
  values = NAG_REALLOC(values, 1 + 1, double);
  values[1] = 7;
  CHECK(!NAG_REALLOC(values, negative, double));
  values = NAG_REALLOC(values, 1000, double);
  CHECK(values[1] == 7);
  values[999] = 1;
  NAG_FREE(values);
  CHECK(values == NULL);
  NAG_FREE(values);
}

static void thread_controls(void) {
  Integer threaded = nag_using_threaded_impl();
  CHECK(nag_omp_using_threaded_impl() == threaded);
  CHECK(nag_omp_get_num_threads() == 1 && nag_omp_get_thread_num() == 0 && !nag_omp_in_parallel());
  nag_omp_set_num_threads(3, NAGERR_DEFAULT);
  CHECK(nag_omp_get_max_threads() == (threaded ? 3 : 1));
  CHECK(nag_omp_get_nested() == 0);
  nag_omp_set_nested(5);
  CHECK(nag_omp_get_nested() == threaded);
  nag_omp_set_nested(0);
  CHECK(nag_omp_get_nested() == 0);
}

int main(void) {
  look_ups();
  constants();
  allocation();
  thread_controls();
}
