/* Chapter A00: about this library. */
#ifndef NAGSHIM_NAGA00_H
#define NAGSHIM_NAGA00_H

#include "nag_types.h"

NAGSHIM_BEGIN_C

/* Prints the version, Integer width, kernel and threading to standard output. */
void a00aac(void);
#define nag_implementation_details a00aac
#define nag_info_impl_details a00aac

/* Always Nag_TRUE: nagshim needs no licence key. */
Nag_Boolean a00acc(void);
#define nag_licence_query a00acc
#define nag_info_licence a00acc

NAGSHIM_END_C

#endif
