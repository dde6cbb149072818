"""NagError, as exceptions and warnings."""

import inspect
import warnings
from typing import Any

from ._binding import ffi
from ._enums import ErrorCode


class _Coded(Exception):
    def __init__(self, message: str, code: int = ErrorCode.NE_BAD_PARAM) -> None:
        super().__init__(message)
        self.code = ErrorCode(code)  # pickling restores this from the instance's dictionary


class NagValueError(_Coded, ValueError):
    """A bad argument. `code` is the `ErrorCode`."""

    __module__ = "nagshim"


class NagAlgorithmicWarning(_Coded, UserWarning):
    """There is a result, but it needs care. `code` is the `ErrorCode`."""

    __module__ = "nagshim"


def bad_argument(found: str, rule: str, code: ErrorCode = ErrorCode.NE_BAD_PARAM) -> NagValueError:
    """An error in the C library's format, for what only Python can check."""
    return NagValueError(f"{code.name}:\n  On entry, {found}.\n  Constraint: {rule}.", code)


def warn(message: str, code: ErrorCode) -> None:
    """Warn at the first caller outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(NagAlgorithmicWarning(message, code), stacklevel=level)


def report(fail: Any) -> None:
    """Raise the error in a NagError, or issue its warning."""
    if not fail.code:
        return
    code, message = ErrorCode(fail.code), ffi.string(fail.message).decode(errors="replace")
    if not code.name.startswith("NW_"):
        raise NagValueError(message, code)
    warn(message, code)
