/* d03ncc under a limit on memory that holds the caller's arrays but not its own. */
#include "support.h"

#include <sys/resource.h>

int main(void) {
  enum { NS = 50000000 };
  const Nag_Boolean varies[3] = {Nag_FALSE, Nag_FALSE, Nag_FALSE};
  const double r = 0.1, q = 0, sigma = 0.4;
  double *s = doubles(NS), *f = doubles(NS), *scratch = doubles(NS), t[3] = {0, -1, 1};
  s[NS - 1] = 100;
  CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){4000000000, 4000000000}) == 0);
  NagError fail;
  INIT_FAIL(fail);
  d03ncc(Nag_AmericanPut, 50, Nag_UniformMesh, NS, s, 3, t, varies, &r, &q, &sigma, 1, 1, f,
         scratch, scratch, scratch, scratch, scratch, &fail);
  CHECK(s[1] == 0 && t[1] == -1 && f[0] == 0);
  puts(fail.message);
  free(s);
  free(f);
  free(scratch);
  return 0;
}
