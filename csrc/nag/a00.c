#include "engine/public.h"
#include "public.h"

void a00aac(void) {
  printf("nagshim %s, independent of NAG and not endorsed by it\n", nagshim_version());
  printf("Integer:   %d bits\n", NAGSHIM_INTEGER_BITS);
  printf("Kernel:    %s\n", nagshim_kernel());
  if (x06xac())
    printf("Threading: OpenMP, thread limit %" NAG_IFMT "\n", x06acc());
  else
    printf("Threading: none\n");
}

Nag_Boolean a00acc(void) { return Nag_TRUE; }
