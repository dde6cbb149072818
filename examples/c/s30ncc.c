/* Heston's model with parameters that change from period to period. Run: ./s30ncc < s30ncc.dat */
#include <nag.h>

#include "records.h"

enum { FWD, DISC, VAR0, TERMS };

int main(void) {
  Integer sizes[2];
  double terms[TERMS], t = 0;
  read_heading();
  Nag_CallPut option = read_call_put();
  read_counts("m and numts", 2, sizes);
  Integer m = sizes[0], numts = sizes[1];
  read_record("fwd, disc and var0", TERMS, terms);
  double *x = read_list("the strikes", m);
  double *ts = read_list("ts", numts);
  double *alpha = read_list("alpha", numts);
  double *corr = read_list("corr", numts);
  double *lambda = read_list("lambda", numts);
  double *sigmat = read_list("sigmat", numts);
  end_data();
  double *p = (double *)allocated(NAG_ALLOC(m, double));
  for (Integer k = 0; k < numts; k++) t += ts[k];

  /* With NAGERR_DEFAULT, an error is printed and ends the program. */
  nag_heston_term(option, m, numts, x, terms[FWD], terms[DISC], ts, t, alpha, lambda, corr, sigmat,
                  terms[VAR0], p, NAGERR_DEFAULT);

  printf("Heston %s: forward %g, discount factor %g, var0 %g, expiry %g\n",
         option == Nag_Call ? "call" : "put", terms[FWD], terms[DISC], terms[VAR0], t);
  printf("\n%10s %10s\n", "strike", "price");
  for (Integer i = 0; i < m; i++) printf("%10.4f %10.4f\n", x[i], p[i]);
  NAG_FREE(p);
  NAG_FREE(x);
  NAG_FREE(ts);
  NAG_FREE(alpha);
  NAG_FREE(corr);
  NAG_FREE(lambda);
  NAG_FREE(sigmat);
  return EXIT_SUCCESS;
}
