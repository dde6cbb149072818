/* A good guest: concurrent callers, small stacks, the caller's OpenMP region, and fork. */
#include <locale.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>
#include "support.h"

enum { M = 200, N = 600, SIZE = M * N, CALLERS = 4, STACK = 128 * 1024, SECONDS = 100 };
static grid shared;
static double *expected;

/* Grids and books, each large enough for threads, with one option on the cold path. */
static double *all_results(void) {
  double *results = doubles((ptrdiff_t)(OUTPUTS + 2) * SIZE), *outputs[OUTPUTS];
  spread(results, SIZE, outputs);
  greeks_of(shared, outputs, NAGERR_DEFAULT);
  double *prices = results + (ptrdiff_t)OUTPUTS * SIZE;
  prices_of(shared, prices, NAGERR_DEFAULT);
  const signed char put = NAGSHIM_PUT;
  nagshim_book book = {
      SIZE, &put, 0, {&shared.s, 0}, {&shared.s, 0}, {shared.t, 0}, {&shared.r, 0}, {&shared.q, 0}};
  nagshim_implied_vol(&book, (nagshim_column){prices, 1}, prices + SIZE, NULL);
  return results;
}

static void *check_results(void *limit) {
  if (limit) CHECK(x06acc() >= *(Integer *)limit);
  double *results = all_results();
  CHECK(same_bits(results, expected, (ptrdiff_t)(OUTPUTS + 2) * SIZE));
  free(results);
  return NULL;
}

static void from_small_threads(void) {
  Integer limit = x06acc();
  pthread_t callers[CALLERS];
  pthread_attr_t small;
  CHECK(!pthread_attr_init(&small) && !pthread_attr_setstacksize(&small, STACK));
  for (int k = 0; k < CALLERS; k++)
    CHECK(!pthread_create(&callers[k], &small, check_results, &limit));
  for (int k = 0; k < CALLERS; k++) CHECK(!pthread_join(callers[k], NULL));
  pthread_attr_destroy(&small);
}

static void from_a_parallel_region(Integer nesting) {
  x06agc(nesting);
  Integer places = 0;
#pragma omp parallel num_threads(2) reduction(+ : places)
  {
    check_results(NULL);
    CHECK(x06afc() == x06xac() && x06abc() == 1 + x06xac());
    places += x06adc();
  }
  CHECK(places == x06xac());
}

static void after_fork(void) {
  pid_t child = fork();
  if (child == 0) {
    alarm(SECONDS); /* a hang must end as a failure */
    x06aac(2, NAGERR_DEFAULT);
    check_results(NULL);
    _Exit(EXIT_SUCCESS);
  }
  int status = -1;
  CHECK(waitpid(child, &status, 0) == child && status == 0);
}

int main(void) {
  double *x = uniforms(M, 50, 150), *t = uniforms(N, 0.1, 3);
  t[N - 1] = 1e-20;
  shared = (grid){Nag_RowMajor, Nag_Put, M, N, x, 100, t, 0.3, 0.04, 0.01};
  x06aac(1, NAGERR_DEFAULT);
  expected = all_results();
  x06aac(3, NAGERR_DEFAULT);
  check_results(NULL);
  after_fork();
  from_small_threads();
  from_a_parallel_region(0);
  from_a_parallel_region(1);

  volatile double tiny = DBL_MIN;
  CHECK(fegetround() == FE_TONEAREST && tiny / 4 * 4 == DBL_MIN);
  CHECK(strcmp(setlocale(LC_ALL, NULL), "C") == 0);
  free(expected);
  free(x);
  free(t);
}
