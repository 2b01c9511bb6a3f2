"""Makes requests of the Go library. Package internal/bridge is the other end."""

import ctypes
import itertools
import json
import numbers
import sys
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import cast

import numpy as np
from numpy.typing import NDArray

from ._errors import InfeasibleError, warn
from ._labels import Labels, Sides
from ._loader import library, process
from ._replies import Failure, Reply
from ._scalars import unwrapped

Array = NDArray[np.generic]

new_id = itertools.count(1).__next__


def close_solver(solver: int) -> None:
    loaded = process().library
    if loaded is not None:
        loaded.rematchClose(solver)


def address(array: Array) -> int:
    try:
        return ctypes.addressof(ctypes.c_char.from_buffer(array.data))
    except (TypeError, ValueError):  # read-only or empty; this way takes longer
        return array.ctypes.data


def plain(array: Array, floats: bool = False) -> Array:
    """Returns numbers as the library reads them, without a copy if they are so already."""
    whole = not floats and array.dtype.kind in "bi"
    if not floats and array.dtype.kind == "u":
        whole = array.dtype.itemsize < 8 or int(cast(NDArray[np.uint64], array).max(initial=0)) < 2**63
    array = array.astype(np.int64 if whole else np.float64, order="C", copy=False)
    return array if array.flags.aligned else array.copy()


class _Encoder(json.JSONEncoder):
    """Writes a request. Arrays, which must be `plain`, are left where they are."""

    def __init__(self, buffers: Iterable[Array]) -> None:
        super().__init__(allow_nan=False)
        self.buffers = list(buffers)

    def default(self, value: object) -> object:
        if isinstance(value, np.ndarray):
            self.buffers.append(value)
            return {"Buffer": len(self.buffers) - 1, "Length": value.size, "Floats": value.dtype.kind == "f"}
        return super().default(value)


def number(keyword: str, value: object) -> float:
    """Returns a finite number as an int or a float."""
    value = unwrapped(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if not isinstance(value, (numbers.Real, Decimal)):
        raise TypeError(f"{keyword}: {value!r} is not a number")
    if not abs(float(value)) <= sys.float_info.max:
        raise ValueError(f"{keyword}: {value} is not a finite number")
    return float(value)


def call(request: Mapping[str, object], labels: Sides | None = None, buffers: Iterable[Array] = ()) -> Reply:
    """Makes a request, without the GIL. Python gets a turn now and then, in which Ctrl-C can raise."""
    caller, go = process(), library()
    ident, encoder = new_id(), _Encoder(buffers)
    text = encoder.encode(request).encode()
    pointers = (ctypes.c_void_p * len(encoder.buffers))(*map(address, encoder.buffers))
    try:
        answer = go.rematchBegin(ident, text, len(text), pointers, len(pointers))
        while answer is None:
            if process() is not caller:
                raise RuntimeError("a signal handler forked during this call, which goes on only in the parent")
            answer = go.rematchWait(ident)
    finally:
        if process() is caller:
            go.rematchEnd(ident)
    reply: Reply = json.loads(answer)
    if "failure" in reply:
        raise _exception(reply["failure"], labels or (Labels(numbered=True), Labels(numbered=True)))
    for notice in reply.get("notices", ()):
        warn(notice)
    return reply


def _exception(failure: Failure, labels: Sides) -> Exception:
    if failure["kind"] == "infeasible":
        rows, cols = failure.get("rows", []), failure.get("cols", [])
        return InfeasibleError(failure["message"], (labels[0][n] for n in rows), (labels[1][n] for n in cols))
    return (ValueError if failure["kind"] == "value" else RuntimeError)(failure["message"])
