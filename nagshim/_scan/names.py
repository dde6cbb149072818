"""What NAG's routines are called, and which of them nagshim has."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from .._library import get_include

# A chapter, two letters, and c for the C library or f for the Fortran one. Constants are capitals.
SHORT_NAME = re.compile(r"[acdefghmsx]\d\d[a-z]{2}(?:c|f_?)|X0[12][A-Z]{2}C")
LONG_NAME = re.compile(r"nag_[a-z0-9_]+")


@dataclass
class Findings:
    """The NAG-like names in one file."""

    used: dict[str, str] = field(default_factory=dict)  # each with the place of its first use
    defined: set[str] = field(default_factory=set)  # the program's own, seen by its other files
    private: set[str] = field(default_factory=set)  # the program's own, in this file alone


class UnreadableError(Exception):
    """The file's contents cannot tell what it calls."""


def is_nag_like(name: str) -> bool:
    return bool(SHORT_NAME.fullmatch(name) or LONG_NAME.fullmatch(name))


def provided_routines() -> dict[str, str]:
    """Each name in the installed headers, with the short name that it stands for."""
    text = "".join(header.read_text() for header in Path(get_include()).glob("*.h"))
    short = re.findall(rf"\b({SHORT_NAME.pattern})\(", text)
    aliases = re.findall(rf"#define ({LONG_NAME.pattern}) (\w+)", text)
    constants = re.findall(rf"#define ({SHORT_NAME.pattern}) ", text)
    return {name: name.lower() for name in short + constants} | {a: b.lower() for a, b in aliases}
