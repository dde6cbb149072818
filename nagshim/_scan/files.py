"""Which files make up a program, and how to read each."""

import os
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from .binary import ARCHIVE, ELF, THIN_ARCHIVE, read_binary
from .c import read_c
from .findings import Findings, UnreadableError
from .fortran import FIXED_SUFFIXES, FREE_SUFFIXES, read_fortran
from .names import SHORT_NAME, may_name_nag
from .text import decode

Reader = Callable[[str, Path], Findings]

_BINARY_MARKS = (ELF, ARCHIVE, THIN_ARCHIVE)
_C_SUFFIX = re.compile(r"\.([ch](c|h|p|pp|xx|\+\+)?|cuh?|cppm|ii?|in[cl]|[it](pp|xx)|tcc|mm)")
# Programs that can call NAG, but that this does not read.
_OTHER_KINDS = {
    "Python": ".py .pyw .pyx .pxd .pxi .pyf .ipynb",
    "Excel": ".xla .xlam .xlsb .xlsm",
    "non-ELF": ".a .bc .dll .dylib .exe .lib .o .obj .pyd .so .xll",
    "other-language": ".adb .bas .cls .cs .frm .fs .go .java .jl .l .m .m4 .pas .pc .pgc .pl .r .rs"
    " .sqc .src .vb .vba .y",
}
_OTHER_KIND = {suffix: kind for kind, text in _OTHER_KINDS.items() for suffix in text.split()}
# A file of an unknown kind, or of one of these, is read if it has a line of C or Fortran.
_HOSTS_OF_C_OR_FORTRAN = {".l", ".m", ".m4", ".pc", ".pgc", ".sqc", ".src", ".y"}
_FORTRAN_LINE = re.compile(r"^[ \t]*(?:(?:program|subroutine)[ \t]+\w|use[ \t]+nag_)", re.I | re.M)
_C_LINE = re.compile(r'^[ \t]*#[ \t]*(?:(?:include|import)[ \t]*["<]|define[ \t])|;\s*}', re.M)
_MENTION = re.compile(
    rf"(?<![a-z0-9])(?:nag(?:c?_|f_|cpp|interfaces|4py|library|fwrappers)|com\.nag\b"
    rf"|{SHORT_NAME.pattern}\b)",
    re.IGNORECASE | re.ASCII,
)
# A copy of the library inside a project would pass for the program's own code.
_LIBRARY = re.compile(
    r"nag(_(types|stdlib|stddef|string|names)|[a-z]\d\d|[hs]|mk\d+|shim\w*)?\.h"
    r"|libnag(c|c?_nag|c?_mkl|shim\w*)?\..*|nag_interface_blocks|nag_(library|precisions)\.f90"
)


def is_library(path: Path) -> bool:
    return bool(_LIBRARY.fullmatch(path.name))


def files_in(top: Path, on_error: Callable[[OSError], None]) -> Iterator[Path]:
    seen = set()
    for folder, folders, names in os.walk(top, onerror=on_error, followlinks=True):
        seen.add(os.path.realpath(folder))
        wanted = (Path(folder, name) for name in sorted(folders) if not name.startswith("."))
        folders[:] = [p.name for p in wanted if not (is_library(p) or os.path.realpath(p) in seen)]
        paths = (Path(folder, name) for name in sorted(names))
        # A broken link is worth reporting; a pipe or a device is not.
        yield from (p for p in paths if not is_library(p) and (p.is_file() or not p.exists()))


def reader_for(path: Path) -> Reader | None:
    suffix = path.suffix.lower()
    if suffix == ".in":  # a template, such as config.h.in
        return reader_for(path.with_suffix(""))
    if suffix in FIXED_SUFFIXES or suffix in FREE_SUFFIXES:
        return read_fortran
    return read_c if _C_SUFFIX.fullmatch(suffix) else None


def is_binary(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(len(ARCHIVE)).startswith(_BINARY_MARKS)


def _reader_by_content(text: str, path: Path) -> Reader:
    may_be_read = not other_kind(path) or path.suffix.lower() in _HOSTS_OF_C_OR_FORTRAN
    if may_be_read and not text.startswith("#!"):
        is_fortran, is_c = _FORTRAN_LINE.search(text), _C_LINE.search(text)
        if is_fortran and is_c:
            return _read_as_both
        if is_fortran or is_c:
            return read_c if is_c else read_fortran
    raise UnreadableError("it does not look like C, C++ or Fortran, and is no ELF file or archive")


def _read_as_both(text: str, path: Path) -> Findings:
    found = read_fortran(text, path)
    found.mentions += read_c(text, path).mentions
    return found


def read(path: Path, reader: Reader | None) -> Findings:
    data = path.read_bytes()
    if data.startswith(_BINARY_MARKS):
        return read_binary(data, path)
    text = decode(data)
    return (reader or _reader_by_content(text, path))(text, path)


def other_kind(path: Path) -> str | None:
    return _OTHER_KIND.get(path.suffix.lower())


def may_call_nag(path: Path) -> bool:
    """For a file of another kind. A workbook's macros are compressed, so any might."""
    if other_kind(path) == "Excel":
        return True
    data = path.read_bytes()
    try:
        text = decode(data)
    except UnreadableError:
        text = data.decode("latin-1")
    return may_name_nag(text) and bool(_MENTION.search(text))
