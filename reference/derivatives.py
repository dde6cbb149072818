"""The Greeks of any closed form by differences in high precision, and the measure of error.

An error of n eps is what n eps in the result and in each input would cause. So it is relative to
|f| plus the sum of |x df/dx| over the inputs x. A barrier option is a difference of larger ones, so
its scale also has the rebate and the scale of the European option.
"""

import math
from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import Any

import mpmath as mp

from .black_scholes import EPS, FLOOR
from .closed_forms import Price, Real, barrier, european

# Each output's sign, and its order in spot, vol, expiry, rate (with carry) and carry (alone).
DERIVATIVES = {
    "p": (+1, (0, 0, 0, 0, 0)),
    "delta": (+1, (1, 0, 0, 0, 0)),
    "gamma": (+1, (2, 0, 0, 0, 0)),
    "vega": (+1, (0, 1, 0, 0, 0)),
    "theta": (-1, (0, 0, 1, 0, 0)),
    "rho": (+1, (0, 0, 0, 1, 0)),
    "crho": (+1, (0, 0, 0, 0, 1)),
    "vanna": (+1, (1, 1, 0, 0, 0)),
    "charm": (-1, (1, 0, 1, 0, 0)),
    "speed": (+1, (3, 0, 0, 0, 0)),
    "colour": (-1, (2, 0, 1, 0, 0)),
    "zomma": (+1, (2, 1, 0, 0, 0)),
    "vomma": (+1, (0, 2, 0, 0, 0)),
}
# Central differences of each order, as weights by offset.
STENCILS: list[dict[int, float]] = [
    {0: 1},
    {1: 0.5, -1: -0.5},
    {1: 1, 0: -2, -1: 1},
    {2: 0.5, 1: -1, -1: 1, -2: -0.5},
]
STEP, NUDGE = 2.0**-64, 2.0**-40
BITS = 384, 1408  # the second is for a Greek that is tiny beside the price


class Exact:
    """One option. The numbers are the formula's, with `dividend` in place of `carry`."""

    def __init__(self, price: Price, *choices: Any, **numbers: Real) -> None:
        self.price, self.choices, self.numbers = price, choices, numbers
        self._price_at = cache(self._moved_price)
        self._nudged = cache(self._with_nudge)

    def _moved_price(self, bits: int, offsets: tuple[int, ...]) -> Real:
        at = {name: mp.mpf(x) for name, x in self.numbers.items()}
        for name, offset in zip(("spot", "vol", "expiry"), offsets, strict=False):
            at[name] += at[name] * offset * STEP
        at["rate"] += offsets[3] * STEP
        carry = at["rate"] - at.pop("dividend") + offsets[4] * STEP
        return self.price(*self.choices, carry=carry, **at)

    def _with_nudge(self, name: str) -> "Exact":
        moved = mp.fmul(self.numbers[name], 1 + NUDGE, exact=True)
        return Exact(self.price, *self.choices, **self.numbers | {name: moved})

    def value(self, output: str = "p") -> Real:
        sign, orders = DERIVATIVES[output]
        for bits in BITS:
            with mp.workprec(bits):
                terms = [
                    math.prod(weight for _, weight in picks)
                    * self._price_at(bits, tuple(offset for offset, _ in picks))
                    for picks in product(*(STENCILS[order].items() for order in orders))
                ]
                total = mp.fsum(terms)
                sizes = [self.numbers[name] for name in ("spot", "vol", "expiry")] + [1, 1]
                steps = mp.fprod(
                    (mp.mpf(x) * STEP) ** n for x, n in zip(sizes, orders, strict=True)
                )
                found = sign * total / steps
                if abs(total) > mp.ldexp(max(map(abs, terms)), 128 - bits):
                    break
        return found

    def _scale_terms(self, output: str) -> Iterator[Real]:
        centre = self.value(output)
        yield abs(centre)
        for name, x in self.numbers.items():
            if x:
                yield abs(mp.fsub(self._nudged(name).value(output), centre, exact=True)) / NUDGE
        if self.price is barrier:
            plain = {k: x for k, x in self.numbers.items() if k not in ("level", "rebate")}
            yield self.numbers["rebate"] if output == "p" else 0
            yield from Exact(european, self.choices[0], **plain)._scale_terms(output)

    def error(self, output: str, computed: float, small_enough: float = 0) -> float:
        """In eps. The scale is costly, so an error under `small_enough` may be overstated."""
        if not math.isfinite(computed):
            return 0 if computed == float(self.value(output)) else math.inf
        miss, scale = abs(mp.fsub(computed, self.value(output), prec=64)) / EPS, mp.mpf(0)
        for term in self._scale_terms(output):
            scale += term
            if miss <= small_enough * max(scale, FLOOR):
                break
        return float(miss / max(scale, FLOOR))
