/* Reads the data layout of NAG's example programs from standard input: a heading, then records.
   Whatever follows a record on its line is a comment, unless it starts like a number, and a list
   may span lines. On bad data these functions name the line and exit. */
#ifndef RECORDS_H
#define RECORDS_H
#include <math.h>
#include <nag.h>
#include <string.h>

static struct {
  enum { BYTES, UTF16_LITTLE, UTF16_BIG } encoding;
  int next; /* a character, or EOF */
  long line;
  int has_pairs; /* such as (1.0, 0.5), whose brackets and comma count as blanks */
  char word[128];
} input;

static inline int read_unit(void) {
  int first = getchar();
  if (input.encoding == BYTES) return first;
  int second = getchar();
  if (second == EOF) return EOF;
  return input.encoding == UTF16_BIG ? first * 256 + second : second * 256 + first;
}

static inline int at_line_end(void) {
  return input.next == '\n' || input.next == '\r' || input.next == EOF;
}

static inline void advance(void) {
  int passed = input.next;
  input.next = read_unit();
  if (input.next != EOF && (passed == '\n' || (passed == '\r' && input.next != '\n'))) input.line++;
}

static inline void skip_comment(void) {
  while (!at_line_end()) advance();
}

static inline int at_blank(void) {
  if (input.next == '(' || input.next == ',' || input.next == ')') return input.has_pairs;
  return input.next == ' ' || input.next == '\t';
}

/* Leaves input.word empty at a colon or the end of the line. */
static inline void read_word(void) {
  size_t length = 0;
  while (at_blank()) advance();
  for (; !at_blank() && !at_line_end() && input.next != ':'; advance()) {
    int fits = length < sizeof input.word - 1;
    if (!fits) length--;
    input.word[length++] = (char)(fits && input.next > ' ' && input.next < 127 ? input.next : '?');
  }
  input.word[length] = '\0';
}

static inline void read_word_from_any_line(void) {
  for (read_word(); !input.word[0] && input.next != EOF; read_word()) {
    skip_comment();
    advance();
  }
}

static inline void refuse(const char *expected, const char *name) {
  fprintf(stderr, "line %ld: expected %s for %s, but found ", input.line, expected, name);
  if (input.word[0])
    fprintf(stderr, "\"%s\"\n", input.word);
  else
    fprintf(stderr, "the end of the %s\n", input.next == EOF ? "file" : "record");
  exit(EXIT_FAILURE);
}

static inline int parse_number(double *value) {
  char *end = NULL;
  *value = strtod(input.word, &end);
  return end != input.word && *end == '\0' && isfinite(*value);
}

/* Also true of NaN, and of "0,9" or "1d3": these must not pass for the start of a comment. */
static inline int looks_like_number(void) {
  char *end = NULL, first = input.word[strspn(input.word, "+-.,;?")];
  (void)strtod(input.word, &end);
  return (first >= '0' && first <= '9') || (end != input.word && *end == '\0');
}

static inline void end_record(const char *name) {
  do read_word();
  while (strcmp(input.word, ",") == 0 || strcmp(input.word, ";") == 0);
  if (looks_like_number()) refuse("no more numbers", name);
  skip_comment();
}

/* Only comments may follow the last record. A number there means that some count is too small, and
   then one list may have been read as the next. */
static inline void end_data(void) {
  while (input.next != EOF) {
    advance();
    end_record("the sizes given");
  }
}

/* Leaves its first word in input.word. */
static inline void read_heading(void) {
  input.line = 1;
  input.next = getchar();
  if (input.next == 0xFF || input.next == 0xFE) { /* a byte-order mark */
    input.encoding = getchar() == 0xFF ? UTF16_BIG : UTF16_LITTLE;
    advance();
  } else if (input.next == 0xEF) {
    for (int k = 0; k < 3; k++) advance();
  }
  while (at_blank() || input.next == '\n' || input.next == '\r') advance();
  read_word();
  skip_comment();
}

/* `count` numbers on one line. */
static inline void read_record(const char *name, int count, double *values) {
  read_word_from_any_line();
  for (int k = 0; k < count; k++) {
    if (k > 0) read_word();
    if (!parse_number(&values[k])) refuse("a number", name);
  }
  end_record(name);
}

static inline double read_number(const char *name) {
  double value = 0;
  read_record(name, 1, &value);
  return value;
}

static inline void read_counts(const char *name, int count, Integer *counts) {
  read_word_from_any_line();
  for (int k = 0; k < count; k++) {
    double value = 0;
    if (k > 0) read_word();
    if (!parse_number(&value) || value < 1 || value > INT_MAX || value != (int)value)
      refuse("a positive whole number", name);
    counts[k] = (Integer)value;
  }
  end_record(name);
}

/* Leaves the record open. */
static inline Nag_CallPut read_call_put_word(void) {
  read_word_from_any_line();
  int value = nag_enum_name_to_value(input.word);
  if (value != Nag_Call && value != Nag_Put) refuse("Nag_Call or Nag_Put", "the option");
  return (Nag_CallPut)value;
}

static inline Nag_CallPut read_call_put(void) {
  Nag_CallPut option = read_call_put_word();
  end_record("the option");
  return option;
}

static inline void *allocated(void *block) {
  if (block) return block;
  fprintf(stderr, "line %ld: there is not enough memory for these sizes\n", input.line);
  exit(EXIT_FAILURE);
}

/* The caller frees the result. */
static inline double *read_list(const char *name, Integer count) {
  double *values = (double *)allocated(NAG_ALLOC(count, double));
  for (Integer i = 0; i < count; i++) {
    read_word_from_any_line();
    if (!parse_number(&values[i])) refuse("a number", name);
  }
  end_record(name);
  return values;
}

#endif
