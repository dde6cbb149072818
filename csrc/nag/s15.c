#include "engine/kernels.h"
#include "public.h"

double s15abc(double x) { return nagshim_chosen_kernel()->cdf(x); }
double s15adc(double x) { return nagshim_chosen_kernel()->erfc(x); }
