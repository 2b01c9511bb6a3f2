import sys
import warnings
from collections.abc import Hashable, Iterable


class InfeasibleError(ValueError):
    """No assignment fills the smaller side and keeps the rules.

    `rows` and `cols` are the cause: those on one side compete for those on the other, who are too few.
    """

    def __init__(self, message: str, rows: Iterable[Hashable] = (), cols: Iterable[Hashable] = ()) -> None:
        super().__init__(message)
        self.rows = list(rows)
        self.cols = list(cols)


def warn(notice: str) -> None:
    """Issues a UserWarning at the line that called the package."""
    frame, depth = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, depth = frame.f_back, depth + 1
    warnings.warn(notice, stacklevel=depth)
