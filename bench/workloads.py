"""The calls that every pricer is given."""

from typing import Any, NamedTuple

import numpy as np

from reference import black_scholes as exact
from reference.black_scholes import Option


class Calls(NamedTuple):
    """Columns that broadcast. On a grid only the strikes and expiries are arrays."""

    spot: Any
    strike: Any
    expiry: Any
    vol: Any
    rate: Any
    dividend: Any

    @property
    def is_grid(self) -> bool:
        return np.ndim(self.strike) == 2

    def flat(self, most: int | None = None) -> "Calls":
        """Contiguous columns, thinned evenly to about `most` rows."""
        columns = np.broadcast_arrays(*self)
        step = (columns[0].size // most) | 1 if most and most < columns[0].size else 1
        return Calls(*(column.ravel()[::step].copy() for column in columns))

    def nag_arguments(self) -> tuple[Any, ...]:
        return self.strike.ravel(), self.spot, self.expiry, self.vol, self.rate, self.dividend

    def options(self) -> list[Option]:
        return [Option(1, *row) for row in np.transpose(self.flat()).tolist()]

    def exact_prices(self) -> list[exact.Exact]:
        return [exact.greeks(option)["p"] for option in self.options()]


def grid(strikes: int, expiries: int) -> Calls:
    """The grid of race.c."""
    strike = 50 + 100 * (np.arange(strikes) + 0.5) / strikes
    expiry = 0.02 + 3 * (np.arange(expiries) + 0.5) / expiries
    return Calls(101.0, strike[:, None], expiry, 0.25, 0.04, 0.01)


def wing_grid(side: int) -> Calls:
    """Up to 35 deviations out of the money, from minutes to hours before expiry."""
    strike, expiry = np.linspace(101.1, 104.6, side), np.geomspace(1.6e-5, 1e-3, side)
    return Calls(101.0, strike[:, None], expiry, 0.25, 0.04, 0.01)


def book(rows: int) -> Calls:
    random = np.random.default_rng(1)
    ranges = [(80, 120), (70, 150), (0.05, 3), (0.15, 0.6), (0, 0.08), (0, 0.03)]
    return Calls(*(random.uniform(low, high, rows) for low, high in ranges))


def wing_book(rows: int) -> Calls:
    random, calls = np.random.default_rng(2), book(rows)
    expiry = 10 ** random.uniform(-5, 0, rows)
    strike = calls.spot * np.exp(random.uniform(3, 34, rows) * calls.vol * np.sqrt(expiry))
    return calls._replace(strike=strike, expiry=expiry)
