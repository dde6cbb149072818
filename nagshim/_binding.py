"""The compiled extensions: cffi's, for users, and the one in csrc/python, for the wrappers."""

from importlib import import_module
from pathlib import Path
from typing import Any

try:
    _extension = import_module("nagshim._cffi")
    calls: Any = import_module("nagshim._calls")
except ModuleNotFoundError as error:
    if error.name not in ("nagshim._cffi", "nagshim._calls"):
        raise
    raise ImportError(
        "nagshim's C library is not built for this Python. In the checkout, run `pip install .`, "
        "or run `make demo` and use .venv/bin/python."
    ) from error

ffi: Any = _extension.ffi
lib: Any = _extension.lib

# The folder with include/ and lib/. In an editable install it is not the one with this file.
PREFIX = Path(str(_extension.__file__)).resolve().parent
