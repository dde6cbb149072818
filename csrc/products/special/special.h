/* Chapter S15. The scalar and the vector forms share their formulas, and so their bits. */
#pragma once
#include "engine/kernels.h"

enum real_function { CDF, UPPER_CDF, ERFC, ERF, DAWSON, ERFCX, REAL_FUNCTION_COUNT };

/* Below -sqrt(ln(DBL_MAX / 2)) erfcx gives DBL_MAX, and from 1 / (sqrt(pi) DBL_MIN) it gives 0. */
#define ERFCX_LOWEST (-0x1.aa0f4d2e063cep+4)
#define ERFCX_UNDERFLOWS 0x1.20dd750429b6dp+1021

/* A complex number is two adjacent doubles. A part that would overflow is +-DBL_MAX. */
typedef struct {
  double (*real[REAL_FUNCTION_COUNT])(double x);
  void (*faddeeva)(const double z[2], double w[2]);
} scalar_functions;

typedef void array_function(ptrdiff_t count, const double from[], double to[]);

typedef struct {
  array_function *real[REAL_FUNCTION_COUNT], *faddeeva;
} array_functions;

extern const scalar_functions SCALAR_KERNEL_NAMES(nagshim_special_scalars);
extern const array_functions KERNEL_NAMES(nagshim_special_arrays);
