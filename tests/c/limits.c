/* x06aac's limit beside the host's own OpenMP settings. Run with OMP_NUM_THREADS=2. */
#include "support.h"

#include <omp.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

static int hosts_team(void) {
  int team = 0;
#pragma omp parallel reduction(+ : team)
  team++;
  return team;
}

static void *in_another_thread(void *unused) {
  CHECK(hosts_team() == 2 && x06acc() >= 2);
  omp_set_num_threads(5);
  CHECK(hosts_team() == 5 && x06acc() == 5);
  return unused;
}

int main(void) {
  x06aac(1, NAGERR_DEFAULT);
  pid_t child = fork();
  if (child == 0) {
    omp_set_num_threads(3);
    _Exit(hosts_team() != 3 || x06acc() != 3);
  }
  int status = -1;
  CHECK(waitpid(child, &status, 0) == child && status == 0);

  for (int count = 4; count >= 1; count--) {
    x06aac(count == 1 ? 3 : 1, NAGERR_DEFAULT);
    CHECK(hosts_team() == x06acc());
    omp_set_num_threads(count);
    CHECK(hosts_team() == count && x06acc() == count);
  }

  x06aac(1, NAGERR_DEFAULT);
  pthread_t other;
  CHECK(!pthread_create(&other, NULL, in_another_thread, NULL) && !pthread_join(other, NULL));
  CHECK(x06acc() == 1);
}
