"""The README's picture: each product's book beside QuantLib, from the tables of one run."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from matplotlib.figure import Figure
from timing import Table


def _cell(tables: Sequence[Table], title: str, column: str, *cells: str) -> float:
    """From the first row that has these cells, in the table whose title starts so."""
    table = next(table for table in tables if table.title.startswith(title))
    row = next(row for row in table.rows if set(cells) <= set(row))
    return float(row[table.columns.index(column)])


def nanoseconds(tables: Sequence[Table]) -> dict[str, list[float]]:
    """Ours and QuantLib's, for an option in a book whose rows all differ."""
    both = "nagshim", "QuantLib"
    european = {"European": "Prices of a million", "Implied volatility": "Implied volatilities"}
    closed = {
        "Binary": "Cash or nothing",
        "Geometric Asian": "Geometric Asian",
        "Lookback": "Lookback",
        "Barrier": "Down and out, with a rebate",
        "Merton's jumps": "Merton",
    }
    times = {
        name: [_cell(tables, title, "ns per option", pricer) for pricer in both]
        for name, title in european.items()
    }
    for name, row in closed.items():
        times[name] = [
            _cell(tables, "The closed forms: time", column, row)
            for column in ("Book, ns", "QuantLib, ns")
        ]
    times["Heston"] = [
        1e3 * _cell(tables, "Heston on", "µs an option", "A book, each row its own model", pricer)
        for pricer in both
    ]
    times["American"] = [
        1e3 * _cell(tables, "American puts: a book", "µs for each", pricer)
        for pricer in ("american.price", "QuantLib's fast scheme")
    ]
    return times


def plot(tables: Sequence[Table], path: Path) -> None:
    times = nanoseconds(tables)
    figure = Figure(figsize=(8, 3.3), layout="constrained")
    axes = figure.subplots()
    ours, theirs = zip(*times.values(), strict=True)
    axes.hlines(list(times), ours, theirs, color="0.85", linewidth=3)
    axes.plot(ours, list(times), "o", color="C0", markersize=8, label="nagshim")
    axes.plot(theirs, list(times), "s", color="0.45", label="QuantLib")
    label = partial(axes.annotate, textcoords="offset points", va="center", fontsize=9)
    for row, (our, their) in enumerate(times.values()):
        text = f"{our:.0f} ns" if our < 1000 else f"{our / 1000:.1f} µs"
        label(text, (our, row), (-8, 0), ha="right", color="C0")
        label(f"{their / our:.0f} times as long", (their, row), (8, 0))
    axes.set(xscale="log", xlim=(min(ours) / 3, max(theirs) * 8), ylim=(len(times) - 0.5, -0.5))
    axes.set_xlabel("Nanoseconds for each option of a book, from Python on one core")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(loc="lower left", frameon=False)
    figure.savefig(path, dpi=110)
