/* a * b + c with one rounding, for code that is compiled for any processor. The C library's fma
   will not do: MinGW's is wrong in the last bit for about a third of its inputs. */
#pragma once

/* Each argument is zero, or between 2^-400 and 2^400 in magnitude. */
double nagshim_fma(double a, double b, double c);
/* The same bits, as a processor without the instruction gets them. */
double nagshim_emulated_fma(double a, double b, double c);
