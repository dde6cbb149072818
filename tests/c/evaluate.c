/* A filter of raw doubles, through which the accuracy tests reach every kernel and processor.
   In: sign, spot, strike, expiry, vol, rate, dividend, price, and an x for the special functions.
   Out: 13 values from a book, 13 from a grid if it takes the rates, 6 from d03ndc, the implied
   volatility, s15abc and s15adc. The kernel's name goes to standard error. */
#include "support.h"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

enum { SIGN, SPOT, STRIKE, EXPIRY, VOL, RATE, DIVIDEND, PRICE, POINT, INPUTS };
enum {
  BOOK = 0,
  GRID = OUTPUTS,
  CLOSED = 2 * OUTPUTS,
  IMPLIED = CLOSED + CLOSED_OUTPUTS,
  CDF,
  ERFC,
  RESULTS
};

static void evaluate(const double *in, double *out) {
  double *outputs[OUTPUTS];
  const signed char kind = (signed char)in[SIGN];
  nagshim_book book = {1,
                       &kind,
                       0,
                       {in + SPOT, 0},
                       {in + STRIKE, 0},
                       {in + EXPIRY, 0},
                       {in + RATE, 0},
                       {in + DIVIDEND, 0}};
  spread(out + BOOK, 1, outputs);
  nagshim_greeks(&book, (nagshim_column){in + VOL, 0}, outputs, NULL);
  nagshim_implied_vol(&book, (nagshim_column){in + PRICE, 0}, out + IMPLIED, NULL);

  double x[] = {90, in[STRIKE], 110}, t[] = {1, in[EXPIRY], 2}, block[OUTPUTS * 9];
  NagError fail = {0};
  spread(block, 9, outputs);
  greeks_of((grid){Nag_RowMajor, kind > 0 ? Nag_Call : Nag_Put, 3, 3, x, in[SPOT], t, in[VOL],
                   in[RATE], in[DIVIDEND]},
            outputs, &fail);
  for (int k = 0; k < OUTPUTS; k++) out[GRID + k] = fail.code == NE_NOERROR ? outputs[k][4] : NAN;

  const Nag_Boolean constant[] = {Nag_FALSE, Nag_FALSE, Nag_FALSE};
  spread(out + CLOSED, 1, outputs);
  solve((closed_form){kind > 0 ? Nag_EuropeanCall : Nag_EuropeanPut, in[STRIKE], in[SPOT], 0,
                      in[EXPIRY], constant, in + RATE, in + DIVIDEND, in + VOL},
        outputs, NAGERR_DEFAULT);
  out[CDF] = s15abc(in[POINT]);
  out[ERFC] = s15adc(in[POINT]);
}

int main(void) {
  double in[INPUTS], out[RESULTS + OUTPUTS];
#ifdef _WIN32
  _setmode(_fileno(stdin), _O_BINARY);
  _setmode(_fileno(stdout), _O_BINARY);
#endif
  fputs(nagshim_kernel(), stderr);
  while (fread(in, sizeof in, 1, stdin) == 1) {
    evaluate(in, out);
    CHECK(fwrite(out, sizeof *out, RESULTS, stdout) == RESULTS);
  }
}
