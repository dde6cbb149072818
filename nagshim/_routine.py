"""Makes a signature call one of NAG's routines, as its prototype in the headers describes it.

C takes floats, lists and NumPy arrays itself. It has `Routine.plain` convert anything else.
"""

import operator
import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ._arrays import as_array, is_instance, mask_of, number_array
from ._binding import calls, lib
from ._enums import ErrorCode
from ._errors import NagValueError, bad_argument, report, shown, warn
from ._forwarding import Function, forwarding
from ._spellings import BARRIER_TYPE, CALL_PUT, MESH_TYPE, Spelling
from ._units import without_currency

_LARGEST_INTEGER: int = lib.x02bbc()
_PYTHON_NAMES = {"option": "calput", "type": "btype", "lambda": "lamda"}
_SPELLINGS = {"Nag_CallPut": CALL_PUT, "Nag_Barrier": BARRIER_TYPE, "Nag_MeshType": MESH_TYPE}
_DTYPES = {"double": np.float64, "Complex": np.complex128, "Integer": np.intc}
_PARAMETER = re.compile(r"(const )?(\w+)( \*)? (\w+)(\[\])?")
_INPUTS = {"member", "integer", "number", "flags", "vector", "updated", "function"}
_PLAIN_ROLES = {
    "Nag_OrderType": "order",
    "NagError": "fail",
    "Nag_Comm": "comm",
    "Nag_Boolean": "flags",
    "function": "function",
}


class Step(NamedTuple):
    """What to pass for one of C's parameters. csrc/python/routine.c reads the first five."""

    role: str
    dtype: int  # NumPy's number for it
    sizes: tuple[int, ...]  # places in the routine's list of sizes
    flag: int  # the element of tdpar that says whether this varies, or -1
    table: dict[str | int, int] | None
    name: str


def _numbers(name: str, value: object, dtype: type, most_dimensions: int) -> Any:
    if mask_of(value) is not None:
        raise bad_argument(f"{name} has masked entries", f"every entry of {name} has a value")
    array = number_array(name, value, dtype)
    if array.ndim > most_dimensions:
        shape = "a scalar or one-dimensional" if most_dimensions else "a scalar"
        raise bad_argument(f"{name} has shape {array.shape}", f"{name} is {shape}")
    if array.size > _LARGEST_INTEGER:
        rule = f"len({name}) <= {_LARGEST_INTEGER}"
        raise bad_argument(f"len({name}) = {array.size}", rule, ErrorCode.NE_INT)
    return np.require(array, dtype, ["C", "A"]) if array.ndim else dtype(array)


def integer(name: str, value: Any) -> int:
    try:
        whole = operator.index(value)
    except TypeError:
        whole = None
    if whole is None or abs(whole) > _LARGEST_INTEGER:
        rule = f"{name} is an integer of at most {_LARGEST_INTEGER} in magnitude"
        raise bad_argument(f"{name} = {shown(value)}", rule, ErrorCode.NE_INT)
    return whole


def _flags(name: str, value: object) -> list[bool]:
    flags = as_array(name, value)
    if flags.shape != (3,) or not all(isinstance(f, int | np.integer | np.bool_) for f in flags):
        raise bad_argument(
            f"{name} = {shown(value)}", f"{name} is three booleans, for r, q and sigma"
        )
    return [bool(flag) for flag in flags]


class Routine:
    """`shapes` gives each array's sizes by its name, and `outputs` those of the arrays not named.

    A size is a number or the name of an Integer, which is the length of the first input array that
    has it, unless it is in `counts`. A count comes with the size that limits it. The arrays in
    `varying` have their size only if tdpar says so. `result` is the type of several outputs.
    """

    def __init__(
        self,
        name: str,
        result: Any = None,
        shapes: Mapping[str, str] = {},
        *,
        counts: Mapping[str, str] = {},
        varying: tuple[str, ...] = (),
        updated: tuple[str, ...] = (),
        kopt: Spelling | None = None,
    ) -> None:
        self.name = name
        self.sizes = sorted({size for shape in shapes.values() for size in shape.split()})
        self.spellings: dict[str, Spelling] = {}
        self.steps = []
        for parameter in calls.describe_routine(name).split(","):
            match = _PARAMETER.fullmatch(parameter)
            assert match, parameter
            is_const, kind, is_pointer, c_name, is_array = match.groups()
            own_name, shape = _PYTHON_NAMES.get(c_name, c_name), ""
            if spelling := kopt if kind == "Nag_OptionType" else _SPELLINGS.get(kind):
                role, self.spellings[own_name] = "member", spelling
            elif kind in _PLAIN_ROLES:
                role = _PLAIN_ROLES[kind]
            elif is_array and (is_const or c_name in updated):
                role, shape = "vector" if is_const else "updated", shapes[own_name]
            elif is_array:
                role, shape = "array_output", shapes["outputs"]
            elif is_pointer:
                role = "number_output"
            elif c_name in counts:
                role, shape = "integer", f"{c_name} {counts[c_name]}"
            elif kind == "Integer":
                role, shape = ("size", c_name) if c_name in self.sizes else ("integer", "")
            else:
                role = "number"
            dtype = np.dtype(_DTYPES.get(kind, float)).num
            sizes = tuple(map(self.sizes.index, shape.split()))
            flag = varying.index(c_name) if c_name in varying else -1
            table = spelling.table if spelling else None
            self.steps.append(Step(role, dtype, sizes, flag, table, own_name))
        self.inputs = [step for step in self.steps if step.role in _INPUTS]
        known = tuple(int(size) if size.isdigit() else -1 for size in self.sizes)
        self.call = calls.routine(name, tuple(self.steps), known, result, self.plain, report)

    def plain(self, *arguments: Any) -> tuple[Any, ...]:
        """The arguments in forms that C takes, or the error of the first that has none."""
        values = without_currency({s.name: a for s, a in zip(self.inputs, arguments, strict=True)})
        self._warn_of_reordered_labels(values)
        try:
            for step in self.inputs:
                values[step.name] = self._converted(step, values[step.name])
            for step in self.inputs:
                if step.role in ("vector", "updated"):
                    values[step.name] = self._of_its_size(step, values)
        except NagValueError as error:
            error.errno = self._ifail(step)
            raise
        return tuple(values.values())

    def _warn_of_reordered_labels(self, given: dict[str, Any]) -> None:
        firsts: dict[tuple[int, ...], str] = {}
        for step in self.inputs:
            if step.role == "vector" and is_instance(given[step.name], "pandas", "Series"):
                first = firsts.setdefault(step.sizes, step.name)
                one, other = given[first].index, given[step.name].index
                if step.flag < 0 and not one.equals(other) and set(one) == set(other):
                    warn(
                        f"{first} and {step.name} have the same labels in different orders, but "
                        "NAG's routines pair elements by position. Reindex one like the other.",
                        ErrorCode.NW_IVALID,
                    )

    def _converted(self, step: Step, value: Any) -> Any:
        if step.role == "member":
            spelling = self.spellings[step.name]
            is_real_kopt = step.name == "kopt" and isinstance(value, float)
            if is_real_kopt or (member := spelling.find(value)) is None:
                raise spelling.refusal(step.name, value)
            return member
        if step.role == "function":
            if not callable(value):
                raise bad_argument(f"{step.name} = {shown(value)}", f"{step.name} is callable")
            return value
        if step.role in ("integer", "flags"):
            return (integer if step.role == "integer" else _flags)(step.name, value)
        dtype = complex if step.dtype == np.dtype(complex).num else float
        return _numbers(step.name, value, dtype, step.role != "number")

    def _of_its_size(self, step: Step, values: dict[str, Any]) -> Any:
        """A scalar stands for the same value throughout, unless tdpar says that it varies."""
        name, size = step.name, self.sizes[step.sizes[0]]
        value, length = values[name], np.size(values[name])
        is_constant = step.flag >= 0 and not values["tdpar"][step.flag]
        if is_constant or size.isdigit():
            if length >= (least := 1 if is_constant else int(size)):
                return value
            found, rule = f"len({name}) = {length}", f"len({name}) >= {least} for this tdpar"
            raise bad_argument(found, rule, ErrorCode.NE_INT)
        peers = [s.name for s in self.inputs if s.sizes[:1] == step.sizes and s.flag < 0]
        first = next((peer for peer in peers if np.ndim(values[peer])), peers[0])
        wanted = np.size(values[first])
        if np.ndim(value) and length == wanted:
            return value
        if not np.ndim(value) and (step.flag < 0 or wanted == 1):
            return value if step.flag < 0 else [value]
        found = f"len({name}) = {length} and len({first}) = {wanted}"
        raise bad_argument(found, f"len({name}) = len({first})", ErrorCode.NE_INT)

    def _ifail(self, step: Step) -> int | None:
        """The number that the Fortran routine has for a fault in this argument."""
        if self.name.startswith("s30"):
            return [s for s in self.steps if s.role != "order"].index(step) + 1
        return None if self.name.startswith("s15") else 1


def routine(name: str, result: Any = None, **shapes: str) -> Callable[[Function], Function]:
    """The signature has the names of the routine's inputs. The rest is as for `Routine`."""

    def decorate(stub: Function) -> Function:
        described = Routine(name, result, shapes)
        return forwarding(stub, described.call, [step.name for step in described.inputs])

    return decorate
