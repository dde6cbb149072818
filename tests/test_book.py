"""price, greeks and implied_vol on NumPy arrays and scalars."""

import math
import re
import sys
import tracemalloc
from functools import partial

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis.extra.numpy import mutually_broadcastable_shapes
from scipy.special import ndtr

import nagshim
from nagshim import CallPut, NagAlgorithmicWarning, NagValueError, Status

TERMS = {"spot": 100.0, "strike": 105.0, "expiry": 0.75, "rate": -0.01, "dividend": 0.02}
price = partial(nagshim.price, vol=0.3, **TERMS)
greeks = partial(nagshim.greeks, vol=0.3, **TERMS)
implied_vol = partial(nagshim.implied_vol, price=9.0, **TERMS)


def textbook(sign, spot, strike, expiry, vol, rate, dividend):
    s = vol * np.sqrt(expiry)
    d1 = (np.log(spot / strike) + (rate - dividend) * expiry) / s + s / 2
    asset, cash = spot * np.exp(-dividend * expiry), strike * np.exp(-rate * expiry)
    return sign * (asset * ndtr(sign * d1) - cash * ndtr(sign * (d1 - s)))


def test_scalars_give_floats():
    assert type(price("C")) is type(implied_vol("P")) is type(greeks("C").vomma) is float
    assert price("C", return_status=True)[1] is Status.OK
    assert price("P") == pytest.approx(textbook(-1, vol=0.3, **TERMS), rel=1e-14)


def test_numbers_are_keyword_only():
    with pytest.raises(TypeError, match="positional"):
        nagshim.price("C", 100, 100, 1, 0.2, 0)


@given(mutually_broadcastable_shapes(num_shapes=7, max_dims=3, min_side=0, max_side=5))
def test_everything_broadcasts(shapes):
    random = np.random.default_rng(1)
    sign = random.choice([1, -1], shapes.input_shapes[0])
    columns = {
        name: np.array(level * random.uniform(0.9, 1.1, shape), order="F")
        for (name, level), shape in zip(
            (TERMS | {"vol": 0.3}).items(), shapes.input_shapes[1:], strict=True
        )
    }
    kind = np.where(sign > 0, "call", "put")
    prices = nagshim.price(kind, **columns)
    assert np.shape(prices) == shapes.result_shape
    np.testing.assert_allclose(prices, textbook(sign, **columns), rtol=1e-13)
    np.testing.assert_array_equal(nagshim.greeks(kind, **columns).p, prices)
    vol = np.broadcast_to(columns.pop("vol"), shapes.result_shape)
    np.testing.assert_allclose(nagshim.implied_vol(kind, price=prices, **columns), vol, rtol=1e-13)


def test_a_book_has_the_bits_of_the_grid():
    strikes, expiries = np.geomspace(1, 1e4, 401), np.geomspace(1e-15, 300, 403)
    book = greeks("P", strike=strikes[:, None], expiry=expiries, rate=0.03)
    grid = nagshim.s30abc("P", strikes, 100, expiries, 0.3, 0.03, 0.02)
    assert type(book) is type(grid)
    assert np.array(book).tobytes() == np.array(grid).tobytes()


@pytest.mark.parametrize("rows", [5, 150_001])
def test_columns_of_any_type_and_stride(rows):
    strikes = np.arange(rows) % 50 + 80.0
    unaligned = np.zeros(rows, [("flag", "i1"), ("strike", "f8")])["strike"]
    unaligned[:] = strikes
    converted = (strikes.astype(dtype) for dtype in ("i4", "f4", ">f8", object))
    for held in *converted, unaligned, np.repeat(strikes, 3)[::3], strikes[::-1].copy()[::-1]:
        np.testing.assert_array_equal(price("C", strike=held), price("C", strike=strikes))


SPELLINGS = ["c", "PUT", "Call", "P"]


@pytest.mark.parametrize(
    "kind",
    [
        SPELLINGS,
        [CallPut.CALL, "p", "C", CallPut.PUT],
        np.array([CallPut.CALL, CallPut.PUT] * 2),
        *(np.array(SPELLINGS, dtype) for dtype in ("U", "S", "T", object)),
        *(pd.Series(SPELLINGS, dtype=dtype) for dtype in ("string", "category", object)),
        pd.Categorical(SPELLINGS, categories=["unused", *SPELLINGS]),
    ],
)
def test_kinds_in_every_spelling(kind):
    assert list(price(kind)) == [price("C"), price("P")] * 2


@pytest.mark.parametrize(
    "hold", [list, np.array, partial(np.array, dtype=object), pd.Series, pd.Categorical]
)
def test_kinds_are_converted_without_a_python_loop(hold):
    def lines_run(rows):
        kind, events = hold(SPELLINGS * rows), []

        def trace(frame, event, argument):
            events.append(event)
            return trace

        before = sys.gettrace()
        sys.settrace(trace)
        try:
            price(kind)
        finally:
            sys.settrace(before)
        return len(events)

    assert lines_run(10_000) < lines_run(1) + 1000


@pytest.mark.parametrize(
    "kind",
    [
        "straddle",
        "",
        0,
        [1, 2],
        ["C", "X"],
        np.array(["C", "callz"]),
        [True],
        [{}],
        pd.Series(["C", "x"]),
    ],
)
def test_a_bad_kind_is_named(kind):
    with pytest.raises(NagValueError, match="On entry, kind = "):
        price(kind, errors="ignore")


@pytest.mark.parametrize(
    ("changes", "text"),
    [
        ({"spot": [1, 2], "vol": [1, 2, 3]}, "vol has shape (3,), and spot has (2,)"),
        ({"expiry": np.timedelta64(3, "D")}, "expiry is real"),
        ({"strike": ["100"]}, "strike is real"),
        ({"errors": "coerce"}, "errors = 'coerce'"),
    ],
)
def test_bad_arguments_are_named(changes, text):
    with pytest.raises(NagValueError, match=re.escape(text)):
        price("C", **changes)


def test_empty_input_gives_empty_output():
    assert (
        price([]).shape
        == greeks("C", spot=[]).zomma.shape
        == implied_vol("P", price=[]).shape
        == (0,)
    )


@pytest.mark.parametrize("gap", [math.nan, None, pd.NA])
@pytest.mark.parametrize("name", ["kind", "price", *TERMS])
def test_a_missing_value_gives_nan_silently(name, gap):
    whole = {"kind": "C", "price": 9.0, **TERMS}
    holed = whole | {name: [whole[name], gap]}
    np.testing.assert_array_equal(
        implied_vol(**holed, errors="raise"), [implied_vol("C"), math.nan]
    )
    assert implied_vol(**holed, return_status=True)[1].tolist() == [Status.OK, Status.MISSING]


def test_masked_entries_are_missing():
    kind, spot = (
        np.ma.array(["C", "?", "C"], mask=[0, 1, 0]),
        np.ma.array([100, 100, -1], mask=[0, 0, 1]),
    )
    np.testing.assert_array_equal(price(kind, spot=spot), [price("C"), math.nan, math.nan])


@pytest.mark.parametrize(
    ("function", "name", "value", "status"),
    [
        (price, "spot", -1.0, Status.BAD_SPOT),
        (price, "strike", math.inf, Status.BAD_STRIKE),
        (price, "expiry", -1e-9, Status.BAD_EXPIRY),
        (greeks, "vol", -0.2, Status.BAD_VOL),
        (greeks, "rate", math.inf, Status.BAD_RATE),
        (greeks, "dividend", -math.inf, Status.BAD_DIVIDEND),
        (implied_vol, "expiry", 0.0, Status.BAD_EXPIRY),
        (implied_vol, "price", -1.0, Status.BAD_PRICE),
        (implied_vol, "price", 5.0, Status.PRICE_TOO_LOW),
        (implied_vol, "price", 106.0, Status.PRICE_TOO_HIGH),
    ],
)
def test_an_impossible_row_spoils_no_other(function, name, value, status):
    good = function.keywords[name]
    call = partial(function, "P", **{name: [good, value, good, value]})
    expected = np.multiply.outer(function("P"), [1, math.nan, 1, math.nan])
    text = re.escape(
        f"2 of 4 rows are impossible. The first is row 1, with {name} = {value}: {name} must"
    )

    np.testing.assert_array_equal(call(errors="ignore"), expected)
    with pytest.warns(NagAlgorithmicWarning, match=text) as caught:
        np.testing.assert_array_equal(call(), expected)
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.raises(NagValueError, match=text):
        call(errors="raise")
    assert call(errors="raise", return_status=True)[1].tolist() == [Status.OK, status] * 2


def test_one_warning_counts_every_buffer():
    spot = np.full((3, 100_000), 100, np.int32)
    spot[1:, -1] = -5
    with pytest.warns(NagAlgorithmicWarning, match=r"2 of 300000 .* row \(1, 99999\)") as caught:
        price("C", spot=spot)
    assert len(caught) == 1


def test_limits_at_expiry():
    g = greeks([["C"], ["P"]], strike=[90, 100, 110], expiry=0)
    assert g.p.tolist() == [[10, 0, 0], [0, 0, 10]]
    assert g.delta.tolist() == [[1, 0.5, 0], [0, -0.5, -1]]
    assert not np.any([g.gamma, g.vega, g.rho, g.speed, g.vomma])


@pytest.mark.parametrize("kind", ["C", "P"])
def test_zero_volatility_is_the_limit_of_small_ones(kind):
    np.testing.assert_allclose(greeks(kind, vol=0), greeks(kind, vol=1e-4), rtol=1e-15)


def test_zero_volatility_on_the_forward():
    g = greeks("C", strike=100, vol=0, rate=0.02)
    assert (g.p, g.gamma) == (0, 0)
    assert g.delta == pytest.approx(math.exp(-0.015) / 2, rel=1e-15)


def test_the_bounds_of_a_price():
    quotes = [0, 20 - 1e-12, 20 - 4e-15, 20, 100, math.nextafter(100, 0)]
    vol, status = implied_vol(
        "C", price=quotes, strike=[120] + [80] * 5, rate=0, dividend=0, return_status=True
    )
    assert status.tolist() == [0, Status.PRICE_TOO_LOW, 0, 0, Status.PRICE_TOO_HIGH, 0]
    np.testing.assert_array_equal(vol[:5], [0, math.nan, 0, 0, math.nan])
    assert 15 < vol[5] < 25


def test_broadcasting_copies_nothing():
    """Counts bytes, which unlike time or resident memory are the same on every run."""
    strike, expiry = np.linspace(50, 150, 2000)[:, None], np.linspace(0.1, 2, 1000, dtype="f4")
    tracemalloc.start()
    result = price("C", strike=strike, expiry=expiry)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1.5 * result.nbytes
