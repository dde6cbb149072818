"""The ways to write each member of C's enums."""

import numbers
from collections.abc import Mapping
from enum import IntEnum
from typing import TypeVar

import numpy as np

from ._enums import BarrierType, CallPut, MeshType, OptionType
from ._errors import NagValueError, bad_argument, shown

_MOST_REMEMBERED = 1000

Member = TypeVar("Member", bound=IntEnum)


class Spelling:
    """`table` gives C the code of each common form, and `find` knows the rest."""

    def __init__(self, forms: Mapping[int, list[str | int]], rule: str) -> None:
        self.forms, self.rule = forms, rule
        self.table = {form: int(code) for code in forms for form in forms[code]}

    def find(self, value: object) -> int | None:
        if isinstance(value, bytes):
            value = value.decode("latin-1")
        if isinstance(value, str):
            code = self.table.get(value.strip().lower().replace(" ", "-").replace("_", "-"))
            if code is not None and len(self.table) < _MOST_REMEMBERED:
                self.table[str(value)] = code
            return code
        is_number = isinstance(value, numbers.Real) and not isinstance(value, bool | np.timedelta64)
        return self.table.get(value) if is_number else None  # type: ignore[call-overload]

    def refusal(self, name: str, value: object, where: str = "") -> NagValueError:
        return bad_argument(f"{name} = {shown(value)}{where}", f"{name} is {self.rule}")


def _of_members(words: Mapping[Member, list[str | int]], rule: str) -> Spelling:
    return Spelling({member: [member.value, *words[member]] for member in words}, rule)


CALL_PUT = _of_members(
    {CallPut.CALL: ["c", "ce", "call", "calls"], CallPut.PUT: ["p", "pe", "put", "puts"]},
    "'C', 'CE', 'call', 'calls', 'P', 'PE', 'put' or 'puts' in any case, or a member of CallPut",
)
BARRIER_TYPE = _of_members(
    {
        BarrierType.DOWN_AND_IN: ["di", "down-and-in"],
        BarrierType.DOWN_AND_OUT: ["do", "down-and-out"],
        BarrierType.UP_AND_IN: ["ui", "up-and-in"],
        BarrierType.UP_AND_OUT: ["uo", "up-and-out"],
    },
    "'DI', 'DO', 'UI', 'UO', 'down-and-in' and so on in any case, or a member of BarrierType",
)
MESH_TYPE = _of_members(
    {MeshType.UNIFORM: ["u", "uniform"], MeshType.CUSTOM: ["c", "custom"]},
    "'U' or 'C' in either case, or a member of MeshType",
)
OPTION_TYPE = _of_members(
    {member: [number] for number, member in enumerate(OptionType, 1)},
    "1, 2, 3, 4 or a member of OptionType",
)
CLOSED_FORM_OPTION_TYPE = Spelling(
    {code: forms for code, forms in OPTION_TYPE.forms.items() if code != OptionType.AMERICAN_PUT},
    "1, 2, 3 or a member of OptionType, but not the American put",
)
