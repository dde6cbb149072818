/* Comes first in each source file, to size the vectors. */
#pragma once

#ifndef PARTS
#define PARTS (LANES == 8 ? 1 : 2)
#endif
#include "simd/vector.h"
