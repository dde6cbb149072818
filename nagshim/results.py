"""The named tuples that routines and books return."""

from typing import Any, NamedTuple


class Greeks(NamedTuple):
    """The price P and its plain derivatives, not scaled per day or per cent.

    Each is a float, an array, a Series or so on, as the inputs were. `price` is `p`.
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

    @property
    def price(self) -> Any:
        return self.p


class MainGreeks(NamedTuple):
    """The price and the five Greeks that barrier and American books give."""

    p: Any
    delta: Any
    gamma: Any
    vega: Any
    theta: Any
    rho: Any

    @property
    def price(self) -> Any:
        return self.p


class MertonGreeks(NamedTuple):
    """The result of s30jbc: those of `Greeks` but crho."""

    p: Any
    delta: Any
    gamma: Any
    vega: Any
    theta: Any
    rho: Any
    vanna: Any
    charm: Any
    speed: Any
    colour: Any
    zomma: Any
    vomma: Any

    @property
    def price(self) -> Any:
        return self.p


class HestonGreeks(NamedTuple):
    """The result of s30nbc. Vega, vanna, zomma and vomma are with respect to var0."""

    p: Any
    delta: Any
    gamma: Any
    vega: Any
    theta: Any
    rho: Any
    vanna: Any
    charm: Any
    speed: Any
    zomma: Any
    vomma: Any

    @property
    def price(self) -> Any:
        return self.p


class HestonBookGreeks(NamedTuple):
    """Those of `HestonGreeks`, then the derivatives by strike, dividend and each parameter."""

    p: Any
    delta: Any
    gamma: Any
    vega: Any
    theta: Any
    rho: Any
    vanna: Any
    charm: Any
    speed: Any
    zomma: Any
    vomma: Any
    dp_dx: Any
    dp_dq: Any
    dp_deta: Any
    dp_dkappa: Any
    dp_dsigmav: Any
    dp_dcorr: Any

    @property
    def price(self) -> Any:
        return self.p


class MoreHestonGreeks(NamedTuple):
    """The result of s30ndc: those of `HestonBookGreeks`, and the derivative by grisk."""

    p: Any
    delta: Any
    gamma: Any
    vega: Any
    theta: Any
    rho: Any
    vanna: Any
    charm: Any
    speed: Any
    zomma: Any
    vomma: Any
    dp_dx: Any
    dp_dq: Any
    dp_deta: Any
    dp_dkappa: Any
    dp_dsigmav: Any
    dp_dcorr: Any
    dp_dgrisk: Any

    @property
    def price(self) -> Any:
        return self.p


class ImpliedVols(NamedTuple):
    """The result of s30acc. Where `ivalid` is not 0, it says why `sigma` is -1."""

    sigma: Any
    ivalid: Any


class FlaggedValues(NamedTuple):
    """The result of s15auc or s15drc. Where `ivalid` is not 0, it says why `f` needs care."""

    f: Any
    ivalid: Any


class ClosedForm(NamedTuple):
    """The result of d03ndc. `lamda` is the sensitivity to a parallel shift of the volatility."""

    f: float
    theta: float
    delta: float
    gamma: float
    lamda: float
    rho: float


class FiniteDifferences(NamedTuple):
    """The result of d03ncc: the mesh, then tables indexed by stock price and time."""

    s: Any
    t: Any
    f: Any
    theta: Any
    delta: Any
    gamma: Any
    lamda: Any
    rho: Any
