"""c05ayc beside SciPy's brentq and on hard functions, and f16elc."""

import math
import sys

import numpy as np
import pytest
from scipy.optimize import brentq

from nagshim import ffi, lib

LARGEST = sys.float_info.max


class Search:
    def __init__(self, f, a, b, eps=1e-12, eta=0.0):
        self.calls = 0

        @ffi.callback("double(double, Nag_Comm *)")
        def counted(x, _):
            self.calls += 1
            return f(x)

        x, fail = ffi.new("double *", math.nan), ffi.new("NagError *")
        lib.c05ayc(a, b, eps, eta, counted, x, ffi.NULL, fail)
        self.x, self.message = x[0], ffi.string(fail.message).decode()
        self.code = ffi.string(lib.x04ndc(fail.code)).decode()


ZEROS = {
    "smooth": (lambda x: math.exp(-x) - x, 0, 1, 0.5671432904097838),
    "cubic": (lambda x: x**3 - 2 * x - 5, 2, 3, 2.0945514815423265),
    "steep": (lambda x: math.expm1(50 * (x - 0.3)), -4, 9, 0.3),
    "triple": (lambda x: (x - 0.3) ** 3, -1, 4, 0.3),
    "flat": (lambda x: (x - 0.3) ** 19, -1, 4, 0.3),
    "vertical": (lambda x: math.copysign(abs(x - 0.3) ** 0.1, x - 0.3), -1, 4, 0.3),
    "a jump": (lambda x: 1 if x > 0.3 else -1, -1, 4, 0.3),
    "a plateau": (lambda x: max(x - 0.2999, 0) - 1e-4, -100, 1, 0.3),
    "tiny at both ends": (lambda x: (x - 0.3) * math.exp(-x * x), -10, 11, 0.3),
    "tiny everywhere": (lambda x: 1e-200 * math.atan(x - 0.3), -1, 4, 0.3),
    "huge": (lambda x: 1e308 * math.atan(x - 0.3), -1, 4, 0.3),
    "beside a pole": (lambda x: 1 / x - 1 / 0.3, 1e-9, 4, 0.3),
}


@pytest.mark.parametrize("name", ZEROS)
@pytest.mark.parametrize("eps", [1e-3, 1e-8, 1e-14])
def test_a_zero_is_found_about_as_fast_as_by_scipy(name, eps):
    f, a, b, zero = ZEROS[name]
    for ends in (a, b), (b, a):
        found = Search(f, *ends, eps)
        _, peer = brentq(f, *ends, xtol=eps, maxiter=1000, full_output=True)
        assert found.code == "NE_NOERROR"
        assert abs(found.x - zero) <= eps
        assert found.calls <= 1.2 * peer.function_calls + 2


def test_infinite_values_and_the_widest_bracket():
    found = Search(lambda x: math.log(x) if x else -math.inf, 0, 5)
    assert (found.code, found.x) == ("NE_NOERROR", pytest.approx(1, abs=1e-12))
    found = Search(lambda x: math.atan(x - 3), -LARGEST, LARGEST)
    assert (found.code, found.x) == ("NE_NOERROR", pytest.approx(3, abs=1e-12))


def test_an_end_that_is_a_zero_needs_no_change_of_sign():
    for ends in (1, 2), (2, 1), (1, -5):
        found = Search(lambda x: (x - 1) ** 2, *ends)
        assert (found.code, found.x) == ("NE_NOERROR", 1)


def test_eta_stops_the_search_early():
    f, a, b, _ = ZEROS["triple"]
    found = Search(f, a, b, eta=1e-6)
    assert 0 < abs(f(found.x)) <= 1e-6
    assert found.calls < Search(f, a, b).calls / 2
    assert Search(lambda x: x, -1, 1, eta=-1).calls == 3


@pytest.mark.parametrize(
    ("f", "a", "b", "pole"),
    [
        (math.tan, 1, 2, math.pi / 2),
        (lambda x: 1 / x if x else math.inf, -1, 1, 0),
        (lambda x: 1 / x if x else math.inf, -1, 0, 0),
        (lambda x: 1 / x if x else math.inf, -1e-12, 1, 0),
        (lambda x: 1 / x + 1e12 * x**3 if x else math.inf, -1, 2, 0),
    ],
)
def test_a_pole_is_reported_with_its_place(f, a, b, pole):
    found = Search(f, a, b, 1e-8)
    assert (found.code, found.x) == ("NE_PROBABLE_POLE", pytest.approx(pole, abs=1e-8))


def test_rounding_noise_is_not_taken_for_a_pole():
    random = np.random.default_rng(1)
    expanded = np.polynomial.Polynomial.fromroots([1.1] * 7)
    for a, b in random.uniform(0.2, 1, (100, 2)):
        assert Search(lambda x: expanded(x) + 1e-30, 1.1 - a, 1.1 + b).code == "NE_NOERROR"


def test_an_eps_too_small_gives_the_best_double():
    found = Search(lambda x: x * x - 2, 0, 2, 1e-300)
    assert found.code == "NE_TOO_SMALL"
    assert abs(found.x - math.sqrt(2)) <= math.ulp(1)
    assert found.calls < 20
    assert Search(lambda x: x * x - 2, 0, 2, math.ulp(1)).code == "NE_NOERROR"


@pytest.mark.parametrize(
    ("arguments", "code", "text"),
    [
        ((math.sin, 1, 1), "NE_REAL_2", "a = 1 and b = 1"),
        ((math.sin, math.nan, 1), "NE_REAL_2", "a = NaN"),
        ((math.atan, -1, math.inf), "NE_REAL_2", "b = inf"),
        ((math.sin, -1, 1, 0), "NE_REAL", "eps = 0"),
        ((math.sin, -1, 1, math.nan), "NE_REAL", "eps = NaN"),
        ((math.sin, -1, 1, 1e-9, math.nan), "NE_REAL", "eta = NaN"),
        ((abs, -1, 2), "NE_FUNC_END_VAL", "f(-1) = 1 and f(2) = 2"),
        ((lambda x: x if x < 2 else math.nan, -1, 2), "NE_FUNC_END_VAL", "f(2) = NaN"),
        ((lambda x: x if x else math.nan, -1, 1), "NE_REAL", "f(0) = NaN"),
    ],
)
def test_an_error_leaves_x_alone(arguments, code, text):
    found = Search(*arguments)
    assert found.code == code
    assert text in found.message
    assert math.isnan(found.x)


def test_a_sum_is_as_good_as_an_exact_one():
    x = np.random.default_rng(1).normal(size=30000)
    for step in (1, 3, -3):
        terms = x[:: abs(step)]
        found = lib.f16elc(len(terms), ffi.from_buffer("double[]", x), step, ffi.NULL)
        assert found == pytest.approx(math.fsum(terms), rel=2**-52, abs=0)


@pytest.mark.parametrize("build", ["release", "ilp64", "clang", "sanitized", "windows"])
def test_callbacks_and_traps_in_c(build, request):
    request.getfixturevalue(build).run("roots")
