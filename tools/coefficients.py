"""Generate csrc/math/coefficients.h. All arithmetic is mpmath's, so every machine agrees."""

import sys
from collections.abc import Callable, Sequence
from pathlib import Path

import mpmath as mp
from generated import write_or_check

HEADER = Path(__file__).resolve().parents[1] / "csrc" / "math" / "coefficients.h"
DIGITS = 120
EPS = 2.0**-52
TABLE_SIZE = 16
MILLS_DEGREE = 11
MILLS_RANGE = (-0.505, 44.0)
MILLS_OFFSET = 0.25

Row = tuple[list[mp.mpf], mp.mpf]
"""One linear condition on the coefficients, scaled so that its residual is a relative error."""


def chebyshev_points(low: float, high: float, count: int) -> list[mp.mpf]:
    fractions = ((1 - mp.cospi(mp.mpf(i) / (count - 1))) / 2 for i in range(count))
    return [low + (high - low) * fraction for fraction in fractions]


def least_squares(
    rows: Sequence[Row], weights: Sequence[mp.mpf], fixed: dict[int, float]
) -> list[mp.mpf]:
    size = len(rows[0][0])
    free = [k for k in range(size) if k not in fixed]
    columns = [[basis[k] for basis, _ in rows] for k in free]
    weighted = [[a * w for a, w in zip(column, weights, strict=True)] for column in columns]
    targets = [target - sum(basis[k] * c for k, c in fixed.items()) for basis, target in rows]
    normal = mp.matrix([[mp.fdot(a, b) for b in columns] for a in weighted])
    solved = mp.lu_solve(normal, mp.matrix([mp.fdot(a, targets) for a in weighted]))
    found = {**fixed, **dict(zip(free, solved, strict=True))}
    return [mp.mpf(found[k]) for k in range(size)]


def residuals(rows: Sequence[Row], coefficients: Sequence[mp.mpf]) -> list[mp.mpf]:
    return [abs(mp.fdot(basis, coefficients) - target) for basis, target in rows]


def minimax(
    conditions: Callable[[Sequence[mp.mpf]], list[Row]], start: Sequence[mp.mpf]
) -> tuple[list[float], float]:
    """Lawson's iteration. Returns doubles and their worst error in eps.

    Coefficients are rounded one at a time, and the rest refitted to absorb each rounding.
    """
    coefficients = list(start)
    weights = [mp.mpf(1)] * len(conditions(coefficients))
    for iteration in range(20):
        rows = conditions(coefficients)
        coefficients = least_squares(rows, weights, {})
        if iteration >= 5:
            weights = [w * e for w, e in zip(weights, residuals(rows, coefficients), strict=True)]
            top = max(weights)
            weights = [w / top + mp.mpf("1e-4") for w in weights]
    rows = conditions(coefficients)
    influence = [max(abs(basis[k] * c) for basis, _ in rows) for k, c in enumerate(coefficients)]
    fixed: dict[int, float] = {}
    for k in sorted(range(len(coefficients)), key=lambda k: -influence[k]):
        coefficients = least_squares(rows, weights, fixed)
        fixed[k] = float(coefficients[k])
    rounded = [fixed[k] for k in range(len(coefficients))]
    exact = [mp.mpf(c) for c in rounded]
    return rounded, float(max(residuals(conditions(exact), exact)) / EPS)


def fit_series(
    function: Callable[[mp.mpf], mp.mpf],
    scale: Callable[[mp.mpf], mp.mpf],
    powers: Sequence[int],
    reach: float,
) -> tuple[list[float], float]:
    """Fit the given powers to `function` on [-reach, reach], with errors relative to `scale`."""
    rows = [
        ([x**k / scale(x) for k in powers], function(x) / scale(x))
        for x in chebyshev_points(-reach, reach, 80)
    ]
    return minimax(lambda _: rows, [mp.mpf(0)] * len(powers))


def mills_scale() -> float:
    """Q(0), which is free. Near 1.6 the sums round best, and this one makes P(0) a double too."""
    g = mp.npdf(-0.5) / mp.ncdf(0.5) - MILLS_OFFSET
    return min((1.6 + k * 2.0**-40 for k in range(200)), key=lambda q: abs(float(g * q) - g * q))


def fit_mills() -> tuple[list[float], list[float], float]:
    """Fit g = P/Q in z = u + 1/2, where the Mills ratio is R = 1/(z + MILLS_OFFSET + g).

    Prices are differences of R, so the relative error of R' counts as well as that of R.
    """
    low, high = MILLS_RANGE
    scale = mills_scale()
    samples = []
    for point in chebyshev_points(1 / (high + 4), 1 / (low + 4), 160):
        u = 1 / point - 4
        hazard = mp.npdf(u) / mp.ncdf(-u)
        z = u + mp.mpf(0.5)
        powers = [z**k for k in range(MILLS_DEGREE + 1)]
        slopes = [k * z ** (k - 1) for k in range(MILLS_DEGREE + 1)]
        samples.append((powers, slopes, hazard, hazard - z - MILLS_OFFSET, hazard * (hazard - u)))

    def conditions(coefficients: Sequence[mp.mpf]) -> list[Row]:
        rows = []
        denominator = [scale, *coefficients[MILLS_DEGREE + 1 :]]
        for powers, slopes, hazard, g, hazard_slope in samples:
            q, q_slope = mp.fdot(denominator, powers), mp.fdot(denominator, slopes)
            # P - g Q and its derivative, as linear forms in the coefficients of P, then Q.
            miss = powers + [-g * a for a in powers]
            miss_slope = slopes + [
                -g * b - (hazard_slope - 1) * a for a, b in zip(powers, slopes, strict=True)
            ]
            value = [a / (q * hazard) for a in miss]
            slope = [
                (b - a * q_slope / q) / (q * hazard_slope) - 2 * c
                for a, b, c in zip(miss, miss_slope, value, strict=True)
            ]
            for form in (value, slope):
                constant = form.pop(MILLS_DEGREE + 1)
                rows.append((form, -constant * scale))
        return rows

    binomial = [mp.binomial(MILLS_DEGREE, k) / 4**k for k in range(1, MILLS_DEGREE + 1)]
    fitted, error = minimax(conditions, [mp.mpf(0)] * (MILLS_DEGREE + 1) + binomial)
    return fitted[: MILLS_DEGREE + 1], [scale, *fitted[MILLS_DEGREE + 1 :]], error


def split(value: mp.mpf, fraction_bits: int | None = None) -> tuple[float, float]:
    """A high and a low part; with `fraction_bits`, sums of high parts are exact."""
    high = value if fraction_bits is None else mp.nint(value * 2**fraction_bits) / 2**fraction_bits
    return float(high), float(value - float(high))


def array(name: str, values: Sequence[float]) -> str:
    body = "".join(f"    {value.hex()},\n" for value in values)
    return f"static const double {name}[{len(values)}] = {{\n{body}}};\n"


def constant(name: str, value: mp.mpf, fraction_bits: int | None = None) -> str:
    high, low = split(value, fraction_bits)
    return "".join(
        f"static const double {name}_{part} = {number.hex()};\n"
        for part, number in (("HI", high), ("LO", low))
    )


def table(name: str, values: Sequence[mp.mpf], fraction_bits: int | None = None) -> str:
    highs, lows = zip(*(split(value, fraction_bits) for value in values), strict=True)
    return array(f"{name}_HI", highs) + array(f"{name}_LO", lows)


def series(name: str, meaning: str, fit: tuple[list[float], float]) -> str:
    return f"/* {meaning} Error {fit[1]:.2g} eps. */\n" + array(name, fit[0])


def render() -> str:
    numerator, denominator, mills_error = fit_mills()
    steps = [mp.mpf(j) / TABLE_SIZE for j in range(TABLE_SIZE)]
    sections = [
        "/* Generated by tools/coefficients.py: do not edit. Polynomials start at their lowest "
        "power. */\n#pragma once\n/* clang-format off */\n",
        "/* The high part has 32 bits, so that its product with an exponent is exact. */\n"
        + constant("LN2", mp.log(2), 32),
        constant("SQRT2", mp.sqrt(2)),
        constant("PER_SQRT_2PI", 1 / mp.sqrt(2 * mp.pi)),
        f"/* Mills ratio R(u) = 1/(z + MILLS_OFFSET + P(z)/Q(z)), where z = u + 1/2,\n"
        f"   for u in {list(MILLS_RANGE)}. Error of R and R' {mills_error:.2g} eps. */\n"
        f"static const double MILLS_OFFSET = {MILLS_OFFSET};\n"
        + array("MILLS_P", numerator)
        + array("MILLS_Q", denominator),
        series(
            "GAUSS_SERIES",
            "exp(-y/2) = 1 + y G(y) for |y| <= ln 2.",
            fit_series(lambda y: mp.expm1(-y / 2), lambda y: mp.exp(-y / 2), range(1, 12), 0.694),
        ),
        series(
            "EXP_SERIES",
            "exp(y) = 1 + y + y^2 E(y) for |y| <= ln 2 / 32.",
            fit_series(lambda y: mp.expm1(y) - y, mp.exp, range(2, 8), 0.0217),
        ),
        "/* 2^(j/16) */\n" + table("EXP_TABLE", [2**step for step in steps]),
        series(
            "LOG_RATIO_SERIES",
            "2 atanh(f) = 2 f + f^3 L(f^2) for |f| <= 1/64.",
            fit_series(lambda f: 2 * (mp.atanh(f) - f), lambda f: 2 * f, range(3, 11, 2), 0.0157),
        ),
        "/* ln(1 + j/16) */\n" + table("LOG_TABLE", [mp.log1p(step) for step in steps], 32),
        series(
            "LOG_SERIES",
            "The same as LOG_RATIO_SERIES, for |f| <= 0.172.",
            fit_series(lambda f: 2 * (mp.atanh(f) - f), lambda f: 2 * f, range(3, 17, 2), 0.172),
        ),
    ]
    return "\n".join(sections)


if __name__ == "__main__":
    sys.exit(write_or_check(HEADER, render, DIGITS))
