"""Finds the NAG routines that a program calls, in its sources or its compiled files."""

import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from .binary import ARCHIVE, ELF, THIN_ARCHIVE, read_binary
from .names import Findings, UnreadableError, provided_routines
from .source import read_source

_BINARY_MARKS = (ELF, ARCHIVE, THIN_ARCHIVE)
_SOURCE_SUFFIX = re.compile(r"\.([ch](c|h|pp|xx|\+\+)?|cu|cuh|inc|inl|ipp|tcc|tpp)", re.IGNORECASE)
# A copy of the library inside a project would pass for the program's own code.
_LIBRARY_FILE = re.compile(
    r"nag(_types|_stdlib|_names|[a-z](\d\d)?|shim\w*)?\.h|libnag(c?_nag|c?_mkl|shim).*"
)


class Use(NamedTuple):
    name: str
    is_covered: bool
    place: str


@dataclass
class Report:
    files: int = 0
    uses: list[Use] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)

    def cannot_read(self, path: object, error: Exception) -> None:
        self.problems.append(f"cannot read {path}: {getattr(error, 'strerror', None) or error}")


def _files_in(top: Path, report: Report) -> Iterator[Path]:
    seen = set()
    walk = os.walk(top, onerror=lambda e: report.cannot_read(e.filename, e), followlinks=True)
    for folder, folders, names in walk:
        seen.add(Path(folder).resolve())
        visible = (name for name in sorted(folders) if not name.startswith("."))
        folders[:] = [name for name in visible if Path(folder, name).resolve() not in seen]
        yield from (Path(folder, n) for n in sorted(names) if not _LIBRARY_FILE.fullmatch(n))


def _is_program(path: Path) -> bool:
    if _SOURCE_SUFFIX.fullmatch(path.suffix):
        return path.is_file() or not path.exists()  # a broken link is worth reporting
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(len(ARCHIVE)).startswith(_BINARY_MARKS)


def _read(path: Path) -> Findings:
    data = path.read_bytes()
    return (
        read_binary(data, path) if data.startswith(_BINARY_MARKS) else read_source(data, str(path))
    )


def _uses(findings: list[Findings]) -> list[Use]:
    provided = provided_routines()
    own = {name for found in findings for name in found.defined}
    spellings: dict[str, dict[str, str]] = {}
    for found in findings:
        for name, place in found.used.items():
            if name not in own and name not in found.private:
                spellings.setdefault(provided.get(name, name), {}).setdefault(name, place)
    uses = []
    for routine, places in sorted(spellings.items()):
        others = ", ".join(sorted(set(places) - {routine}))
        name = f"{routine} ({others})" if others else routine
        uses.append(Use(name, routine in provided, next(iter(places.values()))))
    return uses


def scan(paths: Iterable[Path]) -> Report:
    """Reads the paths as one program. A folder stands for the sources and ELF files under it."""
    report, findings = Report(), []
    for given in paths:
        is_folder = os.path.isdir(given)
        for path in _files_in(given, report) if is_folder else [given]:
            try:
                if not is_folder or _is_program(path):
                    findings.append(_read(path))
            except (OSError, UnreadableError) as error:
                report.cannot_read(path, error)
    report.files, report.uses = len(findings), _uses(findings)
    return report
