/* Values unit puts, one in each lane: the horizon, the boundaries within it, and then the spot. */
#include "put.h"

#include "guess.h"
#include "newton.h"
#include "premium.h"

/* By e^-SETTLED, a boundary is as good as perpetual. */
#define SETTLED 8.0
/* The sums that fix the boundary cancel by e^(-q horizon), so that is kept to e^MOST_GROWTH. */
#define MOST_GROWTH 12.0
/* Two boundaries have met when they are this many deviations apart. */
#define MET 5e-4
/* The integrals take over from the series between one and two times this many deviations. */
#define NEAR 0.02
enum { MOST_HORIZONS = 16 };

typedef struct {
  vec horizon; /* as a share of the life */
  dynamics m;  /* in units of the horizon */
  boundary upper, lower;
  mask has_lower;
  vec gap; /* between the two at the horizon, in deviations */
} region;

INLINE vec speed_of(const boundary *b) { return depth_from(b, SLOPE_SHARES); }

/* Two boundaries may meet, and then the horizon is that life. Newton's method finds it from below,
   since past it they soon cease to exist, and each trial starts from the one before. */
OUT_OF_LINE void find_band(region *r, const dynamics *whole) {
  vec one = splat(1), longest = r->horizon, eagerness = one;
  /* The other lanes get rates for which a lower boundary exists, and ignore it. */
  dynamics banded = {whole->vol, choose(r->has_lower, whole->rate, splat(-1)),
                     choose(r->has_lower, whole->dividend, splat(-2))};
  r->lower.side = LOWER;
  r->lower.start = smaller(break_even(banded), splat(-DBL_EPSILON));
  vec next =
      choose(r->has_lower, smaller(life_before_meeting(banded, r->lower.start), longest), longest);
  for (int trial = 0; trial < MOST_HORIZONS && any(less(splat(0), eagerness)); trial++) {
    r->horizon = next;
    r->m = in_units_of(*whole, r->horizon);
    dynamics m = in_units_of(banded, r->horizon);
    if (trial == 0) guess_upper(&r->upper, &r->m), guess_lower(&r->lower, &m);
    refine_depths(&r->upper, &r->m, eagerness);
    refine_depths(&r->lower, &m, only_where(r->has_lower, eagerness));
    r->gap = divide(sub(last_level(&r->upper, r->m), last_level(&r->lower, r->m)), r->m.vol);
    vec closing = larger(add(speed_of(&r->upper), speed_of(&r->lower)), splat(1e-3));
    vec step = mul(clamp(divide(r->gap, closing), -0.5, 2), ramp(magnitude(r->gap), MET));
    next = smaller(mul(r->horizon, add(one, only_where(r->has_lower, step))), longest);
    /* A lane whose horizon stays put is done, and fades out as in refine_depths. */
    eagerness = smaller(times(magnitude(plus(divide(next, r->horizon), -1)), 1e7), one);
  }
}

INLINE void find_region(region *r, dynamics whole) {
  vec one = splat(1);
  vec lives =
      larger(times(settling_rate(whole), 1 / SETTLED), times(whole.dividend, -1 / MOST_GROWTH));
  r->horizon = reciprocal(larger(lives, one));
  r->has_lower = less(whole.rate, splat(0));
  mask starts_low = less(whole.rate, whole.dividend);
  r->upper.side = UPPER;
  r->upper.start = break_even((dynamics){one, choose(starts_low, whole.rate, one),
                                         choose(starts_low, whole.dividend, one)});
  if (any(r->has_lower)) {
    find_band(r, &whole);
  } else {
    r->m = in_units_of(whole, r->horizon);
    guess_upper(&r->upper, &r->m);
    refine_depths(&r->upper, &r->m, one);
  }
}

typedef struct {
  vec trust;
  curve premium, excess;
} put_values;

/* Little of the premium's integrand is resolved next to the boundary, where the series is good. */
INLINE vec trust_at(vec height, dynamics m) {
  vec scale = square_root(add(mul_add(m.vol, m.vol, splat(1)), larger(settling_rate(m), splat(0))));
  vec share = ramp(mul(height, scale), NEAR);
  return mul(mul(share, share), mul_add(share, splat(-2), splat(3)));
}

/* Past the horizon an open band stays where it is, and one that has closed earns nothing. */
INLINE put_values value_at(const region *r, vec log_spot) {
  vec one = splat(1), overhang = plus(reciprocal(r->horizon), -1), openness = one;
  vec upper = last_level(&r->upper, r->m), lower = upper;
  frontier nearest = {one, upper, speed_of(&r->upper)};
  curve premium = earned_within_horizon(&r->upper, &r->m, log_spot, overhang);
  if (any(r->has_lower)) {
    lower = last_level(&r->lower, r->m);
    openness = choose(r->has_lower, ramp(r->gap, 2 * MET), one);
    mask is_below = both(r->has_lower, less(add(log_spot, log_spot), add(upper, lower)));
    nearest = (frontier){choose(is_below, splat(-1), one), choose(is_below, lower, upper),
                         choose(is_below, speed_of(&r->lower), nearest.speed)};
    premium = plus_multiple(premium, only_where(r->has_lower, splat(-1)),
                            earned_within_horizon(&r->lower, &r->m, log_spot, overhang));
  }
  mask overhangs = less(splat(0), mul(overhang, openness));
  if (any(overhangs)) {
    vec time = choose(overhangs, overhang, one);
    vec sign = only_where(overhangs, mul(nearest.side, openness));
    premium = plus_multiple(premium, sign,
                            earned_in_overhang(upper, nearest.side, &r->m, log_spot, time));
    if (any(r->has_lower))
      premium = plus_multiple(premium, only_where(r->has_lower, negate(sign)),
                              earned_in_overhang(lower, nearest.side, &r->m, log_spot, time));
  }
  vec height = clamp(divide(mul(nearest.side, sub(log_spot, nearest.level)), r->m.vol), 0, 1);
  /* Just after two boundaries meet, the series still serves near the place where they did. */
  vec since_meeting = times(mul(overhang, sub(one, openness)), 4);
  return (put_values){trust_at(square_root(mul_add(height, height, since_meeting)), r->m), premium,
                      excess_near(nearest, r->m, height)};
}

void FOR_THIS_ISA(nagshim_value_puts)(const unit_put *puts, int count, put_value *values) {
  for (int first = 0; first < count; first += WIDTH) {
    int used = count - first < WIDTH ? count - first : WIDTH;
    double in[4][WIDTH], out[7][WIDTH];
    for (int i = 0; i < WIDTH; i++) {
      const unit_put *p = &puts[first + (i < used ? i : 0)];
      in[0][i] = p->spot, in[1][i] = p->vol, in[2][i] = p->rate, in[3][i] = p->dividend;
    }
    region r;
    find_region(&r, (dynamics){load(in[1]), load(in[2]), load(in[3])});
    put_values v = value_at(&r, logarithm(load(in[0])));
    vec results[] = {v.trust,        v.premium.value, v.premium.slope,   v.premium.curvature,
                     v.excess.value, v.excess.slope,  v.excess.curvature};
    for (int k = 0; k < COUNT_OF(results); k++) store(out[k], results[k]);
    for (int i = 0; i < used; i++)
      values[first + i] = (put_value){
          out[0][i], {out[1][i], out[2][i], out[3][i]}, {out[4][i], out[5][i], out[6][i]}};
  }
}
