/* The closed forms of black_scholes.py in quadruple precision: a hundred times faster, for screening. */
#define __STDC_WANT_IEC_60559_TYPES_EXT__
#include <math.h>

__extension__ typedef _Float128 quad;
enum { INPUTS = 7, OUTPUTS = 13 };

typedef struct {
  double high, low, scale;
} reference;

static void one_option(const double *in, reference *out) {
  quad w = in[0], S = in[1], X = in[2], T = in[3], v = in[4], r = in[5], q = in[6];
  quad s = v * sqrtf128(T), b = r - q, root_two = sqrtf128(2);
  quad h = ((fabsf128(S - X) < X / 2 ? log1pf128((S - X) / X) : logf128(S / X)) + b * T) / s;
  quad d1 = h + s / 2, d2 = h - s / 2, d = fabsf128(h) + s / 2;
  quad asset = S * expf128(-q * T) * erfcf128(-w * d1 / root_two) / 2;
  quad cash = X * expf128(-r * T) * erfcf128(-w * d2 / root_two) / 2;
  quad core = S * expf128(-q * T - d1 * d1 / 2) / sqrtf128(2 * acosf128(-1));
  quad gamma = core / (S * S * s), vega = core * sqrtf128(T), decay = core * s / (2 * T);
  quad size_q = fabsf128(q), drift = fabsf128(b) / s;
  /* Each value, and its scale if that is not its magnitude. */
  quad pairs[OUTPUTS][2] = {
      {w * (asset - cash), 0},
      {w * asset / S, 0},
      {gamma, 0},
      {vega, 0},
      {w * (q * asset - r * cash) - decay, size_q * asset + fabsf128(r) * cash + decay},
      {w * T * cash, 0},
      {w * T * asset, 0},
      {-core * d2 / (S * v), core * d / (S * v)},
      {(w * q * asset - core * (b / s - d2 / (2 * T))) / S,
       (size_q * asset + core * (drift + d / (2 * T))) / S},
      {-gamma * (1 + d1 / s) / S, gamma * (1 + d / s) / S},
      {gamma * (q + b * d1 / s + (1 - d1 * d2) / (2 * T)),
       gamma * (size_q + drift * d + (1 + d * d) / (2 * T))},
      {gamma * (d1 * d2 - 1) / v, gamma * (d * d + 1) / v},
      {vega * d1 * d2 / v, vega * d * d / v},
  };
  for (int k = 0; k < OUTPUTS; k++) {
    double high = (double)pairs[k][0];
    out[k] = (reference){high, (double)(pairs[k][0] - high), fmax(fabs(high), (double)pairs[k][1])};
  }
}

void references(long count, const double *options, reference *out) {
  for (long i = 0; i < count; i++) one_option(options + INPUTS * i, out + OUTPUTS * i);
}
