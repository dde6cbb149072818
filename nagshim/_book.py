"""Whole books: every input may differ from row to row."""

from typing import Any, get_args

from numpy.typing import ArrayLike

from ._columns import Errors, Job
from ._errors import bad_argument
from ._labelled import evaluate_any
from ._results import Greeks

_ERRORS = get_args(Errors)


def _run(job: Job, *arguments: ArrayLike) -> Any:
    if job.errors not in _ERRORS:
        raise bad_argument(f"errors = {job.errors!r}", "errors is 'warn', 'raise' or 'ignore'")
    results = evaluate_any(job, arguments)
    result = Greeks(*results[: job.output_count]) if job.function == "greeks" else results[0]
    return (result, results[-1]) if job.return_status else result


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

    `kind` is "C", "P", "call" or "put" in any case, or a `CallPut`. `expiry` is in years, and
    `rate` and `dividend` are continuous, with 5% as 0.05. All arguments broadcast. The result is a
    float, an array, or a pandas, xarray or Dask object, as the arguments were.

    A row with a missing value gives NaN. So does an impossible row, and `errors` then says whether
    to warn, raise or keep silent. With `return_status`, the result comes in a pair with a `Status`
    for each row, and no row warns or raises.
    """
    job = Job("price", errors, return_status)
    return _run(job, kind, spot, strike, expiry, rate, dividend, vol)


def greeks(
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
    """The price and twelve Greeks, as a `Greeks` tuple. The arguments are those of `price`."""
    job = Job("greeks", errors, return_status)
    return _run(job, kind, spot, strike, expiry, rate, dividend, vol)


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

    A price at its lower no-arbitrage bound gives 0. One outside its bounds is an impossible row.
    """
    job = Job("implied_vol", errors, return_status)
    return _run(job, kind, spot, strike, expiry, rate, dividend, price)
