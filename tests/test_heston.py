"""Heston's model: hard inputs, identities, limits and accuracy."""

import math
import sys

import numpy as np
import pytest
from support import ROOT, native_kernels, run

import nagshim
from nagshim import NagValueError, Status, ffi, heston, lib, specfun
from reference.heston import absolute_miss, library_values, promised_option, relative_misses
from reference.heston_values import GREEKS, Option, Schedule, schedule_price, values

USUAL = Option(1, 100.0, 100.0, 1.0, 0.025, 0.01, 0.0175, 1.5768, 0.0398, 0.5751, -0.5711)
STRIKES = np.array([20, 70, 95, 100, 101.5, 110, 150, 400.0])


def book(option=USUAL, function=heston.price, **changes):
    terms = option._asdict() | changes
    del terms["grisk"]
    return function(**terms)


def with_model(*model, **changes):
    return USUAL._replace(**dict(zip(Option._fields[6:], model, strict=False)), **changes)


def close(found, expected, tolerance):
    np.testing.assert_allclose(found, expected, rtol=tolerance, atol=0)


def random_book(count):
    rng = np.random.default_rng(11)
    return Option(
        *map(np.array, zip(*(promised_option(rng, 10) for _ in range(count)), strict=True))
    )


@pytest.mark.parametrize(
    ("expiry", "rate", "model", "expected"),
    [
        (0.02, 0.05, (0.04, 1.5, 0.04, 0.3, -0.7), 1.177515623836),
        (1, 0.05, (0.04, 1.5, 0.04, 1e-7, -0.7), 10.4505836355),
        (1, 0.05, (0.09, 1.5, 0.04, 0, -0.7), 12.58967591339),
        (10, 0, (0.04, 0.5, 0.04, 1, -0.9), 13.08467013699),
    ],
)
def test_inputs_that_break_other_pricers(expiry, rate, model, expected):
    close(book(with_model(*model, expiry=expiry, rate=rate, dividend=0)), expected, 1e-12)


HARD = {
    "a week, far below": USUAL._replace(kind=-1, strike=40.0, expiry=1 / 52),
    "a week, far above": USUAL._replace(strike=150.0, expiry=1 / 52),
    "an hour, from almost no variance": with_model(1e-4, 0.01, 2, 1e-4, 0.3, expiry=1 / 8760),
    "kappa acts only through sigmav": with_model(0.04, 1, 0.04, 1e-4, 0.0, expiry=0.01),
    "a moment that stays near 1": with_model(1e-4, 0.01, 1e-4, 5, -0.99, strike=900.0, expiry=30),
    "no room beyond the pole": with_model(0.3, 0.1, 0.2, 3, 0.8, strike=300.0, expiry=10),
    "a saddle between the poles": with_model(2, 20, 2, 0.1, -0.5, expiry=30),
    "risk aversion": USUAL._replace(grisk=0.4, strike=120.0),
    "a runaway variance": with_model(2, 0.01, 1e-4, 5, 0.99, strike=1e21, expiry=30),
    "a runaway variance, near the money": with_model(2, 0.01, 1e-4, 5, 0.99, strike=190, expiry=30),
    "a runaway on the other side": with_model(2, 0.01, 1e-4, 2.1, 0.99, strike=104, expiry=30),
    "a runaway below the forward": with_model(2, 0.01, 1e-4, 5, -0.99, 0, strike=1e-7, expiry=30),
    "a runaway's saddle by a pole": with_model(2, 3.6, 3e-4, 5, 0.99, strike=247, expiry=30),
    "a negative reversion": with_model(0.04, 0.3, 0.09, 1.2, -0.9, 0.02, expiry=3),
}


@pytest.mark.parametrize("option", HARD.values(), ids=HARD)
def test_every_output_keeps_its_promise(option):
    misses = [(miss, name) for name, miss, _ in relative_misses(option, GREEKS)]
    assert len(misses) == 18
    assert [name for miss, name in misses if not miss <= 1] == []


def test_the_negative_reversion_is_negative():
    assert HARD["a negative reversion"].period().reversion < -0.5


@pytest.mark.parametrize(
    ("name", "expected"),
    [("risk aversion", 0.673259329583685), ("a negative reversion", 13.570874600076625)],
)
def test_risk_aversion_against_a_straight_contour(name, expected):
    """The values are from Lewis's formula, by Gauss-Legendre quadrature in mpmath."""
    close(library_values(HARD[name])["p"], expected, 1e-13)


@pytest.mark.parametrize("corr", [-1.0, 1.0])
@pytest.mark.parametrize("strike", [80.0, 110.0])
def test_perfect_correlation(corr, strike):
    assert absolute_miss(USUAL._replace(corr=corr, strike=strike, rate=0, dividend=0))[1] <= 1


def test_a_call_beyond_the_highest_possible_spot_is_worthless():
    assert book(corr=-1, strike=120) == 0


@pytest.mark.parametrize("kernel", native_kernels())
def test_a_short_search(kernel):
    script = (
        "from reference.heston import search; print([f for f in search(0.01, 3) if not f.holds])"
    )
    assert (
        run(sys.executable, "-c", script, cwd=ROOT, env={"NAGSHIM_KERNEL": kernel}).stdout == "[]\n"
    )


def test_parity_and_bounds():
    o = random_book(2000)
    call, put = book(o, kind="call"), book(o, kind="put")
    spot, strike = o.spot * np.exp(-o.dividend * o.expiry), o.strike * np.exp(-o.rate * o.expiry)
    assert min(call.min(), put.min()) >= 0
    assert (call <= spot * (1 + 1e-15)).all()
    assert (put <= strike * (1 + 1e-15)).all()
    assert (abs(call - put - (spot - strike)) <= 1e-15 * np.maximum(spot, strike)).all()


def test_the_price_has_the_same_bits_among_the_greeks():
    o = random_book(2000)
    assert np.array_equal(book(o), book(o, heston.greeks).p)


def test_strikes_that_share_nodes_have_the_bits_of_those_alone():
    strikes = np.linspace(60, 150, 150)
    together = np.array(book(function=heston.greeks, strike=strikes))
    alone = [book(function=heston.greeks, strike=strike) for strike in strikes]
    assert np.array_equal(together.T, alone)


@pytest.mark.parametrize(("sigmav", "tolerance"), [(1e-9, 1e-6), (1e-200, 1e-12), (0, 1e-12)])
@pytest.mark.parametrize("kappa", [0, 1.5])
def test_a_small_sigmav_tends_to_black_scholes(sigmav, kappa, tolerance):
    o = USUAL._replace(sigmav=sigmav, kappa=kappa, strike=STRIKES)
    found = book(o, heston.greeks)
    terms = {name: getattr(o, name) for name in Option._fields[:6]}
    expected = nagshim.greeks(**terms, vol=o.deviation())
    for name in "p", "delta", "gamma", "speed", "rho":
        close(getattr(found, name), getattr(expected, name), tolerance * 50)


@pytest.mark.parametrize("zeros", [{"expiry": 0}, {"var0": 0, "eta": 0}, {"var0": 0, "kappa": 0}])
def test_no_variance_leaves_the_payoff(zeros):
    strikes = np.array([90, 100, 110])
    found = book(function=heston.greeks, strike=strikes, rate=0, dividend=0, **zeros)
    assert found.p.tolist() == [10, 0, 0]
    assert found.delta.tolist() == [1, 0.5, 0]
    assert found.gamma.tolist() == [0, 0, 0]


def test_vega_where_there_is_no_variance_yet():
    o = USUAL._replace(var0=1e-30, eta=0.0, strike=110.0)
    close(book(o, heston.greeks, var0=0).vega, values(o)["p"][0] / o.var0, 1e-9)


def test_a_zero_spot_or_strike():
    close(book(strike=0), 100 * math.exp(-0.01), 1e-15)
    close(book(kind="put", spot=0), 100 * math.exp(-0.025), 1e-15)
    close(book(function=heston.greeks, kind="put", spot=0).delta, -math.exp(-0.01), 1e-15)
    assert book(spot=0) == book(kind="put", strike=0) == 0


def test_what_is_out_of_reach_is_reported():
    price, status = book(sigmav=[0.5, 1e30], errors="ignore", return_status=True)
    assert status.tolist() == [Status.OK, Status.NOT_CONVERGED]
    assert np.isnan(price).tolist() == [False, True]

    p, fail = ffi.new("double[1]"), ffi.new("NagError *")
    model = 1e30, 1.0, 0.0, 0.04, 0.04, 1.0
    lib.s30nac(lib.Nag_RowMajor, lib.Nag_Call, 1, 1, [90.0], 100, [1.0], *model, 0, 0, p, fail)
    assert fail.code == lib.NE_ACCURACY
    assert 10 <= p[0] <= 100


def test_risk_aversion_is_limited_by_kappa():
    with pytest.raises(NagValueError, match=r"grisk = 0\.5, sigmav = 4 and kappa = 1\.5768"):
        library_values(USUAL._replace(grisk=0.5, sigmav=4))
    on_the_bound = specfun.opt_heston_price("C", [100], 100, [1], 2, 1, -0.5, 0.04, 0.04, 0.5, 0, 0)
    close(
        on_the_bound,
        values(Option(1, 100, 100, 1, 0, 0, 0.04, 1, 0.04, 2, -0.5, 0.5))["p"][0],
        1e-13,
    )


def test_a_rate_and_dividend_for_each_expiry():
    t, r, q = [0.5, 1, 2], [0.03, -0.02, 0.0], [-0.01, 0.04, 0.02]
    model = USUAL.sigmav, USUAL.kappa, USUAL.corr, USUAL.var0, USUAL.eta, 1
    grid = specfun.opt_heston_more_greeks("C", STRIKES, 100, t, *model, r, q)
    rows = book(function=heston.greeks, strike=STRIKES[:, None], expiry=t, rate=r, dividend=q)
    assert np.array_equal(grid[:17], rows)


def test_equal_periods_agree_with_constant_parameters():
    rng = np.random.default_rng(5)
    for index in range(100):
        o = promised_option(rng, 10)._replace(rate=0, dividend=0)
        o = o._replace(corr=math.copysign(1, o.corr)) if index % 5 == 0 else o
        scale, strikes = math.sqrt(o.eta), np.append(STRIKES, o.strike)
        period = ([x] * 3 for x in (o.sigmav / scale, o.kappa, o.corr, scale))
        ts = o.expiry * np.array([0.2, 0.5, 0.3])
        found = specfun.opt_heston_term("P", strikes, 100, 1, ts, o.expiry, *period, o.var0 / o.eta)
        miss = abs(found - book(o, kind="put", strike=strikes)) / np.maximum(strikes, 100)
        assert miss.max() <= 1e-12, o


@pytest.mark.parametrize("t", [0.2, 0.35, 1.0, 1.5, 4.0])
def test_a_schedule_is_cut_or_stretched(t):
    s = Schedule(
        100,
        0.9,
        [0.35, 0.65, 0.5],
        t,
        [2.25, 1.5, 4],
        [2, 1.5, 0.2],
        [-0.8, 0.6, -0.3],
        [0.1, 0.3, 0.2],
        1.3,
    )
    found = specfun.opt_heston_term("C", [85, 110], *s)
    assert found == pytest.approx([schedule_price(1, x, s) for x in (85, 110)], rel=0, abs=1e-12)


def test_the_calibration_recovers_known_parameters(tmp_path):
    output = run(sys.executable, ROOT / "examples/python/calibrate.py", tmp_path / "fit.png").stdout
    rows = {row[0]: row[1] for row in map(str.split, output.splitlines()) if len(row) == 3}
    for name in "var0", "kappa", "eta", "sigmav", "corr":
        close(float(rows[name]), getattr(USUAL, name), 1e-9)
    assert (tmp_path / "fit.png").read_bytes().startswith(b"\x89PNG")


def test_the_generator_reproduces_the_series():
    run(sys.executable, ROOT / "tools" / "complex_series.py", "--check")
