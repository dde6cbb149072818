/* nag.h, marked for export. Every other symbol is hidden. */
#pragma once
#define NAGSHIM_NO_WIDTH_CHECK
#pragma GCC visibility push(default)
#include <nag.h>

#if NAGSHIM_INTEGER_BITS == 32
#define REJECT_OTHER_WIDTH nagshim_reject_64_bit_program
#else
#define REJECT_OTHER_WIDTH nagshim_reject_32_bit_program
#endif
void REJECT_OTHER_WIDTH(void);
#pragma GCC visibility pop

/* A program's weak reference would not draw that function out of an archive, so this does. */
static void (*const keep_width_check)(void) __attribute__((used)) = REJECT_OTHER_WIDTH;
