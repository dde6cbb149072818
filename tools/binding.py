"""Write the generated C of Python's extensions, with declarations taken from the public headers.

Usage: binding.py C_COMPILER INCLUDE_DIR CFFI_OUTPUT THUNKS_OUTPUT
"""

import re
import subprocess
import sys
from pathlib import Path

from cffi import FFI

# The build links the matching width. A NAG library of the other may share the process.
SOURCE = """
#define NAGSHIM_NO_WIDTH_CHECK
#define NAGSHIM_FORTRAN_H /* the include guard, which leaves out the Fortran interface */
#include <nag.h>
#include <nagshim.h>
"""
LINE_MARKER = re.compile(r'# \d+ "(.*)"')
CONSTANT = re.compile(r"#define (N[EW]_\w+|NAG_ERROR_BUF_LEN) \d+")
# The routines that Python wraps. Their prototypes name each parameter in a comment.
WRAPPED = re.compile(r"^(void|double|Complex) ((?:c05|d03|s15|s30)\w\wc)\((.*?)\);", re.M | re.S)
CALLBACK = re.compile(r"double \(\* (\w+)\)\([^)]*\)")
MEMBERS = {"double": "real", "Complex": "pair", "function": "function"}  # of the union `argument`


def declarations(compiler: str, include: Path) -> str:
    """The preprocessed headers, less what they include from the system."""
    command = [compiler, "-E", "-dD", f"-I{include}", "-x", "c", "-"]
    text = subprocess.run(command, input=SOURCE, stdout=subprocess.PIPE, text=True, check=True)
    headers = {header.name for header in include.iterdir()}
    kept, is_ours = [], False
    for line in text.stdout.splitlines():
        if marker := LINE_MARKER.match(line):
            is_ours = marker[1].rpartition("/")[2] in headers
        elif is_ours and (not line.startswith("#") or CONSTANT.match(line)):
            kept.append(line)
    return "\n".join(kept)


def thunk(returned: str, name: str, parameter_list: str) -> tuple[str, str]:
    """A function that calls the routine with an array of arguments, and its row of the table."""
    text = " ".join(re.sub(r"/\* | \*/", "", parameter_list).split())
    parameters = CALLBACK.sub(r"function \1", text).split(", ")
    members = ("pointer" if "*" in p else MEMBERS.get(p.split()[0], "integer") for p in parameters)
    call = f"{name}({', '.join(f'a[{k}].{member}' for k, member in enumerate(members))})"
    if returned != "void":
        call = f"*({returned} *)a[{len(parameters)}].pointer = {call}"
        parameters.append(f"{returned} * result")
    function = f"static void call_{name}(const argument *a) {{ {call}; }}\n"
    return function, f'    {{"{name}", "{",".join(parameters)}", call_{name}}},\n'


def thunks(include: Path) -> str:
    """The table that csrc/python/thunks.h declares."""
    headers = "".join(header.read_text() for header in sorted(include.glob("*.h")))
    functions, rows = zip(*(thunk(*found) for found in WRAPPED.findall(headers)), strict=True)
    table = f"const thunk THUNKS[] = {{\n{''.join(rows)}    {{NULL, NULL, NULL}}}};\n"
    return f'#include "python/thunks.h"\n\n{"".join(functions)}\n{table}'


if __name__ == "__main__":
    ffi = FFI()
    ffi.cdef(declarations(sys.argv[1], Path(sys.argv[2])))
    ffi.set_source("nagshim._cffi", SOURCE)
    ffi.emit_c_code(sys.argv[3])
    Path(sys.argv[4]).write_text(thunks(Path(sys.argv[2])))
