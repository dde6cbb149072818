#include "kernels.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

static bool always(void) { return true; }

#ifdef __x86_64__
static bool has_avx2(void) {
  __builtin_cpu_init(); /* another constructor may call us before the runtime's has run */
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

INLINE bool has_avx512(void) {
  return has_avx2() && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
}
#endif

/* clang-format off */
#define kernel_avx512 {"avx512", has_avx512}
#define kernel_avx2 {"avx2", has_avx2}
#define kernel_neon {"neon", always}
#define kernel_portable {"portable", always}
/* clang-format on */

static const struct {
  const char *name;
  bool (*runs_here)(void);
} KERNELS[] = EACH_KERNEL(kernel);

static __attribute__((cold)) int choose_kernel(void) {
  const char *wanted = getenv("NAGSHIM_KERNEL");
  int fastest = KERNEL_COUNT - 1;
  for (int k = fastest; k >= 0; k--) {
    if (!KERNELS[k].runs_here()) continue;
    if (wanted && strcmp(wanted, KERNELS[k].name) == 0) return k;
    fastest = k;
  }
  return fastest;
}

int nagshim_chosen_kernel(void) {
  static atomic_int chosen = -1; /* threads that race here all store the same */
  int result = atomic_load_explicit(&chosen, memory_order_relaxed);
  if (result < 0) {
    result = choose_kernel();
    atomic_store_explicit(&chosen, result, memory_order_relaxed);
  }
  return result;
}

const char *nagshim_kernel(void) { return KERNELS[nagshim_chosen_kernel()].name; }

#define LISTED(name) extern const job KERNEL_NAMES(nagshim_job_##name);
#include "jobs.inc"
#undef LISTED

static const job *job_on(int kernel, enum job_id id) {
#define LISTED(name) EACH_KERNEL(&nagshim_job_##name),
  static const job *const JOBS[JOB_COUNT][KERNEL_COUNT] = {
#include "jobs.inc"
  };
  return JOBS[id][kernel];
}

const job *nagshim_job(enum job_id id) { return job_on(nagshim_chosen_kernel(), id); }

const job *nagshim_job_description(enum job_id id) { return job_on(KERNEL_COUNT - 1, id); }
