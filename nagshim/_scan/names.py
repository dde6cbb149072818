"""What NAG's routines, headers and modules are called, and which of them nagshim has."""

import re
from pathlib import Path

from .._binding import PREFIX

_CHAPTER = r"(?:a00|[acdefghmpsx]0[1-9]|f1[0-2]|g1\d|s1[0-57-9]|s2[0-2]|f16|g22|s30|x10)"
# A chapter, two letters, and c for the C library or f for the Fortran one. Auxiliary routines end
# in other letters, but `f16add` is not one. The last form is that of algorithmic differentiation.
SHORT_NAME = re.compile(
    _CHAPTER + r"(?:[a-z]{2}(?:[cf]|ft(?=_)|_[apt]\dw\w*)|(?<!f16)[a-z]{3})_{0,2}",
    re.IGNORECASE | re.ASCII,
)
# A program has no reason to take one of these for itself, except to stand in for NAG's.
RESERVED_NAME = re.compile(rf"{SHORT_NAME.pattern}|nag(?:f_|ad_|cpp)\w*", re.IGNORECASE | re.ASCII)
ROUTINE = re.compile(rf"(?i:{RESERVED_NAME.pattern})|nag_\w*", re.ASCII)
TYPE_OR_CONSTANT = re.compile(r"Nag_\w+|N(?:E|W|AG)_[A-Z0-9_]+")
HEADER = re.compile(r"nag(?:_\w+|[a-z](?:\d\d\w*)?|mk\d+|cpp\w*|shim\w*)?\.h(?:pp)?", re.IGNORECASE)

# Each starts with a literal or a rare character, which makes the search many times faster.
_HINTS = [
    re.compile(r"nag(?<![a-z]nag)"),
    re.compile(r"[0-3](?<=[acdefghmpsx].)(?<![a-z0-9]..)\d[a-z]{2}[a-z_]", re.ASCII),
]


def may_name_nag(text: str) -> bool:
    """A quick test that spares most files a close reading."""
    text = text.lower()
    return any(hint.search(text) for hint in _HINTS)


def _code(folder: Path, pattern: str, comment: str) -> str:
    text = "\n".join(path.read_text() for path in sorted(folder.glob(pattern)))
    return re.sub(comment, " ", text, flags=re.DOTALL)


def provided() -> dict[str, str | None]:
    """What the installed headers and modules offer: each name, with its routine if it has one."""
    c = _code(PREFIX / "include", "*.h", r"/\*.*?\*/")
    fortran = _code(PREFIX / "nag_interface_blocks", "*.f90", r"![^\n]*|&\s*").lower()
    public = " ".join(
        re.findall(r"^(?:module|  use nag\w+, only:|.*public ::) (.*)", fortran, re.M)
    )
    names: dict[str, str | None] = dict.fromkeys(re.findall(r"\w+", public))
    names |= dict.fromkeys(header.name for header in (PREFIX / "include").glob("*.h"))
    for word in re.findall(r"\w+", c):
        if SHORT_NAME.fullmatch(word):
            routine = word.lower().rstrip("_")
            is_fortran = word.endswith("_")  # whose symbol each compiler spells in its own way
            names |= dict.fromkeys([word, routine, routine.upper()][: 1 + 2 * is_fortran], routine)
        elif TYPE_OR_CONSTANT.fullmatch(word):
            names[word] = None
    return names | {a: names.get(b) for a, b in re.findall(r"#define (nagf?_\w+)\s+(\w+)", c)}
