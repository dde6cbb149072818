/* The width of Integer. Programs get this through <nag.h>. */
#ifndef NAGSHIM_INTEGER_H
#define NAGSHIM_INTEGER_H

#include <limits.h>

#if defined(NAGSHIM_ILP64) && defined(NAGSHIM_LP64)
#error "NAGSHIM_ILP64 and NAGSHIM_LP64 select different widths of Integer: define at most one"
#elif defined(NAGSHIM_ILP64)
#define NAGSHIM_INTEGER_BITS 64
#elif defined(NAGSHIM_LP64)
#define NAGSHIM_INTEGER_BITS 32
#else
#define NAGSHIM_INTEGER_BITS 32 /* the default of this prefix */
#endif

#if NAGSHIM_INTEGER_BITS == 32
typedef int Integer;
#define NAG_IFMT "d"
#define NAGSHIM_INTEGER_MAX INT_MAX
#define NAGSHIM_REJECT_THIS_WIDTH nagshim_reject_32_bit_program
#elif LONG_MAX > INT_MAX
typedef long Integer;
#define NAG_IFMT "ld"
#define NAGSHIM_INTEGER_MAX LONG_MAX
#define NAGSHIM_REJECT_THIS_WIDTH nagshim_reject_64_bit_program
#else /* Windows, whose long has 32 bits */
#ifdef __GNUC__
__extension__ typedef long long Integer; /* C89 has none */
#else
typedef long long Integer;
#endif
#define NAG_IFMT "lld"
#define NAGSHIM_INTEGER_MAX LLONG_MAX
#define NAGSHIM_REJECT_THIS_WIDTH nagshim_reject_64_bit_program
#endif

#ifdef __cplusplus
#define NAGSHIM_BEGIN_C extern "C" {
#define NAGSHIM_END_C }
#else
#define NAGSHIM_BEGIN_C
#define NAGSHIM_END_C
#endif

/* Only the library of the other width defines this function. It explains the mistake and exits,
   before main starts. */
#if defined(__GNUC__) && defined(__ELF__) && !defined(NAGSHIM_NO_WIDTH_CHECK)
NAGSHIM_BEGIN_C
void NAGSHIM_REJECT_THIS_WIDTH(void) __attribute__((__weak__));
static __attribute__((__constructor__(101))) void nagshim_check_width(void) {
  if (NAGSHIM_REJECT_THIS_WIDTH) NAGSHIM_REJECT_THIS_WIDTH();
}
NAGSHIM_END_C
#endif

#endif
