"""The C routines beside the textbook formula, as a C program calls them."""

import os
import subprocess
from functools import cache
from pathlib import Path
from statistics import median

from compiler import HERE, gcc
from timing import Table, progress

import nagshim

RUNS = 5
_VECTOR = ["-O3", "-ffast-math", "-fopenmp-simd"]
BUILDS = {
    "scalar": [],
    "256": [*_VECTOR, "-mprefer-vector-width=256"],
    "512": [*_VECTOR, "-mprefer-vector-width=512"],
}


@cache
def textbook_objects() -> list[Path]:
    """Linked without -ffast-math, which would switch subnormals off for the whole process."""
    common = ["-c", "-fPIC", "-march=native", str(HERE / "textbook.c")]
    return [gcc(f"{name}.o", *common, f"-DWIDTH={name}", *flags) for name, flags in BUILDS.items()]


def _medians(program: Path, kernel: str, column: int) -> dict[str, tuple[float, float]]:
    """For each row, our time, and its ratio to the time in that column."""
    environment = os.environ | {"OMP_NUM_THREADS": "1", "NAGSHIM_KERNEL": kernel}
    samples: dict[str, list[tuple[float, float]]] = {}
    for run in range(RUNS):
        progress(f"race on the {kernel} kernel, run {run + 1} of {RUNS}")
        for line in subprocess.check_output([program], env=environment, text=True).splitlines()[1:]:
            words = line.split()
            ours, peer = float(words[3]), float(words[column])
            samples.setdefault(", ".join(words[:3]), []).append((ours, ours / peer))
    return {
        work: (median(ns for ns, _ in runs), median(ratio for _, ratio in runs))
        for work, runs in samples.items()
    }


def tables() -> list[Table]:
    folder = nagshim.get_library_dir()
    ours = [f"-I{nagshim.get_include()}", f"-L{folder}", f"-Wl,-rpath,{folder}", "-lnagshim"]
    program = gcc("race", HERE / "race.c", *textbook_objects(), *ours, "-lmvec")
    best = _medians(program, nagshim.info()["kernel"], 4)
    portable = _medians(program, "portable", 5)
    table = Table(
        "From C",
        [
            "Work",
            "ns per option",
            "Ratio to the fastest textbook",
            "Portable kernel to scalar textbook",
        ],
        [
            [w, f"{ns:.1f}", f"{ratio:.2f}", f"{portable[w][1]:.2f}"]
            for w, (ns, ratio) in best.items()
        ],
    )
    return [table]
