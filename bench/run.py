"""Speed and worst error beside the peers. The tables and the plot also go to build/bench."""

import argparse
import os
import platform
import re
from pathlib import Path
from subprocess import CalledProcessError

from comparison import available_pricers, compare, plot, score_table
from compiler import OUTPUT
from race import race_table
from scaling import scaling_table

import nagshim

PARTS = ("race", "scaling", "peers")


def machine() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text() if cpuinfo.exists() else "")
    processor = model[1] if model else platform.machine()
    return f"{processor}, {os.cpu_count()} cores, {nagshim.info()['kernel']} kernel\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS)
    only = parser.parse_args().only
    os.environ["RAYON_NUM_THREADS"] = "1"  # pyvolr's threads
    nagshim.set_num_threads(1)
    OUTPUT.mkdir(parents=True, exist_ok=True)

    sections = [machine()]
    if only in (None, "race"):
        try:
            sections.append(race_table().markdown())
        except (OSError, CalledProcessError) as error:
            sections.append(f"The race from C needs GCC and glibc's libmvec on x86-64: {error}\n")
    if only in (None, "scaling"):
        sections.append(scaling_table().markdown())
    if only in (None, "peers"):
        pricers, missing = available_pricers()
        scores = compare(pricers)
        plot(scores, OUTPUT / "time-against-error.png")
        sections += [score_table(*contest).markdown() for contest in scores.items()]
        sections += [*missing, f"The plot is {OUTPUT / 'time-against-error.png'}"]
    report = "\n".join(sections)
    (OUTPUT / "results.md").write_text(report + "\n")
    print(report)


if __name__ == "__main__":
    main()
