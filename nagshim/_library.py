"""The C library as a whole: where it is, what it runs on, and its threads."""

from typing import TypedDict

from ._binding import PREFIX, calls, ffi, lib
from ._enums import ErrorCode
from ._errors import bad_argument
from ._routine import integer


class Info(TypedDict):
    version: str
    kernel: str
    threads: int
    openmp: bool


def get_include() -> str:
    """The folder of the C headers."""
    return str(PREFIX / "include")


def get_library_dir() -> str:
    """The folder of the C libraries, one of which this package calls."""
    return str(PREFIX / "lib")


def set_num_threads(n: int) -> None:
    """Use at most `n` threads for each call, from whichever thread it comes.

    A later OpenMP setting, such as threadpoolctl's, wins in the thread that made it.
    """
    if integer("n", n) < 1:
        raise bad_argument(f"n = {n}", "n >= 1", ErrorCode.NE_INT)
    lib.x06aac(n, ffi.new("NagError *"))


def info() -> Info:
    """The version, the kernel in use, the thread limit, and whether the build has OpenMP."""
    return Info(
        version=ffi.string(lib.nagshim_version()).decode(),
        kernel=ffi.string(lib.nagshim_kernel()).decode(),
        threads=calls.thread_limit(),
        openmp=bool(lib.x06xac()),
    )
