"""From the text of a Fortran file, in fixed or free form, to the statements that may matter."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .findings import Conditions
from .text import Branches

_DIRECTIVE = re.compile(r"\s*#\s*(\w*)(.*)")
# OpenMP's conditional lines and debugging lines might be compiled.
_FIXED_SENTINEL = re.compile(r"^(?:[c*!]\$(?=[\s\d]{3}|\t)|d(?=[\s\d]))", re.IGNORECASE)
_FREE_SENTINEL = re.compile(r"^\s*!\$(?=[\s&])")
_FREE_CALL = re.compile(r"call\s+\w+\s*\(", re.IGNORECASE)  # though it might be a comment
_TAB_FORMAT = re.compile(r"[ \d]{0,5}\t([1-9]?)")
# No fixed-form statement starts before column 7, or ends in an ampersand before column 73.
_FREE_FORM = re.compile(
    r"^(?:[abe-z]| {1,4}[a-z]|[ \t][^!\n]{6,70}& *$)", re.IGNORECASE | re.MULTILINE
)
_HINT = re.compile(r"nag|interface|[acdefghmpsx][0-3]\d[a-z]{2}")
_CODE = re.compile(r"""(?:[^'"!]+|'[^']*'|"[^"]*")*""")
_STRING = re.compile(r"""'[^']*'|"[^"]*\"""")


class Statement(NamedTuple):
    text: str  # in lower case, without blanks, which fixed form ignores, or the text of strings
    strings: list[str]
    lines: list[tuple[int, str]]
    conditions: Conditions

    def line_of(self, name: str) -> int:
        return next((n for n, text in self.lines if name in text.lower()), self.lines[0][0])


def is_free_form(text: str) -> bool:
    return bool(_FREE_FORM.search(text))


def _fixed_line(line: str, width: int | None) -> tuple[bool, str]:
    """Whether the line continues the one before, and its text."""
    if line.startswith("      "):
        return False, line[6:width]
    line = _FIXED_SENTINEL.sub(lambda sentinel: " " * len(sentinel[0]), line)
    if tab := _TAB_FORMAT.match(line):
        line = f"     {tab[1] or ' '}{line[tab.end() :]}"
    if _FREE_CALL.match(line):
        return False, line
    if line[:1] in "cC*" or "!" in line[:5]:
        return False, ""
    if line[:1] == "&":
        return True, line[1:]
    if line[:5].strip(" 0123456789"):  # not fixed form after all
        return False, line
    return line[5:6] not in " 0", line[6:width]


def _without_comment(text: str, quote: str) -> tuple[str, str]:
    """Given the quotation mark that is open before the text, also gives the one open after it."""
    whole = quote + text
    end = code.end() if (code := _CODE.match(whole)) else 0
    stop = whole[end : end + 1]
    return (whole[len(quote) : end], "") if stop == "!" else (text, stop)


def _split(lines: list[tuple[int, str]], conditions: Conditions) -> Iterator[Statement]:
    text = "".join([piece for _, piece in lines])
    if not _HINT.search("".join(text.lower().split())):
        return
    strings = [string[1:-1] for string in _STRING.findall(text)]
    code = _STRING.sub("\0", text)
    if "'" in code or '"' in code:  # a Hollerith constant or an escape hides what is a string
        code = text
    for part in "".join(code.lower().split()).split(";"):
        yield Statement(part.lstrip("0123456789"), strings, lines, conditions)


def statements(lines: Iterable[str], is_free: bool, width: int | None) -> Iterator[Statement]:
    branches, pending = Branches(), list[tuple[int, str]]()
    conditions, quote, continues = branches.conditions, "", False
    for number, line in enumerate(lines, 1):
        directive = "#" in line and _DIRECTIVE.match(line)
        if directive and (is_free or line[:6] != "     #"):
            branches.follow(directive[1], directive[2].strip())
            if directive[1] == "define" and branches.is_live:
                body = re.sub(r"\s+", ",", directive[2])
                yield from _split([(number, body)], branches.conditions)
            continue
        if is_free:
            text = _FREE_SENTINEL.sub("", line).lstrip()
        else:
            continues, text = _fixed_line(line, width)
        is_comment = text.lstrip()[:1] in "!" and (is_free or not continues)
        if is_comment or not branches.is_live:
            continue
        if not continues:
            yield from _split(pending, conditions)
            pending, quote, conditions = [], "", branches.conditions
        text, quote = _without_comment(text.removeprefix("&"), quote)
        continues = text.rstrip().endswith("&")
        pending.append((number, text.rstrip().removesuffix("&")))
    yield from _split(pending, conditions)
