"""Each way of installing, in a clean environment outside the checkout."""

import os
import platform
import sys
import tarfile
from pathlib import Path

from builds import for_ccache
from support import CLIENTS, ROOT, need, pricer_output, run, run_pricer

import nagshim

EXAMPLES = ROOT / "examples" / "python"


def check_install(requirement, folder):
    run(sys.executable, "-m", "venv", folder / "env")
    tools = folder / "env" / "bin"
    run(tools / "pip", "install", "--no-compile", requirement, env=for_ccache(folder))
    options = {
        "cwd": folder,
        "env": {"PATH": f"{tools}:{os.environ['PATH']}", "LD_LIBRARY_PATH": "", "PYTHONPATH": ""},
    }

    expected = (EXAMPLES / "published.out").read_text()
    assert run(tools / "python", EXAMPLES / "published.py", **options).stdout == expected
    prefix = Path(run("nagshim", "config", "--prefix", **options).stdout.strip())
    assert prefix.is_relative_to(folder.resolve())
    assert (prefix / "py.typed").exists()

    wide = prefix / "ilp64"
    builds = [
        (32, "$(nagshim config --cflags --libs)"),
        (64, "$(python -m nagshim config --cflags --libs --ilp64)"),
        (32, f"-I{prefix}/include {prefix}/lib/libnagc_nag.a -lm -lpthread -ldl"),
        (32, f"-I{prefix}/include -L{prefix}/lib -Wl,-rpath,{prefix}/lib -lnag_nag -lm"),
        (64, f"-I{wide}/include -L{wide}/lib -Wl,-rpath,{wide}/lib -lnagc -lm"),
    ]
    for bits, flags in builds:
        run("sh", "-c", f"cc '{CLIENTS}/pricer.c' {flags} -o pricer", **options)
        assert run_pricer(folder / "pricer", **options).stdout == pricer_output(bits)
    assert "covered  s30aac" in run("nagshim", "scan", "pricer", **options).stdout
    return tools


def test_a_wheel_built_from_the_sdist(wheel, tmp_path):
    tools = check_install(wheel, tmp_path)
    in_the_checkout = run(
        tools / "python", "-c", "import nagshim; print(nagshim.s15abc(0))", cwd=ROOT
    )
    assert in_the_checkout.stdout == "0.5\n"


def test_a_repaired_wheel(wheel, tmp_path):
    need("patchelf")
    run(sys.executable, "-m", "auditwheel", "repair", "--wheel-dir", tmp_path, wheel)
    check_install(next(tmp_path.glob(f"*manylinux*{platform.machine()}.whl")), tmp_path)


def test_a_git_url(distributions, tmp_path):
    """The repository is made afresh, so that uncommitted work is tested too."""
    need("git")
    with tarfile.open(next(distributions.glob("*.tar.gz"))) as sdist:
        sdist.extractall(tmp_path)
    repository = tmp_path / f"nagshim-{nagshim.__version__}"
    (repository / "PKG-INFO").unlink()
    identity = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    for command in ["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]:
        run("git", *identity, *command, cwd=repository)
    check_install(f"git+{repository.as_uri()}", tmp_path)


def test_sources_without_a_build_say_what_to_do():
    done = run(
        sys.executable, "-S", "-c", "import nagshim", cwd=ROOT, env={"PYTHONPATH": ""}, check=False
    )
    assert "run `pip install .`" in done.stderr


def test_python_loads_the_library_that_it_names():
    assert f"{nagshim.get_library_dir()}/libnagshim.so" in Path("/proc/self/maps").read_text()
