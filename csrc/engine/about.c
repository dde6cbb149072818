#include "kernels.h"
#include "public.h"

const char *nagshim_version(void) { return NAGSHIM_VERSION; }
const char *nagshim_kernel(void) { return nagshim_chosen_kernel()->name; }
