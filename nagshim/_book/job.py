"""A job of the C library, run on columns that broadcast."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._arrays import number_array
from .._binding import calls, ffi, lib
from .._enums import ErrorCode, Status
from .._errors import NagValueError, bad_argument, shown, warn
from .spelled import SPELLED, row_text

Errors = Literal["warn", "raise", "ignore"]

_STATUSES = tuple(map({status.value: status for status in Status}.get, range(max(Status) + 1)))
_jobs: dict[str, "Job"] = {}


def _job_named(name: str) -> "Job":
    return _jobs[name]


def common_shape(shapes: Mapping[str, tuple[int, ...]]) -> tuple[int, ...]:
    common: tuple[int, ...] = ()
    for place, (name, shape) in enumerate(shapes.items()):
        try:
            common = np.broadcast_shapes(common, shape) if shape and shape != common else common
        except ValueError:
            earlier = [
                f"{other} has {shapes[other]}" for other in [*shapes][:place] if shapes[other]
            ]
            found = f"{name} has shape {shape}, and {', '.join(earlier)}"
            raise bad_argument(found, "the arguments broadcast to one shape") from None
    return common


def complain(errors: str, message: str) -> None:
    if errors == "raise":
        raise NagValueError(message, ErrorCode.NE_REAL_ARRAY)
    if errors == "warn":
        warn(message, ErrorCode.NW_IVALID)


class Job:
    """`call` is a C function of the `columns`, then of `only`, `errors` and `return_status`.

    It passes the job and whatever it cannot take to `otherwise`.
    """

    def __init__(
        self, name: str, result_name: str, result_type: Any, otherwise: Callable[..., Any]
    ) -> None:
        self.name, self.result_type = name, result_type
        self.columns, outputs, faults = calls.describe_job(name)
        self.faults = {status: (column, rule) for status, column, rule in faults}
        self.outputs: tuple[str, ...] = result_type._fields if result_type else (result_name,)
        if result_type and self.outputs != tuple(outputs):
            raise TypeError(f"{name} gives {outputs}, and not the fields of {result_type}")
        self.places = {output: k for k, output in enumerate(self.outputs)} | {"price": 0}
        spellings = tuple(SPELLED[c].for_c if c in SPELLED else None for c in self.columns)
        self.call, self.fill = calls.book(
            name,
            spellings,
            self.places,
            result_type,
            _STATUSES,
            self.report,
            partial(otherwise, self),
        )
        _jobs[name] = self

    def __reduce__(self) -> tuple[Any, ...]:
        return _job_named, (self.name,)

    def wanted(self, only: Any) -> tuple[str, ...]:
        if only is None:
            return self.outputs
        names = [*only] if isinstance(only, Iterable) and not isinstance(only, str) else [only]
        rule = f"only lists one or more of {', '.join(self.outputs)}"
        if not names:
            raise bad_argument("only is empty", rule)
        for name in names:
            if not isinstance(name, str) or name not in self.places:
                raise bad_argument(f"only holds {shown(name)}", rule)
        return tuple(self.outputs[k] for k in sorted({self.places[name] for name in names}))

    def report(self, columns: Sequence[Any], status: Any, errors: str, labels: Any = None) -> None:
        """Warns or raises about the impossible rows."""
        status = np.asarray(status)
        is_impossible = status > Status.MISSING
        count, first = np.count_nonzero(is_impossible), int(np.argmax(is_impossible))
        row = row_text(first, status.shape, labels)
        cause = int(status.flat[first])
        column, rule = self.faults.get(cause, (-1, None))
        if column >= 0:
            value = np.broadcast_to(columns[column], status.shape).flat[first]
            row += f", with {self.columns[column]} = {value}"
        rule = rule or ffi.string(lib.nagshim_status_text(cause)).decode()
        rows = f"{count} of {status.size} rows {'is' if count == 1 else 'are'} impossible"
        complain(errors, f"{rows}. The first is {row}: {rule}.")


def column_of(name: str, value: Any, labels: Any = None) -> Any:
    """A float, an array of numbers, or an array of codes."""
    if name in SPELLED:
        return SPELLED[name].codes(name, value, labels)
    return value if type(value) is float else number_array(name, value)


class Request(NamedTuple):
    """One call, but for its columns. It travels to Dask's workers."""

    job: Job
    wanted: tuple[str, ...]
    errors: str
    return_status: bool

    def evaluate(self, columns: Mapping[str, Any], labels: Any = None) -> list[NDArray[Any]]:
        """The wanted outputs, then the status, from the converted columns in the job's order."""
        results = self.attempt([*columns.values()], labels, are_converted=True)
        if not results:  # they do not broadcast, and this says why
            common_shape({name: np.shape(column) for name, column in columns.items()})
        return results

    def attempt(self, columns: list[Any], labels: Any, are_converted: bool) -> list[NDArray[Any]]:
        """As `evaluate`, but gives an empty list if C cannot take the columns as they are."""
        filled = self.job.fill(*columns, self.wanted, are_converted)
        if filled is None:
            return []
        outputs, status, impossible = filled
        if impossible and not self.return_status and self.errors != "ignore":
            self.job.report(columns, status, self.errors, labels)
        return [output for output in outputs if output is not None] + [status]

    def report_no_common_label(self, names: Sequence[str]) -> None:
        listed = f"{', '.join(names[:-1])} and {names[-1]}"
        complain(self.errors, f"{listed} have no label in common, so no row has a result.")
