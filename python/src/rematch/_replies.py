"""The JSON that the library answers with. What is empty is left out."""

from typing import Literal, TypedDict


class Failure(TypedDict, total=False):
    kind: Literal["value", "infeasible", "misuse"]
    message: str
    rows: list[str]
    cols: list[str]


Moved = TypedDict("Moved", {"row": str, "from": str | None, "to": str | None})


class Changes(TypedDict, total=False):
    moved: int
    moves: list[Moved]
    best_total: float


class Solution(TypedDict, total=False):
    total: float
    rows: list[int]
    cols: list[int]
    costs: list[float]
    regrets: list[float | None]
    alternatives: list[int]
    row_duals: list[float]
    col_duals: list[float]
    changes: Changes


class Found(Solution, total=False):
    runners_up: list[Solution]


class Outcome(TypedDict, total=False):
    total: float
    moves: list[tuple[str, str, str]]


class Envy(TypedDict):
    agent: str
    envies: str


Debt = TypedDict("Debt", {"from": str, "to": str, "amount": float})


class Divided(TypedDict, total=False):
    method: str
    bundles: dict[str, list[str]]
    values: dict[str, float]
    rents: dict[str, float]
    payments: dict[str, float]
    transfers: dict[str, float]
    settlement: dict[str, float]
    debts: list[Debt]
    settled: dict[str, bool]
    envy: list[Envy]
    unlisted_envy: int
    envy_free: bool
    ef1: bool
    efx: bool
    proportional: bool
    best_nash: bool


class Reply(TypedDict, total=False):
    failure: Failure
    notices: list[str]
    pairs: int
    spare: list[int]
    assignment: Found
    division: Divided
    outcome: Outcome
    names: tuple[list[str], list[str]]
    named: tuple[bool, bool]
    partners: list[str]
    saved: str
