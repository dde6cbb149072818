/* Chapter X02: machine constants, as macros without parentheses and as functions. */
#ifndef NAGSHIM_NAGX02_H
#define NAGSHIM_NAGX02_H

#include <float.h>

#include "nag_types.h"

NAGSHIM_BEGIN_C

/* The largest relative error of one rounding, 2^-53. */
double x02ajc(void);
#define X02AJC (DBL_EPSILON / 2)
#define nag_machine_precision X02AJC

/* The smallest positive normal double. */
double x02akc(void);
#define X02AKC DBL_MIN
#define nag_real_smallest_number X02AKC
#define nag_machine_real_smallest X02AKC

/* The largest double. */
double x02alc(void);
#define X02ALC DBL_MAX
#define nag_real_largest_number X02ALC
#define nag_machine_real_largest X02ALC

/* The double just above DBL_MIN, which bounds the spots, strikes and expiries of chapter S. */
double x02amc(void);
#define X02AMC 2.225073858507202e-308
#define nag_real_safe_small_number X02AMC
#define nag_machine_real_safe X02AMC

/* The largest Integer. */
Integer x02bbc(void);
#define X02BBC NAGSHIM_INTEGER_MAX
#define nag_max_integer X02BBC
#define nag_machine_integer_max X02BBC

NAGSHIM_END_C

#endif
