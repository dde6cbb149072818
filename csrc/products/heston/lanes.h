/* Comes first in each source file: a vector must be no wider than a block of eight nodes. */
#pragma once
#define PARTS (LANES == 8 ? 1 : 2)
#include "simd/vector.h"
