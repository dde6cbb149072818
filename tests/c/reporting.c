/* How NagError delivers. With an argument, does the one thing whose output the test inspects. */
#include <setjmp.h>
#include "support.h"

static jmp_buf recovery;
static int calls, seen_code;
static char seen_routine[16], seen_message[NAG_ERROR_BUF_LEN];

static void NAG_CALL record(const char *message, int code, const char *routine) {
  calls++;
  seen_code = code;
  snprintf(seen_routine, sizeof seen_routine, "%s", routine);
  snprintf(seen_message, sizeof seen_message, "%s", message);
}

static void NAG_CALL jump(const char *message, int code, const char *routine) {
  record(message, code, routine);
  longjmp(recovery, 1);
}

static double price_at(double sigma, NagError *fail) {
  double x = 100, t = 1, p = 0;
  nag_bsm_price(Nag_RowMajor, Nag_Call, 1, 1, &x, 100, &t, sigma, 0, 0, &p, fail);
  return p;
}

static double invert_negative_price(NagError *fail) {
  double p = -1, one = 1, sigma = 0;
  Integer ivalid = 0;
  s30acc(Nag_Call, 1, &p, &one, &one, &one, &one, &sigma, 1, &ivalid, fail);
  return sigma;
}

static void handlers(void) {
  static NagError fail; /* zero-filled is valid */
  fail.handler = record;
  fail.iflag = fail.ival = 77;
  price_at(-1, &fail);
  CHECK(calls == 1 && seen_code == NE_REAL && strcmp(seen_routine, "s30aac") == 0);
  CHECK(strcmp(seen_message, fail.message) == 0);
  price_at(0.2, &fail);
  CHECK(calls == 1 && fail.code == NE_NOERROR);
  CHECK(invert_negative_price(&fail) == -1 && calls == 2 && seen_code == NW_IVALID);
  CHECK(fail.iflag == 77 && fail.ival == 77 && fail.handler == record);

  fail.handler = jump;
  if (!setjmp(recovery)) price_at(-1, &fail);
  double averages[3];
  if (!setjmp(recovery)) /* this error is found while the routine holds memory */
    d03nec(0, 1, 3, (double[]){0, 1e-320, 1}, (double[]){0, 1, 0}, averages, &fail);
  CHECK(calls == 4 && strcmp(seen_routine, "d03nec") == 0);
  CHECK(fabs(price_at(0.2, &fail) / (100 * erf(0.1 / sqrt(2))) - 1) < 1e-15);
}

int main(int argc, char **argv) {
  NagError fail;
  memset(&fail, 0x55, sizeof fail);
  SET_FAIL(fail);
  CHECK(fail.code == NE_NOERROR && fail.print == Nag_TRUE && !fail.handler && fail.errnum == 0);
  const char *action = argc > 1 ? argv[1] : "";
  if (strcmp(action, "print") == 0) price_at(-0.3, &fail);
  if (strcmp(action, "default-error") == 0) price_at(-0.3, NAGERR_DEFAULT);
  if (strcmp(action, "default-warning") == 0) CHECK(invert_negative_price(NAGERR_DEFAULT) == -1);
  if (strcmp(action, "details") == 0) nag_implementation_details();
  INIT_FAIL(fail);
  CHECK(fail.print == Nag_FALSE);
  handlers();
  puts("finished");
}
