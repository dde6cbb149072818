/* Allocation, and the parts of the C library that programs expect NAG's headers to bring in. */
#ifndef NAGSHIM_NAG_STDLIB_H
#define NAGSHIM_NAG_STDLIB_H

#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "nag_types.h"
#include "nagx04.h"

NAGSHIM_BEGIN_C
/* Use these through the macros below. */
void *nagshim_reallocate(void * /* block */, ptrdiff_t /* count */, size_t /* size */);
void nagshim_release(void * /* the address of a pointer */);
NAGSHIM_END_C

/* These give null for a count that is negative or too large, and leave `pointer` allocated. */
#define NAG_ALLOC(count, type) NAG_REALLOC(NULL, count, type)
#define NAG_REALLOC(pointer, count, type) \
  ((type *)nagshim_reallocate((void *)(pointer), (ptrdiff_t)(count), sizeof(type)))
/* Frees the block, if any, and sets the variable to null. */
#define NAG_FREE(pointer) nagshim_release((void *)&(pointer))

#define Vprintf (void)printf
#define Vfprintf (void)fprintf
#define Vsprintf (void)sprintf
/* A cast alone does not quiet GCC about a result that glibc marks as important. */
#define Vscanf (void)!scanf
#define Vfscanf (void)!fscanf

#ifndef MAX
#define MAX(a, b) (((a) > (b)) ? (a) : (b))
#endif
#ifndef MIN
#define MIN(a, b) (((a) < (b)) ? (a) : (b))
#endif
#ifndef ABS
#define ABS(a) (((a) < 0) ? -(a) : (a))
#endif

#endif
