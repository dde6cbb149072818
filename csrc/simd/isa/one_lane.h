/* What the vocabularies with a single lane have in common. */
#pragma once

#define LANES 1
typedef bool lane_mask;

INLINE lanes lanes_choose(lane_mask m, lanes a, lanes b) { return m ? a : b; }
INLINE lane_mask lanes_both(lane_mask a, lane_mask b) { return a & b; }
INLINE lane_mask lanes_either(lane_mask a, lane_mask b) { return a | b; }
INLINE lane_mask lanes_differ(lane_mask a, lane_mask b) { return a != b; }
INLINE lane_mask lanes_unless(lane_mask a, lane_mask b) { return a & !b; }
INLINE unsigned lanes_flags(lane_mask m) { return m; }
/* A part of one lane is nothing. */
#define lanes_store_first(to, a, count) ((void)0)
