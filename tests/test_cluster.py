"""Books on a Dask cluster of processes."""

import dask
import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
from books import MARKET, greeks, price
from distributed import Client, LocalCluster

import nagshim
from nagshim import NagValueError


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
    terms = MARKET | {"strike": da.from_array(chain.strike.to_numpy(), 1000)}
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


def test_a_lazy_series_is_refused():
    with pytest.raises(NagValueError, match=r"(?s)spot is a lazy Series.*map_partitions"):
        price("C", spot=dd.from_pandas(pd.Series([1.0]), 1))
