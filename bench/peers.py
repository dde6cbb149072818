"""Each pricer in its fastest fair usage.

A function here does the set-up, and returns the task that is timed. Peers that take forwards and
discount factors get them outside the clock. Importing inside the function keeps a peer optional.
"""

import ctypes
import math
from collections.abc import Callable
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np
from compiler import gcc
from race import textbook_objects
from workloads import Calls

import nagshim

Task = Callable[[], Any]


class Pricer(NamedTuple):
    name: str
    price: Callable[[Calls], Task]
    invert: Callable[[Calls, Any], Task] | None = None
    most_rows: int | None = None  # for those that take one option at a time


def nagshim_price(c: Calls) -> Task:
    if c.is_grid:
        return partial(nagshim.s30aac, "C", *c.nag_arguments())
    return partial(nagshim.price, "C", **c._asdict())


def nagshim_invert(c: Calls, prices: Any) -> Task:
    terms = {name: column for name, column in c._asdict().items() if name != "vol"}
    return partial(nagshim.implied_vol, "C", price=prices, **terms)


@cache
def _textbook_library() -> ctypes.CDLL:
    return ctypes.CDLL(str(gcc("textbook.so", "-shared", *textbook_objects(), "-lmvec")))


def textbook_price(build: str, c: Calls) -> Task:
    library, shape = _textbook_library(), np.broadcast(*c).shape

    def pointers(*arrays: Any) -> Any:
        return (ctypes.c_void_p * len(arrays))(*(array.ctypes.data for array in arrays))

    def task() -> Any:
        out = np.empty(shape)
        if c.is_grid:
            given = [a.ctypes if np.ndim(a) else ctypes.c_double(a) for a in c.nag_arguments()]
            library[f"price_{build}"](*shape, *given, pointers(out))
        else:
            library[f"book_{build}"](ctypes.c_long(out.size), pointers(*c), out.ctypes)
        return out

    return task


def numpy_price(c: Calls) -> Task:
    from scipy.special import ndtr

    def task() -> Any:
        s = c.vol * np.sqrt(c.expiry)
        d1 = (np.log(c.spot / c.strike) + (c.rate - c.dividend) * c.expiry) / s + s / 2
        asset = c.spot * np.exp(-c.dividend * c.expiry)
        return asset * ndtr(d1) - c.strike * np.exp(-c.rate * c.expiry) * ndtr(d1 - s)

    return task


def _loop_over_grid(x: Any, spot: Any, t: Any, vol: Any, r: Any, q: Any) -> Any:
    out, s = np.empty((x.size, t.size)), vol * np.sqrt(t)
    asset, discount, drift = spot * np.exp(-q * t), np.exp(-r * t), (r - q) * t + s * s / 2
    per_s, scale = 1 / s, -math.sqrt(0.5)
    for i in range(x.size):
        moneyness = math.log(spot / x[i])
        for j in range(t.size):
            d1 = (moneyness + drift[j]) * per_s[j]
            cash = x[i] * discount[j] * math.erfc(scale * (d1 - s[j]))
            out[i, j] = (asset[j] * math.erfc(scale * d1) - cash) / 2
    return out


def _loop_over_book(spot: Any, x: Any, t: Any, vol: Any, r: Any, q: Any) -> Any:
    out, scale = np.empty(x.size), -math.sqrt(0.5)
    for i in range(x.size):
        s = vol[i] * math.sqrt(t[i])
        d1 = (math.log(spot[i] / x[i]) + (r[i] - q[i]) * t[i]) / s + s / 2
        cash = x[i] * math.exp(-r[i] * t[i]) * math.erfc(scale * (d1 - s))
        out[i] = (spot[i] * math.exp(-q[i] * t[i]) * math.erfc(scale * d1) - cash) / 2
    return out


@cache
def _compiled(function: Callable[..., Any]) -> Any:
    import numba

    return numba.njit(fastmath=True, error_model="numpy")(function)


def numba_price(c: Calls) -> Task:
    if c.is_grid:
        return partial(_compiled(_loop_over_grid), *c.nag_arguments())
    return partial(_compiled(_loop_over_book), *c)


def _forward_and_discount(c: Calls) -> tuple[Any, Any]:
    return c.spot * np.exp((c.rate - c.dividend) * c.expiry), np.exp(-c.rate * c.expiry)


def _row_by_row(function: Callable[..., float], *columns: Any) -> Task:
    rows = list(zip(*(a.ravel().tolist() for a in np.broadcast_arrays(*columns)), strict=True))

    def task() -> list[float]:
        results = []
        for row in rows:
            try:
                results.append(function(*row))
            except Exception:  # a peer's own refusal, which counts as a wrong answer
                results.append(math.nan)
        return results

    return task


def quantlib_price(c: Calls) -> Task:
    import QuantLib as ql

    forward, discount = _forward_and_discount(c)
    deviation = c.vol * np.sqrt(c.expiry)
    return _row_by_row(ql.blackFormula, ql.Option.Call, c.strike, forward, deviation, discount)


def quantlib_invert(c: Calls, prices: Any) -> Task:
    import QuantLib as ql

    forward, discount = _forward_and_discount(c)
    options = 0.0, ql.nullDouble(), 1e-12  # no displacement, its own guess, a tight accuracy
    solve = ql.blackFormulaImpliedStdDev
    deviations = _row_by_row(solve, ql.Option.Call, c.strike, forward, prices, discount, *options)
    return lambda: np.array(deviations()) / np.sqrt(c.expiry)


def vollib_price(c: Calls) -> Task:
    from vollib.black_scholes_merton import black_scholes_merton as price

    return _row_by_row(price, "c", c.spot, c.strike, c.expiry, c.rate, c.vol, c.dividend)


def vollib_invert(c: Calls, prices: Any) -> Task:
    from vollib.black_scholes_merton.implied_volatility import implied_volatility as solve

    return _row_by_row(solve, prices, c.spot, c.strike, c.expiry, c.rate, c.dividend, "c")


@cache
def _vanilla_loops() -> tuple[Any, Any]:
    """Its scalar functions inside compiled loops, which beat its own array wrappers."""
    import numba
    from vanilla_option_pricers import compute_bsm_vanilla_price, infer_bsm_implied_vol

    def price(forward: float, strike: float, expiry: float, vol: float, discount: float) -> Any:
        return compute_bsm_vanilla_price(forward, strike, expiry, vol, "C", discount)

    def solve(forward: float, strike: float, expiry: float, quote: float, discount: float) -> Any:
        return infer_bsm_implied_vol(forward, expiry, strike, quote, discount, "C")

    return numba.vectorize(price), numba.vectorize(solve)


def vanilla_price(c: Calls) -> Task:
    forward, discount = _forward_and_discount(c)
    return partial(_vanilla_loops()[0], forward, c.strike, c.expiry, c.vol, discount)


def vanilla_invert(c: Calls, prices: Any) -> Task:
    forward, discount = _forward_and_discount(c)
    return partial(_vanilla_loops()[1], forward, c.strike, c.expiry, prices, discount)


def pyvolr_price(c: Calls) -> Task:
    from pyvolr import bs

    c = c.flat()
    return partial(bs.price, "c", c.spot, c.strike, c.expiry, c.rate, c.vol, c.dividend)


def pyvolr_invert(c: Calls, prices: Any) -> Task:
    from pyvolr import bs

    terms = c.spot, c.strike, c.expiry, c.rate, c.dividend
    return partial(bs.implied_vol, prices, "c", *terms, on_error="ignore")


PRICERS = [
    Pricer("nagshim", nagshim_price, nagshim_invert),
    Pricer("C textbook, libmvec 512", partial(textbook_price, "512")),
    Pricer("C textbook, libmvec 256", partial(textbook_price, "256")),
    Pricer("C textbook, scalar", partial(textbook_price, "scalar")),
    Pricer("numba", numba_price),
    Pricer("NumPy with SciPy", numpy_price),
    Pricer("vanilla-option-pricers", vanilla_price, vanilla_invert),
    Pricer("pyvolr", pyvolr_price, pyvolr_invert),
    Pricer("QuantLib", quantlib_price, quantlib_invert, most_rows=20_000),
    Pricer("vollib", vollib_price, vollib_invert, most_rows=5_000),
]
