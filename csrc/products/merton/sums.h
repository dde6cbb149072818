/* Two ways through the terms. Their sizes go as weight times core, whose peak lies far beyond the
   mean number of jumps in the wings, and short of it at a huge variance. */
#pragma once
#include "math/poisson.h"
#include "term.h"

enum { MOST_TERMS = 256, MOST_ROUNDS = 16 }; /* more than any sum that a double can show needs */
#define LEAST_LOG_WEIGHT (UNBOUNDED ? -65536.0 : -690.0)
#define LEAST_WEIGHT (UNBOUNDED ? 0 : 0x1p-1000)

/* The derivative of ln(weight core) in the number of jumps is distance^2 pull - drag. */
typedef struct {
  vec pull, drag, per_variance;
} trend;

INLINE trend trend_at(const mixture *m, vec jumps) {
  vec per_variance = reciprocal(variance_after(m, jumps));
  return (trend){mul(times(m->per_jump, 0.5), mul(per_variance, per_variance)),
                 mul_add(m->per_jump, splat(0.125), logarithm(divide(jumps, m->mean))),
                 per_variance};
}

/* Terms that peak beyond this count are a smooth bump, clear of zero. It grows as the diffusion's
   share shrinks, since the term with no jump then has a huge gamma and speed. */
INLINE vec many_jumps(vec jump_share) {
  return sub(splat(48), exponent_of(sub(splat(1), jump_share)));
}

INLINE vec chance_of_no_jump(vec mean) {
  vec exponent = larger(negate(mean), splat(LEAST_LOG_WEIGHT));
  return only_where(less(splat(LEAST_LOG_WEIGHT), exponent),
                    twofold_exp((twofold){exponent, splat(0)}).hi);
}

/* How far a sum of every term has come. */
typedef struct {
  position at;
  vec height;
  mask live;
  int jumps;
} progress;

INLINE void take_next(const mixture *m, progress *p, bool reflection, vec *sums) {
  position next = position_after(m, splat(p->jumps + 1)); /* early, to hide the root and division */
  /* At a larger mean the terms fall more slowly, and theta gives the last ones more weight. */
  vec dwarfing = mul_add(times(m->mean, DWARFING / 16), m->mean, splat(DWARFING));
  share part = {p->height, sub(splat(p->jumps), m->mean), m->diffusion, dwarfing};
  mask live = add_term(m, p->at, part, reflection, p->live, sums);
  vec height = mul(p->height, times(m->mean, 1.0 / (p->jumps + 1)));
  mask remains = less(splat(LEAST_WEIGHT), height);
  *p = (progress){next, only_where(remains, height), both(live, remains), p->jumps + 1};
}

/* Every term, from no jump upwards. Most sums end before any term is reflected. */
INLINE void sum_each(const mixture *m, vec chance_of_none, mask live, vec *sums) {
  progress p = {position_after(m, splat(0)), times(chance_of_none, PER_SQRT_2PI_HI), live, 0};
  if (!WITH_GREEKS && !any(m->from_above))
    while (p.jumps < MOST_TERMS && any(p.live) && !any(is_reflected(p.at)))
      take_next(m, &p, false, sums);
  while (p.jumps < MOST_TERMS && any(p.live)) take_next(m, &p, true, sums);
}

typedef struct {
  vec peak, curvature;
} bump;

/* Newton's method. The slope is convex, so from the left it never overshoots. */
INLINE bump find_bump(const mixture *m, vec many, mask seeking) {
  bump found = {larger(many, neg_mul_add(times(m->per_jump, 0.125), m->mean, m->mean)), splat(1)};
  for (int round = 0; round < MOST_ROUNDS && any(seeking); round++) {
    trend t = trend_at(m, found.peak);
    vec pull = mul(mul(m->distance, m->distance), t.pull), slope = sub(pull, t.drag);
    vec curvature =
        mul_add(add(pull, pull), mul(m->per_jump, t.per_variance), reciprocal(found.peak));
    vec step = only_where(seeking, divide(slope, curvature));
    found = (bump){add(found.peak, step), choose(seeking, curvature, found.curvature)};
    seeking = less(splat(0.05), mul(step, slope));
  }
  return found;
}

/* The trapezium rule across a bump beyond `many`, in some 30 terms whatever the mean. As the expiry
   changes, its points keep their ratio to the mean; holding the counts would make theta cancel. */
OUT_OF_LINE void sum_across_bump(const mixture *m, vec many, mask live, vec *sums) {
  bump b = find_bump(m, many, live);
  vec stride = divide(splat(0.6), square_root(b.curvature));
  vec first = sub(larger(mul_add(square_root(b.peak), splat(-9), b.peak), splat(1)), m->mean);
  for (int k = 0; k < MOST_TERMS && any(live); k++) {
    vec excess = mul_add(splat(k), stride, first);
    poisson_point point = poisson_at(m->mean, excess, LEAST_LOG_WEIGHT);
    share part = {mul(point.weight, times(stride, PER_SQRT_2PI_HI)), point.growth,
                  variance_after(m, point.count), splat(DWARFING)};
    live = add_term(m, position_after(m, point.count), part, true, live, sums);
    live = both(live, either(less(excess, splat(0)), less(splat(0), point.weight)));
  }
}
