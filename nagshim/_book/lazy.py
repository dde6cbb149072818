"""xarray objects and Dask arrays, each through its own library's broadcasting."""

import sys
from operator import getitem
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._arrays import is_instance
from .job import Request, column_of, common_shape
from .pandas import likeness


class _Block(NamedTuple):
    """Evaluates one block, in which the columns named `held` are still to be converted."""

    request: Request
    held: tuple[str, ...]

    def evaluate(self, *blocks: Any) -> tuple[NDArray[Any], ...]:
        columns = {
            name: column_of(name, block) if name in self.held else block
            for name, block in zip(self.request.job.columns, blocks, strict=True)
        }
        return tuple(self.request.evaluate(columns))


def _result_types(request: Request) -> list[type]:
    return [np.float64] * len(request.wanted) + [np.uint8]


def _others_converted(given: dict[str, Any], held: list[str]) -> dict[str, Any]:
    return {n: v if n in held else np.asarray(column_of(n, v)) for n, v in given.items()}


def with_dask(request: Request, given: dict[str, Any], held: list[str]) -> list[Any]:
    columns = _others_converted(given, held)
    # A size that Dask does not know yet is NaN.
    common_shape({n: c.shape for n, c in columns.items() if not np.isnan(c.size)})
    dask = sys.modules["dask.array"]
    axes = tuple(range(max(column.ndim for column in columns.values())))
    pairs = []
    for column in columns.values():
        pairs += [dask.asanyarray(column), axes[len(axes) - column.ndim :]]
    # Unlike apply_gufunc, blockwise pairs chunks of unknown size, as Dask's arithmetic does.
    metas: list[Any] = [np.empty((0,) * len(axes), dtype) for dtype in _result_types(request)]
    block = _Block(request, tuple(held))
    tuples = dask.blockwise(block.evaluate, axes, *pairs, meta=metas[0], token=request.job.name)
    return [tuples.map_blocks(getitem, k, meta=meta) for k, meta in enumerate(metas)]


def _have_no_common_label(arrays: list[Any]) -> bool:
    common: dict[Any, Any] = {}
    for array in arrays:
        for dimension, labels in array.indexes.items():
            if not len(labels):
                return False
            known = common.setdefault(dimension, labels)
            if not known.equals(labels):
                common[dimension] = known.intersection(labels)
    return not all(map(len, common.values()))


def _on_its_dimension(name: str, value: Any, column: Any, arrays: list[Any]) -> Any:
    """A plain column that is one dimension's labels runs along that, and not along the last."""
    if column.ndim != 1 or len(column) == 1:
        return column
    axes = {d: a.indexes[d] for a in arrays for d in a.dims if d in a.indexes}
    scores = {
        d: likeness(name, value, axis) for d, axis in axes.items() if len(axis) == len(column)
    }
    best = [d for d, score in scores.items() if score and score == max(scores.values())]
    if len(best) != 1 or len({d for array in arrays for d in array.dims}) == 1:
        return column
    return sys.modules["xarray"].DataArray(column, {best[0]: axes[best[0]]}, best)


def with_xarray(request: Request, given: dict[str, Any], held: list[str]) -> list[Any]:
    xarray = sys.modules["xarray"]
    join = xarray.get_options()["arithmetic_join"]
    labelled = [name for name in held if is_instance(given[name], "xarray", "DataArray", "Dataset")]
    if join not in ("exact", "override") and _have_no_common_label([given[n] for n in labelled]):
        request.report_no_common_label(labelled)
    columns, arrays = _others_converted(given, held), [given[name] for name in labelled]
    for name in given.keys() - held:
        columns[name] = _on_its_dimension(name, given[name], columns[name], arrays)
    types = _result_types(request)
    results = xarray.apply_ufunc(
        _Block(request, tuple(held)).evaluate,
        *columns.values(),
        output_core_dims=[()] * len(types),
        join=join,
        keep_attrs=False,
        dask="parallelized",
        output_dtypes=types,
        dask_gufunc_kwargs={"allow_rechunk": True},
    )
    return list(results)
