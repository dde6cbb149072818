"""The search for the worst errors of Heston's routines."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from nagshim import specfun

from .finding import Finding
from .heston_values import GREEKS, Option, Schedule, schedule_price, values

RANGES = {
    "expiry": (1 / 8760, 30.0),
    "var0": (1e-4, 2.0),
    "kappa": (0.01, 20.0),
    "eta": (1e-4, 2.0),
    "sigmav": (1e-4, 5.0),
}
"""Where the relative promise holds, with |corr| <= 0.99."""
SMALLEST_SHARE = 1e-100
"""Of the spot. Smaller prices have only the absolute promise."""
Miss = tuple[str, float, object]
"""An output, its error over what is allowed, and the inputs."""


def calput(kind: float) -> str:
    return "C" if kind > 0 else "P"


def library_values(o: Option) -> dict[str, float]:
    model = o.sigmav, o.kappa, o.corr, o.var0, o.eta, o.grisk
    found = specfun.opt_heston_more_greeks(
        calput(o.kind), [o.strike], o.spot, [o.expiry], *model, [o.rate], [o.dividend]
    )
    return {name: float(value[0, 0]) for name, value in found._asdict().items()}


def promised_option(rng: np.random.Generator, most_log_strike: float) -> Option:
    """A third are on the edges of the ranges, and strikes reach far into the wings."""
    spill = rng.choice([0, 0, 0.5])

    def share() -> float:
        return float(np.clip(rng.uniform(-spill, 1 + spill), 0, 1))

    drawn = {name: low * (high / low) ** share() for name, (low, high) in RANGES.items()}
    rate, dividend = rng.uniform(-0.05, 0.15, 2).tolist()
    option = Option(1, 100.0, 0, rate=rate, dividend=dividend, corr=1.98 * share() - 0.99, **drawn)
    if rng.random() < 0.1:
        option = option._replace(eta=option.var0)
    grisk = rng.random()
    if rng.random() < 0.3 and grisk * (1 - grisk) * option.sigmav**2 < option.kappa**2:
        option = option._replace(grisk=grisk)

    deviations = rng.uniform(0, 22) if rng.random() < 0.4 else 10 ** rng.uniform(-3, 3)
    side = int(rng.choice([-1, 1]))
    k = side * min(deviations * option.deviation(), most_log_strike * rng.uniform(0.5, 1))
    strike = option.spot * math.exp(k + (rate - dividend) * option.expiry)
    return option._replace(strike=strike, kind=side if rng.random() < 0.8 else -side)


def runaway_option(rng: np.random.Generator) -> Option:
    """The variance reverts away from its level, and some Greeks are tiny beside the integrand."""
    while True:
        option = promised_option(rng, rng.choice([1, 200]))
        option = option._replace(grisk=float(option.corr > 0))
        if (abs(option.corr) * option.sigmav - option.kappa) * option.expiry > 5:
            return option


def unpromised_option(rng: np.random.Generator) -> Option:
    """Some parameters are far outside their ranges."""
    option = promised_option(rng, 5)._replace(grisk=1.0)
    for name in rng.choice(list(RANGES), 2):
        option = option._replace(**{name: getattr(option, name) * 10 ** rng.uniform(-5, 2)})
    if rng.random() < 0.5:
        option = option._replace(corr=float(rng.choice([-1, 1, -0.9999, 0.9999])))
    k = float(np.clip(rng.normal(0, 2) * option.deviation(), -5, 5))
    return option._replace(strike=option.spot * math.exp(k), rate=0.0, dividend=0.0)


def random_schedule(rng: np.random.Generator) -> Schedule:
    count = int(rng.integers(1, 5))

    def between(low: float, high: float) -> list[float]:
        return list(map(float, low * (high / low) ** rng.random(count)))

    ts = between(0.05, 3)
    corr = rng.uniform(-0.95, 0.95, count).tolist()
    t, var0 = sum(ts) * rng.choice([0.6, 1, 1.5]), between(0.3, 3)[0]
    return Schedule(
        100, 0.9, ts, t, between(0.05, 5), between(0.1, 8), corr, between(0.05, 1), var0
    )


def relative_misses(option: Option, names: Iterable[str] = ()) -> Iterator[Miss]:
    exact = values(option, list(names))
    if exact["p"][0] < SMALLEST_SHARE * option.spot:
        return
    found = library_values(option)
    for name, (value, allowed) in exact.items():
        if allowed > SMALLEST_SHARE:  # deep in the money, a Greek can be far smaller
            yield name, abs(found[name] - value) / allowed, option


def absolute_miss(o: Option) -> Miss:
    model = o.sigmav, o.kappa, o.corr, o.var0, o.eta, o.grisk
    found = specfun.opt_heston_price(calput(o.kind), [o.strike], o.spot, [o.expiry], *model, 0, 0)
    error = abs(found[0, 0] - values(o)["p"][0])
    return "p, other inputs", error / (1e-12 * max(o.spot, o.strike)), o


def schedule_miss(rng: np.random.Generator) -> Miss:
    s, kind = random_schedule(rng), int(rng.choice([-1, 1]))
    strike = s.fwd * math.exp(rng.normal(0, 1.5) * min(s.sigmat) * math.sqrt(s.t))
    found = specfun.opt_heston_term(calput(kind), [strike], *s)[0]
    error = abs(found - schedule_price(kind, strike, s))
    return "p of s30ncc", error / (1e-12 * max(s.fwd, strike)), (kind, strike, s)


def misses(effort: float, rng: np.random.Generator) -> Iterator[Miss]:
    for _ in range(math.ceil(600 * effort)):
        yield from relative_misses(promised_option(rng, 200))
    for _ in range(math.ceil(100 * effort)):
        yield from relative_misses(promised_option(rng, rng.choice([10, 200])), GREEKS)
    for _ in range(math.ceil(50 * effort)):
        yield from relative_misses(runaway_option(rng), GREEKS)
    for _ in range(math.ceil(200 * effort)):
        yield absolute_miss(unpromised_option(rng))
    for _ in range(math.ceil(30 * effort)):
        yield schedule_miss(rng)


def search(effort: float, seed: int) -> list[Finding]:
    worst: dict[str, Finding] = {}
    for output, miss, inputs in misses(effort, np.random.default_rng(seed)):
        error = math.inf if math.isnan(miss) else float(miss)
        if output not in worst or error > worst[output].error:
            worst[output] = Finding("heston", output, error, 1, "tolerances", inputs)
    return list(worst.values())
