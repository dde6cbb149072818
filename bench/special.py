"""The vector forms of S15 beside scipy.special, in time and in error."""

from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any

import numpy as np
import scipy.special
from timing import Table, interleaved

from reference.special import FUNCTIONS, Array, bound, errors_in_eps

SIZE = 50_000
CHECKED = 1500


def upper_tail(x: Array, out: Array) -> None:
    scipy.special.ndtr(np.negative(x, out=out), out=out)


# The arguments lie evenly between two corners. Both libraries change method with the range.
CASES: list[tuple[str, Callable[..., Any], complex, complex]] = [
    ("normal distribution", scipy.special.ndtr, -6, 6),
    ("its complement", upper_tail, 0, 30),
    ("erfc", scipy.special.erfc, -3, 20),
    ("erf", scipy.special.erf, -1, 1),
    ("erf", scipy.special.erf, -4, 4),
    ("Dawson", scipy.special.dawsn, -10, 10),
    ("erfcx", scipy.special.erfcx, -10, 30),
    ("erfcx", scipy.special.erfcx, 50, 1000),
    ("Faddeeva above the axis", scipy.special.wofz, -8 + 0j, 8 + 8j),
    ("Faddeeva above the axis", scipy.special.wofz, -1e4 + 0j, 1e4 + 1e4j),
    ("Faddeeva below the axis", scipy.special.wofz, -8 - 8j, 8 + 0j),
]


def row(name: str, peer: Callable[..., Any], low: complex, high: complex) -> list[str]:
    random = np.random.default_rng(1)
    x: Array = random.uniform(low.real, high.real, SIZE)
    span = f"{low.real:g} to {high.real:g}"
    if isinstance(low, complex):
        x = x + 1j * random.uniform(low.imag, high.imag, SIZE)
        span += f", by {low.imag:g} to {high.imag:g}"
    function = FUNCTIONS[name]
    call, ours, _ = bound(function.routine, x)
    theirs = np.empty_like(x)
    times = interleaved({"ours": call, "theirs": partial(peer, x, out=theirs)}, 21)
    ratio = median(b / a for a, b in zip(times["ours"], times["theirs"], strict=True))
    return [
        f"`{function.routine}`, {name}",
        span,
        *(f"{median(seconds) / SIZE * 1e9:.1f}" for seconds in times.values()),
        f"{ratio:.1f}",
        *(f"{errors.max():.1f}" for errors in errors_in_eps(function, x[:CHECKED], ours, theirs)),
    ]


def tables() -> list[Table]:
    columns = ["Function", "Arguments", "ns", "SciPy's ns", "Times faster", "eps", "SciPy's eps"]
    return [Table("Chapter S15 beside scipy.special", columns, [row(*case) for case in CASES])]
