"""Builds of the C library, each made once and only if a test asks for it."""

import os
import platform
from dataclasses import dataclass, field
from pathlib import Path

import pytest
from hypothesis import settings

pytest.register_assert_rewrite("support")
from support import ROOT, TESTS, need, need_to_link, run  # noqa: E402

import nagshim  # noqa: E402

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@dataclass
class Build:
    """An installed prefix, and how to compile and start programs for it."""

    prefix: Path
    compiler: list = field(default_factory=lambda: ["cc", "-O1"])
    launcher: list = field(default_factory=list)
    library: str = "nagshim"

    def compile(self, name, *flags):
        program = self.prefix.parent / f"{name}-{self.library}"
        if not program.exists():
            lib = self.prefix / "lib"
            linking = [f"-L{lib}", f"-Wl,-rpath,{lib}", f"-l{self.library}", "-lm", "-pthread"]
            source = [f"-I{self.prefix}/include", TESTS / "c" / f"{name}.c"]
            run(*self.compiler, "-ffp-contract=off", *flags, *source, *linking, "-o", program)
        return program

    def run(self, name, *arguments, kernel="", flags=(), **options):
        program = self.compile(name, *flags)
        return run(*self.launcher, program, *arguments, env={"NAGSHIM_KERNEL": kernel}, **options)


@pytest.fixture(scope="session")
def install(tmp_path_factory):
    """Builds with the documented commands, then moves the prefix, which must not mind."""
    need("cmake")

    def installed(tree, *definitions):
        build, home = tmp_path_factory.getbasetemp() / tree, tmp_path_factory.mktemp("install")
        settings = ["NAGSHIM_WERROR=ON", "NAGSHIM_OPENMP=ON", "NAGSHIM_DEFAULT_ILP64=OFF"]
        run(
            "cmake",
            "-S",
            ROOT / "csrc",
            "-B",
            build,
            *(f"-D{d}" for d in (*settings, *definitions)),
        )
        run("cmake", "--build", build, "--parallel", os.cpu_count())
        run("cmake", "--install", build, "--prefix", home / "first")
        return (home / "first").rename(home / "moved")

    return installed


@pytest.fixture(scope="session")
def release(install):
    return Build(install("native"))


@pytest.fixture(scope="session")
def ilp64(install):
    return Build(install("native", "NAGSHIM_DEFAULT_ILP64=ON"), library="nagshim_ilp64")


@pytest.fixture(scope="session")
def serial(install):
    return Build(install("native", "NAGSHIM_OPENMP=OFF"))


@pytest.fixture(scope="session")
def clang(install, tmp_path_factory):
    need("clang")
    need_to_link(tmp_path_factory.mktemp("probe"), "clang", "-fopenmp")
    return Build(install("clang", "CMAKE_C_COMPILER=clang"), ["clang", "-O1", "-ftrapping-math"])


@pytest.fixture(scope="session")
def sanitized(install, tmp_path_factory):
    flags = ["-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"]
    need_to_link(tmp_path_factory.mktemp("probe"), "cc", *flags)
    prefix = install("sanitized", "CMAKE_BUILD_TYPE=Debug", f"CMAKE_C_FLAGS={' '.join(flags)}")
    return Build(prefix, ["cc", "-g", *flags])


@pytest.fixture(scope="session")
def arm(install, request):
    if platform.machine() == "aarch64":
        return request.getfixturevalue("release")
    compiler = "aarch64-linux-gnu-gcc"
    need(compiler, "qemu-aarch64")
    target = "CMAKE_SYSTEM_NAME=Linux", "CMAKE_SYSTEM_PROCESSOR=aarch64"
    prefix = install("arm", *target, f"CMAKE_C_COMPILER={compiler}")
    return Build(prefix, [compiler, "-O1"], ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"])


@pytest.fixture
def restore_threads():
    before = nagshim.info()["threads"]
    yield
    nagshim.set_num_threads(before)
