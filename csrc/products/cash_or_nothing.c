/* Pays `payout` at expiry if it ends in the money. */
#define PAYS_ASSET false
#include "binary.h"

static const input INPUTS[] = {
    EUROPEAN_INPUTS,
    {"payout", NOT_NEGATIVE, BETWEEN(0, 0x1p60), NAGSHIM_BAD_PAYOUT,
     "payout must be finite and not negative", 0},
};

#include "loops/closed_form.h"
