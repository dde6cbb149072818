"""The command line of a tool that generates one header."""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path

import mpmath as mp


def write_or_check(header: Path, render: Callable[[], str], digits: int) -> int:
    """Returns the exit status. `render` works with that many digits."""
    parser = argparse.ArgumentParser(description=sys.modules["__main__"].__doc__)
    parser.add_argument("--check", action="store_true", help="fail if the header would change")
    check = parser.parse_args().check
    with mp.workdps(digits):
        text = render()
    if not check:
        header.write_text(text)
    elif header.read_text() != text:
        print(f"{header} is not what the generator writes", file=sys.stderr)
        return 1
    return 0
