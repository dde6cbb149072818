/* d03ncc: every error, traps on sane input, and arbitrary doubles. Prints a digest of its results,
   to compare systems. */
#include "support.h"

enum { MOST = 12, TABLES = 6, UNTOUCHED = -7 };

typedef struct {
  Nag_OptionType kopt;
  Nag_MeshType mesh;
  Integer ns, nt, ntkeep;
  Nag_Boolean tdpar[3];
  double x, s[MOST], t[MOST], r[MOST], q[MOST], sigma[MOST], alpha;
  const char *null; /* the name of an argument to leave out */
} problem;

static double tables[TABLES][MOST * MOST];
static NagError fail;

#define GIVEN(name, pointer) (p->null && strcmp(p->null, name) == 0 ? NULL : (pointer))

static void run(problem *p) {
  for (int k = 0; k < TABLES; k++)
    for (int i = 0; i < MOST * MOST; i++) tables[k][i] = UNTOUCHED;
  d03ncc(p->kopt, p->x, p->mesh, p->ns, GIVEN("s", p->s), p->nt, GIVEN("t", p->t),
         GIVEN("tdpar", p->tdpar), GIVEN("r", p->r), GIVEN("q", p->q), GIVEN("sigma", p->sigma),
         p->alpha, p->ntkeep, GIVEN("f", tables[0]), GIVEN("theta", tables[1]),
         GIVEN("delta", tables[2]), GIVEN("gamma", tables[3]), GIVEN("lambda", tables[4]),
         GIVEN("rho", tables[5]), &fail);
}

/* The tables are finite after success, NaN after a blow-up, and otherwise as they were. */
static void run_and_check_outputs(problem *p) {
  problem before = *p;
  run(p);
  bool is_written = fail.code == NE_NOERROR || fail.code == NE_ACCURACY;
  CHECK(is_written || (same_bits(p->s, before.s, MOST) && same_bits(p->t, before.t, MOST)));
  for (int k = 0; k < TABLES; k++)
    for (int i = 0; i < MOST * MOST; i++) {
      double value = tables[k][i];
      if (!is_written || i >= p->ns * p->ntkeep)
        CHECK(value == UNTOUCHED);
      else
        CHECK(fail.code == NE_ACCURACY ? isnan(value) : isfinite(value) && value != UNTOUCHED);
    }
  for (int i = 1; is_written && i < p->ns; i++) CHECK(p->s[i - 1] < p->s[i]);
}

static const problem GOOD = {
    Nag_AmericanPut, Nag_UniformMesh, 4,     3,   2,     {Nag_FALSE}, 50,
    {0, 10, 60, 90}, {0, 0.1, 1},     {0.1}, {0}, {0.4}, 1,           NULL};

#define REJECTS(change, expected, text)                                \
  do {                                                                 \
    problem p = GOOD;                                                  \
    change;                                                            \
    run_and_check_outputs(&p);                                         \
    CHECK(fail.code == (expected) && strstr(fail.message, text) != 0); \
  } while (0)

static void errors(void) {
  REJECTS(p.kopt = (Nag_OptionType)Nag_Call, NE_BAD_PARAM, "kopt = 2190");
  REJECTS(p.x = -1, NE_REAL, "x = -1");
  REJECTS(p.x = signalling_nan(), NE_REAL, "x = NaN");
  REJECTS(p.mesh = (Nag_MeshType)0, NE_BAD_PARAM, "mesh = 0");
  REJECTS(p.ns = 1, NE_INT, "ns = 1");
  REJECTS(p.nt = -5, NE_INT, "nt = -5");
  REJECTS(p.s[0] = -1, NE_REAL, "s[0] = -1");
  REJECTS(p.t[0] = -1, NE_REAL, "t[0] = -1");
  REJECTS(p.s[3] = 0, NE_REAL_2, "s[0] = 0 and s[3] = 0");
  REJECTS(p.s[3] = signalling_nan(), NE_REAL_2, "s[3] = NaN");
  REJECTS(p.s[0] = 90 - 2e-14, NE_REAL_2, "distinct points");
  REJECTS(p.t[2] = INFINITY, NE_REAL_2, "t[2] = inf");
  REJECTS((p.mesh = Nag_CustomMesh, p.s[2] = 10), NE_NOT_STRICTLY_INCREASING, "s[2] = 10");
  REJECTS((p.mesh = Nag_CustomMesh, p.t[1] = NAN), NE_NOT_STRICTLY_INCREASING, "t[1] = NaN");
  REJECTS(p.r[0] = INFINITY, NE_REAL_ARRAY, "r[0] = inf");
  REJECTS((p.tdpar[1] = (Nag_Boolean)2, p.q[2] = NAN), NE_REAL_ARRAY, "q[2] = NaN");
  REJECTS(p.tdpar[2] = Nag_TRUE, NE_INCOMPAT_PARAM, "sigma[1] = 0");
  REJECTS(p.alpha = 1.5, NE_REAL, "alpha = 1.5");
  REJECTS(p.alpha = -0.1, NE_REAL, "alpha = -0.1");
  REJECTS(p.ntkeep = 0, NE_INT, "ntkeep = 0");
  REJECTS(p.ntkeep = 4, NE_INT_2, "ntkeep = 4 and nt = 3");
  REJECTS((p.alpha = 2, p.x = -1), NE_REAL, "x = -1");
  REJECTS((p.alpha = 0, p.sigma[0] = 9), NE_ACCURACY, "alpha = 0");
  REJECTS((p.kopt = Nag_EuropeanPut, p.r[0] = -2.5), NE_ACCURACY, "alpha = 1");
  const char *names[] = {"s", "t",     "tdpar", "r",     "q",      "sigma",
                         "f", "theta", "delta", "gamma", "lambda", "rho"};
  for (int k = 0; k < COUNT_OF(names); k++) REJECTS(p.null = names[k], NE_BAD_PARAM, names[k]);
}

static problem sane(void) {
  problem p = {.kopt = (Nag_OptionType)(Nag_EuropeanCall + random_bits() % 4),
               .mesh = random_bits() % 2 ? Nag_UniformMesh : Nag_CustomMesh,
               .ns = 2 + (Integer)(random_bits() % (MOST - 1)),
               .nt = 2 + (Integer)(random_bits() % (MOST - 1))};
  p.ntkeep = 1 + (Integer)(random_bits() % (uint64_t)p.nt);
  p.x = random_bits() % 8 ? uniform(1, 100) : 0;
  p.alpha = (double)(random_bits() % 5) / 4;
  for (int k = 0; k < 3; k++) p.tdpar[k] = (Nag_Boolean)(random_bits() % 2);
  for (int i = 0; i < MOST; i++) {
    p.s[i] = i > 0 ? p.s[i - 1] + uniform(1, 30) : 20 * (double)(random_bits() % 2);
    p.t[i] = i > 0 ? p.t[i - 1] + uniform(0.01, 0.3) : 0;
    p.r[i] = uniform(-0.05, 0.2);
    p.q[i] = uniform(-0.05, 0.2);
    p.sigma[i] = uniform(0.05, 1);
  }
  return p;
}

static uint64_t sane_problems(void) {
  uint64_t digest = 0;
  for (int trial = 0; trial < 3000; trial++) {
    problem p = sane();
    run_and_check_outputs(&p);
    CHECK(fail.code == NE_NOERROR || (fail.code == NE_ACCURACY && p.alpha < 0.5));
    for (int k = 0; k < TABLES && fail.code == NE_NOERROR; k++)
      for (int i = 0; i < p.ns * p.ntkeep; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &tables[k][i], sizeof bits);
        digest = (digest ^ bits ^ (digest >> 29)) * 0x9e3779b97f4a7c15;
      }
  }
  return digest;
}

static void arbitrary_doubles(void) {
  for (int trial = 0; trial < 10000; trial++) {
    problem p = sane();
    double *fields[] = {&p.x, p.s, &p.s[p.ns - 1], &p.t[p.nt - 1], p.r, p.q, p.sigma, &p.alpha};
    for (int k = 0; k < 2; k++) {
      uint64_t bits = random_bits() % 8 ? random_bits() : random_bits() >> 12;
      memcpy(fields[random_bits() % COUNT_OF(fields)], &bits, sizeof bits);
    }
    run_and_check_outputs(&p);
  }
}

int main(void) {
  start_trapping();
  errors();
  uint64_t digest = sane_problems();
  stop_trapping();
  arbitrary_doubles();
  printf("%08x%08x\n", (unsigned)(digest >> 32), (unsigned)digest);
  return 0;
}
