"""Reference values from mpmath, and the measures of error that the accuracy contract uses."""

from typing import Any, NamedTuple

import mpmath as mp

EPS = 2.0**-52
FLOOR = 1e-270
OUTPUTS = [
    "p", "delta", "gamma", "vega", "theta", "rho", "crho",
    "vanna", "charm", "speed", "colour", "zomma", "vomma",
]  # fmt: skip
FAR = 1e6  # beyond this many deviations, no double can tell the tail from zero


class Option(NamedTuple):
    sign: int  # 1 for a call, -1 for a put
    spot: Any
    strike: Any
    expiry: Any
    vol: Any
    rate: Any
    dividend: Any


class Exact(NamedTuple):
    """An error is measured against `scale`: the value's magnitude for an output that keeps its
    sign, and the sum of its terms' magnitudes for one that crosses zero."""

    value: Any
    scale: Any

    def error(self, computed: float) -> float:
        """In units of EPS. Results below FLOOR are held to that absolute scale."""
        if computed != computed:
            return float("inf")
        if computed == float(self.value) and abs(computed) == float("inf"):
            return 0.0
        with mp.workdps(60):
            return float(abs(mp.mpf(computed) - self.value) / max(self.scale, FLOOR) / EPS)


def cdf(d: Any) -> Any:
    return mp.ncdf(d) if abs(d) < FAR else mp.mpf(d > 0)


def greeks(option: Option) -> dict[str, Exact]:
    """Every output of s30abc, to some 50 digits."""
    cancelled = max(0, -int(mp.log10(option.vol) + mp.log10(option.expiry) / 2))
    with mp.workdps(60 + cancelled):
        w, S, X, T, v, r, q = map(mp.mpf, option)
        s, b = v * mp.sqrt(T), r - q
        h = (mp.log(S / X) + b * T) / s
        d1, d2, d = h + s / 2, h - s / 2, abs(h) + s / 2
        asset = S * mp.exp(-q * T) * cdf(w * d1)
        cash = X * mp.exp(-r * T) * cdf(w * d2)
        core = S * mp.exp(-q * T) * (mp.npdf(d1) if abs(d1) < FAR else 0)
        gamma, vega, decay = core / (S * S * s), core * mp.sqrt(T), core * s / (2 * T)
        values = {
            "p": w * (asset - cash),
            "delta": w * asset / S,
            "gamma": gamma,
            "vega": vega,
            "theta": w * (q * asset - r * cash) - decay,
            "rho": w * T * cash,
            "crho": w * T * asset,
            "vanna": -core * d2 / (S * v),
            "charm": (w * q * asset - core * (b / s - d2 / (2 * T))) / S,
            "speed": -gamma * (1 + d1 / s) / S,
            "colour": gamma * (q + b * d1 / s + (1 - d1 * d2) / (2 * T)),
            "zomma": gamma * (d1 * d2 - 1) / v,
            "vomma": vega * d1 * d2 / v,
        }
        scales = {
            "theta": abs(q) * asset + abs(r) * cash + decay,
            "vanna": core * d / (S * v),
            "charm": (abs(q) * asset + core * (abs(b) / s + d / (2 * T))) / S,
            "speed": gamma * (1 + d / s) / S,
            "colour": gamma * (abs(q) + abs(b) * d / s + (1 + d * d) / (2 * T)),
            "zomma": gamma * (d * d + 1) / v,
            "vomma": vega * d * d / v,
        }
        return {name: Exact(x, scales.get(name, abs(x))) for name, x in values.items()}


def bounds(option: Option) -> tuple[Any, Any]:
    """The no-arbitrage bounds of the price."""
    with mp.workdps(80):
        w, S, X, T, _, r, q = map(mp.mpf, option)
        asset, cash = S * mp.exp(-q * T), X * mp.exp(-r * T)
        return max(w * (asset - cash), mp.mpf(0)), asset if w > 0 else cash


def vol_error(option: Option, price: float, found: float) -> float:
    """How far `found` is from inverting `price`, in units of EPS (vol + price / vega).

    Vega is taken at `found`, so the measure also holds where rounding the price has erased the
    volatility that it came from. In the money, 0 is right for a time value within EPS of the
    discounted spot plus the discounted strike.
    """
    if not found >= 0:
        return float("inf")
    if found == 0:
        lower = bounds(option)[0]
        discounted = bounds(option._replace(sign=1))[1] + bounds(option._replace(sign=-1))[1]
        is_noise = lower > 0 and abs(price - lower) <= 1.01 * EPS * discounted
        return 0.0 if is_noise else Exact(lower, price).error(price)
    at_found = greeks(option._replace(vol=found))
    return Exact(at_found["p"].value, price + found * at_found["vega"].value).error(price)
