/* Black-Scholes on a tile. */
#include "product.h"
/* after the product's hooks */
#include "loops/tile.h"
