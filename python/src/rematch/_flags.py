"""Puts the keyword arguments of `solve` and `Solver` in the form of a request."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Literal, cast

from ._cells import is_missing
from ._labels import Labels, Sides, name_of
from ._library import number
from ._tables import ByLabel, Counts, Frame, counts_of, optional

Match = Literal["all", "most", "any"]
Metric = Literal["euclidean", "squared", "manhattan", "earth", "cosine"]
Pairs = Iterable[tuple[Hashable, Hashable]] | ByLabel[Hashable] | Frame
Names = list[list[str]]
Groups = Mapping[str, tuple[int, Iterable[Hashable]]]


def shared_flags(
    metric: Metric | None, within: float | None, maximize: bool, match: Match | None, limit: float | None,
    pin: Pairs | None, labels: Sides, **counts: Counts | None,
) -> dict[str, object]:
    return {
        "metric": None if metric is None else str(metric),
        "within": optional("within", within),
        "maximize": bool(maximize),
        "match": None if match is None else str(match),
        "limit": optional("limit", limit),
        "pin": pairs_of("pin", pin, labels),
        **{key: counts_of(key, given, labels[key.startswith("col_")]) for key, given in counts.items()},
    }


def pairs_of(keyword: str, given: Pairs | None, labels: Sides | None = None, note: bool = False) -> Names | None:
    """With `note`, they are an earlier result, and labels that are new are added to `labels`."""
    if given is None:
        return None
    pairs, sides = [], labels or (Labels(), Labels())
    for pair in _lines_of(keyword, given):
        ends = list(cast(Iterable[Hashable], pair)) if _is_list(pair) else []
        if len(ends) != 2:
            raise TypeError(f"{keyword}: expected a list of (row, column), and found {pair!r} in it")
        pairs.append([_name_in(side, label, note) for side, label in zip(sides, ends)])
    return pairs


def _lines_of(keyword: str, given: Pairs) -> Iterable[object]:
    if not isinstance(given, Frame):
        return given.items() if isinstance(given, ByLabel) else given
    # By column, since to_numpy would give the labels of both sides one type.
    columns = dict(cast(ByLabel[Iterable[Hashable]], given).items())
    if "row" in columns and "col" in columns:
        return zip(columns["row"], columns["col"])
    if len(columns) != 2:
        raise TypeError(f'{keyword}: a frame of pairs needs two columns, or ones called "row" and "col"')
    return zip(*columns.values())


def _name_in(side: Labels, label: Hashable, note: bool) -> str:
    """In an earlier result, a missing label is no partner."""
    if not note:
        return side.name(label)
    return "" if is_missing(label) and name_of(label) not in side.known else side.add(label)


def groups_of(keyword: str, given: Groups | None, labels: Labels) -> list[dict[str, object]] | None:
    if given is None:
        return None
    if not isinstance(given, Mapping) or not all(map(_is_group, given.values())):
        raise TypeError(f"{keyword}: expected a dict such as {{'north': (2, ['Mon', 'Tue'])}}: a capacity, and members")
    return [
        {"Name": name_of(group), "Capacity": number(keyword, capacity), "Members": [*map(labels.name, members)]}
        for group, (capacity, members) in given.items()
    ]


def _is_list(given: object) -> bool:
    return isinstance(given, Iterable) and not isinstance(given, (str, bytes))


def _is_group(given: object) -> bool:
    return isinstance(given, (tuple, list)) and len(given) == 2 and _is_list(given[1])
