/* A walk that stops at a boundary of two flat steps: `early` until the switch, and `late` from then
   to expiry. Levels are logarithms of ratios to the strike. Each chance is that of a rare event
   when the option is far out of the money, so that a small price does not come from cancellation.
 */
#pragma once
#include "math/bivariate.h"

/* The level's normal distribution at one time. Each measure has the same `mean` and its own `tilt`,
   so that at a tiny deviation all make the same rounding error, which then cancels. */
typedef struct {
  vec mean, per_deviation, tilt;
} horizon;

typedef struct {
  vec start, early, late;
  vec slope; /* twice the drift over the variance */
  horizon at_switch, at_expiry;
} walk;

INLINE vec score(horizon h, vec level) {
  return mul_add(sub(level, h.mean), h.per_deviation, h.tilt);
}

/* The paths that touch a barrier are as likely as all paths from the start's mirror image in it,
   times a weight. */
typedef struct {
  vec barrier, shift, weight;
} image;

INLINE image image_in(const walk *w, vec barrier) {
  vec distance = sub(barrier, w->start);
  return (image){barrier, add(distance, distance), rough_exponential(mul(w->slope, distance))};
}

INLINE vec image_score(horizon h, image i, vec level) { return score(h, sub(level, i.shift)); }

/* With the weight's exponent joined to the density's, in a form that does not cancel. */
INLINE vec image_density(horizon h, image i, vec level) {
  vec clearance = mul(sub(i.barrier, level), h.per_deviation);
  return weighted_density(score(h, level), mul(clearance, mul(i.shift, h.per_deviation)));
}

OUT_OF_LINE vec weighted_cdf(vec d, vec density, vec weight) {
  return from_tail(d, mul(density, tail_ratio(d)), weight);
}

OUT_OF_LINE vec cdf(vec d) {
  return from_tail(d, mul(weighted_density(d, splat(0)), tail_ratio(d)), splat(1));
}

/* Four sets of paths, each of which must be on one side of the late step at the switch: those from
   the start, from its image in each step, and from its image in one and then the other. */
enum path { DIRECT, VIA_LATE, VIA_EARLY, VIA_BOTH, PATH_COUNT };

typedef struct {
  image first, second;
  vec gap; /* twice the height between the steps */
  vec score[PATH_COUNT], chance[PATH_COUNT];
  vec direct_density, mirrored_density; /* VIA_LATE has the first, and VIA_BOTH the second */
} crossing;

OUT_OF_LINE crossing cross_switch(const walk *w) {
  horizon h = w->at_switch;
  vec height = sub(w->early, w->late);
  crossing c = {
      .first = image_in(w, w->early), .second = image_in(w, w->late), .gap = add(height, height)};
  c.score[DIRECT] = score(h, w->late);
  c.score[VIA_LATE] = negate(image_score(h, c.second, w->late));
  c.score[VIA_EARLY] = image_score(h, c.first, w->late);
  c.score[VIA_BOTH] = negate(score(h, add(w->late, c.gap)));
  c.direct_density = weighted_density(c.score[DIRECT], splat(0));
  c.mirrored_density = image_density(h, c.first, w->late);
  c.chance[DIRECT] = weighted_cdf(c.score[DIRECT], c.direct_density, splat(1));
  c.chance[VIA_LATE] = cdf(c.score[VIA_LATE]); /* its weight goes with the expiry */
  c.chance[VIA_EARLY] = weighted_cdf(c.score[VIA_EARLY], c.mirrored_density, c.first.weight);
  c.chance[VIA_BOTH] = weighted_cdf(c.score[VIA_BOTH], c.mirrored_density,
                                    rough_exponential(mul(w->slope, negate(height))));
  return c;
}

/* Of touching the early step before the switch. */
OUT_OF_LINE vec chance_before_switch(const walk *w, const crossing *c) {
  horizon h = w->at_switch;
  vec direct = negate(score(h, w->early)), density = weighted_density(direct, splat(0));
  return add(weighted_cdf(direct, density, splat(1)),
             weighted_cdf(image_score(h, c->first, w->early), density, c->first.weight));
}

/* Of being between the steps at the switch, without having touched the early one. */
INLINE vec chance_at_switch(const walk *w, const crossing *c) {
  vec above_late = weighted_cdf(negate(c->score[DIRECT]), c->direct_density, splat(1));
  return sub(add(above_late, c->chance[VIA_EARLY]), chance_before_switch(w, c));
}

/* Of passing the switch unexercised, and then touching the late step or ending above `level`. */
OUT_OF_LINE vec chance_after_switch(const walk *w, const crossing *c, vec level) {
  horizon h = w->at_expiry;
  vec end[PATH_COUNT] = {
      [DIRECT] = negate(score(h, level)),
      [VIA_LATE] = image_score(h, c->second, level),
      [VIA_EARLY] = negate(image_score(h, c->first, level)),
      [VIA_BOTH] = score(h, add(level, c->gap)),
  };
  vec independent[PATH_COUNT], opposed[PATH_COUNT];
  for (int k = 0; k < PATH_COUNT; k++) {
    vec chance = k == VIA_LATE
                     ? weighted_cdf(end[k], image_density(h, c->second, level), c->second.weight)
                     : cdf(end[k]);
    independent[k] = mul(c->chance[k], chance);
    opposed[k] = opposition(c->score[k], end[k]);
  }
  return sub(neg_mul_add(c->direct_density, add(opposed[DIRECT], opposed[VIA_LATE]),
                         add(independent[DIRECT], independent[VIA_LATE])),
             neg_mul_add(c->mirrored_density, add(opposed[VIA_EARLY], opposed[VIA_BOTH]),
                         add(independent[VIA_EARLY], independent[VIA_BOTH])));
}
