"""NAG's chapter C05: the root finder that programs used for implied volatilities."""

from collections.abc import Callable
from typing import Any

from ._routine import Routine

__all__ = ["contfn_brent"]

_c05ayc = Routine("c05ayc").call


def contfn_brent(
    a: float, b: float, eps: float, eta: float, f: Callable[..., Any], data: Any = None
) -> float:
    """c05ayc: a zero of `f` between `a` and `b`, by Brent's method.

    It stops within `eps` of the zero, or where |f| <= `eta`. `f` is called as `f(x)`, or as
    `f(x, data)` if `data` is not None, and its exceptions propagate. It returns a number, or an
    array of one, such as a pricer's grid of one option.
    """
    zero: float = _c05ayc(a, b, eps, eta, f if data is None else lambda x: f(x, data))
    return zero
