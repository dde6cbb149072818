"""What C and Fortran sources share: their encodings, and the preprocessor's branches."""

import codecs
import re

from .findings import ALWAYS, Conditions, UnreadableError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and 4 * data.count(0) > len(data):
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    # Names are ASCII, so Latin-1 serves for every encoding that extends it.
    text = data.decode(encoding or "latin-1", errors="replace").rstrip("\0")
    if "\0" in text:
        raise UnreadableError("it is neither text nor an ELF file or archive")
    if not text.isascii() and not re.search(r"[ \t\n]", text):
        raise UnreadableError("its encoding is unknown; convert it to UTF-8")
    return text.replace("\r\n", "\n").replace("\r", "\n")


class Branches:
    """Follows `#if`. Any branch but that of `#if 0` might be compiled."""

    def __init__(self) -> None:
        self._groups: list[dict[str, bool]] = []
        self.conditions: Conditions = ALWAYS
        self.is_live = True

    def follow(self, directive: str, test: str) -> None:
        if directive.startswith("if"):
            self._groups.append({})
        elif not self._groups or not directive.startswith(("el", "endif")):
            return
        if directive == "endif":
            self._groups.pop()
        elif group := self._groups[-1]:
            last = next(reversed(group))
            group[last] = not group[last]
        if directive not in ("else", "endif"):
            test = f"defined {test}" if directive.endswith("def") else test
            self._groups[-1][test] = not directive.endswith("ndef")
        self.conditions = frozenset(item for group in self._groups for item in group.items())
        self.is_live = ("0", True) not in self.conditions
