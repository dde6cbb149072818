"""Search the working domain for the worst error of each output, with and without FMA.

Half of the options are drawn afresh, and half are small changes to the worst ones so far.
"""

import argparse
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from random import Random

import exact
import numpy as np
from exact import Option
from sampling import in_working_domain, log_uniform, working_option

import nagshim

CONTRACT = 16
ROUND = 500
Worst = dict[str, tuple[float, Option]]


def errors_of(options: list[Option]) -> list[dict[str, float]]:
    sign, spot, strike, expiry, vol, rate, dividend = np.array(options).T
    kind = np.where(sign > 0, "C", "P")
    references = [exact.greeks(option) for option in options]
    prices = [float(reference["p"].value) for reference in references]
    terms = {"spot": spot, "strike": strike, "expiry": expiry, "rate": rate, "dividend": dividend}
    values = nagshim.greeks(kind, vol=vol, **terms)._asdict()
    vols = nagshim.implied_vol(kind, price=prices, **terms, errors="ignore")
    found = []
    for i, (option, reference) in enumerate(zip(options, references, strict=True)):
        found.append({name: reference[name].error(values[name][i]) for name in exact.OUTPUTS})
        if exact.FLOOR <= prices[i] < exact.bounds(option)[1]:
            found[-1]["implied vol"] = exact.vol_error(option, prices[i], vols[i])
    return found


def nudged(random: Random, option: Option) -> Option:
    size = log_uniform(random, 1e-15, 1e-2)
    moved = Option(option.sign, *(x * (1 + size * random.uniform(-1, 1)) for x in option[1:]))
    return moved if in_working_domain(moved) else working_option(random)


def search(count: int, seed: int) -> Worst:
    random, worst = Random(seed), Worst()
    for done in range(0, count, ROUND):
        leaders = [option for _, option in worst.values()]
        options = [
            nudged(random, random.choice(leaders)) if leaders and k % 2 else working_option(random)
            for k in range(ROUND)
        ]
        for option, errors in zip(options, errors_of(options), strict=True):
            for name, error in errors.items():
                if name not in worst or error > worst[name][0]:
                    worst[name] = error, option
        if done % (40 * ROUND) == 0:
            print(f"{nagshim.info()['kernel']}: {done} of {count}", file=sys.stderr)
    return worst


def search_kernel(kernel: str, count: int, seed: int) -> Worst:
    """In a fresh process, since the library reads its variable once."""
    os.environ["NAGSHIM_KERNEL"] = kernel
    return search(count, seed)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--options", type=int, default=400_000, help="how many for each kernel")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    # The kernels with FMA give the same bits, so the best of them stands for all.
    kernels = dict.fromkeys([nagshim.info()["kernel"], "portable"])
    pools = {kernel: ProcessPoolExecutor(1, get_context("spawn")) for kernel in kernels}
    searches = {
        kernel: pool.submit(search_kernel, kernel, arguments.options, arguments.seed)
        for kernel, pool in pools.items()
    }
    largest = 0.0
    for kernel, future in searches.items():
        worst = future.result()
        print(f"\n{kernel}: worst error in eps, at ({', '.join(Option._fields)})")
        for name, (error, option) in worst.items():
            print(f"{name:12} {error:5.2f}  {tuple(option)}")
            largest = max(largest, error)
    print(f"\nThe worst is {largest:.2f} eps. The contract is {CONTRACT}.")
    return int(largest > CONTRACT)


if __name__ == "__main__":
    sys.exit(main())
