"""European options under Heston's stochastic volatility."""

from typing import Any

from numpy.typing import ArrayLike

from ._book import Errors, Only, book
from .results import HestonBookGreeks

__all__ = ["greeks", "price"]


@book("heston_price")
def price(
    kind: ArrayLike,
    *,
    spot: ArrayLike,
    strike: ArrayLike,
    expiry: ArrayLike,
    var0: ArrayLike,
    kappa: ArrayLike,
    eta: ArrayLike,
    sigmav: ArrayLike,
    corr: ArrayLike,
    rate: ArrayLike,
    dividend: ArrayLike = 0.0,
    errors: Errors = "warn",
    return_status: bool = False,
) -> Any:
    """Prices where the variance follows dv = kappa (eta - v) dt + sigmav sqrt(v) dW.

    It starts at `var0`, and `corr` is its correlation with the spot.
    The rest is as in `nagshim.price`.
    """


@book("heston_greeks", HestonBookGreeks)
def greeks(
    kind: ArrayLike,
    *,
    spot: ArrayLike,
    strike: ArrayLike,
    expiry: ArrayLike,
    var0: ArrayLike,
    kappa: ArrayLike,
    eta: ArrayLike,
    sigmav: ArrayLike,
    corr: ArrayLike,
    rate: ArrayLike,
    dividend: ArrayLike = 0.0,
    only: Only = None,
    errors: Errors = "warn",
    return_status: bool = False,
) -> Any:
    """The price, ten Greeks, and the derivatives by strike, dividend and each parameter.

    Vega, vanna, zomma and vomma are with respect to `var0`, which is a variance. The arguments are
    those of `price`.
    """
