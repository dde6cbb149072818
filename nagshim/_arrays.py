"""From what callers hold to NumPy arrays, losing no mask, null, unit or type on the way."""

import datetime
import numbers
import sys
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import bad_argument, shown
from ._units import date_refusal, has_unit, without_unit

FloatArray = NDArray[np.float64]

_DATES = (datetime.date, datetime.timedelta, np.datetime64, np.timedelta64)
_SCALARS = (str, bytes, numbers.Number, np.generic, type(None))
_ATOMIC_SEQUENCES = (str, bytes, memoryview, range)


def is_instance(value: object, module: str, *classes: str) -> bool:
    """Imports nothing: a library that is not yet imported cannot be in use."""
    library = sys.modules.get(module)
    return library is not None and isinstance(
        value, tuple(getattr(library, c, ()) for c in classes)
    )


def is_missing(value: object) -> bool:
    """Whether this is None, pandas' NA or NumPy's masked constant."""
    if value is None or value is getattr(sys.modules.get("pandas"), "NA", None):
        return True
    return is_instance(value, "numpy.ma.core", "MaskedConstant")


def mask_of(value: Any) -> Any:
    """The mask of one of NumPy's or astropy's masked arrays, if it hides anything."""
    is_masked = isinstance(value, np.ndarray) and hasattr(value, "filled") and not value.dtype.names
    return value.mask if is_masked and value.mask.any() else None


def _is_number(kind: type) -> bool:
    is_numeric = issubclass(kind, float | int | np.floating | np.integer)
    return is_numeric and not issubclass(kind, bool | np.timedelta64)


def _stacked(name: str, parts: list[NDArray[Any]], axis: int) -> NDArray[Any]:
    if len(shapes := {part.shape for part in parts}) > 1:
        raise bad_argument(f"{name} has parts of shapes {sorted(shapes)}", f"{name} is rectangular")
    if not all(part.dtype.kind in "fiu" for part in parts):
        parts = [part.astype(object) for part in parts]
    return np.stack(parts, axis)


def _from_sequence(name: str, items: Sequence[Any]) -> NDArray[Any]:
    """NumPy would drop the items' masks and units, and turn True into 1 or NaN into text."""
    types = set(map(type, items))
    if all(map(_is_number, types)):
        return np.asarray(items)
    types.discard(type(getattr(sys.modules.get("pandas"), "NA", None)))
    if all(issubclass(kind, _SCALARS) for kind in types):
        return np.fromiter(items, object, len(items))
    return _stacked(name, [as_array(name, item) for item in items], 0)


def _from_arrow(name: str, value: Any) -> NDArray[Any]:
    """In an encoded column, pyarrow's own conversion gives a null some other row's value."""
    arrow = sys.modules["pyarrow"]
    if isinstance(value, arrow.Scalar):
        return as_array(name, value.as_py())
    if isinstance(value, arrow.Table | arrow.RecordBatch):
        return _stacked(name, [as_array(name, column) for column in value.columns], 1)
    if arrow.types.is_dictionary(value.type):
        return _from_arrow(name, value.cast(value.type.value_type))
    if arrow.types.is_nested(value.type) or isinstance(value.type, arrow.BaseExtensionType):
        return as_array(name, value.to_pylist())
    return np.asarray(value)


def _has_extension_column(frame: Any) -> bool:
    """Converted whole, such a frame can turn a missing entry into an integer."""
    return not all(isinstance(dtype, np.dtype) for dtype in frame.dtypes)


def _converted(name: str, value: Any) -> NDArray[Any]:
    if isinstance(value, bytearray):  # text, which NumPy would read as its characters' codes
        return np.asarray(bytes(value))
    if isinstance(value, Sequence) and not isinstance(value, _ATOMIC_SEQUENCES):
        return _from_sequence(name, value)
    if is_instance(value, "pyarrow", "Array", "ChunkedArray", "Scalar", "Table", "RecordBatch"):
        return _from_arrow(name, value)
    if is_instance(value, "pandas.arrays", "ArrowExtensionArray"):
        return _from_arrow(name, value.__arrow_array__())
    if is_instance(value, "polars", "DataFrame") and value.width:  # it would cast True to 1.0
        return _stacked(name, [as_array(name, column) for column in value], 1)
    if is_instance(value, "pandas", "DataFrame") and _has_extension_column(value):
        return _stacked(name, [as_array(name, column.array) for _, column in value.items()], 1)
    if is_instance(value, "xarray", "DataArray", "Variable"):
        return as_array(name, value.data)
    if is_instance(value, "dask.array", "Array"):
        return as_array(name, value.compute())
    if is_instance(value, "polars", "Expr", "LazyFrame"):
        raise bad_argument(f"{name} is a lazy polars {type(value).__name__}", f"{name} has values")
    try:
        return np.asarray(value)
    except (TypeError, ValueError) as error:
        raise bad_argument(f"{name} = {shown(value)}", f"{name} is rectangular") from error


def _found(name: str, value: object, array: NDArray[Any]) -> str:
    what = f"{name} = {shown(value)}" if array.ndim == 0 else f"{name} is an array"
    return f"{what} of type {array.dtype}"


def as_array(name: str, value: Any) -> NDArray[Any]:
    """A plain array, with NaN or None for each entry that is masked or null."""
    array, mask = value, None
    if type(value) is not np.ndarray:
        value = without_unit(name, value)
        array, mask = _converted(name, value), mask_of(value)
    if array.dtype.kind in "Mm":
        raise date_refusal(name, _found(name, value, array))
    if mask is not None:
        array = np.where(mask, np.nan if array.dtype.kind in "fiuc" else np.array(None), array)
    return array  # type: ignore[no-any-return]


def _from_objects(name: str, objects: NDArray[Any], dtype: type) -> NDArray[Any]:
    allowed = numbers.Real if dtype is float else numbers.Complex
    for example in dict(zip(map(type, objects.flat), objects.flat, strict=True)).values():
        if is_missing(example):
            objects = np.where(np.frompyfunc(is_missing, 1, 1)(objects), np.nan, objects)
        elif has_unit(example):
            return number_array(name, objects.tolist(), dtype)
        elif isinstance(example, _DATES) or is_instance(example, "pandas", "Period", "DateOffset"):
            raise date_refusal(name, f"{name} holds {shown(example)}")
        elif isinstance(example, bool) or not isinstance(example, allowed | Decimal):
            raise bad_argument(f"{name} holds {shown(example)}", _rule(name, dtype))
    try:
        return objects.astype(dtype)
    except (OverflowError, ValueError) as error:
        raise bad_argument(f"{name} = {shown(objects)}", f"{name} fits a float") from error


def _rule(name: str, dtype: type) -> str:
    return f"{name} is {'real' if dtype is float else 'real or complex'}"


def number_array(name: str, value: object, dtype: type = float) -> NDArray[Any]:
    """An array that casts to float or complex, copied only if it must be. Missing is NaN."""
    array = as_array(name, value)
    if array.dtype.kind in ("fiu" if dtype is float else "fiuc"):
        return array
    if array.dtype.kind == "O":
        return _from_objects(name, array, dtype)
    raise bad_argument(_found(name, value, array), _rule(name, dtype))
