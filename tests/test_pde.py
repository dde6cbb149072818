"""The edges of d03ndc, and d03nec against SciPy's splines."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.interpolate import CubicSpline

import nagshim
from nagshim import NagAlgorithmicWarning, OptionType

CALL, PUT = OptionType.EUROPEAN_CALL, OptionType.EUROPEAN_PUT
R0, R, Q0, Q = 0.07, 0.05, 0.03, 0.02
STOCK, CASH = 100 * math.exp(-2 * Q), 80 * math.exp(-2 * R)
ZEROS = [0] * 6


@pytest.mark.parametrize(
    ("kind", "x", "s", "t", "expected"),
    [
        (CALL, 0, 100, 0, [STOCK, Q0 * STOCK, STOCK / 100, 0, 0, 0]),
        (PUT, 0, 100, 0, ZEROS),
        (CALL, 0, 0, 0, [0, 0, STOCK / 100, 0, 0, 0]),
        (PUT, 0, 0, 2, ZEROS),
        (CALL, 80, 0, 0, ZEROS),
        (PUT, 80, 0, 0, [CASH, R0 * CASH, -STOCK / 100, 0, 0, -2 * CASH]),
        (CALL, 80, 100, 2, [20, Q0 * 100 - R0 * 80, 1, 0, 0, 0]),
        (PUT, 80, 100, 2, ZEROS),
        (PUT, 100, 80, 2, [20, R0 * 100 - Q0 * 80, -1, 0, 0, 0]),
        (CALL, 80, 80, 2, [0, (Q0 - R0) * 40, 0.5, 0, 0, 0]),
        (PUT, 80, 80, 2, [0, (R0 - Q0) * 40, -0.5, 0, 0, 0]),
    ],
)
def test_edges(kind, x, s, t, expected):
    results = nagshim.d03ndc(kind, x, s, t, 2, [True] * 3, [R0, R], [Q0, Q], [0.3, 0.2, 0.25])
    assert results == pytest.approx(expected, rel=2e-15, abs=0)


def test_constant_parameters_give_the_bits_of_s30abc():
    g = nagshim.s30abc("P", 90, 100, 1.5, 0.3, 0.05, 0.02)
    expected = tuple(x.item() for x in (g.p, g.theta, g.delta, g.gamma, g.vega, g.rho))
    assert nagshim.d03ndc(3, 90, 100, 0.5, 2, [False] * 3, 0.05, 0.02, 0.3) == expected


def test_an_american_call_with_a_negative_rate_warns():
    arguments = 80, 100, 0, 3, [False] * 3, -0.05, 0, 0.03
    with pytest.warns(NagAlgorithmicWarning, match="lower bound") as caught:
        american = nagshim.d03ndc(2, *arguments)
    assert caught[0].filename == __file__
    assert american == nagshim.d03ndc(1, *arguments)
    assert f"{american.f:.4f}" == "7.2338"


def averages_by_scipy(t0, tmat, times, samples):
    def mean(function):
        if t0 == tmat:
            return function(t0)
        low, high = sorted([t0, tmat])
        knots = [t for t in times if low < t < high] or None
        return quad(function, low, high, points=knots, limit=200)[0] / (high - low)

    spline = CubicSpline(times, samples)
    mean_square = mean(CubicSpline(times, np.square(samples)))
    if len(times) < 4 or mean_square < mean(spline) ** 2:
        mean_square = mean(lambda t: spline(t) ** 2)
    return np.array([spline(t0), mean(spline), math.sqrt(mean_square)])


@pytest.mark.parametrize("count", [2, 3, 4, 5, 6, 9, 40])
def test_averages_match_scipy(count):
    random = np.random.default_rng(count)
    for _ in range(10):
        times, samples = np.cumsum(random.uniform(0.2, 1, count)), random.uniform(0.3, 0.5, count)
        a, b = random.uniform(times[0], times[-1] - 1e-9, 2)
        for t0, tmat in (
            (a, b),
            (b, a),
            (a, a),
            (a, a + 1e-10),
            (times[0], times[-1]),
            (times[-1],) * 2,
        ):
            expected = averages_by_scipy(t0, tmat, times, samples)
            assert nagshim.d03nec(t0, tmat, times, samples) == pytest.approx(
                expected, rel=1e-13, abs=0
            )


def test_an_impossible_mean_square_is_replaced():
    times, samples = [0, 1 / 12, 0.25, 0.5, 1, 2], [0.8, 0.3, 0.25, 0.22, 0.2, 0.2]
    assert nagshim.d03nec(0.1, 0.25, times, samples)[1:].round(4).tolist() == [0.2155, 0.2162]


@pytest.mark.parametrize("level", [0.0, 0.3, -0.01, 1e-300, 1e300])
def test_a_constant_is_its_own_average(level):
    averages = nagshim.d03nec(0.1, 2.7, [0, 0.3, 1, 2, 3], [level] * 5)
    assert averages.tolist() == [level, level, abs(level)]


def test_a_sample_far_below_the_others_keeps_its_root_mean_square():
    assert nagshim.d03nec(1, 1, [0, 1], [1e300, 2]).tolist() == [2, 2, 2]


def test_a_million_samples():
    times = np.linspace(0, 1, 1_000_000)
    expected = [1, math.e - 1, math.sqrt((math.e**2 - 1) / 2)]
    assert nagshim.d03nec(0, 1, times, np.exp(times)) == pytest.approx(expected, rel=1e-12, abs=0)
