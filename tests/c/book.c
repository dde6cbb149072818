/* nagshim.h: strides, null outputs, statuses, and the same bits as the grid. */
#include "support.h"

static void check_rows(ptrdiff_t rows) {
  double *spots = uniforms(rows, 80, 120), *pairs = uniforms(2 * rows, 0.1, 2);
  double *strikes = uniforms(rows, 80, 120), rate = 0.03, dividend = 0.01;
  signed char *kinds = malloc((size_t)rows);
  unsigned char *status = malloc((size_t)rows);
  for (ptrdiff_t i = 0; i < rows; i++) kinds[i] = random_bits() % 2 ? NAGSHIM_CALL : NAGSHIM_PUT;
  nagshim_book book = {
      rows, kinds, 1, {spots, 1}, {strikes + rows - 1, -1}, {pairs, 2}, {&rate, 0}, {&dividend, 0}};
  nagshim_column vol = {pairs + 1, 2};

  double *outputs[OUTPUTS], *prices = doubles(rows), *vols = doubles(rows);
  for (int k = 0; k < OUTPUTS; k++) outputs[k] = k == 1 + rows % 12 ? NULL : doubles(rows);
  CHECK(nagshim_greeks(&book, vol, outputs, NULL) == 0);
  CHECK(nagshim_price(&book, vol, prices, NULL) == 0 && same_bits(prices, outputs[0], rows));
  CHECK(nagshim_implied_vol(&book, (nagshim_column){prices, 1}, vols, status) == 0);

  for (ptrdiff_t i = rows - 1; i >= 0; i -= 1 + rows / 300) {
    double alone[OUTPUTS], *strike = &strikes[rows - 1 - i], *expiry = &pairs[2 * i],
                           sigma = expiry[1];
    greeks_of_cell((grid){Nag_RowMajor, kinds[i] > 0 ? Nag_Call : Nag_Put, 1, 1, strike, spots[i],
                          expiry, sigma, rate, dividend},
                   0, 0, alone);
    for (int k = 0; k < OUTPUTS; k++) CHECK(!outputs[k] || same_bits(&alone[k], &outputs[k][i], 1));
    CHECK(status[i] == NAGSHIM_OK);
    CHECK(fabs(vols[i] - sigma) <= 16 * DBL_EPSILON * (sigma + prices[i] / alone[NAGSHIM_VEGA]));

    nagshim_book row = {1,           kinds + i,   0,         {spots + i, 0},
                        {strike, 0}, {expiry, 0}, book.rate, book.dividend};
    nagshim_implied_vol(&row, (nagshim_column){prices + i, 0}, alone, NULL);
    CHECK(same_bits(alone, vols + i, 1));
  }

  spots[0] = NAN;
  spots[rows - 1] = -1;
  CHECK(nagshim_price(&book, vol, vols, status) == 1 && status[rows - 1] == NAGSHIM_BAD_SPOT);
  CHECK(isnan(vols[0]) && isnan(vols[rows - 1]));
  CHECK(rows == 1 || (status[0] == NAGSHIM_MISSING && same_bits(vols + 1, prices + 1, rows - 2)));

  for (int k = 0; k < OUTPUTS; k++) free(outputs[k]);
  void *blocks[] = {spots, pairs, strikes, kinds, status, prices, vols};
  for (int k = 0; k < COUNT_OF(blocks); k++) free(blocks[k]);
}

static void check_refusals(void) {
  const signed char kinds[] = {1, 0, 'C'};
  const double one = 1;
  const nagshim_column ones = {&one, 0}, null = {NULL, 0};
  nagshim_book book = {3, kinds, 1, ones, ones, ones, ones, ones};
  unsigned char status[3];
  CHECK(nagshim_price(&book, ones, NULL, status) == 1);
  CHECK(status[0] == NAGSHIM_OK && status[1] == NAGSHIM_MISSING && status[2] == NAGSHIM_BAD_KIND);

  double untouched[3] = {0};
  CHECK(nagshim_price(NULL, ones, untouched, NULL) == -NAGSHIM_BAD_BOOK);
  CHECK(nagshim_greeks(&book, ones, NULL, NULL) == -NAGSHIM_BAD_BOOK);
  CHECK(nagshim_price(&book, null, untouched, NULL) == -NAGSHIM_BAD_VOL);
  CHECK(nagshim_implied_vol(&book, null, untouched, NULL) == -NAGSHIM_BAD_PRICE);
  book.expiry = null;
  CHECK(nagshim_price(&book, ones, untouched, NULL) == -NAGSHIM_BAD_EXPIRY);
  book.rows = -1;
  CHECK(nagshim_price(&book, ones, untouched, NULL) == -NAGSHIM_BAD_BOOK);
  book.rows = 0;
  CHECK(nagshim_price(&book, null, untouched, NULL) == 0 && untouched[0] == 0);
  CHECK(strstr(nagshim_status_text(NAGSHIM_BAD_EXPIRY), "expiry") && nagshim_status_text(-1) &&
        nagshim_status_text(99));
}

int main(void) {
  x06aac(3, NAGERR_DEFAULT);
  for (ptrdiff_t rows = 1; rows <= 70; rows++) check_rows(rows);
  const ptrdiff_t large[] = {256, 257, 288, 4096, 4097, 60001};
  for (int k = 0; k < COUNT_OF(large); k++) check_rows(large[k]);
  check_refusals();
}
