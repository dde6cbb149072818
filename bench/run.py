"""Speed and worst error beside the peers. The tables and the plots also go to build/bench."""

import argparse
import os
import platform
import re
import sys
from importlib import import_module
from pathlib import Path
from subprocess import CalledProcessError

import overview
from compiler import OUTPUT
from timing import Table

import nagshim

sys.path.append(str(Path(__file__).resolve().parents[1]))  # for the package `reference`

# Each is a module with a function `tables`.
PARTS = [
    "comparison", "race", "scaling", "calls", "closed_forms", "heston", "american", "special",
    "finite_differences",
]  # fmt: skip


def machine() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text() if cpuinfo.exists() else "")
    processor = model[1] if model else platform.machine()
    return f"{processor}, {os.cpu_count()} cores, {nagshim.info()['kernel']} kernel\n"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS, nargs="+", default=PARTS)
    parts = parser.parse_args().only
    os.environ["RAYON_NUM_THREADS"] = "1"  # pyvolr's threads
    OUTPUT.mkdir(parents=True, exist_ok=True)

    tables, left_out = list[Table](), []
    for part in parts:
        nagshim.set_num_threads(1)
        try:
            tables += import_module(part).tables()
        except (ImportError, OSError, CalledProcessError) as error:
            left_out.append(f"{part} needs QuantLib, or GCC and glibc's libmvec on x86-64: {error}")
    if parts == PARTS and not left_out:
        overview.plot(tables, OUTPUT / "speed.png")
    report = "\n".join([machine(), *(table.markdown() for table in tables), *left_out])
    (OUTPUT / "results.md").write_text(report + "\n")
    print(report, f"The tables and the plots are in {OUTPUT}", sep="\n")
    return int(bool(left_out))


if __name__ == "__main__":
    sys.exit(main())
