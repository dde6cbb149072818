"""NAG's published figures to their printed digits, and the cases that break other pricers."""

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


def test_s30aac():
    prices = nagshim.s30aac(*grid_arguments(PUBLISHED["s30aac"]["inputs"]))
    assert printed(prices, "%.4f") == PUBLISHED["s30aac"]["results"]["p"]


def test_s30abc():
    greeks = nagshim.s30abc(*grid_arguments(PUBLISHED["s30abc"]["inputs"]))._asdict()
    assert {name: f"{x.item():.4f}" for name, x in greeks.items()} == PUBLISHED["s30abc"]["results"]


def test_s30acc():
    given, results = PUBLISHED["s30acc"]["inputs"], PUBLISHED["s30acc"]["results"]
    for mode in 0, 1, 2:
        columns = (given[name] for name in ("p", "k", "s0", "t", "r"))
        sigma, ivalid = nagshim.s30acc(given["option"], *columns, mode)
        assert {"sigma": printed(sigma, "%.3e"), "ivalid": printed(ivalid, "%d")} == results


@pytest.mark.parametrize("routine", ["s15abc", "s15adc"])
def test_special_functions(routine):
    values = [getattr(nagshim, routine)(x) for x in PUBLISHED[routine]["inputs"]["x"]]
    assert printed(values, "%.3e") == PUBLISHED[routine]["results"]["y"]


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
