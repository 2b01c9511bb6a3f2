"""Puts arrays, frames, sparse matrices and dicts in the form of a request. SciPy and pandas are never imported."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol, TypeVar, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from ._cells import numbers_of, warn_of_nan
from ._errors import warn
from ._labels import Labels, Sides, name_of
from ._library import Array, call, number, plain
from ._scalars import unwrapped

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

    def eliminate_zeros(self) -> None: ...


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
            None if given is None else [side.put(name_of(label), label) for label in given]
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
    tables = _points_of(costs, "rows"), _points_of(cols, "columns")
    (of_rows, (row_labels, _)), (of_cols, (col_labels, _)) = (table.request() for table in tables)
    return Problem({"Points": [of_rows, of_cols]}, (row_labels, col_labels), (tables[0].members(), tables[1].members()))


def matrix_of(given: object, absent: float = math.inf, floats: bool = False) -> Table:
    return _array_of(numbers_of(given, absent, floats))


def _array_of(cells: Array) -> Table:
    if cells.ndim != 2:
        raise ValueError(f"expected a matrix (2-D array), got a {cells.ndim}-D array")
    return Table(cells.shape, cells)


def _frame_of(values: Array, rows: list[Hashable], cols: list[Hashable], floats: bool = False) -> Table:
    cells = numbers_of(values, math.inf, floats, lambda at: _pair(rows[at // len(cols)], cols[at % len(cols)]))
    return Table(cells.shape, cells, rows, cols)


def _pair(row: Hashable, col: Hashable) -> str:
    return f"row {name_of(row)!r}, column {name_of(col)!r}"


def _forbid_missing(table: Table, frame: Frame) -> None:
    missing = np.isnan(table.cells)
    if not missing.any():
        return
    table.cells = plain(np.where(missing, math.inf, table.cells))
    for col, dtype in enumerate(getattr(frame, "dtypes", ())):
        missing[:, col] &= not _is_nullable(dtype)
    if missing.any():
        row, col = divmod(int(missing.argmax()), table.shape[1])
        warn_of_nan(_pair(table.members()[row], list(frame.columns)[col]), int(missing.sum()))


def _is_nullable(dtype: object) -> bool:
    """Such a column holds pandas.NA, which to_numpy may have turned into NaN."""
    return not isinstance(getattr(dtype, "na_value", math.nan), float)


def costs_by_label(given: ByLabel[object]) -> list[tuple[Hashable, object]]:
    """Returns the items, with None for what is missing from a Series."""
    items = list(given.items())
    if not hasattr(given, "isna"):
        return items
    missing = [at for at, (_, cost) in enumerate(items) if isinstance(cost, (float, np.floating)) and np.isnan(cost)]
    if missing:
        warn_of_nan(f"the cost of {name_of(items[missing[0]][0])!r}", len(missing))
    for at in missing:
        items[at] = items[at][0], None
    return items


def unlabelled(point: object) -> object:
    """Coordinates are read by position, so labels such as lon and lat would be passed over."""
    if hasattr(point, "items"):
        raise TypeError(
            f"a point must be a plain list of coordinates, not a {type(point).__name__}; "
            'give them in order, as in (point["lat"], point["lon"])'
        )
    return point


def _points_of(given: object, noun: str) -> Table:
    if isinstance(given, Frame):
        return _coordinates_of(given, noun)
    labels = None
    if isinstance(given, ByLabel):
        items = list(given.items())
        labels, given = [label for label, _ in items], [point for _, point in items]
    if isinstance(given, (list, tuple)):
        given = [unlabelled(point) for point in given] or np.empty((0, 0))
    cells = numbers_of(given, floats=True)
    table = _array_of(cells.reshape(-1, 1) if cells.ndim == 1 else cells)  # a score is a point on a line
    table.rows = labels
    return table


def _coordinates_of(frame: Frame, noun: str) -> Table:
    headings, values = list(frame.columns), frame.to_numpy()
    spare = call({"Op": "spare", "Headings": [name_of(heading) for heading in headings]}).get("spare")
    if spare:
        names = ", ".join(repr(name_of(headings[at])) for at in spare)
        warn(f"only the latitude and the longitude of the {noun}' points are used, and not {names}")
        headings = [heading for at, heading in enumerate(headings) if at not in spare]
        values = np.delete(values, spare, axis=1)
    return _frame_of(values, list(frame.index), headings, floats=True)


def _costs_of(given: object) -> Table:
    if isinstance(given, SparseMatrix):
        shape, cells, rows, cols = sparse_of(given)
        return Table(shape, cells, places=(rows, cols))
    if isinstance(given, Mapping):
        return _nested(list(given.items()))
    if isinstance(given, Frame):
        table = _frame_of(given.to_numpy(), list(given.index), list(given.columns))
        _forbid_missing(table, given)
        return table
    if isinstance(given, ByLabel):
        return _series(costs_by_label(given))
    return matrix_of(given)


def sparse_of(given: SparseMatrix) -> tuple[tuple[int, int], Array, Array, Array]:
    """Returns the shape, and the stored cells with their rows and columns."""
    matrix = given.tocsr(copy=True)
    if len(matrix.shape) != 2:
        raise ValueError(f"expected a matrix (2-D array), got a {len(matrix.shape)}-D array")
    matrix.sum_duplicates()
    if getattr(given, "format", None) == "dia" or getattr(given, "blocksize", (1, 1)) != (1, 1):
        matrix.eliminate_zeros()  # these formats fill up their diagonals and blocks with zeros
    rows = np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))
    return matrix.shape, numbers_of(matrix.data), plain(rows), plain(matrix.indices)


def _series(items: list[tuple[Hashable, object]]) -> Table:
    """A Series is indexed by row and column, or holds a dict for each row."""
    if all(isinstance(costs, ByLabel) for _, costs in items):
        return _nested(items)
    rows: dict[Hashable, dict[Hashable, object]] = {}
    for pair, cost in items:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise TypeError(
                f"a Series of costs must be indexed by (row, column), not by {pair!r}; "
                "to match by scores, give the rows' and then the columns'"
            )
        costs = rows.setdefault(pair[0], {})
        if pair[1] in costs:
            raise ValueError(f"{_pair(*pair)} is listed twice")
        costs[pair[1]] = cost
    return _nested(list(rows.items()))


def _nested(lines: list[tuple[Hashable, object]]) -> Table:
    index: dict[Hashable, int] = {}
    rows, cols, cells = [], [], []
    for row, (label, costs) in enumerate(lines):
        if not isinstance(costs, ByLabel):
            raise TypeError(f"the costs of row {label!r} must be a dict by column, not {type(costs).__name__}")
        for col, cost in costs_by_label(costs):
            rows.append(row)
            cols.append(index.setdefault(col, len(index)))
            cells.append(cost)
    row_labels, col_labels = [label for label, _ in lines], list(index)
    numbers = numbers_of(cells, place=lambda at: _pair(row_labels[rows[at]], col_labels[cols[at]]))
    places = np.array(rows, np.int64), np.array(cols, np.int64)
    return Table((len(lines), len(index)), numbers, row_labels, col_labels, places)


def by_name(keyword: str, given: ByLabel[object], labels: Labels | None = None) -> dict[str, float]:
    found: dict[str, float] = {}
    for label, value in given.items():
        name = labels.name(label) if labels else name_of(label)
        if name in found:
            raise ValueError(f"{keyword}: {label!r} is listed twice")
        found[name] = number(keyword, value)
    return found


def counts_of(keyword: str, given: Counts | None, labels: Labels | None = None) -> dict[str, object] | None:
    if given is None:
        return None
    if isinstance(given, ByLabel):
        return {"ByName": by_name(keyword, given, labels)}
    counts = unwrapped(given)
    if isinstance(counts, Iterable) and not isinstance(counts, str):
        return {"Each": [number(keyword, count) for count in counts]}
    return {"All": number(keyword, counts)}


def optional(keyword: str, given: float | None) -> float | None:
    return None if given is None else number(keyword, given)
