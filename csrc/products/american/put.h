/* Every American option is a multiple of a put whose strike and life are both 1. */
#pragma once
#include "engine/job.h"

/* Early exercise must be able to pay: rate > 0, or dividend < rate. */
typedef struct {
  double spot, vol, rate, dividend;
} unit_put;

typedef struct {
  double value;
  double slope;     /* the spot times the first derivative */
  double curvature; /* its square times the second */
} spot_curve;

/* The put is worth trust (European value + premium) + (1 - trust) (payoff + excess). The first form
   is right to the method's error, and the second, which serves next to the boundary, meets the
   payoff smoothly. In the exercise region the trust and the excess are 0. */
typedef struct {
  double trust;
  spot_curve premium, excess;
} put_value;

/* The ranges that the solver takes. A rate may also be 0. */
#define LEAST_VOL 1e-7
#define MOST_VOL 1e20
#define LEAST_RATE 1e-30
#define MOST_RATE 1e12
#define MOST_SPOT 1e60

/* Puts with a negative rate take longer, so list them together. */
void FOR_THIS_ISA(nagshim_value_puts)(const unit_put *puts, int count, put_value *values);
