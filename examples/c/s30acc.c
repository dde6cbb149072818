/* Implied volatilities of quoted options. Run: ./s30acc < s30acc.dat */
#include <nag.h>

#include "records.h"

int main(void) {
  Integer n = 0;
  read_heading();
  Nag_CallPut option = read_call_put();
  read_counts("n", 1, &n);
  double *p = read_list("the prices", n);
  double *k = read_list("the strikes", n);
  double *s0 = read_list("the spots", n);
  double *t = read_list("the expiries", n);
  double *r = read_list("the rates", n);
  end_data();
  double *sigma = (double *)allocated(NAG_ALLOC(n, double));
  Integer *ivalid = (Integer *)allocated(NAG_ALLOC(n, Integer));
  NagError fail;
  SET_FAIL(fail);

  nag_specfun_opt_imp_vol(option, n, p, k, s0, t, r, sigma, 1, ivalid, &fail);

  /* After a warning the results stand, and ivalid marks the quotes that have none. */
  int has_results = fail.code == NE_NOERROR || fail.code == NW_IVALID;
  if (has_results) {
    printf("%8s %8s %8s %11s %7s\n", "price", "strike", "expiry", "volatility", "ivalid");
    for (Integer i = 0; i < n; i++)
      printf("%8g %8g %8g %11.3e %7" NAG_IFMT "\n", p[i], k[i], t[i], sigma[i], ivalid[i]);
  }
  NAG_FREE(p);
  NAG_FREE(k);
  NAG_FREE(s0);
  NAG_FREE(t);
  NAG_FREE(r);
  NAG_FREE(sigma);
  NAG_FREE(ivalid);
  return has_results ? EXIT_SUCCESS : EXIT_FAILURE;
}
