"""The spellings of call and put, singly and in columns."""

import reprlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._binding import lib
from ._convert import as_array, is_missing_marker
from ._enums import CallPut
from ._errors import NagValueError, bad_argument

_CALL, _PUT = int(CallPut.CALL), int(CallPut.PUT)
_CODES: dict[object, int] = {
    **dict.fromkeys(["C", "c", "call", _CALL], _CALL),
    **dict.fromkeys(["P", "p", "put", _PUT], _PUT),
}
_MISSING = 0


def _refusal(name: str, value: object) -> NagValueError:
    rule = f"{name} is 'C', 'P', 'call' or 'put' in any case, or a member of CallPut"
    return bad_argument(f"{name} = {reprlib.repr(value)}", rule)


def call_put(name: str, value: object) -> int:
    """The value of C's Nag_CallPut."""
    try:
        return _CODES[value]
    except (KeyError, TypeError):
        text = value.decode("latin-1") if isinstance(value, bytes) else value
        if isinstance(text, str) and text.lower() in _CODES:
            return _CODES[text.lower()]
        raise _refusal(name, value) from None


def _sign(value: object) -> int:
    if is_missing_marker(value) or (isinstance(value, float | np.floating) and np.isnan(value)):
        return _MISSING
    return int(lib.NAGSHIM_CALL if call_put("kind", value) == _CALL else lib.NAGSHIM_PUT)


class _SignCache(dict[object, int]):
    def __missing__(self, value: object) -> int:
        self[value] = _sign(value)
        return self[value]


def _signs_of_objects(kinds: NDArray[Any]) -> NDArray[np.int8]:
    try:
        signs = np.fromiter(map(_SignCache().__getitem__, kinds.flat), np.int8, kinds.size)
    except TypeError:  # an entry that cannot be hashed
        raise _refusal("kind", kinds) from None
    return signs.reshape(kinds.shape)


def _signs_by_spelling(kinds: NDArray[Any]) -> NDArray[np.int8]:
    """One comparison of the whole column for each distinct spelling."""
    signs = np.zeros(kinds.shape, np.int8)
    while not signs.all():
        spelling = kinds.flat[int(np.argmax(signs == 0))]
        signs += (kinds == spelling) * np.int8(_sign(spelling.item()))
    return signs


def signs_of(kind: Any) -> NDArray[np.int8]:
    """The `kind` column of C's nagshim_book."""
    if isinstance(kind, str | CallPut):
        return np.array(_sign(kind), np.int8)
    if hasattr(kind, "factorize"):  # pandas numbers the distinct values, and the missing ones -1
        numbers, spellings = kind.factorize()
        signs: NDArray[np.int8] = np.array([*map(_sign, spellings), _MISSING], np.int8)[numbers]
        return signs
    if isinstance(kind, np.ma.MaskedArray):
        kind = np.where(kind.mask, np.array(None), kind.data)
    # NumPy would turn a list that mixes text with NaN or CallPut into text.
    kinds = as_array("kind", kind, object if isinstance(kind, list | tuple) else None)
    if kinds.dtype.kind in "USiu":
        return _signs_by_spelling(kinds)
    return _signs_of_objects(kinds.astype(object, copy=False))
