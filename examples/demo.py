"""A short tour of nagshim, which fails if any example's output is not the expected one.

Usage: python demo.py [FOLDER]. The programs, their output and the plots go in FOLDER, which is
build/examples by default.
"""

import difflib
import io
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stdout
from pathlib import Path
from textwrap import indent
from typing import Any

import numpy as np

import nagshim

ROOT = Path(__file__).resolve().parent.parent
C, PYTHON = ROOT / "examples" / "c", ROOT / "examples" / "python"
PUBLISHED = json.loads((ROOT / "tests" / "data" / "published.json").read_text())
ROUTINES = sorted(path.stem for path in C.glob("*.dat"))


def output_of(*command: str | Path, data: str = "") -> str:
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, input=data, capture_output=True, text=True, check=False)
    except OSError as error:
        sys.exit(f"Could not start {words[0]}: {error.strerror}")
    if done.returncode:
        sys.exit(f"{shlex.join(words)} failed with status {done.returncode}\n{done.stderr}")
    return done.stdout


def command_for(routine: str, folder: Path) -> list[str | Path]:
    """A routine with no program of its own shares its chapter's."""
    if (C / f"{routine}.c").exists():
        return [folder / routine]
    return [folder / ("special" if routine.startswith("s15") else "options"), routine]


def expect(output: str, expected: Path, folder: Path) -> str:
    kept = folder / expected.name
    kept.write_text(output)
    lines = expected.read_text().splitlines(keepends=True), output.splitlines(keepends=True)
    if difference := "".join(difflib.unified_diff(*lines, str(expected), str(kept))):
        sys.exit(f"An example's output is not the expected one:\n{difference}")
    return output


def c_outputs(folder: Path) -> dict[str, str]:
    flags = shlex.split(output_of(sys.executable, "-m", "nagshim", "config", "--cflags", "--libs"))
    compiler = shlex.split(os.environ.get("CC") or "cc")

    def build(source: Path) -> str:
        return output_of(*compiler, source, *flags, "-o", folder / source.stem)

    def run(routine: str) -> str:
        output = output_of(*command_for(routine, folder), data=(C / f"{routine}.dat").read_text())
        return expect(output, C / f"{routine}.out", folder)

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(build, C.glob("*.c")))
    return {routine: run(routine) for routine in ROUTINES}


def python_outputs(folder: Path) -> dict[str, str]:
    output = output_of(sys.executable, PYTHON / "published.py")
    expect(output, PYTHON / "published.out", folder)
    _, *parts = re.split(r"^(\w{6}): .*", output, flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def count_published_figures(routine: str, output: str) -> int:
    """Each table must be there in order, and on the lines that bear its name if any do."""
    rows, count = [line.split() for line in output.splitlines()], 0
    for name, table in PUBLISHED[routine]["results"].items():
        if name in ("ivalid", "fail"):  # flags, not figures
            continue
        named = [row for row in rows if len(row) > 1 and row[0] == name]
        words = (word.lower() for row in named or rows for word in row)
        for figure in np.ravel(table):
            if figure.lower() not in words:
                sys.exit(f"{routine} did not print NAG's published {name} of {figure}")
            count += 1
    return count


def tell(heading: str, *lines: str) -> None:
    print(heading, indent("\n".join(lines), "   "), "", sep="\n", flush=True)


def tell_of_published_figures(folder: Path) -> None:
    from_c = c_outputs(folder)
    tell(
        "1. A C program that includes <nag.h> and calls nag_bsm_price builds unedited:",
        "$ cc examples/c/s30aac.c $(nagshim config --cflags --libs) -o s30aac",
        "$ ./s30aac < examples/c/s30aac.dat | head -n 5",
        *from_c["s30aac"].splitlines()[:5],
    )
    for outputs in from_c, python_outputs(folder):
        count = sum(count_published_figures(name, outputs.get(name, "")) for name in PUBLISHED)
    tell(
        f"2. NAG's published examples of {len(PUBLISHED)} routines give us {count} figures.",
        "Every one matches to its last printed digit, from C and from Python.",
    )


def tell_of_stale_quotes(chain: Any) -> None:
    rejected = chain[chain.status != "OK"]
    tell(
        f"3. One call finds the volatilities of a chain of {len(chain)} made-up quotes. The",
        f"{len(rejected)} that are stale or missing get NaN and a reason, and the rest go through:",
        rejected[["days", "strike", "kind", "mid", "vol", "status"]].to_string(index=False),
    )


def tell_of_an_exotic() -> None:
    terms: dict[str, Any] = {"spot": 100, "strike": 100, "expiry": 1, "vol": 0.2, "rate": 0.05}
    out, into = nagshim.barrier.price("call", barrier_type=["UO", "UI"], barrier=130, **terms)
    european = nagshim.price("call", **terms)
    tell(
        "4. Exotics take the same arguments. For a one-year call at 100 with a barrier at 130,",
        f"up-and-out {out:.6f} + up-and-in {into:.6f} = European {european:.6f}",
    )


def tell_of_heston(folder: Path) -> None:
    import calibrate

    quotes = calibrate.load_quotes()
    with redirect_stdout(io.StringIO()) as steps:
        found = calibrate.calibrate(quotes)
    (folder / "calibration.out").write_text(steps.getvalue())
    calibrate.plot_smiles(quotes, found, str(folder / "calibration.png"))
    error = max(abs(found[name] / known - 1) for name, known in calibrate.KNOWN.items())
    if not error < 1e-8:
        sys.exit(f"The calibration found {found}, but the quotes came from {calibrate.KNOWN}")
    tell(
        f"5. A Heston calibration to {len(quotes)} volatilities finds the parameters behind them:",
        ", ".join(f"{name} {value:.4f}" for name, value in found.items())
        + f", all within {error:.0e}",
    )


def tell_of_early_exercise(errors: Any) -> None:
    puts = errors.loc["put", [4400, 4800, 5000]].rename_axis(index=None, columns="strike")
    tell(
        "6. Listed equity options are American. If these puts were, a European implied",
        "volatility would be too high by this many points:",
        puts.rename(index="{} days".format).to_string(float_format="{:.2f}".format),
    )


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    tell_of_published_figures(folder)

    sys.path.insert(0, str(PYTHON))
    import smile  # late, so that the story starts while pandas and Matplotlib load

    chain = smile.analyse(smile.load_chain())
    smile.plot_smile(chain, str(folder / "smile.png"))
    tell_of_stale_quotes(chain)
    tell_of_an_exotic()
    tell_of_heston(folder)
    tell_of_early_exercise(smile.european_errors(chain))
    print(
        f"The code is in examples/. The full output and the plots are in {os.path.relpath(folder)}."
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else ROOT / "build" / "examples")
