/* The mesh of stock prices and times in the d03ndc and d03nec examples, and its six tables. */
#ifndef MESH_H
#define MESH_H
#include "records.h"

enum { TABLES = 6 };

typedef struct {
  Integer ns, nt;
  double s_range[2], t_range[2];
  double *results; /* the caller frees this */
} mesh;

static inline mesh read_mesh(void) {
  mesh m;
  Integer sizes[2];
  read_counts("ns and nt", 2, sizes);
  m.ns = sizes[0];
  m.nt = sizes[1];
  m.results = (double *)allocated(calloc((size_t)m.ns * (size_t)m.nt, TABLES * sizeof(double)));
  read_record("smin and smax", 2, m.s_range);
  read_record("tmin and tmax", 2, m.t_range);
  return m;
}

static inline double evenly_spaced(const double range[2], Integer i, Integer count) {
  if (i > 0 && i == count - 1) return range[1]; /* rounding must not carry a time past maturity */
  return i == 0 ? range[0] : range[0] + (range[1] - range[0]) * (double)i / (double)(count - 1);
}

static inline double stock_price(const mesh *m, Integer i) {
  return evenly_spaced(m->s_range, i, m->ns);
}
static inline double time_at(const mesh *m, Integer j) {
  return evenly_spaced(m->t_range, j, m->nt);
}

/* The six results at one point. */
static inline double *point(const mesh *m, Integer i, Integer j) {
  return m->results + ((ptrdiff_t)i * m->nt + j) * TABLES;
}

static inline void print_tables(const mesh *m) {
  static const char *const NAMES[TABLES] = {"Value", "Theta", "Delta", "Gamma", "Lambda", "Rho"};
  for (int k = 0; k < TABLES; k++) {
    printf("%s%s\n%8s", k > 0 ? "\n" : "", NAMES[k], "s \\ t");
    for (Integer j = 0; j < m->nt; j++) printf(" %12.4f", time_at(m, j));
    for (Integer i = 0; i < m->ns; i++) {
      printf("\n%8.2f", stock_price(m, i));
      for (Integer j = 0; j < m->nt; j++) printf(" %12.4E", point(m, i, j)[k]);
    }
    printf("\n");
  }
}

#endif
