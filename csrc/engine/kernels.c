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

static bool has_avx512(void) {
  return has_avx2() && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
}
#endif

#define KERNEL(vector, scalar, test)                                          \
  {#vector,                                                                   \
   test,                                                                      \
   nagshim_price_tile_##vector,                                               \
   nagshim_greek_tile_##vector,                                               \
   {nagshim_prices_##vector, nagshim_greeks_##vector, nagshim_vols_##vector}, \
   nagshim_option_##scalar,                                                   \
   nagshim_varying_##scalar,                                                  \
   nagshim_cdf_##scalar,                                                      \
   nagshim_erfc_##scalar}

/* Fastest first. */
static const kernel KERNELS[] = {
#if defined(__x86_64__)
    KERNEL(avx512, fma, has_avx512),
    KERNEL(avx2, fma, has_avx2),
#elif defined(__aarch64__)
    KERNEL(neon, fma, always),
#endif
    KERNEL(portable, portable, always),
};

static __attribute__((cold)) const kernel *choose_kernel(void) {
  const char *wanted = getenv("NAGSHIM_KERNEL");
  const kernel *fastest = NULL;
  for (size_t k = 0; k < sizeof KERNELS / sizeof KERNELS[0]; k++) {
    if (!KERNELS[k].runs_here()) continue;
    if (wanted && strcmp(wanted, KERNELS[k].name) == 0) return &KERNELS[k];
    if (!fastest) fastest = &KERNELS[k];
  }
  return fastest;
}

const kernel *nagshim_chosen_kernel(void) {
  static _Atomic(const kernel *) chosen; /* threads that race here all store the same */
  const kernel *result = atomic_load_explicit(&chosen, memory_order_relaxed);
  if (!result) {
    result = choose_kernel();
    atomic_store_explicit(&chosen, result, memory_order_relaxed);
  }
  return result;
}
