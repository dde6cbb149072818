/* The data of the s30aac and s30abc examples. */
#ifndef GRID_DATA_H
#define GRID_DATA_H
#include "records.h"

typedef struct {
  Nag_CallPut option;
  double s, sigma, r, q;
  Integer m, n;
  double *x, *t; /* the caller frees these */
} grid_data;

static inline grid_data read_grid(void) {
  double market[4];
  Integer sizes[2];
  read_heading();
  Nag_CallPut option = read_call_put();
  read_record("s, sigma, r and q", 4, market);
  read_counts("m and n", 2, sizes);
  double *x = read_list("the strikes", sizes[0]);
  double *t = read_list("the expiries", sizes[1]);
  end_data();
  return (grid_data){option, market[0], market[1], market[2], market[3], sizes[0], sizes[1], x, t};
}

static inline double *new_table(const grid_data *g) {
  return (double *)allocated(NAG_ALLOC((ptrdiff_t)g->m * g->n, double));
}

static inline void print_market(const grid_data *g) {
  printf("European %s: spot %g, volatility %g, rate %g, dividend %g\n",
         g->option == Nag_Call ? "call" : "put", g->s, g->sigma, g->r, g->q);
}

#endif
