"""One assignment, with names, modes and rules."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _library
from ._flags import Groups, Match, Metric, Pairs, groups_of, pairs_of, shared_flags
from ._labels import Sides
from ._replies import Changes, Solution
from ._tables import Costs, Counts, Points, optional, problem_of

if TYPE_CHECKING:
    import pandas


class Move(NamedTuple):
    """A row went from the column `old` to the column `new`. None is no column."""

    row: Hashable
    old: Hashable | None
    new: Hashable | None


@dataclass(frozen=True, eq=False)
class Assignment:
    """Who is paired with whom. Rows and columns go by their labels, or by their indexes if they have none."""

    total: float
    """The sum of the chosen costs. Whole costs give an exact int."""
    pairs: list[tuple[Hashable, Hashable]]
    """Each as (row, column), in the order of the rows."""
    unmatched_rows: list[Hashable]
    """The rows without a partner. `unmatched_cols` has the columns."""
    unmatched_cols: list[Hashable]
    costs: list[float] = field(repr=False)
    """The cost of each pair."""
    row_ind: NDArray[np.int64] = field(repr=False)
    """The position of each pair's row, as SciPy gives it. `col_ind` has the columns."""
    col_ind: NDArray[np.int64] = field(repr=False)
    row_duals: list[float] = field(repr=False)
    """With `col_duals`, the prices that prove the total best, by position. Both are empty with `best`."""
    col_duals: list[float] = field(repr=False)
    regrets: list[float | None] = field(repr=False)
    """With `explain`, how much worse the best total is without each pair, or None if it cannot be done without."""
    alternatives: list[Hashable | None] = field(repr=False)
    """With `explain`, the column that each pair's row would get instead, or None."""
    runners_up: list["Assignment"] = field(repr=False)
    """With `best`, the next best assignments, in order."""
    moved: int | None = field(default=None, repr=False)
    """With `previous`, how many of its pairs are not made, though both their members are still there."""
    moves: list[Move] = field(default_factory=list, repr=False)
    """With `previous`, each row whose partner differs from it, also one that is new or has gone."""
    best_total: float | None = field(default=None, repr=False)
    """With `move_cost`, the total that there would be without it."""

    def to_frame(self) -> "pandas.DataFrame":
        """Return the pairs as a pandas frame: row, col and cost, and with `explain` regret and alternative."""
        import pandas  # only here, as the package does not depend on it

        frame = pandas.DataFrame(self.pairs, columns=["row", "col"])
        frame["cost"] = self.costs
        if self.regrets:
            frame["regret"] = pandas.Series(self.regrets, dtype=float)
            frame["alternative"] = pandas.Series(self.alternatives, dtype=object)  # None would turn ints into floats
        return frame


def solve(
    costs: Costs,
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
    row_groups: Groups | None = None,
    col_groups: Groups | None = None,
    pin: Pairs | None = None,
    forbid: Pairs | None = None,
    goal: Literal["total", "worst"] = "total",
    balance: bool = False,
    seed: int | None = None,
    previous: Assignment | Pairs | None = None,
    move_cost: float | None = None,
    best: int | None = None,
    explain: bool = False,
) -> Assignment:
    """Pair rows with columns at the best total. The answer is that of the command `rematch solve`.

    >>> solve([[4, 1, 6], [2, 0, 5]])
    Assignment(total=3, pairs=[(0, 1), (1, 0)], unmatched_rows=[], unmatched_cols=[2])

    Args:
        costs: A matrix, a pandas frame, a Series by (row, column), a SciPy sparse matrix, or a dict of dicts.
            `inf`, None, pandas.NA and a masked cell forbid a pair, as does leaving it out of a sparse matrix
            or a dict. So does NaN in a frame or a Series, with a warning.
        cols: The columns' points. The first argument is then the rows' points, and a pair costs their distance.
            Each is a matrix or a frame with a line for each point, or a dict of coordinates by label.
            A list, dict or Series of single numbers, such as scores, is points on a line.
        metric: The distance between points. It is "earth", in kilometres with the latitude first, if a frame
            has columns such as lat and lon, and otherwise "euclidean".
        within: Forbid the pairs of points that cost more than this.
        maximize: Seek the highest total, not the lowest.
        match: "all" matches the whole smaller side, and is the default. "most" makes as many pairs as
            possible. "any" makes only pairs that beat `limit`.
        limit: Make only pairs that are better than this. It implies match="any", where it is 0 by default.
        row_capacity, col_capacity: How many partners each may take: one number for all, a list by position,
            or a dict by label, where those left out take 1.
        row_min, col_min: The fewest partners, in the same forms. Those left out of a dict need none.
        row_groups, col_groups: Members that share a capacity, as in {"weekend": (3, ["Sat", "Sun"])}.
        pin, forbid: Pairs that must, or must not, be made, as a list of (row, column) or a dict.
        goal: "worst" first makes the worst chosen cost as good as it can be.
        balance: Among the best assignments, spread the partners most evenly.
        seed: Draw lots among ties, by the labels and this number.
        previous: An earlier result, or its pairs. Among the best assignments, one with the fewest moves from it
            is chosen. Labels that are gone are passed over.
        move_cost: Count each of those moves as this much against the total.
        best: Find this many assignments. The further ones are the result's `runners_up`.
        explain: Fill in the result's `regrets` and `alternatives`.

    Raises:
        InfeasibleError: No assignment keeps the rules. It says who competes for too few partners.
        ValueError: A cost is NaN, a label is unknown, or some arguments do not go together.
    """
    problem = problem_of(costs, cols)
    flags = shared_flags(
        metric, within, maximize, match, limit, pin, problem.labels,
        row_capacity=row_capacity, col_capacity=col_capacity, row_min=row_min, col_min=col_min,
    )
    flags.update(
        row_groups=groups_of("row_groups", row_groups, problem.labels[0]),
        col_groups=groups_of("col_groups", col_groups, problem.labels[1]),
        forbid=pairs_of("forbid", forbid, problem.labels), goal=str(goal), balance=bool(balance),
        seed=optional("seed", seed), best=optional("best", best), explain=bool(explain),
    )
    flags.update(earlier_flags(previous, move_cost, problem.labels))
    found = _library.call({"Op": "solve", **problem.fields, "Flags": flags}, problem.labels)["assignment"]
    best_one = assignment_of(found, *problem.members)
    if "changes" in found:
        best_one = _with_changes(best_one, found["changes"], problem.labels)
    best_one.runners_up.extend(assignment_of(other, *problem.members) for other in found.get("runners_up", []))
    return best_one


def earlier_flags(previous: Assignment | Pairs | None, move_cost: float | None, labels: Sides) -> dict[str, object]:
    """It adds the earlier labels to `labels`, so that those who have gone come back as they were given."""
    flags: dict[str, object] = {"move_cost": optional("move_cost", move_cost)}
    if isinstance(previous, Assignment):
        unplaced = [[labels[0].name(row), ""] for row in previous.unmatched_rows]
        flags["from"] = (pairs_of("previous", previous.pairs, labels, note=True) or []) + unplaced
    elif previous is not None:
        flags["from"] = pairs_of("previous", previous, labels, note=True)
    return flags


def _with_changes(assignment: Assignment, changes: Changes, labels: Sides) -> Assignment:
    rows, cols = labels

    def col(name: str | None) -> Hashable | None:
        return None if name is None else cols[name]

    moves = [Move(rows[move["row"]], col(move["from"]), col(move["to"])) for move in changes["moves"]]
    return replace(assignment, moved=changes["moved"], moves=moves, best_total=changes.get("best_total"))


def assignment_of(found: Solution, rows: Sequence[Hashable], cols: Sequence[Hashable]) -> Assignment:
    row_ind, col_ind = found.get("rows", []), found.get("cols", [])
    return Assignment(
        total=found["total"],
        pairs=[(rows[i], cols[j]) for i, j in zip(row_ind, col_ind)],
        unmatched_rows=_without(rows, set(row_ind)),
        unmatched_cols=_without(cols, set(col_ind)),
        costs=found.get("costs", []),
        row_ind=np.array(row_ind, np.int64),
        col_ind=np.array(col_ind, np.int64),
        row_duals=found.get("row_duals", []),
        col_duals=found.get("col_duals", []),
        regrets=found.get("regrets", []),
        alternatives=[None if j < 0 else cols[j] for j in found.get("alternatives", [])],
        runners_up=[],
    )


def _without(labels: Sequence[Hashable], matched: set[int]) -> list[Hashable]:
    return [label for at, label in enumerate(labels) if at not in matched]
