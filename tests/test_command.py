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
    "double f(void) { return nag_heston_price (1) + 2 * e04ucc\n(2); }": (
        set(),
        {"nag_heston_price", "e04ucc"},
    ),
    "double f(double a) { return a * nag_gamma(a) + g(a * nag_pi); }": (
        set(),
        {"nag_gamma", "nag_pi"},
    ),
    "double e = X02AJC + nag_max_integer + X01AAC;": ({"x02ajc", "x02bbc"}, {"X01AAC"}),
    "pricer p = s30abc, q = &nag_heston_price;": ({"s30abc"}, {"nag_heston_price"}),
    "#define PRICE(x) nag_bsm_greeks(x)\n#define OTHER g01eac": ({"s30abc"}, {"g01eac"}),
    "void f(void) { if (c05ayc(1)) { } else ::s15abc(1); }": ({"s15abc"}, {"c05ayc"}),
    "namespace a { double f(int c) { return c ? s15abc(1) : s15adc(2); } }": (
        {"s15abc", "s15adc"},
        set(),
    ),
    "extern void s30aaf_(void);\nvoid f(void) { s30aaf_(); }": (set(), {"s30aaf_"}),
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
]


@pytest.mark.parametrize("source", [*CALLS, *NO_CALLS])
def test_sources(scan, tmp_path, source):
    covered, missing = CALLS.get(source, (set(), set()))
    (tmp_path / "a.cpp").write_text(source)
    assert scan(tmp_path / "a.cpp") == (int(bool(missing)), covered, missing)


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
    run("cc", CLIENTS / "pricer.c", *flags, "-o", tmp_path / "pricer")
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
    }
    for name, data in damaged.items():
        (tmp_path / name).write_bytes(data)
    run(
        "cc", "-static", "-s", "-x", "c", "-", "-o", "stripped", input="int main() {}", cwd=tmp_path
    )
    for name in [*damaged, "stripped", "absent.c"]:
        status, output, message = command("scan", tmp_path / name, tmp_path / objects[0])
        assert status == 2
        assert f"cannot read {tmp_path / name}: " in message
        assert "MISSING  e04ucc" in output
