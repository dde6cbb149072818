"""Threads and processes, from Python."""

import multiprocessing
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from support import run

import nagshim

ARGUMENTS = "C", np.linspace(50, 150, 600), 100, np.linspace(0.1, 2, 600), 0.2, 0.03, 0.01
pytestmark = pytest.mark.usefixtures("restore_threads")

THREADS_STARTED_BY_A_CALL = """
import os, sys, threading, numpy, nagshim
def call():
    before = len(os.listdir("/proc/self/task"))
    nagshim.price("C", spot=numpy.ones(1_000_000), strike=1, expiry=1, vol=1, rate=0)
    print(len(os.listdir("/proc/self/task")) - before, nagshim.info()["threads"])
nagshim.set_num_threads(int(sys.argv[1]))
threading.Thread(target=call).start()
"""


@pytest.mark.parametrize("limit", [1, 3])
def test_the_limit_holds_for_calls_from_other_threads(limit):
    done = run(sys.executable, "-c", THREADS_STARTED_BY_A_CALL, limit, env={"OMP_NUM_THREADS": 2})
    assert done.stdout.split() == [str(limit - 1), str(limit)]


A_LATER_SETTING = """
import os, sys, threading, numpy, threadpoolctl, nagshim
def call():
    before = len(os.listdir("/proc/self/task"))
    with threadpoolctl.threadpool_limits(int(sys.argv[2]), "openmp"):
        nagshim.price("C", spot=numpy.ones(1_000_000), strike=1, expiry=1, vol=1, rate=0)
        print(len(os.listdir("/proc/self/task")) - before + 1, nagshim.info()["threads"])
        (other := threading.Thread(target=lambda: print(nagshim.info()["threads"]))).start()
        other.join()
    print(nagshim.info()["threads"])
nagshim.set_num_threads(int(sys.argv[1]))
call() if sys.argv[3] == "main" else threading.Thread(target=call).start()
"""


@pytest.mark.parametrize("thread", ["main", "another"])
@pytest.mark.parametrize(("ours", "later"), [(4, 1), (1, 3)])
def test_a_later_openmp_setting_wins_in_its_own_thread(ours, later, thread):
    done = run(
        sys.executable, "-c", A_LATER_SETTING, ours, later, thread, env={"OMP_NUM_THREADS": 2}
    )
    assert list(map(int, done.stdout.split())) == [later, later, ours, ours]


@pytest.mark.parametrize("limit", [0, -1, 1.5, "2", 2**40])
def test_a_bad_limit_is_refused(limit):
    with pytest.raises(nagshim.NagValueError, match="On entry, n = ") as caught:
        nagshim.set_num_threads(limit)
    assert caught.value.code is nagshim.ErrorCode.NE_INT


def test_an_absurd_limit_is_survived():
    nagshim.set_num_threads(1)
    expected = nagshim.s30aac(*ARGUMENTS)
    nagshim.set_num_threads(2**31 - 1)
    np.testing.assert_array_equal(nagshim.s30aac(*ARGUMENTS), expected)


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing_after_a_threaded_call(method):
    nagshim.set_num_threads(2)
    expected = nagshim.s30abc(*ARGUMENTS)
    with multiprocessing.get_context(method).Pool(1) as pool:
        np.testing.assert_array_equal(
            pool.apply_async(nagshim.s30abc, ARGUMENTS).get(120), expected
        )


def test_concurrent_callers_get_their_own_errors():
    def outcome(sigma):
        try:
            return nagshim.s30aac("C", ARGUMENTS[1], 100, 1, sigma, 0, 0).sum()
        except nagshim.NagValueError as error:
            return str(error)

    sigmas = [(-1) ** k * (1 + k / 1000) for k in range(2000)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(outcome, sigmas)) == [outcome(sigma) for sigma in sigmas]
