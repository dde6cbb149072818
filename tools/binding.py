"""Write the C source of the cffi extension, with declarations taken from the public headers.

Usage: binding.py C_COMPILER INCLUDE_DIR OUTPUT
"""

import re
import subprocess
import sys
from pathlib import Path

from cffi import FFI

# The build links the matching width. A NAG library of the other may share the process.
SOURCE = "#define NAGSHIM_NO_WIDTH_CHECK\n#include <nag.h>\n#include <nagshim.h>\n"
LINE_MARKER = re.compile(r'# \d+ "(.*)"')
CONSTANT = re.compile(r"#define (N[EW]_\w+|NAG_ERROR_BUF_LEN) \d+")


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
    return without_unbuilt("\n".join(kept), include)


def without_unbuilt(text: str, include: Path) -> str:
    """INTERIM: leaves out the functions that are declared but not written yet."""
    sources = "".join(path.read_text() for path in include.parent.glob("csrc/**/*.c"))
    pattern = r"^(?:void|double|Complex|ptrdiff_t) (\w+)\([^;]*;"
    return re.sub(pattern, lambda m: m[0] * (f" {m[1]}(" in sources), text, flags=re.M)


if __name__ == "__main__":
    ffi = FFI()
    ffi.cdef(declarations(sys.argv[1], Path(sys.argv[2])))
    ffi.set_source("nagshim._cffi", SOURCE)
    ffi.emit_c_code(sys.argv[3])
