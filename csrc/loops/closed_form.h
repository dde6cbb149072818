/* What a closed form includes last: it makes grids, books and the job from the functions that
   hooks.h lists. */
#pragma once
#include "hooks.h"

#if UNBOUNDED
#include "cold.h"
#else

#if !defined(TILE_IS_APART) && !defined(HAS_NO_GRID)
#include "tile.h"
#endif
#ifndef HAS_NO_BOOK
#include "batch.h"
#endif

#define TEXT_(name) #name
#define TEXT(name) TEXT_(name)

const job JOB(THIS_JOB) = {
    .name = TEXT(THIS_JOB),
    .inputs = INPUTS,
    .input_count = COLUMNS,
    .outputs = GREEK_NAMES,
    .output_count = OUTPUTS,
#ifdef HAS_JOINT_RULES
    .faults = FAULTS,
    .fault_count = COUNT_OF(FAULTS),
#endif
    .nanoseconds = NANOSECONDS,
#ifndef HAS_NO_BOOK
    .price_batch = price_batch,
#endif
#ifndef HAS_NO_GRID
    .price_tile = TILE_PRICER,
    .tile_halvings = TILE_HALVINGS,
#endif
#ifdef ROW_PRICER
    .price_row = ROW_PRICER,
#endif
};
#endif
