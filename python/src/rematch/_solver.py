"""An assignment that follows changes."""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TypedDict

from numpy.typing import ArrayLike

from ._change import Change, Edit, line_of, vector_of
from ._flags import Match, Metric, Pairs, shared_flags
from ._labels import Labels, Sides
from ._library import number
from ._replies import Outcome
from ._session import Session
from ._solve import Assignment, Move, assignment_of, earlier_flags
from ._tables import ByLabel, Costs, Counts, Points, optional, problem_of

_ROWS, _COLS = 0, 1

Line = ArrayLike | Sequence[float | None] | ByLabel[float | None]


@dataclass
class Trial:
    """What the changes in `Solver.what_if` would lead to. It is filled in when the block ends."""

    total: float = float("nan")
    moves: list[Move] = field(default_factory=list)


class _Pickle(TypedDict):
    saved: str
    numbered: list[bool]
    labels: list[dict[str, Hashable]]
    moves: list[Move]


class Solver:
    """An assignment that stays optimal while it changes, at the price of a search instead of a new solve.

    >>> s = Solver([[4, 1, 3], [2, 0, 5], [3, 2, 2]])
    >>> s.set_row(2, [1, 6, 9])
    >>> s.total, s.moves
    (4, [Move(row=0, old=1, new=2), Move(row=1, old=0, new=1), Move(row=2, old=2, new=0)])

    The arguments mean what they do in `solve`. Capacities and minimums can be on one side only.
    `seed` and `previous` choose the pairs to start with, and `moves` then says how they differ from `previous`.
    With `move_cost`, each change moves somebody only where that gains more than this.
    Without costs it starts empty, and then holds points if it is given a `metric`.

    The rows and columns of a matrix are labelled by their indexes, and keep those labels when others are removed.

    A change that raises has changed nothing. In the default mode, one that would leave a member of the smaller
    side without a partner raises InfeasibleError; where members come and go freely, use match="most".

    A Solver holds its own copy of the costs, can be pickled and copied, and is for one thread at a time.
    """

    def __init__(
        self,
        costs: Costs | None = None,
        cols: Points | None = None,
        *,
        metric: Metric | None = None,
        within: float | None = None,
        maximize: bool = False,
        match: Match | None = None,
        limit: float | None = None,
        row_capacity: Counts | None = None,
        col_capacity: Counts | None = None,
        row_min: Counts | None = None,
        col_min: Counts | None = None,
        pin: Pairs | None = None,
        seed: int | None = None,
        previous: Assignment | Pairs | None = None,
        move_cost: float | None = None,
    ) -> None:
        if costs is None:
            costs, cols = {}, {} if cols is None and metric is not None else cols
        problem = problem_of(costs, cols)
        flags = shared_flags(
            metric, within, maximize, match, limit, pin, problem.labels,
            row_capacity=row_capacity, col_capacity=col_capacity, row_min=row_min, col_min=col_min,
        )
        flags.update(earlier_flags(previous, move_cost, problem.labels), seed=optional("seed", seed))
        self._start(Session(problem.labels), None)
        self._session.call("open", {**problem.fields, "Flags": flags})

    def _start(self, session: Session, moves: list[Move] | None) -> None:
        self._session = session
        self._total: float | None = None  # None until the library has told it
        self._moves: list[Move] | None = moves  # likewise
        self._open: Change | None = None  # of the open batch

    @property
    def total(self) -> float:
        """The sum of the chosen costs."""
        with self._session:
            if self._total is None:
                self._total = self._session.call("outcome")["outcome"]["total"]
            return self._total

    @property
    def moves(self) -> list[Move]:
        """The rows whose partner the last change altered. If the pairs are still optimal, nobody moves."""
        with self._session:
            if self._moves is None:
                self._moves = self._moves_of(self._session.call("outcome")["outcome"])
            return list(self._moves)

    @property
    def pairs(self) -> list[tuple[Hashable, Hashable]]:
        """All the pairs, each as (row, column)."""
        return self.assignment().pairs

    @property
    def rows(self) -> list[Hashable]:
        """The labels of the rows, in the order of their creation."""
        return self._describe()[1]

    @property
    def cols(self) -> list[Hashable]:
        """The labels of the columns, in the order of their creation."""
        return self._describe()[2]

    def assignment(self) -> Assignment:
        """Return the present assignment as `solve` would. Its positions are those in `rows` and `cols`."""
        return self._describe()[0]

    def cols_of(self, row: Hashable) -> list[Hashable]:
        """Return the columns that a row is paired with, in the order of `cols`."""
        return self._partners_of(_ROWS, row)

    def rows_of(self, col: Hashable) -> list[Hashable]:
        """Return the rows that a column is paired with, in the order of `rows`."""
        return self._partners_of(_COLS, col)

    def reset(self, costs: Costs, cols: Points | None = None) -> None:
        """Replace all the rows, columns and costs, and keep the settings.

        Members whose labels stay keep their capacities and minimums, and their partners where that is still
        optimal; `moves` has the rest. No pair stays pinned.

        >>> s = Solver([[1, 2], [2, 1]], limit=5)
        >>> s.reset([[1, 9], [9, 9]])
        >>> s.total, s.moves
        (1, [Move(row=1, old=1, new=None)])
        """
        old = self._session
        with old:
            if self._open is not None:
                raise RuntimeError("reset cannot be used inside a batch or a what_if")
            new = old.successor(problem_of(costs, cols))
            labels = new.labels[_ROWS].after(old.labels[_ROWS]), new.labels[_COLS].after(old.labels[_COLS])
            with new:
                moves = self._moves_of(new.call("outcome")["outcome"], labels)
                self._start(new, moves)
            old.close()

    def set_row(self, row: Hashable, costs: Line | None = None, *, at: ArrayLike | None = None) -> None:
        """Replace all the costs of a row, and create it if its label is new.

        The costs are a list in the order of `cols`, or a dict by column. None, `inf` and leaving a column out
        of the dict forbid the pair. In a Solver of points, `at` places or moves the row instead. It lists
        the coordinates in the order that the rows' points had, and on the earth the latitude first.
        """
        self._edit(line_of(costs, at, self._session.labels[_COLS]), _ROWS, row, creates=True)

    def set_col(self, col: Hashable, costs: Line | None = None, *, at: ArrayLike | None = None) -> None:
        """Do as `set_row` does, for a column."""
        self._edit(line_of(costs, at, self._session.labels[_ROWS]), _COLS, col, creates=True)

    def set_cost(self, row: Hashable, col: Hashable, cost: float | None) -> None:
        """Replace one cost. None and `inf` forbid the pair."""
        self._edit({"Op": "cost", "Partners": self._partner(col), "Numbers": vector_of([cost])}, _ROWS, row)

    def remove_row(self, row: Hashable) -> None:
        """Remove a row. The others keep their labels."""
        self._edit({"Op": "remove"}, _ROWS, row)

    def remove_col(self, col: Hashable) -> None:
        """Remove a column. The others keep their labels."""
        self._edit({"Op": "remove"}, _COLS, col)

    def set_row_capacity(self, row: Hashable, capacity: int) -> None:
        """Set how many partners a row may take, in a Solver that was made with `row_capacity`."""
        self._edit({"Op": "capacity", "Capacity": number("capacity", capacity)}, _ROWS, row)

    def set_col_capacity(self, col: Hashable, capacity: int) -> None:
        """Set how many partners a column may take, in a Solver that was made with `col_capacity`."""
        self._edit({"Op": "capacity", "Capacity": number("capacity", capacity)}, _COLS, col)

    def pin(self, row: Hashable, col: Hashable) -> None:
        """Make a pair, and keep it whatever it costs."""
        self._edit({"Op": "pin", "Partners": self._partner(col)}, _ROWS, row)

    def unpin(self, row: Hashable, col: Hashable) -> None:
        """Let a pinned pair part again."""
        self._edit({"Op": "unpin", "Partners": self._partner(col)}, _ROWS, row)

    @contextmanager
    def batch(self) -> Iterator[None]:
        """Make the changes in a `with` block together when it ends, or none of them.

        Only their end must be feasible. Inside the block, the Solver still shows what held before it.

        >>> s = Solver([[1, 2], [2, 1]])
        >>> with s.batch():
        ...     s.remove_col(0)
        ...     s.set_col("spare", [5, 3])
        >>> s.pairs
        [(0, 1), (1, 'spare')]
        """
        with self._session:
            with self._gathering() as change:
                yield
            if self._open is None:  # a batch inside another is part of it
                self._apply(change)

    @contextmanager
    def what_if(self) -> Iterator[Trial]:
        """Find what the changes in a `with` block would lead to, and change nothing.

        >>> s = Solver([[1, 2], [2, 1]])
        >>> with s.what_if() as trial:
        ...     s.set_cost(0, 0, 9)
        >>> trial.total, s.total
        (4, 2)
        """
        trial = Trial()
        with self._session:
            if self._open is not None:
                raise RuntimeError("what_if cannot be used inside a batch or another what_if")
            with self._gathering() as change:
                yield trial
                outcome = self._session.call("change", {"Edits": change.edits, "Try": True})["outcome"]
                trial.total, trial.moves = outcome["total"], self._moves_of(outcome)
                change.undo()

    def close(self) -> None:
        """Free the memory now, rather than with the object. A `with` block on the Solver does so when it ends."""
        self._session.close()

    def __enter__(self) -> "Solver":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __getstate__(self) -> _Pickle:
        with self._session:
            labels = self._session.labels
            return {
                "saved": self._session.save(), "moves": self.moves,
                "numbered": [side.numbered for side in labels], "labels": [dict(side.known) for side in labels],
            }

    def __setstate__(self, state: _Pickle) -> None:
        labels = Labels(state["numbered"][_ROWS]), Labels(state["numbered"][_COLS])
        for side, known in zip(labels, state["labels"]):
            for name, label in known.items():
                side.put(name, label)
        self._start(Session(labels, state["saved"]), state["moves"])

    @contextmanager
    def _gathering(self) -> Iterator[Change]:
        outer = self._open
        change = Change(self._session.labels)
        try:
            self._open = change
            yield change
            if outer is not None:
                outer.absorb(change)
        except BaseException:
            change.undo()
            raise
        finally:
            self._open = outer

    def _partner(self, col: Hashable) -> list[str]:
        return [self._session.labels[_COLS].name(col)]

    def _edit(self, edit: Edit, side: int, label: Hashable, creates: bool = False) -> None:
        with self._session:
            change = self._open or Change(self._session.labels)
            change.add(edit, side, label, creates)
            if self._open is None:
                self._apply(change)
            elif "Numbers" in edit:
                edit["Numbers"] = edit["Numbers"].copy()  # the caller may refill the array before the batch ends

    def _apply(self, change: Change) -> None:
        before = self._total, self._moves
        self._total = self._moves = None  # after Ctrl-C, only the library knows whether the change was made
        try:
            outcome = self._session.call("change", {"Edits": change.edits})["outcome"]
        except ValueError:
            self._total, self._moves = before
            change.undo()
            raise
        self._total, self._moves = outcome["total"], self._moves_of(outcome)
        change.commit()

    def _moves_of(self, outcome: Outcome, labels: Sides | None = None) -> list[Move]:
        rows, cols = labels or self._session.labels
        return [
            Move(rows[row], cols[old] if old else None, cols[new] if new else None)
            for row, old, new in outcome.get("moves", ())
        ]

    def _partners_of(self, side: int, label: Hashable) -> list[Hashable]:
        with self._session:
            labels = self._session.labels
            reply = self._session.call("partners", {"Side": side, "Name": labels[side].name(label)})
            return [labels[1 - side][name] for name in reply.get("partners", [])]

    def _describe(self) -> tuple[Assignment, list[Hashable], list[Hashable]]:
        with self._session:
            reply = self._session.call("describe")
            rows, cols = ([side[name] for name in names] for side, names in zip(self._session.labels, reply["names"]))
        return assignment_of(reply["assignment"], rows, cols), rows, cols
