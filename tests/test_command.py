"""The nagshim command."""

import sys

import pytest
from support import CLIENTS, need, run

import nagshim
from nagshim._cli import main


@pytest.fixture
def command(monkeypatch, capsys):
    def outcome(*arguments):
        monkeypatch.setattr(sys, "argv", ["nagshim", *map(str, arguments)])
        return main(), *capsys.readouterr()

    return outcome


@pytest.fixture
def scan(command):
    def found(*paths):
        """The exit status, the covered routines and the missing ones."""
        status, output, _ = command("scan", *paths)
        rows = [line.split() for line in output.splitlines()]
        return status, *(
            {r[1] for r in rows if r[0] == verdict} for verdict in ("covered", "MISSING")
        )

    return found


def test_info(command):
    status, output, _ = command("info")
    assert status == 0
    assert all(str(value) in output for value in nagshim.info().values())


@pytest.mark.parametrize("arguments", [[], ["config"], ["scan"], ["price"]])
def test_bad_usage(arguments):
    done = run(sys.executable, "-m", "nagshim", *arguments, check=False)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("usage: nagshim")


CALLS = {
    "void f(void) { s30aac(1); nag_bsm_price(2); }": ({"s30aac"}, set()),
    "double f(void) { return nag_rand_normal (1) + 2 * e04ucc\n(2); }": (
        set(),
        {"nag_rand_normal", "e04ucc"},
    ),
    "double f(double a) { return a * nag_gamma(a) + g(a * nag_machine_model_base); }": (
        set(),
        {"nag_gamma", "nag_machine_model_base"},
    ),
    "double e = X02AJC + nag_max_integer + X02BHC;": ({"x02ajc", "x02bbc"}, {"X02BHC"}),
    "pricer p = s30abc, q = &nag_rand_normal;": ({"s30abc"}, {"nag_rand_normal"}),
    "#define PRICE(x) nag_bsm_greeks(x)\n#define OTHER g01eac": ({"s30abc"}, {"g01eac"}),
    "void f(void) { if (c05awc(1)) { } else ::s15abc(1); }": ({"s15abc"}, {"c05awc"}),
    "namespace a { double f(int c) { return c ? s15abc(1) : s15adc(2); } }": (
        {"s15abc", "s15adc"},
        set(),
    ),
    "extern void e04ucf_(void);\nvoid f(void) { e04ucf_(); }": (set(), {"e04ucf_"}),
    "void f(void) { s30\\\naac(1); }": ({"s30aac"}, set()),
    "void f(void) { g('\"', \"//\", 1'000); s15abc(1); g('\"'); }": ({"s15abc"}, set()),
    "#if 0\ne04ucc(1); don't\n#if 1\n#endif\ne04ucc(1);\n#else\nint a = s15abc(1);\n#endif": (
        {"s15abc"},
        set(),
    ),
}
NO_CALLS = [
    '/* e04ucc(1) */ // nag_opt_nlp(2) \\\n g01eac(3)\nchar *s = "c05ayc(\\"4) e04ucc()";',
    'auto s = R"x(e04ucc(1) )" nag_opt_nlp(2))x";',
    "#include <nag_stdlib.h>\n#error e04ucc(1)",
    "static double *nag_wrap(int a) { return 0; }\nvoid f(void) { nag_wrap(1); g(nag_wrap); }",
    "double nag_old(a, b)\ndouble a, b;\n{ return a; }\nvoid f() { nag_old(1, 2); }",
    "double s15abc(double x) { return x; }\nvoid f(void) { s15abc(1); }",
    "#define nag_check(x) x\nvoid f(void) { nag_check(1); }",
    "struct A { int nag_get() const {} };\nint f(A *a) { return a->nag_r() + B::nag_g(); }",
    "void f(NagError *nag_error) { NagError nag_fail; g(&nag_fail, nag_error); my_s30aac(); }",
    "void e04ucc(int); double *nag_unused(void);",
    "enum { nag_one, nag_two };\nint f(void) { goto nag_done; nag_done: return nag_one; }",
    "",
    "#ifndef A_H\n#define A_H\nstatic int nag_own(void) { return 1; }\n#endif",
    "#ifdef A\nint nag_own(void) {}\n#endif\n#ifdef A\nint a = nag_own();\n#endif",
    "#ifdef A\nint nag_own(void) {}\n#else\nint nag_own(void) {}\n#endif\nint a = nag_own();",
    "int f(int manage) { return f32max(s16vec, NE_EXPR); }",
]
# Each needs the one thing that nagshim lacks, in a place where it is easy to overlook.
HIDDEN = {
    "void f(void) { Py_BEGIN_ALLOW_THREADS e04ucc(0); }": "e04ucc",
    "void f(void) { begin_timing nag_opt_nlp(0); }": "nag_opt_nlp",
    "void f(void) { LOCK ::nag_opt_nlp(0); }": "nag_opt_nlp",
    "double e = SCALED nag_machine_model_base;": "nag_machine_model_base",
    "double v[] = { df * g01eac(d), 0 };": "g01eac",
    "double v[] = { df * nag_machine_model_base, 0 };": "nag_machine_model_base",
    "double v = sqrt_t * g01eac(d);": "g01eac",
    "int v = a == Nag_Call && g01eac(d);": "g01eac",
    "double v = g(a * X02BHC, b);": "X02BHC",
    "A::A(double d) : v(g01eac(d)) {}": "g01eac",
    "int a = b ? c + g01eac(d) : e;": "g01eac",
    "enum { bits = X02BJC };": "X02BJC",
    "#ifdef NAG\nint a = g01eac(1);\n#else\nint g01eac(int a) { return a; }\n#endif": "g01eac",
    "#ifndef NAG\n#define nag_gamma tgamma\n#endif\ndouble a = nag_gamma(1);": "nag_gamma",
    "#ifndef NAG\n#define NAG\nint g01eac() {}\n#endif\nint a = g01eac();": "g01eac",
    "#if A\n#elif B\nint g01eac() {}\n#else\nint g01eac() {}\n#endif\nint a = g01eac();": "g01eac",
    "#if 0 || A\nint a = g01eac(1);\n#endif": "g01eac",
    "#define g01eac(x) g01eac(0, x)\ndouble a = g01eac(1);": "g01eac",
    "#define g01eac(x) x\n#undef g01eac\ndouble a = g01eac(1);": "g01eac",
    "double g01eac(double x) { return g01eac(0, x, 0); }": "g01eac",
    "struct A { int g01eac() { return 1; } };\nint a = g01eac(1);": "g01eac",
    "void f(int nag_gamma) {}\ndouble a = nag_gamma(1);": "nag_gamma",
    "double a = vendor::g01eac(1);": "g01eac",
    "namespace nagc {\n#include <nag.h>\n}\nvoid f() { nagc::nag_opt_lp(1); }": "nag_opt_lp",
    "__attribute__((weak)) int g01eac(int a) { return a; }\nint a = g01eac(1);": "g01eac",
    "void f(void) { nag_forecast_garchGJR(1); }": "nag_forecast_garchGJR",
    "void f(void) { nagf_opt_nlp1_solve(1); }": "nagf_opt_nlp1_solve",
    "void f(void) { E04UCF(1); }": "E04UCF",
    "void f(void) { g(e04udm_); }": "e04udm_",
    "void f(void) { s30aa_a1w_f_(1); }": "s30aa_a1w_f_",
    "void f() { nagcpp::opt::handle_solve_ipopt(1); }": "nagcpp::opt::handle_solve_ipopt",
    "using namespace nagcpp;": "nagcpp",
    "void f() { nag::ad::s30aa(1); }": "nag::ad::s30aa",
    "#define CALL(name) nag_##name": "nag_",
    'void *f(void *h) { return dlsym(h, "e04ucc"); }': "e04ucc",
    "// \x95\\\nint a = g01eac(1);": "g01eac",
    "#include <nag.h>\n#include <nagg01.h>": "nagg01.h",
    '# include "NAG\\NAGE04.H"': "nage04.h",
    "#include <e04/nagcpp_e04ra.hpp>": "nagcpp_e04ra.hpp",
}


@pytest.mark.parametrize("source", [*CALLS, *NO_CALLS])
def test_sources(scan, tmp_path, source):
    covered, missing = CALLS.get(source, (set(), set()))
    (tmp_path / "a.cpp").write_text(source)
    assert scan(tmp_path / "a.cpp") == (int(bool(missing)), covered, missing)


@pytest.mark.parametrize("source", HIDDEN)
def test_hidden_needs(scan, tmp_path, source):
    (tmp_path / "a.cpp").write_text(source, encoding="latin-1")
    assert scan(tmp_path / "a.cpp") == (1, set(), {HIDDEN[source]})


def test_types_and_constants_are_listed_when_nothing_else_is_missing(scan, tmp_path):
    source = "typedef int Nag_Own; const Nag_TailType t; Nag_Own a = s30aac(NE_REAL, NE_QUAD_BAD);"
    (tmp_path / "a.c").write_text(source)
    assert scan(tmp_path) == (1, {"s30aac"}, {"NE_QUAD_BAD", "Nag_TailType"})
    (tmp_path / "b.c").write_text("int b = g01eac(1);")
    assert scan(tmp_path) == (1, {"s30aac"}, {"g01eac"})


FORTRAN = {
    ("a.f", "      CALL E04UCF(N)\n      Y = 2*g01Eaf(X)"): {"e04ucf", "g01eaf"},
    ("a.f", "C     CALL E04UCF\n*     G01EAF(X)\n      S = 'G01EAF(X)' ! E04UCF"): set(),
    ("a.f", "   10 IF (A) C A L L E04\nC     DON'T\n\n     1UCF(N)"): {"e04ucf"},
    ("a.f", f"{'      CALL E04':72}PRC00010\n{'     !UCF(N)':72}PRC00020"): {"e04ucf"},
    ("a.f", f"{'      Y = 1 +':80}G01EAF(X)"): {"g01eaf"},
    ("a.f", "\tCALL E04\n\t1UCF(N)"): {"e04ucf"},
    ("a.f", "C$    CALL X06ZZF\nD     CALL X04CAF(N)"): {"x06zzf", "x04caf"},
    ("a.f", "      CALL SHOW(5HDON'T, G01EAF(X))"): {"g01eaf"},
    ("a.f", "      EXTERNAL E04UDM, F\n"): {"e04udm"},
    ("a.f", "call e04ucf(n)\nend"): {"e04ucf"},
    ("a.f", "call e04ucf(n)"): {"e04ucf"},
    ("A.FOR", "      Y = G01EAF(X)\n      END\n      REAL*8 FUNCTION G01EAF(X)\n"): set(),
    ("a.f90", "call e04&  ! split\n! g01eaf(x)\n  &ucf(n); y = g01faf(x)"): {"e04ucf", "g01faf"},
    ("a.f90", "print *, 'it''s ! &\n &e04ucf()', \"'\", g01eaf(x)"): {"g01eaf"},
    ("a.f90", "Call nagf_opt_nlp1_solve(n)\n!$ Call x06zzf"): {"nagf_opt_nlp1_solve", "x06zzf"},
    ("a.f90", "use nag_gamma_fun\nuse, non_intrinsic :: nag_e_ib"): {"nag_gamma_fun", "nag_e_ib"},
    ("a.f90", "interface\nsubroutine e04ucf(n)\nend\nend interface\ncall e04ucf(n)"): {"e04ucf"},
    ("a.f90", "interface\nsubroutine f() bind(c, name='e04ucc')\nend\nend interface"): {"e04ucc"},
    (
        "a.f90",
        "module nag_own\ninteger :: a = 1, nag_n(2)\nend\nuse nag_own\na = nag_n(b%g01eaf)",
    ): set(),
    ("a.F90", "#if 0\ncall e04ucf\n#endif\n#define P(x) g01eaf(x)"): {"g01eaf"},
    ("a.F90", "y = g01eaf(x)\n#ifndef NAG\nfunction g01eaf(x)\nend\n#endif"): {"g01eaf"},
}


@pytest.mark.parametrize(("name", "source"), FORTRAN)
def test_fortran(scan, tmp_path, name, source):
    missing = FORTRAN[name, source]
    (tmp_path / name).write_text(source)
    assert scan(tmp_path / name) == (int(bool(missing)), set(), missing)


def test_the_fortran_interface_is_covered(scan, tmp_path):
    (tmp_path / "a.f90").write_text(
        "Use nag_precisions, Only: wp\n"
        "Use nag_library, Only: nag_wp, price => nagf_specfun_opt_bsm_price, &\n  S15ABF\n"
        "Call d03ndf(1.0_nag_wp)"
    )
    (tmp_path / "b.c").write_text("void f(Charlen n) { s30abf_(n); }")
    covered = {"s30aaf", "s15abf", "d03ndf", "s30abf"}
    assert scan(tmp_path) == (0, covered, set())
    (tmp_path / "c.f90").write_text("Use nag_library, Only: s30acf => dgesv, nag_rp, sigma")
    assert scan(tmp_path) == (1, covered, {"dgesv", "nag_rp", "sigma"})


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["latin-1", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_old_encodings(command, tmp_path, encoding, newline):
    source = "// café £ \\\n g01eac(1)\nvoid f(void) {\n  e04ucc(1);\n}\n"
    (tmp_path / "OLD.C").write_bytes(source.replace("\n", newline).encode(encoding))
    status, output, _ = command("scan", tmp_path)
    assert (status, output.splitlines()[:-1]) == (1, [f"MISSING  e04ucc  {tmp_path}/OLD.C:4"])


def test_a_folder_is_one_program(scan, tmp_path):
    files = {
        "main.c": "int main(void) { nag_helper(); s30aac(1); }",
        "deep/helper.cc": "void nag_helper() { nag_erfc(1); }",
        "notes.txt": "e04ucc(1)",
        ".git/old.c": "int a = e04ucc(1);",
        "include/nags.h": "#define nag_bsm_price s30aac\n#define nag_heston_price s30nac",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    (tmp_path / "deep" / "loop").symlink_to(tmp_path)
    assert scan(tmp_path) == (0, {"s30aac", "s15adc"}, set())


def test_included_files_are_read_in_the_language_of_their_includer(scan, tmp_path):
    files = {
        "a.c": '#include "table.def"\n#include "nag_own.h"',
        "table.def": '#include "a.c"\nint a = e04ucc(1);',
        "nag_own.h": "",
        "b.f": "      INCLUDE 'a.inc'",
        "a.inc": "C     G01FAF(X)\n      S = A // G01EAF(X)",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert scan(tmp_path / "a.c") == (1, set(), {"e04ucc"})
    assert scan(tmp_path) == (1, set(), {"e04ucc", "g01eaf"})


@pytest.mark.parametrize("other", ["double g01eac(int a) {}", "#define nag_gamma(x) x"])
def test_a_stub_hides_no_call_in_another_file(scan, tmp_path, other):
    (tmp_path / "a.c").write_text("double a = g01eac(1) + nag_gamma(1);")
    (tmp_path / "stub.c").write_text(other)
    assert scan(tmp_path) == (1, set(), {"g01eac", "nag_gamma"})


@pytest.mark.parametrize("name", ["a", "a.txt", "a.pc", "a.m", "a.ino", "a.c.orig"])
@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("#include <nag.h>\ndouble a = s15abc(1);", (0, {"s15abc"}, set())),
        ("void f(void) { e04ucc(0); }", (1, set(), {"e04ucc"})),
        ("      SUBROUTINE F\n      S = A // G01EAF(X)\n      END", (1, set(), {"g01eaf"})),
        ('#include "own.h"\nprogram p\ns = a // g01eaf(x)\nend', (1, set(), {"g01eaf"})),
        ("x = e04uc(1);\ny = s15abc(x);", (2, set(), set())),
        ("#!/bin/sh\nf() { s15abc; }", (2, set(), set())),
    ],
)
def test_a_named_file_is_known_by_its_content(scan, tmp_path, name, source, expected):
    (tmp_path / name).write_text(source)
    assert scan(tmp_path / name) == expected


@pytest.mark.parametrize("name", ["", "a.py", "a.bas", "Makefile"])
def test_checking_nothing_is_no_all_clear(command, tmp_path, name):
    if name:
        (tmp_path / name).write_text("a = 1\n")
    for path in tmp_path, tmp_path / name:
        status, output, message = command("scan", path)
        assert (status, "incomplete" in output, bool(message)) == (2, True, True)


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("b.py", b"from naginterfaces.library import opt"),
        ("b.bas", "Declare Sub E04UCF Lib".encode("utf-16")),
        ("b.obj", b"\x64\x86\0\0\1\2\3\4__imp_e04ucc\0"),
        ("b.xlsm", b"PK"),
    ],
)
def test_files_passed_over(command, tmp_path, name, data):
    (tmp_path / "a.c").write_text("double a = s15abc(1);")
    (tmp_path / "manage.py").write_text("import manager")
    status, output, _ = command("scan", tmp_path)
    assert (status, "Passed over: 1 Python." in output) == (0, True)
    (tmp_path / name).write_bytes(data)
    status, _, message = command("scan", tmp_path)
    assert (status, f"cannot check {tmp_path / name}" in message) == (2, True)


def test_progress_goes_to_standard_error(command, tmp_path):
    for i in range(1001):
        (tmp_path / f"{i}.c").touch()
    status, output, message = command("scan", tmp_path)
    assert (status, len(output.splitlines()), "1000 of 1001 files" in message) == (0, 1, True)


def test_a_static_function_hides_no_call_in_another_file(scan, tmp_path):
    (tmp_path / "a.c").write_text("static double g01eac(int a) { return a; } int b = g01eac(1);")
    (tmp_path / "b.c").write_text("double f(void) { return g01eac(1); }")
    assert scan(tmp_path / "a.c") == (0, set(), set())
    assert scan(tmp_path) == (1, set(), {"g01eac"})


@pytest.fixture
def objects(tmp_path):
    need("ar")
    sources = {
        "a_member_with_a_long_name.o": "void e04ucc(), s30aac(), nag_own();"
        "void f() { e04ucc(); s30aac(); nag_own(); }",
        "own.o": 'const char *text = "g01eac"; void nag_own() {}',
    }
    for name, source in sources.items():
        run("cc", "-fPIC", "-c", "-x", "c", "-", "-o", name, input=source, cwd=tmp_path)
    return list(sources)


@pytest.mark.parametrize("maker", ["", "ar rcs", "ar rcsT", "cc -shared -o", "cc -shared -s -o"])
def test_objects_archives_and_libraries(scan, tmp_path, objects, maker):
    if maker:
        run(*maker.split(), "built", *objects, cwd=tmp_path)
    assert scan(tmp_path / "built" if maker else tmp_path) == (1, {"s30aac"}, {"e04ucc"})


@pytest.mark.parametrize("library", ["libnag_nag.so", "libnag_nag.a"])
def test_executables(scan, tmp_path, library):
    flags = f"-I{nagshim.get_include()}", f"-L{nagshim.get_library_dir()}", f"-l:{library}"
    run("cc", CLIENTS / "pricer.c", *flags, "-lm", "-o", tmp_path / "pricer")
    status, covered, _ = scan(tmp_path / "pricer")
    assert status == 0
    assert covered >= {"s30aac", "d03ndc", "x04nac", "a00acc"}


def test_unreadable_paths(command, tmp_path, objects):
    elf = (tmp_path / objects[0]).read_bytes()
    damaged = {
        "short.o": elf[:30],
        "cut.o": elf[:-100],
        "cut.a": b"!<arch>\nshort",
        "a.png": b"\x89PNG\0\1\2\3\4",
        "ebcdic.c": "int a = e04ucc(1);\n".encode("cp500"),
    }
    for name, data in damaged.items():
        (tmp_path / name).write_bytes(data)
    run(
        "cc", "-static", "-s", "-x", "c", "-", "-o", "stripped", input="int main() {}", cwd=tmp_path
    )
    source = 'int main(int i) { return "NE_BAD_PARAM"[i]; }'
    run("cc", "-s", "-x", "c", "-", "-o", "linked_in", input=source, cwd=tmp_path)
    for name in [*damaged, "stripped", "linked_in", "absent.c"]:
        status, output, message = command("scan", tmp_path / name, tmp_path / objects[0])
        assert status == 2
        assert f"cannot read {tmp_path / name}: " in message
        assert "MISSING  e04ucc" in output
