/* A pricer in NAG's idiom, valid as C89 and as C++98. With CHAPTER_HEADERS it has the older style
   of includes. It reads Nag_Call or Nag_Put, and prints the published s30aac and d03ndc figures. */
#define lambda 0.5
#define order Nag_ColMajor
#ifdef CHAPTER_HEADERS
/* clang-format off */
#include <nagx06.h>
#include <nags.h>
#include <nag_stdlib.h>
#include <nagx02.h>
#include <nag_string.h>
#include <nagx01.h>
#include <nagd03.h>
#include <naga00.h>
#include <nag_types.h>
/* clang-format on */
#else
#include <nag.h>
#endif

#define P(i, j) p[(j) * m + (i)]
#define F out[0]
#define THETA out[1]
#define DELTA out[2]

static void NAG_CALL stop(const char *message, int code, const char *routine) {
  Vfprintf(stderr, "%s: %d %s\n", routine, code, message);
  exit(EXIT_FAILURE);
}

int main(void) {
  static const double x[] = {58.0, 60.0, 62.0}, t[] = {0.7, 0.8};
  const double r = 0.1, q = 0.0, sigma = 0.4;
  Integer i, m = 3, n = 2;
  Nag_Boolean tdpar[3];
  NagError fail;
  double *p = NAG_ALLOC(m, double), out[4], gamma, rho;
  Pointer grown;
  char word[16], line[64];

  INIT_FAIL(fail);
  fail.handler = stop;
  if (!p || !nag_licence_query() || !(nag_machine_precision < lambda)) return EXIT_FAILURE;
  grown = NAG_REALLOC(p, MAX(m, n) * MIN(m, ABS(-n)), double);
  if (!grown) exit(EXIT_FAILURE);
  p = (double *)grown;

  Vscanf("%15s", word);
  Vfscanf(stdin, "%*[^\n]");
  if (strcmp(word, "Nag_Call") != 0) return EXIT_FAILURE;
  nag_bsm_price(order, (Nag_CallPut)nag_enum_name_to_value(word), m, n, x, 55.0, t, 0.3, r, q, p,
                &fail);
  for (i = 0; i < m; i++) Vprintf("%" NAG_IFMT " %.4f %.4f\n", i, P(i, 0), P(i, 1));
  NAG_FREE(p);

  tdpar[0] = tdpar[1] = tdpar[2] = Nag_FALSE;
  d03ndc(Nag_AmericanCall, 50.0, 30.0, 0.0, 0.4166667, tdpar, &r, &q, &sigma, &F, &THETA, &DELTA,
         &gamma, &out[3], &rho, NAGERR_DEFAULT);
  Vsprintf(line, "%.4E %.4E", F, THETA);
  printf("%s\n%d bits, threads %d\n", line, (int)(8 * sizeof(Integer)),
         (int)nag_using_threaded_impl());
  return p ? EXIT_FAILURE : EXIT_SUCCESS;
}
