/* A program compiled elsewhere: it declares everything itself, from the published numbers. */
#include <stdio.h>
#include <string.h>

typedef struct {
  int code, print;
  char message[512];
  void (*handler)(const char *, int, const char *);
  INTEGER errnum; /* as in bindings that stop here */
} error;

void s30aac(int, int, INTEGER, INTEGER, const double *, double, const double *, double, double,
            double, double *, error *);

int main(void) {
  const double x[] = {58, 60, 62}, t[] = {0.7, 0.8};
  double p[6];
  struct {
    error fail;
    char beyond[16];
  } guarded;
  memset(&guarded, 'x', sizeof guarded);
  guarded.fail.print = 0;
  guarded.fail.handler = NULL;

  s30aac(102, 2190, 3, 2, x, 55, t, 0.3, 0.1, 0, p, &guarded.fail);
  printf("%d %.4f %.4f\n", guarded.fail.code, p[1], p[3]);
  s30aac(100, 2190, 3, 2, x, 55, t, 0.3, 0.1, 0, p, &guarded.fail);
  printf("%d %.12s %.20s\n", guarded.fail.code, guarded.fail.message, (char *)&guarded + 528);
  return 0;
}
