"""s30qcc: its definition on hard inputs, its differences on purpose, and its bounds."""

import json
import math
import sys

import numpy as np
import pytest
from support import ROOT, run

import nagshim
from reference import bjerksund_stensland as reference
from reference.bjerksund_stensland import LIMIT, Option

# With the values of reference.price, which takes a second for each.
HARD = {
    "usual put": (Option("P", 100, 95, 1, 0.3, 0.06, 0.02), 12.258384450304098),
    "call with a rate above its dividend": (
        Option("C", 100, 180, 3, 0.25, 0.08, 0.04),
        83.61950130256926,
    ),
    "between the steps": (Option("C", 100, 132, 1, 0.25, 0.03, 0.06), 32.13822624991781),
    "steps in the wrong order": (Option("P", 100, 105, 5, 0.1, 0.1, 0), 0.6655540783063373),
    "weights that overflow": (Option("C", 100, 121.36, 10, 0.001, 0.1, 0.05), 36.82084520333079),
    "drifts to the step at the switch": (
        Option("C", 100, 146.833659, 10, 1e-7, 0.1, 0.05),
        53.90030853832404,
    ),
    "spot^beta overflows": (Option("P", 1e6, 1.00001e6, 0.5, 0.002, 0.1, 0), 4.415055230288999),
    "a boundary far away": (Option("C", 1, 8e6, 20, 0.3, 0.1, 1e-8), 7999999.0742428005),
    "huge variance": (Option("P", 100, 300, 50, 5, 0.3, 0.1), 86.92043145696051),
    "an hour to expiry": (Option("P", 100, 99.8, 1e-4, 0.2, 0.5, 0), 0.21339247647800402),
    "cold, by its spot": (Option("P", 1e300, 0.95e300, 1, 0.3, 0.06, 0.02), 1.2258384450304098e299),
    "cold, and the rates do not saturate": (
        Option("C", 100, 90, 1e7, 0.3, 0.05, 0.03),
        39.04436622499291,
    ),
}


def price(o):
    return nagshim.s30qcc(o.calput, [o.x], o.s, [o.t], o.sigma, o.r, o.q)[0, 0]


@pytest.mark.parametrize("name", HARD)
def test_hard_inputs_match_the_definition(name):
    o, right = HARD[name]
    assert abs(price(o) - right) <= LIMIT * max(o.s, o.x)


def test_the_portable_kernel_matches_it_too():
    calls = [(o.calput, [o.x], o.s, [o.t], *o[4:]) for o, _ in HARD.values()]
    script = f"import nagshim; print([nagshim.s30qcc(*call).item() for call in {calls}])"
    printed = run(sys.executable, "-c", script, env={"NAGSHIM_KERNEL": "portable"}, cwd=ROOT).stdout
    for (o, right), computed in zip(HARD.values(), json.loads(printed), strict=True):
        assert abs(computed - right) <= LIMIT * max(o.s, o.x), o


def test_the_stored_values_are_the_references():
    o, right = HARD["usual put"]
    assert reference.price(o) == pytest.approx(right, rel=1e-15, abs=0)


def test_where_the_published_formula_goes_negative_the_steps_are_held():
    assert price(HARD["steps in the wrong order"][0]) == pytest.approx(0.6656, abs=5e-5)


def test_the_price_is_continuous_where_the_steps_meet():
    meeting = (2 * 0.1 / (0.1 * (1 + math.sqrt((math.sqrt(5) - 1) / 2)))) ** 2
    expiries = meeting * np.array([1 - 1e-10, 1 + 1e-10])
    before, after = nagshim.s30qcc("P", [100], 102, expiries, 0.1, 0.1, 0)[0]
    assert after == pytest.approx(before, rel=1e-9)


def test_far_from_the_money_the_price_is_not_noise():
    strikes = np.geomspace(100, 1e4, 200)
    market = strikes, 100, [1], 0.25, 0.03, 0.06
    american, european = nagshim.s30qcc("C", *market), nagshim.s30aac("C", *market)
    assert european[-1] < 1e-70
    assert np.all(np.diff(american[:, 0]) < 0)
    assert np.all(american < 1.1 * european)


@pytest.mark.parametrize(("calput", "r", "q"), [("C", 0.05, 0), ("P", 0, 0.05), ("P", 0, 0)])
def test_where_early_exercise_never_pays_it_is_the_european_price(calput, r, q):
    market = np.linspace(60, 140, 9), 100, [0.1, 1, 10], 0.3, r, q
    assert np.array_equal(nagshim.s30qcc(calput, *market), nagshim.s30aac(calput, *market))


def test_beyond_the_boundary_it_is_the_payoff():
    assert price(Option("P", 100, 50, 1, 0.2, 0.05, 0)) == 50
    assert price(Option("C", 100, 250, 1, 0.2, 0.02, 0.05)) == 150


def test_a_put_is_the_call_with_the_roles_exchanged():
    put, _ = HARD["usual put"]
    call = put._replace(calput="C", x=put.s, s=put.x, r=put.q, q=put.r)
    assert price(call) == pytest.approx(price(put), rel=1e-14, abs=0)


def test_an_option_has_the_same_bits_beside_ones_that_are_exercised():
    strikes, expiries = np.geomspace(60, 250, 13), np.geomspace(0.01, 30, 11)
    grid = nagshim.s30qcc("P", strikes, 100, expiries, 0.2, 0.06, 0.01)
    alone = [[price(Option("P", x, 100, t, 0.2, 0.06, 0.01)) for t in expiries] for x in strikes]
    assert np.array_equal(grid, alone)


@pytest.mark.parametrize(("decades", "markets"), [(1, 300), (3, 200), (12, 60), (300, 60)])
def test_any_option_lies_between_its_bounds(decades, markets):
    random = np.random.default_rng(decades)
    for calput in "CP" * (markets // 2):
        spot, sigma, r, q = 10 ** random.uniform(-decades, decades, 4) / [1, 10, 100, 100]
        strikes, expiries = 10 ** random.uniform(-decades, decades, (2, 4))
        strikes[0] = spot
        market = strikes, spot, expiries, sigma, r, q
        asset, cash = (spot, strikes[:, None]) if calput == "C" else (strikes[:, None], spot)
        prices = nagshim.s30qcc(calput, *market)
        assert np.all(prices >= np.maximum(asset - cash, nagshim.s30aac(calput, *market))), market
        assert np.all(prices <= asset), market


def test_the_quadrature_rule_is_what_its_generator_writes():
    run(sys.executable, ROOT / "tools" / "bivariate_rule.py", "--check")
