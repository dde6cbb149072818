/* The prices of one tile. */
#include "tile.h"

void FOR_THIS_ISA(nagshim_price_tile)(const grid *whole, tile part) {
  value_tile(whole, part, false);
}
