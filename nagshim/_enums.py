"""The C library's constants."""

from enum import IntEnum

from ._binding import lib


class CallPut(IntEnum):
    """The kind of a European option."""

    CALL = lib.Nag_Call
    PUT = lib.Nag_Put


class OptionType(IntEnum):
    """The options of chapter D03. d03ndc does not value the American put."""

    EUROPEAN_CALL = lib.Nag_EuropeanCall
    AMERICAN_CALL = lib.Nag_AmericanCall
    EUROPEAN_PUT = lib.Nag_EuropeanPut
    AMERICAN_PUT = lib.Nag_AmericanPut


class MeshType(IntEnum):
    """Whether d03ncc fills in its mesh or is given all of it."""

    UNIFORM = lib.Nag_UniformMesh
    CUSTOM = lib.Nag_CustomMesh


class BarrierType(IntEnum):
    """Where a barrier is, and what crossing it does."""

    DOWN_AND_IN = lib.Nag_DownandIn
    DOWN_AND_OUT = lib.Nag_DownandOut
    UP_AND_IN = lib.Nag_UpandIn
    UP_AND_OUT = lib.Nag_UpandOut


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
    NE_ACCURACY = lib.NE_ACCURACY
    NE_CONVERGENCE = lib.NE_CONVERGENCE
    NE_ENUM_REAL_2 = lib.NE_ENUM_REAL_2
    NE_FUNC_END_VAL = lib.NE_FUNC_END_VAL
    NE_INT_2 = lib.NE_INT_2
    NE_PROBABLE_POLE = lib.NE_PROBABLE_POLE
    NE_RESULT_HALF_PRECISION = lib.NE_RESULT_HALF_PRECISION
    NE_RESULT_IMAGINARY_OVERFLOW = lib.NE_RESULT_IMAGINARY_OVERFLOW
    NE_RESULT_NO_PRECISION = lib.NE_RESULT_NO_PRECISION
    NE_RESULT_OVERFLOW = lib.NE_RESULT_OVERFLOW
    NE_RESULT_REAL_OVERFLOW = lib.NE_RESULT_REAL_OVERFLOW
    NE_TOO_SMALL = lib.NE_TOO_SMALL
    NW_HI = lib.NW_HI
    NW_NEG = lib.NW_NEG
    NW_REAL = lib.NW_REAL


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
    BAD_PAYOUT = lib.NAGSHIM_BAD_PAYOUT
    BAD_EXTREME = lib.NAGSHIM_BAD_EXTREME
    EXTREME_WRONG_SIDE = lib.NAGSHIM_EXTREME_WRONG_SIDE
    BAD_JUMP_RATE = lib.NAGSHIM_BAD_JUMP_RATE
    BAD_JUMP_SHARE = lib.NAGSHIM_BAD_JUMP_SHARE
    BAD_BARRIER = lib.NAGSHIM_BAD_BARRIER
    BAD_BARRIER_TYPE = lib.NAGSHIM_BAD_BARRIER_TYPE
    BAD_REBATE = lib.NAGSHIM_BAD_REBATE
    BAD_VAR0 = lib.NAGSHIM_BAD_VAR0
    BAD_KAPPA = lib.NAGSHIM_BAD_KAPPA
    BAD_ETA = lib.NAGSHIM_BAD_ETA
    BAD_SIGMAV = lib.NAGSHIM_BAD_SIGMAV
    BAD_CORR = lib.NAGSHIM_BAD_CORR
