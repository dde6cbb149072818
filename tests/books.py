"""Every book, with one ordinary row, for the tests of what all books share."""

import sys
from functools import partial

import numpy as np
import pytest

import nagshim

MARKET = {"spot": 100.0, "strike": 105.0, "expiry": 0.75, "rate": 0.03, "dividend": 0.02}
_USUAL = MARKET | {"vol": 0.3}
TERMS = {
    nagshim: _USUAL,
    nagshim.cash_or_nothing: _USUAL | {"payout": 2.0},
    nagshim.asset_or_nothing: _USUAL,
    nagshim.geometric_asian: _USUAL,
    nagshim.lookback: {k: v for k, v in _USUAL.items() if k != "strike"} | {"extreme": 100.0},
    nagshim.merton: _USUAL | {"jump_rate": 1.0, "jump_share": 0.25},
    nagshim.barrier: _USUAL | {"barrier": 80.0, "barrier_type": "DO", "rebate": 1.0},
    nagshim.heston: MARKET | {"var0": 0.04, "kappa": 1.5, "eta": 0.05, "sigmav": 0.3, "corr": -0.7},
    nagshim.american: _USUAL,
}
PRICES = [partial(module.price, **terms) for module, terms in TERMS.items()]
GREEKS = [partial(module.greeks, **terms) for module, terms in TERMS.items()]
VOLS = [partial(module.implied_vol, price=9.0, **MARKET) for module in (nagshim, nagshim.american)]
price, greeks, implied_vol = PRICES[0], GREEKS[0], VOLS[0]


def each_of(books):
    names = [f"{book.func.__module__}.{book.func.__name__}" for book in books]
    return pytest.mark.parametrize("book", books, ids=names)


each_book = each_of(PRICES + GREEKS + VOLS)


def fields(result):
    return list(result) if isinstance(result, tuple) else [result]


def row_by_row(book, kinds, expiries):
    """An array of outputs by rows, from calls on scalars."""
    rows = [fields(book(k, expiry=t)) for k, t in zip(kinds, expiries, strict=True)]
    return np.transpose(rows)


def assert_same(actual, expected):
    assert np.shape(actual) == np.shape(expected)
    np.testing.assert_array_equal(actual, expected)


def python_calls(call):
    """The package's Python functions that run, once it has learnt the spellings."""
    names = []

    def note(frame, event, _):
        if event == "call" and str(frame.f_globals.get("__package__")).startswith("nagshim"):
            names.append(frame.f_code.co_name)

    call()
    sys.setprofile(note)
    try:
        call()
    finally:
        sys.setprofile(None)
    return names
