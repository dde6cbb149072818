"""Legacy programs and their builds, unedited."""

import shlex

import pytest
from support import CLIENTS, NAG_NAMES, STRICT, need, pricer_output, run, run_pricer

PRICER = CLIENTS / "pricer.c"
FOLDERS = {32: "lp64", 64: "ilp64"}
LIBRARIES = {32: "nagshim", 64: "nagshim_ilp64"}
DIALECTS = [
    *((compiler, "c", standard) for compiler in ("gcc", "clang") for standard in ("c89", "c17")),
    *((compiler, "c++", s) for compiler in ("g++", "clang++") for s in ("c++98", "c++20")),
]


def linking(prefix, library, is_static):
    lib = prefix / "lib"
    if is_static:
        return [lib / f"lib{library}.a", "-lm", "-lpthread", "-ldl"]
    return [f"-L{lib}", f"-Wl,-rpath,{lib}", f"-l{library}", "-lm"]


@pytest.mark.parametrize("bits", FOLDERS)
@pytest.mark.parametrize("style", ["-DONE_HEADER", "-DCHAPTER_HEADERS"])
@pytest.mark.parametrize(("compiler", "language", "standard"), DIALECTS)
def test_every_dialect(release, tmp_path, compiler, language, standard, style, bits):
    need(compiler)
    prefix, program = release.prefix / FOLDERS[bits], tmp_path / "pricer"
    options = [
        f"-std={standard}",
        *STRICT,
        "-O2",
        "-D_FORTIFY_SOURCE=2",
        style,
        f"-I{prefix}/include",
    ]
    run(compiler, *options, "-x", language, "-c", PRICER, "-o", tmp_path / "pricer.o")
    for is_static in True, False:
        run(compiler, tmp_path / "pricer.o", *linking(prefix, "nag_nag", is_static), "-o", program)
        assert run_pricer(program).stdout == pricer_output(bits)


@pytest.mark.parametrize(("compiler", "language", "standard"), DIALECTS)
def test_each_header_stands_alone(release, compiler, language, standard):
    need(compiler)
    include = release.prefix / "include"
    for header in include.glob("*.h"):
        source = f"#include <{header.name}>\n#include <{header.name}>\nextern int something;\n"
        command = [compiler, f"-std={standard}", *STRICT, f"-I{include}", "-fsyntax-only"]
        assert run(*command, "-x", language, "-", input=source).stderr == ""


@pytest.mark.parametrize(
    ("build", "folder", "bits"),
    [
        *((build, ".", 32) for build in ("release", "standalone", "serial", "clang")),
        *(("release", folder, bits) for bits, folder in FOLDERS.items()),
        *(("standalone_ilp64", folder, bits) for bits, folder in [*FOLDERS.items(), (64, ".")]),
    ],
)
@pytest.mark.parametrize("target", ["static", "shared"])
def test_a_plain_makefile(request, tmp_path, target, build, folder, bits):
    prefix = request.getfixturevalue(build).prefix / folder
    search = {"LD_LIBRARY_PATH": prefix / "lib"} if target == "shared" else {}
    for library in NAG_NAMES:
        settings = f"NAGDIR={prefix}", f"SOURCE={PRICER}", f"LIBRARY={library}"
        run("make", "-f", CLIENTS / "Makefile", target, *settings, cwd=tmp_path)
        done = run_pricer(tmp_path / "pricer", env=search)
        assert done.stdout == pricer_output(bits, threaded=build != "serial")


@pytest.mark.parametrize("folder", [".", "lp64"])
@pytest.mark.parametrize(
    "line",
    [
        "-Wl,-Bstatic -lnagc_nag -Wl,-Bdynamic -lm",
        "-Wl,-Bstatic -lnagc_nag -Wl,-Bdynamic -lm -fopenmp",
        "-static -lnagc_nag -lm -lpthread -ldl",
    ],
)
def test_static_link_lines(release, tmp_path, line, folder):
    """The program has its own use for libm, whose archive cannot join a shared C library."""
    home, program = release.prefix / folder, tmp_path / "pricer"
    (tmp_path / "own.c").write_text("#include <math.h>\ndouble own(double x) { return exp(x); }\n")
    sources = f"-I{home}/include", PRICER, tmp_path / "own.c"
    run("cc", *sources, f"-L{home}/lib", *line.split(), "-o", program)
    assert run_pricer(program).stdout == pricer_output()


def test_the_archive_needs_nothing_else_on_the_line(release, tmp_path):
    symbols = run("nm", "-D", "--defined-only", "-j", release.prefix / "lib" / "libnagc.so").stdout
    everything = [f"-Wl,--undefined={name}" for name in symbols.split()]
    source, archive = [f"-I{release.prefix}/include", PRICER], release.prefix / "lib" / "libnagc.a"
    run("cc", *everything, *source, archive, "-o", tmp_path / "pricer")
    assert run_pricer(tmp_path / "pricer").stdout == pricer_output()


@pytest.mark.platforms
@pytest.mark.parametrize("linker", ["gold", "mold"])
@pytest.mark.parametrize("folder", [".", "lp64"])
@pytest.mark.parametrize("is_static", [False, True])
def test_other_linkers(release, tmp_path, linker, folder, is_static):
    need(f"ld.{linker}")
    home, program = release.prefix / folder, tmp_path / "pricer"
    libraries = [f"-L{home}/lib"] * (linker == "mold") + linking(home, "nagc_nag", is_static)
    run("cc", f"-fuse-ld={linker}", f"-I{home}/include", PRICER, *libraries, "-o", program)
    assert run_pricer(program).stdout == pricer_output()


@pytest.mark.parametrize("library", LIBRARIES.values())
def test_cmake_installs_versioned_libraries(standalone, library):
    dynamic = run("readelf", "-d", standalone.prefix / "lib" / f"lib{library}.so").stdout
    assert f"soname: [lib{library}.so.1]" in dynamic


@pytest.mark.parametrize("bits", LIBRARIES)
@pytest.mark.parametrize("is_static", [False, True])
def test_pkg_config(release, tmp_path, bits, is_static):
    need("pkg-config")
    lib, program = release.prefix / "lib", tmp_path / "pricer"
    query = ["pkg-config", "--cflags", "--libs", *["--static"] * is_static, LIBRARIES[bits]]
    flags = shlex.split(run(*query, env={"PKG_CONFIG_PATH": lib / "pkgconfig"}).stdout)
    run("cc", *["-static"] * is_static, PRICER, *flags, "-o", program)
    search = {} if is_static else {"LD_LIBRARY_PATH": lib}
    assert run_pricer(program, env=search).stdout == pricer_output(bits)


@pytest.mark.parametrize("build", ["release", "standalone_ilp64"])
def test_find_package(request, tmp_path, build):
    run(
        "cmake",
        "-S",
        CLIENTS,
        "-B",
        tmp_path,
        f"-DCMAKE_PREFIX_PATH={request.getfixturevalue(build).prefix}",
    )
    run("cmake", "--build", tmp_path)
    for bits, library in LIBRARIES.items():
        for suffix in "", "_static":
            assert run_pricer(tmp_path / f"with_{library}{suffix}").stdout == pricer_output(bits)


@pytest.mark.parametrize("is_static", [False, True])
@pytest.mark.parametrize("compiler", ["gcc", "clang"])
@pytest.mark.parametrize(("folder", "flag"), [(".", "ILP64"), ("ilp64", "LP64")])
def test_the_wrong_width_fails_clearly(release, tmp_path, folder, flag, compiler, is_static):
    need(compiler)
    prefix, program = release.prefix / folder, tmp_path / "pricer"
    options = ["-O2", "-ffunction-sections", "-Wl,--gc-sections,--as-needed", f"-DNAGSHIM_{flag}"]
    run(
        compiler,
        *options,
        f"-I{prefix}/include",
        PRICER,
        *linking(prefix, "nag_nag", is_static),
        "-o",
        program,
    )
    done = run_pricer(program, check=False)
    assert (done.returncode, done.stdout) == (1, "")
    assert f"compiled for a {64 if flag == 'ILP64' else 32}-bit Integer" in done.stderr


@pytest.mark.parametrize(("integer", "library"), [("int", "nagshim"), ("long", "nagshim_ilp64")])
def test_a_client_without_our_headers(release, tmp_path, integer, library):
    program, libraries = tmp_path / "client", linking(release.prefix, library, False)
    run("cc", f"-DINTEGER={integer}", CLIENTS / "headerless.c", *libraries, "-o", program)
    assert run(program).stdout == f"0 5.0809 6.5506\n70 NE_BAD_PARAM {'x' * 20}\n"


@pytest.mark.parametrize("is_static", [False, True])
@pytest.mark.parametrize("compiler", ["g++", "clang++"])
def test_a_handler_may_throw(release, tmp_path, compiler, is_static):
    need(compiler)
    program, libraries = tmp_path / "client", linking(release.prefix, "nagc_nag", is_static)
    run(
        compiler,
        *STRICT,
        f"-I{release.prefix}/include",
        CLIENTS / "throwing.cpp",
        *libraries,
        "-o",
        program,
    )
    assert run(program).stdout == "caught s30aac\n5.9198\n"
