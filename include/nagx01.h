/* Chapter X01: mathematical constants, as macros without parentheses and as functions. */
#ifndef NAGSHIM_NAGX01_H
#define NAGSHIM_NAGX01_H

#include "nag_types.h"

NAGSHIM_BEGIN_C

double x01aac(void);
#define X01AAC 3.14159265358979323846
#define nag_pi X01AAC
#define nag_math_pi X01AAC

/* Euler's constant, gamma. */
double x01abc(void);
#define X01ABC 0.57721566490153286061
#define nag_euler_constant X01ABC
#define nag_math_euler X01ABC

NAGSHIM_END_C

#endif
