"""Builds of the C library as pytest fixtures, each made once and only if a test asks for it.

`release` and `ilp64` are the installed Python package's own prefix. All the others compile the
library again, so the tests that use them belong to `make test-platforms`.
"""

import fcntl
import os
import platform
import shlex
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

import pytest
from support import ROOT, TESTS, native_kernels, need, need_to_link, run, unavailable

import nagshim

PREFIX = Path(nagshim.get_include()).parent
# A test whose parameter is one of these words is taken to ask for that fixture, or that compiler.
OTHER_PLATFORMS = {
    "standalone", "standalone_ilp64", "serial", "fast_math", "clang", "clang++", "sanitized", "arm",
    "windows", "windows_ilp64", "macos",
}  # fmt: skip
MINGW = "x86_64-w64-mingw32-gcc-posix"


def target(system, processor, compiler):
    names = "CMAKE_SYSTEM_NAME", "CMAKE_SYSTEM_PROCESSOR", "CMAKE_C_COMPILER"
    return list(map("{}={}".format, names, (system, processor, compiler)))


WINDOWS = target("Windows", "AMD64", MINGW)


@dataclass
class Build:
    """An installed prefix, and how to compile and start programs for it."""

    prefix: Path
    scratch: Path
    compiler: list = field(default_factory=lambda: ["cc", "-O1"])
    launcher: list = field(default_factory=list)
    library: str = "nagshim"
    suffix: str = ""

    def linking(self):
        lib = self.prefix / "lib"
        return [f"-L{lib}", f"-Wl,-rpath,{lib}", f"-l{self.library}", "-lm", "-pthread"]

    def compile(self, name, *flags):
        program = self.scratch / f"{name}{self.suffix}"
        if not program.exists():
            source = [f"-I{self.prefix}/include", f"-I{ROOT}/csrc", TESTS / "c" / f"{name}.c"]
            options = [*self.compiler, "-ffp-contract=off", *flags]
            run(*options, *source, *self.linking(), "-o", program)
        return program

    def run(self, name, *arguments, kernel="", flags=(), env=None, **options):
        program, env = self.compile(name, *flags), {"NAGSHIM_KERNEL": kernel, **(env or {})}
        return run(*self.launcher, program, *arguments, env=env, **options)


@contextmanager
def alone_in(folder):
    """pytest-xdist's workers share the build trees."""
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


@pytest.fixture(scope="session")
def scratch(tmp_path_factory):
    return lambda: tmp_path_factory.mktemp("programs")


@pytest.fixture(scope="session")
def release(scratch):
    return Build(PREFIX, scratch())


@pytest.fixture(scope="session")
def ilp64(scratch):
    return Build(PREFIX, scratch(), ["cc", "-O1", "-DNAGSHIM_ILP64"], library="nagshim_ilp64")


@pytest.fixture(scope="session")
def install(tmp_path_factory):
    """Builds with the documented commands, then moves the prefix, which must not mind.

    The trees stay in build/, so a second run is quick. They are as deep as pip's, so ccache takes
    their kernels for the same.
    """
    need("cmake")
    usual = ["NAGSHIM_WERROR=ON", "NAGSHIM_OPENMP=ON", "NAGSHIM_DEFAULT_ILP64=OFF"]
    usual += ["CMAKE_C_FLAGS="]
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", os.cpu_count())

    def installed(tree, *definitions):
        build, home = ROOT / "build" / tree, tmp_path_factory.mktemp("install")
        settings = [f"-D{definition}" for definition in (*usual, *definitions)]
        with alone_in(build):
            run("cmake", "-S", ROOT / "csrc", "-B", build, *settings)
            run("cmake", "--build", build, "--parallel", jobs)
            run("cmake", "--install", build, "--prefix", home / "first")
        return (home / "first").rename(home / "moved")

    return installed


@pytest.fixture(scope="session")
def standalone(install, scratch):
    """What CMake alone installs: unlike a wheel, it has symbolic links and versioned names."""
    return Build(install("native"), scratch())


@pytest.fixture(scope="session")
def standalone_ilp64(install, scratch):
    return Build(install("native", "NAGSHIM_DEFAULT_ILP64=ON"), scratch(), library="nagshim_ilp64")


@pytest.fixture(scope="session")
def serial(install, scratch):
    return Build(install("native", "NAGSHIM_OPENMP=OFF"), scratch())


@pytest.fixture(scope="session")
def fast_math(install, scratch):
    flags = "CMAKE_C_FLAGS=-ffast-math -funsafe-math-optimizations"
    return Build(install("native", flags), scratch())


@pytest.fixture(scope="session")
def clang(install, scratch):
    need("clang")
    need_to_link(scratch(), "clang", "-fopenmp")
    prefix = install("clang", "CMAKE_C_COMPILER=clang")
    return Build(prefix, scratch(), ["clang", "-O1", "-ftrapping-math"])


@pytest.fixture(scope="session")
def sanitized(install, scratch):
    flags = ["-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"]
    need_to_link(scratch(), "cc", *flags)
    settings = ["CMAKE_BUILD_TYPE=Debug", f"CMAKE_C_FLAGS={' '.join(flags)}"]
    settings += [f"NAGSHIM_AVX512={'avx512' in native_kernels()}"]
    return Build(install("sanitized", *settings), scratch(), ["cc", "-g", *flags])


@pytest.fixture(scope="session")
def arm(install, scratch, request):
    if platform.machine() == "aarch64":
        return request.getfixturevalue("release")
    compiler, emulator = "aarch64-linux-gnu-gcc", ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"]
    need(compiler, emulator[0])
    prefix = install("arm", *target("Linux", "aarch64", compiler))
    return Build(prefix, scratch(), [compiler, "-O1"], emulator)


@pytest.fixture(scope="session")
def wine(scratch):
    """The command that starts a Windows program, in a Windows of the tests' own."""
    need("wine", "wineserver")
    settings = ["env", f"WINEPREFIX={scratch()}", "WINEDEBUG=-all", "WINEDLLOVERRIDES=mscoree="]
    # What Wine leaves running must not hold a test's pipes open, so it is started here.
    quietly = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "capture_output": False}
    run(*settings, "wineserver", "--persistent", **quietly)
    run(*settings, "wine", "wineboot", "--init", **quietly)
    yield [*settings, "wine"]
    run(*settings, "wineserver", "--kill")


@pytest.fixture(scope="session")
def windows_prefix(install):
    if platform.machine() != "x86_64":
        pytest.skip("Wine runs x86-64 programs only on x86-64")
    need(MINGW)
    return install("windows", *WINDOWS, "NAGSHIM_DLL_NAME=")


def windows_build(prefix, folder, wine, library, *flags):
    """Windows finds a DLL beside the program."""
    (folder / f"{library}.dll").symlink_to(prefix / "bin" / f"{library}.dll")
    threads = "libwinpthread-1.dll"  # for tests that start their own
    (folder / threads).symlink_to(run(MINGW, f"-print-file-name={threads}").stdout.strip())
    return Build(prefix, folder, [MINGW, "-O1", "-static-libgcc", *flags], wine, library, ".exe")


@pytest.fixture(scope="session")
def windows(windows_prefix, scratch, wine):
    return windows_build(windows_prefix, scratch(), wine, "nagshim")


@pytest.fixture(scope="session")
def windows_ilp64(windows_prefix, scratch, wine):
    return windows_build(windows_prefix, scratch(), wine, "nagshim_ilp64", "-DNAGSHIM_ILP64")


@pytest.fixture(scope="session")
def macos(install, scratch):
    """Its programs can be linked, but not started."""
    if run(sys.executable, "-m", "ziglang", "version", check=False).returncode:
        unavailable("ziglang is not installed")
    tools = ROOT / "build" / "zig"
    with alone_in(tools):
        for name, words in {
            "cc": "cc -target aarch64-macos",
            "ar": "ar",
            "ranlib": "ranlib",
        }.items():
            script = f'#!/bin/sh\nexec {shlex.quote(sys.executable)} -m ziglang {words} "$@"\n'
            if not (tools / name).exists() or (tools / name).read_text() != script:
                (tools / name).write_text(script)
                (tools / name).chmod(0o755)
    settings = [f"CMAKE_AR={tools}/ar", f"CMAKE_RANLIB={tools}/ranlib"]
    prefix = install("macos", *target("Darwin", "arm64", tools / "cc"), *settings)
    return Build(prefix, scratch(), [tools / "cc", "-O1"])


def for_ccache(folder):
    """Settings under which a copy of the sources in `folder` compiles as the checkout does."""
    return {"TMPDIR": folder, "CCACHE_BASEDIR": folder, "SKBUILD_BUILD_DIR": "build/python"}


@pytest.fixture(scope="session")
def distributions(tmp_path_factory):
    """The folder where `build` has made the sdist, and then the wheel from that."""
    own = tmp_path_factory.getbasetemp()
    folder = (own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / "dist"
    with alone_in(folder):
        if not any(folder.glob("*.whl")):
            run(sys.executable, "-m", "build", "--outdir", folder, ROOT, env=for_ccache(folder))
    return folder


@pytest.fixture(scope="session")
def wheel(distributions):
    return next(distributions.glob("*-abi3-*.whl"))
