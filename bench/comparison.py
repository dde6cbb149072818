"""Time and worst error of every pricer, on the same calls."""

from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median
from subprocess import CalledProcessError
from typing import Any, NamedTuple

import numpy as np
import workloads
from compiler import OUTPUT
from matplotlib.figure import Figure
from peers import PRICERS, Pricer
from timing import Table, interleaved, progress
from workloads import Calls

import nagshim
from reference import black_scholes as exact

ROUNDS = 9


class Score(NamedTuple):
    name: str
    nanoseconds: float
    ordinary_error: float
    wing_error: float


def available_pricers() -> list[Pricer]:
    found = []
    for pricer in PRICERS:
        progress(f"setting up {pricer.name}")
        try:
            pricer.price(workloads.book(4))()
            found.append(pricer)
        except (ImportError, OSError, CalledProcessError) as error:
            progress(f"{pricer.name} is missing: {error}")
    return found


def _task(pricer: Pricer, calls: Calls, prices: Any) -> Callable[[], Any]:
    return (
        pricer.invert(calls, prices)
        if pricer.invert and prices is not None
        else pricer.price(calls)
    )


def _nanoseconds(pricers: Sequence[Pricer], calls: Calls, inverting: bool) -> dict[str, float]:
    tasks, sizes = {}, {}
    for pricer in pricers:
        share = calls.flat(pricer.most_rows) if pricer.most_rows else calls
        prices = nagshim.price("C", **share._asdict()) if inverting else None
        tasks[pricer.name], sizes[pricer.name] = (
            _task(pricer, share, prices),
            np.broadcast(*share).size,
        )
    times = interleaved(tasks, ROUNDS)
    return {name: 1e9 * median(times[name]) / sizes[name] for name in tasks}


def _worst_errors(pricers: Sequence[Pricer], calls: Calls, inverting: bool) -> dict[str, float]:
    references = calls.exact_prices()
    prices = np.array([float(r.value) for r in references]) if inverting else None
    worst = {}
    for pricer in pricers:
        results = np.ravel(_task(pricer, calls, prices)()).tolist()
        if prices is None:
            errors = map(exact.Exact.error, references, results)
        else:
            errors = map(exact.vol_error, calls.options(), prices, results)
        worst[pricer.name] = max(errors) * exact.EPS
    return worst


def compare(pricers: Sequence[Pricer]) -> dict[str, list[Score]]:
    grids = workloads.grid(1000, 1000), workloads.grid(40, 40), workloads.wing_grid(40)
    books = workloads.book(1_000_000), workloads.book(1000), workloads.wing_book(1000)
    contests = {
        "Prices on a 1000 x 1000 grid": (grids, False),
        "Prices of a million rows": (books, False),
        "Implied volatilities of a million rows": (books, True),
    }
    scores = {}
    for title, ((timed, ordinary, wings), inverting) in contests.items():
        entrants = [pricer for pricer in pricers if pricer.invert or not inverting]
        progress(f"{title}: time")
        times = _nanoseconds(entrants, timed, inverting)
        progress(f"{title}: error")
        near, far = (_worst_errors(entrants, calls, inverting) for calls in (ordinary, wings))
        scores[title] = [
            Score(n, times[n], near[n], far[n]) for n in sorted(times, key=times.__getitem__)
        ]
    return scores


def score_table(title: str, scores: list[Score]) -> Table:
    ours = next(score.nanoseconds for score in scores if score.name == "nagshim")
    rows = [
        [name, f"{ns:.1f}", f"{ns / ours:.1f}"]
        + [f"{error:.0e}" if error < np.inf else "fails" for error in errors]
        for name, ns, *errors in scores
    ]
    return Table(
        title, ["Pricer", "ns per option", "Ratio", "Error, ordinary", "Error, wings"], rows
    )


def plot(scores: dict[str, list[Score]], path: Path) -> None:
    figure = Figure(figsize=(12, 4.8), layout="constrained")
    panels = figure.subplots(1, len(scores), sharey=True)
    styles = {pricer.name: f"C{k}{'*osD^vP<>X'[k]}" for k, pricer in enumerate(PRICERS)}
    for axes, (title, entries) in zip(panels, scores.items(), strict=True):
        for name, ns, *errors in entries:
            size = 15 if name == "nagshim" else 7
            axes.loglog(ns, min(max(errors), 1), styles[name], markersize=size, label=name)
        axes.set(title=title, xlabel="ns per option, one thread", ylim=(1e-17, 10))
        axes.grid(alpha=0.3)
    panels[0].set_ylabel("Worst relative error (1 stands for worse too)")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    figure.savefig(path, dpi=100)


def tables() -> list[Table]:
    scores = compare(available_pricers())
    plot(scores, OUTPUT / "time-against-error.png")
    return [score_table(*contest) for contest in scores.items()]
