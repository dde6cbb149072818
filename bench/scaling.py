"""How the time changes with threads, shape, size and wrapper. Every figure is a ratio."""

import tracemalloc
from collections.abc import Iterator
from functools import partial
from mmap import PAGESIZE
from typing import Any

import numpy as np
import workloads
from timing import Table, Task, progress, time_ratio
from workloads import Calls

import nagshim
from nagshim import ffi, lib

Figure = tuple[str, float]
ORDERS = {"row": lib.Nag_RowMajor, "column": lib.Nag_ColMajor}
ROUTINES = {"Price": 1, "Greeks": 13}
MALLOC_OFFSET = 16  # where in its page glibc starts every large block


def output_array(size: int, offset: int) -> Any:
    """Starts at that byte of a page, which affects the Greeks' time more than the size does."""
    spare = np.ones(size + PAGESIZE // 8)
    return spare[(offset - spare.ctypes.data) % PAGESIZE // 8 :][:size]


def c_call(
    calls: Calls, outputs: int = 1, order: int = lib.Nag_RowMajor, stagger: int = 0
) -> "partial[Any]":
    """A bare cffi call, with every buffer made beforehand."""
    x, s, t, *rest = calls.nag_arguments()
    pointer = partial(ffi.from_buffer, "double[]")
    results = [
        pointer(output_array(x.size * t.size, MALLOC_OFFSET + k * stagger)) for k in range(outputs)
    ]
    routine = lib.s30aac if outputs == 1 else lib.s30abc
    leading = order, lib.Nag_Call, x.size, t.size, pointer(x), s, pointer(t), *rest
    return partial(routine, *leading, *results, ffi.new("NagError *"))


def repeated(task: Task, count: int, threads: int = 1) -> Task:
    def run() -> None:
        nagshim.set_num_threads(threads)
        for _ in range(count):
            task()
        nagshim.set_num_threads(1)

    return run


def threads() -> Iterator[Figure]:
    def speed_up(side: int, outputs: int) -> float:
        call, count = (
            c_call(workloads.grid(side, side), outputs),
            1 + 10**7 // (side**2 + 100) // outputs,
        )
        return time_ratio(repeated(call, count), repeated(call, count, threads=2))

    for name, outputs in ROUTINES.items():
        yield f"{name}, 1000 x 1000: speed-up from a second thread", speed_up(1000, outputs)
        least = min(speed_up(side, outputs) for side in (3, 30, 100, 180, 280, 400))
        yield f"{name}, 3 x 3 to 400 x 400: least speed-up from a second thread", least


def shapes() -> Iterator[Figure]:
    square = workloads.grid(1000, 1000)
    for name, outputs in ROUTINES.items():
        base = c_call(square, outputs)
        for m, n in (100_000, 1), (1, 100_000):
            thin = (repeated(c_call(workloads.grid(m, n), outputs, o), 10) for o in ORDERS.values())
            yield (
                f"{name}, {m} x {n}, slower order, to square",
                max(time_ratio(t, base) for t in thin),
            )
        underflowing = square._replace(strike=square.strike + 100, expiry=square.expiry / 300)
        extremes = (c_call(calls, outputs) for calls in (workloads.wing_grid(1000), underflowing))
        yield (
            f"{name}, far wings or underflow, to ordinary",
            max(time_ratio(t, base) for t in extremes),
        )
        large = c_call(workloads.grid(3200, 3125), outputs)
        yield (
            f"{name}, ten million options to one million",
            time_ratio(large, repeated(base, 10), 7),
        )
    staggered, aligned = (c_call(square, ROUTINES["Greeks"], stagger=gap) for gap in (320, 0))
    yield "Greeks, outputs staggered by 320 bytes, to aligned", time_ratio(staggered, aligned)


def wrapper() -> Iterator[Figure]:
    order, option, m, n, x, s, t, sigma, r, q, p, fail = c_call(workloads.grid(1, 1)).args

    def bare() -> None:
        for _ in range(5000):
            lib.s30aac(order, option, m, n, x, s, t, sigma, r, q, p, fail)

    def wrapped(strike: Any, expiry: Any) -> None:
        for _ in range(5000):
            nagshim.s30aac("C", strike, s, expiry, sigma, r, q)

    for form, values in (
        ("floats", (x[0], t[0])),
        ("lists", ([*x], [*t])),
        ("arrays", np.array([[*x], [*t]])),
    ):
        ratio = time_ratio(partial(wrapped, *values), bare)
        yield f"`s30aac` on one option, given {form}, to a bare cffi call", ratio

    large = workloads.grid(1000, 1000)
    *leading, _, fail = c_call(large).args

    def allocate_and_fill() -> None:
        lib.s30aac(*leading, ffi.from_buffer("double[]", np.empty((1000, 1000))), fail)

    ratio = time_ratio(partial(nagshim.s30aac, "C", *large.nag_arguments()), allocate_and_fill, 101)
    yield "`s30aac` on 1000 x 1000, to allocating and filling from C", ratio


def books() -> Iterator[Figure]:
    million, large = (
        partial(nagshim.price, "C", **workloads.book(n)._asdict()) for n in (10**6, 10**7)
    )
    yield "`price`, ten million rows to one million", time_ratio(large, repeated(million, 10), 7)
    tracemalloc.start()
    result = nagshim.price("C", **workloads.grid(10_000, 1000)._asdict())
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    yield "`price`, ten million broadcast rows: peak memory to the result's", peak / result.nbytes


def tables() -> list[Table]:
    rows = []
    for section in threads, shapes, wrapper, books:
        progress(f"scaling: {section.__name__}")
        rows += [[what, f"{ratio:.2f}"] for what, ratio in section()]
    return [Table("Scaling, per option", ["Comparison", "Ratio"], rows)]
