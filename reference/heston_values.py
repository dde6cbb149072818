"""Heston values in 256 bits or more, from the textbook form of the moments.

The library's rearrangements, series and derivatives play no part here: the precision absorbs the
cancellation, the logarithm is followed from node to node, and Greeks are differences.
"""

import math
import operator
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

import gmpy2
from gmpy2 import mpc, mpfr

Number = Any
BITS = 256
GREEKS: dict[str, tuple[Any, ...]] = {
    "delta": (1, "spot"),
    "gamma": (1, "spot", "spot"),
    "vega": (1, "var0"),
    "theta": (-1, "expiry"),
    "rho": (1, "rate"),
    "vanna": (1, "spot", "var0"),
    "charm": (-1, "spot", "expiry"),
    "speed": (1, "spot", "spot", "spot"),
    "zomma": (1, "spot", "spot", "var0"),
    "vomma": (1, "var0", "var0"),
    "dp_dx": (1, "strike"),
    "dp_dq": (1, "dividend"),
    "dp_deta": (1, "eta"),
    "dp_dkappa": (1, "kappa"),
    "dp_dsigmav": (1, "sigmav"),
    "dp_dcorr": (1, "corr"),
    "dp_dgrisk": (1, "grisk"),
}
"""Each output's sign, and the inputs by which it is a derivative."""


class Period(NamedTuple):
    """dF/F = scale sqrt(v) dW and dv = (inflow - reversion v) dt + sigmav sqrt(v) dZ."""

    length: Number
    inflow: Number
    reversion: Number
    sigmav: Number
    corr: Number
    scale: Number = 1


class Option(NamedTuple):
    kind: Number  # 1 for a call and -1 for a put
    spot: Number
    strike: Number
    expiry: Number
    rate: Number
    dividend: Number
    var0: Number
    kappa: Number
    eta: Number
    sigmav: Number
    corr: Number
    grisk: Number = 1.0

    def period(self) -> Period:
        root = (self.kappa**2 - self.grisk * (1 - self.grisk) * self.sigmav**2) ** 0.5
        reversion = (1 - self.grisk) * self.corr * self.sigmav + root
        return Period(self.expiry, self.kappa * self.eta, reversion, self.sigmav, self.corr)

    def log_strike(self) -> Number:
        return gmpy2.log(self.strike / self.spot) - (self.rate - self.dividend) * self.expiry

    def deviation(self) -> float:
        """The root of the expected total variance, without risk aversion."""
        x = float(self.kappa * self.expiry)
        lag = 1 + math.expm1(-x) / x if x > 1e-4 else x / 2
        return math.sqrt(self.expiry * (self.var0 * (1 - lag) + self.eta * lag))


def log_moments(periods: Sequence[Period], var0: Number) -> Any:
    """A function of w that gives ln E (F_T / F_0)^w, for points along a path from the real axis."""
    phases = [mpfr(0)] * len(periods)
    turn = 2 * gmpy2.const_pi()

    def at(w: Number) -> Number:
        a = b = mpc(0)
        for i, p in reversed(list(enumerate(periods))):
            square, beta = p.sigmav**2, p.reversion - p.corr * p.sigmav * p.scale * w
            d = gmpy2.sqrt(mpc(beta * beta + square * p.scale**2 * w * (1 - w)))
            root, decay = (beta - d) / square, gmpy2.exp(-d * p.length)
            rest = 1 - (b - root) * square * (1 - decay) / (2 * d)
            log = gmpy2.log(rest)
            if w.imag and phases[i]:
                log += mpc(0, turn * gmpy2.rint((phases[i] - log.imag) / turn))
            phases[i] = log.imag if w.imag else 0
            a += p.inflow * (root * p.length - 2 * log / square)
            b = root + (b - root) * decay / rest
        return a + b * var0

    return at


def is_finite_moment(power: Number, p: Period) -> bool:
    beta = p.reversion - p.corr * p.sigmav * power
    d2 = beta**2 + p.sigmav**2 * power * (1 - power)
    d = gmpy2.sqrt(abs(d2))
    if d2 < 0:
        return bool(2 * gmpy2.atan2(d, -beta) / d > p.length)
    return bool(beta >= 0 or gmpy2.log((beta - d) / (beta + d)) / d > p.length)


class Contour(NamedTuple):
    """w(y) = crossing + scale (sin(angle) + i sinh(y + i angle)), at multiples of the step."""

    crossing: Number
    scale: Number
    angle: Number
    step: Number

    def nodes(self) -> Iterator[tuple[Number, Number]]:
        """Each w, and its weight in the integral."""
        sine, step = gmpy2.sin(mpfr(self.angle)), mpfr(self.step)
        for j in range(200_000):
            sinh, cosh = gmpy2.sinh_cosh(j * step)
            cosine = gmpy2.sqrt(1 - sine**2)
            w = self.crossing + self.scale * mpc(sine * (1 - cosh), cosine * sinh)
            slope = self.scale * mpc(cosine * cosh, sine * sinh)
            yield w, slope * step / (w * (w - 1) * gmpy2.const_pi() * (1 if j else 2))
        raise ArithmeticError("the integrand does not die out")


def saddle_contour(option: Option) -> Contour:
    period, k = option.period(), option.log_strike()
    moment = log_moments([period], option.var0)
    pole, side = (1, 1) if k > 0 else (0, -1)
    low, high = mpfr(2.0**-20), mpfr(2.0**40)
    for _ in range(30):
        middle = gmpy2.sqrt(low * high)
        low, high = (
            (middle, high) if is_finite_moment(pole + side * middle, period) else (low, middle)
        )
    shares = [1 - 2 ** (-j / 2) for j in range(3, 18)] + [2 ** (-j / 3) for j in range(3, 120)]
    places = [(pole + side * low * s, low * min(s, 1 - s)) for s in shares if low * s > 0.002]
    places += [(pole - side * mpfr(2) ** -j, mpfr(2) ** -j) for j in range(1, 9)]
    w, room = min(places, key=lambda at: moment(at[0]).real - at[0] * k - 2 * gmpy2.log(at[1]))
    bend = abs(moment(w + room / 8).real - 2 * moment(w).real + moment(w - room / 8).real)

    reach = (option.var0 + period.inflow * period.length) / period.sigmav
    damping = reach * gmpy2.sqrt(1 - period.corr**2)
    middle = float(gmpy2.atan2(-k - period.corr * reach, damping))
    first, last = max(middle - math.pi / 2, -math.pi / 4), min(middle + math.pi / 2, math.pi / 4)
    scale = room * min(1, 0.25 / gmpy2.sqrt(bend + 1e-30))
    return Contour(w, scale, (first + last) / 2, 0.045 * (last - first))


def settled_nodes(
    contour: Contour, periods: Sequence[Period], var0: Number, k: Number, tolerance: float
) -> list[tuple[Number, Number]]:
    """Halves the step until the even and the odd nodes agree, relatively."""
    for _ in range(8):
        moment, nodes, totals = log_moments(periods, var0), [], [mpfr(0), mpfr(0)]
        if moment(contour.crossing).real + (1 - contour.crossing) * k < -600:
            return []  # Chernoff's bound leaves nothing to add
        for j, (w, weight) in enumerate(contour.nodes()):
            term = weight * gmpy2.exp(moment(w) + (1 - w) * k)
            nodes.append((w, weight))
            totals[j % 2] += term.real
            if abs(term) < tolerance**2 * abs(sum(totals)):
                break
        if abs(totals[0] - totals[1]) < tolerance * abs(sum(totals)):
            return nodes
        contour = contour._replace(step=contour.step / 2)
    raise ArithmeticError("the trapezoid rule does not settle")


def residues(kind: Number, crossing: Number, k: Number) -> Number:
    if kind > 0:
        return (crossing < 1) - (crossing < 0) * gmpy2.exp(k)
    return (crossing > 0) * gmpy2.exp(k) - (crossing > 1)


def values(given: Option, names: Sequence[str] = ()) -> dict[str, tuple[float, float]]:
    """The price "p" and the named Greeks, each with the error that the promise allows it."""
    between_legs = math.ceil(abs(given.log_strike()) / math.log(2))  # a difference loses these bits
    with gmpy2.context(precision=BITS + between_legs):
        option = Option(*map(mpfr, given))
        contour = saddle_contour(option)
        nodes = settled_nodes(contour, [option.period()], option.var0, option.log_strike(), 1e-13)

        @cache
        def weighted_moments(period: Period, var0: Number) -> list[Number]:
            moment = log_moments([period], var0)
            return [weight * gmpy2.exp(moment(w)) for w, weight in nodes]

        @cache
        def powers(k: Number) -> list[Number]:
            return [gmpy2.exp((1 - w) * k) for w, _ in nodes]

        def leg(at: Option) -> Number:
            return at.spot * gmpy2.exp(-at.dividend * at.expiry)

        def integral(at: Option) -> Number:
            moments = weighted_moments(at.period(), at.var0)
            return leg(at) * sum(map(operator.mul, moments, powers(at.log_strike()))).real

        def outright(at: Option) -> Number:
            return leg(at) * residues(at.kind, contour.crossing, at.log_strike())

        def difference(part: Any, at: Option, inputs: Sequence[Any]) -> Number:
            if not inputs:
                return part(at)
            first, *rest = inputs
            step = (abs(getattr(option, first)) or 1) / 2**50
            up, down = (at._replace(**{first: getattr(at, first) + s}) for s in (step, -step))
            return (difference(part, up, rest) - difference(part, down, rest)) / (2 * step)

        def derivative(at: Option, inputs: Sequence[str]) -> Number:
            """The residues go apart, lest they swamp a tiny Greek; they are linear in the spot."""
            parts = [integral] if inputs.count("spot") > 1 else [integral, outright]
            return sum(difference(part, at, inputs) for part in parts)

        price = derivative(option, [])
        by_inputs = 32 * 2.0**-52 * abs(option.spot * derivative(option, ["spot"]))
        found = {"p": (float(price), float(1e-11 * price + by_inputs))}
        nearby = option._replace(strike=option.strike * math.exp(given.deviation() / 20))
        for name in names:
            sign, *inputs = GREEKS[name]
            greek = sign * derivative(option, inputs)
            found[name] = float(greek), float(1e-9 * (abs(greek) + abs(derivative(nearby, inputs))))
        return found


class Schedule(NamedTuple):
    """The arguments of s30ncc that follow the strikes."""

    fwd: float
    disc: float
    ts: Sequence[float]
    t: float
    alpha: Sequence[float]
    lamda: Sequence[float]
    corr: Sequence[float]
    sigmat: Sequence[float]
    var0: float


def schedule_price(kind: int, strike: float, s: Schedule) -> float:
    """On a straight contour between the poles, which is always safe, but slow on hard inputs."""
    with gmpy2.context(precision=BITS // 2):
        periods, left = [], mpfr(s.t)
        for i, row in enumerate(zip(s.ts, s.alpha, s.lamda, s.corr, s.sigmat, strict=True)):
            length, sigmav, reversion, corr, scale = map(mpfr, row)
            length = left if i == len(s.ts) - 1 else min(length, left)
            periods.append(Period(length, reversion, reversion, sigmav, corr, scale))
            left -= length
        k, moment = gmpy2.log(mpfr(strike) / s.fwd), log_moments(periods, s.var0)
        nodes = settled_nodes(Contour(mpfr(0.5), 0.5, 0, 0.04), periods, s.var0, k, 1e-12)
        share = sum(weight * gmpy2.exp(moment(w) + (1 - w) * k) for w, weight in nodes).real
        return float(s.disc * s.fwd * (share + residues(kind, 0.5, k)))
