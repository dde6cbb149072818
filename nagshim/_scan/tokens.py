"""From the bytes of a C or C++ file to its tokens, less comments, literals and `#if 0` blocks."""

import codecs
import re
from bisect import bisect
from collections.abc import Iterator
from typing import NamedTuple

from .names import UnreadableError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}

_TOKEN = re.compile(
    r"""
      (?P<skip> /\*.*?(?:\*/|\Z) | //[^\n]* | [^\S\n]+ )
    | (?P<literal>
          (?:u8|[uUL])?R"(?P<fence>[^\s()\\]{0,16})\(.*?\)(?P=fence)"
        | "(?:\\.|[^"\\\n])*"
        | '(?:\\.|[^'\\\n])*'
        | \d(?:'?[\w.])* )
    | \w+ | -> | :: | [=!<>]= | .
    """,
    re.VERBOSE | re.DOTALL,
)


class Token(NamedTuple):
    text: str  # a quotation mark stands for any literal but 0
    line: int


def decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and 4 * data.count(0) > len(data):
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    # Names are ASCII, so Latin-1 serves for every encoding that extends it.
    text = data.decode(encoding or "latin-1", errors="replace").rstrip("\0")
    if "\0" in text:
        raise UnreadableError("it is neither text nor an ELF file or archive")
    return re.sub(r"\r\n?", "\n", text)


def _lines(text: str) -> Iterator[list[Token]]:
    """The logical lines that have tokens."""
    pieces = re.split(r"\\[ \t]*\n", text)
    text, splices, offset = "".join(pieces), [], 0
    for piece in pieces[:-1]:
        offset += len(piece)
        splices.append(offset)
    line, tokens = 1, list[Token]()
    for match in _TOKEN.finditer(text):
        found = match[0]
        if found == "\n" and tokens:
            yield tokens
            tokens = []
        elif found != "\n" and not match["skip"]:
            is_hidden = match["literal"] and found != "0"
            tokens.append(Token('"' if is_hidden else found, line + bisect(splices, match.start())))
        line += found.count("\n")
    if tokens:
        yield tokens


def live_lines(text: str) -> Iterator[list[Token]]:
    """The logical lines outside `#if 0`. Every other branch might be compiled, so it counts."""
    dead_depth = 0
    for tokens in _lines(text):
        words = [token.text for token in tokens[:4]]
        directive = words[1] if len(words) > 1 and words[0] == "#" else ""
        if not dead_depth:
            dead_depth = int(words == ["#", "if", "0"])
            yield tokens
        elif directive.startswith("if"):
            dead_depth += 1
        elif directive == "endif" or (dead_depth == 1 and directive.startswith("el")):
            dead_depth -= 1
