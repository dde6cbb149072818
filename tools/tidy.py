"""Run clang-tidy once on each C source of a configured build, but not on those that it generates.

Usage: tidy.py BUILD_DIR
"""

import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

Command = dict[str, str]
# The variants with the most code in them.
PREFERRED = "ISA_SUFFIX=avx2", "ISA_SUFFIX=neon", "ISA_SUFFIX=fma", "WITH_GREEKS=1"


def instruction_set(command: Command) -> str:
    found = re.search(r"ISA_SUFFIX=(\w+)", command["command"])
    return found[1] if found else ""


def chosen(commands: list[Command]) -> list[Command]:
    """One command for each file, and one for any instruction set that those leave unread."""
    ranked = sorted(commands, key=lambda c: sum(flag in c["command"] for flag in PREFERRED))
    kept = list({command["file"]: command for command in ranked}.values())
    read = set(map(instruction_set, kept))
    return kept + list({isa: c for c in ranked if (isa := instruction_set(c)) not in read}.values())


def main(build: Path) -> int:
    every = json.loads((build / "compile_commands.json").read_text())
    commands = chosen([c for c in every if not Path(c["file"]).is_relative_to(build.resolve())])
    database = build / "tidy"
    database.mkdir(exist_ok=True)
    (database / "compile_commands.json").write_text(json.dumps(commands))

    def check(file: str) -> int:
        return subprocess.call(["clang-tidy", "--quiet", "-p", database, file])

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return int(any(list(pool.map(check, sorted({command["file"] for command in commands})))))


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
