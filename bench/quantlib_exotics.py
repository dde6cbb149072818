"""QuantLib's calls on the closed forms. Instruments and curves are built outside the clock."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import QuantLib as ql

from nagshim import BarrierType

Row = dict[str, float]
Pricer = Callable[[], float]
TODAY = ql.Date(1, 1, 2025)
BARRIER_TYPES = {
    BarrierType.DOWN_AND_IN: ql.Barrier.DownIn,
    BarrierType.DOWN_AND_OUT: ql.Barrier.DownOut,
    BarrierType.UP_AND_IN: ql.Barrier.UpIn,
    BarrierType.UP_AND_OUT: ql.Barrier.UpOut,
}


def _forward_and_discount(row: Row) -> tuple[float, float]:
    growth = (row["rate"] - row["dividend"]) * row["expiry"]
    return row["spot"] * math.exp(growth), math.exp(-row["rate"] * row["expiry"])


def _by_calculator(row: Row, payoff: Any) -> Pricer:
    (forward, discount), spread = _forward_and_discount(row), row["vol"] * math.sqrt(row["expiry"])
    return lambda: ql.BlackCalculator(payoff, forward, spread, discount).value()


def _by_engine(row: Row, engine: Any, instrument: Any, *terms: Any) -> Pricer:
    days = ql.Actual365Fixed()
    dividend, rate = (ql.FlatForward(TODAY, row[name], days) for name in ("dividend", "rate"))
    process = ql.BlackScholesMertonProcess(
        ql.QuoteHandle(ql.SimpleQuote(row["spot"])),
        ql.YieldTermStructureHandle(dividend),
        ql.YieldTermStructureHandle(rate),
        ql.BlackVolTermStructureHandle(
            ql.BlackConstantVol(TODAY, ql.NullCalendar(), row["vol"], days)
        ),
    )
    option = instrument(*terms, ql.EuropeanExercise(TODAY + round(row["expiry"] * 365)))
    option.setPricingEngine(engine(process))

    def price() -> float:
        option.recalculate()
        return float(option.NPV())

    return price


def _merton(row: Row) -> Pricer:
    """The Python package has no engine for it, so this sums QuantLib's Black formula."""
    (forward, discount), mean = _forward_and_discount(row), row["jump_rate"] * row["expiry"]
    terms: list[tuple[float, float]] = []
    weight, share = math.exp(-mean), row["jump_share"]
    while (jumps := len(terms)) < mean or weight > 2**-53:
        time = row["expiry"] * (1 - share + share * jumps / mean)
        terms.append((weight * discount, row["vol"] * math.sqrt(time)))
        weight *= mean / (jumps + 1)
    black, call, strike = ql.blackFormula, ql.Option.Call, row["strike"]
    return lambda: sum(black(call, strike, forward, spread, factor) for factor, spread in terms)


def _pricer(product: str, row: Row) -> Pricer:
    call = ql.Option.Call
    if product == "lookback":
        engine, option = (
            ql.AnalyticContinuousFloatingLookbackEngine,
            ql.ContinuousFloatingLookbackOption,
        )
        return _by_engine(row, engine, option, row["extreme"], ql.FloatingTypePayoff(call))
    if product == "cash_or_nothing":
        return _by_calculator(row, ql.CashOrNothingPayoff(call, row["strike"], row["payout"]))
    if product == "asset_or_nothing":
        return _by_calculator(row, ql.AssetOrNothingPayoff(call, row["strike"]))
    if product == "merton":
        return _merton(row)
    payoff = ql.PlainVanillaPayoff(call, row["strike"])
    if product == "barrier":
        terms = BARRIER_TYPES[BarrierType(int(row["barrier_type"]))], row["barrier"], row["rebate"]
        return _by_engine(row, ql.AnalyticBarrierEngine, ql.BarrierOption, *terms, payoff)
    engine = ql.AnalyticContinuousGeometricAveragePriceAsianEngine
    return _by_engine(row, engine, ql.ContinuousAveragingAsianOption, ql.Average.Geometric, payoff)


def _or_nan(price: Pricer) -> float:
    try:
        return price()
    except RuntimeError:  # its own refusal
        return math.nan


def quantlib_task(product: str, book: dict[str, Any]) -> Callable[[], list[float]]:
    ql.Settings.instance().evaluationDate = TODAY
    rows = np.transpose([*book.values()]).tolist()
    pricers = [_pricer(product, dict(zip(book, row, strict=True))) for row in rows]
    return lambda: [_or_nan(price) for price in pricers]
