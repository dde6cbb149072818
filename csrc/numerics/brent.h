/* A zero of a function that changes sign, by Brent's method. */
#pragma once

typedef double real_function(double x, void *context);

typedef struct {
  double x, f;
} sample;

enum root_outcome { ROOT_FOUND, ROOT_AT_LAST_DIGIT, ROOT_IS_POLE, ROOT_MET_NAN };

typedef struct {
  enum root_outcome outcome;
  sample at; /* the best point, or the one that gave NaN */
} root;

/* Narrows the bracket to `width`, or until |f| <= `small`. The ends are finite, and their values
   have opposite signs and exceed `small` >= 0. It holds nothing, so `f` may longjmp or throw. */
root nagshim_find_root(real_function *f, void *context, sample one, sample other, double width,
                       double small);
