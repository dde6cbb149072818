"""The C library as a whole: where it is, what it runs on, and its threads."""

from typing import TypedDict

from ._binding import PREFIX, ffi, lib
from ._convert import FAIL, integer
from ._enums import ErrorCode
from ._errors import bad_argument, report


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
    """Use at most `n` threads for each call, from whichever thread it comes."""
    if integer("n", n) < 1:
        raise bad_argument(f"n = {n}", "n >= 1", ErrorCode.NE_INT)
    fail = ffi.new(FAIL)
    lib.x06aac(n, fail)
    report(fail)


def info() -> Info:
    """The version, the kernel in use, the thread limit, and whether the build has OpenMP."""
    return Info(
        version=ffi.string(lib.nagshim_version()).decode(),
        kernel=ffi.string(lib.nagshim_kernel()).decode(),
        threads=lib.x06acc(),
        openmp=bool(lib.x06xac()),
    )
