/* No known quote needs the solver's fallback, so this drives it directly. */
#define ISA_HEADER "isa/unbounded.h"
#define PARTS 1
#include "products/implied_vol/solver.h"

/* Not support.h, whose names would clash with the library's private ones. */
#include <assert.h>
#include <math.h>
#include <stdlib.h>

static double log_uniform(double low, double high) { return low * pow(high / low, drand48()); }

int main(void) {
  int solved = 0;
  for (int k = 0; k < 300; k++) {
    double s = log_uniform(0.05, 12), moneyness = s * log_uniform(1e-6, 30), found = 0;
    long double u = moneyness / (long double)s - s / 2.0L, root = sqrtl(2);
    long double far = expl(moneyness) * erfcl((u + s) / root) / 2;
    double above = (double)(erfcl(u / root) / 2 - far),
           below = (double)(erfcl(-u / root) / 2 + far);
    problem p = pose((quote){splat(moneyness), splat(above), splat(below), splat(0)});

    solution rescued = refine(p, bisected_guess(p));
    store(&found, rescued.s);
    assert(all(rescued.converged) && fabs(found / s - 1) < 1e-12);

    /* From a hopeless start, it may fail but must not claim a wrong answer. */
    solution strayed = refine(p, splat(s * (k % 2 ? 1e-4 : 1e4)));
    store(&found, strayed.s);
    assert(!all(strayed.converged) || fabs(found / s - 1) < 1e-12);
    solved += all(strayed.converged);
  }
  assert(solved < 300);
}
