#include "public.h"

typedef struct {
  const char *name;
  int value;
} entry;

#define ENTRY(name) {#name, name},

/* The build lists these from the public headers. Each table ends with the answers for "unknown". */
static const entry MEMBERS[] = {
#include "enum_members.inc"
    {NULL, -1}};
static const entry CODES[] = {
#include "error_codes.inc"
    {NULL, -1}};

static int value_in(const entry *table, const char *name) {
  while (table->name && !(name && strcmp(table->name, name) == 0)) table++;
  return table->value;
}

static const char *name_in(const entry *table, int value) {
  while (table->name && table->value != value) table++;
  return table->name;
}

int x04nac(const char *name) { return value_in(MEMBERS, name); }
const char *x04nbc(int value) { return name_in(MEMBERS, value); }
int x04ncc(const char *name) { return value_in(CODES, name); }
const char *x04ndc(int code) { return name_in(CODES, code); }
