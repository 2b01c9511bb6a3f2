"""Puts arrays, frames, sparse matrices and dicts in the form of a request. SciPy and pandas are never imported."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol, TypeVar, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from ._labels import Labels, Sides, name_of
from ._library import Array, number, plain

_Value = TypeVar("_Value", covariant=True)


@runtime_checkable
class ByLabel(Protocol[_Value]):
    """A dict, or a pandas Series."""

    def items(self) -> Iterable[tuple[Hashable, _Value]]: ...


@runtime_checkable
class Frame(Protocol):
    @property
    def index(self) -> Iterable[Hashable]: ...

    @property
    def columns(self) -> Iterable[Hashable]: ...

    def to_numpy(self) -> Array: ...


@runtime_checkable
class SparseMatrix(Protocol):
    def tocsr(self, copy: bool = ...) -> "_Compressed": ...


class _Compressed(Protocol):
    shape: tuple[int, int]
    data: Array
    indices: Array
    indptr: Array

    def sum_duplicates(self) -> None: ...


# The inner types are loose, as a type checker takes a literal that mixes ints, floats and None for one of objects.
Points = ArrayLike | Frame | Sequence[object] | ByLabel[object]
Costs = Points | SparseMatrix
Counts = int | ByLabel[int] | Iterable[int]


@dataclass
class Table:
    shape: tuple[int, ...]
    cells: Array
    rows: Sequence[Hashable] | None = None  # None where there are only indexes
    cols: Sequence[Hashable] | None = None
    places: tuple[Array, Array] | None = None  # of the cells, if not all are there

    def members(self) -> Sequence[Hashable]:
        return self.rows or range(self.shape[0])

    def request(self) -> tuple[dict[str, object], Sides]:
        labels = Labels(self.rows is None), Labels(self.cols is None)
        names = [
            None if given is None else [side.add(label) for label in given]
            for side, given in zip(labels, (self.rows, self.cols))
        ]
        return {"Shape": self.shape, "Names": names, "Cells": self.cells, "Places": self.places}, labels


@dataclass
class Problem:
    fields: dict[str, object]  # of a request
    labels: Sides
    members: tuple[Sequence[Hashable], Sequence[Hashable]]  # the labels by position


def problem_of(costs: object, cols: Points | None) -> Problem:
    if cols is None:
        table = _costs_of(costs)
        fields, labels = table.request()
        return Problem({"Table": fields}, labels, (table.members(), table.cols or range(table.shape[1])))
    tables = _points_of(costs), _points_of(cols)
    (of_rows, (row_labels, _)), (of_cols, (col_labels, _)) = (table.request() for table in tables)
    return Problem({"Points": [of_rows, of_cols]}, (row_labels, col_labels), (tables[0].members(), tables[1].members()))


def numbers_of(given: object, absent: float = math.inf, floats: bool = False) -> Array:
    """Returns a `plain` array. None and masked cells become `absent`."""
    array = np.asarray(given)
    if isinstance(given, np.ma.MaskedArray) and given.mask.any():
        array = np.where(given.mask, absent, array)
    if array.dtype.kind == "O":
        array = np.array([_cell(cell, absent) for cell in array.flat]).reshape(array.shape)
    if array.dtype.kind not in "biufO":  # O is left by whole numbers past 64 bits
        raise TypeError(f"expected numbers, and got {array.dtype.type.__name__}")
    return plain(array, floats)


def _cell(cell: object, absent: float) -> float:
    if cell is None:
        return absent
    return float(cell) if isinstance(cell, (float, np.floating)) else number("a cell", cell)


def matrix_of(given: object, absent: float = math.inf, floats: bool = False) -> Table:
    if isinstance(given, Frame):
        cells = numbers_of(given.to_numpy(), absent, floats)
        return Table(cells.shape, cells, list(given.index), list(given.columns))
    cells = numbers_of(given, absent, floats)
    if cells.ndim != 2:
        raise ValueError(f"expected a matrix (2-D array), got a {cells.ndim}-D array")
    return Table(cells.shape, cells)


def unlabelled(point: object) -> object:
    """Coordinates are read by position, so labels such as lon and lat would be passed over."""
    if hasattr(point, "items"):
        raise TypeError(
            f"a point must be a plain list of coordinates, not a {type(point).__name__}; "
            'give them in order, as in (point["lat"], point["lon"])'
        )
    return point


def _points_of(given: object) -> Table:
    labels = None
    if isinstance(given, ByLabel) and not isinstance(given, Frame):
        items = list(given.items())
        labels, given = [label for label, _ in items], [point for _, point in items]
    if isinstance(given, (list, tuple)):
        given = [unlabelled(point) for point in given] or np.empty((0, 0))
    table = matrix_of(given, floats=True)
    if labels is not None:
        table.rows = labels
    return table


def _costs_of(given: object) -> Table:
    if isinstance(given, SparseMatrix):
        shape, cells, rows, cols = sparse_of(given)
        return Table(shape, cells, places=(rows, cols))
    if isinstance(given, Mapping):
        return _nested(given)
    return matrix_of(given)


def sparse_of(given: SparseMatrix) -> tuple[tuple[int, int], Array, Array, Array]:
    """Returns the shape, and the stored cells with their rows and columns."""
    matrix = given.tocsr(copy=True)
    if len(matrix.shape) != 2:
        raise ValueError(f"expected a matrix (2-D array), got a {len(matrix.shape)}-D array")
    matrix.sum_duplicates()
    rows = np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))
    return matrix.shape, numbers_of(matrix.data), plain(rows), plain(matrix.indices)


def _nested(given: Mapping[Hashable, object]) -> Table:
    index: dict[Hashable, int] = {}
    rows, cols, cells = [], [], []
    for row, (label, costs) in enumerate(given.items()):
        if not isinstance(costs, ByLabel):
            raise TypeError(f"the costs of row {label!r} must be a dict by column, not {type(costs).__name__}")
        for col, cost in costs.items():
            rows.append(row)
            cols.append(index.setdefault(col, len(index)))
            cells.append(cost)
    places = np.array(rows, np.int64), np.array(cols, np.int64)
    return Table((len(given), len(index)), numbers_of(cells), list(given), list(index), places)


def by_name(keyword: str, given: ByLabel[object]) -> dict[str, float]:
    found: dict[str, float] = {}
    for label, value in given.items():
        if name_of(label) in found:
            raise ValueError(f"{keyword}: {label!r} is listed twice")
        found[name_of(label)] = number(keyword, value)
    return found


def counts_of(keyword: str, given: Counts | None) -> dict[str, object] | None:
    if given is None:
        return None
    if isinstance(given, ByLabel):
        return {"ByName": by_name(keyword, given)}
    if isinstance(given, Iterable) and not isinstance(given, str):
        return {"Each": [number(keyword, count) for count in given]}
    return {"All": number(keyword, given)}


def optional(keyword: str, given: float | None) -> float | None:
    return None if given is None else number(keyword, given)
