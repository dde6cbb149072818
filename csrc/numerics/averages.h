/* The averages over time of a sampled parameter, by not-a-knot cubic splines. */
#pragma once
#include <stddef.h>

typedef struct {
  ptrdiff_t count;              /* at least two */
  const double *times, *values; /* all finite, and the times strictly increasing */
} samples;

typedef struct {
  double at_start, mean, root_mean_square;
} averages;

enum averaging { AVERAGED, OUT_OF_MEMORY, SPLINE_OVERFLOWS };

/* `start` and `end` lie among the sampled times, in either order. */
enum averaging nagshim_average(samples sampled, double start, double end, averages *result);
