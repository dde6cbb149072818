/* Chapter S15. */
#pragma once
#include "engine/kernels.h"

typedef double special_function(double x);

special_function SCALAR_KERNEL_NAMES(nagshim_cdf), SCALAR_KERNEL_NAMES(nagshim_erfc);
