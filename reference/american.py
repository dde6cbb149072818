"""American prices by two slow and unrelated methods, and a search for the worst errors.

Neither method is the library's: one iterates on the value at the boundary, where the library solves
for the slope, and the other is a tree. `python -m reference.american` rewrites the stored cases.
"""

import json
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import chebyshev, legendre
from numpy.typing import NDArray
from scipy.special import ndtr

from nagshim import american

from .finding import Finding

Array = NDArray[np.float64]
Book = dict[str, Any]
STORED = Path(__file__).resolve().parents[1] / "tests" / "data" / "american.json"
GREEKS = ("delta", "gamma", "vega", "theta", "rho")
GREEK_LIMIT = 1e-3
ROUND_TRIP_LIMIT = 1e-10


class Domain(NamedTuple):
    name: str
    limit: float  # of the larger of spot and strike
    longest: float
    vols: tuple[float, float]
    rates: tuple[float, float]


USUAL = Domain("usual", 2e-6, 3, (0.1, 1), (0, 0.1))
WIDE = Domain("wide", 2e-5, 30, (0.03, 2), (-0.05, 0.25))
NEGATIVE = Domain("negative rates", 2e-5, 30, (0.03, 2), (-0.05, 0))


def european_put(spot: Array, expiry: float, vol: float, rate: float, dividend: float) -> Array:
    """Here and below, a put has a strike of 1."""
    s = vol * np.sqrt(expiry)
    d1 = (np.log(spot) + (rate - dividend) * expiry) / s + s / 2
    cash, asset = np.exp(-rate * expiry), spot * np.exp(-dividend * expiry)
    return np.asarray(cash * ndtr(s - d1) - asset * ndtr(-d1))


@cache
def angles(count: int) -> tuple[Array, Array, Array]:
    """Gauss's rule in an angle from 0 to pi / 2: sines, cosines, and weights for d(sine^2)."""
    x, weights = legendre.leggauss(count)
    sine, cosine = np.sin((x + 1) * np.pi / 4), np.cos((x + 1) * np.pi / 4)
    return sine, cosine, sine * cosine * weights * np.pi / 2


class Boundary:
    """Andersen, Lake and Offengenden's fixed point, for a positive rate; good to about 1e-8."""

    def __init__(self, expiry: float, vol: float, rate: float, dividend: float) -> None:
        self.expiry, self.vol, self.rate, self.dividend = expiry, vol, rate, dividend
        self.ceiling = rate / dividend if dividend > rate else 1.0
        places = -np.cos(np.linspace(0, np.pi, 33))
        roots = (places[1:] + 1) / 2  # of the share of the life that is left
        self.to_series = np.linalg.inv(chebyshev.chebvander(places, len(roots)))[:, 1:]
        self.levels = self.ceiling * np.exp(-vol * np.sqrt(expiry) * roots)
        shares = self.shares(roots, 48)
        for _ in range(80):
            cash, asset = self.legs(self.levels, roots, shares)
            self.levels = np.minimum(cash / asset, self.ceiling)

    def shares(self, roots: Array, count: int) -> Array:
        """Of each node, in the squared logarithm of the boundary at each point of each integral."""
        places = 2 * roots[:, None] * angles(count)[1] - 1
        return np.asarray(chebyshev.chebvander(places, len(self.levels)) @ self.to_series)

    def legs(self, spots: Array, roots: Array, shares: Array) -> tuple[Array, Array]:
        """The discounted chances of lying above the boundary, and at expiry above the strike."""
        sine, _, weights = angles(shares.shape[1])
        vol, rate, dividend, life = self.vol, self.rate, self.dividend, self.expiry * roots**2
        time, dt = life[:, None] * sine**2, life[:, None] * weights
        depth = np.sqrt(abs(shares @ np.log(self.levels / self.ceiling) ** 2))
        s, last_s = vol * np.sqrt(time), vol * np.sqrt(life)
        d1 = (np.log(spots / self.ceiling)[:, None] + depth + (rate - dividend) * time) / s + s / 2
        last_d1 = (np.log(spots) + (rate - dividend) * life) / last_s + last_s / 2
        cash = rate * (np.exp(-rate * time) * ndtr(d1 - s) * dt).sum(-1)
        asset = dividend * (np.exp(-dividend * time) * ndtr(d1) * dt).sum(-1)
        return (
            cash + np.exp(-rate * life) * ndtr(last_d1 - last_s),
            asset + np.exp(-dividend * life) * ndtr(last_d1),
        )

    def put(self, spots: Array) -> Array:
        whole = np.ones(1)
        cash, asset = self.legs(spots, whole, self.shares(whole, 400))
        return np.where(spots > self.levels[-1], 1 - cash - spots * (1 - asset), 1 - spots)


def put_by_tree(
    spot: float, expiry: float, vol: float, rate: float, dividend: float, steps: int
) -> float:
    """Any rates. With 8000 steps it is usually good to 1e-6, and at worst to about 1e-5."""

    def tree(count: int) -> float:
        dt = expiry / count
        jump, discount = vol * np.sqrt(dt), np.exp(-rate * dt)
        growth = np.exp((rate - dividend) * dt) / np.cosh(jump)
        ladder = spot * np.exp(np.clip(jump * np.arange(-count, count + 1), -500, 500))

        def spots(step: int) -> Array:
            return np.asarray(growth**step * ladder[count - step : count + step + 1 : 2])

        last = spots(count - 1)
        values = np.maximum(european_put(last, dt, vol, rate, dividend), 1 - last)
        for step in reversed(range(count - 1)):
            values = np.maximum(discount / 2 * (values[1:] + values[:-1]), 1 - spots(step))
        return float(values[0])

    return 2 * tree(steps) - tree(steps // 2)


def as_put(option: Book) -> tuple[Array, Array, float, float]:
    """A call is the put with spot and strike swapped, and the two rates swapped."""
    spot, strike = np.broadcast_arrays(np.atleast_1d(option["spot"]), option["strike"])
    if option["kind"] == "call":
        return strike, spot, option["dividend"], option["rate"]
    return spot, strike, option["rate"], option["dividend"]


def price(option: Book, steps: int = 8000) -> Array:
    """The spot and strike may be arrays."""
    spot, strike, rate, dividend = as_put(option)
    market = option["expiry"], option["vol"], rate, dividend
    if rate > 0:
        return np.asarray(strike * Boundary(*market).put(spot / strike))
    if rate <= dividend:
        return np.asarray(strike * european_put(spot / strike, *market))
    return np.asarray(strike * [put_by_tree(x, *market, steps) for x in spot / strike])


def greeks(option: Book) -> dict[str, Array]:
    """By central differences, for positive rates and spots away from the boundary."""

    share = 1e-3 * min(1, option["vol"] * np.sqrt(option["expiry"]))

    def slope(name: str) -> Array:
        step = share * option[name]
        up, down = (price({**option, name: option[name] + d}) for d in (step, -step))
        return np.asarray((up - down) / (2 * step))

    spot = np.atleast_1d(option["spot"])
    step = share * spot
    spots = np.concatenate([spot - step, spot, spot + step])
    down, middle, up = np.split(price({**option, "spot": spots}), 3)
    return {
        "delta": (up - down) / (2 * step),
        "gamma": (up - 2 * middle + down) / step**2,
        "vega": slope("vol"),
        "theta": -slope("expiry"),
        "rho": slope("rate"),
    }


def random_book(domain: Domain, rows: int, rng: np.random.Generator) -> Book:
    """Leans towards the domain's edges, small rates, and rates that are nearly equal."""

    def between(low: float, high: float) -> Array:
        return np.asarray(low + (high - low) * rng.uniform(-0.1, 1.1, rows).clip(0, 1))

    expiry = np.minimum(between(0.03, np.sqrt(domain.longest)) ** 2, domain.longest)
    vol = np.exp(between(*np.log(domain.vols))).clip(*domain.vols)
    rate, dividend = between(*domain.rates), between(*domain.rates)
    rate *= np.where(rng.random(rows) < 0.15, 10 ** between(-4, 0), 1)
    near = (rate * rng.normal(1, 10 ** between(-6, 3).clip(None, -0.5))).clip(*domain.rates)
    dividend = np.where(rng.random(rows) < 0.25, near, dividend)
    if domain is NEGATIVE:  # the other order is European
        rate, dividend = np.maximum(rate, dividend), np.minimum(rate, dividend)
    spot = np.exp(rng.normal(-0.3, 1, rows) * np.minimum(vol * np.sqrt(expiry) + 0.05, 1.5))
    is_call = rng.random(rows) < 0.5
    return {
        "kind": np.where(is_call, "call", "put"),
        "spot": 100 * np.where(is_call, 1 / spot, spot),
        "strike": np.full(rows, 100.0),
        "expiry": expiry,
        "vol": vol,
        "rate": np.where(is_call, dividend, rate),
        "dividend": np.where(is_call, rate, dividend),
    }


def row_of(book: Book, row: int) -> Book:
    return {name: column[row].item() for name, column in book.items()}


def options_of(book: Book) -> Iterator[Book]:
    return (row_of(book, row) for row in range(len(book["kind"])))


def spots_outside(option: Book, heights: Array) -> Array:
    """So many deviations from the boundary, for an option whose put has a positive rate."""
    _, _, rate, dividend = as_put(option)
    level = Boundary(option["expiry"], option["vol"], rate, dividend).levels[-1]
    spots = level * np.exp(heights * option["vol"] * np.sqrt(option["expiry"]))
    return np.asarray(option["strike"] * spots ** (-1 if option["kind"] == "call" else 1))


Errors = Iterator[tuple[float, Book]]


def worst_spot(errors: Array, option: Book) -> tuple[float, Book]:
    place = int(np.argmax(np.nan_to_num(errors, nan=np.inf)))
    spot = float(np.atleast_1d(option["spot"])[place])
    return float(np.nan_to_num(errors[place], nan=np.inf)), {**option, "spot": spot}


def price_errors(domain: Domain, rows: int, rng: np.random.Generator) -> Errors:
    for option in options_of(random_book(domain, rows, rng)):
        if as_put(option)[2] > 0:
            outside = spots_outside(option, np.geomspace(0.003, 4, 30) * rng.uniform(0.8, 1))
            option["spot"] = np.append(outside, option["spot"])
        ours, size = american.price(**option), np.maximum(option["spot"], option["strike"])
        errors = abs(ours - price(option)) / size
        if as_put(option)[2] <= 0 and errors.max() > domain.limit / 10:  # probably the tree's
            errors = abs(ours - price(option, 40000)) / size
        yield worst_spot(errors, option)


def greek_cases(rows: int, rng: np.random.Generator) -> Iterator[tuple[Book, dict[str, Array]]]:
    """Spots from a tenth of a deviation outside the boundary, and last the one at the money."""
    for option in options_of(random_book(USUAL, rows, rng)):
        option["rate"], option["dividend"] = (max(option[k], 2e-3) for k in ("rate", "dividend"))
        outside = spots_outside(option, np.geomspace(0.1, 3, 6))
        option["spot"] = np.append(outside, option["strike"])
        yield option, greeks(option)


def greek_errors(option: Book, expected: dict[str, Array], name: str) -> Array:
    """As shares of the Greek's size at the money, or of its own size where that is more."""
    ours, true = getattr(american.greeks(**option), name), np.asarray(expected[name])
    return np.asarray(abs(ours - true) / np.maximum(abs(true), abs(true[-1])))


def round_trip_errors(book: Book) -> Array:
    terms = {name: column for name, column in book.items() if name != "vol"}
    quotes = american.price(**book)
    vols = american.implied_vol(**terms, price=quotes, errors="ignore")
    return np.asarray(abs(american.price(**terms, vol=vols) - quotes) / book["strike"])


def falls_with_vol(book: Book, factor: float) -> Array:
    fall = american.price(**book) - american.price(**{**book, "vol": book["vol"] * factor})
    return np.asarray(fall / np.maximum(book["spot"], book["strike"]))


def search(effort: float, seed: int) -> list[Finding]:
    rng, findings = np.random.default_rng(seed), []

    def record(output: str, errors: Errors, limit: float, unit: str) -> None:
        error, inputs = max(errors, key=lambda found: found[0])
        findings.append(Finding("american", output, error, limit, unit, inputs))

    def worst_row(errors: Array, book: Book) -> Errors:
        errors = np.nan_to_num(errors, nan=np.inf)
        yield float(errors.max()), row_of(book, int(errors.argmax()))

    size = "of spot or strike"
    for domain, rows in ((USUAL, 500), (WIDE, 300), (NEGATIVE, 60)):
        errors = price_errors(domain, max(2, int(rows * effort)), rng)
        record(f"p, {domain.name}", errors, domain.limit, size)
        book = random_book(domain, max(100, int(100 * rows * effort)), rng)
        trips, falls = round_trip_errors(book), falls_with_vol(book, 1.001)
        record(f"round trip, {domain.name}", worst_row(trips, book), ROUND_TRIP_LIMIT, "of strike")
        record(f"fall with vol, {domain.name}", worst_row(falls, book), domain.limit, size)
    cases = list(greek_cases(max(2, int(100 * effort)), rng))
    for name in GREEKS:
        errors = (worst_spot(greek_errors(*case, name), case[0]) for case in cases)
        record(name, errors, GREEK_LIMIT, "of its size")
    return findings


def stored_cases() -> dict[str, list[Book]]:
    rng, cases = np.random.default_rng(0), {}
    for domain, rows in ((USUAL, 60), (WIDE, 60), (NEGATIVE, 30)):
        options = options_of(random_book(domain, rows, rng))
        cases[domain.name] = [{**option, "p": price(option, 24000)[0]} for option in options]
    cases["greeks"] = [{**option, **values} for option, values in greek_cases(12, rng)]
    return cases


if __name__ == "__main__":
    groups = (
        f' "{name}": [\n  '
        + ",\n  ".join(json.dumps(case, default=np.ndarray.tolist) for case in cases)
        + "\n ]"
        for name, cases in stored_cases().items()
    )
    STORED.write_text("{\n" + ",\n".join(groups) + "\n}\n")
