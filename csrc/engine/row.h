/* The rows of a book that the vector kernel skips: missing, impossible or extreme ones. */
#pragma once
#include "kernel/kernel.h"
#include "public.h"

/* Fills `values` only if it returns NAGSHIM_OK. */
nagshim_status nagshim_settle_row(enum book_job job, const double row[COLUMN_COUNT],
                                  double values[OUTPUT_COUNT]);
