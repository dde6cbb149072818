"""NAG's names in the symbol tables of ELF files, and of the archives that hold them."""

import io
import re
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from elftools.common.exceptions import ELFError
from elftools.elf.elffile import ELFFile

from .findings import Definition, Findings, Mention, UnreadableError
from .names import ROUTINE, SHORT_NAME

ELF, ARCHIVE, THIN_ARCHIVE = b"\x7fELF", b"!<arch>\n", b"!<thin>\n"
_HEADER_SIZE = 60
_NAME = re.compile(rf"(?:{ROUTINE.pattern}|__gnu_lto_slim)[\0@]".encode())
_NAG_MESSAGES = (b"NE_BAD_PARAM", b"NAG Library")


def _nag_like(elf: Any, table: Any) -> Iterator[Any]:
    """Parsing a symbol is slow, so look at its name first."""
    names, order = table.stringtable.data(), "<" if elf.little_endian else ">"
    entries = struct.iter_unpack(f"{order}I{table['sh_entsize'] - 4}x", table.data())
    return (table.get_symbol(i) for i, (name,) in enumerate(entries) if _NAME.match(names, name))


def _symbols(elf: Any) -> list[Any]:
    tables = [s for s in elf.iter_sections() if s["sh_type"] in ("SHT_SYMTAB", "SHT_DYNSYM")]
    if tables:
        symbols = [symbol for table in tables for symbol in _nag_like(elf, table)]
    else:
        symbols = [s for table in elf.iter_segments("PT_DYNAMIC") for s in table.iter_symbols()]
        if not symbols and elf["e_type"] != "ET_REL":
            raise UnreadableError("it is stripped of its symbols")
    if any(symbol.name == "__gnu_lto_slim" for symbol in symbols):
        raise UnreadableError("it was compiled with -flto, which hides its symbols")
    return symbols


def _read_elf(data: bytes, place: str, found: Findings) -> None:
    try:
        elf: Any = ELFFile(io.BytesIO(data))
        symbols = _symbols(elf)
        is_stripped = not any(elf.iter_sections("SHT_SYMTAB"))
    except (ELFError, ValueError, OverflowError, AssertionError, struct.error) as error:
        raise UnreadableError(f"it is a damaged ELF file ({error})") from error
    for symbol in symbols:
        name, kind = symbol.name.partition("@")[0], symbol["st_info"]
        if not ROUTINE.fullmatch(name):
            continue
        # Static linking leaves NAG's routines defined in the program.
        is_linked_in = elf["e_type"] != "ET_REL" and kind["type"] == "STT_FUNC"
        if symbol["st_shndx"] == "SHN_UNDEF" or (is_linked_in and SHORT_NAME.fullmatch(name)):
            found.mentions.append(Mention(name, place, is_call=True))
        elif kind["bind"] == "STB_GLOBAL":  # a weak definition is a fallback
            found.definitions.append(Definition(name))
    if is_stripped and not found.mentions and any(text in data for text in _NAG_MESSAGES):
        raise UnreadableError("it seems to hold NAG's code, but is stripped of its symbols")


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
