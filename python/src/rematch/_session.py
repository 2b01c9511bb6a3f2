"""The life of a solver inside the library: its handle, its lock, and its saved form."""

import threading
import weakref
from collections.abc import Mapping

from . import _library
from ._labels import Sides
from ._loader import process
from ._replies import Reply
from ._tables import Problem


class Session:
    """Is entered for every use. A second thread is refused rather than made to wait, as its turn would be a race."""

    def __init__(self, labels: Sides, saved: str | None = None) -> None:
        self.labels = labels
        # Restored at first use: an error while a pool's worker unpickles its task would hang the pool.
        self._saved = saved
        self._home = process()
        self._id = _library.new_id()
        self._lock = threading.RLock()
        self._free = weakref.finalize(self, _library.close_solver, self._id)
        self._free.atexit = False
        self._closed = False

    def __enter__(self) -> None:
        if self._closed:
            raise ValueError("the Solver is closed")
        if self._is_inherited():
            raise RuntimeError(
                "the Solver belongs to the process that this one was forked from; make it here, "
                "or send it pickled, as a pool does with the arguments of a task"
            )
        self._acquire()

    def __exit__(self, *exception: object) -> None:
        self._lock.release()

    def _is_inherited(self) -> bool:
        return self._saved is None and self._home is not process()

    def _acquire(self) -> None:
        if not self._lock.acquire(blocking=False):
            raise RuntimeError("the Solver is in use by another thread; guard it with a lock, or give each a copy")

    def call(self, op: str, fields: Mapping[str, object] = {}, labels: Sides | None = None) -> Reply:
        if self._saved is not None:
            _library.call({"Op": "restore", "Solver": self._id, "Saved": self._saved})
            self._home, self._saved = process(), None
        return _library.call({"Op": op, "Solver": self._id, **fields}, labels or self.labels)

    def successor(self, problem: Problem) -> "Session":
        """Returns a session with these settings and other costs. This one is unchanged, even after Ctrl-C."""
        new = Session(problem.labels)
        former = [list(map(side.name, members)) for side, members in zip(self.labels, problem.members)]
        self.call("reset", {**problem.fields, "Successor": new._id, "Former": former}, problem.labels)
        return new

    def save(self) -> str:
        return self._saved or self.call("save")["saved"]

    def close(self) -> None:
        if self._is_inherited():  # its lock may be held by a thread that is not here
            self._closed = True
            return
        self._acquire()
        try:
            self._closed, self._saved = True, None
            self._free()
        finally:
            self._lock.release()
