#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for dl_iterate_phdr */
#include "process.h"

#include <stdatomic.h>

static atomic_bool lost_threads;

bool nagshim_lost_threads_in_fork(void) { return lost_threads; }

/* Idle threads go on running OpenMP's code, so whatever holds it must never be unloaded. No linker
   flag can see to that when our archive is part of someone's plug-in. */

#if defined(_OPENMP) && defined(_WIN32)
#include <windows.h>

static __attribute__((constructor)) void settle_in(void) {
  HMODULE ours = NULL;
  GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                     (const char *)&lost_threads, &ours);
}

#elif defined(_OPENMP)
#include <pthread.h>

#ifdef __linux__
#include <dlfcn.h>
#include <link.h>
#include <omp.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#pragma weak dlopen /* a host without it unloads nothing */

typedef struct {
  uintptr_t address;
  int place; /* in the order of loading */
  const char *file;
} loaded_object;

static int stop_at_holder(struct dl_phdr_info *object, size_t size, void *data) {
  (void)size;
  loaded_object *wanted = data;
  for (int k = 0; k < object->dlpi_phnum; k++) {
    const ElfW(Phdr) *segment = &object->dlpi_phdr[k];
    uintptr_t offset = wanted->address - object->dlpi_addr - segment->p_vaddr;
    if (segment->p_type == PT_LOAD && offset < segment->p_memsz) {
      wanted->file = object->dlpi_name;
      return 1;
    }
  }
  wanted->place++;
  return 0;
}

static loaded_object holder_of(uintptr_t address) {
  loaded_object wanted = {address, 0, ""};
  dl_iterate_phdr(stop_at_holder, &wanted);
  return wanted;
}

/* The kernel's flags are the seventh field after the program's name; see proc(5). */
static bool has_forked_without_exec(void) {
  enum { PF_FORKNOEXEC = 0x40 };
  char text[256] = "";
  FILE *stat = fopen("/proc/self/stat", "re");
  if (!stat) return false;
  text[fread(text, 1, sizeof text - 1, stat)] = '\0';
  (void)fclose(stat);
  const char *after_name = strrchr(text, ')');
  unsigned flags = 0;
  /* NOLINTNEXTLINE(bugprone-unchecked-string-to-number-conversion): the kernel wrote it */
  return after_name && sscanf(after_name, ") %*s %*s %*s %*s %*s %*s %u", &flags) == 1 &&
         (flags & PF_FORKNOEXEC);
}

static void meet_the_runtime(void) {
  loaded_object runtime = holder_of((uintptr_t)omp_get_max_threads);
  if (dlopen && runtime.file[0]) dlopen(runtime.file, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
  /* A fork may have come before we did. A runtime that arrived with us has no pool yet. */
  if (runtime.place < holder_of((uintptr_t)&lost_threads).place && has_forked_without_exec())
    lost_threads = true;
}
#else
/* macOS never unloads a library with thread-local variables, and its OpenMP survives a fork. */
static void meet_the_runtime(void) {}
#endif

static void note_fork(void) { lost_threads = true; }

/* The host's own parallel regions leave a pool too, so this cannot wait for our first. */
#ifdef __ELF__
__attribute__((constructor(101)))
#else
__attribute__((constructor))
#endif
static void settle_in(void) {
  pthread_atfork(NULL, NULL, note_fork);
  meet_the_runtime();
}
#endif
