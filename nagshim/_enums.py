"""The C library's constants."""

from enum import IntEnum

from ._binding import lib


class CallPut(IntEnum):
    """The kind of a European option."""

    CALL = lib.Nag_Call
    PUT = lib.Nag_Put


class OptionType(IntEnum):
    """The options that d03ndc values."""

    EUROPEAN_CALL = lib.Nag_EuropeanCall
    AMERICAN_CALL = lib.Nag_AmericanCall
    EUROPEAN_PUT = lib.Nag_EuropeanPut


class ErrorCode(IntEnum):
    """The values of `NagError.code`."""

    NE_NOERROR = lib.NE_NOERROR
    NE_BAD_PARAM = lib.NE_BAD_PARAM
    NE_INCOMPAT_PARAM = lib.NE_INCOMPAT_PARAM
    NE_COMPLEX_ZERO = lib.NE_COMPLEX_ZERO
    NE_NOT_MONOTONIC = lib.NE_NOT_MONOTONIC
    NE_TOO_MANY_ITER = lib.NE_TOO_MANY_ITER
    NE_SINGULAR = lib.NE_SINGULAR
    NE_INITIALIZATION = lib.NE_INITIALIZATION
    NE_ALLOC_FAIL = lib.NE_ALLOC_FAIL
    NE_INT = lib.NE_INT
    NE_INTERNAL_ERROR = lib.NE_INTERNAL_ERROR
    NE_NO_LICENCE = lib.NE_NO_LICENCE
    NE_NOT_STRICTLY_INCREASING = lib.NE_NOT_STRICTLY_INCREASING
    NE_REAL = lib.NE_REAL
    NE_REAL_2 = lib.NE_REAL_2
    NE_REAL_3 = lib.NE_REAL_3
    NE_REAL_ARRAY = lib.NE_REAL_ARRAY
    NW_IVALID = lib.NW_IVALID


class Status(IntEnum):
    """What became of a row of a book."""

    OK = lib.NAGSHIM_OK
    MISSING = lib.NAGSHIM_MISSING
    BAD_KIND = lib.NAGSHIM_BAD_KIND
    BAD_SPOT = lib.NAGSHIM_BAD_SPOT
    BAD_STRIKE = lib.NAGSHIM_BAD_STRIKE
    BAD_EXPIRY = lib.NAGSHIM_BAD_EXPIRY
    BAD_RATE = lib.NAGSHIM_BAD_RATE
    BAD_DIVIDEND = lib.NAGSHIM_BAD_DIVIDEND
    BAD_VOL = lib.NAGSHIM_BAD_VOL
    BAD_PRICE = lib.NAGSHIM_BAD_PRICE
    PRICE_TOO_LOW = lib.NAGSHIM_PRICE_TOO_LOW
    PRICE_TOO_HIGH = lib.NAGSHIM_PRICE_TOO_HIGH
    NOT_CONVERGED = lib.NAGSHIM_NOT_CONVERGED
