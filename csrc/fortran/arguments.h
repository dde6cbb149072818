/* From Fortran's characters, numbers and Logicals to C's enums. Each `read_` returns true, or
   reports the error and returns false. */
#pragma once
#include "nag/grid_routine.h"
#include "nag/routines.h"

/* The three of tdpar. Compilers differ in which non-zero value is true. */
#define BOOLEANS(logicals)                                                                        \
  ((logicals) ? (const Nag_Boolean[]){(logicals)[0] != 0, (logicals)[1] != 0, (logicals)[2] != 0} \
              : NULL)

/* Unlike toupper, this ignores the locale. */
static inline bool is_letter(char given, char capital) { return (given & ~('a' - 'A')) == capital; }

static inline __attribute__((cold)) bool reject_letters(call c, const char *name, const char *given,
                                                        int count, const char *rule) {
  char shown[3] = {0};
  for (int i = 0; i < count; i++)
    shown[i] = (char)(given[i] >= ' ' && given[i] <= '~' ? given[i] : '?');
  nagshim_reject(c, NE_BAD_PARAM, rule, "%s = '%s'", name, shown);
  return false;
}

static inline bool read_calput(call c, const char *calput, Nag_CallPut *member) {
  *member = is_letter(*calput, 'C') ? Nag_Call : Nag_Put;
  return *member == Nag_Call || is_letter(*calput, 'P') ||
         reject_letters(c, "calput", calput, 1, "calput = 'C' or 'P'");
}

static inline bool read_mesh(call c, const char *mesh, Nag_MeshType *member) {
  *member = is_letter(*mesh, 'U') ? Nag_UniformMesh : Nag_CustomMesh;
  return *member == Nag_UniformMesh || is_letter(*mesh, 'C') ||
         reject_letters(c, "mesh", mesh, 1, "mesh = 'U' or 'C'");
}

static inline bool read_type(call c, const char *type, Nag_Barrier *member) {
  bool is_down = is_letter(type[0], 'D'), is_in = is_letter(type[1], 'I');
  if (is_down)
    *member = is_in ? Nag_DownandIn : Nag_DownandOut;
  else
    *member = is_in ? Nag_UpandIn : Nag_UpandOut;
  return ((is_down || is_letter(type[0], 'U')) && (is_in || is_letter(type[1], 'O'))) ||
         reject_letters(numbered(c, 2), "type", type, 2, "type = 'DI', 'DO', 'UI' or 'UO'");
}

/* The routine takes the first `count` of Nag_OptionType's members. */
static inline bool read_kopt(call c, const Integer *kopt, int count, Nag_OptionType *member) {
  bool is_known = *kopt >= 1 && *kopt <= count;
  *member = (Nag_OptionType)(Nag_EuropeanCall + (is_known ? *kopt - 1 : 0));
  return check_integer(c, "kopt", *kopt, is_known,
                       count == 3 ? "kopt = 1, 2 or 3" : "kopt = 1, 2, 3 or 4");
}

/* Whether a grid lies in memory as C's column-major one does. */
static inline bool is_packed(Integer m, Integer n, Integer ldp) {
  return ldp == m || (n == 1 && ldp > m);
}

/* The C routine has nothing to report once its one argument has passed. */
static inline void nagshim_x06aac(call c, Integer num) {
  if (check_integer(c, "num", num, num >= 1, "num >= 1")) x06aac(num, NAGERR_DEFAULT);
}
