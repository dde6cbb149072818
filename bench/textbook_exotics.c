/* The textbook formulas beyond Black-Scholes, as textbook.c has that one: every per-strike and
   per-expiry term is hoisted, and GCC vectorises the rest over glibc's libmvec. Each prices calls.

   A grid's `x` and `t` have `m` and `n` entries, and `a` is spot, vol, rate, dividend and then the
   product's own inputs. A book's `in` is the columns spot, strike, expiry, vol, rate, dividend and
   then the product's own. */
#include <math.h>
#include <stdbool.h>

#define JOIN_(a, b) a##b
#define JOIN(a, b) JOIN_(a, b)
#define CDF(d) (0.5 * erfc(-M_SQRT1_2 * (d)))
#define GRID(name)                                                                                \
  void JOIN(name##_grid_, WIDTH)(int m, int n, const double *x, const double *t, const double *a, \
                                 double *out)
#define BOOK(name) void JOIN(name##_book_, WIDTH)(long rows, double *const *in, double *out)
#define SIMD _Pragma("omp simd")
#define EACH_EXPIRY SIMD for (int j = 0; j < n; j++)
#define EACH_CELL \
  for (int i = 0; i < m; i++) EACH_EXPIRY
#define EACH_ROW SIMD for (long i = 0; i < rows; i++)
#define INLINE static inline __attribute__((always_inline))

#define HOIST                                                                  \
  double s = a[0], sigma = a[1], r = a[2], q = a[3];                           \
  double log_moneyness[m], spread[n], inverse[n], drift[n], asset[n], cash[n]; \
  for (int i = 0; i < m; i++) log_moneyness[i] = log(s / x[i]);                \
  for (int j = 0; j < n; j++) {                                                \
    spread[j] = sigma * sqrt(t[j]);                                            \
    inverse[j] = 1 / spread[j];                                                \
    drift[j] = (r - q) * t[j] * inverse[j] + spread[j] / 2;                    \
    asset[j] = s * exp(-q * t[j]);                                             \
    cash[j] = exp(-r * t[j]);                                                  \
  }
#define D1 (log_moneyness[i] * inverse[j] + drift[j])
#define CELL out[(long)i * n + j]
#define COLUMNS \
  const double *s = in[0], *x = in[1], *t = in[2], *sigma = in[3], *r = in[4], *q = in[5]

INLINE double call(double asset, double cash, double d1, double spread) {
  return asset * CDF(d1) - cash * CDF(d1 - spread);
}

INLINE double first_distance(double s, double x, double growth, double spread) {
  return (log(s / x) + growth) / spread + spread / 2;
}

GRID(cash_or_nothing) {
  HOIST;
  EACH_CELL CELL = a[4] * cash[j] * CDF(D1 - spread[j]);
}

BOOK(cash_or_nothing) {
  COLUMNS, *payout = in[6];
  EACH_ROW {
    double spread = sigma[i] * sqrt(t[i]);
    double d1 = first_distance(s[i], x[i], (r[i] - q[i]) * t[i], spread);
    out[i] = payout[i] * exp(-r[i] * t[i]) * CDF(d1 - spread);
  }
}

GRID(asset_or_nothing) {
  HOIST;
  EACH_CELL CELL = asset[j] * CDF(D1);
}

BOOK(asset_or_nothing) {
  COLUMNS;
  EACH_ROW {
    double d1 = first_distance(s[i], x[i], (r[i] - q[i]) * t[i], sigma[i] * sqrt(t[i]));
    out[i] = s[i] * exp(-q[i] * t[i]) * CDF(d1);
  }
}

GRID(geometric_asian) {
  double carry = (a[2] - a[3] - a[1] * a[1] / 6) / 2;
  const double average[] = {a[0], a[1] / sqrt(3), a[2], a[2] - carry};
  a = average;
  HOIST;
  EACH_CELL CELL = call(asset[j], x[i] * cash[j], D1, spread[j]);
}

BOOK(geometric_asian) {
  COLUMNS;
  EACH_ROW {
    double carry = (r[i] - q[i] - sigma[i] * sigma[i] / 6) / 2, spread = sigma[i] * sqrt(t[i] / 3);
    out[i] = call(s[i] * exp((carry - r[i]) * t[i]), x[i] * exp(-r[i] * t[i]),
                  first_distance(s[i], x[i], carry * t[i], spread), spread);
  }
}

/* `weight` is (lowest / spot)^power, with power = 2 carry / vol^2. */
INLINE double lookback(double s, double lowest, double asset, double cash, double d1, double spread,
                       double power, double weight) {
  double below = CDF(-d1);
  return asset * (1 - below) - lowest * cash * CDF(d1 - spread) +
         (s * cash * weight * CDF(power * spread - d1) - asset * below) / power;
}

GRID(lookback) {
  HOIST;
  double power = 2 * (r - q) / (sigma * sigma);
  for (int i = 0; i < m; i++) {
    double weight = exp(-power * log_moneyness[i]);
    EACH_EXPIRY CELL = lookback(s, x[i], asset[j], cash[j], D1, spread[j], power, weight);
  }
}

BOOK(lookback) {
  COLUMNS;
  EACH_ROW {
    double spread = sigma[i] * sqrt(t[i]), power = 2 * (r[i] - q[i]) / (sigma[i] * sigma[i]);
    out[i] = lookback(s[i], x[i], s[i] * exp(-q[i] * t[i]), exp(-r[i] * t[i]),
                      first_distance(s[i], x[i], (r[i] - q[i]) * t[i], spread), spread, power,
                      exp(-power * log(s[i] / x[i])));
  }
}

/* Reiner and Rubinstein's terms that need no strike. `side` is 1 for down and -1 for up. */
typedef struct {
  double shift, asset_weight, cash_weight; /* from the spot to its image */
  double b_asset, b_cash, d_asset, d_cash, rebate;
} barrier_terms;

INLINE barrier_terms barrier_terms_of(double s, double h, double rebate, double side, bool is_out,
                                      double sigma, double r, double q, double spread, double drift,
                                      double asset, double cash) {
  double mu = (r - q) / (sigma * sigma) - 0.5, lambda = sqrt(mu * mu + 2 * r / (sigma * sigma));
  double log_h = log(h / s), depth = log_h / spread, half_weight = exp(mu * log_h);
  double cash_weight = half_weight * half_weight, asset_weight = cash_weight * (h / s) * (h / s);
  double above = CDF(drift - depth - spread),
         image = cash_weight * CDF(side * (drift + depth - spread));
  double tilt = exp(lambda * log_h), z = depth + lambda * spread;
  double at_hit =
      half_weight * (tilt * CDF(side * z) + CDF(side * (z - 2 * lambda * spread)) / tilt);
  double never_hit = cash * ((side > 0 ? above : 1 - above) - image);
  return (barrier_terms){2 * depth,    asset_weight,
                         cash_weight,  asset * CDF(drift - depth),
                         cash * above, asset * asset_weight * CDF(side * (drift + depth)),
                         cash * image, rebate * (is_out ? at_hit : never_hit)};
}

/* A call is A, B, C and D times these. */
typedef struct {
  double a, b, c, d;
} shares;

INLINE shares shares_of(double side, bool is_out, bool strike_is_above) {
  double inset = strike_is_above == (side > 0), edge = strike_is_above ? 0 : side;
  shares out = {inset, edge, -side * inset, -side * edge};
  return is_out ? out : (shares){1 - out.a, -out.b, -out.c, -out.d};
}

INLINE double term_c(barrier_terms b, double side, double asset, double cash, double d1,
                     double spread) {
  return b.asset_weight * asset * CDF(side * (d1 + b.shift)) -
         b.cash_weight * cash * CDF(side * (d1 + b.shift - spread));
}

INLINE double without_a_or_c(barrier_terms b, shares of, double x) {
  return of.b * (b.b_asset - x * b.b_cash) + of.d * (b.d_asset - x * b.d_cash) + b.rebate;
}

/* The own inputs are the barrier, its type as in nagshim.h, and the rebate. */
#define SIDE_OF(type) ((type) < 2202 ? 1.0 : -1.0)
#define IS_OUT(type) ((type) == 2201 || (type) == 2203)

GRID(barrier) {
  HOIST;
  double h = a[4], side = SIDE_OF(a[5]), terms[8][n];
  bool is_out = IS_OUT(a[5]);
  EACH_EXPIRY {
    barrier_terms b = barrier_terms_of(s, h, a[6], side, is_out, sigma, r, q, spread[j], drift[j],
                                       asset[j], cash[j]);
    terms[0][j] = b.shift, terms[1][j] = b.asset_weight, terms[2][j] = b.cash_weight;
    terms[3][j] = b.b_asset, terms[4][j] = b.b_cash, terms[5][j] = b.d_asset;
    terms[6][j] = b.d_cash, terms[7][j] = b.rebate;
  }
#define TERMS                                                                                  \
  (barrier_terms) {                                                                            \
    terms[0][j], terms[1][j], terms[2][j], terms[3][j], terms[4][j], terms[5][j], terms[6][j], \
        terms[7][j]                                                                            \
  }
  for (int i = 0; i < m; i++) {
    shares of = shares_of(side, is_out, x[i] > h);
    EACH_EXPIRY CELL = without_a_or_c(TERMS, of, x[i]);
    if (of.a != 0) EACH_EXPIRY CELL += of.a * call(asset[j], x[i] * cash[j], D1, spread[j]);
    if (of.c != 0)
      EACH_EXPIRY CELL += of.c * term_c(TERMS, side, asset[j], x[i] * cash[j], D1, spread[j]);
  }
}

BOOK(barrier) {
  COLUMNS, *h = in[6], *type = in[7], *rebate = in[8];
  EACH_ROW {
    double spread = sigma[i] * sqrt(t[i]), drift = (r[i] - q[i]) * t[i] / spread + spread / 2;
    double asset = s[i] * exp(-q[i] * t[i]), cash = exp(-r[i] * t[i]), side = SIDE_OF(type[i]);
    double d1 = log(s[i] / x[i]) / spread + drift;
    barrier_terms b = barrier_terms_of(s[i], h[i], rebate[i], side, IS_OUT(type[i]), sigma[i], r[i],
                                       q[i], spread, drift, asset, cash);
    shares of = shares_of(side, IS_OUT(type[i]), x[i] > h[i]);
    out[i] = without_a_or_c(b, of, x[i]) + of.a * call(asset, x[i] * cash, d1, spread) +
             of.c * term_c(b, side, asset, x[i] * cash, d1, spread);
  }
}

/* The own inputs are the jumps a year and their share of the variance. The sum starts from no
   jumps, and stops once the weights are below the rounding error. */
static int terms_needed(double mean) {
  int count = 1;
  for (double weight = exp(-mean); count < mean || weight > 0x1p-53; count++)
    weight *= mean / count;
  return count;
}

GRID(merton) {
  HOIST;
  double most = 0, weight[n];
  for (int j = 0; j < n; j++) most = fmax(most, t[j]);
  int count = terms_needed(a[4] * most), first[count];
  double weights[count][n], spreads[count][n], inverses[count][n];
  for (int j = 0; j < n; j++) weight[j] = exp(-a[4] * t[j]);
  for (int k = 0; k < count; k++) {
    EACH_EXPIRY {
      weights[k][j] = weight[j];
      weight[j] *= a[4] * t[j] / (k + 1);
      spreads[k][j] = sigma * sqrt((1 - a[5]) * t[j] + a[5] * k / a[4]);
      inverses[k][j] = 1 / spreads[k][j];
    }
    for (first[k] = 0; first[k] < n && k > a[4] * t[first[k]] && weights[k][first[k]] < 0x1p-53;)
      first[k]++;
  }
  for (int i = 0; i < m; i++) {
    for (int j = 0; j < n; j++) CELL = 0;
    for (int k = 0; k < count; k++) {
      SIMD for (int j = first[k] & ~7; j < n; j++) {
        double d1 = (log_moneyness[i] + (r - q) * t[j]) * inverses[k][j] + spreads[k][j] / 2;
        CELL += weights[k][j] * call(asset[j], x[i] * cash[j], d1, spreads[k][j]);
      }
    }
  }
}

BOOK(merton) {
  enum { BLOCK = 16 };
  for (long first = 0; first < rows; first += BLOCK) {
    COLUMNS, *jump_rate = in[6], *share = in[7];
    int count = rows - first < BLOCK ? (int)(rows - first) : BLOCK;
    double most = 0, height[BLOCK], asset[BLOCK], cash[BLOCK], weight[BLOCK];
#pragma omp simd reduction(max : most)
    for (int j = 0; j < count; j++) {
      long i = first + j;
      height[j] = log(s[i] / x[i]) + (r[i] - q[i]) * t[i];
      asset[j] = s[i] * exp(-q[i] * t[i]);
      cash[j] = x[i] * exp(-r[i] * t[i]);
      weight[j] = exp(-jump_rate[i] * t[i]);
      most = fmax(most, jump_rate[i] * t[i]);
      out[i] = 0;
    }
    for (int k = 0, terms = terms_needed(most); k < terms; k++) {
      SIMD for (int j = 0; j < count; j++) {
        long i = first + j;
        double spread = sigma[i] * sqrt((1 - share[i]) * t[i] + share[i] * k / jump_rate[i]);
        out[i] += weight[j] * call(asset[j], cash[j], height[j] / spread + spread / 2, spread);
        weight[j] *= jump_rate[i] * t[i] / (k + 1);
      }
    }
  }
}
