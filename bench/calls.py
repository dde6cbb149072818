"""Small calls beside the formulas that users would otherwise write, and books of awkward rows."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from timeit import Timer
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtr
from timing import Table, Task, progress, time_ratio

import nagshim

Figure = tuple[str, float]
CHAIN_ROWS, BOOK_ROWS = 100, 100_000
ONE_OPTION = "spot=100.0, strike=105.0, expiry=0.5, rate=0.03, dividend=0.01"
ON_FLOATS = {
    "`price`": f"nagshim.price('C', vol=0.2, {ONE_OPTION})",
    "`greeks`": f"nagshim.greeks('C', vol=0.2, {ONE_OPTION})",
    "`implied_vol`": f"nagshim.implied_vol('C', price=4.0, {ONE_OPTION})",
    "`s30aac`": "nagshim.s30aac('C', 105.0, 100.0, 0.5, 0.2, 0.03, 0.01)",
    "`s30abc`": "nagshim.s30abc('C', 105.0, 100.0, 0.5, 0.2, 0.03, 0.01)",
    "`s30acc`": "nagshim.s30acc('C', 4.0, 105.0, 100.0, 0.5, 0.03)",
    "`d03ndc`": "nagshim.d03ndc(1, 105.0, 100.0, 0.0, 0.5, [False, False, False], 0.03, 0.01, 0.2)",
}


def with_math(
    kind: str, spot: float, strike: float, expiry: float, vol: float, rate: float, dividend: float
) -> float:
    w, s = (1.0 if kind == "C" else -1.0), vol * math.sqrt(expiry)
    d1 = (math.log(spot / strike) + (rate - dividend) * expiry) / s + s / 2
    asset = spot * math.exp(-dividend * expiry) * math.erfc(-w * d1 * 0.7071067811865476)
    cash = strike * math.exp(-rate * expiry) * math.erfc(-w * (d1 - s) * 0.7071067811865476)
    return w * (asset - cash) / 2


def with_numpy(
    kind: Any, spot: float, strike: Any, expiry: Any, vol: Any, rate: float, dividend: float
) -> Any:
    w, s = np.where(kind == "C", 1.0, -1.0), vol * np.sqrt(expiry)
    d1 = (np.log(spot / strike) + (rate - dividend) * expiry) / s + s / 2
    asset, cash = spot * np.exp(-dividend * expiry), strike * np.exp(-rate * expiry)
    return w * (asset * ndtr(w * d1) - cash * ndtr(w * (d1 - s)))


def looped(statement: str, count: int, **names: Any) -> Task:
    """The statement itself is in the loop, since a wrapper around it would show."""
    return partial(Timer(statement, globals=globals() | names).timeit, count)


def chain(rows: int) -> dict[str, Any]:
    random = np.random.default_rng(1)
    return {
        "kind": random.choice(["C", "P"], rows),
        "strike": random.uniform(80, 120, rows),
        "expiry": random.uniform(0.25, 2, rows),
        "vol": random.uniform(0.15, 0.5, rows),
    }


def small_calls() -> Iterator[Figure]:
    formula = looped("with_math('C', 100.0, 105.0, 0.5, 0.2, 0.03, 0.01)", 2000)
    for name, statement in ON_FLOATS.items():
        ratio = time_ratio(looped(statement, 2000), formula)
        yield f"{name} on floats, to the price's formula in Python with `math`", ratio

    arrays = chain(CHAIN_ROWS)
    frame = pd.DataFrame(arrays)
    terms = "spot=100.0, strike=strike, expiry=expiry, vol=vol, rate=0.03, dividend=0.01"
    formula = looped(f"with_numpy(kind, {terms})", 200, **arrays)
    for form, columns in ("arrays", arrays), ("pandas columns", dict(frame.items())):
        ratio = time_ratio(looped(f"nagshim.price(kind, {terms})", 200, **columns), formula)
        yield f"`price` on a chain of {CHAIN_ROWS}, as {form}, to NumPy with SciPy", ratio


def awkward_rows() -> Iterator[Figure]:
    columns: dict[str, Any] = chain(BOOK_ROWS) | {"spot": 100.0, "rate": 0.03, "dividend": 0.01}
    columns["kind"] = np.where(columns["kind"] == "C", 1, -1).astype(np.int8)
    quotes = {name: columns[name] for name in columns if name != "vol"}
    quotes["price"] = nagshim.price(**columns)
    in_the_money = np.where(columns["kind"] > 0, 50.0, 200.0)

    def ratio(function: Callable[..., Any], ordinary: dict[str, Any], **changes: Any) -> float:
        """A scalar is repeated, so that the two books are read in the same way."""
        filled = {name: np.full(BOOK_ROWS, value) for name, value in changes.items()}
        call = partial(function, **ordinary, errors="ignore")
        return time_ratio(partial(call, **filled), call)

    for function in nagshim.price, nagshim.greeks:
        name = f"`{function.__name__}`"
        yield f"{name}, zero expiry", ratio(function, columns, expiry=0.0)
        yield f"{name}, zero vol", ratio(function, columns, vol=0.0)
        yield f"{name}, a vol of 1e-5", ratio(function, columns, vol=1e-5)
        yield f"{name}, missing", ratio(function, columns, vol=np.nan)
        yield f"{name}, impossible", ratio(function, columns, vol=-1.0)

    invert = partial(ratio, nagshim.implied_vol, quotes)
    yield "`implied_vol`, under the lower bound", invert(strike=in_the_money, price=1.0)
    yield "`implied_vol`, over the upper bound", invert(price=500.0)
    yield "`implied_vol`, zero expiry", invert(expiry=0.0)
    yield "`implied_vol`, missing", invert(price=np.nan)
    yield "`implied_vol`, impossible", invert(price=-1.0)

    lot = np.random.default_rng(2).random(BOOK_ROWS)
    expiry, is_stale = np.where(lot < 0.07, 0, columns["expiry"]), lot > 0.89
    yield "`price`, a chain with 7% expired", ratio(nagshim.price, columns, expiry=expiry)
    mixed = invert(
        expiry=expiry,
        strike=np.where(is_stale, in_the_money, quotes["strike"]),
        price=np.where(is_stale, 1.0, quotes["price"]),
    )
    yield "`implied_vol`, a chain with 7% expired and 11% under the bound", mixed


def tables() -> list[Table]:
    def table(title: str, heading: str, figures: Iterator[Figure]) -> Table:
        progress(title.lower())
        return Table(title, [heading, "Ratio"], [[what, f"{ratio:.2f}"] for what, ratio in figures])

    threads = nagshim.info()["threads"]
    nagshim.set_num_threads(1)
    made = [
        table("Small calls from Python", "Call", small_calls()),
        table("Awkward rows, to ordinary ones", "Book", awkward_rows()),
    ]
    nagshim.set_num_threads(threads)
    return made
