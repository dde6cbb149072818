"""What the wrappers of NAG's routines accept and refuse."""

import math
import pickle
import re
from decimal import Decimal
from fractions import Fraction
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from books import python_calls
from hypothesis import given
from hypothesis import strategies as st

import nagshim
from nagshim import CallPut, NagAlgorithmicWarning, NagValueError

GRID = {"calput": "C", "x": [58.0, 60.0], "s": 55.0, "t": [0.7], "sigma": 0.3, "r": 0.1, "q": 0.0}
HESTON = {"sigmav": 0.3, "kappa": 1.5, "corr": -0.7, "var0": 0.04, "eta": 0.05, "grisk": 1.0}


def without(arguments, name):
    return {key: value for key, value in arguments.items() if key != name}


GOOD = {
    "s30aac": GRID,
    "s30abc": GRID,
    "s30acc": {"calput": "C", "p": [5, 6], "k": [58, 60], "s0": 55, "t": 0.7, "r": 0.1, "mode": 1},
    "d03ndc": {"kopt": 2, "x": 50, "s": 50, "t": 0.5, "tmat": 1, "tdpar": [True, False, True],
               "r": [0.1, 0.1], "q": 0, "sigma": [0.2] * 3},
    "d03nec": {"t0": 0, "tmat": 1, "td": [0, 1], "phid": [1, 2]},
    "d03ncc": {"kopt": 4, "x": 50, "mesh": "U", "s": [0, 0, 0, 100], "t": [0, 0, 1],
               "tdpar": [True, False, False], "r": [0.1] * 3, "q": 0, "sigma": 0.4, "ntkeep": 2,
               "alpha": 0.55},
    "c05ayc": {"a": 0, "b": 2, "eps": 1e-12, "eta": 0, "f": math.cos},
    **dict.fromkeys(["s30ccc", "s30cdc", "s30qcc"], GRID),
    **dict.fromkeys(["s30cac", "s30cbc"], GRID | {"k": 2.0}),
    **dict.fromkeys(["s30bac", "s30bbc"], without(GRID, "x") | {"sm": [50.0, 52.0]}),
    **dict.fromkeys(["s30sac", "s30sbc"], without(GRID, "q") | {"b": 0.08}),
    **dict.fromkeys(["s30jac", "s30jbc"], without(GRID, "q") | {"lamda": 1.0, "jvol": 0.25}),
    "s30fac": GRID | {"btype": "DO", "h": 50.0, "k": 1.0},
    **dict.fromkeys(["s30nac", "s30nbc", "s30ndc"], without(GRID, "sigma") | HESTON),
    "s30ncc": {"calput": "C", "x": [58, 60], "fwd": 55, "disc": 0.9, "ts": [0.3, 0.4], "t": 0.7,
               "alpha": [1, 2], "lamda": [2, 2], "corr": [-0.5, -0.4], "sigmat": [0.2, 0.3],
               "var0": 1},
    **{f"s15a{letter}c": {"x": 0.5} for letter in "bcdefg"},
    **{f"s15a{letter}c": {"x": [0.5, 1]} for letter in "pqrstu"},
    "s15ddc": {"z": 0.5 + 1j},
    "s15drc": {"z": np.array([0.5 + 1j, 2])},
}  # fmt: skip
NOT_NUMBERS = {"calput", "btype", "mesh", "kopt", "tdpar", "mode", "ntkeep", "f", "z"}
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
    ("d03ncc", "kopt", 5, "NE_BAD_PARAM", "kopt = 5"),
    ("d03ncc", "mesh", "X", "NE_BAD_PARAM", "mesh = 'X'"),
    ("d03ncc", "s", 1.0, "NE_INT", "ns = 1"),
    ("d03ncc", "r", 0.1, "NE_INT", "len(r) = 1 and len(t) = 3"),
    ("d03ncc", "r", [0.1] * 4, "NE_INT", "len(r) = 4 and len(t) = 3"),
    ("d03ncc", "ntkeep", -1, "NE_INT", "ntkeep = -1"),
    ("d03ncc", "ntkeep", 2**31 - 1, "NE_INT_2", "ntkeep = 2147483647"),
    ("s30fac", "btype", "down", "NE_BAD_PARAM", "btype = 'down'"),
    ("s30ndc", "r", [0.1, 0.1], "NE_INT", "len(r) = 2 and len(t) = 1"),
    ("s30ncc", "corr", [0.1], "NE_INT", "len(corr) = 1 and len(ts) = 2"),
    ("s15ddc", "z", "1j", "NE_BAD_PARAM", "z is real or complex"),
    ("s15drc", "z", [1j, True], "NE_BAD_PARAM", "z holds True"),
    ("c05ayc", "f", 1.0, "NE_BAD_PARAM", "f is callable"),
    ("c05ayc", "b", 1, "NE_FUNC_END_VAL", "b"),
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


def test_every_wrapper_is_tried():
    assert set(GOOD) == {name for name in nagshim.__all__ if re.fullmatch(r"\w\d\d\w\wc", name)}


@pytest.mark.parametrize("routine", GOOD)
def test_converted_arguments_give_the_same_bits(routine):
    """A tuple or a Decimal takes the way through Python."""
    changes = {
        name: tuple(value) if isinstance(value, list) else Decimal(value)
        for name, value in GOOD[routine].items()
        if name not in NOT_NUMBERS
    }
    assert pickle.dumps(call(routine, **changes)) == pickle.dumps(call(routine))


@pytest.mark.parametrize("routine", GOOD)
def test_plain_arguments_run_no_python_but_the_wrapper(routine):
    wrapper = getattr(nagshim, routine)
    assert pickle.loads(pickle.dumps(wrapper)) is wrapper
    plain = partial(wrapper, **GOOD[routine] | ({"kopt": 1} if routine == "d03ndc" else {}))
    assert python_calls(plain) == [wrapper.__name__]


@pytest.mark.parametrize("routine", GOOD)
def test_fields_have_the_names_of_the_c_outputs(routine):
    result = call(routine)
    if isinstance(result, tuple):
        headers = "".join(path.read_text() for path in Path(nagshim.get_include()).glob("*.h"))
        prototype = re.search(rf"void {routine}\(.*?;", headers, re.S)[0].replace("lambda", "lamda")
        outputs = re.findall(r"[(,]\s*(?:double|Complex|Integer) \* /\* (\w+)", prototype)
        assert list(result._fields) == outputs
        assert "p" not in outputs or result.price is result.p


@pytest.mark.parametrize(
    ("routine", "name", "value", "errno"),
    [
        ("s30aac", "calput", "X", 1),
        ("s30aac", "x", [], 2),
        ("s30aac", "x", ["text"], 4),
        ("s30aac", "sigma", -1, 7),
        ("s30aac", "sigma", "text", 7),
        ("s30fac", "btype", "X", 2),
        ("s30ndc", "r", [0.1, 0.1], 13),
        ("d03ndc", "x", -1, 1),
        ("d03ndc", "kopt", 9, 1),
        ("d03ncc", "s", [1, 0], 2),
    ],
)
def test_errno_is_fortrans_ifail(routine, name, value, errno):
    with pytest.raises(NagValueError) as caught:
        call(routine, **{name: value})
    assert caught.value.errno == errno


@pytest.mark.parametrize(
    ("routine", "changes", "code"),
    [
        ("s15agc", {"x": -30}, "NW_NEG"),
        ("s15auc", {"x": [-30]}, "NW_IVALID"),
        ("s15ddc", {"z": -30j}, "NE_RESULT_REAL_OVERFLOW"),
        ("c05ayc", {"eps": 1e-300}, "NE_TOO_SMALL"),
        ("c05ayc", {"a": 1, "f": math.tan}, "NE_PROBABLE_POLE"),
    ],
)
def test_what_leaves_a_result_only_warns(routine, changes, code):
    with pytest.warns(NagAlgorithmicWarning) as caught:
        assert call(routine, **changes) is not None
    assert [(w.message.code.name, w.filename) for w in caught] == [(code, __file__)]


def test_a_scalar_stands_for_every_element():
    two = {"t": [0.5, 1.0], "q": [0.0, 0.01]}
    np.testing.assert_array_equal(call("s30ndc", **two), call("s30ndc", **two, r=[0.1, 0.1]))


def test_the_mesh_is_returned_and_the_callers_is_left_alone():
    s = np.array([0.0, 0, 0, 0, 100])
    result = call("d03ncc", s=s, ntkeep=3)
    assert (s.tolist(), result.s.tolist()) == ([0, 0, 0, 0, 100], [0, 25, 50, 75, 100])
    assert result.f[:, -1].tolist() == [50, 25, 0, 0, 0]  # the put's payoff


@pytest.mark.parametrize(("r", "varies"), [(-0.05, False), ([0.01, -0.05], True), (-1, False)])
def test_a_negative_rate_points_to_the_american_book(r, varies):
    with pytest.warns(NagAlgorithmicWarning, match=r"nagshim\.american"):
        call("d03ndc", r=r, tdpar=[varies, False, True])
    call("d03ndc", r=[0.01, -0.05], tdpar=[False, False, True])


def test_flags_are_taken_as_users_hold_them():
    flags, varying = [True, False, True], partial(call, "d03ndc", r=[0.1, 0.05])
    spaced = np.repeat(flags, 2)[::2]
    for held in tuple(flags), [1, 0, 2], spaced, spaced.astype(int), [*spaced], pd.Series(flags):
        assert varying(tdpar=held) == varying(tdpar=flags) != varying(tdpar=[False] * 3)


def test_the_root_finder_passes_data_and_exceptions():
    zero = call("c05ayc", f=lambda x, data: x * x - data, data=2)
    assert zero == pytest.approx(math.sqrt(2), rel=1e-12)
    assert call("c05ayc", f=lambda x, data: x - 1 - data, data=0) == pytest.approx(1)
    seen = []

    def failing(x):
        seen.append(x)
        return math.cos(x) if len(seen) < 3 else 1 / 0

    with pytest.raises(ZeroDivisionError):
        call("c05ayc", f=failing, eta=-1)
    assert len(seen) == 3
    with pytest.raises(TypeError, match="real number"):
        call("c05ayc", f=lambda x: None)


def test_one_sample_is_too_few():
    with pytest.raises(NagValueError, match="ntd = 1"):
        nagshim.d03nec(0, 0, [0], [1])


NOT_REAL = [
    1j, np.complex128(1), [1 + 0j], "1.5", ["1.5"], b"1", True, np.datetime64("2026-01-01"),
    np.array([1], "m8[D]"), pd.Series(pd.to_datetime(["2026-01-01"], utc=True)), pd.Series(["1"]),
    np.array([1.0, "2"], object), np.ma.array([1.0, 2.0], mask=[0, 1]), np.ma.masked,
    [True, 1.0], [[1.0], [1.0, 2.0]], {1.0}, 10**400,
]  # fmt: skip


@pytest.mark.parametrize("value", NOT_REAL, ids=lambda value: type(value).__name__)
def test_what_is_not_real_is_refused_by_name(value):
    for routine, arguments in GOOD.items():
        for name in set(arguments) - NOT_NUMBERS:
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


@pytest.mark.parametrize(
    "spelling", ["P", "p", "put", "PUT", "pUt", "PE", " puts ", b"P", CallPut.PUT, np.str_("P")]
)
def test_spellings(spelling):
    assert f"{call('s30aac', calput=spelling)[1, 0]:.4f}" == "6.0245"


def test_invalid_quotes_warn_and_spoil_no_other():
    with pytest.warns(NagAlgorithmicWarning, match=r"p\[0\] = -1") as caught:
        sigma, ivalid = call("s30acc", p=[-1, 6])
    assert caught[0].message.code is nagshim.ErrorCode.NW_IVALID
    assert (caught[0].filename, caught[0].message.errno) == (__file__, 1)
    assert (sigma.tolist(), ivalid.tolist()) == ([-1, call("s30acc")[0][1]], [1, 0])


def test_no_quotes_give_empty_arrays():
    assert [result.shape for result in call("s30acc", p=[], k=[])] == [(0,), (0,)]


@pytest.mark.parametrize("kind", [NagValueError, NagAlgorithmicWarning])
def test_errors_and_warnings_survive_pickling(kind):
    copy = pickle.loads(pickle.dumps(kind("the message", nagshim.ErrorCode.NE_REAL, 7)))
    assert (type(copy), str(copy), copy.code) == (kind, "the message", nagshim.ErrorCode.NE_REAL)
    assert copy.errno == 7


@given(st.lists(st.floats(min_value=0) | st.floats(), min_size=6, max_size=6))
def test_any_floats_give_a_coded_error_or_no_nan(numbers):
    try:
        outcome = not np.isnan(nagshim.s30abc("P", *numbers)).any()
    except NagValueError as error:
        outcome = error.code.name in ("NE_REAL", "NE_REAL_ARRAY")
    assert outcome


def test_a_member_may_come_from_a_row_of_floats():
    result = nagshim.s30aac(**GRID | {"calput": float(CallPut.CALL)})
    np.testing.assert_array_equal(result, nagshim.s30aac(**GRID))


def test_series_with_reordered_labels_warn():
    prices, strikes = pd.Series([5.0, 9.0], ["a", "b"]), pd.Series([100.0, 110.0], ["b", "a"])
    with pytest.warns(NagAlgorithmicWarning, match="p and k have the same labels"):
        warned = nagshim.s30acc("C", prices, strikes, 100, 1, 0)
    by_position = nagshim.s30acc("C", prices, strikes.reset_index(drop=True), 100, 1, 0)
    np.testing.assert_array_equal(warned.sigma, by_position.sigma)


def test_the_root_finder_takes_a_grid_of_one_option():
    quote = nagshim.s30aac("C", 58, 55, 0.7, 0.3, 0.1, 0)
    vol = nagshim.c05ayc(
        0.01, 2, 1e-13, 0, lambda sigma: nagshim.s30aac("C", 58, 55, 0.7, sigma, 0.1, 0) - quote
    )
    assert vol == pytest.approx(0.3, rel=1e-12)


def test_a_bytearray_is_text():
    with pytest.raises(NagValueError, match="x is real"):
        nagshim.s30aac(**GRID | {"x": bytearray(b"58")})


@pytest.mark.parametrize("name", ["price", "greeks", "implied_vol"])
def test_older_pickles_of_functions_load(name):
    assert pickle.loads(f"cnagshim._book\n{name}\n.".encode()) is getattr(nagshim, name)
