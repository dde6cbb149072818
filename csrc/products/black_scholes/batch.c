/* Black-Scholes on the rows of a book, and its job. */
#if defined(__AVX2__) && !defined(__AVX512F__)
#define PARTS 1 /* two spill out of sixteen registers, which costs a fifth on a shared core */
#else
#define PARTS 2
#endif
#include "product.h"

#define TILE_IS_APART
#if LANES == 1
#define ROW_PRICER SCALAR_PRICER(portable)
#else
#define ROW_PRICER SCALAR_PRICER(fma)
#endif
#include "loops/closed_form.h"
