/* An implied volatility the old way, with a root finder around s30aac, and then with s30acc.
   Run: ./c05ayc < c05ayc.dat */
#include <nag.h>

#include "records.h"

enum { PRICE, STRIKE, SPOT, EXPIRY, RATE, TERMS };
enum { OPTION, CALLS };

static double NAG_CALL excess_over_quote(double sigma, Nag_Comm *comm) {
  const double *quote = comm->user;
  double price = 0;
  comm->iuser[CALLS]++;
  nag_bsm_price(Nag_RowMajor, (Nag_CallPut)comm->iuser[OPTION], 1, 1, &quote[STRIKE], quote[SPOT],
                &quote[EXPIRY], sigma, quote[RATE], 0, &price, NAGERR_DEFAULT);
  return price - quote[PRICE];
}

int main(void) {
  double quote[TERMS], bracket[2], sigma = 0;
  read_heading();
  Nag_CallPut option = read_call_put();
  read_record("the price, strike, spot, expiry and rate", TERMS, quote);
  read_record("the lowest and highest volatility", 2, bracket);
  double eps = read_number("the tolerance");
  end_data();

  /* With NAGERR_DEFAULT, an error is printed and ends the program. */
  Integer integers[2] = {(Integer)option, 0};
  Nag_Comm comm = {quote, integers, NULL};
  nag_zero_cont_func_brent(bracket[0], bracket[1], eps, 0, excess_over_quote, &sigma, &comm,
                           NAGERR_DEFAULT);
  printf("c05ayc: %.10f, from %" NAG_IFMT " calls of s30aac\n", sigma, integers[CALLS]);

  Integer ivalid = 0;
  nag_specfun_opt_imp_vol(option, 1, &quote[PRICE], &quote[STRIKE], &quote[SPOT], &quote[EXPIRY],
                          &quote[RATE], &sigma, 1, &ivalid, NAGERR_DEFAULT);
  printf("s30acc: %.10f, from one call with no bracket and no tolerance\n", sigma);
  return ivalid == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
