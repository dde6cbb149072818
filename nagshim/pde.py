"""NAG's chapter D03: the Black-Scholes equation with parameters that vary in time."""

import reprlib
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._binding import ffi, lib
from ._convert import DOUBLES, FAIL, FloatArray, as_array, check_length, scalar, vector
from ._enums import ErrorCode, OptionType
from ._errors import bad_argument, report, warn
from ._results import ClosedForm

__all__ = ["dim1_blackscholes_closed", "dim1_blackscholes_means"]

_OPTION_TYPES: dict[int, OptionType] = {
    1: OptionType.EUROPEAN_CALL,
    2: OptionType.AMERICAN_CALL,
    3: OptionType.EUROPEAN_PUT,
    **{member.value: member for member in OptionType},
}


def _option_type(kopt: object) -> OptionType:
    if isinstance(kopt, int | np.integer) and not isinstance(kopt, bool) and kopt in _OPTION_TYPES:
        return _OPTION_TYPES[int(kopt)]
    raise bad_argument(f"kopt = {reprlib.repr(kopt)}", "kopt is 1, 2, 3 or a member of OptionType")


def _flags(tdpar: object) -> list[bool]:
    flags = as_array("tdpar", tdpar)
    is_masked = isinstance(tdpar, np.ma.MaskedArray) and np.ma.is_masked(tdpar)
    if flags.shape != (3,) or flags.dtype.kind not in "biu" or is_masked:
        rule = "tdpar is three booleans, for r, q and sigma"
        raise bad_argument(f"tdpar = {reprlib.repr(tdpar)}", rule)
    return [bool(flag) for flag in flags]


def _parameter(name: str, value: object, needed: int) -> Any:
    values = vector(name, value)
    if len(values) < needed:
        rule = f"len({name}) >= {needed} for this tdpar"
        raise bad_argument(f"len({name}) = {len(values)}", rule, ErrorCode.NE_INT)
    return values


def dim1_blackscholes_closed(
    kopt: int,
    x: float,
    s: float,
    t: float,
    tmat: float,
    tdpar: ArrayLike,
    r: ArrayLike,
    q: ArrayLike,
    sigma: ArrayLike,
) -> ClosedForm:
    """d03ndc: an option of strike `x` and maturity `tmat`, at stock price `s` and time `t`.

    `tdpar` says which of `r`, `q` and `sigma` vary in time. Give a constant as one number, and one
    that varies as the result of `dim1_blackscholes_means`.
    """
    option = _option_type(kopt)
    point = scalar("x", x), scalar("s", s), scalar("t", t), scalar("tmat", tmat)
    varies = _flags(tdpar)
    rates = _parameter("r", r, 2 if varies[0] else 1)
    dividends = _parameter("q", q, 2 if varies[1] else 1)
    vols = _parameter("sigma", sigma, 3 if varies[2] else 1)
    results, fail = ffi.new(DOUBLES, len(ClosedForm._fields)), ffi.new(FAIL)
    outputs = [results + k for k in range(len(results))]
    lib.d03ndc(option, *point, varies, rates, dividends, vols, *outputs, fail)
    report(fail)
    lowest_rate = min(rates[0], rates[int(varies[0])])
    if option is OptionType.AMERICAN_CALL and lowest_rate < 0:
        warn(
            f"r = {lowest_rate} is negative, so early exercise can pay. The result is the European "
            "value, which is only a lower bound for this American call.",
            ErrorCode.NE_INCOMPAT_PARAM,
        )
    return ClosedForm(*results)


def dim1_blackscholes_means(t0: float, tmat: float, td: ArrayLike, phid: ArrayLike) -> FloatArray:
    """d03nec: the value at `t0`, and the mean and root mean square from there to `tmat`.

    The parameter is a cubic spline through the samples `phid` at the times `td`.
    """
    t0, tmat = scalar("t0", t0), scalar("tmat", tmat)
    times, samples = vector("td", td), vector("phid", phid)
    check_length("phid", samples, "td", len(times))
    averages, fail = np.empty(3), ffi.new(FAIL)
    lib.d03nec(t0, tmat, len(times), times, samples, ffi.from_buffer(DOUBLES, averages), fail)
    report(fail)
    return averages
