"""Many matrices in one call."""

from collections.abc import Sequence
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from ._library import Array, call, number
from ._matrices import Indexes, as_scipy_reads, request_matrices

Stack = ArrayLike | Sequence[ArrayLike]


# Any stands for the lists, as no type tells whether the shapes differ.
@overload
def solve_stack(costs: Stack, maximize: bool = ..., *, limit: None = ...) -> tuple[Indexes | Any, Indexes | Any]: ...


@overload
def solve_stack(costs: Stack, maximize: bool = ..., *, limit: float) -> tuple[list[Indexes], list[Indexes]]: ...


def solve_stack(
    costs: Stack, maximize: bool = False, *, limit: float | None = None
) -> tuple[Indexes, Indexes] | tuple[list[Indexes], list[Indexes]]:
    """Do `linear_sum_assignment` for each matrix of a list or a 3-D array, in one call and on all cores.

    Returns rows and columns with one line for each matrix: `costs[k][rows[k], cols[k]]` are the chosen costs.

    >>> rows, cols = solve_stack([[[1, 2], [2, 1]], [[2, 1], [1, 2]]])
    >>> cols.tolist()
    [[0, 1], [1, 0]]

    With `limit`, only pairs that are better than it are made, as in `solve`. Then, and if the shapes differ,
    the lines may differ in length, so the rows and the columns are each a list of arrays.

    If a matrix cannot be solved, the error says which is the first.
    """
    fields: dict[str, object] = {"Maximize": bool(maximize), "Stacked": True}
    if limit is not None:
        fields["Limit"] = number("limit", limit)
    if isinstance(costs, (list, tuple)):
        matrices = [_matrix_of(k, given) for k, given in enumerate(costs)]
        if limit is not None or len({matrix.shape for matrix in matrices}) != 1:
            return _solve_each(matrices, fields)
        costs = np.array(matrices)
    stack = as_scipy_reads(costs)
    if stack.ndim != 3:
        raise ValueError(f"expected a stack of matrices (3-D array), got a {stack.ndim}-D array")
    if limit is not None:
        return _solve_each(list(stack), fields)
    out = np.empty((2, len(stack), min(stack.shape[1:])), np.int64)
    request_matrices(stack, out, fields | {"Count": len(stack)})
    return out[0], out[1]


def _matrix_of(k: int, given: object) -> Array:
    if isinstance(given, np.ndarray) and not np.can_cast(given.dtype, np.float64):
        given = given.tolist()  # what is in a list is converted an element at a time
    try:
        matrix = as_scipy_reads(given)
    except (TypeError, ValueError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        raise kind(f"matrix {k} of the stack: {error}") from None
    if matrix.ndim != 2:
        raise ValueError(f"matrix {k} of the stack: expected a matrix (2-D array), got a {matrix.ndim}-D array")
    return matrix


def _solve_each(matrices: list[Array], fields: dict[str, object]) -> tuple[list[Indexes], list[Indexes]]:
    shapes = np.array([(*matrix.shape, matrix.dtype.kind == "f") for matrix in matrices], np.int64).reshape(-1, 3)
    most = shapes[:, :2].min(axis=1)
    starts = 2 * (most.cumsum() - most)
    out = np.empty(2 * most.sum(), np.int64)
    counts = np.empty(len(matrices), np.int64)
    request = {"Op": "list", "Matrices": fields | {"Count": len(matrices)}}
    call(request, buffers=[shapes, starts, out, counts, *matrices])
    rows = [out[start:start + count] for start, count in zip(starts, counts)]
    cols = [out[start:start + count] for start, count in zip(starts + most, counts)]
    return rows, cols
