"""What MinGW-w64 builds for Windows, under Wine. test_c_library.py runs the C tests there too."""

import re

import pytest
from builds import MINGW, WINDOWS
from support import CLIENTS, STRICT, pricer_output, run, run_pricer

WIDTHS = [("windows", 32), ("windows_ilp64", 64)]
PRICER = CLIENTS / "pricer.c"


def imports_and_exports(dll):
    text = run("x86_64-w64-mingw32-objdump", "-p", dll).stdout
    names = text.partition("[Ordinal/Name Pointer] Table")[2].partition("\n\n")[0]
    return set(re.findall(r"DLL Name: (\S+)", text)), set(re.findall(r"(\w+)$", names, re.M))


@pytest.mark.parametrize("library", ["nagshim", "nagshim_ilp64"])
def test_the_dll_exports_the_public_names_and_needs_only_windows(windows_prefix, release, library):
    on_linux = run("nm", "-D", "--defined-only", "-j", release.prefix / "lib" / f"lib{library}.so")
    public = {name for name in on_linux.stdout.split() if not re.search("private|reject", name)}
    public |= {name[:-1].upper() for name in public if name.endswith("f_")}
    imports, exports = imports_and_exports(windows_prefix / "bin" / f"{library}.dll")
    assert exports == public >= {"s30aac", "s30aaf_", "S30AAF", "nagshim_price"}
    assert imports <= {"KERNEL32.dll", "msvcrt.dll"}


def test_nothing_inexact_comes_from_mingws_mathematics(windows_prefix):
    needed = run("x86_64-w64-mingw32-nm", "-u", windows_prefix / "lib" / "libnagshim.a").stdout
    assert (
        re.findall(
            r" U (?:fma|a?(?:sin|cos|tan)h?|exp\w*|log\w*|pow|erfc?|cbrt|hypot)$", needed, re.M
        )
        == []
    )


@pytest.mark.parametrize(("build", "bits"), WIDTHS)
def test_a_call_by_name_as_from_vba(request, tmp_path, build, bits):
    build, program = request.getfixturevalue(build), tmp_path / "spreadsheet.exe"
    run(MINGW, *STRICT, f"-DINTEGER=INT{bits}", CLIENTS / "spreadsheet.c", "-o", program)
    dll = build.prefix / "bin" / f"{build.library}.dll"
    done = run(*build.launcher, program, dll, env={"OMP_NUM_THREADS": 2})
    priced, refused = "0 5.0809 6.5506 1", "7 0.0000 0.0000 1"
    assert (done.stdout.splitlines(), done.stderr) == ([priced, refused, priced], "")


@pytest.mark.parametrize(("build", "bits"), WIDTHS)
@pytest.mark.parametrize("linking", ["-static -lnagc_nag", "-lnag_nag"])
def test_nags_link_lines(request, build, bits, linking):
    build = request.getfixturevalue(build)
    home, program = build.prefix / {32: "lp64", 64: "ilp64"}[bits], build.scratch / "pricer.exe"
    flags = [f"-I{home}/include", f"-L{home}/lib", *linking.split(), "-lm", "-lpthread"]
    run(MINGW, "-std=c99", *STRICT, PRICER, *flags, "-o", program)
    assert run_pricer(*build.launcher, program).stdout == pricer_output(bits)


def test_the_def_file_makes_an_import_library(windows):
    library, program = windows.scratch / "made.lib", windows.scratch / "pricer.exe"
    run("x86_64-w64-mingw32-dlltool", "-d", windows.prefix / "lib" / "nagshim.def", "-l", library)
    run(MINGW, f"-I{windows.prefix}/include", PRICER, library, "-o", program)
    assert run_pricer(*windows.launcher, program).stdout == pricer_output()


def test_the_dll_can_take_nags_name(install, wine, windows_prefix):
    prefix = install("windows", *WINDOWS, "NAGSHIM_DLL_NAME=CLW6I262E_nag.dll")
    program = prefix / "bin" / "pricer.exe"
    run(MINGW, f"-I{prefix}/include", PRICER, f"-L{prefix}/lib", "-lnagshim", "-o", program)
    assert "CLW6I262E_nag.dll" in imports_and_exports(program)[0]
    assert run_pricer(*wine, program).stdout == pricer_output()


@pytest.mark.parametrize(
    ("width", "integer"), [("-DNAGSHIM_LP64", "int"), ("-DNAGSHIM_ILP64", "long long")]
)
def test_the_headers_need_no_gnu_extensions(windows_prefix, tmp_path, width, integer):
    """As a compiler that is not GCC would see them, less the system's own headers."""
    include = windows_prefix / "include"
    for system in "float", "math", "stddef", "stdint", "stdio", "stdlib", "string":
        (tmp_path / f"{system}.h").touch()
    (tmp_path / "limits.h").write_text("#define INT_MAX 2147483647\n#define LONG_MAX INT_MAX\n")
    source = "".join(f"#include <{header.name}>\n" for header in include.glob("*.h"))
    flags = ["-undef", "-nostdinc", "-D_WIN32", "-D_WIN64", width, f"-I{include}", f"-I{tmp_path}"]
    text = run(MINGW, "-E", "-P", *flags, "-", input=source).stdout
    assert f"typedef {integer} Integer;" in text
    assert re.findall(r"\b__\w+|#pragma.*", text) == []
