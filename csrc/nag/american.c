#include "engine/book.h"

ptrdiff_t nagshim_american_price(const nagshim_book *book, nagshim_column vol, double *price,
                                 unsigned char *status) {
  return nagshim_run_book(JOB_american_price, book, &vol, &price, status);
}

ptrdiff_t nagshim_american_greeks(const nagshim_book *book, nagshim_column vol,
                                  double *const outputs[NAGSHIM_FEW_OUTPUT_COUNT],
                                  unsigned char *status) {
  return nagshim_run_book(JOB_american_greeks, book, &vol, outputs, status);
}

ptrdiff_t nagshim_american_implied_vol(const nagshim_book *book, nagshim_column price, double *vol,
                                       unsigned char *status) {
  return nagshim_run_book(JOB_american_implied_vol, book, &price, &vol, status);
}
