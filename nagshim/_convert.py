"""From what callers hold to what C can read, refusing by name what is not a real number."""

import numbers
import operator
import reprlib
import sys
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._binding import ffi, lib
from ._enums import ErrorCode
from ._errors import bad_argument

FloatArray = NDArray[np.float64]

DOUBLES = ffi.typeof("double[]")
FAIL = ffi.typeof("NagError *")
_NDARRAY, _FLOAT64 = np.ndarray, np.dtype(np.float64)
_EXACT_INTEGER = 2**53
_LARGEST_INTEGER: int = lib.x02bbc()
_SHORT_LIST = 16  # up to here cffi copies a list sooner than it opens a buffer


def is_missing_marker(value: object) -> bool:
    """Whether this is None or pandas' NA."""
    return value is None or value is getattr(sys.modules.get("pandas"), "NA", None)


def as_array(name: str, value: object, dtype: type | None = None) -> NDArray[Any]:
    try:
        return np.asarray(value, dtype)
    except (TypeError, ValueError) as error:
        raise bad_argument(f"{name} = {reprlib.repr(value)}", f"{name} is rectangular") from error


def _from_objects(name: str, objects: NDArray[Any]) -> FloatArray:
    examples = dict(zip(map(type, objects.flat), objects.flat, strict=True))
    for example in examples.values():
        if is_missing_marker(example):
            objects = np.where(np.frompyfunc(is_missing_marker, 1, 1)(objects), np.nan, objects)
        elif isinstance(example, bool | np.timedelta64) or not isinstance(
            example, numbers.Real | Decimal
        ):
            raise bad_argument(f"{name} holds {reprlib.repr(example)}", f"{name} is real")
    try:
        return objects.astype(np.float64)
    except (OverflowError, ValueError) as error:
        raise bad_argument(f"{name} = {reprlib.repr(objects)}", f"{name} fits a float") from error


def real_array(name: str, value: object) -> NDArray[Any]:
    """An array of integers or floats, copied only if it must be. Missing entries become NaN."""
    if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
        return np.where(value.mask, np.nan, real_array(name, value.data))
    array = as_array(name, value)
    if array.dtype.kind in "fiu":
        return array
    if array.dtype.kind == "O":
        return _from_objects(name, array)
    found = f"{name} = {reprlib.repr(value)}" if array.ndim == 0 else f"{name} is an array"
    raise bad_argument(f"{found} of type {array.dtype}", f"{name} is real")


def _unmasked(name: str, value: object, most_dimensions: int) -> NDArray[Any]:
    if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
        raise bad_argument(f"{name} has masked entries", f"every entry of {name} has a value")
    array = real_array(name, value)
    if array.ndim > most_dimensions:
        shape = "a scalar or one-dimensional" if most_dimensions else "a scalar"
        raise bad_argument(f"{name} has shape {array.shape}", f"{name} is {shape}")
    return array


def scalar(name: str, value: object) -> float:
    if type(value) is float:
        return value
    if (type(value) is int and abs(value) <= _EXACT_INTEGER) or isinstance(value, float):
        return float(value)
    return float(_unmasked(name, value, 0))


def vector(name: str, value: Any) -> Any:
    """Something with a length that cffi takes for `const double *`."""
    given = type(value)
    if given is float:
        return (value,)
    if given is _NDARRAY:
        if value.dtype is _FLOAT64 and value.ndim == 1 and len(value) <= _SHORT_LIST:
            return value.tolist()
    elif given is list and len(value) <= _SHORT_LIST:
        for item in value:
            if type(item) is not float and (type(item) is not int or abs(item) > _EXACT_INTEGER):
                break
        else:
            return value
    elif given is int:
        return (scalar(name, value),)
    array = _unmasked(name, value, 1)
    if array.size > _LARGEST_INTEGER:
        rule = f"len({name}) <= {_LARGEST_INTEGER}"
        raise bad_argument(f"len({name}) = {array.size}", rule, ErrorCode.NE_INT)
    if array.dtype is not _FLOAT64 or not (array.flags.c_contiguous and array.flags.aligned):
        array = array.astype(np.float64, order="C")
    return ffi.from_buffer(DOUBLES, array)


def check_length(name: str, values: Any, other_name: str, length: int) -> None:
    if len(values) != length:
        found = f"len({name}) = {len(values)} and len({other_name}) = {length}"
        raise bad_argument(found, f"len({name}) = len({other_name})", ErrorCode.NE_INT)


def integer(name: str, value: Any) -> int:
    try:
        whole = operator.index(value)
    except TypeError:
        whole = None
    if whole is None or abs(whole) > _LARGEST_INTEGER:
        rule = f"{name} is an integer of at most {_LARGEST_INTEGER} in magnitude"
        raise bad_argument(f"{name} = {reprlib.repr(value)}", rule, ErrorCode.NE_INT)
    return whole
