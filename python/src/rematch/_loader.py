"""Loads the Go library, once in each process.

Go's threads do not survive a fork, so a child that called its parent's library would hang. It loads a copy instead.
"""

import ctypes
import itertools
import os
import sys
import threading
from pathlib import Path

_FILE = {"win32": "librematch.dll", "darwin": "librematch.dylib"}.get(sys.platform, "librematch.so")
_PATH = Path(__file__).absolute().with_name(_FILE)


class Process:
    """What belongs to one process. A forked child has another."""

    def __init__(self) -> None:
        self.library: ctypes.CDLL | None = None
        self.loading = threading.RLock()


_processes: dict[int, Process] = {}
_first: Process | None = None  # the one that loaded the file itself
_copies = itertools.count(1)

# A descendant may be given the number of a process that has ended.
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_processes.clear)


def process() -> Process:
    pid = os.getpid()  # a fork from C runs no hook
    return _processes.get(pid) or _processes.setdefault(pid, Process())


def library() -> ctypes.CDLL:
    """Loads at first use, so that a child forked before then needs no copy."""
    global _first
    here = process()
    if here.library is None:
        with here.loading:
            _first = _first or here  # before the load, during which another thread may fork
            here.library = here.library or _declare(ctypes.CDLL(str(_PATH)) if _first is here else _load_copy())
    return here.library


def _load_copy() -> ctypes.CDLL:
    try:
        with open(_file_in_memory(), "wb") as copy:
            copy.write(_PATH.read_bytes())
            copy.flush()
            # For a path that it has seen, dlopen would return an ancestor's library.
            unique = "./" * next(_copies)
            return ctypes.CDLL(f"/proc/self/fd/{unique}{copy.fileno()}")
    except OSError as error:
        raise RuntimeError(
            f"rematch cannot load its library again in this forked process: {error}. Start processes with "
            'multiprocessing.get_context("spawn") or "forkserver", or fork before the first call, or use threads'
        ) from error


def _file_in_memory() -> int:
    """Asks the C library, since some builds of Python, such as conda's, lack os.memfd_create."""
    close_on_exec = 1
    libc = ctypes.CDLL(None, use_errno=True)
    if not hasattr(libc, "memfd_create"):
        raise OSError("this system has no memfd_create")
    descriptor: int = libc.memfd_create(_FILE.encode(), close_on_exec)
    if descriptor < 0:
        raise OSError(f"memfd_create: {os.strerror(ctypes.get_errno())}")
    return descriptor


def _declare(loaded: ctypes.CDLL) -> ctypes.CDLL:
    ident, size, pointer, text = ctypes.c_uint64, ctypes.c_int64, ctypes.c_void_p, ctypes.c_char_p
    loaded.rematchBegin.argtypes, loaded.rematchBegin.restype = [ident, text, size, pointer, size], text
    loaded.rematchWait.argtypes, loaded.rematchWait.restype = [ident], text
    loaded.rematchEnd.argtypes, loaded.rematchEnd.restype = [ident], None
    loaded.rematchClose.argtypes, loaded.rematchClose.restype = [ident], None
    loaded.rematchSolveSmall.argtypes = [pointer, pointer, size, size, ctypes.c_int, ctypes.c_double]
    return loaded
