"""The library inside someone else's process: loaded, unloaded, forked, and built with bad flags."""

import resource
import sys

import pytest
from support import CLIENTS, NAG_NAMES, ROOT, need, run

TWO_THREADS = {"OMP_NUM_THREADS": 2}
PRICE = "5.9198"  # published


@pytest.fixture
def loader(tmp_path):
    def load(mode, library, *flags, integer="int", env=TWO_THREADS, **options):
        program = tmp_path / f"loader-{integer}"
        if not program.exists():
            run("cc", f"-DINTEGER={integer}", *flags, CLIENTS / "loader.c", "-ldl", "-o", program)
        return run(program, mode, library, env=env, **options)

    return load


@pytest.mark.parametrize("build", ["release", "standalone", "clang"])
def test_unloading_after_a_threaded_call(request, loader, build):
    library = request.getfixturevalue(build).prefix / "lib" / "libnagshim.so"
    assert loader("unload", library).stdout == f"{PRICE} 2\n" * 2


def test_unloading_a_plug_in_that_holds_the_archive(release, loader, tmp_path):
    plug_in, archive = tmp_path / "plug-in.so", release.prefix / "lib" / "libnagc_nag.a"
    run("cc", "-shared", "-Wl,--undefined=s30aac", archive, "-lm", "-o", plug_in)
    assert loader("unload", plug_in).stdout == f"{PRICE} 2\n" * 2


@pytest.mark.parametrize("build", ["release", "standalone"])
def test_nags_names_can_be_loaded(request, loader, build):
    prefix = request.getfixturevalue(build).prefix
    for folder, integer in (".", "int"), ("lp64", "int"), ("ilp64", "long"):
        for name in NAG_NAMES:
            done = loader("unload", prefix / folder / "lib" / f"lib{name}.so", integer=integer)
            assert done.stdout == f"{PRICE} 2\n" * 2


@pytest.mark.parametrize(
    ("flags", "threads"),
    [(["-fopenmp"], 1), ([], 2)],
    ids=["parent used OpenMP", "parent did not"],
)
def test_first_loaded_after_a_fork(release, loader, flags, threads):
    done = loader("fork", release.prefix / "lib" / "libnagshim.so", *flags)
    assert done.stdout == f"{PRICE} {threads}\n"


def test_loaded_after_openmp_without_a_fork(release, loader):
    library = release.prefix / "lib" / "libnagshim.so"
    assert loader("stay", library, "-fopenmp", env={"OMP_NUM_THREADS": 3}).stdout == f"{PRICE} 3\n"


@pytest.mark.parametrize("build", ["release", "clang"])
def test_x06acc_bounds_the_hosts_team(request, build):
    request.getfixturevalue(build).run("limits", flags=["-fopenmp"], env=TWO_THREADS)


@pytest.mark.parametrize(("threads", "output"), [(1, f"{PRICE} 1\n"), (2, "")])
def test_where_no_thread_can_start_only_one_is_safe(release, loader, threads, output):
    """The docs' one exception to "never exits", and their way round it."""

    def leave_no_room_for_a_stack():
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))

    done = loader(
        "stay",
        release.prefix / "lib" / "libnagshim.so",
        env={"OMP_NUM_THREADS": threads, "OMP_STACKSIZE": "2G"},
        preexec_fn=leave_no_room_for_a_stack,
        check=False,
    )
    assert (done.stdout, "Thread creation failed" in done.stderr) == (output, threads > 1)


def test_a_build_with_fast_math_leaves_the_hosts_arithmetic_alone(fast_math):
    """The program ends by checking that it still has subnormal numbers."""
    assert fast_math.run("guest", flags=["-fopenmp"]).stderr == ""


@pytest.mark.parametrize("variable", ["CC", "CFLAGS", "LDFLAGS"])
def test_no_command_of_the_build_has_fast_math(tmp_path, variable):
    need("cmake")
    flags = ["-Ofast", "-ffast-math", "-funsafe-math-optimizations"]
    setting = " ".join(["cc"] * (variable == "CC") + flags + ["-DKEPT"])
    run(
        "cmake",
        "-G",
        "Unix Makefiles",
        "-S",
        ROOT / "csrc",
        "-B",
        tmp_path,
        env={variable: setting},
    )
    files = [*tmp_path.rglob("link.txt"), *tmp_path.rglob("flags.make")]
    words = {word for file in files for word in file.read_text().split()}
    assert "-DKEPT" in words
    assert not words & set(flags)


PRICES_ON_A_KERNEL_NAMED_AFTER_IMPORT = """
import os, numpy, nagshim
os.environ["NAGSHIM_KERNEL"] = "portable"
prices = nagshim.price("C", spot=numpy.arange(50, 150), strike=99, expiry=1, vol=0.2, rate=0.03)
print(nagshim.info()["kernel"], *prices)
"""


def test_the_kernel_is_chosen_at_the_first_call_and_not_on_import():
    late, early = (
        run(sys.executable, "-c", PRICES_ON_A_KERNEL_NAMED_AFTER_IMPORT, env=env).stdout
        for env in ({"NAGSHIM_KERNEL": ""}, {"NAGSHIM_KERNEL": "portable"})
    )
    assert late.startswith("portable ")
    assert late == early
