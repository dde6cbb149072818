"""Merton's jumps where differences of the plain sum are too slow: any jump rate, and any share.

Each term's Greeks are the textbook's, in MPFR. `exotics` checks the library against differences.
"""

import math
from functools import cached_property, lru_cache
from random import Random

import gmpy2
import mpmath as mp
from gmpy2 import mpfr

import nagshim

from .closed_forms import Real, merton
from .derivatives import DERIVATIVES, NUDGE, Exact
from .exotics import GREEK_LIMIT, PRICE_LIMIT, Row, european_row
from .finding import Finding
from .sampling import log_uniform

OPTIONS_A_MINUTE = 400
BITS = 192
NEGLIGIBLE = 90  # in the logarithm of a term


def _weights(mean: Real, diffusion: Real, per_jump: Real, x: Real) -> dict[int, Real]:
    """Of the counts that matter to the price or to a Greek, at a stride that loses nothing."""
    stride, reach = int(gmpy2.sqrt(mean) / 4) if mean > 1000 else 1, 45 * gmpy2.sqrt(mean)
    counts = range(max(0, int(mean - reach)), int(mean + reach) + 400, stride)
    log_mean = gmpy2.log(mean)
    logs = [j * log_mean - mean - _log_factorial(j) for j in counts]
    variances = (diffusion + per_jump * j for j in counts)
    sizes = [log - x * x / (2 * v) - v / 8 for log, v in zip(logs, variances, strict=True)]
    least_log, least_size = max(logs) - NEGLIGIBLE, max(sizes) - NEGLIGIBLE
    return {
        j: stride * gmpy2.exp(log)
        for j, log, size in zip(counts, logs, sizes, strict=True)
        if log > least_log or size > least_size or j == 0
    }


@lru_cache(maxsize=4096)
def _log_factorial(count: int) -> Real:
    return gmpy2.lgamma(gmpy2.mpz(count + 1))[0]


def _greeks(
    sign: int,
    *,
    spot: Real,
    strike: Real,
    expiry: Real,
    vol: Real,
    rate: Real,
    dividend: Real,
    jump_rate: Real,
    jump_share: Real,
) -> dict[str, Real]:
    asset, cash = spot * gmpy2.exp(-dividend * expiry), strike * gmpy2.exp(-rate * expiry)
    x, mean = gmpy2.log(asset / cash), jump_rate * expiry
    diffusion, per_jump = vol**2 * (1 - jump_share) * expiry, vol**2 * jump_share / jump_rate
    root_two, root_two_pi = gmpy2.sqrt(2), gmpy2.sqrt(2 * gmpy2.const_pi())
    # A leg that is nearly whole is summed as what it lacks, or its changes would be lost.
    half_variance = (diffusion + per_jump * round(mean)) / 2
    sides = [-1 if d > 0 else 1 for d in (x + half_variance, x - half_variance)]
    received, paid = (
        amount * ((side < 0) - (sign < 0))
        for amount, side in zip((asset, cash), sides, strict=True)
    )
    sums = dict.fromkeys(DERIVATIVES, mpfr(0))
    for jumps, weight in _weights(mean, diffusion, per_jump, x).items():
        s = gmpy2.sqrt(diffusion + per_jump * jumps)
        d1, d2 = x / s + s / 2, x / s - s / 2
        asset_tail, cash_tail = (
            weight * amount * side * gmpy2.erfc(-side * d / root_two) / 2
            for amount, side, d in zip((asset, cash), sides, (d1, d2), strict=True)
        )
        received, paid = received + asset_tail, paid + cash_tail
        core = weight * asset * gmpy2.exp(-d1 * d1 / 2) / root_two_pi
        gamma = core / (spot**2 * s)
        # The derivatives in the expiry of ln(weight), s and d1.
        shift, spread = (jumps - mean) / expiry, diffusion / (2 * s * expiry)
        drift = (rate - dividend - d2 * spread) / s
        sums["gamma"] += gamma
        sums["vega"] += core * s / vol
        sums["theta"] -= core * spread + shift * (asset_tail - cash_tail)
        sums["vanna"] -= core * d2 / (spot * vol)
        sums["charm"] -= (core * drift + shift * asset_tail) / spot
        sums["speed"] -= gamma * (1 + d1 / s) / spot
        sums["colour"] += gamma * (dividend + d1 * drift + spread / s - shift)
        sums["zomma"] += gamma * (d1 * d2 - 1) / vol
        sums["vomma"] += core * s * d1 * d2 / vol**2
    return sums | {
        "p": received - paid,
        "delta": received / spot,
        "theta": sums["theta"] + dividend * received - rate * paid,
        "rho": expiry * paid,
        "crho": expiry * received,
        "charm": sums["charm"] + dividend * received / spot,
    }


class Summed(Exact):
    """One option, with the same measure of error."""

    def __init__(self, sign: int, **numbers: Real) -> None:
        super().__init__(merton, sign, **numbers)

    def _with_nudge(self, name: str) -> "Summed":
        with gmpy2.context(precision=BITS):  # downwards, so that a share stays below 1
            moved = mpfr(self.numbers[name]) * (1 - NUDGE)
        return Summed(*self.choices, **self.numbers | {name: moved})

    @cached_property
    def _values(self) -> dict[str, Real]:
        with gmpy2.context(precision=BITS), mp.workprec(BITS):
            found = _greeks(*self.choices, **{name: mpfr(x) for name, x in self.numbers.items()})
            return {k: mp.mpf(tuple(map(int, x.as_mantissa_exp()))) for k, x in found.items()}

    def value(self, output: str = "p") -> Real:
        return self._values[output]


def summed(row: Row) -> Summed:
    return Summed(1 if row["kind"] == "C" else -1, **{k: x for k, x in row.items() if k != "kind"})


def draw(random: Random) -> Row:
    row = european_row(random)
    if random.random() < 0.1:  # next to the upper bound
        row |= {"vol": random.uniform(2, 5), "expiry": random.uniform(10, 50)}
    low, high = random.choice([(1e-12, 1), (0.1, 30), (30, 130), (130, 1e4), (1e4, 1e20)])
    share = random.choice(
        [random.random(), log_uniform(random, 1e-9, 1), 1 - log_uniform(random, 2e-16, 1)]
    )
    return row | {"jump_rate": log_uniform(random, low, high) / row["expiry"], "jump_share": share}


def search(effort: float, seed: int) -> list[Finding]:
    random, worst = Random(seed), dict[str, Finding]()
    for _ in range(math.ceil(effort * OPTIONS_A_MINUTE)):
        row = draw(random)
        reference = summed(row)
        for output, computed in nagshim.merton.greeks(**row)._asdict().items():
            record = worst[output].error if output in worst else 0
            error = reference.error(output, computed, record)
            if error >= record:
                limit = PRICE_LIMIT if output == "p" else GREEK_LIMIT
                worst[output] = Finding("merton at any jump rate", output, error, limit, "eps", row)
    return list(worst.values())
