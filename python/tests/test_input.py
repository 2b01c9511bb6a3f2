"""What solve and divide take, and what they refuse."""

import pickle
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import rematch

inf = np.inf


def test_labels_come_back_as_they_were_given():
    day = pd.Timestamp("2026-01-05")
    frame = pd.DataFrame([[1, 9, 9], [9, 9, 1]], [(1, "a"), (2, "b")], [day, " x ", 7])
    found = rematch.solve(frame, pin={(1, "a"): " x "}, col_capacity=pd.Series({7: 1, day: 1}), explain=True)
    assert (found.pairs, found.unmatched_cols) == ([((1, "a"), " x "), ((2, "b"), 7)], [day])
    assert found.alternatives[1] == day
    assert rematch.divide(frame).bundles[2, "b"][0] == day
    assert rematch.divide({5: {day: 3, 1: 1}, 1: {1: 5}}).bundles == {5: [day], 1: [1]}
    assert rematch.divide({1: {"1": 1}, "2": {2: 1}}).bundles == {1: ["1"], "2": [2]}
    pasted = {"\ufeffAna": {"Mon\u200b": 1}}
    assert rematch.Solver(pasted).pairs == [("\ufeffAna", "Mon\u200b")]
    assert rematch.divide(pasted).bundles == {"\ufeffAna": ["Mon\u200b"]}
    assert rematch.divide({"Ana": [1, 2], "Ben": np.array([2, 1])}).bundles == {"Ana": [1], "Ben": [0]}


@pytest.mark.parametrize("costs", [
    [[None, 5], [7, 0]], [[inf, 5], [7, 0]], np.ma.masked_equal([[1, 5], [7, 0]], 1),
    {0: {0: None, 1: Decimal(5)}, 1: {1: 0, 0: 7}}, pd.DataFrame([[inf, 5], [7, 0]]),
    [[pd.NA, 5], [7, 0]], pd.DataFrame([[pd.NA, 5], [7, 0]]), pd.DataFrame([[None, 5], [7, 0]], dtype=object),
    *(pd.DataFrame([[None, 5], [7, 0]], dtype=dtype) for dtype in ("Int64", "Float64")),
    pd.Series({(0, 1): 5, (1, 0): 7, (1, 1): 0}), pd.Series([{1: 5}, pd.Series([7, None], dtype="Int64")]),
    scipy.sparse.bsr_matrix([[0, 5], [7, 0]], blocksize=(2, 2)), scipy.sparse.dia_matrix([[0, 5], [7, 1]]),
    *(scipy.sparse.coo_matrix(([2, 3, 7], ([0, 0, 1], [1, 1, 0]))).asformat(f) for f in ("coo", "csc", "lil", "dok")),
], ids=lambda costs: type(costs).__name__)
def test_ways_to_forbid_a_pair(costs):
    found = rematch.solve(costs)
    assert (found.total, found.pairs) == (12, [(0, 1), (1, 0)])


def test_what_pandas_made_of_none_is_missing_with_a_warning():
    frame = pd.DataFrame([[None, 5], [7, 0]], ["Ana", "Ben"], ["a", "b"])
    with pytest.warns(UserWarning, match="^row 'Ana', column 'a' is NaN; a missing value forbids its pair"):
        solver = rematch.Solver(frame)
    assert solver.total == 12 and frame.isna().sum().sum() == 1
    with pytest.warns(UserWarning, match="^the cost of 'a' is NaN"):
        solver.set_row("Ana", frame.loc["Ana"] + 1)
    assert solver.total == 13
    for values in frame, {"Ana": {"a": pd.NA, "b": Tensor(5)}, "Ben": {"a": 7, "b": 0}}:  # to divide, a blank is 0
        assert rematch.divide(values).bundles == {"Ana": ["b"], "Ben": ["a"]}


class Tensor:
    """Has what the scalars of PyTorch have: no type of number, and an iterator that fails."""

    shape = ()

    def __init__(self, value):
        self.item = lambda: value

    def __iter__(self):
        raise TypeError("iteration over a 0-d tensor")


@pytest.mark.parametrize("wrap", [Tensor, np.array])
def test_scalar_tensors_are_numbers(wrap):
    costs = {0: {0: wrap(1), 1: None}, 1: {0: wrap(2.5), 1: wrap(inf)}, 2: {0: wrap(9)}}
    solver = rematch.Solver(costs, limit=wrap(4.5), col_capacity=wrap(2), seed=wrap(1))
    assert solver.total == 3.5
    solver.set_col_capacity(wrap(0), wrap(3))
    solver.set_row(wrap(2), [wrap(3), wrap(8)])
    solver.set_cost(0, 0, wrap(2))
    assert (solver.total, solver.rows) == (7.5, [0, 1, 2])


def test_a_stored_zero_is_an_edge():
    assert rematch.solve(scipy.sparse.csr_array(([0, 4], ([0, 0], [1, 0]))).tobsr((1, 1))).pairs == [(0, 1)]
    assert rematch.solve(scipy.sparse.csr_array(([0, 4], ([0, 0], [1, 0])))).pairs == [(0, 1)]


def test_empty_problems():
    assert rematch.solve({}).pairs == []
    assert rematch.solve(np.ones((0, 2)), seed=1).unmatched_cols == [0, 1]


def test_whole_numbers_are_exact_while_they_fit():
    assert rematch.solve([[2**55 + 1, 2**56], [2**56, 2**55]]).total == 2**56 + 1
    with pytest.warns(UserWarning, match="floats are used"):
        assert rematch.solve([[2**63 - 1]]).total == 2.0**63


def test_the_callers_array_is_never_written():
    costs = np.array([[1, 2], [2, 4]])
    assert rematch.solve(costs, limit=1.5).total == rematch.Solver(costs, limit=1.5).total == 1
    assert costs.tolist() == [[1, 2], [2, 4]]


@pytest.mark.parametrize("seed", [None, 3])
def test_infeasible_carries_its_cause(seed):
    costs = np.array([[1, 1, 1], [inf, 1, inf], [inf, 2, inf]])
    with pytest.raises(rematch.InfeasibleError, match=r'2 rows \(1, 2\).*column \(1\); match="most"') as caught:
        rematch.solve(costs, seed=seed)
    assert (caught.value.rows, caught.value.cols) == ([1, 2], [1])
    with pytest.raises(rematch.InfeasibleError) as caught:
        rematch.solve(pd.DataFrame(costs, [10, 20, 30], list("abc")), seed=seed)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.rows, copy.cols, str(copy)) == ([20, 30], ["b"], str(caught.value))


@pytest.mark.parametrize("keywords, kind, message", [
    ({"costs": [[1, np.nan]]}, ValueError, 'row "0", column "1": the cost is NaN; inf forbids'),
    ({"costs": [[-inf]]}, ValueError, "no minimum"),
    ({"costs": [1, 2]}, ValueError, "got a 1-D array"),
    ({"costs": [["1"]]}, TypeError, "expected numbers"),
    ({"costs": [[None, "1"]]}, TypeError, r"^cell \[0, 1\]: '1' is not a number"),
    ({"costs": {"Ana": {"a": 1, "b": "1"}}}, TypeError, "^row 'Ana', column 'b': '1' is not a number"),
    ({"costs": pd.DataFrame({"a": [1], "b": ["x"]})}, TypeError, "^row '0', column 'b': 'x' is not a number"),
    ({"costs": pd.Series([1, 2])}, TypeError, r"indexed by \(row, column\), not by 0"),
    ({"costs": pd.Series([1, 2], [("a", "b")] * 2)}, ValueError, "^row 'a', column 'b' is listed twice"),
    ({"limit": np.ma.masked}, TypeError, "limit: masked is not a number"),
    ({"costs": {"Ana": [1]}}, TypeError, "row 'Ana' must be a dict"),
    ({"costs": {1: {"a": 1}, "1": {"a": 1}}}, ValueError, 'rows 0 and 1 have the same name, "1"'),
    ({"costs": {"": {"a": 1}}}, ValueError, "row 0 has an empty name"),
    ({"costs": scipy.sparse.coo_matrix((1, 2**30))}, ValueError, r"more than the limit of \d+ together$"),
    ({"match": "some"}, ValueError, '^match must be all, most or any, not "some"'),
    ({"match": "most", "limit": 1}, ValueError, '^limit cannot be combined with match="most"'),
    ({"limit": inf}, ValueError, "limit: inf is not a finite number"),
    ({"limit": 1e305}, ValueError, "limit: .* counts as infinite"),
    ({"row_capacity": -1}, ValueError, "row_capacity: -1 is not a whole number"),
    ({"row_capacity": "2"}, TypeError, "row_capacity: '2' is not a number"),
    ({"col_min": [1, 1.5]}, ValueError, "col_min: 1.5 is not a whole number"),
    ({"col_capacity": [1]}, ValueError, "col_capacity: 1 number for 2 columns"),
    ({"col_capacity": []}, ValueError, "col_capacity: 0 numbers for 2 columns"),
    ({"col_capacity": {"--pin": 1}}, ValueError, 'col_capacity: unknown column "--pin"'),
    ({"col_capacity": {0: 1, "0": 2}}, ValueError, "listed twice"),
    ({"pin": [(0, 2)]}, ValueError, 'pin: unknown column "2"'),
    ({"pin": (0, 1)}, TypeError, r"pin: expected a list of \(row, column\)"),
    ({"forbid": ["01"]}, TypeError, "forbid: expected a list"),
    ({"row_groups": {"a": [0, 1]}}, TypeError, "row_groups: expected a dict such as"),
    ({"row_groups": {"a": (1, [0]), "b": (1, [0])}}, ValueError, "groups cannot overlap"),
    ({"seed": -1}, ValueError, "seed: -1 is not a whole number"),
    ({"best": 0}, ValueError, "best must be 1 or more"),
    ({"best": 2, "row_capacity": 2}, ValueError, "^best cannot be combined with row_capacity$"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_solve_refuses(keywords, kind, message):
    with pytest.raises(kind, match=message):
        rematch.solve(**{"costs": [[1, 2], [3, 4]], **keywords})


@pytest.mark.parametrize("keywords, kind, message", [
    ({"values": {"Ana": {"sofa": np.nan}}}, ValueError, r"values\['Ana'\]\['sofa'\]: nan is not a finite"),
    ({"values": {"Ana": {"sofa": "nice"}}}, ValueError, '^"Ana", "sofa": "nice" is not a number'),
    ({"values": [[1, inf]]}, ValueError, 'agent "0", item "1"'),
    ({"values": {}}, ValueError, "no agents"),
    ({"method": "best"}, ValueError, 'method "best" is not one of'),
    ({"rent": 10, "payments": True}, ValueError, "^rent cannot be combined with payments"),
    ({"shares": {0: 1}}, ValueError, 'leaves out "1"'),
    ({"shares": [1, 2]}, TypeError, "shares: expected a dict"),
    ({"item_capacity": {5: 1}}, ValueError, 'item_capacity: unknown item "5"'),
], ids=lambda value: value if isinstance(value, str) else "")
def test_divide_refuses(keywords, kind, message):
    with pytest.raises(kind, match=message):
        rematch.divide(**{"values": [[1, 2], [3, 4]], **keywords})


def test_an_assignment_as_a_frame():
    costs = {("Ana", 1): {7: 1, 8: 3}, ("Ben", 2): {9: 4}}
    pairs = {"row": list(costs), "col": [7, 9], "cost": [1, 4]}
    assert rematch.solve(costs).to_frame().to_dict("list") == pairs
    explained = pd.DataFrame({**pairs, "regret": [2, np.nan], "alternative": np.array([8, None])})
    pd.testing.assert_frame_equal(rematch.solve(costs, explain=True).to_frame(), explained)
    assert list(rematch.solve({}).to_frame()) == ["row", "col", "cost"]
