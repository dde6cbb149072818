"""The columns of pyarrow and polars, and the quantities of astropy and pint."""

import datetime
import math

import astropy.units as u
import dask.array as da
import numpy as np
import pandas as pd
import pint
import polars as pl
import pyarrow as pa
import pytest
import xarray as xr
from astropy.table import Column, MaskedColumn
from astropy.utils.masked import Masked
from books import assert_same, each_book, fields, greeks, price, row_by_row
from pandas.arrays import ArrowExtensionArray

import nagshim
from nagshim import NagAlgorithmicWarning, NagValueError, Status

UNITS = pint.UnitRegistry()


def encoded(values):
    return pa.chunked_array([pa.array(values).dictionary_encode()])


WITH_NULLS = {
    "arrow": pa.array,
    "dictionary": lambda values: pa.array(values).dictionary_encode(),
    "chunked dictionary": encoded,
    "list of dictionaries": lambda values: [encoded(values)],
    "table": lambda values: pa.table({"column": encoded(values)}),
    "arrow scalars": lambda values: list(encoded(values)),
    "polars": pl.Series,
    "polars from dictionary": lambda values: pl.Series(encoded(values)),
    "pandas from dictionary": lambda values: encoded(values).to_pandas(),
    "pandas on a dictionary": lambda values: pd.Series(ArrowExtensionArray(encoded(values))),
    "polars frame": lambda values: pl.DataFrame({"column": values}),
    "astropy column": lambda values: MaskedColumn([*values[:2], values[1]], mask=[0, 0, 1]),
    "astropy masked": lambda values: Masked(np.array([*values[:2], values[1]]), mask=[0, 0, 1]),
}


@pytest.mark.parametrize("holder", WITH_NULLS)
@pytest.mark.parametrize(
    ("name", "values"), [("kind", ["C", "P"]), ("strike", [90, 110]), ("strike", [90.5, 110.5])]
)
def test_a_null_is_a_missing_row(holder, name, values):
    result, status = price(
        **{"kind": "C", name: WITH_NULLS[holder]([*values, None])}, return_status=True
    )
    assert_same(np.ravel(result), [*price(**{"kind": "C", name: values}), math.nan])
    assert np.ravel(status).tolist() == [Status.OK, Status.OK, Status.MISSING]


def test_a_long_encoded_column_of_kinds_keeps_its_nulls():
    kind = pd.Series(ArrowExtensionArray(encoded(["C", "P", None] * 1000)))
    assert_same(price(kind), [price("C"), price("P"), math.nan] * 1000)


@pytest.mark.parametrize("hold", [pa.table, pl.DataFrame, pd.DataFrame])
def test_a_boolean_column_among_numbers_is_refused(hold):
    with pytest.raises(NagValueError, match="strike holds True"):
        price("C", strike=hold({"a": [100.0], "b": [True]}))


def test_a_null_reaches_no_routine_as_a_number():
    with pytest.raises(NagValueError, match=r"x\[2\] = NaN"):
        nagshim.s30aac("C", encoded([90, 110, None]), 100, 1, 0.2, 0, 0)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("vol", 20 * u.percent),
        ("vol", [0.2, 20 * u.percent]),
        ("vol", Column([20.0], unit="%")),
        ("vol", 20 * UNITS.percent),
        ("vol", np.fromiter([20 * UNITS.percent], object)),
        ("vol", UNITS.Quantity(da.ones(2), "percent")),
        ("vol", xr.DataArray(np.ones(2) * UNITS.percent)),
        ("rate", 0.01 / u.day),
        ("rate", 3 * u.percent / u.yr),
        ("expiry", [30, 60] * u.day),
        ("expiry", [[30] * u.day]),
        ("expiry", 30 * UNITS.day),
        ("expiry", 2 / u.yr),
    ],
    ids=lambda value: value if isinstance(value, str) else type(value).__name__,
)
def test_a_unit_that_changes_the_meaning_is_refused(name, value):
    with pytest.raises(NagValueError, match=f"{name} has the unit .* would change the meaning"):
        price("C", **{name: value})
    argument = {"vol": "sigma", "rate": "r", "expiry": "t"}[name]
    good = {"x": 1, "s": 1, "t": 1, "sigma": 1, "r": 0, "q": 0}
    with pytest.raises(NagValueError, match=f"{argument} has the unit"):
        nagshim.s30aac("C", **good | {argument: value})


@pytest.mark.parametrize(
    ("year", "one"), [(u.yr, u.dimensionless_unscaled), (UNITS.year, UNITS.dimensionless)]
)
def test_a_unit_that_changes_nothing_is_taken(year, one):
    terms = {"expiry": 0.75 * year, "rate": 0.03 / year, "vol": 0.3 / year**0.5}
    assert price("C", spot=100 * one, **terms) == price("C")
    assert_same(price("C", spot=Column([100.0])), [price("C")])


def test_a_polars_series_gives_an_array():
    result = price(pl.Series(["C", "P"], dtype=pl.Categorical), strike=pl.Series([90, 110]))
    assert type(result) is np.ndarray
    assert_same(result, price(["C", "P"], strike=[90, 110]))


CHAIN = pl.DataFrame({"kind": ["C", "P", None, "C"], "expiry": [0.5, 1.0, 2.0, None]})


@each_book
def test_an_expression_gives_expressions(book):
    expressions = fields(book(pl.col("kind"), expiry=pl.col("expiry")))
    result = CHAIN.lazy().select(expressions).collect()
    assert_same(result.to_numpy().T, row_by_row(book, *CHAIN))
    assert all(column.is_null().to_list() == [False, False, True, True] for column in result)


def test_expressions_are_named_and_overwrite_no_input():
    some, status = greeks(pl.col("kind"), only=["delta"], return_status=True)
    assert some.gamma is None
    result = CHAIN.lazy().with_columns(price(pl.col("kind")), some.delta, status)
    added = {"price": pl.Float64, "delta": pl.Float64, "status": pl.UInt8}
    assert result.collect_schema() == {**CHAIN.schema, **added}
    assert result.collect()["status"].to_list() == [0, 0, Status.MISSING, 0]


def test_an_expression_warns_or_raises_only_when_collected():
    impossible = {"spot": pl.col("expiry") - 0.75}
    raising = CHAIN.lazy().select(price("C", **impossible, errors="raise"))
    with pytest.raises(NagValueError, match=r"spot = -0\.25"):
        raising.collect()
    with pytest.warns(NagAlgorithmicWarning):
        result = CHAIN.select(price("C", **impossible))["price"]
    assert result.is_nan().to_list() == [True, False, False, None]


@pytest.mark.parametrize("engine", ["in-memory", "streaming"])
def test_expressions_pair_with_arrays_and_aggregates(engine):
    rows = 30_000
    strike, kind = np.linspace(80, 120, rows), ["C", None, "P"] * (rows // 3)
    frame = pl.concat(
        [pl.DataFrame({"strike": part}) for part in np.split(strike, 3)], rechunk=False
    )
    expression = price(kind, strike=pl.col("strike"), spot=pl.col("strike").max(), vol=strike / 400)
    result = frame.lazy().select(expression).collect(engine=engine)["price"]
    assert_same(result.to_numpy(), price(kind, strike=strike, spot=120, vol=strike / 400))


def test_an_expression_works_in_groups():
    frame = pl.DataFrame({"name": list("aba"), "strike": [90, 50, 110]})
    expression = price("C", strike=pl.col("strike"), spot=pl.col("strike").mean()).over("name")
    expected = price("C", strike=[90, 50, 110], spot=[100, 50, 100])
    assert_same(frame.select(expression)["price"].to_numpy(), expected)


def test_what_cannot_be_an_expression_is_refused_by_name():
    with pytest.raises(NagValueError, match="x is a lazy polars Expr"):
        nagshim.s30aac("C", pl.col("x"), 1, 1, 1, 0, 0)
    with pytest.raises(NagValueError, match="spot comes from polars and vol from pandas"):
        price("C", spot=pl.col("x"), vol=pd.Series([0.2]))
    with pytest.raises(NagValueError, match="in years"):
        pl.DataFrame({"day": [datetime.date(2030, 1, 1)]}).select(price("C", expiry=pl.col("day")))


def test_amounts_may_be_in_one_currency():
    dollars, euros = u.def_unit("USD"), u.def_unit("EUR")
    strike = MaskedColumn([90.0, 95.0], mask=[False, True], unit=dollars)
    assert_same(price("C", spot=100 * dollars, strike=strike), [price("C", strike=90), math.nan])
    rest = 0.5, 0.2, 0.03, 0
    expected = nagshim.s30aac("C", 90, 100, *rest)
    assert_same(nagshim.s30aac("C", [90] * dollars, 100 * dollars, *rest), expected)
    with pytest.raises(NagValueError, match="spot is in EUR and strike is in USD"):
        price("C", spot=100 * euros, strike=strike)
    for changes in {"vol": 0.2 * dollars}, {"strike": [90 * euros]}, {"spot": 100 / u.yr}:
        with pytest.raises(NagValueError, match="has the unit"):
            price("C", **changes)
