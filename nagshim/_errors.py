"""NagError, as exceptions and warnings."""

import inspect
import reprlib
import warnings

import numpy as np

from ._enums import ErrorCode

# These leave a result that is worth having.
_WARNINGS = ("NW_", "NE_RESULT_", "NE_CONVERGENCE", "NE_TOO_SMALL", "NE_PROBABLE_POLE")


class _Coded(Exception):
    def __init__(
        self, message: str, code: int = ErrorCode.NE_BAD_PARAM, errno: int | None = None
    ) -> None:
        super().__init__(message)
        self.code = ErrorCode(code)  # pickling restores these from the instance's dictionary
        self.errno = errno


class NagValueError(_Coded, ValueError):
    """A bad argument. `code` is the `ErrorCode`, and `errno` is Fortran's `ifail` or None."""

    __module__ = "nagshim"


class NagAlgorithmicWarning(_Coded, UserWarning):
    """There is a result, but it needs care. `code` and `errno` are as in `NagValueError`."""

    __module__ = "nagshim"


def shown(value: object) -> str:
    """A short repr, the same with every version of NumPy."""
    return reprlib.repr(value.item() if isinstance(value, np.str_ | np.bool_) else value)


def bad_argument(found: str, rule: str, code: ErrorCode = ErrorCode.NE_BAD_PARAM) -> NagValueError:
    """An error in the C library's format, for what only Python can check."""
    return NagValueError(f"{code.name}:\n  On entry, {found}.\n  Constraint: {rule}.", code)


def warn(message: str, code: int, errno: int | None = None) -> None:
    """Warn at the first caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame and str(frame.f_globals.get("__package__")).partition(".")[0] == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(NagAlgorithmicWarning(message, code, errno), stacklevel=level)


def report(message: str, code: int, errno: int) -> None:
    """Raise what a NagError held, or issue its warning."""
    if not ErrorCode(code).name.startswith(_WARNINGS):
        raise NagValueError(message, code, errno)
    warn(message, code, errno)
