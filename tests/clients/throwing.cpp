// A handler that throws leaves the library usable.
#include <nag.h>
#include <nagshim.h>

#include <stdexcept>

extern "C" void NAG_CALL raise_error(const char *, int, const char *routine) {
  throw std::runtime_error(routine);
}

int main() {
  const double x = 58, t = 0.7, sigmas[] = {-1, 0.3};
  NagError fail;
  INIT_FAIL(fail);
  fail.handler = raise_error;
  for (int k = 0; k < 2; k++) {
    try {
      double p = 0;
      nag_bsm_price(Nag_RowMajor, Nag_Call, 1, 1, &x, 55, &t, sigmas[k], 0.1, 0, &p, &fail);
      printf("%.4f\n", p);
    } catch (const std::runtime_error &error) {
      printf("caught %s\n", error.what());
    }
  }
}
