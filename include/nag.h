/* Everything that nagshim provides of the NAG C Library's interface.
   nagshim is independent of NAG and not endorsed by it.

   These headers name parameters only in comments, because old programs define macros such as
   `gamma` and `order`. */
#ifndef NAGSHIM_NAG_H
#define NAGSHIM_NAG_H

#include "nag_stdlib.h"
#include "nag_types.h"
#include "naga00.h"
#include "nagc05.h"
#include "nagd03.h"
#include "nagf16.h"
#include "nags.h"
#include "nagshim_fortran.h"
#include "nagx01.h"
#include "nagx02.h"
#include "nagx04.h"
#include "nagx06.h"

#endif
