/* Prices and Greeks on a grid of strikes and expiries. Run: ./s30abc < s30abc.dat */
#include <nag.h>

#include "grid_data.h"

enum { OUTPUTS = 13 };
static const char *const NAMES[OUTPUTS] = {"price",  "delta", "gamma", "vega",  "theta",
                                           "rho",    "crho",  "vanna", "charm", "speed",
                                           "colour", "zomma", "vomma"};

int main(void) {
  grid_data g = read_grid();
  double *out[OUTPUTS];
  for (int k = 0; k < OUTPUTS; k++) out[k] = new_table(&g);
  NagError fail;
  INIT_FAIL(fail);

  nag_bsm_greeks(Nag_RowMajor, g.option, g.m, g.n, g.x, g.s, g.t, g.sigma, g.r, g.q, out[0], out[1],
                 out[2], out[3], out[4], out[5], out[6], out[7], out[8], out[9], out[10], out[11],
                 out[12], &fail);

  if (fail.code == NE_NOERROR) {
    print_market(&g);
    for (ptrdiff_t i = 0; i < g.m; i++)
      for (ptrdiff_t j = 0; j < g.n; j++) {
        printf("\nStrike %g, expiry %g\n", g.x[i], g.t[j]);
        for (int k = 0; k < OUTPUTS; k++) printf("  %-6s %10.4f\n", NAMES[k], out[k][i * g.n + j]);
      }
  } else {
    fprintf(stderr, "%s\n", fail.message);
  }
  for (int k = 0; k < OUTPUTS; k++) NAG_FREE(out[k]);
  NAG_FREE(g.x);
  NAG_FREE(g.t);
  return fail.code == NE_NOERROR ? EXIT_SUCCESS : EXIT_FAILURE;
}
