/* An option has the same bits whatever the shape, order, thread count or routine. */
#include "support.h"

static void check_grid(grid g, int sampling) {
  ptrdiff_t size = (ptrdiff_t)g.m * g.n;
  double *outputs[OUTPUTS], *sharing[OUTPUTS], *p = doubles(size), *scratch = doubles(size);
  for (int k = 0; k < OUTPUTS; k++) outputs[k] = doubles(size);
  greeks_of(g, outputs, NAGERR_DEFAULT);
  prices_of(g, p, NAGERR_DEFAULT);
  CHECK(same_bits(p, outputs[0], size));

  for (ptrdiff_t place = 0; place < size; place++) {
    CHECK(p[place] > 0 || outputs[NAGSHIM_VEGA][place] < 1e-200); /* none is left unwritten */
    if (place % sampling != 0 && place < size - 40) continue;
    bool by_rows = g.order == Nag_RowMajor;
    double alone[OUTPUTS];
    greeks_of_cell(g, by_rows ? place / g.n : place % g.m, by_rows ? place % g.n : place / g.m,
                   alone);
    for (int k = 0; k < OUTPUTS; k++) CHECK(same_bits(&alone[k], &outputs[k][place], 1));
  }

  int wanted = (int)(random_bits() % OUTPUTS);
  for (int k = 0; k < OUTPUTS; k++) sharing[k] = k == wanted ? p : scratch;
  x06aac(1, NAGERR_DEFAULT);
  greeks_of(g, sharing, NAGERR_DEFAULT);
  CHECK(same_bits(p, outputs[wanted], size));
  prices_of(g, p, NAGERR_DEFAULT);
  CHECK(same_bits(p, outputs[0], size));

  for (int k = 0; k < OUTPUTS; k++) free(outputs[k]);
  free(p);
  free(scratch);
}

static void check_shape(Integer m, Integer n, int sampling) {
  double *x = uniforms(m, 20, 300), *t = uniforms(n, 0.001, 3);
  if (random_bits() % 4 == 0 && n < 100)
    x[random_bits() % (uint64_t)m] = 1e-250; /* the cold path */
  if (random_bits() % 4 == 0 && m < 100) t[random_bits() % (uint64_t)n] = 1e-20;
  for (int by_rows = 0; by_rows < 2; by_rows++) {
    x06aac(2 + by_rows, NAGERR_DEFAULT);
    check_grid(
        (grid){by_rows ? Nag_RowMajor : Nag_ColMajor, random_bits() % 2 ? Nag_Call : Nag_Put, m, n,
               x, 100, t, random_bits() % 2 ? 0.3 : 1.5, 0.04, random_bits() % 2 ? 0.01 : 0},
        sampling);
  }
  free(x);
  free(t);
}

int main(void) {
  for (Integer length = 1; length <= 35; length++)
    for (Integer other = 1; other <= 5; other++) {
      check_shape(length, other, 1);
      check_shape(other, length, 1);
    }
  const Integer large[][2] = {{1031, 131}, {130, 519}, {80003, 1},
                              {1, 80001},  {2, 20001}, {20001, 3}};
  for (int k = 0; k < COUNT_OF(large); k++) check_shape(large[k][0], large[k][1], 37);
}
