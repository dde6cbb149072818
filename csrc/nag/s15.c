#include <math.h>

#include "checks.h"
#include "engine/threads.h"
#include "products/special/special.h"
#include "routines.h"

static const scalar_functions *const SCALARS[] = EACH_SCALAR_KERNEL(&nagshim_special_scalars);
static const array_functions *const ARRAYS[] = EACH_KERNEL(&nagshim_special_arrays);

/* Rough times for one element on a fast kernel, which decide when threads pay. */
#define REAL_NANOSECONDS 2.5
#define COMPLEX_NANOSECONDS 10.0
/* A task's elements stay in the cache until they have been classified. */
enum { TASK_SIZE = 1024 };

/* What each value of ivalid means. */
typedef struct {
  int code;
  const char *rule;
} caveat;

static const caveat ERFCX_CAVEATS[] = {
    [1] = {NW_HI, "x < 2.535599352761576e+307, or the result underflows and is given as 0"},
    [2] = {NW_REAL, "x < 47453132.81212577, or the result is 1/(sqrt(pi) x), to full accuracy"},
    [3] = {NW_NEG, "x >= -26.62873571375149, or the result overflows and is the largest double"},
};

static const caveat FADDEEVA_CAVEATS[] = {
    [1] = {NE_RESULT_REAL_OVERFLOW, "the real part of w(z) does not overflow"},
    [2] = {NE_RESULT_IMAGINARY_OVERFLOW, "the imaginary part of w(z) does not overflow"},
    [3] = {NE_RESULT_OVERFLOW, "neither part of w(z) overflows"},
    [4] = {NE_RESULT_HALF_PRECISION, "the digits of z determine half of those of w(z)"},
    [5] = {NE_RESULT_NO_PRECISION, "the digits of z determine at least one of w(z)"},
};

/* 1 / (2 sqrt(X02AJC)) */
#define ERFCX_ASYMPTOTIC 0x1.6a09e667f3bccp+25

INLINE int erfcx_caveat(double x) {
  int64_t limit = bits_of(x) < 0 ? bits_of(-ERFCX_LOWEST) + 1 : bits_of(ERFCX_ASYMPTOTIC);
  if ((bits_of(x) & INT64_MAX) < limit || is_nan(x)) return 0;
  return x < 0 ? 3 : x >= ERFCX_UNDERFLOWS ? 1 : 2;
}

/* Below the real axis w includes 2 exp(-z^2), which the last digit of z turns through 2 y^2 eps
   where it neither overflows nor vanishes. That angle is sqrt(eps) and 1 at these depths. */
#define HALF_PRECISION_DEPTH 5793.0
#define NO_PRECISION_DEPTH 47453133.0

INLINE bool is_largest(double part) { return bits_of(fabs(part)) == bits_of(DBL_MAX); }

INLINE int faddeeva_caveat(Complex z, Complex w) {
  int overflows = is_largest(w.re) + 2 * is_largest(w.im);
  double x = fabs(z.re), y = -z.im;
  if (overflows || !is_within(y, HALF_PRECISION_DEPTH, INFINITY) || is_nan(x)) return overflows;
  /* Beyond, exp(y^2 - x^2) is lost in the rounding of the rest of w. */
  bool has_gaussian = x <= y || (x < 0x1p32 && (x - y) * (x + y) < 36);
  return !has_gaussian ? 0 : y < NO_PRECISION_DEPTH ? 4 : 5;
}

static double scalar(enum real_function function, double x) {
  return SCALARS[nagshim_chosen_kernel()]->real[function](x);
}

double s15abc(double x) { return scalar(CDF, x); }
double s15acc(double x) { return scalar(UPPER_CDF, x); }
double s15adc(double x) { return scalar(ERFC, x); }
double s15aec(double x) { return scalar(ERF, x); }
double s15afc(double x) { return scalar(DAWSON, x); }

double nagshim_s15agc(call c, double x) {
  int k = erfcx_caveat(x);
  if (k == 0)
    succeed(c);
  else
    nagshim_warn(numbered(c, k), ERFCX_CAVEATS[k].code, ERFCX_CAVEATS[k].rule, "x = %s", SHOWN(x));
  return scalar(ERFCX, x);
}

Complex nagshim_s15ddc(call c, Complex z) {
  double parts[2];
  SCALARS[nagshim_chosen_kernel()]->faddeeva((double[]){z.re, z.im}, parts);
  Complex w = {parts[0], parts[1]};
  int k = faddeeva_caveat(z, w);
  if (k == 0)
    succeed(c);
  else
    nagshim_reject(numbered(c, k), FADDEEVA_CAVEATS[k].code, FADDEEVA_CAVEATS[k].rule,
                   "z = (%s, %s)", SHOWN(z.re), SHOWN(z.im));
  return w;
}

typedef struct {
  array_function *function;
  bool is_complex;
  Integer count;
  const void *from;
  void *to;
  Integer *ivalid; /* for erfcx and Faddeeva's function */
} array_job;

/* Returns how many of its elements it marks. */
static ptrdiff_t run_task(const void *whole, ptrdiff_t task) {
  const array_job *a = whole;
  ptrdiff_t first = task * TASK_SIZE, doubles = a->is_complex ? 2 : 1, marked = 0;
  ptrdiff_t count = a->count - first < TASK_SIZE ? a->count - first : TASK_SIZE;
  const double *x = (const double *)a->from + first * doubles;
  double *f = (double *)a->to + first * doubles;
  a->function(count, x, f);
  if (!a->ivalid) return 0;

  Integer *ivalid = a->ivalid + first;
  if (a->is_complex) {
    const Complex *z = (const Complex *)x, *w = (const Complex *)f;
    for (ptrdiff_t i = 0; i < count; i++) marked += (ivalid[i] = faddeeva_caveat(z[i], w[i])) != 0;
  } else {
    for (ptrdiff_t i = 0; i < count; i++) marked += (ivalid[i] = erfcx_caveat(x[i])) != 0;
  }
  return marked;
}

static void warn_of_marks(call c, const array_job *a, ptrdiff_t marked) {
  Integer i = 0;
  while (a->ivalid[i] == 0) i++;
  if (a->is_complex) {
    Complex z = ((const Complex *)a->from)[i];
    nagshim_warn(c, NW_IVALID, FADDEEVA_CAVEATS[a->ivalid[i]].rule,
                 "ivalid marks %" NAG_IFMT " of %" NAG_IFMT " elements. The first is z[%" NAG_IFMT
                 "] = (%s, %s)",
                 (Integer)marked, a->count, i, SHOWN(z.re), SHOWN(z.im));
  } else {
    nagshim_warn(c, NW_IVALID, ERFCX_CAVEATS[a->ivalid[i]].rule,
                 "ivalid marks %" NAG_IFMT " of %" NAG_IFMT " elements. The first is x[%" NAG_IFMT
                 "] = %s",
                 (Integer)marked, a->count, i, SHOWN(((const double *)a->from)[i]));
  }
}

static void run_array(call c, array_job a, bool has_ivalid) {
  call checking = numbered(c, has_ivalid ? 2 : 1);
  bool valid = check_integer(checking, "n", a.count, a.count >= 0, "n >= 0") &&
               (a.count == 0 || (check_pointer(checking, a.is_complex ? "z" : "x", a.from) &&
                                 check_pointer(checking, "f", a.to) &&
                                 (!has_ivalid || check_pointer(checking, "ivalid", a.ivalid))));
  if (!valid) return;

  double nanoseconds = (double)a.count * (a.is_complex ? COMPLEX_NANOSECONDS : REAL_NANOSECONDS);
  ptrdiff_t tasks = a.count / TASK_SIZE + (a.count % TASK_SIZE != 0);
  ptrdiff_t marked = nagshim_run_tasks(run_task, &a, tasks, nagshim_threads_for(nanoseconds));
  if (has_ivalid && marked > 0)
    warn_of_marks(numbered(c, 1), &a, marked);
  else
    succeed(c);
}

static void run_real(call c, enum real_function function, Integer n, const double x[], double f[],
                     Integer ivalid[]) {
  array_function *chosen = ARRAYS[nagshim_chosen_kernel()]->real[function];
  run_array(c, (array_job){chosen, false, n, x, f, ivalid}, function == ERFCX);
}

void nagshim_s15apc(call c, Integer n, const double x[], double f[]) {
  run_real(c, CDF, n, x, f, NULL);
}

void nagshim_s15aqc(call c, Integer n, const double x[], double f[]) {
  run_real(c, UPPER_CDF, n, x, f, NULL);
}

void nagshim_s15arc(call c, Integer n, const double x[], double f[]) {
  run_real(c, ERFC, n, x, f, NULL);
}

void nagshim_s15asc(call c, Integer n, const double x[], double f[]) {
  run_real(c, ERF, n, x, f, NULL);
}

void nagshim_s15atc(call c, Integer n, const double x[], double f[]) {
  run_real(c, DAWSON, n, x, f, NULL);
}

void nagshim_s15auc(call c, Integer n, const double x[], double f[], Integer ivalid[]) {
  run_real(c, ERFCX, n, x, f, ivalid);
}

void nagshim_s15drc(call c, Integer n, const Complex z[], Complex f[], Integer ivalid[]) {
  run_array(c, (array_job){ARRAYS[nagshim_chosen_kernel()]->faddeeva, true, n, z, f, ivalid}, true);
}

double s15agc(double x, NagError *fail) { return nagshim_s15agc(from_c("s15agc", fail), x); }
Complex s15ddc(Complex z, NagError *fail) { return nagshim_s15ddc(from_c("s15ddc", fail), z); }

void s15apc(Integer n, const double x[], double f[], NagError *fail) {
  nagshim_s15apc(from_c("s15apc", fail), n, x, f);
}

void s15aqc(Integer n, const double x[], double f[], NagError *fail) {
  nagshim_s15aqc(from_c("s15aqc", fail), n, x, f);
}

void s15arc(Integer n, const double x[], double f[], NagError *fail) {
  nagshim_s15arc(from_c("s15arc", fail), n, x, f);
}

void s15asc(Integer n, const double x[], double f[], NagError *fail) {
  nagshim_s15asc(from_c("s15asc", fail), n, x, f);
}

void s15atc(Integer n, const double x[], double f[], NagError *fail) {
  nagshim_s15atc(from_c("s15atc", fail), n, x, f);
}

void s15auc(Integer n, const double x[], double f[], Integer ivalid[], NagError *fail) {
  nagshim_s15auc(from_c("s15auc", fail), n, x, f, ivalid);
}

void s15drc(Integer n, const Complex z[], Complex f[], Integer ivalid[], NagError *fail) {
  nagshim_s15drc(from_c("s15drc", fail), n, z, f, ivalid);
}
