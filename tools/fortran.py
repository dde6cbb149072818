"""Write NAG's Fortran interface from the public C headers: its header, entry points and module.

Usage: fortran.py [--check]
"""

import sys
import textwrap
from collections.abc import Iterator

from fortran_signatures import ROOT, Argument, Routine, routines

NOTICE = "tools/fortran.py writes this file from the C headers."
FORTRAN_TYPES = {
    "double": "Real (Kind=wp)",
    "Complex": "Complex (Kind=wp)",
    "Integer": "Integer (Kind=ik)",
    "Nag_OptionType": "Integer (Kind=ik)",
    "Nag_Boolean": "Logical (Kind=lk)",
    "Nag_CallPut": "Character (1)",
    "Nag_MeshType": "Character (1)",
    "Nag_Barrier": "Character (2)",
}
MODULES = """\
! Interfaces to nagshim's routines. They hold no code, so there is no object file to link.
! {notice}
Module nagshim_interfaces
  Use, Intrinsic :: iso_c_binding, Only: ik => c_int32_t
  Use nag_precisions, Only: wp
  Implicit None
  Integer, Parameter :: lk = Kind(0_ik) ! a default Logical is as wide as a default Integer
  Interface
{interfaces}
  End Interface
End Module nagshim_interfaces

! A long name is a second name for the same routine, so it takes whatever the short one does.
Module nag_library
  Use nag_precisions, Only: nag_wp => wp
{names}
  Implicit None
End Module nag_library
"""
HEADER = """\
/* NAG's Fortran interface, as C sees it. Programs get this through <nag.h>.
   {notice} */
#ifndef NAGSHIM_FORTRAN_H
#define NAGSHIM_FORTRAN_H

#include <stddef.h>

#include "nag_types.h"

NAGSHIM_BEGIN_C

/* The length of a character argument, which is never read. A Logical is as wide as an Integer. */
typedef size_t Charlen;

/* clang-format off */
{declarations}
/* clang-format on */

NAGSHIM_END_C

#endif
"""
ENTRY_POINTS = """\
/* {notice} */
#include "arguments.h"

/* clang-format off */
/* NOLINTBEGIN(readability-non-const-parameter): the types are NAG's */
{definitions}
/* NOLINTEND(readability-non-const-parameter) */
/* clang-format on */
"""


def wrapped(text: str, indent: int, continuation: str = "") -> str:
    """Breaks a line after its commas."""
    words = text.replace(" ", "\0").replace(",\0", ", ").replace("&&\0", "&& ")
    lines = textwrap.wrap(
        words,
        100 - len(continuation),
        initial_indent=" " * indent,
        subsequent_indent=" " * (indent + 4),
        break_long_words=False,
        break_on_hyphens=False,
    )
    return f"{continuation}\n".join(lines).replace("\0", " ")


def c_type(kind: str) -> str:
    if FORTRAN_TYPES.get(kind, "").startswith("Character"):
        return "char"
    return "Integer" if kind.startswith("Nag_") else kind


def c_head(routine: Routine, is_public: bool) -> str:
    """The public headers name parameters only in comments."""
    parameters = [
        (
            f"{'const ' * a.is_input}{c_type(a.kind)} *",
            a.name + "[]" * (is_public and bool(a.shape)),
        )
        for a in routine.arguments
    ]
    parameters += [
        ("Charlen ", f"{a.name}_length") for a in routine.arguments if c_type(a.kind) == "char"
    ]
    texts = [
        f"{kind.strip()} /* {name} */" if is_public else kind + name for kind, name in parameters
    ]
    return f"{c_type(routine.result)} {routine.name}_({', '.join(texts) or 'void'})"


def declaration(routine: Routine) -> str:
    return f"{wrapped(c_head(routine, True) + ';', 0)}\n#define {routine.long_name} {routine.name}_"


def c_value(argument: Argument) -> str:
    """What the C routine would be given. csrc/fortran/arguments.h has the conversions."""
    if argument.kind == "Nag_Boolean":
        return f"BOOLEANS({argument.name})"
    if argument.kind.startswith("Nag_"):
        return f"{argument.name}_member"
    return "*" * (argument.is_input and not argument.shape) + argument.name


def grid_call(routine: Routine) -> str:
    given = [a for a in routine.arguments if a.name not in ("calput", "m", "n", "ldp", "ifail")]
    inputs = [
        a.name if a.kind == "double" else f"&(double){{{c_value(a)}}}" for a in given if a.is_input
    ]
    outputs = [a.name for a in given if not a.is_input]
    return (
        f"nagshim_run_grid(c, &nagshim_{routine.c_name}, &(grid_call){{Nag_ColMajor, "
        f"calput_member, *m, *n, INPUTS_ARE({', '.join(inputs)}), "
        f"(double *const[]){{{', '.join(outputs)}}}, ldp}});"
    )


def shortcut(routine: Routine) -> Iterator[str]:
    """These C routines have their checks inline, which saves a third of the work for one option."""
    values = [c_value(a) for a in routine.arguments if a.name not in ("ldp", "ifail")]
    yield "NagError quiet;"
    yield "INIT_FAIL(quiet);"
    yield "if (is_packed(*m, *n, *ldp)) {"
    yield f"  {routine.c_name}(Nag_ColMajor, {', '.join(values)}, &quiet);"
    yield "  if (quiet.code == NE_NOERROR) return;"
    yield "}"


def statements(routine: Routine) -> Iterator[str]:
    names = [a.name for a in routine.arguments]
    values = [c_value(a) for a in routine.arguments if a.is_used and a.name != "ifail"]
    unused = [a.name for a in routine.arguments if not a.is_used]
    unused += [f"{a.name}_length" for a in routine.arguments if c_type(a.kind) == "char"]
    yield from (f"(void){name};" for name in unused)
    result = {"void": "", "Nag_Boolean": "return (Integer)"}.get(routine.result, "return ")
    if not routine.can_fail:
        yield from ["*ifail = 0;"] * ("ifail" in names)
        yield f"{result}{routine.c_name}({', '.join(values)});"
        return
    yield f'call c = from_fortran("{routine.name}", ifail);'
    for a in routine.arguments:
        if a.kind.startswith("Nag_") and not a.shape:
            options = f", {3 if routine.name == 'd03ndf' else 4}" * (a.name == "kopt")
            yield f"{a.kind} {c_value(a)};"
            yield f"if (!read_{a.name}(c, {a.name}{options}, &{c_value(a)})) return;"
    if routine.name in ("s30aaf", "s30abf"):
        yield from shortcut(routine)
    if "ldp" in names:
        yield grid_call(routine)
    else:
        yield f"{result}nagshim_{routine.c_name}({', '.join(['c', *values])});"


def definition(routine: Routine) -> str:
    body = [wrapped(statement, 2) for statement in statements(routine)]
    return "\n".join([wrapped(c_head(routine, False) + " {", 0), *body, "}"])


def interface(routine: Routine) -> str:
    unit = "Subroutine" if routine.result == "void" else "Function"
    # Compilers differ in how a function returns a complex number, unless told to do as C does.
    binding = f" Bind (C, Name='{routine.name}_')" * (routine.result == "Complex")
    groups: dict[str, list[str]] = {}
    # Scalars come first, since a leading dimension must be declared before its arrays.
    for a in sorted(routine.arguments, key=lambda a: bool(a.shape)):
        attributes = f"{FORTRAN_TYPES[a.kind]}, Intent ({'In' if a.is_input else 'Inout'})"
        groups.setdefault(attributes, []).append(a.name + a.shape)
    lines = ["Import"] * bool(groups or unit == "Function")
    lines += [f"{FORTRAN_TYPES[routine.result]} :: {routine.name}"] if unit == "Function" else []
    lines += [
        f"{key} :: {', '.join(groups[key])}" for key in sorted(groups, key=lambda k: k[0] != "I")
    ]
    head = f"{unit} {routine.name}({', '.join(a.name for a in routine.arguments)}){binding}"
    body = [wrapped(line, 6, " &") for line in lines]
    return "\n".join([wrapped(head, 4, " &"), *body, f"    End {unit} {routine.name}"])


def generated() -> dict[str, str]:
    every = routines()
    names = (f"Use nagshim_interfaces, Only: {r.name}, {r.long_name} => {r.name}" for r in every)
    return {
        "include/nagshim_fortran.h": HEADER.format(
            notice=NOTICE, declarations="\n\n".join(map(declaration, every))
        ),
        "csrc/fortran/entry_points.c": ENTRY_POINTS.format(
            notice=NOTICE, definitions="\n\n".join(map(definition, every))
        ),
        "csrc/fortran/nag_library.f90": MODULES.format(
            notice=NOTICE,
            interfaces="\n".join(map(interface, every)),
            names="\n".join(wrapped(name, 2, " &") for name in names),
        ),
    }


if __name__ == "__main__":
    if sys.argv[1:] not in ([], ["--check"]):
        sys.exit(__doc__)
    for name, text in generated().items():
        if not sys.argv[1:]:
            (ROOT / name).write_text(text)
        elif (ROOT / name).read_text() != text:
            sys.exit(f"{name} is out of date: run tools/fortran.py")
