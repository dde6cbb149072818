"""The binaries, the geometric Asian and the lookback: identities, hard inputs and limits."""

import math
from random import Random

import mpmath as mp
import numpy as np
import pytest
from books import MARKET

import nagshim
from nagshim import Status, asset_or_nothing, cash_or_nothing, geometric_asian, lookback
from reference import black_scholes, exotics
from reference.sampling import sample, working_option


@pytest.fixture
def terms():
    random = np.random.default_rng(1)
    ranges = {"spot": (80, 120), "strike": (70, 140), "expiry": (0.1, 5), "vol": (0.1, 1.5)}
    ranges |= {"rate": (-0.05, 0.1), "dividend": (-0.05, 0.1)}
    return {name: random.uniform(*ends, 500) for name, ends in ranges.items()}


@pytest.mark.parametrize(("kind", "sign"), [("C", 1), ("P", -1)])
def test_asset_less_cash_is_european_in_every_greek(terms, kind, sign):
    asset = np.array(asset_or_nothing.greeks(kind, **terms))
    cash = np.array(cash_or_nothing.greeks(kind, payout=terms["strike"], **terms))
    miss = abs(sign * (asset - cash) - nagshim.greeks(kind, **terms))
    assert (miss <= 1e-11 * (abs(asset) + abs(cash))).all()


def test_parity(terms):
    expiry, carry = terms["expiry"], terms["rate"] - terms["dividend"]
    discount, forward = np.exp(-terms["rate"] * expiry), terms["spot"] * np.exp(carry * expiry)
    mean = terms["spot"] * np.exp((carry - terms["vol"] ** 2 / 6) * expiry / 2)
    cash, asset, asian = (
        book.price([["C"], ["P"]], **terms)
        for book in (cash_or_nothing, asset_or_nothing, geometric_asian)
    )
    np.testing.assert_allclose(cash.sum(0), discount, rtol=1e-15)
    np.testing.assert_allclose(asset.sum(0), discount * forward, rtol=2e-15)
    both_sides = asian[0] + discount * terms["strike"], asian[1] + discount * mean
    np.testing.assert_allclose(*both_sides, rtol=2e-15)


def test_binaries_keep_the_contract_of_black_scholes():
    for option in sample(working_option, 400, seed=8):
        row = option._asdict()
        kind, legs = "C" if row.pop("sign") > 0 else "P", black_scholes.greeks(option)
        asset = asset_or_nothing.price(kind, **row)
        cash = cash_or_nothing.price(kind, **row)
        with mp.workdps(60):
            wanted = abs(legs["crho"].value), abs(legs["rho"].value) / option.strike
            for found, value in zip((asset, cash), wanted, strict=True):
                value /= option.expiry
                assert black_scholes.Exact(value, value).error(found) <= 16, option


@pytest.mark.parametrize(
    ("book", "changes", "expected"),
    [
        (lookback, {"extreme": 100, "vol": 0.3, "rate": 0.05, "dividend": 0.05}, 20.71416030748),
        (lookback, {"extreme": 40, "vol": 0.01, "rate": 0.02, "dividend": 0.07}, 54.03143505832),
        (geometric_asian, {"strike": 100, "expiry": 0.5, "vol": 0, "rate": 0.05}, 1.226788846555),
    ],
)
def test_inputs_that_break_other_pricers(book, changes, expected):
    price = book.price("C", **{"spot": 100, "expiry": 1} | changes)
    assert price == pytest.approx(expected, rel=5e-13, abs=0)


@pytest.mark.parametrize(("kind", "extreme"), [("C", 90), ("C", 100), ("P", 100), ("P", 115)])
@pytest.mark.parametrize("vol", [0.3, 2])
def test_a_lookback_is_continuous_through_equal_rates(kind, extreme, vol):
    gaps = np.outer([1, -1], 10.0 ** np.arange(-17, -5)).ravel()
    terms = {"spot": 100, "extreme": extreme, "expiry": 1, "vol": vol, "rate": 0.05}
    at, near = (lookback.greeks(kind, dividend=0.05 + gap, **terms) for gap in (0, gaps))
    for centre, values in zip(at, near, strict=True):
        assert (abs(values / centre - 1) <= 1e-12 + 1e3 * abs(gaps)).all()


CANCELLING = [
    ("P", 183.43892549247647, 40084.51674520753, 7.661605303301027, 0.0012702359030752233,
     0.3527351354183278, -0.3503634227052199),
    ("C", 100, 100, 1e-6, 0.001, 0.03, 0.03),
    ("P", 100, 100, 1e-4, 0.01, 0.03, 0.0299),
    ("P", 9512.368020720158, 9512.368020720158, 24.475033615358978, 0.99849699, 0.0, 0.47367874),
    ("P", 1.29254006148, 2.20871556232, 1.110575754628, 0.016280889, 0.07027637322, -0.41217776),
    ("P", 0.26497250438498127, 0.3809371162743295, 9.873048060263585, 0.0116730711, 0.0, 0.0731683),
    ("C", 30802.168792594995, 686.2542873274613, 36.65964085941554, 0.0041411, -0.1034065845558, 0),
]  # fmt: skip


@pytest.mark.parametrize("values", CANCELLING)
def test_a_lookbacks_greeks_where_the_plain_forms_cancel(values):
    names = "kind", "spot", "extreme", "expiry", "vol", "rate", "dividend"
    row = dict(zip(names, values, strict=True))
    reference = exotics.exact("lookback", row)
    for name, found in lookback.greeks(**row)._asdict().items():
        assert reference.error(name, found, 256) <= 256, name


def test_an_extreme_on_the_wrong_side_is_impossible():
    terms = {"spot": 100, "expiry": 1, "vol": 0.2, "rate": 0}
    status = lookback.price(
        [["C"], ["P"]], extreme=[99, 100, 101, -1], **terms, return_status=True
    )[1]
    wrong, bad = Status.EXTREME_WRONG_SIDE, Status.BAD_EXTREME
    assert status.tolist() == [[0, 0, wrong, bad], [wrong, 0, 0, bad]]
    with pytest.raises(nagshim.NagValueError, match=r"sm\[1\] = 101 and s = 100") as caught:
        nagshim.s30bac("C", [99, 101], 100, 1, -0.2, 0, 0)
    assert (caught.value.code.name, caught.value.errno) == ("NE_REAL_ARRAY", 4)


@pytest.mark.parametrize("name", ["vol", "expiry", "spot", "strike"])
@pytest.mark.parametrize("book", [cash_or_nothing, asset_or_nothing, geometric_asian, lookback])
def test_a_zero_gives_the_limit_of_small_values(book, name):
    random = Random(name)
    for _ in range(20):
        row = MARKET | {"strike": random.uniform(80, 120), "vol": 0.3}
        row |= {"dividend": random.choice([-0.2, 0.2])}
        rows = [row | {name: size} for size in (0.0, 1e-40)]
        kind = "C" if rows[1]["strike"] < rows[1]["spot"] else "P"
        if book is lookback:
            rows = [{k.replace("strike", "extreme"): x for k, x in r.items()} for r in rows]
        at_zero, near_zero = (book.greeks(kind, **r) for r in rows)
        count = 2 if book is lookback and name in ("spot", "strike") else 13  # powers of the spot
        np.testing.assert_allclose(at_zero[:count], near_zero[:count], rtol=1e-12, atol=1e-20)


def test_a_binary_on_its_strike_is_worth_half():
    terms = {"spot": 100, "strike": 100, "expiry": 0, "vol": 0.2, "rate": 0.03}
    for kind in "CP":
        assert cash_or_nothing.greeks(kind, payout=3, **terms)[:3] == (1.5, 0, 0)
        assert asset_or_nothing.greeks(kind, **terms)[:3] == (50, 0.5, 0)
    at_the_forward = terms | {"expiry": 2, "vol": 0, "dividend": 0.03}
    assert cash_or_nothing.price("C", **at_the_forward) == pytest.approx(math.exp(-0.06) / 2, 1e-15)
