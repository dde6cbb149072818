"""The programs in c/, on every build and kernel."""

import platform

import pytest
from support import ROOT, native_kernels, need, run

import nagshim

KERNEL_PROGRAMS = ["shapes", "book", "traps", "arbitrary"]
OTHER_PROGRAMS = ["errors", "reporting", "utilities"]
OTHER_BUILDS = ["ilp64", "serial", "arm", "windows", "windows_ilp64"]


@pytest.mark.parametrize("program", KERNEL_PROGRAMS)
@pytest.mark.parametrize("kernel", native_kernels())
@pytest.mark.parametrize("build", ["release", "sanitized", "clang"])
def test_kernels(request, build, kernel, program):
    assert request.getfixturevalue(build).run(program, kernel=kernel).stderr == ""


@pytest.mark.parametrize("program", OTHER_PROGRAMS)
@pytest.mark.parametrize("build", ["release", "sanitized", "clang", *OTHER_BUILDS])
def test_interface(request, build, program):
    assert request.getfixturevalue(build).run(program).stderr == ""


@pytest.mark.parametrize("program", KERNEL_PROGRAMS)
@pytest.mark.parametrize("build", OTHER_BUILDS)
def test_other_builds(request, build, program):
    assert request.getfixturevalue(build).run(program).stderr == ""


@pytest.mark.parametrize("kernel", native_kernels())
@pytest.mark.parametrize("build", ["release", "sanitized", "clang", "serial"])
def test_good_guest(request, build, kernel):
    done = request.getfixturevalue(build).run("guest", kernel=kernel, flags=["-fopenmp"])
    assert done.stderr == ""


def test_the_librarys_own_fma(release):
    assert release.run("fused").stderr == ""


def test_solver_fallback(release):
    assert release.run("solver", flags=[ROOT / "csrc" / "engine" / "fused.c"]).stderr == ""


@pytest.mark.parametrize(("build", "threads"), [("release", "2"), ("serial", "1")])
def test_only_large_grids_start_threads_and_none_allocates(request, build, threads):
    assert request.getfixturevalue(build).run("threads_used").stdout.split() == ["1", threads]


MESSAGE = "NE_REAL:\n  On entry, sigma = -0.3.\n  Constraint: sigma > 0.0.\n"


def test_print_writes_the_message_to_standard_error(release):
    done = release.run("reporting", "print")
    assert (done.stderr, done.stdout) == (MESSAGE, "finished\n")


def test_an_error_with_null_fail_ends_the_program(release):
    done = release.run("reporting", "default-error", check=False)
    assert (done.returncode, done.stdout) == (1, "")
    assert MESSAGE in done.stderr
    assert "s30aac" in done.stderr


def test_a_warning_with_null_fail_returns(release):
    done = release.run("reporting", "default-warning")
    assert done.stderr.startswith("NW_IVALID:")
    assert done.stdout == "finished\n"


def test_implementation_details(ilp64):
    details = ilp64.run("reporting", "details", kernel="portable").stdout
    for expected in f"nagshim {nagshim.__version__}", "64 bits", "portable", "OpenMP":
        assert expected in details


@pytest.mark.parametrize("wanted", ["", "avx512", "avx2", "neon", "portable", "nonsense"])
def test_the_kernel_is_the_one_asked_for_or_else_the_fastest(release, wanted):
    expected = wanted if wanted in native_kernels() else native_kernels()[0]
    assert release.run("evaluate", kernel=wanted, input="").stderr == expected


if platform.machine() == "x86_64":

    @pytest.mark.platforms
    @pytest.mark.parametrize(
        ("processor", "kernel"), [("Nehalem", "portable"), ("Haswell", "avx2")]
    )
    def test_older_processors_fall_back(release, processor, kernel):
        need("qemu-x86_64")
        emulator, asking = ["qemu-x86_64", "-cpu", processor], {"NAGSHIM_KERNEL": "avx512"}
        assert kernel in run(*emulator, release.compile("reporting"), "details", env=asking).stdout
        run(*emulator, release.compile("arbitrary"), 200, env=asking)
