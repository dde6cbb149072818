"""Fit Heston's five parameters to a surface of implied volatilities, and plot the smiles.

Usage: python calibrate.py [PLOT.png]
"""

import sys
from itertools import count
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.optimize import least_squares

import nagshim

SPOT, RATE, DIVIDEND = 4800.0, 0.045, 0.013
KNOWN = {"var0": 0.0175, "kappa": 1.5768, "eta": 0.0398, "sigmav": 0.5751, "corr": -0.5711}
START = {"var0": 0.04, "kappa": 1.0, "eta": 0.06, "sigmav": 0.3, "corr": -0.2}
BOUNDS = [1e-4, 0.01, 1e-4, 1e-4, -0.99], [2, 20, 2, 5, 0.99]
SLOPES = ["vega", "dp_dkappa", "dp_deta", "dp_dsigmav", "dp_dcorr"]  # vega is by var0


def contracts(quotes: pd.DataFrame) -> dict[str, Any]:
    """Options out of the money: their prices say the most about volatility."""
    strike, expiry = quotes.strike.to_numpy(), quotes.days.to_numpy() / 365
    kind = np.where(strike > SPOT * np.exp((RATE - DIVIDEND) * expiry), 1, -1)
    market = {"spot": SPOT, "rate": RATE, "dividend": DIVIDEND}
    return {"kind": kind, "strike": strike, "expiry": expiry, **market}


def model_vols(terms: dict[str, Any], parameters: dict[str, Any]) -> Any:
    return nagshim.implied_vol(**terms, price=nagshim.heston.price(**terms, **parameters))


def load_quotes() -> pd.DataFrame:
    """A made-up surface with columns days, strike and vol. Read your own here instead.

    The strikes of an expiry are adjacent, which lets them share most of their work.
    """
    levels = {"days": [7, 30, 91, 365, 1825], "strike": range(3800, 5801, 50)}
    quotes = pd.MultiIndex.from_product(levels.values(), names=levels).to_frame(index=False)
    return quotes.assign(vol=model_vols(contracts(quotes), KNOWN))


def calibrate(quotes: pd.DataFrame) -> dict[str, Any]:
    terms, steps = contracts(quotes), count()

    def misfit(values: Any) -> Any:
        return model_vols(terms, dict(zip(START, values, strict=True))) - quotes.vol.to_numpy()

    def jacobian(values: Any) -> Any:
        """A price's slope in a parameter, over its slope in the Black-Scholes volatility."""
        greeks = nagshim.heston.greeks(**terms, **dict(zip(START, values, strict=True)))
        vol = nagshim.implied_vol(**terms, price=greeks.p)
        error = np.sqrt(np.mean((vol - quotes.vol) ** 2))
        print(f"{next(steps):4d} {error:9.2e}", *(f"{value:12.9f}" for value in values))
        vega = nagshim.greeks(**terms, vol=vol).vega
        return np.column_stack([getattr(greeks, name) / vega for name in SLOPES])

    print("step rms error", *(f"{name:>12}" for name in START))
    fit = least_squares(misfit, list(START.values()), jacobian, BOUNDS, x_scale="jac", gtol=1e-14)
    if not fit.success:
        raise RuntimeError(f"The calibration failed: {fit.message}")
    return dict(zip(START, fit.x, strict=True))


def plot_smiles(quotes: pd.DataFrame, parameters: dict[str, Any], path: str) -> None:
    figure = Figure(figsize=(7, 4.2), layout="constrained")
    axes = figure.subplots()
    for days, smile in quotes.groupby("days"):
        fitted = model_vols(contracts(smile), parameters)
        (line,) = axes.plot(smile.strike, 100 * fitted, label=f"{days} days")
        axes.plot(smile.strike, 100 * smile.vol, ".", color=line.get_color())
    axes.set(title="Quotes (dots) and Heston's fit (lines)")
    axes.set(xlabel="Strike", ylabel="Implied volatility (%)")
    axes.legend()
    figure.savefig(path, dpi=120)


if __name__ == "__main__":
    surface = load_quotes()
    found = calibrate(surface)
    print(f"\n{'':6} {'fitted':>15} {'known':>8}")
    for name, value in found.items():
        print(f"{name:6} {value:15.12f} {KNOWN[name]:8.4f}")
    target = sys.argv[1] if len(sys.argv) > 1 else "calibration.png"
    plot_smiles(surface, found, target)
    print(f"\nThe smiles are in {target}")
