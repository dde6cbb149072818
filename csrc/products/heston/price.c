#define WITH_GREEKS 0
#include "walk.h"

const job JOB(heston_price) = HESTON_JOB("heston_price", 640);
