#define WITH_GREEKS 1
#include "walk.h"

const job JOB(heston_greeks) = HESTON_JOB("heston_greeks", 1200);
