"""Series and DataFrames: rows are paired by label, and never by guesswork."""

import sys
from typing import Any

import numpy as np

from .._arrays import as_array
from .._enums import ErrorCode
from .._errors import bad_argument, warn
from .job import Request, column_of, common_shape
from .spelled import MISSING, SPELLED, unpacked

_SCALARS = float, int, str


def _same_labels(one: Any, other: Any) -> bool:
    """`equals` ignores the names of levels, and so their order."""
    if not one.equals(other):
        return False
    return one.nlevels == 1 or one.names == other.names or set(one.names) != set(other.names)


def _joined(axes: dict[str, Any]) -> Any:
    """The result's labels: those of the book if it repeats any, and else the union of all."""
    repeating = [name for name, axis in axes.items() if not axis.is_unique]
    for name in repeating:
        if not _same_labels(axes[name], axes[repeating[0]]):
            found = f"{repeating[0]} and {name} have different labels, and both repeat some"
            raise bad_argument(found, f"{name} then has a unique label for each row")
    if repeating:
        return axes[repeating[0]]
    first, *others = sorted(axes, key=lambda name: -axes[name].nlevels)
    joined = axes[first]
    for name in others:
        try:
            if not _same_labels(joined, axes[name]):
                joined = joined.join(axes[name], how="outer")
        except (TypeError, ValueError, NotImplementedError) as error:
            found = f"pandas cannot join the labels of {first} and {name}: {error}"
            raise bad_argument(found, "labels that differ can be joined") from error
    return joined


def _positions(name: str, axis: Any, joined: Any) -> Any:
    """Where each label of the result is on this axis, or -1.

    They are looked up, because `align` does not promise its two results the same order.
    """
    if axis.nlevels == joined.nlevels and (axis.nlevels == 1 or axis.names == joined.names):
        return axis.get_indexer(joined)
    if None not in axis.names and set(axis.names) <= set(joined.names):
        levels = [joined.get_level_values(level) for level in axis.names]
        return axis.get_indexer(type(axis).from_arrays(levels) if levels[1:] else levels[0])
    if axis.nlevels == joined.nlevels and not (any(axis.names) and any(joined.names)):
        return axis.get_indexer(joined)
    found = f"{name} has the levels {[*axis.names]}, and the book {[*joined.names]}"
    raise bad_argument(found, f"each level of {name} is one of the book's")


def _aligned(request: Request, columns: dict[str, Any], axes: dict[str, Any], number: int) -> Any:
    """Puts the labelled columns in one order along that axis, and returns its labels."""
    first, *others = axes
    differing = [name for name in others if not _same_labels(axes[first], axes[name])]
    if not differing:
        return axes[first]
    for name in columns:
        if name not in axes and np.size(columns[name]) > 1:
            found = f"{first} and {differing[0]} have different labels"
            raise bad_argument(found, f"{name} then has a unique label for each row")
    joined = _joined(axes)
    is_complete = np.ones(len(joined), bool)
    for name, axis in axes.items():
        if not _same_labels(axis, joined):
            positions = _positions(name, axis, joined)
            is_complete &= positions >= 0
            column = columns[name] if name in SPELLED else columns[name].astype(float)
            padded = np.insert(column, len(axis), MISSING if name in SPELLED else np.nan, number)
            columns[name] = padded.take(positions, number)
    if not is_complete.any() and all(map(len, axes.values())):
        request.report_no_common_label(list(axes))
    return joined


def likeness(name: str, value: Any, axis: Any) -> int:
    """How surely a one-dimensional argument came from this axis of a frame, from 0 to 3."""
    pandas = sys.modules["pandas"]
    is_index = isinstance(value, pandas.Index)
    if is_index and value.is_(axis):
        return 3
    if is_index and value.name is not None and value.name in axis.names:
        return 2
    if not is_index and axis.equals(pandas.RangeIndex(len(axis))):  # 0, 1, 2 may be a coincidence
        return 0
    entries = as_array(name, value).tolist()
    return any(axis.get_level_values(k).tolist() == entries for k in range(axis.nlevels))


def _belongs_to_rows(name: str, value: Any, frame: Any) -> bool:
    """NumPy and pandas would run any one-dimensional argument along the columns."""
    if len(value) != len(frame.index) or len(value) == 1:
        return False
    is_index = isinstance(value, sys.modules["pandas"].Index)
    by_row, by_column = (likeness(name, value, axis) for axis in frame.axes)
    if len(value) != len(frame.columns):
        return is_index or by_row > 0
    if by_row == by_column and (is_index or by_row):
        warn(
            f"{name} could belong to either axis of this square frame, and was run along the "
            "columns. Give it the shape (n, 1) for the rows or (1, n) for the columns.",
            ErrorCode.NW_IVALID,
        )
    return by_row > by_column


def with_pandas(request: Request, given: dict[str, Any], held: list[str]) -> list[Any]:
    like = given[held[0]]
    is_frame = like.ndim == 2
    columns = {}
    for name, value in given.items():
        if name not in held:
            columns[name] = column_of(name, value)
            if is_frame and np.ndim(columns[name]) == 1 and _belongs_to_rows(name, value, like):
                columns[name] = columns[name][:, None]
        elif value.ndim == like.ndim:
            columns[name] = column_of(name, value if is_frame else value._values, value.index)
        else:
            found = f"one of {held[0]} and {name} is a Series and the other a DataFrame"
            raise bad_argument(found, "pandas arguments are all Series or all DataFrames")
    axes = [_aligned(request, columns, {name: given[name].index for name in held}, 0)]
    if is_frame:
        axes.append(_aligned(request, columns, {name: given[name].columns for name in held}, 1))
    shapes = {name: getattr(column, "shape", ()) for name, column in columns.items()}
    if common_shape(shapes) != shapes[held[0]]:
        found = ", ".join(f"{name} has shape {shape}" for name, shape in shapes.items() if shape)
        raise bad_argument(found, f"the arguments broadcast to the shape of {held[0]}")
    pandas = sys.modules["pandas"]
    results = request.evaluate(columns, axes[0])
    return _labelled(request, results, pandas.DataFrame if is_frame else pandas.Series, *axes)


def of_one_frame(request: Request, arguments: list[Any]) -> list[Any]:
    """The quick way, for Series with the same labels beside scalars. Else an empty list."""
    series = getattr(sys.modules.get("pandas"), "Series", None)
    columns, labels = [], None
    for name, value in zip(request.job.columns, arguments, strict=True):
        if type(value) is series:
            if labels is None:
                labels = value.index
            elif not _same_labels(labels, value.index):
                return []
            value = value._values  # the public ways to this take longer than pricing a chain
            if name in SPELLED:
                value = unpacked(value)
        elif not isinstance(value, _SCALARS):
            return []
        columns.append(value)
    if labels is None:
        return []
    return _labelled(request, request.attempt(columns, labels, False), series, labels)


def _labelled(request: Request, results: list[Any], container: Any, *axes: Any) -> list[Any]:
    wanted = results if request.return_status else results[:-1]
    return [container(result, *axes, copy=False) for result in wanted]
