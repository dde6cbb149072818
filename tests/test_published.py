"""NAG's published figures to their printed digits, and the cases that break other pricers."""

import inspect
import math

import mpmath as mp
import numpy as np
import pytest
from support import HARD_CASES, PUBLISHED

import nagshim
from nagshim import OptionType, Status
from reference.black_scholes import FLOOR


def printed(values, form):
    return np.char.mod(form, values).tolist()


def grid_arguments(case):
    return [case[name] for name in ("option", "x", "s", "t", "sigma", "r", "q")]


def as_published(value, figure):
    """The value, printed to the figure's digits."""
    if not isinstance(figure, str):
        return value
    mantissa, _, exponent = figure.partition("e")
    text = f"{value:.{len(mantissa.partition('.')[2])}{'e' if exponent else 'f'}}"
    return text.lstrip("-") if float(figure) == 0 else text


def assert_published(values, figures):
    values = np.asarray(values)
    values = (values.view(float) if values.dtype == complex else values).ravel().tolist()
    figures = np.ravel(np.array(figures, object)).tolist()
    assert [as_published(*pair) for pair in zip(values, figures, strict=True)] == figures


@pytest.mark.parametrize("routine", [name for name in PUBLISHED if name.startswith("s30")])
def test_option_prices(routine):
    renamed = {"option": "calput", "type": "btype", "lambda": "lamda"}
    function, figures = getattr(nagshim, routine), PUBLISHED[routine]["results"]
    given = {renamed.get(name, name): x for name, x in PUBLISHED[routine]["inputs"].items()}
    if "btype" in given:
        given["btype"] = getattr(nagshim.lib, given["btype"])
    results = function(
        **{k: given[k] for k in inspect.signature(function).parameters if k in given}
    )
    results = results._asdict() if isinstance(results, tuple) else {"p": results}
    assert list(results) == list(figures)
    for name in figures:
        assert_published(results[name], figures[name])


@pytest.mark.filterwarnings("ignore::nagshim.NagAlgorithmicWarning")
@pytest.mark.parametrize("routine", [name for name in PUBLISHED if name.startswith("s15")])
def test_special_functions(routine):
    function, given = getattr(nagshim, routine), PUBLISHED[routine]["inputs"]
    points = given["x"] if "x" in given else [complex(*z) for z in given["z"]]
    figures, *flags = PUBLISHED[routine]["results"].values()
    if not function.__name__.endswith("_vector"):
        assert_published([function(x) for x in points], figures)
    elif flags:
        assert_published(function(points).f, figures)
        assert_published(function(points).ivalid, *flags)
    else:
        assert_published(function(points), figures)


def test_every_mode_of_s30acc():
    given = PUBLISHED["s30acc"]["inputs"]
    for mode in 0, 1, 2:
        columns = (given[name] for name in ("p", "k", "s0", "t", "r"))
        sigma, _ = nagshim.s30acc(given["option"], *columns, mode)
        assert_published(sigma, PUBLISHED["s30acc"]["results"]["sigma"])


@pytest.mark.parametrize("routine", ["d03ndc", "d03nec"])
def test_meshes(routine):
    given, results = PUBLISHED[routine]["inputs"], PUBLISHED[routine]["results"]

    def solve(s, t):
        r, sigma = given.get("r"), given.get("sigma")
        if routine == "d03nec":
            r, sigma = (
                nagshim.d03nec(t, given["tmat"], given["td"], given[k]) for k in ("rd", "sigd")
            )
        point = given["x"], s, t, given["tmat"]
        return nagshim.d03ndc(
            OptionType.AMERICAN_CALL, *point, given["tdpar"], r, given["q"], sigma
        )

    mesh = np.array([[solve(s, t) for t in given["t"]] for s in given["s"]])
    for name, table in results.items():
        assert printed(mesh[: len(table), :, ["value", "theta"].index(name)], "%.4E") == table


def assert_twelve_digits(computed, text):
    wanted = float(mp.mpf(text))
    if abs(wanted) < FLOOR:
        assert abs(computed) < FLOOR
    else:
        assert computed == pytest.approx(wanted, rel=1e-12, abs=0)


def cases(section):
    return pytest.mark.parametrize("case", HARD_CASES[section], ids=lambda case: case["trap"])


@cases("grid")
def test_hard_grids(case):
    greeks = nagshim.s30abc(*grid_arguments(case))._asdict()
    assert nagshim.s30aac(*grid_arguments(case)) == greeks["p"]
    for name, text in case["exact"].items():
        assert_twelve_digits(greeks[name].item(), text)


@cases("normal")
def test_hard_tails(case):
    assert nagshim.s15abc(case["x"]) == pytest.approx(float(case["exact"]), rel=2**-50, abs=0)


@cases("book")
def test_hard_books(case):
    terms = {name: case[name] for name in ("spot", "strike", "expiry", "vol", "rate", "dividend")}
    assert_twelve_digits(nagshim.price(case["option"], **terms), case["price"])


@cases("implied_vol")
def test_hard_quotes(case):
    terms = {name: case[name] for name in ("price", "spot", "strike", "expiry", "rate")}
    vol, status = nagshim.implied_vol(case["option"], **terms, return_status=True)
    if case["vol"] is None:
        assert math.isnan(vol)
        assert status is Status.PRICE_TOO_LOW
    else:
        assert_twelve_digits(vol, case["vol"])
