"""The signatures of NAG's Fortran routines, derived from the C ones in the public headers."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
HEADERS = ["nags.h", "nagd03.h", "nagx01.h", "nagx02.h", "nagx06.h", "naga00.h"]
UNKNOWN_IN_FORTRAN = {"x06agc"}  # whether it has an ifail
PROTOTYPE = re.compile(r"^(\w+) (\w\d\d\w\wc)\((.*?)\);\n((?:#define .*?\n)*)", re.M | re.S)
PARAMETER = re.compile(r"(const )?(\w+) (\* )?/\* (\w+)(\[\])? \*/")
NEW_LONG_NAME = re.compile(r"#define nag_((?:specfun|pde_dim1|math|machine|omp|info)_\w+)")


class Argument(NamedTuple):
    name: str
    kind: str  # its type in C, or that of its elements
    is_input: bool = True
    shape: str = ""  # as Fortran declares it
    is_used: bool = True


class Routine(NamedTuple):
    c_name: str
    long_name: str
    result: str
    arguments: list[Argument]
    can_fail: bool

    @property
    def name(self) -> str:
        return self.c_name[:-1] + "f"


WORK = Argument("work", "double", False, "(*)", is_used=False)
DUMMY = Argument("x", "double", is_used=False)
ONLY_IN_FORTRAN = {
    "d03ncc": [Argument("ldf", "Integer"), WORK, WORK._replace(name="iwork", kind="Integer")],
    "d03nec": [WORK, Argument("lwork", "Integer", is_used=False)],
    "x01aac": [DUMMY],
    "x01abc": [DUMMY],
    "x02bbc": [DUMMY],
}


def _arguments(c_name: str, parameters: str) -> Iterator[Argument]:
    is_grid = "Nag_OrderType" in parameters
    for is_const, kind, is_pointer, name, is_array in PARAMETER.findall(parameters):
        if name in ("order", "fail"):
            continue
        is_input, shape = bool(is_const or not is_pointer), "(*)" if is_array else ""
        if not is_input and (is_grid or (c_name == "d03ncc" and name not in ("s", "t"))):
            shape = "(ldp,*)" if is_grid else "(ldf,*)"
        yield Argument("calput" if name == "option" else name, kind, is_input, shape)
        if is_grid and name == "p":
            yield Argument("ldp", "Integer")
    yield from ONLY_IN_FORTRAN.get(c_name, [])
    if "NagError" in parameters or c_name.startswith("s15"):
        yield Argument("ifail", "Integer", is_input=False)


def routines() -> list[Routine]:
    text = "".join((ROOT / "include" / header).read_text() for header in HEADERS)
    return [
        Routine(
            name,
            "nagf_" + NEW_LONG_NAME.findall(aliases)[0],
            result,
            list(_arguments(name, parameters)),
            "NagError" in parameters,
        )
        for result, name, parameters, aliases in PROTOTYPE.findall(text)
        if name not in UNKNOWN_IN_FORTRAN
    ]
