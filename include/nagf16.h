/* Chapter F16: the sum of a vector. */
#ifndef NAGSHIM_NAGF16_H
#define NAGSHIM_NAGF16_H

#include "nag_types.h"

NAGSHIM_BEGIN_C

/* The sum of n elements, |incx| apart. */
double f16elc(Integer /* n */, const double * /* x[] */, Integer /* incx */, NagError * /* fail */);
#define nag_dsum f16elc
#define nag_blast_dsum f16elc

NAGSHIM_END_C

#endif
