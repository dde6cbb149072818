/* The Black-Scholes equation by finite differences, with the scheme of NAG's d03ncc. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

/* One value for each time of the mesh, or a constant if the stride is 0. */
typedef struct {
  const double *values;
  ptrdiff_t stride;
} schedule;

/* Everything is finite, and the prices and times increase strictly from 0 or more. */
typedef struct {
  double sign, strike; /* the sign is 1 for a call and -1 for a put */
  bool is_american;
  ptrdiff_t price_count, time_count; /* at least two of each */
  const double *prices, *times;
  schedule rate, dividend, vol;
  double alpha; /* the weight of the implicit side */
} mesh_problem;

enum { MESH_VALUE, MESH_THETA, MESH_DELTA, MESH_GAMMA, MESH_LAMBDA, MESH_RHO, MESH_TABLE_COUNT };

/* Price i at time j is at [j * stride + i], for the first `time_count` times. */
typedef struct {
  double *tables[MESH_TABLE_COUNT];
  ptrdiff_t time_count, stride;
} mesh_results;

enum { MESH_DOUBLES_PER_PRICE = 17 };

/* Zeroed memory for the solver, which the caller frees, or null. */
void *nagshim_mesh_workspace(ptrdiff_t price_count);

enum { MESH_SOLVED = -1 };

/* If the values blow up it returns the index of that time, and the tables hold NaN. */
ptrdiff_t nagshim_solve_mesh(const mesh_problem *problem, const mesh_results *results,
                             void *workspace);
