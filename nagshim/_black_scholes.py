"""European options under Black-Scholes-Merton. These are at the package's top level."""

from typing import Any

from numpy.typing import ArrayLike

from ._book import Errors, Only, book
from .results import Greeks

__all__ = ["greeks", "implied_vol", "price"]


@book("black_scholes_price")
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
    """Black-Scholes-Merton prices of European options.

    `kind` is "C", "P", "call" or "put" in any case, 1 or -1, or a `CallPut`. `expiry` is in years,
    and `rate` and `dividend` are continuous, with 5% as 0.05. All arguments broadcast. The result
    is a float, an array, or a pandas, xarray, Dask or polars object, as the arguments were.

    A row with a missing value gives NaN. So does an impossible row, and `errors` then says whether
    to warn, raise or keep silent. With `return_status`, the result comes in a pair with a `Status`
    for each row, and no row warns or raises.
    """


@book("black_scholes_greeks", Greeks)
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
    """The price and twelve Greeks, as a `Greeks` tuple. The arguments are those of `price`.

    If `only` lists some fields, the others are None and take no memory.
    """


@book("implied_vol")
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
    """The volatilities that give these prices. The other arguments are those of `nagshim.price`.

    A price within rounding of its lower no-arbitrage bound gives 0. One outside its bounds is an
    impossible row.
    """
