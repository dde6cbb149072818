"""NAG's names in C and C++ source. A name is in use unless the tokens around it prove otherwise."""

import re
from pathlib import Path

from .c_tokens import SPLICE, Token, live_lines
from .findings import Definition, Findings, Mention
from .names import HEADER, RESERVED_NAME, ROUTINE, TYPE_OR_CONSTANT, may_name_nag

# Any other word before a name might be a macro or a factor.
_TYPE = re.compile(
    r"void|char|short|int|long|float|double|signed|unsigned|bool|const|auto|struct|union|class|enum"
    r"|Integer|Complex|Pointer|NagError|Nag_[A-Z][a-z]\w*|NAG_CALL|__stdcall|__cdecl"
    r"|(std::)?(u?int\d+|size|ptrdiff)_t"
)
_BEFORE_EXPRESSIONS = re.compile(
    r"(co_)?(return|yield|await)|else|do|case|sizeof|throw|using|and|or|not|[A-Z\d_]+|.*_[A-Z]+"
)
_QUALIFIERS = {"const", "noexcept", "override", "final", "try"}
_WEAK = {"weak", "__weak", "__weak__"}
_CPP_INTERFACE = re.compile(r"(?:nagcpp|nag::ad)\b.*")
_INCLUDE = re.compile(r'#[ \t]*include[ \t]*"([^"\n]+)"')
_NAME = re.compile(f"{ROUTINE.pattern}|{TYPE_OR_CONSTANT.pattern}", re.ASCII)


class _Code:
    """The tokens of a file or of a macro, with questions about the name at a position."""

    def __init__(self, tokens: list[Token]) -> None:
        self.words = [";", *(token.text for token in tokens), ";", ";"]

    def statement_before(self, at: int) -> list[str]:
        start = at
        while self.words[start - 1] not in (";", "{", "}"):
            start -= 1
        return self.words[start:at]

    def after_group(self, at: int, opening: str, closing: str) -> int:
        nesting, at = 1, at + 1
        while nesting and at < len(self.words) - 1:
            nesting += (self.words[at] == opening) - (self.words[at] == closing)
            at += 1
        return at

    def follows_type(self, at: int) -> bool:
        at -= self.words[at - 1] == "&"  # two would be a logical and
        while self.words[at - 1] == "*":
            at -= 1
        return bool(_TYPE.fullmatch(self.words[at - 1]))

    def body(self, at: int) -> list[str] | None:
        """That of the function defined here, if there is one."""
        end = self.after_group(at + 1, "(", ")")
        while self.words[end] in _QUALIFIERS:
            end += 1
        # Before ANSI C, the parameters' declarations came here.
        is_old = _TYPE.fullmatch(self.words[end]) and self.follows_type(at)
        if is_old or (self.words[end], self.words[at - 1]) == ("->", "auto"):
            end = next((i for i in range(end, len(self.words)) if self.words[i] == "{"), end)
        return self.words[end : self.after_group(end, "{", "}")] if self.words[end] == "{" else None

    def is_variable(self, at: int) -> bool:
        """Or a type, an enumerator or a label."""
        before, name, after = self.words[at - 1 : at + 2]
        if before == "const" and TYPE_OR_CONSTANT.fullmatch(name):
            return False
        if after in ("=", "[", ".", "->") or self.follows_type(at):
            return True
        if RESERVED_NAME.fullmatch(name):
            return False
        statement = self.statement_before(at)
        if before in ("{", ",") and self.words[opening := at - len(statement) - 1] == "{":
            head = self.statement_before(opening)
            return "enum" in head and ")" not in head and "=" not in head
        if TYPE_OR_CONSTANT.fullmatch(name):
            return after == ";" and (before == "}" or "typedef" in statement)
        return before.replace(":", "").isidentifier() and not _BEFORE_EXPRESSIONS.fullmatch(before)


def _note_names(tokens: list[Token], path: Path, found: Findings) -> None:
    code, depth = _Code(tokens), 0
    is_header = not path.suffix.lower().startswith(".c")
    loads_by_name = not {"dlsym", "GetProcAddress"}.isdisjoint(code.words)
    for at, (text, line, conditions) in enumerate(tokens, 1):
        depth += (text == "{") - (text == "}")
        if len(text) < 4:
            continue
        name, place = text.rpartition("::")[2], f"{path}:{line}"
        if _CPP_INTERFACE.fullmatch(text) or (loads_by_name and _is_quoted_routine(text)):
            found.mentions.append(Mention(text.strip('"'), place, is_certain=True))
            continue
        if not _NAME.fullmatch(name) or code.words[at - 1] in (".", "->"):
            continue
        is_call, is_reserved = code.words[at + 1] == "(", RESERVED_NAME.fullmatch(name)
        if is_call and (body := code.body(at)) is not None:
            # An overload or a method may wrap the routine whose name it takes.
            before = code.statement_before(at)
            is_fallback = not _WEAK.isdisjoint(before)
            if (
                name not in body
                and not is_fallback
                and not (is_reserved and (depth or name != text))
            ):
                is_shared = is_header or "static" not in before
                found.definitions.append(Definition(name, conditions, True, is_shared))
        elif not is_call and code.is_variable(at):
            found.definitions.append(Definition(name, conditions, False, is_header))
        elif not (is_call and code.follows_type(at)) and (is_reserved or _may_be_nags(text)):
            found.mentions.append(Mention(name, place, conditions, is_call))


def _may_be_nags(qualified_name: str) -> bool:
    """C++ programs sometimes include NAG's headers in a namespace named after it."""
    scope = qualified_name.rpartition("::")[0]
    return not scope or "nag" in scope.lower().replace("manage", "")


def _is_quoted_routine(text: str) -> bool:
    return text[0] == '"' and bool(ROUTINE.fullmatch(text[1:-1]))


def _note_directive(tokens: list[Token], path: Path, found: Findings, undefined: set[str]) -> None:
    directive, *words = [token.text for token in tokens[1:]]
    if directive == "define":
        if words[0] not in words[1:] and words[0] not in undefined:
            is_header = not path.suffix.lower().startswith(".c")
            found.definitions.append(Definition(words[0], tokens[0].conditions, True, is_header))
        _note_names(tokens[3:], path, found)
    elif directive == "include":
        header = re.split(r"[/\\]", "".join(words).strip('<">'))[-1]
        if HEADER.fullmatch(header):
            found.mentions.append(Mention(header.lower(), f"{path}:{tokens[0].line}"))


def read_c(text: str, path: Path) -> Findings:
    found, code = Findings(includes=_INCLUDE.findall(text)), list[Token]()
    if not may_name_nag(SPLICE.sub("", text)):
        return found
    undefined = set(re.findall(r"#\s*undef\s+(\w+)", text)) & set(ROUTINE.findall(text))
    for tokens in live_lines(text):
        if tokens[0].text != "#":
            code += tokens
        elif len(tokens) > 2:
            _note_directive(tokens, path, found, undefined)
    _note_names(code, path, found)
    return found
