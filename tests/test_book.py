"""What all books do with scalars, lists and NumPy arrays."""

import contextlib
import datetime
import gc
import inspect
import math
import pickle
import re
import sys
import threading
import tracemalloc
from collections import deque
from decimal import Decimal
from functools import partial

import numpy as np
import pandas as pd
import pytest
from books import GREEKS, assert_same, each_book, each_of, fields, python_calls, row_by_row
from hypothesis import given
from hypothesis.extra.numpy import mutually_broadcastable_shapes
from scipy.special import ndtr

import nagshim
from nagshim import BarrierType, CallPut, NagAlgorithmicWarning, NagValueError, Status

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


@each_book
def test_a_book_is_an_ordinary_function(book):
    function, (kind, *others) = book.func, inspect.signature(book.func).parameters.values()
    assert (kind.name, {other.kind.name for other in others}) == ("kind", {"KEYWORD_ONLY"})
    assert function.__doc__
    assert pickle.loads(pickle.dumps(function)) is function
    assert pickle.loads(pickle.dumps(book("C"))) == book("C")
    with pytest.raises(TypeError, match="positional"):
        function("C", 100)
    with pytest.raises(TypeError, match="'spot'"):
        function("C")


@each_book
def test_every_form_of_input_gives_the_same_bits(book):
    """The first forms go straight to C, and the others through Python."""
    kinds, expiries = ["C", "P", "P"], [0.5, 1.0, 2.0]
    expected = row_by_row(book, kinds, expiries)
    for hold in list, np.array, tuple, deque, np.ma.array, partial(np.array, dtype=object):
        assert_same(fields(book(hold(kinds), expiry=hold(expiries))), expected)
    for expiry in 1, np.float64(1), np.array(1.0), np.int8(1), Decimal(1):
        result = fields(book("P", expiry=expiry))
        assert (result, {*map(type, result)}) == (expected[:, 1].tolist(), {float})


@each_book
def test_every_column_can_be_missing_or_impossible(book):
    for name, good in book.keywords.items():
        bad = None if name == "barrier_type" else math.inf
        result, status = book("C", **{name: [good, None, bad]}, return_status=True)
        assert_same(fields(result), np.multiply.outer(fields(book("C")), [1, math.nan, math.nan]))
        assert status.tolist()[:2] == [Status.OK, Status.MISSING]
        if bad:
            assert Status(status[2]).name == f"BAD_{name.upper()}"
            for hold in list, tuple:
                with pytest.raises(NagValueError, match=f"row 1, with {name} = inf: {name} ") as e:
                    book("C", **{name: hold([good, bad])}, errors="raise")
                assert e.value.errno is None


@each_of(GREEKS)
@pytest.mark.parametrize("expiry", [1.0, [1.0, 2.0], (1.0, 2.0)])
def test_only_gives_some_fields(book, expiry):
    whole = book("P", expiry=expiry)
    assert whole.price is whole.p
    last = whole._fields[-1]
    for only, kept in [
        (["gamma", "delta"], {"delta", "gamma"}),
        ("vega", {"vega"}),
        ({"price", last}, {"p", last}),
        (iter(["p", "p"]), {"p"}),
    ]:
        some = book("P", expiry=expiry, only=only)
        assert type(some) is type(whole)
        assert {name for name, value in some._asdict().items() if value is not None} == kept
        assert_same([getattr(some, name) for name in kept], [getattr(whole, name) for name in kept])


@pytest.mark.parametrize("only", [[], ["detla"], "", [1], 3, [["delta"]]])
def test_a_bad_only_is_named(only):
    with pytest.raises(NagValueError, match="only lists one or more of p, delta"):
        greeks("C", only=only)


def peak_bytes(call):
    """Bytes, unlike time or resident memory, are the same on every run."""
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def test_only_allocates_no_other_field():
    strike = np.linspace(50, 150, 100_000)
    assert peak_bytes(lambda: greeks("C", strike=strike, only=["delta"])) < 1.5 * strike.nbytes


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
        *(np.array(SPELLINGS, dtype) for dtype in ("U", "S", ">U9", object)),
        *([np.array(SPELLINGS, "T")] if hasattr(np, "strings") else []),
        np.repeat(SPELLINGS, 2)[::2],
        ["CE", "PE", "ce", "pe"],
        ["calls", "puts", " Call ", "\tP\n"],
        *(np.array([1, -1, 1, -1], dtype) for dtype in ("i1", "i8", "f8", object)),
        [1, "P", np.int8(1), -1.0],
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


@pytest.mark.parametrize("kind", ["straddle", "", "C P", 0, 2, 0.5, True, {}, np.timedelta64(1)])
def test_a_foreign_kind_raises(kind):
    with pytest.raises(NagValueError, match="On entry, kind "):
        price(kind, errors="ignore")


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        (["C", "X"], "'X' in row 1."),
        ([1, True], "True in row 1."),
        (np.array([1, -1, 0], np.int8), "0 in row 2."),
        (np.array([1, 257]), "257 in row 1."),
        (np.array([True]), "True in row 0."),
        (np.array([["C", "P"], ["future", "P"]]).T, "'future' in row (0, 1)."),
        (pd.Series(["C", None, "x"], list("abc")), "'x' in row 2 (label c)."),
        (pd.Series(["P"] * 2000 + ["XX", "YY"], dtype="category"), "'XX' in row 2000 (label"),
    ],
)
def test_a_foreign_kind_names_its_row(kind, text):
    with pytest.raises(NagValueError, match=re.escape(f"kind = {text}")):
        price(kind, errors="ignore", return_status=True)


def test_a_column_may_have_many_spellings():
    kind = [f"{' ' * k}{word}" for k in range(40) for word in ("call", "put")]
    for held in kind, np.array(kind), np.array(kind, object):
        assert list(price(held)) == [price("C"), price("P")] * 40


def test_barrier_types_in_every_spelling():
    book = partial(nagshim.barrier.price, "C", vol=0.3, barrier=[90, 90, 120, 120], **TERMS)
    grid = partial(nagshim.s30fac, "C", x=105, s=100, k=0, t=0.75, sigma=0.3, r=0.01, q=0.02)
    short = ["DI", "do", "Ui", "UO"]
    expected = [grid(b, h=h).item() for b, h in zip(short, [90, 90, 120, 120], strict=True)]
    assert len(set(expected)) == 4
    long = ["down-and-in", "Down and Out", "UP_AND_IN", " up-and-out "]
    for types in short, long, [*BarrierType], np.array(BarrierType), pd.Categorical(long):
        assert book(barrier_type=types, rate=0.01).tolist() == expected
    assert book(barrier_type="UO", rate=0.01)[3] == expected[3]
    with pytest.raises(NagValueError, match="barrier_type = 1 in row 3"):
        book(barrier_type=["DI", "DI", "DI", 1])


@pytest.mark.parametrize(
    ("changes", "text"),
    [
        ({"spot": [1, 2], "vol": [1, 2, 3]}, "vol has shape (3,), and spot has (2,)"),
        ({"strike": [True, 100.0]}, "strike holds True"),
        ({"strike": ([100.0], [np.True_])}, "strike holds True"),
        ({"strike": [np.array([100.0]), np.array([True])]}, "strike holds True"),
        ({"strike": True}, "strike is real"),
        ({"strike": [[1.0], [1.0, 2.0]]}, "strike is rectangular"),
        ({"strike": [1.0, 10**400]}, "strike fits a float"),
        ({"strike": ["100"]}, "strike is real"),
        ({"errors": "coerce"}, "errors = 'coerce'"),
    ],
)
def test_bad_arguments_are_named(changes, text):
    with pytest.raises(NagValueError, match=re.escape(text)):
        price("C", **changes)


@pytest.mark.parametrize(
    "expiry",
    [
        datetime.date(2030, 1, 1),
        datetime.timedelta(days=30),
        np.timedelta64(30, "D"),
        [0.5, np.timedelta64(30, "ns")],
        [np.array([0.5]), np.array([30], "m8[ns]")],
        np.ma.array(np.array([30, 1], "m8[ns]"), mask=[0, 1]),
        pd.Timestamp("2030-01-01"),
        pd.Timedelta(days=30),
        pd.Period("2030-01"),
        pd.Series(pd.to_datetime(["2030-01-01"], utc=True)),
        pd.Series(pd.to_timedelta([30], "D")),
    ],
    ids=lambda expiry: type(expiry).__name__,
)
def test_a_date_is_refused_with_the_way_to_years(expiry):
    advice = re.escape("is real, in years.") + r'.*timedelta64\(365, "D"\)'
    with pytest.raises(NagValueError, match=f"expiry {advice}"):
        price("C", expiry=expiry)
    with pytest.raises(NagValueError, match=r"t is real, in years|t has masked"):
        nagshim.s30aac("C", 1, 1, expiry, 1, 0, 0)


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


@pytest.mark.parametrize(("name", "good", "hidden"), [("kind", "C", "P"), ("spot", 100, 50)])
def test_masked_entries_are_missing_inside_a_list(name, good, hidden):
    row = np.ma.array([good, hidden], mask=[0, 1])
    objects = np.fromiter([good, np.ma.masked], object)
    for held in [row, row], ([row], [[good, None]]), [good, np.ma.masked], [*row], objects:
        result, status = price(**{"kind": "C", name: held}, return_status=True)
        assert_same(result, np.broadcast_to([price("C"), math.nan], result.shape))
        assert (status == [Status.OK, Status.MISSING]).all()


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
    strike, expiry = np.linspace(50, 150, 2000)[:, None], np.linspace(0.1, 2, 1000, dtype="f4")
    assert peak_bytes(lambda: price("C", strike=strike, expiry=expiry)) < 1.5 * 8 * 2000 * 1000


@each_book
def test_plain_input_runs_no_python_but_the_function(book):
    for kind, expiry in ("C", 1), (["C", "put"], [1.0, 2]), (np.array(["C", "P"]), np.ones((3, 1))):
        assert python_calls(partial(book, kind, expiry=expiry)) == [book.func.__name__]


def test_no_call_leaks():
    kind, strike = np.array(["C", "P"], object), np.array([[90.0], [-1.0]])

    def calls():
        for _ in range(100):
            greeks(kind, strike=strike, errors="ignore", only=["delta"])
            greeks("C", strike=[1.0, None], return_status=True)
            nagshim.s30abc("C", [1.0, 2], 1, (1.0,), 1, 0, 0)
            nagshim.d03ndc(1, 1, 1, 0, 1, [False] * 3, strike[0], [0], 1)
            for bad in {"errors": "raise"}, {"vol": [1, 2, 3]}, {"kind": ["C", "X"]}:
                with contextlib.suppress(NagValueError):
                    price(**{"kind": kind, "strike": strike} | bad)

    def references():
        calls()
        gc.collect()
        getattr(sys, "_clear_internal_caches", sys._clear_type_cache)()
        return sys.getrefcount(kind), sys.getrefcount(strike), sys.getallocatedblocks()

    references()
    before, after = references(), references()
    assert after[:2] == before[:2]
    assert after[2] - before[2] < 50


@pytest.mark.parametrize(
    "call",
    [partial(price, "C", strike=np.full(10**5, 1.0)), partial(nagshim.s15apc, np.zeros(10**5))],
)
def test_other_threads_run_during_a_large_call(call):
    """With no switching on a timer, the other thread can run only if a call lets go of the GIL."""
    ran, interval, start = [], sys.getswitchinterval(), threading.Event()
    other = threading.Thread(target=lambda: start.wait() and ran.append(True))
    sys.setswitchinterval(1000)
    try:
        other.start()
        start.set()
        has_run = any(call() is None or ran for _ in range(10_000))
    finally:
        sys.setswitchinterval(interval)
        other.join()
    assert has_run
