"""The accuracy contract against mpmath, on every kernel."""

import hashlib
import math
import sys
from functools import cache
from random import Random
from typing import NamedTuple

import mpmath as mp
import numpy as np
import pytest
from support import ROOT, native_kernels, run

import nagshim
from reference import black_scholes as exact
from reference import european
from reference.black_scholes import EPS, FLOOR, OUTPUTS, Exact, Option
from reference.sampling import log_uniform, sample, wide_option, working_option

CONTRACT = 16
CLOSED_FORM = ["p", "theta", "delta", "gamma", "vega", "rho"]
TARGETS = [("release", kernel) for kernel in native_kernels() if kernel != "neon"]
TARGETS += [("arm", "neon"), ("clang", native_kernels()[0]), ("windows", native_kernels()[0])]
FILLER = Option(1, 1.0, 1.0, 1.0, 1.0, 0.0, 0.0)
references, vol_error = cache(exact.greeks), cache(exact.vol_error)


class Results(NamedTuple):
    book: np.ndarray
    grid: np.ndarray
    closed_form: np.ndarray
    implied: np.ndarray
    special: np.ndarray


@pytest.fixture(params=TARGETS, ids="-".join)
def evaluate(request):
    """Runs c/evaluate.c."""
    build, kernel = request.getfixturevalue(request.param[0]), request.param[1]

    def results(options, prices=0.0, points=0.0):
        rows = np.column_stack(np.broadcast_arrays(*np.transpose(options), prices, points))
        done = build.run("evaluate", kernel=kernel, input=rows.tobytes(), text=False)
        assert done.stderr.decode() == kernel
        table = np.frombuffer(done.stdout).reshape(len(rows), -1)
        return Results(*np.split(table, [13, 26, 32, 33], axis=1))

    results.has_fma = kernel != "portable"
    return results


def named_outputs(options, results):
    """Every output of the book, the grid and d03ndc, with its option."""
    for option, book, grid, closed_form in zip(options, *results[:3], strict=True):
        if min(option.rate, option.dividend) >= 0:
            assert grid.tobytes() == book.tobytes(), option
        for name, value in [
            *zip(OUTPUTS, book, strict=True),
            *zip(CLOSED_FORM, closed_form, strict=True),
        ]:
            yield option, name, value


def test_working_domain(evaluate):
    options = sample(working_option, 2500, seed=1)
    for option, name, value in named_outputs(options, evaluate(options)):
        assert references(option)[name].error(value) <= CONTRACT, (name, option)


def error_from_rounding_inputs(option, name):
    with mp.workdps(100):
        value, scale = references(option)[name]
        moved = (
            option._replace(**{field: getattr(option, field) * (1 + mp.mpf(CONTRACT * EPS))})
            for field in Option._fields[1:]
        )
        return sum(abs(references(o)[name].value - value) for o in moved) / max(scale, FLOOR) / EPS


def assert_within_the_wide_contract(options, results):
    for option, name, value in named_outputs(options, results):
        error = references(option)[name].error(value)
        if error > CONTRACT:
            assert error <= CONTRACT + error_from_rounding_inputs(option, name), (name, option)


def test_wide_domain(evaluate):
    options = sample(wide_option, 1000, seed=2)
    assert_within_the_wide_contract(options, evaluate(options))


def last_double_below(bound):
    nearest = float(bound)
    return nearest if nearest < bound else math.nextafter(nearest, 0)


@cache
def quotes():
    """Rounded exact prices, then prices that crowd both bounds."""
    random, found = Random(3), []
    for option in sample(working_option, 2500, seed=1)[:1200]:
        lower, upper = exact.bounds(option)
        near_upper = upper - (upper - lower) * log_uniform(random, 1e-16, 0.9)
        near_lower = lower + (upper - lower) * log_uniform(
            random, random.choice([1e-270, 1e-16]), 1
        )
        crowding = random.choice(
            [last_double_below(upper), near_upper, near_lower, max(lower, FLOOR)]
        )
        prices = float(references(option)["p"].value), float(crowding)
        found += [(option, price) for price in prices if FLOOR <= price < upper]
    return found


def error_from_the_forward(option, price, vol):
    """Below the working domain's volatilities, it can show that the forward has only 61 bits."""
    at_found = references(option._replace(vol=max(vol, 1e-30)))
    cash = abs(at_found["rho"].value) / option.expiry
    return 2**-61 * cash / (price + vol * at_found["vega"].value) / EPS


def test_implied_volatility(evaluate):
    options, prices = zip(*quotes(), strict=True)
    vols = evaluate(options, prices).implied.ravel()
    for option, price, vol in zip(options, prices, vols.tolist(), strict=True):
        allowed = CONTRACT + (error_from_the_forward(option, price, vol) if vol < 0.01 else 0)
        assert vol_error(option, price, vol) <= allowed, (option, price, vol)


def test_the_rounded_lower_bound_is_possible_even_next_to_the_forward(evaluate):
    options = [
        Option(-1, 100.0, 100 * math.exp(0.3 + 10.0**-k), 10.0, 1.0, 0.05, 0.02)
        for k in range(1, 13)
    ]
    vols = evaluate(options, [float(exact.bounds(option)[0]) for option in options]).implied
    assert ((vols >= 0) & (vols < 0.01)).all()


def test_normal_distribution_and_erfc(evaluate):
    random = Random(4)
    points = [random.uniform(-reach, reach) for reach in (1e-10, 1, 6, 39) for _ in range(600)]
    points += [0.0, 5e-324, -38.4, 27.2, 1e300, -1e300]
    with mp.workdps(40):
        for x, pair in zip(points, evaluate([FILLER], points=points).special, strict=True):
            wanted = exact.cdf(mp.mpf(x)), 2 * exact.cdf(-mp.sqrt(2) * x)
            for value, true in zip(pair, wanted, strict=True):
                assert abs(value - true) <= 4 * EPS * max(true, sys.float_info.min), x


def test_normal_distribution_at_the_ends(evaluate):
    special = evaluate([FILLER], points=[-math.inf, math.inf, math.nan]).special
    np.testing.assert_array_equal(special, [[0, 2], [1, 0], [math.nan, math.nan]])


def test_kernels_with_fma_give_the_pinned_bits(evaluate):
    """The inputs need no libm, so they too are the same everywhere."""
    random = Random(5)

    def draw(low, high):
        return math.ldexp(1 + random.random(), random.randrange(low, high))

    options = [
        Option(random.choice([1, -1]), draw(6, 7), draw(4, 9), draw(random.choice([-60, -8]), 5),
               draw(-6, 2), draw(-5, -4) - 0.04, draw(-7, -6))
        for _ in range(5000)
    ]  # fmt: skip
    results = evaluate(options, [draw(-3, 7) for _ in options], [draw(5, 6) - 60 for _ in options])
    digest = hashlib.sha256(np.nan_to_num(np.hstack(results), nan=-1).tobytes()).hexdigest()
    assert (digest[:24] == "27a6faee99874b33c70fc36b") == evaluate.has_fma, digest


def test_the_measure_notices_a_wrong_last_digit():
    assert Exact(mp.mpf("1e-200"), mp.mpf("1e-200")).error(1.00000000000001e-200) > CONTRACT
    price = float(references(FILLER)["p"].value)
    assert (
        exact.vol_error(FILLER, price, 1.0)
        < 1
        < CONTRACT
        < exact.vol_error(FILLER, price, 1 + 1e-13)
    )


@pytest.mark.platforms
def test_the_generator_reproduces_the_coefficients():
    assert run(sys.executable, ROOT / "tools" / "coefficients.py", "--check").returncode == 0


@pytest.mark.platforms
def test_a_quick_search_for_the_worst_errors():
    report = run(sys.executable, ROOT / "bench" / "accuracy.py", "--effort", 0.03).stdout
    wanted = [f"black_scholes {name}:" for name in [*OUTPUTS, "implied vol"]]
    wanted += ["lookback vomma:", "barrier rho:", "merton p:", "heston", "american", "portable:"]
    assert all(f"\n{start}" in report for start in wanted)


@pytest.mark.parametrize("spoiled", [math.nan, 0.0])
def test_the_search_notices_a_missing_volatility(monkeypatch, spoiled):
    def every_other_one_fails(*arguments, real=nagshim.implied_vol, **keywords):
        vols = real(*arguments, **keywords)
        return np.where(np.arange(np.size(vols)) % 2, vols, spoiled).reshape(np.shape(vols))

    monkeypatch.setattr(nagshim, "implied_vol", every_other_one_fails)
    findings = european.search(effort=0.005, seed=1)
    assert [finding.output for finding in findings if not finding.holds] == ["implied vol"]


def test_the_search_excuses_only_a_price_that_rounds_past_its_bound():
    put = Option(-1, 2.8665178825353905, 164.96809680290332, 37.95332936392305, 3.9,
                 -0.047914476407259654, 0.016553123869794073)  # fmt: skip
    price = 1016.6477832216478
    assert 0 < price - exact.bounds(put)[1] < 1e-16
    prices = np.array([price, math.nextafter(price, 0)])
    assert np.isnan(european.inverted([put] * 2, prices)).tolist() == [True, False]
    errors = european.bound_errors(np.array([put] * 2), prices, np.full(2, np.nan))
    assert errors.tolist() == [0, math.inf]


def test_a_quote_at_its_intrinsic_value_implies_no_volatility():
    quote = {"price": 55.6, "spot": 105.6, "strike": 50, "expiry": 14 / 365, "rate": 0}
    assert nagshim.implied_vol("C", **quote) == 0
    assert nagshim.s30acc("C", 55.6, 50, 105.6, 14 / 365, 0).sigma.tolist() == [0]
    cents = np.random.default_rng(1).integers(1, 500_000, (2, 20_000))
    kind = np.where(cents[0] > cents[1], "C", "P")
    terms = {"spot": cents[0] / 100, "strike": cents[1] / 100, "expiry": 7 / 365}
    assert not nagshim.implied_vol(
        kind, price=abs(cents[0] - cents[1]) / 100, rate=0, **terms
    ).any()
    terms |= {"rate": 0.05, "dividend": 0.01}
    assert not nagshim.implied_vol(kind, price=nagshim.price(kind, vol=0, **terms), **terms).any()


def test_a_time_value_just_above_the_rounding_still_counts():
    option, price = Option(1, 105.6, 50.0, 14 / 365, 0, 0.0, 0.0), 55.6 + 2 * EPS * 155.6
    vol = nagshim.implied_vol("C", price=price, spot=105.6, strike=50, expiry=14 / 365, rate=0)
    assert vol > 0.4
    assert exact.vol_error(option, price, vol) <= CONTRACT


def test_placeholder_volatilities(evaluate):
    """The vector kernel takes these, although they are far below the working domain."""
    random = Random(6)
    options = [
        o._replace(strike=o.spot * math.exp((o.rate - o.dividend) * o.expiry + shift), vol=vol)
        for o in sample(working_option, 150, seed=6)
        for vol in [random.choice([1e-5, 1e-6, 1e-8, 1e-10])]
        for shift in (random.uniform(-5, 5) * vol * math.sqrt(o.expiry), random.uniform(-9, 9))
    ]
    assert_within_the_wide_contract(options, evaluate(options))
