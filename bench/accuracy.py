"""Search the working domain for the worst error of each output, with and without FMA.

Half of the options are drawn afresh, and half are small changes to the worst ones so far. They are
screened in quadruple precision, and mpmath measures the ones that are reported.
"""

import argparse
import ctypes
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from random import Random
from typing import Any

import exact
import numpy as np
from compiler import HERE, gcc
from exact import EPS, FLOOR, OUTPUTS, Option
from sampling import in_working_domain, log_uniform, working_option

import nagshim

CONTRACT = 16
ROUND = 5000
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

    # The tests cover the prices at a bound, which give zero or no volatility.
    prices, vols = high[0], inverted(options, high[0])
    inside = (prices >= FLOOR) & (vols > 0)
    at_found = options[inside]
    at_found[:, Option._fields.index("vol")] = vols[inside]
    high, low, _ = quad_references(library, at_found)
    allowance = prices[inside] + vols[inside] * high[OUTPUTS.index("vega")]
    errors[IMPLIED] = np.zeros(len(options))
    errors[IMPLIED][inside] = abs(prices[inside] - high[0] - low[0]) / allowance
    return {name: np.nan_to_num(error / EPS, nan=np.inf) for name, error in errors.items()}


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


def search(kernel: str, screen: Path, count: int, seed: int) -> Worst:
    """Needs a fresh process, since the library reads its variable once."""
    os.environ["NAGSHIM_KERNEL"] = kernel
    random, library, worst = Random(seed), ctypes.CDLL(str(screen)), Worst()
    for done in range(0, count, ROUND):
        leaders = [option for _, option in worst.values()]
        options = [
            nudged(random, random.choice(leaders)) if leaders and k % 2 else working_option(random)
            for k in range(ROUND)
        ]
        for name, errors in screened_errors(library, np.array(options)).items():
            if name not in worst or errors.max() > worst[name][0]:
                worst[name] = errors.max(), options[errors.argmax()]
        if done % (100 * ROUND) == 0:
            print(f"{nagshim.info()['kernel']}: {done} of {count}", file=sys.stderr)
    return {name: (confirmed_error(name, option), option) for name, (_, option) in worst.items()}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--options", type=int, default=5_000_000, help="how many for each kernel")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    screen = gcc("quad.so", "-shared", "-fPIC", HERE / "quad.c")
    # The kernels with FMA give the same bits, so the best of them stands for all.
    kernels = dict.fromkeys([nagshim.info()["kernel"], "portable"])
    pools = {kernel: ProcessPoolExecutor(1, get_context("spawn")) for kernel in kernels}
    searches = {
        kernel: pool.submit(search, kernel, screen, arguments.options, arguments.seed)
        for kernel, pool in pools.items()
    }
    results = {kernel: future.result() for kernel, future in searches.items()}
    for kernel, worst in results.items():
        print(f"\n{kernel}: worst error in eps, at ({', '.join(Option._fields)})")
        for name, (error, option) in worst.items():
            print(f"{name:12} {error:5.2f}  {tuple(option)}")
    largest = max(error for worst in results.values() for error, _ in worst.values())
    print(f"\nThe worst is {largest:.2f} eps. The contract is {CONTRACT}.")
    return int(largest > CONTRACT)


if __name__ == "__main__":
    sys.exit(main())
