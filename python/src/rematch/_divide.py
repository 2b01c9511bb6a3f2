"""Fair division of indivisible items."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _library
from ._cells import is_missing, numbers_of
from ._flags import Pairs, pairs_of
from ._labels import Labels, Sides
from ._replies import Divided
from ._scalars import unwrapped
from ._tables import ByLabel, Counts, Frame, Table, by_name, counts_of, matrix_of, optional

Method = Literal["auto", "least-envy", "envy-dag", "envy-dijkstra", "envy-cycle", "round-robin", "matching"]

_NAN = "nan is not a finite number; write None for a blank"


@dataclass(frozen=True)
class Division:
    """Who gets what, and how fair that is. The verdicts come from a check that is independent of the method."""

    bundles: dict[Hashable, list[Hashable]]
    """Each agent's items."""
    values: dict[Hashable, float]
    """What each agent's bundle is worth to them, or with `chores` its burden."""
    method: str
    """The method asked for, or the one that "auto" turned to: "matching", or "double-round-robin" for chores."""
    envy: list[tuple[Hashable, Hashable]]
    """Each as (agent, other): the agent would rather have the other's bundle, before any payments.
    Where there are more than 10,000, these are the strongest."""
    envy_free: bool
    """Nobody prefers another's bundle. This and the next three are about the items alone, before any payments."""
    efx: bool
    """Any envy ends if any one item leaves the envied bundle."""
    ef1: bool
    """Any envy ends if the right item leaves the envied bundle."""
    proportional: bool | None
    """Everyone gets their part of what all items are worth to them. None with seats."""
    best_nash: bool
    """It is proved that no division has a higher Nash welfare."""
    rents: dict[Hashable, float] | None
    """With `rent`, what each agent pays."""
    payments: dict[Hashable, float] | None
    """With `payments`, the least subsidies from outside that remove all envy. None if pins leave no such."""
    transfers: dict[Hashable, float] | None
    """The payments less each one's part of their cost, so that they add up to 0. Negative for one who pays."""
    unlisted_envy: int = 0
    """How many weaker pairs `envy` leaves out."""
    settlement: dict[Hashable, float] | None = None
    """With `payments`, what each agent receives, or if negative pays, in whole cents that add up to 0."""
    debts: list[tuple[Hashable, Hashable, float]] | None = None
    """Who pays whom to carry that out, as (payer, receiver, amount)."""
    settled: dict[str, bool] | None = None
    """Whether the items and the settlement together are "envy_free" and "proportional", to a cent."""


def divide(
    values: ArrayLike | Frame | Sequence[object] | ByLabel[object],
    *,
    method: Method = "auto",
    seed: int | None = None,
    payments: bool = False,
    rent: float | None = None,
    shares: ByLabel[float | str] | None = None,
    seats: bool = False,
    agent_capacity: Counts | None = None,
    item_capacity: Counts | None = None,
    chores: bool = False,
    pin: Pairs | None = None,
    forbid: Pairs | None = None,
) -> Division:
    """Give out every item so that nobody envies another by more than one item, as `rematch divide` does.

    >>> divide({"Ana": {"sofa": 40, "lamp": 5}, "Ben": {"sofa": 10, "lamp": 30}}).bundles
    {'Ana': ['sofa'], 'Ben': ['lamp']}

    Args:
        values: What each item is worth to each agent: a dict of dicts, or a frame or matrix with agents down
            and items across. What is left out, None, or NaN in a frame is 0, and a negative value is a chore.
            A frame is checked as a file is, for a total and for an index with a name such as "Item". A dict may
            also be the command's whole JSON document, with "valuations", "budgets", "item_conflicts" and so on.
            As in a file, that counts agents and items without names from 1; the result counts them from 0.
        method: "auto" seeks the best Nash welfare, and "least-envy" puts having no envy first. The others
            are the published procedures.
        seed: Draw lots among ties. "auto" and "least-envy" use 0 by default; the others keep the given order.
        payments: Even the division out with money, so that no envy is left. It goes with `shares` too.
        rent: Give each agent one room, and split this total so that nobody is envious. Spare rooms stay empty.
        shares: Unequal claims, as a positive number, or text such as "1/3" or "25%", for every agent.
        seats: Apply the capacities and conflicts of a whole document. With seats, items may be left over,
            and `ef1` is the aim but is not guaranteed.
        agent_capacity, item_capacity: How many items an agent may hold, and how many agents an item: one
            number for all, a list by position, or a dict by label, where those left out take 1. Either
            implies `seats`.
        chores: The values are burdens, and "x" or infinity is a chore that this agent cannot do.
        pin, forbid: Who must, and who must not, get what, as (agent, item). They may leave no division
            that is EF1, so read the verdicts.

    Raises:
        ValueError: A value is not finite, a label is unknown, a frame has a total, or some arguments do not
            go together.
        InfeasibleError: The pins and forbidden pairs cannot all be kept.
    """
    valuations = values.get("valuations", values) if isinstance(values, Mapping) else values
    terms: dict[str, object] = {
        "method": str(method), "seed": optional("seed", seed), "payments": bool(payments),
        "rent": optional("rent", rent), **_shares_of(shares), "seats": bool(seats),
        "index_name": str(getattr(valuations.index, "name", "")) if isinstance(valuations, Frame) else None,
        "agent_capacity": counts_of("agent_capacity", agent_capacity),
        "item_capacity": counts_of("item_capacity", item_capacity),
        "chores": bool(chores), "pin": pairs_of("pin", pin), "forbid": pairs_of("forbid", forbid),
    }
    request: dict[str, object] = {"Op": "divide", "Terms": terms}
    if chores and isinstance(values, Frame):
        values = _nested(values)
    if chores or isinstance(values, Mapping):  # only a document tells a blank from 0, and can hold "x"
        labels = _labels_of(values.get("valuations", values) if isinstance(values, Mapping) else None)
        request["Document"] = _document_of(values, labels, "values", bool(chores))
    else:
        request["Table"], labels = _table_of(values).request()
    reply = _library.call(request, labels)
    for side, named in zip(labels, reply["named"]):
        if not named:
            side.numbered, side.known = True, {}
    return _division_of(reply["division"], *labels)


def _shares_of(shares: ByLabel[float | str] | None) -> dict[str, object]:
    if shares is None:
        return {}
    if not isinstance(shares, ByLabel):
        raise TypeError(f"shares: expected a dict by agent, not {type(shares).__name__}")
    if any(isinstance(share, str) for _, share in shares.items()):
        return {"written_shares": _document_of(shares, (Labels(), Labels()), "shares", chores=False)}
    return {"shares": by_name("shares", shares)}


def _cells_of(frame: Frame, blank: float | None) -> _library.Array:
    """Returns a frame's cells, with `blank` for whatever pandas takes as missing."""
    cells = frame.to_numpy()
    if not hasattr(frame, "isna"):
        return cells
    return np.where(np.asarray(frame.isna(), bool), np.array(blank), cells)


def _table_of(values: object) -> Table:
    if isinstance(values, Frame):
        cells = numbers_of(_cells_of(values, 0), absent=0, floats=True)
        return Table(cells.shape, cells, list(values.index), list(values.columns))
    table = matrix_of(values, absent=0, floats=True)
    if np.isnan(table.cells).any():
        agent, item = np.argwhere(np.isnan(table.cells))[0]
        raise ValueError(f"values[{agent}][{item}]: {_NAN}")
    return table


def _labels_of(valuations: object) -> Sides:
    """Notes the labels whose side is plain, so that the agent 1 and the item "1" each come back as they are."""
    agents, items = Labels(numbered=True), Labels(numbered=True)
    for agent, worth in valuations.items() if isinstance(valuations, Mapping) else ():
        agents.add(agent)
        for item, _ in worth.items() if isinstance(worth, ByLabel) else ():
            items.add(item)
    return agents, items


def _nested(frame: Frame) -> dict[Hashable, dict[Hashable, object]]:
    agents, items = list(frame.index), list(frame.columns)
    if len(set(agents)) < len(agents) or len(set(items)) < len(items):
        raise ValueError("values: a label of the frame is listed twice")
    return {agent: dict(zip(items, row)) for agent, row in zip(agents, _cells_of(frame, None))}


def _document_of(given: object, labels: Sides, place: str, chores: bool) -> object:
    """Returns a copy that JSON can hold. Any key may turn out to be an agent or an item."""
    given = unwrapped(given)
    if isinstance(given, float) and math.isnan(given):
        raise ValueError(f"{place}: {_NAN}")
    if is_missing(given):
        return None
    if isinstance(given, str):
        return given
    if isinstance(given, Frame):
        given = _nested(given)
    if isinstance(given, ByLabel):
        members = {}
        for label, value in given.items():
            name = labels[0].add(label)
            if labels[1].add(label) in members:
                raise ValueError(f"{place}: {label!r} is listed twice")
            members[name] = _document_of(value, labels, f"{place}[{label!r}]", chores)
        return members
    if isinstance(given, Iterable):
        return [_document_of(value, labels, f"{place}[{at}]", chores) for at, value in enumerate(given)]
    return "x" if chores and given == math.inf else _library.number(place, given)


def _division_of(found: Divided, agents: Labels, items: Labels) -> Division:
    def by_agent(figures: dict[str, float] | None) -> dict[Hashable, float] | None:
        return None if figures is None else {agents[name]: figure for name, figure in figures.items()}

    return Division(
        bundles={agents[name]: [items[item] for item in bundle] for name, bundle in found["bundles"].items()},
        values=by_agent(found["values"]) or {},
        method=found["method"],
        envy=[(agents[envy["agent"]], agents[envy["envies"]]) for envy in found["envy"]],
        envy_free=found["envy_free"],
        efx=found["efx"],
        ef1=found["ef1"],
        proportional=found.get("proportional"),
        best_nash=found.get("best_nash", False),
        rents=by_agent(found.get("rents")),
        payments=by_agent(found.get("payments")),
        transfers=by_agent(found.get("transfers")),
        unlisted_envy=found.get("unlisted_envy", 0),
        settlement=by_agent(found.get("settlement")),
        debts=[(agents[d["from"]], agents[d["to"]], d["amount"]) for d in found["debts"]] if "debts" in found else None,
        settled=found.get("settled"),
    )
