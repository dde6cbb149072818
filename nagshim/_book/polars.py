"""polars expressions in, and expressions out."""

import sys
from functools import partial
from typing import Any

import numpy as np

from .._enums import Status
from .._errors import bad_argument
from .job import Request, column_of
from .spelled import SPELLED


def _evaluate_batch(request: Request, constants: dict[str, Any], is_status: bool, rows: Any) -> Any:
    polars = sys.modules["polars"]
    columns = {
        name: constants[name] if name in constants else column_of(name, rows.struct.field(name))
        for name in request.job.columns
    }
    *outputs, status = request.evaluate(columns)
    if is_status:
        return polars.Series(status)
    return polars.Series(outputs[0]).scatter(np.flatnonzero(status == Status.MISSING), None)


def with_polars(request: Request, given: dict[str, Any], held: list[str]) -> list[Any]:
    polars = sys.modules["polars"]
    expressions, constants = {name: given[name] for name in held}, {}
    for name in given.keys() - held:
        column = np.asarray(column_of(name, given[name]))
        if column.ndim > 1:
            rule = f"beside an expression, {name} is a scalar or one-dimensional"
            raise bad_argument(f"{name} has shape {column.shape}", rule)
        if column.size == 1:
            constants[name] = column.reshape(())
        elif name in SPELLED:  # polars pairs the rows of an array with those of the expressions
            forms = {code: str(forms[-1]) for code, forms in SPELLED[name].forms.items()}
            expressions[name] = polars.lit(polars.Series(column)).replace_strict(
                forms, default=None
            )
        else:
            expressions[name] = polars.lit(polars.Series(column.astype(float)))
    rows = polars.struct(**expressions)

    def expression(name: str, wanted: tuple[str, ...], dtype: Any) -> Any:
        """Computes only its own output, since polars does not share work between expressions."""
        batch = partial(_evaluate_batch, request._replace(wanted=wanted), constants, not wanted)
        return rows.map_batches(batch, return_dtype=dtype, is_elementwise=True).alias(name)

    outputs = [expression(name, (name,), polars.Float64) for name in request.wanted]
    return [*outputs, expression("status", (), polars.UInt8)]
