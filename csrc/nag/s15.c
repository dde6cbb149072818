#include "products/special/special.h"
#include "public.h"

static special_function *const CDF[] = EACH_SCALAR_KERNEL(nagshim_cdf);
static special_function *const ERFC[] = EACH_SCALAR_KERNEL(nagshim_erfc);

double s15abc(double x) { return CDF[nagshim_chosen_kernel()](x); }
double s15adc(double x) { return ERFC[nagshim_chosen_kernel()](x); }
