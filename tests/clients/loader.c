/* A host that knows nagshim only as a file to load. It prices a grid on two threads, and prints one
   price and the number of threads that it then has. Usage: loader MODE LIBRARY */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SIDE = 400, ROW_MAJOR = 101, CALL = 2190 };
typedef void pricer(int, int, INTEGER, INTEGER, const double *, double, const double *, double,
                    double, double, double *, void *);

static int thread_count(void) {
  DIR *tasks = opendir("/proc/self/task");
  int count = 0;
  for (struct dirent *entry = readdir(tasks); entry; entry = readdir(tasks))
    count += entry->d_name[0] != '.';
  closedir(tasks);
  return count;
}

static void *load_and_price(const char *file) {
  static double x[SIDE], t[SIDE], p[SIDE * SIDE];
  void *library = dlopen(file, RTLD_NOW);
  if (!library) exit(fputs(dlerror(), stderr) != EOF);
  for (int k = 0; k < SIDE; k++) x[k] = 58, t[k] = 0.7;
  pricer *s30aac = (pricer *)dlsym(library, "s30aac");
  s30aac(ROW_MAJOR, CALL, SIDE, SIDE, x, 55, t, 0.3, 0.1, 0, p, NULL);
  printf("%.4f %d\n", p[SIDE * SIDE - 1], thread_count());
  return library;
}

int main(int argc, char **argv) {
  if (argc != 3) return EXIT_FAILURE;
  if (strcmp(argv[1], "unload") == 0) {
    for (int round = 0; round < 2; round++) {
      dlclose(load_and_price(argv[2]));
      usleep(50000); /* time for an idle thread to run into what has gone */
    }
    return EXIT_SUCCESS;
  }

  int status = -1, team = 0;
#pragma omp parallel num_threads(2) reduction(+ : team)
  team++;
  if (strcmp(argv[1], "fork") != 0 || fork() == 0) {
    alarm(60); /* a hang must end as a failure */
    load_and_price(argv[2]);
    return EXIT_SUCCESS;
  }
  wait(&status);
  return status != 0 || team == 0;
}
