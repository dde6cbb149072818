/* Chapter X04: enumeration members and error codes, by name and by number. */
#ifndef NAGSHIM_NAGX04_H
#define NAGSHIM_NAGX04_H

#include "nag_types.h"

NAGSHIM_BEGIN_C

/* -1 for an unknown name. */
int x04nac(const char * /* name */);
#define nag_enum_name_to_value x04nac

/* Null for an unknown value. */
const char *x04nbc(int /* value */);
#define nag_enum_value_to_name x04nbc

/* -1 for an unknown name. */
int x04ncc(const char * /* name */);
#define nag_error_name_to_code x04ncc

/* Null for an unknown code. */
const char *x04ndc(int /* code */);
#define nag_code_to_error_name x04ndc

NAGSHIM_END_C

#endif
