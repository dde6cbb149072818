/* The choice of instruction set for this processor. A *kernel* is the products compiled for one. */
#pragma once
#include "job.h"

/* These initialise an array, fastest first, that nagshim_chosen_kernel indexes. Scalar code needs
   only one build with FMA and one without. */
/* clang-format off */
#if defined(__x86_64__) && !defined(NAGSHIM_NO_AVX512)
#define EACH_KERNEL(name) {name##_avx512, name##_avx2, name##_portable}
#define EACH_SCALAR_KERNEL(name) {name##_fma, name##_fma, name##_portable}
enum { KERNEL_COUNT = 3 };
#elif defined(__x86_64__)
#define EACH_KERNEL(name) {name##_avx2, name##_portable}
#define EACH_SCALAR_KERNEL(name) {name##_fma, name##_portable}
enum { KERNEL_COUNT = 2 };
#elif defined(__aarch64__)
#define EACH_KERNEL(name) {name##_neon, name##_portable}
#define EACH_SCALAR_KERNEL(name) {name##_fma, name##_portable}
enum { KERNEL_COUNT = 2 };
#else
#define EACH_KERNEL(name) {name##_portable}
#define EACH_SCALAR_KERNEL(name) {name##_portable}
enum { KERNEL_COUNT = 1 };
#endif
/* clang-format on */

/* The names to declare for those. */
#define KERNEL_NAMES(name) name##_avx512, name##_avx2, name##_neon, name##_portable
#define SCALAR_KERNEL_NAMES(name) name##_fma, name##_portable

/* The one named by NAGSHIM_KERNEL if it runs here, otherwise the fastest that does. */
int nagshim_chosen_kernel(void);

/* The build writes jobs.inc from products/products.cmake. */
#define LISTED(name) JOB_##name,
enum job_id {
#include "jobs.inc"
  JOB_COUNT
};
#undef LISTED

/* On the chosen kernel. */
const job *nagshim_job(enum job_id id);

/* For its names and rules. It leaves the kernel unchosen, as importing the Python package must. */
const job *nagshim_job_description(enum job_id id);
