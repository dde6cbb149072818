"""The Fortran interface, through gfortran clients that are linked as NAG's users link theirs."""

import math
import re
import sys
from decimal import Decimal
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from support import PUBLISHED, ROOT, TESTS, need, run

import nagshim

PREFIX = Path(nagshim.get_include()).parent
SOURCES = TESTS / "fortran"
WIDTHS = {"lp64": [], "ilp64": ["-fdefault-integer-8"]}
CLIENTS = [(source, width) for source in ("legacy.f", "modern.f90") for width in WIDTHS]
UNTOUCHED = -7.0
LENGTH = 100  # of every array in arguments.inc
# The clients' names have FORTRAN 77's six letters, and one array serves for every complex result.
VARIABLES = {
    "option": "calput", "value": "f", "dp_dx": "dpdx", "dp_dq": "dpdq", "dp_deta": "dpdeta",
    "dp_dkappa": "dpdkap", "dp_dsigmav": "dpdsig", "dp_dcorr": "dpdcor", "dp_dgrisk": "dpdgri",
}  # fmt: skip
MEMBERS = {
    "call": "C", "put": "P", "Nag_DownandIn": "DI", "Nag_UniformMesh": "U",
    "Nag_AmericanCall": 2, "Nag_AmericanPut": 4,
}  # fmt: skip
GRIDS = [name for name in PUBLISHED if name[:3] == "s30" and name not in ("s30acc", "s30ncc")]


def build(source, width, folder):
    need("gfortran")
    nagdir, program = PREFIX / width, folder / f"{source.stem}-{width}"
    flags = ["-Wall", "-Werror", "-ffpe-trap=invalid,zero,overflow", *WIDTHS.get(width, [])]
    linking = [nagdir / "lib" / "libnag_nag.a", "-lm", "-lpthread", "-ldl"]
    run("gfortran", *flags, f"-I{nagdir}/nag_interface_blocks", source, *linking, "-o", program)
    return program


def literal(value):
    if isinstance(value, list):
        return ",".join(map(literal, value))
    if isinstance(value, complex):
        return f"({value.real},{value.imag})"
    return repr(value)


def namelist(arguments):
    return f"&args {' '.join(f'{name}={literal(value)}' for name, value in arguments.items())} /\n"


class Written:
    """The arguments after a call. Each is a list of numbers; a complex one takes two."""

    def __init__(self, text):
        self.text = text

    def __getitem__(self, name):
        text = re.search(rf"^ {name.upper()}=([^=]*),", self.text, re.MULTILINE)[1]
        items = re.findall(r"(?:(\d+)\*)?(\(.*?\)|[^\s,]+)", text)
        runs = (item.strip("()").split(",") * int(count or 1) for count, item in items)
        return [float(number) for numbers in runs for number in numbers]


@pytest.fixture(scope="module")
def clients(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fortran")
    return cache(lambda source, width: build(SOURCES / source, width, folder))


@pytest.fixture
def call(clients, request):
    def calls(*cases, status=0):
        """What each call wrote, and then standard error."""
        program = clients(*getattr(request, "param", CLIENTS[0]))
        done = run(program, input="".join(map(namelist, cases)), check=False)
        assert done.returncode == status, done.stderr
        return *map(Written, done.stdout.split("&ARGS")[1:]), done.stderr

    return calls


every_client = pytest.mark.parametrize("call", CLIENTS, indirect=True, ids="-".join)


def example(routine, **changes):
    """The published example's arguments, as the Fortran routine takes them."""
    inputs = PUBLISHED[routine]["inputs"]
    given = {"name": routine[:-1] + "f", "ifail": -1}
    for name, value in inputs.items():
        given[VARIABLES.get(name, name)] = MEMBERS[value] if isinstance(value, str) else value
    if routine in GRIDS:
        given["ldp"] = given["m"]
    elif routine == "d03ncc":
        given["s"] = [inputs["smin"], *[0.0] * (inputs["ns"] - 2), inputs["smax"]]
        given["t"] = [inputs["tmin"], *[0.0] * (inputs["nt"] - 2), inputs["tmax"]]
        given["ldf"] = inputs["ns"]
    elif "z" in given:
        given |= {"z": [complex(*z) for z in inputs["z"]], "n": len(inputs["z"])}
    elif routine[:3] == "s15":
        given["n"] = len(inputs["x"])
    for name in "smin", "smax", "tmin", "tmax", "rd", "sigd":
        given.pop(name, None)
    return given | changes


def assert_published(values, figures):
    """Each value rounds to its figure."""
    figures = [Decimal(str(figure)) for figure in np.ravel(figures, order="F")]
    pairs = zip(values[: len(figures)], figures, strict=True)
    assert [Decimal(value).quantize(figure) for value, figure in pairs] == figures


@every_client
@pytest.mark.parametrize("routine", [*GRIDS, "s30acc", "s30ncc", "d03ncc"])
def test_published_prices(call, routine):
    written, _ = call(example(routine))
    assert written["ifail"] == [0]
    for name, figures in PUBLISHED[routine]["results"].items():
        assert_published(written[VARIABLES.get(name, name)], figures)


@every_client
@pytest.mark.parametrize("routine", [name for name in PUBLISHED if name[:3] == "s15"])
def test_published_special_functions(call, routine):
    given, results = example(routine), PUBLISHED[routine]["results"]
    source, target, size = ("z", "w", 2) if "z" in given else ("x", "y", 1)
    if "f" in results:
        written, _ = call(given)
        assert_published(written["w" if size == 2 else "f"], np.ravel(results["f"]))
        assert_published(written["ivalid"], results.get("ivalid", []))
        assert written["ifail"] == [any(results.get("ivalid", []))]
    else:
        *written, _ = call(*(given | {source: value} for value in given[source]))
        assert_published([y for w in written for y in w[target][:size]], np.ravel(results[target]))
        numbers = [{"": 0, "NW_REAL": 2, "NW_NEG": 3}[code] for code in results.get("fail", [])]
        assert [w["ifail"][0] for w in written] == (numbers or [0] * len(written))


@every_client
@pytest.mark.parametrize("routine", ["d03ndc", "d03nec"])
def test_published_meshes(call, routine):
    given, inputs = example(routine), PUBLISHED[routine]["inputs"]
    points = []
    for t in inputs["t"]:
        varying = {}
        if routine == "d03nec":
            r, sigma, _ = call(*(given | {"t0": t, "phid": inputs[k]} for k in ("rd", "sigd")))
            varying = {"r": r["phiav"][:3], "sigma": sigma["phiav"][:3]}
        points += [given | varying | {"name": "d03ndf", "s": s, "t": t} for s in inputs["s"]]
    *written, _ = call(*points)
    for name, table in PUBLISHED[routine]["results"].items():
        mesh = np.reshape(
            [w[VARIABLES.get(name, name)][0] for w in written], (len(inputs["t"]), -1)
        )
        assert_published(mesh[:, : len(table)].ravel(), table)


@every_client
@pytest.mark.parametrize("routine", [*GRIDS, "d03ncc"])
def test_spare_rows_are_untouched(call, routine):
    outputs = [VARIABLES.get(name, name) for name in PUBLISHED[routine]["results"]]
    if routine == "d03ncc":
        given, leading, rows, columns = example(routine), "ldf", 21, 4
        outputs += ["theta", "delta", "gamma", "lambda", "rho"]
    else:
        given, leading, rows, columns = example(routine, m=5, n=3, ldp=5), "ldp", 5, 3
        strikes = "sm" if "sm" in given else "x"
        given |= {strikes: [given[strikes][0] + i for i in range(rows)], "t": [0.5, 1.0, 2.0]}
    blank = dict.fromkeys(outputs, [UNTOUCHED] * LENGTH)
    tight, spaced, _ = call(given | blank, given | blank | {leading: rows + 2})
    for name in outputs:
        wanted = np.full(LENGTH, UNTOUCHED)
        table = wanted[: columns * (rows + 2)].reshape(columns, -1)
        table[:, :rows] = np.reshape(tight[name][: columns * rows], (columns, rows))
        assert UNTOUCHED not in table[:, :rows]
        assert spaced[name] == wanted.tolist()


@every_client
def test_the_modes_of_ifail(call):
    bad = example("s30aac", sigma=-0.3, p=UNTOUCHED)
    message = (
        "nagshim's s30aaf gave ifail = 7:\n  On entry, sigma = -0.3.\n  Constraint: sigma > 0.0.\n"
    )
    for mode, printed in (1, ""), (-1, message), (7, message):
        failed, mended, errors = call(bad | {"ifail": mode}, example("s30aac", ifail=mode))
        assert (failed["ifail"], failed["p"][0], mended["ifail"]) == ([7], UNTOUCHED, [0])
        assert errors == printed
    assert call(bad | {"ifail": 0}, status=1) == (message,)
    (warning,) = call(example("s30acc", p=-1.0, ifail=0), status=1)
    assert "s30acf gave ifail = 1" in warning


ERRORS = [
    ("s30aac", {"calput": "X"}, 1, "calput = 'X'.\n  Constraint: calput = 'C' or 'P'"),
    ("s30aac", {"m": 0}, 2, "m = 0"),
    ("s30aac", {"n": -1}, 3, "n = -1"),
    (
        "s30aac",
        {"x": [1.0, 2.0, 0.0]},
        4,
        "x(3) = 0.\n  Constraint: z <= x(i) <= 1/z, where z = x02amf()",
    ),
    ("s30aac", {"s": math.nan}, 5, "s = NaN"),
    ("s30aac", {"t": -1.0}, 6, "t(1) = -1"),
    ("s30aac", {"q": -1.0}, 9, "q = -1"),
    ("s30aac", {"ldp": 2}, 11, "ldp = 2 and m = 3"),
    ("s30abc", {"ldp": 0}, 11, "ldp = 0"),
    ("s30cac", {"k": -1.0}, 6, "k = -1"),
    ("s30bac", {"sm": 130.0}, 4, "sm(1) = 130"),
    ("s30fac", {"type": "DX"}, 2, "type = 'DX'"),
    ("s30fac", {"m": 0}, 3, "m = 0"),
    ("s30fac", {"type": "ui"}, 7, "'UI'"),
    ("s30fac", {"ldp": 0}, 14, "ldp = 0"),
    ("s30jac", {"jvol": 1.0}, 10, "jvol = 1"),
    ("s30nac", {"corr": 2.0}, 9, "corr = 2"),
    ("s30ncc", {"ts": [0.5, -1.0]}, 7, "ts(2) = -1"),
    ("s30acc", {"mode": 3}, 9, "mode = 3"),
    ("s30acc", {"k": [268.0, -1.0]}, 1, "k(2) = -1"),
    ("d03ndc", {"kopt": 4}, 1, "kopt = 4.\n  Constraint: kopt = 1, 2 or 3"),
    ("d03ndc", {"q": 0.1}, 1, "q(1) = 0.1.\n  Constraint: q(i) = 0.0 when kopt = 2"),
    ("d03nec", {"t0": 9.0}, 1, "td(6) = 0.5.\n  Constraint: td(1) <= t0 <= td(ntd)"),
    ("d03ncc", {"kopt": 5}, 1, "kopt = 5"),
    ("d03ncc", {"mesh": "x"}, 1, "mesh = 'x'"),
    ("d03ncc", {"ldf": 20}, 1, "ldf = 20"),
    ("d03ncc", {"s": 200.0}, 2, "s(21) = "),
    ("d03ncc", {"mesh": "c"}, 3, "s(2) = 0"),
    ("s15apc", {"n": -1}, 1, "n = -1"),
    ("s15auc", {"n": -1}, 2, "n = -1"),
    ("s15ddc", {"z": -30j}, 1, "z = "),
]


@pytest.mark.parametrize("call", CLIENTS[:2], indirect=True, ids="-".join)
@pytest.mark.parametrize(("routine", "changes", "number", "text"), ERRORS)
def test_errors(call, routine, changes, number, text):
    written, message = call(example(routine, **changes))
    assert written["ifail"] == [number]
    assert text in message
    assert not re.search(r"Nag_|\[|X02AMC", message)


def test_letters_in_either_case(call):
    for kind in "DI", "DO", "UI", "UO":
        given = example("s30fac", type=kind, h=95.0 if kind[0] == "D" else 105.0)
        upper, lower, _ = call(given, given | {"calput": "p", "type": kind.lower()})
        terms = [given[name] for name in ("x", "s", "h", "k", "t", "sigma", "r", "q")]
        assert upper["p"][0] == lower["p"][0] == nagshim.s30fac("P", kind, *terms).item()


@pytest.mark.parametrize("routine", GRIDS)
def test_errno_is_ifail(call, routine):
    given = example(routine)
    # Python's arguments are Fortran's, less the sizes and the outputs.
    source = re.sub(r"\n     \+|\(1\)| ", "", (SOURCES / "legacy.f").read_text().lower())
    order = re.search(rf"call{given['name']}\((.*?),p,", source)[1].split(",")
    names = [name for name in order if name not in ("m", "n")]
    for name in names:
        wrong = {str: "?", float: math.nan}.get(type(given[name])) or [math.nan] * len(given[name])
        written, _ = call(given | {name: wrong})
        with pytest.raises(ValueError, match=r"On entry") as raised:
            getattr(nagshim, routine)(*((given | {name: wrong})[n] for n in names))
        assert [raised.value.errno] == written["ifail"] == [order.index(name) + 1]


@pytest.mark.parametrize("width", WIDTHS)
def test_support_routines(tmp_path, width):
    done = run(build(SOURCES / "support.f90", width, tmp_path), check=False)
    assert (done.returncode, "s15agf gave ifail = 3" in done.stderr) == (1, True), done.stderr
    assert "5.9198" in done.stdout
    assert "nagshim" in done.stdout
    assert "not reached" not in done.stdout


def test_the_example(tmp_path):
    source = ROOT / "examples" / "fortran" / "s30aaf.f90"
    assert run(build(source, "", tmp_path)).stdout == source.with_suffix(".out").read_text()


def test_the_installed_source_is_standard_fortran(tmp_path):
    need("gfortran")
    sources = [PREFIX / "nag_interface_blocks" / f"nag_{n}.f90" for n in ("precisions", "library")]
    run("gfortran", "-std=f2003", "-Wall", "-Wextra", "-Werror", "-c", *sources, cwd=tmp_path)


def test_the_generated_files_are_current():
    run(sys.executable, ROOT / "tools" / "fortran.py", "--check")
