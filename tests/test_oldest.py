"""The container tests again, on the oldest NumPy and pandas that the docs promise."""

import re
import shutil
import sys

import pytest
from support import ROOT, TESTS, run, unavailable

CONTAINER_TESTS = ["book", "pandas", "labelled", "foreign_arrays", "wrappers"]
PROJECT = (ROOT / "pyproject.toml").read_text()


def oldest(package):
    return re.search(rf'"{package}==(\d+\.\d+)\.0"', PROJECT)[1]


def test_the_oldest_versions_are_the_ones_promised():
    assert f'"numpy>={oldest("numpy")}"' in PROJECT
    promise = f"NumPy {oldest('numpy')} and pandas {oldest('pandas')}"
    assert promise in " ".join((ROOT / "docs" / "python.md").read_text().split())


@pytest.mark.platforms
def test_containers_on_the_oldest_versions(wheel, tmp_path):
    python = sys.executable if sys.version_info < (3, 12) else shutil.which("python3.11")
    if not python:
        unavailable("these versions have no wheels for a Python after 3.11")
    run(python, "-m", "venv", "--without-pip", tmp_path / "venv")
    python = tmp_path / "venv" / "bin" / "python"
    install = sys.executable, "-m", "pip", "--python", python, "install", "--no-compile"
    run(*install, "--group", f"{ROOT / 'pyproject.toml'}:oldest", wheel)
    files = [TESTS / f"test_{name}.py" for name in CONTAINER_TESTS]
    options = "-q", "-p", "no:cacheprovider", f"--basetemp={tmp_path / 'runs'}"
    run(python, "-m", "pytest", *options, *files, cwd=tmp_path, env={"PYTHONPATH": ""})
