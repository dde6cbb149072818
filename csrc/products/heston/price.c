#define WITH_GREEKS 0
#include "walk.h"

/* The cost is overstated so that 500 options take two threads, which a calibration keeps awake. */
const job JOB(heston_price) = HESTON_JOB("heston_price", 640);
