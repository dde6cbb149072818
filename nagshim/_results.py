"""The named tuples that the routines return."""

from typing import Any, NamedTuple


class Greeks(NamedTuple):
    """The price P and its plain derivatives, not scaled per day or per cent.

    Each is a float, an array, a Series or so on, as the inputs were.
    """

    p: Any
    delta: Any  # dP/dS
    gamma: Any  # d2P/dS2
    vega: Any  # dP/dsigma
    theta: Any  # -dP/dT
    rho: Any  # dP/dr
    crho: Any  # -dP/dq
    vanna: Any  # d2P/dS dsigma
    charm: Any  # -d2P/dS dT
    speed: Any  # d3P/dS3
    colour: Any  # -d3P/dS2 dT
    zomma: Any  # d3P/dS2 dsigma
    vomma: Any  # d2P/dsigma2


class ClosedForm(NamedTuple):
    """The result of d03ndc. `lamda` is the sensitivity to a parallel shift of the volatility."""

    f: float
    theta: float
    delta: float
    gamma: float
    lamda: float
    rho: float


Greeks.__module__ = ClosedForm.__module__ = "nagshim"  # so that pickles name no private module
