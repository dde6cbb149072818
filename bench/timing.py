"""Interleaved timing, progress and tables."""

import sys
import time
from collections.abc import Callable, Mapping
from statistics import median
from typing import NamedTuple

Task = Callable[[], object]


class Table(NamedTuple):
    title: str
    columns: list[str]
    rows: list[list[str]]

    def markdown(self) -> str:
        widths = [max(map(len, column)) for column in zip(self.columns, *self.rows, strict=True)]
        lines = [self.columns, ["-" * width for width in widths], *self.rows]
        cells = (" | ".join(map(str.ljust, line, widths)) for line in lines)
        return f"## {self.title}\n\n" + "".join(f"| {line} |\n" for line in cells)


def progress(text: str) -> None:
    print(f"... {text}", file=sys.stderr, flush=True)


def interleaved(tasks: Mapping[str, Task], rounds: int) -> dict[str, list[float]]:
    """Seconds for each round. Taking turns spreads a noisy neighbour evenly over the tasks."""
    times: dict[str, list[float]] = {name: [] for name in tasks}
    for _ in range(rounds + 1):
        for name, task in tasks.items():
            start = time.perf_counter()
            task()
            times[name].append(time.perf_counter() - start)
    return {name: seconds[1:] for name, seconds in times.items()}  # the first round warms up


def time_ratio(one: Task, other: Task, rounds: int = 21) -> float:
    """The median, over rounds, of the one's time over the other's."""
    times = interleaved({"one": one, "other": other}, rounds)
    return median(a / b for a, b in zip(times["one"], times["other"], strict=True))
