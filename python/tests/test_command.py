"""The package and the command give the same answer to the same job, ties included."""

import json
import warnings

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import rematch

ROWS, COLS = [f"r{i}" for i in range(12)], [f"c{j}" for j in range(8)]


def flags_of(keywords, directory):
    for keyword, value in keywords.items():
        yield "--" + keyword.replace("_", "-")
        if keyword.endswith("groups"):
            value = [(group, capacity, member) for group, (capacity, members) in value.items() for member in members]
        if isinstance(value, (dict, list)):
            lines = value.items() if isinstance(value, dict) else value
            (directory / keyword).write_text("".join(",".join(map(str, line)) + "\n" for line in lines))
            yield directory / keyword
        elif value is not True:
            yield value


def assert_same(found, document):
    pairs = document["pairs"]
    assert found.total == document["total"]
    assert list(zip(found.row_ind, found.col_ind)) == [(pair["row_index"], pair["col_index"]) for pair in pairs]
    assert found.costs == [pair["cost"] for pair in pairs]
    assert (found.row_duals, found.col_duals) == (document.get("row_duals", []), document.get("col_duals", []))


@pytest.mark.parametrize("keywords", [
    {}, {"maximize": True}, {"match": "most"}, {"match": "any", "maximize": True}, {"limit": 2}, {"limit": 1.5},
    {"row_capacity": 2, "col_capacity": {"c0": 3, "c5": 0}}, {"col_capacity": 3, "col_min": 1},
    {"row_min": {"r3": 1, "r7": 1}}, {"col_capacity": 2, "col_groups": {"a": (3, ["c1", "c2"]), "b": (1, ["c7"])}},
    {"row_groups": {"a": (1, ROWS[:4])}, "seed": 4}, {"pin": [("r1", "c1")], "forbid": [("r0", "c2"), ("r5", "c0")]},
    {"goal": "worst"}, {"col_capacity": 4, "balance": True}, {"seed": 0}, {"seed": 2**64 - 1}, {"explain": True},
    {"explain": True, "seed": 5}, {"best": 4}, {"best": 3, "seed": 1},
], ids=str)
def test_solve_with_names(command, rng, tmp_path, keywords):
    frame = pd.DataFrame(rng.integers(0, 4, (12, 8)), ROWS, COLS).astype(float)
    frame.iloc[2, 1:] = np.inf
    frame.to_csv(tmp_path / "costs.csv")
    found = rematch.solve(frame, **keywords)
    result = command("solve", tmp_path / "costs.csv", *flags_of(keywords, tmp_path))
    for one, document in zip([found, *found.runners_up], result.get("solutions", [result]), strict=True):
        assert_same(one, document)
        assert one.pairs == [(pair["row"], pair["col"]) for pair in document["pairs"]]
        assert (one.unmatched_rows, one.unmatched_cols) == (document["unmatched_rows"], document["unmatched_cols"])
    if "explain" in keywords:
        assert found.regrets == [pair["regret"] for pair in result["pairs"]]
        assert found.alternatives == [pair["alternative"] for pair in result["pairs"]]


@pytest.mark.parametrize("keywords", [{}, {"seed": 3}], ids=str)
def test_solve_without_names(command, rng, tmp_path, keywords):
    line = rng.integers(0, 30, (4, 300))
    distances = abs(line[0, :, None] - line[1]) + abs(line[2, :, None] - line[3])
    for costs in distances, distances.astype(float), distances / 4, rng.integers(0, 3, (20, 30)):
        np.save(tmp_path / "costs.npy", costs)
        document = command("solve", tmp_path / "costs.npy", *flags_of(keywords, tmp_path))
        assert_same(rematch.solve(costs, **keywords), document)
    sparse = scipy.sparse.csr_matrix(rng.integers(1, 4, (40, 50)) * (rng.random((40, 50)) < 0.3))
    scipy.sparse.save_npz(tmp_path / "costs.npz", sparse)
    document = command("solve", tmp_path / "costs.npz", *flags_of(keywords, tmp_path))
    assert_same(rematch.solve(sparse, **keywords), document)


def assert_same_division(found, document):
    for field in "bundles", "values", "method", "envy_free", "efx", "ef1", "proportional", "rents", "payments":
        assert getattr(found, field) == document.get(field), field
    assert (found.transfers, found.best_nash) == (document.get("transfers"), document.get("best_nash", False))
    assert (found.settlement, found.settled) == (document.get("settlement"), document.get("settled"))
    assert (found.debts or []) == [tuple(debt.values()) for debt in document.get("debts", [])]
    assert found.envy == [(envy["agent"], envy["envies"]) for envy in document["envy"]]


@pytest.mark.parametrize("keywords", [
    {}, {"seed": 9}, {"method": "least-envy"}, {"method": "envy-dag"}, {"method": "round-robin", "seed": 2},
    {"payments": True}, {"rent": 1200.5}, {"shares": {"r0": 1, "r1": 2, "r2": 0.5, "r3": 1}},
    {"agent_capacity": 2, "item_capacity": {"c0": 3}}, {"agent_capacity": {"r1": 3}},
    {"payments": True, "shares": {"r0": 1, "r1": 2, "r2": 0.5, "r3": 1}}, {"chores": True},
    {"pin": [("r1", "c0"), ("r1", "c3")], "forbid": [("r0", "c1")], "payments": True},
    {"rent": 6, "pin": {"r2": "c1"}},
], ids=str)
@pytest.mark.filterwarnings("ignore:the values of the rooms add up")
def test_divide(command, rng, tmp_path, keywords):
    items = 4 if "rent" in keywords else 8
    frame = pd.DataFrame(rng.integers(0, 4, (4, items)), ROWS[:4], COLS[:items])
    frame.to_csv(tmp_path / "values.csv")
    document = command("divide", tmp_path / "values.csv", *flags_of(keywords, tmp_path))
    assert_same_division(rematch.divide(frame, **keywords), document)
    assert_same_division(rematch.divide(frame.to_dict("index"), **keywords), document)


def test_divide_without_names(command, tmp_path):
    np.save(tmp_path / "values.npy", np.ones((3, 7)))
    bundles = command("divide", tmp_path / "values.npy", "--seed", 5)["bundles"]
    want = {int(agent) - 1: [int(item) - 1 for item in items] for agent, items in bundles.items()}
    assert rematch.divide(np.ones((3, 7)), seed=5).bundles == want


def test_divide_chores():
    minutes = {"Ana": {"dishes": 40, "bins": 5, "shopping": "x"}, "Ben": {"dishes": 10, "bins": 20, "shopping": 25}}
    labels = list(minutes), list(minutes["Ana"])
    for burdens in minutes, pd.DataFrame(minutes).T, pd.DataFrame([[40, 5, np.inf], [10, 20, 25]], *labels):
        found = rematch.divide(burdens, chores=True)
        assert found.bundles == {"Ana": ["bins"], "Ben": ["dishes", "shopping"]}
        assert found.values == {"Ana": 5, "Ben": 35}
    assert rematch.divide(np.array([[np.inf, np.inf, 1], [1, 1, 1]]), chores=True).bundles == {0: [2], 1: [0, 1]}
    with pytest.warns(UserWarning, match="a blank counts as no burden"):
        rematch.divide([[None, 1], [1, 1]], chores=True)
    with pytest.raises(rematch.InfeasibleError, match="nobody can do 1") as raised:
        rematch.divide([[1, np.inf], [1, np.inf]], chores=True)
    assert list(raised.value.cols) == [1]


def test_divide_seats(command, repository):
    path = repository / "examples" / "courses.json"
    assert_same_division(rematch.divide(json.loads(path.read_text()), seats=True), command("divide", path, "--seats"))
    with warnings.catch_warnings(record=True) as notices:
        warnings.simplefilter("always")
        assert_same_division(rematch.divide(json.loads(path.read_text())), command("divide", path))
    assert [(notice.filename, str(notice.message)[:11]) for notice in notices] == [(__file__, "not applied")]


def random_request(rng):
    row, col = str(rng.choice([*ROWS, "new"])), str(rng.choice([*COLS, "late"]))
    cost = rng.choice([None, 0, 1, 2, 3, 2.5], p=[0.2, 0.2, 0.2, 0.2, 0.19, 0.01])
    return rng.choice([
        {"op": "set_cost", "row": row, "col": col, "cost": cost},
        {"op": "set_row", "row": row, "costs": {str(c): int(rng.integers(4)) for c in rng.choice(COLS, 5)}},
        {"op": "set_col", "col": col, "costs": rng.integers(0, 4, 12).tolist()},
        {"op": "remove_row", "row": row}, {"op": "remove_col", "col": "late"},
        {"op": "set_col_capacity", "col": col, "capacity": int(rng.integers(3))},
        {"op": "pin", "row": row, "col": col}, {"op": "unpin", "row": row, "col": col},
    ], p=[0.3, 0.25, 0.2, 0.03, 0.05, 0.1, 0.03, 0.04])


def follow(solver, request):
    """Makes a request of the stream, and returns what has its total and moves."""
    arguments = dict(request)
    op = arguments.pop("op")
    if op not in ("batch", "what_if"):
        getattr(solver, op)(**arguments)
        return solver
    with getattr(solver, op)() as trial:
        for step in arguments["ops"]:
            follow(solver, step)
    return trial or solver


@pytest.mark.parametrize("keywords", [
    {}, {"match": "most", "maximize": True}, {"limit": 2}, {"col_capacity": 2, "col_min": 1, "pin": [("r0", "c0")]},
], ids=str)
def test_a_solver_is_the_stream(command, rng, tmp_path, keywords):
    frame = pd.DataFrame(rng.integers(0, 4, (12, 8)), ROWS, COLS)
    frame.to_csv(tmp_path / "costs.csv")
    requests = [random_request(rng) for _ in range(300)]
    for at in range(0, 300, 5):
        requests[at] = {"op": "batch" if at % 2 else "what_if", "ops": [random_request(rng), random_request(rng)]}
    _, *replies, state = command(
        "stream", tmp_path / "costs.csv", *flags_of(keywords, tmp_path), requests=[*requests, {"op": "get"}]
    )
    solver = rematch.Solver(frame, **keywords)
    for request, reply in zip(requests, replies, strict=True):
        if "error" in reply:
            with pytest.raises(ValueError):
                follow(solver, request)
        else:
            found = follow(solver, request)
            assert (found.total, found.moves) == (reply["total"], [tuple(move.values()) for move in reply["moves"]])
    assert 30 < sum("error" in reply for reply in replies) < 250
    assert (solver.rows, solver.cols) == (state["rows"], state["cols"])
    assert_same(solver.assignment(), state)
