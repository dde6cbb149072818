/* Called on start-up by a program of the other Integer width; see nagshim_integer.h. */
#include "public.h"

void REJECT_OTHER_WIDTH(void) {
  int wide = NAGSHIM_INTEGER_BITS == 64;
  (void)fprintf(stderr,
                "nagshim: this program was compiled for a %d-bit Integer, but linked to the "
                "library for a %d-bit Integer.\n  Compile it with %s, or link it with %s.\n",
                wide ? 32 : 64, NAGSHIM_INTEGER_BITS, wide ? "-DNAGSHIM_ILP64" : "-DNAGSHIM_LP64",
                wide ? "-lnagshim" : "-lnagshim_ilp64");
  exit(EXIT_FAILURE);
}
