"""pandas, xarray and Dask in, and the same out."""

import math
import sys
from functools import partial

import dask
import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from distributed import Client, LocalCluster
from support import run

import nagshim
from nagshim import NagAlgorithmicWarning, NagValueError, Status

TERMS = {"spot": 100.0, "strike": 105.0, "expiry": 0.75, "rate": 0.03}
price = partial(nagshim.price, vol=0.3, **TERMS)
greeks = partial(nagshim.greeks, vol=0.3, **TERMS)


def test_none_of_them_is_imported_unasked():
    code = "nagshim.greeks(['C'], spot=[1, None], strike=1, expiry=1, vol=1, rate=0)"
    loaded = run(
        sys.executable, "-c", f"import sys, nagshim; {code}; print(*sys.modules)"
    ).stdout.split()
    assert not {"pandas", "xarray", "dask", "scipy", "elftools"} & set(loaded)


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


@pytest.mark.parametrize(
    ("changes", "text"),
    [
        ({"spot": ONE, "strike": OTHER, "vol": [1, 2]}, "vol then has a unique label"),
        ({"spot": ONE[["b", "b"]], "strike": ONE[["a", "a"]]}, "strike then has a unique label"),
        ({"spot": ONE, "vol": np.ones((2, 2))}, "the shape of spot"),
        ({"spot": ONE, "vol": [1, 2, 3]}, "vol has shape"),
        ({"spot": ONE, "vol": ONE.to_frame()}, "all Series or all DataFrames"),
        ({"spot": ONE, "vol": xr.DataArray([1, 2])}, "vol from xarray"),
        ({"spot": dd.from_pandas(ONE, 1)}, "spot is a lazy Series"),
        ({"spot": da.ones(2), "vol": da.ones(3)}, "vol has shape"),
    ],
)
def test_ambiguous_pairings_are_refused(changes, text):
    with pytest.raises(NagValueError, match=text):
        price("C", **changes)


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


@pytest.fixture(scope="module")
def cluster():
    options = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard": False},
    }
    with (
        LocalCluster(n_workers=2, threads_per_worker=2, processes=True, **options) as local,
        Client(local) as client,
    ):
        yield client


@pytest.fixture
def chain():
    random = np.random.default_rng(1)
    columns = {"strike": random.uniform(80, 120, 5000), "vol": random.uniform(0.2, 0.5, 5000)}
    return pd.DataFrame(columns | {"kind": random.choice(["call", "put"], 5000)})


def test_arrays_on_a_cluster(cluster, chain):
    kind = da.from_array(chain.kind.to_numpy("U4"), 700)
    terms = TERMS | {"strike": da.from_array(chain.strike.to_numpy(), 1000)}
    prices = nagshim.price(kind, vol=chain.vol.to_numpy(), **terms)
    vols = nagshim.implied_vol(kind, price=prices, **terms)
    prices, vols, vega = dask.compute(prices, vols, nagshim.greeks(kind, vol=vols, **terms).vega)
    local = greeks(chain.kind, strike=chain.strike, vol=chain.vol)
    np.testing.assert_array_equal(prices, local.p)
    np.testing.assert_allclose(vols, chain.vol, rtol=1e-13)
    np.testing.assert_allclose(vega, local.vega, rtol=1e-13)


def test_partitions_on_a_cluster(cluster, chain):
    def analyse(part):
        terms = {"spot": 100, "strike": part.strike, "expiry": 1, "rate": 0.03}
        value = nagshim.price(part.kind, vol=part.vol, **terms)
        vol = nagshim.implied_vol(part.kind, price=value, **terms)
        return part.assign(value=value, delta=nagshim.greeks(part.kind, vol=vol, **terms).delta)

    lazy = dd.from_pandas(chain, 4).map_partitions(analyse, meta=analyse(chain.iloc[:0]))
    pd.testing.assert_frame_equal(
        lazy.compute(), analyse(chain), check_exact=True, check_dtype=False
    )


def test_errors_cross_processes_whole(cluster):
    with pytest.raises(NagValueError, match="spot = -1") as caught:
        price("C", spot=-da.ones(4, chunks=2), errors="raise").compute()
    assert caught.value.code is nagshim.ErrorCode.NE_REAL_ARRAY


def test_the_thread_limit_reaches_the_tasks_of_workers(cluster):
    cluster.run(nagshim.set_num_threads, 3)
    assert cluster.submit(nagshim.info).result()["threads"] == 3
