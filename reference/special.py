"""Chapter S15 in high precision, and a search for the library's worst errors."""

import sys
from collections.abc import Callable
from typing import Any, NamedTuple

import mpmath as mp
import numpy as np
from numpy.typing import NDArray

from nagshim import ffi, lib

from .finding import Finding

Array = NDArray[Any]
Sampler = Callable[[np.random.Generator, int], Array]

EPS = 2.0**-52
REAL_PROMISE = 4.0
FADDEEVA_PROMISE = 1e-14 / EPS
DIGITS = 60
ASYMPTOTIC = 1e10  # from here, three terms of an asymptotic series give 60 digits


def asymptotic(x: Any, sign: int) -> Any:
    u = sign / (2 * x * x)
    return (1 + u + 3 * u * u) / x


def erfcx(x: mp.mpf) -> mp.mpf:
    return asymptotic(x, -1) / mp.sqrt(mp.pi) if x > ASYMPTOTIC else mp.exp(x * x) * mp.erfc(x)


def dawson(x: mp.mpf) -> mp.mpf:
    return asymptotic(x, 1) / 2 if abs(x) > ASYMPTOTIC else x * mp.hyp1f1(1, 1.5, -x * x)


def faddeeva(z: mp.mpc) -> mp.mpc:
    if z.imag < 0:
        return 2 * mp.exp(-z * z) - faddeeva(-z)
    if abs(z) > ASYMPTOTIC:
        return 1j * asymptotic(z, 1) / mp.sqrt(mp.pi)
    return mp.exp(-z * z) * mp.erfc(-1j * z)


def reals(low: float, high: float, largest: float = 0.0) -> Sampler:
    """A mixture of the whole range, the middle, and every magnitude up to `largest`."""

    def sample(random: np.random.Generator, count: int) -> Array:
        signs = random.choice([-1.0, 1.0], count)
        kinds = [
            random.uniform(low, high, count),
            random.uniform(-1.5, 1.5, count),
            random.uniform(-4, 4, count),
            signs * 10 ** random.uniform(-20, 0, count),
            signs * 10 ** random.uniform(-307, 0, count),
        ]
        if largest:
            kinds += [10 ** random.uniform(0, top, count) for top in (10, np.log10(largest))]
        return np.array(kinds)[random.integers(len(kinds), size=count), np.arange(count)]

    return sample


def upper_half_plane(random: np.random.Generator, count: int) -> Array:
    """Each part may be tiny, huge, or where the library changes its rule."""

    def parts(edges: Array) -> Array:
        kinds = [
            random.uniform(0, 2, count),
            random.uniform(0, 8, count),
            random.uniform(0, 30, count),
            edges * (1 + random.uniform(-1e-15, 1e-15, count)),
            10 ** random.uniform(-20, 1, count),
            10 ** random.uniform(-2, 12, count),
        ]
        return np.array(kinds)[random.integers(len(kinds), size=count), np.arange(count)]

    x = random.choice([-1.0, 1.0], count) * parts(random.integers(1, 64, count) / 8)
    z: Array = x + 1j * parts(random.choice([0, 2 * np.pi], count))
    return np.where(random.random(count) < 0.05, z * 10 ** random.uniform(0, 290, count), z)


def lower_half_plane(random: np.random.Generator, count: int) -> Array:
    """Where nothing overflows: a third lie along the diagonal, where exp(-z^2) only turns."""
    z = upper_half_plane(random, count)
    x, y = z.real, z.imag
    far = 10 ** random.uniform(1.5, 7, count)
    diagonal = far - 1j * np.sqrt(far**2 + random.uniform(-50, 690, count))
    is_safe = (y < 26) | (y < abs(x) / 2)
    return np.where(is_safe & (random.random(count) < 0.8), x - 1j * y, diagonal)


class Function(NamedTuple):
    routine: str
    exact: Callable[[Any], Any]
    sample: Sampler
    promise: float = REAL_PROMISE


FUNCTIONS = {
    "normal distribution": Function("s15apc", mp.ncdf, reals(-38.6, 9)),
    "its complement": Function("s15aqc", lambda x: mp.ncdf(-x), reals(-9, 38.6)),
    "erfc": Function("s15arc", mp.erfc, reals(-6.5, 27.3)),
    "erf": Function("s15asc", mp.erf, reals(-6.5, 6.5)),
    "Dawson": Function("s15atc", dawson, reals(-60, 60, 1.7e308)),
    "erfcx": Function("s15auc", erfcx, reals(-26.628, 60, 2.5e307)),
    "Faddeeva above the axis": Function("s15drc", faddeeva, upper_half_plane, FADDEEVA_PROMISE),
    "Faddeeva below the axis": Function("s15drc", faddeeva, lower_half_plane, FADDEEVA_PROMISE),
}


def bound(routine: str, x: Array) -> tuple[Callable[[], object], Array, Array]:
    """A call of a vector routine with nothing left to convert, and its f and ivalid."""
    f, ivalid = np.empty_like(x), np.zeros(len(x), np.intc)
    element = "Complex[]" if routine == "s15drc" else "double[]"
    arguments = [len(x), ffi.from_buffer(element, x), ffi.from_buffer(element, f)]
    if routine in ("s15auc", "s15drc"):
        arguments.append(ffi.from_buffer("Integer[]", ivalid))
    function, fail = getattr(lib, routine), ffi.new("NagError *")
    return lambda: function(*arguments, fail), f, ivalid


def evaluate(routine: str, x: Array) -> Array:
    call, f, _ = bound(routine, x)
    call()
    return f


def errors_in_eps(function: Function, x: Array, *results: Array) -> list[Array]:
    """Relative errors, or absolute ones under the smallest normal number.

    Below the real axis Faddeeva's function has zeros, where it is the difference of 2 exp(-z^2) and
    w(-z). There the error is relative to the larger of the result and that term.
    """
    errors = np.empty((len(results), len(x)))
    with mp.workdps(DIGITS):
        for i, argument in enumerate(map(mp.mpmathify, x.tolist())):
            exact = function.exact(argument)
            term = abs(2 * mp.exp(-(argument**2))) if argument.imag < 0 else 0
            unit = EPS * max(abs(exact), term, mp.mpf(sys.float_info.min))
            errors[:, i] = [float(abs(result[i].item() - exact) / unit) for result in results]
    return list(np.where(np.isnan(errors), np.inf, errors))


def worst_error(function: Function, count: int, seed: int) -> tuple[float, complex]:
    """In eps, and the argument that gives it."""
    x = function.sample(np.random.default_rng(seed), count)
    (errors,) = errors_in_eps(function, x, evaluate(function.routine, x))
    return float(errors.max()), x[errors.argmax()].item()


def search(effort: float, seed: int) -> list[Finding]:
    findings = []
    for name, function in FUNCTIONS.items():
        error, argument = worst_error(function, max(1, round(15_000 * effort)), seed)
        findings.append(Finding(function.routine, name, error, function.promise, "eps", argument))
    return findings
