"""Each Greek is a numerical derivative of the price: no closed form of a Greek is used here."""

from random import Random

import mpmath as mp
import pytest

import nagshim
from nagshim import OptionType

SEEDS = range(12)


@pytest.fixture(autouse=True)
def high_precision():
    with mp.workdps(50):
        yield


def black_scholes(sign, spot, strike, growth, payout, variance):
    """From the integrals over the remaining life of r, q and sigma squared."""
    s = mp.sqrt(variance)
    d1 = (mp.log(spot / strike) + growth - payout) / s + s / 2
    asset, cash = spot * mp.exp(-payout), strike * mp.exp(-growth)
    return sign * (asset * mp.ncdf(sign * d1) - cash * mp.ncdf(sign * (d1 - s)))


def assert_derivatives(results, price, point, orders):
    for name, (sign, order) in orders.items():
        wanted = sign * mp.diff(price, [mp.mpf(x) for x in point], order)
        assert getattr(results, name) == pytest.approx(float(wanted), rel=2e-13, abs=0), name


@pytest.mark.parametrize("seed", SEEDS)
def test_s30abc(seed):
    uniform, sign = Random(seed).uniform, (-1) ** seed
    strike = uniform(50, 180)
    point = 100, uniform(0.1, 1.5), uniform(0.05, 5), uniform(0, 0.1), uniform(0, 0.1)
    spot, vol, expiry, rate, dividend = point

    def price(spot, vol, expiry, rate, dividend):
        return black_scholes(sign, spot, strike, rate * expiry, dividend * expiry, vol**2 * expiry)

    greeks = nagshim.s30abc("C" if sign > 0 else "P", strike, spot, expiry, vol, rate, dividend)
    orders = {
        "p": (1, (0, 0, 0, 0, 0)),
        "delta": (1, (1, 0, 0, 0, 0)),
        "gamma": (1, (2, 0, 0, 0, 0)),
        "vega": (1, (0, 1, 0, 0, 0)),
        "theta": (-1, (0, 0, 1, 0, 0)),
        "rho": (1, (0, 0, 0, 1, 0)),
        "crho": (-1, (0, 0, 0, 0, 1)),
        "vanna": (1, (1, 1, 0, 0, 0)),
        "charm": (-1, (1, 0, 1, 0, 0)),
        "speed": (1, (3, 0, 0, 0, 0)),
        "colour": (-1, (2, 0, 1, 0, 0)),
        "zomma": (1, (2, 1, 0, 0, 0)),
        "vomma": (1, (0, 2, 0, 0, 0)),
    }
    assert_derivatives(nagshim.Greeks(*(x.item() for x in greeks)), price, point, orders)


@pytest.mark.parametrize("seed", SEEDS)
def test_d03ndc_with_parameters_linear_in_time(seed):
    uniform, sign = Random(seed).uniform, (-1) ** seed
    strike, now, maturity = uniform(60, 150), uniform(0, 0.5), uniform(1, 3)
    varies = [bool(seed & 2), bool(seed & 4), seed % 3 > 0]
    lines = [(uniform(-0.03, 0.08), 0.02), (uniform(-0.03, 0.08), -0.01), (uniform(0.2, 0.6), 0.1)]
    lines = [(mp.mpf(level), slope * v) for (level, slope), v in zip(lines, varies, strict=True)]

    def integrals(time, level, slope):
        """Of the line and of its square, to maturity."""
        a, b, life = level + slope * time, level + slope * mp.mpf(maturity), maturity - time
        return life * (a + b) / 2, life * (a * a + a * b + b * b) / 3

    def price(spot, time, vol_shift, rate_shift):
        growth, _ = integrals(time, lines[0][0] + rate_shift, lines[0][1])
        _, variance = integrals(time, lines[2][0] + vol_shift, lines[2][1])
        return black_scholes(sign, spot, strike, growth, integrals(time, *lines[1])[0], variance)

    def averages(level, slope):
        mean, mean_square = (
            x / (maturity - mp.mpf(now)) for x in integrals(mp.mpf(now), level, slope)
        )
        return [float(x) for x in (level + slope * now, mean, mp.sqrt(mean_square))]

    kind = OptionType.EUROPEAN_CALL if sign > 0 else OptionType.EUROPEAN_PUT
    results = nagshim.d03ndc(
        kind, strike, 100, now, maturity, varies, *(averages(*x) for x in lines)
    )
    orders = {
        "f": (1, (0, 0, 0, 0)),
        "theta": (1, (0, 1, 0, 0)),
        "delta": (1, (1, 0, 0, 0)),
        "gamma": (1, (2, 0, 0, 0)),
        "lamda": (1, (0, 0, 1, 0)),
        "rho": (1, (0, 0, 0, 1)),
    }
    assert_derivatives(results, price, (100, now, 0, 0), orders)
