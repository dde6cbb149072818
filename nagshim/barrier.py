"""Single-barrier options."""

from typing import Any

from numpy.typing import ArrayLike

from ._book import Errors, Only, book
from .results import MainGreeks

__all__ = ["greeks", "price"]


@book("barrier_price")
def price(
    kind: ArrayLike,
    *,
    spot: ArrayLike,
    strike: ArrayLike,
    expiry: ArrayLike,
    vol: ArrayLike,
    rate: ArrayLike,
    dividend: ArrayLike = 0.0,
    barrier: ArrayLike,
    barrier_type: ArrayLike,
    rebate: ArrayLike = 0.0,
    errors: Errors = "warn",
    return_status: bool = False,
) -> Any:
    """Prices of knock-in and knock-out options, with the barrier watched continuously.

    `barrier_type` is "DI", "DO", "UI", "UO", "down-and-in" and so on in any case, or a
    `BarrierType`. A knock-in pays its `rebate` at expiry, and a knock-out at the hit. At or past
    the barrier, a knock-in is the European option and a knock-out is its rebate.
    The rest is as in `nagshim.price`.
    """


@book("barrier_greeks", MainGreeks)
def greeks(
    kind: ArrayLike,
    *,
    spot: ArrayLike,
    strike: ArrayLike,
    expiry: ArrayLike,
    vol: ArrayLike,
    rate: ArrayLike,
    dividend: ArrayLike = 0.0,
    barrier: ArrayLike,
    barrier_type: ArrayLike,
    rebate: ArrayLike = 0.0,
    only: Only = None,
    errors: Errors = "warn",
    return_status: bool = False,
) -> Any:
    """The price, delta, gamma, vega, theta and rho. The arguments are those of `price`."""
