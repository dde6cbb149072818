"""Hands labelled and lazy columns to their own library. One not yet imported cannot be in use."""

import sys
from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import Any

import numpy as np

from ._columns import Job, common_shape, evaluate
from ._convert import real_array
from ._enums import Status
from ._errors import bad_argument
from ._kinds import signs_of

_CONTAINERS = {
    "xarray": ("DataArray", "Dataset", "Variable"),
    "dask.array": ("Array",),
    "pandas": ("Series", "DataFrame"),
}

Hook = Callable[[Callable[..., Any], Sequence[Any], list[type]], Any]


def _library_of(name: str, value: object) -> str | None:
    if isinstance(value, float | int | str | list | np.ndarray):
        return None
    for library, classes in _CONTAINERS.items():
        if any(isinstance(value, getattr(sys.modules.get(library), c, ())) for c in classes):
            return library
    if hasattr(value, "__dask_graph__"):
        rule = "lazy input is a Dask array; for a Dask DataFrame, use map_partitions"
        raise bad_argument(f"{name} is a lazy {type(value).__name__}", rule)
    return None


def _same_labels(one: Any, other: Any) -> bool:
    return all(a.equals(b) for a, b in zip(one.axes, other.axes, strict=True))


def _aligned(given: dict[str, Any], labelled: list[str]) -> dict[str, Any]:
    """As pandas' arithmetic aligns, but refusing where that would pair rows by guesswork."""
    first = given[labelled[0]]
    for name in labelled:
        if given[name].ndim != first.ndim:
            found = f"one of {labelled[0]} and {name} is a Series and the other a DataFrame"
            raise bad_argument(found, "pandas arguments are all Series or all DataFrames")
    differing = [name for name in labelled if not _same_labels(first, given[name])]
    if not differing:
        return given
    for name, value in given.items():
        if not all(a.is_unique for a in value.axes) if name in labelled else np.size(value) > 1:
            found = f"{labelled[0]} and {differing[0]} have different labels"
            raise bad_argument(found, f"{name} then has a unique label for each row")
    union = reduce(lambda a, b: a.align(b)[0], (given[name] for name in labelled))
    return given | {name: given[name].align(union, join="right")[0] for name in labelled}


def _with_pandas(job: Job, given: dict[str, Any], labelled: list[str]) -> list[Any]:
    given = _aligned(given, labelled)
    like = given[labelled[0]]
    columns = {n: signs_of(v) if n == "kind" else real_array(n, v) for n, v in given.items()}
    if common_shape({name: column.shape for name, column in columns.items()}) != like.shape:
        shapes = ", ".join(f"{n} has shape {c.shape}" for n, c in columns.items() if c.ndim)
        raise bad_argument(shapes, f"the arguments broadcast to the shape of {labelled[0]}")
    pandas = sys.modules["pandas"]
    container = pandas.Series if like.ndim == 1 else pandas.DataFrame
    results = evaluate(job, [*columns.values()], like.index)
    return [container(result, *like.axes, copy=False) for result in results]


def _xarray_hook(function: Callable[..., Any], arguments: Sequence[Any], types: list[type]) -> Any:
    xarray = sys.modules["xarray"]
    return xarray.apply_ufunc(
        function,
        *arguments,
        output_core_dims=[()] * len(types),
        join=xarray.get_options()["arithmetic_join"],
        keep_attrs=False,
        dask="parallelized",
        output_dtypes=types,
        dask_gufunc_kwargs={"allow_rechunk": True},
    )


def _dask_hook(function: Callable[..., Any], arguments: Sequence[Any], types: list[type]) -> Any:
    signature = f"{','.join(['()'] * len(arguments))}->{','.join(['()'] * len(types))}"
    return sys.modules["dask.array"].apply_gufunc(
        function, signature, *arguments, output_dtypes=types, allow_rechunk=True
    )


def _evaluate_block(job: Job, *blocks: Any) -> Any:
    results = evaluate(job, blocks)
    return tuple(results) if len(results) > 1 else results[0]


def _with_hook(job: Job, given: dict[str, Any], libraries: dict[str, str]) -> list[Any]:
    hooks: dict[str, Hook] = {"xarray": _xarray_hook, "dask.array": _dask_hook}
    columns = {}
    for name, value in given.items():
        if name in libraries:
            is_kind = name == "kind"
            columns[name] = (
                hooks[libraries[name]](signs_of, [value], [np.int8]) if is_kind else value
            )
        else:
            columns[name] = signs_of(value) if name == "kind" else real_array(name, value)
    library = "xarray" if "xarray" in libraries.values() else "dask.array"
    if library == "dask.array":  # a size that Dask does not know yet is NaN
        common_shape({n: c.shape for n, c in columns.items() if not np.isnan(c.size)})
    results = hooks[library](partial(_evaluate_block, job), [*columns.values()], job.result_types)
    return list(results) if len(job.result_types) > 1 else [results]


def evaluate_any(job: Job, arguments: Sequence[Any]) -> list[Any]:
    """The outputs, and the status if it is wanted, in the arguments' own kind of container."""
    given = dict(zip(job.names, arguments, strict=True))
    libraries = {n: library for n, value in given.items() if (library := _library_of(n, value))}
    if not libraries:
        results = evaluate(job, [signs_of(arguments[0]), *arguments[1:]])
        if results[0].ndim:
            return results
        return [Status(int(r)) if r.dtype == np.uint8 else float(r) for r in results]
    from_pandas = [name for name, library in libraries.items() if library == "pandas"]
    if not from_pandas:
        return _with_hook(job, given, libraries)
    if others := [name for name in libraries if name not in from_pandas]:
        found = f"{from_pandas[0]} comes from pandas and {others[0]} from {libraries[others[0]]}"
        raise bad_argument(found, "pandas arguments mix only with NumPy arrays and scalars")
    return _with_pandas(job, given, from_pandas)
