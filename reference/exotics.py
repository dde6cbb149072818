"""The search for the worst errors of the closed forms beyond Black-Scholes."""

import math
from collections.abc import Callable
from random import Random
from typing import Any

import nagshim

from . import closed_forms
from .derivatives import Exact
from .finding import Finding
from .sampling import log_uniform

Row = dict[str, Any]  # a book's arguments, for one option
PRICE_LIMIT, GREEK_LIMIT = 16, 256


def exact(product: str, row: Row) -> Exact:
    numbers = {"level" if name == "barrier" else name: x for name, x in row.items()}
    choices: list[Any] = [1 if numbers.pop("kind") == "C" else -1]
    if product == "barrier":
        side, knock = numbers.pop("barrier_type")
        choices += [side == "D", knock == "I"]
    return Exact(getattr(closed_forms, product), *choices, **numbers)


def _level(random: Random, row: Row) -> float:
    """Near the forward or the spot, in the wings, at a seam of the formulas, or anywhere."""
    s = row["vol"] * math.sqrt(row["expiry"])
    deviations = random.choice(
        [
            random.uniform(-3, 3),
            random.uniform(-3, 3),
            random.uniform(-38, 38),
            random.choice([-1, 1]) * log_uniform(random, 1e-12, 1),
            random.choice([-1, 1]) * (s / 2 + random.uniform(-1, 1)),
        ]
    )
    drift = random.choice([0, 1, 1, -1]) * (row["rate"] - row["dividend"]) * row["expiry"]
    log_ratio = drift + deviations * s
    if abs(log_ratio) > math.log(1000) or random.random() < 0.05:
        log_ratio = random.choice([0, math.log(1000) * random.uniform(-1, 1)])
    return float(row["spot"] * math.exp(log_ratio))


def european_row(random: Random) -> Row:
    """From the domain of the promise."""

    def rate() -> float:
        return random.choice([0.0, random.uniform(0, 0.1), random.uniform(-0.5, 0.5)])

    row: Row = {
        "kind": random.choice("CP"),
        "spot": log_uniform(random, 0.01, 1e6),
        "expiry": log_uniform(random, random.choice([1e-6, 0.01, 0.01, 5]), 50),
        "vol": log_uniform(random, random.choice([0.001, 0.05]), 5),
        "rate": rate(),
    }
    near = row["rate"] - math.copysign(log_uniform(random, 1e-14, 0.1), row["rate"])
    row["dividend"] = random.choice([rate(), rate(), rate(), near, row["rate"]])
    return row | {"strike": _level(random, row)}


def _cash_row(random: Random) -> Row:
    return european_row(random) | {"payout": log_uniform(random, 0.01, 1e6)}


def _lookback_row(random: Random) -> Row:
    row = european_row(random)
    level = random.choice([row["spot"], *[row.pop("strike")] * 4])  # a new option is on its extreme
    side = min if row["kind"] == "C" else max
    return row | {"extreme": side(level, row["spot"] * (row["spot"] / level), row["spot"])}


def _barrier_row(random: Random) -> Row:
    row = european_row(random)
    while abs((level := _level(random, row)) / row["spot"] - 1) < 1e-11:
        pass  # the measure's nudges must not cross the barrier
    return row | {
        "barrier": level,
        "barrier_type": ("D" if level < row["spot"] else "U") + random.choice("IO"),
        "rebate": random.choice([0.0, row["spot"] * log_uniform(random, 1e-3, 10)]),
    }


def _merton_row(random: Random) -> Row:
    row = european_row(random)
    share = random.choice([random.random(), random.random(), log_uniform(random, 1e-6, 1)])
    jump_rate = min(log_uniform(random, 0.01, 100), 100 / row["expiry"])
    return row | {"jump_rate": jump_rate, "jump_share": share * 0.999}


# Each product's sampler, and how many options it checks in about ten seconds.
PRODUCTS: dict[str, tuple[Callable[[Random], Row], int]] = {
    "cash_or_nothing": (_cash_row, 600),
    "asset_or_nothing": (european_row, 600),
    "geometric_asian": (european_row, 400),
    "lookback": (_lookback_row, 200),
    "barrier": (_barrier_row, 150),
    "merton": (_merton_row, 10),
}


def search_product(product: str, count: int, seed: int, prices_each: int = 5) -> list[Finding]:
    """Checks the Greeks of `count` options, and the prices of several times as many."""
    random, draw, worst = Random(seed), PRODUCTS[product][0], dict[str, Finding]()
    for k in range(count * prices_each):
        row = draw(random)
        reference = exact(product, row)
        results = getattr(nagshim, product).greeks(**row, errors="ignore")._asdict()
        for output in results if k % prices_each == 0 else ["p"]:
            record = worst[output].error if output in worst else 0
            error = reference.error(output, results[output], record)
            if error >= record:
                limit = PRICE_LIMIT if output == "p" else GREEK_LIMIT
                worst[output] = Finding(product, output, error, limit, "eps", row)
    return list(worst.values())


def search(effort: float, seed: int) -> list[Finding]:
    return [
        finding
        for product, (_, count) in PRODUCTS.items()
        for finding in search_product(product, math.ceil(3 * effort * count), seed)
    ]
