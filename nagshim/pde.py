"""NAG's chapter D03: the Black-Scholes equation with parameters that vary in time."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import FloatArray
from ._enums import ErrorCode, MeshType, OptionType
from ._errors import warn
from ._routine import Routine, routine
from ._spellings import CLOSED_FORM_OPTION_TYPE, OPTION_TYPE
from .results import ClosedForm, FiniteDifferences

__all__ = ["dim1_blackscholes_closed", "dim1_blackscholes_fd", "dim1_blackscholes_means"]

_VARYING = "r", "q", "sigma"
_AMERICAN_CALL = OPTION_TYPE.forms[OptionType.AMERICAN_CALL]

_d03ncc = Routine(
    "d03ncc",
    FiniteDifferences,
    {"s": "ns", "t": "nt", "r": "nt", "q": "nt", "sigma": "nt", "outputs": "ns ntkeep"},
    counts={"ntkeep": "nt"},
    varying=_VARYING,
    updated=("s", "t"),
    kopt=OPTION_TYPE,
)
_d03ndc = Routine(
    "d03ndc",
    ClosedForm,
    {"r": "2", "q": "2", "sigma": "3"},
    varying=_VARYING,
    kopt=CLOSED_FORM_OPTION_TYPE,
)


def dim1_blackscholes_fd(
    kopt: int,
    x: float,
    mesh: str | MeshType,
    s: ArrayLike,
    t: ArrayLike,
    tdpar: ArrayLike,
    r: ArrayLike,
    q: ArrayLike,
    sigma: ArrayLike,
    ntkeep: int,
    alpha: float = 0.55,
) -> FiniteDifferences:
    """d03ncc: an option of strike `x`, by finite differences on the stock prices `s` and times `t`.

    The last time is maturity. If `mesh` is "U", only the ends and lengths of `s` and `t` are used;
    if it is "C", they are the mesh. `tdpar` says which of `r`, `q` and `sigma` have a value for
    each time. `alpha` weights the implicit side. The tables hold the first `ntkeep` times.
    """
    result: FiniteDifferences = _d03ncc.call(kopt, x, mesh, s, t, tdpar, r, q, sigma, alpha, ntkeep)
    return result


def _may_be_negative(r: Any) -> bool:
    """Spares the usual call a conversion of its arguments."""
    rates = r.tolist() if type(r) is np.ndarray else r
    for rate in rates if type(rates) is list else (rates,):
        if not isinstance(rate, float | int) or rate < 0:
            return True
    return False


def _warn_of_early_exercise(*arguments: Any) -> None:
    *_, tdpar, r, _, _ = _d03ndc.plain(*arguments)
    lowest_rate = r if isinstance(r, float) else min(r[0], r[int(tdpar[0])])
    if lowest_rate < 0:
        warn(
            f"r = {lowest_rate} is negative, so early exercise can pay. The result is the European "
            "value, which is only a lower bound for this American call. nagshim.american has the "
            "true value, for constant parameters.",
            ErrorCode.NE_INCOMPAT_PARAM,
            errno=1,
        )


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
    result: ClosedForm = _d03ndc.call(kopt, x, s, t, tmat, tdpar, r, q, sigma)
    if kopt in _AMERICAN_CALL and _may_be_negative(r):
        _warn_of_early_exercise(kopt, x, s, t, tmat, tdpar, r, q, sigma)
    return result


@routine("d03nec", td="ntd", phid="ntd", outputs="3")
def dim1_blackscholes_means(t0: float, tmat: float, td: ArrayLike, phid: ArrayLike) -> FloatArray:
    """d03nec: the value at `t0`, and the mean and root mean square from there to `tmat`.

    The parameter is a cubic spline through the samples `phid` at the times `td`.
    """
