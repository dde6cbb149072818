"""Seeded options that crowd where pricers go wrong."""

import math
from collections.abc import Callable
from random import Random

from .black_scholes import Option


def log_uniform(random: Random, low: float, high: float) -> float:
    return math.exp(random.uniform(math.log(low), math.log(high)))


def in_working_domain(o: Option) -> bool:
    return bool(
        0.01 <= o.vol <= 5
        and 1e-12 <= o.expiry <= 50
        and max(abs(o.rate), abs(o.dividend)) <= 0.5
        and 0.01 <= o.spot <= 1e6
        and 1e-200 <= o.strike <= 1e200
    )


def _with_strike(random: Random, o: Option, reach: float) -> Option:
    """Puts the strike near the forward, in the wings, at a seam of the formulas, or anywhere."""
    s = o.vol * math.sqrt(o.expiry)
    deviations = random.choice(
        [
            random.uniform(-3, 3),
            random.uniform(-3, 3),
            random.uniform(-40, 40),
            random.choice([-1, 1]) * log_uniform(random, 1e-12, 1),
            random.choice([-1, 1]) * (s / 2 + random.uniform(-1, 1)),
        ]
    )
    log_strike = math.log(o.spot) + (o.rate - o.dividend) * o.expiry - deviations * s
    if abs(log_strike) > math.log(reach) or random.random() < 0.03:
        return o._replace(strike=random.choice([o.spot, log_uniform(random, 1 / reach, reach)]))
    return o._replace(strike=math.exp(log_strike))


def working_option(random: Random) -> Option:
    def rate() -> float:
        return random.choice([0.0, random.uniform(0, 0.1), *[random.uniform(-0.5, 0.5)] * 2])

    expiry = log_uniform(random, random.choice([1e-12, 1e-3, 1e-3, 10]), 50)
    spot, vol = log_uniform(random, 0.01, 1e6), log_uniform(random, 0.01, 5)
    option = Option(random.choice([1, -1]), spot, spot, expiry, vol, rate(), rate())
    return _with_strike(random, option, 1e200)


def wide_option(random: Random) -> Option:
    spot, expiry, vol = (
        log_uniform(random, *random.choice([(1e-30, 1e30), (1e-5, 1e3)])) for _ in range(3)
    )

    def rate() -> float:
        size = log_uniform(random, 1e-6, 1e3)
        return random.choice([0.0, size, min(size, 1 / expiry), -min(size, 99 / expiry)])

    option = Option(random.choice([1, -1]), spot, spot, expiry, vol, rate(), rate())
    return _with_strike(random, option, 1e30)


def sample(draw: Callable[[Random], Option], count: int, seed: int) -> list[Option]:
    random = Random(seed)
    return [draw(random) for _ in range(count)]
