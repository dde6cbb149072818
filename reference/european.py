"""Search the working domain of Black-Scholes for the worst error of each output.

Half of the options are drawn afresh, and half are small changes to the worst ones so far. They are
screened in quadruple precision, and mpmath measures the ones that are reported.
"""

import ctypes
import subprocess
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

import nagshim

from . import black_scholes as exact
from .black_scholes import EPS, FLOOR, OUTPUTS, Option
from .finding import Finding
from .sampling import in_working_domain, log_uniform, working_option

CONTRACT = 16
OPTIONS, ROUND = 1_000_000, 5000
IMPLIED = "implied vol"
Worst = dict[str, tuple[float, Option]]


def arguments_of(options: Any) -> dict[str, Any]:
    columns = dict(zip(Option._fields, np.asarray(options).T, strict=True))
    return {"kind": np.where(columns.pop("sign") > 0, "C", "P"), **columns}


def inverted(options: Any, prices: Any) -> Any:
    terms = arguments_of(options)
    del terms["vol"]
    return nagshim.implied_vol(**terms, price=prices, errors="ignore")


def quad_references(library: ctypes.CDLL, options: Any) -> Any:
    """High parts, low parts and scales, each indexed by output and then by option."""
    found = np.empty((len(options), len(OUTPUTS), 3))
    library.references(ctypes.c_long(len(options)), options.ctypes, found.ctypes)
    return found.T


def screened_errors(library: ctypes.CDLL, options: Any) -> dict[str, Any]:
    high, low, scale = quad_references(library, options)
    computed = np.array(nagshim.greeks(**arguments_of(options)))
    errors = dict(zip(OUTPUTS, abs(computed - high - low) / np.maximum(scale, FLOOR), strict=True))

    prices, vols = high[0], inverted(options, high[0])
    errors[IMPLIED] = np.where(prices < FLOOR, 0, bound_errors(options, prices, vols))
    inside = (prices >= FLOOR) & (vols > 0)
    at_found = options[inside]
    at_found[:, Option._fields.index("vol")] = vols[inside]
    high, low, _ = quad_references(library, at_found)
    allowance = prices[inside] + vols[inside] * high[OUTPUTS.index("vega")]
    errors[IMPLIED][inside] = abs(prices[inside] - high[0] - low[0]) / allowance
    return {name: np.nan_to_num(error / EPS, nan=np.inf) for name, error in errors.items()}


def bound_errors(options: Any, prices: Any, vols: Any) -> Any:
    """Infinite where a price away from its bounds has no volatility, or one of 0."""
    sign, spot, strike, expiry, _, rate, dividend = options.T.astype(np.longdouble)
    asset, cash = spot * np.exp(-dividend * expiry), strike * np.exp(-rate * expiry)
    lower, upper = sign * (asset - cash), np.where(sign > 0, asset, cash)
    is_at_lower = (lower > 0) & (prices - lower <= 1.1 * EPS * (asset + cash))
    is_at_upper = upper - prices <= upper * EPS / 16  # `upper` has a long double's rounding
    is_excused = np.where(np.isnan(vols), is_at_upper, is_at_lower)
    return np.where((vols > 0) | is_excused, 0, np.inf)


def confirmed_error(name: str, option: Option) -> float:
    reference = exact.greeks(option)
    if name == IMPLIED:
        price = float(reference["p"].value)
        return exact.vol_error(option, price, inverted(option, price))
    return reference[name].error(getattr(nagshim.greeks(**arguments_of(option)), name))


def nudged(random: Random, option: Option) -> Option:
    size = log_uniform(random, 1e-15, 1e-1)
    factors = (1 + size * random.uniform(-1, 1) * (random.random() < 0.5) for _ in option[1:])
    moved = Option(option.sign, *(x * f for x, f in zip(option[1:], factors, strict=True)))
    return moved if in_working_domain(moved) else working_option(random)


def quad_library() -> ctypes.CDLL:
    with TemporaryDirectory() as folder:
        source, library = Path(__file__).with_name("quad.c"), f"{folder}/quad.so"
        subprocess.run(["gcc", "-O2", "-shared", "-fPIC", source, "-lm", "-o", library], check=True)
        return ctypes.CDLL(library)


def search(effort: float, seed: int) -> list[Finding]:
    random, library, worst = Random(seed), quad_library(), Worst()
    for _ in range(0, round(effort * OPTIONS), ROUND):
        leaders = [option for _, option in worst.values()]
        options = [
            nudged(random, random.choice(leaders)) if leaders and k % 2 else working_option(random)
            for k in range(ROUND)
        ]
        for name, errors in screened_errors(library, np.array(options)).items():
            if name not in worst or errors.max() > worst[name][0]:
                worst[name] = errors.max(), options[errors.argmax()]
    return [
        Finding("black_scholes", name, confirmed_error(name, option), CONTRACT, "eps", option)
        for name, (_, option) in worst.items()
    ]
