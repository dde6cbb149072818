"""Chapter S15: accuracy, limits, warnings, and the same bits from every form."""

import math
import sys

import mpmath as mp
import numpy as np
import pytest
from support import PUBLISHED, ROOT, native_kernels, run

import nagshim
from nagshim import ffi, lib
from reference.special import FUNCTIONS, bound, errors_in_eps, evaluate, faddeeva, worst_error

LARGEST, INF = sys.float_info.max, math.inf
ERFCX_LOWEST = -math.sqrt(math.log(LARGEST / 2))
ERFCX_ASYMPTOTIC = 1 / (2 * math.sqrt(2.0**-53))
ERFCX_UNDERFLOWS = 1 / (math.sqrt(math.pi) * sys.float_info.min)


def outcome(routine, *arguments):
    fail = ffi.new("NagError *")
    result = getattr(lib, routine)(*arguments, fail)
    return result, ffi.string(lib.x04ndc(fail.code)).decode(), ffi.string(fail.message).decode()


def ivalid_of(routine, argument):
    call, _, ivalid = bound(routine, np.array([argument]))
    call()
    return ivalid[0]


def assert_accurate(name, arguments):
    function, x = FUNCTIONS[name], np.array(arguments)
    (errors,) = errors_in_eps(function, x, evaluate(function.routine, x))
    assert errors.max() <= function.promise, x[errors.argmax()]


@pytest.mark.filterwarnings("ignore::nagshim.NagAlgorithmicWarning")
@pytest.mark.parametrize("routine", [name for name in PUBLISHED if name.startswith("s15")])
def test_the_published_values(routine):
    given, results = PUBLISHED[routine]["inputs"], PUBLISHED[routine]["results"]
    x = given.get("x") or [complex(*parts) for parts in given["z"]]
    function = getattr(nagshim, routine)
    found = function(x) if "f" in results else [function(value) for value in x]
    if "ivalid" in results:
        found, ivalid = found
        assert ivalid.tolist() == results["ivalid"]
    form = "%.4f" if "z" in given else "%.5e" if routine == "s15agc" else "%.3e"
    expected = np.ravel(results.get("f") or results.get("y") or results["w"])
    assert np.char.mod(form, np.array(found).view(float)).tolist() == expected.tolist()


@pytest.mark.parametrize("name", FUNCTIONS)
def test_accuracy(name):
    error, argument = worst_error(FUNCTIONS[name], 200, seed=1)
    assert error <= FUNCTIONS[name].promise, argument


def test_accuracy_without_fma():
    script = (
        "from reference.special import FUNCTIONS, worst_error\n"
        "print(max(worst_error(f, 100, 2)[0] / f.promise for f in FUNCTIONS.values()))"
    )
    script = f"import sys; sys.path.append({str(ROOT)!r})\n{script}"
    done = run(sys.executable, "-c", script, env={"NAGSHIM_KERNEL": "portable"}, cwd=ROOT / "tests")
    assert float(done.stdout) <= 1


@pytest.mark.parametrize(
    ("name", "edges"),
    [
        ("its complement", [2.0**-60, 37.5, 38.4, 40]),
        ("erfc", [2.0**-60, 26.5, 27.2]),
        ("erf", [1e-320, sys.float_info.min, 1, 5.9, 6]),
        ("Dawson", [1e-320, 2.0**-60, 0.9241388730, 50, -50, 1e308]),
        ("erfcx", [0, 2.0**-60, 50, math.nextafter(ERFCX_LOWEST, 0), 2.5e307]),
    ],
)
def test_both_sides_of_each_change_of_formula(name, edges):
    assert_accurate(name, [math.nextafter(x, side) for x in edges for side in (-INF, x, INF)])


@pytest.mark.parametrize(
    ("routine", "expected"),
    [
        ("s15apc", [0.0, 0.5, 0.5, 1.0]),
        ("s15aqc", [1.0, 0.5, 0.5, 0.0]),
        ("s15arc", [2.0, 1.0, 1.0, 0.0]),
        ("s15asc", [-1.0, -0.0, 0.0, 1.0]),
        ("s15atc", [-0.0, -0.0, 0.0, 0.0]),
        ("s15auc", [LARGEST, 1.0, 1.0, 0.0]),
    ],
)
def test_limits_and_signed_zeros(routine, expected):
    *found, nan = evaluate(routine, np.array([-INF, -0.0, 0.0, INF, math.nan])).tolist()
    assert repr(found) == repr(expected)
    assert math.isnan(nan)


@pytest.mark.parametrize(
    ("x", "code", "ivalid", "value"),
    [
        (math.nextafter(ERFCX_LOWEST, -INF), "NW_NEG", 3, LARGEST),
        (ERFCX_LOWEST, "NE_NOERROR", 0, None),
        (math.nextafter(ERFCX_ASYMPTOTIC, 0), "NE_NOERROR", 0, None),
        (ERFCX_ASYMPTOTIC, "NW_REAL", 2, None),
        (math.nextafter(ERFCX_UNDERFLOWS, 0), "NW_REAL", 2, None),
        (ERFCX_UNDERFLOWS, "NW_HI", 1, 0.0),
    ],
)
def test_the_warnings_of_erfcx(x, code, ivalid, value):
    found, found_code, _ = outcome("s15agc", x)
    assert (found_code, ivalid_of("s15auc", x)) == (code, ivalid)
    if value is None:
        assert_accurate("erfcx", [x])
    else:
        assert found == value


@pytest.mark.parametrize(
    "z",
    [6.5, 20, 26, 6.5 + 1e-18j, 9 + 1e-30j, 27.9 + 1e-200j, 28.1 + 1e-200j, 1e5 + 1e-9j, 4 - 1e-12j,
     1e-30 + 1e-3j, 1e-200 + 6.2j, 1e-9 + 50j, 1e-200 - 20j, 0.124 + 0.01j],
)  # fmt: skip
def test_faddeeva_keeps_a_part_that_is_far_below_the_other(z):
    (w,) = evaluate("s15drc", np.array([complex(z)]))
    with mp.workdps(330):
        exact = complex(faddeeva(mp.mpc(z)))
    assert (w.real, w.imag) == pytest.approx((exact.real, exact.imag), rel=1e-14, abs=0)


@pytest.mark.parametrize(
    ("z", "code", "ivalid"),
    [
        (-26.6j, "NE_NOERROR", 0),
        (-27j, "NE_RESULT_REAL_OVERFLOW", 1),
        (1e-300 - 30j, "NE_RESULT_REAL_OVERFLOW", 1),
        (math.pi / 4 / 26.7 - 26.7j, "NE_RESULT_IMAGINARY_OVERFLOW", 2),
        (1 - 30j, "NE_RESULT_OVERFLOW", 3),
        (-3e9 - 4e9j, "NE_RESULT_OVERFLOW", 3),
        (5000 - 5000j, "NE_NOERROR", 0),
        (-1e5 - 1e5j, "NE_RESULT_HALF_PRECISION", 4),
        (1e9 - 1e9j, "NE_RESULT_NO_PRECISION", 5),
        (1.001e9 - 1e9j, "NE_NOERROR", 0),
    ],
)
def test_faddeeva_below_the_axis_overflows_to_the_largest_double(z, code, ivalid):
    w, found_code, _ = outcome("s15ddc", (z.real, z.imag))
    assert (found_code, ivalid_of("s15drc", z)) == (code, ivalid)
    with mp.workdps(330):
        exact = faddeeva(mp.mpc(z))
    expected = [float(max(min(part, LARGEST), -LARGEST)) for part in (exact.real, exact.imag)]
    # Only a small part that comes from the cosine of a right angle is less accurate.
    assert [w.re, w.im] == pytest.approx(expected, rel=1 if ivalid == 2 else 1e-13, abs=0)


def test_faddeeva_at_infinity():
    vanishing = [complex(x, y) for x, y in [(INF, 0), (-INF, -1), (0, INF), (INF, INF), (1, INF)]]
    assert not evaluate("s15drc", np.array(vanishing)).any()
    assert evaluate("s15drc", np.array([complex(0, -INF)])) == LARGEST


@pytest.mark.parametrize("routine", sorted({function.routine for function in FUNCTIONS.values()}))
def test_the_arguments_of_a_vector_form(routine):
    element = "Complex" if routine == "s15drc" else "double"
    arrays = {"z" if routine == "s15drc" else "x": element, "f": element}
    if routine in ("s15auc", "s15drc"):
        arrays["ivalid"] = "Integer"
    given = {name: ffi.new(f"{kind}[1]") for name, kind in arrays.items()}
    assert outcome(routine, 0, *[ffi.NULL] * len(given))[1] == "NE_NOERROR"
    _, code, message = outcome(routine, -1, *given.values())
    assert (code, "n = -1" in message) == ("NE_INT", True)
    for name in given:
        _, code, message = outcome(routine, 1, *{**given, name: ffi.NULL}.values())
        assert (code, f" {name} = NULL" in message) == ("NE_BAD_PARAM", True)
    assert not any(bytes(ffi.buffer(given["f"])))


def test_the_warning_of_a_vector_form_names_the_first_element():
    _, code, message = outcome(
        "s15auc", 3, [1.0, -30.0, 1e9], ffi.new("double[3]"), ffi.new("Integer[3]")
    )
    assert code == "NW_IVALID"
    assert "marks 2 of 3 elements. The first is x[1] = -30" in message


@pytest.mark.parametrize("build", ["release", "ilp64", "clang", "sanitized", "arm", "windows"])
def test_any_double_gives_the_same_bits_from_every_form_and_kernel(build, release, request):
    other = request.getfixturevalue(build)
    for kernel in native_kernels():
        expected = release.run("special", kernel=kernel if kernel == "portable" else "").stdout
        assert other.run("special", kernel=kernel).stdout == expected


@pytest.mark.platforms
def test_the_generator_reproduces_the_coefficients():
    run(sys.executable, ROOT / "tools" / "special_coefficients.py", "--check")
