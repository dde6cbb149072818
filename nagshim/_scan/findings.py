"""What a reader finds in one file, and which of a program's names are its own."""

from dataclasses import dataclass, field
from typing import NamedTuple

from .names import RESERVED_NAME

# The preprocessor's tests that lead to a line, each with the outcome that does.
Conditions = frozenset[tuple[str, bool]]
ALWAYS: Conditions = frozenset()


class UnreadableError(Exception):
    """The file's contents cannot tell what it calls."""


class Mention(NamedTuple):
    name: str
    place: str
    conditions: Conditions = ALWAYS
    is_call: bool = False
    is_certain: bool = False  # NAG's, whatever the program defines


class Definition(NamedTuple):
    name: str
    conditions: Conditions = ALWAYS
    is_callable: bool = True
    is_shared: bool = True  # seen by the program's other files


@dataclass
class Findings:
    mentions: list[Mention] = field(default_factory=list)
    definitions: list[Definition] = field(default_factory=list)
    includes: list[str] = field(default_factory=list)


def _is_defined(mention: Mention, definitions: list[Definition]) -> bool:
    """Whether every build that compiles the mention compiles one of the definitions too."""
    unmet = {
        d.conditions - mention.conditions
        for d in definitions
        if d.is_callable or not mention.is_call
    }
    lone = {condition for conditions in unmet if len(conditions) == 1 for condition in conditions}
    return ALWAYS in unmet or any((test, not outcome) in lone for test, outcome in lone)


def _by_name(definitions: list[Definition]) -> dict[str, list[Definition]]:
    groups: dict[str, list[Definition]] = {}
    for definition in dict.fromkeys(definitions):
        groups.setdefault(definition.name, []).append(definition)
    return groups


def separate(program: list[Findings]) -> tuple[list[Mention], list[Mention]]:
    """The mentions of NAG's names, and the calls that another of the program's files answers."""
    shared = _by_name([d for found in program for d in found.definitions if d.is_shared])
    nags, own = [], []
    for found in program:
        local = _by_name(found.definitions)
        for mention in found.mentions:
            name = mention.name
            if not mention.is_certain and _is_defined(mention, local.get(name, [])):
                continue
            # Another file's `g01eac` is a stub or a fallback, which the build may leave out.
            is_reserved = mention.is_certain or RESERVED_NAME.fullmatch(name)
            if is_reserved or not _is_defined(mention, shared.get(name, [])):
                nags.append(mention)
            elif mention.is_call:
                own.append(mention)
    return nags, own
