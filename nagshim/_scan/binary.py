"""NAG's names in the symbol tables of ELF files, and of the archives that hold them."""

import io
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from elftools.common.exceptions import ELFError
from elftools.elf.elffile import ELFFile

from .names import SHORT_NAME, Findings, UnreadableError, is_nag_like

ELF, ARCHIVE, THIN_ARCHIVE = b"\x7fELF", b"!<arch>\n", b"!<thin>\n"
_HEADER_SIZE = 60


def _symbols(elf: Any) -> list[Any]:
    tables = [s for s in elf.iter_sections() if s["sh_type"] in ("SHT_SYMTAB", "SHT_DYNSYM")]
    tables = tables or list(elf.iter_segments("PT_DYNAMIC"))
    symbols = [symbol for table in tables for symbol in table.iter_symbols()]
    if not symbols and elf["e_type"] != "ET_REL":
        raise UnreadableError("it is stripped of its symbols")
    if any(symbol.name == "__gnu_lto_slim" for symbol in symbols):
        raise UnreadableError("it was compiled with -flto, which hides its symbols")
    return symbols


def _read_elf(data: bytes, place: str, found: Findings) -> None:
    try:
        elf: Any = ELFFile(io.BytesIO(data))
        symbols = _symbols(elf)
    except (ELFError, ValueError, OverflowError, AssertionError) as error:
        raise UnreadableError(f"it is a damaged ELF file ({error})") from error
    for symbol in symbols:
        name = symbol.name.partition("@")[0]
        if not is_nag_like(name):
            continue
        # Static linking leaves NAG's routines defined in the program.
        is_linked_in = elf["e_type"] != "ET_REL" and SHORT_NAME.fullmatch(name)
        if symbol["st_shndx"] == "SHN_UNDEF" or (is_linked_in and _is_global_code(symbol)):
            found.used.setdefault(name, place)
        elif symbol["st_info"]["bind"] != "STB_LOCAL":
            found.defined.add(name)


def _is_global_code(symbol: Any) -> bool:
    return (symbol["st_info"]["bind"], symbol["st_info"]["type"]) == ("STB_GLOBAL", "STT_FUNC")


def _members(data: bytes, folder: Path) -> Iterator[tuple[str, bytes]]:
    """The named files in a System V archive. A thin one holds only their paths."""
    at, long_names = len(ARCHIVE), b""
    while at < len(data):
        header, at = data[at : at + _HEADER_SIZE], at + _HEADER_SIZE
        name, size = header[:16].rstrip(), header[48:58].strip()
        is_table = name in (b"/", b"//", b"/SYM64/")
        is_stored = is_table or not data.startswith(THIN_ARCHIVE)
        if header[58:] != b"`\n" or not size.isdigit() or at + is_stored * int(size) > len(data):
            raise UnreadableError("it is a damaged archive")
        contents = data[at : at + is_stored * int(size)]
        at += len(contents) + len(contents) % 2
        if name == b"//":
            long_names = contents
        elif not is_table:
            if name[:1] == b"/" and name[1:].isdigit():
                name = long_names[int(name[1:]) :].partition(b"\n")[0]
            member = name.removesuffix(b"/").decode(errors="replace")
            yield member, contents if is_stored else (folder / member).read_bytes()


def read_binary(data: bytes, path: Path) -> Findings:
    found = Findings()
    if data.startswith(ELF):
        _read_elf(data, str(path), found)
        return found
    for member, contents in _members(data, path.parent):
        if not contents.startswith(ELF):
            raise UnreadableError(f"its member {member} is not an ELF file")
        _read_elf(contents, f"{path}({member})", found)
    return found
