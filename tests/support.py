"""Running tools and reading reference data."""

import json
import os
import platform
import shutil
import subprocess
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parent
ROOT = TESTS.parent
CLIENTS = TESTS / "clients"
PUBLISHED = json.loads((TESTS / "data" / "published.json").read_text())
HARD_CASES = json.loads((TESTS / "data" / "hard-cases.json").read_text())
NAG_NAMES = ["nagc", "nagc_nag", "nagc_mkl", "nag_nag", "nag_mkl"]
STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"]


def run(*command, env=None, check=True, **options):
    options = {"text": True, "capture_output": True, "timeout": 1500, **options}
    environment = os.environ | {name: str(value) for name, value in (env or {}).items()}
    done = subprocess.run([str(word) for word in command], env=environment, check=False, **options)
    assert not check or done.returncode == 0, f"{command}\n{done.stdout}\n{done.stderr}"
    return done


def unavailable(reason):
    """CI installs every tool, so there a skip would hide a test."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def need(*tools):
    for tool in tools:
        if not shutil.which(tool):
            unavailable(f"{tool} is not installed")


def need_to_link(folder, *command):
    source = "int main(void) { return 0; }"
    if run(*command, "-x", "c", "-", "-o", folder / "probe", input=source, check=False).returncode:
        unavailable(f"`{' '.join(command)}` cannot link a program")


def native_kernels():
    """Fastest first, from the operating system's word and not the library's."""
    if platform.machine() == "aarch64":
        return ["neon", "portable"]
    flags = set(Path("/proc/cpuinfo").read_text().split())
    needs = {"avx512": {"avx512f", "avx512dq"}, "avx2": {"avx2", "fma"}, "portable": set()}
    return [kernel for kernel, wanted in needs.items() if wanted <= flags]


def pricer_output(bits=32, threaded=True):
    """What clients/pricer.c prints for a call."""
    rows = [f"{i} {' '.join(row)}" for i, row in enumerate(PUBLISHED["s30aac"]["results"]["p"])]
    tables = PUBLISHED["d03ndc"]["results"]
    last = [
        f"{tables['value'][6][0]} {tables['theta'][6][0]}",
        f"{bits} bits, threads {threaded:d}",
    ]
    return "\n".join(rows + last) + "\n"


def run_pricer(*command, **options):
    return run(*command, input="Nag_Call : a comment\n", **options)
