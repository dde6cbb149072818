"""nagshim.american, against values stored from reference/american.py and against its own rules."""

import json
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import ROOT, run

import nagshim
from nagshim import Status, american
from reference import american as reference
from reference.american import NEGATIVE, USUAL, WIDE, Domain

STORED = json.loads(reference.STORED.read_text())
each_domain = pytest.mark.parametrize("domain", [USUAL, WIDE, NEGATIVE], ids=lambda d: d.name)


def option(kind="put", **changes):
    terms = {"spot": 100.0, "strike": 100.0, "expiry": 1.0, "vol": 0.2, "rate": 0.05}
    return {"kind": kind, **terms, "dividend": 0.0, **changes}


def book_of(domain, rows):
    return reference.random_book(domain, rows, np.random.default_rng(1))


def without(terms, *names):
    return {name: value for name, value in terms.items() if name not in names}


def size_of(terms):
    return np.maximum(terms["spot"], terms["strike"])


@each_domain
def test_prices_keep_the_promise(domain):
    book = {key: np.array([case[key] for case in STORED[domain.name]]) for key in [*option(), "p"]}
    errors = abs(american.price(**without(book, "p")) - book["p"]) / size_of(book)
    assert errors.max() < domain.limit


@pytest.mark.parametrize("name", reference.GREEKS)
def test_greeks_keep_the_promise(name):
    for case in STORED["greeks"]:
        errors = reference.greek_errors(without(case, *reference.GREEKS), case, name)
        assert errors.max() < reference.GREEK_LIMIT


def test_the_stored_values_are_those_of_two_methods_that_agree():
    case = next(c for c in STORED[USUAL.name] if min(c["rate"], c["dividend"], c["p"]) > 0.05)
    assert reference.price(case) == pytest.approx(case["p"], rel=1e-9)
    tree = reference.put_by_tree(0.95, 1, 0.3, 0.08, 0.02, 2000)
    assert reference.Boundary(1, 0.3, 0.08, 0.02).put(np.array([0.95])) == pytest.approx(tree, 1e-4)


@pytest.mark.parametrize(
    ("terms", "expected", "tolerance"),
    [
        (option("call", expiry=365 / 360, vol=0.3, rate=0, dividend=0.04), 10.287620, 2e-5),
        (option(spot=36, strike=40, rate=-0.012), 5.795076, 1e-6),
        (option(expiry=5, vol=0.1, rate=-0.01, dividend=-0.03), 6.0432, 1e-4),
        (option(spot=80, expiry=0.5, vol=0.001, dividend=0.02), 20, 0),
        (option(spot=90, vol=0), 10, 0),
        (option("call", strike=80, expiry=3, vol=0.03, rate=-0.05), 20, 0),
        # From the tree: two boundaries that meet late, and one that sinks without limit.
        (option(spot=100, expiry=30, vol=0.27, rate=-0.005, dividend=-0.04), 37.6370, 5e-4),
        (option(spot=3, expiry=21, vol=0.39, rate=-0.003, dividend=-0.05), 100.1831, 5e-4),
        (option(spot=112, expiry=30, vol=1.45, rate=0, dividend=-0.05), 99.9845, 5e-4),
    ],
)
def test_inputs_that_break_other_pricers(terms, expected, tolerance):
    assert abs(american.price(**terms) - expected) <= tolerance


@pytest.mark.parametrize(("rate", "dividend"), [(0.05, 0), (0.02, 0.08), (0.2, -0.03)])
@pytest.mark.parametrize("expiry", [2e3, 1e9, 1e300])
def test_a_long_life_gives_the_perpetual_put(expiry, rate, dividend):
    vol, spot = 0.3, np.array([90.0, 100, 200])
    drift = rate - dividend - vol**2 / 2
    power = (drift + np.sqrt(drift**2 + 2 * rate * vol**2)) / vol**2
    level = 100 * power / (1 + power)
    ours = american.price(**option(spot=spot, expiry=expiry, vol=vol, rate=rate, dividend=dividend))
    assert_allclose(ours, (100 - level) * (spot / level) ** -power, rtol=1e-4)


@pytest.mark.parametrize(
    "terms",
    [
        option(expiry=30, rate=0.05, dividend=0.25),
        option("call", expiry=30, rate=0.2, dividend=0.05),
        option(spot=10, expiry=30, rate=-0.02, dividend=-0.1),
        option(spot=120, expiry=1, rate=0.01, dividend=0.3),
    ],
)
def test_no_volatility_gives_the_best_time_to_exercise(terms):
    def best(kind, spot, strike, expiry, vol, rate, dividend):
        time = np.linspace(0, expiry, 100_001)
        forward = spot * np.exp(-dividend * time) - strike * np.exp(-rate * time)
        return (forward if kind == "call" else -forward).max()

    def bumped(name, step):
        return [best(**{**terms, name: terms[name] + d}) for d in (-step, 0, step)]

    for vol in 0, 1e-9, 1e-4:
        ours = american.greeks(**{**terms, "vol": vol})
        assert ours.p == pytest.approx(best(**terms), rel=1e-6)
        assert ours.delta == pytest.approx(np.gradient(bumped("spot", 0.1), 0.1)[1], rel=1e-3)
        assert ours.gamma == pytest.approx(np.diff(bumped("spot", 0.1), 2) / 0.01, 1e-2, 1e-9)
        assert ours.rho == pytest.approx(np.gradient(bumped("rate", 1e-5), 1e-5)[1], rel=1e-3)


def test_where_early_exercise_never_pays_the_bits_are_european():
    book = book_of(WIDE, 500)
    low, high = -abs(book["rate"]) * (np.arange(500) % 2), abs(book["dividend"])
    is_call = book["kind"] == "call"
    book |= {"rate": np.where(is_call, high, low), "dividend": np.where(is_call, low, high)}
    assert_array_equal(american.price(**book), nagshim.price(**book))
    assert_array_equal(american.greeks(**book), nagshim.greeks(**book)[:6])
    quoted = {**without(book, "vol"), "price": nagshim.price(**book), "errors": "ignore"}
    assert_array_equal(american.implied_vol(**quoted), nagshim.implied_vol(**quoted))


@pytest.mark.parametrize(
    "terms",
    [
        option(spot=70.1),
        option(spot=0),
        option(spot=70.1, expiry=0),
        option(spot=70.1, vol=0),
        option(spot=70.1, expiry=1000, vol=0.1),
        option(spot=60.1, vol=0.1, rate=-0.01, dividend=-0.03),
        option("call", spot=170.1, rate=0.01, dividend=0.06),
    ],
)
def test_the_exercise_region_gives_the_payoff(terms):
    sign = 1 if terms["kind"] == "call" else -1
    assert american.greeks(**terms) == (sign * (terms["spot"] - 100), sign, 0, 0, 0, 0)


@each_domain
def test_bounds_and_signs(domain):
    book = book_of(domain, 3000)
    ours, sign = american.greeks(**book), np.where(book["kind"] == "call", 1, -1)
    assert_array_equal(ours.p, american.price(**book))
    assert np.all(ours.p >= np.maximum(nagshim.price(**book), sign * (book["spot"] - 100)))
    assert np.all(ours.p >= american.price(**{**book, "vol": 0}))
    assert min(ours.gamma.min(), ours.vega.min(), (sign * ours.delta).min()) >= 0


@each_domain
def test_greeks_are_the_slopes_of_the_price(domain):
    """Which also shows that small bumps meet no jumps. Gamma does jump at the boundary."""
    book = book_of(domain, 1000)
    ours, spread = american.greeks(**book), book["vol"] * np.sqrt(book["expiry"])
    # At a rate of 0 the price has a kink, where early exercise starts to pay.
    smooth = (abs(book["rate"]) > 1e-4) & (abs(book["dividend"]) > 1e-4)
    smooth &= abs(book["rate"] - book["dividend"]) > 1e-4
    limit = 1e-4 if domain is USUAL else 2e-3

    def errors(name, expected, step):
        up, down = (american.price(**{**book, name: book[name] + d}) for d in (step, -step))
        return abs((up - down) / 2 - expected * step) / size_of(book) / 1e-6

    assert errors("spot", ours.delta, 1e-6 * book["spot"]).max() < limit
    assert (errors("vol", ours.vega, 1e-6 * book["vol"]) / spread).max() < limit
    assert (errors("expiry", -ours.theta, 1e-6 * book["expiry"]) / spread).max() < limit
    assert (errors("rate", ours.rho, 1e-6) / book["expiry"])[smooth].max() < limit


@pytest.mark.parametrize(
    ("terms", "name", "low", "high"),
    [
        (option(), "spot", 80, 83),  # across the boundary, and from its series to the integral
        (option(spot=85), "vol", 0.1, 0.3),
        (option(vol=0.1, rate=0.1), "expiry", 10, 20),  # past the horizon
        (option(), "dividend", 0.04, 0.06),  # where the boundary leaves the strike
        (option(spot=80, expiry=10, dividend=-0.03), "rate", -0.001, 0.001),  # one boundary to two
        (option(spot=52, rate=-0.01, dividend=-0.03), "expiry", 5, 20),  # which meet
        (option(spot=21, expiry=24, rate=-0.003487, dividend=-0.003493), "vol", 0.3, 0.5),  # thin
        (option(rate=0.05, dividend=0.1, expiry=30), "vol", 0, 1e-7),
    ],
)
def test_the_price_has_no_jumps(terms, name, low, high):
    prices = american.price(**{**terms, name: np.linspace(low, high, 10_001)})
    assert abs(np.diff(prices, 3)).max() < 3e-7  # the jump in gamma at a boundary makes 2e-7


@each_domain
def test_the_price_rises_with_the_volatility(domain):
    book = book_of(domain, 3000)
    assert reference.falls_with_vol(book, 1.001).max() < domain.limit / 100


@each_domain
def test_implied_vol_gives_the_quote_back(domain):
    assert reference.round_trip_errors(book_of(domain, 2000)).max() < reference.ROUND_TRIP_LIMIT


@pytest.mark.parametrize(
    "terms",
    [
        option(spot=80),
        option(spot=300),
        option("call", expiry=30, rate=0.2, dividend=0.05),
        option(spot=52, expiry=10, rate=-0.01, dividend=-0.03),
    ],
)
def test_every_quote_between_the_bounds_has_a_root(terms):
    least, most = american.price(**{**terms, "vol": 0}), 100 * np.exp(0.1 * (terms["rate"] < 0))
    shares = np.geomspace(1e-13, 0.5, 100)
    quotes = least + (most - least) * np.append(shares, 1 - shares)
    vols = american.implied_vol(**without(terms, "vol"), price=quotes, errors="raise")
    assert_allclose(american.price(**{**terms, "vol": vols}), quotes, rtol=0, atol=1e-8)


def test_a_tiny_price_keeps_its_volatility():
    terms = option(spot=np.array([150.0, 300, 1000]))
    vols = american.implied_vol(**without(terms, "vol"), price=american.price(**terms))
    assert_allclose(vols, 0.2, rtol=1e-8)


@pytest.mark.parametrize(
    ("terms", "quote", "status"),
    [
        (option(spot=80), 20, Status.OK),
        (option(spot=120), 0, Status.OK),
        (option(spot=80), 19.99, Status.PRICE_TOO_LOW),  # a European put may be worth that
        (option(expiry=30, dividend=0.25), 50, Status.PRICE_TOO_LOW),  # waiting is worth 53.5
        (option(spot=80), 100, Status.PRICE_TOO_HIGH),
        (option("call", spot=80, dividend=0.1), 80, Status.PRICE_TOO_HIGH),
        (option(rate=-0.01, dividend=-0.03), 101.1, Status.PRICE_TOO_HIGH),
        (option(), -1, Status.BAD_PRICE),
        (option(expiry=0), 1, Status.BAD_EXPIRY),
        (option(), np.nan, Status.MISSING),
    ],
)
def test_quotes_at_and_beyond_the_bounds(terms, quote, status):
    found = american.implied_vol(
        **without(terms, "vol"), price=quote, errors="ignore", return_status=True
    )
    assert_array_equal(found, (0 if status == Status.OK else np.nan, status))


def test_far_outside_the_promise_the_price_keeps_its_bounds():
    book = book_of(Domain("far", 0, 1e4, (1e-9, 1e4), (-0.05, 50)), 3000)
    is_call = book["kind"] == "call"
    growth = np.exp(
        -np.where(is_call, book["dividend"], book["rate"]).clip(None, 0) * book["expiry"]
    )
    ours = american.greeks(**book)
    assert not np.isnan(ours).any()
    assert np.all(ours.p >= nagshim.price(**book))
    assert np.all(ours.p <= np.where(is_call, book["spot"], 100) * growth * (1 + 1e-13))


def test_the_generator_reproduces_the_tables():
    run(sys.executable, ROOT / "tools" / "american_tables.py", "--check")
