"""What the wrappers of NAG's routines accept and refuse."""

import pickle
import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nagshim
from nagshim import CallPut, NagAlgorithmicWarning, NagValueError

GRID = {"calput": "C", "x": [58.0, 60.0], "s": 55.0, "t": [0.7], "sigma": 0.3, "r": 0.1, "q": 0.0}
GOOD = {
    "s30aac": GRID,
    "s30abc": GRID,
    "s30acc": {"calput": "C", "p": [5, 6], "k": [58, 60], "s0": 55, "t": 0.7, "r": 0.1, "mode": 1},
    "d03ndc": {"kopt": 2, "x": 50, "s": 50, "t": 0.5, "tmat": 1, "tdpar": [True, False, True],
               "r": [0.1, 0.1], "q": 0, "sigma": [0.2] * 3},
    "d03nec": {"t0": 0, "tmat": 1, "td": [0, 1], "phid": [1, 2]},
    "s15abc": {"x": 0},
    "s15adc": {"x": 0},
}  # fmt: skip
NAN, INF = float("nan"), float("inf")

GRID_ERRORS = [
    ("calput", "X", "NE_BAD_PARAM", "calput = 'X'"),
    ("calput", ["C"], "NE_BAD_PARAM", "calput = ['C']"),
    ("x", [], "NE_INT", "m = 0"),
    ("t", np.empty(0), "NE_INT", "n = 0"),
    ("x", [1, 0], "NE_REAL_ARRAY", "x[1] = 0"),
    ("x", [1, None], "NE_REAL_ARRAY", "x[1] = NaN"),
    ("x", 1e308, "NE_REAL_ARRAY", "x[0] = 1e+308"),
    ("t", [INF], "NE_REAL_ARRAY", "t[0] = inf"),
    ("s", 0, "NE_REAL", "s = 0"),
    ("sigma", -0.3, "NE_REAL", "sigma = -0.3.\n  Constraint: sigma > 0.0."),
    ("r", -0.01, "NE_REAL", "r = -0.01"),
    ("q", NAN, "NE_REAL", "q = NaN"),
    ("s", [55.0], "NE_BAD_PARAM", "s has shape (1,)"),
    ("x", [[1.0]], "NE_BAD_PARAM", "x has shape (1, 1)"),
    ("x", np.broadcast_to(1.0, 2**31), "NE_INT", "len(x) = 2147483648"),
]
ERRORS = [(routine, *error) for routine in ("s30aac", "s30abc") for error in GRID_ERRORS] + [
    ("s30acc", "calput", 1, "NE_BAD_PARAM", "calput = 1"),
    ("s30acc", "mode", 3, "NE_INT", "mode = 3"),
    ("s30acc", "mode", 2**32 + 1, "NE_INT", "mode = 4294967297"),
    ("s30acc", "mode", 1.5, "NE_INT", "mode = 1.5"),
    ("s30acc", "k", [58], "NE_INT", "len(k) = 1 and len(p) = 2"),
    ("d03ndc", "kopt", 4, "NE_BAD_PARAM", "kopt = 4"),
    ("d03ndc", "kopt", 1116, "NE_BAD_PARAM", "kopt = 1116"),
    ("d03ndc", "x", -1, "NE_REAL", "x = -1"),
    ("d03ndc", "s", -1, "NE_REAL", "s = -1"),
    ("d03ndc", "t", -1, "NE_REAL", "t = -1"),
    ("d03ndc", "tmat", 0.25, "NE_REAL_2", "tmat = 0.25"),
    ("d03ndc", "tdpar", [True], "NE_BAD_PARAM", "tdpar = [True]"),
    ("d03ndc", "tdpar", ["no"] * 3, "NE_BAD_PARAM", "tdpar = "),
    ("d03ndc", "r", [0.1, NAN], "NE_REAL_ARRAY", "r[1] = NaN"),
    ("d03ndc", "r", 0.1, "NE_INT", "len(r) = 1"),
    ("d03ndc", "q", 0.1, "NE_INCOMPAT_PARAM", "q[0] = 0.1"),
    ("d03ndc", "q", [], "NE_INT", "len(q) = 0"),
    ("d03ndc", "sigma", [0.2, 0.2], "NE_INT", "len(sigma) = 2"),
    ("d03ndc", "sigma", [0.2, 0.2, 0], "NE_INCOMPAT_PARAM", "sigma[2] = 0"),
    ("d03nec", "td", [1, 0], "NE_NOT_STRICTLY_INCREASING", "td[1] = 0"),
    ("d03nec", "t0", -1, "NE_REAL_3", "t0 = -1"),
    ("d03nec", "tmat", 2, "NE_REAL_3", "tmat = 2"),
    ("d03nec", "phid", [1], "NE_INT", "len(phid) = 1"),
    ("d03nec", "phid", [1, INF], "NE_REAL_ARRAY", "phid[1] = inf"),
]


def call(routine, **changes):
    return getattr(nagshim, routine)(**GOOD[routine] | changes)


@pytest.mark.parametrize(("routine", "name", "value", "code", "text"), ERRORS)
def test_errors(routine, name, value, code, text, capfd):
    with pytest.raises(NagValueError, match=re.escape(text)) as caught:
        call(routine, **{name: value})
    assert caught.value.code is nagshim.ErrorCode[code]
    assert capfd.readouterr() == ("", "")


def test_one_sample_is_too_few():
    with pytest.raises(NagValueError, match="ntd = 1"):
        nagshim.d03nec(0, 0, [0], [1])


NOT_REAL = [
    1j, np.complex128(1), [1 + 0j], "1.5", ["1.5"], b"1", True, np.datetime64("2026-01-01"),
    np.array([1], "m8[D]"), pd.Series(pd.to_datetime(["2026-01-01"], utc=True)), pd.Series(["1"]),
    np.array([1.0, "2"], object), np.ma.array([1.0, 2.0], mask=[0, 1]), np.ma.masked,
    [[1.0], [1.0, 2.0]], {1.0}, 10**400,
]  # fmt: skip


@pytest.mark.parametrize("value", NOT_REAL, ids=lambda value: type(value).__name__)
def test_what_is_not_real_is_refused_by_name(value):
    for routine, arguments in GOOD.items():
        for name in set(arguments) - {"calput", "kopt", "tdpar", "mode"}:
            with pytest.raises(NagValueError, match=f"On entry, {name} "):
                call(routine, **{name: value})


def holders(values):
    """The same numbers, as users may hold them."""
    unaligned = np.zeros(8 * values.size + 1, np.uint8)[1:].view(np.float64)
    unaligned[:] = values
    return [
        values.tolist(), tuple(values), range(1, values.size + 1), values.astype(int).tolist(),
        *(values.astype(dtype) for dtype in (np.int16, np.uint64, np.float32, ">f8", "g", object)),
        np.repeat(values, 2)[::2], values[::-1].copy()[::-1], unaligned,
        np.frombuffer(values.tobytes()), np.ma.array(values), pd.Series(values, index=values[::-1]),
        pd.Series(values, dtype="Int64"), [*map(Decimal, values)], [*map(Fraction, values)],
    ]  # fmt: skip


@pytest.mark.parametrize("size", [1, 3, 40])
def test_arrays_are_taken_as_users_hold_them(size):
    values = np.arange(1.0, size + 1)
    expected = [[call("s30aac", x=x, t=t).item() for t in values] for x in values]
    for held in holders(values):
        assert call("s30aac", x=held, t=held).tolist() == expected


@pytest.mark.parametrize("value", [55, np.int8(55), np.float32(55), np.array(55.0), Decimal(55)])
def test_scalars_are_taken_as_users_hold_them(value):
    assert call("s30aac", s=value, x=value).tolist() == call("s30aac", s=55.0, x=[55.0]).tolist()


@pytest.mark.parametrize("spelling", ["P", "p", "put", "PUT", "pUt", CallPut.PUT, np.str_("P")])
def test_spellings(spelling):
    assert f"{call('s30aac', calput=spelling)[1, 0]:.4f}" == "6.0245"


def test_invalid_quotes_warn_and_spoil_no_other():
    with pytest.warns(NagAlgorithmicWarning, match=r"p\[0\] = -1") as caught:
        sigma, ivalid = call("s30acc", p=[-1, 6])
    assert caught[0].message.code is nagshim.ErrorCode.NW_IVALID
    assert caught[0].filename == __file__
    assert (sigma.tolist(), ivalid.tolist()) == ([-1, call("s30acc")[0][1]], [1, 0])


def test_no_quotes_give_empty_arrays():
    assert [result.shape for result in call("s30acc", p=[], k=[])] == [(0,), (0,)]


@pytest.mark.parametrize("kind", [NagValueError, NagAlgorithmicWarning])
def test_errors_and_warnings_survive_pickling(kind):
    copy = pickle.loads(pickle.dumps(kind("the message", nagshim.ErrorCode.NE_REAL)))
    assert (type(copy), str(copy), copy.code) == (kind, "the message", nagshim.ErrorCode.NE_REAL)


@given(st.lists(st.floats(min_value=0) | st.floats(), min_size=6, max_size=6))
def test_any_floats_give_a_coded_error_or_no_nan(numbers):
    try:
        outcome = not np.isnan(nagshim.s30abc("P", *numbers)).any()
    except NagValueError as error:
        outcome = error.code.name in ("NE_REAL", "NE_REAL_ARRAY")
    assert outcome
