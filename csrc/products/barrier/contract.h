/* A barrier option's own inputs. */
#pragma once
#include "products/lognormal.h"

enum { LEVEL, TYPE, REBATE }; /* in market.extra */

/* Levels are narrower than in Black-Scholes, since their ratios are squared. */
static const input INPUTS[] = {
    KIND_INPUT,
    SPOT_INPUT(0),
    {"strike",
     NOT_NEGATIVE,
     {0x1p-30, 0x1p60, PLUS_OR_ZERO},
     NAGSHIM_BAD_STRIKE,
     "strike must be finite and not negative",
     0},
    EXPIRY_INPUT(0),
    RATE_INPUTS,
    VOL_INPUT(0x1p-14),
    {"barrier", BETWEEN(DBL_MIN, 1 / DBL_MIN), BETWEEN(0x1p-30, 0x1p60), NAGSHIM_BAD_BARRIER,
     "barrier must be between 2.2e-308 and 4.5e307", 0},
#define TYPES BETWEEN(NAGSHIM_DOWN_AND_IN, NAGSHIM_UP_AND_OUT)
#define TYPE_RULE "barrier_type must be down-and-in, down-and-out, up-and-in or up-and-out"
    {"barrier_type", TYPES, TYPES, NAGSHIM_BAD_BARRIER_TYPE, TYPE_RULE, 0},
    {"rebate",
     NOT_NEGATIVE,
     {0x1p-60, 0x1p60, PLUS_OR_ZERO},
     NAGSHIM_BAD_REBATE,
     "rebate must be finite and not negative",
     0},
};

#define HAS_JOINT_RULES
static const fault FAULTS[] = {{NAGSHIM_BAD_BARRIER_TYPE, FIRST_EXTRA + TYPE, TYPE_RULE}};

INLINE vec joint_status(const market *m, vec strike) {
  (void)strike;
  vec fraction = sub(m->extra[TYPE], product_rounded_to(m->extra[TYPE], splat(1), 1));
  return only_where(less(splat(0), magnitude(fraction)), splat(NAGSHIM_BAD_BARRIER_TYPE));
}

typedef struct {
  mask is_up, is_out;
  mask is_live; /* not yet at or past the barrier */
  vec side;     /* 1 for down and -1 for up */
  vec level;    /* the barrier, or the spot if it is not live */
} contract;

INLINE contract contract_of(const market *m) {
  vec type = m->extra[TYPE];
  mask is_up = less(splat(NAGSHIM_DOWN_AND_OUT), type);
  mask is_out = less(choose(is_up, splat(NAGSHIM_UP_AND_IN), splat(NAGSHIM_DOWN_AND_IN)), type);
  vec side = choose(is_up, splat(-1), splat(1));
  mask is_live = less(splat(0), mul(side, sub(m->spot, m->extra[LEVEL])));
  return (contract){is_up, is_out, is_live, side, choose(is_live, m->extra[LEVEL], m->spot)};
}
