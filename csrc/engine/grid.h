/* A strike-by-expiry grid, cut into tiles and shared among threads. */
#pragma once
#include "kernel/kernel.h"

void nagshim_value_grid(const grid *whole);
