"""Series and DataFrames in, and the same out."""

import math

import numpy as np
import pandas as pd
import pytest
from books import assert_same, each_book, fields, greeks, price, row_by_row

from nagshim import NagAlgorithmicWarning, NagValueError, Status


@each_book
@pytest.mark.parametrize("order", [[0, 1, 2], [2, 0, 1]], ids=["one frame", "reordered"])
def test_series_give_series(book, order):
    frame = pd.DataFrame({"kind": ["C", "P", None], "expiry": [0.5, 1, 2]}, list("abc"))
    result, status = book(frame.kind, expiry=frame.expiry.iloc[order], return_status=True)
    assert all(field.index.equals(frame.index) for field in [*fields(result), status])
    assert_same(fields(result), row_by_row(book, frame.kind, frame.expiry))
    assert status.tolist() == [Status.OK, Status.OK, Status.MISSING]


@pytest.mark.parametrize("repeats", [1, 1000])
@pytest.mark.parametrize("dtype", [None, object, "string", "string[pyarrow]", "category"])
def test_a_column_of_kinds_has_any_type(dtype, repeats):
    kind = pd.Series(["put", None, "CE"] * repeats, dtype=dtype)
    assert_same(price(kind), [price("P"), math.nan, price("C")] * repeats)


def test_only_leaves_the_other_fields_none():
    result = greeks("C", strike=pd.Series([90.0], ["a"]), only=["vega"])
    assert (result.p, result.vega["a"]) == (None, greeks("C", strike=90).vega)


def test_labels_are_not_taken_for_attributes():
    spot = pd.Series(100.0, ["units", "unit", "mask", "magnitude"])
    assert_same(price("C", spot=spot, strike=spot[::-1]), [price("C", strike=100)] * 4)


def test_series_are_aligned_on_their_index():
    kind = pd.Series({"b": "P", "a": "C", "c": "C"}, dtype="category")
    strike = pd.Series({"a": 90, "b": 110, "d": 100})
    expected = [price("C", strike=90), price("P", strike=110), math.nan, math.nan]
    result, status = price(kind, strike=strike, return_status=True)
    pd.testing.assert_series_equal(result, pd.Series(expected, list("abcd")), check_exact=True)
    assert status.to_dict() == {"a": 0, "b": 0, "c": Status.MISSING, "d": Status.MISSING}


def test_a_shared_index_is_kept_with_its_order_and_repeats():
    book = pd.DataFrame({"strike": [90, 100, 110], "vol": 0.2}, pd.Index([7, 3, 7], name="id"))
    delta = greeks("C", strike=book.strike, vol=book.vol, spot=[99, 100, 101]).delta
    assert delta.index.identical(book.index)
    assert list(delta) == list(
        greeks("C", strike=[90, 100, 110], vol=0.2, spot=[99, 100, 101]).delta
    )


@pytest.mark.parametrize("dtype", ["Float64", "Int64", "float64[pyarrow]", object])
def test_na_is_missing(dtype):
    result = price(pd.Series(["C", "C", None]), spot=pd.Series([100, pd.NA, 100], dtype=dtype))
    np.testing.assert_array_equal(result, [price("C"), math.nan, math.nan])


def test_data_frames_keep_both_axes():
    vol = pd.DataFrame([[0.2, 0.3], [0.4, 0.5]], [90, 110], [0.5, 1.0])
    terms = {"strike": [[90], [110]], "expiry": vol.columns}
    expected = pd.DataFrame(price("C", vol=vol.to_numpy(), **terms), vol.index, vol.columns)
    pd.testing.assert_frame_equal(price("C", vol=vol, **terms), expected, check_exact=True)


def test_a_warning_gives_the_label():
    with pytest.warns(NagAlgorithmicWarning, match=r"row 1 \(label XYZ\)"):
        price("C", spot=pd.Series({"ABC": 1, "XYZ": -1}))


ONE, OTHER = pd.Series([1.0, 2.0], ["a", "b"]), pd.Series([1.0, 2.0], ["b", "a"])
STRIKES = {("B", 55): 55.0, ("A", 110): 110.0, ("B", 45): 45.0, ("A", 90): 90.0}
TENORS = {("A", "2y"): 2.0, ("B", "1y"): 1.0, ("A", "6m"): 0.5, ("B", "3m"): 0.25}


def by_levels(values, *names):
    return pd.Series(values).rename_axis(list(names))


def test_different_levels_are_paired_by_the_one_they_share():
    spots = {"B": 50.0, "A": 100.0}
    result = price(
        "C",
        spot=pd.Series(spots).rename_axis("ticker"),
        strike=by_levels(STRIKES, "ticker", "strike"),
        expiry=by_levels(TENORS, "ticker", "tenor"),
    )
    assert result.reorder_levels(["ticker", "strike", "tenor"]).to_dict() == {
        (ticker, strike, tenor): price("C", spot=spots[ticker], strike=strike, expiry=years)
        for ticker, strike in STRIKES
        for (owner, tenor), years in TENORS.items()
        if owner == ticker
    }


def test_levels_are_paired_by_name_and_not_by_place():
    labels = [(1, 2), (2, 1)]
    spot = by_levels(dict(zip(labels, [90, 110], strict=True)), "a", "b")
    strike = by_levels(dict(zip(labels, [110, 90], strict=True)), "b", "a")
    expected = {(1, 2): price("C", spot=90, strike=90), (2, 1): price("C", spot=110, strike=110)}
    assert price("C", spot=spot, strike=strike).to_dict() == expected


@pytest.mark.parametrize("tickers", ["AAB", "BAB", "ACA"])
def test_a_book_that_repeats_labels_keeps_its_rows(tickers):
    book = pd.DataFrame({"kind": list("CPC"), "strike": [90, 100, 110]}, list(tickers))
    spots = {"D": 1.0, "B": 95.0, "A": 105.0}
    result = price(book.kind, spot=pd.Series(spots), strike=book.strike)
    assert result.index.equals(book.index)
    assert_same(result, price(list("CPC"), spot=[*map(spots.get, tickers)], strike=[90, 100, 110]))


@pytest.mark.parametrize("hold", [pd.Series, pd.DataFrame, lambda s: pd.DataFrame(s).T])
def test_labels_with_nothing_in_common_warn(hold):
    terms = {"spot": hold(ONE), "strike": hold(pd.Series([1.0, 2.0]))}
    with pytest.warns(NagAlgorithmicWarning, match="spot and strike have no label in") as caught:
        assert np.isnan(price("C", **terms).to_numpy()).all()
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.raises(NagValueError, match="no label in common"):
        price("C", **terms, errors="raise")
    price("C", **terms, errors="ignore")


@pytest.mark.parametrize("expiries", [[0.5, 1.0], [0.5, 1.0, 2.0]])
@pytest.mark.parametrize(
    "strikes_of",
    [
        lambda frame: frame.index,
        lambda frame: frame.index.to_numpy(),
        lambda frame: [*frame.index],
        lambda frame: frame.index.astype(float),
        lambda frame: frame.index.copy().rename(None),
    ],
)
def test_a_frames_index_belongs_to_its_rows(strikes_of, expiries):
    vols = np.linspace(0.2, 0.5, 2 * len(expiries)).reshape(2, -1)
    frame = pd.DataFrame(vols, pd.RangeIndex(90, 130, 20, name="strike"), expiries)
    result = price("C", vol=frame, strike=strikes_of(frame), expiry=frame.columns)
    assert_same(result, price("C", vol=vols, strike=[[90], [110]], expiry=expiries))


def test_what_comes_from_a_frames_index_belongs_to_its_rows():
    rows = pd.MultiIndex.from_tuples([("C", 0.9), ("P", 1.1)], names=["kind", "moneyness"])
    frame = pd.DataFrame(0.3, rows, pd.Index([73, 365], name="days"))
    kind, moneyness = map(rows.get_level_values, rows.names)
    result = price(kind, vol=frame, strike=moneyness * 100, expiry=frame.columns / 365)
    assert_same(result, price([["C"], ["P"]], strike=[[0.9 * 100], [1.1 * 100]], expiry=[0.2, 1]))


def test_an_index_that_could_be_either_axis_warns():
    frame = pd.DataFrame(0.3, [0.9, 1.1], [0.5, 1.0])
    with pytest.warns(NagAlgorithmicWarning, match="strike could belong to either axis"):
        price("C", vol=frame, strike=frame.index * 100)


def test_axes_with_equal_labels_are_told_apart():
    frame = pd.DataFrame(0.3, [1.0, 2.0], [1.0, 2.0])
    result = price("C", vol=frame, spot=1, strike=frame.index, expiry=frame.columns)
    assert_same(result, price("C", spot=1, strike=[[1], [2]], expiry=[1, 2]))


def test_frames_are_aligned_on_both_axes():
    spot = pd.DataFrame([[90, 95], [100, 105]], list("ba"), list("yx"))
    kind = pd.DataFrame([["C", "P", "C"]], ["a"], list("xyz"))
    row = [price("C", spot=105), price("P", spot=100), math.nan]
    expected = pd.DataFrame([row, [math.nan] * 3], list("ab"), list("xyz"))
    pd.testing.assert_frame_equal(price(kind, spot=spot), expected, check_exact=True)


@pytest.mark.parametrize(
    ("changes", "text"),
    [
        ({"spot": ONE, "strike": OTHER, "vol": [1, 2]}, "vol then has a unique label"),
        ({"spot": ONE[["b", "b"]], "strike": ONE[["a", "a"]]}, "strike then has a unique label"),
        ({"spot": ONE, "vol": np.ones((2, 2))}, "the shape of spot"),
        ({"spot": ONE, "vol": [1, 2, 3]}, "vol has shape"),
        ({"spot": ONE, "vol": ONE.to_frame()}, "all Series or all DataFrames"),
        ({"spot": ONE, "strike": by_levels(STRIKES, "ticker", "strike")}, "cannot join the labels"),
        (
            {
                "strike": by_levels(STRIKES, "ticker", "strike").iloc[[0, 0]],
                "expiry": by_levels(TENORS, "ticker", "tenor"),
            },
            "each level of expiry is one of the book's",
        ),
    ],
)
def test_ambiguous_pairings_are_refused(changes, text):
    with pytest.raises(NagValueError, match=text):
        price("C", **changes)


@pytest.mark.parametrize("dtype", ["category", "Int64", "int64[pyarrow]"])
def test_a_frame_of_mixed_types_keeps_its_missing_entries(dtype):
    frame = pd.DataFrame({"a": pd.Series([1, None], dtype="Int64").astype(dtype), "b": [1, 1]})
    frame["c"] = pd.Categorical([None, 1])
    for result, one in (price("C", rate=frame), price("C", rate=1)), (price(frame), price("C")):
        assert_same(result, [[one, one, math.nan], [math.nan, one, one]])
