/* An American call with constant parameters, over a mesh. Run: ./d03ndc < d03ndc.dat */
#include <nag.h>

#include "mesh.h"

int main(void) {
  const Nag_Boolean varies[3] = {Nag_FALSE, Nag_FALSE, Nag_FALSE};
  read_heading();
  double x = read_number("x");
  double tmat = read_number("tmat");
  double r = read_number("r");
  double q = read_number("q");
  double sigma = read_number("sigma");
  mesh m = read_mesh();
  end_data();

  /* With NAGERR_DEFAULT, an error is printed and ends the program. */
  for (Integer j = 0; j < m.nt; j++)
    for (Integer i = 0; i < m.ns; i++) {
      double *out = point(&m, i, j);
      nag_pde_bs_1d_analytic(Nag_AmericanCall, x, stock_price(&m, i), time_at(&m, j), tmat, varies,
                             &r, &q, &sigma, &out[0], &out[1], &out[2], &out[3], &out[4], &out[5],
                             NAGERR_DEFAULT);
    }

  print_tables(&m);
  NAG_FREE(m.results);
  return EXIT_SUCCESS;
}
