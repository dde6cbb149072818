#include "row.h"

#include "kernel/bits.h"

static nagshim_status check_row(enum book_job job, const double row[COLUMN_COUNT]) {
  if (is_zero(row[SIGN])) return NAGSHIM_MISSING;
  for (int k = 0; k < COLUMN_COUNT; k++)
    if (is_nan(row[k])) return NAGSHIM_MISSING;

  /* With a zero spot, strike or expiry there is a price, but it implies no volatility. */
  bool inverting = job == BOOK_IMPLIED_VOL;
  bool (*is_allowed)(double) = inverting ? is_positive : is_not_negative;
  if (row[SIGN] != 1 && row[SIGN] != -1) return NAGSHIM_BAD_KIND;
  if (!is_allowed(row[SPOT])) return NAGSHIM_BAD_SPOT;
  if (!is_allowed(row[STRIKE])) return NAGSHIM_BAD_STRIKE;
  if (!is_allowed(row[EXPIRY])) return NAGSHIM_BAD_EXPIRY;
  if (!is_finite(row[RATE])) return NAGSHIM_BAD_RATE;
  if (!is_finite(row[DIVIDEND])) return NAGSHIM_BAD_DIVIDEND;
  if (!is_not_negative(row[QUOTE])) return inverting ? NAGSHIM_BAD_PRICE : NAGSHIM_BAD_VOL;
  return NAGSHIM_OK;
}

nagshim_status nagshim_settle_row(enum book_job job, const double row[COLUMN_COUNT],
                                  double values[OUTPUT_COUNT]) {
  static const nagshim_status OUTCOMES[] = {
      [SOLVED] = NAGSHIM_OK,
      [BELOW_LOWER_BOUND] = NAGSHIM_PRICE_TOO_LOW,
      [ABOVE_UPPER_BOUND] = NAGSHIM_PRICE_TOO_HIGH,
      [UNSOLVED] = NAGSHIM_NOT_CONVERGED,
  };
  nagshim_status status = check_row(job, row);
  if (status != NAGSHIM_OK) return status;
  option o = {row[SIGN], row[SPOT], row[STRIKE], row[EXPIRY], row[QUOTE], row[RATE], row[DIVIDEND]};
  if (job == BOOK_IMPLIED_VOL) return OUTCOMES[nagshim_invert_unbounded(&o, row[QUOTE], values)];
  nagshim_option_unbounded(&o, job == BOOK_GREEKS, values);
  return NAGSHIM_OK;
}

const char *nagshim_status_text(int status) {
  static const char *const TEXTS[] = {
      [NAGSHIM_OK] = "no error",
      [NAGSHIM_MISSING] = "an input is missing",
      [NAGSHIM_BAD_KIND] = "kind must be a call or a put",
      [NAGSHIM_BAD_SPOT] = "spot must be finite and not negative, and positive to imply a vol",
      [NAGSHIM_BAD_STRIKE] = "strike must be finite and not negative, and positive to imply a vol",
      [NAGSHIM_BAD_EXPIRY] = "expiry must be finite and not negative, and positive to imply a vol",
      [NAGSHIM_BAD_RATE] = "rate must be finite",
      [NAGSHIM_BAD_DIVIDEND] = "dividend must be finite",
      [NAGSHIM_BAD_VOL] = "vol must be finite and not negative",
      [NAGSHIM_BAD_PRICE] = "price must be finite and not negative",
      [NAGSHIM_PRICE_TOO_LOW] = "price must not be below the discounted intrinsic value",
      [NAGSHIM_PRICE_TOO_HIGH] =
          "price must be below the discounted spot for a call, or the discounted strike for a put",
      [NAGSHIM_NOT_CONVERGED] = "price could not be inverted to full accuracy",
      [NAGSHIM_BAD_BOOK] = "book and outputs must not be null, and rows must not be negative",
  };
  return status >= 0 && status <= NAGSHIM_BAD_BOOK ? TEXTS[status] : "not a status";
}
