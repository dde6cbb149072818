/* Chapter S15: the normal distribution and the error functions.
   Name the routine: ./special s15abc < s15abc.dat

   A scalar routine's data are points, up to the end of the file. A vector routine's are n, and then
   n points. A complex point is a pair, on a line of its own. */
#include <nag.h>

#include "records.h"

typedef struct {
  const char *scalar_name, *vector_name, *title;
  double (*scalar)(double); /* these two are null for the functions that flag their results */
  void (*vector)(Integer, const double *, double *, NagError *);
  int is_complex;
} function;

static const function FUNCTIONS[] = {
    {"s15abc", "s15apc", "P(x)", s15abc, s15apc, 0},
    {"s15acc", "s15aqc", "Q(x)", s15acc, s15aqc, 0},
    {"s15adc", "s15arc", "erfc(x)", s15adc, s15arc, 0},
    {"s15aec", "s15asc", "erf(x)", s15aec, s15asc, 0},
    {"s15afc", "s15atc", "Dawson(x)", s15afc, s15atc, 0},
    {"s15agc", "s15auc", "erfcx(x)", NULL, NULL, 0},
    {"s15ddc", "s15drc", "w(z)", NULL, NULL, 1},
};
enum { FUNCTION_COUNT = sizeof FUNCTIONS / sizeof *FUNCTIONS };

/* Takes the point that starts at input.word, and moves on to the next. */
static Complex read_point(int is_complex) {
  Complex z = {0, 0};
  if (!parse_number(&z.re)) refuse("a number", "the points");
  read_word();
  if (is_complex) {
    if (!parse_number(&z.im)) refuse("a number", "the imaginary part");
    end_record("a complex point");
  } else if (looks_like_number()) {
    return z;
  }
  skip_comment();
  read_word_from_any_line();
  return z;
}

/* Reads *n points or, if that is 0, counts all that there are. The caller frees the result. */
static Complex *read_points(int is_complex, Integer *n) {
  Complex *points = NULL;
  Integer count = 0;
  read_word_from_any_line();
  for (size_t room = 0; *n ? count < *n : count == 0 || input.word[0]; count++) {
    if ((size_t)count == room) {
      room = 2 * room + 4;
      points = (Complex *)allocated(realloc(points, room * sizeof *points));
    }
    points[count] = read_point(is_complex);
  }
  if (looks_like_number()) refuse("no more numbers", "the sizes given");
  skip_comment();
  end_data();
  *n = count;
  return points;
}

static void print_complex(Complex z, Complex w) {
  printf("%9.4f %9.4f %9.4f %9.4f", z.re, z.im, w.re, w.im);
}

static void print_titles(function f) {
  printf(f.is_complex ? "%19s %19s" : "%12s %13s", f.is_complex ? "z" : "x", f.title);
}

static void call_for_each(function f, Integer n, const Complex *z) {
  print_titles(f);
  printf("\n");
  for (Integer i = 0; i < n; i++) {
    NagError fail;
    INIT_FAIL(fail);
    if (f.scalar)
      printf("%12g %13.3e", z[i].re, f.scalar(z[i].re));
    else if (f.is_complex)
      print_complex(z[i], s15ddc(z[i], &fail));
    else
      printf("%12g %13.5e", z[i].re, s15agc(z[i].re, &fail));
    if (fail.code != NE_NOERROR) printf("  %s", nag_code_to_error_name(fail.code));
    printf("\n");
  }
}

static void call_once(function f, Integer n, const Complex *z) {
  double *x = (double *)allocated(NAG_ALLOC(n, double));
  double *y = (double *)allocated(NAG_ALLOC(n, double));
  Complex *w = (Complex *)allocated(NAG_ALLOC(n, Complex));
  Integer *ivalid = (Integer *)allocated(NAG_ALLOC(n, Integer));
  for (Integer i = 0; i < n; i++) x[i] = z[i].re;

  /* With n > 0 there can only be the warning NW_IVALID, and ivalid says more than that. */
  NagError fail;
  INIT_FAIL(fail);
  if (f.vector)
    f.vector(n, x, y, &fail);
  else if (f.is_complex)
    s15drc(n, z, w, ivalid, &fail);
  else
    s15auc(n, x, y, ivalid, &fail);

  print_titles(f);
  printf("%s\n", f.vector ? "" : "  ivalid");
  for (Integer i = 0; i < n; i++) {
    if (f.is_complex)
      print_complex(z[i], w[i]);
    else
      printf("%12g %13.3e", x[i], y[i]);
    if (!f.vector) printf(" %7" NAG_IFMT, ivalid[i]);
    printf("\n");
  }
  NAG_FREE(x);
  NAG_FREE(y);
  NAG_FREE(w);
  NAG_FREE(ivalid);
}

static void run(function f, int is_vector) {
  Integer n = 0;
  input.has_pairs = f.is_complex;
  read_heading();
  if (looks_like_number()) refuse("a heading", "the data"); /* or a point would be lost */
  if (is_vector) read_counts("n", 1, &n);
  Complex *points = read_points(f.is_complex, &n);
  (is_vector ? call_once : call_for_each)(f, n, points);
  free(points);
}

int main(int argc, char **argv) {
  for (int k = 0; argc == 2 && k < FUNCTION_COUNT; k++) {
    int is_vector = strcmp(argv[1], FUNCTIONS[k].vector_name) == 0;
    if (is_vector || strcmp(argv[1], FUNCTIONS[k].scalar_name) == 0) {
      run(FUNCTIONS[k], is_vector);
      return EXIT_SUCCESS;
    }
  }
  fprintf(stderr, "usage: special ROUTINE < DATA, where ROUTINE is one of");
  for (int k = 0; k < FUNCTION_COUNT; k++)
    fprintf(stderr, " %s %s", FUNCTIONS[k].scalar_name, FUNCTIONS[k].vector_name);
  fprintf(stderr, "\n");
  return EXIT_FAILURE;
}
