"""Asian options on a geometric average."""

from typing import Any

from numpy.typing import ArrayLike

from ._book import Errors, Only, book
from .results import Greeks

__all__ = ["greeks", "price"]


@book("geometric_asian_price")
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
    """Prices of options on the continuous geometric average of the spot, from now to expiry.

    The rest is as in `nagshim.price`.
    """


@book("geometric_asian_greeks", Greeks)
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
    """The price and twelve Greeks, as a `Greeks` tuple. The arguments are those of `price`."""
