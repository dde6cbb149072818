"""From an option chain to implied volatilities, Greeks and a plot of the smile.

Usage: python smile.py [PLOT.png]
"""

import sys

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import nagshim

SPOT, RATE, DIVIDEND = 4800.0, 0.045, 0.013


def load_chain() -> pd.DataFrame:
    """A made-up chain with columns days, strike, kind and mid. Read your own here instead."""
    levels = {"days": [30, 91, 365], "strike": range(4000, 5601, 50), "kind": ["call", "put"]}
    chain = pd.MultiIndex.from_product(levels.values(), names=levels).to_frame(index=False)
    expiry = chain.days / 365
    depth = np.log(chain.strike / SPOT) / expiry**0.35
    vol = 0.13 + 0.04 * np.sqrt(expiry) - 0.12 * depth + 0.22 * np.hypot(depth, 0.1)
    terms = {"spot": SPOT, "strike": chain.strike, "rate": RATE, "dividend": DIVIDEND}
    mid = nagshim.price(chain.kind, expiry=expiry, vol=vol, **terms)
    chain["mid"] = mid.round(2)
    chain.loc[[0, 4, 65], "mid"] -= 25  # quoted before the index moved
    chain.loc[100, "mid"] = np.nan  # never quoted
    return chain


def analyse(chain: pd.DataFrame) -> pd.DataFrame:
    terms = {
        "spot": SPOT,
        "strike": chain.strike,
        "expiry": chain.days / 365,
        "rate": RATE,
        "dividend": DIVIDEND,
    }
    vol, status = nagshim.implied_vol(chain.kind, price=chain.mid, **terms, return_status=True)
    greeks = nagshim.greeks(chain.kind, vol=vol, **terms)  # NaN wherever vol is
    return chain.assign(
        vol=vol,
        status=status.map({code.value: code.name for code in nagshim.Status}),
        delta=greeks.delta,
        gamma=greeks.gamma,
        vega=greeks.vega,
    )


def european_errors(chain: pd.DataFrame) -> pd.DataFrame:
    """Were the options American, how far off would European volatilities be? In points."""
    chain = chain.dropna()
    terms = {
        "spot": SPOT,
        "strike": chain.strike,
        "expiry": chain.days / 365,
        "rate": RATE,
        "dividend": DIVIDEND,
    }
    quotes = nagshim.american.price(chain.kind, vol=chain.vol, **terms)
    right = nagshim.american.implied_vol(chain.kind, price=quotes, **terms)
    wrong = nagshim.implied_vol(chain.kind, price=quotes, **terms)
    errors = chain.assign(error=100 * (wrong - right))
    errors = errors[right > 0]  # an option that is best exercised now implies no volatility
    return errors.pivot_table("error", index=["kind", "days"], columns="strike")


def plot_smile(chain: pd.DataFrame, path: str) -> None:
    """Out-of-the-money options only: their prices say the most about volatility."""
    figure = Figure(figsize=(7, 4.2), layout="constrained")
    axes = figure.subplots()
    liquid = chain[(chain.kind == "call") == (chain.strike >= SPOT)].dropna()
    for days, quotes in liquid.groupby("days"):
        axes.plot(quotes.strike, 100 * quotes.vol, marker=".", label=f"{days} days")
    axes.axvline(SPOT, color="grey", linestyle=":", label="spot")
    axes.set(title="Volatility smile", xlabel="Strike", ylabel="Implied volatility (%)")
    axes.legend()
    figure.savefig(path, dpi=120)


if __name__ == "__main__":
    results = analyse(load_chain())
    print("At the money:", results[results.strike == SPOT].round(4).to_string(), sep="\n")
    rejected = results.loc[results.status != "OK", ["days", "strike", "kind", "mid", "status"]]
    print("\nQuotes with no volatility:", rejected.to_string(), sep="\n")
    errors = european_errors(results)[[4400, 4800, 5000, 5200]].round(2).abs()
    print("\nIf American, a European volatility is too high by (points):", errors, sep="\n")
    target = sys.argv[1] if len(sys.argv) > 1 else "smile.png"
    plot_smile(results, target)
    print(f"\nThe smile is in {target}")
