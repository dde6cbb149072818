"""The examples: their output, how they read their data, and the demo that runs them."""

import re
import runpy
import shutil
import sys

import pytest
from support import PUBLISHED, ROOT, STRICT, run

from examples.demo import ROUTINES, command_for, count_published_figures

FOLDER = ROOT / "examples" / "c"
# Each program, and each layout of the shared ones. Scalar S15 routines read to the end of the file.
COUNTED = sorted({path.stem for path in FOLDER.glob("*.c")} & set(ROUTINES))
COUNTED += ["s30bbc", "s30fac", "s30nac", "s30ndc", "s15apc", "s15drc"]
UNCOUNTED = ["s15abc", "s15ddc"]


@pytest.fixture(scope="module", params=["release", "sanitized"])
def programs(request, tmp_path_factory):
    build, folder = request.getfixturevalue(request.param), tmp_path_factory.mktemp("examples")
    flags = ["-O0", "-std=c99", *STRICT, f"-I{build.prefix}/include"]
    for source in FOLDER.glob("*.c"):
        run(*build.compiler, *flags, source, *build.linking(), "-o", folder / source.stem)
    return folder


@pytest.fixture
def example(programs):
    def outcome(name, data):
        data = data.encode() if isinstance(data, str) else data
        done = run(*command_for(name, programs), input=data, text=False, check=False)
        return done.returncode, done.stdout.decode(), done.stderr.decode()

    return outcome


@pytest.fixture
def refusal(example):
    def message_for(name, data):
        status, output, message = example(name, data)
        assert (status, output, message.count("\n")) == (1, "", 1), data
        return message

    return message_for


def data_of(name):
    return (FOLDER / f"{name}.dat").read_text()


def expected(name):
    return (FOLDER / f"{name}.out").read_text()


def edited(name, old, new):
    assert old in data_of(name)
    return data_of(name).replace(old, new, 1)


FORMS = {
    "Windows": lambda text: (
        ("\n" + text.replace("\n", "\n \n")).replace("\n", "\r\n").encode("utf-8-sig")
    ),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "carriage returns": lambda text: text.replace("\n", "\r"),
    "no comments or last newline": lambda text: re.sub(r" +:.*", "", text).rstrip(),
    "comments without a colon": lambda text: text.replace(" : ", "\t"),
    "colons that touch": lambda text: re.sub(r" +: ", ":", text),
}


@pytest.mark.parametrize("name", ROUTINES)
def test_output(example, name):
    assert example(name, data_of(name)) == (0, expected(name), "")


@pytest.mark.parametrize("name", COUNTED + UNCOUNTED)
def test_other_encodings_and_comments(example, name):
    for form, rewrite in FORMS.items():
        assert example(name, rewrite(data_of(name))) == (0, expected(name), ""), form


@pytest.mark.parametrize("name", PUBLISHED)
def test_the_expected_output_holds_the_published_figures(name):
    assert count_published_figures(name, expected(name)) > 0


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("s30aac", "6.5506", "6.5507"),
        ("s30abc", "-0.4770", "0.4770"),
        ("s30abc", "vanna", "charm"),
        ("s15acc", "2.754e-89", "0.000e+00"),
    ],
)
def test_a_wrong_figure_is_noticed(name, old, new):
    wrong = expected(name).replace(new, "?").replace(old, new).replace("?", old)
    with pytest.raises(SystemExit, match=f"{name} did not print"):
        count_published_figures(name, wrong)


def test_the_flags_are_the_published_ones():
    for name in "s30acc", "s15auc", "s15drc":
        flags = [line.split()[-1] for line in expected(name).splitlines()[1:]]
        assert flags == list(map(str, PUBLISHED[name]["results"]["ivalid"]))
    codes = ["".join(line.split()[2:]) for line in expected("s15agc").splitlines()[1:]]
    assert codes == PUBLISHED["s15agc"]["results"]["fail"]


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("s30aac", "58.0 60.0 62.0", "58.0\n60.0 : the middle one\n62.0"),
        ("s30aac", "0.7 0.8", "0.7 0.8\n\nEnd of the data, 2 lines up\n: 3 more\n"),
        ("s15apc", ": points", "\nEnd of the data, 2 lines up\n: 3 more\n"),
        ("s30fac", "Nag_Put ", "Nag_Put\n"),
        ("s15abc", "-1.0 0.0 ", "\n-1.0 is the second\n0.0\n"),
        ("s15apc", "0.15 0.2 ", "\n0.15\n0.2\n"),
        ("s15drc", "(2.75, -1.52)", "2.75 -1.52"),
        ("s15ddc", "(2.75, -1.52)", "( 2.75E0,-1.52E0 )  - the third"),
    ],
)
def test_other_arrangements(example, name, old, new):
    assert example(name, edited(name, old, new)) == (0, expected(name), "")


def test_a_grid_has_each_price_under_its_own_strike_and_expiry(example):
    """With no share for the jumps, Merton's prices are the published ones of s30aac."""
    data = edited("s30aac", "55.0 0.3 0.1 0.0", "1.0 55.0 0.3 0.1 0.0")
    found = re.findall(r"strike (\S+), expiry (\S+)\s+price +(\S+)", example("s30jac", data)[1])
    given, prices = PUBLISHED["s30aac"]["inputs"], PUBLISHED["s30aac"]["results"]["p"]
    assert found == [
        (f"{x:g}", f"{t:g}", prices[i][j])
        for i, x in enumerate(given["x"])
        for j, t in enumerate(given["t"])
    ]


@pytest.mark.parametrize("name", COUNTED + UNCOUNTED)
def test_short_or_garbled_data_names_the_line(refusal, name):
    lines = data_of(name).splitlines(keepends=True)
    for place in range(1, len(lines)):
        before, after = "".join(lines[:place]), "".join(lines[place + 1 :])
        garbled = before + lines[place].replace(" ", "x ", 1) + after
        assert refusal(name, garbled).startswith(f"line {place + 1}: expected")
        if name in COUNTED or place == 1:
            assert refusal(name, before).startswith(f"line {place}: expected")


@pytest.mark.parametrize("name", COUNTED)
def test_a_leftover_number_is_refused_on_any_line(refusal, name):
    lines = re.sub(r" +:.*", "", data_of(name)).splitlines()
    for place in range(1, len(lines)):
        data = "\n".join([*lines[:place], lines[place] + " 0.9", *lines[place + 1 :]])
        assert refusal(name, data).startswith(f"line {place + 1}: expected no more numbers")
    for gap in "", "\n \nA remark\n: and another\n":
        data = data_of(name) + gap + "0.9"
        line = len(data.splitlines())
        assert refusal(name, data).startswith(f"line {line}: expected no more numbers")


@pytest.mark.parametrize(
    "leftover", ["-.9", "0,9", "9d-1", "0.9;", ", 0.9", "1e999", "NaN", "\u22121"]
)
@pytest.mark.parametrize("gap", [" ", "\n"])
def test_a_leftover_in_another_spelling_is_no_comment(refusal, gap, leftover):
    data = edited("s30aac", "0.7 0.8", f"0.7 0.8{gap}{leftover}")
    assert "expected no more numbers" in refusal("s30aac", data)


def test_a_strike_too_many_is_not_priced_as_an_expiry(refusal):
    data = "One a line\nNag_Call\n55 0.3 0.1 0\n2 2\n58\n60\n62\n0.7\n0.8\n"
    for name in "s30aac", "s30abc", "s30qcc":
        message = refusal(name, data)
        assert message == 'line 9: expected no more numbers for the sizes given, but found "0.8"\n'


@pytest.mark.parametrize(
    ("name", "old", "new", "text"),
    [
        ("s30aac", "0.1 0.0", "0.1", "line 3: expected a number"),
        ("s30aac", "3 2", "3 -2", "line 4: expected a positive whole number"),
        ("s30aac", "3 2", "2 2", "line 5: expected no more numbers"),
        ("s30aac", "58.0", "5" * 500, "line 5: expected a number"),
        ("s30aac", "0.3", "-0.3", "sigma = -0.3"),
        ("s30fac", "Nag_DownandIn", "Nag_Call", "line 2: expected Nag_DownandIn"),
        ("s30fac", " 0.04", "", "line 3: expected a number for q"),
        ("s30ncc", "2.25", "-2.25", "alpha[0] = -2.25"),
        ("s30nac", "0.225", "-0.225", "sigmav = -0.225"),
        ("s15abc", "The normal", "1.5 The normal", "line 1: expected a heading"),
        ("s15abc", "2.0", "\nO.5", "line 3: expected a number"),
        ("s15abc", "1.0 2.0", "1.0 2,0", "line 2: expected a number"),
        ("s15apc", "7 ", "2000000000 ", "line 3: expected a number"),
        ("s15ddc", "(2.75, -1.52)", "(2,75, -1,52)", "line 4: expected no more numbers"),
        ("s15ddc", "(2.75, -1.52)", "(2.75)", "line 4: expected a number"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_values(example, name, old, new, text):
    status, output, message = example(name, edited(name, old, new))
    assert (status, output) == (1, "")
    assert text in message


@pytest.mark.parametrize(("program", "count"), [("options", 15), ("special", 14)])
@pytest.mark.parametrize("arguments", [[], ["s30aac"]])
def test_a_shared_program_lists_its_routines(programs, program, count, arguments):
    done = run(programs / program, *arguments, input="", check=False)
    assert (done.returncode, done.stdout) == (1, "")
    assert len(set(done.stderr.split()) & set(ROUTINES)) == count


@pytest.fixture
def script(monkeypatch, capsys):
    """Runs one in this process, which saves importing pandas and Matplotlib again."""

    def output_of(name, argument):
        monkeypatch.setattr(sys, "argv", [name, str(argument)])
        monkeypatch.setattr(sys, "path", sys.path.copy())
        runpy.run_path(str(ROOT / "examples" / name), run_name="__main__")
        return capsys.readouterr().out

    return output_of


def test_the_demo(script, tmp_path):
    story = script("demo.py", tmp_path)
    assert f"examples of {len(PUBLISHED)} routines" in story
    assert (story.count("PRICE_TOO_LOW"), story.count("MISSING")) == (3, 1)
    assert len(story.splitlines()) <= 45
    for plot in "smile.png", "calibration.png":
        assert (tmp_path / plot).read_bytes().startswith(b"\x89PNG")


def test_the_demo_fails_on_a_difference(tmp_path):
    """In a copy with one C program, whose expected output is wrong."""
    for name in "examples/demo.py", "tests/data/published.json", "examples/c/records.h":
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, tmp_path / name)
    for suffix in "c", "dat":
        shutil.copy(FOLDER / f"s30acc.{suffix}", tmp_path / "examples/c")
    (tmp_path / "examples/c/s30acc.out").write_text(expected("s30acc").replace("7.834", "7.835"))
    done = run(sys.executable, tmp_path / "examples/demo.py", check=False)
    assert (done.returncode, done.stdout) == (1, "")
    assert re.search(r"^-.*7\.835.*\n\+.*7\.834", done.stderr, re.MULTILINE)


def test_the_smile(script, tmp_path):
    output = script("python/smile.py", tmp_path / "smile.png")
    assert (output.count("PRICE_TOO_LOW"), output.count("MISSING")) == (3, 1)
    assert (tmp_path / "smile.png").read_bytes().startswith(b"\x89PNG")
