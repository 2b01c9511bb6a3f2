"""Plain matrices, under the contracts of SciPy and lap."""

import math
from typing import Literal, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._library import Array, address, call, plain
from ._loader import library

Indexes = NDArray[np.int64]
Partners = NDArray[np.int32]

_FLOAT64, _INT64 = np.dtype(np.float64), np.dtype(np.int64)
_FLOATS, _MAXIMIZE, _FORCE = 1, 2, 4


def linear_sum_assignment(cost_matrix: ArrayLike, maximize: bool = False) -> tuple[Indexes, Indexes]:
    """Pair rows with columns at the lowest total cost, as `scipy.optimize.linear_sum_assignment` does.

    The matrix need not be square; all of its smaller side is matched. `inf` forbids a pair, and with
    `maximize` `-inf` does. Returns the rows of the pairs, ascending, and their columns.

    >>> rows, cols = linear_sum_assignment([[4, 1, 3], [2, 0, 5], [3, 2, 2]])
    >>> cols.tolist()
    [1, 0, 2]

    Raises ValueError for NaN or the other infinity, and InfeasibleError, which is a ValueError, if the
    forbidden pairs leave no way to match the smaller side.
    """
    costs = as_scipy_reads(cost_matrix)
    if costs.ndim != 2:
        raise ValueError(f"expected a matrix (2-D array), got a {costs.ndim} array")
    return _solve(costs, _MAXIMIZE if maximize else 0, math.inf)


@overload
def lapjv(
    cost: ArrayLike, extend_cost: bool = ..., cost_limit: float = ..., return_cost: Literal[True] = ...
) -> tuple[float, Partners, Partners]: ...


@overload
def lapjv(
    cost: ArrayLike, extend_cost: bool = ..., cost_limit: float = ..., *, return_cost: Literal[False]
) -> tuple[Partners, Partners]: ...


@overload
def lapjv(
    cost: ArrayLike, extend_cost: bool = ..., cost_limit: float = ..., return_cost: bool = ...
) -> tuple[float, Partners, Partners] | tuple[Partners, Partners]: ...


def lapjv(
    cost: ArrayLike, extend_cost: bool = False, cost_limit: float = math.inf, return_cost: bool = True
) -> tuple[float, Partners, Partners] | tuple[Partners, Partners]:
    """Pair rows with columns at the lowest total cost, as `lap.lapjv` does.

    Returns the total (unless `return_cost` is false), each row's column, and each column's row; -1 is none.
    A matrix that is not square needs `extend_cost`. With `cost_limit`, a pair is worth making only by as
    much as it costs less than that. Those who are left are paired where that costs exactly `cost_limit`.

    >>> total, x, y = lapjv([[0.2, 0.9, 0.8], [0.9, 0.8, 0.9]], extend_cost=True, cost_limit=0.7)
    >>> total, x.tolist(), y.tolist()
    (0.2, [0, -1], [0, -1, -1])

    Without a limit, infinite costs are chosen where there is no other way, and the total is then infinite.
    Raises ValueError for NaN and `-inf`.
    """
    costs = plain(np.asarray(cost))
    if costs.ndim != 2:
        raise ValueError("2-dimensional array expected")
    if costs.shape[0] != costs.shape[1] and not extend_cost:
        raise ValueError("Square cost array expected. If cost is intentionally non-square, pass extend_cost=True.")
    limit = float(cost_limit) if cost_limit < math.inf else math.inf
    rows, cols = _solve(costs[:0] if limit == -math.inf else costs, _FORCE, limit)
    x, y = np.full(costs.shape[0], -1, np.int32), np.full(costs.shape[1], -1, np.int32)
    x[rows], y[cols] = cols, rows
    if not return_cost:
        return x, y
    return float(costs[rows, cols].astype(_FLOAT64, copy=False).sum()), x, y


def as_scipy_reads(costs: object) -> Array:
    """An array must be safe to cast to floats. Anything else is converted an element at a time."""
    array = np.asarray(costs)
    if array.dtype is _FLOAT64 or array.dtype is _INT64:
        flags = array.flags
        if flags.c_contiguous and flags.aligned:
            return array
    if np.can_cast(array.dtype, _FLOAT64):
        return plain(array)
    if isinstance(costs, np.ndarray):
        return plain(array.astype(_FLOAT64, casting="safe"))
    return plain(np.asarray(costs, _FLOAT64))


def _solve(costs: Array, options: int, limit: float) -> tuple[Indexes, Indexes]:
    rows, cols = costs.shape
    out = np.empty((2, rows if rows < cols else cols), _INT64)
    if costs.dtype.kind == "f":
        options |= _FLOATS
    pairs = library().rematchSolveSmall(address(costs), address(out), rows, cols, options, limit)
    if pairs < 0:
        pairs = request_matrices(costs, out, {
            "Count": 1, "Maximize": bool(options & _MAXIMIZE), "Force": bool(options & _FORCE),
            "Limit": limit if limit < math.inf else None,
        })
    return out[0, :pairs], out[1, :pairs]


def request_matrices(costs: Array, out: Indexes, fields: dict[str, object]) -> int:
    matrices = fields | {"Rows": costs.shape[-2], "Cols": costs.shape[-1], "Floats": costs.dtype.kind == "f"}
    return call({"Op": "matrices", "Matrices": matrices}, buffers=[costs, out]).get("pairs", 0)
