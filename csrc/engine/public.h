/* nagshim.h, marked for export. Every other symbol is hidden. */
#pragma once
#pragma GCC visibility push(default)
#include <nagshim.h>
#pragma GCC visibility pop
