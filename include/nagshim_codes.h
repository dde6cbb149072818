/* The values of NagError.code. Programs get this through <nag.h>.
   The library's look-ups and Python's ErrorCode take their numbers from these lines. */
#ifndef NAGSHIM_CODES_H
#define NAGSHIM_CODES_H

/* NAG has published these numbers. */
#define NE_NOERROR 0
#define NE_BAD_PARAM 70
#define NE_INCOMPAT_PARAM 88
#define NE_COMPLEX_ZERO 133
#define NE_NOT_MONOTONIC 245
#define NE_TOO_MANY_ITER 357
#define NE_SINGULAR 366
#define NE_INITIALIZATION 2049

/* These are nagshim's own, and high enough not to be mistaken for another of NAG's. */
#define NE_ALLOC_FAIL 10001
#define NE_INT 10002
#define NE_INTERNAL_ERROR 10003
#define NE_NO_LICENCE 10004
#define NE_NOT_STRICTLY_INCREASING 10005
#define NE_REAL 10006
#define NE_REAL_2 10007
#define NE_REAL_3 10008
#define NE_REAL_ARRAY 10009
#define NW_IVALID 10010
#define NE_ACCURACY 10011
#define NE_CONVERGENCE 10012
#define NE_ENUM_REAL_2 10013
#define NE_FUNC_END_VAL 10014
#define NE_INT_2 10015
#define NE_PROBABLE_POLE 10016
#define NE_RESULT_HALF_PRECISION 10017
#define NE_RESULT_IMAGINARY_OVERFLOW 10018
#define NE_RESULT_NO_PRECISION 10019
#define NE_RESULT_OVERFLOW 10020
#define NE_RESULT_REAL_OVERFLOW 10021
#define NE_TOO_SMALL 10022
#define NW_HI 10023
#define NW_NEG 10024
#define NW_REAL 10025

#endif
