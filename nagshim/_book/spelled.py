"""Columns of spellings, such as `kind`, to C's one-byte codes."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._arrays import as_array, is_instance, is_missing
from .._binding import calls, lib
from .._enums import BarrierType, CallPut
from .._spellings import BARRIER_TYPE, CALL_PUT, Spelling

MISSING = 0
_SHORT_COLUMN = 1000  # up to here, the strings are unpacked sooner than pandas numbers them


def row_text(position: int, shape: tuple[int, ...], labels: Any) -> str:
    place = tuple(map(int, np.unravel_index(position, shape)))
    row = f"row {place[0] if len(place) == 1 else place or 0}"
    return row if labels is None else f"{row} (label {labels[place[0]]})"


class SpelledColumn(Spelling):
    """`numbers` has the value in C of each code, unless C takes the codes themselves."""

    def __init__(
        self, forms: Mapping[int, list[str | int]], rule: str, numbers: Any = None
    ) -> None:
        super().__init__(forms, rule)
        self.for_c = self.table, self.find, numbers

    def find(self, value: object) -> int | None:
        is_nan = isinstance(value, float | np.floating) and value != value
        return MISSING if is_nan or is_missing(value) else super().find(value)

    def codes(self, name: str, value: Any, labels: Any = None) -> NDArray[np.int8]:
        entries, places = _entries(name, value)
        found: NDArray[np.int8] | int = calls.codes(self.table, self.find, entries)
        if not isinstance(found, int):
            return found if places is None else found[places]
        entries = np.asarray(entries, object)
        if places is None:
            row, shape = found, entries.shape
        else:
            row, shape = int(np.argmax(places == found)), places.shape
        where = f" in {row_text(row, shape, labels)}" if shape else ""
        raise self.refusal(name, entries.flat[found], where)


def unpacked(values: Any) -> Any:
    """A short column of pandas' text or categories as a NumPy array. Any other stays as it is."""
    if type(values) is np.ndarray or len(values) > _SHORT_COLUMN:
        return values
    if type(values).__name__.startswith("ArrowString"):
        return values.__arrow_array__().to_numpy()
    if is_instance(values, "pandas", "Categorical") and len(values.categories) <= _SHORT_COLUMN:
        return np.fromiter([*unpacked(values.categories._values), None], object)[values.codes]
    return (
        np.asarray(values, object)
        if is_instance(values, "pandas.arrays", "StringArray")
        else values
    )


def _entries(name: str, value: Any) -> tuple[Any, NDArray[Any] | None]:
    """A list or a plain array. If that has each entry only once, also each row's place in it."""
    is_extension = is_instance(value, "pandas.api.extensions", "ExtensionArray")
    if is_extension and not value.dtype.name.startswith("dictionary"):  # that fails in pandas 1.5
        places, distinct = value.factorize()  # a missing entry's place is -1
        return [*distinct, None], places
    array = as_array(name, value)
    return array if array.dtype.kind in "USOfiu" else array.astype(object), None


_SIGNS = {CallPut.CALL: lib.NAGSHIM_CALL, CallPut.PUT: lib.NAGSHIM_PUT}

SPELLED = {
    "kind": SpelledColumn(
        {sign: [sign, *CALL_PUT.forms[member]] for member, sign in _SIGNS.items()},
        f"1, -1, {CALL_PUT.rule}",
    ),
    "barrier_type": SpelledColumn(
        {code: BARRIER_TYPE.forms[member] for code, member in enumerate(BarrierType, 1)},
        BARRIER_TYPE.rule,
        np.array([np.nan, *BarrierType]),
    ),
}
