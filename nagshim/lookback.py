"""Lookback options with a floating strike."""

from typing import Any

from numpy.typing import ArrayLike

from ._book import Errors, Only, book
from .results import Greeks

__all__ = ["greeks", "price"]


@book("lookback_price")
def price(
    kind: ArrayLike,
    *,
    spot: ArrayLike,
    extreme: ArrayLike,
    expiry: ArrayLike,
    vol: ArrayLike,
    rate: ArrayLike,
    dividend: ArrayLike = 0.0,
    errors: Errors = "warn",
    return_status: bool = False,
) -> Any:
    """Prices of floating-strike lookbacks, watched continuously.

    `extreme` is the lowest price so far for a call, and the highest for a put. One on the wrong
    side of the spot is an impossible row. The rest is as in `nagshim.price`.
    """


@book("lookback_greeks", Greeks)
def greeks(
    kind: ArrayLike,
    *,
    spot: ArrayLike,
    extreme: ArrayLike,
    expiry: ArrayLike,
    vol: ArrayLike,
    rate: ArrayLike,
    dividend: ArrayLike = 0.0,
    only: Only = None,
    errors: Errors = "warn",
    return_status: bool = False,
) -> Any:
    """The price and twelve Greeks, with `extreme` held fixed, for `price`'s arguments."""
