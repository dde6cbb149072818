/* What NAG_ALLOC, NAG_REALLOC and NAG_FREE call. */
#include <stdint.h>

#include "public.h"

void *nagshim_reallocate(void *block, ptrdiff_t count, size_t size) {
  if (count < 0 || (size > 0 && (size_t)count > PTRDIFF_MAX / size)) return NULL;
  size_t bytes = (size_t)count * size;
  return realloc(block, bytes > 0 ? bytes : 1); /* programs take null for failure */
}

/* The variable may be any type of pointer, so it is accessed as bytes. */
void nagshim_release(void *variable) {
  void *block = NULL;
  memcpy((void *)&block, variable, sizeof block);
  free(block);
  block = NULL;
  memcpy(variable, (void *)&block, sizeof block);
}
