"""The examples: their output, and how they read their data."""

import re
import sys

import pytest
from support import PUBLISHED, ROOT, STRICT, run

FOLDER = ROOT / "examples" / "c"
NAMES = ["s30aac", "s30abc", "s30acc", "d03ndc", "d03nec"]


@pytest.fixture(scope="module")
def example(sanitized, tmp_path_factory):
    folder, lib = tmp_path_factory.mktemp("examples"), sanitized.prefix / "lib"
    flags = [f"-I{sanitized.prefix}/include", f"-L{lib}", f"-Wl,-rpath,{lib}", "-lnagshim"]
    for name in NAMES:
        run(
            *sanitized.compiler,
            "-std=c99",
            *STRICT,
            FOLDER / f"{name}.c",
            *flags,
            "-o",
            folder / name,
        )

    def outcome(name, data):
        data = data.encode() if isinstance(data, str) else data
        done = run(folder / name, input=data, text=False, check=False)
        return done.returncode, done.stdout.decode(), done.stderr.decode()

    return outcome


def data_of(name):
    return (FOLDER / f"{name}.dat").read_text()


FORMS = {
    "as it is": lambda text: text,
    "Windows": lambda text: (
        ("\n" + text.replace("\n", "\n \n")).replace("\n", "\r\n").encode("utf-8-sig")
    ),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "carriage returns": lambda text: text.replace("\n", "\r"),
    "no comments or last newline": lambda text: re.sub(r" +:.*", "", text).rstrip(),
    "comments without a colon": lambda text: text.replace(" : ", "\t"),
    "colons that touch": lambda text: re.sub(r" +: ", ":", text),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", NAMES)
def test_output(example, name, form):
    assert example(name, FORMS[form](data_of(name))) == (
        0,
        (FOLDER / f"{name}.out").read_text(),
        "",
    )


def test_a_list_may_span_lines(example):
    data = data_of("s30aac").replace("58.0 60.0 62.0", "58.0\n60.0 : the middle one\n62.0")
    assert example("s30aac", data) == example("s30aac", data_of("s30aac"))


def flattened(figures):
    return (
        [figures] if isinstance(figures, str) else [x for part in figures for x in flattened(part)]
    )


@pytest.mark.parametrize("name", NAMES)
def test_the_expected_output_holds_the_published_figures_in_order(name):
    words = iter((FOLDER / f"{name}.out").read_text().split())
    tables = [table for key, table in PUBLISHED[name]["results"].items() if key != "ivalid"]
    assert all(figure in words for figure in flattened(tables))


@pytest.mark.parametrize("name", NAMES)
def test_short_or_garbled_data_names_the_line(example, name):
    lines = data_of(name).splitlines(keepends=True)
    for place in range(1, len(lines)):
        before, after = "".join(lines[:place]), "".join(lines[place + 1 :])
        garbled = before + lines[place].replace(" ", "x ", 1) + after
        for data, line in (before, place), (garbled, place + 1):
            status, output, message = example(name, data)
            assert (status, output) == (1, "")
            assert message.startswith(f"line {line}: expected")


@pytest.mark.parametrize(
    ("old", "new", "text"),
    [
        ("0.1 0.0", "0.1", "line 3: expected a number"),
        ("3 2", "3 -2", "line 4: expected a positive whole number"),
        ("3 2", "2 2", "line 5: expected no more numbers"),
        ("58.0", "5" * 500, "line 5: expected a number"),
        ("0.3", "-0.3", "sigma = -0.3"),
    ],
)
def test_bad_values(example, old, new, text):
    status, output, message = example("s30aac", data_of("s30aac").replace(old, new))
    assert (status, output) == (1, "")
    assert text in message


def test_the_smile(tmp_path):
    output = run(sys.executable, ROOT / "examples/python/smile.py", tmp_path / "smile.png").stdout
    assert (output.count("PRICE_TOO_LOW"), output.count("MISSING")) == (3, 1)
    assert (tmp_path / "smile.png").read_bytes().startswith(b"\x89PNG")
