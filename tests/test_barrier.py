"""Barrier options: hard inputs, accuracy, identities, limits and bounds."""

import math
import sys

import mpmath as mp
import numpy as np
import pytest
from support import ROOT, run

import nagshim
from nagshim import BarrierType, ErrorCode, NagValueError, Status, barrier, ffi, lib
from reference.derivatives import Exact
from reference.exotics import GREEK_LIMIT, PRICE_LIMIT, exact

BASE = {"kind": "C", "spot": 100.0, "strike": 100.0, "expiry": 1.0, "vol": 0.2, "rate": 0.05}
BASE |= {"dividend": 0.0, "rebate": 0.0}
OUTPUTS = nagshim.results.MainGreeks._fields


def option(barrier_type, level, **changes):
    return BASE | {"barrier_type": barrier_type, "barrier": level} | changes


def plain(row):
    return {k: x for k, x in row.items() if k not in ("barrier", "barrier_type", "rebate")}


def european(row):
    return nagshim.greeks(**plain(row))[: len(OUTPUTS)]


FX = {"spot": 1.08, "strike": 1.08, "vol": 0.06, "rate": -0.0075, "dividend": -0.005}


@pytest.mark.parametrize(
    ("row", "right"),
    [
        (option("UO", 105.2, vol=0.001), 3.640462183869),
        (option("DO", 1.05, rebate=0.01, **FX), 0.02543073897748),
        (option("DI", 90, spot=85, dividend=0.02), 2.701510761923),
    ],
)
def test_inputs_that_break_other_pricers(row, right):
    assert barrier.price(**row) == pytest.approx(right, rel=4e-13, abs=0)


# With a strike beyond the barrier, these knock-outs are their rebate alone.
ONLY_REBATE = {"kind": "P", "strike": 0.1, "rebate": 100.0}
SINKING = ONLY_REBATE | {"vol": 0.1, "rate": -0.5, "dividend": -0.5, "expiry": 50.0}
HARD = {
    # The forward is one deviation from the barrier, where the measure forgives gamma least.
    "low vol": option("UO", 100 * math.exp(6 + 0.001 * 12**0.5), vol=0.001, rate=0.5, expiry=12),
    "low vol rebate": option("DO", 100 * math.exp(-6.0035), vol=0.001, expiry=12, **ONLY_REBATE)
    | {"rate": 0.0, "dividend": 0.5},
    "no carry": option("DI", 99.9, kind="P", vol=3, expiry=40, rate=0.0, rebate=1e4),
    "no root": option("DO", 90, vol=0.5, rate=0.0, dividend=-0.125, **ONLY_REBATE),
    "imaginary root, next to the barrier": option("DO", 99.999, **SINKING),
    "imaginary root, by series": option("DO", 12.2, **SINKING),
    "imaginary root, by fraction": option("DO", 11.8, **SINKING),
    "imaginary root, small and far": option("DO", 40, **FX | ONLY_REBATE | {"spot": 100.0}),
    "image's forward in a narrow corridor": option("DO", 100 * math.exp(-6), kind="P", vol=0.1)
    | {"strike": 100.5 * math.exp(-6), "rate": 0.3, "expiry": 20.01},
    "a moment from expiry": option("UI", 100.0002, expiry=1e-6, vol=0.001, rebate=1.0),
    # In these two, a Greek's slope in the spot is nearly 0, so the measure forgives little.
    "vega next to the barrier": option("UO", 412.46413189404177, spot=412.1735001409258)
    | {"strike": 1.457882149131253, "expiry": 15.66408625302633, "vol": 0.525398170866126}
    | {"rate": 0.25953084162109863, "dividend": 0.07510566160706675},
    "gamma for a low strike": option("UI", 4.312635894666493, spot=0.023223040055825556)
    | {"strike": 9.684726057802697e-05, "expiry": 50.0, "vol": 1.5445264912874315}
    | {"rate": 0.4855364016272665, "dividend": -0.497361958142257},
    "never hit, against all odds": option("DI", 99.99, strike=1e5, vol=2, expiry=50, rebate=1e5)
    | {"rate": -0.5, "dividend": 0.5},
}


def worst_share_of_promise(row):
    reference, found = exact("barrier", row), barrier.greeks(**row)
    limits = [PRICE_LIMIT] + [GREEK_LIMIT] * 5
    return max(
        reference.error(name, value, limit) / limit
        for name, value, limit in zip(OUTPUTS, found, limits, strict=True)
    )


@pytest.mark.parametrize("name", HARD)
def test_hard_corners_keep_the_promise(name):
    assert worst_share_of_promise(HARD[name]) <= 1


def test_hard_corners_on_the_portable_kernel():
    script = f"import sys; sys.path.append({str(ROOT)!r}); from test_barrier import *\n"
    script += "print(max(map(worst_share_of_promise, HARD.values())))"
    done = run(sys.executable, "-c", script, env={"NAGSHIM_KERNEL": "portable"}, cwd=ROOT / "tests")
    assert float(done.stdout) <= 1


@pytest.mark.parametrize("kind", "CP")
@pytest.mark.parametrize("barrier_type", ["DI", "DO", "UI", "UO"])
@pytest.mark.parametrize("strike", [70.0, 101.0, 140.0])
def test_every_arrangement_of_strike_and_barrier(kind, barrier_type, strike):
    level, rate = (96.0, 0.2) if barrier_type[0] == "D" else (104.0, -0.2)
    vol = 0.2 if kind == "C" else 1.5
    row = option(barrier_type, level, kind=kind, strike=strike, rate=rate, vol=vol, rebate=3.0)
    assert worst_share_of_promise(row | {"dividend": 0.01}) <= 1


def test_a_remote_knock_in_keeps_its_relative_accuracy():
    row = option("DI", 30.0)
    right = float(exact("barrier", row).value())
    assert right < 1e-30
    assert barrier.price(**row) == pytest.approx(right, rel=1e-13, abs=0)


@pytest.mark.parametrize("rate", [-0.3, 0.02, 0.3])
def test_a_knock_ins_rebate_keeps_its_relative_accuracy_next_to_the_barrier(rate):
    row = option("DI", 99.999999, strike=1e7, rate=rate, rebate=1.0)
    right = float(exact("barrier", row).value())
    assert barrier.price(**row) == pytest.approx(right, rel=4e-15, abs=0)


def random_book(rows, seed):
    random = np.random.default_rng(seed)
    return {
        "kind": random.choice([1, -1], rows),
        "spot": np.full(rows, 100.0),
        "strike": random.uniform(50, 150, rows),
        "barrier": random.uniform(50, 150, rows),
        "expiry": np.exp(random.uniform(-5, 3, rows)),
        "vol": np.exp(random.uniform(-4, 0.5, rows)),
        "rate": random.uniform(-0.1, 0.1, rows),
        "dividend": random.uniform(-0.1, 0.1, rows),
    }


@pytest.mark.parametrize("side", "DU")
def test_in_and_out_make_the_european(side):
    book = random_book(4000, 1)  # half of it has crossed
    ins, outs = (np.array(barrier.greeks(barrier_type=side + knock, **book)) for knock in "IO")
    miss = abs(ins + outs - european(book))
    assert (miss <= 1e-12 * (abs(ins) + abs(outs)) + 1e-270).all()


def test_a_row_does_not_feel_its_neighbours():
    """They decide which tails and which form of the rebate are computed."""
    book, random = random_book(300, 2), np.random.default_rng(3)
    book["dividend"] = np.where(random.random(300) < 0.5, book["rate"], book["dividend"])
    book |= {"barrier_type": random.integers(2200, 2204, 300), "rebate": random.choice([0, 2], 300)}
    together = np.array(barrier.greeks(**book))
    alone = [barrier.greeks(**{k: x[i] for k, x in book.items()}) for i in range(300)]
    assert together.T.tobytes() == np.array(alone).tobytes()
    assert together[0].tobytes() == barrier.price(**book).tobytes()


@pytest.mark.parametrize("kind", "CP")
@pytest.mark.parametrize(("side", "level"), [("D", 100), ("D", 120), ("U", 100), ("U", 1e-300)])
@pytest.mark.parametrize("zero", [{}, {"vol": 0}, {"expiry": 0}, {"strike": 0}])
def test_a_crossed_barrier_gives_what_the_option_has_become(kind, side, level, zero):
    row = option(side + "I", level, kind=kind, rebate=3.0, dividend=0.02) | zero
    assert barrier.greeks(**row) == pytest.approx(european(row), rel=2e-15, abs=0)
    assert barrier.greeks(**row | {"barrier_type": side + "O"}) == (3, 0, 0, 0, 0, 0)


@pytest.mark.parametrize("scale", [1, 1e100])
@pytest.mark.parametrize("kind", "CP")
@pytest.mark.parametrize("knock", "IO")
@pytest.mark.parametrize(("level", "rate"), [(98, -0.05), (90, -0.05), (102, 0.07), (110, 0.07)])
@pytest.mark.parametrize(
    ("name", "tiny"), [("vol", 1e-30), ("expiry", 1e-60), ("strike", 1e-200), ("spot", 1e-200)]
)
def test_a_zero_gives_the_limit(name, tiny, level, rate, knock, kind, scale):
    levels = {"spot": 100 * scale, "strike": 99 * scale, "rebate": 3 * scale}
    row = option("DU"[level > 100] + knock, level * scale, kind=kind, rate=rate, **levels)
    row["dividend"] = 0.02
    at_zero, near_zero = (np.array(barrier.greeks(**row | {name: x})) for x in (0, tiny))
    sizes = np.array([scale, 1, 1 / scale, scale, scale, scale])
    assert at_zero / sizes == pytest.approx(near_zero / sizes, rel=1e-13, abs=1e-20)


def test_a_certain_hit_pays_the_rebate_on_arrival():
    def paid(*, spot, rate, carry, **_):
        return 3 * mp.exp(-rate * mp.log(102 / spot) / carry)

    reference = Exact(paid, spot=100, vol=1, expiry=1, rate=0.07, dividend=0.02)
    found = barrier.greeks(**option("UO", 102, vol=0, rate=0.07, dividend=0.02, rebate=3))
    assert found == pytest.approx([float(reference.value(k)) for k in OUTPUTS], rel=2e-15, abs=0)


def test_a_zero_strike_still_feels_the_barrier():
    row = option("DO", 90, strike=0.0)
    right = exact("barrier", row | {"strike": 1e-100}).value()
    assert barrier.price(**row) == pytest.approx(float(right), rel=1e-15)


@pytest.mark.parametrize("power", [-600, 600])
def test_the_cold_path_agrees_with_the_vector_one(power):
    book = random_book(200, 4) | {"barrier_type": np.arange(200) % 4 + 2200, "rebate": 2.0}
    levels = {k: np.ldexp(book[k], power) for k in ("spot", "strike", "barrier", "rebate")}
    scaled = np.ldexp(barrier.price(**book | levels), -power)
    assert scaled == pytest.approx(barrier.price(**book), rel=1e-12, abs=1e-12)


def test_any_legal_doubles_give_a_price_within_its_bounds():
    random, rows = np.random.default_rng(5), 6000

    def size(least=-323):
        powers = [random.uniform(least, 307, rows), *(random.uniform(-n, n, rows) for n in (2, 9))]
        return 10 ** np.choose(random.integers(0, 3, rows), powers)

    def or_zero(x):
        return np.where(random.random(rows) < 0.05, 0, x)

    book = {name: or_zero(size()) for name in ("spot", "strike", "expiry", "vol", "rebate")}
    book |= {name: or_zero(size() * random.choice([1, -1], rows)) for name in ("rate", "dividend")}
    book["dividend"] = np.where(random.random(rows) < 0.3, book["rate"], book["dividend"])
    book |= {"kind": random.choice([1, -1], rows), "barrier": size(-307)}
    found = barrier.greeks(barrier_type=random.integers(2200, 2204, rows), **book)
    assert not np.isnan(found).any()
    with np.errstate(all="ignore"):
        growth = np.maximum(0, -book["rate"] * book["expiry"])
        rebate = np.where(book["rebate"] > 0, np.exp(np.log(book["rebate"]) + growth), 0)
        ceiling = (nagshim.price(**plain(book)) + rebate) * (1 + 1e-11) + 1e-270
    assert ((found.p >= 0) & (found.p <= ceiling)).all()


@pytest.mark.parametrize(
    ("btype", "level"), [("DI", 100.0), ("DO", 101.0), ("UI", 100.0), ("UO", 99.0)]
)
def test_s30fac_refuses_a_crossed_barrier(btype, level):
    with pytest.raises(NagValueError, match=f"s = 100.* and h = {level:g}") as caught:
        nagshim.s30fac("C", btype, [100.0], 100.0, level, 0.0, [1.0], 0.2, 0.05, 0.0)
    assert caught.value.code == ErrorCode.NE_ENUM_REAL_2


@pytest.mark.parametrize("number", [2199.0, 2200.5, 2204.0])
def test_in_c_a_type_is_one_of_four_numbers(number):
    numbers = ffi.new("double[]", [100, 1, 0.2, 90, 0, number, BarrierType.DOWN_AND_OUT])
    hundred, one, vol, level, zero = ((numbers + k, 0) for k in range(5))
    call, price = ffi.new("signed char *", 1), ffi.new("double[2]")
    book = {"rows": 2, "kind": call, "spot": hundred, "strike": hundred, "expiry": one}
    book = ffi.new("nagshim_book *", book | {"rate": zero, "dividend": zero})
    status = ffi.new("unsigned char[2]")
    lib.nagshim_barrier_price(book, vol, level, (numbers + 5, 1), zero, price, status)
    assert list(status) == [Status.BAD_BARRIER_TYPE, Status.OK]
    assert math.isnan(price[0])
    assert price[1] == barrier.price(**option("DO", 90, rate=0))
