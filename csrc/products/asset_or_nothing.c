/* Pays the asset at expiry if it ends in the money. */
#define PAYS_ASSET true
#include "binary.h"

static const input INPUTS[] = {EUROPEAN_INPUTS};

#include "loops/closed_form.h"
