/* Prints how many threads exist after a small grid, and after a large one with two allowed.
   It also shows that neither grid allocates once the threads are there. */
#include <dirent.h>
#include "support.h"

static long allocations;
void *__libc_malloc(size_t size); /* NOLINT(bugprone-reserved-identifier): glibc's own malloc */
void *malloc(size_t size) {
  allocations++;
  return __libc_malloc(size);
}

static int thread_count(void) {
  DIR *tasks = opendir("/proc/self/task");
  int count = 0;
  for (struct dirent *entry = readdir(tasks); entry; entry = readdir(tasks))
    count += entry->d_name[0] != '.';
  closedir(tasks);
  return count;
}

int main(void) {
  enum { SIDE = 600 };
  double *values = uniforms(SIDE, 1, 2), *p = doubles((ptrdiff_t)SIDE * SIDE), *outputs[OUTPUTS];
  spread(p, 0, outputs);
  x06aac(2, NAGERR_DEFAULT);
  for (Integer side = SIDE / 10; side <= SIDE; side *= 10) {
    grid g = {Nag_RowMajor, Nag_Call, side, side, values, 1.5, values, 0.2, 0, 0};
    prices_of(g, p, NAGERR_DEFAULT);
    long before = allocations;
    prices_of(g, p, NAGERR_DEFAULT);
    greeks_of(g, outputs, NAGERR_DEFAULT);
    CHECK(allocations == before);
    printf("%d\n", thread_count());
  }
  CHECK(allocations > 0);
  free(values);
  free(p);
}
