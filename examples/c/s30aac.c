/* Prices on a grid of strikes and expiries. Run: ./s30aac < s30aac.dat */
#include <nag.h>

#include "grid_data.h"

int main(void) {
  grid_data g = read_grid();
  double *p = new_table(&g);
  NagError fail;
  INIT_FAIL(fail);

  nag_bsm_price(Nag_RowMajor, g.option, g.m, g.n, g.x, g.s, g.t, g.sigma, g.r, g.q, p, &fail);

  if (fail.code == NE_NOERROR) {
    print_market(&g);
    printf("\n%10s %10s %10s\n", "strike", "expiry", "price");
    for (ptrdiff_t i = 0; i < g.m; i++)
      for (ptrdiff_t j = 0; j < g.n; j++)
        printf("%10.4f %10.4f %10.4f\n", g.x[i], g.t[j], p[i * g.n + j]);
  } else {
    fprintf(stderr, "%s\n", fail.message);
  }
  NAG_FREE(p);
  NAG_FREE(g.x);
  NAG_FREE(g.t);
  return fail.code == NE_NOERROR ? EXIT_SUCCESS : EXIT_FAILURE;
}
