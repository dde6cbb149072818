/* An American call whose rate and volatility vary in time. Run: ./d03nec < d03nec.dat */
#include <nag.h>

#include "mesh.h"

int main(void) {
  const Nag_Boolean varies[3] = {Nag_TRUE, Nag_FALSE, Nag_TRUE};
  const double q = 0;
  Integer ntd = 0;
  read_heading();
  double x = read_number("x");
  double tmat = read_number("tmat");
  mesh m = read_mesh();
  read_counts("ntd", 1, &ntd);
  double *times = read_list("the times", ntd);
  double *rates = read_list("the rates", ntd);
  double *vols = read_list("the volatilities", ntd);
  end_data();

  /* With NAGERR_DEFAULT, an error is printed and ends the program. */
  for (Integer j = 0; j < m.nt; j++) {
    double t = time_at(&m, j), r[3], sigma[3];
    nag_pde_bs_1d_means(t, tmat, ntd, times, rates, r, NAGERR_DEFAULT);
    nag_pde_bs_1d_means(t, tmat, ntd, times, vols, sigma, NAGERR_DEFAULT);
    for (Integer i = 0; i < m.ns; i++) {
      double *out = point(&m, i, j);
      nag_pde_bs_1d_analytic(Nag_AmericanCall, x, stock_price(&m, i), t, tmat, varies, r, &q, sigma,
                             &out[0], &out[1], &out[2], &out[3], &out[4], &out[5], NAGERR_DEFAULT);
    }
  }

  print_tables(&m);
  NAG_FREE(m.results);
  NAG_FREE(times);
  NAG_FREE(rates);
  NAG_FREE(vols);
  return EXIT_SUCCESS;
}
