"""Binary options that pay a fixed amount."""

from typing import Any

from numpy.typing import ArrayLike

from ._book import Errors, Only, book
from .results import Greeks

__all__ = ["greeks", "price"]


@book("cash_or_nothing_price")
def price(
    kind: ArrayLike,
    *,
    spot: ArrayLike,
    strike: ArrayLike,
    expiry: ArrayLike,
    vol: ArrayLike,
    rate: ArrayLike,
    dividend: ArrayLike = 0.0,
    payout: ArrayLike = 1.0,
    errors: Errors = "warn",
    return_status: bool = False,
) -> Any:
    """The value of `payout` at expiry if the option is then in the money.

    The rest is as in `nagshim.price`.
    """


@book("cash_or_nothing_greeks", Greeks)
def greeks(
    kind: ArrayLike,
    *,
    spot: ArrayLike,
    strike: ArrayLike,
    expiry: ArrayLike,
    vol: ArrayLike,
    rate: ArrayLike,
    dividend: ArrayLike = 0.0,
    payout: ArrayLike = 1.0,
    only: Only = None,
    errors: Errors = "warn",
    return_status: bool = False,
) -> Any:
    """The price and twelve Greeks, as a `Greeks` tuple. The arguments are those of `price`."""
