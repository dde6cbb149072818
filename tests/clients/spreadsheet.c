/* Calls the DLL as VBA does: loaded by file name, S30AAF found by name, and everything but the
   string's length passed by address. Usage: spreadsheet DLL */
#include <stdio.h>
#include <windows.h>

#include <tlhelp32.h>

enum { SIDE = 400 };
typedef void WINAPI pricer(const char *calput, INTEGER *m, INTEGER *n, double *x, double *s,
                           double *t, double *sigma, double *r, double *q, double *p, INTEGER *ldp,
                           INTEGER *ifail, INT_PTR length);

static int thread_count(void) {
  HANDLE all = CreateToolhelp32Snapshot(TH32CS_SNAPTHREAD, 0);
  THREADENTRY32 thread = {.dwSize = sizeof thread};
  int count = 0;
  for (BOOL more = Thread32First(all, &thread); more; more = Thread32Next(all, &thread))
    count += thread.th32OwnerProcessID == GetCurrentProcessId();
  CloseHandle(all);
  return count;
}

int main(int argc, char **argv) {
  static double x[SIDE], t[SIDE], p[SIDE * SIDE];
  double s = 55, sigmas[] = {0.3, -0.3, 0.3}, r = 0.1, q = 0;
  for (int k = 0; k < SIDE; k++) x[k] = 58 + 2 * (k % 3), t[k] = k % 2 ? 0.8 : 0.7;
  int before = thread_count();
  for (int round = 0; round < 3; round++) {
    HMODULE dll = argc > 1 ? LoadLibraryA(argv[1]) : NULL;
    pricer *S30AAF = dll ? (pricer *)(void (*)(void))GetProcAddress(dll, "S30AAF") : NULL;
    if (!S30AAF) return EXIT_FAILURE;
    INTEGER side = SIDE, ifail = 1;
    p[1] = p[SIDE] = 0;
    S30AAF("C", &side, &side, x, &s, t, &sigmas[round], &r, &q, p, &side, &ifail, 1);
    printf("%d %.4f %.4f %d\n", (int)ifail, p[1], p[SIDE], thread_count() - before);
    FreeLibrary(dll);
    Sleep(50); /* time for an idle thread to run into what has gone */
  }
}
