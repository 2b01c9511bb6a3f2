"""Turns the cells of a table into numbers, those that are missing included."""

import math
import sys
from collections.abc import Callable

import numpy as np

from ._errors import warn
from ._library import Array, number, plain
from ._scalars import unwrapped

Place = Callable[[int], str]  # names a cell, given its position in the flattened table


def numbers_of(given: object, absent: float = math.inf, floats: bool = False, place: Place | None = None) -> Array:
    """Returns a `plain` array. None, pandas.NA and masked cells become `absent`."""
    array = np.asarray(given)
    if isinstance(given, np.ma.MaskedArray) and given.mask.any():
        array = np.where(given.mask, absent, array)
    if array.dtype.kind in "US" and place and isinstance(given, list):  # one text made texts of all
        array = np.array(given, object)
    if array.dtype.kind == "O":
        array = _from_objects(array, absent, place or _by_index(array.shape))
    if array.dtype.kind not in "biufO":  # O is left by whole numbers past 64 bits
        raise TypeError(f"expected numbers, and got {array.dtype.type.__name__}")
    return plain(array, floats)


def is_missing(value: object) -> bool:
    """Reports whether it is how pandas holds a blank."""
    return value is None or value is _pandas_na() or isinstance(value, (float, np.floating)) and math.isnan(value)


def _pandas_na() -> object:
    return getattr(sys.modules.get("pandas"), "NA", None)


def _by_index(shape: tuple[int, ...]) -> Place:
    return lambda at: f"cell {[int(index) for index in np.unravel_index(at, shape)]}"


def _from_objects(array: Array, absent: float, place: Place) -> Array:
    missing = _pandas_na()

    def read(at: int, cell: object) -> float:
        if cell is None or cell is missing or cell is np.ma.masked:
            return absent
        cell = unwrapped(cell)
        if isinstance(cell, (float, np.floating)):
            return float(cell)
        return int(cell) if isinstance(cell, int) else number(place(at), cell)

    return np.array([read(at, cell) for at, cell in enumerate(array.flat)]).reshape(array.shape)


def warn_of_nan(place: str, count: int) -> None:
    """pandas stores None as NaN, which a calculation that went wrong leaves too."""
    others = f" (the first of {count})" if count > 1 else ""
    warn(f"{place} is NaN{others}; a missing value forbids its pair, and .fillna(np.inf) avoids this warning")
