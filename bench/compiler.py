"""Builds the C parts of the benchmarks in build/bench, with GCC."""

import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
OUTPUT = HERE.parent / "build" / "bench"


def gcc(target: str, *arguments: str | Path) -> Path:
    OUTPUT.mkdir(parents=True, exist_ok=True)
    subprocess.run(["gcc", "-O2", *arguments, "-lm", "-o", OUTPUT / target], check=True)
    return OUTPUT / target
