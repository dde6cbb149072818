"""American options, valued from their exercise boundary."""

from typing import Any

from numpy.typing import ArrayLike

from ._book import Errors, Only, book
from .results import MainGreeks

__all__ = ["greeks", "implied_vol", "price"]


@book("american_price")
def price(
    kind: ArrayLike,
    *,
    spot: ArrayLike,
    strike: ArrayLike,
    expiry: ArrayLike,
    vol: ArrayLike,
    rate: ArrayLike,
    dividend: ArrayLike = 0.0,
    errors: Errors = "warn",
    return_status: bool = False,
) -> Any:
    """Prices of American options on an asset with a continuous dividend yield.

    The arguments are those of `nagshim.price`.
    """


@book("american_greeks", MainGreeks)
def greeks(
    kind: ArrayLike,
    *,
    spot: ArrayLike,
    strike: ArrayLike,
    expiry: ArrayLike,
    vol: ArrayLike,
    rate: ArrayLike,
    dividend: ArrayLike = 0.0,
    only: Only = None,
    errors: Errors = "warn",
    return_status: bool = False,
) -> Any:
    """The price, delta, gamma, vega, theta and rho. The arguments are those of `price`."""


@book("american_implied_vol")
def implied_vol(
    kind: ArrayLike,
    *,
    price: ArrayLike,
    spot: ArrayLike,
    strike: ArrayLike,
    expiry: ArrayLike,
    rate: ArrayLike,
    dividend: ArrayLike = 0.0,
    errors: Errors = "warn",
    return_status: bool = False,
) -> Any:
    """The volatilities at which `american.price` gives these prices.

    A price at the value with no volatility gives 0. One outside its bounds is an impossible row.
    """
