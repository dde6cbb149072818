"""The `nagshim` command."""

import argparse
import shlex
import sys
import time
from pathlib import Path

from ._binding import PREFIX
from ._library import get_include, get_library_dir, info
from ._scan import scan


def _config(options: argparse.Namespace) -> int:
    if not (options.prefix or options.cflags or options.libs):
        options.refuse("give at least one of --cflags, --libs and --prefix")
    flags = []
    if options.cflags:
        flags += [f"-I{get_include()}", "-DNAGSHIM_ILP64" if options.ilp64 else "-DNAGSHIM_LP64"]
    if options.libs:
        library = "-lnagshim_ilp64" if options.ilp64 else "-lnagshim"
        flags += [f"-L{get_library_dir()}", f"-Wl,-rpath,{get_library_dir()}", library, "-lm"]
    if options.prefix:
        print(PREFIX)
    if flags:
        print(" ".join(shlex.quote(flag) if " " in flag else flag for flag in flags))
    return 0


class _Progress:
    """On standard error: one changing line on a terminal, and an occasional line in a log."""

    def __init__(self) -> None:
        self.is_terminal, self.shown_at = sys.stderr.isatty(), time.monotonic()

    def __call__(self, done: int, total: int) -> None:
        is_due = time.monotonic() - self.shown_at > (0.2 if self.is_terminal else 5)
        text = f"nagshim scan: {done} of {total} files"
        if done == total:
            sys.stderr.write(f"\r{' ' * len(text)}\r" if self.is_terminal else "")
        elif is_due or done % 1000 == 0:
            sys.stderr.write(f"\r{text}" if self.is_terminal else f"{text}\n")
            sys.stderr.flush()
            self.shown_at = time.monotonic()


def _scan(options: argparse.Namespace) -> int:
    report = scan(options.paths, _Progress())
    for problem in report.problems:
        print(f"nagshim scan: {problem}", file=sys.stderr)
    rows = [("covered" if u.is_covered else "MISSING", u.name, u.place) for u in report.uses]
    rows += [("own", name, place) for name, place in sorted(report.own.items())]
    width = max((len(name) for _, name, _ in rows), default=0)
    for verdict, name, place in rows:
        print(f"{verdict:7}  {name:{width}}  {place}".encode(errors="replace").decode())
    missing = sum(not use.is_covered for use in report.uses)
    summary = [f"Files read: {report.files}."]
    if report.passed_over:
        counts = (f"{count} {kind}" for kind, count in sorted(report.passed_over.items()))
        summary.append(f"Passed over: {', '.join(counts)}.")
    summary.append(f"NAG routines called: {sum(use.is_routine for use in report.uses)}.")
    summary.append(f"Not in nagshim: {missing}.")
    if report.problems:
        summary.append("The check is incomplete.")
    print(*summary)
    return 2 if report.problems else 1 if missing else 0


def _info(options: argparse.Namespace) -> int:
    for name, value in {**info(), "prefix": PREFIX}.items():
        print(f"{name + ':':9}{value}")
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="nagshim", description="Move C, C++ and Fortran programs from NAG to nagshim."
    )
    parser.add_argument("--version", action="version", version=f"nagshim {info()['version']}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    command = commands.add_parser("config", help="print the flags that build a C program")
    command.add_argument("--cflags", action="store_true", help="the compiler's flags")
    command.add_argument("--libs", action="store_true", help="the linker's flags")
    command.add_argument("--prefix", action="store_true", help="the folder to use as NAGDIR")
    command.add_argument("--ilp64", action="store_true", help="flags for a 64-bit Integer")
    command.set_defaults(run=_config, refuse=command.error)

    command = commands.add_parser(
        "scan",
        help="list the NAG routines that a program calls, and those that nagshim lacks",
        epilog="Exits with 0 if all are covered, 1 if not, and 2 if it could not check.",
    )
    command.add_argument(
        "paths",
        nargs="+",
        type=Path,
        metavar="PATH",
        help="a C, C++ or Fortran source, an ELF object, archive or executable, or a folder",
    )
    command.set_defaults(run=_scan)

    command = commands.add_parser("info", help="print the version, kernel and threads")
    command.set_defaults(run=_info)
    return parser


def main() -> int:
    options = _parser().parse_args()
    return int(options.run(options))
