"""Bjerksund and Stensland's (2002) approximation in mpmath, and the search for s30qcc's errors.

This follows the published formula term by term, and shares no rearrangement with the library.
"""

import math
from collections.abc import Callable
from random import Random
from typing import NamedTuple

import mpmath as mp

import nagshim

from .closed_forms import Real, cdf, european
from .finding import Finding
from .sampling import log_uniform

LIMIT = 1e-12  # of the larger of spot and strike
OPTIONS_A_MINUTE = 80


class Option(NamedTuple):
    """The arguments of s30qcc, for one option."""

    calput: str
    x: float
    s: float
    t: float
    sigma: float
    r: float
    q: float


def bivariate_cdf(a: Real, b: Real, correlation: Real) -> Real:
    """P(U < a, V < b) for standard normal U and V, with a small relative error in the tails too.

    The derivative in the correlation is the bivariate density. Integrating it up from -1 adds only
    positive terms. With correlation = -cos(2 atan(u)), the integrand is smooth in u.
    """
    total, gap = (a + b) ** 2 / 8, (a - b) ** 2 / 8
    end = mp.sqrt((1 + correlation) / (1 - correlation))
    peak = min(end, mp.root(total / gap, 4)) if gap else end
    least = total / peak**2 + gap * peak**2 if peak else 0

    def integrand(u: Real) -> Real:  # scaled to peak near 1: quad's tolerance is absolute
        return mp.exp(least - total / u**2 - gap * u**2) / (1 + u**2)

    area = mp.quad(integrand, sorted({mp.mpf(0), peak / 2, peak, (peak + end) / 2, end}))
    opposed = max(0, cdf(min(a, b)) - cdf(-max(a, b)))
    return opposed + mp.exp(-least - total - gap) * area / mp.pi


class Call:
    """The call of strike 1 that an option comes to, with a positive dividend."""

    def __init__(self, expiry: Real, vol: Real, rate: Real, dividend: Real) -> None:
        self.expiry, self.vol, self.rate, self.carry = expiry, vol, rate, rate - dividend
        self.switch = expiry * (mp.sqrt(5) - 1) / 2
        self.correlation = mp.sqrt(self.switch / expiry)
        self.drift = self.carry / vol**2 - mp.mpf(1) / 2
        self.beta = mp.sqrt(self.drift**2 + 2 * rate / vol**2) - self.drift
        at_expiry = max(1, rate / dividend)
        span = self.beta / (self.beta - 1) - at_expiry

        def boundary(time: Real) -> Real:
            reach = self.carry * time + 2 * vol * mp.sqrt(time)
            return at_expiry - span * mp.expm1(-reach / (span * at_expiry))

        self.early, self.late = boundary(expiry), boundary(self.switch)
        if self.early < self.late:  # the formula has broken down: hold both steps where they met
            self.early = self.late = boundary(
                (2 * vol / (self.carry * (1 + self.correlation))) ** 2
            )

    def _scale(self, spot: Real, power: Real, time: Real) -> Real:
        """The discounted mean of spot^power at `time`."""
        growth = power * self.carry + power * (power - 1) * self.vol**2 / 2 - self.rate
        return spot**power * mp.exp(growth * time)

    def _score(self, start: Real, cap: Real, time: Real, slope: Real) -> Real:
        """How many deviations `cap` lies above the mean of a log-price of drift slope vol^2."""
        return (mp.log(cap / start) - slope * self.vol**2 * time) / (self.vol * mp.sqrt(time))

    def _at_switch(self, spot: Real, power: Real, cap: Real) -> Real:
        """The value of spot^power at the switch, if unexercised until then and below `cap`."""
        slope, early = self.drift + power, self.early
        direct = cdf(self._score(spot, cap, self.switch, slope))
        mirrored = cdf(self._score(early**2 / spot, cap, self.switch, slope))
        chance = direct - (early / spot) ** (2 * slope) * mirrored
        return self._scale(spot, power, self.switch) * chance

    def _at_end(self, spot: Real, power: Real, cap: Real) -> Real:
        """The same at expiry."""
        slope, early, late = self.drift + power, self.early, self.late

        def paths_from(start: Real) -> Real:
            direct = bivariate_cdf(
                self._score(start, late, self.switch, slope),
                self._score(start, cap, self.expiry, slope),
                self.correlation,
            )
            mirrored = bivariate_cdf(
                self._score(start, late, self.switch, -slope),
                self._score(late**2 / start, cap, self.expiry, slope),
                -self.correlation,
            )
            return direct - (late / start) ** (2 * slope) * mirrored

        chance = paths_from(spot) - (early / spot) ** (2 * slope) * paths_from(early**2 / spot)
        return self._scale(spot, power, self.expiry) * chance

    def value(self, spot: Real) -> Real:
        """Of exercising at the boundary of two flat steps."""
        beta, early, late = self.beta, self.early, self.late
        if spot >= early:
            return spot - 1

        def payoff(claim: Callable[[Real, Real, Real], Real], low: Real, high: Real) -> Real:
            asset, cash = (claim(spot, n, high) - claim(spot, n, low) for n in (1, 0))
            return asset - cash

        before = spot**beta - self._at_switch(spot, beta, early)
        after = self._at_switch(spot, beta, late) - self._at_end(spot, beta, late)
        touching = (early - 1) / early**beta * before + (late - 1) / late**beta * after
        return touching + payoff(self._at_switch, late, early) + payoff(self._at_end, 1, late)


def _as_call(o: Option) -> list[Real]:
    """Spot, strike, expiry, volatility, rate and dividend. A put exchanges two pairs of them."""
    spot, strike, rate, dividend = (o.s, o.x, o.r, o.q) if o.calput == "C" else (o.x, o.s, o.q, o.r)
    return [mp.mpf(x) for x in (spot, strike, o.t, o.sigma, rate, dividend)]


def _digits(o: Option) -> int:
    """Exponents go as 1 / sigma^2, and beta - 1 as the dividend."""
    dividend = o.q if o.calput == "C" else o.r
    return 18 + int(max(0, -2 * math.log10(o.sigma)) + max(0, -math.log10(dividend or 1)))


def price(o: Option) -> float:
    """The best of exercising at once, at the boundary and at expiry."""
    with mp.workdps(_digits(o)):
        spot, strike, expiry, vol, rate, dividend = _as_call(o)
        held = european(
            1, spot=spot, strike=strike, expiry=expiry, vol=vol, rate=rate, carry=rate - dividend
        )
        stepped = strike * Call(expiry, vol, rate, dividend).value(spot / strike) if dividend else 0
        return float(max(spot - strike, stepped, held))


def error(o: Option) -> float:
    computed = nagshim.s30qcc(o.calput, [o.x], o.s, [o.t], o.sigma, o.r, o.q)[0, 0]
    return abs(float(computed) - price(o)) / max(o.s, o.x) if math.isfinite(computed) else math.inf


def draw(random: Random) -> Option:
    """The spot is next to a level that matters, or drifts to one by the switch or the expiry."""
    expiry = log_uniform(random, random.choice([1e-6, 0.1, 0.1]), 50)
    vol = log_uniform(random, random.choice([1e-5, 0.005, 0.05]), random.choice([0.5, 5]))
    rate = random.choice([0.0, random.uniform(0, 0.1), random.uniform(0, 0.5)])
    dividend = random.choice(
        [random.uniform(0, 0.1), random.uniform(0, 0.5), log_uniform(random, 1e-9, 0.1)]
    )
    with mp.workdps(60):
        call = Call(*map(mp.mpf, (expiry, vol, rate, dividend)))
        level = mp.log(random.choice([1, call.late, call.early]))
        drift = call.carry * random.choice([0, call.switch, expiry])
        start = level - drift + random.uniform(-4, 2) * vol * math.sqrt(expiry)
        ratio = float(mp.exp(min(start, mp.log(call.early) * random.uniform(0.99, 1))))
    size = log_uniform(random, 0.01, 1e6)
    if random.random() < 0.5:
        return Option("C", size, size * ratio, expiry, vol, rate, dividend)
    return Option("P", size * ratio, size, expiry, vol, dividend, rate)


def search(effort: float, seed: int) -> list[Finding]:
    random = Random(seed)
    options = (draw(random) for _ in range(math.ceil(effort * OPTIONS_A_MINUTE)))
    worst, where = max((error(o), o) for o in options)
    return [Finding("s30qcc", "p", worst, LIMIT, "of max(spot, strike)", where)]
