/* What the C tests share. A test is a program that exits with a failure at its first broken CHECK.
 */
#pragma once
#define _GNU_SOURCE
#include <fenv.h>
#include <math.h>
#include <nag.h>
#include <nagshim.h>
#include <stdbool.h>
#include <stdint.h>

#ifdef _WIN32 /* MinGW's gives -1, and tests compare it with a bool */
#undef isnan
#define isnan(value) (__builtin_isnan(value) != 0)
#endif

#define CHECK(condition) check_that(condition, #condition, __FILE__, __LINE__)
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

static inline void check_that(bool holds, const char *text, const char *file, int line) {
  if (holds) return;
  fprintf(stderr, "%s:%d: %s\n", file, line, text);
  _Exit(EXIT_FAILURE);
}

enum { OUTPUTS = NAGSHIM_OUTPUT_COUNT };

static inline bool same_bits(const double *a, const double *b, ptrdiff_t count) {
  return memcmp((const char *)a, (const char *)b, (size_t)count * sizeof *a) == 0;
}

/* Ends exactly at its allocation, so that a sanitizer sees any overrun. */
static inline double *doubles(ptrdiff_t count) {
  double *block = calloc((size_t)count, sizeof *block);
  CHECK(block != NULL);
  return block;
}

/* SplitMix64, from a fixed seed. */
static inline uint64_t random_bits(void) {
  static uint64_t state = 1;
  uint64_t z = state += 0x9e3779b97f4a7c15;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

static inline double uniform(double low, double high) {
  return low + (high - low) * ((double)(random_bits() >> 11) * 0x1p-53);
}

static inline double log_uniform(double low, double high) {
  return exp(uniform(log(low), log(high)));
}

static inline double *uniforms(ptrdiff_t count, double low, double high) {
  double *values = doubles(count);
  for (ptrdiff_t i = 0; i < count; i++) values[i] = uniform(low, high);
  return values;
}

static inline double signalling_nan(void) {
  uint64_t bits = 0x7ff0000000000001;
  double value = 0;
  memcpy(&value, &bits, sizeof value);
  return value;
}

/* Few Arm processors can trap, so the flags are checked as well. */
#define TRAPS (FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW)
#ifdef _WIN32
#include <xmmintrin.h>
#define TRAP_MASKS (_MM_MASK_INVALID | _MM_MASK_DIV_ZERO | _MM_MASK_OVERFLOW)
#define feenableexcept(traps) _mm_setcsr(_mm_getcsr() & ~TRAP_MASKS)
#define fedisableexcept(traps) _mm_setcsr(_mm_getcsr() | TRAP_MASKS)
#endif
static inline void start_trapping(void) {
  feclearexcept(FE_ALL_EXCEPT);
  feenableexcept(TRAPS);
}
static inline void stop_trapping(void) {
  CHECK(!fetestexcept(TRAPS));
  fedisableexcept(TRAPS);
}

typedef struct {
  Nag_OrderType order;
  Nag_CallPut option;
  Integer m, n;
  const double *x;
  double s;
  const double *t;
  double sigma, r, q;
} grid;

static inline void prices_of(grid g, double *p, NagError *fail) {
  s30aac(g.order, g.option, g.m, g.n, g.x, g.s, g.t, g.sigma, g.r, g.q, p, fail);
}

static inline void greeks_of(grid g, double *const o[OUTPUTS], NagError *fail) {
  s30abc(g.order, g.option, g.m, g.n, g.x, g.s, g.t, g.sigma, g.r, g.q, o[0], o[1], o[2], o[3],
         o[4], o[5], o[6], o[7], o[8], o[9], o[10], o[11], o[12], fail);
}

static inline void spread(double *block, ptrdiff_t each, double *outputs[OUTPUTS]) {
  for (int k = 0; k < OUTPUTS; k++) outputs[k] = block + k * each;
}

/* Strike i at expiry j, as a grid of its own. */
static inline void greeks_of_cell(grid g, ptrdiff_t i, ptrdiff_t j, double values[OUTPUTS]) {
  double *outputs[OUTPUTS];
  spread(values, 1, outputs);
  greeks_of((grid){g.order, g.option, 1, 1, g.x + i, g.s, g.t + j, g.sigma, g.r, g.q}, outputs,
            NAGERR_DEFAULT);
}

typedef struct {
  Nag_OptionType kopt;
  double x, s, t, tmat;
  const Nag_Boolean *tdpar;
  const double *r, *q, *sigma;
} closed_form;

enum { CLOSED_OUTPUTS = 6 };

static inline void solve(closed_form c, double *const o[CLOSED_OUTPUTS], NagError *fail) {
  d03ndc(c.kopt, c.x, c.s, c.t, c.tmat, c.tdpar, c.r, c.q, c.sigma, o[0], o[1], o[2], o[3], o[4],
         o[5], fail);
}
