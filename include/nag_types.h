/* The types and enumerations, and NagError. */
#ifndef NAGSHIM_NAG_TYPES_H
#define NAGSHIM_NAG_TYPES_H

#include "nagshim_codes.h"
#include "nagshim_integer.h"

#define NAG_CALL

NAGSHIM_BEGIN_C

typedef void *Pointer;

typedef enum { Nag_FALSE = 0, Nag_TRUE = 1 } Nag_Boolean;
typedef enum { Nag_RowMajor = 101, Nag_ColMajor = 102 } Nag_OrderType;
typedef enum { Nag_Call = 2190, Nag_Put = 2191 } Nag_CallPut;
typedef enum {
  Nag_EuropeanCall = 1113,
  Nag_AmericanCall = 1114,
  Nag_EuropeanPut = 1115,
  Nag_AmericanPut = 1116
} Nag_OptionType;
typedef enum { Nag_UniformMesh = 1117, Nag_CustomMesh = 1118 } Nag_MeshType;
typedef enum {
  Nag_DownandIn = 2200,
  Nag_DownandOut = 2201,
  Nag_UpandIn = 2202,
  Nag_UpandOut = 2203
} Nag_Barrier;

typedef struct {
  double re, im;
} Complex;

/* The caller's own data for a callback. The library only passes its address on. */
typedef struct {
  double *user;
  Integer *iuser;
  Pointer p;
} Nag_Comm;

#define NAG_ERROR_BUF_LEN 512

/* A routine sets `code`. After an error or a warning it also sets `message`, prints that if
   `print` is true, and calls `handler` if there is one. It never writes the last three fields. */
typedef struct NagError {
  int code;
  Nag_Boolean print;
  char message[NAG_ERROR_BUF_LEN];
  void (*handler)(const char * /* message */, int /* code */, const char * /* routine */);
  Integer errnum, iflag, ival;
} NagError;

NAGSHIM_END_C

/* With this for `fail`, an error is printed and ends the program. */
#define NAGERR_DEFAULT ((NagError *)0)

#define NAGSHIM_RESET_FAIL(fail, printing)                                               \
  ((void)((fail).code = NE_NOERROR, (fail).print = (printing), (fail).message[0] = '\0', \
          (fail).handler = 0, (fail).errnum = 0))
#define INIT_FAIL(fail) NAGSHIM_RESET_FAIL(fail, Nag_FALSE)
#define SET_FAIL(fail) NAGSHIM_RESET_FAIL(fail, Nag_TRUE)

#endif
