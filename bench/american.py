"""nagshim.american beside QuantLib, and the errors of all three American pricers."""

from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any

import numpy as np
import QuantLib as ql
import workloads
from timing import Table, interleaved, time_ratio

from nagshim import american, pde, specfun
from reference import american as reference
from reference.american import Array, Book

ROWS, CHECKED_ROWS = 4096, 200
AMERICAN_PUT = 4


def puts(rows: int) -> Book:
    """Every row differs. Expiries are whole days, as QuantLib needs."""
    rng = np.random.default_rng(0)
    return {
        "kind": np.full(rows, "put"),
        "spot": rng.uniform(70, 130, rows),
        "strike": rng.uniform(90, 110, rows),
        "expiry": rng.integers(7, 3 * 365, rows) / 365,
        "vol": rng.uniform(0.1, 0.6, rows),
        "rate": rng.uniform(0.005, 0.1, rows),
        "dividend": rng.uniform(0, 0.06, rows),
    }


def quantlib_option(put: Book, scheme: Any) -> Any:
    today, days = ql.Settings.instance().evaluationDate, ql.Actual365Fixed()
    vol = ql.BlackConstantVol(today, ql.NullCalendar(), put["vol"], days)
    process = ql.BlackScholesMertonProcess(
        ql.QuoteHandle(ql.SimpleQuote(put["spot"])),
        ql.YieldTermStructureHandle(ql.FlatForward(today, put["dividend"], days)),
        ql.YieldTermStructureHandle(ql.FlatForward(today, put["rate"], days)),
        ql.BlackVolTermStructureHandle(vol),
    )
    exercise = ql.AmericanExercise(today, today + round(365 * put["expiry"]))
    option = ql.VanillaOption(ql.PlainVanillaPayoff(ql.Option.Put, put["strike"]), exercise)
    option.setPricingEngine(ql.QdFpAmericanEngine(process, scheme))
    return option


def quantlib(book: Book, scheme: Any) -> Callable[[], Array]:
    """The objects are built beforehand, so that only the pricing is timed."""
    options = [quantlib_option(put, scheme) for put in reference.options_of(book)]

    def prices() -> Array:
        for option in options:
            option.recalculate()
        return np.array([option.NPV() for option in options])

    return prices


def by_s30qcc(put: Book) -> float:
    terms = (put[name] for name in ("strike", "spot", "expiry", "vol", "rate", "dividend"))
    return float(specfun.opt_amer_bs_price("P", *terms)[0, 0])


def by_d03ncc(ns: int, nt: int, put: Book) -> float:
    """On a uniform mesh up to about four times the spot, which is one of its points."""
    place = (ns - 1) // 4
    s, t = np.linspace(0, 4 * put["spot"], ns), np.linspace(0, put["expiry"], nt)
    market = put["rate"], put["dividend"], put["vol"]
    found = pde.dim1_blackscholes_fd(
        AMERICAN_PUT, put["strike"], "U", s, t, [False] * 3, *market, 1
    )
    return float(found.f[place, 0])


def speeds() -> Table:
    book = puts(ROWS)
    fast = quantlib(book, ql.QdFpAmericanEngine.fastScheme())
    book["kind"] = "put"
    terms = {name: column for name, column in book.items() if name != "vol"}
    tasks: dict[str, Callable[[], object]] = {
        "american.price": partial(american.price, **book),
        "american.greeks": partial(american.greeks, **book),
        "american.implied_vol": partial(
            american.implied_vol, **terms, price=american.price(**book)
        ),
        "QuantLib's fast scheme": fast,
    }
    times = interleaved(tasks, 11)
    rows = []
    for name, seconds in times.items():
        ratio = median(a / b for a, b in zip(seconds, times["american.price"], strict=True))
        rows.append([name, f"{median(seconds) / ROWS * 1e6:.2f}", f"{ratio:.1f}"])
    title = f"American puts: a book of {ROWS} whose rows all differ, on one thread"
    return Table(title, ["Work", "µs for each", "Times american.price"], rows)


def approximation() -> Table:
    strikes, *rest = workloads.grid(400, 400).nag_arguments()
    ours, european = (
        partial(routine, "P", strikes, *rest)
        for routine in (specfun.opt_amer_bs_price, specfun.opt_bsm_price)
    )
    row = ["400 x 400 puts", f"{time_ratio(ours, european, 11):.0f}"]
    return Table("s30qcc on a grid", ["Work", "Times s30aac"], [row])


def errors() -> Table:
    book = {name: column[:CHECKED_ROWS] for name, column in puts(ROWS).items()}
    options = list(reference.options_of(book))
    true = np.concatenate([reference.price(put) for put in options])
    prices = {
        "american.price": american.price(**book),
        "QuantLib's fast scheme": quantlib(book, ql.QdFpAmericanEngine.fastScheme())(),
        "QuantLib's accurate scheme": quantlib(book, ql.QdFpAmericanEngine.accurateScheme())(),
        "s30qcc": [by_s30qcc(put) for put in options],
    }
    for ns, nt in (21, 11), (201, 101), (1001, 501):
        prices[f"d03ncc, {ns} x {nt}"] = [by_d03ncc(ns, nt, put) for put in options]
    rows = []
    for name, found in prices.items():
        shares = abs(found - true) / np.maximum(book["spot"], book["strike"])
        rows.append([name, f"{np.median(shares):.1e}", f"{shares.max():.1e}"])
    title = f"American puts: errors in {CHECKED_ROWS} of those, over the larger of spot and strike"
    return Table(title, ["Pricer", "Median", "Worst"], rows)


def tables() -> list[Table]:
    return [speeds(), approximation(), errors()]
