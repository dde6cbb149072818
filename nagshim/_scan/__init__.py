"""Finds what a program needs of NAG, in its sources or its compiled files.

A false all-clear is the worst outcome, so every doubt is settled by reporting.
"""

import os
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from . import files
from .findings import Definition, Findings, Mention, UnreadableError, separate
from .names import HEADER, TYPE_OR_CONSTANT, provided


class Use(NamedTuple):
    name: str
    is_covered: bool
    place: str
    is_routine: bool = True


@dataclass
class Report:
    files: int = 0
    uses: list[Use] = field(default_factory=list)
    own: dict[str, str] = field(default_factory=dict)  # called here, and defined in another file
    passed_over: Counter[str] = field(default_factory=Counter)
    problems: list[str] = field(default_factory=list)


class _Program:
    """The findings in the files read so far, and in those that they include."""

    def __init__(self) -> None:
        self.report, self.findings = Report(), list[Findings]()
        self._readers: dict[str, set[files.Reader | None]] = {}

    def cannot_read(self, path: object, error: Exception) -> None:
        reason = getattr(error, "strerror", None) or error
        self.report.problems.append(f"cannot read {path}: {reason}")

    def add(self, path: Path, is_named: bool) -> None:
        reader = files.reader_for(path)
        try:
            if reader or is_named or files.is_binary(path):
                if os.path.realpath(path) not in self._readers:
                    self._read(path, reader)
            elif kind := files.other_kind(path):
                self.report.passed_over[kind] += 1
                if files.may_call_nag(path):
                    self.report.problems.append(f"cannot check {path}, which may call NAG")
        except OSError as error:
            self.cannot_read(path, error)

    def _read(self, first: Path, reader: files.Reader | None) -> None:
        pending = [first]
        for path in pending:
            readers = self._readers.setdefault(os.path.realpath(path), set())
            if reader in readers:
                continue
            readers.add(reader)
            try:
                found = files.read(path, reader)
            except (OSError, UnreadableError) as error:
                self.cannot_read(path, error)
                continue
            if HEADER.fullmatch(path.name):
                found.definitions.append(Definition(path.name.lower()))
            self.findings.append(found)
            included = (path.parent / name.replace("\\", "/") for name in found.includes)
            pending += [p for p in included if os.path.isfile(p) and not files.is_library(p)]


def _uses(mentions: list[Mention]) -> list[Use]:
    known = provided()
    spellings: dict[str, dict[str, str]] = {}
    for name, place, *_ in mentions:
        if routine := known.get(name, name):
            spellings.setdefault(routine, {}).setdefault(name, place)
    uses = []
    for routine, places in sorted(spellings.items()):
        others = ", ".join(sorted(set(places) - {routine}))
        name = f"{routine} ({others})" if others else routine
        is_routine = not (HEADER.fullmatch(routine) or TYPE_OR_CONSTANT.fullmatch(routine))
        uses.append(Use(name, routine in known, next(iter(places.values())), is_routine))
    # Unknown types and constants matter when they alone would stop the build. Otherwise they belong
    # to the missing routines, or to something other than NAG.
    major = [use for use in uses if not TYPE_OR_CONSTANT.fullmatch(use.name)]
    return uses if major and all(use.is_covered for use in major) else major


def scan(paths: Iterable[Path], progress: Callable[[int, int], None]) -> Report:
    """Reads the paths as one program. `progress` hears how many files are done, and of how many."""
    program, work = _Program(), list[tuple[Path, bool]]()
    for given in paths:
        if os.path.isdir(given):
            found = files.files_in(given, lambda error: program.cannot_read(error.filename, error))
            work += [(path, False) for path in found]
        else:
            work.append((given, True))
    # These could be C or Fortran, so let a file that includes them say which.
    work.sort(key=lambda item: item[0].suffix.lower() in (".h", ".inc"))
    for done, (path, is_named) in enumerate(work, 1):
        program.add(path, is_named)
        progress(done, len(work))
    report, (nags, own) = program.report, separate(program.findings)
    report.files, report.uses = len(program.findings), _uses(nags)
    report.own = {mention.name: mention.place for mention in reversed(own)}
    if not report.files and not report.problems:
        report.problems.append("found no C, C++, Fortran or ELF file to check")
    return report
