"""The closed forms beside Black-Scholes, the textbook formulas in vectorised C, and QuantLib."""

import ctypes
import math
from collections.abc import Callable
from functools import cache, partial
from statistics import median
from typing import Any, NamedTuple

import numpy as np
import workloads
from compiler import HERE, gcc
from quantlib_exotics import quantlib_task
from race import BUILDS
from timing import Table, Task, interleaved, progress

import nagshim
from nagshim import BarrierType, ffi, lib
from reference.exotics import exact

SIDE, BOOK_ROWS, QUANTLIB_ROWS, CHECKED_ROWS, ROUNDS = 1000, 200_000, 300, 300, 7
VECTOR_BUILDS = "256", "512"
SPOT, VOL, RATE, DIVIDEND = 101.0, 0.25, 0.04, 0.01
Book = dict[str, Any]  # a book's keywords, in the order of textbook_exotics.c


class Case(NamedTuple):
    title: str
    product: str
    routines: list[str]  # the price, and the Greeks if NAG has them
    most_ratio: float  # to s30aac, and to s30abc
    own: dict[str, float]  # the inputs that Black-Scholes lacks


def _barrier(title: str, level: float, kind: BarrierType, rebate: float) -> Case:
    own = {"barrier": level, "barrier_type": kind, "rebate": rebate}
    return Case(title, "barrier", ["s30fac"], 3, own)


CASES = [
    Case("Cash or nothing", "cash_or_nothing", ["s30cac", "s30cbc"], 1.25, {"payout": 10}),
    Case("Asset or nothing", "asset_or_nothing", ["s30ccc", "s30cdc"], 1.25, {}),
    Case("Geometric Asian", "geometric_asian", ["s30sac", "s30sbc"], 1.25, {}),
    Case("Lookback", "lookback", ["s30bac", "s30bbc"], 3, {}),
    _barrier("Down and in", 80, BarrierType.DOWN_AND_IN, 0),
    _barrier("Down and out, with a rebate", 80, BarrierType.DOWN_AND_OUT, 3),
    _barrier("Up and out, with a rebate", 160, BarrierType.UP_AND_OUT, 3),
    Case("Merton", "merton", ["s30jac", "s30jbc"], 30, {"jump_rate": 1, "jump_share": 0.25}),
]


def _book(case: Case, calls: workloads.Calls, distance: Any) -> Book:
    """Expiries become whole days, as QuantLib needs. `distance` is |ln(barrier / spot)|."""
    book = calls._asdict() | {"expiry": np.ceil(calls.expiry * 365) / 365}
    book |= {name: np.full(calls.spot.size, float(x)) for name, x in case.own.items()}
    if case.product == "barrier":
        book["barrier"] = calls.spot * np.exp(np.copysign(distance, case.own["barrier"] - SPOT))
    if case.product == "lookback":
        book["strike"] = np.minimum(calls.strike, calls.spot * (calls.spot / calls.strike))
        book["strike"] = np.minimum(book["strike"], calls.spot)
        return {"extreme" if name == "strike" else name: x for name, x in book.items()}
    return book


def ordinary_book(case: Case, rows: int) -> Book:
    return _book(case, workloads.book(rows), np.random.default_rng(3).uniform(0.02, 0.5, rows))


def hard_book(case: Case, rows: int) -> Book:
    """By turns a low volatility, equal or nearly equal negative rates, and the far wings."""
    random, calls, turn = np.random.default_rng(4), workloads.book(rows), np.arange(rows) % 3

    def uniform(low: float, high: float) -> Any:
        return random.uniform(low, high, rows)

    vol = np.choose(turn, [uniform(0.001, 0.01), uniform(0.04, 0.1), calls.vol])
    expiry = np.where(turn == 2, random.integers(1, 30, rows) / 365, calls.expiry)
    rate = np.where(turn == 1, uniform(-0.01, -0.002), calls.rate)
    carry = random.choice([0, 1], rows) * 10 ** uniform(-12, -3)
    dividend = np.where(turn == 1, rate - carry, calls.dividend)
    growth, spread = (rate - dividend) * expiry, vol * np.sqrt(expiry)
    deviations = np.where(turn == 2, uniform(3, 25), uniform(-2, 2))
    strike = calls.spot * np.exp(growth + deviations * spread)
    hard = workloads.Calls(calls.spot, strike, expiry, vol, rate, dividend)
    return _book(case, hard, abs(growth) + uniform(0.1, 3) * spread)


@cache
def _textbook() -> ctypes.CDLL:
    common = ["-c", "-fPIC", "-march=native", str(HERE / "textbook_exotics.c")]
    objects = [gcc(f"exotics_{b}.o", *common, f"-DWIDTH={b}", *BUILDS[b]) for b in VECTOR_BUILDS]
    return ctypes.CDLL(str(gcc("textbook_exotics.so", "-shared", *objects, "-lmvec")))


def textbook_prices(product: str, build: str, book: Book) -> Any:
    out = np.empty(book["spot"].size)
    columns = (ctypes.c_void_p * len(book))(*(x.ctypes.data for x in book.values()))
    _textbook()[f"{product}_book_{build}"](ctypes.c_long(out.size), columns, out.ctypes)
    return out


def our_prices(product: str, book: Book) -> Any:
    if product == "barrier":  # one type for the book, as a program would give it
        book = book | {"barrier_type": BarrierType(int(book["barrier_type"][0]))}
    return getattr(nagshim, product).price("C", **book)


@cache
def _grid_outputs() -> Any:
    """Staggered, as docs/figures.md advises."""
    return np.ones((13, SIDE * SIDE + 40))


def grid_tasks(case: Case) -> dict[str, Task]:
    """Calls from C's point of view: on outputs that exist already."""
    steps = (np.arange(SIDE) + 0.5) / SIDE
    strikes = 50 + (50 if case.product == "lookback" else 100) * steps
    expiries, dividend = 0.02 + 1.98 * steps, 0 if case.product == "merton" else DIVIDEND
    x, t, *outputs = (ffi.from_buffer("double[]", a) for a in (strikes, expiries, *_grid_outputs()))
    own, european = list(case.own.values()), [SIDE, SIDE, x, SPOT, t, VOL, RATE, dividend]
    arguments = {
        "cash_or_nothing": [*european[:4], *own, *european[4:]],
        "geometric_asian": [*european[:-1], RATE - dividend],
        "barrier": [*own[1:2], *european[:4], *own[::2], *european[4:]],
        "merton": [*european[:-1], *own],
    }.get(case.product, european)

    def call(routine: str, given: list[Any], count: int) -> Task:
        start = lib.Nag_RowMajor, lib.Nag_Call
        return partial(getattr(lib, routine), *start, *given, *outputs[:count], ffi.NULL)

    tasks = {"s30aac": call("s30aac", european, 1), "price": call(case.routines[0], arguments, 1)}
    shared = np.array([SPOT, VOL, RATE, dividend, *own], float)
    pointers = [a.ctypes for a in (strikes, expiries, shared, _grid_outputs())]
    for build in VECTOR_BUILDS:
        tasks[build] = partial(_textbook()[f"{case.product}_grid_{build}"], SIDE, SIDE, *pointers)
    for routine in case.routines[1:]:
        tasks["s30abc"] = call("s30abc", european, 13)
        tasks["greeks"] = call(routine, arguments, 12 if case.product == "merton" else 13)
    return tasks


def _ratio(times: dict[str, list[float]], one: str, *others: str) -> str:
    """To the fastest of the others."""
    rounds = (zip(times[one], times[other], strict=True) for other in others)
    return f"{max(median(a / b for a, b in pairs) for pairs in rounds):.2f}"


def _agree(*tasks: Callable[[], Any]) -> None:
    """A peer that priced something else would make its time meaningless."""
    ours, *peers = (np.array(task()) for task in tasks)
    for prices in peers:
        np.testing.assert_allclose(prices, ours[: len(prices)], rtol=1e-7, atol=1e-9)


def time_row(case: Case) -> list[str]:
    progress(f"timing {case.title.lower()}")
    on_grid = grid_tasks(case)
    _agree(*(partial(_first_output, on_grid[name]) for name in ("price", *VECTOR_BUILDS)))
    grid = interleaved(on_grid, ROUNDS)

    book = ordinary_book(case, BOOK_ROWS)
    tasks = {"price": partial(our_prices, case.product, book)}
    tasks |= {build: partial(textbook_prices, case.product, build, book) for build in VECTOR_BUILDS}
    sample = {name: x[:QUANTLIB_ROWS] for name, x in book.items()}
    on_book = tasks | {"QuantLib": quantlib_task(case.product, sample)}
    _agree(*on_book.values())
    rows = interleaved(on_book, ROUNDS)
    return [
        case.title,
        f"{median(grid['price']) / SIDE**2 * 1e9:.1f}",
        _ratio(grid, "price", "s30aac"),
        _ratio(grid, "greeks", "s30abc") if "greeks" in grid else "",
        f"{case.most_ratio:g}",
        _ratio(grid, "price", *VECTOR_BUILDS),
        f"{median(rows['price']) / BOOK_ROWS * 1e9:.1f}",
        _ratio(rows, "price", *VECTOR_BUILDS),
        f"{median(rows['QuantLib']) / QUANTLIB_ROWS * 1e9:.0f}",
    ]


def _first_output(task: Task) -> Any:
    task()
    return _grid_outputs()[0, : SIDE * SIDE]


def worst_errors(case: Case, book: Book) -> list[str]:
    """Relative errors of nagshim, the textbook and QuantLib."""
    rows = [dict(zip(book, row, strict=True)) for row in np.transpose([*book.values()]).tolist()]
    fixed = {"kind": "C"}
    if case.product == "barrier":
        fixed["barrier_type"] = ["DI", "DO", "UI", "UO"][int(case.own["barrier_type"]) % 4]
    right = [exact(case.product, row | fixed).value() for row in rows]

    def worst(prices: Any) -> str:
        errors = [float(abs(p / r - 1)) for p, r in zip(prices, right, strict=True) if r > 1e-270]
        finite = [error for error in errors if math.isfinite(error)]
        failed = 1 - len(finite) / len(errors)
        return f"{max(finite):.0e}" + (f", {math.ceil(100 * failed)}% NaN" if failed else "")

    return [
        worst(our_prices(case.product, book).tolist()),
        worst(textbook_prices(case.product, VECTOR_BUILDS[0], book).tolist()),
        worst(quantlib_task(case.product, book)()),
    ]


def error_row(case: Case) -> list[str]:
    progress(f"checking {case.title.lower()}")
    rows = CHECKED_ROWS // (10 if case.product == "merton" else 1)  # its reference is slow
    books = ordinary_book(case, rows), hard_book(case, rows)
    return [case.title, *(error for book in books for error in worst_errors(case, book))]


def tables() -> list[Table]:
    on_grid = ["Grid, ns", "To s30aac", "Greeks to s30abc", "At most", "To the textbook"]
    on_book = ["Book, ns", "To the textbook", "QuantLib, ns"]
    peers = ["Textbook", "QuantLib"]
    return [
        Table(
            "The closed forms: time",
            ["Calls", *on_grid, *on_book],
            [time_row(case) for case in CASES],
        ),
        Table(
            "The closed forms: worst relative error",
            ["Calls", "Ordinary inputs", *peers, "Hard inputs", *peers],
            [error_row(case) for case in CASES],
        ),
    ]
