"""The NumPy core of the book functions: broadcast columns in, arrays out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._binding import ffi, lib
from ._convert import DOUBLES, real_array
from ._enums import ErrorCode, Status
from ._errors import NagValueError, bad_argument, warn
from ._results import Greeks

Errors = Literal["warn", "raise", "ignore"]

# Only columns of another type, or that no single stride describes, pass through buffers.
_BUFFER_ROWS = 1 << 16


@dataclass(frozen=True)
class Job:
    """What to compute. It travels to Dask's workers, so it holds only plain data."""

    function: Literal["price", "greeks", "implied_vol"]
    errors: Errors
    return_status: bool

    @property
    def names(self) -> tuple[str, ...]:
        """The columns, in the order of C's arguments."""
        quote = "price" if self.function == "implied_vol" else "vol"
        return "kind", "spot", "strike", "expiry", "rate", "dividend", quote

    @property
    def output_count(self) -> int:
        return len(Greeks._fields) if self.function == "greeks" else 1

    @property
    def result_types(self) -> list[type]:
        return [np.float64] * self.output_count + ([np.uint8] if self.return_status else [])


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


def _strided(c_type: Any, column: NDArray[Any]) -> tuple[Any, int]:
    return ffi.from_buffer(c_type, column[:1]), column.strides[0] // column.itemsize


def _fill(
    job: Job, columns: list[NDArray[Any]], outputs: list[NDArray[Any]], status: NDArray[np.uint8]
) -> int:
    """Returns the number of impossible rows."""
    function = getattr(lib, f"nagshim_{job.function}")
    targets = [ffi.from_buffer(DOUBLES, output) for output in outputs]
    statuses = ffi.from_buffer("unsigned char[]", status)
    runs: Any = np.nditer(
        columns,
        ["external_loop", "buffered", "grow_inner", "zerosize_ok"],
        [["readonly", "aligned"]] * len(columns),
        [np.int8] + [np.float64] * (len(columns) - 1),
        order="C",
        casting="same_kind",
        buffersize=_BUFFER_ROWS,
    )
    done = impossible = 0
    for signs, *numbers in runs:
        *contract, quote = (_strided(DOUBLES, column) for column in numbers)
        book = ffi.new("nagshim_book *", (len(signs), *_strided("signed char[]", signs), *contract))
        places = [target + done for target in targets]
        impossible += function(
            book, quote, places if len(places) > 1 else places[0], statuses + done
        )
        done += len(signs)
    return impossible


def _describe(
    job: Job, columns: list[NDArray[Any]], status: NDArray[np.uint8], count: int, labels: Any
) -> str:
    place = tuple(map(int, np.unravel_index(np.argmax(status > Status.MISSING), status.shape)))
    cause = Status(int(status[place]))
    name = cause.name.removeprefix("BAD_").lower() if cause.name.startswith("BAD_") else "price"
    value = np.broadcast_to(columns[job.names.index(name)], status.shape)[place]
    row = f"row {place[0] if len(place) == 1 else place or 0}"
    if labels is not None:
        row += f" (label {labels[place[0]]})"
    rule = ffi.string(lib.nagshim_status_text(cause)).decode()
    return (
        f"{count} of {status.size} rows {'is' if count == 1 else 'are'} impossible. "
        f"The first is {row}, with {name} = {value}: {rule}."
    )


def evaluate(job: Job, arguments: Sequence[Any], labels: Any = None) -> list[NDArray[Any]]:
    """The outputs, and the status if it is wanted. The first argument holds the signs."""
    columns = [real_array(name, value) for name, value in zip(job.names, arguments, strict=True)]
    shape = common_shape({n: column.shape for n, column in zip(job.names, columns, strict=True)})
    outputs = [np.empty(shape) for _ in range(job.output_count)]
    status = np.empty(shape, np.uint8)
    impossible = _fill(job, columns, outputs, status)
    if job.return_status:
        return [*outputs, status]
    if impossible and job.errors != "ignore":
        message = _describe(job, columns, status, impossible, labels)
        if job.errors == "raise":
            raise NagValueError(message, ErrorCode.NE_REAL_ARRAY)
        warn(message, ErrorCode.NW_IVALID)
    return outputs
