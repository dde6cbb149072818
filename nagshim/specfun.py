"""NAG's chapter S: the normal distribution and Black-Scholes-Merton options."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._binding import ffi, lib
from ._convert import DOUBLES, FAIL, FloatArray, check_length, integer, scalar, vector
from ._enums import CallPut
from ._errors import report
from ._kinds import call_put
from ._results import Greeks

__all__ = ["cdf_normal", "erfc_real", "opt_bsm_greeks", "opt_bsm_price", "opt_imp_vol"]

# Loops call s30aac for one option at a time, where each look-up or allocation shows.
_ROW_MAJOR, _s30aac, _from_buffer, _empty = lib.Nag_RowMajor, lib.s30aac, ffi.from_buffer, np.empty
_spare_fails: list[Any] = []


def opt_bsm_price(
    calput: str | CallPut, x: ArrayLike, s: float, t: ArrayLike, sigma: float, r: float, q: float
) -> FloatArray:
    """s30aac: European prices, with a row for each strike `x` and a column for each expiry `t`.

    `s` is the spot, `sigma` the volatility, and `r` and `q` the continuous interest and dividend
    rates. Times are in years, and 5% is 0.05.
    """
    option, strikes, expiries = call_put("calput", calput), vector("x", x), vector("t", t)
    if not (type(s) is type(sigma) is type(r) is type(q) is float):
        s, sigma, r, q = scalar("s", s), scalar("sigma", sigma), scalar("r", r), scalar("q", q)
    m, n = len(strikes), len(expiries)
    p = _empty((m, n))
    try:
        fail = _spare_fails.pop()
    except IndexError:
        fail = ffi.new(FAIL)
    output = _from_buffer(DOUBLES, p)
    _s30aac(_ROW_MAJOR, option, m, n, strikes, s, expiries, sigma, r, q, output, fail)
    if fail.code:
        report(fail)
    _spare_fails.append(fail)
    return p


def opt_bsm_greeks(
    calput: str | CallPut, x: ArrayLike, s: float, t: ArrayLike, sigma: float, r: float, q: float
) -> Greeks:
    """s30abc: the prices of `opt_bsm_price`, and twelve Greeks in arrays of the same shape."""
    option, strikes = call_put("calput", calput), vector("x", x)
    s, expiries = scalar("s", s), vector("t", t)
    sigma, r, q = scalar("sigma", sigma), scalar("r", r), scalar("q", q)
    m, n = len(strikes), len(expiries)
    results, fail = [np.empty((m, n)) for _ in Greeks._fields], ffi.new(FAIL)
    outputs = [ffi.from_buffer(DOUBLES, result) for result in results]
    lib.s30abc(_ROW_MAJOR, option, m, n, strikes, s, expiries, sigma, r, q, *outputs, fail)
    report(fail)
    return Greeks(*results)


def opt_imp_vol(
    calput: str | CallPut,
    p: ArrayLike,
    k: ArrayLike,
    s0: ArrayLike,
    t: ArrayLike,
    r: ArrayLike,
    mode: int = 1,
) -> tuple[FloatArray, NDArray[np.intc]]:
    """s30acc: `(sigma, ivalid)` for prices `p`, strikes `k`, spots `s0`, expiries `t`, rates `r`.

    The five have equal lengths, but a scalar stands for the same value throughout. Where there is
    no volatility, `sigma` is -1, `ivalid` says why, and a warning is issued. Every `mode` gives
    full accuracy.
    """
    option, mode = call_put("calput", calput), integer("mode", mode)
    given = {"p": p, "k": k, "s0": s0, "t": t, "r": r}
    columns = {name: vector(name, value) for name, value in given.items()}
    arrays = [name for name in given if len(columns[name]) != 1 or np.ndim(given[name])] or ["p"]
    n = len(columns[arrays[0]])
    for name in given:
        if name not in arrays:
            columns[name] = vector(name, np.full(n, columns[name][0]))
        check_length(name, columns[name], arrays[0], n)
    sigma, ivalid, fail = np.empty(n), np.empty(n, np.intc), ffi.new(FAIL)
    output, flags = ffi.from_buffer(DOUBLES, sigma), ffi.from_buffer("Integer[]", ivalid)
    lib.s30acc(option, n, *columns.values(), output, mode, flags, fail)
    report(fail)
    return sigma, ivalid


def cdf_normal(x: float) -> float:
    """s15abc: the standard normal distribution function."""
    return float(lib.s15abc(scalar("x", x)))


def erfc_real(x: float) -> float:
    """s15adc: the complementary error function."""
    return float(lib.s15adc(scalar("x", x)))
