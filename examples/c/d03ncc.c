/* An American put by finite differences, and the error of the same mesh on a European put, whose
   true value d03ndc knows. Run: ./d03ncc < d03ncc.dat */
#include <nag.h>

#include "records.h"

enum { TABLES = 6 };
static const char *const NAMES[TABLES] = {"Value", "Theta", "Delta", "Gamma", "Lambda", "Rho"};
static const Nag_Boolean VARIES[3] = {Nag_FALSE, Nag_FALSE, Nag_FALSE};
static const double RATE = 0.1, DIVIDEND = 0, VOLATILITY = 0.4;

typedef struct {
  double x, s_range[2], t_range[2], alpha;
  Integer ns, nt, ntkeep;
} problem;

typedef struct {
  double *s, *t, *tables[TABLES];
} solution;

static solution solve(Nag_OptionType kopt, problem p) {
  solution out;
  out.s = (double *)allocated(NAG_ALLOC(p.ns, double));
  out.t = (double *)allocated(NAG_ALLOC(p.nt, double));
  for (int k = 0; k < TABLES; k++)
    out.tables[k] = (double *)allocated(calloc((size_t)p.ns * (size_t)p.ntkeep, sizeof(double)));
  out.s[0] = p.s_range[0];
  out.s[p.ns - 1] = p.s_range[1];
  out.t[0] = p.t_range[0];
  out.t[p.nt - 1] = p.t_range[1];

  /* With NAGERR_DEFAULT, an error is printed and ends the program. */
  nag_pde_bs_1d(kopt, p.x, Nag_UniformMesh, p.ns, out.s, p.nt, out.t, VARIES, &RATE, &DIVIDEND,
                &VOLATILITY, p.alpha, p.ntkeep, out.tables[0], out.tables[1], out.tables[2],
                out.tables[3], out.tables[4], out.tables[5], NAGERR_DEFAULT);
  return out;
}

static void release(solution *out) {
  NAG_FREE(out->s);
  NAG_FREE(out->t);
  for (int k = 0; k < TABLES; k++) NAG_FREE(out->tables[k]);
}

static void print_american_values(problem p) {
  solution out = solve(Nag_AmericanPut, p);
  printf("Value of the American put\n%8s", "s \\ t");
  for (Integer j = 0; j < p.ntkeep; j++) printf(" %12.4f", out.t[j]);
  for (Integer i = 0; i < p.ns; i++) {
    printf("\n%8.2f", out.s[i]);
    for (Integer j = 0; j < p.ntkeep; j++)
      printf(" %12.4E", out.tables[0][(ptrdiff_t)j * p.ns + i]);
  }
  printf("\n");
  release(&out);
}

/* At the first time, and the stock price nearest the strike. */
static void print_european_errors(problem p) {
  p.ntkeep = 1;
  solution out = solve(Nag_EuropeanPut, p);
  Integer i = 0;
  while (i + 1 < p.ns && ABS(out.s[i + 1] - p.x) < ABS(out.s[i] - p.x)) i++;
  double exact[TABLES];
  nag_pde_bs_1d_analytic(Nag_EuropeanPut, p.x, out.s[i], out.t[0], out.t[p.nt - 1], VARIES, &RATE,
                         &DIVIDEND, &VOLATILITY, &exact[0], &exact[1], &exact[2], &exact[3],
                         &exact[4], &exact[5], NAGERR_DEFAULT);
  printf("%6" NAG_IFMT " %6" NAG_IFMT, p.ns, p.nt);
  for (int k = 0; k < TABLES; k++) printf(" %9.1e", out.tables[k][i] - exact[k]);
  printf("\n");
  release(&out);
}

int main(void) {
  problem p;
  Integer sizes[2];
  read_heading();
  p.x = read_number("x");
  read_counts("ns and nt", 2, sizes);
  p.ns = sizes[0];
  p.nt = sizes[1];
  read_record("smin and smax", 2, p.s_range);
  read_record("tmin and tmax", 2, p.t_range);
  p.alpha = read_number("alpha");
  read_counts("ntkeep", 1, &p.ntkeep);
  end_data();

  print_american_values(p);

  printf("\nError of a European put at the money, against d03ndc\n%6s %6s", "ns", "nt");
  for (int k = 0; k < TABLES; k++) printf(" %9s", NAMES[k]);
  printf("\n");
  /* Half the step in price and a quarter of the step in time leave a quarter of the error. */
  for (int level = 0; level < 4; level++) {
    print_european_errors(p);
    if ((double)p.ns * (double)p.nt > 1e7) break;
    p.ns = 2 * p.ns - 1;
    p.nt = 4 * p.nt - 3;
  }
  return EXIT_SUCCESS;
}
