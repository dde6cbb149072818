"""From the text of a C or C++ file to its tokens, less comments and `#if 0` blocks."""

import re
from bisect import bisect
from collections.abc import Iterator
from typing import NamedTuple

from .findings import ALWAYS, Conditions
from .text import Branches

# In Shift JIS and its like, a character's second byte can look like a backslash.
SPLICE = re.compile(r"\\(?<![\x80-\xff]\\)[ \t]*\n")

_TOKEN = re.compile(
    r"""
    [^\S\n]* (?:
      (?P<comment> /\*.*?(?:\*/|\Z) | //[^\n]* )
    | (?P<token>
          (?:u8|[uUL])?R"(?P<fence>[^\s()\\]{0,16})\(.*?\)(?P=fence)"
        | "(?:\\.|[^"\\\n])*"
        | '(?:\\.|[^'\\\n])*'
        | \d(?:'?[\w.])*
        | \w+(?:::\w+)* | -> | :: | [=!<>]= | . ))
    """,
    re.VERBOSE | re.DOTALL | re.ASCII,
)


class Token(NamedTuple):
    text: str
    line: int
    conditions: Conditions = ALWAYS


def _lines(text: str) -> Iterator[list[tuple[str, int]]]:
    """The logical lines that have tokens."""
    pieces = SPLICE.split(text)
    text, splices, offset = "".join(pieces), [], 0
    for piece in pieces[:-1]:
        offset += len(piece)
        splices.append(offset)
    line, tokens = 1, list[tuple[str, int]]()
    for match in _TOKEN.finditer(text + "\n"):
        found = match["token"]
        if found == "\n" and tokens:
            yield tokens
            tokens = []
        elif found and found != "\n":
            tokens.append((found, line + bisect(splices, match.start("token"))))
        line += match[0].count("\n")
    if tokens:
        yield tokens


def _is_guarded(lines: list[list[str]]) -> bool:
    """Whether the file is a header whose include guard spans it."""
    if len(lines) < 3 or "if" not in "".join(lines[0][:2]) or lines[1][:2] != ["#", "define"]:
        return False
    if not set(lines[1][2:3]) & set(lines[0]) or lines[1][3:] not in ([], ["1"]):
        return False
    depth = 0
    for words in lines[:-1]:
        directive = "".join(words[:2])
        depth += directive.startswith("#if") - (directive == "#endif")
        if depth == 0 or (depth == 1 and directive.startswith("#el")):
            return False
    return True


def live_lines(text: str) -> Iterator[list[Token]]:
    lines, branches = list(_lines(text)), Branches()
    words = [[word for word, _ in line] for line in lines]
    start = words[:1] == [["#", "pragma", "once"]]
    for at in range(start + _is_guarded(words[start:]), len(lines)):
        if words[at][0] == "#" and len(words[at]) > 1:
            branches.follow(words[at][1], " ".join(words[at][2:]))
        if branches.is_live:
            yield [Token(word, line, branches.conditions) for word, line in lines[at]]
