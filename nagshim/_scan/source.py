"""NAG's names in C and C++ source, told from the program's own by the tokens around them."""

from enum import Enum, auto
from pathlib import Path

from .names import Findings, is_nag_like
from .tokens import Token, decode, live_lines

_BEFORE_EXPRESSIONS = {"return", "else", "do", "case", "sizeof", "throw", "co_return", "and", "or"}
_QUALIFIERS = {"const", "noexcept", "override", "final", "try"}
_AFTER_VARIABLES = {"=", "[", ".", "->", "::", "{"}


class _Role(Enum):
    USE = auto()  # a call, a constant or a function's address
    DEFINITION = auto()  # of a function, variable, enumerator or label
    OTHER = auto()  # a prototype, or a member of something


def _is_type(word: str) -> bool:
    return word.isidentifier() and word not in _BEFORE_EXPRESSIONS


def _is_header(path: str) -> bool:
    return not Path(path).suffix.lower().startswith(".c")


def _statement_before(words: list[str], at: int) -> list[str]:
    start = at
    while words[start - 1] not in (";", "{", "}"):
        start -= 1
    return words[start:at]


def _is_declared(words: list[str], at: int, depth: int) -> bool:
    """Whether a type comes before this name. `a * name` is a product except as a statement."""
    start = at - 1
    while words[start] in ("*", "&"):
        start -= 1
    if start == at - 1:
        return _is_type(words[start])
    opens_statement = words[start - 1] in (";", "{", "}") or _is_type(words[start - 1])
    is_parameter = depth == 0 and words[start - 1] in ("(", ",") and words[at + 1] != "("
    return _is_type(words[start]) and (opens_statement or is_parameter)


def _is_enumerator(words: list[str], at: int) -> bool:
    opening = at - len(_statement_before(words, at)) - 1
    head = _statement_before(words, opening) if words[opening] == "{" else []
    return "enum" in head and ")" not in head and "=" not in head


def _has_body(words: list[str], opening: int, is_outermost: bool) -> bool:
    nesting, at = 1, opening + 1
    while nesting and at < len(words) - 1:
        nesting += (words[at] == "(") - (words[at] == ")")
        at += 1
    if is_outermost and words[at] in (":", "->", "throw"):
        return True
    # Before ANSI C, the list held bare names, and their declarations followed it.
    parameters = words[opening + 1 : at - 1]
    if is_outermost and _is_type(words[at]) and set(parameters[1::2]) <= {","}:
        return bool(set(parameters[::2]) & set(words[at + 1 : at + 6]) - {"void"})
    while words[at] in _QUALIFIERS:
        at += 1
    return words[at] == "{"


def _role(words: list[str], at: int, depth: int) -> _Role:
    if words[at - 1] in (".", "->"):
        return _Role.OTHER
    is_declared = _is_declared(words, at, depth)
    if words[at + 1] != "(":
        is_variable = is_declared or words[at + 1] in _AFTER_VARIABLES
        is_own = is_variable or _is_enumerator(words, at)
        return _Role.DEFINITION if is_own else _Role.USE
    if _has_body(words, at + 1, depth == 0 and words[at - 1] not in ("?", "=")):
        return _Role.DEFINITION
    is_scoped = words[at - 1] == "::" and _is_type(words[at - 2])
    return _Role.OTHER if is_declared or is_scoped else _Role.USE


def _note_names(tokens: list[Token], depth: int, path: str, found: Findings) -> None:
    words = [";", ";", *(token.text for token in tokens), ";", ";"]
    for at, token in enumerate(tokens, 2):
        depth = max(0, depth + (token.text == "{") - (token.text == "}"))
        if not is_nag_like(token.text):
            continue
        role = _role(words, at, depth)
        if role is _Role.USE:
            found.used.setdefault(token.text, f"{path}:{token.line}")
        elif role is _Role.DEFINITION:
            is_private = "static" in _statement_before(words, at) and not _is_header(path)
            (found.private if is_private else found.defined).add(token.text)


def read_source(data: bytes, path: str) -> Findings:
    found, code = Findings(), list[Token]()
    for tokens in live_lines(decode(data)):
        if tokens[0].text != "#":
            code += tokens
        elif len(tokens) > 2 and tokens[1].text == "define":
            found.defined.add(tokens[2].text)
            _note_names(tokens[3:], 1, path, found)
    _note_names(code, 0, path, found)
    return found
