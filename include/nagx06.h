/* Chapter X06: OpenMP threads. */
#ifndef NAGSHIM_NAGX06_H
#define NAGSHIM_NAGX06_H

#include "nag_types.h"

NAGSHIM_BEGIN_C

/* Sets OpenMP's thread count, and nagshim's for calls from any thread. */
void x06aac(Integer /* num */, NagError * /* fail */);
#define nag_omp_set_num_threads x06aac

/* The size of the current team; 1 outside a parallel region. */
Integer x06abc(void);
#define nag_omp_get_num_threads x06abc

/* The most threads that the next call may use. */
Integer x06acc(void);
#define nag_omp_get_max_threads x06acc

/* The caller's number in its team; 0 outside a parallel region. */
Integer x06adc(void);
#define nag_omp_get_thread_num x06adc

/* 1 inside an active parallel region, otherwise 0. */
Integer x06afc(void);
#define nag_omp_in_parallel x06afc

/* 0 turns nested parallel regions off, which is the default. */
void x06agc(Integer /* nesting */);
#define nag_omp_set_nested x06agc

/* 1 if parallel regions may nest, otherwise 0. */
Integer x06ahc(void);
#define nag_omp_get_nested x06ahc

/* 1 if the library was built with OpenMP, otherwise 0. */
Integer x06xac(void);
#define nag_omp_using_threaded_impl x06xac
#define nag_using_threaded_impl x06xac

NAGSHIM_END_C

#endif
