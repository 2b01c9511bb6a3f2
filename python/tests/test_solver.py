import base64
import copy
import pickle

import numpy as np
import pytest
import scipy.optimize

import rematch


def test_it_stays_optimal_and_tells_its_moves(rng):
    costs = rng.random((30, 40))
    solver = rematch.Solver(costs)
    partners = dict(solver.pairs)
    for _ in range(100):
        row, col = rng.integers(30), rng.integers(40)
        costs[row], costs[:, col] = rng.random(40), rng.random(30)
        with solver.batch():
            solver.set_row(row, costs[row])
            solver.set_col(col, costs[:, col])
        for move in solver.moves:
            assert partners[move.row] == move.old != move.new
            partners[move.row] = move.new
        rows, cols = scipy.optimize.linear_sum_assignment(costs)
        assert partners == dict(zip(rows, cols)) == dict(solver.pairs)
        assert solver.total == pytest.approx(costs[rows, cols].sum())


def test_labels_outlive_their_neighbours_and_leave_nothing_behind():
    solver = rematch.Solver(match="most")
    solver.set_col("van", [])
    solver.set_row(("order", 0), {"van": 1})
    size = len(pickle.dumps(solver))
    for order in range(1, 200):
        with solver.what_if():
            solver.set_row(("maybe", order), [0])
        with pytest.raises(ValueError):
            solver.set_row(("bad", order), [1, 2])
        solver.set_row(("order", order), {"van": 2})
        solver.remove_row(("order", order - 1))
    assert solver.moves == [(("order", 198), "van", None), (("order", 199), None, "van")]
    assert len(pickle.dumps(solver)) < 2 * size


def test_a_refused_change_changes_nothing():
    solver = rematch.Solver([[1, 2], [2, 1]])
    solver.set_cost(0, 0, 9)
    before = solver.total, solver.moves, solver.pairs
    for costs, message in ([1], "1 cost for 2 columns"), ([1, np.nan], r"costs\[1\].*NaN"), ({0: -np.inf}, "-Inf"):
        with pytest.raises(ValueError, match=message):
            solver.set_row(0, costs)
    with pytest.raises(ValueError, match='unknown row "7"'), solver.batch():
        solver.set_cost(0, 0, 0)
        solver.remove_row(7)
    with pytest.raises(KeyError), solver.batch():
        solver.set_cost(0, 0, 0)
        raise KeyError
    with pytest.raises(RuntimeError, match="inside a batch"), solver.batch(), solver.what_if():
        pass
    with pytest.raises(ValueError, match="the Solver began without row_capacity"):
        solver.set_row_capacity(0, 2)
    assert (solver.total, solver.moves, solver.pairs) == before


def test_infeasible_goes_by_labels():
    solver = rematch.Solver(np.ones((3, 3)))
    solver.remove_row(0)
    solver.set_row(1, {2: 1})
    with pytest.raises(rematch.InfeasibleError) as caught:
        solver.set_row(2, {2: 1})
    assert (caught.value.rows, caught.value.cols) == ([1, 2], [2])


def test_a_batch_may_reuse_an_array_and_hold_another():
    solver, line = rematch.Solver(np.zeros((2, 2))), np.empty(2)
    with solver.batch():
        line[:] = 5, 1
        solver.set_row(0, line)
        with solver.batch():
            line[:] = 2, 7
            solver.set_row(1, line)
        with pytest.raises(KeyError), solver.batch():
            solver.remove_row(1)
            raise KeyError
        assert solver.total == 0
    assert solver.total == 3


def test_row_capacities():
    solver = rematch.Solver([[1, 2, 3]], row_capacity=1)
    solver.set_row_capacity(0, 2)
    assert (solver.pairs, solver.moves) == ([(0, 0), (0, 1)], [(0, None, 1)])


@pytest.mark.parametrize("clone", [lambda s: pickle.loads(pickle.dumps(s)), copy.copy, copy.deepcopy])
def test_a_copy_has_the_same_pairs_and_a_life_of_its_own(rng, clone):
    solver = rematch.Solver(rng.integers(0, 3, (20, 9)), maximize=True, col_capacity=2, pin=[(4, 4)])
    solver.remove_row(0)
    solver.set_row(("new", 1), np.full(9, 5))
    other = clone(clone(solver))
    assert (other.total, other.moves, other.pairs) == (solver.total, solver.moves, solver.pairs)
    total = solver.total
    other.set_row(("new", 1), np.full(9, 6))
    other.set_cost(1, 1, -np.inf)
    assert (solver.total, (4, 4) in other.pairs) == (total, True)
    solver.close()
    assert other.rows == [*range(1, 20), ("new", 1)]


def test_the_first_form_of_pickle_still_opens():
    solver = rematch.Solver.__new__(rematch.Solver)
    solver.__setstate__({
        "saved": "AgAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAANhbGwAAAAAAQACA0FuYQE3AgNNb24DVHVl"
                 "AAIAAQEAAAAAAAAAFQQNAwEPBAtypvlb",
        "moves": [], "numbered": [False, False], "labels": [{"Ana": "Ana", "7": 7}, {"Mon": "Mon", "Tue": "Tue"}],
    })
    assert (solver.total, solver.pairs) == (11, [("Ana", "Tue"), (7, "Mon")])


def test_a_damaged_pickle_is_refused():
    solver = rematch.Solver([[1, 2], [2, 1]])
    saved = solver.__getstate__()["saved"].encode()
    damaged = base64.b64encode(base64.b64decode(saved)[::-1])
    with pytest.raises(ValueError, match="cannot be restored: it is damaged"):
        pickle.loads(pickle.dumps(solver).replace(saved, damaged)).total


def test_a_closed_solver_raises():
    with rematch.Solver([[1]]) as solver:
        assert solver.total == 1
    solver.close()
    for use in lambda: solver.total, lambda: solver.pairs, lambda: solver.remove_row(0), lambda: pickle.dumps(solver):
        with pytest.raises(ValueError, match="closed"):
            use()
    solver = rematch.Solver([[1]])
    with pytest.raises(ValueError, match="closed"), solver.batch():
        solver.close()


@pytest.mark.parametrize("keywords", [{}, {"row_capacity": 3}, {"col_capacity": 3}], ids=str)
def test_the_partners_of_one_member(rng, keywords):
    solver = rematch.Solver(rng.random((7, 9)), limit=0.2, **keywords)
    solver.remove_row(0)
    solver.set_row(("new", 1), rng.random(9) / 4)
    for row in solver.rows:
        assert solver.cols_of(row) == [j for i, j in solver.pairs if i == row]
    for col in solver.cols:
        assert solver.rows_of(col) == [i for i, j in solver.pairs if j == col]
    with pytest.raises(ValueError, match='unknown row "0"'):
        solver.cols_of(0)


@pytest.mark.parametrize("keywords", [
    {}, {"maximize": True}, {"limit": 0.3}, {"match": "most"}, {"col_capacity": 4, "col_min": 1},
], ids=str)
def test_reset_keeps_the_settings(rng, keywords):
    solver = rematch.Solver(rng.integers(0, 9, (6, 5)), **keywords)
    for shape in (6, 5), (9, 3), (0, 0), (4, 4):
        costs, before = rng.random(shape), set(solver.pairs)
        solver = pickle.loads(pickle.dumps(solver))
        solver.reset(costs)
        assert solver.pairs == rematch.solve(costs, **keywords).pairs
        assert {(row, old) for row, old, _ in solver.moves if old is not None} == before - set(solver.pairs)
        assert {(row, new) for row, _, new in solver.moves if new is not None} == set(solver.pairs) - before


def test_reset_goes_by_labels():
    solver = rematch.Solver({"Ana": {1: 1, 2: 5}, (0, 1): {1: 1}}, col_capacity={1: 2}, pin={"Ana": 2})
    solver.reset({"Ana": {3: 5, 1.0: 1}, "Ben": {1.0: 1, 3: 2}})
    assert solver.pairs == [("Ana", 1), ("Ben", 1)]
    assert set(solver.moves) == {("Ana", 2, 1), ("Ben", None, 1), ((0, 1), 1, None)}
    solver.reset({"Cy": {"van": 4}})
    assert (solver.total, solver.rows, solver.cols) == (4, ["Cy"], ["van"])


def test_reset_moves_nobody_for_too_little():
    solver = rematch.Solver([[9, 1], [1, 9]], move_cost=2)
    solver.reset([[1, 2], [2, 1]])
    assert (solver.total, solver.moves) == (4, [])


def test_reset_of_points():
    solver = rematch.Solver(metric="manhattan", within=5, match="most")
    solver.reset([[0, 0], [9, 9]], [[1, 2], [20, 20]])
    assert (solver.total, solver.pairs) == (3, [(0, 0)])
    with pytest.raises(ValueError, match="give the rows' points and then the columns'"):
        solver.reset([[1]])


def test_a_refused_reset_changes_nothing():
    solver = rematch.Solver([[1, 2], [2, 1]])
    with pytest.raises(rematch.InfeasibleError) as caught:
        solver.reset({(1, 2): {"a": 1, "b": None}, "Ben": {"a": 1}})
    assert caught.value.rows == [(1, 2), "Ben"]
    with pytest.raises(RuntimeError, match="inside a batch"), solver.batch():
        solver.reset([[1]])
    assert (solver.total, solver.pairs) == (2, [(0, 0), (1, 1)])
