"""European options under Merton's jump diffusion."""

from typing import Any

from numpy.typing import ArrayLike

from ._book import Errors, Only, book
from .results import Greeks

__all__ = ["greeks", "price"]


@book("merton_price")
def price(
    kind: ArrayLike,
    *,
    spot: ArrayLike,
    strike: ArrayLike,
    expiry: ArrayLike,
    vol: ArrayLike,
    rate: ArrayLike,
    dividend: ArrayLike = 0.0,
    jump_rate: ArrayLike,
    jump_share: ArrayLike,
    errors: Errors = "warn",
    return_status: bool = False,
) -> Any:
    """Prices with `jump_rate` jumps a year, which make up `jump_share` of the variance.

    `vol` is the total volatility, and 0 <= jump_share < 1. The rest is as in `nagshim.price`.
    """


@book("merton_greeks", Greeks)
def greeks(
    kind: ArrayLike,
    *,
    spot: ArrayLike,
    strike: ArrayLike,
    expiry: ArrayLike,
    vol: ArrayLike,
    rate: ArrayLike,
    dividend: ArrayLike = 0.0,
    jump_rate: ArrayLike,
    jump_share: ArrayLike,
    only: Only = None,
    errors: Errors = "warn",
    return_status: bool = False,
) -> Any:
    """The price and twelve Greeks, with vega in the total volatility, for `price`'s arguments."""
