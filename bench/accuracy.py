"""Search every product for its worst errors, with and without FMA. Fails on a broken promise."""

import argparse
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path

from timing import progress

sys.path.append(str(Path(__file__).resolve().parents[1]))  # for the package `reference`

import nagshim
import reference
from reference.finding import Finding

SEARCHES = sorted(
    path.stem
    for path in Path(reference.__file__).parent.glob("*.py")
    if "\ndef search(" in path.read_text()
)


def search(kernel: str, modules: list[str], effort: float, seed: int) -> list[Finding]:
    """Needs a fresh process, since the library reads its variable once."""
    os.environ["NAGSHIM_KERNEL"] = kernel
    nagshim.set_num_threads(1)
    assert nagshim.info()["kernel"] == kernel
    findings = []
    for name in modules:
        progress(f"{name} on the {kernel} kernel")
        findings += import_module(f"reference.{name}").search(effort, seed)
    return findings


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--effort", type=float, default=1, help="about minutes for each search")
    parser.add_argument("--only", choices=SEARCHES, nargs="+", default=SEARCHES)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    # The kernels with FMA give the same bits, so the best of them stands for all.
    kernels = dict.fromkeys([nagshim.info()["kernel"], "portable"])
    pools = {kernel: ProcessPoolExecutor(1, get_context("spawn")) for kernel in kernels}
    futures = {
        kernel: pool.submit(search, kernel, options.only, options.effort, options.seed)
        for kernel, pool in pools.items()
    }
    broken = 0
    for kernel, future in futures.items():
        findings = future.result()
        print(f"\n{kernel}: the worst errors, their limits, and where")
        for f in findings:
            size = f"{'' if f.holds else 'BROKEN '}{f.error:.3g} of {f.limit:g} {f.unit}"
            print(f"{f.product} {f.output}: {size}, at {f.inputs}")
            broken += not f.holds
    print(f"\nPromises broken: {broken}.")
    return int(broken > 0)


if __name__ == "__main__":
    sys.exit(main())
