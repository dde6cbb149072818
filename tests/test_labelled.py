"""xarray objects and Dask arrays in, and the same out."""

import math
import pickle
import sys

import dask
import dask.array as da
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from books import assert_same, each_book, fields, greeks, price, row_by_row
from support import run

from nagshim import NagAlgorithmicWarning, NagValueError, Status


def test_none_of_them_is_imported_unasked():
    code = "nagshim.greeks(['C'], spot=[1, None], strike=1, expiry=1, vol=1, rate=0)"
    loaded = run(
        sys.executable, "-c", f"import sys, nagshim; {code}; print(*sys.modules)"
    ).stdout.split()
    assert not {"pandas", "xarray", "dask", "polars", "pyarrow", "scipy", "elftools"} & set(loaded)


@pytest.mark.parametrize("is_lazy", [False, True])
def test_xarray_keeps_its_labels(is_lazy):
    kind = xr.DataArray(["C", "P"], {"kind": ["call", "put"]})
    strike = xr.DataArray([90.0, 100.0, -1.0], {"name": list("abc")})
    if is_lazy:
        kind, strike = kind.chunk(1), strike.chunk(2)
    result, status = greeks(kind, strike=strike, return_status=True)
    assert dask.is_dask_collection(result.vega) == is_lazy
    assert result.vega.dims == ("kind", "name")
    assert result.delta.sel(kind="put", name="a").compute() == greeks("P", strike=90).delta
    assert status.sel(kind="call").to_numpy().tolist() == [0, 0, Status.BAD_STRIKE]


def test_dask_stays_lazy_and_raises_when_computed():
    computed = []
    spot = da.from_array(np.array([100.0, 100, 100, -1]), 2)
    spot = spot.map_blocks(lambda block: computed.append(1) or block, meta=np.empty(0))
    result = price("C", spot=spot, strike=da.ones(4, chunks=3), errors="raise")
    assert (result.dtype, result.shape, computed) == (np.float64, (4,), [])
    with pytest.raises(NagValueError, match="spot = -1"):
        result.compute()


@each_book
@pytest.mark.parametrize(
    "hold", [xr.DataArray, lambda v: da.from_array(v, 2), lambda v: xr.DataArray(v).chunk(2)]
)
def test_every_book_takes_them(book, hold):
    kind, expiry = np.array(["C", "P", "P"]), np.array([0.5, math.nan, 2])
    result = fields(book(hold(kind), expiry=hold(expiry)))
    assert {*map(type, result)} == {type(hold(expiry))}
    assert_same(dask.compute(*pickle.loads(pickle.dumps(result))), row_by_row(book, kind, expiry))


@pytest.mark.parametrize("hold", [xr.DataArray, da.from_array])
def test_only_leaves_the_other_fields_none(hold):
    result = greeks("C", strike=hold(np.array([90.0])), only=["vega"])
    assert (result.p, float(result.vega[0])) == (None, greeks("C", strike=90).vega)


def test_dask_tells_apart_calls_on_the_same_arrays():
    strike = da.ones(2) * 90
    results = [getattr(greeks("C", strike=strike, only=n), n)[0] for n in ("delta", "vega")]
    expected = greeks("C", strike=90)
    assert dask.compute(*results) == (expected.delta, expected.vega)


def test_dask_broadcasts_across_chunks():
    strike, expiry = np.array([[90.0], [100], [110]]), np.array([0.5, 1, 2, 3])
    vol = np.ma.array(np.full((1, 4), 0.3), mask=[[0, 1, 0, 0]])
    lazy = price(["C"], strike=da.from_array(strike, 2), expiry=expiry, vol=da.from_array(vol, 3))
    assert_same(lazy.compute(), price("C", strike=strike, expiry=expiry, vol=vol))


def test_dask_arrays_of_unknown_size():
    strike, kind = np.arange(80.0, 120), np.array(["C", "P"] * 20)
    is_kept = strike % 3 > 0
    lazy_kind, lazy_strike = (
        da.from_array(v, 7)[da.from_array(is_kept, 7)] for v in (kind, strike)
    )
    assert math.isnan(lazy_strike.size)
    result = greeks(lazy_kind, strike=lazy_strike, spot=lazy_strike + 1)
    expected = greeks(kind[is_kept], strike=strike[is_kept], spot=strike[is_kept] + 1)
    assert_same(dask.compute(*result), expected)


@pytest.mark.parametrize("is_lazy", [False, True])
def test_an_outer_join_gives_missing_rows(is_lazy):
    kind = xr.DataArray(["C", "P"], {"name": ["a", "b"]})
    strike = xr.DataArray([90, 110], {"name": ["b", "c"]})
    with xr.set_options(arithmetic_join="outer"):
        result, status = price(
            kind.chunk(1) if is_lazy else kind, strike=strike, return_status=True
        )
    assert_same(result, [math.nan, price("P", strike=90), math.nan])
    assert_same(status, [Status.MISSING, Status.OK, Status.MISSING])


@pytest.mark.parametrize("join", ["inner", "outer"])
def test_labels_with_nothing_in_common_warn(join):
    spot, strike = (xr.DataArray([100.0], {"name": [label]}) for label in "ab")
    with (
        xr.set_options(arithmetic_join=join),
        pytest.warns(NagAlgorithmicWarning, match="spot and strike have no label in common"),
    ):
        assert price("C", spot=spot, strike=strike).isnull().all()


def test_a_dataset_gives_a_dataset():
    result = price("C", strike=xr.Dataset({"low": ("row", [90.0]), "high": ("row", [110.0])}))
    assert result.high.item() == price("C", strike=110)


@pytest.mark.parametrize(
    ("changes", "text"),
    [
        ({"spot": pd.Series([1, 2]), "vol": xr.DataArray([1, 2])}, "vol from xarray"),
        ({"spot": da.ones(2), "vol": da.ones(3)}, "vol has shape"),
    ],
)
def test_ambiguous_pairings_are_refused(changes, text):
    with pytest.raises(NagValueError, match=text):
        price("C", **changes)


@pytest.mark.parametrize("form", [lambda index: index, np.asarray, list])
@pytest.mark.parametrize("expiries", [[0.5, 1.0], [0.5, 1.0, 2.0]], ids=["square", "oblong"])
def test_the_labels_of_a_dimension_run_along_it(form, expiries):
    vols = np.linspace(0.1, 0.4, 2 * len(expiries)).reshape(2, -1)
    surface = xr.DataArray(vols, {"k": [90.0, 110.0], "t": expiries})
    strike, expiry = (form(surface.indexes[dimension]) for dimension in "kt")
    result = price("C", vol=surface, strike=strike, expiry=expiry)
    assert result.dims == ("k", "t")
    assert_same(result, price("C", vol=vols, strike=[[90], [110]], expiry=expiries))
