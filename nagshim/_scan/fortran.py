"""NAG's names in Fortran source. A name is in use unless its statement proves otherwise."""

import re
from pathlib import Path

from .findings import Definition, Findings, Mention
from .fortran_statements import Statement, is_free_form, statements
from .names import HEADER, RESERVED_NAME, ROUTINE

FIXED_SUFFIXES = {".f", ".for", ".ftn", ".f77", ".fpp", ".fi", ".fh"}
FREE_SUFFIXES = {".f90", ".f95", ".f03", ".f08", ".f18", ".f23", ".fypp", ".cuf"}
_LAST_COLUMN = 72

# Statements come without blanks, so a keyword runs into the name after it.
_PARENTHESES = r"\((?:[^()]|\([^()]*\))*\)"
_TYPE = (
    r"(?:real|integer|logical|complex|character|doubleprecision|doublecomplex|type|class)"
    rf"(?:\*\d+|\*?{_PARENTHESES})?"
)
_PROCEDURE = re.compile(
    rf"(?:pure|impure|elemental|recursive|{_TYPE})*(?:subroutine|function|entry|module)(\w+)"
    rf"(?:{_PARENTHESES}|result|bind)*"
)
_DECLARATION = re.compile(rf"{_TYPE}(?:.*?::)?(.*)")
_INTERFACE = re.compile(rf"(end|abstract)?interface\w*(?:{_PARENTHESES})?")
_USE = re.compile(r"use(?:(?:,\w+)?::)?(\w+)(?:,(?:only:)?(.*))?")
_NAG_MODULE = re.compile(r"nag_(?:library|precisions|long_names|\w+_ib)")
_KEYWORD = re.compile(r"(?:call|external)(?=nag|[a-z]\d\d)")
_INCLUDE = re.compile(r"""^[ \t#]*include[ \t]*["'<]([^"'>\n]+)""", re.IGNORECASE | re.MULTILINE)


def _note_use(module: str, items: str, statement: Statement, path: Path, found: Findings) -> None:
    if module.startswith("nag_"):
        place = f"{path}:{statement.lines[0][0]}"
        found.mentions.append(Mention(module, place, statement.conditions))
    for local, name in re.findall(r"(?:(\w+)=>)?(\w+)", items):
        is_certain = bool(_NAG_MODULE.fullmatch(module))
        if is_certain or ROUTINE.fullmatch(name):
            place = f"{path}:{statement.line_of(name)}"
            found.mentions.append(Mention(name, place, statement.conditions, False, is_certain))
        if local and not RESERVED_NAME.fullmatch(local):
            found.definitions.append(Definition(local, statement.conditions))


def _note_names(statement: Statement, is_interface: bool, path: Path, found: Findings) -> None:
    text, conditions = statement.text, statement.conditions
    names = re.findall(r"(?<![\w%])\w+", _KEYWORD.sub(",", text), re.ASCII)
    if procedure := _PROCEDURE.fullmatch(text):
        if is_interface:
            names.append(procedure[1])
        else:
            found.definitions.append(Definition(procedure[1], conditions))
    elif (declaration := _DECLARATION.fullmatch(text)) and "external" not in text:
        for name in re.findall(r"(?:^|,)(nag_\w+)", re.sub(_PARENTHESES, "", declaration[1])):
            found.definitions.append(Definition(name, conditions, is_callable=False))
    if "bind(c," in text:
        names += statement.strings
    for name in filter(ROUTINE.fullmatch, names):
        place = f"{path}:{statement.line_of(name)}"
        found.mentions.append(Mention(name, place, conditions, is_call=f"call{name}" in text))


def read_fortran(text: str, path: Path) -> Findings:
    found, lines = Findings(includes=_INCLUDE.findall(text)), text.split("\n")
    for header in filter(HEADER.fullmatch, found.includes):
        found.mentions.append(Mention(header.lower(), str(path)))
    is_free = path.suffix.lower() in FREE_SUFFIXES or is_free_form(text)
    # Only the compiler's flags say whether long lines hold code or sequence numbers.
    is_wide = not is_free and max(map(len, lines)) > _LAST_COLUMN
    for width in [_LAST_COLUMN, None] if is_wide else [None]:
        interfaces = 0
        for statement in statements(lines, is_free, width):
            code = statement.text
            if interface := _INTERFACE.fullmatch(code):
                interfaces = max(0, interfaces + (-1 if interface[1] == "end" else 1))
            elif use := _USE.fullmatch(code):
                _note_use(use[1], use[2] or "", statement, path, found)
            else:
                _note_names(statement, interfaces > 0, path, found)
    return found
