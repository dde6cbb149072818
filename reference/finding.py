"""What a search for the worst error reports."""

from typing import Any, NamedTuple


class Finding(NamedTuple):
    product: str
    output: str
    error: float  # the worst found; infinite for a NaN
    limit: float  # the promise, in the same unit
    unit: str
    inputs: Any  # where, in a form that prints well

    @property
    def holds(self) -> bool:
        return self.error <= self.limit
