"""Units and dates. Numbers here are plain, and times are in years, so nothing is rescaled."""

import re
from typing import Any

import numpy as np

from ._errors import NagValueError, bad_argument

_TIMES = {"expiry", "t", "t0", "td", "tmat", "ts"}
# As astropy and pint write them, less spaces, stars and brackets. Any other unit is refused.
_NO_UNIT = {"", "dimensionless"}
_YEARS = {"yr", "a"}
_PER_YEAR = {f"1/{year}{power}" for year in _YEARS for power in ("", "0.5", "1/2")}
_AMOUNTS = {"spot", "strike", "price", "extreme", "barrier", "rebate", "payout"}
_AMOUNTS |= {"x", "s", "p", "k", "s0", "sm", "h", "fwd"}
_CURRENCY = re.compile(r"[A-Z]{3}|[$€£¥]|dollar|euro")


def has_unit(value: object) -> bool:
    """pandas' dates have a `unit` too, and a Series has an attribute for each label."""
    kind = type(value)
    is_quantity = isinstance(value, np.ndarray) or hasattr(kind, "magnitude")
    return is_quantity and (hasattr(kind, "unit") or hasattr(value, "units"))


def _unit_of(value: Any) -> Any:
    return value.unit if hasattr(type(value), "unit") else value.units


def without_currency(given: dict[str, Any]) -> dict[str, Any]:
    """Amounts of money mean the same as bare numbers, if all are in one currency."""
    units = {n: str(_unit_of(v)) for n, v in given.items() if n in _AMOUNTS and has_unit(v)}
    amounts = [name for name, unit in units.items() if _CURRENCY.fullmatch(unit)]
    if len({units[name] for name in amounts}) > 1:
        found = " and ".join(f"{name} is in {units[name]}" for name in amounts)
        raise bad_argument(found, "all amounts are in one currency")
    return given | {name: _bare(given[name]) for name in amounts}


def _bare(quantity: Any) -> Any:
    """The numbers, with any mask, as pint and astropy give them."""
    return (
        quantity.magnitude
        if hasattr(quantity, "magnitude")
        else getattr(quantity, "value", quantity)
    )


def without_unit(name: str, value: Any) -> Any:
    """The bare numbers of a quantity, unless its unit changes their meaning."""
    if not has_unit(value):
        return value
    unit = _unit_of(value)
    text = "" if unit is None else re.sub(r"[\s*()]", "", str(unit)).replace("year", "yr")
    harmless = _YEARS if name in _TIMES else set() if name in _AMOUNTS else _PER_YEAR
    if text not in _NO_UNIT | harmless:
        meaning = "in years" if name in _TIMES else "with 20% as 0.2, and any rate for a year"
        raise bad_argument(
            f"{name} has the unit {unit}, and dropping it would change the meaning",
            f"{name} is a plain number, {meaning}",
        )
    return getattr(value, "magnitude", value)


def date_refusal(name: str, found: str) -> NagValueError:
    rule = f"{name} is real"
    if name in _TIMES:
        rule += (
            ", in years. From a date, subtract today's; then divide the timedelta by a year of "
            'your day count, such as numpy.timedelta64(365, "D")'
        )
    return bad_argument(found, rule)
