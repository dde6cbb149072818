/* The prices and Greeks of one tile. */
#define PARTS 1 /* a second vector costs more in spilled registers than it hides in latency */
#include "tile.h"

void FOR_THIS_ISA(nagshim_greek_tile)(const grid *whole, tile part) {
  value_tile(whole, part, true);
}
