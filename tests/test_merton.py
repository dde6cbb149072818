"""Merton's jumps: hard inputs, accuracy, identities, limits and bounds."""

import json
import sys
from functools import cache

import numpy as np
import pytest
from support import ROOT, run

import nagshim
from nagshim import Status, merton
from reference.exotics import GREEK_LIMIT, PRICE_LIMIT, exact
from reference.merton import summed

EPS = 2.0**-52
USUAL = {"kind": "C", "spot": 100.0, "strike": 100.0, "expiry": 1.0, "vol": 0.2, "rate": 0.05}
USUAL |= {"dividend": 0.02, "jump_rate": 1.0, "jump_share": 0.5}
NO_RATES = {"rate": 0.0, "dividend": 0.0}
HUGE_VARIANCE = {"vol": 5.0, "expiry": 50.0} | NO_RATES
HARD = {
    "usual": {},
    "in the money, negative rates": {"kind": "P", "strike": 130.0, "rate": -0.02, "dividend": -0.1},
    "deep in the money": {"strike": 1.0} | NO_RATES,
    "minutes to expiry": {"strike": 104.0, "expiry": 1e-5},
    "the first terms underflow": {"strike": 1e4, "expiry": 1e-4, "vol": 0.1},
    "wing, peak short of the bump": {"strike": 1e4, "vol": 0.1},
    "wing, a bump from one jump a year": {"kind": "P", "strike": 0.15, "vol": 0.05},
    "rare and huge jumps": {"strike": 150.0, "jump_rate": 1e-9},
    "later terms are reflected": {"vol": 1.2, "jump_rate": 0.3, "strike": 90.0},
    "longest plain sum": {"jump_rate": 48.5, "strike": 103.0},
    "nearest bump": {"jump_rate": 49.5, "strike": 103.0},
    "no jump still counts": {"jump_rate": 60.0, "jump_share": 1 - 2.0**-50} | NO_RATES,
    "exp(-mean) underflows": {"jump_rate": 800.0, "strike": 120.0},
    "many jumps, in the wing": {"kind": "P", "jump_rate": 3000.0, "strike": 1.0},
    "theta's terms would cancel": {"jump_rate": 1e12, "strike": 110.0},
    "almost a diffusion": {"jump_rate": 1e17, "strike": 1e4},
    "as good as a diffusion": {"jump_rate": 2e19, "strike": 1e4},
    "at the upper bound": {"jump_rate": 0.1} | HUGE_VARIANCE,
    "peak short of the mean": {"kind": "P", "jump_rate": 2.0, "jump_share": 0.9} | HUGE_VARIANCE,
    "bump short of the mean": {"jump_rate": 6.0, "jump_share": 0.9} | HUGE_VARIANCE,
    "cold, by its spot": {"spot": 1e30, "strike": 2e30},
    "cold, with a bump": {"spot": 1e30, "strike": 2e30, "jump_rate": 500.0},
    "cold, by its jump rate": {"strike": 1e3, "jump_rate": 1e-30},
}
BOOK = {name: [(USUAL | changes)[name] for changes in HARD.values()] for name in USUAL}


@cache
def reference_for(name):
    return summed(USUAL | HARD[name])


def without_jumps(row):
    return {name: x for name, x in row.items() if not name.startswith("jump")}


def assert_within_the_promise(reference, results):
    for output, computed in results._asdict().items():
        limit = PRICE_LIMIT if output == "p" else GREEK_LIMIT
        assert reference.error(output, computed, limit) <= limit, output


def test_an_input_that_breaks_other_pricers():
    row = USUAL | {"spot": 120, "rate": 0.03, "dividend": 0.01, "jump_rate": 800, "jump_share": 0}
    assert merton.price(**row) == pytest.approx(23.50586700486, rel=3e-13, abs=0)


def test_greeks_are_the_derivatives_of_the_plain_sum():
    row = USUAL | {"kind": "P", "strike": 90.0, "expiry": 0.7, "jump_rate": 0.4}
    assert_within_the_promise(exact("merton", row), merton.greeks(**row))


@pytest.mark.parametrize("name", HARD)
def test_hard_inputs_keep_the_promise(name):
    row, reference = USUAL | HARD[name], reference_for(name)
    assert min(abs(reference.value(output)) for output in ("p", "gamma")) > 1e-260
    assert_within_the_promise(reference, merton.greeks(**row))


def test_the_portable_kernel_keeps_it_too():
    script = f"import nagshim; print([g.tolist() for g in nagshim.merton.greeks(**{BOOK})])"
    printed = run(sys.executable, "-c", script, env={"NAGSHIM_KERNEL": "portable"}, cwd=ROOT).stdout
    for name, values in zip(HARD, zip(*json.loads(printed), strict=True), strict=True):
        assert_within_the_promise(reference_for(name), nagshim.Greeks(*values))


def test_a_row_has_the_same_bits_beside_rows_that_sum_differently():
    alone = np.transpose([merton.greeks(**USUAL | changes) for changes in HARD.values()])
    order = np.random.default_rng(1).integers(len(HARD), size=500)
    book = {name: np.array(column)[order] for name, column in BOOK.items()}
    assert np.array(merton.greeks(**book)).tobytes() == alone[:, order].tobytes()
    assert merton.price(**book).tobytes() == alone[0, order].tobytes()


@pytest.mark.parametrize("nothing", [{"jump_share": 0.0}, {"jump_rate": 0.0}, {"jump_rate": -0.0}])
def test_no_jumps_is_black_scholes_to_the_bit(nothing):
    assert np.array_equal(merton.greeks(**BOOK | nothing), nagshim.greeks(**without_jumps(BOOK)))


@pytest.mark.parametrize("jump_rate", [0.01, 1.0, 40.0, 60.0, 1e6])
def test_a_vanishing_share_sums_to_black_scholes(jump_rate):
    row = USUAL | {"strike": [70.0, 100.0, 140.0], "jump_rate": jump_rate, "jump_share": 1e-30}
    plain = nagshim.greeks(**without_jumps(row))
    np.testing.assert_allclose(merton.greeks(**row), plain, rtol=2e-12)


@pytest.mark.parametrize("zero", ["spot", "strike", "vol"])
def test_a_zero_gives_the_black_scholes_limit(zero):
    book = BOOK | {zero: 0.0}
    assert np.array_equal(merton.greeks(**book), nagshim.greeks(**without_jumps(book)))


@pytest.mark.parametrize("kind", ["C", "P"])
@pytest.mark.parametrize("strike", [95.0, 130.0, 1e30])
def test_an_expired_option_could_still_have_jumped(kind, strike):
    row = USUAL | {"kind": kind, "strike": strike, "spot": 100.0 if strike < 1e9 else 1.1e30}
    at_zero, reference = merton.greeks(**row | {"expiry": 0}), summed(row | {"expiry": 1e-18})
    for name in "theta", "charm", "colour":
        assert getattr(at_zero, name) == pytest.approx(float(reference.value(name)), 1e-13, 0)
    assert at_zero[:4] == nagshim.greeks(**without_jumps(row) | {"expiry": 0})[:4]


def test_put_call_parity():
    book = {name: np.array(column) for name, column in BOOK.items()}
    calls, puts = (merton.greeks(**book | {"kind": kind}) for kind in "CP")
    held = np.exp(-book["dividend"] * book["expiry"])
    asset, cash = book["spot"] * held, book["strike"] * np.exp(-book["rate"] * book["expiry"])
    assert np.all(abs(calls.p - puts.p - (asset - cash)) <= 4 * EPS * (asset + cash))
    np.testing.assert_allclose(calls.delta - puts.delta, held, rtol=4 * EPS)
    assert np.array_equal(calls.gamma, puts.gamma)


def test_the_nag_routines_have_the_bits_of_the_book():
    strikes, expiries = np.geomspace(1, 1e4, 9), np.geomspace(1e-3, 40, 11)
    arguments = "P", strikes, 100.0, expiries, 0.3, 0.05, 3.0, 0.6
    row = {"kind": "P", "strike": strikes[:, None], "expiry": expiries, "vol": 0.3, "dividend": 0.0}
    book = merton.greeks(**USUAL | row | {"jump_rate": 3.0, "jump_share": 0.6})
    assert np.array_equal(nagshim.s30jac(*arguments), book.p)
    for output, values in nagshim.s30jbc(*arguments)._asdict().items():
        assert np.array_equal(values, getattr(book, output)), output


@pytest.mark.parametrize(
    ("column", "value", "status"),
    [
        ("jump_rate", -1e-300, Status.BAD_JUMP_RATE),
        ("jump_rate", np.inf, Status.BAD_JUMP_RATE),
        ("jump_share", -1e-300, Status.BAD_JUMP_SHARE),
        ("jump_share", 1.0, Status.BAD_JUMP_SHARE),
    ],
)
def test_impossible_jumps_are_refused(column, value, status):
    price, found = merton.price(**USUAL | {column: value}, errors="ignore", return_status=True)
    assert np.isnan(price)
    assert found == status


@pytest.mark.parametrize(("lamda", "jvol", "blamed"), [(0.0, 0.5, "lam"), (1.0, 1.0, "jvol")])
def test_the_nag_routine_needs_some_jumps_and_some_diffusion(lamda, jvol, blamed):
    with pytest.raises(nagshim.NagValueError, match=blamed):
        nagshim.s30jac("C", [100.0], 100.0, [1.0], 0.2, 0.05, lamda, jvol)


@pytest.mark.parametrize(("decades", "rows"), [(3, 5000), (17, 2000), (300, 300)])
def test_any_jumps_give_a_price_within_its_bounds(decades, rows):
    random = np.random.default_rng(decades)
    sizes = ("spot", "strike", "expiry", "vol", "jump_rate")
    book = {name: 10 ** random.uniform(-decades, decades, rows) for name in sizes} | NO_RATES
    small = 2 ** -random.uniform(0.01, 53, rows)
    book |= {"kind": "C", "jump_share": np.where(random.random(rows) < 0.5, small, 1 - small)}
    results = merton.greeks(**book)
    assert not np.isnan(results).any()
    assert np.all(results.p >= np.maximum(book["spot"] - book["strike"], 0))
    assert np.all(results.p <= book["spot"])
    assert np.all((results.delta >= 0) & (results.delta <= 1) & (results.gamma >= 0))
