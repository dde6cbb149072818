"""Heston's model beside QuantLib's exponential-fitting engine, whose set-up is off the clock."""

from collections.abc import Sequence
from functools import partial
from statistics import median
from typing import Any

import numpy as np
import QuantLib as ql
from scaling import repeated
from scipy.optimize import least_squares
from timing import Table, Task, interleaved, progress, time_ratio

import nagshim
from nagshim import specfun
from reference.heston_values import Option, values

SPOT, RATE, DIVIDEND = 100.0, 0.025, 0.01
STRIKES = np.linspace(60, 150, 50)
DAYS = np.array([7, 30, 61, 91, 182, 273, 365, 730, 1095, 1825])
# In the order of a book's keywords and of QuantLib's process: var0, kappa, eta, sigmav, corr.
MODEL = (0.0175, 1.5768, 0.0398, 0.5751, -0.5711)
START = (0.04, 1.0, 0.06, 0.3, -0.2)
BOOK_ROWS = 1000
CHECKED = 100
TODAY = ql.Date(2, 1, 2025)


def surface(routine: Any, model: Sequence[float] = MODEL) -> Any:
    var0, kappa, eta, sigmav, corr = model
    return routine(
        "C", STRIKES, SPOT, DAYS / 365, sigmav, kappa, corr, var0, eta, 1, RATE, DIVIDEND
    )


def surface_options() -> list[Option]:
    return [Option(1, SPOT, x, d / 365, RATE, DIVIDEND, *MODEL) for x in STRIKES for d in DAYS]


def book_options() -> list[Option]:
    """Market-like parameters, and strikes out of the money by up to three deviations."""
    rng, options = np.random.default_rng(0), []
    for _ in range(BOOK_ROWS):
        ranges = np.log([[7, 0.01, 0.5, 0.02, 0.2], [1825, 0.2, 5, 0.2, 1.2]])
        days, var0, kappa, eta, sigmav = np.exp(rng.uniform(*ranges)).tolist()
        model = var0, kappa, eta, sigmav, rng.uniform(-0.9, 0.1)
        option = Option(1, SPOT, 0, round(days) / 365, RATE, DIVIDEND, *model)
        k = rng.uniform(-3, 3) * option.deviation()
        options.append(option._replace(kind=1 if k > 0 else -1, strike=SPOT * np.exp(k)))
    return options


def book_task(function: Any, options: Sequence[Option]) -> "partial[Any]":
    columns = {name: np.array([getattr(o, name) for o in options]) for name in Option._fields[:-1]}
    return partial(function, **columns)


def curve(rate: float) -> Any:
    return ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate, ql.Actual365Fixed()))


def peer_model(model: Sequence[float]) -> Any:
    spot = ql.QuoteHandle(ql.SimpleQuote(SPOT))
    return ql.HestonModel(ql.HestonProcess(curve(RATE), curve(DIVIDEND), spot, *model))


def peer_options(options: Sequence[Option]) -> list[Any]:
    instruments = []
    for o in options:
        exercise = ql.EuropeanExercise(TODAY + round(365 * o.expiry))
        instrument = ql.VanillaOption(ql.PlainVanillaPayoff(o.kind, o.strike), exercise)
        model = peer_model((o.var0, o.kappa, o.eta, o.sigmav, o.corr))
        instrument.setPricingEngine(ql.ExponentialFittingHestonEngine(model))
        instruments.append(instrument)
    return instruments


def reprice(instruments: Sequence[Any]) -> None:
    for instrument in instruments:
        instrument.recalculate()


def errors(prices: Any, exact: dict[int, float]) -> list[str]:
    """The worst absolute and relative errors among those checked, and all negative prices."""
    misses = {i: abs(prices[i] - value) for i, value in exact.items()}
    relative = max(miss / exact[i] for i, miss in misses.items())
    return [f"{max(misses.values()) / SPOT:.0e}", f"{relative:.0e}", str(np.sum(prices < 0))]


def race(work: str, ours: Any, options: Sequence[Option]) -> list[list[str]]:
    instruments = peer_options(options)
    times = interleaved(
        {"nagshim": repeated(ours, 20), "QuantLib": partial(reprice, instruments)}, 15
    )
    times["nagshim"] = [seconds / 20 for seconds in times["nagshim"]]
    checked = np.random.default_rng(0).choice(len(options), CHECKED, replace=False).tolist()
    exact = {i: values(options[i])["p"][0] for i in checked}
    prices = {"nagshim": ours().ravel(), "QuantLib": np.array([i.NPV() for i in instruments])}
    return [
        [
            work,
            name,
            f"{1e6 * median(seconds) / len(options):.2f}",
            f"{median(np.divide(times['QuantLib'], seconds)):.0f}",
            *errors(prices[name], exact),
        ]
        for name, seconds in times.items()
    ]


def calibrate(quotes: Any) -> Any:
    def misfit(model: Any) -> Any:
        return (surface(specfun.opt_heston_price, model) - quotes).ravel()

    def jacobian(model: Any) -> Any:
        g = surface(specfun.opt_heston_more_greeks, model)
        slopes = g.vega, g.dp_dkappa, g.dp_deta, g.dp_dsigmav, g.dp_dcorr
        return np.column_stack([slope.ravel() for slope in slopes])

    bounds = [1e-4, 0.01, 1e-4, 1e-4, -0.99], [2, 20, 2, 5, 0.99]
    return least_squares(misfit, START, jacobian, bounds, x_scale="jac", gtol=1e-12).x


def peer_calibration(options: Sequence[Option]) -> Task:
    """Levenberg-Marquardt on the same prices, which QuantLib takes as implied volatilities."""
    outside = [o._replace(kind=1 if o.log_strike() > 0 else -1) for o in options]
    quoted = book_task(nagshim.heston.price, outside)
    terms = {name: quoted.keywords[name] for name in Option._fields[:6]}
    model = peer_model(START)
    start, engine, helpers = list(model.params()), ql.ExponentialFittingHestonEngine(model), []
    for o, vol in zip(options, nagshim.implied_vol(**terms, price=quoted()), strict=True):
        life, quote = ql.Period(round(365 * o.expiry), ql.Days), ql.QuoteHandle(ql.SimpleQuote(vol))
        market = SPOT, o.strike, quote, curve(RATE), curve(DIVIDEND)
        by_price = ql.BlackCalibrationHelper.PriceError
        helpers.append(ql.HestonModelHelper(life, ql.NullCalendar(), *market, by_price))
        helpers[-1].setPricingEngine(engine)

    def run() -> Any:
        model.setParams(ql.Array(start))
        model.calibrate(helpers, ql.LevenbergMarquardt(), ql.EndCriteria(500, 50, 1e-8, 1e-8, 1e-8))
        return model.v0(), model.kappa(), model.theta(), model.sigma(), model.rho()

    return run


def calibration_table() -> Table:
    tasks: dict[str, Any] = {
        "nagshim with SciPy": partial(calibrate, surface(specfun.opt_heston_price)),
        "QuantLib": peer_calibration(surface_options()),
    }
    times = interleaved(tasks, 3)
    rows = [
        [
            name,
            f"{1e3 * median(times[name]):.1f}",
            f"{median(np.divide(times['QuantLib'], times[name])):.0f}",
            f"{np.abs(np.divide(task(), MODEL) - 1).max():.0e}",
        ]
        for name, task in tasks.items()
    ]
    columns = ["Pricer", "ms", "Times faster", "Worst relative error in a parameter"]
    return Table("Heston: a calibration to the surface's prices", columns, rows)


def tables() -> list[Table]:
    progress("Heston")
    ql.Settings.instance().evaluationDate = TODAY
    nagshim.set_num_threads(1)
    book = book_options()
    prices, greeks = (
        partial(surface, routine)
        for routine in (specfun.opt_heston_price, specfun.opt_heston_more_greeks)
    )
    book_prices, book_greeks = (
        book_task(function, book) for function in (nagshim.heston.price, nagshim.heston.greeks)
    )
    races = race("50 strikes by 10 expiries", prices, surface_options())
    races += race("A book, each row its own model", book_prices, book)
    ratios = {
        "s30ndc's 18 outputs over s30nac's price": (repeated(greeks, 20), repeated(prices, 20)),
        "The book's 17 outputs over its price": (
            repeated(book_greeks, 5),
            repeated(book_prices, 5),
        ),
        "The surface on one thread over two": (repeated(prices, 50), repeated(prices, 50, 2)),
    }
    columns = ["Work", "Pricer", "µs an option", "Times faster"]
    columns += ["Worst error / spot", "Worst relative error", "Negative prices"]
    return [
        Table(f"Heston on one thread, with the errors of {CHECKED} options", columns, races),
        Table(
            "Heston: Greeks and threads",
            ["Ratio of times", "Median"],
            [[name, f"{time_ratio(*tasks):.2f}"] for name, tasks in ratios.items()],
        ),
        calibration_table(),
    ]
