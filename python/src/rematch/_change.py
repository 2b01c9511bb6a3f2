"""The edits of one change to a Solver, on their way to the library."""

from collections.abc import Hashable
from typing import TypedDict

import numpy as np

from ._cells import numbers_of
from ._labels import Labels, Sides
from ._library import Array
from ._tables import ByLabel, costs_by_label, unlabelled


class Edit(TypedDict, total=False):
    Op: str
    Side: int
    Name: str
    Partners: list[str]
    Numbers: Array  # costs, or coordinates
    Capacity: float


def line_of(costs: object, at: object, partners: Labels) -> Edit:
    """Returns the part of an edit that sets all the costs of a row or column."""
    if (costs is None) == (at is None):
        raise TypeError("give either costs, or a point as in at=(52.2, 0.12)")
    if at is not None:
        return {"Op": "at", "Numbers": _vector(np.atleast_1d(numbers_of(unlabelled(at), floats=True)))}
    if isinstance(costs, ByLabel):
        items = costs_by_label(costs)
        names = [partners.name(label) for label, _ in items]
        cells = numbers_of([cost for _, cost in items], place=lambda at: f"the cost of {names[at]!r}")
        return {"Op": "by_name", "Partners": names, "Numbers": _vector(cells)}
    return {"Op": "in_order", "Numbers": vector_of(costs)}


def vector_of(given: object) -> Array:
    return _vector(numbers_of(given))


def _vector(cells: Array) -> Array:
    if cells.ndim != 1:
        raise ValueError(f"expected a list of numbers, got a {cells.ndim}-D array")
    return cells


class Change:
    """Also keeps the labels in step, so that members who come and go leave nothing behind."""

    def __init__(self, labels: Sides) -> None:
        self.edits: list[Edit] = []
        self._labels = labels
        self._newcomers: list[tuple[int, str]] = []

    def add(self, edit: Edit, side: int, label: Hashable, creates: bool) -> None:
        edit["Side"], edit["Name"] = side, self._labels[side].name(label)
        self.edits.append(edit)
        if creates and edit["Name"] not in self._labels[side].known:
            self._newcomers.append((side, self._labels[side].add(label)))

    def absorb(self, inner: "Change") -> None:
        self.edits += inner.edits
        self._newcomers += inner._newcomers

    def undo(self) -> None:
        for side, name in self._newcomers:
            self._labels[side].forget(name)

    def commit(self) -> None:
        last = {(edit["Side"], edit["Name"]): edit["Op"] for edit in self.edits}
        for (side, name), op in last.items():
            if op == "remove":
                self._labels[side].forget(name)
