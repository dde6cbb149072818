"""Whole books, in which every input may differ from row to row. Nothing here knows a product.

C takes floats, lists and NumPy arrays itself. It hands anything else to `_in_any_container`.
"""

import sys
from collections.abc import Callable, Iterable
from typing import Any, get_args

import numpy as np

from .._arrays import is_instance
from .._enums import Status
from .._errors import bad_argument, shown
from .._forwarding import Function, forwarding, parameters_of
from .._units import without_currency, without_unit
from .job import Errors, Job, Request, column_of
from .lazy import with_dask, with_xarray
from .pandas import of_one_frame, with_pandas
from .polars import with_polars

__all__ = ["Errors", "Only", "book"]

Only = str | Iterable[str] | None

_ERRORS = get_args(Errors)
_PLAIN = {float, int, str, list, np.ndarray}
_CONTAINERS = {
    "pandas": ("Series", "DataFrame"),
    "xarray": ("DataArray", "Dataset", "Variable"),
    "dask.array": ("Array",),
    "polars": ("Expr",),
}


def __getattr__(name: str) -> Any:
    """Older pickles look for the European functions here."""
    if name not in ("price", "greeks", "implied_vol"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(sys.modules["nagshim"], name)


def _library_of(name: str, value: object) -> str | None:
    if type(value) in _PLAIN:
        return None
    for library, classes in _CONTAINERS.items():
        if is_instance(value, library, *classes):
            return library
    if hasattr(type(value), "__dask_graph__"):
        rule = "lazy input is a Dask array; for a Dask DataFrame, use map_partitions"
        raise bad_argument(f"{name} is a lazy {type(value).__name__}", rule)
    return None


def _with_numpy(request: Request, given: dict[str, Any]) -> list[Any]:
    results = request.evaluate({name: column_of(name, value) for name, value in given.items()})
    *outputs, status = results
    return results if status.ndim else [*map(float, outputs), Status(int(status))]


def _evaluate(request: Request, arguments: list[Any]) -> list[Any]:
    """The wanted outputs, then the status if it is wanted, in the arguments' kind of container."""
    given = without_currency(dict(zip(request.job.columns, arguments, strict=True)))
    given = {name: without_unit(name, value) for name, value in given.items()}
    libraries = {n: library for n, value in given.items() if (library := _library_of(n, value))}
    used, held = set(libraries.values()), list(libraries)
    if not used:
        return _with_numpy(request, given)
    if used == {"pandas"}:
        return with_pandas(request, given, held)
    if used == {"polars"}:
        return with_polars(request, given, held)
    if used == {"dask.array"}:
        return with_dask(request, given, held)
    if used <= {"xarray", "dask.array"}:
        return with_xarray(request, given, held)
    loner = next(name for name in held if libraries[name] in ("pandas", "polars"))
    other = next(name for name in held if libraries[name] != libraries[loner])
    raise bad_argument(
        f"{loner} comes from {libraries[loner]} and {other} from {libraries[other]}",
        f"{libraries[loner]} arguments mix only with NumPy arrays and scalars",
    )


def _in_any_container(job: Job, *arguments: Any) -> Any:
    *columns, only, errors, return_status = arguments
    if not isinstance(errors, str) or errors not in _ERRORS:
        raise bad_argument(f"errors = {shown(errors)}", "errors is 'warn', 'raise' or 'ignore'")
    request = Request(job, job.wanted(only), errors, bool(return_status))
    results = of_one_frame(request, columns) or _evaluate(request, columns)
    if job.result_type is None:
        result = results[0]
    else:
        result = job.result_type(
            *map(dict(zip(request.wanted, results, strict=False)).get, job.outputs)
        )
    return (result, results[-1]) if return_status else result


def book(job_name: str, result_type: Any = None) -> Callable[[Function], Function]:
    """Makes a signature run the C job of that name, whose columns are the signature's names.

    A job with several outputs returns them as the named tuple `result_type`.
    """

    def decorate(stub: Function) -> Function:
        job = Job(job_name, stub.__name__, result_type, _in_any_container)
        only = "only" if "only" in parameters_of(stub) else "None"
        arguments = [*job.columns, only, "errors", "return_status"]
        return forwarding(stub, job.call, arguments)

    return decorate
